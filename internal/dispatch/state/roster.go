package state

import (
	"cmp"
	"slices"

	"mehet/internal/base/slice"
	"mehet/internal/line"
)

// Declared is a new train standing at a place.
type Declared struct {
	Train   Number       `json:"train"`
	From    line.PlaceID `json:"from"`
	To      line.PlaceID `json:"to"`
	Departs Instant      `json:"departs,omitempty"`
	Track   string       `json:"track,omitempty"`
	Booking Booking      `json:"booking,omitzero"`
	// Link is the generation of its crew's link: more than 0 if the number has been used that day.
	Link int `json:"link,omitempty"`
	Consist
}

// Renumbered is the same vehicles and crew going on under a new number.
type Renumbered struct {
	Train   Number       `json:"train"`
	As      Number       `json:"as"`
	At      line.PlaceID `json:"at"`
	To      line.PlaceID `json:"to"`
	Departs Instant      `json:"departs,omitempty"`
	Length  float64      `json:"length,omitempty"`
	Booking Booking      `json:"booking,omitzero"`
	// Link is the generation of its crew's link: more than 0 if the number has been used that day.
	Link int `json:"link,omitempty"`
}

// Cancelled is a train that will run no further.
type Cancelled struct {
	Train  Number       `json:"train"`
	At     line.PlaceID `json:"at"`
	Reason string       `json:"reason,omitempty"`
}

// CheckedIn is a driver's check-in.
type CheckedIn struct {
	Train  Number       `json:"train"`
	At     line.PlaceID `json:"at"`
	Phone  string       `json:"phone"`
	Driver string       `json:"driver,omitempty"`
	// WasPhone and WasDriver are those of the check-in that it replaces.
	WasPhone  string `json:"was_phone,omitempty"`
	WasDriver string `json:"was_driver,omitempty"`
}

// Confirmed is a fact attested of a train.
type Confirmed struct {
	Train  Number       `json:"train"`
	At     line.PlaceID `json:"at"`
	Fact   line.Fact    `json:"fact"`
	Person string       `json:"person,omitempty"`
	// Secures, Frees and Ends are what it settles: vehicles left, track in doubt, and duties.
	Secures bool           `json:"secures,omitempty"`
	Frees   []line.Stretch `json:"frees,omitempty"`
	Ends    []Duty         `json:"ends,omitempty"`
	// Known is set if the fact had been attested before.
	Known bool `json:"known,omitempty"`
}

func (e *Declared) apply(s *State, entry Entry) {
	// Trains that ended their runs over a day ago are removed. They stay in the books.
	for _, t := range s.Trains {
		longOver := t.Since < entry.At-Day && s.IsDoneWith(t)
		if t.Number == e.Train || longOver {
			if t.Number == e.Train && t.Finished() {
				s.endRun(t, entry.At)
			}
			s.Remove(t.Number)
			// Its duties go too if they are a whole shift overdue. Otherwise the list would grow for ever.
			stale := func(duty Duty) bool { return duty.Train == t.Number && duty.Due < entry.At-12*Hour }
			s.Raised = slice.Without(s.Raised, stale)
		}
	}
	t := &Train{Number: e.Train, Origin: e.From, Departs: e.Departs, Booking: e.Booking, Consist: e.Consist}
	t.Day = RunDay(s.Line, e.Booking, e.Departs, entry.At)
	s.noteTaken(e.Train, e.Booking, entry.At)
	s.setLink(Link{Train: e.Train, Day: t.Day, Generation: e.Link}, entry.At)
	direction := s.Line.Route(e.From, e.To).Direction
	t.Movement = Movement{To: e.To, Direction: direction, Status: Standing, At: e.From, Since: entry.At}
	t.Berth = Berth{Track: e.Track, Length: e.Length}
	for _, section := range s.Line.Place(e.From).Sections {
		if s.Line.Leads(section.Other(e.From), e.From, t.Direction) && t.Berth.Entered.From == "" {
			side := section.SideFor(t.Direction, false)
			t.Berth.Entered = line.Stretch{From: section.From, To: section.To, Side: side}
		}
	}
	s.Trains = slice.With(s.Trains, t)
}

