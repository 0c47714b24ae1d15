package engine

import (
	"cmp"
	"strconv"

	"mehet/internal/base/slice"
	"mehet/internal/dispatch/command"
	"mehet/internal/dispatch/reason"
	"mehet/internal/dispatch/state"
	"mehet/internal/line"
)

// MaxTrains bounds the trains that a line knows at once.
const MaxTrains = 1000

var traits = []string{"propelled", "six-axle", "restricted", "rola", "electric", "railcar"}

func declare(d *decision) {
	number, from := state.Number(d.cmd.Subject(0)), d.Line.Place(d.cmd.Place("from"))
	route := d.wholeRun(from.ID, d.cmd.Place("to"))
	if route == nil || !d.numberFree(number) {
		return
	}
	if len(d.Trains) >= MaxTrains {
		d.fail(command.TooManyTrains, strconv.Itoa(MaxTrains), "")
		return
	}
	event := &state.Declared{
		Train: number, From: from.ID, To: route.To.ID, Booking: d.bookingFor(number, route),
		Consist: consistOf(d.cmd),
	}
	event.Departs = d.departure(event.Booking, from.ID)
	if track, ok := d.trackAt(from, d.cmd.Text("track")); ok {
		d.declareAt(event, track)
		d.bookMeetsOf(number, true)
	}
}

func (d *decision) declareAt(event *state.Declared, track string) {
	direction := d.Line.Route(event.From, event.To).Direction
	draft := &state.Train{
		Number: event.Train, Origin: event.From, Consist: event.Consist,
		Movement: state.Movement{To: event.To, Direction: direction},
	}
	event.Track = cmp.Or(track, d.ReceptionTrack(draft, d.Line.Place(event.From)))
	if old := d.Train(event.Train); old == nil || !d.Untouched(old) {
		event.Link = d.NewLink(event.Train, state.RunDay(d.Line, event.Booking, event.Departs, d.now()))
	}
	d.emit(event)
	d.afterDeclaring(d.Train(event.Train))
}

// departure returns the time typed, or else the one booked.
func (d *decision) departure(booking state.Booking, from line.PlaceID) state.Instant {
	stop, _ := booking.At(from)
	return cmp.Or(d.nearest(d.cmd.Text("departs")), stop.Depart)
}

func (d *decision) afterDeclaring(t *state.Train) {
	route := d.NextRoute(t, t.At)
	detail := state.Detail{Train: t.Number, From: t.At, Place: route.To.ID, Time: t.Departs}
	d.trigger(line.OnTrain, state.Travelling(t, route), detail)
	other := d.TrackHolder(t.At, t.Berth.Track, t.Number)
	onKnownMainTrack := t.Berth.Track != "" && d.OnMainTrack(t)
	if onKnownMainTrack && other != nil && other.StandsAt(t.At) {
		shared := state.Detail{Train: t.Number, Other: other.Number, Place: t.At, Track: t.Berth.Track}
		d.notice(reason.SharedTrack, shared)
	}
	if d.OnMainTrack(t) {
		d.warnOfLockIn(t, t.At)
	}
}

func consistOf(cmd command.Command) state.Consist {
	consist := state.Consist{
		Kind: line.TrainKind(cmp.Or(cmd.Text("kind"), string(line.Passenger))), Crew: state.Crew(cmd.Text("crew")),
		Length: cmd.Number("length"), AxleLoad: cmd.Number("axle-load"), Mass: cmd.Number("mass"),
		Speed: cmd.Number("speed"), Gauge: cmd.Text("gauge"),
	}
	if consist.Kind == line.Passenger {
		consist.Crew = cmp.Or(consist.Crew, state.Conductor)
	}
	consist.Crew = cmp.Or(consist.Crew, state.DriverAlone)
	for _, trait := range traits {
		if cmd.Yes(trait) {
			consist.Traits = append(consist.Traits, trait)
		}
	}
	return consist
}

