package engine

import (
	"slices"

	"mehet/internal/line"
	"mehet/internal/reason"
)

// others returns the trains, but for the moving one and its convoy, that stand
// at or have a leg to the place where the move leads.
func (s *State) others(m *Move) []*Train {
	var others []*Train
	for _, t := range s.Trains {
		if (t.At == m.Leg.To || t.LegTo(m.Leg.To) != nil) && t.Number != m.Train.Number && !slices.Contains(m.convoy, t.Number) {
			others = append(others, t)
		}
	}
	return others
}

// meetArranged sends no train towards an unstaffed station against another
// unless both crews know who enters first.
func meetArranged(s *State, m *Move) []Finding {
	rule := s.rule(line.MeetRule, m.here())
	if rule == nil {
		return nil
	}
	var obstacles []Finding
	for _, other := range s.others(m) {
		there := other.LegTo(m.Leg.To) != nil || s.onMainTrack(other)
		if meet, ok := s.MeetOf(m.Train.Number, other.Number); there && other.Direction != m.Train.Direction && (!ok || meet.At != m.Leg.To) {
			obstacles = append(obstacles, under(rule, reason.MeetNeeded, m.against(other)))
		}
	}
	return obstacles
}

// meetKept makes a train wait at its meet until the other has arrived.
func meetKept(s *State, m *Move) []Finding {
	var obstacles []Finding
	for _, meet := range s.Meets {
		if !meet.Involves(m.Train.Number) || meet.At == m.Leg.To || !m.Route.Has(meet.At) {
			continue
		}
		if other := s.Train(meet.Other(m.Train.Number)); !s.Reached(other, meet.At) {
			obstacles = append(obstacles, because(reason.MeetPending, Detail{Train: m.Train.Number, Other: other.Number, Place: meet.At}))
		}
	}
	return obstacles
}

// oneApproachAtATime serves a station with no signal to hold a second train at.
func oneApproachAtATime(s *State, m *Move) []Finding {
	rule := s.rule(line.OneApproachRule, m.here())
	if rule == nil {
		return nil
	}
	var obstacles []Finding
	for _, other := range s.others(m) {
		// Two that are out there after all still come in one by one.
		if leg := other.LegTo(m.Leg.To); leg != nil && (m.Starts() || m.Enters() && leg.Enters()) {
			obstacles = append(obstacles, under(rule, reason.Approaching, m.against(other)))
		}
	}
	return obstacles
}

// oneEntryAtATime keeps a train at the entry signal while another is entering:
// without flank protection, nothing stops one that overruns.
func oneEntryAtATime(s *State, m *Move) []Finding {
	rule := s.rule(line.OneEntryRule, m.here())
	if rule == nil || !m.Enters() {
		return nil
	}
	var obstacles []Finding
	for _, other := range s.others(m) {
		leg := other.LegTo(m.Leg.To)
		switch {
		case s.keepToOwnTracks(m, other):
		case leg != nil && leg.Enters():
			obstacles = append(obstacles, under(rule, reason.Entering, m.against(other)))
		case leg != nil && leg.Hop == m.Leg.Hop && leg.aheadOf(&m.Leg):
			obstacles = append(obstacles, under(rule, reason.EntersFirst, m.against(other)))
		case leg == nil && rule.UntilStopped && other.Status == Standing && len(other.Trail) > 0 && !other.Has(line.Stopped):
			obstacles = append(obstacles, under(rule, reason.NotStopped, m.against(other)))
		}
	}
	for _, first := range s.entersBefore(m.Train, m.Leg.To) {
		if !s.Reached(first, m.Leg.To) && !slices.ContainsFunc(obstacles, func(f Finding) bool { return f.Other == first.Number }) {
			obstacles = append(obstacles, under(rule, reason.EntersFirst, m.against(first)))
		}
	}
	return obstacles
}

// keepToOwnTracks reports whether two opposing trains pass through a station
// each on its own track of a double line, so that their ways do not cross.
func (s *State) keepToOwnTracks(m *Move, other *Train) bool {
	place := m.Route.To
	if other.Direction == m.Train.Direction || m.Leg.Wrong != (m.Leg.Cross != "") {
		return false
	}
	if across(place, m.Leg.Track, m.Train.Direction) || across(place, other.trackAt(place.ID), other.Direction) && other.LegTo(place.ID) != nil {
		return false
	}
	if through := s.legThrough(other, place); through != nil && (through.Wrong || through.Cross != "") {
		return false
	}
	for _, t := range []*Train{m.Train, other} {
		if slices.ContainsFunc(t.Legs, func(leg Leg) bool {
			return leg.To == place.ID && leg.Wrong != (leg.Cross != "") || leg.From == place.ID && leg.Wrong
		}) {
			return false
		}
		// A train that has been turned back no longer comes from its origin.
		if run := s.Line.Route(t.Origin, t.To); run == nil || singleAt(place, run) || singleAt(place, s.Line.Route(t.At, t.To)) {
			return false
		}
	}
	return true
}

// across reports whether a station track lies on the side of the opposing trains.
func across(place *line.Place, id string, direction line.Direction) bool {
	track := place.Track(id)
	return track != nil && slices.ContainsFunc(place.Sections, func(section *line.Section) bool {
		return !track.Side.Overlaps(section.SideFor(direction, false))
	})
}

// singleAt reports whether a route, which may be nil, enters or leaves a place on a single track.
func singleAt(place *line.Place, route *line.Route) bool {
	return route != nil && slices.ContainsFunc(place.Sections, func(section *line.Section) bool {
		return !section.Double && slices.Contains(route.Sections, section)
	})
}

