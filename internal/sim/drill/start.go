package drill

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"mehet/internal/account"
	"mehet/internal/dispatch/command"
	"mehet/internal/dispatch/rules"
	"mehet/internal/dispatch/state"
	"mehet/internal/journal"
	"mehet/internal/line"
	"mehet/internal/runner"
	"mehet/internal/sim/traffic"
	"mehet/internal/timetable/feed"
	"mehet/internal/wording"
)

// The seeds are fixed, so that a drill is the same for every trainee, and for the simulated dispatcher that they
// are compared with. The two differ so that the crews do not get the same names as the neighbours.
const warmUpSeed, playSeed = 3, 2

// Start sets a drill up for a trainee of this name. The run must be closed.
func Start(ctx context.Context, d *Drill, name string) (*Run, error) {
	return start(ctx, d, name, d.Desk)
}

// start leaves the human's desk to the trainee. With none, the simulated dispatcher works it under the trainee's name.
func start(ctx context.Context, d *Drill, name string, human line.DeskID) (*Run, error) {
	j, err := journal.InMemory(ctx)
	if err != nil {
		return nil, err
	}
	r := &Run{Drill: d, Trainee: &account.Person{
		Name: name, Role: account.Dispatcher,
		Posts: []account.Post{{Line: d.Line, Desk: d.Desk}},
		Exams: []account.Exam{{Line: d.Line, Until: "9999-12-31"}},
	}}
	r.clock.Store(int64(d.at("0:00")))
	if r.Running, err = runner.Open(ctx, j, d.On, r.Now); err == nil {
		err = r.warmUp(ctx)
	}
	if err == nil {
		err = r.takeOver(ctx, human)
	}
	if err != nil {
		return nil, errors.Join(err, j.Close())
	}
	return r, nil
}

// warmUp has the simulated dispatchers work the day from midnight to the start.
func (r *Run) warmUp(ctx context.Context) error {
	plan, err := feed.Practice(r.Drill.On)
	if err == nil && plan != nil {
		err = r.give(ctx, runner.Request{Text: "load-timetable", Timetable: plan})
	}
	if err != nil {
		return err
	}
	people := traffic.New(r.Running, r.options(warmUpSeed, ""))
	workUntil := func(until state.Instant) error {
		for {
			if err := people.Tick(ctx); err != nil || r.Now() >= until {
				return err
			}
			if accident := people.Accident(); accident != nil {
				return fmt.Errorf("before the start: %w", accident)
			}
			r.clock.Store(int64(min(people.Next(), until)))
		}
	}
	for _, row := range r.Drill.Prelude {
		typed, text, _ := strings.Cut(row, " ")
		if err := errors.Join(workUntil(r.Drill.at(typed)), r.give(ctx, runner.Request{Text: text})); err != nil {
			return fmt.Errorf("the prelude at %s: %w", typed, err)
		}
	}
	return workUntil(r.Drill.start())
}

func (r *Run) options(seed uint64, human line.DeskID) traffic.Options {
	return traffic.Options{Seed: seed, Human: human, Invent: r.Drill.Start == "", Heedful: true}
}

func (r *Run) takeOver(ctx context.Context, human line.DeskID) error {
	d := r.Drill
	r.began, r.heard = r.Now(), r.Running.View().Head.Number
	r.limit = r.began + state.Instant(d.Minutes)*state.Minute
	if r.Running.View().State.ShiftAt(d.Desk).Holder != r.Trainee.Name {
		handover := command.New[string]("handover").With("name", r.Trainee.Name)
		err := r.give(ctx, runner.Request{Text: handover.String(), Desk: d.Desk})
		if err == nil && (!d.Handover || human == "") {
			err = r.seat(ctx)
		}
		if err != nil {
			return err
		}
	}
	r.people = traffic.New(r.Running, r.options(playSeed, human))
	for _, trouble := range d.Troubles {
		if err := r.people.Inject(trouble); err != nil {
			return err
		}
	}
	return r.tick(ctx)
}

// seat accepts the handover for the trainee.
func (r *Run) seat(ctx context.Context) error {
	state := r.Running.View().State
	for _, item := range rules.Unaccepted(state, state.ShiftAt(r.Drill.Desk)) {
		accept := command.New("accept", item.Key())
		if err := r.give(ctx, runner.Request{Text: accept.String(), Desk: r.Drill.Desk, By: r.Trainee}); err != nil {
			return err
		}
	}
	return r.give(ctx, runner.Request{Text: "take-desk", Desk: r.Drill.Desk, By: r.Trainee})
}

// give submits a command that must be accepted.
func (r *Run) give(ctx context.Context, request runner.Request) error {
	answer, err := r.Running.Submit(ctx, request)
	switch reader := (wording.Reader{Language: wording.English, Line: r.Drill.On}); {
	case err != nil:
		return err
	case answer.Problem != nil:
		return fmt.Errorf("%s: %s", request.Text, reader.Problem(answer.Problem))
	case answer.Outcome == state.Refused:
		return fmt.Errorf("%s: refused: %s", request.Text, reader.Explain(answer.Findings[0]))
	}
	return nil
}

// Rehearse has the simulated dispatcher work a drill, and returns how many minutes
// that took. The error says how the drill does not play as it is written.
func Rehearse(ctx context.Context, d *Drill) (minutes int, err error) {
	r, err := start(ctx, d, wording.Hungarian.Say("practice.trainee"), "")
	if err != nil {
		return 0, err
	}
	defer func() { err = errors.Join(err, r.Close()) }()
	if err := r.Advance(ctx, r.limit-r.began); err != nil {
		return 0, err
	}
	if accident := r.people.Accident(); accident != nil {
		return 0, fmt.Errorf("even the simulated dispatcher has an accident: %w", accident)
	}
	for _, pattern := range d.Goal.Done {
		if !r.done(pattern) {
			missed := fmt.Errorf("the simulated dispatcher has not done %q in %d minutes", pattern, d.Minutes)
			err = errors.Join(err, missed)
		}
	}
	for _, kind := range r.Spared() {
		err = errors.Join(err, fmt.Errorf("the trouble %q did not happen before the end", kind))
	}
	return int((r.Now() - r.began) / state.Minute), err
}
