package engine

import (
	"cmp"
	"slices"

	"mehet/internal/command"
	"mehet/internal/line"
	"mehet/internal/reason"
	"mehet/internal/timetable"
)

const (
	// Lookahead is how long before its departure a timetabled train comes onto the desk.
	Lookahead = Hour
	// A train that should have left longer ago than this is brought in only by a command that names it.
	lookback = 30 * Minute
	// nearbyRun is how far from now the run that a train number means may be.
	nearbyRun = 12 * Hour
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

// A Taken is a run that has been on the desk, and so is not brought in again.
type Taken struct {
	Train Number
	Date  string
	At    Instant
	// Cancelled is set if it was called off where it was to start.
	Cancelled bool `json:",omitempty"`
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
		booking.Stops = append(booking.Stops, Stop{call.Place, Instant(run.Start) + Instant(call.Arrive), Instant(run.Start) + Instant(call.Depart), call.Passes})
	}
	return booking
}

// At returns the stop at a place, if there is one.
func (b Booking) At(place line.PlaceID) (Stop, bool) {
	return find(b.Stops, func(stop Stop) bool { return stop.Place == place })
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
			return m.Involves(t.Number) && (!m.AsTimetabled() || !s.untouched(s.Train(m.Other(t.Number))))
		})
		if s.untouched(t) && !meetsOneInHand {
			s.remove(t.Number)
			s.Raised = without(s.Raised, func(duty Duty) bool { return duty.Train == t.Number })
			s.Taken = without(s.Taken, takenAs(t.Number, t.Booking.Date))
		}
	}
	s.Timetable, s.TimetableEntry = e.Timetable, entry.Number
}

func (e *Retimed) apply(s *State, _ Entry) {
	s.change(e.Train, func(t *Train) {
		if t.Booking, t.Late, t.Retimed = e.Booking, (Expected{}), true; t.At == t.Origin {
			t.Departs = e.Departs
		}
	})
}

func (e *Expected) apply(s *State, _ Entry) { s.change(e.Train, func(t *Train) { t.Late = *e }) }

// untouched reports whether a train came from the timetable and nothing has been done about it.
func (s *State) untouched(t *Train) bool {
	return t.Booking.Date != "" && t.Phone == "" && t.Former == nil && t.At == t.Origin && !s.OnLine(t) && !t.Retimed && t.Late == Expected{} &&
		len(t.Trail)+len(t.Facts)+len(t.Told)+len(t.Pending)+len(t.ShuntPlans)+len(s.LoansTo(t.Number)) == 0
}

func (s *State) take(number Number, booking Booking, at Instant) {
	if booking.Date != "" {
		s.Taken = with(without(s.Taken, func(old Taken) bool { return old.At < at-2*Day }), Taken{Train: number, Date: booking.Date, At: at})
	}
}

// Awaited returns the runs going between two instants that have not been on the desk.
func (s *State) Awaited(from, until Instant) []timetable.Run {
	return without(s.Timetable.Between(s.Line, int64(from), int64(until)), s.taken)
}

func (s *State) taken(run timetable.Run) bool {
	return slices.ContainsFunc(s.Taken, takenAs(run.Number, run.Date))
}

// Cancelled reports whether a run has been called off whole.
func (s *State) Cancelled(run timetable.Run) bool {
	taken, _ := find(s.Taken, takenAs(run.Number, run.Date))
	return taken.Cancelled
}

func takenAs[N ~string](number N, date string) func(Taken) bool {
	return func(taken Taken) bool { return taken.Train == Number(number) && taken.Date == date }
}

func loadTimetable(d *decision) {
	if d.request.Timetable == nil {
		d.refuse(because(reason.NothingOpen, Detail{Text: d.cmd.Verb}))
		return
	}
	d.emit(&TimetableLoaded{d.request.Timetable})
	d.bringIn(d.now() + Lookahead)
}

// Foresee returns the state with the trains that are to leave by some time on
// the desk already, and those that are done with gone. Nothing is recorded: it is for looking ahead.
func Foresee(s *State, now, until Instant) *State {
	next := *s
	d := &decision{State: &next, before: s, entry: Entry{At: now}}
	for _, t := range s.Trains {
		if s.spent(t) && !slices.ContainsFunc(s.Meets, func(m Meet) bool { return m.Involves(t.Number) && !s.spent(s.Train(m.Other(t.Number))) }) {
			d.remove(t.Number)
		}
	}
	d.bringIn(until)
	return d.State
}

// bringIn declares the timetable's trains that are soon to leave.
func (d *decision) bringIn(until Instant) {
	for _, run := range d.Awaited(d.now()-lookback, until) {
		if Instant(run.Departs()) >= d.now()-lookback && d.declareRun(run) {
			d.bookMeets(run)
		}
	}
	// One that came for the sake of a meet has its own further meets when its time comes.
	for _, t := range d.Trains {
		if t.Departs <= until && t.At == t.Origin && t.Status == Standing && t.Booking.Date != "" {
			d.bookMeetsOf(t.Number)
		}
	}
}

