package agenda

import (
	"slices"
	"strconv"
	"strings"

	"mehet/internal/base/spelling"
	"mehet/internal/dispatch/command"
	"mehet/internal/dispatch/engine"
	"mehet/internal/dispatch/reason"
	"mehet/internal/dispatch/rules"
	"mehet/internal/dispatch/state"
	"mehet/internal/line"
)

// A Seat is the desk that an agenda is for.
type Seat struct {
	Desk line.DeskID
	// Caller is who has signed in at it. Without one, every step is offered as this desk's own.
	Caller *engine.Caller
	// Offered is set while a changed line file is waiting.
	Offered bool
}

func (p planner) tryAt(seat Seat, cmd command.Command) engine.Decision {
	return engine.Decide(p.State, engine.Request{Command: cmd, Now: p.now, Desk: seat.Desk, Caller: seat.Caller})
}

func (p planner) shiftTasks(seat Seat) []Task {
	shift := p.ShiftAt(seat.Desk)
	take := command.New[string]("take-desk")
	mine := func(name string) bool { return seat.Caller == nil || spelling.Same(seat.Caller.Name, name) }
	switch {
	case shift.Relief != "" && mine(shift.Relief):
		waits := p.tryAt(seat, take).Findings
		if slices.ContainsFunc(waits, func(f state.Finding) bool { return f.Reason == reason.NoExam }) {
			action := click(take, state.Detail{Person: shift.Relief})
			return []Task{{Action: action, Key: "shift", Urgency: Ready, Waits: waits[:1]}}
		}
		return p.reliefTasks(shift)
	case shift.Holder != "" && mine(shift.Holder) && shift.Relief == "":
		return nil
	case shift.Holder != "" && mine(shift.Holder):
		relieved := Action{Label: "relieved", Detail: state.Detail{Person: shift.Relief, Text: shift.Reason}}
		return []Task{{Action: relieved, Key: "shift", Urgency: Duty, Idle: true}}
	case seat.Caller == nil:
		return []Task{{Action: form(take, state.Detail{}), Key: "shift", Urgency: Ready}}
	}
	task := Task{Action: click(take, state.Detail{Person: seat.Caller.Name}), Key: "shift", Urgency: Ready}
	if shift.Holder != "" {
		task.Action = form(command.New[string]("takeover"), state.Detail{Person: shift.Holder})
	}
	task.Waits = p.tryAt(seat, task.Command).Findings
	return []Task{task}
}

func (p planner) reliefTasks(shift state.Shift) []Task {
	var tasks []Task
	for _, item := range rules.Unaccepted(p.State, shift) {
		accept := click(command.New("accept", item.Key()), state.Detail{})
		tasks = append(tasks, Task{Action: accept, Key: "accept:" + item.Key(), Urgency: Duty, OpenItem: &item})
	}
	if tasks == nil {
		take := click(command.New[string]("take-desk"), state.Detail{Person: shift.Relief})
		tasks = []Task{{Action: take, Key: "shift", Urgency: Ready}}
	}
	return tasks
}

// Fit makes a task what it is at a seat: its own to do, a question to put, a
// neighbour's word to record, or something to wait for.
func Fit(s *state.State, now state.Instant, seat Seat, task Task) Task {
	return planner{State: s, now: now}.fit(seat, task)
}

func (p planner) fit(seat Seat, task Task) Task {
	if seat.Caller == nil {
		return task
	}
	if p.ShiftAt(seat.Desk).Holder != seat.Caller.Name {
		task.Idle, task.Also = true, nil
		return task
	}
	task = p.exchange(seat, task)
	var also []Action
	for _, action := range task.Also {
		if action, waits := p.fitAction(seat, action); waits == nil {
			also = append(also, action)
		}
	}
	action, waits := p.fitAction(seat, task.Action)
	task.Action, task.Also = action, also
	if waits != nil {
		task.Urgency, task.Elsewhere = max(task.Urgency, Blocked), true
		task.Waits, task.Warns = append(waits, task.Waits...), nil
	}
	if action.Heard != "" && !action.Form && len(task.Waits) == 0 {
		task.Also = append(task.Also, Action{Command: action.Command, Form: true, Label: "other-name"})
	}
	return task
}

