package state

import (
	"slices"

	"mehet/internal/base/slice"
	"mehet/internal/line"
)

// RunningTracks returns the tracks that a hop may use at a station inside it,
// or nil if the train has no such station ahead of it.
func (s *State) RunningTracks(t *Train, hop Hop, place *line.Place) []string {
	if !place.EndsLegs() || place.ID == hop.From || place.ID == hop.To {
		return nil
	}
	ahead := s.Ahead(t, hop)
	if place == ahead.From || !ahead.Has(place.ID) {
		return nil
	}
	endsThere := func(section *line.Section) bool { return slices.Contains(place.Sections, section) }
	i := slices.IndexFunc(ahead.Sections, endsThere)
	in, out := s.SideOn(hop, ahead.Sections[i], t.Direction), s.SideOn(hop, ahead.Sections[i+1], t.Direction)
	var tracks []string
	for _, track := range place.Tracks {
		if track.Through && (track.Side.Overlaps(in) || track.Side.Overlaps(out)) {
			tracks = append(tracks, track.ID)
		}
	}
	if tracks == nil {
		return []string{s.ReceptionTrack(t, place)}
	}
	return tracks
}

// TrackComeInOn returns the track that a train stands on if it halts at a station inside a hop, or "".
func (s *State) TrackComeInOn(t *Train, hop Hop, place *line.Place) string {
	tracks := s.RunningTracks(t, hop, place)
	if tracks == nil {
		return ""
	}
	way := s.Line.Route(hop.From, place.ID)
	side := s.SideOn(hop, way.Sections[len(way.Sections)-1], t.Direction)
	onThatSide := func(id string) bool { return place.Track(id) != nil && place.Track(id).Side.Overlaps(side) }
	track, _ := slice.Find(tracks, onThatSide)
	return track
}

// LegThrough returns the train's leg that runs through a station, or nil.
func (s *State) LegThrough(t *Train, place *line.Place) *Leg {
	for i, leg := range t.Legs {
		if s.RunningTracks(t, leg.Hop, place) != nil {
			return &t.Legs[i]
		}
	}
	return nil
}
