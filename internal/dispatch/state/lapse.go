package state

import "mehet/internal/base/slice"

// Lapsed is timetabled trains leaving the desk because nobody has worked them. It does not say that they have
// not run: they may have been worked on paper. A command that names one brings it back.
type Lapsed struct {
	Trains []Number `json:"trains"`
}

func (e *Lapsed) apply(s *State, _ Entry) {
	for _, number := range e.Trains {
		s.forget(s.Train(number))
	}
}

// forget takes a train off the desk as if the timetable had never brought it.
func (s *State) forget(t *Train) {
	s.Remove(t.Number)
	s.Raised = slice.Without(s.Raised, func(duty Duty) bool { return duty.Train == t.Number })
	s.Taken = slice.Without(s.Taken, takenAs(t.Number, t.Booking.Date))
}

// Unworked reports whether a train came from the timetable, and at most its plans have been changed since.
func (s *State) Unworked(t *Train) bool {
	isAtItsStart := t.Former == nil && t.At == t.Origin && !s.OnLine(t) && len(t.Trail) == 0
	isKnownToCrew := t.Phone != "" || len(t.Facts)+len(t.Told)+len(s.LoansTo(t.Number)) > 0
	return t.Booking.Date != "" && isAtItsStart && !isKnownToCrew
}
