package runner

import (
	"context"
	"log/slog"
	"strconv"
	"time"

	"mehet/internal/dispatch/command"
	"mehet/internal/dispatch/state"
	"mehet/internal/journal"
)

// leastJump is the smallest clock jump that is reported. A smaller one would hardly show in the books' minutes.
const leastJump state.Instant = 45

// A clockWatch compares the clock with the time that has really passed, with the
// journal's last entries at a start, and with the clock of a shared database.
type clockWatch struct {
	runners Set
	clock   Clock
	// shown is what the clock showed at the last look. looked is when that was, by the monotonic clock.
	shown  state.Instant
	looked time.Time
	// apart is set while the clock differs from the database's.
	apart bool
	// owed is the alarm that each line has yet to record.
	owed map[*Runner]command.Command
}

func newClockWatch(runners Set, clock Clock) *clockWatch {
	return &clockWatch{runners: runners, clock: clock, owed: map[*Runner]command.Command{}}
}

func (w *clockWatch) look(ctx context.Context) {
	shown, looked := w.clock(), time.Now()
	if w.looked.IsZero() {
		w.compareWithJournal(ctx, shown)
	} else if jump := shown - w.shown - state.Instant(looked.Sub(w.looked)/time.Second); jump >= leastJump {
		w.raise(w.runners, "forward", jump)
	} else if jump <= -leastJump {
		w.raise(w.runners, "back", -jump)
	}
	w.shown, w.looked = shown, looked
	if j := w.runners[0].journal; j.Shared() {
		w.compareWithDatabase(ctx, j)
	}
	for r, alarm := range w.owed {
		if _, err := r.Submit(ctx, Request{Command: alarm}); err == nil && r.rereadRecent(ctx) == nil {
			delete(w.owed, r)
		}
	}
}

func (w *clockWatch) compareWithJournal(ctx context.Context, now state.Instant) {
	for _, r := range w.runners {
		if last, _ := r.journal.Last(ctx, r.id); last != nil && last.Recorded-now >= leastJump {
			w.raise(Set{r}, "back", last.Recorded-now)
		}
	}
}

func (w *clockWatch) compareWithDatabase(ctx context.Context, j *journal.Journal) {
	ctx, cancel := context.WithTimeout(ctx, journal.Timeout)
	defer cancel()
	theirs, err := j.Now(ctx)
	if err != nil {
		return // The keeper reports a lost database.
	}
	gap := max(theirs-w.clock(), w.clock()-theirs)
	if gap >= leastJump && !w.apart && len(w.owed) == 0 {
		w.raise(w.runners, "apart", gap)
	}
	// Once the clocks are apart, the gap must fall to half the limit. So a gap near the limit raises only one alarm.
	stillApart := w.apart && gap > leastJump/2
	w.apart = gap >= leastJump || stillApart
}

func (w *clockWatch) raise(runners Set, way string, by state.Instant) {
	minutes := int((by + state.Minute/2) / state.Minute)
	slog.Error("the clock is not to be trusted", "way", way, "seconds", int64(by))
	for _, r := range runners {
		w.owed[r] = command.New("clock-fault", way).With("minutes", strconv.Itoa(minutes))
	}
}

// rereadRecent reads the recent records again. A clock that was ahead may have caused some to be dropped as old.
func (r *Runner) rereadRecent(ctx context.Context) (err error) {
	ctx, cancel := r.writeContext(ctx)
	defer cancel()
	r.writing.Lock()
	defer r.writing.Unlock()
	view := *r.View()
	if view.Recent, err = r.readRecent(ctx, view.Head); err == nil {
		r.publish(&view)
	}
	return err
}
