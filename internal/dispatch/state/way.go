package state

import (
	"slices"

	"mehet/internal/base/slice"
	"mehet/internal/line"
)

// OvertakenBy returns the train that has left before t, or nil. It is for the case that t may enter the
// station ahead, and the train now in front of it may go only to the signal.
// Neither can enter until t's entry is taken back.
func (s *State) OvertakenBy(t *Train) *Train {
	if len(t.Legs) == 0 {
		return nil
	}
	own := &t.Legs[0]
	if own.Authority != Into || own.Convoy != 0 || s.Line.Place(own.To).Staffed {
		return nil
	}
	first, _ := slice.Find(s.Trains, func(other *Train) bool {
		leg := other.Current()
		onSameHop := other != t && leg != nil && leg.Hop == own.Hop
		return onSameHop && !leg.Enters() && leg.AheadOf(own)
	})
	return first
}

// ReceptionTrack returns the track that a train gets unless one is named: "" if one must be.
func (s *State) ReceptionTrack(t *Train, place *line.Place) string {
	here := Situation{Train: t, Place: place.ID}
	if len(place.Tracks) == 0 || s.Rule(line.NamedTrackRule, here) != nil {
		return ""
	}
	var choices []string
	for _, track := range place.Tracks {
		if track.Spring == t.Direction {
			return track.ID
		}
		if track.Use == line.MainTrack {
			choices = append(choices, track.ID)
		}
	}
	if rule := s.Rule(line.ReceptionRule, here); rule != nil {
		choices = rule.Tracks
	}
	if len(choices) == 0 {
		return ""
	}
	free := slices.IndexFunc(choices, func(track string) bool {
		return s.TrackHolder(place.ID, track, t.Number) == nil && !s.VehiclesOn(place.ID, track)
	})
	return choices[max(free, 0)]
}

// HopTouches reports whether what a train has still to run of a hop uses the stretch.
func (s *State) HopTouches(t *Train, hop Hop, stretch line.Stretch) bool {
	ahead := s.Ahead(t, hop)
	if stretch.From == stretch.To {
		return ahead.Has(stretch.From)
	}
	return slices.ContainsFunc(ahead.Sections, func(section *line.Section) bool {
		return s.Line.Covers(stretch, section) && stretch.Side.Overlaps(s.SideOn(hop, section, t.Direction))
	})
}

// crossesPlaceOf reports whether a train has yet to run over the points of a place
// inside a stretch. It may come off a branch, or be leaving, and use none of the stretch's sections.
func (s *State) crossesPlaceOf(t *Train, hop Hop, stretch line.Stretch) bool {
	return stretch.Side == line.WholeLine && slices.ContainsFunc(s.Ahead(t, hop).Places, func(place *line.Place) bool {
		hasLeftIt := place.ID == t.At && t.Status != Standing
		return place.Kind != line.Halt && s.Line.Encloses(stretch, place.ID) && !hasLeftIt
	})
}

// EntersClosure reports whether what a train has still to run of a hop leads into a closed stretch.
func (s *State) EntersClosure(t *Train, hop Hop, stretch line.Stretch) bool {
	return s.HopTouches(t, hop, stretch) || s.crossesPlaceOf(t, hop, stretch)
}
