package engine

import (
	"mehet/internal/dispatch/command"
	"mehet/internal/dispatch/state"
)

// trainVerbs declares the verbs about a train's run.
func trainVerbs() []*Verb {
	return []*Verb{
		{
			name: "train", alias: "vonat", topics: "line place",
			subjects: []command.Param{command.One("train", command.NewTrain)},
			keys:     "from! to! departs kind crew length axle-load mass gauge speed track propelled six-axle restricted rola electric railcar",
			Effect:   Records, handle: declare, owners: desksOfNewTrain,
			InNoBook: "Its details head the train's own sheet, and its row begins with its first permission.",
		},
		{
			name: "checkin", alias: "bejelentkezés", topics: "train",
			subjects: []command.Param{aTrain}, keys: "phone! name",
			Effect: Records, handle: checkin, owners: ofTrain(checkinDesks),
		},
		{
			name: "confirm", alias: "igazol", topics: "train",
			subjects: []command.Param{
				aTrain, command.Among("fact", "keys doors-closed stopped secured flagmen ready brakes"),
			},
			keys:   "name",
			Effect: Records, handle: confirm, owners: ofTrain(desksAlongItsWay),
		},
		{
			name: "ask", alias: "kérés", topics: "train",
			subjects: []command.Param{timedTrains}, keys: "to! track cross name",
			Effect: Records, handle: ask, owners: ofTrain(sendingDesk),
			BetweenDesks: true,
			Harmless:     "A question reserves nothing, and lets nothing move.",
		},
		{
			name: "permit", alias: "engedély", topics: "train stretch",
			subjects: []command.Param{timedTrains},
			keys:     "to limit track cross witness countersign holder name propose",
			Effect:   Grants, handle: permit, owners: ofTrain(receivingDesk),
			BetweenDesks: true,
		},
		{
			name: "deny", alias: "megtagad", topics: "train",
			subjects: []command.Param{command.Many(aTrain)}, keys: "reason countersign name propose",
			Effect: Records, handle: deny, owners: ofTrain(receivingDesk),
			BetweenDesks: true,
		},
		{
			name: "authorise", alias: "menetengedély", topics: "train",
			subjects: []command.Param{aTrain}, keys: "to! limit track into cross occupied witness holder speed",
			Effect: Grants, handle: authorise, owners: ofTrain(authorisingDesks),
		},
		{
			name: "readback", alias: "visszaolvas", topics: "train",
			subjects: []command.Param{aTrain}, keys: "to limit track",
			Effect: Records, handle: readback, owners: ofTrain(desksAlongItsWay),
		},
		{
			name: "withdraw", alias: "visszavon", topics: "train",
			subjects: []command.Param{command.Many(aTrain)},
			Effect:   Records, handle: withdraw, owners: ofTrain(withdrawingDesks),
		},
		{
			name: "route", alias: "vágányút", topics: "train",
			subjects: []command.Param{aTrain}, keys: "track! at",
			Effect: Records, handle: setRoute, owners: ofTrain(desksAlongItsWay),
		},
		{
			name: "depart", alias: "indult", topics: "train",
			subjects: []command.Param{aTrain}, keys: "in-order",
			Effect: Records, handle: depart, owners: ofTrain(desksWhereItStands),
			anyDeskInAlarm: true, aboutVehicles: true, ReportsPosition: true,
		},
		{
			name: "pass", alias: "áthaladt", topics: "train",
			subjects: []command.Param{aTrain}, keys: "at!",
			Effect: Records, handle: reportOf(state.Passed), owners: ofTrain(desksWhereReported),
			anyDeskInAlarm: true, aboutVehicles: true, ReportsPosition: true,
		},
		{
			name: "stopped", alias: "megállt", topics: "train",
			subjects: []command.Param{aTrain}, keys: "at!",
			Effect: Records, handle: reportOf(state.StoppedAt), owners: ofTrain(desksWhereReported),
			anyDeskInAlarm: true, aboutVehicles: true, ReportsPosition: true,
		},
		{
			name: "arrive", alias: "érkezett", topics: "train",
			subjects: []command.Param{aTrain}, keys: "at! on-sight",
			Effect: Records, handle: reportOf(state.Arrived), owners: ofTrain(desksWhereReported),
			anyDeskInAlarm: true, aboutVehicles: true, ReportsPosition: true,
		},
		{
			name: "failed", alias: "szolgálatképtelen", topics: "train",
			subjects: []command.Param{aTrain}, keys: "km",
			Effect: Records, handle: failed, owners: anyDesk,
			aboutVehicles: true, ReportsPosition: true,
		},
		{
			name: "stop", alias: "megállít", topics: "train",
			subjects: []command.Param{aTrain},
			Effect:   Records, handle: stop, owners: anyDesk,
			aboutVehicles: true,
			InNoBook:      "The words are booked when they have been passed on, with done.",
		},
		{
			name: "rescue", alias: "segély", topics: "train",
			subjects: []command.Param{aTrain}, keys: "for! holder witness countersign propose",
			Effect: Grants, handle: rescue, owners: ofTrain(desksThatSpeakToCrew),
		},
		{
			name: "recover", alias: "bevontat", topics: "train",
			subjects: []command.Param{aTrain}, keys: "to! limit track consent holder speed propose",
			Effect: Grants, handle: recoverTrain, owners: ofTrain(desksAlongItsWay),
		},
	}
}
