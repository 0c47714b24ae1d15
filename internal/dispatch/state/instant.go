package state

import (
	"time"

	"mehet/internal/dispatch/command"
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

// Minutes returns a length of time.
func Minutes(n int) Instant { return Instant(n) * Minute }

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
