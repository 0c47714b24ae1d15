package traffic

import (
	"cmp"
	"context"
	"slices"

	"mehet/internal/dispatch/agenda"
	"mehet/internal/dispatch/command"
	"mehet/internal/dispatch/engine"
	"mehet/internal/dispatch/forecast"
	"mehet/internal/dispatch/reason"
	"mehet/internal/dispatch/state"
	"mehet/internal/line"
)

const (
	// A crew checks in this long before it is to leave, and its way is asked for within lead.
	preparation = 15 * state.Minute
	lead        = 2 * state.Minute
	// A train that has waited this long for a meet makes the dispatchers
	// read the advice, though at most once in adviceEvery.
	patience    = 4 * state.Minute
	adviceEvery = 30 * state.Minute
	// batchSpan is how soon after a train another must leave to be asked for with it.
	batchSpan = 20 * state.Minute
)

// serve takes a train's next step, if it is time for one and the step is a simulated desk's.
func (t *Traffic) serve(ctx context.Context, c *crew) {
	s := t.state()
	train := s.Train(c.number)
	switch {
	case train == nil:
	case train.Finished():
		if t.finished(c) && !s.OnLine(train) && !t.unreported(c) {
			t.retire(c)
		}
	case t.clock < t.silent:
		t.wake(t.silent)
		t.returnUnasked(c)
	case c.unread != nil && c.unread.Lapsed && !t.misled(c): // It was refused while the books were wrong.
		c.unread = nil
		if train.Withdrawing() {
			cmd := command.New("readback", c.number)
			c.unread = t.crewRings(c, cmd, "readback-withdrawal", state.Detail{Place: train.At})
		}
	case c.unread != nil, t.unreported(c), t.proposed(string(c.number)):
	case train.Status == state.Disabled:
		if c.wantsHelp && c.helper == "" {
			t.orderHelp(c, train.Current())
		}
	case train.Kind == line.Rescue && len(train.Legs) == 0 && train.At == train.Origin:
		t.sendHelp(ctx, c)
	case train.Status == state.Standing && !train.Halted && train.Asked == nil && t.tooEarly(c, train):
		// Its way will be asked for in a later round.
	case t.hasForgotten(c, train):
		again := command.New("authorise", c.number).With("to", string(train.Legs[0].To))
		if train.Legs[0].Alone {
			again.Verb = "permit"
		}
		if train.Legs[0].Authority == state.ToSignal {
			again = again.With("limit", "signal")
		}
		t.perform(ctx, c, agenda.Obtain(s, t.clock, agenda.Action{Command: again}))
	case train.Halted || s.OvertakenBy(train) != nil || needsAuthority(train):
		t.step(ctx, c, train)
	}
}

// needsAuthority reports whether a train has no valid leg, or is on one that does not let it into the station.
func needsAuthority(train *state.Train) bool {
	if len(train.Legs) == 0 || !train.Legs[0].Valid() {
		return true
	}
	return train.Current() != nil && train.Current().Authority != state.Into
}

// hasForgotten reports whether a crew does not know of an authority that it holds.
// That happens if the authority was given during a mistake, and did not fit where the train really was.
func (t *Traffic) hasForgotten(c *crew, train *state.Train) bool {
	knows := len(t.world.Train(c.number).Way) > 1
	if knows || !t.stands(c) || t.misled(c) {
		return false
	}
	holdsAuthority := len(train.Legs) > 0 && train.Legs[0].Valid()
	return holdsAuthority && train.Status == state.Standing && !train.Halted
}

// tooEarly reports whether a standing train's way is not yet to be asked for. Meanwhile its crew says what it has to.
func (t *Traffic) tooEarly(c *crew, train *state.Train) bool {
	ready := t.ready(c)
	if ready-lead <= t.clock || len(train.Legs) > 0 {
		return false
	}
	preparesAt := min(ready, cmp.Or(train.Leaves(train.At), ready)) - preparation
	if preparesAt > t.clock {
		t.wake(preparesAt)
		return true
	}
	t.wake(ready - lead)
	if !c.prepared {
		task, _ := agenda.Step(t.state(), t.clock, train)
		c.prepared = !t.answer(task.Command, c)
	}
	return true
}

