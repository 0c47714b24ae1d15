package engine

import (
	"slices"

	"mehet/internal/dispatch/state"
)

// lapsesAfter is how long after it should have left a timetabled train that nobody works stays on the desk.
const lapsesAfter = 2 * state.Hour

// lapse takes off the desk the trains that have waited that long. Nothing that was decided about a train may be
// lost with it, and no crew may miss that its meet is off. Any other train stays until it is worked or cancelled.
func (d *decision) lapse() {
	var numbers []state.Number
	for _, t := range d.Trains {
		if d.isLongOverdue(t) && !d.isCountedOn(t) {
			numbers = append(numbers, t.Number)
		}
	}
	if numbers != nil {
		d.emit(&state.Lapsed{Trains: numbers})
	}
}

func (d *decision) isLongOverdue(t *state.Train) bool {
	return d.now() > t.Leaves(t.At)+lapsesAfter && d.Unworked(t)
}

func (d *decision) isCountedOn(t *state.Train) bool {
	isShunting := slices.ContainsFunc(d.Releases, func(r state.Release) bool { return r.Train == t.Number })
	return t.Asked != nil || t.Unsecured || isShunting || slices.ContainsFunc(d.Meets, func(meet state.Meet) bool {
		if !meet.Involves(t.Number) {
			return false
		}
		other := d.Train(meet.Other(t.Number))
		// An untouched train that is worked after all brings this one back, with their meet.
		return !other.Finished() && (!meet.AsTimetabled() || !d.Untouched(other) && !d.isLongOverdue(other))
	})
}
