//go:build feeds && unix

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
	"syscall"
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

// On this line, 1831 is taken to pass four places on its way into Cluj. It turns there, and calls at three.
func TestAReversingTrainKeepsItsPublishedRun(t *testing.T) {
	l := must(line.Parse("draft", must(feed.Draft(published(national), "Cluj Napoca", "Dej Călători"))))
	contains(t, listing(must(feed.Open(published(national), l)), l, wednesday, false),
		"1831 cluj_napoca 14:08 gherla 14:53-14:54 dej_calatori 15:06")
}

// Some of this feed's stops have wrong positions, which must not make them namesakes.
func TestDraftsHaveNoNamesakes(t *testing.T) {
	for _, ends := range [][2]string{{"Bucuresti Nord Gr.A", "Brasov"}, {"Teiuş", "Oradea"}, {"Suceava", "Iaşi"}} {
		l := must(line.Parse("draft", must(feed.Draft(published(national), ends[0], ends[1]))))
		if got := report(t, must(feed.Open(published(national), l)), l); strings.Contains(got, "is not taken for") {
			t.Errorf("%v: %s", ends, got)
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

// A stopwatch keeps the times of some runs. Processor time includes the garbage collector's, on every core.
type stopwatch struct{ wall, cpu []time.Duration }

func processorTime() time.Duration {
	var usage syscall.Rusage
	must(0, syscall.Getrusage(syscall.RUSAGE_SELF, &usage))
	return time.Duration(usage.Utime.Nano() + usage.Stime.Nano())
}

func (s *stopwatch) time(work func()) {
	runtime.GC()
	start, used := time.Now(), processorTime()
	work()
	s.wall, s.cpu = append(s.wall, time.Since(start)), append(s.cpu, processorTime()-used)
}

func medianMilliseconds(times []time.Duration) float64 {
	return slices.Sorted(slices.Values(times))[len(times)/2].Seconds() * 1000
}

// BenchmarkImport lets both sizes and the plain reading take turns, so that a busy machine slows all alike.
func BenchmarkImport(b *testing.B) {
	data := string(must(os.ReadFile(published(national))))
	sizes := []string{data, multiplied(data, 10)}
	for _, ends := range [][3]string{{"branch", "Ploiesti Sud", "Maneciu"}, {"main", "Bucuresti Nord Gr.A", "Brasov"}} {
		l := must(line.Parse("draft", must(feed.Draft(published(national), ends[1], ends[2]))))
		b.Run(ends[0], func(b *testing.B) {
			var plain, whole [2]stopwatch
			var before, after [2]runtime.MemStats
			for b.Loop() {
				for i, data := range sizes {
					plain[i].time(func() { eachTable(data, func(string, []string) {}) })
					runtime.ReadMemStats(&before[i])
					whole[i].time(func() { must(read(data, l)) })
					runtime.ReadMemStats(&after[i])
				}
			}
			b.ReportMetric(0, "ns/op")
			for i, size := range []string{"x1", "x10"} {
				b.ReportMetric(medianMilliseconds(plain[i].wall), size+"-plain-ms")
				b.ReportMetric(medianMilliseconds(whole[i].wall), size+"-import-ms")
				b.ReportMetric(medianMilliseconds(whole[i].cpu), size+"-cpu-ms")
				b.ReportMetric(float64(after[i].TotalAlloc-before[i].TotalAlloc)/(1<<20), size+"-MiB")
			}
			b.ReportMetric(medianMilliseconds(whole[1].wall)/medianMilliseconds(whole[0].wall), "growth")
			b.ReportMetric(medianMilliseconds(whole[1].cpu)/medianMilliseconds(whole[0].cpu), "cpu-growth")
		})
	}
}
