package rules

import (
	"slices"

	"mehet/internal/dispatch/state"
	"mehet/internal/line"
	"mehet/internal/reason"
)

// RunningTracksClear sends no train through a station over a track that is not known to be clear.
func RunningTracksClear(s *state.State, m *Move) []state.Finding {
	var obstacles []state.Finding
	for _, place := range m.Route.Places {
		tracks := s.RunningTracks(m.Train, m.Leg.Hop, place)
		if tracks != nil {
			obstacles = append(obstacles, enteringAcross(s, m, place)...)
		}
		for _, track := range tracks {
			detail := state.Detail{Train: m.Train.Number, Place: place.ID, Track: track}
			if s.VehiclesOn(place.ID, track) {
				obstacles = append(obstacles, state.Because(reason.VehiclesLeft, detail))
			}
			if s.ShowsBusy(place.ID, track) {
				obstacles = append(obstacles, state.Because(reason.TrackShowsBusy, detail))
			}
			for _, other := range s.Trains {
				if detail.Other = other.Number; track != "" && s.HoldsTrack(other, place.ID, track) && !slices.Contains(m.Convoy, other.Number) {
					obstacles = append(obstacles, state.Because(reason.TrackHeld, detail))
				}
			}
		}
	}
	return obstacles
}

// enteringAcross holds a move through a station to the rule on entering it: others may run
// through too, or have been admitted before it came to count as open line.
func enteringAcross(s *state.State, m *Move, place *line.Place) []state.Finding {
	in := *m
	in.Route, in.Leg.To, in.Leg.Track = s.Line.Route(m.Leg.From, place.ID), place.ID, s.TrackComeInOn(m.Train, m.Leg.Hop, place)
	rule := s.Rule(line.OneEntryRule, in.Here())
	var obstacles []state.Finding
	for _, other := range s.Trains {
		leg := other.LegTo(place.ID)
		enters := leg != nil && leg.Enters() || s.LegThrough(other, place) != nil
		if rule != nil && enters && other.Number != m.Train.Number && !slices.Contains(m.Convoy, other.Number) && !keepToOwnTracks(s, &in, other) {
			obstacles = append(obstacles, state.Under(rule, reason.Entering, in.Against(other)))
		}
	}
	return obstacles
}

// noneRunsThrough treats a train that is free to run through a station as entering it.
func noneRunsThrough(s *state.State, m *Move) []state.Finding {
	if !m.Enters() {
		return nil
	}
	var obstacles []state.Finding
	rule := s.Rule(line.OneEntryRule, m.Here())
	for _, other := range s.Trains {
		leg := s.LegThrough(other, m.Route.To)
		if leg == nil || other.Number == m.Train.Number || slices.Contains(m.Convoy, other.Number) {
			continue
		}
		detail := m.Against(other)
		if rule != nil && !keepToOwnTracks(s, m, other) {
			obstacles = append(obstacles, state.Under(rule, reason.Entering, detail))
		}
		if detail.Track = m.Leg.Track; detail.Track != "" && slices.Contains(s.RunningTracks(other, leg.Hop, m.Route.To), detail.Track) {
			obstacles = append(obstacles, state.Because(reason.TrackHeld, detail))
		}
	}
	return obstacles
}
