package engine

import (
	"slices"

	"mehet/internal/dispatch/state"
)

// lapsesAfter is how long after it should have left a timetabled train that nobody works stays on the desk.
const lapsesAfter = 2 * state.Hour

// lapse takes off the desk the trains that have waited that long. One stays while a train that is being worked
// is to meet it, or a question about it is open: the other crew or desk must be told, so it has to be cancelled.
func (d *decision) lapse() {
	var numbers []state.Number
	for _, t := range d.Trains {
		if d.now() > t.Leaves(t.At)+lapsesAfter && d.Unworked(t) && !d.isCountedOn(t) {
			numbers = append(numbers, t.Number)
		}
	}
	if numbers != nil {
		d.emit(&state.Lapsed{Trains: numbers})
	}
}

func (d *decision) isCountedOn(t *state.Train) bool {
	isShunting := slices.ContainsFunc(d.Releases, func(r state.Release) bool { return r.Train == t.Number })
	return t.Asked != nil || t.Unsecured || isShunting || slices.ContainsFunc(d.Meets, func(meet state.Meet) bool {
		if !meet.Involves(t.Number) {
			return false
		}
		other := d.Train(meet.Other(t.Number))
		return !other.Finished() && !d.Unworked(other)
	})
}
