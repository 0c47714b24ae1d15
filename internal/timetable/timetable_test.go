package timetable_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"mehet/internal/line"
	"mehet/internal/timetable"
)

func load(t *testing.T, id string) *line.Line {
	t.Helper()
	l, err := line.Load(id, ".")
	if err != nil {
		t.Fatal(err)
	}
	return l
}

func date(text string) time.Time {
	day, _ := time.Parse(time.DateOnly, text)
	return day
}

// daily reads trips such as "1 vac 6:00, dcm 6:05, szokolya 6:21 6:22".
func daily(trips ...string) *timetable.Timetable {
	seconds := func(clock string) int {
		d, _ := time.ParseDuration(strings.Replace(clock, ":", "h", 1) + "m")
		return int(d.Seconds())
	}
	t := &timetable.Timetable{}
	for _, text := range trips {
		number, calls, _ := strings.Cut(text, " ")
		trip := &timetable.Trip{Number: number, Days: timetable.Days{Weekdays: timetable.Daily}}
		for call := range strings.SplitSeq(calls, ",") {
			words := strings.Fields(call)
			trip.Calls = append(trip.Calls, timetable.Call{
				Place: line.PlaceID(words[0]), Arrive: seconds(words[1]), Depart: seconds(words[len(words)-1]),
			})
		}
		t.Trips = append(t.Trips, trip)
	}
	return t
}

func TestDays(t *testing.T) {
	days := timetable.Days{
		Weekdays: 1 << time.Wednesday,
		From:     "2026-03-04",
		Until:    "2026-03-25",
		Also:     []string{"2026-04-02"},
		Except:   []string{"2026-03-11"},
	}
	var got []string
	for day := date("2026-02-01"); day.Month() < time.May; day = day.AddDate(0, 0, 1) {
		if days.Has(day) {
			got = append(got, day.Format("01-02"))
		}
	}
	if want := []string{"03-04", "03-18", "03-25", "04-02"}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestTimesCountFromTwelveHoursBeforeNoon(t *testing.T) {
	l := load(t, "75")
	for _, c := range []struct{ day, departs, want string }{
		{"2026-03-18", "6:00", "03-18 06:00 CET"},
		{"2026-03-18", "24:30", "03-19 00:30 CET"},
		{"2026-03-28", "26:30", "03-29 03:30 CEST"},
		{"2026-03-29", "0:30", "03-28 23:30 CET"},
		{"2026-03-29", "6:00", "03-29 06:00 CEST"},
		{"2026-10-24", "26:30", "10-25 02:30 CEST"},
		{"2026-10-24", "27:30", "10-25 02:30 CET"},
		{"2026-10-25", "6:00", "10-25 06:00 CET"},
	} {
		table := daily("1 vac " + c.departs + ", szokolya 30:00")
		run := table.On(l, date(c.day))[0]
		if got := time.Unix(run.Departs(), 0).In(l.Location).Format("01-02 15:04 MST"); got != c.want {
			t.Errorf("%s %s: got %s, want %s", c.day, c.departs, got, c.want)
		}
		if !slices.Contains(table.Between(l, run.Departs(), run.Departs()), run) {
			t.Errorf("%s %s: it is not going when it leaves", c.day, c.departs)
		}
	}
}

func TestTripsThatTheLineHasNoWayForDoNotRun(t *testing.T) {
	table := daily("1 vac 6:00, nograd 6:40", "2 vac 6:00, gone 6:40", "3 ddc 6:00, szokolya 6:40", "4 vac 6:00")
	if runs := table.On(load(t, "75"), date("2026-03-18")); len(runs) > 0 {
		t.Errorf("%s runs", runs[0].Number)
	}
}

func TestMeetsAndConflicts(t *testing.T) {
	const up = "2 vac 6:00, dcm 6:05, szokolya 6:21 6:23, diosjeno 6:48"
	for _, c := range []struct {
		name, line string
		trips      []string
		want       string
	}{
		{
			"the first to come enters first", "75",
			[]string{up, "1 diosjeno 5:55, szokolya 6:20 6:22, dcm 6:39, vac 6:44"}, "meet 1 2 szokolya",
		},
		{
			"though it left later", "75", []string{up, "1 diosjeno 5:55, szokolya 6:22 6:22, dcm 6:39, vac 6:44"},
			"meet 2 1 szokolya",
		},
		{
			"across midnight", "75",
			[]string{
				"2 vac 23:50, dcm 23:55, szokolya 24:31 24:33, diosjeno 24:58",
				"1 diosjeno 0:05, szokolya 0:30 0:32, dcm 0:49, vac 0:54",
			},
			"meet 1 2 szokolya",
		},
		{
			"a staffed station needs no plan", "75",
			[]string{
				"2 szokolya 6:23, diosjeno 6:48 6:55, nagyoroszi 7:10",
				"1 nagyoroszi 6:30, diosjeno 6:46 6:50, szokolya 7:15",
			},
			"",
		},
		{
			"head on", "75", []string{up, "1 diosjeno 6:30, szokolya 6:55, dcm 7:12, vac 7:17"},
			"opposing 2 1 szokolya-diosjeno",
		},
		{
			"a junction is no loop", "75", []string{up, "1 szokolya 5:48, dcm 6:05, vac 6:10"},
			"opposing 1 2 vac-szokolya",
		},
		{"too close behind", "75", []string{up, "4 vac 6:10, dcm 6:15, szokolya 6:31"}, "following 2 4 dcm-szokolya"},
		{"a section behind", "75", []string{up, "4 vac 6:16, dcm 6:21, szokolya 6:38"}, ""},
		{
			"double track with block signals", "70",
			[]string{"2 god 6:00, vac 6:13", "4 god 6:05, vac 6:18", "1 vac 6:00, god 6:13"}, "",
		},
	} {
		l := load(t, c.line)
		from := time.Date(2026, 3, 18, 0, 0, 0, 0, l.Location).Unix()
		runs := daily(c.trips...).Between(l, from, from+12*3600)
		var got []string
		for _, meet := range timetable.Meets(l, runs) {
			got = append(got, fmt.Sprintf("meet %s %s %s", meet.First.Number, meet.Second.Number, meet.At))
		}
		for _, conflict := range timetable.Conflicts(l, runs) {
			kind := map[bool]string{true: "following", false: "opposing"}[conflict.Following]
			got = append(got, fmt.Sprintf("%s %s %s %s", kind, conflict.A.Number, conflict.B.Number, conflict.Stretch))
		}
		if strings.Join(got, "; ") != c.want {
			t.Errorf("%s: got %q, want %q", c.name, got, c.want)
		}
	}
}
