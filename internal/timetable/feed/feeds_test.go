//go:build feeds

package feed_test

import (
	"archive/zip"
	"cmp"
	"encoding/csv"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"runtime"
	"slices"
	"strings"
	"testing"
	"time"

	"mehet/internal/line"
	"mehet/internal/timetable"
	"mehet/internal/timetable/feed"
)

// published returns the path of a real feed. These may not be redistributed; MEHET_FEEDS names their folder.
func published(name string) string {
	return filepath.Join(cmp.Or(os.Getenv("MEHET_FEEDS"), "../../../../shared/timetables"), name)
}

const national = "romania-rail-2026.zip"

func TestTheRealDay(t *testing.T) {
	scenario := string(must(os.ReadFile("../../../testdata/acceptance/75-real-day.scn")))
	want := regexp.MustCompile(`train \d+ from=\w+ to=\w+|meet \d+ \d+ at=\w+`).FindAllString(scenario, -1)
	table := must(feed.Open(published("mav-line-75-2026-03.zip"), line75)).Timetable
	checkTrips(t, table, line75)
	runs := table.On(line75, date(wednesday))
	var got []string
	for _, run := range runs {
		route := run.Route(line75)
		got = append(got, fmt.Sprintf("train %s from=%s to=%s", run.Number, route.From.ID, route.To.ID))
	}
	for _, meet := range timetable.Meets(line75, runs) {
		got = append(got, fmt.Sprintf("meet %s %s at=%s", meet.First.Number, meet.Second.Number, meet.At))
	}
	slices.Sort(got)
	slices.Sort(want)
	equal(t, strings.Join(got, "\n"), strings.Join(want, "\n"))
	if conflicts := timetable.Conflicts(line75, runs); len(got) != 35+16 || len(conflicts) > 0 {
		t.Errorf("%d trains and meets, %d conflicts", len(got), len(conflicts))
	}
}

func TestFourLines(t *testing.T) {
	for id, want := range map[string]int{"70": 45, "75": 3, "120": 18} {
		l := must(line.Load(id, "."))
		table := must(feed.Open(published("mav-four-lines-2026-03.zip"), l)).Timetable
		checkTrips(t, table, l)
		if got := len(table.On(l, date(wednesday))); got != want {
			t.Errorf("line %s: %d trains, want %d", id, got, want)
		}
	}
}

func TestDraftsTakeTheirTrains(t *testing.T) {
	for _, c := range []struct {
		file, from, to, day string
		trains              int
	}{
		{"mav-line-75-2026-03.zip", "Vác", "Balassagyarmat", wednesday, 36},
		{"mav-four-lines-2026-03.zip", "Szajol", "Szentes", wednesday, 18},
		{national, "Ploiesti Sud", "Maneciu", wednesday, 18},
		{"gtfs-sample-feed-1.zip", "STAGECOACH", "EMSI", "2008-03-18", 104},
	} {
		l := must(line.Parse("draft", must(feed.Draft(published(c.file), c.from, c.to))))
		table := must(feed.Open(published(c.file), l)).Timetable
		checkTrips(t, table, l)
		if got := len(table.On(l, date(c.day))); got != c.trains {
			t.Errorf("%s: %d trains, want %d", c.file, got, c.trains)
		}
	}
}

// eachTable is the least that any reader of a feed must do.
func eachTable(data string, visit func(name string, row []string)) {
	for _, file := range must(zip.NewReader(strings.NewReader(data), int64(len(data)))).File {
		if strings.HasSuffix(file.Name, ".txt") {
			reader := csv.NewReader(must(file.Open()))
			for row, err := reader.Read(); err != io.EOF; row, err = reader.Read() {
				visit(file.Name, must(row, err))
			}
		}
	}
}

// multiplied repeats every trip and calendar under new ids, over the same stops.
func multiplied(data string, times int) string {
	tables := map[string][][]string{}
	eachTable(data, func(name string, row []string) { tables[name] = append(tables[name], row) })
	result := files{}
	for name, rows := range tables {
		var text strings.Builder
		all := rows[:1:1]
		for copyNumber := range times {
			for _, row := range rows[1:] {
				row = slices.Clone(row)
				for i, heading := range rows[0] {
					isTripKey := heading == "trip_id" || heading == "service_id" || heading == "route_id"
					isStopKey := heading == "stop_id" && name == "stops.txt"
					isKey := isTripKey || isStopKey
					if copyNumber > 0 && isKey {
						row[i] += fmt.Sprint("-", copyNumber)
					}
				}
				all = append(all, row)
			}
		}
		must(0, csv.NewWriter(&text).WriteAll(all))
		result[name] = text.String()
	}
	return result.zipped("")
}

// BenchmarkImport takes turns with the plain reading, so that a busy machine slows both alike.
func BenchmarkImport(b *testing.B) {
	data := string(must(os.ReadFile(published(national))))
	for _, ends := range [][3]string{{"branch", "Ploiesti Sud", "Maneciu"}, {"main", "Bucuresti Nord Gr.A", "Brasov"}} {
		l := must(line.Parse("draft", must(feed.Draft(published(national), ends[1], ends[2]))))
		for size, data := range []string{data, multiplied(data, 10)} {
			b.Run(fmt.Sprintf("%s/x%d", ends[0], 1+9*size), func(b *testing.B) {
				var plain, whole []time.Duration
				var before, after runtime.MemStats
				for b.Loop() {
					runtime.GC()
					start := time.Now()
					eachTable(data, func(string, []string) {})
					plain = append(plain, time.Since(start))
					runtime.GC()
					runtime.ReadMemStats(&before)
					start = time.Now()
					must(read(data, l))
					whole = append(whole, time.Since(start))
					runtime.ReadMemStats(&after)
				}
				median := func(times []time.Duration) float64 {
					return slices.Sorted(slices.Values(times))[len(times)/2].Seconds() * 1000
				}
				b.ReportMetric(0, "ns/op")
				b.ReportMetric(median(plain), "plain-ms")
				b.ReportMetric(median(whole), "import-ms")
				b.ReportMetric(median(whole)/median(plain), "ratio")
				b.ReportMetric(float64(after.TotalAlloc-before.TotalAlloc)/(1<<20), "import-MiB")
			})
		}
	}
}
