package engine

import (
	"mehet/internal/dispatch/command"
)

// crewVerbs declares the verbs of a crew's page.
func crewVerbs() []*Verb {
	return []*Verb{
		{
			Verb:   command.Define("crew-checkin", "személyzet-bejelentkezés", "", "phone! name", aTrain),
			Effect: Records, handle: crewCheckin, owners: ofTrain(desksAlongItsWay), aboutVehicles: true,
		},
		{
			Verb:   command.Define("crew-readback", "személyzet-visszaolvas", "", "to! reach!", aTrain),
			Effect: Records, handle: crewReadback, owners: ofTrain(desksAlongItsWay), aboutVehicles: true,
		},
		{
			Verb:   command.Define("crew-report", "személyzet-jelent", "", "at km", aTrain, command.Among("report", "stopped arrived failed")),
			Effect: Records, handle: crewReport, owners: ofTrain(desksAlongItsWay), aboutVehicles: true,
		},
		{
			Verb:   command.Define("crew-ack", "személyzet-nyugtáz", "", "order!", aTrain),
			Effect: Records, handle: crewAck, owners: ofTrain(desksAlongItsWay), aboutVehicles: true,
		},
		{
			Verb:   command.Define("dismiss", "elvet", "", "reason", aTrain, command.Among("report", "stopped arrived failed withdrawal shortening")),
			Effect: Records, handle: dismiss, owners: ofTrain(desksAlongItsWay), aboutVehicles: true,
		},
		{
			Verb:   command.Define("void-link", "hivatkozás-érvénytelen", "", "reason", aTrain),
			Effect: Records, handle: voidLink, owners: ofTrain(desksAlongItsWay),
		},
	}
}
