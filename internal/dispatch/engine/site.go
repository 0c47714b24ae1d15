package engine

import (
	"mehet/internal/dispatch/rules"
	"mehet/internal/dispatch/state"
	"mehet/internal/line"
	"mehet/internal/reason"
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

// unstaff is refused where it would merge sections with a train in each.
func unstaff(d *decision) {
	staffing, staffed := d.onSite()
	if !staffed {
		return
	}
	d.emit(&state.Unstaffed{Staffing: staffing})
	for _, clash := range d.newClashes() {
		d.refuse(state.Because(reason.NotClear, clash.Detail))
	}
}

func localMode(d *decision) {
	if staffing, staffed := d.onSite(); staffed {
		staffing.Local = d.cmd.Subject(1) == "on"
		d.emit(&state.ModeSwitched{Staffing: staffing})
	}
}

// visibility has the trains rung that are admitted to an occupied track when the fog comes.
func visibility(d *decision) {
	d.emit(&state.VisibilityChanged{Poor: d.cmd.Subject(0) == "poor"})
	for _, t := range d.Trains {
		for _, leg := range t.Legs {
			m := &rules.Move{Train: t, Route: d.Line.Route(leg.From, leg.To), Had: leg, Leg: leg, Extent: leg.Authority, Convoy: state.NumbersOf(d.Members(leg.Convoy))}
			if d.PoorVisibility && len(rules.TrackFree(d.State, m)) > 0 {
				d.orderToStop(t)
			}
		}
	}
}

func record(d *decision) {
	event := &state.Recorded{Kind: d.cmd.Subject(0), Place: d.cmd.Place("at"), Person: d.cmd.Text("name"), Text: d.cmd.Text("text")}
	if event.Kind == state.TrackPassable && !d.require("name") {
		return
	}
	d.emit(event)
	d.trigger(line.Trigger(event.Kind), state.Situation{Place: event.Place}, state.Detail{Place: event.Place, Person: event.Person, Text: event.Text})
}

func note(d *decision) { d.emit(&state.Recorded{Text: d.cmd.Text("text")}) }
