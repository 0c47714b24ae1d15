package engine

import (
	"cmp"
	"slices"
	"strconv"

	"mehet/internal/command"
	"mehet/internal/line"
	"mehet/internal/reason"
)

// MaxTrains bounds the trains that a line knows at once.
const MaxTrains = 1000

// Declared is a new train standing at a place.
type Declared struct {
	Train   Number       `json:"train"`
	From    line.PlaceID `json:"from"`
	To      line.PlaceID `json:"to"`
	Departs Instant      `json:"departs,omitempty"`
	Track   string       `json:"track,omitempty"`
	Booking Booking      `json:"booking,omitzero"`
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
}

func (e *Declared) apply(s *State, entry Entry) {
	// A train that ended its run a day ago is in the books, and of no more use here.
	for _, t := range s.Trains {
		if t.Number == e.Train || t.Since < entry.At-Day && s.spent(t) {
			s.remove(t.Number)
			// What nobody ticked off for a whole shift goes with it, or the list would grow for ever.
			s.Raised = without(s.Raised, func(duty Duty) bool { return duty.Train == t.Number && duty.Due < entry.At-12*Hour })
		}
	}
	t := &Train{Number: e.Train, Origin: e.From, Departs: e.Departs, Booking: e.Booking, Consist: e.Consist}
	t.Day = RunDay(s.Line, e.Booking, e.Departs, entry.At)
	s.take(e.Train, e.Booking, entry.At)
	t.Movement = Movement{To: e.To, Direction: s.Line.Route(e.From, e.To).Direction, Status: Standing, At: e.From, Since: entry.At}
	t.Berth = Berth{Track: e.Track, Length: e.Length}
	for _, section := range s.Line.Place(e.From).Sections {
		if s.Line.Leads(section.Other(e.From), e.From, t.Direction) && t.Berth.Entered.From == "" {
			t.Berth.Entered = line.Stretch{From: section.From, To: section.To, Side: section.SideFor(t.Direction, false)}
		}
	}
	s.Trains = with(s.Trains, t)
}

// spent reports whether a train has ended its run and holds nothing.
func (s *State) spent(t *Train) bool {
	return t.Finished() && !s.OnLine(t) && len(s.LoansTo(t.Number)) == 0
}

func (s *State) remove(number Number) {
	s.Trains = without(s.Trains, func(t *Train) bool { return t.Number == number })
	s.Meets = without(s.Meets, func(m Meet) bool { return m.Involves(number) })
}

func (e *Renumbered) apply(s *State, entry Entry) {
	if e.As != e.Train {
		s.remove(e.As)
	}
	former := *s.Train(e.Train)
	former.Former = nil
	s.change(e.Train, func(t *Train) {
		*t = Train{Number: e.As, Origin: e.At, Departs: e.Departs, Booking: e.Booking, Consist: t.Consist, Movement: t.Movement, Unsecured: t.Unsecured, Pending: t.Pending, Former: &former}
		t.To, t.Direction, t.Since = e.To, s.Line.Route(e.At, e.To).Direction, entry.At
		t.Day = RunDay(s.Line, e.Booking, e.Departs, entry.At)
		t.Length = cmp.Or(e.Length, t.Length)
		t.Berth.Length = cmp.Or(e.Length, t.Berth.Length)
	})
	s.take(e.As, e.Booking, entry.At)
	s.passOn(e.Train, e.As)
	s.dropImpossibleMeets(e.As)
}

// passOn gives a train's items, shunting, duties and meets to its new number.
func (s *State) passOn(from, to Number) {
	s.Loans = edited(s.Loans, func(l Loan) bool { return l.Train == from }, func(l *Loan) { l.Train = to })
	s.Releases = edited(s.Releases, func(r Release) bool { return r.Train == from }, func(r *Release) { r.Train = to })
	s.Raised = edited(s.Raised, func(d Duty) bool { return d.Train == from && d.Fact != "" }, func(d *Duty) { d.Train = to })
	s.Meets = edited(s.Meets, func(m Meet) bool { return m.Involves(from) }, func(m *Meet) { m.rename(from, to) })
}

