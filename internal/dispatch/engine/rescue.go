package engine

import (
	"slices"

	"mehet/internal/command"
	"mehet/internal/dispatch/rules"
	"mehet/internal/dispatch/state"
	"mehet/internal/line"
	"mehet/internal/reason"
	"mehet/internal/slice"
)

func staysPut(s *state.State, t *state.Train) state.Finding {
	if engine := s.Rescuer(t); engine != nil {
		return state.Because(reason.RescueSent, state.Detail{Train: t.Number, Other: engine.Number})
	}
	return state.Because(reason.StandsDisabled, state.Detail{Train: t.Number})
}

func rescue(d *decision) {
	engine, casualty := d.train(), d.Train(state.Number(d.cmd.Text("for")))
	detail := state.Detail{Train: engine.Number, Other: casualty.Number, Km: casualty.Km}
	route := d.NextRoute(engine, engine.At)
	switch {
	case casualty.Status != state.Disabled:
		d.refuse(state.Because(reason.NotDisabled, detail))
	case engine.Halted && d.Rescuer(casualty) == engine && engine.Status != state.Disabled && engine.Legs[0].Valid():
		d.sendAgain(engine, casualty)
		return
	case d.Rescuer(casualty) != nil:
		d.refuse(staysPut(d.State, casualty))
	case len(engine.Legs) > 0:
		d.refuse(state.Because(reason.AlreadyGiven, state.Detail{Train: engine.Number, Place: engine.End()}))
	case route == nil || d.InSiding(engine) || !rules.Reaches(d.State, route, casualty):
		d.refuse(state.Because(reason.NotTowards, detail))
	}
	if d.refuse() {
		return
	}
	m := &rules.Move{Train: engine, Route: route, Extent: state.ToSignal, Now: d.now(), Grant: rules.AsAuthority, Command: d.cmd}
	// The engine takes the track that the disabled train is on, wrong or not.
	m.Leg = state.Leg{Hop: alongside(casualty.Current().Hop, route, casualty.Direction), With: casualty.Number, Rescuing: true}
	m.Convoy = state.NumbersOf(d.CoupledTo(casualty))
	if d.refuse(rules.ObstaclesTo(d.State, m, rules.WayChecks, rules.RescueChecks)...) {
		return
	}
	detail.From, detail.Place = route.From.ID, route.To.ID
	d.issue(engine, rescueOrder(d.State, m, detail), state.ByHand)
	d.emit(&state.RescueSent{Train: engine.Number, For: casualty.Number, Hop: m.Leg.Hop})
	d.triggerFor(line.OnAuthority, m)
	if state.NeedsPermission(route) {
		detail.Party = string(route.To.Desk)
		d.raise(state.Duty{Kind: state.TellOfRescue, Detail: detail})
	}
}

// sendAgain lets a rescue engine that was ordered to stop go on, under the written order that it has.
func (d *decision) sendAgain(engine, casualty *state.Train) {
	leg := engine.Legs[len(engine.Legs)-1]
	m := &rules.Move{Train: engine, Route: d.Line.Route(leg.From, leg.To), Had: leg, Leg: leg, Extent: state.ToSignal, Now: d.now(), Grant: rules.AsAuthority, Command: d.cmd}
	m.Convoy = state.NumbersOf(d.CoupledTo(casualty))
	if !d.refuse(rules.ObstaclesTo(d.State, m, rules.WayChecks, []rules.Check{rules.SectionsClear, rules.NoClosure})...) {
		d.emit(&state.RescueSent{Train: engine.Number, For: casualty.Number, Hop: leg.Hop})
		d.emit(&state.Said{Formula: "rescue-order", Detail: state.Detail{Train: engine.Number, Other: casualty.Number, Km: casualty.Km, From: leg.From, Place: leg.To}})
	}
}

func rescueOrder(s *state.State, m *rules.Move, detail state.Detail) []state.Part {
	parts := slice.Without(rules.DueNow(s, m.Train), func(part state.Part) bool { return part.Routine })
	parts = slice.With(parts, state.Part{Key: "rescue", Formula: "rescue-order", Detail: detail})
	if m.Leg.Wrong {
		parts = append(parts, state.Part{Key: "rescue wrong", Formula: "rescue-wrong-track"})
	}
	if m.Leg.Cross != "" {
		parts = append(parts, state.Part{Key: "rescue cross", Formula: "rescue-crossover", Detail: state.Detail{Place: m.Leg.Cross}})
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
	trains := d.stranded(d.train())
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
	m := &rules.Move{Train: &headed, Route: route, Had: state.Leg{Left: leg.Left}, Leg: state.Leg{Hop: hop, Rank: d.RankHeadedFor(lead, hop), Left: leg.Left}, Extent: state.Into, Now: d.now(), Grant: rules.AsRecovery, Command: d.cmd}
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
	if d.refuse(rules.ObstaclesTo(d.State, m, rules.WayChecks, rules.RecoveryChecks, rules.EntryChecks)...) {
		return
	}
	d.emit(&state.Recovered{Trains: state.NumbersOf(trains), Hop: hop, Consents: d.cmd.List("consent")})
	for _, t := range trains {
		event := d.authorityFor(m)
		event.Train = t.Number
		d.emit(event)
	}
	d.triggerFor(line.OnAuthority, m)
	d.warnOfLockIn(d.Train(lead.Number), hop.To)
	// The flagmen were declared for the run out, not for this one.
	for _, unconfirmed := range rules.Unconfirmed(d.State, m, line.Flagmen, route.Direction == lead.Direction) {
		unconfirmed.Reason = reason.FlagmenAgain
		d.notices = append(d.notices, unconfirmed)
	}
}

// hasJoined reports whether a rescue engine has been reported onto the disabled train's own leg.
// One that comes off another branch is not known to have left that until it is reported past the junction.
func hasJoined(s *state.State, engine, casualty *state.Train) bool {
	leg, theirs := engine.Current(), casualty.Current()
	return leg != nil && slices.Contains(s.Line.Route(theirs.From, theirs.To).Sections, s.Ahead(engine, leg.Hop).Sections[0])
}

// stranded returns the train with its convoy and rescue engine, the disabled
// one first, if they may be told to go either way.
func (d *decision) stranded(t *state.Train) []*state.Train {
	leg := t.Current()
	if leg == nil {
		d.refuse(state.Because(reason.NotOnOpenLine, state.Detail{Train: t.Number}))
		return nil
	}
	if casualty, ok := slice.Find(d.Members(leg.Convoy), func(other *state.Train) bool { return other.Status == state.Disabled && d.Rescuer(other) == t }); ok {
		t = casualty
	}
	switch engine := d.Rescuer(t); {
	case engine != nil && (!hasJoined(d.State, engine, t) || t.Status != state.Disabled):
		d.refuse(staysPut(d.State, t))
	case engine != nil:
		return append(d.CoupledTo(t), engine)
	case t.Status == state.Running && t.Kind != line.Works && !leg.Rescuing:
		d.refuse(state.Because(reason.UnderWay, state.Detail{Train: t.Number}))
	}
	return d.CoupledTo(t)
}
