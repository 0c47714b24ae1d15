package engine

import (
	"cmp"
	"slices"

	"mehet/internal/command"
	"mehet/internal/line"
	"mehet/internal/reason"
	"mehet/internal/spelling"
)

// A Shift is who holds a desk, and how far a handover has got.
type Shift struct {
	Desk   line.DeskID
	Holder string `json:",omitempty"`
	// Relief is the person taking over, and Accepted the matters they have accepted.
	Relief   string   `json:",omitempty"`
	Accepted []string `json:",omitempty"`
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

// Accepted is one matter accepted by the relief.
type Accepted struct {
	Desk   line.DeskID `json:"desk"`
	Matter Matter      `json:"matter"`
}

// DeskTaken is a person taking a desk, with all that was open.
type DeskTaken struct {
	Desk    line.DeskID `json:"desk"`
	From    string      `json:"from,omitempty"`
	Holder  string      `json:"holder"`
	Matters []Matter    `json:"matters,omitempty"`
	// Reason is set for a takeover without the holder.
	Reason string `json:"reason,omitempty"`
}

// DeskLeft is the holder going off duty with no relief, and what was open then.
type DeskLeft struct {
	Desk    line.DeskID `json:"desk"`
	Holder  string      `json:"holder"`
	Matters []Matter    `json:"matters,omitempty"`
}

// ShiftAt returns a desk's shift; an empty one if nobody has taken the desk.
func (s *State) ShiftAt(desk line.DeskID) Shift {
	shift, _ := find(s.Shifts, func(shift Shift) bool { return shift.Desk == desk })
	shift.Desk = desk
	return shift
}

func (s *State) setShift(shift Shift) {
	s.Shifts = with(without(s.Shifts, func(other Shift) bool { return other.Desk == shift.Desk }), shift)
}

func (e *HandoverBegun) apply(s *State, _ Entry) {
	s.setShift(s.ShiftAt(e.Desk).relievedBy(e.Relief, e.Reason))
}

func (e *Accepted) apply(s *State, _ Entry) {
	shift := s.ShiftAt(e.Desk)
	shift.Accepted = with(shift.Accepted, e.Matter.Key())
	s.setShift(shift)
}

func (e *DeskTaken) apply(s *State, _ Entry) { s.setShift(Shift{Desk: e.Desk, Holder: e.Holder}) }

func (e *DeskLeft) apply(s *State, _ Entry) { s.setShift(Shift{Desk: e.Desk}) }

// Unaccepted returns what the relief at a desk has yet to accept.
func (s *State) Unaccepted(shift Shift) []Matter {
	return without(s.Matters(), func(m Matter) bool { return slices.Contains(shift.Accepted, m.Key()) })
}

// shift returns the shift of the desk that the command names, comes from, or else of the first.
func (d *decision) shift() (Shift, bool) {
	desk := cmp.Or(line.DeskID(d.cmd.Text("desk")), d.request.Desk, d.Line.Desks[0].ID)
	if d.Line.Desk(desk) == nil {
		return Shift{}, d.fail(command.UnknownParty, string(desk), string(d.Line.Desks[0].ID))
	}
	return d.ShiftAt(desk), true
}

// unexamined keeps a person without a valid exam from working the line.
func (d *decision) unexamined() []Finding {
	if caller := d.request.Caller; caller != nil && !caller.Examined {
		return only(because(reason.NoExam, Detail{Person: caller.Name}))
	}
	return nil
}

// comer returns who has come to take the desk. A person who has signed in does so under no other name.
func (d *decision) comer() string {
	caller := d.request.Caller
	if caller == nil {
		return d.cmd.Text("name")
	}
	if d.cmd.Has("name") && !spelling.Same(d.cmd.Text("name"), caller.Name) {
		d.refuse(because(reason.OtherName, Detail{Person: caller.Name}))
	}
	d.refuse(d.unexamined()...)
	return caller.Name
}

func handover(d *decision) {
	if shift, ok := d.shift(); ok {
		d.emit(&HandoverBegun{Desk: shift.Desk, Relief: d.cmd.Text("name")})
	}
}

// takeover begins a handover that the holder has not offered. Each matter is still accepted one by one.
func takeover(d *decision) {
	if shift, ok := d.shift(); ok && (d.request.Caller != nil || d.require("name")) {
		d.emit(&HandoverBegun{shift.Desk, d.comer(), d.cmd.Text("reason")})
	}
}

func accept(d *decision) {
	shift, ok := d.shift()
	if !ok {
		return
	}
	matter, open := find(d.Unaccepted(shift), func(m Matter) bool { return spelling.Same(m.Key(), d.cmd.Subject(0)) })
	switch caller := d.request.Caller; {
	case !open || shift.Relief == "":
		d.refuse(because(reason.NothingOpen, Detail{Text: d.cmd.String()}))
	case caller != nil && !spelling.Same(caller.Name, shift.Relief):
		d.refuse(because(reason.NotRelief, Detail{Person: shift.Relief}))
	default:
		d.emit(&Accepted{shift.Desk, matter})
	}
}

func takeDesk(d *decision) {
	shift, ok := d.shift()
	if !ok {
		return
	}
	name := d.comer()
	relieves := shift.Relief != "" && (name == "" || spelling.Same(name, shift.Relief))
	switch {
	case relieves:
		for _, matter := range d.Unaccepted(shift) {
			d.refuse(matter.obstacle(reason.HandoverOpen))
		}
		if d.request.Caller == nil {
			name = shift.Relief
		}
		d.emit(&DeskTaken{shift.Desk, shift.Holder, name, d.Matters(), shift.Reason})
	case shift.Holder != "" || shift.Relief != "" && d.request.Caller == nil:
		d.refuse(because(reason.DeskHeld, Detail{Person: cmp.Or(shift.Holder, shift.Relief)}))
	case d.request.Caller != nil && len(d.Matters()) > 0: // Nobody hands these over, yet they are accepted all the same.
		d.emit(&HandoverBegun{Desk: shift.Desk, Relief: name})
		d.notice(reason.MattersOpen, Detail{})
	case name != "" || d.require("name"):
		d.emit(&DeskTaken{Desk: shift.Desk, Holder: name})
	}
}

func leaveDesk(d *decision) {
	if shift, ok := d.shift(); ok && shift.Holder == "" {
		d.refuse(because(reason.NothingOpen, Detail{Text: d.cmd.Verb}))
	} else if ok {
		d.emit(&DeskLeft{shift.Desk, shift.Holder, d.Matters()})
	}
}
