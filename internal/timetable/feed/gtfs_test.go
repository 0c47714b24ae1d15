package feed_test

import (
	"archive/zip"
	"bytes"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"
	"time"

	"golang.org/x/text/encoding/charmap"
	"pgregory.net/rapid"

	"mehet/internal/line"
	"mehet/internal/timetable"
	"mehet/internal/timetable/feed"
)

const (
	calendarHead = "service_id,monday,tuesday,wednesday,thursday,friday,saturday,sunday,start_date,end_date\n"
	tripsHead    = "route_id,service_id,trip_id,trip_short_name\n"
	timesHead    = "trip_id,arrival_time,departure_time,stop_id,stop_sequence,pickup_type,drop_off_type\n"
)

var cleanFeed = files{
	"agency.txt": "agency_name,agency_timezone\nX,Europe/Budapest\n",
	"stops.txt": `stop_id,stop_name,parent_station,stop_lat,stop_lon
v2,2. vágány,v,47.78,19.13
v,Vác vasútállomás,,47.78,19.13
s,Szokolya,,47.87,19.03
n,Nógrád,,47.90,19.05
diosjeno,DJ,,47.94,19.05
far,Messze,,47.50,19.06
side,Mellék,,47.80,19.50
`,
	"routes.txt":   "route_id,route_type\nrail,2\nregional,106\nbus,3\nreplacement,714\n",
	"calendar.txt": calendarHead + "all,1,1,1,1,1,1,1,20260101,20261231\n",
	"trips.txt":    tripsHead + "rail,all,a,0101 személyvonat\nregional,all,102,R\nrail,all,c,IC 104\n",
	"stop_times.txt": timesHead + `a,,6:00:00,diosjeno,1
a,06:50:00,06:55:00,v2,10
a,06:24:00,06:27:00,s,9
a,07:30:00,,far,11
102,06:05:00,06:05:00,v,0
102,06:26:00,06:30:00,s,1
102,06:47:00,06:47:00,n,2
102,06:55:00,06:55:00,diosjeno,3
c,23:40:00,23:40:00,v,1
c,23:59:00,24:02:00,s,2
c,24:28:00,24:28:00,diosjeno,3
`,
}

func (f files) saved(t *testing.T) string {
	t.Helper()
	folder := t.TempDir()
	for name, text := range f {
		must(0, os.WriteFile(filepath.Join(folder, name), []byte(text), 0o600))
	}
	return folder
}

// withTrips replaces the feed's trips by ones such as "1 v 6:00 s 6:20", where ? is no time.
func withTrips(trips ...string) files {
	list, times := tripsHead, timesHead
	for i, trip := range trips {
		words := strings.Fields(trip)
		list += fmt.Sprintf("rail,all,t%d,%s\n", i, words[0])
		for j := 1; j < len(words); j += 2 {
			times += fmt.Sprintf("t%d,%s,%[2]s,%s,%d\n", i, strings.TrimPrefix(words[j+1]+":00", "?:00"), words[j], j)
		}
	}
	return cleanFeed.with("trips.txt", list, "stop_times.txt", times)
}

// byDeparture sorts stop times so that the trips take turns.
func byDeparture(text string) string {
	rows := strings.Fields(text)
	slices.SortFunc(rows[1:], func(a, b string) int {
		return strings.Compare(strings.Split(a, ",")[2], strings.Split(b, ",")[2])
	})
	return strings.Join(rows, "\n")
}

func TestFeedsAsTheyArePacked(t *testing.T) {
	each := func(change func(string) string) string {
		changed := files{}
		for name, text := range cleanFeed {
			changed[name] = change(text)
		}
		return changed.zipped("")
	}
	for name, data := range map[string]string{
		"plain":         cleanFeed.zipped(""),
		"in a folder":   cleanFeed.with("../__MACOSX/._stop_times.txt", "\x00").zipped("gtfs/2026/"),
		"nested":        files{"readme.txt": "x", "inner.zip": cleanFeed.zipped("")}.zipped(""),
		"from Windows":  each(func(text string) string { return "\ufeff" + strings.ReplaceAll(text, "\n", "\r\n") }),
		"calls by time": cleanFeed.with("stop_times.txt", byDeparture(cleanFeed["stop_times.txt"])).zipped(""),
		"semicolons":    each(strings.NewReplacer(",", ";").Replace),
		"Windows-1250":  each(func(text string) string { return must(charmap.Windows1250.NewEncoder().String(text)) }),
	} {
		t.Run(name, func(t *testing.T) {
			equal(t, listing(imported(t, data, line75), line75, wednesday, false), cleanListing)
		})
	}
	equal(t, listing(must(feed.Open(cleanFeed.saved(t), line75)), line75, wednesday, false), cleanListing)
}

