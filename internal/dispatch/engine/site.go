package engine

import (
	"slices"

	"mehet/internal/dispatch/reason"
	"mehet/internal/dispatch/rules"
	"mehet/internal/dispatch/state"
	"mehet/internal/line"
)

func staff(d *decision) {
	staffing, _ := d.StaffAt(line.PlaceID(d.cmd.Subject(0)))
	staffing.Place, staffing.Person = line.PlaceID(d.cmd.Subject(0)), d.cmd.Text("name")
	d.emit(&state.Staffed{Staffing: staffing})
}

func (d *decision) onSite() (state.Staffing, bool) {
	staffing, staffed := d.StaffAt(line.PlaceID(d.cmd.Subject(0)))
	if !staffed {
		d.refuse(state.Because(reason.NotStaffed, state.Detail{Place: line.PlaceID(d.cmd.Subject(0))}))
	}
	return staffing, staffed
}

func unstaff(d *decision) {
	if staffing, staffed := d.onSite(); staffed {
		d.emit(&state.Unstaffed{Staffing: staffing})
	}
}

func localMode(d *decision) {
	if staffing, staffed := d.onSite(); staffed {
		staffing.Local = d.cmd.Subject(1) == "on"
		d.emit(&state.ModeSwitched{Staffing: staffing})
	}
}

func visibility(d *decision) { d.emit(&state.VisibilityChanged{Poor: d.cmd.Subject(0) == "poor"}) }

// dangerousReports may mean that the line is not safe to run over. Whether it is, only the dispatcher can judge.
var dangerousReports = []string{"accident", "fire", "intrusion"}

func record(d *decision) {
	event := &state.Recorded{
		Kind: d.cmd.Subject(0), Place: d.cmd.Place("at"), Person: d.cmd.Text("name"), Text: d.cmd.Text("text"),
	}
	if event.Kind == state.TrackPassable {
		event.Was = d.TrackReport
		if !d.require("name") {
			return
		}
	}
	d.emit(event)
	mayBeUnsafe := d.Emergency == 0 && slices.Contains(dangerousReports, event.Kind)
	if moving := rules.InDanger(d.State); mayBeUnsafe && len(moving) > 0 {
		d.notice(reason.NothingStopped, state.Detail{Text: joined(state.NumbersOf(moving))})
	}
	detail := state.Detail{Place: event.Place, Person: event.Person, Text: event.Text}
	d.trigger(line.Trigger(event.Kind), state.Situation{Place: event.Place}, detail)
}

func note(d *decision) { d.emit(&state.Recorded{Text: d.cmd.Text("text")}) }
