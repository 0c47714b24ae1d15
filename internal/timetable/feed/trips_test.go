package feed_test

import (
	"fmt"
	"strings"
	"testing"

	"mehet/internal/timetable/feed"
	"mehet/internal/wording"
)

const firstAlone = "1 vac 06:00 szokolya 06:20"

func TestEveryMarkOfABus(t *testing.T) {
	both := withTrips("1 v 6:00 s 6:20", "2 v2 7:00 s2 7:20").with("stops.txt",
		"stop_id,stop_name\nv,Vác\ns,Szokolya\nv2,Vác\ns2,Szokolya\n")
	typed := func(column, first, second string) string {
		return fmt.Sprintf("route_id,service_id,trip_id,trip_short_name,%s\n%s\n%s\n", column, first, second)
	}
	for name, marked := range map[string]files{
		"trip_route_type": both.with("trips.txt", typed("trip_route_type", "bus,all,t0,1,2", "rail,all,t1,2,714")),
		"route_type":      both.with("trips.txt", typed("route_type", "rail,all,t0,1,", "rail,all,t1,2,200.0")),
		"replacement rail service": both.with("routes.txt", "route_id,route_type\nrail,2\nr,110\n",
			"trips.txt", tripsHead+"rail,all,t0,1\nr,all,t1,2\n"),
		"vehicle_type": both.with("stops.txt",
			"stop_id,stop_name,vehicle_type\nv,Vác,2\ns,Szokolya,\nv2,Vác,3\ns2,Szokolya,700\n"),
	} {
		t.Run(name, func(t *testing.T) {
			i := imported(t, marked.zipped(""), line75)
			equal(t, listing(i, line75, wednesday, false), firstAlone)
			contains(t, report(t, i, line75), "not by rail: 1 (2)")
		})
	}
}

func TestNamesakes(t *testing.T) {
	const head = "stop_id,stop_name,stop_lat,stop_lon\nx,Máshol\n"
	const placed, unplaced = "v,Vác,47.78,19.13\ns,Szokolya,47.87,19.03\n", "v,Vác\ns,Szokolya\n"
	for _, c := range []struct {
		name, stops, trip string
		taken             bool
	}{
		{name: "two far away", stops: placed + "a,Vac,46,22\nb,Szokolya,46.1,22.1", trip: "a 7:00 x 7:10 b 7:20"},
		{name: "one far away", stops: placed + "b,Diósjenő,46.2,22.2", trip: "v 7:00 b 12:00"},
		{name: "by way of other stops", stops: unplaced + "a,Vác\nb,Szokolya", trip: "a 7:00 x 7:10 b 7:20"},
		{name: "too fast", stops: unplaced + "a,Vác\nb,Szokolya", trip: "a 7:00 b 7:04"},
		{name: "too slow", stops: unplaced + "b,Szokolya", trip: "v 7:00 b 11:00"},
		{name: "impossible", stops: unplaced + "a,Diósjenő\nb,Drégelypalánk", trip: "a 7:00 b 7:01"},
		{name: "a wrong position", stops: placed + "b,Diósjenő,19.05,47.94", trip: "s 7:00 b 7:25", taken: true},
		{name: "another agency's", stops: unplaced + "a,Vác\nb,Szokolya", trip: "a 7:00 b 7:20", taken: true},
		{name: "a halt left out", stops: unplaced + "a,Vác", trip: "a 7:00 x 7:10 s 7:20", taken: true},
	} {
		t.Run(c.name, func(t *testing.T) {
			data := withTrips("2 "+c.trip, "1 v 6:00 s 6:20").with("stops.txt", head+c.stops).zipped("")
			i := imported(t, data, line75)
			if got := listing(i, line75, wednesday, false); c.taken {
				contains(t, got, firstAlone+"\n2 ")
			} else {
				equal(t, got, firstAlone)
				contains(t, report(t, i, line75), "(b) is not taken for")
			}
		})
	}
}

