package traffic

import (
	"cmp"
	"context"
	"slices"
	"strconv"

	"mehet/internal/account"
	"mehet/internal/dispatch/agenda"
	"mehet/internal/dispatch/command"
	"mehet/internal/dispatch/engine"
	"mehet/internal/dispatch/reason"
	"mehet/internal/dispatch/rules"
	"mehet/internal/dispatch/state"
	"mehet/internal/line"
	"mehet/internal/runner"
	"mehet/internal/sim/railway"
)

const (
	// reaction is how long a dispatcher takes to act on anything new.
	reaction state.Instant = 8
	// choresEvery is how often the dispatchers check the things that no call or entry tells them about.
	choresEvery = 10 * state.Minute
	// askAgain is how soon a request that could not be granted is looked at again.
	askAgain = 4 * state.Minute
)

// wake schedules a round of the dispatchers soon after an instant.
func (t *Traffic) wake(at state.Instant) { t.round = min(t.round, at+reaction) }

// dispatch is one round of all simulated dispatchers.
func (t *Traffic) dispatch(ctx context.Context) {
	t.round = never
	if t.clock >= t.chores {
		t.chores = t.clock + choresEvery
		t.takeDesks(ctx)
		t.doChores(ctx)
	}
	t.forget()
	t.correct(ctx)
	t.recordCalls(ctx)
	t.settleProposals(ctx)
	t.correct(ctx)
	for _, duty := range t.state().Raised {
		t.carryOut(ctx, duty)
	}
	if t.options.Human == "" && len(t.state().Alarms) > 0 {
		t.give(ctx, t.world.Line.Desks[0].ID, command.New[string]("ack"))
	}
	for _, c := range slices.Clone(t.crews) {
		if slices.Contains(t.crews, c) {
			t.serve(ctx, c)
			t.correct(ctx)
		}
	}
	if t.clock >= t.silent && slices.ContainsFunc(t.armed, func(p planned) bool { return p.Kind == Slip }) {
		t.slip(ctx)
	}
	t.correct(ctx)
	if t.clock >= t.silent && t.mistake == nil {
		t.makeMistake(ctx)
		t.correct(ctx)
	}
	t.wake(t.chores - reaction)
}

// takeDesks puts a dispatcher at each desk. One who holds it already stays.
func (t *Traffic) takeDesks(ctx context.Context) {
	l := t.world.Line
	for _, post := range l.Desks {
		if post.OnSite || post.ID == t.options.Human || t.plays(post.ID) {
			continue
		}
		name := t.state().ShiftAt(post.ID).Holder
		for taken := name == ""; taken; { // Nobody may countersign their own word.
			name = t.name()
			holdsDesk := func(shift state.Shift) bool { return shift.Holder == name }
			taken = slices.ContainsFunc(t.state().Shifts, holdsDesk)
		}
		t.dispatchers[post.ID] = &account.Person{
			Name: name, Role: account.Dispatcher,
			Posts: []account.Post{{Line: l.ID, Desk: post.ID}},
			Exams: []account.Exam{{Line: l.ID, Until: "9999-12-31"}},
		}
		t.running.Attend(post.ID, t.dispatchers[post.ID])
		if t.state().ShiftAt(post.ID).Holder == name {
			continue
		}
		t.give(ctx, post.ID, command.New[string]("take-desk"))
		if t.state().ShiftAt(post.ID).Holder != name {
			for _, item := range rules.Unaccepted(t.state(), t.state().ShiftAt(post.ID)) {
				t.give(ctx, post.ID, command.New("accept", item.Key()))
			}
			t.give(ctx, post.ID, command.New[string]("take-desk"))
		}
	}
}

// plays reports whether a simulated dispatcher works a desk.
func (t *Traffic) plays(id line.DeskID) bool { return t.dispatchers[id] != nil }

// deskFor returns a desk that may give a command. It is the preferred one, if that may.
func (t *Traffic) deskFor(cmd command.Command, preferred line.DeskID) line.DeskID {
	owners := engine.Owners(t.state(), cmd)
	if len(owners) == 0 || slices.Contains(owners, preferred) {
		return cmp.Or(preferred, t.world.Line.Desks[0].ID)
	}
	return owners[0]
}

// seat counts the human as signed in, so that nobody speaks for that desk.
func (t *Traffic) seat(id line.DeskID) agenda.Seat {
	caller := t.running.Caller(t.state(), t.dispatchers[id])
	if t.options.Human != "" {
		caller.Present = append(caller.Present, t.options.Human)
	}
	return agenda.Seat{Desk: id, Caller: caller}
}

func (t *Traffic) try(id line.DeskID, cmd command.Command) engine.Decision {
	return engine.Decide(t.state(), engine.Request{Command: cmd, Now: t.clock, Desk: id, Caller: t.seat(id).Caller})
}

// give submits a command at a desk, if that is a simulated one, and reports whether it was accepted.
func (t *Traffic) give(ctx context.Context, id line.DeskID, cmd command.Command) bool {
	return t.plays(id) && t.submit(ctx, runner.Request{Command: cmd, Desk: id, By: t.dispatchers[id]})
}

func (t *Traffic) submit(ctx context.Context, request runner.Request) bool {
	if t.err != nil || t.accident != nil {
		return false
	}
	answer, err := t.running.Submit(ctx, request)
	if err != nil {
		t.err = err
		return false
	}
	t.follow()
	return answer.Outcome == state.OK || answer.Outcome == state.Alarm
}

