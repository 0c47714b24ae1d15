package feed_test

import (
	"archive/zip"
	"bytes"
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"
	"time"

	"mehet/internal/dispatch/engine"
	"mehet/internal/line"
	"mehet/internal/timetable"
	"mehet/internal/timetable/feed"
	"mehet/internal/wording"
)

const wednesday = "2026-03-18"

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

var line75 = must(line.Load("75", "."))

func date(text string) time.Time { return must(time.Parse(time.DateOnly, text)) }

type files map[string]string

func (f files) with(pairs ...string) files {
	changed := maps.Clone(f)
	for i := 0; i < len(pairs); i += 2 {
		if changed[pairs[i]] = pairs[i+1]; pairs[i+1] == "" {
			delete(changed, pairs[i])
		}
	}
	return changed
}

func (f files) zipped(folder string) string {
	var packed bytes.Buffer
	archive := zip.NewWriter(&packed)
	for _, name := range slices.Sorted(maps.Keys(f)) {
		must(must(archive.Create(folder + name)).Write([]byte(f[name])))
	}
	must(0, archive.Close())
	return packed.String()
}

func read(data string, l *line.Line) (*feed.Import, error) {
	return feed.Read("file", strings.NewReader(data), int64(len(data)), l)
}

func imported(t *testing.T, data string, l *line.Line) *feed.Import {
	t.Helper()
	i, err := read(data, l)
	if err != nil {
		t.Fatal(err)
	}
	checkTrips(t, i.Timetable, l)
	return i
}

// checkTrips holds a timetable to what the engine relies on.
func checkTrips(t *testing.T, table *timetable.Timetable, l *line.Line) {
	t.Helper()
	for _, trip := range table.Trips {
		if cmd, err := engine.Grammar.Parse("depart "+trip.Number, l); err != nil || cmd.Subject(0) != trip.Number {
			t.Fatalf("%q is not a train number", trip.Number)
		}
		route := trip.Route(l)
		samePlace := func(p *line.Place, c timetable.Call) bool { return p.ID == c.Place }
		if route == nil || !slices.EqualFunc(route.Places, trip.Calls, samePlace) {
			t.Fatalf("%s does not follow its route: %v", trip.Number, trip.Calls)
		}
		previous := 0
		for i, call := range trip.Calls {
			isEnd := i == 0 || i == len(trip.Calls)-1
			waitsAtEnd := isEnd && call.Depart != call.Arrive
			if call.Arrive < previous || call.Depart < call.Arrive || waitsAtEnd {
				t.Fatalf("%s has wrong times at %s: %v", trip.Number, call.Place, trip.Calls)
			}
			previous = call.Depart
		}
	}
}

// listing writes a day's runs a row each, with the places that they pass in brackets if asked for.
func listing(i *feed.Import, l *line.Line, day string, passes bool) string {
	var rows []string
	for _, run := range i.Timetable.On(l, date(day)) {
		row := run.Number
		for _, call := range run.Calls {
			text := fmt.Sprintf("%s %s", call.Place, feed.Clock(call.Arrive))
			if call.Depart != call.Arrive {
				text += "-" + feed.Clock(call.Depart)
			}
			if !call.Passes {
				row += " " + text
			} else if passes {
				row += " (" + text + ")"
			}
		}
		rows = append(rows, row)
	}
	return strings.Join(rows, "\n")
}

func report(t *testing.T, i *feed.Import, l *line.Line) (english string) {
	t.Helper()
	for _, language := range []wording.Language{wording.Hungarian, wording.English} {
		if english = fmt.Sprint(i.Report(l, language, date(wednesday))); strings.Contains(english, "⟦feed.") {
			t.Errorf("a message is missing: %s", english)
		}
	}
	return english
}

func equal(t *testing.T, got, want string) {
	t.Helper()
	if got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
}

func contains(t *testing.T, got string, wanted ...string) {
	t.Helper()
	for _, want := range wanted {
		if !strings.Contains(got, want) {
			t.Errorf("%q is not in\n%s", want, got)
		}
	}
}

