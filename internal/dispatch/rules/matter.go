package rules

import (
	"slices"
	"strconv"
	"strings"

	"mehet/internal/dispatch/guard"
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
			matters = append(matters, state.Matter{Kind: "order", ID: string(t.Number), Detail: state.Detail{Train: t.Number}, Standing: strconv.Itoa(len(Owed(s, t)))})
		}
	}
	for _, loan := range s.Loans {
		matters = append(matters, loan.Matter())
	}
	for _, release := range s.Releases {
		matters = append(matters, release.Matter())
	}
	for _, closure := range s.Closures {
		matter := closure.Matter()
		beside := func(other state.Closure) bool { return other != closure && other.Stretch == closure.Stretch }
		if !slices.ContainsFunc(s.Closures, beside) { // What the work is only tells two apart.
			matter.Text = ""
		}
		matters = append(matters, matter)
	}
	for _, fault := range s.Faults {
		matters = append(matters, fault.Matter())
	}
	for _, clamp := range s.Clamps {
		matters = append(matters, clamp.Matter())
	}
	for _, track := range s.Stabled {
		matters = append(matters, VehiclesMatter(s, track))
	}
	if len(s.Raised) > 0 {
		matters = append(matters, DutiesMatter(s.Raised))
	}
	return matters
}

// TrainMatter returns a train as a relief is told of it.
func TrainMatter(s *state.State, t *state.Train) state.Matter {
	matter := state.Matter{Kind: "train", ID: string(t.Number), Detail: state.Detail{Train: t.Number, Stretch: s.Where(t), Phone: s.PhoneOf(t)}}
	standing := []string{string(t.Status), t.Berth.Track, t.Km}
	for _, leg := range t.Legs {
		matter.Place = leg.To
		standing = append(standing, string(leg.To), string(leg.Permission), string(leg.Authority), leg.Track)
	}
	if t.Halted || t.Withdrawing() || len(t.Doubt) > 0 {
		standing = append(standing, "held")
	}
	if t.Stopped() {
		standing = append(standing, "stopped")
	}
	matter.Standing = strings.Join(standing, "/")
	return matter
}

// VehiclesMatter returns the vehicles that have been left on a track, as a matter to hand over.
func VehiclesMatter(s *state.State, track line.Object) state.Matter {
	return state.Matter{Kind: "vehicles", ID: string(track), Detail: ObjectDetail(s, track)}
}

// DutiesMatter returns the raised duties as one matter. It stands until there is a newer one.
func DutiesMatter(duties []state.Duty) state.Matter {
	newest := slices.MaxFunc(duties, func(a, b state.Duty) int { return a.ID - b.ID })
	return state.Matter{Kind: "duties", Detail: state.Detail{Amount: float64(len(duties))}, Standing: strconv.Itoa(newest.ID)}
}

// Unaccepted returns what the relief at a desk has yet to accept, or has accepted as it no longer is.
func Unaccepted(s *state.State, shift state.Shift) []state.Matter {
	return slice.Without(Matters(s), func(m state.Matter) bool {
		return slices.ContainsFunc(shift.Accepted, func(accepted state.Matter) bool {
			// That some of the duties have been done since is nothing to accept.
			fewerDuties := m.Kind == "duties" && accepted.Kind == m.Kind && standingOf(m) <= standingOf(accepted)
			return accepted == m || fewerDuties
		})
	})
}

func standingOf(m state.Matter) int {
	number, _ := strconv.Atoi(m.Standing) // That of release 1.0.0 is empty.
	return number
}

// InDanger returns the trains to ring in an emergency: those in a hazard first,
// then the moving ones, then those free to start.
func InDanger(s *state.State) []*state.Train {
	hazards := guard.Hazards(s)
	urgency := func(t *state.Train) int {
		party := guard.OfTrain(t.Number)
		switch {
		case slices.ContainsFunc(hazards, func(h guard.Hazard) bool { return h.Alarm != "" && (h.Subject == party || h.Other == party) }):
			return 0
		case t.Status == state.Running || s.Shunts(t):
			return 1
		}
		return 2
	}
	trains := slices.Clone(slice.Keep(s.Trains, func(t *state.Train) bool {
		return t.MayMove() || t.Current() != nil || s.Shunts(t) || len(s.UnaskedWays(t)) > 0
	}))
	slices.SortStableFunc(trains, func(a, b *state.Train) int { return urgency(a) - urgency(b) })
	return trains
}
