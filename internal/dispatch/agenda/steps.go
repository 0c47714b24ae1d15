package agenda

import (
	"cmp"
	"slices"

	"mehet/internal/base/slice"
	"mehet/internal/dispatch/command"
	"mehet/internal/dispatch/reason"
	"mehet/internal/dispatch/rules"
	"mehet/internal/dispatch/state"
	"mehet/internal/line"
)

// Step returns a train's next step, if it has one.
func Step(s *state.State, now state.Instant, t *state.Train) (Task, bool) {
	return planner{State: s, now: now}.step(t)
}

func (p planner) step(t *state.Train) (Task, bool) {
	mustSayWhere := len(t.Doubt) > 0 && (t.Status == state.Standing || t.Stopped())
	if mustSayWhere && !p.ToBeStopped(t) {
		action := confirm(t.Number, line.Stopped)
		action.Form = true
		return Task{Action: action, Urgency: Ready, Due: t.Since}, true
	}
	task, has := p.usualStep(t)
	if has && len(t.Legs) > 0 && p.awaitsWord(t) {
		task = p.afterAStop(t, task)
	}
	if p.mayNeedStopping(t) {
		task.Also = append(task.Also, click(command.New("stop", t.Number), state.Detail{Train: t.Number}))
	}
	isOut := t.Current() != nil
	orderedToStand := t.Stopped() || t.Halted && !p.ToBeStopped(t)
	standsOnItsLeg := isOut && t.Status != state.Running
	stands := orderedToStand || standsOnItsLeg
	stoppedOnItsLeg := isOut && t.Stopped()
	isStuck := task.Urgency == Blocked || t.Status == state.Disabled || stoppedOnItsLeg
	if has && len(t.Legs) > 0 && stands && isStuck {
		task = p.withWaysOut(t, task)
	}
	return task, has
}

// mayNeedStopping reports whether the order to stop is offered for a train on its leg. It may find
// another train in front of it, have to say where it is, or never have heard that it is to stop.
func (p planner) mayNeedStopping(t *state.Train) bool {
	leg := t.Current()
	if leg == nil || t.Status == state.Disabled {
		return false
	}
	isUncertain := leg.OnSight || len(t.Doubt) > 0 || t.Halted
	return isUncertain && !t.Stopped() && !p.ToBeStopped(t)
}

func (p planner) usualStep(t *state.Train) (Task, bool) {
	about := state.Detail{Train: t.Number, Place: t.At}
	unread := slices.IndexFunc(t.Legs, func(leg state.Leg) bool {
		return t.AwaitsReadback(&leg) && (leg.Left == 0 || t.Status == state.AtSignal || leg.Shortened)
	})
	switch {
	case unread >= 0:
		return Task{Action: readback(t, &t.Legs[unread]), Urgency: Ready, Due: t.Legs[unread].Unread}, true
	case t.Status == state.Disabled:
		return p.disabled(t)
	case t.Finished() && !p.InSiding(t):
		return p.finished(t, about), p.OnLine(t)
	case t.Finished():
		return Task{}, false
	case p.OvertakenBy(t) != nil:
		return p.makeWay(t), true
	case t.Current() != nil:
		return p.underWay(t), true
	case p.InSiding(t):
		return Task{Action: form(command.New("set-over", t.Number), about), Urgency: Blocked, Due: t.Since}, true
	case len(t.Legs) > 0 && t.Legs[0].Void:
		return Task{Action: click(command.New("withdraw", t.Number), about), Urgency: Ready}, true
	case len(t.Legs) > 0 && t.Legs[0].Valid():
		return p.freeToGo(t), true
	default:
		return p.standing(t), true
	}
}

// makeWay takes the entry from a train that another has left before. What it holds beyond goes first.
func (p planner) makeWay(t *state.Train) Task {
	leg := t.Legs[0]
	cmd := limited(command.New("authorise", t.Number).With("to", string(leg.To)), state.ToSignal)
	if len(t.Legs) > 1 {
		cmd = command.New("withdraw", t.Number)
	} else if leg.Alone {
		cmd.Verb = "permit"
	}
	task := p.obtain([]Action{click(cmd, detailOf(t, leg.Hop))})
	overtaken := state.Detail{Train: p.OvertakenBy(t).Number, Other: t.Number, Place: leg.To}
	task.Warns = append(task.Warns, state.Finding{Reason: reason.LeftFirst, Detail: overtaken})
	return task
}

