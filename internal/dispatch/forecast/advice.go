package forecast

import (
	"cmp"
	"context"
	"errors"
	"iter"
	"math"
	"slices"

	"mehet/internal/base/slice"
	"mehet/internal/dispatch/state"
	"mehet/internal/line"
)

const (
	// A meet no longer works once it holds a train this long.
	tolerance = 2 * state.Minute
	// Behind each option, the search follows this many further meets, taking the best choice at each.
	maxDepth = 3
	// Behind this many of the best options, it follows as many choices at the next meet.
	beam = 2
)

// Advice is what can be done about one meet that no longer works.
type Advice struct {
	Meet state.Meet
	// Options has the one with the best prospect first. Of two as good, the smaller change comes first.
	Options []Option
	// At is the time that it was worked out for.
	At state.Instant

	of *state.State
}

// IsOf reports whether the advice was worked out from this state.
func (a Advice) IsOf(s *state.State) bool { return a.of == s }

// StillOpen returns those pieces of earlier advice whose meets are as they were, and still do not work.
func StillOpen(s *state.State, unchanged Forecast, earlier []Advice) []Advice {
	return slice.Keep(earlier, func(advice Advice) bool {
		meet, _ := s.MeetOf(advice.Meet.First, advice.Meet.Second)
		return meet.Terms == advice.Meet.Terms && unchanged.holds(meet, tolerance)
	})
}

// Failing returns the meets of a state that no longer work, by when the first of their trains comes to wait there.
func (f Forecast) Failing(s *state.State) []state.Meet {
	meets := slice.Keep(pending(s), func(meet state.Meet) bool { return f.holds(meet, tolerance) })
	reached := map[state.Meet]state.Instant{}
	for _, meet := range meets {
		reached[meet] = min(f.comesTo(meet.First, meet.At), f.comesTo(meet.Second, meet.At))
	}
	sooner := func(a, b state.Meet) int { return cmp.Compare(reached[a], reached[b]) }
	return slices.SortedStableFunc(slices.Values(meets), sooner)
}

// comesTo returns when a train is at a place: 0 if it is there already, and the end of time if it never gets there.
func (f Forecast) comesTo(number state.Number, place line.PlaceID) state.Instant {
	path := f.Path(number)
	if path != nil && path.From == place {
		return 0
	}
	return cmp.Or(f.arrivalAt(number, place), math.MaxInt64)
}

// Advise looks for advice on each meet of the desk that no longer works, the earliest first. Unchanged is the
// state's forecast. Whenever it has a better answer it calls found with all of it, until the context ends.
// Earlier advice on a meet stays in the answer until all of that meet's options have been worked out anew.
//
// It first works out what comes of each option. With the time that is left it looks at the later meets.
func Advise(
	ctx context.Context, s *state.State, now state.Instant, unchanged Forecast, earlier []Advice, found func([]Advice),
) {
	if unchanged.Partial {
		return
	}
	a := adviser{begin(ctx, s, now)}
	var all []Advice
	for _, meet := range unchanged.Failing(s) {
		isAboutIt := func(old Advice) bool { return sameTrains(meet)(old.Meet) }
		advice, isShown := Advice{Meet: meet, At: now, of: s}, slices.ContainsFunc(earlier, isAboutIt)
		for advice.Options = range a.weighing(a.start, meet, unchanged) {
			if !isShown {
				found(slices.Concat(worthGiving(slice.With(all, advice)), earlier))
			}
		}
		if errors.Is(ctx.Err(), context.Canceled) {
			return
		}
		all, earlier = append(all, advice), slice.Without(earlier, isAboutIt)
		if ctx.Err() != nil { // What is left of the earlier advice would only grow older.
			found(worthGiving(all))
			return
		}
		found(slices.Concat(worthGiving(all), earlier))
	}
	meets := pending(s)
	for i, advice := range all {
		settled := meets[:slices.Index(meets, advice.Meet)+1]
		options := slices.Clone(advice.Options)
		for n, option := range options {
			options[n].Prospect = a.best(option, settled, maxDepth, max(1, beam-n/beam))
		}
		if ctx.Err() != nil {
			return
		}
		slices.SortStableFunc(options, compareOptions)
		all[i].Options = options
		found(worthGiving(all))
	}
}