func (e *Cancelled) apply(s *State, _ Entry) {
	// A crew that was to meet it is still to be told that the meet is off.
	for _, meet := range s.Meets {
		if meet.Involves(e.Train) {
			s.callOff(meet)
		}
	}
	t := s.Train(e.Train)
	s.Taken = edited(s.Taken, takenAs(t.Number, t.Booking.Date), func(taken *Taken) { taken.Cancelled = t.At == t.Origin })
	s.remove(e.Train)
}

func (e *CheckedIn) apply(s *State, _ Entry) {
	s.change(e.Train, func(t *Train) { t.Phone, t.Driver = e.Phone, e.Driver })
}

func (e *Confirmed) apply(s *State, _ Entry) {
	s.change(e.Train, func(t *Train) {
		t.Facts = with(without(t.Facts, is(e.Fact)), e.Fact)
		t.Unsecured = t.Unsecured && !e.Secures
		t.Doubt = without(t.Doubt, func(stretch line.Stretch) bool { return slices.Contains(e.Frees, stretch) })
	})
	s.Raised = without(s.Raised, func(duty Duty) bool { return slices.Contains(e.Ends, duty) })
}

var traits = []string{"propelled", "six-axle", "restricted", "rola", "electric", "railcar"}

func declare(d *decision) {
	number, from := Number(d.cmd.Subject(0)), d.Line.Place(d.cmd.Place("from"))
	route := d.run(from.ID, d.cmd.Place("to"))
	if route == nil || !d.numberFree(number) {
		return
	}
	if len(d.Trains) >= MaxTrains {
		d.fail(command.TooManyTrains, strconv.Itoa(MaxTrains), "")
		return
	}
	event := &Declared{Train: number, From: from.ID, To: route.To.ID, Booking: d.bookingFor(number, route), Consist: consistOf(d.cmd)}
	event.Departs = d.departure(event.Booking, from.ID)
	if track, ok := d.trackAt(from, d.cmd.Text("track")); ok {
		d.declareAt(event, track)
		d.bookMeetsOf(number)
	}
}

func (d *decision) declareAt(event *Declared, track string) {
	direction := d.Line.Route(event.From, event.To).Direction
	draft := &Train{Number: event.Train, Origin: event.From, Consist: event.Consist, Movement: Movement{To: event.To, Direction: direction}}
	event.Track = cmp.Or(track, d.receptionTrack(draft, d.Line.Place(event.From)))
	d.emit(event)
	d.afterDeclaring(d.Train(event.Train))
}

// departure returns the time typed, or else the one booked.
func (d *decision) departure(booking Booking, from line.PlaceID) Instant {
	stop, _ := booking.At(from)
	return cmp.Or(d.nearest(d.cmd.Text("departs")), stop.Depart)
}

func (d *decision) afterDeclaring(t *Train) {
	route := d.NextRoute(t, t.At)
	d.trigger(line.OnTrain, travelling(t, route), Detail{Train: t.Number, From: t.At, Place: route.To.ID, Time: t.Departs})
	if other := d.trackHolder(t.At, t.Berth.Track, t.Number); other != nil && t.Berth.Track != "" && d.onMainTrack(t) && other.StandsAt(t.At) {
		d.notice(reason.SharedTrack, Detail{Train: t.Number, Other: other.Number, Place: t.At, Track: t.Berth.Track})
	}
	if d.onMainTrack(t) {
		d.warnOfLockIn(t, t.At)
	}
	d.raiseClashes()
}

func consistOf(cmd command.Command) Consist {
	consist := Consist{
		Kind: line.TrainKind(cmp.Or(cmd.Text("kind"), string(line.Passenger))), Crew: Crew(cmd.Text("crew")),
		Length: cmd.Number("length"), AxleLoad: cmd.Number("axle-load"), Mass: cmd.Number("mass"), Speed: cmd.Number("speed"), Gauge: cmd.Text("gauge"),
	}
	if consist.Kind == line.Passenger {
		consist.Crew = cmp.Or(consist.Crew, Conductor)
	}
	consist.Crew = cmp.Or(consist.Crew, DriverAlone)
	for _, trait := range traits {
		if cmd.Yes(trait) {
			consist.Traits = append(consist.Traits, trait)
		}
	}
	return consist
}

