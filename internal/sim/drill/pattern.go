package drill

import (
	"slices"

	"mehet/internal/dispatch/command"
	"mehet/internal/dispatch/state"
	"mehet/internal/journal"
)

// fits reports whether a command says all that a pattern does. It may say more, but it may
// not add a limit or be only a proposal, because those change what the command does.
// Names and phone numbers can be spelt in many ways, and are not compared.
func fits(pattern, cmd command.Command) bool {
	sameLimit := pattern.Text("limit") == cmd.Text("limit")
	sameProposing := pattern.Yes(command.ProposeKey) == cmd.Yes(command.ProposeKey)
	if pattern.Verb != cmd.Verb || !sameLimit || !sameProposing {
		return false
	}
	for _, subject := range pattern.Subjects {
		same := func(other command.Subject) bool { return other.Value == subject.Value }
		if !slices.ContainsFunc(cmd.Subjects, same) {
			return false
		}
	}
	return !slices.ContainsFunc(pattern.Pairs, func(pair command.Pair) bool {
		return pair.Key != "name" && pair.Key != "phone" && !slices.Contains(cmd.Pairs, pair)
	})
}

// An entry is a record since the start, with its command read.
type entry struct {
	*journal.Record
	cmd command.Command
	// unheeding is set for an authority given after the crew had rung to say that it had left, with that unrecorded.
	unheeding bool
}

func (e entry) accepted() bool { return e.Outcome == state.OK || e.Outcome == state.Alarm }

// done reports whether a command that fits a pattern has been accepted since the start, and not struck out.
func (r *Run) done(pattern string) bool {
	wanted, strikes := r.Drill.patterns[pattern], r.Running.View().State.Strikes
	return slices.ContainsFunc(r.entries, func(e entry) bool {
		strikesIt := func(s state.Strike) bool { return s.Entry == e.Number }
		return e.accepted() && fits(wanted, e.cmd) && !slices.ContainsFunc(strikes, strikesIt)
	})
}

func (r *Run) reached() bool {
	goal := r.Drill.Goal.Done
	return len(goal) > 0 && !slices.ContainsFunc(goal, func(pattern string) bool { return !r.done(pattern) })
}

// Hint returns the position of the hint to show, or -1 once all their steps are done. It is the one after
// the furthest step done, so that a step left out does not hold the guide up; at the end, the last one left out.
func (r *Run) Hint() int {
	shown := -1
	for i, hint := range slices.Backward(r.Drill.Hints) {
		if !r.done(hint.Until) {
			shown = i
		} else if shown >= 0 {
			break
		}
	}
	return shown
}
