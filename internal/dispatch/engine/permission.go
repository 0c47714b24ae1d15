package engine

import (
	"cmp"

	"mehet/internal/base/spelling"
	"mehet/internal/dispatch/reason"
	"mehet/internal/dispatch/rules"
	"mehet/internal/dispatch/state"
	"mehet/internal/line"
)

// askedFor returns the place that an answer without to= is about.
func askedFor(s *state.State, t *state.Train) line.PlaceID {
	if t.Asked != nil {
		return t.Asked.To
	}
	for _, leg := range t.Legs {
		lacksPermission := leg.Permission == state.None && state.NeedsPermission(s.Line.Route(leg.From, leg.To))
		if lacksPermission || leg.Authority == state.None {
			return leg.To
		}
	}
	if route := s.NextRoute(t, t.End()); route != nil {
		return route.To.ID
	}
	return t.End()
}

// exchange plans the move of each train that the command names. It returns no
// moves, having refused or failed, if any of them has no such leg.
func (d *decision) exchange() (state.Exchange, []*rules.Move) {
	exchange := state.Exchange{
		Witness: d.cmd.Text("witness"), Countersign: d.cmd.Text("countersign"), Heard: d.cmd.Text("name"),
	}
	var moves []*rules.Move
	var fellows []state.Number
	for _, subject := range d.cmd.Subjects {
		t := d.Train(state.Number(subject.Value))
		fellows = append(fellows, t.Number)
		m := d.plan(t, cmp.Or(d.cmd.Place("to"), askedFor(d.State, t)), rules.AsPermission)
		if m == nil {
			continue
		}
		m.Leg.Expected = d.nearest(subject.Time)
		if t.Asked != nil && m.Leg.Expected == 0 {
			m.Leg.Expected = t.Asked.Expected
		}
		moves = append(moves, m)
		exchange.Hop = moves[0].Leg.Hop
		exchange.Passages = append(exchange.Passages, passageOf(m))
	}
	if len(moves) < len(fellows) {
		if len(fellows) > 1 {
			d.refuse(state.Because(reason.BatchMixed, state.Detail{}))
		}
		return exchange, nil
	}
	for _, m := range moves {
		m.Fellows = fellows
	}
	return exchange, moves
}

func passageOf(m *rules.Move) state.Passage {
	t := m.Train
	passage := state.Passage{
		Train: t.Number, Expected: m.Leg.Expected, Phone: t.Phone, Track: m.Leg.Track, Order: t.ShuntOrder,
	}
	if t.QuotesLength() {
		passage.Length = t.Length
	}
	return passage
}

func ask(d *decision) {
	exchange, moves := d.exchange()
	d.refuse(rules.BatchObstacles(d.State, moves)...)
	for _, m := range moves {
		d.refuse(rules.NotTooEarly(d.State, m)...)
		if rule := d.Rule(line.CheckinRule, m.Here()); rule != nil && rule.Asking {
			d.refuse(rules.CheckedIn(d.State, m)...)
		}
	}
	if moves != nil && !d.refuse() {
		d.emit(&state.Asked{Exchange: exchange})
	}
}

func permit(d *decision) {
	exchange, moves := d.exchange()
	if moves == nil {
		return
	}
	first := moves[0]
	event := &state.Permitted{
		Exchange: exchange, Extent: first.Extent, WithQuestion: d.cmd.Has("to"), Holder: d.holder(),
		Alone: d.PermissionAlone(first.Train, first.Route), After: rules.LastOpposing(d.State, first),
	}
	if d.request.Caller != nil && first.Train.Asked != nil && first.Train.Asked.To == exchange.To {
		event.WithQuestion = false // It has been put already, by whoever asked.
	}
	d.refuse(rules.BatchObstacles(d.State, moves)...)
	d.refuseOwnSignature(first)
	// Each train is examined with those before it in the exchange already permitted.
	trial := *d.State
	for i, m := range moves {
		cutShort := m.Had.Left != 0 && m.Had.Authority == state.Into && !m.Enters()
		if event.Alone && cutShort && !m.Train.Stopped() && d.OvertakenBy(m.Train) == nil {
			d.refuse(state.Because(reason.UnderWay, m.Detail()))
		}
		d.refuse(rules.Examine(&trial, m)...)
		if event.Alone { // No authority follows that could wait for the order.
			d.refuse(rules.OrdersDelivered(&trial, m)...)
		}
		if m.Leg.Hop != exchange.Hop {
			return // The batch has been refused for that.
		}
		if i+1 < len(moves) {
			single := *event
			single.Passages = exchange.Passages[i : i+1]
			trial.Record(&single, d.entry)
		}
	}
	d.emit(event)
	d.ifAccepted(func() {
		for _, m := range moves {
			d.triggerFor(line.OnPermission, m)
			if event.Alone && m.Had.Authority == state.None {
				d.triggerFor(line.OnAuthority, m)
			}
			if len(moves) > 1 && m.Leg.Expected == 0 {
				d.notice(reason.BatchUntimed, m.Detail())
			}
			d.warn(m)
		}
	})
}

func (d *decision) refuseOwnSignature(m *rules.Move) {
	signer := d.ShiftAt(cmp.Or(d.request.Desk, m.Route.To.Desk)).Holder
	if signer != "" && spelling.Same(signer, d.cmd.Text("countersign")) {
		d.refuse(state.Because(reason.OwnSignature, state.Detail{Person: signer}))
	}
}

func deny(d *decision) {
	exchange, moves := d.exchange()
	for _, m := range moves {
		d.refuse(rules.Countersigned(d.State, m)...)
		if m.Had.Permission != state.None {
			d.refuse(state.Because(reason.AlreadyGiven, m.Detail()))
		}
		if m.Leg.To != exchange.To || m.Leg.From != exchange.From {
			d.refuse(state.Because(reason.BatchMixed, state.Detail{}))
		}
	}
	if moves == nil || d.refuse() {
		return
	}
	d.emit(&state.Denied{Exchange: exchange, Reason: d.cmd.Text("reason")})
	for _, m := range moves {
		// A train that is beyond the place where a denial would have it wait is stopped where it is.
		place, later := d.PermissionBefore(m.Train, m.Route)
		if later && d.HasComeTo(m.Train, place) && !m.Train.StandsAt(place) {
			d.orderToStop(d.Train(m.Train.Number))
		} else {
			d.triggerFor(line.OnDenial, m)
		}
	}
}
