package rules

import (
	"slices"

	"mehet/internal/dispatch/state"
	"mehet/internal/line"
)

// goesToRescue reports whether a train has been, or is about to be, sent to a disabled one.
func goesToRescue(s *state.State, t *state.Train) bool {
	if t.Rescuing() {
		return true
	}
	isFreeEngine := t.Kind == line.Rescue && len(t.Legs) == 0
	return isFreeEngine && slices.ContainsFunc(s.Trains, func(other *state.Train) bool {
		route := s.NextRoute(t, t.At)
		return other.Status == state.Disabled && route != nil && Reaches(s, route, other)
	})
}

// Reaches reports whether a route covers all the track that a disabled train may be on.
func Reaches(s *state.State, route *line.Route, casualty *state.Train) bool {
	return !slices.ContainsFunc(s.Ahead(casualty, casualty.Current().Hop).Sections, func(section *line.Section) bool {
		return !slices.Contains(route.Sections, section)
	})
}
