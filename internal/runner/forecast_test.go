package runner_test

import (
	"fmt"
	"sync/atomic"
	"testing"
	"time"

	"mehet/internal/dispatch/state"
	"mehet/internal/line"
	"mehet/internal/runner"
	"mehet/internal/testkit/storetest"
	"mehet/internal/timetable/feed"
)

// timetabled opens line 75 with its practice timetable. The test moves the clock.
func timetabled(t *testing.T) (*runner.Runner, *atomic.Int64, func(string)) {
	t.Helper()
	l, err := line.Load("75", "")
	if err != nil {
		t.Fatal(err)
	}
	practice, err := feed.Practice(l)
	if err != nil {
		t.Fatal(err)
	}
	var now atomic.Int64
	now.Store(time.Date(2026, time.March, 18, 7, 0, 0, 0, l.Location).Unix())
	r, err := runner.Open(t.Context(), storetest.Fresh(t), l, func() state.Instant { return state.Instant(now.Load()) })
	if err != nil {
		t.Fatal(err)
	}
	give := func(text string) {
		t.Helper()
		answer, err := r.Submit(t.Context(), runner.Request{Text: text, Timetable: practice})
		if err != nil || answer.Outcome != state.OK && text != "watch" {
			t.Fatalf("%s: %v %v %v", text, err, answer.Problem, answer.Findings)
		}
	}
	give("load-timetable")
	return r, &now, give
}

func TestTheOutlookIsMadeBesideTheDesk(t *testing.T) {
	r, now, give := timetabled(t)
	woken, stop := r.Watch()
	defer stop()
	if first := r.Outlook(); first.At != 0 {
		t.Fatalf("the first look waited for a forecast: %+v", first)
	}
	<-woken
	before := r.AwaitOutlook(t.Context(), time.Minute)
	give("expect 7514 departs=8:05")
	if old := r.Outlook(); old.IsOf(r.View()) || old.Entry != before.Entry || len(old.Paths) == 0 {
		t.Errorf("the older forecast should be given at once, as what it is: %+v", old)
	}
	storetest.Eventually(t, "there is advice", func() bool { return len(r.Outlook().Advice) > 0 })
	meet := r.Outlook().Advice[0].Meet
	give(fmt.Sprint("unmeet ", meet.First, " ", meet.Second))
	for _, advice := range r.AwaitOutlook(t.Context(), time.Minute).Advice {
		if advice.Meet == meet {
			t.Errorf("there is still advice on the meet that was called off")
		}
	}
	now.Add(int64(state.Hour))
	if tooOld := r.Outlook(); tooOld.At != 0 {
		t.Errorf("a forecast of an hour ago is given")
	}
}

func TestTrainsThatNobodyWorksLapse(t *testing.T) {
	r, now, give := timetabled(t)
	give("checkin 7615 phone=123")
	give("expect 7617 departs=14:00")
	has := func(number state.Number) bool { return r.View().State.Train(number) != nil }
	pass := func(hours int) {
		for range hours {
			now.Add(int64(state.Hour))
			give("watch")
		}
	}
	pass(8)
	// 7514 is to meet 7615, whose crew would have to be told.
	if !has("7615") || !has("7514") || !has("7617") || has("7518") {
		t.Fatalf("at 15:00 the desk has %v", r.View().State.TrainNumbers())
	}
	give("checkin 7518 phone=456 time=10:00")
	if booking := r.View().State.Train("7518").Booking; booking.Date != "2026-03-18" {
		t.Errorf("a late entry has brought back the run of %q", booking.Date)
	}
	pass(10 * 24)
	if s := r.View().State; len(s.Trains) > 18 {
		t.Errorf("after ten days the desk has %v", s.TrainNumbers())
	}
}
