package forecast

import (
	"cmp"
	"slices"

	"mehet/internal/dispatch/command"
	"mehet/internal/dispatch/engine"
	"mehet/internal/dispatch/state"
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
	// Options has the best first. Of two as good, the smaller change comes first.
	Options []Option
}

// A Change is what an option does to a meet.
type Change string

// The changes.
const (
	Keep Change = "keep"
	Swap Change = "swap"
	Move Change = "move"
	// CallOff lets one train end its run, or pass a staffed station, before the other comes.
	CallOff Change = "call-off"
)

// An Option is one choice, and what comes of it if the later meets are chosen as well as can be.
type Option struct {
	Change Change
	Terms  state.Terms
	// Command makes the change, and so the orders owed. It is never an authority, and Keep has none.
	Command command.Command
	Forecast

	state *state.State
	rank  int
}

// Advise returns the forecast, and advice on each meet of the desk that no longer works, the earliest first.
func Advise(s *state.State, now state.Instant) (Forecast, []Advice) {
	future := ahead(s, now)
	unchanged := workAhead(future, now)
	var all []Advice
	meets := pending(s)
	for n, meet := range meets {
		if !unchanged.holds(meet, tolerance) {
			continue
		}
		advice := Advice{Meet: meet, Options: weighed(future, now, meet, unchanged)}
		for i, option := range advice.Options {
			advice.Options[i].Forecast = best(option, now, meets[:n+1], maxDepth, max(1, beam-i/beam))
		}
		slices.SortStableFunc(advice.Options, func(a, b Option) int {
			return cmp.Or(compare(a.Forecast, b.Forecast), a.rank-b.rank)
		})
		// A meet that has been put right already is not raised again for the wait that is left,
		// nor one whose trains something else has stopped for good.
		if first := advice.Options[0]; first.Change != Keep || meet.AsTimetabled() && !first.holds(meet, horizon) {
			all = append(all, advice)
		}
	}
	return unchanged, all
}

// QuickAdvice returns the best that can be done about one meet, by the trains that are
// on the desk and with no further change. It costs a small part of Advise.
func QuickAdvice(s *state.State, now state.Instant, meet state.Meet) Option {
	p := newProjection(engine.Foresee(s, now, now), now)
	p.checkInAll()
	return weighed(p.State, now, meet, workAhead(p.State, now))[0]
}

func compare(a, b Forecast) int {
	return cmp.Or(cmp.Compare(a.Stuck(), b.Stuck()), cmp.Compare(a.Delay(), b.Delay()))
}

// pending returns the meets that have yet to take place, by the departure of the later train.
func pending(s *state.State) []state.Meet {
	meets := slices.DeleteFunc(slices.Clone(s.Meets), func(m state.Meet) bool {
		return m.At == "" || s.Reached(s.Train(m.First), m.At) && s.Reached(s.Train(m.Second), m.At)
	})
	later := func(m state.Meet) state.Instant { return max(s.Train(m.First).Departs, s.Train(m.Second).Departs) }
	slices.SortStableFunc(meets, func(a, b state.Meet) int { return cmp.Compare(later(a), later(b)) })
	return meets
}

// holds reports whether either train of a meet waits there this long, or never gets through.
func (f Forecast) holds(meet state.Meet, long state.Instant) bool {
	return slices.ContainsFunc(f.Paths, func(path *Path) bool {
		visit := path.at(meet.At)
		return meet.Involves(path.Train) && (path.Stuck || visit != nil && visit.Held >= long)
	})
}

// weighed returns a meet's options, best first by what comes of them with no further change.
func weighed(s *state.State, now state.Instant, meet state.Meet, unchanged Forecast) []Option {
	all := options(s, now, meet)
	for i, option := range all {
		if all[i].Forecast = unchanged; option.Change != Keep {
			all[i].Forecast = workAhead(option.state, now)
		}
	}
	slices.SortStableFunc(all, func(a, b Option) int { return compare(a.Forecast, b.Forecast) })
	return all
}

// best returns the best that comes of an option by changing, in turn, each further meet that then holds a train.
func best(chosen Option, now state.Instant, settled []state.Meet, depth, width int) Forecast {
	meets := pending(chosen.state)
	i := slices.IndexFunc(meets, func(meet state.Meet) bool {
		return chosen.holds(meet, state.Minute) &&
			!slices.ContainsFunc(settled, func(m state.Meet) bool {
				return m.Involves(meet.First) && m.Involves(meet.Second)
			})
	})
	found := chosen.Forecast
	if i < 0 || depth == 0 {
		return found
	}
	next := weighed(chosen.state, now, meets[i], found)
	for _, option := range next[:min(width, len(next))] {
		outcome := best(option, now, append(slices.Clip(settled), meets[i]), depth-1, 1)
		if compare(outcome, found) < 0 {
			found = outcome
		}
	}
	return found
}

// options returns what the engine accepts of all that could be done to a meet, the smallest change first.
func options(s *state.State, now state.Instant, meet state.Meet) []Option {
	all := []Option{{Change: Keep, Terms: meet.Terms, state: s}}
	try := func(change Change, terms state.Terms, cmd command.Command) {
		if decision := engine.Decide(s, engine.Request{Command: cmd, Now: now}); decision.Outcome == state.OK {
			all = append(all, Option{Change: change, Terms: terms, Command: cmd, state: decision.State, rank: len(all)})
		}
	}
	cross := func(change Change, terms state.Terms) {
		try(change, terms, command.New("meet", terms.First, meet.Other(terms.First)).With("at", string(terms.At)))
	}
	if !s.Line.Place(meet.At).Staffed {
		cross(Swap, state.Terms{At: meet.At, First: meet.Second})
	}
	for _, place := range s.Line.Places {
		if place.Meets && place.ID != meet.At {
			cross(Move, state.Terms{At: place.ID, First: meet.First})
			if !place.Staffed { // A staffed station settles the order of entry itself.
				cross(Move, state.Terms{At: place.ID, First: meet.Second})
			}
		}
	}
	try(CallOff, state.Terms{}, command.New("unmeet", meet.First, meet.Second))
	return all
}
