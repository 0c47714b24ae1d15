package rules

import (
	"cmp"
	"slices"

	"mehet/internal/base/slice"
	"mehet/internal/dispatch/reason"
	"mehet/internal/dispatch/state"
	"mehet/internal/line"
)

// BatchObstacles checks a simultaneous permission for several trains against the limits of its rule.
func BatchObstacles(s *state.State, moves []*Move) []state.Finding {
	if len(moves) < 2 {
		return nil
	}
	first := moves[0]
	rule := s.Simultaneous(first.Route)
	if rule == nil {
		return state.Only(state.Because(reason.BatchNotHere, first.Detail()))
	}
	var obstacles []state.Finding
	if len(moves) > rule.Trains {
		size := state.Detail{Amount: float64(len(moves)), Limit: float64(rule.Trains)}
		obstacles = append(obstacles, state.Under(rule, reason.BatchSize, size))
	}
	var times []state.Instant
	for _, m := range moves {
		if m.Leg.Expected != 0 {
			times = append(times, m.Leg.Expected)
		}
		if m.Leg.Hop != first.Leg.Hop {
			obstacles = append(obstacles, state.Under(rule, reason.BatchMixed, state.Detail{}))
		}
		if m.Had.Permission != state.None && !m.Had.Void {
			obstacles = append(obstacles, state.Because(reason.AlreadyGiven, m.Detail()))
		}
		if m.Train.Length == 0 && m.Train.QuotesLength() {
			obstacles = append(obstacles, state.Under(rule, reason.BatchLength, m.Detail()))
		}
		if m.Train.Is("restricted") {
			obstacles = append(obstacles, state.Under(rule, reason.BatchRestricted, m.Detail()))
		}
	}
	if !slices.IsSorted(times) {
		obstacles = append(obstacles, state.Under(rule, reason.BatchOrder, state.Detail{}))
	}
	if len(times) > 0 {
		if span := slices.Max(times) - slices.Min(times); span > state.Minutes(rule.Minutes) {
			detail := state.Detail{Amount: float64(span / state.Minute), Limit: float64(rule.Minutes)}
			obstacles = append(obstacles, state.Under(rule, reason.BatchSpan, detail))
		}
	}
	obstacles = append(obstacles, BatchConditions(s, rule, first.Train, first.Leg.Hop)...)
	for i := range obstacles { // The conditions may have a clause of their own.
		obstacles[i].Clause = cmp.Or(s.Line.ClauseFor(obstacles[i].Reason), obstacles[i].Clause)
	}
	return obstacles
}

// BatchConditions lists the failed equipment, and the wrong-track running, that forbid a simultaneous
// permission. Such a permission saves some reports, so it relies on the equipment instead.
func BatchConditions(s *state.State, rule *line.Rule, t *state.Train, hop state.Hop) []state.Finding {
	var obstacles []state.Finding
	for _, object := range s.FailedObjects() {
		_, stretch, along := object.Along()
		located := s.Line.Locate(object)
		unsupervised := located.Crossing != nil && located.Section != nil && !located.Crossing.Supervised
		liesOnHop := along && s.HopTouches(t, hop, stretch)
		crossingOnHop := unsupervised && s.HopTouches(t, hop, located.Section.Stretch())
		if object == line.ITLink || liesOnHop || crossingOnHop {
			obstacles = append(obstacles, state.Under(rule, reason.BatchFault, state.Detail{Object: object}))
		}
	}
	normal := state.Hop{From: hop.From, To: hop.To}
	besidePossession := slices.ContainsFunc(s.Closures, func(c state.Closure) bool {
		return c.Kind == state.Possession && s.HopTouches(t, normal, c.Stretch)
	})
	if hop != normal && !besidePossession {
		obstacles = append(obstacles, state.Under(rule, reason.BatchWrongTrack, state.Detail{}))
	}
	return obstacles
}

// LastOpposing returns the train that last came the other way over the track
// of a double line that the move is to use, if it is still the last train there.
func LastOpposing(s *state.State, m *Move) state.Number {
	section := m.Route.Sections[0]
	if !section.Double {
		return ""
	}
	track := line.Stretch{From: section.From, To: section.To, Side: s.SideOn(m.Leg.Hop, section, m.Train.Direction)}
	use, used := slice.Find(s.TrackUse, func(use state.TrackUse) bool { return use.Section == track })
	if used && use.Direction != m.Train.Direction {
		return use.Train
	}
	return ""
}
