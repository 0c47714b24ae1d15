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

func (d *decision) afterReport(t *state.Train, event *state.Reported) {
	fire := func(on line.Trigger, hop state.Hop) {
		detail := state.Detail{
			Train: t.Number, From: hop.From, Place: hop.To, Km: event.Km, Speed: t.Speed, Time: d.now(),
		}
		d.trigger(on, state.Travelling(t, d.Line.Route(hop.From, hop.To)), detail)
	}
	if event.Ended.To != "" {
		fire(line.OnArrival, event.Ended)
		d.warnOfPassingOrder(t, event.Ended)
	}
	if leg := t.LegTo(event.Leg.To); leg.Left == 0 && event.Kind != state.Arrived {
		fire(line.OnDeparture, event.Leg)
		d.afterLeaving(cmp.Or(d.before.Train(t.Number), t))
	}
	d.checkStart(t)
	if was := d.before.Train(t.Number); was != nil && was.Status == state.Standing {
		d.checkLeftBehind(was)
	}
	if event.Kind == state.BrokeDown {
		fire(line.OnDisabled, event.Leg)
		d.checkKm(t, event)
		d.checkRescue(t, event.Km)
		if last := t.Legs[len(t.Legs)-1]; event.Km == "" && last.To != event.Leg.To && last.Authority != state.None {
			d.notice(reason.MayBeBeyond, state.Detail{Train: t.Number, Place: event.Leg.To})
		}
	}
}

// afterLeaving looks at a train as it was before it left.
func (d *decision) afterLeaving(t *state.Train) {
	detail := state.Detail{Train: t.Number, Phone: d.PhoneOf(t)}
	if len(rules.Owed(d.before, t)) > 0 {
		d.notice(reason.OrderOwed, detail)
	}
	if d.Emergency != 0 && d.now() >= d.Emergency {
		d.alarm(state.Because(reason.MovedWhileHeld, detail))
		d.orderToStop(d.train())
	}
}

// checkLeftBehind sounds the alarm for a train that goes on, with the authority
// that it came by, before its shunting has been put in order.
func (d *decision) checkLeftBehind(t *state.Train) {
	detail := state.Detail{Train: t.Number, Place: t.At, Phone: d.PhoneOf(t)}
	if slices.ContainsFunc(d.Releases, func(r state.Release) bool { return r.Place == t.At }) {
		d.alarm(state.Because(reason.LeftUnlocked, detail))
	}
	if t.Unsecured {
		d.alarm(state.Because(reason.LeftUnsecured, detail))
	}
}

// checkKm warns of a position that is not on the train's way. A rescue engine would not find the train there.
func (d *decision) checkKm(t *state.Train, event *state.Reported) {
	km, err := line.ParseKm(event.Km)
	way := d.Ahead(t, event.Leg)
	includesKm := func(s *line.Section) bool { return s.Start <= km && km <= s.End }
	if err == nil && !slices.ContainsFunc(way.Sections, includesKm) {
		d.notice(reason.KmOutside, state.Detail{Train: t.Number, Km: event.Km, Stretch: way.Stretch()})
	}
}

// checkLatePermission sounds the alarm as a train that left without permission passes its last chance of getting it.
func (d *decision) checkLatePermission(t *state.Train, leg state.Leg, kind state.ReportKind, got progress) {
	rule := d.Rule(line.LateRule, state.Travelling(t, d.Line.Route(leg.From, leg.To)))
	if rule == nil || leg.Permission != state.None || kind == state.BrokeDown {
		return
	}
	mayStandThere := t.At == rule.Place && (t.Status == state.Standing || t.Status == state.Disabled)
	wasPast := d.HasComeTo(t, rule.Place) && !mayStandThere
	isPast := got == progress{place: rule.Place, depth: beyond} || d.Line.Leads(rule.Place, got.place, t.Direction)
	if isPast && !wasPast {
		detail := state.Detail{Train: t.Number, From: rule.Place, Place: leg.To, Phone: d.PhoneOf(t)}
		d.alarm(state.Under(rule, reason.PassedUnasked, detail))
		d.raise(state.Duty{
			Kind: line.StopTrain, Clause: rule.Clause, Detail: state.Detail{Train: t.Number, Phone: d.PhoneOf(t)},
		})
	}
}

// checkStart holds each leg that a report shows to have been entered against the time of that report.
func (d *decision) checkStart(was *state.Train) {
	for _, leg := range was.Legs {
		now := d.train().LegTo(leg.To)
		stillToEnter := now != nil && now.Left == 0
		if leg.Left != 0 || !leg.Valid() || stillToEnter {
			continue
		}
		detail := state.Detail{Train: was.Number, From: leg.From, Place: leg.To, Phone: d.PhoneOf(was)}
		if d.now()+state.Minute <= leg.Given && d.cmd.Has(command.TimeKey) {
			detail.Time, detail.Until = d.now(), leg.Given
			d.alarm(state.Because(reason.LeftTooEarly, detail))
		}
		m := &rules.Move{Train: was, Route: d.Line.Route(leg.From, leg.To), Had: leg, Leg: leg, Now: d.now()}
		// Only a departure says when it left. Any other report may be made long after a start in good time.
		for _, lapsed := range rules.Lapsed(d.State, m) {
			if d.cmd.Verb == "depart" {
				d.alarm(state.Finding{Reason: lapses[lapsed.Reason], Clause: lapsed.Clause, Detail: detail})
				d.orderToStop(d.train())
			}
		}
	}
}

// lapses gives the alarm for a train that leaves when a rule no longer lets it.
var lapses = map[reason.Reason]reason.Reason{
	reason.Night: reason.LeftAtNight, reason.NoTrackReport: reason.LeftUnreported,
}
