package engine

import (
	"mehet/internal/dispatch/command"
)

// crewVerbs declares the verbs of a crew's page.
func crewVerbs() []*Verb {
	return []*Verb{
		{
			name: "crew-checkin", alias: "személyzet-bejelentkezés",
			subjects: []command.Param{aTrain}, keys: "phone! name",
			Effect: Records, handle: crewCheckin, owners: ofTrain(desksAlongItsWay),
			aboutVehicles: true,
			Harmless:      "It is checkin, given from the crew's page.",
		},
		{
			name: "crew-readback", alias: "személyzet-visszaolvas",
			subjects: []command.Param{aTrain}, keys: "to! reach!",
			Effect: Records, handle: crewReadback, owners: ofTrain(desksAlongItsWay),
			aboutVehicles: true,
			Harmless:      "It frees no track: a read-back that would is left to the dispatcher's readback.",
			InNoBook:      "The books show an authority, and not its read-back.",
		},
		{
			name: "crew-report", alias: "személyzet-jelent",
			subjects: []command.Param{aTrain, command.Among("report", "stopped arrived failed")}, keys: "at km",
			Effect: Records, handle: crewReport, owners: ofTrain(desksAlongItsWay),
			aboutVehicles: true,
			Harmless:      "It moves no train until the dispatcher gives the ordinary report.",
			InNoBook:      "It is booked when the desk confirms it.",
		},
		{
			name: "crew-ack", alias: "személyzet-nyugtáz",
			subjects: []command.Param{aTrain}, keys: "order!",
			Effect: Records, handle: crewAck, owners: ofTrain(desksAlongItsWay),
			aboutVehicles: true,
			Harmless:      "No rule asks whether an order was acknowledged.",
		},
		{
			name: "dismiss", alias: "elvet",
			subjects: []command.Param{aTrain, command.Among("report", "stopped arrived failed withdrawal shortening")},
			keys:     "reason",
			Effect:   Records, handle: dismiss, owners: ofTrain(desksAlongItsWay),
			aboutVehicles: true,
			Harmless:      "It drops a crew's report that had changed nothing.",
			InNoBook:      "The report that it turns down is in none either.",
		},
		{
			name: "void-link", alias: "hivatkozás-érvénytelen",
			subjects: []command.Param{aTrain}, keys: "reason",
			Effect: Records, handle: voidLink, owners: ofTrain(desksAlongItsWay),
			Harmless: "It only closes a crew's page.",
			InNoBook: "It concerns the crew's page alone.",
		},
	}
}
