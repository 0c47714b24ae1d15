package timetable

import "slices"

// maxPairs bounds the pairs of runs that are going at the same time. A week of a busy main line has fewer.
const maxPairs = 100_000

// Searchable returns as many of the earliest runs as Meets and Conflicts can search in bounded time and memory.
// Both look at every two runs that are going at once, and 10,000 runs can make 50 million such pairs.
func Searchable(runs []Run) []Run {
	runs = slices.Clone(runs)
	slices.SortStableFunc(runs, byDeparture)
	var arrivals []int64
	pairs := 0
	for i, run := range runs {
		arrivals = slices.DeleteFunc(arrivals, func(at int64) bool { return at < run.Departs() })
		if pairs += len(arrivals); pairs > maxPairs {
			return runs[:i]
		}
		arrivals = append(arrivals, run.Arrives())
	}
	return runs
}
