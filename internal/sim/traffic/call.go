package traffic

import (
	"cmp"
	"slices"

	"mehet/internal/dispatch/command"
	"mehet/internal/dispatch/engine"
	"mehet/internal/dispatch/state"
	"mehet/internal/journal"
	"mehet/internal/line"
	"mehet/internal/sim/railway"
	"mehet/internal/wording"
)

// keptCalls bounds how many calls that are over are remembered.
const keptCalls = 100

// A Call is a crew or a worker ringing a desk.
type Call struct {
	ID int
	// At is when it rings, and Happened when what it tells of took place.
	At, Happened state.Instant
	Desk         line.DeskID
	// Who is the caller's name. Train and Phone are set for a crew.
	Who   string
	Train state.Number
	Phone string
	// Words are what is heard, in Hungarian, and English what they mean.
	Words, English string
	// Command is what a correct dispatcher records. For a wrong read-back it is what the crew said, and is refused.
	Command command.Command
	// Wrong is set for a wrong read-back, and for words that give another train's number.
	Wrong bool
	// Entry is the record that took it down, or 0. Lapsed is set if it is no longer to be recorded.
	Entry  int64
	Lapsed bool

	// retry is when a simulated dispatcher who could not grant it tries again, and expires when the caller gives up.
	retry, expires state.Instant
}

// Open reports whether the call is still to be recorded.
func (c *Call) Open() bool { return c.Entry == 0 && !c.Lapsed }

// Calls returns the calls that have rung at the human's desk, the earliest first.
// They are all the open calls, and the latest of the others.
func (t *Traffic) Calls() []Call {
	var calls []Call
	for _, call := range t.calls {
		if call.Desk == t.options.Human && call.At <= t.clock {
			calls = append(calls, *call)
		}
	}
	slices.SortStableFunc(calls, func(a, b Call) int { return cmp.Compare(a.At, b.At) })
	return calls
}

// Truthful reports whether what a record says of trains, workers and equipment
// was so. It knows the records up to the last Tick.
func (t *Traffic) Truthful(record *journal.Record) bool { return !t.untrue[record.Number] }

// ring makes a call, in the words of the message with this key.
func (t *Traffic) ring(call *Call, key string, detail state.Detail) *Call {
	t.lastCall++
	call.ID, call.At = t.lastCall, max(call.At, t.clock)
	call.Happened, call.Desk = cmp.Or(call.Happened, call.At), t.deskFor(call.Command, call.Desk)
	if t.options.Human != "" { // Nobody else listens.
		detail.Person = call.Who
		call.Words = wording.Reader{Language: wording.Hungarian, Line: t.world.Line}.About("call."+key, detail)
		call.English = wording.Reader{Language: wording.English, Line: t.world.Line}.About("call."+key, detail)
	}
	t.calls = append(t.calls, call)
	t.wake(call.At)
	return call
}

// crewRings makes a crew's call.
// Its calls come in the order in which it made them, and none while the telephone is dead.
func (t *Traffic) crewRings(c *crew, cmd command.Command, key string, detail state.Detail) *Call {
	call := &Call{
		At: max(t.clock, c.rang), Happened: t.clock, Desk: c.desk,
		Who: c.name, Train: c.number, Phone: c.phone, Command: cmd,
	}
	if t.options.Random && cmd.Has("at") && t.random.IntN(lateReports) == 0 {
		call.At += t.between(state.Minute, 4*state.Minute)
	}
	if t.canBeEnteredLate(c, cmd) && t.takeTrouble(LateEntry, c) {
		call.At += t.between(state.Minute, longestUnnoticed)
		call.Command = cmd.With(command.TimeKey, t.clockAt(t.clock))
	}
	c.rang = call.At
	at := t.world.Train(c.number).At()
	canWalkToOffice := at.Place.Staffed && at.Phase == railway.Standing
	if !canWalkToOffice {
		call.At = max(call.At, t.silent)
	}
	detail.Train, detail.Phone = c.number, c.phone
	if cmd.Has("at") && t.takeTrouble(LookAlike, c) {
		detail.Train, call.Wrong = t.lookAlike(c.number), true
	}
	call.Entry = t.recordedEarly(c, cmd)
	return t.ring(call, key, detail)
}

// canBeEnteredLate reports whether a command is a moving train's report from a place, made to a simulated desk.
func (t *Traffic) canBeEnteredLate(c *crew, cmd command.Command) bool {
	train := t.state().Train(c.number)
	if train == nil || !train.MayMove() {
		return false
	}
	return engine.IsPositionReport(cmd) && cmd.Has("at") && t.plays(t.deskFor(cmd, c.desk))
}

