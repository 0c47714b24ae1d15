package engine

import (
	"cmp"

	"mehet/internal/base/slice"
	"mehet/internal/base/spelling"
	"mehet/internal/dispatch/command"
	"mehet/internal/dispatch/reason"
	"mehet/internal/dispatch/rules"
	"mehet/internal/dispatch/state"
	"mehet/internal/line"
)

// shift returns the shift of the desk that the command names, comes from, or else of the first.
func (d *decision) shift() (state.Shift, bool) {
	desk := cmp.Or(line.DeskID(d.cmd.Text("desk")), d.request.Desk, d.Line.Desks[0].ID)
	if d.Line.Desk(desk) == nil {
		return state.Shift{}, d.fail(command.UnknownParty, string(desk), string(d.Line.Desks[0].ID))
	}
	return d.ShiftAt(desk), true
}

// unexamined keeps a person without a valid exam from working the line.
func (d *decision) unexamined() []state.Finding {
	if caller := d.request.Caller; caller != nil && !caller.Examined {
		return state.Only(state.Because(reason.NoExam, state.Detail{Person: caller.Name}))
	}
	return nil
}

// newHolderName returns who has come to take the desk. A person who has signed in does so under no other name.
func (d *decision) newHolderName() string {
	caller := d.request.Caller
	if caller == nil {
		return d.cmd.Text("name")
	}
	if d.cmd.Has("name") && !spelling.Same(d.cmd.Text("name"), caller.Name) {
		d.refuse(state.Because(reason.OtherName, state.Detail{Person: caller.Name}))
	}
	d.refuse(d.unexamined()...)
	return caller.Name
}

func handover(d *decision) {
	if shift, ok := d.shift(); ok {
		d.emit(&state.HandoverBegun{Desk: shift.Desk, Relief: d.cmd.Text("name")})
	}
}

// takeover begins a handover that the holder has not offered. Each open item is still accepted one by one.
func takeover(d *decision) {
	if shift, ok := d.shift(); ok && (d.request.Caller != nil || d.require("name")) {
		d.emit(&state.HandoverBegun{Desk: shift.Desk, Relief: d.newHolderName(), Reason: d.cmd.Text("reason")})
	}
}

func accept(d *decision) {
	shift, ok := d.shift()
	if !ok {
		return
	}
	isNamed := func(m state.OpenItem) bool { return spelling.Same(m.Key(), d.cmd.Subject(0)) }
	item, open := slice.Find(rules.Unaccepted(d.State, shift), isNamed)
	switch caller := d.request.Caller; {
	case !open || shift.Relief == "":
		d.refuse(state.Because(reason.NothingOpen, state.Detail{Text: d.cmd.String()}))
	case caller != nil && !spelling.Same(caller.Name, shift.Relief):
		d.refuse(state.Because(reason.NotRelief, state.Detail{Person: shift.Relief}))
	default:
		d.emit(&state.Accepted{Desk: shift.Desk, OpenItem: item})
	}
}

func takeDesk(d *decision) {
	shift, ok := d.shift()
	if !ok {
		return
	}
	name := d.newHolderName()
	relieves := shift.Relief != "" && (name == "" || spelling.Same(name, shift.Relief))
	awaitsOtherRelief := shift.Relief != "" && d.request.Caller == nil
	switch {
	case relieves:
		for _, item := range rules.Unaccepted(d.State, shift) {
			d.refuse(item.Obstacle(reason.HandoverOpen))
		}
		if d.request.Caller == nil {
			name = shift.Relief
		}
		d.emit(&state.DeskTaken{
			Desk: shift.Desk, From: shift.Holder, Holder: name, OpenItems: rules.OpenItems(d.State),
			Reason: shift.Reason,
		})
	case shift.Holder != "" || awaitsOtherRelief:
		d.refuse(state.Because(reason.DeskHeld, state.Detail{Person: cmp.Or(shift.Holder, shift.Relief)}))
	case d.request.Caller != nil && len(rules.OpenItems(d.State)) > 0:
		// Nobody is there to hand the open items over, but they must still be accepted.
		d.emit(&state.HandoverBegun{Desk: shift.Desk, Relief: name})
		d.notice(reason.ItemsUnaccepted, state.Detail{})
	case name != "" || d.require("name"):
		d.emit(&state.DeskTaken{Desk: shift.Desk, Holder: name})
	}
}

func leaveDesk(d *decision) {
	if shift, ok := d.shift(); ok && shift.Holder == "" {
		d.refuse(state.Because(reason.NothingOpen, state.Detail{Text: d.cmd.Verb}))
	} else if ok {
		d.emit(&state.DeskLeft{Desk: shift.Desk, Holder: shift.Holder, OpenItems: rules.OpenItems(d.State)})
	}
}
