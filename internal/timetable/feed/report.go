package feed

import (
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/agnivade/levenshtein"

	"mehet/internal/base/spelling"
	"mehet/internal/line"
	"mehet/internal/timetable"
	"mehet/internal/wording"
)

// A Section is one part of a report.
type Section struct {
	Title string
	Rows  []string
}

const (
	// maxRows bounds a section, and maxNamed a list within a row.
	maxRows  = 60
	maxNamed = 8
	// daysChecked is how many days are searched for conflicts, so that each weekday is.
	daysChecked = 7
	// maxRuns bounds the runs that are compared in pairs.
	maxRuns = 4000
)

// Report says what matched, what was left out and why, what runs on one day, and
// where the timetable contradicts itself in the week from that day. Empty sections are left out.
func (i *Import) Report(l *line.Line, language wording.Language, day time.Time) []Section {
	r := reporter{Import: i, Reader: wording.Reader{Language: language, Line: l}, day: day}
	runs := i.Timetable.On(l, day)
	var sections []Section
	add := func(key string, rows []string) {
		title := language.Say("feed.title."+key, "text", day.Format(time.DateOnly), "count", strconv.Itoa(len(rows)))
		if len(rows) > maxRows {
			rows = append(rows[:maxRows], r.say("more", "count", strconv.Itoa(len(rows)-maxRows)))
		}
		if len(rows) > 0 {
			sections = append(sections, Section{Title: title, Rows: rows})
		}
	}
	add("summary", r.summary(len(runs)))
	add("matched", r.matched())
	add("left-out", r.worded(i.leftOut))
	add("doubts", slices.Concat(r.clockChanges(), r.misspelt(), r.worded(i.doubts)))
	add("conflicts", r.conflicts())
	add("trains", r.trains(runs))
	add("meets", r.meets())
	return sections
}

type reporter struct {
	*Import
	wording.Reader
	day time.Time
}

func (r reporter) say(key string, pairs ...string) string { return r.Say("feed."+key, pairs...) }

func (r reporter) worded(remarks []remark) []string {
	rows := make([]string, len(remarks))
	for i, remark := range remarks[:min(len(remarks), maxRows)] {
		rows[i] = remark.in(r.Language)
	}
	return rows
}

func (r reporter) summary(running int) []string {
	numbers := map[string]bool{}
	var dates []string
	for _, trip := range r.Timetable.Trips {
		numbers[trip.Number] = true
		dates = append(dates, trip.Days.Also...)
		if trip.Days.Weekdays != 0 {
			dates = append(dates, trip.Days.From, trip.Days.Until)
		}
	}
	listed := strconv.Itoa(r.Listed)
	taken := strconv.Itoa(len(numbers))
	rows := []string{r.say("taken", "text", r.Timetable.Source, "listed", listed, "count", taken)}
	if len(dates) > 0 && slices.Min(dates) != "" {
		rows = append(rows, r.say("valid", "from", slices.Min(dates), "until", slices.Max(dates)))
	}
	if runs, all := r.around(daysChecked); !all {
		rows = append(rows, r.say("part-checked", "limit", strconv.Itoa(len(runs)), "text", runs[len(runs)-1].Date))
	}
	if running == 0 {
		rows = append(rows, r.say("none-that-day", "text", r.day.Format(time.DateOnly)))
	}
	return rows
}

func (r reporter) matched() []string {
	var same, other, missing []string
	for _, place := range r.Line.AllPlaces() {
		switch names := r.matches[place.ID]; {
		case len(names) == 0:
			missing = append(missing, place.Name)
		case len(names) == 1 && spelling.Same(names[0], place.Name):
			same = append(same, place.Name)
		default:
			other = append(other, r.say("matched-as", "place", place.Name, "text", someOf(names)))
		}
	}
	var rows []string
	if len(same) > 0 {
		rows = append(rows, r.say("matched", "text", strings.Join(same, ", ")))
	}
	rows = append(rows, other...)
	if len(missing) > 0 {
		rows = append(rows, r.say("unmatched-places", "text", strings.Join(missing, ", ")))
	}
	if len(r.unknownStops) > 0 {
		count := strconv.Itoa(len(r.unknownStops))
		rows = append(rows, r.say("unmatched-stops", "count", count, "text", someOf(r.unknownStops)))
	}
	return rows
}

