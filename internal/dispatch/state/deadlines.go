package state

import (
	"mehet/internal/line"
)

// ExpectedAt returns when a running train should reach the end of its leg, by its running time.
func (s *State) ExpectedAt(t *Train, leg *Leg) Instant {
	return max(leg.Left+s.RunningTime(t, leg.From, leg.To), t.Since)
}

// RunningTime returns how long a train takes between two places: as booked, or else as is usual there.
func (s *State) RunningTime(t *Train, from, to line.PlaceID) Instant {
	start, leaves := t.Booking.At(from)
	if end, arrives := t.Booking.At(to); leaves && arrives && end.Arrive >= start.Depart {
		return end.Arrive - start.Depart
	}
	if route := s.Line.Route(from, to); route != nil {
		return Minutes(route.Minutes)
	}
	return 0
}

// Watched is a check for what has been overdue too long. The alarms that it raises follow it.
type Watched struct {
	// Waiting is set if it did not look, as paper is being copied in.
	Waiting bool `json:"waiting,omitempty"`
}

func (e *Watched) apply(s *State, entry Entry) {
	if !e.Waiting {
		s.Watched = entry.At
	}
}

// noteCopying treats an entry as copied from paper if it is dated so far back that what it begins
// could be long overdue already. The deadlines since that time are then checked again.
func (s *State) noteCopying(entry Entry) {
	if s.Line != nil && entry.Recorded-entry.At >= Minutes(s.Line.Settings.Alarm) {
		s.Copied, s.Watched = entry.Recorded, min(s.Watched, entry.At)
	}
}

// Copying reports whether paper is being copied in. The report that seems overdue may be its next line.
func (s *State) Copying(now Instant) bool {
	return s.Copied != 0 && now >= s.Copied && now < s.Copied+Minutes(s.Line.Settings.Alarm)
}
