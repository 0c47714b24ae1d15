package agenda

import (
	"fmt"
	"slices"
	"strconv"

	"mehet/internal/dispatch/command"
	"mehet/internal/dispatch/state"
	"mehet/internal/line"
)

// ForDuty returns a duty's row.
func ForDuty(s *state.State, now state.Instant, duty state.Duty) Task {
	p := planner{State: s, now: now}
	task := Task{Action: p.carryOut(duty), Urgency: Duty, Due: duty.Due, Duty: &duty}
	task.Key = fmt.Sprint(
		"duty:", duty.ID, duty.Kind, duty.Train, duty.Place, duty.Track, duty.Stretch, duty.Item, duty.Ref,
	)
	if duty.Kind == line.GetPermission { // So that a desk which is signed in is offered its question.
		task.Wanted = permissionFor(duty)
		toSignal := click(limited(task.Wanted.Command, state.ToSignal), duty.Detail)
		task.Waits = p.obtain([]Action{task.Wanted, toSignal}).Waits
	}
	switch {
	case duty.Kind == line.StopTrain:
		task.Urgency = Danger
	case p.now > duty.Due:
		task.Urgency = Late
	}
	return task
}

// addDuty adds a duty's row, or lends its deadline to the train's row that already does the same.
func (p planner) addDuty(tasks []Task, duty state.Duty) []Task {
	task := ForDuty(p.State, p.now, duty)
	same := slices.IndexFunc(tasks, func(other Task) bool {
		isTrainsRow := other.Duty == nil && duty.Train != "" && other.Detail.Train == duty.Train
		sameCommand := other.Command.Verb == task.Command.Verb && other.Command.Subject(1) == task.Command.Subject(1)
		return isTrainsRow && sameCommand
	})
	if same < 0 {
		return append(tasks, task)
	}
	tasks[same].Urgency, tasks[same].Due = min(tasks[same].Urgency, task.Urgency), duty.Due
	if duty.Kind == line.OverdueTrain {
		tasks[same].Detail.Phone = duty.Phone
	}
	return tasks
}

var closureEnds = map[state.ClosureKind]string{
	state.Possession: "reopen", state.Isolation: "energise", state.Works: "end-works",
}

// carryOut returns the command that ends a duty.
func (p planner) carryOut(duty state.Duty) Action {
	detail, t := duty.Detail, p.Train(duty.Train)
	switch duty.Kind {
	case line.GetReadback:
		return readback(t, t.LegTo(duty.Place))
	case line.GetCheckin:
		return form(command.New("checkin", t.Number), detail)
	case line.DeliverOrder:
		if deliver := command.New("deliver", t.Number); p.try(deliver).Outcome == state.OK {
			return click(deliver, detail)
		}
		return form(command.New("deliver", t.Number).With("by", string(state.ByPhone)), detail)
	case line.GetPermission:
		return p.obtain([]Action{permissionFor(duty)}).Action
	case line.WithdrawVoid:
		return click(command.New("withdraw", t.Number), detail)
	case line.ReportDeparture:
		return click(command.New("depart", t.Number), detail)
	case line.NameTrack:
		return form(command.New("route", t.Number), detail)
	case line.ConfirmPlace:
		return form(command.New("confirm", string(t.Number), string(line.Stopped)), detail)
	case line.ProveTrack:
		return form(command.New("inspect", line.ObjectAt(duty.Place, duty.Track)), detail)
	case line.ReturnItems:
		return click(p.takeBack(t.Number), detail)
	case line.OverdueTrain:
		return click(command.New("arrive", t.Number).With("at", string(duty.Place)), detail)
	case line.OverdueRelease:
		return form(command.New("relock", duty.Place), detail)
	case line.OverdueShunt:
		return form(command.New("end-shunt", duty.Place), detail)
	case line.OverdueClosure:
		end := command.New(closureEnds[state.ClosureKind(duty.Text)], duty.Stretch.String())
		if end.Verb == "end-works" {
			end = end.With("entry", duty.Ref)
		}
		return form(end, detail)
	case line.RemoveClamp:
		return form(command.New("unclamp", line.PointsAt(duty.Place)).With("entry", duty.Ref), detail)
	case line.OverdueItem:
		return form(command.New("take-back", duty.Item), detail)
	}
	if duty.Fact != "" && t != nil {
		if action := confirm(t.Number, duty.Fact); p.try(action.Command).Outcome == state.OK {
			return action
		}
	}
	return click(command.New("done", strconv.Itoa(duty.ID)), detail)
}

func permissionFor(duty state.Duty) Action {
	return click(command.New("permit", duty.Train).With("to", string(duty.Place)), duty.Detail)
}

func (p planner) takeBack(number state.Number) command.Command {
	var items []line.ItemID
	for _, loan := range p.LoansTo(number) {
		items = append(items, loan.Item)
	}
	return command.New("take-back", items...)
}
