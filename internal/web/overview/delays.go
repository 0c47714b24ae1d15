package overview

import (
	"cmp"
	"math"
	"slices"
	"sync/atomic"

	"mehet/internal/dispatch/forecast"
	"mehet/internal/dispatch/state"
	"mehet/internal/runner"
)

// delaysKeep is how long a forecast is shown while the next is being worked out.
const delaysKeep = 5 * state.Minute

// delays keeps the lines' forecasts for the overview. They are made one at a time,
// in the background, so that showing an alarm never waits for the forecasts of many lines.
type delays struct {
	runners runner.Set
	known   []atomic.Pointer[lineDelays]
	working atomic.Bool
}

type lineDelays struct {
	forecast.Forecast
	state  *state.State
	minute state.Instant
}

func newDelays(runners runner.Set) *delays {
	return &delays{runners: runners, known: make([]atomic.Pointer[lineDelays], len(runners))}
}

// of returns a line's forecast, or nil if there is no recent one.
func (d *delays) of(index int, now state.Instant) *lineDelays {
	if known := d.known[index].Load(); known != nil && now-known.minute < delaysKeep {
		return known
	}
	return nil
}

// refresh starts to update the lines' forecasts, unless that is already going on.
// Only an open page calls it, so no work is done while nobody is looking.
func (d *delays) refresh() {
	if !d.working.CompareAndSwap(false, true) {
		return
	}
	go func() {
		defer d.working.Store(false)
		for i, running := range d.runners {
			view, now := running.View(), running.Now()
			known, minute := d.known[i].Load(), now-now%state.Minute
			outdated := known == nil || known.state != view.State || known.minute != minute
			if outdated && mayBeLate(view.State, now) {
				ahead, _ := running.Forecast(view, now)
				d.known[i].Store(&lineDelays{Forecast: ahead, state: view.State, minute: minute})
			}
		}
	}()
}

// mayBeLate reports whether a line is worth a forecast: a train is going, should be, or is said to be late.
func mayBeLate(s *state.State, now state.Instant) bool {
	return slices.ContainsFunc(s.Trains, func(t *state.Train) bool {
		if t.Finished() {
			return false
		}
		shouldHaveLeft := t.Departs != 0 && t.Departs < now
		reportedLate := t.Late.Departs != 0
		return s.Live(t) || shouldHaveLeft || reportedLate
	})
}

// worstFirst returns the paths of trains that cannot go on, then the others by their delay.
func (d *lineDelays) worstFirst() []*forecast.Path {
	badness := func(path *forecast.Path) state.Instant {
		if path.Stuck {
			return math.MaxInt64
		}
		return path.Delay
	}
	worseFirst := func(a, b *forecast.Path) int { return cmp.Compare(badness(b), badness(a)) }
	return slices.SortedStableFunc(slices.Values(d.Paths), worseFirst)
}
