package forecast

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"mehet/internal/dispatch/engine"
	"mehet/internal/dispatch/rules"
	"mehet/internal/dispatch/state"
	"mehet/internal/line"
	"mehet/internal/timetable"
	"mehet/internal/timetable/feed"
)

func TestPunctualTrainsNeedNoAdvice(t *testing.T) {
	l, plan := hourly(t, 7, 9)
	p := loaded(t, l, plan, at(l, 6, 30))
	f, advice := advise(p.State, p.now)
	if len(f.Paths) != 4 || f.Delay() != 0 || f.Stuck() != 0 || advice != nil {
		t.Fatalf("got %d paths, %d s of delay, %d stuck and the advice %v", len(f.Paths), f.Delay(), f.Stuck(), advice)
	}
	want := []Visit{
		{Place: "vac", Depart: at(l, 6, 38)}, {Place: "dcm", Arrive: at(l, 6, 43), Depart: at(l, 6, 43)},
		{Place: "szokolya", Arrive: at(l, 6, 59), Depart: at(l, 7, 0)}, {Place: "diosjeno", Arrive: at(l, 7, 25)},
	}
	if got := f.Path("700").Visits; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestPracticeTimetablesCanBeWorked(t *testing.T) {
	for _, id := range line.BundledIDs() {
		l, err := line.Load(id, "")
		if err != nil {
			t.Fatal(err)
		}
		plan, err := feed.Practice(l)
		if err != nil {
			t.Fatal(err)
		}
		p := loaded(t, l, plan, at(l, 2, 0))
		for p.now < at(l, 12, 0) {
			p.passTime(t, p.now+30*state.Minute)
		}
		p.workUntil(p.now + horizon)
		if day := p.forecast(); len(day.Paths) == 0 || day.Stuck() > 0 || day.Delay() > 0 {
			t.Errorf("line %s: of %d trains %d are stuck, and they are %d s late",
				id, len(day.Paths), day.Stuck(), day.Delay())
		}
	}
}

func TestRetimedTrainIsNotLate(t *testing.T) {
	l, plan := hourly(t, 7, 7)
	p := loaded(t, l, plan, at(l, 6, 20))
	p.must(t, "cancel 700")
	p.must(t, "retime 701 departs=6:53")
	if path := Of(t.Context(), p.State, p.now).Path("701"); path.Delay != 0 || path.at("vac").Arrive != at(l, 7, 42) {
		t.Errorf("got %+v", path)
	}
}

func TestDelayOfAStandingTrainGrows(t *testing.T) {
	l, plan := hourly(t, 7, 7)
	p := loaded(t, l, plan, at(l, 6, 30))
	for _, late := range []state.Instant{5 * state.Minute, 20 * state.Minute} {
		if got := Of(t.Context(), p.State, at(l, 6, 33)+late).Path("701").Delay; got != late-2*state.Minute {
			t.Errorf("%d s after its time, got %d s of delay; it makes up two minutes at Szokolya", late, got)
		}
	}
}

func TestAdviceMovesTheMeetAndOwesBothOrders(t *testing.T) {
	l, plan := hourly(t, 7, 7)
	p := loaded(t, l, plan, at(l, 6, 20))
	p.must(t, "expect 701 departs=7:30")
	_, all := advise(p.State, p.now)
	if len(all) != 1 {
		t.Fatalf("got %d pieces of advice, want 1", len(all))
	}
	var got []string
	for _, o := range all[0].Options {
		option := fmt.Sprint(o.Change, " ", o.Terms.At, " ", o.Path("700").Delay/60, " ", o.Path("701").Delay/60)
		got = append(got, option)
	}
	want := []string{"move diosjeno 0 55", "call-off  0 55", "swap szokolya 54 55", "keep szokolya 55 55"}
	if !slices.Equal(got, want) {
		t.Fatalf("got %q, want %q", got, want)
	}
	p.give(all[0].Options[0].Command)
	for _, train := range p.Trains {
		if len(rules.Owed(p.State, train)) == 0 || len(train.Legs) > 0 {
			t.Errorf("%s is owed %v and holds %v; want an order and no authority",
				train.Number, rules.Owed(p.State, train), train.Legs)
		}
	}
}

func TestTrainBehindAPossessionIsStuck(t *testing.T) {
	l, plan := hourly(t, 7, 7)
	p := loaded(t, l, plan, at(l, 6, 20))
	p.must(t, `close szokolya-diosjeno name=N until=9:00 consent=vac`)
	if f, advice := advise(p.State, p.now); f.Stuck() != 2 || len(advice) > 0 {
		t.Errorf("got %d stuck and %d pieces of advice; the clock ends no possession, and no meet helps",
			f.Stuck(), len(advice))
	}
}

// everyChoice tries each option of each meet with each of every other.
func (a adviser) everyChoice(s *state.State, meets []state.Meet) Forecast {
	if len(meets) == 0 {
		return a.workAhead(s)
	}
	var outcomes []Forecast
	for _, option := range a.options(s, meets[0]) {
		outcomes = append(outcomes, a.everyChoice(option.state, meets[1:]))
	}
	return slices.MinFunc(outcomes, compare)
}

func TestAdviceFindsTheBestOfEveryChoice(t *testing.T) {
	if testing.Short() {
		t.Skip("slow")
	}
	l, plan := hourly(t, 7, 9)
	advised := 0
	for _, trip := range plan.Trips[:4] {
		for late := 5; late <= 60; late += 11 {
			p := loaded(t, l, plan, at(l, 6, 25))
			p.State = engine.Foresee(p.State, p.now, at(l, 12, 0))
			departs := p.clock(at(l, 0, late) + state.Instant(trip.Calls[0].Depart))
			p.must(t, fmt.Sprintf("expect %s departs=%s", trip.Number, departs))
			got, all := advise(p.State, p.now)
			if len(all) > 0 {
				got = all[0].Options[0].Prospect
				advised++
			}
			a := adviser{begin(t.Context(), p.State, p.now)}
			if want := a.everyChoice(a.start, pending(p.State)); compare(got, want) != 0 {
				t.Errorf("%s, %d minutes late: the advice gives %d s of delay, the best choice %d s",
					trip.Number, late, got.Delay(), want.Delay())
			}
		}
	}
	if advised < 20 {
		t.Errorf("only %d cases needed advice", advised)
	}
}

type totals struct {
	kept, advised           state.Instant
	stuckKept, stuckAdvised int
	worse                   int
}

func lateDays(tb testing.TB, l *line.Line, plan *timetable.Timetable, days int) (sum totals) {
	tb.Helper()
	runs := plan.On(l, at(l, 12, 0).In(l.Location))
	for seed := range days {
		dice := rand.New(rand.NewPCG(uint64(seed), 75))
		day := lateDay{runs[dice.IntN(len(runs))], state.Instant(5+dice.IntN(56)) * state.Minute}
		kept, stuckKept := day.work(tb, l, plan, false)
		advised, stuckAdvised := day.work(tb, l, plan, true)
		sum.kept, sum.advised = sum.kept+kept, sum.advised+advised
		sum.stuckKept, sum.stuckAdvised = sum.stuckKept+stuckKept, sum.stuckAdvised+stuckAdvised
		if advised > kept && stuckKept == 0 {
			sum.worse++
			tb.Logf("%s, %d minutes late: %d minutes with advice, %d without",
				day.run.Number, day.late/60, advised/60, kept/60)
		}
	}
	return sum
}

func TestAdviceSavesDelayAndLocksNobodyIn(t *testing.T) {
	if testing.Short() {
		t.Skip("slow")
	}
	l, plan := hourly(t, 7, 12)
	if sum := lateDays(t, l, plan, 6); sum.advised >= sum.kept || sum.stuckAdvised+sum.stuckKept > 0 {
		t.Errorf("got %+v", sum)
	}
}

// BenchmarkAdvice works b.N seeded days twice: keeping the timetable's meets, and following the advice.
func BenchmarkAdvice(b *testing.B) {
	l, _ := hourly(b, 0, 0)
	plan, err := feed.Practice(l)
	if err != nil {
		b.Fatal(err)
	}
	sum := lateDays(b, l, plan, b.N)
	b.ReportMetric(float64(sum.kept)/60/float64(b.N), "kept-min/day")
	b.ReportMetric(float64(sum.advised)/60/float64(b.N), "advised-min/day")
	b.ReportMetric(100*(1-float64(sum.advised)/float64(sum.kept)), "%-less")
	b.ReportMetric(float64(sum.worse), "days-worse")
	b.ReportMetric(float64(sum.stuckKept), "stuck-kept")
	b.ReportMetric(float64(sum.stuckAdvised), "stuck-advised")
}

func TestTrainsWithoutATimeOrYetWithoutPermissionAreNotStuck(t *testing.T) {
	for id, commands := range map[string][]string{
		"75": {
			"train 102 from=vac to=diosjeno", "train 201 from=diosjeno to=vac",
			"meet 201 102 at=szokolya scheduled=yes", "checkin 102 phone=102", "checkin 201 phone=201",
		},
		"153": {"train 2 from=kalocsa to=kiskoros kind=freight crew=foreman departs=9:00"},
	} {
		l, err := line.Load(id, "")
		if err != nil {
			t.Fatal(err)
		}
		p := newProjection(state.Begin(l), at(l, 9, 0))
		for _, text := range commands {
			p.must(t, text)
		}
		if f := Of(t.Context(), p.State, p.now); len(f.Paths) != len(p.Trains) || f.Stuck() > 0 {
			t.Errorf("line %s: %d paths, %d stuck", id, len(f.Paths), f.Stuck())
		}
	}
}
