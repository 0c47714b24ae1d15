package agenda

import (
	"mehet/internal/command"
	"mehet/internal/dispatch/state"
)

// AfterAStop returns a train's Step as Next has it, which differs once the train has been ordered to stop.
func AfterAStop(s *state.State, now state.Instant, t *state.Train, step Task) Task {
	return planner{s, now}.afterAStop(t, step)
}

// afterAStop puts the repeated authority before the usual step of a train that
// was ordered to stop: its crew, and their page, wait to be told that they may go.
func (p planner) afterAStop(t *state.Train, usual Task) Task {
	if leg := t.Current(); leg != nil && leg.Strayed && t.Halted && t.Status == state.Running && !leg.Rescuing && !p.ToBeStopped(t) {
		// It has no authority to repeat, and will not arrive until it is given one.
		task := p.beforeTheSignal(t, p.Line.Route(leg.From, leg.To), usual.Due)
		task.Also = append(task.Also, usual.Action)
		return task
	}
	leg := t.Limit()
	if leg == nil && len(t.Legs) > 0 && t.Legs[0].Valid() {
		leg = &t.Legs[0]
	}
	if !t.Halted || leg == nil || t.Status == state.Disabled || p.ToBeStopped(t) {
		return usual
	}
	cmd := limited(command.New("authorise", t.Number).With("to", string(leg.To)), leg.Authority)
	if leg.Track != "" && len(p.Line.Place(leg.To).Tracks) > 0 {
		cmd = cmd.With("track", leg.Track)
	}
	task := Task{Action: click(cmd, detailOf(t, leg.Hop)), Urgency: Ready, Due: usual.Due}
	if task.Label += "-again"; leg.Rescuing {
		cmd = command.New("rescue", t.Number).With("for", string(leg.With))
		task.Action = Action{Command: cmd, Label: "rescue-again", Detail: state.Detail{Train: t.Number, Other: leg.With}}
	}
	if decision := p.try(cmd); decision.Outcome == state.OK {
		task.Warns = decision.Notices
	} else {
		task.Urgency, task.Waits = Blocked, decision.Findings
	}
	// A report may come in all the same. Repeating the old authority would not let the train go.
	if len(usual.Waits) == 0 && usual.Command.Verb != "readback" {
		task.Also = []Action{usual.Action}
	}
	task.Also = append(task.Also, usual.Also...)
	return task
}
