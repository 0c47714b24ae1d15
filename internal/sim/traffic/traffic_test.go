package traffic_test

import (
	"slices"
	"strings"
	"testing"
	"time"

	"mehet/internal/account"
	"mehet/internal/dispatch/agenda"
	"mehet/internal/dispatch/forecast"
	"mehet/internal/dispatch/rules"
	"mehet/internal/dispatch/state"
	"mehet/internal/journal"
	"mehet/internal/line"
	"mehet/internal/runner"
	"mehet/internal/sim/traffic"
	"mehet/internal/timetable/feed"
)

// A bench is a running line with its traffic, on a clock that the test moves.
type bench struct {
	*testing.T
	*traffic.Traffic
	running *runner.Runner
	line    *line.Line
	now     state.Instant
	post    line.DeskID
	human   *account.Person
}

func newBench(t *testing.T, id string, prelude ...string) *bench {
	t.Helper()
	b := &bench{T: t}
	var err error
	b.line, err = line.Load(id, "")
	b.must(err)
	j, err := journal.InMemory(t.Context())
	b.must(err)
	t.Cleanup(func() { b.must(j.Close()) })
	b.now = state.InstantOf(time.Date(2026, time.March, 18, 3, 0, 0, 0, b.line.Location))
	b.running, err = runner.Open(t.Context(), j, b.line, func() state.Instant { return b.now })
	b.must(err)
	plan, err := feed.Practice(b.line)
	b.must(err)
	for _, text := range prelude {
		answer, err := b.running.Submit(t.Context(), runner.Request{Text: text, Timetable: plan})
		if err != nil || answer.Outcome != state.OK {
			t.Fatalf("%s: %v %v", text, answer.Findings, err)
		}
	}
	return b
}

func (b *bench) must(err error) {
	b.Helper()
	if err != nil {
		b.Fatal(err)
	}
}

func (b *bench) start(human line.DeskID, troubles ...traffic.Trouble) *bench {
	b.Traffic, b.post = traffic.New(b.running, traffic.Options{Seed: 1, Human: human}), human
	for _, trouble := range troubles {
		b.must(b.Inject(trouble))
	}
	if human != "" {
		exams := []account.Exam{{Line: b.line.ID, Until: "2030-01-01"}}
		b.human = &account.Person{Name: "Minta Anna", Role: account.Administrator, Exams: exams}
		b.give("take-desk")
		for _, item := range rules.OpenItems(b.running.View().State) {
			b.give("accept " + item.Key())
		}
		b.give("take-desk")
	}
	return b
}

func (b *bench) give(text string) runner.Answer {
	answer, err := b.running.Submit(b.Context(), runner.Request{Text: text, Desk: b.post, By: b.human})
	b.must(err)
	b.must(b.Tick(b.Context()))
	return answer
}

// wait lets time pass, with the human doing something now and then.
func (b *bench) wait(long state.Instant, work func()) {
	for end := b.now + long; b.now < end; b.now = min(b.Next(), b.now+state.Minute, end) {
		b.running.Attend(b.post, b.human)
		b.must(b.Tick(b.Context()))
		if work != nil {
			work()
		}
	}
	b.must(b.Tick(b.Context()))
}

// ownVerbs are the dispatcher's own decisions, which wait for no call.
var ownVerbs = strings.Fields("ask permit authorise deliver hand meet sign done take-back inspect")

// work is a correct dispatcher, who records what is heard and gives what Next offers.
func (b *bench) work() {
	for _, call := range b.Calls() {
		if strings.ContainsAny(call.Words+call.English, "⟦…{") {
			b.Fatalf("words are missing: %s / %s", call.Words, call.English)
		}
		if call.Open() {
			if answer := b.give(call.Command.String()); !b.Truthful(answer.Record) {
				b.Fatalf("%s is taken for untrue", call.Command)
			}
		}
	}
	s := b.running.View().State
	for _, task := range agenda.Next(s, b.now, agenda.Seat{Desk: b.post, Caller: b.running.Caller(s, b.human)}) {
		asked := task.Proposal != nil || task.Question != nil
		due := task.Due <= b.now+2*state.Minute || asked || task.Label == "admit"
		canBeDone := len(task.Waits) == 0 && !task.Idle
		if slices.Contains(ownVerbs, task.Command.Verb) && due && canBeDone {
			b.give(forecast.Filled(task.Action).String())
			return
		}
	}
}

