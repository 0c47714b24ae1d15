package state

import (
	"mehet/internal/dispatch/reason"
)

// An OpenItem is one open thing: a relief accepts it, and a new line file must leave room for it.
type OpenItem struct {
	// Kind chooses its message, such as matter.train or matter.possession.
	Kind string `json:"kind"`
	ID   string `json:"id,omitempty"`
	// Standing holds the rest of its state. A relief who has accepted it accepts it again if anything changes.
	Standing string `json:"standing,omitempty"`
	Detail
}

// Key is what the accept command calls the item.
func (m OpenItem) Key() string {
	if m.ID == "" {
		return m.Kind
	}
	return m.Kind + ":" + m.ID
}

// Obstacle returns the item as a reason to refuse a command. Ref holds its key.
func (m OpenItem) Obstacle(why reason.Reason) Finding {
	m.Ref = m.Key()
	return Because(why, m.Detail)
}

// OpenItem returns the loan as it is handed over.
func (l Loan) OpenItem() OpenItem {
	return OpenItem{Kind: "item", ID: string(l.Item), Detail: l.Detail()}
}

// OpenItem returns the release as it is handed over.
func (r Release) OpenItem() OpenItem {
	return OpenItem{Kind: string(r.Purpose), ID: string(r.Place), Detail: r.Detail()}
}

// OpenItem returns the closure as it is handed over.
func (c Closure) OpenItem() OpenItem {
	return OpenItem{Kind: string(c.Kind), ID: c.Stretch.String(), Detail: c.Detail()}
}

// OpenItem returns the fault as it is handed over.
func (f Fault) OpenItem() OpenItem {
	return OpenItem{Kind: "fault", ID: string(f.Object), Detail: Detail{Object: f.Object, Time: f.Since, Text: f.Note}}
}

// OpenItem returns the clamp as it is handed over.
func (c Clamp) OpenItem() OpenItem {
	return OpenItem{
		Kind: "clamp", ID: string(c.Place), Detail: Detail{Place: c.Place, Person: c.Keyholder, Text: c.Note},
	}
}
