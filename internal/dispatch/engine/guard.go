package engine

import (
	"cmp"
	"slices"

	"mehet/internal/base/slice"
	"mehet/internal/dispatch/command"
	"mehet/internal/dispatch/guard"
	"mehet/internal/dispatch/reason"
	"mehet/internal/dispatch/rules"
	"mehet/internal/dispatch/state"
	"mehet/internal/line"
)

// run carries a command out. Whatever its verb, the state that it leaves then passes the guard.
func (d *decision) run() {
	d.verb.handle(d)
	if d.problem == nil && len(d.obstacles) == 0 && d.cmd.Has(command.TimeKey) {
		d.failIfEndsTooEarly()
	}
	if d.problem != nil {
		return
	}

	granted := d.grantees()
	if granted != nil {
		d.refuseUnsafe(granted)
	}
	if d.verb.Effect == Chooses {
		d.refuseNewHazards()
	}
	if len(d.obstacles) > 0 || d.problem != nil {
		return
	}
	for _, follow := range d.afterwards {
		follow()
	}
	// With a rule switched off, an unsafe grant raises no alarm, so that the accident it leads to can be shown.
	if len(d.entry.Events) > 0 && (granted == nil || d.request.Without == "") {
		d.answerHazards(granted)
	}
}

// ifAccepted puts off what follows from a grant until the guard has passed it.
func (d *decision) ifAccepted(follow func()) { d.afterwards = append(d.afterwards, follow) }

// grantees returns the parties that the entry lets move, or lets onto the track.
// They are read from the events, so no handler can forget one.
func (d *decision) grantees() (parties []guard.Party) {
	for _, event := range d.entry.Events {
		switch e := event.(type) {
		case *state.Permitted:
			for _, passage := range e.Passages {
				parties = append(parties, guard.OfTrain(passage.Train))
			}
		case *state.Authorised:
			if !e.Unasked {
				parties = append(parties, guard.OfTrain(e.Train))
			}
		case *state.RescueSent:
			parties = append(parties, guard.OfTrain(e.Train))
		case *state.Released:
			parties = append(parties, guard.OfRelease(e.Release))
		case *state.SetOver:
			parties = append(parties, guard.OfBerth(e.Train), guard.OfRelease(d.shuntingOf(e.Train)))
		case *state.Detached:
			parties = append(parties, guard.OfRelease(d.shuntingOf(e.Train)))
		case *state.Closed:
			parties = append(parties, guard.OfClosure(d.Closures[len(d.Closures)-1]))
		case *state.Handed:
			for _, loan := range slice.Keep(e.Loans, func(l state.Loan) bool { return l.Train == "" }) {
				parties = append(parties, guard.OfLoan(loan))
			}
		}
	}
	return parties
}

// shuntingOf returns the shunting under which a train is moved about. A staffed station needs no release for that.
func (d *decision) shuntingOf(number state.Number) state.Release {
	at := d.Train(number).At
	if release, open := d.ReleaseAt(at, state.ForShunting); open {
		return release
	}
	return state.Release{Place: at, Purpose: state.ForShunting, Train: number}
}

// refuseUnsafe refuses a grant whose subject is in a hazard afterwards, old or new, unless its way leads out of that.
func (d *decision) refuseUnsafe(granted []guard.Party) {
	procedure := d.obstacles
	d.obstacles = nil
	for _, hazard := range d.hazardsOf(d.State, granted) {
		d.refuse(hazard.Obstacle)
	}
	if len(d.request.Since) > 0 {
		d.refuseUntimely(granted)
	}
	d.refuse(procedure...)
}

func (d *decision) hazardsOf(s *state.State, granted []guard.Party) []guard.Hazard {
	looked := s
	for _, party := range granted {
		isOpen := func(r state.Release) bool { return guard.OfRelease(r) == party }
		if party.Role == guard.Shunting && !slices.ContainsFunc(s.Releases, isOpen) {
			with := *s
			with.Releases = slice.With(s.Releases, d.shuntingOf(d.train().Number))
			looked = &with
		}
	}
	return slice.Without(guard.HazardsOf(looked, granted), func(h guard.Hazard) bool {
		// A staffed station keeps its own shunting clear of the trains that come and go.
		leftToStation := looked != s && h.Subject.Role == guard.Shunting && h.Other.Role == guard.Train
		return h.LeadsOut || leftToStation || d.switchedOff(&h)
	})
}

