package state

import (
	"slices"

	"mehet/internal/base/slice"
	"mehet/internal/line"
)

// A Duty is something that a dispatcher must do by a deadline.
type Duty struct {
	// ID is 0 for a duty that follows from the state, and ends when the state changes.
	ID     int           `json:"id,omitempty"`
	Kind   line.DutyKind `json:"kind"`
	Clause string        `json:"clause,omitempty"`
	Due    Instant       `json:"due"`
	// Fact, if set, ends the duty when it is confirmed of the train.
	Fact  line.Fact `json:"fact,omitempty"`
	Entry int64     `json:"entry,omitempty"`
	// Desk raised it, and so has to do it, where people sign in.
	Desk line.DeskID `json:"desk,omitempty"`
	// OpenLine is set if it tells of a train that is brought off the open line, and so leaves no station.
	OpenLine bool `json:"open_line,omitempty"`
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
	// An order to stop replaces one that a grant has overtaken.
	overtaken := func(old Duty) bool {
		bothStop := e.Kind == line.StopTrain && old.Kind == line.StopTrain
		return bothStop && old.Train == e.Train && old.Place == e.Place
	}
	s.LastDuty, s.Raised = e.ID, slice.With(slice.Without(s.Raised, overtaken), e.Duty)
	s.haltFor(e.Duty, 0)
}

func (e *DutyDone) apply(s *State, entry Entry) {
	s.Raised = slice.Without(s.Raised, func(duty Duty) bool { return duty.ID == e.ID })
	s.haltFor(e.Duty, entry.At) // The order may have been spoken after a later authority.
}

func (e *DutyDone) undo(s *State, _ *Struck, _ Entry) {
	s.Raised = slice.With(s.Raised, e.Duty)
	s.haltFor(e.Duty, 0)
}

// haltFor marks the train, or the shunting, that an order to stop is for. Heard is 0 until the order has reached it.
func (s *State) haltFor(duty Duty, heard Instant) {
	if duty.Kind == line.StopTrain {
		s.Change(duty.Train, func(t *Train) { t.Halted, t.Heard = true, heard })
		s.Releases = slice.Edited(s.Releases, duty.Stops, func(r *Release) { r.Halted, r.Heard = true, heard != 0 })
	}
}

// Stops reports whether a duty is the order to stop a shunting movement.
func (duty Duty) Stops(r Release) bool {
	// Shunting without a train is known by its place.
	sameMovement := r.Train == duty.Train && (duty.Train != "" || r.Place == duty.Place)
	return duty.Kind == line.StopTrain && r.Purpose == ForShunting && sameMovement
}

// ToBeStopped reports whether a train's crew has yet to be rung and told to stop.
func (s *State) ToBeStopped(t *Train) bool {
	return slices.ContainsFunc(s.Raised, func(duty Duty) bool {
		return duty.Kind == line.StopTrain && duty.Train == t.Number
	})
}

func (*Said) apply(*State, Entry) {}
