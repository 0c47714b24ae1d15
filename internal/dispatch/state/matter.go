package state

import (
	"mehet/internal/reason"
)

// A Matter is one open thing: a relief accepts it, and a new line file must leave room for it.
type Matter struct {
	// Kind chooses its message, such as matter.train or matter.possession.
	Kind string `json:"kind"`
	ID   string `json:"id,omitempty"`
	// Standing holds what else of it matters. A relief who has accepted it accepts it again if anything changes.
	Standing string `json:"standing,omitempty"`
	Detail
}

// Key is what the accept command calls the matter.
func (m Matter) Key() string {
	if m.ID == "" {
		return m.Kind
	}
	return m.Kind + ":" + m.ID
}

// Obstacle is the matter standing in a command's way. Ref holds its key.
func (m Matter) Obstacle(why reason.Reason) Finding {
	m.Ref = m.Key()
	return Because(why, m.Detail)
}

// Matter returns the loan as it is handed over.
func (l Loan) Matter() Matter { return Matter{Kind: "item", ID: string(l.Item), Detail: l.Detail()} }

// Matter returns the release as it is handed over.
func (r Release) Matter() Matter {
	return Matter{Kind: string(r.Purpose), ID: string(r.Place), Detail: r.Detail()}
}

// Matter returns the closure as it is handed over.
func (c Closure) Matter() Matter {
	return Matter{Kind: string(c.Kind), ID: c.Stretch.String(), Detail: c.Detail()}
}

// Matter returns the fault as it is handed over.
func (f Fault) Matter() Matter {
	return Matter{Kind: "fault", ID: string(f.Object), Detail: Detail{Object: f.Object, Time: f.Since, Text: f.Note}}
}

// Matter returns the clamp as an open matter.
func (c Clamp) Matter() Matter {
	return Matter{Kind: "clamp", ID: string(c.Place), Detail: Detail{Place: c.Place, Person: c.Keyholder, Text: c.Note}}
}