// IsDoneWith reports whether a train has ended its run and holds nothing.
func (s *State) IsDoneWith(t *Train) bool {
	return t.Finished() && !s.OnLine(t) && !t.Unsecured && len(s.LoansTo(t.Number)) == 0
}

// Remove takes a train and its meets out of the state.
func (s *State) Remove(number Number) {
	s.Trains = slice.Without(s.Trains, func(t *Train) bool { return t.Number == number })
	s.Meets = slice.Without(s.Meets, func(m Meet) bool { return m.Involves(number) })
}

func (e *Renumbered) apply(s *State, entry Entry) {
	if replaced := s.Train(e.As); replaced != nil && e.As != e.Train {
		s.endRun(replaced, entry.At)
		s.Remove(e.As)
	}
	former := *s.Train(e.Train)
	s.endRun(&former, entry.At)
	former.Former = nil
	s.Change(e.Train, func(t *Train) {
		*t = Train{
			Number: e.As, Origin: e.At, Departs: e.Departs, Booking: e.Booking, Consist: t.Consist,
			Movement: t.Movement, Unsecured: t.Unsecured, Pending: t.Pending, Former: &former,
		}
		t.To, t.Direction, t.Since = e.To, s.Line.Route(e.At, e.To).Direction, entry.At
		t.Day = RunDay(s.Line, e.Booking, e.Departs, entry.At)
		t.Length = cmp.Or(e.Length, t.Length)
		t.Berth.Length = cmp.Or(e.Length, t.Berth.Length)
	})
	s.noteTaken(e.As, e.Booking, entry.At)
	s.setLink(Link{Train: e.As, Day: s.Train(e.As).Day, Generation: e.Link}, entry.At)
	s.transfer(e.Train, e.As)
	s.dropImpossibleMeets(e.As)
}

// Booked implements Noted.
func (e *Renumbered) Booked() Note {
	return Note{Key: "renumbered", Detail: Detail{Train: e.Train, Other: e.As, Place: e.At}}
}

// transfer gives a train's items, shunting, duties and meets to its new number.
func (s *State) transfer(from, to Number) {
	s.Loans = slice.Edited(s.Loans, func(l Loan) bool { return l.Train == from }, func(l *Loan) { l.Train = to })
	isItsRelease := func(r Release) bool { return r.Train == from }
	s.Releases = slice.Edited(s.Releases, isItsRelease, func(r *Release) { r.Train = to })
	followsTrain := func(d Duty) bool { return d.Train == from && (d.Fact != "" || d.Kind == line.StopTrain) }
	s.Raised = slice.Edited(s.Raised, followsTrain, func(d *Duty) { d.Train = to })
	s.Meets = slice.Edited(s.Meets, func(m Meet) bool { return m.Involves(from) }, func(m *Meet) { m.rename(from, to) })
}

func (e *Cancelled) apply(s *State, entry Entry) {
	// A crew that was to meet it is still to be told that the meet is off.
	for _, meet := range s.Meets {
		if meet.Involves(e.Train) {
			s.callOff(meet)
		}
	}
	t := s.Train(e.Train)
	noteCancelled := func(taken *TakenRun) {
		taken.Cancelled = t.At == t.Origin
		if !taken.Cancelled {
			taken.EndedAt = t.At
		}
	}
	s.Taken = slice.Edited(s.Taken, takenAs(t.Number, t.Booking.Date), noteCancelled)
	s.endRun(t, entry.At)
	s.Remove(e.Train)
}

// Booked implements Noted.
func (e *Cancelled) Booked() Note {
	return Note{Key: "cancelled", Detail: Detail{Train: e.Train, Place: e.At, Text: e.Reason}}
}