func TestMistakesInOtherTripsStopNothing(t *testing.T) {
	both := withTrips("1 v 6:00 s 6:20", "2 far 7:00 side 7:20").
		with("trips.txt", tripsHead+"rail,all,t0,1\nother,odd,t1,2\n")
	const headways = "trip_id,start_time,end_time,headway_secs\n"
	for name, rows := range map[string]string{
		"routes.txt":         both["routes.txt"] + "other,tram\n",
		"calendar.txt":       both["calendar.txt"] + "odd,1,yes,1,1,1,1,1,2026,never\n",
		"calendar_dates.txt": "service_id,date,exception_type\nodd,20260230,1\nodd,20260301,3\n",
		"stop_times.txt":     both["stop_times.txt"] + "t1,8:00:00,8:00:00,far,last\n",
		"frequencies.txt":    headways + "t1,soon,,0\nnone,6:00:00,7:00:00,-1\n",
	} {
		equal(t, listing(imported(t, both.with(name, rows).zipped(""), line75), line75, wednesday, false), firstAlone)
	}
}

func TestTimeZonesAreConverted(t *testing.T) {
	inZone := func(zone, trip string) *feed.Import {
		stops := "stop_id,stop_name,stop_timezone\nv,Vác,Asia/Tokyo\ns,Szokolya,\n"
		data := withTrips(trip).with("agency.txt", "agency_timezone\n"+zone+"\n", "stops.txt", stops)
		return imported(t, data.zipped(""), line75)
	}
	utc := must(feed.Open("testdata/other-zone", line75))
	for _, c := range []struct {
		*feed.Import
		day, want string
	}{
		{utc, wednesday, "102: Vác 07:05"},
		{utc, "2026-03-29", "102: Vác 08:05"},
		{utc, "2026-10-25", "102: Vác 07:05"},
		{inZone("UTC", "1 v 23:30 s 23:50"), wednesday, "1: Vác 24:30"},
		{inZone("Europe/Bucharest", "1 v 0:30 s 1:10"), "2025-12-31", "1: Vác 23:30 – Szokolya 24:10"},
		{inZone("Europe/Bucharest", "1 v 0:30 s 1:10"), "2026-12-31", "No train runs"},
		{inZone("America/New_York", "1 v 6:00 s 6:20"), wednesday, "1: Vác 11:00"},
		{inZone("America/New_York", "1 v 6:00 s 6:20"), "2026-04-01", "1: Vác 12:00"},
		{inZone("Europe/Vienna", "1 v 6:00 s 6:20"), wednesday, "1: Vác 06:00"},
		{inZone("Nowhere", "1 v 6:00 s 6:20"), wednesday, "not converted"},
	} {
		contains(t, fmt.Sprint(c.Report(line75, wording.English, date(c.day))), c.want)
		for _, run := range c.Timetable.On(line75, date(c.day)) {
			if going := c.Timetable.Between(line75, run.Departs(), run.Departs()); len(going) != 1 {
				t.Errorf("%s: %d runs are going when it leaves", c.want, len(going))
			}
		}
	}
}

func TestAReversingTrainKeepsItsLongestRun(t *testing.T) {
	for want, trips := range map[string][]string{
		// It has more calls on the way out, and goes further on the way back.
		"2 diosjeno 07:30 vac 08:20": {"2 s 7:00 n 7:17 diosjeno 7:30 v 8:20"},
		// Its way in is longer, but only inferred from the stopping train.
		"2 diosjeno 08:00 szokolya 08:25": {
			"1 far 5:00 v 5:30 s 5:50 n 6:07 diosjeno 6:15", "2 far 7:00 diosjeno 8:00 s 8:25",
		},
	} {
		got := listing(imported(t, withTrips(trips...).zipped(""), line75), line75, wednesday, false)
		equal(t, got[strings.LastIndex(got, "\n")+1:], want)
	}
}
