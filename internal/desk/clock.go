package desk

import (
	"context"
	"log/slog"
	"strconv"
	"time"

	"mehet/internal/command"
	"mehet/internal/dispatch/state"
	"mehet/internal/journal"
)

// leastJump is what the books, which are kept in minutes, would show.
const leastJump state.Instant = 45

// A clockWatch holds the clock against the time that has really passed, against the
// journal's last entries at a start, and against the clock of a shared database.
type clockWatch struct {
	desks Set
	clock Clock
	// shown is what the clock showed at the moment looked, which is by the monotonic clock.
	shown  state.Instant
	looked time.Time
	apart  bool
	// owed is the alarm that each desk has yet to record.
	owed map[*Desk]command.Command
}

func newClockWatch(desks Set, clock Clock) *clockWatch {
	return &clockWatch{desks: desks, clock: clock, owed: map[*Desk]command.Command{}}
}

func (w *clockWatch) look(ctx context.Context) {
	shown, looked := w.clock(), time.Now()
	if w.looked.IsZero() {
		w.holdAgainstJournal(ctx, shown)
	} else if jump := shown - w.shown - state.Instant(looked.Sub(w.looked)/time.Second); jump >= leastJump {
		w.raise(w.desks, "forward", jump)
	} else if jump <= -leastJump {
		w.raise(w.desks, "back", -jump)
	}
	w.shown, w.looked = shown, looked
	if j := w.desks[0].journal; j.Shared() {
		w.holdAgainstDatabase(ctx, j)
	}
	for d, alarm := range w.owed {
		if _, err := d.Submit(ctx, Request{Text: alarm.String()}); err == nil && d.rereadRecent(ctx) == nil {
			delete(w.owed, d)
		}
	}
}

func (w *clockWatch) holdAgainstJournal(ctx context.Context, now state.Instant) {
	for _, d := range w.desks {
		if last, _ := d.journal.Last(ctx, d.id); last != nil && last.Recorded-now >= leastJump {
			w.raise(Set{d}, "back", last.Recorded-now)
		}
	}
}

func (w *clockWatch) holdAgainstDatabase(ctx context.Context, j *journal.Journal) {
	ctx, cancel := context.WithTimeout(ctx, journal.Patience)
	defer cancel()
	theirs, err := j.Now(ctx)
	if err != nil {
		return // The keeper reports a lost database.
	}
	gap := max(theirs-w.clock(), w.clock()-theirs)
	if gap >= leastJump && !w.apart && len(w.owed) == 0 {
		w.raise(w.desks, "apart", gap)
	}
	w.apart = gap >= leastJump || w.apart && gap > leastJump/2
}

func (w *clockWatch) raise(desks Set, way string, by state.Instant) {
	minutes := int((by + state.Minute/2) / state.Minute)
	slog.Error("the clock is not to be trusted", "way", way, "seconds", int64(by))
	for _, d := range desks {
		w.owed[d] = command.New("clock-fault", way).With("minutes", strconv.Itoa(minutes))
	}
}

// rereadRecent brings back the records that a clock which was ahead has had dropped as old.
func (d *Desk) rereadRecent(ctx context.Context) (err error) {
	ctx, cancel := d.patiently(ctx)
	defer cancel()
	d.writing.Lock()
	defer d.writing.Unlock()
	view := *d.View()
	if view.Recent, err = d.readRecent(ctx, view.Head); err == nil {
		d.publish(&view)
	}
	return err
}
