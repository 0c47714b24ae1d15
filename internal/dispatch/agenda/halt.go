package agenda

import (
	"cmp"
	"slices"
	"strings"

	"mehet/internal/dispatch/command"
	"mehet/internal/dispatch/state"
)

// awaitsWord reports whether a crew has been told to stop, and will stay until it is told that it may go.
func (p planner) awaitsWord(t *state.Train) bool {
	denied := slices.ContainsFunc(t.Legs, func(leg state.Leg) bool {
		return leg.Denied && leg.Permission != state.None
	})
	heldBack := t.Halted && t.MayMove() || denied
	return heldBack && t.Status != state.Disabled && !t.Withdrawing() && !p.ToBeStopped(t)
}

// afterAStop puts the words that let a stopped train go on before its usual step.
func (p planner) afterAStop(t *state.Train, usual Task) Task {
	ways := p.waysOn(t)
	if ways == nil {
		return usual
	}
	task := p.obtain(ways)
	if leg := t.Current(); leg != nil && leg.Valid() && !leg.Rescuing && ways[0].Detail.Place != leg.To {
		if nearer := p.obtain(repeating(t, leg)); isReady(nearer) {
			task.Also = append(task.Also, nearer.Action)
		}
	}
	// A report may come in all the same. Repeating the old authority would not let the train go.
	task.Due = usual.Due
	if len(usual.Waits) == 0 && usual.Command.Verb != "readback" && !t.Stopped() {
		task.Also = append(task.Also, usual.Action)
	}
	return task
}

// waysOn returns the grants that would let a stopped train go on the way it was going, the furthest-reaching first.
func (p planner) waysOn(t *state.Train) []Action {
	if t.Legs[0].Rescuing && t.Legs[0].Valid() {
		with := t.Legs[0].With
		if p.Train(with) == nil && hasUnused(t) {
			return []Action{withdrawal(t)}
		} else if p.Train(with) == nil {
			return nil
		}
		cmd := command.New("rescue", t.Number).With("for", string(with))
		return []Action{{Command: cmd, Label: "rescue-again", Detail: state.Detail{Train: t.Number, Other: with}}}
	}
	leg := cmp.Or(t.Current(), &t.Legs[0])
	if !leg.Valid() {
		if leg.Void || leg.Rescuing {
			return nil
		}
		return p.grants(t, p.Line.Route(leg.From, leg.To))
	}
	route := p.Line.Route(leg.From, leg.To)
	leftWithoutPermission := leg.Left != 0 && leg.Permission == state.None && state.NeedsPermission(route)
	if leftWithoutPermission && leg.Convoy == 0 {
		return append(repeating(t, leg), p.grants(t, route)...)
	}
	for i := range t.Legs {
		if next := &t.Legs[i]; next.From == leg.To && next.Valid() && leg.Authority == state.Into {
			leg = next
		}
	}
	return repeating(t, leg)
}

// repeating returns the grant of a leg as it was given, and then as far as its signal.
func repeating(t *state.Train, leg *state.Leg) []Action {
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
	cmd = cmd.With("track", leg.Track)
	if leg.Occupied {
		cmd = cmd.With("occupied", "yes")
	}
	return []Action{again(cmd), toSignal}
}
