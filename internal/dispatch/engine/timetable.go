package engine

import (
	"cmp"
	"slices"
	"time"

	"mehet/internal/dispatch/command"
	"mehet/internal/dispatch/reason"
	"mehet/internal/dispatch/state"
	"mehet/internal/line"
	"mehet/internal/timetable"
)

const (
	// Lookahead is how long before its departure a timetabled train is declared.
	Lookahead = state.Hour
	// A train that should have left longer ago than this is brought in only by a command that names it.
	lookback = 30 * state.Minute
	// nearbyRun is how far from now the run that a train number means may be, unless it is today's.
	nearbyRun = 12 * state.Hour
	// With this many trains or meets on the desk, no more of the timetable's meets are set by themselves.
	crowdedTrains, crowdedMeets = 500, 3000
)

func loadTimetable(d *decision) {
	if d.request.Timetable == nil {
		d.refuse(state.Because(reason.NothingOpen, state.Detail{Text: d.cmd.Verb}))
		return
	}
	d.emit(&state.TimetableLoaded{Timetable: d.request.Timetable})
	d.bringIn(d.now() + Lookahead)
}

// Foresee returns the state in which the trains that are to leave by some time are declared already,
// and those that are done with are gone. Nothing is recorded: it is for looking ahead.
func Foresee(s *state.State, now, until state.Instant) *state.State {
	next := *s
	d := &decision{State: &next, before: s, entry: state.Entry{At: now}}
	for _, t := range s.Trains {
		isOpenMeet := func(m state.Meet) bool {
			return m.Involves(t.Number) && !s.IsDoneWith(s.Train(m.Other(t.Number)))
		}
		if s.IsDoneWith(t) && !slices.ContainsFunc(s.Meets, isOpenMeet) {
			d.Remove(t.Number)
		}
	}
	d.lapse()
	d.bringIn(until)
	return d.State
}

// bringIn declares the timetable's trains that are soon to leave.
func (d *decision) bringIn(until state.Instant) {
	for _, run := range d.Awaited(d.now()-lookback, until) {
		if state.Instant(run.Departs()) >= d.now()-lookback && d.declareRun(run) {
			d.bookMeets(run, false)
		}
	}
	// A train that was declared early because of a meet gets its other meets when its own time comes.
	for _, t := range d.Trains {
		if t.Departs <= until && t.At == t.Origin && t.Status == state.Standing && t.Booking.Date != "" {
			d.bookMeetsOf(t.Number, !d.Untouched(t) && !d.isLongOverdue(t))
		}
	}
}

func (d *decision) bookMeetsOf(number state.Number, isWorked bool) {
	booking := d.Train(number).Booking
	if booking.Date == "" || d.isCrowded() {
		return
	}
	for _, run := range d.Timetable.Between(d.Line, int64(booking.Stops[0].Depart), int64(booking.Stops[0].Depart)) {
		if run.Number == string(number) && run.Date == booking.Date {
			d.bookMeets(run, isWorked)
		}
	}
}

// declareRun leaves out a train that starts at an unstaffed place. To declare
// it would be to say that it stands there, which only a report can.
func (d *decision) declareRun(run timetable.Run) bool {
	route, number := run.Route(d.Line), state.Number(run.Number)
	old := d.Train(number)
	isUnusedEarlierRun := old != nil && old.Booking.Date < run.Date && d.Untouched(old)
	numberFree := old == nil || d.IsDoneWith(old) || isUnusedEarlierRun
	if d.HasTaken(run) || !route.From.Staffed || !numberFree || len(d.Trains) >= MaxTrains {
		return false
	}
	event := &state.Declared{
		Train: number, From: route.From.ID, To: route.To.ID, Departs: state.Instant(run.Departs()),
		Booking: state.BookingOf(run),
	}
	event.Consist = consistOf(command.New[string]("train").With("kind", string(run.Kind)))
	event.Length, event.Crew = run.Length, cmp.Or(state.Crew(run.Crew), event.Crew)
	d.declareAt(event, "")
	return true
}

// bookMeets sets a run's timetabled meets, and declares the trains that it is to cross.
// For a run that is being worked, that includes those which have lapsed: its crew still expects them.
func (d *decision) bookMeets(run timetable.Run, isWorked bool) {
	if d.isCrowded() {
		return
	}
	for _, meet := range timetable.MeetsOf(d.Line, run, d.Timetable.Between(d.Line, run.Departs(), run.Arrives())) {
		keeps := func(run timetable.Run) bool {
			if state.Instant(run.Departs()) >= d.now()-lookback || isWorked && d.HasLapsed(run) {
				d.declareRun(run)
			}
			t := d.Train(state.Number(run.Number))
			isThatRun := t != nil && t.Booking.Date == run.Date
			return isThatRun && d.OnItsWay(t, meet.At) && !d.Line.Leads(meet.At, t.End(), t.Direction)
		}
		first, second := state.Number(meet.First.Number), state.Number(meet.Second.Number)
		if _, known := d.MeetOf(first, second); known || d.isCrowded() {
			continue
		}
		if keeps(meet.First) && keeps(meet.Second) && d.Train(first).Direction != d.Train(second).Direction {
			d.emit(&state.MeetSet{First: first, Second: second, At: meet.At, Scheduled: true})
		}
	}
}

