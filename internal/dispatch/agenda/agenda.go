// Package agenda works out what a dispatcher should do next: each train's next
// lawful step and every open duty, most urgent first. It knows no rule itself;
// it tries commands on the engine and reads the obstacles.
package agenda

import (
	"cmp"
	"slices"
	"sync"

	"mehet/internal/base/slice"
	"mehet/internal/dispatch/command"
	"mehet/internal/dispatch/engine"
	"mehet/internal/dispatch/rules"
	"mehet/internal/dispatch/state"
	"mehet/internal/line"
)

// Urgency orders the tasks.
type Urgency int

// The urgencies, the most pressing first.
const (
	Danger Urgency = iota
	Late
	// Ready is a step that the dispatcher can take now.
	Ready
	Duty
	// Awaited is a report that is yet to come in.
	Awaited
	// Blocked is a step that must wait for something else.
	Blocked
	Later
)

// An Action is a command that one key or click gives.
type Action struct {
	Command command.Command
	// Form is set if something must be typed first: the command then opens as a form.
	Form bool
	// Needs are the optional keys that a rule asks for just now.
	Needs []string
	// Label names the message that describes it.
	Label  string
	Detail state.Detail
	// Heard names the desk and the person whose word it would be recorded as.
	Heard string
}

// A Task is one row of the agenda.
type Task struct {
	Action
	// Key stays the same while the row is about the same train or duty.
	Key     string
	Urgency Urgency
	Due     state.Instant
	// Duty, OpenItem or Proposal is set if the task is one.
	Duty     *state.Duty
	OpenItem *state.OpenItem
	Proposal *state.Proposal
	// Wanted is the grant that the step is, or clears the way for.
	Wanted Action
	// Question is set while a neighbour waits for this desk's answer.
	Question *state.Detail
	// Idle is set on a row that is only to be read, and Elsewhere on one that another desk must act on.
	Idle, Elsewhere bool
	// Waits lists what is in the way, and Warns what to know before going ahead.
	Waits, Warns []state.Finding
	// Also holds what else may well happen next.
	Also []Action
}

// horizon is how long before its departure a train's steps are offered.
const horizon = 20 * state.Minute

// meetNotice is how long before its departure an unplanned meet is offered for a train.
const meetNotice = 10 * state.Minute

type planner struct {
	*state.State
	now state.Instant
}

// Next returns the agenda of a desk.
func Next(s *state.State, now state.Instant, seat Seat) []Task { return PlanOf(s, now).For(seat) }

// manyTrains is how many trains with a way to go a line may have before each desk is shown only its own.
const manyTrains = 30

// A Plan holds each train's next step. That is most of an agenda's work, and the same at every desk.
type Plan struct {
	planner planner
	// steps has one for each of the state's trains. It is worked out when a desk first needs it.
	steps     []func() (Task, bool)
	isCrowded bool
}

// PlanOf returns the plan of a state.
func PlanOf(s *state.State, now state.Instant) Plan {
	plan, going := Plan{planner: planner{State: s, now: now}}, 0
	for _, t := range s.Trains {
		plan.steps = append(plan.steps, sync.OnceValues(func() (Task, bool) {
			task, has := plan.planner.step(t)
			task.Key = "train:" + string(t.Number)
			// What one desk adds to a step must not show at another.
			task.Also, task.Waits, task.Warns = slices.Clip(task.Also), slices.Clip(task.Waits), slices.Clip(task.Warns)
			return task, has
		}))
		if !t.Finished() {
			going++
		}
	}
	plan.isCrowded = going > manyTrains
	return plan
}

// For returns the agenda of a desk. Several goroutines may ask at once.
func (plan Plan) For(seat Seat) []Task {
	p, duties := plan.planner, rules.Duties(plan.planner.State, plan.planner.now)
	tasks := make([]Task, 0, 1+len(plan.steps)+len(duties))
	if seat.Offered {
		adopt := form(command.New[string]("adopt-line"), state.Detail{})
		tasks = append(tasks, Task{Action: adopt, Key: "line", Urgency: Duty})
	}
	for i, step := range plan.steps {
		isOwn := p.concerns(p.Trains[i], seat.Desk)
		if !isOwn && plan.isCrowded {
			continue
		}
		if task, has := step(); has {
			if !isOwn {
				task.Urgency = Later
			}
			tasks = append(tasks, task)
		}
	}
	tasks = p.addToBeFormed(p.addCrewReports(tasks, seat.Desk))
	for _, duty := range duties {
		tasks = p.addDuty(tasks, duty)
	}
	for i, task := range tasks {
		tasks[i] = p.fit(seat, task)
	}
	tasks = p.addProposals(slices.Concat(p.shiftTasks(seat), tasks), seat)
	slices.SortStableFunc(tasks, func(a, b Task) int {
		return cmp.Or(cmp.Compare(a.Urgency, b.Urgency), cmp.Compare(a.Due, b.Due))
	})
	return tasks
}

// concerns reports whether a train is at, or on a leg from or to, one of a desk's places.
func (p planner) concerns(t *state.Train, desk line.DeskID) bool {
	way := p.Line.Route(t.At, t.End())
	if way == nil {
		way = p.NextRoute(t, t.At)
	}
	if leg := t.Current(); leg != nil {
		way = p.Line.Route(leg.From, t.End())
	}
	post := p.Line.Desk(desk)
	isItsPlace := func(place *line.Place) bool { return place.Desk == desk || place.ID == post.At }
	return way == nil || post == nil || slices.ContainsFunc(way.Places, isItsPlace)
}

func (p planner) try(cmd command.Command) engine.Decision {
	return engine.Decide(p.State, engine.Request{Command: cmd, Now: p.now})
}

func click(cmd command.Command, detail state.Detail) Action {
	label := cmd.Verb
	if cmd.Has("limit") {
		label += "-signal"
	}
	return Action{Command: cmd, Label: label, Detail: detail}
}

func form(cmd command.Command, detail state.Detail) Action {
	action := click(cmd, detail)
	action.Form = true
	return action
}

// needing returns the action as a form that asks for one more key.
func (a Action) needing(key string) Action {
	a.Form = true
	if !slices.Contains(a.Needs, key) {
		a.Needs = slice.With(a.Needs, key)
	}
	return a
}
