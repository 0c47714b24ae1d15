// Package traffic simulates the people of one running line: crews and
// workers who ring in, and a dispatcher at each desk that no human works. Its
// trains are those of a railway.World, and move on what their crews were told.
// It has no clock or goroutine of its own, and a seed repeats it exactly.
package traffic

import (
	"context"
	"maps"
	"math"
	"math/rand/v2"

	"mehet/internal/account"
	"mehet/internal/dispatch/state"
	"mehet/internal/line"
	"mehet/internal/runner"
	"mehet/internal/sim/railway"
)

const never = state.Instant(math.MaxInt64)

// Options say who is simulated, and what happens by itself.
type Options struct {
	Seed uint64
	// Human is the desk at which nothing is recorded by itself. Empty leaves the line unattended.
	Human line.DeskID
	// Random draws troubles and late reports, beside those that are injected.
	Random bool
	// Invent makes up trains while the line has no timetable.
	Invent bool
	// Heedful has the dispatchers review a train's meets as soon as it says that it is late.
	// Otherwise they do so only once another train has waited.
	Heedful bool
}

// Counts are what has happened since New.
type Counts struct {
	// Trains have ended their runs, and Delay is the sum of their delays. Cancelled ones could not lawfully start.
	Trains, Cancelled int
	Delay             state.Instant
	Troubles          map[Kind]int
	// Excused counts the mistakes that led to a danger before they were noticed.
	Excused int
}

// Traffic is one line's people. It is not safe for use by two goroutines at once.
type Traffic struct {
	options Options
	running *runner.Runner
	world   railway.World
	random  *rand.Rand
	// clock is how far the trains have been moved, and heard the last record that was followed.
	clock state.Instant
	heard int64
	// past is set while the records from before New are followed.
	past bool

	crews    []*crew
	moves    int
	calls    []*Call
	lastCall int
	untrue   map[int64]bool

	// coming are the troubles whose time has not come. armed are those that wait for a suitable train.
	coming, armed []planned
	// drawn is the end of the day whose troubles have been drawn, and silent when the telephone will work again.
	drawn  state.Instant
	silent state.Instant
	extras int

	dispatchers map[line.DeskID]*account.Person
	// round is when the dispatchers next act, and chores when they next check everything.
	round, chores state.Instant

	mistake *mistake
	// uncorrected is the first command that should have put a mistake right, and was refused.
	uncorrected string

	accident *railway.Accident
	lockedBy int64
	counts   Counts
	// err is the first failure of the journal. Nothing is done after it.
	err error
}

// New takes over a line's trains where its reports put them. Nothing is recorded before the first Tick.
func New(running *runner.Runner, options Options) *Traffic {
	t := &Traffic{
		options: options, running: running, world: railway.World{Line: running.View().State.Line},
		random: rand.New(rand.NewPCG(options.Seed, 0)), //nolint:gosec // A seed must repeat it.
		untrue: map[int64]bool{}, dispatchers: map[line.DeskID]*account.Person{},
		counts: Counts{Troubles: map[Kind]int{}},
	}
	t.takeUp()
	t.clock, t.round = running.Now(), running.Now()
	return t
}

// Resume goes on with a line that has been opened again from the same journal.
func (t *Traffic) Resume(running *runner.Runner) { t.running = running }

// Tick brings everything up to the line's time. Trains move at their own times
// however seldom it is called, but the dispatchers take at most one step for
// each train in a Tick: to skip time, set the clock to each Next in turn.
// After an accident nothing more happens.
func (t *Traffic) Tick(ctx context.Context) error {
	now := t.running.Now()
	for id, person := range t.dispatchers {
		t.running.Attend(id, person)
	}
	t.draw(now)
	t.follow()
	t.advance(now)
	if t.accident == nil && t.err == nil && now >= t.round {
		t.dispatch(ctx)
	}
	return t.err
}

// Next returns when a Tick will next have something to do, unless a command is given before.
func (t *Traffic) Next() state.Instant {
	if t.accident != nil { // The trains' clock has stopped, so any other answer would lie in the past.
		return never
	}
	next := t.round
	if len(t.coming) > 0 {
		next = min(next, t.coming[0].at)
	}
	if _, due := t.nextMover(); due < next {
		next = due
	}
	return max(next, t.clock+1)
}

// World returns the railway as it really is.
func (t *Traffic) World() railway.World { return t.world }

// Accident returns the accident that has ended the traffic, or nil.
func (t *Traffic) Accident() *railway.Accident { return t.accident }

// LockedBy returns the first entry after which trains locked each other in though the desk had not warned of it, or 0.
func (t *Traffic) LockedBy() int64 { return t.lockedBy }

// Uncorrected returns the first command that should have put a mistake right and was refused, or "".
func (t *Traffic) Uncorrected() string { return t.uncorrected }

// Counts returns what has happened so far.
func (t *Traffic) Counts() Counts {
	counts := t.counts
	counts.Troubles = maps.Clone(counts.Troubles)
	return counts
}

// Stuck returns the trains that have been due to move for this long, and have not.
func (t *Traffic) Stuck(long state.Instant) []state.Number {
	var stuck []state.Number
	for _, c := range t.crews {
		if t.clock-t.ready(c) >= long {
			stuck = append(stuck, c.number)
		}
	}
	return stuck
}

func (t *Traffic) state() *state.State { return t.running.View().State }

// between draws a length of time.
func (t *Traffic) between(least, most state.Instant) state.Instant {
	return least + state.Instant(t.random.Int64N(int64(most-least)+1))
}

func pick[T any](t *Traffic, list []T) T { return list[t.random.IntN(len(list))] }