func TestCuttingToTheLine(t *testing.T) {
	for _, c := range []struct {
		name       string
		trips      []string
		want, told string
	}{
		{"passing times go by running time", []string{"1 v 6:00 s 6:44"},
			"1 vac 06:00 (kisvac 06:07) (dcm 06:10) (fenyveshegy 06:20) (magyarkut_veroce 06:28) (magyarkut 06:36) szokolya 06:44", ""},
		{
			"a call without a time", []string{"1 s 6:00 n ? diosjeno 6:25"},
			"1 szokolya 06:00 (berkenye 06:12) nograd 06:17 diosjeno 06:25", "",
		},
		{"a halt is no end", []string{"1 far 5:00 s 6:00 n 6:17"}, "", "no timed run between two stations"},
		{
			"turning back", []string{"1 s 6:00 n 6:17 diosjeno 6:25 s 6:50"},
			"1 szokolya 06:00 (berkenye 06:12) nograd 06:17 diosjeno 06:25", "only Szokolya–Diósjenő is taken",
		},
		{"round by another line", []string{"1 s 6:00 side 7:00 diosjeno 8:00"}, "", "do not run on this line: 1"},
		{"backwards", []string{"1 s 6:00 diosjeno 5:00"}, "", "go backwards at DJ"},
		{"an unknown stop", []string{"1 s 6:00 x 6:10 diosjeno 6:25"}, "", `"x" is not in stops.txt`},
		{"days late", []string{"1 s 72:00 diosjeno 72:25"}, "", "not between 0:00 and 72:00"},
		{"a fast train goes the way of a slow one", []string{
			"1 side 5:00 diosjeno 5:10 s 5:40 far 6:00", "2 far 7:00 side 7:30",
		},
			"1 diosjeno 05:10 (nograd 05:20) (berkenye 05:25) szokolya 05:40\n2 (szokolya 07:10) (berkenye 07:17) (nograd 07:20) (diosjeno 07:25)",
			"2: its way Szokolya–Diósjenő"},
	} {
		t.Run(c.name, func(t *testing.T) {
			i := imported(t, withTrips(c.trips...).zipped(""), line75)
			equal(t, listing(i, line75, wednesday, true), c.want)
			contains(t, report(t, i, line75), c.told)
		})
	}
}

func TestBusesAreLeftOut(t *testing.T) {
	i := imported(t,
		cleanFeed.with("trips.txt", tripsHead+"bus,all,a,1\nreplacement,all,102,2\nbus,all,c,3\n").zipped(""), line75)
	equal(t, listing(i, line75, wednesday, false), "")
	contains(t, report(t, i, line75), "not by rail: 3 (1, 2, 3)")
}

func TestAnotherZoneIsPointedOut(t *testing.T) {
	i := imported(t, cleanFeed.with("agency.txt", "agency_timezone\nEurope/Bucharest\n").zipped(""), line75)
	contains(t, report(t, i, line75), "time zone is Europe/Bucharest")
}

func TestUnlistedIDsArePointedOut(t *testing.T) {
	i := imported(t, cleanFeed.with("trips.txt", tripsHead+"rail,all,102,R\nrail,never,c,104\n").zipped(""), line75)
	contains(t, report(t, i, line75), `"a", which is not in trips.txt`, `"never", which is not in calendar.txt`,
		"104: it runs on no day", "has no number: 1")
}

func TestFrequencies(t *testing.T) {
	const headways = "trip_id,start_time,end_time,headway_secs\nt0,23:00:00,24:30:00,1800\n"
	i := imported(t, withTrips("12345678 far 0:00 v 0:30 s 0:50").with("frequencies.txt", headways).zipped(""), line75)
	equal(t, listing(i, line75, wednesday, false), `2345678-2300 vac 23:30 szokolya 23:50
2345678-2330 vac 24:00 szokolya 24:20
2345678-2400 vac 24:30 szokolya 24:50`)
}

func TestClockChanges(t *testing.T) {
	table := imported(t, withTrips("1 v 6:00 s 6:20", "2 v 25:50 s 27:10").zipped(""), line75).Timetable
	for day, want := range map[string]string{
		"2026-03-28": "06:00+01 06:20+01 01:50+01 04:10+02", "2026-03-29": "06:00+02 06:20+02 01:50+02 03:10+02",
		"2026-10-24": "06:00+02 06:20+02 01:50+02 02:10+01", "2026-10-25": "06:00+01 06:20+01 01:50+01 03:10+01",
	} {
		var got []string
		for _, run := range table.On(line75, date(day)) {
			for _, at := range []int64{run.Departs(), run.Arrives()} {
				got = append(got, time.Unix(at, 0).In(line75.Location).Format("15:04-07"))
			}
		}
		equal(t, strings.Join(got, " "), want)
	}
}