// wholeRun returns the way of a train's whole run, or fails if there is none.
func (d *decision) wholeRun(from, to line.PlaceID) *line.Route {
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

func (d *decision) numberFree(number state.Number) bool {
	if t := d.Train(number); t != nil && !d.IsDoneWith(t) {
		return !d.refuse(state.Because(reason.NumberInUse, state.Detail{Train: number, Place: t.At}))
	}
	return true
}

// settled refuses unless the train stands at a place with nothing granted.
func (d *decision) settled(t *state.Train) bool {
	if t.Current() != nil {
		d.refuse(state.Because(reason.UnderWay, state.Detail{Train: t.Number}))
	} else if len(t.Legs) > 0 {
		d.refuse(state.Because(reason.StillHolds, state.Detail{Train: t.Number, Place: t.End()}))
	}
	return len(t.Legs) == 0
}

func renumber(d *decision) {
	t, as := d.train(), state.Number(d.cmd.Text("as"))
	if !d.settled(t) || d.wholeRun(t.At, d.cmd.Place("to")) == nil {
		return
	}
	if as != t.Number && !d.numberFree(as) {
		return
	}
	booking := d.bookingFor(as, d.Line.Route(t.At, d.cmd.Place("to")))
	event := &state.Renumbered{
		Train: t.Number, As: as, At: t.At, To: d.cmd.Place("to"), Departs: d.departure(booking, t.At),
		Length: d.cmd.Number("length"), Booking: booking,
	}
	event.Link = d.NewLink(as, state.RunDay(d.Line, booking, event.Departs, d.now()))
	d.emit(event)
	d.afterDeclaring(d.Train(as))
	d.bookMeetsOf(as, true)
}

func cancel(d *decision) {
	t := d.train()
	if d.settled(t) && d.OnMainTrack(t) && len(d.Line.Place(t.At).Tracks) > 0 {
		d.refuse(state.Because(reason.StillOnTrack, state.Detail{Train: t.Number, Place: t.At, Track: t.Berth.Track}))
	}
	if d.IsDoneWith(t) {
		d.refuse(state.Because(reason.RunOver, state.Detail{Train: t.Number, Place: t.At}))
	}
	if t.Unsecured {
		d.refuse(state.Because(reason.NotSecured, state.Detail{Train: t.Number}))
	}
	for _, release := range slice.Keep(d.Releases, func(r state.Release) bool { return r.Train == t.Number }) {
		d.refuse(release.Obstacle())
	}
	for _, stretch := range t.Doubt {
		d.refuse(state.Because(reason.InDoubt, state.Detail{Other: t.Number, Stretch: stretch}))
	}
	for _, loan := range d.LoansTo(t.Number) {
		d.refuse(state.Because(reason.ItemInUse, loan.Detail()))
	}
	if !d.refuse() {
		d.emit(&state.Cancelled{Train: t.Number, At: t.At, Reason: d.cmd.Text("reason")})
	}
}

func checkin(d *decision) {
	t := d.train()
	d.emit(&state.CheckedIn{
		Train: t.Number, At: t.At, Phone: d.cmd.Text("phone"), Driver: d.cmd.Text("name"), WasPhone: t.Phone,
		WasDriver: t.Driver,
	})
	d.warnOfLookAlike(t)
}

func confirm(d *decision) {
	t, fact := d.train(), line.Fact(d.cmd.Subject(1))
	secures := t.Unsecured && fact == line.Secured
	// Some facts need the train to stand at a place. There are two exceptions: that the vehicles it left are secured,
	// and that it has stopped after taking an order to stop.
	confirmsStop := fact == line.Stopped && t.Stopped()
	needsToStand := state.OnlyWhileStanding(fact) && !secures && !confirmsStop
	if needsToStand && t.Status != state.Standing {
		d.refuse(state.Because(reason.UnderWay, state.Detail{Train: t.Number}))
		return
	}
	if fact == line.Stopped && t.HoldsStruckTrack() && d.ToBeStopped(t) {
		d.refuse(state.Because(reason.StopUnheard, state.Detail{Train: t.Number}))
		return
	}
	event := &state.Confirmed{
		Train: t.Number, At: t.At, Fact: fact, Person: d.cmd.Text("name"), Secures: secures, Known: t.Has(fact),
	}
	isAboutOther := func(duty state.Duty) bool { return duty.Train != t.Number || duty.Fact != fact }
	event.Ends = slice.Without(d.Raised, isAboutOther)
	if fact == line.Stopped {
		event.Frees = t.Doubt
	}
	d.emit(event)
	here := state.Situation{Train: t, Route: d.NextRoute(t, t.At), Place: t.At}
	detail := state.Detail{Train: t.Number, Place: t.At, Person: d.cmd.Text("name"), Time: d.now()}
	d.trigger(line.Trigger(fact), here, detail)
}