// exchange splits a permission into question and answer where both desks are signed in.
func (p planner) exchange(seat Seat, task Task) Task {
	permit := task.Wanted.Command
	asker, t := engine.Asker(p.State, permit), p.Train(state.Number(permit.Subject(0)))
	if asker == "" {
		return task
	}
	if leg := t.LegTo(permit.Place("to")); leg != nil && leg.Permission != state.None {
		return task
	}
	answerer, detail := engine.Owners(p.State, permit)[0], task.Wanted.Detail
	asked := t.Asked != nil && t.Asked.To == detail.Place
	switch {
	case seat.Desk == answerer && asked:
		task.Question = &state.Detail{
			Train: t.Number, Party: string(asker), Place: detail.Place, Time: t.Asked.Expected,
		}
		trains := p.askedWith(t)
		task.Also = append(task.Also, form(command.New("deny", trains...), detail))
		task.Urgency = min(task.Urgency, Ready)
		if task.Command.Verb == "permit" { // The time that was asked for stands.
			task.Command.Subjects = []command.Subject{{Value: string(t.Number)}}
		}
		// Permitting the first alone would shut the others out until it has left.
		all := command.New("permit", trains...).With("to", string(detail.Place))
		if len(trains) > 1 && p.tryAt(seat, all).Outcome == state.OK {
			detail.Text = strings.Join(trains, ", ")
			task.Action, task.Waits = Action{Command: all, Label: "permit-together", Detail: detail}, nil
			task.Also = []Action{{Command: all, Form: true, Label: "permit-others"}, task.Also[len(task.Also)-1]}
		}
	case seat.Desk != asker || asked || !slices.Contains(seat.Caller.Present, answerer):
	case task.Command.Verb == "permit" || !slices.Contains(engine.Owners(p.State, task.Command), seat.Desk):
		ask := click(command.Command{Verb: "ask", Subjects: permit.Subjects}.With("to", string(detail.Place)), detail)
		decision := p.tryAt(seat, ask.Command)
		needsCheckin := func(f state.Finding) bool { return f.Reason == reason.NoCheckin }
		if slices.ContainsFunc(decision.Findings, needsCheckin) && task.Command.Verb == "permit" {
			// It has left without one, and must not be asked for until it has it.
			task.Action, task.Waits = form(command.New("checkin", t.Number), detail), nil
		} else if decision.Outcome == state.OK {
			task.Action, task.Waits, task.Warns, task.Also = ask, nil, nil, nil
			if task.Urgency == Blocked {
				task.Urgency = Ready
			}
			if p.Simultaneous(p.Line.Route(detail.From, detail.Place)) != nil {
				task.Also = []Action{{Command: ask.Command, Form: true, Label: "permit-several"}}
			}
		}
	}
	return task
}

// askedWith returns the trains of the question that a train was asked for in, in running order.
func (p planner) askedWith(t *state.Train) []string {
	trains := slices.DeleteFunc(slices.Clone(p.Trains), func(other *state.Train) bool {
		return other.Asked == nil || other.Asked.Entry != t.Asked.Entry
	})
	slices.SortFunc(trains, func(a, b *state.Train) int { return a.Asked.Turn - b.Asked.Turn })
	numbers := make([]string, len(trains))
	for i, fellow := range trains {
		numbers[i] = string(fellow.Number)
	}
	return numbers
}

// fitAction returns an action as the seat would give it, or else whom it waits for.
func (p planner) fitAction(seat Seat, action Action) (Action, []state.Finding) {
	// The engine takes only commands that name their train. Whose a rescue is depends on the engine that is chosen.
	verb := engine.Grammar.Find(action.Command.Verb)
	if len(action.Command.Subjects) == 0 && len(verb.Subjects) > 0 && verb.Subjects[0].Type == command.Train {
		return action, nil
	}
	decision := p.tryAt(seat, action.Command)
	var waits []state.Finding
	if decision.Outcome == state.Alarm {
		waits = p.ownersTurn(seat, action.Command)
	}
	onlyUnsigned := len(decision.Findings) > 0
	for _, finding := range decision.Findings {
		switch finding.Reason {
		case reason.NotYours, reason.NotAsked:
			waits = append(waits, finding)
		case reason.NameNeeded:
			action.Form = true
		}
		onlyUnsigned = onlyUnsigned && finding.Reason == reason.Unsigned
	}
	if onlyUnsigned && action.Command.Verb == "permit" {
		action.Command = action.Command.With(command.ProposeKey, "yes")
		action.Form, action.Label = false, "propose-"+action.Label
	}
	for _, event := range decision.Entry.Events {
		if relayed, ok := event.(*state.Relayed); ok {
			action.Heard = p.Line.Desk(relayed.Desk).Name + ": " + relayed.Name
		}
	}
	return action, waits
}

// ownersTurn keeps a neighbour's report from being offered here only because any
// desk may record one that sounds the alarm.
func (p planner) ownersTurn(seat Seat, cmd command.Command) []state.Finding {
	owners := engine.Owners(p.State, cmd)
	for _, owner := range owners {
		if slices.Contains(seat.Caller.Present, owner) && !slices.Contains(owners, seat.Desk) {
			detail := state.Detail{Party: string(owner), Person: p.ShiftAt(owner).Holder}
			return []state.Finding{{Reason: reason.NotYours, Detail: detail}}
		}
	}
	return nil
}

// addProposals shows each proposal to the desks that have a part in it, in the place of the step that it stands for.
func (p planner) addProposals(tasks []Task, seat Seat) []Task {
	for _, proposal := range p.OpenProposals(p.now) {
		id, awaited := strconv.FormatInt(proposal.ID, 10), proposal.Awaited()
		cmd, err := engine.Grammar.Parse(proposal.Command, p.Line)
		task := Task{
			Key: "proposal:" + id, Urgency: Ready, Due: proposal.Until, Proposal: &proposal,
			Also: []Action{click(command.New("decline", id), state.Detail{})},
		}
		switch {
		case err != nil || seat.Caller == nil:
			continue
		case slices.Contains(awaited, seat.Desk):
			task.Action = click(command.New("sign", id), state.Detail{})
		case proposal.Desk != seat.Desk:
			continue
		case awaited != nil:
			task.Action = Action{Label: "unsigned", Detail: state.Detail{Party: string(awaited[0])}}
			task.Urgency, task.Idle = Awaited, true
		default:
			task.Action = Action{Command: cmd, Label: "signed"}
			if decision := p.tryAt(seat, cmd); decision.Outcome != state.OK {
				task.Waits = decision.Findings
			}
		}
		tasks = slices.DeleteFunc(tasks, func(other Task) bool {
			return other.Wanted.Command.Verb == "permit" && other.Detail.Train == state.Number(cmd.Subject(0))
		})
		tasks = append(tasks, task)
	}
	return tasks
}
