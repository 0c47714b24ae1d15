package forecast

import (
	"cmp"
	"slices"

	"mehet/internal/dispatch/agenda"
	"mehet/internal/dispatch/command"
	"mehet/internal/dispatch/engine"
	"mehet/internal/dispatch/state"
	"mehet/internal/line"
)

// mostPlaces bounds the other places that are tried for a meet.
const mostPlaces = 3

// A Change is what an option does to a meet.
type Change string

// The changes, the smallest first.
const (
	Keep Change = "keep"
	Swap Change = "swap"
	Move Change = "move"
	// CallOff lets one train end its run, or pass a staffed station, before the other comes.
	CallOff Change = "call-off"
)

// An Option is one thing that can be done about a meet.
type Option struct {
	Change Change
	Terms  state.Terms
	// AnyOrder is set for a place that settles the order of entry itself.
	AnyOrder bool
	// Command makes the change, and so the orders owed. It is never an authority, and Keep has none.
	Command command.Command
	// Forecast is what comes of giving the command and changing nothing else.
	Forecast
	// Prospect is what comes of it if later meets are changed too, as well as the search could.
	Prospect Forecast

	state *state.State
	// size is greater for a greater change.
	size int
}

// options returns what the engine accepts of all that could be done to a meet.
// Keeping it comes first, and then the most promising.
func (a adviser) options(s *state.State, meet state.Meet) []Option {
	all := []Option{{Change: Keep, Terms: meet.Terms, AnyOrder: meet.AnyOrder, state: s}}
	try := func(option Option) bool {
		decision := engine.Decide(s, engine.Request{Command: option.Command, Now: a.now})
		if decision.Outcome == state.OK {
			option.state = decision.State
			option.size = slices.Index([]Change{Keep, Swap, Move, CallOff}, option.Change)
			all = append(all, option)
		}
		return decision.Outcome == state.OK
	}
	cross := func(change Change, place line.PlaceID, first state.Number) bool {
		return try(Option{
			Change: change, Terms: state.Terms{At: place, First: first}, AnyOrder: s.Line.SettlesEntry(place),
			Command: command.New("meet", first, meet.Other(first)).With("at", string(place)),
		})
	}
	places := 0
	for _, crossing := range a.crossings(s, meet) {
		place, first, second := crossing.place, crossing.first, meet.Other(crossing.first)
		switch hasOrder := !s.Line.SettlesEntry(place); {
		case place == meet.At && hasOrder:
			cross(Swap, place, meet.Second)
		case place != meet.At && places < mostPlaces:
			accepted := cross(Move, place, first)
			if hasOrder && cross(Move, place, second) || accepted {
				places++
			}
		}
	}
	try(Option{Change: CallOff, Command: command.New("unmeet", meet.First, meet.Second)})
	return all
}

// A crossing is a place where two trains could meet: the one that would be there first, and how long it would wait.
type crossing struct {
	place line.PlaceID
	first state.Number
	wait  state.Instant
}

// crossings returns the places on both trains' ways, the shortest wait first. It reckons with no third train.
func (a adviser) crossings(s *state.State, meet state.Meet) (all []crossing) {
	p := a.project(s)
	one, other := s.Train(meet.First), s.Train(meet.Second)
	reaches := func(t *state.Train, place line.PlaceID) state.Instant {
		from := t.At
		if t.Status != state.Standing && t.Current() != nil {
			from = agenda.NextPlace(s, t)
		}
		return max(a.now, p.due(t)) + s.RunningTime(t, from, place)
	}
	for _, place := range s.Line.Places {
		if !place.Meets || !s.OnItsWay(one, place.ID) || !s.OnItsWay(other, place.ID) {
			continue
		}
		c := crossing{place: place.ID, first: one.Number, wait: reaches(other, place.ID) - reaches(one, place.ID)}
		if c.wait < 0 {
			c.first, c.wait = other.Number, -c.wait
		}
		all = append(all, c)
	}
	slices.SortStableFunc(all, func(a, b crossing) int { return cmp.Compare(a.wait, b.wait) })
	return all
}
