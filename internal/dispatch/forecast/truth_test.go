package forecast

import (
	"fmt"
	"slices"
	"testing"

	"mehet/internal/base/slice"
	"mehet/internal/dispatch/engine"
	"mehet/internal/dispatch/state"
	"mehet/internal/timetable"
)

// start works a train out of the station where it stands.
func (p *projection) start(tb testing.TB, number state.Number) {
	tb.Helper()
	if !p.serve(number) || p.Train(number).Status != state.Running {
		tb.Fatalf("%s has not left", number)
	}
}

func TestAnUnreportedPassingIsNoDelay(t *testing.T) {
	l, plan := hourly(t, 7, 7)
	p := loaded(t, l, plan, at(l, 6, 38))
	p.must(t, "cancel 701")
	p.start(t, "700")
	// It passes DCM at 6:43, and is due at Szokolya at 6:59.
	for minute, want := range map[int]state.Instant{40: at(l, 6, 59), 58: at(l, 6, 59), 64: at(l, 7, 4)} {
		if got := Of(t.Context(), p.State, at(l, 6, minute)).arrivalAt("700", "szokolya"); got != want {
			t.Errorf("at minute %d it is forecast for %s, want %s", minute, p.clock(got), p.clock(want))
		}
	}
}

func TestALegsUsualLossIsLearnt(t *testing.T) {
	l, plan := hourly(t, 7, 11)
	plan.Trips = slice.Keep(plan.Trips, func(trip *timetable.Trip) bool {
		return slices.Contains([]string{"701", "901", "1101"}, trip.Number)
	})
	p := loaded(t, l, plan, at(l, 6, 0))
	for i, hour := range []int{7, 9, 11} {
		number := state.Number(fmt.Sprint(hour*100 + 1))
		p.passTime(t, at(l, hour, -27))
		p.start(t, number)
		want := at(l, hour, []int{-3, -3, -1}[i]) // One slow run is no pattern yet.
		if got := Of(t.Context(), p.State, p.now).arrivalAt(number, "szokolya"); got != want {
			t.Errorf("%s is forecast for %s, want %s", number, p.clock(got), p.clock(want))
		}
		p.now = at(l, hour, -1)
		p.must(t, "arrive "+string(number)+" at=szokolya")
		p.workUntil(at(l, hour, 30))
	}
}

func TestAnOptionsFiguresAreThoseOfTakingIt(t *testing.T) {
	l, plan := hourly(t, 7, 9)
	compared := 0
	for _, late := range []string{"700 departs=6:50", "701 departs=6:45", "701 departs=7:30", "800 departs=8:10"} {
		p := loaded(t, l, plan, at(l, 6, 25))
		p.must(t, "expect "+late)
		_, all := advise(p.State, p.now)
		for _, advice := range all {
			for _, option := range advice.Options {
				taken := newProjection(p.State, p.now)
				if option.Change != Keep && !taken.give(option.Command) {
					t.Fatalf("%s is refused", option.Command)
				}
				compared++
				really := Of(t.Context(), taken.State, p.now)
				if compare(really, option.Forecast) != 0 {
					t.Errorf("%s, %s: shown %d s, really %d s", late, option.Command, option.Delay(), really.Delay())
				}
				if option.Change == CallOff && really.arranges(advice.Meet) {
					t.Errorf("%s: after %s the trains need a meet again", late, option.Command)
				}
			}
		}
	}
	if compared < 10 {
		t.Errorf("only %d options were compared", compared)
	}
}

func TestCallingOffIsNotOfferedWhereTheTrainsCrossAllTheSame(t *testing.T) {
	l, plan := hourly(t, 7, 7)
	p := loaded(t, l, plan, at(l, 6, 25))
	p.must(t, "expect 701 departs=6:43")
	_, all := advise(p.State, p.now)
	isCallOff := func(option Option) bool { return option.Change == CallOff }
	if len(all) != 1 || slices.ContainsFunc(all[0].Options, isCallOff) {
		t.Errorf("got %+v", all)
	}
}

