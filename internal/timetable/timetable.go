// Package timetable is a line's planned trains: the days they run on, their
// times at each place, where they cross, and where the plan contradicts itself.
package timetable

import (
	"cmp"
	"math"
	"slices"
	"time"

	"mehet/internal/line"
)

// A Timetable is stored in the journal as its JSON, which may gain optional
// fields and never changes otherwise. It is not changed once made.
type Timetable struct {
	// Source names the file that it was read from.
	Source string  `json:"source"`
	Trips  []*Trip `json:"trips"`
}

// A Trip is one train on all the days that it keeps the same times.
type Trip struct {
	Number string         `json:"number"`
	Kind   line.TrainKind `json:"kind"`
	Length float64        `json:"length,omitempty"`
	// Crew is a value of the train command's crew=, or empty for the usual one.
	Crew string `json:"crew,omitempty"`
	Days Days   `json:"days"`
	// Calls holds every place of its route in running order, halts included.
	// Neither end is a halt.
	Calls []Call `json:"calls"`
	// ID is its trip_id in the GTFS feed that it came from.
	ID string `json:"id,omitempty"`
	// Starts is its start_time, if that feed repeats the trip by a frequency. Inexact is set if the feed
	// promises only the headway, and not the times.
	Starts  string `json:"starts,omitempty"`
	Inexact bool   `json:"inexact,omitempty"`
	// Partial is set if the feed's trip has stops before or after these calls.
	Partial bool `json:"partial,omitempty"`
	// Zone is the time zone of its days and times, if that is not the line's.
	Zone string `json:"zone,omitempty"`
}

// A Call is a trip's times at one place, in seconds from the start of its day;
// they may pass 24 hours. At the first place both are its departure, at the last its arrival.
type Call struct {
	Place  line.PlaceID `json:"place"`
	Arrive int          `json:"arrive"`
	Depart int          `json:"depart"`
	// Passes is set where it does not stop.
	Passes bool `json:"passes,omitempty"`
	// ID and Sequence are the stop_id and stop_sequence of its row in the GTFS feed that it came from.
	ID       string `json:"id,omitempty"`
	Sequence *int   `json:"sequence,omitempty"`
}

// Days says when a trip runs. Dates are written 2026-03-18.
type Days struct {
	// Weekdays has bit 0 set for Sunday, and so on as time.Weekday counts.
	Weekdays uint8 `json:"weekdays"`
	// From and Until are included; empty means no bound.
	From   string   `json:"from,omitempty"`
	Until  string   `json:"until,omitempty"`
	Also   []string `json:"also,omitempty"`
	Except []string `json:"except,omitempty"`
}

// Daily is the Weekdays of a trip that runs all week.
const Daily = 1<<7 - 1

// Has reports whether a date is one of the days.
func (d Days) Has(day time.Time) bool { return d.has(day.Format(time.DateOnly), day.Weekday()) }

func (d Days) has(date string, weekday time.Weekday) bool {
	switch {
	case slices.Contains(d.Except, date):
		return false
	case slices.Contains(d.Also, date):
		return true
	}
	beforeEnd := (d.Until == "" || date <= d.Until)
	return d.Weekdays&(1<<weekday) != 0 && date >= d.From && beforeEnd
}

// A Run is a trip on one day.
type Run struct {
	*Trip
	// Date is one of the trip's days, and so a date in the trip's time zone.
	Date string
	// Start is the Unix time that its calls count from.
	Start int64
}

// Departs returns the Unix time at which the run leaves its first place.
func (r Run) Departs() int64 { return r.Start + int64(r.Calls[0].Depart) }

// Arrives returns the Unix time at which the run reaches its last place.
func (r Run) Arrives() int64 { return r.Start + int64(r.Calls[len(r.Calls)-1].Arrive) }

// at returns the Unix times at which the run comes to and leaves a place.
func (r Run) at(place line.PlaceID) (arrive, depart int64, calls bool) {
	i := slices.IndexFunc(r.Calls, func(call Call) bool { return call.Place == place })
	if i < 0 {
		return 0, 0, false
	}
	return r.Start + int64(r.Calls[i].Arrive), r.Start + int64(r.Calls[i].Depart), true
}

// Route returns the trip's way over a line, or nil if the line has changed so that it has none.
func (t *Trip) Route(l *line.Line) *line.Route {
	if len(t.Calls) < 2 {
		return nil
	}
	route := l.Route(t.Calls[0].Place, t.Calls[len(t.Calls)-1].Place)
	if route == nil || route.From.Kind == line.Halt || route.To.Kind == line.Halt {
		return nil
	}
	return route
}

// On returns the runs of one date, by departure. As in GTFS, times count from
// twelve hours before noon, so that they are the clock's after it has changed.
// A run of another time zone that leaves before its date has begun on the line counts to the day before.
func (t *Timetable) On(l *line.Line, day time.Time) []Run {
	runs := t.going(l, day, math.MinInt64, math.MaxInt64)
	if !t.hasOtherZone() {
		return runs
	}
	leavesBefore := func(run Run, day time.Time) bool {
		return run.Zone != "" && run.ByTheClock(l, day, run.Calls[0].Depart) < 0
	}
	runs = slices.DeleteFunc(runs, func(run Run) bool { return leavesBefore(run, day) })
	next := day.AddDate(0, 0, 1)
	for _, run := range t.going(l, next, math.MinInt64, math.MaxInt64) {
		if leavesBefore(run, next) {
			runs = append(runs, run)
		}
	}
	slices.SortStableFunc(runs, byDeparture)
	return runs
}

func byDeparture(a, b Run) int { return cmp.Compare(a.Departs(), b.Departs()) }

// going returns those of a date's runs that are going at some time between two Unix times.
func (t *Timetable) going(l *line.Line, day time.Time, from, until int64) []Run {
	if t == nil {
		return nil
	}
	noon := time.Date(day.Year(), day.Month(), day.Day(), 12, 0, 0, 0, l.Location)
	date, start := noon.Format(time.DateOnly), startOf(day, l.Location)
	var runs []Run
	for _, trip := range t.Trips {
		run := Run{Trip: trip, Date: date, Start: start}
		if trip.Zone != "" {
			run.Start = startOf(day, trip.location(l))
		}
		inTime := len(trip.Calls) > 0 && run.Arrives() >= from && run.Departs() <= until
		if inTime && trip.Days.has(date, noon.Weekday()) && trip.Route(l) != nil {
			runs = append(runs, run)
		}
	}
	slices.SortStableFunc(runs, byDeparture)
	return runs
}

// maxDays is how many days after its date a run may still be going.
const maxDays = 2

// Between returns the runs that are going at some time between two Unix times, whatever their date.
func (t *Timetable) Between(l *line.Line, from, until int64) []Run {
	if t == nil {
		return nil
	}
	// A day's times may count from an hour before its midnight, and a day may be an hour short.
	margin := 2 * time.Hour
	if t.hasOtherZone() {
		margin += 24 * time.Hour
	}
	first := time.Unix(from, 0).Add(-margin).In(l.Location)
	var runs []Run
	earliest := time.Date(first.Year(), first.Month(), first.Day()-maxDays, 0, 0, 0, 0, l.Location)
	for day := earliest; day.Add(-margin).Unix() <= until; day = day.AddDate(0, 0, 1) {
		runs = append(runs, t.going(l, day, from, until)...)
	}
	return runs
}
