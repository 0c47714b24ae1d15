package engine

import (
	"strconv"

	"mehet/internal/dispatch/reason"
	"mehet/internal/dispatch/rules"
	"mehet/internal/dispatch/state"
)

func (d *decision) alarm(finding state.Finding) {
	finding = d.cite(finding)
	d.alarms = append(d.alarms, finding)
	d.emit(&state.AlarmRaised{ActiveAlarm: state.ActiveAlarm{ID: d.LastAlarm + 1, Since: d.now(), Finding: finding}})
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

// emergency holds the line. The guard then stops all that may move.
func emergency(d *decision) {
	d.emit(&state.EmergencySet{On: true, Reason: d.cmd.Text("reason")})
	trains := rules.InDanger(d.State)
	d.alarm(state.Because(reason.EmergencyRaised, state.Detail{Text: joined(state.NumbersOf(trains))}))
	for _, t := range trains { // In the order in which they are to be rung.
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
