package forecast

import (
	"fmt"
	"testing"

	"github.com/MobilityData/gtfs-realtime-bindings/golang/gtfs"
	"google.golang.org/protobuf/proto"

	"mehet/internal/line"
	"mehet/internal/timetable"
	"mehet/internal/timetable/feed"
)

// published describes each update of the feed by its train, after some commands and a change to every trip.
func published(t *testing.T, change func(*timetable.Trip), commands ...string) map[string]string {
	t.Helper()
	l, err := line.Load("75", "")
	if err != nil {
		t.Fatal(err)
	}
	imported, err := feed.Open("../../timetable/feed/testdata/platform-stops", l)
	if err != nil {
		t.Fatal(err)
	}
	for _, trip := range imported.Timetable.Trips {
		change(trip)
	}
	p := loaded(t, l, imported.Timetable, at(l, 15, 0))
	for _, text := range commands {
		p.must(t, text)
	}
	data, err := TripUpdates(p.State, p.now, Of(t.Context(), p.State, p.now))
	var message gtfs.FeedMessage
	if err != nil || proto.Unmarshal(data, &message) != nil {
		t.Fatalf("the feed cannot be read: %v", err)
	}
	described := map[string]string{}
	for _, entity := range message.GetEntity() {
		update := entity.GetTripUpdate()
		if update.GetTimestamp() != uint64(max(p.now, 0)) {
			t.Errorf("%s has the timestamp %d", entity.GetId(), update.GetTimestamp())
		}
		trip := update.GetTrip()
		text := fmt.Sprintf("%s@%s %s", trip.GetTripId(), trip.GetStartTime(), trip.GetScheduleRelationship())
		for _, stop := range update.GetStopTimeUpdate() {
			text += fmt.Sprintf(", %s#%d %s", stop.GetStopId(), stop.GetStopSequence(), stop.GetScheduleRelationship())
		}
		described[update.GetVehicle().GetLabel()] = text
	}
	return described
}

func wantUpdates(t *testing.T, got, want map[string]string) {
	t.Helper()
	for train, text := range want {
		if got[train] != text {
			t.Errorf("%s: got %q, want %q", train, got[train], text)
		}
	}
}

func TestTheFeedUsesTheIDsOfStopTimes(t *testing.T) {
	wantUpdates(t, published(t, func(*timetable.Trip) {}, "cancel 104", "cancel 106"), map[string]string{
		"102":      "platforms@ SCHEDULED, V1#1 SCHEDULED, Z2#2 SCHEDULED, D#3 SCHEDULED",
		"104":      "through@ SCHEDULED, V1#2 SKIPPED, Z2#3 SKIPPED, D#4 SKIPPED, P#5 SKIPPED",
		"106":      "cutshort@ CANCELED",
		"301-1524": "freq@15:24:00 SCHEDULED, P#1 SCHEDULED, N#2 SCHEDULED",
	})
}

func TestStopsBeyondAShortenedRunAreSkipped(t *testing.T) {
	wantUpdates(t, published(t, func(*timetable.Trip) {}, "train 104 from=vac to=diosjeno"), map[string]string{
		"104": "through@ SCHEDULED, V1#2 SCHEDULED, Z2#3 SCHEDULED, D#4 SCHEDULED, P#5 SKIPPED",
	})
}

func TestATripThatKeepsOnlyAHeadwayIsUnscheduled(t *testing.T) {
	inexact := func(trip *timetable.Trip) { trip.Inexact = trip.Starts != "" }
	wantUpdates(t, published(t, inexact), map[string]string{
		"301-1524": "freq@15:24:00 UNSCHEDULED, P#1 UNSCHEDULED, N#2 UNSCHEDULED",
	})
}

func TestATimetableOfAnEarlierReleaseGivesAFeed(t *testing.T) {
	asStored := func(trip *timetable.Trip) {
		if trip.Starts != "" {
			trip.ID = ""
		}
		trip.Starts, trip.Partial = "", false
		for i := range trip.Calls {
			trip.Calls[i].Sequence = nil
		}
	}
	wantUpdates(t, published(t, asStored, "cancel 104"), map[string]string{
		"104":      "through@ CANCELED",
		"301-1524": "301-1524@ SCHEDULED, P#0 SCHEDULED, N#0 SCHEDULED",
	})
}
