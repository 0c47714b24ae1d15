package drill

import (
	"context"
	"fmt"
	"slices"
	"sync/atomic"

	"mehet/internal/account"
	"mehet/internal/dispatch/agenda"
	"mehet/internal/dispatch/engine"
	"mehet/internal/dispatch/state"
	"mehet/internal/journal"
	"mehet/internal/runner"
	"mehet/internal/sim/traffic"
)

const (
	// longestStep bounds a step of the clock. It is well within the minute for which a desk counts as signed in.
	longestStep state.Instant = 20
	// A skip lasts at most longestSkip. It is shortSkip while a train waits for the trainee, and
	// shortestSkip while a caller waits, so that one key press too many does not fail the drill.
	longestSkip, shortSkip, shortestSkip = 2 * state.Hour, 5 * state.Minute, state.Minute
	// mostEntries ends a run whose journal would otherwise grow for as long as commands are sent.
	mostEntries = 10_000
)

// A Run is a drill being worked. Its Desk may be used by any goroutine, and the rest by one at a time.
type Run struct {
	Drill   *Drill
	Running *runner.Runner
	Trainee *account.Person

	clock  atomic.Int64
	people *traffic.Traffic
	// watched is when the desk last looked for what is overdue.
	began, limit, watched state.Instant
	over                  bool
	// entries are the records since the start, up to the one numbered heard.
	entries []entry
	heard   int64
	head    journal.Head
	log     log
}

// Now is the time on the line.
func (r *Run) Now() state.Instant { return state.Instant(r.clock.Load()) }

// Began is when the trainee came on duty.
func (r *Run) Began() state.Instant { return r.began }

// Limit is when the run ends at the latest.
func (r *Run) Limit() state.Instant { return r.limit }

// Over reports whether the goal has been reached, the time is up, there has been an accident, or End was called.
func (r *Run) Over() bool { return r.over }

// Close drops the run's journal.
func (r *Run) Close() error { return r.Running.Journal().Close() }

// Calls returns what has rung at the trainee's desk, the earliest first.
func (r *Run) Calls() []traffic.Call { return r.people.Calls() }

// Ringing reports whether someone who has rung within the last minute is still waiting.
func (r *Run) Ringing() bool {
	return slices.ContainsFunc(r.Calls(), func(call traffic.Call) bool {
		return call.Open() && r.Now() < call.At+state.Minute
	})
}

// Play is Advance, but stops as soon as someone new rings.
func (r *Run) Play(ctx context.Context, by state.Instant) error {
	quiet := !r.Ringing()
	return r.work(ctx, r.Now()+by, func() bool { return r.over || (quiet && r.Ringing()) })
}

// Records returns what has been recorded since the start, the earliest first.
func (r *Run) Records() []*journal.Record {
	records := make([]*journal.Record, len(r.entries))
	for i, e := range r.entries {
		records[i] = e.Record
	}
	return records
}

// Spared returns the kinds of the drill's troubles that have not happened.
func (r *Run) Spared() []traffic.Kind {
	var spared []traffic.Kind
	happened := r.people.Counts().Troubles
	for _, trouble := range r.Drill.Troubles {
		happened[trouble.Kind]--
		if happened[trouble.Kind] < 0 {
			spared = append(spared, trouble.Kind)
		}
	}
	return spared
}

// Advance lets some time pass. With none, the crews still hear what has just been said.
func (r *Run) Advance(ctx context.Context, by state.Instant) error {
	return r.work(ctx, r.Now()+by, r.Over)
}

// End ends the run where it is.
func (r *Run) End(ctx context.Context) error {
	err := r.Advance(ctx, 0)
	r.over = true
	return err
}

// Skip lets time pass until someone rings, or Next has something new or newly due.
func (r *Run) Skip(ctx context.Context) error {
	if err := r.Advance(ctx, 0); err != nil {
		return err
	}
	span, known := longestSkip, r.news()
	if slices.ContainsFunc(r.Calls(), func(call traffic.Call) bool { return call.Open() }) {
		span = shortestSkip
	} else if slices.ContainsFunc(r.Tasks(), r.keepsWaiting) {
		span = shortSkip
	}
	isNew := func(piece string) bool { return !slices.Contains(known, piece) }
	return r.work(ctx, r.Now()+span, func() bool { return r.over || slices.ContainsFunc(r.news(), isNew) })
}

// keepsWaiting reports whether a task is a grant that the trainee could give, and that is due.
func (r *Run) keepsWaiting(task agenda.Task) bool {
	canBeGiven := len(task.Waits) == 0 && !task.Elsewhere
	return slices.Contains(grants, task.Command.Verb) && canBeGiven && task.Due <= r.Now()+state.Minute
}

// news names all that asks for the trainee's attention.
func (r *Run) news() []string {
	all := []string{fmt.Sprint("alarm ", r.Running.View().State.LastAlarm)}
	for _, call := range r.Calls() {
		all = append(all, fmt.Sprint("call ", call.ID))
	}
	for _, task := range r.Tasks() {
		// These are offered before the crew rings with them, and it may ring a neighbour.
		rung := slices.Contains([]string{"checkin", "confirm", "readback"}, task.Command.Verb)
		canBeDone := len(task.Waits) == 0 && !task.Idle
		if task.Urgency <= agenda.Duty && canBeDone && !rung {
			all = append(all, fmt.Sprint(task.Key, task.Label, task.Due <= r.Now()+state.Minute))
		}
	}
	return all
}

// Tasks returns the trainee's Next.
func (r *Run) Tasks() []agenda.Task {
	state := r.Running.View().State
	return agenda.Next(state, r.Now(), agenda.Seat{Desk: r.Drill.Desk, Caller: r.Running.Caller(state, r.Trainee)})
}

func (r *Run) work(ctx context.Context, until state.Instant, stop func() bool) error {
	if stop() {
		return nil
	}
	for {
		if err := r.tick(ctx); err != nil || r.Now() >= until || stop() {
			return err
		}
		r.clock.Store(int64(min(r.people.Next(), r.Now()+longestStep, until, r.limit)))
	}
}

func (r *Run) tick(ctx context.Context) error {
	r.Running.Attend(r.Drill.Desk, r.Trainee)
	if r.Now() >= r.watched+state.Minute {
		r.watched = r.Now()
		if _, err := r.Running.Submit(ctx, runner.Request{Text: "watch"}); err != nil {
			return err
		}
	}
	// What the trainee records after this view is judged in the next tick, once the crews have heard it.
	view, calls := r.Running.View(), r.Calls()
	if err := r.people.Tick(ctx); err != nil {
		return err
	}
	fresh := view.Recent[len(view.Recent)-int(view.Head.Number-r.heard):]
	for _, record := range fresh {
		cmd, _ := engine.Grammar.Parse(record.Command, r.Drill.On) // The desk has printed it.
		r.entries = append(r.entries, entry{Record: record, cmd: cmd, unheeding: r.overrides(record, cmd, calls)})
	}
	r.heard, r.head = view.Head.Number, view.Head
	r.observe()
	justReached := len(fresh) > 0 && r.reached()
	r.over = r.over || justReached || r.cutShort()
	return nil
}

func (r *Run) cutShort() bool {
	return r.Now() >= r.limit || r.people.Accident() != nil || len(r.entries) > mostEntries
}
