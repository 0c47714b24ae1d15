package verify

import (
	"context"
	"slices"
	"sync"
	"sync/atomic"

	"mehet/internal/line"
	"mehet/internal/sim/railway"
)

const (
	// A worker takes chunkSize neighbouring states at a time. They have most of their history in common.
	chunkSize = 64
	// chunksPerRound bounds the successors that wait to be merged.
	chunksPerRound = 64
)

// A search goes through one district breadth first, so that the first accident found is one of the shortest.
// The workers only read what has been visited; their finds are merged in order, so every run is the same.
type search struct {
	*visited
	workers []*explorer
	chunks  [chunksPerRound]chunk
	// done is how many states have been expanded.
	done uint32
	// locked counts the states in which trains have locked each other in, and firstLocked is the first.
	locked      int
	firstLocked uint32
}

// A chunk is the result of expanding some states.
type chunk struct {
	found   []node
	locked  []uint32
	failure *failure
}

// An explorer is one worker. It keeps the states on the path to the last one that it made.
type explorer struct {
	expander
	keyer
	wayOut *wayOutSearch

	// reached holds the stations at which it has seen a train arrive.
	reached       map[line.PlaceID]bool
	nodes, wanted []uint32
	states        []situation
}

// rememberedWaysOut bounds each worker's memory of states that have a way out.
const rememberedWaysOut = 1 << 19

func newSearch(set *actionSet, options Options) *search {
	s := &search{visited: newVisited()}
	for range options.Workers {
		e := &explorer{
			expander: expander{player: newPlayer(set, options), bounds: options.Bounds},
			keyer:    keyerFor(set.district),
			reached:  map[line.PlaceID]bool{},
		}
		e.wayOut, e.states = newWayOutSearch(&e.player, rememberedWaysOut), []situation{e.start()}
		s.workers = append(s.workers, e)
	}
	s.add(node{fingerprint: s.workers[0].fingerprint(&s.workers[0].states[0])})
	return s
}

// round expands the next states, and returns the first failure among them.
func (s *search) round(ctx context.Context) *failure {
	end := min(s.count, s.done+chunkSize*chunksPerRound)
	chunks := s.chunks[:(end-s.done+chunkSize-1)/chunkSize]
	var next atomic.Uint32
	var working sync.WaitGroup
	for _, worker := range s.workers {
		working.Go(func() {
			for i := next.Add(1) - 1; int(i) < len(chunks) && ctx.Err() == nil; i = next.Add(1) - 1 {
				first := s.done + i*chunkSize
				worker.explore(s.visited, first, min(first+chunkSize, end), &chunks[i])
			}
		})
	}
	working.Wait()
	if ctx.Err() != nil {
		return nil
	}
	for i := range chunks {
		if chunks[i].failure != nil {
			return chunks[i].failure
		}
		for _, n := range chunks[i].found {
			s.add(n)
		}
		if s.locked == 0 && len(chunks[i].locked) > 0 {
			s.firstLocked = chunks[i].locked[0]
		}
		s.locked += len(chunks[i].locked)
	}
	s.done = end
	return nil
}

func (e *explorer) explore(v *visited, first, end uint32, c *chunk) {
	*c = chunk{found: c.found[:0], locked: c.locked[:0]}
	for i := first; i < end && c.failure == nil; i++ {
		from := e.rebuild(v, i)
		if from.danger() != nil {
			c.failure = &failure{situation: *from}
			return
		}
		// A state with only usual work is skipped. That work ends by itself, and the state after it is checked.
		if l := e.loadOf(from); l.unusual > 0 || l.works == 0 {
			if c.failure = e.wayOut.check(from); c.failure != nil {
				return
			}
		}
		lawful := isLawful(from)
		locked := lawful && from.world.Locked()
		if locked {
			c.locked = append(c.locked, i)
		}
		e.found = func(m move, next *situation) {
			a := &e.actions[m.action]
			if a.cmd.Verb == "arrive" && !a.untrue {
				e.reached[a.place] = true
			}
			couldLockIn := lawful && !locked && isLawful(next) && lengthens(&from.world, &next.world)
			unwarned := couldLockIn && !next.warned && next.world.Locked()
			if unwarned && c.failure == nil {
				c.failure = &failure{situation: *next, what: "trains lock each other in, and the desk gave no warning"}
			}
			if f := e.fingerprint(next); !v.has(f) {
				c.found = append(c.found, node{fingerprint: f, parent: i, move: m})
			}
		}
		e.expand(from)
	}
}

// isLawful reports whether no mistake is open and no train is stopped. Only then must the desk warn of a lock-in.
func isLawful(s *situation) bool {
	return len(s.mistakes) == 0 && !slices.ContainsFunc(s.state.Trains, isHaltedWithTrack)
}

// unreached returns a station that no train has come to, or nil.
// Without this check, a line whose rules let nothing run would pass as safe.
func (s *search) unreached() *line.Place {
	for _, place := range s.workers[0].stations() {
		if !slices.ContainsFunc(s.workers, func(e *explorer) bool { return e.reached[place.ID] }) {
			return place
		}
	}
	return nil
}

// lengthens reports whether some train may now end up somewhere else, or bound elsewhere, than before.
func lengthens(before, after *railway.World) bool {
	for i := range after.Trains {
		t := &after.Trains[i]
		was := before.Train(t.Number)
		if was == nil || was.To != t.To || was.Way[len(was.Way)-1] != t.Way[len(t.Way)-1] {
			return true
		}
	}
	return false
}

// rebuild makes a state again, from the last one on the way to it that is still at hand.
func (e *explorer) rebuild(v *visited, i uint32) *situation {
	e.wanted = v.path(e.wanted, i)
	shared := 0
	for shared < min(len(e.nodes), len(e.wanted)) && e.nodes[shared] == e.wanted[shared] {
		shared++
	}
	e.nodes, e.states = append(e.nodes[:shared], e.wanted[shared:]...), e.states[:shared+1]
	for _, at := range e.wanted[shared:] {
		next := e.states[len(e.states)-1]
		e.replay(&next, v.node(at).move)
		e.states = append(e.states, next)
	}
	return &e.states[len(e.states)-1]
}
