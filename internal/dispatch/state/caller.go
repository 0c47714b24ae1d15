package state

import (
	"mehet/internal/line"
)

// heardFor is how long a name heard on the phone is remembered for its desk: one shift.
const heardFor = 12 * Hour

// Relayed says that an entry holds the word of a desk which is not signed in, as heard on the phone.
type Relayed struct {
	Desk line.DeskID `json:"desk"`
	Name string      `json:"name"`
	// Told is set if the name was given with this entry, not remembered from an earlier one.
	Told bool `json:"told,omitempty"`
}

func (e *Relayed) apply(s *State, entry Entry) {
	if shift := s.ShiftAt(e.Desk); e.Told {
		shift.Heard, shift.HeardAt = e.Name, entry.At
		s.setShift(shift)
	}
}

// HeardAt returns the name last heard from a desk, if that was within heardFor, or "".
func (s *State) HeardAt(desk line.DeskID, now Instant) string {
	if shift := s.ShiftAt(desk); now-shift.HeardAt < heardFor {
		return shift.Heard
	}
	return ""
}