// recordedEarly returns the entry that recorded a report before the crew made it, or 0.
// Unless that has been struck out, the call leaves nothing to record, and nobody waits for it.
func (t *Traffic) recordedEarly(c *crew, cmd command.Command) int64 {
	i := slices.IndexFunc(c.early, func(early Call) bool {
		strikesIt := func(s state.Strike) bool { return s.Entry == early.Entry }
		return sameNews(early.Command, cmd) && !slices.ContainsFunc(t.state().Strikes, strikesIt)
	})
	if i < 0 {
		return 0
	}
	entry := c.early[i].Entry
	c.early = c.early[i+1:]
	return entry
}

func sameNews(a, b command.Command) bool {
	if a.Verb != b.Verb {
		return false
	}
	return a.Subject(0) == b.Subject(0) && a.Subject(1) == b.Subject(1) && a.Text("at") == b.Text("at")
}

// offer makes a crew's call unless it has been made already.
func (t *Traffic) offer(c *crew, cmd command.Command, key string, detail state.Detail) {
	if t.openCall(cmd) == nil {
		t.crewRings(c, cmd, key, detail)
	}
}

// openCall returns the earliest open call that a command would take down, or nil.
func (t *Traffic) openCall(cmd command.Command) *Call {
	for _, call := range t.calls {
		if call.Open() && sameNews(call.Command, cmd) {
			return call
		}
	}
	return nil
}

// unreported reports whether a crew has told of a movement that the desk has yet to record.
func (t *Traffic) unreported(c *crew) bool {
	return slices.ContainsFunc(t.calls, func(call *Call) bool {
		return call.Open() && call.Train == c.number && engine.IsPositionReport(call.Command)
	})
}

func (t *Traffic) lapse(match func(*Call) bool) {
	for _, call := range t.calls {
		if call.Open() && match(call) {
			call.Lapsed = true
		}
	}
}

// takeDown matches an accepted record with its call, and judges whether it is true.
func (t *Traffic) takeDown(record *journal.Record, cmd command.Command) {
	call, c := t.openCall(cmd), t.crew(state.Number(cmd.Subject(0)))
	switch {
	case t.misled(c) && engine.IsPositionReport(cmd): // No crew has rung in with it.
		t.untrue[record.Number] = !cmd.Has(command.TimeKey)
	case call != nil && (call.Happened <= record.Recorded || t.past):
		call.Entry = record.Number
		if engine.IsPositionReport(cmd) { // A later report implies the earlier ones.
			t.lapse(func(earlier *Call) bool {
				return earlier.Train == call.Train && earlier.ID < call.ID && engine.IsPositionReport(earlier.Command)
			})
		}
		if cmd.Verb == "readback" && call.Wrong {
			t.untrue[record.Number] = true
		}
	case !t.past && !t.isTrue(cmd):
		t.untrue[record.Number] = true
		if c != nil && engine.IsPositionReport(cmd) {
			c.early = append(c.early, Call{Command: cmd, Entry: record.Number})
		}
	}
}

// isTrue judges a command that nobody rang in with.
func (t *Traffic) isTrue(cmd command.Command) bool {
	if slices.Contains([]string{"reopen", "relock", "repair"}, cmd.Verb) {
		return t.openCall(cmd) == nil
	}
	c := t.crew(state.Number(cmd.Subject(0)))
	if c == nil {
		return true
	}
	train := t.world.Train(c.number)
	at, place := train.At(), cmd.Place("at")
	beyond := t.world.Line.Leads(place, at.Place.ID, train.Direction)
	// A halt inside a section is not a spot, so the running time says whether the train has passed it.
	halt := t.world.Line.Place(place)
	haltInSection := halt != nil && halt.Within != nil && halt.Within == at.Section
	if haltInSection && at.Phase == railway.OnSection {
		beyond = t.clock >= c.since+t.runningTime(c, at.Section.Other(at.Place.ID), place)
	}
	switch cmd.Verb {
	case "depart":
		return at.Phase != railway.Standing && !c.disabled
	case "pass", "arrive":
		standsThere := at.Place.ID == place && at.Phase == railway.Standing
		return beyond || (cmd.Verb == "arrive" && standsThere)
	case "stopped":
		return c.atSignal && at.Place.ID == place
	case "failed":
		return c.disabled
	case "confirm":
		return t.attests(c, line.Fact(cmd.Subject(1)))
	}
	return true
}

// forget drops the calls that have expired, and the oldest of those that are over.
func (t *Traffic) forget() {
	t.lapse(func(call *Call) bool { return call.expires != 0 && call.expires <= t.clock })
	spare := len(t.calls) - keptCalls
	t.calls = slices.DeleteFunc(t.calls, func(call *Call) bool {
		spare--
		return !call.Open() && (spare >= 0 || call.Desk != t.options.Human)
	})
}