func TestNoAdviceWhereNobodyEndsLate(t *testing.T) {
	l, plan := hourly(t, 7, 7)
	for _, trip := range plan.Trips { // A long stop at Szokolya takes up the wait.
		for i := range trip.Calls {
			if call := &trip.Calls[i]; call.Depart >= 7*3600 && call.Place != "szokolya" {
				call.Arrive, call.Depart = call.Arrive+600, call.Depart+600
			} else if call.Place == "szokolya" {
				call.Depart += 600
			}
		}
	}
	p := loaded(t, l, plan, at(l, 6, 25))
	p.must(t, "expect 701 departs=6:39")
	if f, all := advise(p.State, p.now); len(f.Failing(p.State)) != 1 || f.Delay() != 0 || len(all) != 0 {
		t.Errorf("%d meets hold a train, the delay is %d s, and the advice %+v", len(f.Failing(p.State)), f.Delay(), all)
	}
}

func TestATrainOutsideTheTimetableIsAsLateAsExpected(t *testing.T) {
	l, _ := hourly(t, 7, 7)
	p := newProjection(state.Begin(l), at(l, 9, 0))
	p.must(t, "train 102 from=vac to=diosjeno departs=9:10")
	p.must(t, "expect 102 departs=9:40")
	if path := Of(t.Context(), p.State, p.now).Path("102"); path.Delay != 30*state.Minute {
		t.Errorf("got %+v", path)
	}
}

func TestAForecastThatIsCutShortSaysSo(t *testing.T) {
	l, plan := hourly(t, 7, 9)
	p := loaded(t, l, plan, at(l, 6, 30))
	m, steps := begin(t.Context(), p.State, p.now), 0
	m.cancelled = func() bool {
		steps++
		return steps > 6
	}
	if f := m.workAhead(m.start); !f.Partial || f.Stuck() > 0 || len(f.Paths) == 0 || steps != 7 {
		t.Errorf("after %d steps, got %+v", steps, f)
	}
}

func TestTheScoreHoldsForecastsAgainstArrivals(t *testing.T) {
	l, plan := hourly(t, 7, 7)
	scorer, s := NewScorer(), state.Begin(l)
	give := func(minute int, text string) {
		cmd, _ := engine.Grammar.Parse(text, l)
		request := engine.Request{Command: cmd, Now: at(l, 6, minute), Entry: s.LastEntry + 1, Timetable: plan, Offered: l}
		decision := engine.Decide(s, request)
		if decision.Outcome != state.OK {
			t.Fatal(text, decision.Findings, decision.Error)
		}
		s = decision.State
		scorer.Add(t.Context(), decision.Entry)
	}
	for _, text := range []string{
		"adopt-line", "load-timetable", "cancel 700", "checkin 701 phone=701", "confirm 701 keys", "deliver 701",
		"authorise 701 to=szokolya", "readback 701 to=szokolya", "depart 701",
	} {
		give(36, text)
	}
	// It leaves three minutes late, so both guesses are 7:00. From 7:05 the forecast knows that it is later.
	give(66, "arrive 701 at=szokolya")
	if got, want := scorer.Score(), (Score{Samples: 6, Error: (5*6 + 1) / 6.0, Naive: 6}); got != want {
		t.Errorf("got %+v, want %+v", got, want)
	}
}

func TestATrainCancelledOnItsWaySkipsItsLaterStops(t *testing.T) {
	l, plan := hourly(t, 8, 8)
	p := loaded(t, l, plan, at(l, 7, 0))
	p.must(t, "cancel 801")
	p.passTime(t, at(l, 8, 27))
	p.must(t, "cancel 800")
	var skipped []string
	for _, update := range stopUpdates(p.State, plan.On(l, p.now.In(l.Location))[1], Forecast{}) {
		skipped = append(skipped, update.GetStopId()+" "+update.GetScheduleRelationship().String())
	}
	if want := []string{"nagyoroszi SKIPPED", "dregelypalank SKIPPED"}; !slices.Equal(skipped, want) {
		t.Errorf("got %q", skipped)
	}
}
