package agenda

import (
	"cmp"
	"slices"
	"strings"

	"mehet/internal/command"
	"mehet/internal/dispatch/state"
	"mehet/internal/line"
	"mehet/internal/reason"
)

// awaitsWord reports whether a crew has been told to stop, and will stay until it is told that it may go.
func (p planner) awaitsWord(t *state.Train) bool {
	denied := slices.ContainsFunc(t.Legs, func(leg state.Leg) bool { return leg.Denied && leg.Permission != state.None })
	return (t.Halted && t.MayMove() || denied) && t.Status != state.Disabled && !t.Withdrawing() && !p.ToBeStopped(t)
}

// afterAStop puts the words that let a stopped train go on before its usual step.
func (p planner) afterAStop(t *state.Train, usual Task) Task {
	ways := p.waysOn(t)
	if ways == nil {
		return usual
	}
	task := p.obtain(ways)
	// A report may come in all the same. Repeating the old authority would not let the train go.
	if task.Due = usual.Due; len(usual.Waits) == 0 && usual.Command.Verb != "readback" && !t.Stopped() {
		task.Also = append(task.Also, usual.Action)
	}
	return task
}

// waysOn returns the grants that would let a stopped train go on the way it was going, the furthest-reaching first.
func (p planner) waysOn(t *state.Train) []Action {
	if t.Legs[0].Rescuing && t.Legs[0].Valid() {
		with := t.Legs[0].With
		if p.Train(with) == nil {
			return nil
		}
		return []Action{{Command: command.New("rescue", t.Number).With("for", string(with)), Label: "rescue-again", Detail: state.Detail{Train: t.Number, Other: with}}}
	}
	leg := cmp.Or(t.Current(), &t.Legs[0])
	if !leg.Valid() {
		if leg.Void || leg.Rescuing {
			return nil
		}
		return p.grants(t, p.Line.Route(leg.From, leg.To))
	}
	for i := range t.Legs {
		if next := &t.Legs[i]; next.From == leg.To && next.Valid() && leg.Authority == state.Into {
			leg = next
		}
	}
	cmd := command.New("authorise", t.Number).With("to", string(leg.To))
	if leg.Alone {
		cmd.Verb = "permit"
	}
	again := func(cmd command.Command) Action {
		action := click(cmd, detailOf(t, leg.Hop))
		action.Label = strings.Replace(action.Label, "permit", "authorise", 1) + "-again"
		return action
	}
	toSignal := again(limited(cmd, state.ToSignal))
	if leg.Authority != state.Into {
		return []Action{toSignal}
	}
	if cmd = cmd.With("track", leg.Track); leg.Occupied {
		cmd = cmd.With("occupied", "yes")
	}
	return []Action{again(cmd), toSignal}
}

// withWaysOut adds to a step that has to wait what would get the train clear: taking back track that
// has not been used, or bringing it to an end of its section. If waiting will not help, the first of those is the step.
func (p planner) withWaysOut(t *state.Train, blocked Task) Task {
	var ways []Action
	stuck := false
	for _, wait := range blocked.Waits {
		other := p.Train(wait.Other)
		if other == nil || other == t || !slices.Contains(aboutTrack, wait.Reason.Code()) {
			stuck = stuck || t.Current() != nil && (wait.Reason == reason.Possession || wait.Reason == reason.Isolated)
			continue
		}
		if hasUnused(other) && t.Current() != nil && (t.Halted || other.Halted || !other.MayMove()) && !other.Withdrawing() {
			ways, stuck = append(ways, withdrawal(other)), stuck || t.Halted || other.Halted
		}
		stuck = stuck || other.Halted && len(other.Legs) > 0 && !p.canGoOn(other) || t.Halted && len(other.Legs) == 0
	}
	if t.Halted && hasUnused(t) {
		ways = append(ways, withdrawal(t))
	}
	for _, way := range append(ways, p.recoveries(t)...) {
		switch task := p.obtain([]Action{way}); {
		case task.Urgency != Ready:
		case stuck && blocked.Urgency == Blocked:
			task.Due, task.Warns = blocked.Due, append(task.Warns, blocked.Waits...)
			blocked = task
		default:
			blocked.Also = append(blocked.Also, task.Action)
		}
	}
	return blocked
}

// aboutTrack are the codes of the obstacles that another train causes by where it is or may go.
var aboutTrack = []string{reason.Opposing.Code(), reason.TrackHeld.Code(), reason.Entering.Code()}

func (p planner) canGoOn(t *state.Train) bool {
	ways := p.waysOn(t)
	return p.ToBeStopped(t) || t.Withdrawing() || t.Status != state.Disabled && ways != nil && p.obtain(ways).Urgency == Ready
}

func hasUnused(t *state.Train) bool { return len(t.Legs) > 0 && t.Legs[len(t.Legs)-1].Left == 0 }

func withdrawal(t *state.Train) Action {
	return Action{Command: command.New("withdraw", t.Number), Label: "withdraw-unused", Detail: state.Detail{Train: t.Number}}
}

// recoveries returns the commands that would bring a train off the open line: on to the end of its leg, or back.
func (p planner) recoveries(t *state.Train) []Action {
	leg := t.Current()
	if leg == nil {
		return nil
	}
	towards := func(end line.PlaceID, label string) Action {
		cmd := limited(command.New("recover", t.Number).With("to", string(end)), state.ToSignal)
		return Action{Command: cmd, Label: label, Detail: state.Detail{Train: t.Number, Place: end}}
	}
	if t.Status == state.AtSignal && t.Seen == leg.To && leg.Authority != state.None && !t.Halted {
		return []Action{towards(leg.From, "recover-back")}
	}
	return []Action{towards(leg.To, "recover-on"), towards(leg.From, "recover-back")}
}
