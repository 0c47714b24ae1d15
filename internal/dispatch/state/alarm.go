package state

import (
	"slices"

	"mehet/internal/base/slice"
	"mehet/internal/line"
)

// An ActiveAlarm is an alarm that nobody has acknowledged.
type ActiveAlarm struct {
	ID    int     `json:"id"`
	Since Instant `json:"since"`
	Finding
}

// AlarmRaised is a new alarm.
type AlarmRaised struct{ ActiveAlarm }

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
	s.LastAlarm, s.Alarms = e.ID, slice.With(s.Alarms, e.ActiveAlarm)
}

func (e *Acknowledged) apply(s *State, _ Entry) {
	s.Alarms = slice.Without(s.Alarms, func(alarm ActiveAlarm) bool { return slices.Contains(e.IDs, alarm.ID) })
}

func (e *EmergencySet) apply(s *State, entry Entry) {
	s.Emergency = 0
	if e.On {
		s.Emergency = entry.At
	}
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
