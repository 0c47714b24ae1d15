package state

import (
	"cmp"
	"slices"

	"mehet/internal/line"
)

// Voided is the end of a simultaneous permission for the trains not yet gone.
// They hold the track until it is withdrawn.
type Voided struct {
	Hop
	Trains []Number `json:"trains"`
}

func (e *Voided) apply(s *State, _ Entry) {
	for _, number := range e.Trains {
		s.Change(number, func(t *Train) { t.LegTo(e.To).Void = true })
	}
}

// Simultaneous returns the rule that lets several trains be permitted at once on a route, or nil.
func (s *State) Simultaneous(route *line.Route) *line.Rule {
	return s.Rule(line.SimultaneousRule, Situation{Route: route, Place: route.To.ID})
}

// Waiting returns, in running order, the trains of a batch that have not left and are not void.
func (s *State) Waiting(batch int) []*Train {
	var waiting []*Train
	for _, t := range s.Trains {
		if leg := t.legOfBatch(batch); leg != nil && leg.Left == 0 && !leg.Void {
			waiting = append(waiting, t)
		}
	}
	slices.SortFunc(waiting, func(a, b *Train) int {
		return cmp.Compare(a.legOfBatch(batch).Rank, b.legOfBatch(batch).Rank)
	})
	return waiting
}

func (t *Train) legOfBatch(batch int) *Leg {
	if i := slices.IndexFunc(t.Legs, func(leg Leg) bool { return leg.Batch == batch }); i >= 0 && batch != 0 {
		return &t.Legs[i]
	}
	return nil
}