func (p planner) finished(t *state.Train, about state.Detail) Task {
	turnBack := command.New("renumber", t.Number).With("to", string(t.Origin))
	task := Task{Action: form(turnBack, about), Urgency: Awaited, Due: t.Since}
	if slices.ContainsFunc(p.Releases, func(r state.Release) bool { return r.Train == t.Number }) {
		task.Action = click(command.New("end-shunt", t.At), about)
	} else {
		task.Also = []Action{form(command.New("shunt", t.At).With("for", string(t.Number)), about)}
	}
	return task
}

func readback(t *state.Train, leg *state.Leg) Action {
	action := click(command.New("readback", t.Number), detailOf(t, leg.Hop))
	switch {
	case leg.Withdrawn:
		action.Label = "readback-withdrawal"
	case leg.Rescuing:
		action.Label, action.Detail.Other = "readback-rescue", leg.With
	default:
		action = click(limited(action.Command.With("to", string(leg.To)), leg.Authority), action.Detail)
	}
	return action
}

func limited(cmd command.Command, extent state.Extent) command.Command {
	if extent == state.ToSignal {
		return cmd.With("limit", "signal")
	}
	return cmd
}

func detailOf(t *state.Train, hop state.Hop) state.Detail {
	return state.Detail{Train: t.Number, From: hop.From, Place: hop.To}
}

func report(verb string, t *state.Train, at line.PlaceID) Action {
	return click(command.New(verb, t.Number).With("at", string(at)), state.Detail{Train: t.Number, Place: at})
}

func (p planner) disabled(t *state.Train) (Task, bool) {
	about := state.Detail{Train: t.Number, Other: t.Number}
	rescue := command.New[string]("rescue").With("for", string(t.Number))
	task := Task{Action: form(rescue, about), Urgency: Awaited, Due: t.Since}
	if !t.Halted && t.Current().Valid() {
		task.Also = []Action{{Command: command.New("depart", t.Number), Label: "resume", Detail: about}}
	}
	return task, p.Rescuer(t) == nil
}

func (p planner) standing(t *state.Train) Task {
	route := p.NextRoute(t, t.At)
	if len(t.Legs) > 0 {
		route = p.Line.Route(t.Legs[0].From, t.Legs[0].To)
	}
	task := p.obtain(p.grants(t, route))
	if away := p.keysAway(t, route); away != nil && len(t.Legs) > 0 {
		// Its permission would keep the train that has them from bringing them back.
		withdraw := click(command.New("withdraw", t.Number), state.Detail{Train: t.Number, Place: t.At})
		task = Task{Action: withdraw, Urgency: Ready, Warns: away}
	} else if away != nil && task.Command.Verb == "permit" {
		task.Urgency, task.Waits, task.Warns = Blocked, append(task.Waits, away...), nil
	}
	if task.Urgency == Ready && task.Command.Verb == "permit" && p.Simultaneous(route) != nil {
		task.Also = append(task.Also, Action{Command: task.Command, Form: true, Label: "permit-several"})
	}
	task.Due = cmp.Or(t.Leaves(t.At), t.Since)
	notStarted := len(t.Legs) == 0 && t.At == t.Origin
	leavesLater := task.Due > p.now+horizon
	awaitsDriver := t.Departs == 0 && task.Command.Verb == "checkin" && !p.OnLine(t)
	longIdle := awaitsDriver && p.now > t.Since+horizon
	if notStarted && (leavesLater || longIdle) {
		task.Urgency = Later
	}
	return task
}

// keysAway returns what a train needs for a route and cannot be handed, as another crew has it elsewhere.
func (p planner) keysAway(t *state.Train, route *line.Route) []state.Finding {
	isWithAnother := func(loan state.Loan) bool { return loan.Train != "" && loan.Train != t.Number }
	if !slices.ContainsFunc(p.Loans, isWithAnother) {
		return nil
	}
	hand := handOver(p.try(command.New("authorise", t.Number).With("to", string(route.To.ID))).Findings)
	if len(hand.Subjects) == 0 {
		return nil
	}
	var away []state.Finding
	for _, finding := range p.try(hand).Findings {
		if finding.Reason == reason.ItemAway || finding.Reason == reason.ItemInUse {
			away = append(away, finding)
		}
	}
	return away
}