// recordCalls takes down what has rung at the simulated desks.
func (t *Traffic) recordCalls(ctx context.Context) {
	for _, call := range slices.Clone(t.calls) {
		if !call.Open() || call.Desk == t.options.Human {
			continue
		}
		if due := max(call.At, call.retry); due > t.clock {
			t.wake(due)
			continue
		}
		// The train may have become another desk's since it rang.
		call.Desk = t.deskFor(call.Command, call.Desk)
		if call.Desk == t.options.Human {
			continue
		}
		mayWaitForTrain := call.expires != 0 || call.Command.Verb == "recover" || call.Command.Verb == "reopen"
		if !mayWaitForTrain {
			t.recordOnce(ctx, call)
			continue
		}
		t.negotiate(ctx, call.Desk, call.Command)
		if call.Open() {
			call.retry = t.clock + askAgain
			t.wake(call.retry)
		}
	}
}

// recordOnce enters a call. If the desk refuses it, the call lapses.
func (t *Traffic) recordOnce(ctx context.Context, call *Call) {
	// A report with its own time is refused if an earlier report went in without its time.
	if !t.give(ctx, call.Desk, call.Command) && call.Command.Has(command.TimeKey) {
		t.give(ctx, call.Desk, call.Command.Without(command.TimeKey))
	}
	call.Lapsed = call.Open()
	if t.options.Heedful && call.Command.Verb == "expect" {
		t.reviewMeets(ctx, call.Train)
	}
}

// withConsents names those whose consent a command needs.
func (t *Traffic) withConsents(cmd command.Command) command.Command {
	request := engine.Request{Command: cmd, Now: t.clock, Desk: t.deskFor(cmd, t.options.Human)}
	return agenda.WithConsents(cmd, engine.Decide(t.state(), request).Findings)
}

// negotiate gives a command, or proposes it if all that it lacks is a neighbour's signature.
func (t *Traffic) negotiate(ctx context.Context, id line.DeskID, cmd command.Command) {
	cmd = t.withConsents(cmd)
	if !t.plays(id) || t.proposed(cmd.Subject(0)) {
		return
	}
	findings := t.try(id, cmd).Findings
	needsMore := func(f state.Finding) bool {
		return f.Reason != reason.Unconsented && f.Reason.Code() != reason.SecondSignature.Code()
	}
	if len(findings) > 0 && !slices.ContainsFunc(findings, needsMore) {
		cmd = cmd.With(command.ProposeKey, "yes")
	}
	t.give(ctx, id, cmd)
}

// proposed reports whether a command about a train or a stretch awaits its signatures.
func (t *Traffic) proposed(subject string) bool {
	return slices.ContainsFunc(t.state().OpenProposals(t.clock), func(p state.Proposal) bool {
		cmd, err := engine.Grammar.Parse(p.Command, t.world.Line)
		return err == nil && cmd.Subject(0) == subject
	})
}

// settleProposals signs what is put to a simulated desk, and gives what has been signed for one.
func (t *Traffic) settleProposals(ctx context.Context) {
	for _, proposal := range t.state().OpenProposals(t.clock) {
		id := strconv.FormatInt(proposal.ID, 10)
		for _, signer := range proposal.Awaited() {
			t.give(ctx, signer, command.New("sign", id))
		}
		cmd, err := engine.Grammar.Parse(proposal.Command, t.world.Line)
		signed := err == nil && proposal.Awaited() == nil
		if signed && !t.give(ctx, proposal.Desk, cmd) {
			t.give(ctx, proposal.Desk, command.New("decline", id))
		}
	}
}

// choreDuties are the duties that the dispatchers do on their own. The others wait for a call:
// what is overdue is reported when it has happened, and a crew checks in by itself.
var choreDuties = []line.DutyKind{
	line.ProveTrack, line.ReturnItems, line.NameTrack, line.ConfirmPlace, line.GetPermission, line.DeliverOrder,
}

func (t *Traffic) doChores(ctx context.Context) {
	t.submit(ctx, runner.Request{Text: "watch"})
	for _, duty := range rules.Duties(t.state(), t.clock) {
		if slices.Contains(choreDuties, duty.Kind) {
			t.carryOut(ctx, duty)
		}
	}
	for _, c := range slices.Clone(t.crews) {
		if train := t.state().Train(c.number); train == nil {
			t.retire(c)
		} else if train.Finished() && t.finished(c) && t.state().OnLine(train) {
			t.turnBack(c)
		}
	}
}

func (t *Traffic) carryOut(ctx context.Context, duty state.Duty) {
	if duty.Kind == line.StopTrain && t.clock < t.silent {
		t.wake(t.silent)
		return
	}
	c, task := t.crew(duty.Train), agenda.ForDuty(t.state(), t.clock, duty)
	switch {
	case duty.Kind == line.StopTrain && c != nil && (t.saysItHasReported(c) || !t.canStop(c)):
		t.wake(t.clock)
		return
	case duty.Kind == line.NameTrack && c != nil:
		task.Command = task.Command.With("track", cmp.Or(t.world.Train(c.number).At().Track, "1"))
	case duty.Kind == line.GetPermission && t.proposed(string(duty.Train)), t.answer(task.Command, c):
		return
	}
	t.take(ctx, task, duty.Desk)
}

// canStop reports whether a train is off the points or can go no further, and has said where it is.
// Only then does its crew take the order to stop.
func (t *Traffic) canStop(c *crew) bool {
	phase, world := t.world.Train(c.number).At().Phase, t.world
	moved, accident := world.Advance(c.number)
	if t.unreported(c) {
		return false
	}
	blocked := !moved || accident != nil
	offPoints := phase == railway.Standing || phase == railway.OnSection
	return blocked || offPoints
}
