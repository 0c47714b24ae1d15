package traffic

import (
	"context"
	"slices"

	"mehet/internal/base/slice"
	"mehet/internal/dispatch/command"
	"mehet/internal/dispatch/engine"
	"mehet/internal/dispatch/state"
	"mehet/internal/journal"
	"mehet/internal/line"
	"mehet/internal/sim/railway"
)

// A mistake is an entry that a simulated dispatcher has made, or struck out, in error. There is one at a time.
//
// Accidents are excused until it has been put right and every order to stop has been heard. It is noticed as
// soon as it has led to an alarm or a danger, so that the run goes on and shows whether the desk offers a way out.
type mistake struct {
	crew *crew
	desk line.DeskID
	// remedy is the command that puts it right. It is given at noticed, unless something reveals the mistake earlier.
	remedy    command.Command
	noticed   state.Instant
	corrected bool
}

// longestUnnoticed is how long the dispatchers may work on with a mistake in the books.
const longestUnnoticed = 4 * state.Minute

// makeMistake makes a mistake that is due, if there is a train for it.
func (t *Traffic) makeMistake(ctx context.Context) {
	for _, trouble := range slices.Clone(t.armed) {
		if trouble.Kind != FalseReport && trouble.Kind != WrongStrike {
			continue
		}
		for _, c := range slice.Keep(t.crews, t.isCalm) {
			if trouble.Train != "" && trouble.Train != c.number {
				continue
			}
			makeIt := t.reportFalsely
			if trouble.Kind == WrongStrike {
				makeIt = t.strikeWrongly
			}
			if makeIt(ctx, c) {
				t.spend(slices.Index(t.armed, trouble))
				t.wake(t.mistake.noticed)
				return
			}
		}
	}
}

// isCalm reports whether a train is on the line, and the books have all that it has done.
func (t *Traffic) isCalm(c *crew) bool {
	train := t.state().Train(c.number)
	if train == nil || !t.state().OnLine(train) {
		return false
	}
	inTrouble := c.disabled || c.halted || t.world.Train(c.number).With != ""
	return !inTrouble && !t.unreported(c)
}

func (t *Traffic) giveInError(ctx context.Context, c *crew, desk line.DeskID, cmd command.Command) bool {
	t.mistake = &mistake{crew: c, desk: desk, noticed: t.clock + t.between(reaction, longestUnnoticed)}
	if !t.give(ctx, desk, cmd) {
		t.mistake = nil
	}
	return t.mistake != nil
}

// reportFalsely records what a train is to do next, before it has.
func (t *Traffic) reportFalsely(ctx context.Context, c *crew) bool {
	cmd := command.New("depart", c.number)
	if leg := t.state().Train(c.number).Current(); leg != nil {
		cmd = command.New("arrive", c.number).With("at", string(leg.To))
	}
	if t.finished(c) || t.isTrue(cmd) || !t.giveInError(ctx, c, t.deskFor(cmd, c.desk), cmd) {
		return false
	}
	t.mistake.remedy = engine.StrikeOf(t.state().Train(c.number).LastStep())
	return true
}

// strikeWrongly strikes out a train's last report, which was true.
func (t *Traffic) strikeWrongly(ctx context.Context, c *crew) bool {
	last := t.state().Train(c.number).LastStep()
	isLast := func(record *journal.Record) bool { return record.Number == last }
	record, found := slice.Find(t.running.View().Recent, isLast)
	if !found {
		return false
	}
	cmd, err := engine.Grammar.Parse(record.Command, t.world.Line)
	ownReport := err == nil && engine.IsPositionReport(cmd) && cmd.Subject(0) == string(c.number)
	recent := record.At >= t.clock-state.Hour
	if !ownReport || !recent || !t.giveInError(ctx, c, record.Desk, engine.StrikeOf(last)) {
		return false
	}
	t.mistake.remedy = cmd.Without(command.TimeKey).With(command.TimeKey, t.clockAt(record.At))
	return true
}

// isNoticed reports whether it is time to put a mistake right. Any report from its train reveals it.
// A struck report goes back in before any other train's report, so that the trains keep their order.
func (t *Traffic) isNoticed(m *mistake) bool {
	if t.clock >= m.noticed || t.unreported(m.crew) {
		return true
	}
	return engine.IsPositionReport(m.remedy) && slices.ContainsFunc(t.crews, t.unreported)
}

// correct puts the mistake right once it has been noticed.
func (t *Traffic) correct(ctx context.Context) {
	m := t.mistake
	if m == nil {
		return
	}
	if !m.corrected && m.remedy.Verb != "" && t.isNoticed(m) {
		m.corrected = t.give(ctx, t.deskFor(m.remedy, m.desk), m.remedy)
		if !m.corrected && t.uncorrected == "" {
			t.uncorrected = m.remedy.String()
		}
	}
	isStop := func(duty state.Duty) bool { return duty.Kind == line.StopTrain }
	if !m.corrected {
		t.wake(m.noticed)
	} else if !slices.ContainsFunc(t.state().Raised, isStop) {
		t.mistake = nil
	}
}

// saysItHasReported reports whether a crew's true report is struck out. If so, the crew says
// that when it is rung, and the dispatchers notice their mistake. The call has no other effect.
func (t *Traffic) saysItHasReported(c *crew) bool {
	if !t.misled(c) || !engine.IsPositionReport(t.mistake.remedy) {
		return false
	}
	t.mistake.noticed = t.clock
	t.wake(t.clock)
	return true
}

// misled reports whether the books are wrong about a train.
func (t *Traffic) misled(c *crew) bool {
	return t.mistake != nil && !t.mistake.corrected && t.mistake.crew == c
}

// advanceTrain takes a train one spot on.
// While a mistake is open, or an order to stop is on its way, it stops short of an accident.
func (t *Traffic) advanceTrain(c *crew) (bool, *railway.Accident) {
	before := t.world
	moved, accident := t.world.Advance(c.number)
	excused := accident != nil && (t.mistake != nil || before.Train(c.number).Called != 0)
	if !excused {
		return moved, accident
	}
	t.world = before
	t.wake(t.clock)
	return false, nil
}

// noticeMistake has the dispatchers notice their mistake if an entry has sounded the alarm, or brought a danger.
func (t *Traffic) noticeMistake(record *journal.Record, harm *railway.Accident) {
	m := t.mistake
	if m == nil || m.corrected || m.noticed <= t.clock {
		return
	}
	if harm != nil || t.world.Foresee() != nil {
		t.counts.Excused++
	} else if record.Outcome != state.Alarm && !t.world.Locked() {
		return
	}
	m.noticed = t.clock
}
