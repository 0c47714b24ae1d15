package agenda_test

import (
	"slices"
	"strings"
	"testing"

	"mehet/internal/dispatch/agenda"
	"mehet/internal/dispatch/engine"
	"mehet/internal/dispatch/state"
	"mehet/internal/line"
	"mehet/internal/sim/scenario"
)

func after(t *testing.T, text string) (*state.State, state.Instant) {
	t.Helper()
	s, err := scenario.Parse(t.Name(), text)
	if err != nil {
		t.Fatal(err)
	}
	return stateAfter(t, s, func(*scenario.Result) {})
}

func TestAStoppedTrainIsAuthorisedAgain(t *testing.T) {
	const (
		start  = "date 2026-03-18\n06:00 take-desk name=A\n"
		line75 = "line 75\n" + start + "train 102 from=diosjeno to=dregelypalank\ncheckin 102 phone=123\n" +
			"confirm 102 keys\nauthorise 102 to=nagyoroszi\ndepart 102\n"
		line70  = "line 70\n" + start + "train 102 from=nyugati to=vac\npermit 102 to=rakosrendezo\ndepart 102\n"
		line120 = "line 120\n" + start + "train 102 from=szajol to=mezotur\ncheckin 102 phone=123\n" +
			"authorise 102 to=tiszatenyo track=3\ndepart 102\n"
		stopped = "emergency => alarm\ndone stop-train\nend-emergency reason=x\n"
	)
	for _, history := range []string{line75, line70, line120} {
		s, now := after(t, history+stopped)
		tasks := agenda.Next(s, now, agenda.Seat{})
		i := slices.IndexFunc(tasks, func(task agenda.Task) bool { return strings.HasSuffix(task.Label, "-again") })
		if i < 0 {
			t.Fatalf("%.8s: only %q", history, commandsOf(tasks))
		}
		decision := engine.Decide(s, engine.Request{Command: tasks[i].Command, Now: now})
		if decision.Outcome != state.OK || decision.State.Train("102").Halted {
			t.Errorf("%.8s: %s does not let it go: %v", history, tasks[i].Command, decision.Findings)
		}
	}
}

func TestTrainsAskedForTogetherAreAnsweredTogether(t *testing.T) {
	state, now := after(t, `line 70
date 2026-03-18
as Béla at dunakeszi
06:00 take-desk
as Anna at rakospalota
take-desk
train 2402 from=rakospalota to=dunakeszi
train 2404 from=rakospalota to=god
ask 2404@6:05 2402@6:10 to=dunakeszi`)
	caller := &engine.Caller{Name: "Béla", Examined: true, Present: []line.DeskID{"rakospalota", "dunakeszi"}}
	got := commandsOf(agenda.Next(state, now, agenda.Seat{Desk: "dunakeszi", Caller: caller}))
	if want := "permit 2404 2402 to=dunakeszi"; got[0] != want {
		t.Errorf("got %q, want %q first", got, want)
	}

	// The second train's departure would be out of turn, and sound the alarm. It is still the sender's to report.
	seat := agenda.Seat{Desk: "dunakeszi", Caller: caller}
	state = engine.Decide(state, engine.Request{Command: agenda.Next(state, now, seat)[0].Command, Now: now}).State
	for _, task := range agenda.Next(state, now, seat) {
		if !task.Elsewhere {
			t.Errorf("%s is offered to the receiver", task.Command)
		}
	}
}

// With every desk signed in, a step that is open to the line must be open to one of them.
func TestNoStepFallsBetweenDesks(t *testing.T) {
	if testing.Short() {
		t.Skip("slow")
	}
	for _, s := range allScenarios(t) {
		stateAfter(t, s, func(result *scenario.Result) {
			current, now := *result.State, result.Step.At
			current.Shifts, current.Proposals = nil, nil
			var all []line.DeskID
			for _, desk := range current.Line.Desks {
				all = append(all, desk.ID)
				current.Shifts = append(current.Shifts, state.Shift{Desk: desk.ID, Holder: string(desk.ID)})
			}
			open := func(task agenda.Task) bool { return len(task.Waits) == 0 && !task.Idle }
			taken := map[string]bool{"shift": true}
			for _, desk := range all {
				caller := &engine.Caller{Name: string(desk), Examined: true, Present: all}
				for _, task := range agenda.Next(&current, now, agenda.Seat{Desk: desk, Caller: caller}) {
					taken[task.Key] = taken[task.Key] || open(task)
				}
			}
			for _, task := range agenda.Next(&current, now, agenda.Seat{}) {
				if open(task) && !taken[task.Key] {
					t.Errorf("%s:%d: %s is no desk's to give", s.File, result.Step.Row, task.Command)
				}
			}
		})
	}
}
