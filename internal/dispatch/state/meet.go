package state

import (
	"mehet/internal/base/slice"
	"mehet/internal/line"
)

// Terms say where two trains cross and which enters first. Zero terms are no meet.
type Terms struct {
	At    line.PlaceID `json:",omitempty"`
	First Number       `json:",omitempty"`
}

// A Meet is a plan, never an authority. One that has been called off stays,
// with no place, while the crews' knowledge of it may matter.
type Meet struct {
	Terms
	Second     Number
	AnyOrder   bool  `json:",omitempty"`
	Timetabled Terms `json:",omitzero"`
	// FirstKnows and SecondKnows are what each crew takes the meet to be.
	FirstKnows  Terms `json:",omitzero"`
	SecondKnows Terms `json:",omitzero"`
}

// Involves reports whether the train is one of the two.
func (m *Meet) Involves(number Number) bool { return m.First == number || m.Second == number }

// Other returns the train that the given one meets.
func (m *Meet) Other(number Number) Number {
	if m.First == number {
		return m.Second
	}
	return m.First
}

// AsTimetabled reports whether place and order of entry are the timetable's.
func (m *Meet) AsTimetabled() bool { return m.Terms == m.Timetabled }

func (m *Meet) knownTo(number Number) *Terms {
	if m.First == number {
		return &m.FirstKnows
	}
	return &m.SecondKnows
}

func (m *Meet) rename(from, to Number) {
	numbers := []*Number{&m.First, &m.Second, &m.Timetabled.First, &m.FirstKnows.First, &m.SecondKnows.First}
	for _, number := range numbers {
		if *number == from {
			*number = to
		}
	}
}

// MeetOf returns the meet of two trains, if they have or had one.
func (s *State) MeetOf(a, b Number) (Meet, bool) {
	return slice.Find(s.Meets, func(m Meet) bool { return m.Involves(a) && m.Involves(b) })
}

// MeetSet is a meet arranged, moved, reordered or, with no place, called off.
type MeetSet struct {
	First     Number       `json:"first"`
	Second    Number       `json:"second"`
	At        line.PlaceID `json:"at,omitempty"`
	Scheduled bool         `json:"scheduled,omitempty"`
	// AnyOrder is set where the station's own dispatcher settles which train enters first.
	AnyOrder bool `json:"any_order,omitempty"`
}

func (e *MeetSet) apply(s *State, _ Entry) {
	meet := Meet{Terms: Terms{At: e.At, First: e.First}, Second: e.Second, AnyOrder: e.AnyOrder}
	if old, ok := s.MeetOf(e.First, e.Second); ok {
		meet.Timetabled = old.Timetabled
		meet.FirstKnows, meet.SecondKnows = *old.knownTo(e.First), *old.knownTo(e.Second)
	}
	if e.Scheduled {
		// The crews read the timetable, unless an order has told them otherwise.
		for _, knows := range []*Terms{&meet.FirstKnows, &meet.SecondKnows} {
			if *knows == meet.Timetabled {
				*knows = meet.Terms
			}
		}
		meet.Timetabled = meet.Terms
	}
	ofSameTrains := func(m Meet) bool { return m.Involves(e.First) && m.Involves(e.Second) }
	s.Meets = slice.With(slice.Without(s.Meets, ofSameTrains), meet)
}

// Booked implements Noted.
func (e *MeetSet) Booked() Note {
	if e.Scheduled {
		return Note{}
	}
	key := either(e.At == "", "unmeet", either(e.AnyOrder, "meet-any-order", "meet"))
	return Note{Key: key, Detail: Detail{Train: e.First, Other: e.Second, Place: e.At}}
}

// dropImpossibleMeets ends the meets of a train whose run has changed so that it cannot keep them.
func (s *State) dropImpossibleMeets(number Number) {
	t := s.Train(number)
	for _, meet := range s.Meets {
		if !meet.Involves(number) {
			continue
		}
		other := s.Train(meet.Other(number))
		stillPossible := other.Direction != t.Direction && (meet.At == "" || s.OnItsWay(t, meet.At))
		if stillPossible {
			continue
		}
		if !s.Reached(other, meet.At) {
			s.callOff(meet)
		}
		s.Meets = slice.Without(s.Meets, slice.Is(meet))
	}
}

// callOff makes each crew owed the order that a meet is off, before the meet is removed.
func (s *State) callOff(meet Meet) {
	meet.At = ""
	for _, number := range []Number{meet.First, meet.Second} {
		if parts := s.MeetParts(s.Train(number), meet); len(parts) > 0 {
			s.Change(number, func(t *Train) { t.Pending = slice.With(t.Pending, parts...) })
		}
	}
}

// OnItsWay reports whether a train stands at a place or has yet to come to it.
func (s *State) OnItsWay(t *Train, place line.PlaceID) bool {
	if t.At == place {
		return t.Status == Standing
	}
	run := s.Line.Route(t.At, t.To)
	return run != nil && run.Has(place)
}

// MeetParts returns what a crew must be told for its idea of a meet to be right.
func (s *State) MeetParts(t *Train, meet Meet) []Part {
	knows := *meet.knownTo(t.Number)
	if knows == meet.Terms {
		return nil
	}
	var parts []Part
	add := func(formula string, place line.PlaceID) {
		if rule := s.Rule(line.MeetOrdersRule, Situation{Train: t, Place: place}); rule != nil && s.OnItsWay(t, place) {
			detail := Detail{Other: meet.Other(t.Number), Place: place}
			parts = append(parts, Part{
				Key: string(line.MeetOrdersRule), Formula: formula, Clause: rule.Clause, Detail: detail,
			})
		}
	}
	if knows.At != "" && knows.At != meet.At {
		// The usual words may say that the train's authority leads into the station.
		if leg := t.LegTo(knows.At); leg != nil && leg.Authority == ToSignal {
			add("meet-off-signal", knows.At)
		} else {
			add("meet-off", knows.At)
		}
	}
	turn := "second"
	if meet.First == t.Number {
		turn = "first"
	}
	switch {
	case meet.At == "":
	case meet.AsTimetabled():
		add("as-timetabled-"+turn, meet.At)
	case meet.At == meet.Timetabled.At:
		add("swap-"+turn, meet.At)
	default:
		add("meet-"+turn, meet.At)
	}
	return parts
}

// MessageKey returns the key of a message about the meet: the one given, or its form without an order of entry.
func (m *Meet) MessageKey(key string) string { return either(m.AnyOrder, key+"-any-order", key) }
