package engine

import (
	"strconv"

	"mehet/internal/line"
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

// obstacle is the matter standing in a command's way. Ref holds its key.
func (m Matter) obstacle(why reason.Reason) Finding {
	m.Ref = m.Key()
	return because(why, m.Detail)
}

// Matters returns everything open on the line. What opens during a handover must be accepted too.
func (s *State) Matters() []Matter {
	var matters []Matter
	if s.Emergency != 0 {
		matters = append(matters, Matter{"emergency", "", Detail{Time: s.Emergency}})
	}
	for _, alarm := range s.Alarms {
		matters = append(matters, Matter{"alarm", strconv.Itoa(alarm.ID), Detail{Train: alarm.Train, Text: alarm.Reason.Code(), Time: alarm.Since}})
	}
	for _, t := range s.Trains {
		if !s.Live(t) {
			continue
		}
		if matters = append(matters, s.trainMatter(t)); len(s.Owed(t)) > 0 {
			matters = append(matters, Matter{"order", string(t.Number), Detail{Train: t.Number}})
		}
	}
	for _, loan := range s.Loans {
		matters = append(matters, loan.matter())
	}
	for _, release := range s.Releases {
		matters = append(matters, release.matter())
	}
	for _, closure := range s.Closures {
		matters = append(matters, closure.matter())
	}
	for _, fault := range s.Faults {
		matters = append(matters, fault.matter())
	}
	for _, clamp := range s.Clamps {
		matters = append(matters, Matter{"clamp", string(clamp.Place), Detail{Place: clamp.Place, Person: clamp.Keyholder}})
	}
	for _, track := range s.Stabled {
		matters = append(matters, s.vehiclesMatter(track))
	}
	if len(s.Raised) > 0 {
		matters = append(matters, dutiesMatter(s.Raised))
	}
	return matters
}

func (s *State) trainMatter(t *Train) Matter {
	detail := Detail{Train: t.Number, Stretch: s.Where(t), Phone: s.PhoneOf(t)}
	if len(t.Legs) > 0 {
		detail.Place = t.End()
	}
	return Matter{"train", string(t.Number), detail}
}

func (s *State) vehiclesMatter(track line.Object) Matter {
	return Matter{"vehicles", string(track), s.objectDetail(track)}
}

func dutiesMatter(duties []Duty) Matter {
	return Matter{"duties", "", Detail{Amount: float64(len(duties))}}
}

func (l Loan) matter() Matter { return Matter{"item", string(l.Item), l.detail()} }

func (r Release) matter() Matter { return Matter{string(r.Purpose), string(r.Place), r.detail()} }

func (c Closure) matter() Matter { return Matter{string(c.Kind), c.Stretch.String(), c.detail()} }

func (f Fault) matter() Matter {
	return Matter{"fault", string(f.Object), Detail{Object: f.Object, Time: f.Since, Text: f.Note}}
}
