package engine

import (
	"mehet/internal/dispatch/command"
)

// planVerbs declares the verbs about meets, orders and times.
func planVerbs() []*Verb {
	return []*Verb{
		{
			Verb:   command.Define("meet", "keresztezés", "train place", "at! scheduled", command.One("first", command.Train), command.One("second-train", command.Train)),
			Effect: Records, handle: meet, owners: ofTrain(desksOfMeet),
		},
		{
			Verb:   command.Define("unmeet", "elmarad", "train", "", aTrain, command.One("other", command.Train)),
			Effect: Records, handle: unmeet, owners: ofTrain(desksOfMeet),
		},
		{
			Verb:   command.Define("order", "rendelkezés", "train", "text!", aTrain),
			Effect: Records, handle: addOrder, owners: ofTrain(desksAlongItsWay),
		},
		{
			Verb:   command.Define("deliver", "kézbesít", "train", "by name", aTrain),
			Effect: Records, handle: deliver, owners: ofTrain(desksThatSpeakToCrew),
		},
		{
			Verb:   command.Define("renumber", "átszámoz", "train", "as! to! departs length", aTrain),
			Effect: Records, handle: renumber, owners: ofTrain(desksWhereItStands), aboutVehicles: true,
		},
		{
			Verb:   command.Define("retime", "átidőzít", "train", "departs!", aTrain),
			Effect: Records, handle: retime, owners: ofTrain(desksAlongItsWay),
		},
		{
			Verb:   command.Define("expect", "késik", "train", "departs!", aTrain),
			Effect: Records, handle: expect, owners: ofTrain(desksAlongItsWay),
		},
		{
			Verb:   command.Define("cancel", "lemond", "train", "reason", aTrain),
			Effect: Records, handle: cancel, owners: ofTrain(desksAlongItsWay),
		},
	}
}
