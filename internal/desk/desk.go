// Package desk runs one line: it is the line's only writer, and tells the
// screens that watch it when something has changed.
package desk

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"sync"
	"sync/atomic"

	"mehet/internal/engine"
	"mehet/internal/journal"
	"mehet/internal/line"
)

const (
	// snapshotEvery bounds how many records a start has to replay.
	snapshotEvery = 500
	// recentSpan covers today's register page and the trains that began yesterday.
	recentSpan = 50 * engine.Hour
)

// A Clock tells the time.
type Clock func() engine.Instant

// A Desk is a running line.
type Desk struct {
	// Without is the code of a rule that is switched off, on a throw-away desk that shows what the rule prevents.
	Without string

	id      string
	journal *journal.Journal
	clock   Clock
	view    atomic.Pointer[View]

	// writing makes deciding, appending and publishing one step.
	writing sync.Mutex

	presence presence
	outlook  outlook

	watching sync.Mutex
	watchers map[chan struct{}]struct{}
}

// A View is the line at one moment. It is never changed.
type View struct {
	State *engine.State
	Head  journal.Head
	// Recent holds the records of the last two days, in order.
	Recent []*journal.Record
	// Offered is a line file that differs from the one in force, and awaits adopt-line.
	Offered *line.Line
}

// Open resumes a line from its journal, or begins one. If the journal knows the
// line by another file, that stays in force and the given one is offered.
func Open(ctx context.Context, j *journal.Journal, l *line.Line, clock Clock) (*Desk, error) {
	d := &Desk{id: l.ID, journal: j, clock: clock, watchers: map[chan struct{}]struct{}{}}
	view := &View{}
	var err error
	if view.State, view.Head, err = j.Replay(ctx, l.ID); errors.Is(err, journal.ErrNoLine) {
		d.view.Store(&View{State: engine.Begin(l), Offered: l})
		_, err = d.Submit(ctx, Request{Text: "adopt-line"})
		return d, err
	}
	if err == nil {
		view.Recent, err = j.Between(ctx, l.ID, clock()-recentSpan, clock()+recentSpan)
	}
	if err != nil {
		return nil, fmt.Errorf("cannot resume line %s: %w", l.ID, err)
	}
	if view.State.Line.Source != l.Source {
		view.Offered = l
	}
	d.view.Store(view)
	return d, nil
}

// ID returns the line's id.
func (d *Desk) ID() string { return d.id }

// Journal returns the journal that the desk writes to.
func (d *Desk) Journal() *journal.Journal { return d.journal }

// Now returns the time by the desk's clock.
func (d *Desk) Now() engine.Instant { return d.clock() }

// View returns the line as it is now.
func (d *Desk) View() *View { return d.view.Load() }

// Offer puts a line file up for adopt-line, or takes the offer back if it is the one in force.
func (d *Desk) Offer(l *line.Line) {
	d.writing.Lock()
	defer d.writing.Unlock()
	view := *d.View()
	if view.Offered = l; l.Source == view.State.Line.Source {
		view.Offered = nil
	}
	d.publish(&view)
}

// Watch returns a channel that gets a signal after changes, and a function that
// ends the watch. A slow watcher gets fewer signals, and holds nobody up.
func (d *Desk) Watch() (changed <-chan struct{}, stop func()) {
	signals := make(chan struct{}, 1)
	d.watching.Lock()
	defer d.watching.Unlock()
	d.watchers[signals] = struct{}{}
	return signals, func() {
		d.watching.Lock()
		defer d.watching.Unlock()
		delete(d.watchers, signals)
	}
}

func (d *Desk) publish(view *View) {
	d.view.Store(view)
	d.Wake()
}

// Wake has the watchers look again, as after a change.
func (d *Desk) Wake() {
	d.watching.Lock()
	defer d.watching.Unlock()
	for signals := range d.watchers {
		select {
		case signals <- struct{}{}:
		default:
		}
	}
}

// commit makes a record durable, and only then lets anyone see what follows from it.
func (d *Desk) commit(ctx context.Context, view *View, record *journal.Record, state *engine.State) error {
	if err := d.journal.Append(ctx, record, view.Head); err != nil {
		return err
	}
	next := View{State: state, Head: record.Head(), Recent: view.Recent, Offered: view.Offered}
	if state.Line == view.Offered {
		next.Offered = nil
	}
	for len(next.Recent) > 0 && next.Recent[0].Recorded < record.Recorded-recentSpan {
		next.Recent = next.Recent[1:]
	}
	// Earlier views end before the element that this writes, so they are not disturbed.
	next.Recent = append(next.Recent, record)
	d.publish(&next)
	if record.Number%snapshotEvery == 0 {
		if err := d.journal.SaveSnapshot(context.WithoutCancel(ctx), state, next.Head); err != nil {
			slog.Warn("no snapshot was saved; the next start will be slower", "line", d.id, "error", err)
		}
	}
	return nil
}