func (e *CheckedIn) apply(s *State, _ Entry) {
	s.Change(e.Train, func(t *Train) { t.Phone, t.Driver = e.Phone, e.Driver })
}

func (e *Confirmed) apply(s *State, _ Entry) {
	s.Change(e.Train, func(t *Train) {
		t.Facts = slice.With(slice.Without(t.Facts, slice.Is(e.Fact)), e.Fact)
		t.Unsecured = t.Unsecured && !e.Secures
		t.Doubt = slice.Without(t.Doubt, func(stretch line.Stretch) bool { return slices.Contains(e.Frees, stretch) })
	})
	s.Raised = slice.Without(s.Raised, func(duty Duty) bool { return slices.Contains(e.Ends, duty) })
}

// Booked implements Noted.
func (e *Confirmed) Booked() Note {
	if e.Fact != line.Secured {
		return Note{}
	}
	return Note{Key: "secured", Detail: Detail{Train: e.Train, Place: e.At, Person: e.Person}}
}

// LookAlike returns a live train whose number has the same digits in another order, or nil.
func (s *State) LookAlike(t *Train) *Train {
	digits := func(number Number) (counts [16]byte) {
		for _, digit := range []byte(number) {
			counts[digit%16]++
		}
		return counts
	}
	mine := digits(t.Number)
	i := slices.IndexFunc(s.Trains, func(other *Train) bool {
		inHand := other.Phone != "" || len(other.Legs) > 0
		return inHand && other.Number != t.Number && digits(other.Number) == mine && s.Live(other)
	})
	if i < 0 {
		return nil
	}
	return s.Trains[i]
}

func (e *Declared) undo(s *State, _ *Struck, entry Entry) {
	if t := s.Train(e.Train); t != nil {
		s.endRun(t, entry.At)
	}
	s.Remove(e.Train)
	s.Taken = slice.Without(s.Taken, takenAs(e.Train, e.Booking.Date))
}

// undo brings back the train as it was. What its crew has been given under the new number is in doubt.
func (e *Renumbered) undo(s *State, _ *Struck, entry Entry) {
	was := s.Train(e.As)
	s.endRun(was, entry.At)
	s.Change(e.As, func(t *Train) {
		*t = *t.Former
		t.Doubt, t.Unsecured, t.Halted, t.Heard = was.Doubt, was.Unsecured, was.Halted, was.Heard
		for i := range was.Legs {
			t.putInDoubt(s.LegClaims(nil, was, &was.Legs[i]))
		}
	})
	s.Taken = slice.Without(s.Taken, takenAs(e.As, e.Booking.Date))
	s.transfer(e.As, e.Train)
	s.dropImpossibleMeets(e.Train)
}

func (e *CheckedIn) undo(s *State, _ *Struck, _ Entry) {
	s.Change(e.Train, func(t *Train) {
		if t.Phone == e.Phone {
			t.Phone, t.Driver = e.WasPhone, e.WasDriver
		}
	})
}

func (e *Confirmed) undo(s *State, _ *Struck, _ Entry) {
	s.Raised = slice.With(s.Raised, e.Ends...)
	s.Change(e.Train, func(t *Train) {
		if !e.Known {
			t.Facts = slice.Without(t.Facts, slice.Is(e.Fact))
		}
		t.Unsecured, t.Doubt = t.Unsecured || e.Secures, slice.With(t.Doubt, e.Frees...)
	})
}

func (e *Declared) things() []Thing   { return ofTrain(e.Train, run) }
func (e *Renumbered) things() []Thing { return append(ofTrain(e.Train, run), ofTrain(e.As, run)...) }
func (e *CheckedIn) things() []Thing  { return ofTrain(e.Train, "check-in") }
func (e *Confirmed) things() []Thing  { return ofTrain(e.Train, string(e.Fact)) }