// runNumbered returns the run nearest to now that a train number means and that has not been declared.
func (d *decision) runNumbered(number state.Number) (nearest timetable.Run, found bool) {
	distance := func(run timetable.Run) state.Instant {
		return max(state.Instant(run.Departs())-d.now(), d.now()-state.Instant(run.Departs()))
	}
	var lapsed *timetable.Run
	for _, run := range d.Awaited(d.now()-state.Day, d.now()+state.Day) {
		if run.Number != string(number) {
			continue
		}
		if d.HasLapsed(run) && state.Instant(run.Departs()) < d.now() {
			lapsed = &run
		}
		isLongOver := state.Instant(run.Arrives()) < d.now()-nearbyRun
		isFarAhead := state.Instant(run.Departs()) > d.now()+nearbyRun && run.Date != d.today()
		if !isLongOver && !isFarAhead && (!found || distance(run) < distance(nearest)) {
			nearest, found = run, true
		}
	}
	// A train that has lapsed today is still the one that its number means, until the next run is nearly due.
	nextIsDue := found && distance(nearest) <= lapsesAfter
	if lapsed != nil && lapsed.Date == d.today() && !nextIsDue {
		return *lapsed, true
	}
	return nearest, found
}

// isPast reports whether a train is an earlier day's run that is well over.
func (d *decision) isPast(t *state.Train) bool {
	return d.IsDoneWith(t) && d.now() > t.Since+state.Hour && t.Day < d.today()
}

func (d *decision) today() string { return d.now().In(d.Line.Location).Format(time.DateOnly) }

// fetch brings in a timetabled train that a command names before its time.
func (d *decision) fetch(number state.Number) bool {
	run, found := d.runNumbered(number)
	if !found || !d.declareRun(run) {
		return false
	}
	d.bookMeets(run, true)
	return true
}

// bookingFor returns the timetable's times for a train that is declared by hand under one of its numbers.
func (d *decision) bookingFor(number state.Number, route *line.Route) state.Booking {
	run, found := d.runNumbered(number)
	if !found || run.Route(d.Line).Direction != route.Direction || !run.Route(d.Line).Has(route.From.ID) {
		return state.Booking{}
	}
	return state.BookingOf(run)
}

// standsToLeave returns the command's train and its new time, if it has a departure ahead of it.
func (d *decision) standsToLeave() (*state.Train, state.Instant, bool) {
	t := d.train()
	if t.Finished() {
		d.refuse(state.Because(reason.RunEnded, state.Detail{Train: t.Number, Place: t.To}))
	} else if t.Status != state.Standing {
		d.refuse(state.Because(reason.UnderWay, state.Detail{Train: t.Number}))
	}
	return t, d.nearest(d.cmd.Text("departs")), !d.refuse()
}

func retime(d *decision) {
	t, departs, ok := d.standsToLeave()
	if !ok {
		return
	}
	booking := state.Booking{Date: t.Booking.Date, Stops: slices.Clone(t.Booking.Stops)}
	if from := slices.IndexFunc(booking.Stops, func(stop state.Stop) bool { return stop.Place == t.At }); from >= 0 {
		shift := departs - booking.Stops[from].Depart
		for i := from; i < len(booking.Stops); i++ {
			stop := &booking.Stops[i]
			stop.Depart += shift
			if i > from || i == 0 {
				stop.Arrive += shift
			}
			stop.Arrive = min(stop.Arrive, stop.Depart)
		}
	}
	d.emit(&state.Retimed{Train: t.Number, Departs: departs, Booking: booking})
}

func expect(d *decision) {
	if t, departs, ok := d.standsToLeave(); ok {
		d.emit(&state.Expected{Train: t.Number, At: t.At, Departs: departs})
	}
}

func (d *decision) isCrowded() bool {
	return len(d.Trains) >= crowdedTrains || len(d.Meets) >= crowdedMeets
}

// meansEarlierRun reports whether a late entry is dated to an earlier day's run than the one that is on the desk.
func (d *decision) meansEarlierRun(t *state.Train) bool {
	if t.Booking.Date == "" || d.now() >= d.request.Now || t.Booking.Stops[0].Depart-d.now() <= nearbyRun {
		return false
	}
	return d.today() < t.Booking.Date
}
