package engine

import (
	"mehet/internal/line"
	"mehet/internal/reason"
)

// Staffing is a dispatcher on site at a place that is normally worked from afar.
type Staffing struct {
	Place  line.PlaceID `json:"place"`
	Person string       `json:"person"`
	// Local is set while the interlocking is worked from there.
	Local bool `json:"local,omitempty"`
}

// Staffed is a dispatcher come on site.
type Staffed struct{ Staffing }

// Unstaffed is the end of that duty.
type Unstaffed struct{ Staffing }

// ModeSwitched is the interlocking handed to or back from the dispatcher on site.
type ModeSwitched struct{ Staffing }

// VisibilityChanged is fog come or gone.
type VisibilityChanged struct {
	Poor bool `json:"poor"`
}

// Recorded is a report that is about no train's movement, or a free entry in the register.
type Recorded struct {
	// Kind is empty for a free entry.
	Kind   string       `json:"kind,omitempty"`
	Place  line.PlaceID `json:"place,omitempty"`
	Person string       `json:"person,omitempty"`
	Text   string       `json:"text,omitempty"`
}

const trackPassable = "track-passable"

func (st Staffing) samePlace(other Staffing) bool { return st.Place == other.Place }

func (e *Staffed) apply(s *State, _ Entry) {
	s.Staffing = with(without(s.Staffing, e.samePlace), e.Staffing)
}

func (e *Unstaffed) apply(s *State, _ Entry) { s.Staffing = without(s.Staffing, e.samePlace) }

func (e *ModeSwitched) apply(s *State, _ Entry) {
	s.Staffing = edited(s.Staffing, e.samePlace, func(st *Staffing) { st.Local = e.Local })
}

func (e *VisibilityChanged) apply(s *State, _ Entry) { s.PoorVisibility = e.Poor }

func (e *Recorded) apply(s *State, entry Entry) {
	if e.Kind == trackPassable {
		s.TrackReport = entry.At
	}
}

// StaffAt returns the dispatcher on site at a place, if there is one.
func (s *State) StaffAt(place line.PlaceID) (Staffing, bool) {
	return find(s.Staffing, Staffing{Place: place}.samePlace)
}

func staff(d *decision) {
	staffing, _ := d.StaffAt(line.PlaceID(d.cmd.Subject(0)))
	staffing.Place, staffing.Person = line.PlaceID(d.cmd.Subject(0)), d.cmd.Text("name")
	d.emit(&Staffed{staffing})
}

func (d *decision) onSite() (Staffing, bool) {
	staffing, staffed := d.StaffAt(line.PlaceID(d.cmd.Subject(0)))
	if !staffed {
		d.refuse(because(reason.NotStaffed, Detail{Place: line.PlaceID(d.cmd.Subject(0))}))
	}
	return staffing, staffed
}

// unstaff is refused where it would merge sections with a train in each.
func unstaff(d *decision) {
	staffing, staffed := d.onSite()
	if !staffed {
		return
	}
	d.emit(&Unstaffed{staffing})
	for _, clash := range d.newClashes() {
		d.refuse(because(reason.NotClear, clash.Detail))
	}
}

func localMode(d *decision) {
	if staffing, staffed := d.onSite(); staffed {
		staffing.Local = d.cmd.Subject(1) == "on"
		d.emit(&ModeSwitched{staffing})
	}
}

// visibility has the trains rung that are admitted to an occupied track when the fog comes.
func visibility(d *decision) {
	d.emit(&VisibilityChanged{d.cmd.Subject(0) == "poor"})
	for _, t := range d.Trains {
		for _, leg := range t.Legs {
			m := &Move{Train: t, Route: d.Line.Route(leg.From, leg.To), Had: leg, Leg: leg, Extent: leg.Authority, convoy: numbersOf(d.members(leg.Convoy))}
			if d.PoorVisibility && len(trackFree(d.State, m)) > 0 {
				d.orderToStop(t)
			}
		}
	}
}

func record(d *decision) {
	event := &Recorded{d.cmd.Subject(0), d.cmd.Place("at"), d.cmd.Text("name"), d.cmd.Text("text")}
	if event.Kind == trackPassable && !d.require("name") {
		return
	}
	d.emit(event)
	d.trigger(line.Trigger(event.Kind), situation{place: event.Place}, Detail{Place: event.Place, Person: event.Person, Text: event.Text})
}

func note(d *decision) { d.emit(&Recorded{Text: d.cmd.Text("text")}) }