func (b *bench) open(verb string) (call traffic.Call) {
	b.Helper()
	i := slices.IndexFunc(b.Calls(), func(c traffic.Call) bool { return c.Open() && c.Command.Verb == verb })
	if i < 0 {
		b.Fatalf("nobody has rung with %s: %v", verb, b.Calls())
	}
	return b.Calls()[i]
}

func (b *bench) recorded(verb string) bool {
	return slices.ContainsFunc(b.running.View().Recent, func(r *journal.Record) bool {
		return strings.HasPrefix(r.Command, verb) && r.Outcome != state.Refused
	})
}

func TestEveryTrainOfThePracticeDayRuns(t *testing.T) {
	ids := line.BundledIDs()
	if testing.Short() {
		ids = []string{"enying"}
	}
	for _, id := range ids {
		for _, attended := range []bool{false, true} {
			b := newBench(t, id, "load-timetable")
			runs := b.running.View().State.Timetable.On(b.line, b.now.In(b.line.Location))
			if attended {
				b.start(b.line.Desks[0].ID).wait(23*state.Hour, b.work)
			} else {
				b.start("").wait(23*state.Hour, nil)
			}
			got := b.Counts()
			tooLate := !attended && got.Delay > state.Instant(len(runs))*3*state.Minute
			if got.Trains != len(runs) || b.Accident() != nil || tooLate {
				t.Errorf("line %s, attended %v: %+v of %d trains; accident %v; stuck %v",
					id, attended, got, len(runs), b.Accident(), b.Stuck(state.Hour))
			}
		}
	}
}

var readyAtDiosjeno = []string{"train 102 from=diosjeno to=vac", "checkin 102 phone=000", "confirm 102 keys"}

func underWay(more ...string) []string {
	leaving := []string{"authorise 102 to=szokolya", "readback 102 to=szokolya", "depart 102"}
	return slices.Concat(readyAtDiosjeno, leaving, more)
}

func TestAReportMovesNoTrain(t *testing.T) {
	b := newBench(t, "75", underWay()...).start("diosjeno")
	b.wait(state.Minute, nil)
	if answer := b.give("arrive 102 at=szokolya"); answer.Outcome != state.OK || b.Truthful(answer.Record) {
		t.Errorf("an arrival that has not happened: %s, truthful %v", answer.Outcome, b.Truthful(answer.Record))
	}
	for _, text := range []string{
		"train 104 from=szokolya to=diosjeno", "checkin 104 phone=000", "confirm 104 keys",
		"authorise 104 to=diosjeno", "readback 104 to=diosjeno",
	} {
		b.give(text)
	}
	b.wait(state.Minute, nil)
	if b.Accident() == nil {
		t.Error("the second train went into the section unharmed")
	}
}

func TestAWrongReadbackIsBelievedOnlyIfAccepted(t *testing.T) {
	for _, careful := range []bool{true, false} {
		b := newBench(t, "75", readyAtDiosjeno...).start("diosjeno", traffic.Trouble{Kind: traffic.Mishear})
		b.give("authorise 102 to=szokolya limit=signal")
		nextCall := "arrive"
		if careful {
			nextCall = "stopped"
			b.give(b.open("readback").Command.String())
		}
		answer := b.give("readback 102 to=szokolya limit=signal")
		b.wait(40*state.Minute, nil)
		b.open(nextCall)
		if b.Truthful(answer.Record) != careful {
			t.Errorf("careful %v, yet truthful %v", careful, !careful)
		}
	}
}

func TestNoCallComesWhileTheTelephoneIsDead(t *testing.T) {
	deadPhone := traffic.Trouble{Kind: traffic.Fault, Object: "telefon", At: "3:05", Minutes: 40}
	b := newBench(t, "75", underWay()...).start("diosjeno", deadPhone)
	b.wait(44*state.Minute, nil)
	if calls := b.Calls(); slices.ContainsFunc(calls, func(c traffic.Call) bool { return c.Command.Verb == "arrive" }) {
		t.Errorf("calls: %v", calls)
	}
	b.wait(2*state.Minute, nil)
	if b.open("arrive").Happened > b.now-15*state.Minute {
		t.Error("the train waited for the telephone")
	}
}

