package desk_test

import (
	"io"
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/MobilityData/gtfs-realtime-bindings/golang/gtfs"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
	"google.golang.org/protobuf/proto"

	"mehet/internal/dispatch/rules"
	"mehet/internal/dispatch/state"
	"mehet/internal/runner"
	"mehet/internal/testkit/browsertest"
	"mehet/internal/timetable/feed"
)

// siteWithTimetable is at 8:30, just before 7617 and 7516 leave for their meet.
func siteWithTimetable(t *testing.T) *site {
	t.Helper()
	s := newSite(t, "75")
	s.give("take-desk name=Anna")
	practice, err := feed.Practice(s.line)
	if err == nil {
		_, err = s.running.Submit(t.Context(), runner.Request{Text: "load-timetable", Timetable: practice})
	}
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func TestTimetableIsReadThenLoaded(t *testing.T) {
	t.Parallel()
	s := newSite(t, "75")
	upload := func(b *browsertest.Browser, text string) {
		file := filepath.Join(t.TempDir(), "menetrend.csv")
		if err := os.WriteFile(file, []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
		b.Loaded("/timetable")
		b.Do(chromedp.SetUploadFiles(chromedp.CSS("[type=file]"), []string{file}))
		b.Click("button", "Read")
	}
	b := browsertest.Open(t, s.url(diosjeno+"/timetable"))
	b.Click("button", "Practice timetable")
	b.Sees("main li", "Matched by name: Vác")
	upload(b, "nothing;useful\n1;2\n")
	b.Sees(".complaint", "menetrend.csv")
	upload(b, "vonat;állomás;érkezés;indulás\n102;Vác;;8.50\n102;Diósjenő;9.40;\n")
	b.Sees("main li", "102: Vác 08:50")
	if s.running.View().State.Timetable != nil {
		t.Fatal("reading a file stored it")
	}
	b.Loaded("/timetable")
	b.Click("button", "Put it in force")
	b.Sees("td", "Diósjenő")
	if train := s.train("102"); train == nil || train.Departs.In(s.line.Location).Format("15:04") != "08:50" {
		t.Errorf("got the train %+v", train)
	}
}

func TestAdviceIsTakenWithOneClick(t *testing.T) {
	t.Parallel()
	s := siteWithTimetable(t)
	s.give("checkin 7617 phone=123", "checkin 7516 phone=124")
	b := browsertest.OpenDesk(t, s.url("/"))
	b.Until(`document.querySelector("#graph path.forecast") && !document.querySelector(".advice")`)
	s.give("expect 7617 departs=9:25")
	b.Sees(".advice caption", "7617 and 7516")
	b.Sees(".advice tbody tr:first-child", "Move to Diósjenő")
	b.Until(`document.querySelector("#graph .failing")`)
	b.Settle()
	b.Click(".advice button", "Move to Diósjenő")
	b.Until(`!document.querySelector(".advice")?.textContent.includes("7617 and 7516")`)
	for _, number := range []state.Number{"7617", "7516"} {
		if train := s.train(number); len(rules.Owed(s.running.View().State, train)) == 0 || len(train.Legs) > 0 {
			t.Errorf("%s should be owed an order, and hold no track", number)
		}
	}

	b.Do(chromedp.Focus(chromedp.CSS("#graph")))
	b.Press(strings.Repeat(kb.ArrowRight, 12))
	b.Sees("#graph .time", "15:00")
	b.Press(kb.Home)
	b.Sees("#graph .time", "9:00")
}

func TestTripUpdates(t *testing.T) {
	s := siteWithTimetable(t)
	s.give("expect 7617 departs=8:43", "cancel 7516")
	request, _ := http.NewRequestWithContext(t.Context(), http.MethodGet, s.url("/feeds/75/trip-updates"), nil)
	response, err := http.DefaultClient.Do(request)
	if err != nil {
		t.Fatal(err)
	}
	defer response.Body.Close()
	body, _ := io.ReadAll(response.Body)
	var message gtfs.FeedMessage
	if err := proto.Unmarshal(body, &message); err != nil {
		t.Fatal(err)
	}
	updates := map[string]*gtfs.TripUpdate{}
	for _, entity := range message.GetEntity() {
		updates[entity.GetTripUpdate().GetTrip().GetTripId()] = entity.GetTripUpdate()
	}
	if got := updates["7516"].GetTrip().GetScheduleRelationship(); got != gtfs.TripDescriptor_CANCELED {
		t.Errorf("7516 is %v, want it cancelled", got)
	}
	stops := updates["7617"].GetStopTimeUpdate()
	if len(stops) != 3 || stops[0].GetStopId() != "diosjeno" ||
		stops[0].GetDeparture().GetDelay() != 600 || stops[2].GetArrival().GetDelay() != 480 {
		t.Errorf("7617 should leave 10 minutes late and arrive 8 late; got %v", stops)
	}
}

func TestGraphAndPunctualityOfADay(t *testing.T) {
	s := siteWithTimetable(t)
	s.give("cancel 7516 reason=géphiba", "retime 7617 departs=8:34", "checkin 7617 phone=123", "deliver 7617",
		"confirm 7617 keys", "authorise 7617 to=szokolya")
	s.wait(13 * state.Minute)
	s.give("depart 7617")
	s.wait(24 * state.Minute)
	s.give("arrive 7617 at=szokolya", "permit 7617 to=vac", "authorise 7617 to=vac")
	s.wait(22 * state.Minute)
	s.give("arrive 7617 at=vac")
	s.wait(state.Day)
	s.expectPages(
		pageCase{"/graph?date=2026-03-18", 200, `<path class="actual"`, `<path class="forecast"`},
		pageCase{"/graph?date=2026-03-17", 200, ">Szokolya</text>", `<path class="plan"`},
		pageCase{"/graph?date=2026-03-20", 200, `<path class="plan"`, `<path class="actual"`},
		pageCase{"/graph?date=soon", 400, "soon", "<svg"},
		pageCase{
			"/books/punctuality?date=2026-03-18", 200,
			"1 megérkezett vonatból 0 (0%) késett legfeljebb 5 percet. Az összes késés 6 perc.", "",
		},
		pageCase{"/books/punctuality?date=2026-03-18", 200, "Lemondva. géphiba", ""},
	)
}