func refused(t *testing.T, data, cause string) {
	t.Helper()
	_, err := read(data, line75)
	if err == nil {
		t.Errorf("it was read; want %q", cause)
		return
	}
	contains(t, err.Error(), cause)
	hungarian := feed.Explain(err, wording.Hungarian)
	if hungarian == err.Error() || strings.ContainsAny(hungarian, "⟦{") {
		t.Errorf("not in Hungarian: %s", hungarian)
	}
}

func TestPracticeTimetables(t *testing.T) {
	for _, id := range line.BundledIDs() {
		l := must(line.Load(id, "."))
		table := must(feed.Practice(l))
		checkTrips(t, table, l)
		from := date(wednesday).Unix()
		if conflicts := timetable.Conflicts(l, table.Between(l, from, from+7*24*3600)); len(conflicts) > 0 {
			t.Errorf("line %s: %s and %s conflict", id, conflicts[0].A.Number, conflicts[0].B.Number)
		}
		runs := table.On(l, date(wednesday))
		meets := timetable.Meets(l, runs)
		fullDay := len(runs) == 35 && len(meets) == 16
		lacksTrains := id == "75" && !fullDay
		if len(runs) < 2 || lacksTrains {
			t.Errorf("line %s: %d trains and %d meets", id, len(runs), len(meets))
		}
	}
	if table, err := feed.Practice(must(line.Load("../../../examples/78.yaml", "."))); table != nil || err != nil {
		t.Errorf("a line that is not bundled got %v, %v", table, err)
	}
}

func TestReport(t *testing.T) {
	text := cleanList + "105,Diósjenő,,6:45\n105,Szokoja,7:08,7:08\n105,Vác,7:30,\n107,Vác,,9:00\n"
	contains(t, report(t, imported(t, text, line75), line75),
		"Not in the file: DCM, Nagyoroszi", "107: it does not call at two places", `"Szokoja" is not on the line`,
		"Trains on 2026-03-18: 4", "102: Vác 06:05 – Diósjenő 06:55", "06:26 Szokolya: 0101 enters first, then 102",
		"Conflicts in the week from 2026-03-18: 1",
		"2026-03-18 06:45: 102 and 105 would run against each other on Szokolya–Diósjenő")
}

func TestReportIsBounded(t *testing.T) {
	if testing.Short() {
		t.Skip("it imports 200 trains")
	}
	text := "train,place,time\n"
	for number := range 200 {
		text += fmt.Sprintf("%d,Vác,6:00\n%[1]d,Szokolya,6:20\n%[1]d,%[1]d%s,6:30\n",
			number, strings.Repeat("\x1b", 200))
	}
	got := report(t, imported(t, text, line75), line75)
	if len(got) > 16<<10 || strings.Contains(got, "\x1b") || !strings.Contains(got, "and 140 more") {
		t.Errorf("the report has %d bytes: %.2000q", len(got), got)
	}
}

// FuzzRead tries its input as a file, and as each table of a feed.
func FuzzRead(f *testing.F) {
	f.Add(cleanList, uint8(255))
	f.Add(cleanGrid, uint8(255))
	f.Add(cleanFeed.zipped(""), uint8(255))
	whole := cleanFeed.with("frequencies.txt", "trip_id,start_time,end_time,headway_secs\na,6:00:00,7:00:00,1800\n",
		"calendar_dates.txt", "service_id,date,exception_type\nall,20260319,2\n")
	names := slices.Sorted(maps.Keys(whole))
	for i, name := range names {
		f.Add(whole[name], uint8(i))
	}
	f.Fuzz(func(t *testing.T, data string, table uint8) {
		if int(table) < len(names) {
			data = whole.with(names[table], data).zipped("")
		}
		i, err := read(data, line75)
		if err != nil {
			return
		}
		checkTrips(t, i.Timetable, line75)
		i.Report(line75, wording.English, date(wednesday))
		seen := map[string]bool{}
		for _, run := range i.Timetable.On(line75, date(wednesday)) {
			if seen[run.Number] {
				t.Fatalf("%s runs twice", run.Number)
			}
			seen[run.Number] = true
		}
	})
}
