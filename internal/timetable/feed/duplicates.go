package feed

import (
	"cmp"
	"slices"
	"time"

	"mehet/internal/timetable"
)

// keepOneRunADay leaves one trip for each number and date: the one that goes
// furthest, or else the first in the file. The others keep their other days.
func (f *fitter) keepOneRunADay() {
	trips := f.Timetable.Trips
	slices.SortStableFunc(trips, func(a, b *timetable.Trip) int {
		return cmp.Or(cmp.Compare(a.Number, b.Number), len(b.Calls)-len(a.Calls))
	})
	kept := []*timetable.Trip{}
	first := 0
	for _, trip := range trips {
		if len(kept) > first && kept[first].Number != trip.Number {
			first = len(kept)
		}
		if len(kept)-first >= maxVersions {
			f.leftOut = append(f.leftOut, note("too-many-versions", "train", trip.Number))
			continue
		}
		remaining, since, shared := []timetable.Days{trip.Days}, "", false
		for _, rival := range kept[first:] {
			var rest []timetable.Days
			for _, days := range remaining {
				date, both := commonDate(days, rival.Days)
				since, shared = cmp.Or(since, date), shared || both
				if !both {
					rest = append(rest, days)
				} else if !sameDays(days, rival.Days) {
					rest = append(rest, without(days, rival.Days)...)
				}
			}
			remaining = rest
		}
		if shared {
			start := trip.Calls[0]
			from, departs := f.line.Place(start.Place).Name, Clock(start.Depart)
			duplicate := note("duplicate", "train", trip.Number, "from", from, "time", departs, "text", since)
			f.leftOut = append(f.leftOut, duplicate)
		}
		for _, days := range remaining {
			version := *trip
			version.Days = days
			kept = append(kept, &version)
		}
	}
	slices.SortStableFunc(kept, func(a, b *timetable.Trip) int { return a.Calls[0].Depart - b.Calls[0].Depart })
	f.Timetable.Trips = kept
}

func sameDays(a, b timetable.Days) bool {
	sameWeeks := a.Weekdays == b.Weekdays && a.From == b.From && a.Until == b.Until
	return sameWeeks && slices.Equal(a.Also, b.Also) && slices.Equal(a.Except, b.Except)
}

func dateOf(text string) time.Time {
	date, _ := time.Parse(time.DateOnly, text) // Every date here was written in this form.
	return date
}

func dayAfter(date string, days int) string {
	return dateOf(date).AddDate(0, 0, days).Format(time.DateOnly)
}

// overlap returns the dates between the bounds of both.
func overlap(a, b timetable.Days) (from, until string) {
	if a.Until == "" || b.Until == "" {
		return max(a.From, b.From), a.Until + b.Until
	}
	return max(a.From, b.From), min(a.Until, b.Until)
}

// commonDate returns a date of both, which is empty where they have no first one.
func commonDate(a, b timetable.Days) (string, bool) {
	for _, date := range slices.Concat(a.Also, b.Also) {
		if a.Has(dateOf(date)) && b.Has(dateOf(date)) {
			return date, true
		}
	}
	from, until := overlap(a, b)
	if a.Weekdays&b.Weekdays == 0 || from == "" {
		return "", a.Weekdays&b.Weekdays != 0
	}
	// Each exception can put the answer off by a week at most.
	for date := dateOf(from); until == "" || !date.After(dateOf(until)); date = date.AddDate(0, 0, 1) {
		if a.Has(date) && b.Has(date) {
			return date.Format(time.DateOnly), true
		}
	}
	return "", false
}

// without returns the days that are not taken, in up to four parts: before the
// taken ones, among them, after them, and single dates.
func without(days, taken timetable.Days) []timetable.Days {
	special := slices.Concat(days.Also, days.Except, taken.Also, taken.Except)
	slices.Sort(special)
	special = slices.Compact(special)
	var parts []timetable.Days
	add := func(weekdays uint8, bounds timetable.Days) {
		from, until := overlap(days, bounds)
		inOrder := until == "" || from <= until
		if weekdays != 0 && inOrder {
			parts = append(parts, timetable.Days{Weekdays: weekdays, From: from, Until: until, Except: special})
		}
	}
	if taken.From != "" {
		add(days.Weekdays, timetable.Days{Until: dayAfter(taken.From, -1)})
	}
	add(days.Weekdays&^taken.Weekdays, taken)
	if taken.Until != "" && taken.Until < "9999-12-31" {
		add(days.Weekdays, timetable.Days{From: max(dayAfter(taken.Until, 1), taken.From)})
	}
	isGone := func(date string) bool { return !days.Has(dateOf(date)) || taken.Has(dateOf(date)) }
	single := slices.DeleteFunc(slices.Clone(special), isGone)
	if len(single) > 0 {
		parts = append(parts, timetable.Days{Also: single})
	}
	return parts
}
