package engine

import (
	"slices"

	"mehet/internal/base/slice"
	"mehet/internal/dispatch/command"
	"mehet/internal/dispatch/guard"
	"mehet/internal/dispatch/reason"
	"mehet/internal/dispatch/rules"
	"mehet/internal/dispatch/state"
	"mehet/internal/line"
)

func disabledObstacle(s *state.State, t *state.Train) state.Finding {
	if engine := s.Rescuer(t); engine != nil {
		return state.Because(reason.RescueSent, state.Detail{Train: t.Number, Other: engine.Number})
	}
	return state.Because(reason.StandsDisabled, state.Detail{Train: t.Number})
}

// rescue sends an engine as far as a disabled train, or lets one go on that was ordered to stop.
func rescue(d *decision) {
	engine, casualty := d.train(), d.Train(state.Number(d.cmd.Text("for")))
	m := d.planRescue(engine, casualty)
	if m == nil {
		return
	}
	d.refuse(rules.Examine(d.State, m)...)
	detail := state.Detail{
		Train: engine.Number, Other: casualty.Number, Km: casualty.Km, From: m.Leg.From, Place: m.Leg.To,
	}
	sent := &state.RescueSent{Train: engine.Number, For: casualty.Number, Hop: m.Leg.Hop, Holder: d.holder()}
	if m.Had.Rescuing { // It has its written order.
		d.refuse(rules.OrdersDelivered(d.State, m)...)
		d.emit(sent)
		d.emit(&state.Said{Formula: "rescue-order", Detail: detail})
		return
	}
	signed := d.Rule(line.CountersignRule, m.Here()) != nil
	if signed {
		d.refuseOwnSignature(m)
		exchange := state.Exchange{
			Hop: m.Leg.Hop, Passages: []state.Passage{passageOf(m)}, Countersign: d.cmd.Text("countersign"),
		}
		d.emit(&state.Permitted{Exchange: exchange, Extent: state.ToSignal, WithQuestion: true, For: casualty.Number})
	}
	d.issue(engine, rescueOrder(d.State, m, detail), state.ByHand)
	d.emit(sent)
	d.ifAccepted(func() {
		d.triggerFor(line.OnAuthority, m)
		if state.NeedsPermission(m.Route) && !signed {
			detail.Party = string(m.Route.To.Desk)
			d.raise(state.Duty{Kind: line.TellOfRescue, Detail: detail})
		}
	})
}

// planRescue returns nil, having refused, if the engine cannot be sent to that train at all.
func (d *decision) planRescue(engine, casualty *state.Train) *rules.Move {
	detail := state.Detail{Train: engine.Number, Other: casualty.Number, Km: casualty.Km}
	m := &rules.Move{
		Train: engine, Route: d.NextRoute(engine, engine.At), Extent: state.ToSignal, Now: d.now(),
		Grant: rules.AsRescue, Command: d.cmd,
	}
	isHaltedOnItsWay := engine.Halted && d.Rescuer(casualty) == engine && engine.Status != state.Disabled
	switch {
	case casualty.Status != state.Disabled:
		d.refuse(state.Because(reason.NotDisabled, detail))
	case isHaltedOnItsWay && engine.Legs[0].Valid():
		m.Had, m.Leg = engine.Legs[0], engine.Legs[0]
		m.Route, m.Convoy = d.Line.Route(m.Leg.From, m.Leg.To), state.NumbersOf(d.CoupledTo(casualty))
		return m
	case d.Rescuer(casualty) != nil:
		d.refuse(disabledObstacle(d.State, casualty))
	case len(engine.Legs) > 0:
		d.refuse(state.Because(reason.AlreadyGiven, state.Detail{Train: engine.Number, Place: engine.End()}))
	case m.Route == nil || d.InSiding(engine) || !rules.Reaches(d.State, m.Route, casualty):
		d.refuse(state.Because(reason.NotTowards, detail))
	}
	if d.refuse() {
		return nil
	}
	// The engine takes the track that the disabled train is on, wrong or not.
	hop := alongside(casualty.Current().Hop, m.Route, casualty.Direction)
	m.Leg = state.Leg{Hop: hop, With: casualty.Number, Rescuing: true}
	m.Convoy = state.NumbersOf(d.CoupledTo(casualty))
	return m
}

