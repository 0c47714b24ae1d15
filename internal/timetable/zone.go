package timetable

import (
	"slices"
	"sync"
	"time"

	"mehet/internal/line"
)

// locations caches time zones by name, as loading one reads a file.
var locations sync.Map

// location returns the time zone that the trip's days and times are in.
func (t *Trip) location(l *line.Line) *time.Location {
	if t.Zone == "" {
		return l.Location
	}
	if known, has := locations.Load(t.Zone); has {
		return known.(*time.Location)
	}
	location, err := time.LoadLocation(t.Zone)
	if err != nil { // It could be loaded when the trip was imported.
		return l.Location
	}
	locations.Store(t.Zone, location)
	return location
}

func (t *Timetable) hasOtherZone() bool {
	return t != nil && slices.ContainsFunc(t.Trips, func(trip *Trip) bool { return trip.Zone != "" })
}

// startOf returns the Unix time that a date's times count from: twelve hours before noon.
func startOf(day time.Time, location *time.Location) int64 {
	return time.Date(day.Year(), day.Month(), day.Day(), 12, 0, 0, 0, location).Add(-12 * time.Hour).Unix()
}

// ByTheClock returns what the line's clocks show at one of the run's times, in seconds from the midnight that
// begins a day. It differs from the time itself if the run is of another time zone, or if the clocks change.
// It is negative on the evening before.
func (r Run) ByTheClock(l *line.Line, day time.Time, seconds int) int {
	at := time.Unix(r.Start+int64(seconds), 0).In(l.Location)
	_, offset := at.Zone()
	midnight := time.Date(day.Year(), day.Month(), day.Day(), 0, 0, 0, 0, time.UTC)
	return int(at.Unix() + int64(offset) - midnight.Unix())
}
