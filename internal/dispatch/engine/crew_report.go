package engine

import (
	"slices"

	"mehet/internal/base/slice"
	"mehet/internal/dispatch/reason"
	"mehet/internal/dispatch/state"
	"mehet/internal/line"
)

func crewReport(d *decision) {
	if kind := state.ReportKind(d.cmd.Subject(1)); kind == state.BrokeDown {
		d.crewReports(kind, "")
	} else if d.require("at") {
		d.crewReports(kind, d.cmd.Place("at"))
	}
}

func (d *decision) crewReports(kind state.ReportKind, place line.PlaceID) {
	t := d.train()
	r := state.CrewReport{Train: t.Number, Kind: kind, Place: place, At: d.now()}
	if kind == state.BrokeDown {
		r.Km = d.cmd.Text("km")
	}
	if !d.IsNews(r) {
		d.refuse(state.Because(reason.NoNews, state.Detail{Train: t.Number, Place: t.At}))
		return
	}
	again := slices.ContainsFunc(d.CrewReports, r.Replaces)
	d.emit(&state.CrewReported{CrewReport: r})
	if kind == state.BrokeDown && !again {
		d.alarm(state.Because(reason.CrewFailure, state.Detail{Train: t.Number, Km: r.Km, Phone: d.PhoneOf(t)}))
	}
}

func dismiss(d *decision) {
	t, kind := d.train(), state.ReportKind(d.cmd.Subject(1))
	isNamed := func(r state.CrewReport) bool { return r.Train == t.Number && r.Kind == kind }
	if r, open := slice.Find(d.CrewReports, isNamed); open {
		d.emit(&state.Dismissed{CrewReport: r})
	} else {
		d.refuse(state.Because(reason.NothingOpen, state.Detail{Text: d.cmd.String()}))
	}
}