func rescueOrder(s *state.State, m *rules.Move, detail state.Detail) []state.Part {
	parts := slice.Without(rules.DueNow(s, m.Train), func(part state.Part) bool { return part.Routine })
	parts = slice.With(parts, state.Part{Key: "rescue", Formula: "rescue-order", Detail: detail})
	if m.Leg.Wrong {
		parts = append(parts, state.Part{Key: "rescue wrong", Formula: "rescue-wrong-track"})
	}
	if m.Leg.Cross != "" {
		parts = append(parts, state.Part{
			Key: "rescue cross", Formula: "rescue-crossover", Detail: state.Detail{Place: m.Leg.Cross},
		})
	}
	return parts
}

// alongside returns the hop over a route that uses the same rails as another train's hop.
func alongside(hop state.Hop, route *line.Route, hopDirection line.Direction) state.Hop {
	same := state.Hop{From: route.From.ID, To: route.To.ID, Wrong: hop.Wrong, Cross: hop.Cross}
	if route.Direction != hopDirection && hop.Cross == "" && route.Double() {
		same.Wrong = !hop.Wrong
	}
	return same
}

// recoverTrain brings what stands on the open line to either end of its section.
func recoverTrain(d *decision) {
	trains := d.trainsToRecover(d.train())
	if d.refuse() {
		return
	}
	// The disabled train, if there is one, leads: the section is the one that it is in.
	lead := trains[0]
	leg := lead.Current()
	route := d.Line.Route(leg.From, leg.To)
	if to := d.cmd.Place("to"); to == leg.From {
		route = d.Line.Route(leg.To, leg.From)
	} else if to != leg.To {
		d.fail(command.WrongPlace, string(to), string(leg.From))
		return
	}
	headed := *lead
	hop := alongside(leg.Hop, route, lead.Direction)
	d.Head(&headed, hop)
	m := &rules.Move{
		Train: &headed, Route: route, Had: state.Leg{Left: leg.Left},
		Leg:    state.Leg{Hop: hop, Rank: d.RankHeadedFor(lead, hop), Left: leg.Left, OutOfTurn: leg.OutOfTurn},
		Extent: state.Into, Now: d.now(), Grant: rules.AsRecovery, Command: d.cmd,
	}
	if d.cmd.Has("limit") {
		m.Extent = state.ToSignal
	}
	if len(trains) > 1 {
		m.Leg.With, m.Convoy = trains[1].Number, state.NumbersOf(trains)
	}
	if !d.chooseTrack(m) {
		return
	}
	if state.NeedsPermission(route) && route.To.Staffed {
		d.needConsent(nil, route.Stretch(), string(route.To.Desk))
	}
	d.refuse(rules.Examine(d.State, m)...)
	stands := lead.Status == state.Standing && len(trains) == 1
	d.emit(&state.Recovered{
		Trains: state.NumbersOf(trains), Hop: hop, Consents: d.cmd.List("consent"), OnSight: d.sharesSection(lead),
		Stands: stands,
	})
	// Turned back, it may come to things that its crew had no need to know of.
	for _, t := range trains {
		if parts := rules.DueNow(d.State, d.Train(t.Number)); len(parts) > 0 {
			d.issue(d.Train(t.Number), parts, state.ByDictation)
		}
	}
	for _, t := range trains {
		event := d.authorityFor(m)
		event.Train = t.Number
		d.emit(event)
	}
	d.ifAccepted(func() {
		d.triggerFor(line.OnAuthority, m)
		d.warnOfLockIn(d.Train(lead.Number), hop.To)
		d.warnOfSlowSpots(d.Train(lead.Number), hop)
		// The flagmen were declared for the run out, not for this one.
		for _, rule := range d.Rules(line.ConfirmationRule, m.Here()) {
			if rule.Fact == line.Flagmen && route.Direction != lead.Direction {
				d.notices = append(d.notices, state.Under(rule, reason.FlagmenAgain, m.Detail()))
			}
		}
	})
}

