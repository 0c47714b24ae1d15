package state

import (
	"slices"

	"mehet/internal/line"
	"mehet/internal/slice"
)

// DutyKind is the id of the rule that asks for a duty, or one of the general kinds.
type DutyKind string

// The general duties that are raised, and stay until marked done.
const (
	StopTrain    DutyKind = "stop-train"
	TellOfRescue DutyKind = "tell-of-rescue"
)

// A Duty is something that a dispatcher must do by a deadline.
type Duty struct {
	// ID is 0 for a duty that follows from the state, and ends when the state changes.
	ID     int      `json:"id,omitempty"`
	Kind   DutyKind `json:"kind"`
	Clause string   `json:"clause,omitempty"`
	Due    Instant  `json:"due"`
	// Fact, if set, ends the duty when it is confirmed of the train.
	Fact  line.Fact `json:"fact,omitempty"`
	Entry int64     `json:"entry,omitempty"`
	// Desk raised it, and so has to do it, where people sign in.
	Desk line.DeskID `json:"desk,omitempty"`
	Detail
}

// DutyRaised is a new duty.
type DutyRaised struct{ Duty }

// DutyDone is a duty carried out.
type DutyDone struct {
	Duty
	// By is who took the message.
	By string `json:"by,omitempty"`
}

// Said is further words that a local rule prescribes.
type Said struct {
	Formula string `json:"formula"`
	Clause  string `json:"clause,omitempty"`
	ByCrew  bool   `json:"by_crew,omitempty"`
	Detail
}

func (e *DutyRaised) apply(s *State, _ Entry) {
	s.LastDuty, s.Raised = e.ID, slice.With(s.Raised, e.Duty)
	s.haltFor(e.Duty)
}

func (e *DutyDone) apply(s *State, _ Entry) {
	s.Raised = slice.Without(s.Raised, func(duty Duty) bool { return duty.ID == e.ID })
	s.haltFor(e.Duty) // The order may have been spoken after a later authority.
}

func (s *State) haltFor(duty Duty) {
	if duty.Kind == StopTrain {
		s.Change(duty.Train, func(t *Train) { t.Halted = true })
	}
}

// ToBeStopped reports whether a train's crew has yet to be rung and told to stop.
func (s *State) ToBeStopped(t *Train) bool {
	return slices.ContainsFunc(s.Raised, func(duty Duty) bool { return duty.Kind == StopTrain && duty.Train == t.Number })
}

func (*Said) apply(*State, Entry) {}
