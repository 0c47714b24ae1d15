package rules

import (
	"slices"

	"mehet/internal/dispatch/guard"
	"mehet/internal/dispatch/reason"
	"mehet/internal/dispatch/state"
	"mehet/internal/line"
)

// Others returns the trains, but for the moving one and its convoy, that stand
// at or have a leg to the place where the move leads.
func Others(s *state.State, m *Move) []*state.Train {
	var others []*state.Train
	for _, t := range s.Trains {
		isOrGoesThere := t.At == m.Leg.To || t.LegTo(m.Leg.To) != nil
		if isOrGoesThere && t.Number != m.Train.Number && !slices.Contains(m.Convoy, t.Number) {
			others = append(others, t)
		}
	}
	return others
}

// meetArranged sends no train towards an unstaffed station against another
// unless both crews know who enters first.
func meetArranged(s *state.State, m *Move) []state.Finding {
	rule := s.Rule(line.MeetRule, m.Here())
	if rule == nil {
		return nil
	}
	var obstacles []state.Finding
	for _, other := range Others(s, m) {
		there := other.LegTo(m.Leg.To) != nil || s.OnMainTrack(other)
		meet, hasMeet := s.MeetOf(m.Train.Number, other.Number)
		arranged := hasMeet && meet.At == m.Leg.To
		if there && other.Direction != m.Train.Direction && !arranged {
			obstacles = append(obstacles, state.Under(rule, reason.MeetNeeded, m.Against(other)))
		}
	}
	return obstacles
}

// meetKept makes a train wait at its meet until the other has arrived.
func meetKept(s *state.State, m *Move) []state.Finding {
	var obstacles []state.Finding
	for _, meet := range s.Meets {
		if !meet.Involves(m.Train.Number) || meet.At == m.Leg.To || !m.Route.Has(meet.At) {
			continue
		}
		other := s.Train(meet.Other(m.Train.Number))
		if !s.Reached(other, meet.At) && !slices.Contains(m.Convoy, other.Number) {
			detail := state.Detail{Train: m.Train.Number, Other: other.Number, Place: meet.At}
			obstacles = append(obstacles, state.Because(reason.MeetPending, detail))
		}
	}
	return obstacles
}

// oneApproachAtATime is for a station that has no signal at which a second train could be held.
func oneApproachAtATime(s *state.State, m *Move) []state.Finding {
	rule := s.Rule(line.OneApproachRule, m.Here())
	if rule == nil {
		return nil
	}
	var obstacles []state.Finding
	for _, other := range Others(s, m) {
		if other.LegTo(m.Leg.To) != nil {
			obstacles = append(obstacles, state.Under(rule, reason.Approaching, m.Against(other)))
		}
	}
	return obstacles
}

// entersInTurn keeps a train at the entry signal until those before it have come in and stopped.
func entersInTurn(s *state.State, m *Move) []state.Finding {
	rule := s.Rule(line.OneEntryRule, m.Here())
	if rule == nil || !m.Enters() {
		return nil
	}
	var obstacles []state.Finding
	var entering []*state.Train
	for _, other := range Others(s, m) {
		leg := other.LegTo(m.Leg.To)
		hasComeIn := leg == nil && other.Status == state.Standing && len(other.Trail) > 0
		switch {
		case guard.KeepToOwnTracks(s, m.Route.To, m.Train, &m.Leg, other):
		case leg != nil && leg.Enters():
			entering = append(entering, other) // The guard names that one.
		case leg != nil && leg.Hop == m.Leg.Hop && m.mayFollow(leg):
			obstacles = append(obstacles, state.Under(rule, reason.EntersFirst, m.Against(other)))
		case hasComeIn && rule.UntilStopped && !other.Has(line.Stopped):
			obstacles = append(obstacles, state.Under(rule, reason.NotStopped, m.Against(other)))
		}
	}
	for _, first := range EntersBefore(s, m.Train, m.Leg.To) {
		if s.Reached(first, m.Leg.To) {
			continue
		}
		isAboutFirst := func(f state.Finding) bool { return f.Other == first.Number }
		if !slices.Contains(entering, first) && !slices.ContainsFunc(obstacles, isAboutFirst) {
			obstacles = append(obstacles, state.Under(rule, reason.EntersFirst, m.Against(first)))
		}
	}
	return obstacles
}

