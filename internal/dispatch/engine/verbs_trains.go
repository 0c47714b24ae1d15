package engine

import (
	"mehet/internal/dispatch/command"
	"mehet/internal/dispatch/state"
)

// trainVerbs declares the verbs about a train's run.
func trainVerbs() []*Verb {
	return []*Verb{
		{
			Verb:   command.Define("train", "vonat", "line place", "from! to! departs kind crew length axle-load mass gauge speed track propelled six-axle restricted rola electric railcar", command.One("train", command.NewTrain)),
			Effect: Records, handle: declare, owners: desksOfNewTrain,
		},
		{
			Verb:   command.Define("checkin", "bejelentkezés", "train", "phone! name", aTrain),
			Effect: Records, handle: checkin, owners: ofTrain(checkinDesks),
		},
		{
			Verb:   command.Define("confirm", "igazol", "train", "name", aTrain, command.Among("fact", "keys doors-closed stopped secured flagmen ready brakes")),
			Effect: Records, handle: confirm, owners: ofTrain(desksAlongItsWay),
		},
		{
			Verb:   command.Define("ask", "kérés", "train", "to! track cross name", timedTrains),
			Effect: Records, handle: ask, owners: ofTrain(sendingDesk),
		},
		{
			Verb:   command.Define("permit", "engedély", "train stretch", "to limit track cross witness countersign holder name propose", timedTrains),
			Effect: Grants, handle: permit, owners: ofTrain(receivingDesk),
		},
		{
			Verb:   command.Define("deny", "megtagad", "train", "reason countersign name propose", command.Many(aTrain)),
			Effect: Records, handle: deny, owners: ofTrain(receivingDesk),
		},
		{
			Verb:   command.Define("authorise", "menetengedély", "train", "to! limit track into cross occupied witness holder speed", aTrain),
			Effect: Grants, handle: authorise, owners: ofTrain(authorisingDesks),
		},
		{
			Verb:   command.Define("readback", "visszaolvas", "train", "to limit track", aTrain),
			Effect: Records, handle: readback, owners: ofTrain(desksAlongItsWay),
		},
		{
			Verb:   command.Define("withdraw", "visszavon", "train", "", command.Many(aTrain)),
			Effect: Records, handle: withdraw, owners: ofTrain(withdrawingDesks),
		},
		{
			Verb:   command.Define("route", "vágányút", "train", "track! at", aTrain),
			Effect: Records, handle: setRoute, owners: ofTrain(desksAlongItsWay),
		},
		{
			Verb:   command.Define("depart", "indult", "train", "in-order", aTrain),
			Effect: Records, handle: depart, owners: ofTrain(desksWhereItStands), anyDeskInAlarm: true, aboutVehicles: true,
		},
		{
			Verb:   command.Define("pass", "áthaladt", "train", "at!", aTrain),
			Effect: Records, handle: reportOf(state.Passed), owners: ofTrain(desksWhereReported), anyDeskInAlarm: true, aboutVehicles: true,
		},
		{
			Verb:   command.Define("stopped", "megállt", "train", "at!", aTrain),
			Effect: Records, handle: reportOf(state.StoppedAt), owners: ofTrain(desksWhereReported), anyDeskInAlarm: true, aboutVehicles: true,
		},
		{
			Verb:   command.Define("arrive", "érkezett", "train", "at! on-sight", aTrain),
			Effect: Records, handle: reportOf(state.Arrived), owners: ofTrain(desksWhereReported), anyDeskInAlarm: true, aboutVehicles: true,
		},
		{
			Verb:   command.Define("failed", "szolgálatképtelen", "train", "km", aTrain),
			Effect: Records, handle: failed, owners: anyDesk, aboutVehicles: true,
		},
		{
			Verb:   command.Define("stop", "megállít", "train", "", aTrain),
			Effect: Records, handle: stop, owners: anyDesk, aboutVehicles: true,
		},
		{
			Verb:   command.Define("rescue", "segély", "train", "for! holder witness countersign propose", aTrain),
			Effect: Grants, handle: rescue, owners: ofTrain(desksThatSpeakToCrew),
		},
		{
			Verb:   command.Define("recover", "bevontat", "train", "to! limit track consent holder speed propose", aTrain),
			Effect: Grants, handle: recoverTrain, owners: ofTrain(desksAlongItsWay),
		},
	}
}
