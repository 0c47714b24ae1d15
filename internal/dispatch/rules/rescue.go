package rules

import (
	"slices"

	"mehet/internal/dispatch/state"
	"mehet/internal/line"
)

var RescueChecks = []Check{SectionsClear, SectionsProved, NoClosure, CheckedIn, flagmenDeclared, withinLimits, foremanAboard, trackReported, daylight, equipped}

// goesToRescue reports whether a train has been, or is about to be, sent to a disabled one.
func goesToRescue(s *state.State, t *state.Train) bool {
	return t.Rescuing() || t.Kind == line.Rescue && len(t.Legs) == 0 && slices.ContainsFunc(s.Trains, func(other *state.Train) bool {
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

// beyondCasualty excuses a train that follows or leads the stranded one on a
// block-signalled track, on the side that the move does not use.
func beyondCasualty(s *state.State, m *Move, theirs state.Claim) bool {
	casualty := s.Train(m.Train.Number)
	if m.Leg.Rescuing {
		casualty = s.Train(m.Leg.With)
	}
	leg := casualty.Current()
	// Of two trains that have stopped face to face, either may back away.
	if other := theirs.Train; m.Grant == AsRecovery && m.Route.Direction == other.Direction && casualty.Direction != other.Direction {
		facing := leg != nil && slices.ContainsFunc(s.Ahead(casualty, leg.Hop).Sections, func(section *line.Section) bool {
			return other.Current() != nil && slices.Contains(s.Ahead(other, other.Current().Hop).Sections, section)
		})
		return facing && (other.Status == state.Disabled || other.Status == state.AtSignal)
	}
	if leg == nil || theirs.Leg == nil || theirs.Train.Direction != casualty.Direction || theirs.Leg.Hop != leg.Hop {
		return false
	}
	usesTrackAhead := (m.Route.Direction == casualty.Direction) == (m.Grant == AsRecovery)
	return theirs.Leg.AheadOf(leg) != usesTrackAhead
}

var RecoveryChecks = []Check{SectionsClear, NoClosure, trackNamed, stoppedFirst}