func (r reporter) misspelt() []string {
	var rows []string
	for _, name := range r.unknownStops[:min(len(r.unknownStops), 1000)] {
		if place := nearly(name, r.Line, func(length int) int { return 1 + length/6 }); place != nil {
			rows = append(rows, r.say("misspelt", "text", printable(name), "place", place.Name))
		}
	}
	return rows
}

// nearly returns a place whose name is only a few slips from this one.
func nearly(name string, l *line.Line, slips func(length int) int) *line.Place {
	name = spelling.Fold(printable(name))
	for _, place := range l.AllPlaces() {
		if levenshtein.ComputeDistance(name, spelling.Fold(place.Name)) <= slips(len(name)) {
			return place
		}
	}
	return nil
}

func (r reporter) trains(runs []timetable.Run) []string {
	rows := make([]string, len(runs))
	for i, run := range runs[:min(len(runs), maxRows)] {
		first, last := run.Calls[0], run.Calls[len(run.Calls)-1]
		rows[i] = r.say("train",
			"train", run.Number, "from", r.Place(first.Place), "time", r.clock(run, r.day, first.Depart),
			"to", r.Place(last.Place), "until", r.clock(run, r.day, last.Arrive))
	}
	return rows
}

// period returns the Unix times at which some days from the report's begin and end.
func (r reporter) period(days int) (from, until int64) {
	start := time.Date(r.day.Year(), r.day.Month(), r.day.Day(), 0, 0, 0, 0, r.Line.Location)
	return start.Unix(), start.AddDate(0, 0, days).Unix()
}

// around returns the runs going on some days from the report's, those of the evening before included.
// If they are too many to compare in pairs, it returns the earliest.
func (r reporter) around(days int) (runs []timetable.Run, all bool) {
	from, until := r.period(days)
	going := r.Timetable.Between(r.Line, from, until)
	runs = timetable.Searchable(going[:min(len(going), maxRuns)])
	return runs, len(runs) == len(going)
}

func (r reporter) meets() []string {
	runs, _ := r.around(1)
	from, until := r.period(1)
	var rows []string
	for _, meet := range timetable.Meets(r.Line, runs) {
		if at := meet.Time(); at >= from && at < until {
			clock := time.Unix(at, 0).In(r.Line.Location).Format("15:04")
			first, second := meet.First.Number, meet.Second.Number
			row := r.say("meet", "time", clock, "place", r.Place(meet.At), "train", first, "other", second)
			rows = append(rows, row)
		}
	}
	return rows
}

// conflicts names each pair of trains once, on the first day that they clash.
func (r reporter) conflicts() []string {
	runs, _ := r.around(daysChecked)
	var rows []string
	told := map[[2]*timetable.Trip]bool{}
	timetable.EachConflict(r.Line, runs, func(c timetable.Conflict) {
		if pair := [2]*timetable.Trip{c.A.Trip, c.B.Trip}; !told[pair] {
			told[pair] = true
			rows = append(rows, "")
			if len(rows) <= maxRows {
				since := time.Unix(c.Since, 0).In(r.Line.Location).Format("2006-01-02 15:04")
				rows[len(rows)-1] = r.say(conflictKey(c),
					"time", since, "train", c.A.Number, "other", c.B.Number, "stretch", r.Stretch(c.Stretch))
			}
		}
	})
	return rows
}

func conflictKey(c timetable.Conflict) string {
	if c.Following {
		return "following"
	}
	return "conflict"
}

func someOf(names []string) string {
	var some []string
	for _, name := range names[:min(len(names), maxNamed)] {
		some = append(some, printable(name))
	}
	if len(names) > maxNamed {
		some = append(some, "…")
	}
	return strings.Join(some, ", ")
}
