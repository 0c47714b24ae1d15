package engine

import (
	"cmp"
	"slices"

	"mehet/internal/command"
	"mehet/internal/line"
	"mehet/internal/reason"
)

// A report is never refused: it happened. If it contradicts what was allowed,
// the train is given the track that it may be on, and the alarm sounds.

func depart(d *decision) {
	t := d.train()
	switch {
	case t.Status == Running:
		d.repeated(Departed, t.At)
	case t.seenAtSignal():
		d.travel(Departed, progress{t.Seen, inside})
	default:
		d.travel(Departed, progress{cmp.Or(t.Seen, t.At), beyond})
		d.warnOfOvertaking(t.Number)
	}
}

func (d *decision) warnOfOvertaking(left Number) {
	for _, other := range d.Trains {
		if first := d.OvertakenBy(other); first != nil && first.Number == left {
			d.notice(reason.LeftFirst, Detail{Train: left, Other: other.Number, Place: other.Legs[0].To})
		}
	}
}

func failed(d *decision) {
	switch t := d.train(); {
	case t.Status == Standing:
		d.travel(BrokeDown, progress{t.At, beyond})
	case t.seenAtSignal():
		d.travel(BrokeDown, progress{t.Seen, before})
	default:
		d.travel(BrokeDown, progress{cmp.Or(t.Seen, t.At), beyond})
	}
}

// seenAtSignal reports whether a train has been at the entry signal of a station
// that it has yet to arrive at: whatever it does next, it is not beyond that station.
func (t *Train) seenAtSignal() bool { return t.LegTo(t.Seen) != nil }

func reportOf(kind ReportKind) func(*decision) {
	return func(d *decision) {
		t, place := d.train(), d.Line.Place(d.cmd.Place("at"))
		endOfLine := d.Line.Onward(place.ID, t.Direction) == nil
		switch {
		case t.StandsAt(place.ID) && (kind != Passed || endOfLine), kind == Passed && t.At == place.ID && t.Status != Standing:
			d.repeated(kind, place.ID)
		case t.StandsAt(place.ID):
			d.travel(Departed, progress{place.ID, beyond})
		case kind == StoppedAt:
			d.travel(kind, progress{place.ID, before})
		case kind == Arrived && place.Kind != line.Halt:
			d.travel(Arrived, progress{place.ID, inside})
		default:
			d.travel(Passed, progress{place.ID, beyond})
		}
	}
}

func (d *decision) repeated(kind ReportKind, place line.PlaceID) {
	t := d.train()
	d.emit(&Reported{Train: t.Number, Kind: kind, Place: place, Repeated: true})
	d.notice(reason.Repeated, Detail{Train: t.Number, Place: t.At})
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
func (d *decision) travel(kind ReportKind, got progress) {
	if t := d.train(); d.cmd.Has(command.TimeKey) && len(t.Trail) > 0 && d.now()+Minute <= t.Since {
		d.fail(command.EarlierTime, d.cmd.Text(command.TimeKey), t.Since.In(d.Line.Location).Format("15:04"))
		return
	}
	if !d.pointTowards(got) {
		return
	}
	// No train passes the end of the line, whichever way it turns out to have gone.
	if kind == Passed && d.Line.Onward(got.place, d.train().Direction) == nil {
		kind, got.depth = Arrived, inside
	}
	var last Leg
	lawful := true
	for i := 0; i == 0 || !d.endsWithin(last, got); i++ {
		if i == len(d.train().Legs) {
			lawful = d.extend(got) && lawful
		}
		last = d.train().Legs[i]
		lawful = d.useLeg(last, kind, got) && lawful
	}
	t := d.train()
	event := &Reported{Train: t.Number, Kind: kind, Place: got.place, Leg: last.Hop, Km: d.cmd.Text("km"), OnSight: d.cmd.Yes("on-sight")}
	if kind == Departed || kind == BrokeDown {
		event.Place = t.At
	}
	into := t.LegTo(got.place)
	if into != nil && (kind == Arrived || kind == Passed) {
		event.Ended, event.Track = into.Hop, cmp.Or(into.Track, d.receptionTrack(t, d.Line.Place(got.place)))
		event.ReportedBack = d.rule(line.ArrivalReportRule, travelling(t, d.Line.Route(into.From, into.To))) != nil
	} else if kind == Arrived {
		event.Track = d.trackComeInOn(t, last.Hop, d.Line.Place(got.place))
	}
	d.emit(event)
	if !lawful {
		d.alarm(because(reason.NoAuthority, Detail{Train: t.Number, From: last.From, Place: last.To, Phone: t.Phone}))
		d.orderToStop(d.train())
	}
	d.afterReport(t, event)
}

func (d *decision) afterReport(t *Train, event *Reported) {
	fire := func(on line.Trigger, hop Hop) {
		detail := Detail{Train: t.Number, From: hop.From, Place: hop.To, Km: event.Km, Speed: t.Speed, Time: d.now()}
		d.trigger(on, travelling(t, d.Line.Route(hop.From, hop.To)), detail)
	}
	if event.Ended.To != "" {
		fire(line.OnArrival, event.Ended)
	}
	if leg := t.LegTo(event.Leg.To); leg.Left == 0 && event.Kind != Arrived {
		fire(line.OnDeparture, event.Leg)
		d.afterLeaving(d.before.Train(t.Number))
	}
	if was := d.before.Train(t.Number); was.Status == Standing {
		d.checkLeftBehind(was)
	}
	if event.Kind == BrokeDown {
		fire(line.OnDisabled, event.Leg)
		d.checkKm(t, event)
		if last := t.Legs[len(t.Legs)-1]; event.Km == "" && last.To != event.Leg.To && last.Authority != None {
			d.notice(reason.MayBeBeyond, Detail{Train: t.Number, Place: event.Leg.To})
		}
	}
	d.raiseClashes()
}

// afterLeaving looks at a train as it was before it left.
func (d *decision) afterLeaving(t *Train) {
	detail := Detail{Train: t.Number, Phone: d.PhoneOf(t)}
	if len(d.before.Owed(t)) > 0 {
		d.notice(reason.OrderOwed, detail)
	}
	if d.Emergency != 0 && d.now() >= d.Emergency {
		d.alarm(because(reason.MovedWhileHeld, detail))
		d.orderToStop(d.train())
	}
}

// checkLeftBehind sounds the alarm for a train that goes on, with the authority
// that it came by, before its shunting has been put in order.
func (d *decision) checkLeftBehind(t *Train) {
	detail := Detail{Train: t.Number, Place: t.At, Phone: d.PhoneOf(t)}
	if slices.ContainsFunc(d.Releases, func(r Release) bool { return r.Place == t.At }) {
		d.alarm(because(reason.LeftUnlocked, detail))
	}
	if t.Unsecured {
		d.alarm(because(reason.LeftUnsecured, detail))
	}
}

// checkKm doubts a position that a rescue engine would be sent to in vain.
func (d *decision) checkKm(t *Train, event *Reported) {
	km, err := line.ParseKm(event.Km)
	way := d.Ahead(t, event.Leg)
	if err == nil && !slices.ContainsFunc(way.Sections, func(s *line.Section) bool { return s.Start <= km && km <= s.End }) {
		d.notice(reason.KmOutside, Detail{Train: t.Number, Km: event.Km, Stretch: way.Stretch()})
	}
}

// endsWithin reports whether a train that has got this far is still on the leg.
func (d *decision) endsWithin(leg Leg, got progress) bool {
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
			d.emit(&Turned{t.Number, from, d.Line.Onward(from, t.Direction.Reversed()).ID})
		}
		return true
	}
	if got.place == from { // It is back where it set out from.
		from = t.Legs[0].To
	} else if run := d.Line.Route(from, t.To); run != nil && run.Has(got.place) || d.Line.Leads(t.To, got.place, t.Direction) {
		return true
	}
	way := d.Line.Route(from, got.place)
	if way == nil {
		return d.fail(command.NoWay, string(got.place), string(from))
	}
	to := way.To
	if !to.EndsLegs() {
		if to = d.Line.Onward(to.ID, way.Direction); to == nil {
			return d.fail(command.NoWay, string(got.place), string(from))
		}
	}
	d.emit(&Turned{t.Number, from, to.ID})
	return true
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
	hop := Hop{From: route.From.ID, To: route.To.ID}
	if !overran && d.rule(line.UnaskedReturnRule, travelling(t, route)) != nil {
		d.emit(&Authorised{Train: t.Number, Hop: hop, Extent: ToSignal, Unasked: true})
		return true
	}
	d.emit(&Strayed{t.Number, hop, d.receptionTrack(t, route.To)})
	return false
}