// Whatever the calendars of a number's trips, each date gets the first trip that runs on it.
func TestCalendarsAndDuplicates(t *testing.T) {
	first := date("2026-03-01")
	rapid.Check(t, func(t *rapid.T) {
		calendar, exceptions, trips, times := calendarHead, "service_id,date,exception_type\n", tripsHead, timesHead
		want := map[int]int{}
		written := func(day int) string { return first.AddDate(0, 0, day).Format("20060102") }
		for trip := range 4 {
			week := rapid.SliceOfN(rapid.IntRange(0, 1), 7, 7).Draw(t, "week")
			from, until := rapid.IntRange(1, 30).Draw(t, "from"), rapid.IntRange(1, 30).Draw(t, "until")
			special := rapid.MapOfN(rapid.IntRange(0, 31), rapid.IntRange(1, 2), 0, 5).Draw(t, "exceptions")
			weekdays := strings.ReplaceAll(strings.Trim(fmt.Sprint(week), "[]"), " ", ",")
			calendar += fmt.Sprintf("%d,%s,%s,%s\n", trip, weekdays, written(from), written(until))
			trips += fmt.Sprintf("rail,%d,%[1]d,7\n", trip)
			times += fmt.Sprintf("%d,,%d:00:00,v,1\n%[1]d,%d:20:00,,s,2\n", trip, trip+1)
			for day := range 32 {
				if special[day] != 0 {
					exceptions += fmt.Sprintf("%d,%s,%d\n", trip, written(day), special[day])
				}
				// The first of March is a Sunday.
				regular := special[day] == 0 && week[(day+6)%7] == 1 && day >= from && day <= until
				runs := (special[day] == 1 || regular)
				if want[day] == 0 && runs {
					want[day] = (trip + 1) * 3600
				}
			}
		}
		files := cleanFeed.with("calendar.txt", calendar, "calendar_dates.txt", exceptions, "trips.txt", trips,
			"stop_times.txt", times)
		i := must(read(files.zipped(""), line75))
		for day := range 32 {
			runs := i.Timetable.On(line75, first.AddDate(0, 0, day))
			wrongTime := len(runs) == 1 && runs[0].Calls[0].Depart != want[day]
			if len(runs) != min(want[day], 1) || wrongTime {
				t.Fatalf("%s: got %v, want one leaving at %d", written(day), runs, want[day])
			}
		}
	})
}

func TestTheLongerDuplicateIsKept(t *testing.T) {
	i := imported(t, withTrips("1 v 6:00 s 6:20", "1 v 6:01 diosjeno 6:50").zipped(""), line75)
	equal(t, listing(i, line75, wednesday, false), "1 vac 06:01 diosjeno 06:50")
	contains(t, report(t, i, line75),
		"1 (Vác 06:00): left out on the days when another trip has its number, such as 2026-01-01")
}

func TestBrokenFeeds(t *testing.T) {
	whole := cleanFeed.zipped("")
	deep := whole
	for range 4 {
		deep = files{"inner.zip": deep}.zipped("")
	}
	for cause, data := range map[string]string{
		"damaged or cut short":                whole[:len(whole)/2],
		"it lacks stops.txt":                  cleanFeed.with("stops.txt", "").zipped(""),
		"it lacks calendar.txt":               cleanFeed.with("calendar.txt", "").zipped(""),
		"no stop_times.txt":                   cleanFeed.with("stop_times.txt", "").zipped(""),
		"stops.txt: the file is empty":        cleanFeed.with("stops.txt", "stop_id,stop_name\n").zipped(""),
		"several timetables":                  files{"a.zip": whole, "b.zip": whole}.zipped(""),
		"too many archives":                   deep,
		"trips.txt: the column service_id is": cleanFeed.with("trips.txt", "route_id,trip_id\nrail,a\n").zipped(""),
		`calendar.txt: row 2: "2026" is not a dat`: cleanFeed.with("calendar.txt",
			calendarHead+"all,1,1,1,1,1,1,1,2026,20261231\n").zipped(""),
		`"0" is not a headway`: cleanFeed.with("frequencies.txt",
			"trip_id,start_time,end_time,headway_secs\na,6:00:00,7:00:00,0\n").zipped(""),
	} {
		t.Run(cause, func(t *testing.T) { refused(t, data, cause) })
	}
}