// grants returns the commands that would let a train onto a route, the furthest-reaching first.
func (p planner) grants(t *state.Train, route *line.Route) []Action {
	leg := cmp.Or(t.LegTo(route.To.ID), &state.Leg{})
	detail := state.Detail{Train: t.Number, From: route.From.ID, Place: route.To.ID}
	cmd := grantFor(p.State, t, route)
	if cmd.Verb == "permit" && t.StandsAt(route.From.ID) {
		at := max(t.Leaves(t.At), p.now).In(p.Line.Location)
		cmd.Subjects[0].Time = command.Clock{Hour: at.Hour(), Minute: at.Minute()}.String()
	}
	actions := []Action{click(cmd, detail)}
	if cmd.Verb == "authorise" && p.needsTrack(cmd) {
		actions = nil
		for _, track := range p.tracksFor(t, route.To) {
			detail.Track = track
			actions = append(actions, click(cmd.With("track", track), detail))
		}
		detail.Track = ""
		if actions == nil {
			actions = []Action{click(cmd, detail).needing("track")}
		}
	}
	if leg.Authority == state.None {
		return append(actions, click(limited(cmd, state.ToSignal), detail))
	}
	for i := range actions {
		if cmd.Verb == "authorise" {
			actions[i].Label = "admit"
		}
	}
	return actions
}

// tracksFor offers first the running line that a train keeps to on the right.
func (p planner) tracksFor(t *state.Train, place *line.Place) []string {
	var through, others []string
	for _, track := range place.Tracks {
		if track.Through {
			through = append(through, track.ID)
		} else if track.Use == line.MainTrack {
			others = append(others, track.ID)
		}
	}
	if t.Direction == line.Rising {
		slices.Reverse(through)
		slices.Reverse(others)
	}
	if len(through) > 1 {
		return slices.Concat(through[:1], others, through[1:])
	}
	return append(through, others...)
}

func (p planner) freeToGo(t *state.Train) Task {
	leg := t.Legs[0]
	due := cmp.Or(leg.Expected, t.Leaves(t.At), t.Since)
	task := Task{Action: click(command.New("depart", t.Number), detailOf(t, leg.Hop)), Urgency: Awaited, Due: due}
	if waiting := p.Waiting(leg.Batch); len(waiting) > 0 && waiting[0] != t {
		task.Urgency = Blocked
	}
	if leg.Alone && len(rules.Owed(p.State, t)) > 0 {
		task.Action, task.Urgency = click(command.New("deliver", t.Number), task.Detail), Ready
	}
	return task
}

func (p planner) underWay(t *state.Train) Task {
	leg := t.Current()
	route := p.Line.Route(leg.From, leg.To)
	if leg.Rescuing {
		action := form(command.New("recover", t.Number), detailOf(t, leg.Hop))
		task := Task{Action: action, Urgency: Awaited, Due: t.Since}
		if route.Places[1].ID != leg.To && t.At == leg.From && t.Status == state.Running {
			isJunction := func(place *line.Place) bool { return place.Kind == line.Junction }
			for _, place := range slice.Keep(route.Places[1:], isJunction) {
				task.Also = append(task.Also, report("pass", t, place.ID))
			}
		}
		return task
	}
	task := Task{Action: report("arrive", t, leg.To), Urgency: Awaited, Due: p.ExpectedAt(t, leg)}
	switch onward := len(t.Legs) > 0 && t.End() != leg.To; {
	case t.Status == state.Standing:
		task.Action = click(command.New("depart", t.Number), state.Detail{Train: t.Number, From: t.At})
	case leg.Authority != state.Into && !leg.Strayed:
		task = p.beforeTheSignal(t, route, task.Due)
	case onward && t.Legs[len(t.Legs)-1].Valid():
		task.Action, task.Also = report("pass", t, leg.To), []Action{task.Action}
	case leg.To != t.To && !route.To.Sprung():
		// Where signals are worked from afar, trains usually run through.
		ahead := p.obtain(p.grants(t, p.NextRoute(t, leg.To)))
		workedFromAfar := !route.To.Staffed && len(route.To.Tracks) > 0
		if workedFromAfar && ahead.Urgency == Ready && ahead.Detail.From == leg.To {
			task.Also = append(task.Also, ahead.Action)
		}
	}
	if next := NextPlace(p.State, t); next != leg.To && t.Status == state.Running {
		task.Also = append(task.Also, report("pass", t, next))
	}
	return task
}

// beforeTheSignal offers admission as soon as it is lawful, so that the train need not stop.
func (p planner) beforeTheSignal(t *state.Train, route *line.Route, due state.Instant) Task {
	task := p.obtain(p.grants(t, route))
	task.Due = due
	if t.Status == state.AtSignal && t.Seen == route.To.ID {
		return task
	}
	stop := report("stopped", t, route.To.ID)
	mustStop := func(f state.Finding) bool { return f.Reason.Code() == "must-stop" }
	if task.Urgency == Blocked && slices.ContainsFunc(task.Waits, mustStop) {
		return Task{Action: stop, Urgency: Awaited, Due: due}
	}
	task.Also = append(task.Also, stop)
	return task
}
