package desk

import (
	"net/http"
	"slices"
	"strings"
	"time"

	"mehet/internal/dispatch/command"
	"mehet/internal/dispatch/engine"
	"mehet/internal/dispatch/state"
	"mehet/internal/journal"
)

// A lateEntry is the date and time, as typed, at which a screen in late entry says its commands happened.
type lateEntry struct{ date, time string }

// neverLate are the verbs that answer a danger or correct the record. They count as given
// now, even during late entry, unless a time is typed with them.
var neverLate = []string{"emergency", "stop", "ack", "strike", "adopt-line"}

// lateEntryOf returns nil for a screen that works in the present.
func lateEntryOf(r *http.Request) *lateEntry {
	query := r.URL.Query()
	if !query.Has("late-time") {
		return nil
	}
	return &lateEntry{date: strings.TrimSpace(query.Get("late-date")), time: strings.TrimSpace(query.Get("late-time"))}
}

// backdated adds the late entry's time and date to a command that has none of its
// own. It reports false if they are missing: the command must not pass as given now.
func (c *screen) backdated(text string) (string, bool) {
	cmd, err := engine.Grammar.Parse(text, c.Line)
	if c.late == nil || err != nil {
		return text, true
	}
	if slices.Contains(neverLate, cmd.Verb) && !cmd.Has(command.TimeKey) {
		return text, true
	}
	if !cmd.Has(command.TimeKey) {
		cmd = cmd.With(command.TimeKey, c.late.time)
	}
	if !cmd.Has(command.DateKey) {
		cmd = cmd.With(command.DateKey, c.late.date)
	}
	return cmd.String(), cmd.Has(command.TimeKey) && cmd.Has(command.DateKey)
}

// workingTime is the time for which steps and forms are made: the late entry's, or now.
func (c *screen) workingTime() state.Instant {
	if c.late == nil {
		return c.now
	}
	day, err := time.ParseInLocation(time.DateOnly, c.late.date, c.Line.Location)
	clock, ok := command.ParseClock(c.late.time)
	if err != nil || !ok {
		return c.now
	}
	return min(state.Occurrences(day, clock)[0], c.now)
}

// afterTheEvent reports whether a record's words were spoken already, and so must
// not be said. A dated command is from paper even within the same minute.
func (c *screen) afterTheEvent(record *journal.Record) bool {
	cmd, _ := engine.Grammar.Parse(record.Command, c.Line) // One that names a place since removed has no date.
	return record.Late() || cmd.Has(command.DateKey)
}

// Today is the date by the desk's clock.
func (c *screen) Today() string { return c.now.In(c.Line.Location).Format(time.DateOnly) }
