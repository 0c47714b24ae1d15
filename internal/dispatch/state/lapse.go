package state

import (
	"mehet/internal/base/slice"
	"mehet/internal/timetable"
)

// Lapsed is timetabled trains leaving the desk because nobody has worked them. It does not say that they have
// not run: they may have been worked on paper. A command that names one brings it back.
type Lapsed struct {
	Trains []Number `json:"trains"`
}

func (e *Lapsed) apply(s *State, entry Entry) {
	for _, number := range e.Trains {
		t := s.Train(number)
		s.forget(t)
		s.Taken = slice.With(s.Taken, TakenRun{Train: number, Date: t.Booking.Date, At: entry.At, Lapsed: true})
	}
}

// forget takes a train off the desk as if the timetable had never brought it.
func (s *State) forget(t *Train) {
	s.Remove(t.Number)
	s.Raised = slice.Without(s.Raised, func(duty Duty) bool { return duty.Train == t.Number })
	s.Taken = slice.Without(s.Taken, takenAs(t.Number, t.Booking.Date))
}

// HasLapsed reports whether a run has left the desk unworked.
func (s *State) HasLapsed(run timetable.Run) bool {
	taken, _ := slice.Find(s.Taken, takenAs(run.Number, run.Date))
	return taken.Lapsed
}

// Unworked reports whether a train is as the timetable brought it, but for word that it will be late.
func (s *State) Unworked(t *Train) bool {
	if t.Booking.Date == "" || t.Retimed || t.Phone != "" {
		return false
	}
	isAtItsStart := t.Former == nil && t.At == t.Origin && !s.OnLine(t)
	recorded := len(t.Trail) + len(t.Facts) + len(t.Told) + len(t.Pending) + len(t.ShuntPlans)
	return isAtItsStart && recorded == 0 && len(s.LoansTo(t.Number)) == 0
}
