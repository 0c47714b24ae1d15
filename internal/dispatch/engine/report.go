package engine

import (
	"cmp"
	"slices"

	"mehet/internal/dispatch/command"
	"mehet/internal/dispatch/reason"
	"mehet/internal/dispatch/rules"
	"mehet/internal/dispatch/state"
	"mehet/internal/line"
)

func depart(d *decision) {
	t := d.train()
	switch {
	case t.Status == state.Running && !t.Stopped():
		d.repeated(state.Departed, t.At)
	case t.SeenAtSignal():
		d.travel(state.Departed, progress{place: t.Seen, depth: inside})
	default:
		d.travel(state.Departed, progress{place: cmp.Or(t.Seen, t.At), depth: beyond})
		d.warnOfOvertaking(t.Number)
	}
}

func failed(d *decision) {
	switch t := d.train(); {
	case t.Status == state.Standing:
		d.travel(state.BrokeDown, progress{place: t.At, depth: beyond})
	case t.SeenAtSignal():
		d.travel(state.BrokeDown, progress{place: t.Seen, depth: before})
	default:
		d.travel(state.BrokeDown, progress{place: cmp.Or(t.Seen, t.At), depth: beyond})
	}
}

func reportOf(kind state.ReportKind) func(*decision) {
	return func(d *decision) {
		t, place := d.train(), d.Line.Place(d.cmd.Place("at"))
		endOfLine := d.Line.Onward(place.ID, t.Direction) == nil
		knownToStand := t.StandsAt(place.ID) && (kind != state.Passed || endOfLine)
		knownToHavePassed := kind == state.Passed && t.At == place.ID && t.Status != state.Standing
		switch {
		case knownToStand, knownToHavePassed:
			d.repeated(kind, place.ID)
		case t.StandsAt(place.ID):
			d.travel(state.Departed, progress{place: place.ID, depth: beyond})
		case kind == state.StoppedAt:
			d.travel(kind, progress{place: place.ID, depth: before})
		case kind == state.Arrived && place.Kind != line.Halt:
			d.travel(state.Arrived, progress{place: place.ID, depth: inside})
		default:
			d.travel(state.Passed, progress{place: place.ID, depth: beyond})
		}
	}
}

func (d *decision) repeated(kind state.ReportKind, place line.PlaceID) {
	t := d.train()
	d.emit(&state.Reported{Train: t.Number, Kind: kind, Place: place, Repeated: true})
	d.notice(reason.Repeated, state.Detail{Train: t.Number, Place: t.At})
}

// A progress is how far a train is known to have got.
type progress struct {
	place line.PlaceID
	depth depth
}

type depth int

const (
	before depth = iota
	inside
	beyond
)

// travel records that the command's train has got somewhere, with all that this implies.
func (d *decision) travel(kind state.ReportKind, got progress) {
	if t := d.train(); d.cmd.Has(command.TimeKey) && len(t.Trail) > 0 && d.now()+state.Minute <= t.Since {
		d.fail(command.EarlierTime, d.cmd.Text(command.TimeKey), t.Since.In(d.Line.Location).Format("15:04"))
		return
	}
	if !d.pointTowards(got) {
		return
	}
	// No train passes the end of the line, whichever way it turns out to have gone.
	if kind == state.Passed && d.Line.Onward(got.place, d.train().Direction) == nil {
		kind, got.depth = state.Arrived, inside
	}
	was := d.train()
	var last state.Leg
	lawful := true
	for i := 0; i == 0 || !d.endsWithin(last, got); i++ {
		if i == len(d.train().Legs) {
			lawful = d.extend(got) && lawful
		}
		last = d.train().Legs[i]
		lawful = d.useLeg(last, kind, got) && lawful
	}
	t := d.train()
	event := &state.Reported{
		Train: t.Number, Kind: kind, Place: got.place, Leg: last.Hop, Km: d.cmd.Text("km"),
		OnSight: d.cmd.Yes("on-sight"),
	}
	if kind == state.BrokeDown && t.Status == state.Disabled {
		event.Km = cmp.Or(event.Km, t.Km)
	}
	if kind == state.Departed || kind == state.BrokeDown {
		event.Place = t.At
	}
	into := t.LegTo(got.place)
	if into != nil && (kind == state.Arrived || kind == state.Passed) {
		event.Ended, event.Track = into.Hop, cmp.Or(into.Track, d.ReceptionTrack(t, d.Line.Place(got.place)))
		travelled := state.Travelling(t, d.Line.Route(into.From, into.To))
		event.ReportedBack = d.Rule(line.ArrivalReportRule, travelled) != nil
	} else if kind == state.Arrived {
		event.Track = d.TrackComeInOn(t, last.Hop, d.Line.Place(got.place))
	}
	// It may have come in on an authority that is no longer recorded, and so on any track.
	mayBeOnAnyTrack := len(t.Doubt) > 0 && into != nil && into.Strayed
	if mayBeOnAnyTrack && kind == state.Arrived && !d.Line.Place(got.place).Sprung() {
		event.Track = ""
	}
	d.emit(event)

	moved := kind != state.StoppedAt && kind != state.BrokeDown
	if !lawful {
		detail := state.Detail{Train: t.Number, From: last.From, Place: last.To, Phone: d.PhoneOf(t)}
		d.alarm(state.Because(reason.NoAuthority, detail))
		d.orderToStopAgain(d.train())
	} else if moved && was.Stopped() && !d.train().Stopped() {
		d.alarm(state.Because(reason.MovedWhileStopped, state.Detail{Train: t.Number, Phone: d.PhoneOf(t)}))
		d.orderToStop(d.train())
	}
	d.afterReport(t, event)
}

