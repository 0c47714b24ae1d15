package agenda_test

import (
	"slices"
	"testing"
	"time"

	"mehet/internal/agenda"
	"mehet/internal/command"
	"mehet/internal/engine"
	"mehet/internal/feed"
	"mehet/internal/forecast"
	"mehet/internal/line"
	"mehet/internal/timetable"
)

// workFromNext gives, minute by minute, only what Next offers once it is due, and
// returns how late each train ended its run.
func workFromNext(t *testing.T, l *line.Line, plan *timetable.Timetable) map[engine.Number]engine.Instant {
	t.Helper()
	day := time.Date(2026, time.March, 18, 0, 0, 0, 0, l.Location)
	state, now, late := engine.Begin(l), engine.InstantOf(day), map[engine.Number]engine.Instant{}
	give := func(cmd command.Command) {
		decision := engine.Decide(state, engine.Request{Command: cmd, Now: now, Entry: state.LastEntry + 1, Timetable: plan})
		if decision.Outcome != engine.OK {
			t.Fatalf("%s: %s: %s %v %v", now.In(l.Location), cmd, decision.Outcome, decision.Findings, decision.Error)
		}
		if state = decision.State; cmd.Verb == "arrive" {
			if train := state.Train(engine.Number(cmd.Subject(0))); train.Finished() {
				stop, _ := train.Booking.At(train.To)
				late[train.Number] = now - stop.Arrive
			}
		}
	}
	give(command.New[string]("load-timetable"))
	for ; now < engine.InstantOf(day)+25*engine.Hour; now += engine.Minute {
		give(command.New[string]("watch"))
		for steps := 0; ; steps++ {
			tasks := agenda.Next(state, now, "", false)
			i := slices.IndexFunc(tasks, func(task agenda.Task) bool {
				prompt := task.Duty != nil && task.Duty.ID != 0 || slices.Contains([]string{"readback", "checkin", "confirm"}, task.Command.Verb) || task.Label == "admit" || task.Label == "meet"
				return task.Key != "shift" && len(task.Waits) == 0 && (prompt || task.Due <= now)
			})
			if i < 0 {
				break
			}
			if give(forecast.Filled(tasks[i].Action)); steps > 100 {
				t.Fatalf("%s: Next goes on offering %s", now.In(l.Location), tasks[i].Command)
			}
		}
	}
	return late
}

func expectPunctualDay(t *testing.T, l *line.Line, plan *timetable.Timetable) {
	t.Helper()
	late := workFromNext(t, l, plan)
	runs := plan.On(l, time.Date(2026, time.March, 18, 0, 0, 0, 0, l.Location))
	for _, run := range runs {
		if delay, arrived := late[engine.Number(run.Number)]; !arrived || delay != 0 {
			t.Errorf("%s: arrived %v, %d s late", run.Number, arrived, delay)
		}
	}
	if len(runs) < 30 {
		t.Errorf("the day has only %d trains", len(runs))
	}
}

func TestPracticeDayIsWorkedFromNextAlone(t *testing.T) {
	l, err := line.Load("75", "")
	if err != nil {
		t.Fatal(err)
	}
	plan, err := feed.Practice(l)
	if err != nil {
		t.Fatal(err)
	}
	expectPunctualDay(t, l, plan)
}
