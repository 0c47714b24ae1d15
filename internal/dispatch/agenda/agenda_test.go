package agenda_test

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"mehet/internal/dispatch/agenda"
	"mehet/internal/dispatch/engine"
	"mehet/internal/dispatch/reason"
	"mehet/internal/dispatch/state"
	"mehet/internal/sim/scenario"
	"mehet/internal/testkit/storetest"
	"mehet/internal/wording"
)

func stateAfter(
	t *testing.T, s *scenario.Scenario, visit func(*scenario.Result),
) (state *state.State, now state.Instant) {
	t.Helper()
	j := storetest.Fresh(t)
	defer j.Close() // A test runs more scenarios than a database has connections.
	if err := s.Run(t.Context(), j, func(result *scenario.Result) {
		state, now = result.State, result.Step.At
		visit(result)
	}); err != nil {
		t.Fatal(err)
	}
	return state, now
}

func commandsOf(tasks []agenda.Task) []string {
	var commands []string
	for _, task := range tasks {
		commands = append(commands, task.Command.String())
	}
	return commands
}

// Every grant and report of the real day must have been on offer when it was given.
func TestTheRealDayNeedsNoTyping(t *testing.T) {
	day, err := scenario.Load("../../../testdata/acceptance/75-real-day.scn")
	if err != nil {
		t.Fatal(err)
	}
	var before *state.State
	offered := 0
	stateAfter(t, day, func(result *scenario.Result) {
		given, _ := engine.Grammar.Parse(result.Command, result.State.Line)
		if slices.Contains([]string{"permit", "readback", "arrive"}, given.Verb) {
			tasks := agenda.Next(before, result.Step.At, agenda.Seat{})
			// The scenario leaves admissions unrepeated, which Next would ask for first.
			isUnread := func(leg state.Leg) bool { return leg.Unread != 0 }
			unread := slices.ContainsFunc(before.Train(state.Number(given.Subject(0))).Legs, isUnread)
			if slices.ContainsFunc(tasks, func(task agenda.Task) bool {
				task.Command.Subjects = slices.Clone(task.Command.Subjects)
				for i := range task.Command.Subjects {
					task.Command.Subjects[i].Time = ""
				}
				return task.Command.String() == result.Command
			}) {
				offered++
			} else if !unread || given.Verb == "readback" {
				t.Errorf("row %d: %s was not among %q", result.Step.Row, result.Command, commandsOf(tasks))
			}
		}
		before = result.State
	})
	if offered < 200 {
		t.Errorf("only %d steps were compared", offered)
	}
}

func TestFirstTask(t *testing.T) {
	const start = "line 75\ndate 2026-03-18\n06:00 take-desk name=A\ntrain 102 from=vac to=diosjeno\n"
	const ready = start + "checkin 102 phone=123\nconfirm 102 keys\n"
	for _, c := range []struct{ name, scenario, want string }{
		{"check-in comes first", start, "checkin 102"},
		{"an order before authority", ready + "permit 102 to=szokolya\norder 102 text=a", "deliver 102"},
		{
			"a meet where one is needed",
			ready + "train 101 from=szokolya to=vac departs=9:00", "meet 101 102 at=szokolya",
		},
		{
			"a withdrawal is read back",
			ready + "permit 102 to=szokolya\nauthorise 102 to=szokolya\nwithdraw 102", "readback 102",
		},
		{"danger above all", ready + "train 104 from=vac to=diosjeno\ndepart 104 => alarm", "done 1"},
		{"then what is late", ready + "unlock nagyoroszi name=B until=6:10\n06:11 note text=a", "relock nagyoroszi"},
	} {
		s, err := scenario.Parse(c.name, c.scenario)
		if err != nil {
			t.Fatal(err)
		}
		state, now := stateAfter(t, s, func(*scenario.Result) {})
		if got := commandsOf(agenda.Next(state, now, agenda.Seat{Desk: "diosjeno"})); got[0] != c.want {
			t.Errorf("%s: got %q, want %q first", c.name, got, c.want)
		}
	}
}

// stepAfter returns a train's step at the end of a scenario.
func stepAfter(t *testing.T, text string, number state.Number) agenda.Task {
	t.Helper()
	s, err := scenario.Parse("step", text)
	if err != nil {
		t.Fatal(err)
	}
	current, now := stateAfter(t, s, func(result *scenario.Result) {
		if len(result.Unmet) > 0 {
			t.Errorf("%s: %s", result.Step.Text, result.Describe("en"))
		}
	})
	task, _ := agenda.Step(current, now, current.Train(number))
	return task
}

