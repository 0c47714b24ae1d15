package engine

import (
	"slices"

	"mehet/internal/line"
	"mehet/internal/reason"
)

// A leg given while a station counts as open line runs through that station with
// no admission of its own. It stays such a leg when the station is worked again.

// runningTracks returns the tracks that a hop may use at a station inside it,
// or nil if the train has no such station ahead of it.
func (s *State) runningTracks(t *Train, hop Hop, place *line.Place) []string {
	if !place.EndsLegs() || place.ID == hop.From || place.ID == hop.To {
		return nil
	}
	ahead := s.Ahead(t, hop)
	if place == ahead.From || !ahead.Has(place.ID) {
		return nil
	}
	i := slices.IndexFunc(ahead.Sections, func(section *line.Section) bool { return slices.Contains(place.Sections, section) })
	in, out := s.SideOn(hop, ahead.Sections[i], t.Direction), s.SideOn(hop, ahead.Sections[i+1], t.Direction)
	var tracks []string
	for _, track := range place.Tracks {
		if track.Through && (track.Side.Overlaps(in) || track.Side.Overlaps(out)) {
			tracks = append(tracks, track.ID)
		}
	}
	if tracks == nil {
		return []string{s.receptionTrack(t, place)}
	}
	return tracks
}

// trackComeInOn returns the track that a train stands on if it halts at a station inside a hop, or "".
func (s *State) trackComeInOn(t *Train, hop Hop, place *line.Place) string {
	tracks := s.runningTracks(t, hop, place)
	if tracks == nil {
		return ""
	}
	way := s.Line.Route(hop.From, place.ID)
	side := s.SideOn(hop, way.Sections[len(way.Sections)-1], t.Direction)
	track, _ := find(tracks, func(id string) bool { return place.Track(id) != nil && place.Track(id).Side.Overlaps(side) })
	return track
}

// legThrough returns the train's leg that runs through a station, or nil.
func (s *State) legThrough(t *Train, place *line.Place) *Leg {
	for i, leg := range t.Legs {
		if s.runningTracks(t, leg.Hop, place) != nil {
			return &t.Legs[i]
		}
	}
	return nil
}

// runningTracksClear sends no train through a station over a track that is not known to be clear.
func runningTracksClear(s *State, m *Move) []Finding {
	var obstacles []Finding
	for _, place := range m.Route.Places {
		tracks := s.runningTracks(m.Train, m.Leg.Hop, place)
		if tracks != nil {
			obstacles = append(obstacles, s.enteringAcross(m, place)...)
		}
		for _, track := range tracks {
			detail := Detail{Train: m.Train.Number, Place: place.ID, Track: track}
			if s.vehiclesOn(place.ID, track) {
				obstacles = append(obstacles, because(reason.VehiclesLeft, detail))
			}
			if s.showsBusy(place.ID, track) {
				obstacles = append(obstacles, because(reason.TrackShowsBusy, detail))
			}
			for _, other := range s.Trains {
				if detail.Other = other.Number; track != "" && s.holdsTrack(other, place.ID, track) && !slices.Contains(m.convoy, other.Number) {
					obstacles = append(obstacles, because(reason.TrackHeld, detail))
				}
			}
		}
	}
	return obstacles
}

// enteringAcross holds a move through a station to the rule on entering it: others may run
// through too, or have been admitted before it came to count as open line.
func (s *State) enteringAcross(m *Move, place *line.Place) []Finding {
	in := *m
	in.Route, in.Leg.To, in.Leg.Track = s.Line.Route(m.Leg.From, place.ID), place.ID, s.trackComeInOn(m.Train, m.Leg.Hop, place)
	rule := s.rule(line.OneEntryRule, in.here())
	var obstacles []Finding
	for _, other := range s.Trains {
		leg := other.LegTo(place.ID)
		enters := leg != nil && leg.Enters() || s.legThrough(other, place) != nil
		if rule != nil && enters && other.Number != m.Train.Number && !slices.Contains(m.convoy, other.Number) && !s.keepToOwnTracks(&in, other) {
			obstacles = append(obstacles, under(rule, reason.Entering, in.against(other)))
		}
	}
	return obstacles
}

// noneRunsThrough treats a train that is free to run through a station as entering it.
func noneRunsThrough(s *State, m *Move) []Finding {
	if !m.Enters() {
		return nil
	}
	var obstacles []Finding
	rule := s.rule(line.OneEntryRule, m.here())
	for _, other := range s.Trains {
		leg := s.legThrough(other, m.Route.To)
		if leg == nil || other.Number == m.Train.Number || slices.Contains(m.convoy, other.Number) {
			continue
		}
		detail := m.against(other)
		if rule != nil && !s.keepToOwnTracks(m, other) {
			obstacles = append(obstacles, under(rule, reason.Entering, detail))
		}
		if detail.Track = m.Leg.Track; detail.Track != "" && slices.Contains(s.runningTracks(other, leg.Hop, m.Route.To), detail.Track) {
			obstacles = append(obstacles, because(reason.TrackHeld, detail))
		}
	}
	return obstacles
}
