// Package state is what is stored of a line: its events, and the State that they lead to.
// It checks no rule, so that history cannot depend on today's rules.
package state

import (
	"mehet/internal/line"
)

// An Entry is what one accepted command adds to history.
type Entry struct {
	Number int64
	// At is when it happened, which may be before it was Recorded.
	At, Recorded Instant

	Events []Event
	// Desk gave the command, if any one did.
	Desk line.DeskID
}

// Outcome is the verdict on a command.
type Outcome string

// The outcomes. OK and Alarm change the state; Refused and Error do not.
const (
	OK      Outcome = "ok"
	Alarm   Outcome = "alarm"
	Refused Outcome = "refused"
	Error   Outcome = "error"
)

// Apply returns the state after an entry. It checks no rule, so that no later
// change of rules can reject history. It never changes s.
func Apply(s *State, entry Entry) *State {
	next := *s
	next.Begin(entry)
	for _, event := range entry.Events {
		event.apply(&next, entry)
	}
	next.End(entry)
	return &next
}

// Begin notes an entry before its events are recorded.
func (s *State) Begin(entry Entry) {
	if s.Began == 0 {
		s.Began = entry.At
	}
}

// End remembers the entry as the one that "strike last" means, unless it is
// what a person does on noticing a mistake, or came from a crew's page.
func (s *State) End(entry Entry) {
	s.lapseCrewReports(entry)
	s.noteCopying(entry)
	if len(entry.Events) == 0 {
		return
	}
	switch entry.Events[0].(type) {
	case *Acknowledged, *Watched, *Struck, *CrewSent, *CrewReported, *OrderAcknowledged:
	default:
		s.LastEntry = entry.Number
	}
}

// Record applies one event of an entry to a state that is still being worked out, and that nobody else has seen.
func (s *State) Record(event Event, entry Entry) { event.apply(s, entry) }