func TestACrewStoppedAtKecelIsToldToGoOn(t *testing.T) {
	const permitted = `line 153
date 2026-03-18
07:00 train 7452 from=kalocsa to=kiskoros kind=service crew=foreman track=III
confirm 7452 secured
checkin 7452 phone=123
confirm 7452 flagmen
deliver 7452
authorise 7452 to=kiskoros limit=signal
readback 7452 to=kiskoros limit=signal
depart 7452
07:20 deny 7452 countersign=B
done stop-at-kecel
07:50 permit 7452 to=kiskoros countersign=B
`
	const goOn = "authorise 7452 to=kiskoros limit=signal"
	if task := stepAfter(t, permitted, "7452"); task.Command.String() != goOn || task.Urgency != agenda.Ready {
		t.Errorf("once it is permitted: %+v", task)
	}
	if task := stepAfter(t, permitted+goOn, "7452"); task.Command.String() == goOn {
		t.Errorf("once it has been told: %+v", task)
	}
}

func TestATrainAtTheSignalMayEnterBeforeOneThatHasNotSetOut(t *testing.T) {
	task := stepAfter(t, `line 120
date 2026-03-18
07:00 train 101 from=szajol to=mezotur
train 104 from=martfu to=szajol
checkin 101 phone=123
meet 104 101 at=tiszatenyo
authorise 101 to=tiszatenyo limit=signal
readback 101 to=tiszatenyo limit=signal
stopped 101 at=tiszatenyo
`, "101")
	isSwap := func(a agenda.Action) bool { return a.Command.String() == "meet 101 104 at=tiszatenyo" }
	if !slices.ContainsFunc(task.Also, isSwap) {
		t.Errorf("%+v", task)
	}
}

func TestNoTrainShutsOutTheKeysThatItWaitsFor(t *testing.T) {
	const start = `line 153
date 2026-03-18
08:00 report track-passable name=A
train 1 from=kiskoros to=kalocsa kind=freight crew=foreman
hand kalocsa-keys scotches discs to=1
arrive 1 at=kalocsa => alarm
train 2 from=kiskoros to=kalocsa kind=freight crew=foreman
checkin 2 phone=123
confirm 2 flagmen
`
	cases := map[string]agenda.Urgency{"": agenda.Blocked, "permit 2 to=kalocsa countersign=B": agenda.Ready}
	for more, want := range cases {
		s, err := scenario.Parse("keys", start+more)
		if err != nil {
			t.Fatal(err)
		}
		current, now := stateAfter(t, s, func(*scenario.Result) {})
		task, _ := agenda.Step(current, now, current.Train("2"))
		findings := slices.Concat(task.Waits, task.Warns)
		away := slices.ContainsFunc(findings, func(f state.Finding) bool { return f.Reason == reason.ItemAway })
		if !away || task.Urgency != want || want == agenda.Ready && task.Command.Verb != "withdraw" {
			t.Errorf("after %q: %+v", more, task)
		}
	}
}

func TestKeysGoToTheTrainThatLeavesFirst(t *testing.T) {
	const start = `line enying
date 2026-03-18
09:00 report track-passable name=B
train 2 from=lepseny to=enying kind=service crew=foreman departs=9:05
train 4 from=lepseny to=enying kind=service crew=foreman departs=9:10
`
	for holder, other := range map[string]state.Number{"2": "4", "4": "2"} {
		s, err := scenario.Parse("keys", start+"hand enying-keys phone to="+holder)
		if err != nil {
			t.Fatal(err)
		}
		state, now := stateAfter(t, s, func(*scenario.Result) {})
		if task, _ := agenda.Step(state, now, state.Train(other)); (task.Command.Verb == "hand") != (other == "2") {
			t.Errorf("while %s has the keys, %s is offered %s", holder, other, task.Command)
		}
	}
}