func (t *Traffic) step(ctx context.Context, c *crew, train *state.Train) {
	s := t.state()
	task, has := agenda.Step(s, t.clock, train)
	if !has || t.answer(task.Command, c) || t.saysItHasReported(c) || t.takeWayOut(ctx, c, task) {
		return
	}
	blocked := len(task.Waits) > 0 || forecast.LocksIn(task.Warns)
	if !blocked && len(train.Legs) == 0 {
		blocked = forecast.WouldQueue(s, train)
	}
	switch {
	case t.giveUpForToday(ctx, c, train, slices.Concat(task.Waits, task.Warns)):
	case blocked:
		t.takeAdvice(ctx, c, task.Waits)
		waitsForPermission := len(task.Waits) > 0 && task.Wanted.Command.Verb == "permit"
		if waitsForPermission && t.deskFor(task.Wanted.Command, "") == t.options.Human {
			t.take(ctx, task, "") // Ask anyway, so that the human decides.
		}
	case task.Command.Verb == task.Wanted.Command.Verb && t.leavesEarly(c):
		t.recordCalls(ctx)
	default:
		t.take(ctx, t.batched(task, train), "")
	}
}

// takeWayOut reports whether a step is one that brings a train off the open line. A rescue's crew asks for that itself.
// A stopped train that has long been blocked is given the first way out that Next has beside its step.
func (t *Traffic) takeWayOut(ctx context.Context, c *crew, task agenda.Task) bool {
	if len(task.Waits) > 0 && c.halted && len(task.Also) > 0 {
		if due := t.state().Train(c.number).Heard + adviceEvery; due > t.clock {
			t.wake(due)
			return false
		}
		task.Action = task.Also[0]
	} else if task.Command.Verb != "recover" {
		return false
	}
	if task.Command.Verb != "recover" || task.Command.Has("to") {
		t.negotiate(ctx, t.deskFor(task.Command, c.desk), t.filled(task.Action))
	}
	return true
}

// take gives a task's command at the desk that owns it. If a question or a proposal must come first, it gives that.
func (t *Traffic) take(ctx context.Context, task agenda.Task, preferred line.DeskID) {
	s := t.state()
	id := t.deskFor(task.Command, preferred)
	if task.Command.Verb == "rescue" {
		t.negotiate(ctx, id, t.filled(task.Action).Without("countersign"))
		return
	}
	if task.Wanted.Command.Verb != "permit" && task.Command.Verb != "permit" {
		t.give(ctx, id, t.filled(task.Action))
		return
	}
	for _, at := range slices.Compact([]line.DeskID{engine.Asker(s, task.Wanted.Command), id}) {
		if !t.plays(at) {
			continue
		}
		if fitted := agenda.Fit(s, t.clock, t.seat(at), task); len(fitted.Waits) == 0 && !fitted.Idle {
			t.give(ctx, at, t.filled(fitted.Action))
			return
		}
	}
}

// filled answers what a step's form asks. A witness is someone who is named.
func (t *Traffic) filled(action agenda.Action) command.Command {
	if action.Form && engine.Grammar.Find(action.Command.Verb).Key("witness") != nil {
		action.Command = action.Command.With("witness", t.name())
	}
	if slices.Contains(action.Needs, "holder") {
		for _, finding := range t.try(t.deskFor(action.Command, ""), action.Command).Findings {
			if finding.Reason == reason.Possession {
				action.Command = action.Command.Without("holder").With("holder", finding.Person)
			}
		}
	}
	return forecast.Filled(action)
}

// leavesEarly starts a drawn runaway, and reports whether it did. The train leaves just when it could
// have been given its way, so that the desk hears of it before anything else is granted.
func (t *Traffic) leavesEarly(c *crew) bool {
	i := slices.IndexFunc(t.armed, func(p planned) bool { return p.Kind == Runaway && p.drawn })
	if i < 0 {
		return false
	}
	busy := t.ready(c) > t.clock || c.rang > t.clock
	if busy || !t.runAway(c, true) {
		return false
	}
	t.spend(i)
	t.advance(t.clock)
	return true
}

// batched asks for the next train of the same way too, where the line allows that.
func (t *Traffic) batched(task agenda.Task, train *state.Train) agenda.Task {
	s := t.state()
	route := s.NextRoute(train, train.At)
	if task.Command.Verb != "permit" || !isUnplanned(train) || s.Simultaneous(route) == nil {
		return task
	}
	for _, c := range t.crews {
		other := s.Train(c.number)
		if other == nil || other == train {
			continue
		}
		waitsBeside := other.StandsAt(train.At) && isUnplanned(other)
		if !waitsBeside || s.NextRoute(other, other.At) != route || t.ready(c) > t.clock+batchSpan {
			continue
		}
		second := command.Subject{Value: string(c.number), Time: t.clockAt(max(t.ready(c), t.clock))}
		both := task.Command
		both.Subjects = append(slices.Clip(both.Subjects), second)
		if engine.Decide(s, engine.Request{Command: both, Now: t.clock}).Outcome == state.OK {
			task.Wanted.Command = both
			break
		}
	}
	return task
}

// isUnplanned reports whether a train holds no track, and none has been asked for it.
func isUnplanned(train *state.Train) bool { return len(train.Legs) == 0 && train.Asked == nil }

