package agenda

import (
	"slices"

	"mehet/internal/base/slice"
	"mehet/internal/dispatch/command"
	"mehet/internal/dispatch/reason"
	"mehet/internal/dispatch/state"
	"mehet/internal/line"
)

// withWaysOut adds to a step that has to wait what would get the train clear: taking back unused track,
// or bringing the train to an end of its section. If waiting will not help, the first of those becomes the step.
func (p planner) withWaysOut(t *state.Train, blocked Task) Task {
	var ways []Task
	for _, recovery := range p.recoveries(t) {
		ways = append(ways, p.obtain([]Action{recovery}))
	}
	waits, stuck := blocked.Waits, p.waitsInVain(t, blocked.Waits)
	cornered := len(ways) > 0 && !slices.ContainsFunc(ways, isReady) && !isReady(blocked)
	if cornered {
		waits = slices.Concat(waits, ways[0].Waits, ways[len(ways)-1].Waits)
	}
	inTheWay := p.trainsOf(t, waits)
	for _, other := range slices.Backward(append(inTheWay, t)) {
		if hasUnused(other) && mayTakeBack(t, other) {
			ways = slices.Insert(ways, 0, p.obtain([]Action{withdrawal(other)}))
		}
	}
	for _, way := range slice.Keep(ways, isReady) {
		if stuck && blocked.Urgency == Blocked {
			way.Due, way.Warns = blocked.Due, append(way.Warns, blocked.Waits...)
			blocked = way
		} else {
			blocked.Also = append(blocked.Also, way.Action)
		}
	}
	blocked.Also = append(blocked.Also, p.enteringFirst(t, blocked.Waits)...)
	if !cornered {
		return blocked
	}
	for _, other := range inTheWay {
		if action, helps := p.makeRoom(t, other); helps {
			blocked.Also = append(blocked.Also, action)
		}
	}
	return blocked
}

// enteringFirst returns the meets that would let a train in before one that it waits for, and that has yet to set out.
func (p planner) enteringFirst(t *state.Train, waits []state.Finding) (swaps []Action) {
	for _, wait := range waits {
		if other := p.Train(wait.Other); wait.Reason == reason.EntersFirst && len(other.Legs) == 0 {
			swap := command.New("meet", t.Number, other.Number).With("at", string(wait.Place))
			if p.try(swap).Outcome == state.OK {
				swaps = append(swaps, Action{Command: swap, Label: "meet-swap", Detail: wait.Detail})
			}
		}
	}
	return swaps
}

// trainsOf returns the other trains that are in a train's way by where they are or may go.
func (p planner) trainsOf(t *state.Train, waits []state.Finding) (others []*state.Train) {
	for _, wait := range waits {
		other := p.Train(wait.Other)
		isInTheWay := other != nil && other != t && slices.Contains(aboutTrack, wait.Reason.Code())
		if isInTheWay && !slices.Contains(others, other) {
			others = append(others, other)
		}
	}
	return others
}

// waitsInVain reports whether what a train waits for will not go by itself.
func (p planner) waitsInVain(t *state.Train, waits []state.Finding) bool {
	closed := func(wait state.Finding) bool {
		return wait.Reason == reason.Possession || wait.Reason == reason.Isolated
	}
	if t.Current() != nil && slices.ContainsFunc(waits, closed) {
		return true
	}
	return slices.ContainsFunc(p.trainsOf(t, waits), func(other *state.Train) bool {
		// A train in front that is about to leave makes room by using its track, not by giving it back.
		leavesInFront := other.Direction == t.Direction && p.Line.Leads(t.At, other.At, t.Direction)
		blocksUnused := hasUnused(other) && mayTakeBack(t, other) && (t.Halted || other.Halted) && !leavesInFront
		standsInTheWay := t.Halted && len(other.Legs) == 0
		if blocksUnused || standsInTheWay {
			return true
		}
		return other.Halted && len(other.Legs) > 0 && !p.canGoOn(other)
	})
}

// mayTakeBack reports whether a train's trouble is reason enough to withdraw the unused track of another, or its own.
func mayTakeBack(t, other *state.Train) bool {
	if other == t {
		return t.Halted
	}
	return t.Current() != nil && (t.Halted || other.Halted || !other.MayMove()) && !other.Withdrawing()
}

// makeRoom returns what can be done about another train, for one that can go neither on nor back:
// one that runs the same way is stopped, so that it can set back, and one that stands in a station is turned.
func (p planner) makeRoom(t, other *state.Train) (Action, bool) {
	about := state.Detail{Train: other.Number, Place: other.At}
	if len(other.Legs) == 0 {
		turn := command.New("renumber", other.Number).With("to", string(other.Origin))
		action := Action{Command: turn, Form: true, Label: "turn-back", Detail: about}
		return action, t.Halted && other.At != other.Origin
	}
	stop := click(command.New("stop", other.Number), about)
	runsSameWay := other.Direction == t.Direction && other.Status == state.Running
	return stop, runsSameWay && p.try(stop.Command).Outcome == state.OK
}

// aboutTrack are the codes of the obstacles that another train causes by where it is or may go.
var aboutTrack = []string{
	reason.Opposing.Code(), reason.TrackHeld.Code(), reason.Entering.Code(), reason.MeetNeeded.Code(),
}

func (p planner) canGoOn(t *state.Train) bool {
	if p.ToBeStopped(t) || t.Withdrawing() {
		return true
	}
	ways := p.waysOn(t)
	return t.Status != state.Disabled && ways != nil && isReady(p.obtain(ways))
}

func hasUnused(t *state.Train) bool { return len(t.Legs) > 0 && t.Legs[len(t.Legs)-1].Left == 0 }

func withdrawal(t *state.Train) Action {
	return Action{
		Command: command.New("withdraw", t.Number), Label: "withdraw-unused", Detail: state.Detail{Train: t.Number},
	}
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
	waitsAtSignal := t.Status == state.AtSignal && t.Seen == leg.To
	if waitsAtSignal && leg.Authority != state.None && !t.Halted {
		return []Action{towards(leg.From, "recover-back")}
	}
	return []Action{towards(leg.To, "recover-on"), towards(leg.From, "recover-back")}
}

func isReady(task Task) bool { return task.Urgency == Ready }
