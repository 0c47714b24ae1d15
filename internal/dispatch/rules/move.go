// Package rules is the procedure that a grant must follow: check-ins, keys, orders, signatures
// and limits. It also works out what follows from a state: owed orders, duties and open items.
package rules

import (
	"mehet/internal/dispatch/command"
	"mehet/internal/dispatch/state"
	"mehet/internal/line"
)

// A Grant is the kind of permission or authority that a move asks for.
type Grant int

// The kinds of grant.
const (
	AsPermission Grant = 1 << iota
	AsAuthority
	AsRescue
	AsRecovery
)

// A Move is a grant for one train over one leg, before the rules have checked it.
type Move struct {
	Train *state.Train
	Route *line.Route
	// Had is what the train holds of the leg already, and Leg what it would hold.
	Had, Leg state.Leg
	Extent   state.Extent
	Now      state.Instant

	Grant   Grant
	Command command.Command
	// Fellows are the trains of the same exchange.
	Fellows []state.Number
	// Convoy holds the trains that it is coupled to, or is sent to fetch.
	Convoy []state.Number
}

// Enters reports whether the move takes the train into the station, not just to its signal.
func (m *Move) Enters() bool { return m.Extent == state.Into }

// Starts reports whether the move sends the train onto the leg. If not, it is
// out there already, and must be able to get off the line again.
func (m *Move) Starts() bool { return m.Had.Left == 0 }

// RunsThrough reports whether the train has yet to reach the start of the leg.
func (m *Move) RunsThrough() bool { return m.Had.Left == 0 && !m.Train.StandsAt(m.Leg.From) }

// AtSignal reports whether the train stands at the signal that the move ends at.
func (m *Move) AtSignal() bool { return m.Train.Status == state.AtSignal && m.Train.Seen == m.Leg.To }

// mayFollow reports whether the train on another leg to the same station may be in front.
// Where their order is not known, the one that stands at the signal is the first.
func (m *Move) mayFollow(other *state.Leg) bool {
	if bothOut := other.Left != 0 && m.Leg.Left != 0; bothOut && (other.OutOfTurn || m.Leg.OutOfTurn) {
		return !m.AtSignal()
	}
	return other.AheadOf(&m.Leg)
}

// Here returns the situation that the line's rules are matched against.
func (m *Move) Here() state.Situation { return state.Travelling(m.Train, m.Route) }

// Detail returns what a finding says of the move.
func (m *Move) Detail() state.Detail {
	return state.Detail{Train: m.Train.Number, From: m.Leg.From, Place: m.Leg.To}
}

// Against is the detail of an obstacle that another train causes.
func (m *Move) Against(other *state.Train) state.Detail {
	detail := m.Detail()
	detail.Other = other.Number
	return detail
}
