package engine

import (
	"mehet/internal/dispatch/command"
)

// planVerbs declares the verbs about meets, orders and times.
func planVerbs() []*Verb {
	return []*Verb{
		{
			name: "meet", alias: "keresztezés", topics: "train place",
			subjects: []command.Param{command.One("first", command.Train), command.One("second-train", command.Train)},
			keys:     "at! scheduled",
			Effect:   Records, handle: meet, owners: ofTrain(desksOfMeet),
		},
		{
			name: "unmeet", alias: "elmarad", topics: "train",
			subjects: []command.Param{aTrain, command.One("other", command.Train)},
			Effect:   Records, handle: unmeet, owners: ofTrain(desksOfMeet),
		},
		{
			name: "order", alias: "rendelkezés", topics: "train",
			subjects: []command.Param{aTrain}, keys: "text!",
			Effect: Records, handle: addOrder, owners: ofTrain(desksAlongItsWay),
			Harmless: "It only adds to what a crew is owed.",
			InNoBook: "The text is booked when it is delivered.",
		},
		{
			name: "deliver", alias: "kézbesít", topics: "train",
			subjects: []command.Param{aTrain}, keys: "by name",
			Effect: Records, handle: deliver, owners: ofTrain(desksThatSpeakToCrew),
		},
		{
			name: "renumber", alias: "átszámoz", topics: "train",
			subjects: []command.Param{aTrain}, keys: "as! to! departs length",
			Effect: Records, handle: renumber, owners: ofTrain(desksWhereItStands),
			aboutVehicles: true,
		},
		{
			name: "retime", alias: "átidőzít", topics: "train",
			subjects: []command.Param{aTrain}, keys: "departs!",
			Effect: Records, handle: retime, owners: ofTrain(desksAlongItsWay),
			Harmless: "No track is given or freed by the clock.",
			InNoBook: "It changes the plan, and nothing that has happened.",
		},
		{
			name: "expect", alias: "késik", topics: "train",
			subjects: []command.Param{aTrain}, keys: "departs!",
			Effect: Records, handle: expect, owners: ofTrain(desksAlongItsWay),
			Harmless: "Only the forecast reads it.",
			InNoBook: "It changes the plan, and nothing that has happened.",
		},
		{
			name: "cancel", alias: "lemond", topics: "train",
			subjects: []command.Param{aTrain}, keys: "reason",
			Effect: Records, handle: cancel, owners: ofTrain(desksAlongItsWay),
		},
	}
}
