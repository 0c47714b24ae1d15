// Package verify explores every state that the real engine can reach on a line,
// within stated bounds, and checks each against the physical railway.
package verify

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"runtime"
	"sync"
	"sync/atomic"
	"time"

	"mehet/internal/dispatch/engine"
	"mehet/internal/dispatch/state"
	"mehet/internal/line"
)

const (
	// MostTrains is the most trains that a search can be asked for.
	MostTrains = 6
	mostMix    = 20
	// MostWalks is the most walks that it can be asked for.
	MostWalks = 10_000_000
	// DefaultWalks take about ten seconds on two cores.
	DefaultWalks = 500
	// WalkSteps is the most steps of a walk, which has up to walkTrains trains.
	WalkSteps  = 200
	walkTrains = 4
	// The engine allocates a lot and keeps little. A large block of memory that is
	// never touched (a ballast) makes the garbage collector run less often.
	ballastBytes = 64 << 20
)

// Bounds say how much may be going on in a district at one time. There is no limit to how long it goes on.
type Bounds struct {
	// Trains is the most trains.
	Trains int
	// Mix limits the states in which something is unusual: in those the trains, the
	// fault, the possession, the release and the unusual things are at most this many together.
	Mix int
}

// Options say what to search, and with what means.
type Options struct {
	Bounds
	// Without is the code of a rule that is switched off.
	Without string
	// Memory bounds the bytes that the visited states may take; 0 is no limit.
	Memory int
	// Workers defaults to the number of cores.
	Workers int
	// Progress, if set, is told of a district's search every few thousand states.
	Progress func(District)
	// Walks are taken after the full search, each of WalkSteps commands. Seed chooses them.
	Walks int
	Seed  uint64

	observe func(*state.State, engine.Request)
}

// A District is the search of the track between staffed stations.
type District struct {
	Name string
	// States have been found, and Expanded of them examined. Bytes is the memory that they take.
	States, Expanded, Bytes int
	Took                    time.Duration
	// Locked counts the lawful states in which trains have locked each other in, and LockIn leads to the first.
	Locked int
	LockIn *Trace
}

// A Result is the outcome of a search. It is Safe only if nothing was found and nothing left out.
type Result struct {
	Districts []District
	// Counterexample leads to an accident, or to a lock-in with no warning.
	Counterexample *Trace
	// CutShort says why the search did not finish.
	CutShort error
	// Walks have been taken to their end, in the time Walked.
	Walks  int
	Walked time.Duration
	// Tried counts the commands put to the engine, and Verbs those of each verb that it accepted.
	Tried int
	Verbs map[string]int
}

// Safe reports whether every state within the bounds was examined, and none broke a property.
func (r Result) Safe() bool {
	return r.Counterexample == nil && r.CutShort == nil && len(r.Districts) > 0
}

// States counts the states of all the districts.
func (r Result) States() (n int) {
	for _, d := range r.Districts {
		n += d.States
	}
	return n
}

// ErrMemory cuts a search short.
var ErrMemory = errors.New("the memory limit was reached")

// Verify searches a line's districts in turn, until one has a counterexample.
func Verify(ctx context.Context, l *line.Line, options Options) (Result, error) {
	if err := options.Check(); err != nil {
		return Result{}, err
	}
	if options.Workers == 0 {
		options.Workers = runtime.GOMAXPROCS(0)
	}
	result := Result{Verbs: map[string]int{}}
	for _, d := range districtsOf(l) {
		set := newActionSet(d, options.Trains)
		if len(set.actions) > math.MaxUint16 || len(set.declares[0]) >= math.MaxUint8 {
			return result, fmt.Errorf("%s has too many stations between its staffed ones to be searched", d)
		}
		if len(d.staffed()) == 0 {
			return result, fmt.Errorf("%s has no staffed station for trains to come from", d)
		}
		result.search(ctx, set, options)
		if !result.Safe() {
			return result, nil
		}
	}
	result.walk(ctx, newActionSet(wholeLine(l), walkTrains), options)
	return result, nil
}

func (r *Result) search(ctx context.Context, actions *actionSet, options Options) {
	began := time.Now()
	defer runtime.KeepAlive(make([]byte, ballastBytes))
	s := newSearch(actions, options)
	account := func() District {
		return District{
			Name: actions.String(), States: int(s.count), Expanded: int(s.done),
			Bytes: s.bytes(), Took: time.Since(began), Locked: s.locked,
		}
	}
	for s.done < s.count && r.Counterexample == nil && r.CutShort == nil {
		if f := s.round(ctx); f != nil {
			r.Counterexample = s.workers[0].explain(f)
		}
		r.CutShort = ctx.Err()
		overLimit := options.Memory > 0 && s.bytes() > options.Memory
		if overLimit || s.count > math.MaxUint32/2 {
			r.CutShort = ErrMemory
		}
		if options.Progress != nil {
			options.Progress(account())
		}
	}
	if place := s.unreached(); place != nil && r.Counterexample == nil && r.CutShort == nil {
		r.CutShort = fmt.Errorf("the rules let none of the search's trains reach %s", place.Name)
	}
	district := account()
	if s.locked > 0 {
		first := s.workers[0].rebuild(s.visited, s.firstLocked)
		const what = "trains lock each other in, after the desk's warning"
		district.LockIn = &Trace{What: what, Steps: first.stepsSince(nil)}
	}
	for _, worker := range s.workers {
		r.count(&worker.player)
	}
	r.Districts = append(r.Districts, district)
}

func (r *Result) count(p *player) {
	r.Tried += p.tried
	for verb, times := range p.accepted {
		r.Verbs[verb] += times
	}
}

// walk shares the walks among the workers.
// Each has a seed of its own, and the first by number that finds anything is the one reported.
func (r *Result) walk(ctx context.Context, actions *actionSet, options Options) {
	defer runtime.KeepAlive(make([]byte, ballastBytes))
	var (
		next    atomic.Int64
		mutex   sync.Mutex
		working sync.WaitGroup
	)
	first, began := options.Walks, time.Now()
	for range options.Workers {
		working.Go(func() {
			w := newWalker(newPlayer(actions, options))
			i, found := 0, (*failure)(nil)
			for found == nil && ctx.Err() == nil {
				if i = int(next.Add(1) - 1); i >= options.Walks {
					break
				}
				random := rand.New(rand.NewPCG(options.Seed, uint64(i))) //nolint:gosec // A seed must repeat it.
				found = w.walk(random, WalkSteps)
			}
			mutex.Lock()
			defer mutex.Unlock()
			if found != nil && i < first {
				next.Store(int64(options.Walks))
				first, r.Counterexample = i, w.explain(found)
			}
			r.count(&w.player)
		})
	}
	working.Wait()
	if r.CutShort = ctx.Err(); r.CutShort == nil {
		r.Walks, r.Walked = first, time.Since(began)
	}
}
