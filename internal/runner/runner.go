// Package runner runs one line: it is the line's only writer on this server, and
// tells the screens that watch it when something has changed.
package runner

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"mehet/internal/dispatch/state"
	"mehet/internal/journal"
	"mehet/internal/line"
)

const (
	// snapshotEvery bounds how many records a start has to replay.
	snapshotEvery = 500
	slowStart     = time.Second
	// recentSpan covers today's register page and the trains that began yesterday.
	recentSpan = 50 * state.Hour
)

// A Clock tells the time.
type Clock func() state.Instant

// A Runner is a running line.
type Runner struct {
	// Without is the code of a rule that is switched off. It is set only on a
	// temporary runner that shows what the rule prevents.
	Without string
	// Observe, if set, hears how each command ended and how long it took. It is set before the line is served.
	Observe func(Answer, error, time.Duration)

	id      string
	journal *journal.Journal
	clock   Clock
	view    atomic.Pointer[View]
	outage  atomic.Pointer[Outage]

	// writing makes deciding, appending and publishing one step.
	writing sync.Mutex

	presence  presence
	forecasts forecaster

	watching sync.Mutex
	watchers map[chan struct{}]struct{}
}

// A View is the line at one moment. It is never changed.
type View struct {
	State *state.State
	Head  journal.Head
	// Recent holds the records of the last two days, in order.
	Recent []*journal.Record
	// Offered is a line file that differs from the one in force, and awaits adopt-line.
	Offered *line.Line
}

// after returns the view that follows from a record.
func (v *View) after(record *journal.Record, state *state.State) *View {
	next := &View{State: state, Head: record.Head(), Recent: v.Recent, Offered: v.Offered}
	if v.Offered != nil && v.Offered.Source == state.Line.Source {
		next.Offered = nil
	}
	for len(next.Recent) > 0 && next.Recent[0].Recorded < record.Recorded-recentSpan {
		next.Recent = next.Recent[1:]
	}
	// Earlier views end before the element that this writes, so they are not disturbed.
	next.Recent = append(next.Recent, record)
	return next
}

// Open resumes a line from its journal, or begins one. If the journal knows the
// line by another file, that stays in force and the given one is offered.
func Open(ctx context.Context, j *journal.Journal, l *line.Line, clock Clock) (*Runner, error) {
	r := &Runner{id: l.ID, journal: j, clock: clock, watchers: map[chan struct{}]struct{}{}}
	r.presence.seen, r.presence.shared = map[attendance]state.Instant{}, map[attendance]state.Instant{}
	view, began := &View{}, time.Now()
	var err error
	if view.State, view.Head, err = j.Replay(ctx, l.ID); errors.Is(err, journal.ErrNoLine) {
		return r, r.begin(ctx, l)
	}
	if err == nil {
		view.Recent, err = r.readRecent(ctx, view.Head)
	}
	if err != nil {
		return nil, fmt.Errorf("cannot resume line %s: %w", l.ID, err)
	}
	if time.Since(began) > slowStart { // Its snapshots were dropped, or are of another release.
		r.saveSnapshot(ctx, view.State, view.Head)
	}
	if view.State.Line.Source != l.Source {
		view.Offered = l
	}
	r.view.Store(view)
	return r, nil
}

// begin writes a line's first entry, unless another server gets there first.
func (r *Runner) begin(ctx context.Context, l *line.Line) error {
	r.view.Store(&View{State: state.Begin(l), Head: journal.Head{Line: l.ID}, Offered: l})
	_, err := r.Submit(ctx, Request{Text: "adopt-line", Unless: func(answer Answer) bool { return answer.Number > 1 }})
	if errors.Is(err, ErrHeldBack) {
		return nil
	}
	return err
}

// readRecent returns the records of the last two days, up to a head.
func (r *Runner) readRecent(ctx context.Context, head journal.Head) ([]*journal.Record, error) {
	records, err := r.journal.Between(ctx, r.id, r.clock()-recentSpan, r.clock()+recentSpan)
	return slices.DeleteFunc(records, func(record *journal.Record) bool { return record.Number > head.Number }), err
}

// ID returns the line's id.
func (r *Runner) ID() string { return r.id }

// Journal returns the journal that the runner writes to.
func (r *Runner) Journal() *journal.Journal { return r.journal }

// Now returns the time by the runner's clock.
func (r *Runner) Now() state.Instant { return r.clock() }

// View returns the line as it is now.
func (r *Runner) View() *View { return r.view.Load() }

// Offer puts a line file up for adopt-line, or takes the offer back if it is the one in force.
func (r *Runner) Offer(l *line.Line) {
	r.writing.Lock()
	defer r.writing.Unlock()
	view := *r.View()
	view.Offered = l
	if l.Source == view.State.Line.Source {
		view.Offered = nil
	}
	r.publish(&view)
}

// Watch returns a channel that gets a signal after changes, and a function that
// ends the watch. A slow watcher gets fewer signals, and holds nobody up.
func (r *Runner) Watch() (changed <-chan struct{}, stop func()) {
	signals := make(chan struct{}, 1)
	r.watching.Lock()
	defer r.watching.Unlock()
	r.watchers[signals] = struct{}{}
	return signals, func() {
		r.watching.Lock()
		defer r.watching.Unlock()
		delete(r.watchers, signals)
	}
}

// Watchers returns how many screens and streams are following the line.
func (r *Runner) Watchers() int {
	r.watching.Lock()
	defer r.watching.Unlock()
	return len(r.watchers)
}

func (r *Runner) publish(view *View) {
	r.view.Store(view)
	r.Wake()
}

// Wake signals the watchers, as a change would.
func (r *Runner) Wake() {
	r.watching.Lock()
	defer r.watching.Unlock()
	for signals := range r.watchers {
		select {
		case signals <- struct{}{}:
		default:
		}
	}
}

// commit makes a record durable, and only then lets anyone see what follows from it.
func (r *Runner) commit(ctx context.Context, view *View, record *journal.Record, state *state.State) error {
	if err := r.journal.Append(ctx, record, view.Head); err != nil {
		// Until the keeper has found out whether it is stored, nobody knows the state of the line.
		if errors.Is(err, journal.ErrUnknownFate) && r.lock(err) {
			slog.Error("a write was not confirmed; the line is locked", "line", r.id, "error", err)
		}
		return err
	}
	r.publish(view.after(record, state))
	if record.Number%snapshotEvery == 0 {
		r.saveSnapshot(ctx, state, record.Head())
	}
	return nil
}

func (r *Runner) saveSnapshot(ctx context.Context, state *state.State, head journal.Head) {
	if err := r.journal.SaveSnapshot(ctx, state, head); err != nil {
		slog.Warn("no snapshot was saved; the next start will be slower", "line", r.id, "error", err)
	}
}
