package rules

import (
	"slices"
	"strconv"

	"mehet/internal/dispatch/state"
	"mehet/internal/line"
	"mehet/internal/slice"
)

// Matters returns everything open on the line. What opens during a handover must be accepted too.
func Matters(s *state.State) []state.Matter {
	var matters []state.Matter
	if s.Emergency != 0 {
		matters = append(matters, state.Matter{Kind: "emergency", ID: "", Detail: state.Detail{Time: s.Emergency}})
	}
	for _, alarm := range s.Alarms {
		matters = append(matters, state.Matter{Kind: "alarm", ID: strconv.Itoa(alarm.ID), Detail: state.Detail{Train: alarm.Train, Text: alarm.Reason.Code(), Time: alarm.Since}})
	}
	for _, t := range s.Trains {
		if !s.Live(t) {
			continue
		}
		if matters = append(matters, TrainMatter(s, t)); len(Owed(s, t)) > 0 {
			matters = append(matters, state.Matter{Kind: "order", ID: string(t.Number), Detail: state.Detail{Train: t.Number}})
		}
	}
	for _, loan := range s.Loans {
		matters = append(matters, loan.Matter())
	}
	for _, release := range s.Releases {
		matters = append(matters, release.Matter())
	}
	for _, closure := range s.Closures {
		matters = append(matters, closure.Matter())
	}
	for _, fault := range s.Faults {
		matters = append(matters, fault.Matter())
	}
	for _, clamp := range s.Clamps {
		matters = append(matters, state.Matter{Kind: "clamp", ID: string(clamp.Place), Detail: state.Detail{Place: clamp.Place, Person: clamp.Keyholder}})
	}
	for _, track := range s.Stabled {
		matters = append(matters, VehiclesMatter(s, track))
	}
	if len(s.Raised) > 0 {
		matters = append(matters, DutiesMatter(s.Raised))
	}
	return matters
}

func TrainMatter(s *state.State, t *state.Train) state.Matter {
	detail := state.Detail{Train: t.Number, Stretch: s.Where(t), Phone: s.PhoneOf(t)}
	if len(t.Legs) > 0 {
		detail.Place = t.End()
	}
	return state.Matter{Kind: "train", ID: string(t.Number), Detail: detail}
}

func VehiclesMatter(s *state.State, track line.Object) state.Matter {
	return state.Matter{Kind: "vehicles", ID: string(track), Detail: ObjectDetail(s, track)}
}

func DutiesMatter(duties []state.Duty) state.Matter {
	return state.Matter{Kind: "duties", ID: "", Detail: state.Detail{Amount: float64(len(duties))}}
}

// Unaccepted returns what the relief at a desk has yet to accept.
func Unaccepted(s *state.State, shift state.Shift) []state.Matter {
	return slice.Without(Matters(s), func(m state.Matter) bool { return slices.Contains(shift.Accepted, m.Key()) })
}
