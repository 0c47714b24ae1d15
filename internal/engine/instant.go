package engine

import (
	"strconv"
	"time"

	"mehet/internal/command"
)

// An Instant is a moment, in seconds since 1970 UTC. Zero means none.
type Instant int64

// The lengths of time that instants are moved by.
const (
	Minute Instant = 60
	Hour           = 60 * Minute
	Day            = 24 * Hour
)

// InstantOf returns the second in which t lies.
func InstantOf(t time.Time) Instant { return Instant(t.Unix()) }

// In returns the instant as a time in a zone.
func (i Instant) In(zone *time.Location) time.Time { return time.Unix(int64(i), 0).In(zone) }

func minutes(n int) Instant { return Instant(n) * Minute }

// Occurrences returns, in order, the instants of a day at which a zone's clocks
// show a time: two in the hour that repeats in autumn. For the hour skipped in
// spring it gives the instant at which they would have.
func Occurrences(day time.Time, clock command.Clock) []Instant {
	at := time.Date(day.Year(), day.Month(), day.Day(), clock.Hour, clock.Minute, 0, 0, day.Location())
	var all []Instant
	for _, shift := range []time.Duration{-time.Hour, 0, time.Hour} {
		if other := at.Add(shift); shift == 0 || other.Hour() == clock.Hour {
			all = append(all, InstantOf(other))
		}
	}
	return all
}

// around returns the instants from yesterday to tomorrow that a typed time may mean.
func (d *decision) around(typed string) []Instant {
	clock, _ := command.ParseClock(typed)
	today := d.now().In(d.Line.Location)
	var all []Instant
	for days := -1; days <= 1; days++ {
		noon := time.Date(today.Year(), today.Month(), today.Day()+days, 12, 0, 0, 0, d.Line.Location)
		all = append(all, Occurrences(noon, clock)...)
	}
	return all
}

// nearest reads a time as the nearest such time, or returns 0 for none.
func (d *decision) nearest(typed string) Instant {
	if typed == "" {
		return 0
	}
	distance := func(i Instant) Instant { return max(i-d.now(), d.now()-i) }
	var best Instant
	for _, candidate := range d.around(typed) {
		if best == 0 || distance(candidate) <= distance(best) {
			best = candidate
		}
	}
	return best
}

// MaxLateness is how long after the event it can still be entered.
const MaxLateness = 7 * Day

// backdate moves the entry to the time, and the date, at which the command says it happened.
func (d *decision) backdate() bool {
	typed := d.cmd.Text(command.TimeKey)
	if day, dated := command.ParseDate(d.cmd.Text(command.DateKey)); dated {
		if !d.require(command.TimeKey) {
			return false
		}
		clock, _ := command.ParseClock(typed)
		d.entry.At = Occurrences(time.Date(day.Year(), day.Month(), day.Day(), 12, 0, 0, 0, d.Line.Location), clock)[0]
	} else if typed != "" {
		d.entry.At = d.nearest(typed)
	}
	switch {
	case d.entry.At > d.request.Now:
		return d.fail(command.FutureTime, typed, "")
	case d.entry.At < d.request.Now-MaxLateness:
		return d.fail(command.TooLate, d.cmd.Text(command.DateKey), strconv.Itoa(int(MaxLateness/Day)))
	}
	return true
}

// until reads the until key as the next such time, or returns 0 for none.
func (d *decision) until() Instant {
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
