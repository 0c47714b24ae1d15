package forecast

import (
	"context"
	"fmt"
	"testing"
	"time"

	"mehet/internal/dispatch/command"
	"mehet/internal/dispatch/engine"
	"mehet/internal/dispatch/state"
	"mehet/internal/line"
	"mehet/internal/timetable"
)

func at(l *line.Line, hour, minute int) state.Instant {
	return state.InstantOf(time.Date(2026, time.March, 18, hour, minute, 0, 0, l.Location))
}

// hourly is line 75's pattern between two hours: the trains cross at Szokolya
// on the hour, and every other pair runs beyond Diósjenő.
func hourly(tb testing.TB, first, last int) (*line.Line, *timetable.Timetable) {
	tb.Helper()
	l, err := line.Load("75", "")
	if err != nil {
		tb.Fatal(err)
	}
	plan := &timetable.Timetable{}
	for hour := first; hour <= last; hour++ {
		call := func(place line.PlaceID, arrive, depart int) timetable.Call {
			return timetable.Call{Place: place, Arrive: hour*3600 + arrive*60, Depart: hour*3600 + depart*60}
		}
		even := []timetable.Call{
			call("vac", -22, -22), call("dcm", -17, -17), call("szokolya", -1, 0), call("diosjeno", 25, 25),
		}
		odd := []timetable.Call{
			call("diosjeno", -27, -27), call("szokolya", -3, 0), call("dcm", 17, 17), call("vac", 22, 22),
		}
		if hour%2 == 0 {
			even = append(even[:3], call("diosjeno", 25, 29), call("nagyoroszi", 44, 45), call("dregelypalank", 62, 62))
			odd = append([]timetable.Call{
				call("dregelypalank", -63, -63), call("nagyoroszi", -45, -44), call("diosjeno", -28, -27),
			}, odd[1:]...)
		}
		for i, calls := range [][]timetable.Call{even, odd} {
			plan.Trips = append(plan.Trips, &timetable.Trip{
				Number: fmt.Sprint(hour*100 + i), Kind: line.Passenger, Length: 45,
				Days: timetable.Days{Weekdays: timetable.Daily}, Calls: calls,
			})
		}
	}
	return l, plan
}

func loaded(tb testing.TB, l *line.Line, plan *timetable.Timetable, now state.Instant) *projection {
	tb.Helper()
	decision := engine.Decide(state.Begin(l), engine.Request{
		Command: command.New[string]("load-timetable"), Timetable: plan, Now: now, Entry: 1,
	})
	if decision.Outcome != state.OK {
		tb.Fatal(decision.Findings, decision.Error)
	}
	return newProjection(decision.State, now)
}

func (p *projection) must(tb testing.TB, text string) {
	tb.Helper()
	cmd, err := engine.Grammar.Parse(text, p.Line)
	if err != nil || !p.give(cmd) {
		tb.Fatalf("%s was not accepted: %v", text, err)
	}
}

// passTime works the line for real, as far as the tests are concerned.
func (p *projection) passTime(tb testing.TB, until state.Instant) {
	tb.Helper()
	p.workUntil(until - 1)
	p.now = until
	p.State = engine.Decide(p.State, engine.Request{Command: command.New[string]("watch"), Now: until}).State
}

func (p *projection) clock(i state.Instant) string { return i.In(p.Line.Location).Format("15:04") }

// A lateDay is a day on which one train leaves late, and word of that comes ten minutes before it should have left.
type lateDay struct {
	run  timetable.Run
	late state.Instant
}

// work returns the day's delays beyond the late train's own start, and how many trains never arrived.
func (d lateDay) work(
	tb testing.TB, l *line.Line, plan *timetable.Timetable, advised bool,
) (knockOn state.Instant, stuck int) {
	tb.Helper()
	const every = 10 * state.Minute
	told := state.Instant(d.run.Departs()) - every
	p := loaded(tb, l, plan, told-2*state.Hour)
	// The day is over, as far as delays go, once every train that has left is on time again.
	for p.now < at(l, 26, 0) && (p.now < told+3*state.Hour || Of(context.Background(), p.State, p.now).Delay() > 0) {
		known := len(p.Taken)
		p.passTime(tb, p.now+every)
		if p.now == told {
			p.must(tb, fmt.Sprintf("expect %s departs=%s", d.run.Number, p.clock(told+every+d.late)))
		}
		if advised && (p.now == told || p.now > told && len(p.Taken) > known) {
			p.followAdvice()
		}
	}
	p.workUntil(p.now + horizon)
	day := p.forecast()
	return day.Delay() - min(d.late, day.Path(state.Number(d.run.Number)).Delay), day.Stuck()
}

func (p *projection) followAdvice() {
	for range len(p.Meets) {
		_, all := advise(p.State, p.now)
		changed := false
		for _, advice := range all {
			if first := advice.Options[0]; !changed && first.Change != Keep {
				changed = p.give(first.Command)
			}
		}
		if !changed {
			return
		}
	}
}

// advise returns the forecast, and the advice when its search has ended.
func advise(s *state.State, now state.Instant) (unchanged Forecast, all []Advice) {
	unchanged = Of(context.Background(), s, now)
	Advise(context.Background(), s, now, unchanged, nil, func(better []Advice) { all = better })
	return unchanged, all
}