// declaring returns an archive whose member claims a size, behind enough padding to make that believable.
func declaring(name string, size uint64, padding int) string {
	var packed bytes.Buffer
	archive := zip.NewWriter(&packed)
	must(must(archive.CreateRaw(&zip.FileHeader{Name: "padding"})).Write(make([]byte, padding)))
	must(must(archive.Create("stops.txt")).Write([]byte("stop_id\n")))
	must(archive.CreateRaw(&zip.FileHeader{Name: name, Method: zip.Deflate, UncompressedSize64: size}))
	must(0, archive.Close())
	return packed.String()
}

func TestLimits(t *testing.T) {
	bomb := cleanFeed.with("stop_times.txt", strings.Repeat("\n", 20<<20)).zipped("")
	for _, c := range [][2]string{
		{bomb, "200 times its own size"},
		{files{"inner.zip": bomb}.zipped(""), "200 times its own size"},
		{declaring("stop_times.txt", 1<<63, 0), "200 times its own size"},
		{declaring("stop_times.txt", feed.MaxUnpacked+1, 2<<20), "larger than the limit of 256 MiB"},
		{declaring("xl/workbook.xml", 17<<20, 1<<20), "larger than the limit of 16 MiB"},
		{strings.Repeat("a", 17<<20), "larger than the limit of 16 MiB"},
		{strings.Repeat("a", feed.MaxSize+1), "larger than the limit of 64 MiB"},
		{strings.Repeat(",", 100<<10), "longer than the limit of 64 KiB"},
	} {
		var before, after runtime.MemStats
		refused(t, c[0], c[1])
		runtime.ReadMemStats(&before)
		refused(t, c[0], c[1])
		if runtime.ReadMemStats(&after); after.TotalAlloc-before.TotalAlloc > 16<<20 {
			t.Errorf("%s: %d bytes were taken before refusing", c[1], after.TotalAlloc-before.TotalAlloc)
		}
	}
	refused(t, strings.Repeat(strings.Repeat("a,", 1000)+"\n", 1001), "more cells than the limit")
	headways := "trip_id,start_time,end_time,headway_secs\n" + strings.Repeat("a,0:00:00,24:00:00,60\n", 1000)
	refused(t, cleanFeed.with("frequencies.txt", headways).zipped(""), "more trains run on the line")
}

func TestDraft(t *testing.T) {
	folder := cleanFeed.saved(t)
	text := must(feed.Draft(folder, "far", "dj"))
	contains(t, text, "TODO", `{id: "szokolya", name: "Szokolya", km: 44.1, desk: "szokolya", meets: true}`,
		`- {id: "nograd", name: "Nógrád"`)
	l := must(line.Parse("draft", text))
	i := must(feed.Open(folder, l))
	equal(t, listing(i, l, wednesday, false),
		`0101 dj 06:00 szokolya 06:24-06:27 vac_vasutallomas 06:50-06:55 messze 07:30
102 vac_vasutallomas 06:05 szokolya 06:26-06:30 nograd 06:47 dj 06:55
104 vac_vasutallomas 23:40 szokolya 23:59-24:02 dj 24:28`)
	if conflicts := timetable.Conflicts(l, i.Timetable.On(l, date(wednesday))); len(conflicts) > 0 {
		t.Errorf("conflicts: %v", conflicts)
	}
	for to, cause := range map[string]string{"Szokoja": `did you mean "Szokolya"`, "far": "both ends are Messze"} {
		_, err := feed.Draft(folder, "far", to)
		contains(t, fmt.Sprint(err), cause)
	}
	_, err := feed.Draft(withTrips("1 v 6:00 s 6:20", "2 n 6:00 far 6:20").saved(t), "v", "far")
	contains(t, fmt.Sprint(err), "no trains join")
}

// No one trip joins the ends of this feed, which has only buses, awkward names and no positions.
func TestDraftFromAPoorFeed(t *testing.T) {
	folder := withTrips("1 a 6:00 b 6:10 c 6:20", "2 c 7:00 d 7:10 e 7:20").
		with("stops.txt", "stop_id,stop_name\na,東京\nb,Kert\nc,\"No: #1 \"\"{x}\"\"\"\nd,Kert\ne,null\n", "routes.txt",
			"route_id,route_type\nrail,3\n", "agency.txt", "").saved(t)
	l := must(line.Parse("draft", must(feed.Draft(folder, "a", "e"))))
	equal(t, listing(must(feed.Open(folder, l)), l, wednesday, false),
		"1 place_1 06:00 kert_b 06:10 no_1_x 06:20\n2 no_1_x 07:00 kert_d 07:10 null 07:20")
}
