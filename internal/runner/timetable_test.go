package runner_test

import (
	"encoding/json"
	"testing"
	"time"

	"mehet/internal/dispatch/state"
	"mehet/internal/line"
	"mehet/internal/runner"
	"mehet/internal/testkit/storetest"
	"mehet/internal/timetable"
	"mehet/internal/timetable/feed"
)

func TestTimetableOutlastsASnapshotAndGivesWayToANewOne(t *testing.T) {
	l, err := line.Load("75", "")
	if err != nil {
		t.Fatal(err)
	}
	practice, err := feed.Practice(l)
	if err != nil {
		t.Fatal(err)
	}
	j := storetest.Fresh(t)
	now := state.InstantOf(time.Date(2026, time.March, 18, 7, 0, 0, 0, l.Location))
	var d *runner.Runner
	reopen := func() {
		if d, err = runner.Open(t.Context(), j, l, func() state.Instant { return now }); err != nil {
			t.Fatal(err)
		}
	}
	give := func(text string, plan *timetable.Timetable) *state.State {
		answer, err := d.Submit(t.Context(), runner.Request{Text: text, Timetable: plan})
		if err != nil || answer.Outcome != state.OK {
			t.Fatalf("%s: %v %v", text, err, answer.Problem)
		}
		return d.View().State
	}
	reopen()
	give("load-timetable", practice)
	before, _ := json.Marshal(give("checkin 7615 phone=123", nil))
	if err := j.SaveSnapshot(t.Context(), d.View().State, d.View().Head); err != nil {
		t.Fatal(err)
	}
	reopen()
	if after, _ := json.Marshal(d.View().State); string(after) != string(before) {
		t.Fatalf("the state differs after a restart:\n%s\n%s", before, after)
	}
	now += state.Hour
	if s := give("watch", nil); s.Train("7617") == nil || s.LastEntry != 3 {
		t.Errorf("7617 should have come in, and not be what strike last means; got %v and entry %d",
			s.TrainNumbers(), s.LastEntry)
	}
	s := give("load-timetable", &timetable.Timetable{})
	if len(s.Trains) != 2 || s.Train("7615") == nil || s.Train("7514") == nil {
		t.Errorf("only the train that has checked in, and the one that it meets, should stay; got %v", s.TrainNumbers())
	}
}
