package feed

import (
	"slices"
	"time"

	"mehet/internal/timetable"
)

// changeDays is on how many days a run can begin that is still going when the clocks change.
const changeDays = latest/day + 1

// clock writes what the line's clocks show at one of a run's times, counting on after the midnight of a date.
func (r reporter) clock(run timetable.Run, date time.Time, seconds int) string {
	shown := run.ByTheClock(r.Line, date, seconds)
	if shown < 0 {
		return date.AddDate(0, 0, -1).Format(time.DateOnly) + " " + Clock(shown+day)
	}
	return Clock(shown)
}

// clockChanges names the trains that a change of the clocks moves from their written times,
// on the report's day and in the year after it.
func (r reporter) clockChanges() []string {
	var rows []string
	first := time.Date(r.day.Year(), r.day.Month(), r.day.Day(), 0, 0, 0, 0, r.Line.Location)
	_, change := first.Add(-time.Second).ZoneBounds()
	for ; !change.IsZero() && change.Before(first.AddDate(1, 0, 0)); _, change = change.ZoneBounds() {
		for back := changeDays - 1; back >= 0; back-- {
			date := change.AddDate(0, 0, -back)
			if moved := r.movedOn(date); len(moved) > 0 {
				rows = append(rows, r.say("clock-change",
					"until", change.Format(time.DateOnly), "from", date.Format(time.DateOnly), "text", someOf(moved)))
			}
		}
	}
	return rows
}

// movedOn describes the first time of each of a date's runs that is not the clock's.
func (r reporter) movedOn(date time.Time) []string {
	var moved []string
	for _, run := range r.Timetable.On(r.Line, date) {
		isMoved := func(seconds int) bool { return run.ByTheClock(r.Line, date, seconds) != seconds }
		i := slices.IndexFunc(run.Calls, func(c timetable.Call) bool { return !c.Passes && isMoved(c.Depart) })
		if i < 0 || run.Zone != "" {
			continue
		}
		call := run.Calls[i]
		moved = append(moved, r.say("moved", "train", run.Number, "place", r.Place(call.Place),
			"time", r.clock(run, date, call.Depart), "text", Clock(call.Depart)))
		if len(moved) > maxNamed {
			break
		}
	}
	return moved
}
