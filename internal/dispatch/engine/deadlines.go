package engine

import (
	"slices"

	"mehet/internal/dispatch/reason"
	"mehet/internal/dispatch/rules"
	"mehet/internal/dispatch/state"
)

// watch sounds the alarm, once, for everything long overdue, brings in the timetable's next
// trains, and lets those lapse that nobody has worked. With nothing to do it records nothing.
func watch(d *decision) {
	waiting := d.Copying(d.now())
	if !waiting {
		d.soundOverdue()
	}
	if d.Timetable == nil {
		return
	}
	// Trains that come in by themselves are not what "strike last" means.
	quiet := len(d.entry.Events) == 0
	if !waiting {
		d.lapse()
	}
	d.bringIn(d.now() + Lookahead)
	if quiet && len(d.entry.Events) > 0 {
		watched := &state.Watched{Waiting: waiting}
		d.Record(watched, d.entry)
		d.entry.Events = slices.Insert(d.entry.Events, 0, state.Event(watched))
	}
}

func (d *decision) soundOverdue() {
	for _, duty := range rules.Overdue(d.before, d.now()) {
		at := duty.Due + state.Minutes(d.Line.Settings.Alarm)
		isActive := slices.ContainsFunc(d.Alarms, func(alarm state.ActiveAlarm) bool {
			return alarm.Reason == reason.Overdue && alarm.Detail == duty.Detail
		})
		if at > d.before.Watched && at <= d.now() && !isActive {
			if len(d.entry.Events) == 0 {
				d.emit(&state.Watched{})
			}
			d.alarm(state.Because(reason.Overdue, duty.Detail))
		}
	}
}

// clockFault sounds the alarm for a clock that cannot be trusted. Deadlines are then watched from the time
// that it shows now. Otherwise a clock that was ahead would keep them silent until that time came.
func clockFault(d *decision) {
	watch(d)
	if len(d.entry.Events) == 0 {
		d.emit(&state.Watched{})
	}
	why := reason.Reason(reason.ClockBack.Code() + "/" + d.cmd.Subject(0))
	d.alarm(state.Because(why, state.Detail{Amount: d.cmd.Number("minutes")}))
}
