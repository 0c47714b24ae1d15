package engine

import (
	"mehet/internal/dispatch/command"
)

// deskVerbs declares the verbs about the desk itself and its books.
func deskVerbs() []*Verb {
	return []*Verb{
		{
			name: "report", alias: "jelentés", topics: "line place",
			subjects: []command.Param{command.Among("report",
				"track-passable track-state accident fire intrusion sealed-phone lost-key white-light")},
			keys:   "at name text",
			Effect: Records, handle: record, owners: anyDesk,
		},
		{
			name: "note", alias: "bejegyzés", topics: "line",
			keys:   "text!",
			Effect: Records, handle: note, owners: anyDesk,
			Harmless: "It is written into the register, and changes no state.",
		},
		{
			name: "strike", alias: "áthúz", topics: "line",
			subjects: []command.Param{command.One("entry", command.Word)}, keys: "reason! train",
			Effect: Records, handle: strike, owners: anyDesk,
			aboutVehicles: true,
		},
		{
			name: "take-desk", alias: "szolgálat",
			keys:   "name desk",
			Effect: Records, handle: takeDesk, owners: anyDesk,
			offDuty:  true,
			Harmless: whoSpeaks,
		},
		{
			name: "handover", alias: "átadás", topics: "line",
			keys:   "name! desk",
			Effect: Records, handle: handover, owners: anyDesk,
			Harmless: whoSpeaks,
			InNoBook: "The change of shift is booked when the relief takes the desk.",
		},
		{
			name: "takeover", alias: "kényszerátvétel",
			keys:   "reason! name desk",
			Effect: Records, handle: takeover, owners: anyDesk,
			offDuty:  true,
			Harmless: whoSpeaks,
			InNoBook: "The change of shift is booked when the relief takes the desk.",
		},
		{
			name: "leave-desk", alias: "szolgálat-vége", topics: "line",
			keys:   "desk",
			Effect: Records, handle: leaveDesk, owners: anyDesk,
			Harmless: whoSpeaks,
		},
		{
			name: "sign", alias: "aláír",
			subjects: []command.Param{{Name: "proposal", Type: command.Word}},
			Effect:   Records, handle: sign, owners: anyDesk,
			offDuty:  true,
			Harmless: whoSpeaks,
			InNoBook: "The signature is booked with the command that it is for.",
		},
		{
			name: "decline", alias: "nem-írja-alá",
			subjects: []command.Param{{Name: "proposal", Type: command.Word}}, keys: "reason",
			Effect: Records, handle: decline, owners: anyDesk,
			offDuty:  true,
			Harmless: whoSpeaks,
			InNoBook: "The proposal that it turns down is in none either.",
		},
		{
			name: "accept", alias: "átvesz",
			subjects: []command.Param{command.One("matter", command.Word)}, keys: "desk",
			Effect: Records, handle: accept, owners: anyDesk,
			offDuty:  true,
			Harmless: whoSpeaks,
			InNoBook: "The change of shift is booked when the relief takes the desk.",
		},
		{
			name: "done", alias: "kész",
			subjects: []command.Param{command.One("duty", command.Word)}, keys: "name",
			Effect: Records, handle: done, owners: desksOfDuty,
		},
		{
			name: "ack", alias: "nyugtáz",
			subjects: []command.Param{{Name: "alarm", Type: command.Word}},
			Effect:   Records, handle: acknowledge, owners: anyDesk,
			Harmless: "It silences an alarm. The hazard and the order to stop stay.",
			InNoBook: "It only silences an alarm, which is booked.",
		},
		{
			name: "emergency", alias: "vészhelyzet",
			keys:   "reason",
			Effect: Records, handle: emergency, owners: anyDesk,
			offDuty: true,
		},
		{
			name: "end-emergency", alias: "vészhelyzet-vége",
			keys:   "reason!",
			Effect: Records, handle: endEmergency, owners: anyDesk,
		},
		{
			name: "adopt-line", alias: "vonalfájl",
			keys:   "reason",
			Effect: Chooses, handle: adoptLine, owners: anyDesk,
			Harmless: "It is refused unless all that is open stays as it is. The new file is a line to be searched by itself.",
		},
		{
			name: "load-timetable", alias: "menetrend",
			Effect: Records, handle: loadTimetable, owners: anyDesk,
			offDuty:  true,
			Harmless: "It declares trains at staffed stations and sets meets, as train and meet do.",
			InNoBook: "It changes the plan, and nothing that has happened.",
		},
		{
			name: "watch", alias: "figyel",
			Effect: Records, handle: watch, owners: anyDesk,
			Harmless: "It sounds the alarm for what is overdue, and brings in trains as load-timetable does.",
		},
		{
			name: "clock-fault", alias: "órahiba",
			subjects: []command.Param{command.Among("way", "forward back apart")}, keys: "minutes!",
			Effect: Records, handle: clockFault, owners: anyDesk,
			Harmless: "It only sounds an alarm.",
			InNoBook: "Only its alarm is booked.",
		},
	}
}

const whoSpeaks = "It decides who may give a command. The search gives every command as if entitled to."