// useLeg holds one leg against how far the train has got, and reports whether it was allowed that far.
func (d *decision) useLeg(leg Leg, kind ReportKind, got progress) bool {
	t := d.train()
	if leg.Left == 0 {
		d.keepOrder(t, leg)
	}
	d.checkLatePermission(t, leg, got)
	atEnd := got.place == leg.To
	enters := !d.endsWithin(leg, got) || atEnd && got.depth != before
	switch {
	case leg.Strayed, kind == BrokeDown && leg.Left != 0:
		return true
	case !leg.Valid(), leg.Rescuing && (enters || atEnd):
	case !enters, leg.Authority == Into, kind == Arrived && atEnd && d.entersOnSight(t, leg):
		return true
	}
	d.emit(&Strayed{t.Number, leg.Hop, cmp.Or(leg.Track, d.receptionTrack(t, d.Line.Place(leg.To)))})
	return false
}

// checkLatePermission sounds the alarm as a train that left without permission passes its last chance of getting it.
func (d *decision) checkLatePermission(t *Train, leg Leg, got progress) {
	rule := d.rule(line.LateRule, travelling(t, d.Line.Route(leg.From, leg.To)))
	if rule == nil || leg.Permission != None {
		return
	}
	wasPast := d.Reached(t, rule.Place) && !t.StandsAt(rule.Place) || d.Line.Leads(rule.Place, t.Seen, t.Direction)
	if isPast := got == (progress{rule.Place, beyond}) || d.Line.Leads(rule.Place, got.place, t.Direction); isPast && !wasPast {
		d.alarm(under(rule, reason.PassedUnasked, Detail{Train: t.Number, From: rule.Place, Place: leg.To, Phone: t.Phone}))
		d.raise(Duty{Kind: StopTrain, Clause: rule.Clause, Detail: Detail{Train: t.Number, Phone: t.Phone}})
	}
}

// entersOnSight reports whether the train may claim to have seen the first of
// its meet standing, and its own track free.
func (d *decision) entersOnSight(t *Train, leg Leg) bool {
	if !d.cmd.Yes("on-sight") || d.rule(line.OnSightRule, situation{train: t, place: leg.To}) == nil {
		return false
	}
	firsts := d.entersBefore(t, leg.To)
	entry := &Move{Train: t, Route: d.Line.Route(leg.From, leg.To), Leg: leg, Extent: Into}
	return len(doorsClosed(d.State, entry)) == 0 &&
		slices.ContainsFunc(firsts, func(first *Train) bool { return first.StandsAt(leg.To) }) &&
		!slices.ContainsFunc(firsts, func(first *Train) bool { return !d.Reached(first, leg.To) }) &&
		d.trackHolder(leg.To, d.receptionTrack(t, d.Line.Place(leg.To)), t.Number) == nil
}
