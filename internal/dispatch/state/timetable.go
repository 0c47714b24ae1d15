package state

import (
	"slices"

	"mehet/internal/base/slice"
	"mehet/internal/line"
	"mehet/internal/timetable"
)

// TimetableLoaded puts a timetable in force. The journal keeps all of it.
type TimetableLoaded struct {
	Timetable *timetable.Timetable `json:"timetable"`
}

// A Booking is a train's planned times. A zero one is that of a train outside the timetable.
type Booking struct {
	// Date is the day of the timetable that it runs by.
	Date  string `json:"date,omitempty"`
	Stops []Stop `json:"stops,omitempty"`
}

// A Stop is when a train is planned to come to and leave a place.
type Stop struct {
	Place  line.PlaceID `json:"place"`
	Arrive Instant      `json:"arrive"`
	Depart Instant      `json:"depart"`
	Passes bool         `json:"passes,omitempty"`
}

// A TakenRun is a run of the timetable that has been declared, and so is not brought in again.
type TakenRun struct {
	Train Number
	Date  string
	At    Instant
	// Cancelled is set if it was called off where it was to start.
	Cancelled bool `json:",omitempty"`
	// Lapsed is set if it has left the desk unworked, and so may come back.
	Lapsed bool `json:",omitempty"`
	// EndedAt is where it was called off, if that was on its way.
	EndedAt line.PlaceID `json:",omitempty"`
}

// Retimed is a change of a train's planned times: from its next departure on, all move by as much.
type Retimed struct {
	Train   Number  `json:"train"`
	Departs Instant `json:"departs"`
	Booking Booking `json:"booking,omitzero"`
}

// Expected is word that a train will leave late. Its planned times stay.
type Expected struct {
	Train   Number       `json:"train"`
	At      line.PlaceID `json:"at"`
	Departs Instant      `json:"departs"`
}

// BookingOf returns a run's times as instants.
func BookingOf(run timetable.Run) Booking {
	booking := Booking{Date: run.Date}
	for _, call := range run.Calls {
		booking.Stops = append(booking.Stops, Stop{
			Place: call.Place, Arrive: Instant(run.Start) + Instant(call.Arrive),
			Depart: Instant(run.Start) + Instant(call.Depart), Passes: call.Passes,
		})
	}
	return booking
}

// At returns the stop at a place, if there is one.
func (b Booking) At(place line.PlaceID) (Stop, bool) {
	return slice.Find(b.Stops, func(stop Stop) bool { return stop.Place == place })
}

// Leaves returns when a train is to leave a place, by the latest word or else by its plan, or 0.
func (t *Train) Leaves(place line.PlaceID) Instant {
	if t.Late.At == place {
		return t.Late.Departs
	}
	if stop, booked := t.Booking.At(place); booked || place != t.Origin {
		return stop.Depart
	}
	return t.Departs
}

func (e *TimetableLoaded) apply(s *State, entry Entry) {
	// Trains that nobody has dealt with yet come anew from this timetable.
	for _, t := range s.Trains {
		meetsOneInHand := slices.ContainsFunc(s.Meets, func(m Meet) bool {
			return m.Involves(t.Number) && (!m.AsTimetabled() || !s.Untouched(s.Train(m.Other(t.Number))))
		})
		if s.Untouched(t) && !meetsOneInHand {
			s.forget(t)
		}
	}
	s.Timetable, s.TimetableEntry = e.Timetable, entry.Number
}

func (e *Retimed) apply(s *State, _ Entry) {
	s.Change(e.Train, func(t *Train) {
		t.Booking, t.Late, t.Retimed = e.Booking, Expected{}, true
		if t.At == t.Origin {
			t.Departs = e.Departs
		}
	})
}

func (e *Expected) apply(s *State, _ Entry) { s.Change(e.Train, func(t *Train) { t.Late = *e }) }

// Untouched reports whether a train came from the timetable and nothing has been done about it.
func (s *State) Untouched(t *Train) bool { return s.Unworked(t) && t.Late == Expected{} }

func (s *State) noteTaken(number Number, booking Booking, at Instant) {
	if booking.Date != "" {
		forgotten := func(old TakenRun) bool {
			isThisRun := old.Lapsed && takenAs(number, booking.Date)(old)
			return isThisRun || old.At < at-2*Day
		}
		s.Taken = slice.With(slice.Without(s.Taken, forgotten), TakenRun{Train: number, Date: booking.Date, At: at})
	}
}

// Awaited returns the runs going between two instants that have not been declared.
func (s *State) Awaited(from, until Instant) []timetable.Run {
	return slice.Without(s.Timetable.Between(s.Line, int64(from), int64(until)), s.HasTaken)
}

// HasTaken reports whether a run of the timetable has come onto the desk, and has not lapsed.
func (s *State) HasTaken(run timetable.Run) bool {
	taken, is := slice.Find(s.Taken, takenAs(run.Number, run.Date))
	return is && !taken.Lapsed
}

// Cancelled reports whether a run has been called off whole.
func (s *State) Cancelled(run timetable.Run) bool {
	taken, _ := slice.Find(s.Taken, takenAs(run.Number, run.Date))
	return taken.Cancelled
}

func takenAs[N ~string](number N, date string) func(TakenRun) bool {
	return func(taken TakenRun) bool { return taken.Train == Number(number) && taken.Date == date }
}

// EndedAt returns where a run was called off on its way, or "".
func (s *State) EndedAt(run timetable.Run) line.PlaceID {
	taken, _ := slice.Find(s.Taken, takenAs(run.Number, run.Date))
	return taken.EndedAt
}
