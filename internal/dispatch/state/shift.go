package state

import (
	"mehet/internal/base/slice"
	"mehet/internal/line"
)

// A Shift is who holds a desk, and how far a handover has got.
type Shift struct {
	Desk   line.DeskID
	Holder string `json:",omitempty"`
	// Relief is the person taking over, and Accepted the open items they have accepted.
	Relief   string     `json:",omitempty"`
	Accepted []OpenItem `json:",omitempty"`
	// Reason is why the relief is taking over without the holder.
	Reason string `json:",omitempty"`
	// Heard is the name that the desk last gave on the phone, at HeardAt.
	Heard   string  `json:",omitempty"`
	HeardAt Instant `json:",omitempty"`
}

func (shift Shift) relievedBy(relief, why string) Shift {
	shift.Relief, shift.Reason, shift.Accepted = relief, why, nil
	return shift
}

// HandoverBegun is a relief come to take over a desk.
type HandoverBegun struct {
	Desk   line.DeskID `json:"desk"`
	Relief string      `json:"relief"`
	// Reason is set for a takeover without the holder.
	Reason string `json:"reason,omitempty"`
}

// Accepted is one open item accepted by the relief.
type Accepted struct {
	Desk     line.DeskID `json:"desk"`
	OpenItem OpenItem    `json:"matter"`
}

// DeskTaken is a person taking a desk, with all that was open.
type DeskTaken struct {
	Desk      line.DeskID `json:"desk"`
	From      string      `json:"from,omitempty"`
	Holder    string      `json:"holder"`
	OpenItems []OpenItem  `json:"matters,omitempty"`
	// Reason is set for a takeover without the holder.
	Reason string `json:"reason,omitempty"`
}

// DeskLeft is the holder going off duty with no relief, and what was open then.
type DeskLeft struct {
	Desk      line.DeskID `json:"desk"`
	Holder    string      `json:"holder"`
	OpenItems []OpenItem  `json:"matters,omitempty"`
}

// ShiftAt returns a desk's shift; an empty one if nobody has taken the desk.
func (s *State) ShiftAt(desk line.DeskID) Shift {
	shift, _ := slice.Find(s.Shifts, func(shift Shift) bool { return shift.Desk == desk })
	shift.Desk = desk
	return shift
}

func (s *State) setShift(shift Shift) {
	s.Shifts = slice.With(slice.Without(s.Shifts, func(other Shift) bool { return other.Desk == shift.Desk }), shift)
}

func (e *HandoverBegun) apply(s *State, _ Entry) {
	s.setShift(s.ShiftAt(e.Desk).relievedBy(e.Relief, e.Reason))
}

func (e *Accepted) apply(s *State, _ Entry) {
	shift := s.ShiftAt(e.Desk)
	shift.Accepted = slice.With(shift.Accepted, e.OpenItem)
	s.setShift(shift)
}

func (e *DeskTaken) apply(s *State, _ Entry) { s.setShift(Shift{Desk: e.Desk, Holder: e.Holder}) }

func (e *DeskLeft) apply(s *State, _ Entry) { s.setShift(Shift{Desk: e.Desk}) }

func (e *HandoverBegun) undo(s *State, _ *Struck, _ Entry) {
	if shift := s.ShiftAt(e.Desk); shift.Relief == e.Relief {
		s.setShift(shift.relievedBy("", ""))
	}
}