func TestALookAlikeNumberIsHeard(t *testing.T) {
	b := newBench(t, "75", underWay()...).start("diosjeno", traffic.Trouble{Kind: traffic.LookAlike})
	b.wait(30*state.Minute, nil)
	call := b.open("arrive")
	if !call.Wrong || !strings.Contains(call.Words, "120") || call.Command.Subject(0) != "102" {
		t.Errorf("%+v", call)
	}
}

func TestTroublesAreSeenThrough(t *testing.T) {
	for _, test := range []struct {
		line    string
		trouble traffic.Trouble
		want    string
	}{
		{"75", traffic.Trouble{Kind: traffic.Late, At: "6:00", Minutes: 50}, "meet"},
		{"75", traffic.Trouble{Kind: traffic.Rescue, At: "6:00"}, "recover"},
		{"120", traffic.Trouble{Kind: traffic.Rescue, At: "6:00"}, "recover"},
		{"70", traffic.Trouble{Kind: traffic.Rescue, At: "6:00"}, "recover"},
		{"153", traffic.Trouble{Kind: traffic.Rescue, At: "6:00"}, "recover"},
		{"enying", traffic.Trouble{Kind: traffic.Rescue, At: "6:00"}, "recover"},
		{"75", traffic.Trouble{Kind: traffic.Breakdown, At: "6:00"}, "failed"},
		{"75", traffic.Trouble{Kind: traffic.Possession, At: "3:05", Stretch: "dcm-szokolya"}, "reopen"},
		{"75", traffic.Trouble{Kind: traffic.Release, At: "3:05", Place: "szokolya"}, "relock"},
		{"75", traffic.Trouble{Kind: traffic.Fault, At: "6:00", Object: "szokolya/AE"}, "repair"},
		{"153", traffic.Trouble{Kind: traffic.Extra, At: "3:05", From: "kiskoros", To: "kalocsa"}, "renumber 9"},
	} {
		if testing.Short() && test.line != "enying" && test.line != "153" {
			continue
		}
		b := newBench(t, test.line, "load-timetable").start("", test.trouble)
		b.wait(14*state.Hour, nil)
		recorded, stuck := b.recorded(test.want), b.Stuck(2*state.Hour)
		if !recorded || b.Accident() != nil || stuck != nil {
			t.Errorf("line %s, %+v: %s recorded %v; accident %v; stuck %v",
				test.line, test.trouble, test.want, recorded, b.Accident(), stuck)
		}
	}
}

func TestARunawayIsStoppedAndThenSentOn(t *testing.T) {
	b := newBench(t, "75", readyAtDiosjeno...).start("", traffic.Trouble{Kind: traffic.Runaway, Train: "102"})
	b.wait(2*state.Hour, nil)
	if !b.recorded("ack") || !b.recorded("authorise 102 to=szokolya") || b.Counts().Trains != 1 {
		t.Errorf("%+v", b.Counts())
	}
}

func TestABatchIsVoidedByATrainOutOfTurn(t *testing.T) {
	b := newBench(t, "70",
		"train 1 from=god to=vac departs=3:05", "train 2 from=god to=vac departs=3:10", "permit 1@3:05 2@3:10 to=vac")
	b.start("", traffic.Trouble{Kind: traffic.Late, Train: "1", Minutes: 10}, traffic.Trouble{Kind: traffic.OutOfOrder})
	b.wait(state.Hour, nil)
	if !b.recorded("withdraw 1") || b.Counts().Trains != 2 {
		t.Errorf("%+v", b.Counts())
	}
}

func TestBadTroublesAreRejected(t *testing.T) {
	b := newBench(t, "75").start("")
	for _, trouble := range []traffic.Trouble{
		{},
		{Kind: "flood"},
		{Kind: traffic.Late, At: "25:00"},
		{Kind: traffic.Late, Minutes: -1},
		{Kind: traffic.Late, Train: "1 2"},
		{Kind: traffic.Fault},
		{Kind: traffic.Possession, Stretch: "vac-god"},
		{Kind: traffic.Release},
		{Kind: traffic.Extra, From: "vac", To: "nograd"},
	} {
		if b.Inject(trouble) == nil {
			t.Errorf("%+v is accepted", trouble)
		}
	}
}