// entersBefore returns the trains that a meet at this place names before t.
func (s *State) entersBefore(t *Train, place line.PlaceID) []*Train {
	var firsts []*Train
	for _, meet := range s.Meets {
		if meet.At == place && meet.Second == t.Number {
			firsts = append(firsts, s.Train(meet.First))
		}
	}
	return firsts
}

// doorsClosed protects passengers who do not expect a second train: from the
// far track they walk across the one that it comes in on.
func doorsClosed(s *State, m *Move) []Finding {
	rule := s.rule(line.DoorsRule, m.here())
	if rule == nil || !m.Enters() {
		return nil
	}
	var obstacles []Finding
	for _, other := range s.others(m) {
		meet, met := s.MeetOf(m.Train.Number, other.Number)
		track := m.Route.To.Track(other.Berth.Track)
		if met && meet.At == m.Leg.To && !meet.AsTimetabled() && other.StandsAt(meet.At) &&
			other.Kind == line.Passenger && track != nil && track.Far && !other.Has(line.DoorsClosed) {
			obstacles = append(obstacles, under(rule, reason.DoorsOpen, m.against(other)))
		}
	}
	return obstacles
}

// trackFree admits a train only to a main track that the points can give it
// and that no other train holds. Where a station's tracks are not listed, it
// goes by the names that trains were given.
func trackFree(s *State, m *Move) []Finding {
	place, rule := m.Route.To, s.rule(line.NamedTrackRule, m.here())
	track := place.Track(m.Leg.Track)
	if !m.Enters() || m.Leg.Track == "" || track == nil && rule == nil {
		return nil
	}
	detail := m.detail()
	detail.Track = m.Leg.Track
	if track != nil && !place.Receives(track, m.Train.Direction) {
		return only(because(reason.TrackClosed, detail))
	}
	ontoOccupied := rule != nil && m.cmd.Yes("occupied")
	var obstacles []Finding
	if ontoOccupied && s.PoorVisibility {
		obstacles = append(obstacles, under(rule, reason.PoorVisibility, detail))
	}
	if s.vehiclesOn(place.ID, detail.Track) && !ontoOccupied {
		obstacles = append(obstacles, because(reason.VehiclesLeft, detail))
	}
	for _, other := range s.others(m) {
		// What becomes of a train that has ended on an unlisted track is not reported.
		gone := track == nil && s.spent(other)
		if detail.Other = other.Number; !gone && s.holdsTrack(other, place.ID, detail.Track) && (!ontoOccupied || !other.StandsAt(place.ID)) {
			obstacles = append(obstacles, because(reason.TrackHeld, detail))
		}
	}
	return obstacles
}

// trainAheadGone keeps a following train at the signal until the one ahead is
// reported at the place beyond.
func trainAheadGone(s *State, m *Move) []Finding {
	rule := s.rule(line.FollowingRule, m.here())
	if rule == nil || !m.Enters() {
		return nil
	}
	var obstacles []Finding
	for _, other := range s.others(m) {
		leg := other.LegTo(m.Leg.To)
		ahead := leg == nil && !s.InSiding(other) || leg != nil && leg.aheadOf(&m.Leg)
		if ahead && other.Direction == m.Train.Direction {
			obstacles = append(obstacles, under(rule, reason.TrainAhead, m.against(other)))
		}
	}
	return obstacles
}

// trackProved admits no train to a track that shows occupied, or whose rails
// may have rusted so that it would not show a train.
func trackProved(s *State, m *Move) []Finding {
	if m.Leg.Track == "" || !m.Enters() {
		return nil
	}
	detail := m.detail()
	detail.Track = m.Leg.Track
	var obstacles []Finding
	if rule := s.rule(line.TrackProvingRule, m.here()); rule != nil {
		if detail.Time = s.lastUsed(m.Leg.To, m.Leg.Track); m.Now >= detail.Time+minutes(rule.Minutes) {
			obstacles = append(obstacles, under(rule, reason.TrackUnused, detail))
		}
	}
	if s.showsBusy(m.Leg.To, m.Leg.Track) {
		obstacles = append(obstacles, because(reason.TrackShowsBusy, detail))
	}
	return obstacles
}

func (s *State) showsBusy(place line.PlaceID, track string) bool {
	return slices.ContainsFunc(s.Faults, func(f Fault) bool { return !f.Proved && f.Object == line.ObjectAt(place, track) })
}

// trackNamed makes the dispatcher say which track, where there is a choice.
func trackNamed(s *State, m *Move) []Finding {
	if rule := s.rule(line.NamedTrackRule, m.here()); rule != nil && m.Enters() && m.Leg.Track == "" {
		return only(under(rule, reason.TrackNeeded, m.detail()))
	}
	return nil
}

// stoppedFirst admits a train only once it has reported standing at the signal.
func stoppedFirst(s *State, m *Move) []Finding {
	if rule := s.rule(line.MustStopRule, m.here()); rule != nil && m.Enters() && !m.atSignal() {
		return only(under(rule, reason.MustStop, m.detail()))
	}
	return nil
}

// mayRunThrough makes a train stop where its crew has work to do before going on.
func mayRunThrough(s *State, m *Move) []Finding {
	if rule := s.rule(line.NoRunThroughRule, m.here()); rule != nil && m.RunsThrough() {
		return only(under(rule, reason.NoRunThrough, m.detail()))
	}
	return nil
}

// warnOfUnknownTrack points out a train that may be standing on the track just given.
func (d *decision) warnOfUnknownTrack(m *Move) {
	if m.Leg.Track == "" || len(m.Route.To.Tracks) == 0 {
		return
	}
	for _, other := range d.others(m) {
		if other.StandsAt(m.Leg.To) && other.Berth.Track == "" {
			d.notice(reason.UnknownTrack, m.against(other))
		}
	}
}
