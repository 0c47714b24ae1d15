package engine

import (
	"strconv"
	"time"

	"mehet/internal/dispatch/command"
	"mehet/internal/dispatch/state"
)

// around returns the instants from yesterday to tomorrow that a typed time may mean.
func (d *decision) around(typed string) []state.Instant {
	clock, _ := command.ParseClock(typed)
	today := d.now().In(d.Line.Location)
	var all []state.Instant
	for days := -1; days <= 1; days++ {
		noon := time.Date(today.Year(), today.Month(), today.Day()+days, 12, 0, 0, 0, d.Line.Location)
		all = append(all, state.Occurrences(noon, clock)...)
	}
	return all
}

// nearest reads a time as the nearest such time, or returns 0 for none.
func (d *decision) nearest(typed string) state.Instant {
	if typed == "" {
		return 0
	}
	distance := func(i state.Instant) state.Instant { return max(i-d.now(), d.now()-i) }
	var best state.Instant
	for _, candidate := range d.around(typed) {
		if best == 0 || distance(candidate) <= distance(best) {
			best = candidate
		}
	}
	return best
}

// MaxLateness is how long after the event it can still be entered.
const MaxLateness = 7 * state.Day

// backdate moves the entry to the time, and the date, at which the command says it happened.
func (d *decision) backdate() bool {
	typed := d.cmd.Text(command.TimeKey)
	if day, dated := command.ParseDate(d.cmd.Text(command.DateKey)); dated {
		if !d.require(command.TimeKey) {
			return false
		}
		clock, _ := command.ParseClock(typed)
		noon := time.Date(day.Year(), day.Month(), day.Day(), 12, 0, 0, 0, d.Line.Location)
		d.entry.At = state.Occurrences(noon, clock)[0]
	} else if typed != "" {
		d.entry.At = d.nearest(typed)
	}
	switch {
	case d.entry.At > d.request.Now:
		return d.fail(command.FutureTime, typed, "")
	case d.entry.At < d.request.Now-MaxLateness:
		return d.fail(command.TooLate, d.cmd.Text(command.DateKey), strconv.Itoa(int(MaxLateness/state.Day)))
	}
	return true
}

// until reads the until key as the next such time, or returns 0 for none.
func (d *decision) until() state.Instant {
	if !d.cmd.Has("until") {
		return 0
	}
	for _, candidate := range d.around(d.cmd.Text("until")) {
		if candidate > d.now() {
			return candidate
		}
	}
	return 0
}