func (d *decision) switchedOff(h *guard.Hazard) bool {
	without := d.request.Without
	return without != "" && (without == string(h.Kind) || without == h.Obstacle.Reason.Code())
}

// newHazards returns the hazards of the state, and which of them this command has brought about.
func (d *decision) newHazards() (all []guard.Hazard, isNew func(*guard.Hazard) bool) {
	all = slice.Without(guard.Hazards(d.State), func(h guard.Hazard) bool {
		onlyBarsGrants := h.Alarm == "" && !h.Stop
		return onlyBarsGrants || d.switchedOff(&h)
	})
	if len(all) == 0 {
		return nil, nil
	}
	known := guard.Hazards(d.before)
	return all, func(h *guard.Hazard) bool {
		soundedBefore := func(old guard.Hazard) bool { return old.Alarm != "" && old.Is(h) }
		return h.Alarm != "" && !slices.ContainsFunc(known, soundedBefore)
	}
}

func (d *decision) refuseNewHazards() {
	all, isNew := d.newHazards()
	for i, hazard := range all {
		t := d.Train(state.Number(hazard.Subject.Name))
		switch {
		case !isNew(&hazard) || slices.ContainsFunc(all[:i], func(h guard.Hazard) bool { return h.Is(&hazard) }):
		case d.Line != d.before.Line && t != nil:
			d.refuse(rules.TrainItem(d.State, t).Obstacle(reason.LineInUse))
		case hazard.Kind == guard.SharedSection:
			d.refuse(state.Because(reason.NotClear, hazard.Obstacle.Detail))
		default:
			d.refuse(hazard.Obstacle)
		}
	}
}

// answerHazards sounds the alarm for each new hazard, and stops whatever is in one and has not been stopped.
// It looks at the whole state, so an order to stop that a strike has taken away is given again.
func (d *decision) answerHazards(granted []guard.Party) {
	all, isNew := d.newHazards()
	// Of two that see one hazard, the alarm names the train that has to stop.
	slices.SortStableFunc(all, func(a, b guard.Hazard) int { return cmp.Compare(urgencyOf(&a), urgencyOf(&b)) })
	var sounded []guard.Hazard
	for _, hazard := range all {
		// A grant that leads out of a hazard has passed the guard. It needs no alarm, unless somebody else must stop.
		isGranted := slices.Contains(granted, hazard.Subject)
		fresh := isNew(&hazard) && !isGranted && !slices.Contains(granted, hazard.Other)
		// Opposing trains are both stopped at first, until it is certain where each is.
		stopsBoth := fresh && hazard.Kind == guard.SharedSection && d.areOpposed(&hazard)
		order, due := d.stopOrder(hazard.Subject)
		due = due && (hazard.Stop || stopsBoth) && !isGranted
		stopsWithAlarm := due && hazard.Alarm != ""
		isNews := fresh || stopsWithAlarm
		if isNews && !slices.ContainsFunc(sounded, func(h guard.Hazard) bool { return h.Is(&hazard) }) {
			sounded = append(sounded, hazard)
			alarm := d.alarmFor(&hazard)
			if stopsBoth {
				alarm.Text = hazard.Other.Name
			}
			d.alarm(alarm)
		}
		if due {
			d.raise(order)
		}
	}
	for _, t := range d.Trains {
		haltedInDoubt := t.Halted && len(t.Doubt) > 0
		if t.Strays() || haltedInDoubt {
			d.orderToStop(t)
		}
	}
}

func urgencyOf(h *guard.Hazard) int {
	switch {
	case h.Subject.Role != guard.Train:
		return 2
	case !h.Stop:
		return 1
	}
	return 0
}

func (d *decision) areOpposed(h *guard.Hazard) bool {
	return d.Train(state.Number(h.Subject.Name)).Direction != d.Train(state.Number(h.Other.Name)).Direction
}

func (d *decision) alarmFor(h *guard.Hazard) state.Finding {
	detail := h.Obstacle.Detail
	if h.Subject.Role == guard.Shunting {
		order, _ := d.stopOrder(h.Subject)
		detail = order.Detail
		detail.Place = line.PlaceID(h.Subject.Name)
	}

	return state.Because(h.Alarm, detail)
}
