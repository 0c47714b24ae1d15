package verify

import (
	"runtime"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"mehet/internal/dispatch/engine"
	"mehet/internal/dispatch/state"
)

func liveHeap() float64 {
	var stats runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&stats)
	return float64(stats.HeapAlloc)
}

// BenchmarkTwoCoresAgainstOne searches line 75's larger district on one core and then on two.
// It also weighs all that the search keeps alive when it has found its last state.
func BenchmarkTwoCoresAgainstOne(b *testing.B) {
	l, bounds := lineOf(b, "75"), Bounds{3, 2}
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	var took [3]time.Duration
	var states, kept float64
	for b.Loop() {
		for cores := 1; cores <= 2; cores++ {
			runtime.GOMAXPROCS(cores)
			result := Result{Verbs: map[string]int{}}
			before := liveHeap() + ballastBytes
			measure := func(d District) {
				if d.Expanded == d.States {
					took[cores], states, kept = took[cores]+d.Took, float64(d.States), liveHeap()-before
				}
			}
			actions := newActionSet(districtsOf(l)[0], bounds.Trains)
			result.search(b.Context(), actions, Options{Bounds: bounds, Workers: cores, Progress: measure})
			if !result.Safe() {
				b.Fatalf("%+v", result)
			}
		}
	}
	b.ReportMetric(float64(took[1])/float64(took[2]), "speed-up")
	b.ReportMetric(kept/states, "bytes/state")
	b.ReportMetric(states*float64(b.N)/took[2].Seconds(), "states/s")
}

// BenchmarkSearchAgainstDecide compares the rate at which the search tries commands with that of bare
// decisions on a sample of the same commands in the same states. Both use all cores.
func BenchmarkSearchAgainstDecide(b *testing.B) {
	type call struct {
		state   *state.State
		request engine.Request
	}
	const sampleEvery = 50
	var (
		sample []call
		seen   atomic.Int64
		mutex  sync.Mutex
	)
	l, options := lineOf(b, "75"), Options{Bounds: Bounds{2, 2}}
	sampling := options
	sampling.observe = func(s *state.State, request engine.Request) {
		if seen.Add(1)%sampleEvery == 0 {
			mutex.Lock()
			defer mutex.Unlock()
			sample = append(sample, call{s, request})
		}
	}
	run(b, l, sampling)
	var searchRate, bareRate float64
	for b.Loop() {
		began := time.Now()
		searchRate = float64(run(b, l, options).Tried) / time.Since(began).Seconds()

		ballast, cores, rounds := make([]byte, ballastBytes), runtime.GOMAXPROCS(0), sampleEvery/5
		var working sync.WaitGroup
		began = time.Now()
		for range cores {
			working.Go(func() {
				for i := range rounds * len(sample) {
					engine.Decide(sample[i%len(sample)].state, sample[i%len(sample)].request)
				}
			})
		}
		working.Wait()
		bareRate = float64(cores*rounds*len(sample)) / time.Since(began).Seconds()
		runtime.KeepAlive(ballast)
	}
	b.ReportMetric(searchRate, "tried/s")
	b.ReportMetric(bareRate, "decided/s")
	b.ReportMetric(searchRate/bareRate, "ratio")
}