// worthGiving leaves out a meet that makes nobody late in the end, and one that has been put right already.
// Nor is there advice for trains that something else has stopped for good.
func worthGiving(all []Advice) []Advice {
	return slices.DeleteFunc(slices.Clone(all), func(advice Advice) bool {
		first := advice.Options[0]
		nobodyIsLate := slices.ContainsFunc(advice.Options, func(option Option) bool {
			return option.Change == Keep && option.Stuck() == 0 && option.Delay() < state.Minute
		})
		mayBeKept := advice.Meet.AsTimetabled() && !first.holds(advice.Meet, horizon)
		return nobodyIsLate || len(advice.Options) == 1 || first.Change == Keep && !mayBeKept
	})
}

// QuickAdvice returns the best that can be done about one meet, by the trains that are
// on the desk and with no further change. It costs a small part of Advise.
func QuickAdvice(ctx context.Context, s *state.State, now state.Instant, meet state.Meet) Option {
	a := adviser{beginWith(ctx, s, now, now)}
	return a.weighed(a.start, meet, a.workAhead(a.start))[0]
}

// An adviser compares the ways in which a line could go on from one moment.
type adviser struct{ moment }

func compare(a, b Forecast) int {
	return cmp.Or(cmp.Compare(a.Stuck(), b.Stuck()), cmp.Compare(a.Delay(), b.Delay()))
}

func compareOptions(a, b Option) int {
	return cmp.Or(compare(a.Prospect, b.Prospect), compare(a.Forecast, b.Forecast), a.size-b.size)
}

// pending returns the meets that have yet to take place, by the departure of the later train.
func pending(s *state.State) []state.Meet {
	trains := map[state.Number]*state.Train{}
	for _, t := range s.Trains {
		trains[t.Number] = t
	}
	meets := slice.Without(s.Meets, func(m state.Meet) bool {
		return m.At == "" || s.Reached(trains[m.First], m.At) && s.Reached(trains[m.Second], m.At)
	})
	later := func(m state.Meet) state.Instant { return max(trains[m.First].Departs, trains[m.Second].Departs) }
	sooner := func(a, b state.Meet) int { return cmp.Compare(later(a), later(b)) }
	return slices.SortedStableFunc(slices.Values(meets), sooner)
}

// holds reports whether either train of a meet waits there this long, or never gets through.
func (f Forecast) holds(meet state.Meet, long state.Instant) bool {
	return slices.ContainsFunc(f.Paths, func(path *Path) bool {
		if !meet.Involves(path.Train) {
			return false
		}
		visit := path.at(meet.At)
		return path.Stuck || visit != nil && visit.Held >= long
	})
}

// weighing works a meet's options out one by one, the most promising first.
// After each it yields all so far, best first.
func (a adviser) weighing(s *state.State, meet state.Meet, unchanged Forecast) iter.Seq[[]Option] {
	return func(yield func([]Option) bool) {
		var known []Option
		for _, option := range a.options(s, meet) {
			if option.Forecast = unchanged; option.Change != Keep {
				option.Forecast = a.workAhead(option.state)
			}
			if option.Partial && option.Change != Keep {
				return
			}
			// Trains that must cross at a loop all the same would only be given another meet.
			if option.Change == CallOff && option.arranges(meet) {
				continue
			}
			option.Prospect = option.Forecast
			known = slices.SortedStableFunc(slices.Values(slice.With(known, option)), compareOptions)
			if !yield(known) {
				return
			}
		}
	}
}

// weighed returns a meet's options, best first by what comes of them with no further change.
func (a adviser) weighed(s *state.State, meet state.Meet, unchanged Forecast) (all []Option) {
	for so := range a.weighing(s, meet, unchanged) {
		all = so
	}
	return all
}

// best returns the best that comes of an option by changing, in turn, each further meet that then holds a train.
func (a adviser) best(chosen Option, settled []state.Meet, depth, width int) Forecast {
	found := chosen.Forecast
	if depth == 0 || a.cancelled() {
		return found
	}
	meets := pending(chosen.state)
	i := slices.IndexFunc(meets, func(meet state.Meet) bool {
		return chosen.holds(meet, state.Minute) && !slices.ContainsFunc(settled, sameTrains(meet))
	})
	if i < 0 {
		return found
	}
	next := a.weighed(chosen.state, meets[i], found)
	for _, option := range next[:min(width, len(next))] {
		if outcome := a.best(option, slice.With(settled, meets[i]), depth-1, 1); compare(outcome, found) < 0 {
			found = outcome
		}
	}
	return found
}

func sameTrains(meet state.Meet) func(state.Meet) bool {
	return func(other state.Meet) bool { return other.Involves(meet.First) && other.Involves(meet.Second) }
}
