package verify

import (
	"runtime"
	"testing"
	"time"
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
	l, bounds := lineOf(b, "75"), Bounds{3, 4}
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	var took [3]time.Duration
	var states, kept float64
	for b.Loop() {
		for cores := 1; cores <= 2; cores++ {
			runtime.GOMAXPROCS(cores)
			var result Result
			before := liveHeap() + ballastBytes
			result.search(b.Context(), newRepertoire(districtsOf(l)[0], bounds.Trains), Options{Bounds: bounds, Workers: cores, Progress: func(d District) {
				if d.Expanded == d.States {
					took[cores], states, kept = took[cores]+d.Took, float64(d.States), liveHeap()-before
				}
			}})
			if !result.Safe() {
				b.Fatalf("%+v", result)
			}
		}
	}
	b.ReportMetric(float64(took[1])/float64(took[2]), "speed-up")
	b.ReportMetric(kept/states, "bytes/situation")
	b.ReportMetric(states*float64(b.N)/took[2].Seconds(), "states/s")
}