func TestATrainToBeFormedComesFilledIn(t *testing.T) {
	const start = "line 153\ndate 2026-03-18\n08:45 timetable practice\n"
	for scenarioText, want := range map[string]string{
		start: "train 15320 from=kalocsa to=fokto kind=service crew=foreman length=300",
		start + "train 7 from=fokto to=kalocsa\narrive 7 at=kalocsa => alarm": "renumber 7 as=15320 to=fokto",
	} {
		s, err := scenario.Parse(want, scenarioText)
		if err != nil {
			t.Fatal(err)
		}
		state, now := stateAfter(t, s, func(*scenario.Result) {})
		got := slices.DeleteFunc(commandsOf(agenda.Next(state, now, agenda.Seat{})), func(offer string) bool {
			return !strings.HasPrefix(offer, "train ") && !strings.HasPrefix(offer, "renumber ")
		})
		if !slices.Equal(got, []string{want}) {
			t.Errorf("got %q, want only %q", got, want)
		}
	}
}

// In every state of every scenario, what Next offers for one click is worded and not refused.
func TestOffersAreLawfulAndWorded(t *testing.T) {
	if testing.Short() {
		t.Skip("slow")
	}
	for _, s := range allScenarios(t) {
		stateAfter(t, s, func(result *scenario.Result) {
			seat := agenda.Seat{Desk: result.State.Line.Desks[0].ID}
			for _, task := range agenda.Next(result.State, result.Step.At, seat) {
				if task.Duty == nil && task.OpenItem == nil && !wording.Has("step."+task.Label) {
					t.Errorf("%s:%d: no words for the step %s", s.File, result.Step.Row, task.Label)
				}
				decision := engine.Decision{Outcome: state.OK}
				if !task.Form && len(task.Waits) == 0 && task.Urgency != agenda.Blocked {
					decision = engine.Decide(result.State, engine.Request{Command: task.Command, Now: result.Step.At})
				}
				if decision.Outcome == state.Refused || decision.Outcome == state.Error {
					t.Errorf("%s:%d: Next offers %s: %v %v",
						s.File, result.Step.Row, task.Command, decision.Findings, decision.Error)
				}
			}
		})
	}
}

func allScenarios(t *testing.T) []*scenario.Scenario {
	t.Helper()
	files, _ := filepath.Glob("../../dispatch/engine/testdata/scenarios/*/*.scn")
	if len(files) == 0 {
		t.Fatal("no scenarios")
	}
	var all []*scenario.Scenario
	for _, file := range files {
		s, err := scenario.Load(file)
		if err != nil {
			t.Fatal(err)
		}
		all = append(all, s)
	}
	return all
}

func TestATrainAtTheSignalWaitsForAStoppedOneThatCanLeave(t *testing.T) {
	s, err := scenario.Parse("behind", `line 75
date 2026-03-18
08:00 train 1 from=szokolya to=vac
checkin 1 phone=101
confirm 1 keys
train 3 from=diosjeno to=vac
checkin 3 phone=103
confirm 3 keys
authorise 3 to=szokolya limit=signal
readback 3 to=szokolya limit=signal
depart 3
08:25 stopped 3 at=szokolya
depart 1 => alarm
strike last reason=tévedés
permit 1 to=vac`)
	if err != nil {
		t.Fatal(err)
	}
	current, now := stateAfter(t, s, func(result *scenario.Result) {
		if len(result.Unmet) > 0 {
			t.Fatal(result.Step.Text, result.Findings, result.Problem)
		}
	})
	if task, _ := agenda.Step(current, now, current.Train("3")); task.Urgency != agenda.Blocked {
		t.Errorf("its step is %s", task.Command)
	}
}

func TestOnACrowdedLineADeskHasOnlyItsOwnTrains(t *testing.T) {
	text := "line 75\ndate 2026-03-18\n08:00 train 1 from=dregelypalank to=vac\n"
	for number := 2; number <= 31; number++ {
		text += fmt.Sprintf("train %d from=vac to=ddc\n", number)
	}
	s, err := scenario.Parse("crowd", text)
	if err != nil {
		t.Fatal(err)
	}
	var rows []int
	stateAfter(t, s, func(result *scenario.Result) {
		tasks := agenda.Next(result.State, result.Step.At, agenda.Seat{Desk: "dregelypalank"})
		rows = append(rows, len(slices.DeleteFunc(tasks, func(task agenda.Task) bool { return task.Key == "shift" })))
	})
	if got := rows[len(rows)-2:]; !slices.Equal(got, []int{30, 1}) {
		t.Errorf("with 30 and 31 trains the desk has %v rows", got)
	}
}
