package overview

import (
	"cmp"
	"math"
	"slices"

	"mehet/internal/dispatch/forecast"
	"mehet/internal/dispatch/state"
	"mehet/internal/runner"
)

// outlookOf returns a line's latest outlook, or an empty one where there can be no delay to forecast.
func outlookOf(running *runner.Runner, s *state.State, now state.Instant) *runner.Outlook {
	if !mayBeLate(s, now) {
		return &runner.Outlook{}
	}
	return running.Outlook()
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
func worstFirst(outlook *runner.Outlook) []*forecast.Path {
	badness := func(path *forecast.Path) state.Instant {
		if path.Stuck {
			return math.MaxInt64
		}
		return path.Delay
	}
	worseFirst := func(a, b *forecast.Path) int { return cmp.Compare(badness(b), badness(a)) }
	return slices.SortedStableFunc(slices.Values(outlook.Paths), worseFirst)
}
