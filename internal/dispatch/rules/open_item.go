package rules

import (
	"slices"
	"strconv"
	"strings"

	"mehet/internal/base/slice"
	"mehet/internal/dispatch/guard"
	"mehet/internal/dispatch/state"
	"mehet/internal/line"
)

// OpenItems returns everything open on the line. What opens during a handover must be accepted too.
func OpenItems(s *state.State) []state.OpenItem {
	var items []state.OpenItem
	if s.Emergency != 0 {
		items = append(items, state.OpenItem{Kind: "emergency", ID: "", Detail: state.Detail{Time: s.Emergency}})
	}
	for _, alarm := range s.Alarms {
		detail := state.Detail{Train: alarm.Train, Text: alarm.Reason.Code(), Time: alarm.Since}
		items = append(items, state.OpenItem{Kind: "alarm", ID: strconv.Itoa(alarm.ID), Detail: detail})
	}
	for _, t := range s.Trains {
		if !s.Live(t) {
			continue
		}
		items = append(items, TrainItem(s, t))
		if owed := len(Owed(s, t)); owed > 0 {
			items = append(items, state.OpenItem{
				Kind: "order", ID: string(t.Number), Detail: state.Detail{Train: t.Number},
				Standing: strconv.Itoa(owed),
			})
		}
	}
	for _, loan := range s.Loans {
		items = append(items, loan.OpenItem())
	}
	for _, release := range s.Releases {
		items = append(items, release.OpenItem())
	}
	for _, closure := range s.Closures {
		item := closure.OpenItem()
		beside := func(other state.Closure) bool { return other != closure && other.Stretch == closure.Stretch }
		if !slices.ContainsFunc(s.Closures, beside) { // The text is needed only to tell two closures apart.
			item.Text = ""
		}
		items = append(items, item)
	}
	for _, fault := range s.Faults {
		items = append(items, fault.OpenItem())
	}
	for _, clamp := range s.Clamps {
		items = append(items, clamp.OpenItem())
	}
	for _, track := range s.Stabled {
		items = append(items, VehiclesItem(s, track))
	}
	if len(s.Raised) > 0 {
		items = append(items, DutiesItem(s.Raised))
	}
	return items
}

// TrainItem returns a train as a relief is told of it.
func TrainItem(s *state.State, t *state.Train) state.OpenItem {
	detail := state.Detail{Train: t.Number, Stretch: s.Where(t), Phone: s.PhoneOf(t)}
	item := state.OpenItem{Kind: "train", ID: string(t.Number), Detail: detail}
	standing := []string{string(t.Status), t.Berth.Track, t.Km}
	for _, leg := range t.Legs {
		item.Place = leg.To
		standing = append(standing, string(leg.To), string(leg.Permission), string(leg.Authority), leg.Track)
	}
	if t.Halted || t.Withdrawing() || len(t.Doubt) > 0 {
		standing = append(standing, "held")
	}
	if t.Stopped() {
		standing = append(standing, "stopped")
	}
	item.Standing = strings.Join(standing, "/")
	return item
}

// VehiclesItem returns the vehicles that have been left on a track, as an item to hand over.
func VehiclesItem(s *state.State, track line.Object) state.OpenItem {
	return state.OpenItem{Kind: "vehicles", ID: string(track), Detail: ObjectDetail(s, track)}
}

// DutiesItem returns the raised duties as one item. Once accepted, it stays so until a newer duty is raised.
func DutiesItem(duties []state.Duty) state.OpenItem {
	newest := slices.MaxFunc(duties, func(a, b state.Duty) int { return a.ID - b.ID })
	count := state.Detail{Amount: float64(len(duties))}
	return state.OpenItem{Kind: "duties", Detail: count, Standing: strconv.Itoa(newest.ID)}
}

// Unaccepted returns what the relief at a desk has yet to accept, and what has changed since it was accepted.
func Unaccepted(s *state.State, shift state.Shift) []state.OpenItem {
	return slice.Without(OpenItems(s), func(m state.OpenItem) bool {
		return slices.ContainsFunc(shift.Accepted, func(accepted state.OpenItem) bool {
			// If duties have only been done since, the item need not be accepted again.
			fewerDuties := m.Kind == "duties" && accepted.Kind == m.Kind && standingOf(m) <= standingOf(accepted)
			return accepted == m || fewerDuties
		})
	})
}

func standingOf(m state.OpenItem) int {
	number, _ := strconv.Atoi(m.Standing) // It is empty in entries of release 1.0.0.
	return number
}

// InDanger returns the trains to ring in an emergency: those in a hazard first,
// then the moving ones, then those free to start.
func InDanger(s *state.State) []*state.Train {
	hazards := guard.Hazards(s)
	urgency := func(t *state.Train) int {
		party := guard.OfTrain(t.Number)
		endangers := func(h guard.Hazard) bool { return h.Alarm != "" && (h.Subject == party || h.Other == party) }
		switch {
		case slices.ContainsFunc(hazards, endangers):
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
