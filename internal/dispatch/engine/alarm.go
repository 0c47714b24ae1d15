package engine

import (
	"slices"
	"strconv"

	"mehet/internal/dispatch/state"
	"mehet/internal/reason"
	"mehet/internal/slice"
)

func (d *decision) alarm(finding state.Finding) {
	finding = d.cite(finding)
	d.alarms = append(d.alarms, finding)
	d.emit(&state.AlarmRaised{Sounding: state.Sounding{ID: d.LastAlarm + 1, Since: d.now(), Finding: finding}})
}

// newClashes returns the clashes that this command has brought about.
func (d *decision) newClashes() []state.Finding {
	clashes := d.Clashes()
	if len(clashes) == 0 {
		return nil
	}
	known := d.before.Clashes()
	return slice.Without(clashes, func(clash state.Finding) bool { return slices.ContainsFunc(known, clash.SameClash) })
}

func (d *decision) raiseClashes() {
	for _, clash := range d.newClashes() {
		d.alarm(clash)
		t, other := d.Train(clash.Train), d.Train(clash.Other)
		d.orderToStop(t)
		if other != nil && other.Direction != t.Direction {
			d.orderToStop(other)
		}
	}
}

// acknowledge takes one alarm's number, or silences all.
func acknowledge(d *decision) {
	event := &state.Acknowledged{}
	for _, alarm := range d.Alarms {
		if word := d.cmd.Subject(0); word == "" || word == strconv.Itoa(alarm.ID) {
			event.IDs = append(event.IDs, alarm.ID)
		}
	}
	if event.IDs == nil {
		d.refuse(state.Because(reason.NothingOpen, state.Detail{Text: d.cmd.String()}))
		return
	}
	d.emit(event)
}

func emergency(d *decision) {
	d.emit(&state.EmergencySet{On: true, Reason: d.cmd.Text("reason")})
	trains := d.InDanger()
	d.alarm(state.Because(reason.EmergencyRaised, state.Detail{Text: joined(state.NumbersOf(trains))}))
	for _, t := range trains {
		d.orderToStop(t)
	}
}

func endEmergency(d *decision) {
	if d.Emergency == 0 {
		d.refuse(state.Because(reason.NothingOpen, state.Detail{Text: d.cmd.Verb}))
		return
	}
	d.emit(&state.EmergencySet{On: false, Reason: d.cmd.Text("reason")})
}