// run returns the way of a train's whole run, or fails if there is none.
func (d *decision) run(from, to line.PlaceID) *line.Route {
	for _, end := range []line.PlaceID{from, to} {
		if place := d.Line.Place(end); place.Kind == line.Halt {
			d.fail(command.WrongPlace, string(end), string(place.Within.To))
			return nil
		}
	}
	route := d.Line.Route(from, to)
	if route == nil {
		d.fail(command.NoWay, string(to), string(from))
	}
	return route
}

func (d *decision) numberFree(number Number) bool {
	if t := d.Train(number); t != nil && !d.spent(t) {
		return !d.refuse(because(reason.NumberInUse, Detail{Train: number, Place: t.At}))
	}
	return true
}

// settled refuses unless the train stands at a place with nothing granted.
func (d *decision) settled(t *Train) bool {
	if t.Current() != nil {
		d.refuse(because(reason.UnderWay, Detail{Train: t.Number}))
	} else if len(t.Legs) > 0 {
		d.refuse(because(reason.StillHolds, Detail{Train: t.Number, Place: t.End()}))
	}
	return len(t.Legs) == 0
}

func renumber(d *decision) {
	t, as := d.train(), Number(d.cmd.Text("as"))
	if !d.settled(t) || d.run(t.At, d.cmd.Place("to")) == nil || as != t.Number && !d.numberFree(as) {
		return
	}
	booking := d.bookingFor(as, d.Line.Route(t.At, d.cmd.Place("to")))
	d.emit(&Renumbered{t.Number, as, t.At, d.cmd.Place("to"), d.departure(booking, t.At), d.cmd.Number("length"), booking})
	d.afterDeclaring(d.Train(as))
	d.bookMeetsOf(as)
}

func cancel(d *decision) {
	t := d.train()
	if d.settled(t) && d.onMainTrack(t) && len(d.Line.Place(t.At).Tracks) > 0 {
		d.refuse(because(reason.StillOnTrack, Detail{Train: t.Number, Place: t.At, Track: t.Berth.Track}))
	}
	for _, stretch := range t.Doubt {
		d.refuse(because(reason.InDoubt, Detail{Other: t.Number, Stretch: stretch}))
	}
	for _, loan := range d.LoansTo(t.Number) {
		d.refuse(because(reason.ItemInUse, loan.detail()))
	}
	if !d.refuse() {
		d.emit(&Cancelled{t.Number, t.At, d.cmd.Text("reason")})
	}
}

func checkin(d *decision) {
	t := d.train()
	d.emit(&CheckedIn{t.Number, t.At, d.cmd.Text("phone"), d.cmd.Text("name")})
	d.warnOfLookAlike(t)
}

func confirm(d *decision) {
	t, fact := d.train(), line.Fact(d.cmd.Subject(1))
	secures := t.Unsecured && fact == line.Secured
	if onlyWhileStanding(fact) && t.Status != Standing && !secures {
		d.refuse(because(reason.UnderWay, Detail{Train: t.Number}))
		return
	}
	event := &Confirmed{Train: t.Number, At: t.At, Fact: fact, Person: d.cmd.Text("name"), Secures: secures}
	event.Ends = without(d.Raised, func(duty Duty) bool { return duty.Train != t.Number || duty.Fact != fact })
	if fact == line.Stopped {
		event.Frees = t.Doubt
	}
	d.emit(event)
	d.trigger(line.Trigger(fact), situation{train: t, route: d.NextRoute(t, t.At), place: t.At}, Detail{Train: t.Number, Place: t.At, Person: d.cmd.Text("name"), Time: d.now()})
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
		return (other.Phone != "" || len(other.Legs) > 0) && other.Number != t.Number && digits(other.Number) == mine && s.Live(other)
	})
	if i < 0 {
		return nil
	}
	return s.Trains[i]
}

func (d *decision) warnOfLookAlike(t *Train) {
	if other := d.LookAlike(t); other != nil {
		d.notice(reason.LookAlike, Detail{Train: t.Number, Other: other.Number})
	}
}
