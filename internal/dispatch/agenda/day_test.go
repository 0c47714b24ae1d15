package agenda_test

import (
	"slices"
	"testing"
	"time"

	"mehet/internal/dispatch/agenda"
	"mehet/internal/dispatch/command"
	"mehet/internal/dispatch/engine"
	"mehet/internal/dispatch/forecast"
	"mehet/internal/dispatch/state"
	"mehet/internal/line"
	"mehet/internal/timetable"
	"mehet/internal/timetable/feed"
)

// workFromNext gives, minute by minute, only what Next offers once it is due, and
// returns how late each train ended its run. Each seat takes only its own steps.
func workFromNext(
	t *testing.T, l *line.Line, plan *timetable.Timetable, seats ...agenda.Seat,
) map[state.Number]state.Instant {
	t.Helper()
	day := time.Date(2026, time.March, 18, 0, 0, 0, 0, l.Location)
	s, now, late := state.Begin(l), state.InstantOf(day), map[state.Number]state.Instant{}
	give := func(seat agenda.Seat, cmd command.Command) {
		decision := engine.Decide(s, engine.Request{
			Command: cmd, Now: now, Entry: s.LastEntry + 1, Timetable: plan, Desk: seat.Desk, Caller: seat.Caller,
		})
		if decision.Outcome != state.OK {
			t.Fatalf("%s: %s: %s %v %v", now.In(l.Location), cmd, decision.Outcome, decision.Findings, decision.Error)
		}
		s = decision.State
		if cmd.Verb == "arrive" {
			if train := s.Train(state.Number(cmd.Subject(0))); train.Finished() {
				stop, _ := train.Booking.At(train.To)
				late[train.Number] = now - stop.Arrive
			}
		}
	}
	for _, seat := range seats {
		give(seat, command.New[string]("take-desk").With("name", "At "+string(seat.Desk)))
	}
	give(agenda.Seat{}, command.New[string]("load-timetable"))
	due := func(task agenda.Task) bool {
		if task.Duty != nil && task.Duty.Kind == line.OverdueTrain {
			return false // A train that waits at a signal has not arrived for being overdue.
		}
		isRaised := task.Duty != nil && task.Duty.ID != 0
		isAsked := task.Proposal != nil || task.Question != nil
		isRoutine := slices.Contains([]string{"readback", "checkin", "confirm"}, task.Command.Verb)
		prompt := isRaised || isAsked || isRoutine || task.Label == "admit" || task.Label == "meet"
		return task.Key != "shift" && len(task.Waits) == 0 && !task.Idle && (prompt || task.Due <= now)
	}
	for ; now < state.InstantOf(day)+25*state.Hour; now += state.Minute {
		give(agenda.Seat{}, command.New[string]("watch"))
		for steps, idle := 0, 0; idle < len(seats); steps++ {
			seat := seats[steps%len(seats)]
			tasks := agenda.Next(s, now, seat)
			i := slices.IndexFunc(tasks, due)
			if idle++; i < 0 {
				continue
			}
			cmd := forecast.Filled(tasks[i].Action)
			if tasks[i].Form && seat.Caller != nil {
				cmd = cmd.With(command.HeardKey, "On the phone")
			}
			give(seat, cmd)
			if steps > 1000 {
				t.Fatalf("%s: Next goes on offering %s", now.In(l.Location), tasks[i].Command)
			}
			idle = 0
		}
	}
	return late
}

func expectPunctualDay(t *testing.T, l *line.Line, plan *timetable.Timetable) {
	t.Helper()
	late := workFromNext(t, l, plan, agenda.Seat{})
	runs := plan.On(l, time.Date(2026, time.March, 18, 0, 0, 0, 0, l.Location))
	for _, run := range runs {
		if delay, arrived := late[state.Number(run.Number)]; !arrived || delay != 0 {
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

// No step may fall between two desks, whichever of them are signed in.
func TestSignedInDesksShareOutTheDay(t *testing.T) {
	if testing.Short() {
		t.Skip("slow")
	}
	for _, id := range line.BundledIDs() {
		t.Run(id, func(t *testing.T) {
			t.Parallel()
			l, err := line.Load(id, "")
			if err != nil {
				t.Fatal(err)
			}
			plan, err := feed.Practice(l)
			if err != nil {
				t.Fatal(err)
			}
			var present []line.DeskID
			var seats []agenda.Seat
			for _, desk := range l.Desks {
				present = append(present, desk.ID)
			}
			for _, desk := range present {
				caller := &engine.Caller{Name: "At " + string(desk), Examined: true, Present: present}
				seats = append(seats, agenda.Seat{Desk: desk, Caller: caller})
			}
			want := workFromNext(t, l, plan, agenda.Seat{})
			if got := workFromNext(t, l, plan, seats...); len(want) == 0 || len(got) != len(want) {
				t.Errorf("with every desk signed in %d trains arrived; with none, %d", len(got), len(want))
			}
			if len(l.RulesOf(line.CountersignRule)) > 0 {
				return // One person cannot work it.
			}
			seats[0].Caller.Present = present[:1]
			if got := workFromNext(t, l, plan, seats[0]); len(got) != len(want) {
				t.Errorf("with one desk signed in %d trains arrived; with none, %d", len(got), len(want))
			}
		})
	}
}
