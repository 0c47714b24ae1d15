package engine

import (
	"mehet/internal/dispatch/command"
)

// deskVerbs declares the verbs about the desk itself and its books.
func deskVerbs() []*Verb {
	return []*Verb{
		{
			Verb:   command.Define("report", "jelentés", "line place", "at name text", command.Among("report", "track-passable track-state accident fire intrusion sealed-phone lost-key white-light")),
			Effect: Records, handle: record, owners: anyDesk,
		},
		{
			Verb:   command.Define("note", "bejegyzés", "line", "text!"),
			Effect: Records, handle: note, owners: anyDesk,
		},
		{
			Verb:   command.Define("strike", "áthúz", "line", "reason! train", command.One("entry", command.Word)),
			Effect: Records, handle: strike, owners: anyDesk, aboutVehicles: true,
		},
		{
			Verb:   command.Define("take-desk", "szolgálat", "", "name desk"),
			Effect: Records, handle: takeDesk, owners: anyDesk, offDuty: true,
		},
		{
			Verb:   command.Define("handover", "átadás", "line", "name! desk"),
			Effect: Records, handle: handover, owners: anyDesk,
		},
		{
			Verb:   command.Define("takeover", "kényszerátvétel", "", "reason! name desk"),
			Effect: Records, handle: takeover, owners: anyDesk, offDuty: true,
		},
		{
			Verb:   command.Define("leave-desk", "szolgálat-vége", "line", "desk"),
			Effect: Records, handle: leaveDesk, owners: anyDesk,
		},
		{
			Verb:   command.Define("sign", "aláír", "", "", command.Param{Name: "proposal", Type: command.Word}),
			Effect: Records, handle: sign, owners: anyDesk, offDuty: true,
		},
		{
			Verb:   command.Define("decline", "nem-írja-alá", "", "reason", command.Param{Name: "proposal", Type: command.Word}),
			Effect: Records, handle: decline, owners: anyDesk, offDuty: true,
		},
		{
			Verb:   command.Define("accept", "átvesz", "", "desk", command.One("matter", command.Word)),
			Effect: Records, handle: accept, owners: anyDesk, offDuty: true,
		},
		{
			Verb:   command.Define("done", "kész", "", "name", command.One("duty", command.Word)),
			Effect: Records, handle: done, owners: desksOfDuty,
		},
		{
			Verb:   command.Define("ack", "nyugtáz", "", "", command.Param{Name: "alarm", Type: command.Word}),
			Effect: Records, handle: acknowledge, owners: anyDesk,
		},
		{
			Verb:   command.Define("emergency", "vészhelyzet", "", "reason"),
			Effect: Records, handle: emergency, owners: anyDesk, offDuty: true,
		},
		{
			Verb:   command.Define("end-emergency", "vészhelyzet-vége", "", "reason!"),
			Effect: Records, handle: endEmergency, owners: anyDesk,
		},
		{
			Verb:   command.Define("adopt-line", "vonalfájl", "", "reason"),
			Effect: Chooses, handle: adoptLine, owners: anyDesk,
		},
		{
			Verb:   command.Define("load-timetable", "menetrend", "", ""),
			Effect: Records, handle: loadTimetable, owners: anyDesk, offDuty: true,
		},
		{
			Verb:   command.Define("watch", "figyel", "", ""),
			Effect: Records, handle: watch, owners: anyDesk,
		},
		{
			Verb:   command.Define("clock-fault", "órahiba", "", "minutes!", command.Among("way", "forward back apart")),
			Effect: Records, handle: clockFault, owners: anyDesk,
		},
	}
}
