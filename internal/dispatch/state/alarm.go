package state

import (
	"slices"

	"mehet/internal/line"
	"mehet/internal/reason"
	"mehet/internal/slice"
)

// A Sounding is an alarm that nobody has acknowledged.
type Sounding struct {
	ID    int     `json:"id"`
	Since Instant `json:"since"`
	Finding
}

// AlarmRaised is a new alarm.
type AlarmRaised struct{ Sounding }

// Acknowledged silences alarms. It frees no track.
type Acknowledged struct {
	IDs []int `json:"ids"`
}

// EmergencySet is the emergency control used or lifted.
type EmergencySet struct {
	On     bool   `json:"on"`
	Reason string `json:"reason,omitempty"`
}

func (e *AlarmRaised) apply(s *State, _ Entry) {
	s.LastAlarm, s.Alarms = e.ID, slice.With(s.Alarms, e.Sounding)
}

func (e *Acknowledged) apply(s *State, _ Entry) {
	s.Alarms = slice.Without(s.Alarms, func(alarm Sounding) bool { return slices.Contains(e.IDs, alarm.ID) })
}

func (e *EmergencySet) apply(s *State, entry Entry) {
	if s.Emergency = 0; e.On {
		s.Emergency = entry.At
	}
}

// Clashes returns the dangers that the rules would never have allowed: two
// trains in one section or on one station track, or one where work is going on.
// Train is the one to stop first.
func (s *State) Clashes() []Finding {
	var clashes []Finding
	add := func(why reason.Reason, detail Detail) {
		if finding := Because(why, detail); !slices.ContainsFunc(clashes, finding.SameClash) {
			clashes = append(clashes, finding)
		}
	}
	claims := s.Claims()
	for i, a := range claims {
		for _, b := range claims[:i] {
			// Vehicles that were declared or left standing together endanger nobody.
			if _, clash := s.Clash(a, b); clash && (a.Leg != nil || b.Leg != nil) {
				front, rear := a, b
				if s.behind(a, b) {
					front, rear = b, a
				}
				add(reason.TwoTrains, Detail{Train: rear.Train.Number, Other: front.Train.Number, Stretch: front.Stretch()})
			}
		}
	}
	for _, t := range s.Trains {
		for _, leg := range t.Legs {
			s.legClashes(t, leg, add)
		}
	}
	return clashes
}

func (s *State) legClashes(t *Train, leg Leg, add func(reason.Reason, Detail)) {
	if leg.Enters() && leg.Track != "" && len(s.Line.Place(leg.To).Tracks) > 0 {
		if other := s.TrackHolder(leg.To, leg.Track, append(NumbersOf(s.Members(leg.Convoy)), t.Number)...); other != nil {
			add(reason.TwoOnTrack, Detail{Train: t.Number, Other: other.Number, Place: leg.To, Track: leg.Track})
		}
	}
	for _, closure := range s.Closures {
		if closure.Kind == Possession && s.EntersClosure(t, leg.Hop, closure.Stretch) {
			add(reason.InClosedTrack, Detail{Train: t.Number, Stretch: closure.Stretch, Person: closure.Holder})
		}
	}
	for _, release := range s.Releases {
		if s.Approaches(t, release.Place) {
			add(reason.TowardsReleased, Detail{Train: t.Number, Place: release.Place})
		}
	}
}

func (s *State) behind(a, b Claim) bool {
	if a.Leg == nil || b.Leg == nil {
		return b.Leg == nil
	}
	if a.Train.At != b.Train.At {
		return s.Line.Leads(a.Train.At, b.Train.At, a.Train.Direction)
	}
	return b.Leg.AheadOf(a.Leg)
}

func (f Finding) SameClash(other Finding) bool {
	return f.Reason == other.Reason &&
		(f.Train == other.Train && f.Other == other.Other || f.Train == other.Other && f.Other == other.Train)
}

// InDanger returns the trains to ring in an emergency: those in a clash first,
// then the moving ones, then those free to start.
func (s *State) InDanger() []*Train {
	clashes := s.Clashes()
	urgency := func(t *Train) int {
		if slices.ContainsFunc(clashes, func(f Finding) bool { return f.Train == t.Number || f.Other == t.Number }) {
			return 0
		}
		return map[bool]int{true: 1, false: 2}[t.Status == Running]
	}
	trains := slices.Clone(slice.Without(s.Trains, func(t *Train) bool { return !t.MayMove() && t.Current() == nil }))
	slices.SortStableFunc(trains, func(a, b *Train) int { return urgency(a) - urgency(b) })
	return trains
}

// PhoneOf returns the number to ring a train on, or "".
func (s *State) PhoneOf(t *Train) string {
	if t.Phone != "" {
		return t.Phone
	}
	return s.lentPhone(t)
}

// Where returns the stretch that a train is on, or the place where it stands.
func (s *State) Where(t *Train) line.Stretch {
	if leg := t.Current(); leg != nil && t.Status != Standing {
		return s.Line.Route(t.At, leg.To).Stretch()
	}
	return line.Stretch{From: t.At, To: t.At}
}
