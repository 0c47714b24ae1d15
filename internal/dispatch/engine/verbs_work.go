package engine

import (
	"mehet/internal/dispatch/command"
	"mehet/internal/dispatch/state"
)

// workVerbs declares the verbs about shunting, work on the track and equipment.
func workVerbs() []*Verb {
	return []*Verb{
		{
			Verb:   command.Define("plan-shunt", "tolatásterv", "train", "at! text", aTrain),
			Effect: Records, handle: planShunt, owners: ofTrain(desksAlongItsWay),
		},
		{
			Verb:   command.Define("shunt", "tolatás", "place", "for until beyond consent text name holder by-hand loading propose", aPlace),
			Effect: Grants, handle: shunt, owners: desksOfPlace, aboutVehicles: true,
		},
		{
			Verb:   command.Define("set-over", "átállás", "train", "track! reason", aTrain),
			Effect: Grants, handle: setOver, owners: ofTrain(desksWhereItStands), aboutVehicles: true,
		},
		{
			Verb:   command.Define("detach", "kisoroz", "train", "track count text", aTrain),
			Effect: Grants, handle: detach, owners: ofTrain(desksWhereItStands), aboutVehicles: true,
		},
		{
			Verb:   command.Define("end-shunt", "tolatás-vége", "place", "name", aPlace),
			Effect: Records, handle: endRelease(state.ForShunting), owners: desksOfPlace,
		},
		{
			Verb:   command.Define("unlock", "felold", "place", "name! until!", aPlace),
			Effect: Grants, handle: unlock, owners: desksOfPlace,
		},
		{
			Verb:   command.Define("relock", "visszazár", "place", "", aPlace),
			Effect: Records, handle: endRelease(state.ForMaintenance), owners: desksOfPlace,
		},
		{
			Verb:   command.Define("close", "vágányzár", "stretch place", "name! until! consent ref propose", aStretch),
			Effect: Grants, handle: beginClosure(state.Possession), owners: desksOfStretch,
		},
		{
			Verb:   command.Define("reopen", "vágányzár-vége", "stretch place", "name!", aStretch),
			Effect: Records, handle: endClosure(state.Possession), owners: desksOfStretch,
		},
		{
			Verb:   command.Define("works", "munka", "stretch place", "name! until! speed text phone witness consent ref propose", aStretch),
			Effect: Grants, handle: beginClosure(state.Works), owners: desksOfStretch,
		},
		{
			Verb:   command.Define("end-works", "munka-vége", "stretch place", "name entry", aStretch),
			Effect: Records, handle: endClosure(state.Works), owners: desksOfStretch,
		},
		{
			Verb:   command.Define("isolate", "kikapcsol", "stretch", "name! until! consent ref propose", aStretch),
			Effect: Grants, handle: beginClosure(state.Isolation), owners: desksOfStretch,
		},
		{
			Verb:   command.Define("energise", "bekapcsol", "stretch", "name!", aStretch),
			Effect: Records, handle: endClosure(state.Isolation), owners: desksOfStretch,
		},
		{
			Verb:   command.Define("fault", "hiba", "line place stretch", "note name hours", anObject),
			Effect: Records, handle: fault, owners: anyDesk,
		},
		{
			Verb:   command.Define("repair", "javítva", "line place stretch", "note name", anObject),
			Effect: Records, handle: repair, owners: desksOfObject,
		},
		{
			Verb:   command.Define("clamp", "betét", "place", "name! second! note", anObject),
			Effect: Records, handle: clamp, owners: desksOfObject,
		},
		{
			Verb:   command.Define("unclamp", "betét-levéve", "place", "name! entry", anObject),
			Effect: Records, handle: unclamp, owners: desksOfObject,
		},
		{
			Verb:   command.Define("inspect", "ellenőriz", "place stretch", "name", anObject),
			Effect: Records, handle: inspect, owners: desksOfObject,
		},
		{
			Verb:   command.Define("special", "különleges", "place stretch", "reason proof", command.Among("operation", "call-on forced-release override signals-to-stop"), anObject),
			Effect: Records, handle: special, owners: desksOfObject,
		},
		{
			Verb:   command.Define("staff", "jelenlétes", "place", "name!", aPlace),
			Effect: Records, handle: staff, owners: desksOfPlace,
		},
		{
			Verb:   command.Define("unstaff", "jelenlétes-vége", "place", "", aPlace),
			Effect: Chooses, handle: unstaff, owners: desksOfPlace,
		},
		{
			Verb:   command.Define("local-mode", "helyi-üzem", "place", "", aPlace, command.Among("mode", "on off")),
			Effect: Records, handle: localMode, owners: desksOfPlace,
		},
		{
			Verb:   command.Define("visibility", "látás", "line", "", command.Among("visibility", "poor good")),
			Effect: Records, handle: visibility, owners: anyDesk,
		},
		{
			Verb:   command.Define("hand", "átad", "line train", "crew-of name until count phone ref note", command.Many(command.One("item", command.Item))),
			Effect: Grants, handle: hand, owners: anyDesk,
		},
		{
			Verb:   command.Define("take-back", "visszavesz", "line", "count note", command.Many(command.One("item", command.Item))),
			Effect: Records, handle: takeBack, owners: anyDesk,
		},
	}
}
