package forecast

import (
	"cmp"
	"slices"

	"mehet/internal/dispatch/state"
	"mehet/internal/line"
)

const (
	// A leg's pace is judged by this many of its latest runs, and not by fewer than leastRuns.
	latestRuns = 9
	leastRuns  = 2
)

// A pace holds how much longer than planned the trains have lately taken over each leg. A timetable has
// slack on some legs, and a slow spot costs every train the same minute on others.
type pace map[paceKey]state.Instant

type paceKey struct {
	from, to line.PlaceID
	kind     line.TrainKind
	booked   bool
}

func keyOf(t *state.Train, hop state.Hop) paceKey {
	return paceKey{from: hop.From, to: hop.To, kind: t.Kind, booked: t.Booking.Date != ""}
}

// A timedRun is one train's way over one leg.
type timedRun struct{ ended, lost state.Instant }

// paceOf reads the reports of the trains on the desk, which keeps a train for a day after its run.
func paceOf(s *state.State) pace {
	runs := map[paceKey][]timedRun{}
	for _, t := range s.Trains {
		for i, step := range t.Trail {
			before, after := step.Before, t.Movement
			if i+1 < len(t.Trail) {
				after = t.Trail[i+1].Before
			}
			if before.Status != state.Running || len(before.Legs) == 0 {
				continue
			}
			if leg := before.Legs[0]; after.At == leg.To && leg.Left != 0 && leg.Convoy == 0 {
				lost := after.Since - leg.Left - s.RunningTime(t, leg.From, leg.To)
				runs[keyOf(t, leg.Hop)] = append(runs[keyOf(t, leg.Hop)], timedRun{ended: after.Since, lost: lost})
			}
		}
	}
	usual := pace{}
	for key, all := range runs {
		if len(all) >= leastRuns {
			usual[key] = usualLoss(all)
		}
	}
	return usual
}

// usualLoss returns the median of the latest runs. Of two in the middle it takes what is nearest to no loss.
func usualLoss(runs []timedRun) state.Instant {
	slices.SortStableFunc(runs, func(a, b timedRun) int { return cmp.Compare(b.ended, a.ended) })
	runs = runs[:min(len(runs), latestRuns)]
	slices.SortFunc(runs, func(a, b timedRun) int { return cmp.Compare(a.lost, b.lost) })
	lower, upper := runs[(len(runs)-1)/2].lost, runs[len(runs)/2].lost
	return min(max(0, lower), upper)
}