// EntersBefore returns the trains that a meet at this place names before t.
func EntersBefore(s *state.State, t *state.Train, place line.PlaceID) []*state.Train {
	var firsts []*state.Train
	for _, meet := range s.Meets {
		if meet.At == place && meet.Second == t.Number {
			firsts = append(firsts, s.Train(meet.First))
		}
	}
	return firsts
}

// DoorsClosed protects passengers who do not expect a second train: from the
// far track they walk across the one that it comes in on.
func DoorsClosed(s *state.State, m *Move) []state.Finding {
	rule := s.Rule(line.DoorsRule, m.Here())
	if rule == nil || !m.Enters() {
		return nil
	}
	var obstacles []state.Finding
	for _, other := range Others(s, m) {
		meet, met := s.MeetOf(m.Train.Number, other.Number)
		track := m.Route.To.Track(other.Berth.Track)
		unusualMeet := met && meet.At == m.Leg.To && !meet.AsTimetabled()
		onFarTrack := other.StandsAt(meet.At) && track != nil && track.Far
		mayLetPeopleOut := other.Kind == line.Passenger && !other.Has(line.DoorsClosed)
		if unusualMeet && onFarTrack && mayLetPeopleOut {
			obstacles = append(obstacles, state.Under(rule, reason.DoorsOpen, m.Against(other)))
		}
	}
	return obstacles
}

// trackReceives admits a train only to a main track that the points can give it.
func trackReceives(_ *state.State, m *Move) []state.Finding {
	place := m.Route.To
	if track := place.Track(m.Leg.Track); m.Enters() && track != nil && !place.Receives(track, m.Train.Direction) {
		detail := m.Detail()
		detail.Track = m.Leg.Track
		return state.Only(state.Because(reason.TrackClosed, detail))
	}
	return nil
}

// trainAheadGone keeps a following train at the signal until the one ahead is
// reported at the place beyond.
func trainAheadGone(s *state.State, m *Move) []state.Finding {
	rule := s.Rule(line.FollowingRule, m.Here())
	if rule == nil || !m.Enters() {
		return nil
	}
	var obstacles []state.Finding
	for _, other := range Others(s, m) {
		leg := other.LegTo(m.Leg.To)
		inStation := leg == nil && !s.InSiding(other)
		runsInFront := leg != nil && m.mayFollow(leg)
		if (inStation || runsInFront) && other.Direction == m.Train.Direction {
			obstacles = append(obstacles, state.Under(rule, reason.TrainAhead, m.Against(other)))
		}
	}
	return obstacles
}

// trackInUse admits no train to a track whose rails may have rusted, so that it would not show a train.
func trackInUse(s *state.State, m *Move) []state.Finding {
	rule := s.Rule(line.TrackProvingRule, m.Here())
	if rule == nil || m.Leg.Track == "" || !m.Enters() {
		return nil
	}
	detail := m.Detail()
	detail.Track, detail.Time = m.Leg.Track, lastUsed(s, m.Leg.To, m.Leg.Track)
	if m.Now >= detail.Time+state.Minutes(rule.Minutes) {
		return state.Only(state.Under(rule, reason.TrackUnused, detail))
	}
	return nil
}

// trackNamed makes the dispatcher say which track, where there is a choice.
func trackNamed(s *state.State, m *Move) []state.Finding {
	if rule := s.Rule(line.NamedTrackRule, m.Here()); rule != nil && m.Enters() && m.Leg.Track == "" {
		return state.Only(state.Under(rule, reason.TrackNeeded, m.Detail()))
	}
	return nil
}

// stoppedFirst admits a train only once it has reported standing at the signal.
func stoppedFirst(s *state.State, m *Move) []state.Finding {
	if rule := s.Rule(line.MustStopRule, m.Here()); rule != nil && m.Enters() && !m.AtSignal() {
		return state.Only(state.Under(rule, reason.MustStop, m.Detail()))
	}
	return nil
}

// mayRunThrough makes a train stop where its crew has work to do before going on.
func mayRunThrough(s *state.State, m *Move) []state.Finding {
	if rule := s.Rule(line.NoRunThroughRule, m.Here()); rule != nil && m.RunsThrough() {
		return state.Only(state.Under(rule, reason.NoRunThrough, m.Detail()))
	}
	return nil
}