// giveUpForToday deals with a train that no waiting would help today: it is cancelled, or sent home if it has started.
func (t *Traffic) giveUpForToday(ctx context.Context, c *crew, train *state.Train, findings []state.Finding) bool {
	started := t.state().OnLine(train)
	lastsAllDay := func(f state.Finding) bool {
		preventsStart := f.Reason == reason.Dusk || f.Reason.Code() == reason.TooLong.Code()
		return f.Reason == reason.Night || (preventsStart && !started)
	}
	if train.Status != state.Standing || !slices.ContainsFunc(findings, lastsAllDay) {
		return false
	}
	if len(train.Legs) > 0 {
		cmd := command.New("withdraw", train.Number)
		return t.stands(c) && t.give(ctx, t.deskFor(cmd, ""), cmd)
	}
	if started {
		t.turnBack(c)
		return true
	}
	if t.cancel(ctx, train.Number) {
		t.counts.Cancelled++
	}
	return true
}

func (t *Traffic) cancel(ctx context.Context, number state.Number) bool {
	cmd := command.New("cancel", number)
	id := t.deskFor(cmd, "")
	for _, loan := range t.state().LoansTo(number) {
		t.give(ctx, id, command.New("take-back", loan.Item))
	}
	return t.give(ctx, id, cmd)
}

// takeAdvice changes, as the forecast would, the meet that a train has been waiting for.
func (t *Traffic) takeAdvice(ctx context.Context, c *crew, waits []state.Finding) {
	s := t.state()
	for _, wait := range waits {
		meet, planned := s.MeetOf(c.number, wait.Other)
		forMeet := wait.Reason == reason.MeetPending || wait.Reason == reason.EntersFirst
		if !planned || meet.At == "" || !forMeet || t.isNearlyAt(t.crew(wait.Other), meet.At) {
			continue
		}
		if due := max(t.ready(c)+patience, c.advised+adviceEvery); due > t.clock {
			t.wake(due)
			return
		}
		c.advised = t.clock
		t.review(ctx, meet)
		return
	}
}

// isNearlyAt reports whether a train is moving, and has a place just ahead. The crew may be nil.
func (t *Traffic) isNearlyAt(c *crew, place line.PlaceID) bool {
	if c == nil {
		return false
	}
	moving := !t.stands(c) && !c.disabled && !c.atSignal
	return moving && t.world.Train(c.number).At().Place.ID == place
}

func (t *Traffic) reviewMeets(ctx context.Context, number state.Number) {
	for _, other := range slices.Clone(t.crews) {
		if meet, planned := t.state().MeetOf(number, other.number); planned && meet.At != "" && other.number != number {
			t.review(ctx, meet)
		}
	}
}

func (t *Traffic) review(ctx context.Context, meet state.Meet) {
	if best := forecast.QuickAdvice(ctx, t.state(), t.clock, meet); best.Change != forecast.Keep {
		t.give(ctx, t.deskFor(best.Command, ""), best.Command)
	}
}

// sendHelp sends a rescue engine to the train that it was made ready for, or puts it away if that has gone on.
func (t *Traffic) sendHelp(ctx context.Context, c *crew) {
	i := slices.IndexFunc(t.crews, func(other *crew) bool {
		return other.disabled && other.wantsHelp && other.helper == c.number
	})
	if i < 0 {
		t.cancel(ctx, c.number)
		return
	}
	action := agenda.Action{Command: command.New("rescue", c.number).With("for", string(t.crews[i].number))}
	t.perform(ctx, c, agenda.Obtain(t.state(), t.clock, action))
}

// perform takes a step that need not wait, or has the crew say what it needs.
func (t *Traffic) perform(ctx context.Context, c *crew, task agenda.Task) {
	if len(task.Waits) == 0 && !t.answer(task.Command, c) {
		t.take(ctx, task, "")
	}
}

// returnUnasked lets a crew that nobody can ring run back by itself, where the line's rules say so.
func (t *Traffic) returnUnasked(c *crew) {
	if !t.waitsForAuthority(c) || len(t.world.Line.RulesOf(line.UnaskedReturnRule)) == 0 {
		return
	}
	if ready := t.ready(c); ready > t.clock {
		t.wake(ready)
		return
	}
	depart := engine.Request{Command: command.New("depart", c.number), Now: t.clock}
	if !t.unreported(c) && engine.Decide(t.state(), depart).Outcome == state.OK {
		t.runAway(c, false)
	}
}

// waitsForAuthority reports whether a train stands short of its run's end, and its crew may not go on.
func (t *Traffic) waitsForAuthority(c *crew) bool {
	return t.stands(c) && !t.finished(c) && len(t.world.Train(c.number).Way) <= 1
}