func (d *decision) bookMeetsOf(number Number) {
	booking := d.Train(number).Booking
	if booking.Date == "" {
		return
	}
	for _, run := range d.Timetable.Between(d.Line, int64(booking.Stops[0].Depart), int64(booking.Stops[0].Depart)) {
		if run.Number == string(number) && run.Date == booking.Date {
			d.bookMeets(run)
		}
	}
}

// declareRun leaves out a train that starts at an unstaffed place. To declare
// it would be to say that it stands there, which only a report can.
func (d *decision) declareRun(run timetable.Run) bool {
	route, number := run.Route(d.Line), Number(run.Number)
	old := d.Train(number)
	stale := old == nil || d.spent(old) || d.untouched(old) && old.Booking.Date < run.Date
	if d.taken(run) || !route.From.Staffed || !stale || len(d.Trains) >= MaxTrains {
		return false
	}
	event := &Declared{Train: number, From: route.From.ID, To: route.To.ID, Departs: Instant(run.Departs()), Booking: BookingOf(run)}
	event.Consist = consistOf(command.New[string]("train").With("kind", string(run.Kind)))
	event.Length, event.Crew = run.Length, cmp.Or(Crew(run.Crew), event.Crew)
	d.declareAt(event, "")
	return true
}

// bookMeets sets a run's timetabled meets, and declares the trains that it is to cross.
func (d *decision) bookMeets(run timetable.Run) {
	for _, meet := range timetable.Meets(d.Line, d.Timetable.Between(d.Line, run.Departs(), run.Arrives())) {
		if meet.First.Trip != run.Trip && meet.Second.Trip != run.Trip {
			continue
		}
		keeps := func(run timetable.Run) bool {
			if Instant(run.Departs()) >= d.now()-lookback {
				d.declareRun(run)
			}
			t := d.Train(Number(run.Number))
			return t != nil && t.Booking.Date == run.Date && d.onItsWay(t, meet.At) && !d.Line.Leads(meet.At, t.End(), t.Direction)
		}
		first, second := Number(meet.First.Number), Number(meet.Second.Number)
		if _, known := d.MeetOf(first, second); !known && keeps(meet.First) && keeps(meet.Second) && d.Train(first).Direction != d.Train(second).Direction {
			d.emit(&MeetSet{first, second, meet.At, true})
		}
	}
}

// runNumbered returns the run nearest to now that a train number means and that has not been on the desk.
func (d *decision) runNumbered(number Number) (nearest timetable.Run, found bool) {
	distance := func(run timetable.Run) Instant {
		return max(Instant(run.Departs())-d.now(), d.now()-Instant(run.Departs()))
	}
	for _, run := range d.Awaited(d.now()-nearbyRun, d.now()+nearbyRun) {
		if run.Number == string(number) && (!found || distance(run) < distance(nearest)) {
			nearest, found = run, true
		}
	}
	return nearest, found
}

// fetch brings in a timetabled train that a command names before its time.
func (d *decision) fetch(number Number) bool {
	run, found := d.runNumbered(number)
	if found = found && d.declareRun(run); found {
		d.bookMeets(run)
	}
	return found
}

// bookingFor returns the timetable's times for a train that is declared by hand under one of its numbers.
func (d *decision) bookingFor(number Number, route *line.Route) Booking {
	run, found := d.runNumbered(number)
	if !found || run.Route(d.Line).Direction != route.Direction || !run.Route(d.Line).Has(route.From.ID) {
		return Booking{}
	}
	return BookingOf(run)
}

// standsToLeave returns the command's train and its new time, if it has a departure ahead of it.
func (d *decision) standsToLeave() (*Train, Instant, bool) {
	t := d.train()
	if t.Finished() {
		d.refuse(because(reason.RunEnded, Detail{Train: t.Number, Place: t.To}))
	} else if t.Status != Standing {
		d.refuse(because(reason.UnderWay, Detail{Train: t.Number}))
	}
	return t, d.nearest(d.cmd.Text("departs")), !d.refuse()
}

func retime(d *decision) {
	t, departs, ok := d.standsToLeave()
	if !ok {
		return
	}
	booking := Booking{t.Booking.Date, slices.Clone(t.Booking.Stops)}
	if from := slices.IndexFunc(booking.Stops, func(stop Stop) bool { return stop.Place == t.At }); from >= 0 {
		shift := departs - booking.Stops[from].Depart
		for i := from; i < len(booking.Stops); i++ {
			stop := &booking.Stops[i]
			if stop.Depart += shift; i > from || i == 0 {
				stop.Arrive += shift
			}
			stop.Arrive = min(stop.Arrive, stop.Depart)
		}
	}
	d.emit(&Retimed{t.Number, departs, booking})
}

func expect(d *decision) {
	if t, departs, ok := d.standsToLeave(); ok {
		d.emit(&Expected{t.Number, t.At, departs})
	}
}

// keepsBookedStop lets no passenger train run through where people wait for it.
func keepsBookedStop(s *State, m *Move) []Finding {
	stop, booked := m.Train.Booking.At(m.Leg.From)
	if rule := s.rule(line.BookedStopRule, m.here()); rule != nil && booked && !stop.Passes && m.Train.Kind == line.Passenger && m.RunsThrough() {
		return only(under(rule, reason.BookedStop, m.detail()))
	}
	return nil
}