// sharesSection reports whether another train may be on the track that a train is on.
func (d *decision) sharesSection(t *state.Train) bool {
	hazards := guard.HazardsOf(d.State, []guard.Party{guard.OfTrain(t.Number)})
	return slices.ContainsFunc(hazards, func(h guard.Hazard) bool {
		inside := h.Kind == guard.SharedTrack && h.Obstacle.Place != t.Current().To
		return h.Kind == guard.SharedSection || inside
	})
}

// hasJoined reports whether a rescue engine has been reported onto the disabled train's own leg.
// One that comes off another branch is not known to have left that until it is reported past the junction.
func hasJoined(s *state.State, engine, casualty *state.Train) bool {
	leg, theirs := engine.Current(), casualty.Current()
	if leg == nil {
		return false
	}
	return slices.Contains(s.Line.Route(theirs.From, theirs.To).Sections, s.Ahead(engine, leg.Hop).Sections[0])
}

// isCutOff reports whether a third train went onto the track after a disabled
// one and before the engine that follows it.
func isCutOff(s *state.State, engine, casualty *state.Train) bool {
	mine, theirs := engine.Current(), casualty.Current()
	return mine.Hop == theirs.Hop && slices.ContainsFunc(s.Trains, func(other *state.Train) bool {
		leg := other.Current()
		if leg == nil || leg.Hop != mine.Hop || leg.Convoy == theirs.Convoy {
			return false
		}
		return theirs.Rank < leg.Rank && leg.Rank < mine.Rank
	})
}

// trainsToRecover returns the train with its convoy and rescue engine, the disabled
// one first, if they may be told to go either way.
func (d *decision) trainsToRecover(t *state.Train) []*state.Train {
	leg := t.Current()
	if leg == nil {
		d.refuse(state.Because(reason.NotOnOpenLine, state.Detail{Train: t.Number}))
		return nil
	}
	casualty := d.Train(leg.With)
	goesToCasualty := leg.Rescuing && casualty != nil && casualty.Current() != nil
	if goesToCasualty && isCutOff(d.State, t, casualty) {
		return []*state.Train{t} // It cannot have reached its train, and is called back alone.
	}
	waitsForIt := func(other *state.Train) bool { return other.Status == state.Disabled && d.Rescuer(other) == t }
	if casualty, ok := slice.Find(d.Members(leg.Convoy), waitsForIt); ok {
		t = casualty
	}
	isMoving := t.Status == state.Running && !t.Stopped()
	switch engine := d.Rescuer(t); {
	case engine != nil && !mayBeCoupled(d.State, engine, t):
		d.refuse(disabledObstacle(d.State, t))
	case engine != nil:
		return append(d.CoupledTo(t), engine)
	case isMoving && t.Kind != line.Works && !leg.Rescuing:
		d.refuse(state.Because(reason.UnderWay, state.Detail{Train: t.Number}))
	}
	return d.CoupledTo(t)
}

// mayBeCoupled reports whether a rescue engine can have reached a train that is still disabled.
func mayBeCoupled(s *state.State, engine, casualty *state.Train) bool {
	return hasJoined(s, engine, casualty) && casualty.Status == state.Disabled && !isCutOff(s, engine, casualty)
}

// checkRescue stops an engine whose order names another position than the one that its disabled train has now reported.
func (d *decision) checkRescue(was *state.Train, km string) {
	if engine := d.Rescuer(d.Train(was.Number)); engine != nil && was.Km != "" && km != was.Km {
		detail := state.Detail{Train: engine.Number, Other: was.Number, Km: km}
		d.alarm(state.Because(reason.CasualtyElsewhere, detail))
		d.orderToStop(engine)
	}
}