// endsWithin reports whether a train that has got this far is still on the leg.
func (d *decision) endsWithin(leg state.Leg, got progress) bool {
	if got.place == leg.To {
		return got.depth != beyond
	}
	return d.Line.Route(leg.From, leg.To).Has(got.place)
}

// pointTowards turns a train that is reported where its run does not lead.
func (d *decision) pointTowards(got progress) bool {
	t := d.train()
	from := t.At
	if got.place == from && got.depth == beyond {
		if len(t.Legs) == 0 && t.Finished() && d.Line.Onward(from, t.Direction) == nil {
			d.emit(&state.Turned{Train: t.Number, From: from, To: d.Line.Onward(from, t.Direction.Reversed()).ID})
		}
		return true
	}
	if got.place == from { // It is back where it set out from.
		from = t.Legs[0].To
	} else if d.liesAhead(t, got.place) {
		return true
	}
	way := d.Line.Route(from, got.place)
	if way == nil {
		return d.fail(command.NoWay, string(got.place), string(from))
	}
	to := way.To
	if !to.EndsLegs() {
		to = d.Line.Onward(to.ID, way.Direction)
		if to == nil {
			return d.fail(command.NoWay, string(got.place), string(from))
		}
	}
	d.emit(&state.Turned{Train: t.Number, From: from, To: to.ID})
	return true
}

// liesAhead reports whether a place is on the rest of a train's run, or beyond its end in the same direction.
func (d *decision) liesAhead(t *state.Train, place line.PlaceID) bool {
	run := d.Line.Route(t.At, t.To)
	onItsRun := run != nil && run.Has(place)
	return onItsRun || d.Line.Leads(t.To, place, t.Direction)
}

// extend gives a train the next leg because it is on it, and reports whether the rules allowed that.
func (d *decision) extend(got progress) bool {
	t := d.train()
	route := d.NextRoute(t, t.End())
	overran := route == nil
	if overran {
		overrun := *t
		overrun.To = d.Line.Onward(t.End(), t.Direction).ID
		if place := d.Line.Place(got.place); d.Line.Leads(t.End(), got.place, t.Direction) {
			overrun.To = cmp.Or(d.Line.Onward(got.place, t.Direction), place).ID
		}
		route = d.NextRoute(&overrun, t.End())
	}
	hop := state.Hop{From: route.From.ID, To: route.To.ID}
	if !overran && d.Rule(line.UnaskedReturnRule, state.Travelling(t, route)) != nil {
		d.emit(&state.Authorised{Train: t.Number, Hop: hop, Extent: state.ToSignal, Unasked: true})
		return true
	}
	d.emit(&state.Strayed{Train: t.Number, Hop: hop, Track: d.ReceptionTrack(t, route.To)})
	return false
}

// useLeg holds one leg against how far the train has got, and reports whether it was allowed that far.
func (d *decision) useLeg(leg state.Leg, kind state.ReportKind, got progress) bool {
	t := d.train()
	if leg.Left == 0 {
		d.keepOrder(t, leg)
	}
	d.checkLatePermission(t, leg, kind, got)
	atEnd := got.place == leg.To
	enters := !d.endsWithin(leg, got) || atEnd && got.depth != before
	brokeDownOnLeg := kind == state.BrokeDown && leg.Left != 0
	if leg.Strayed || brokeDownOnLeg { // The report shows no new movement beyond an authority.
		return true
	}
	// A rescue engine may go only as far as its disabled train, never to the end of the leg.
	passedCasualty := leg.Rescuing && (enters || atEnd)
	if leg.Valid() && !passedCasualty {
		if !enters || leg.Authority == state.Into {
			return true
		}
		if kind == state.Arrived && atEnd && d.entersOnSight(t, leg) {
			return true
		}
	}
	track := cmp.Or(leg.Track, d.ReceptionTrack(t, d.Line.Place(leg.To)))
	d.emit(&state.Strayed{Train: t.Number, Hop: leg.Hop, Track: track})
	return false
}

// entersOnSight reports whether the train may claim to have seen the first of
// its meet standing, and its own track free.
func (d *decision) entersOnSight(t *state.Train, leg state.Leg) bool {
	if !d.cmd.Yes("on-sight") || d.Rule(line.OnSightRule, state.Situation{Train: t, Place: leg.To}) == nil {
		return false
	}
	firsts := rules.EntersBefore(d.State, t, leg.To)
	entry := &rules.Move{Train: t, Route: d.Line.Route(leg.From, leg.To), Leg: leg, Extent: state.Into}
	standsThere := func(first *state.Train) bool { return first.StandsAt(leg.To) }
	isStillOut := func(first *state.Train) bool { return !d.Reached(first, leg.To) }
	firstsAreIn := slices.ContainsFunc(firsts, standsThere) && !slices.ContainsFunc(firsts, isStillOut)
	doorsClosed := len(rules.DoorsClosed(d.State, entry)) == 0
	trackFree := d.TrackHolder(leg.To, d.ReceptionTrack(t, d.Line.Place(leg.To)), t.Number) == nil
	return firstsAreIn && doorsClosed && trackFree
}
