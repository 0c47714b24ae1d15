package drill_test

import (
	"cmp"
	"context"
	"slices"
	"strings"
	"testing"

	"mehet/internal/dispatch/agenda"
	"mehet/internal/dispatch/command"
	"mehet/internal/dispatch/forecast"
	"mehet/internal/dispatch/state"
	"mehet/internal/line"
	"mehet/internal/runner"
	"mehet/internal/sim/drill"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// A trainee works a run from its own seat, by the telephone and Next.
type trainee struct {
	*drill.Run
	t *testing.T
	// slips replaces each right command that begins with a key, by another or by none.
	slips map[string]string
}

func begin(t *testing.T, d *drill.Drill) trainee {
	t.Helper()
	run := must(drill.Start(t.Context(), d, "Minta Anna"))
	t.Cleanup(func() { _ = run.Close() })
	return trainee{Run: run, t: t}
}

func bundled(name string) *drill.Drill {
	all := must(drill.Bundled())
	return all[slices.IndexFunc(all, func(d *drill.Drill) bool { return strings.Contains(d.ID, name) })]
}

func (p trainee) wait(by state.Instant) {
	if err := p.Advance(p.t.Context(), by); err != nil {
		p.t.Fatal(err)
	}
}

func (p trainee) request(text string) runner.Request {
	return runner.Request{Text: text, Desk: p.Drill.Desk, By: p.Trainee}
}

func (p trainee) give(text string) {
	must(p.Running.Submit(p.t.Context(), p.request(text)))
	p.wait(0)
}

// try gives a command only if the desk would take it without a warning.
func (p trainee) try(cmd command.Command) bool {
	for right, wrong := range p.slips {
		if strings.HasPrefix(cmd.String(), right) {
			if wrong != "" {
				delete(p.slips, right)
				p.give(wrong)
			}
			return wrong != ""
		}
	}
	answer := must(p.Running.Preview(p.t.Context(), p.request(cmd.String())))
	good := (answer.Outcome == state.OK || answer.Outcome == state.Alarm) && !forecast.LocksIn(answer.Notices)
	if good {
		p.give(cmd.String())
	}
	return good
}

// spoken are the verbs that wait for a call.
var spoken = strings.Fields("checkin confirm readback depart pass stopped arrive recover renumber report")

// step does one thing that a good dispatcher would, and reports whether there was one.
func (p trainee) step() bool {
	s := p.Running.View().State
	for _, call := range p.Calls() {
		if call.Open() && call.Wrong && call.Command.Verb == "readback" {
			p.give(cmp.Or(p.slips[call.Command.String()], call.Command.String()))
			return true
		}
		if call.Open() && p.try(call.Command) {
			return true
		}
	}
	var advice []forecast.Advice
	ctx := context.Background()
	keep := func(better []forecast.Advice) { advice = better }
	forecast.Advise(ctx, s, p.Now(), forecast.Of(ctx, s, p.Now()), nil, keep)
	if len(advice) > 0 && advice[0].Options[0].Change != forecast.Keep && p.try(advice[0].Options[0].Command) {
		return true
	}
	for _, task := range p.Tasks() {
		if task.Command.Verb == "rescue" {
			for _, helper := range s.Trains {
				if helper.Kind == line.Rescue {
					rescue := command.New("rescue", helper.Number).With("for", task.Command.Text("for"))
					task = agenda.Obtain(s, p.Now(), agenda.Action{Command: rescue})
				}
			}
		}
		train := s.Train(task.Detail.Train)
		stands := train != nil && train.Status == state.Standing
		early := task.Duty == nil && task.Proposal == nil && stands && task.Due > p.Now()+3*state.Minute
		canBeDone := task.Urgency <= agenda.Duty && len(task.Waits) == 0 && !task.Idle
		if canBeDone && !early && !slices.Contains(spoken, task.Command.Verb) && p.try(forecast.Filled(task.Action)) {
			return true
		}
	}
	return false
}

func (p trainee) workWell() *drill.Debrief {
	for !p.Over() {
		for steps := 0; steps < 20 && !p.Over() && p.step(); steps++ {
			p.wait(3)
		}
		p.wait(30)
	}
	return must(p.Debrief(p.t.Context()))
}

// workCarelessly takes whatever Next offers, and listens to nobody.
func (p trainee) workCarelessly() *drill.Debrief {
	for !p.Over() {
		for _, task := range p.Tasks() {
			if len(task.Waits) == 0 && !p.Over() && p.try(forecast.Filled(task.Action)) {
				break
			}
		}
		p.wait(state.Minute)
	}
	return must(p.Debrief(p.t.Context()))
}

func (p trainee) story() string {
	var rows []string
	for _, record := range p.Records() {
		rows = append(rows, record.At.In(p.Drill.On.Location).Format("15:04 ")+string(record.Desk)+": "+record.Command)
	}
	return strings.Join(rows, "\n")
}

func TestEveryDrill(t *testing.T) {
	covered := map[string]bool{}
	for _, d := range must(drill.Bundled()) {
		covered[d.Line] = true
		if testing.Short() && !strings.Contains(d.ID, "rescue") {
			continue
		}
		t.Run(d.ID, func(t *testing.T) {
			t.Parallel()
			if _, err := drill.Rehearse(t.Context(), d); err != nil {
				t.Error(err)
			}
			good := begin(t, d)
			debrief := good.workWell()
			if !debrief.Reached || debrief.Score != 100 || good.Spared() != nil || good.Hint() >= 0 {
				t.Errorf("worked well: %+v\nspared %v, hint %d\n%s", debrief, good.Spared(), good.Hint(), good.story())
			}
			careless := begin(t, d)
			if debrief := careless.workCarelessly(); debrief.Passed() {
				t.Errorf("worked carelessly: %+v\n%s", debrief, careless.story())
			}
			idle := begin(t, d)
			idle.wait(state.Day)
			if debrief := must(idle.Debrief(t.Context())); debrief.Reached || debrief.Passed() {
				t.Errorf("left alone: %+v", debrief)
			}
		})
	}
	if len(covered) != len(line.BundledIDs()) {
		t.Errorf("only these lines have drills: %v", covered)
	}
}

func TestFreePracticeBeginsInTraffic(t *testing.T) {
	ids := append(slices.Clone(line.BundledIDs()), "../../../examples/78.yaml")
	if testing.Short() {
		ids = []string{"enying"}
	}
	for _, id := range ids {
		for _, d := range drill.Free(must(line.Load(id, "."))) {
			p := begin(t, d)
			s := p.Running.View().State
			if holder := s.ShiftAt(d.Desk).Holder; holder != "Minta Anna" || !slices.ContainsFunc(s.Trains, s.Live) {
				t.Errorf("%s: held by %q, with trains %v", d.ID, holder, s.TrainNumbers())
			}
		}
	}
}

func TestASkipIsShortWhileSomeoneWaits(t *testing.T) {
	p := begin(t, bundled("rescue"))
	for _, c := range []struct{ first, want string }{
		{"", "01:08"}, {"", "01:09"}, {"failed 8441 km=212+72", "01:14"}, {"", "01:19"},
	} {
		if c.first != "" {
			p.give(c.first)
		}
		if err := p.Skip(t.Context()); err != nil {
			t.Fatal(err)
		}
		if got := p.Now().In(p.Drill.On.Location).Format("15:04"); got != c.want {
			t.Errorf("the skip ends at %s, want %s", got, c.want)
		}
	}
}
