package state

import (
	"mehet/internal/reason"
)

// A Matter is one open thing: a relief accepts it, and a new line file must leave room for it.
type Matter struct {
	// Kind chooses its message, such as matter.train or matter.possession.
	Kind string `json:"kind"`
	ID   string `json:"id,omitempty"`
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

func (l Loan) Matter() Matter { return Matter{"item", string(l.Item), l.Detail()} }

func (r Release) Matter() Matter { return Matter{string(r.Purpose), string(r.Place), r.Detail()} }

func (c Closure) Matter() Matter { return Matter{string(c.Kind), c.Stretch.String(), c.Detail()} }

func (f Fault) Matter() Matter {
	return Matter{"fault", string(f.Object), Detail{Object: f.Object, Time: f.Since, Text: f.Note}}
}
