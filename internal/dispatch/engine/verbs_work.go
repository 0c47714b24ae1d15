package engine

import (
	"mehet/internal/dispatch/command"
	"mehet/internal/dispatch/state"
)

// workVerbs declares the verbs about shunting, work on the track and equipment.
func workVerbs() []*Verb {
	return []*Verb{
		{
			name: "plan-shunt", alias: "tolatásterv", topics: "train",
			subjects: []command.Param{aTrain}, keys: "at! text",
			Effect: Records, handle: planShunt, owners: ofTrain(desksAlongItsWay),
			Harmless: "It only adds to what a crew is owed and must carry.",
			InNoBook: "The text is booked when it is delivered.",
		},
		{
			name: "shunt", alias: "tolatás", topics: "place",
			subjects: []command.Param{aPlace},
			keys:     "for until beyond consent text name holder by-hand loading propose",
			Effect:   Grants, handle: shunt, owners: desksOfPlace,
			aboutVehicles: true,
		},
		{
			name: "set-over", alias: "átállás", topics: "train",
			subjects: []command.Param{aTrain}, keys: "track! reason",
			Effect: Grants, handle: setOver, owners: ofTrain(desksWhereItStands),
			aboutVehicles: true,
		},
		{
			name: "detach", alias: "kisoroz", topics: "train",
			subjects: []command.Param{aTrain}, keys: "track count text",
			Effect: Grants, handle: detach, owners: ofTrain(desksWhereItStands),
			aboutVehicles: true,
		},
		{
			name: "end-shunt", alias: "tolatás-vége", topics: "place",
			subjects: []command.Param{aPlace}, keys: "name",
			Effect: Records, handle: endRelease(state.ForShunting), owners: desksOfPlace,
		},
		{
			name: "unlock", alias: "felold", topics: "place",
			subjects: []command.Param{aPlace}, keys: "name! until!",
			Effect: Grants, handle: unlock, owners: desksOfPlace,
		},
		{
			name: "relock", alias: "visszazár", topics: "place",
			subjects: []command.Param{aPlace},
			Effect:   Records, handle: endRelease(state.ForMaintenance), owners: desksOfPlace,
		},
		{
			name: "close", alias: "vágányzár", topics: "stretch place",
			subjects: []command.Param{aStretch}, keys: "name! until! consent ref propose",
			Effect: Grants, handle: beginClosure(state.Possession), owners: desksOfStretch,
		},
		{
			name: "reopen", alias: "vágányzár-vége", topics: "stretch place",
			subjects: []command.Param{aStretch}, keys: "name!",
			Effect: Records, handle: endClosure(state.Possession), owners: desksOfStretch,
		},
		{
			name: "works", alias: "munka", topics: "stretch place",
			subjects: []command.Param{aStretch},
			keys:     "name! until! speed text phone witness consent ref propose",
			Effect:   Grants, handle: beginClosure(state.Works), owners: desksOfStretch,
		},
		{
			name: "end-works", alias: "munka-vége", topics: "stretch place",
			subjects: []command.Param{aStretch}, keys: "name entry",
			Effect: Records, handle: endClosure(state.Works), owners: desksOfStretch,
		},
		{
			name: "isolate", alias: "kikapcsol", topics: "stretch",
			subjects: []command.Param{aStretch}, keys: "name! until! consent ref propose",
			Effect: Grants, handle: beginClosure(state.Isolation), owners: desksOfStretch,
		},
		{
			name: "energise", alias: "bekapcsol", topics: "stretch",
			subjects: []command.Param{aStretch}, keys: "name!",
			Effect: Records, handle: endClosure(state.Isolation), owners: desksOfStretch,
		},
		{
			name: "fault", alias: "hiba", topics: "line place stretch",
			subjects: []command.Param{anObject}, keys: "note name hours",
			Effect: Records, handle: fault, owners: anyDesk,
		},
		{
			name: "repair", alias: "javítva", topics: "line place stretch",
			subjects: []command.Param{anObject}, keys: "note name",
			Effect: Records, handle: repair, owners: desksOfObject,
		},
		{
			name: "clamp", alias: "betét", topics: "place",
			subjects: []command.Param{anObject}, keys: "name! second! note",
			Effect: Records, handle: clamp, owners: desksOfObject,
		},
		{
			name: "unclamp", alias: "betét-levéve", topics: "place",
			subjects: []command.Param{anObject}, keys: "name! entry",
			Effect: Records, handle: unclamp, owners: desksOfObject,
		},
		{
			name: "inspect", alias: "ellenőriz", topics: "place stretch",
			subjects: []command.Param{anObject}, keys: "name",
			Effect: Records, handle: inspect, owners: desksOfObject,
		},
		{
			name: "special", alias: "különleges", topics: "place stretch",
			subjects: []command.Param{
				command.Among("operation", "call-on forced-release override signals-to-stop"), anObject,
			},
			keys:   "reason proof",
			Effect: Records, handle: special, owners: desksOfObject,
			Harmless: "It is written into the fault book, and changes no state.",
		},
		{
			name: "staff", alias: "jelenlétes", topics: "place",
			subjects: []command.Param{aPlace}, keys: "name!",
			Effect: Records, handle: staff, owners: desksOfPlace,
		},
		{
			name: "unstaff", alias: "jelenlétes-vége", topics: "place",
			subjects: []command.Param{aPlace},
			Effect:   Chooses, handle: unstaff, owners: desksOfPlace,
		},
		{
			name: "local-mode", alias: "helyi-üzem", topics: "place",
			subjects: []command.Param{aPlace, command.Among("mode", "on off")},
			Effect:   Records, handle: localMode, owners: desksOfPlace,
		},
		{
			name: "visibility", alias: "látás", topics: "line",
			subjects: []command.Param{command.Among("visibility", "poor good")},
			Effect:   Records, handle: visibility, owners: anyDesk,
		},
		{
			name: "hand", alias: "átad", topics: "line train",
			subjects: []command.Param{command.Many(command.One("item", command.Item))},
			keys:     "crew-of name until count phone ref note",
			Effect:   Grants, handle: hand, owners: anyDesk,
		},
		{
			name: "take-back", alias: "visszavesz", topics: "line",
			subjects: []command.Param{command.Many(command.One("item", command.Item))}, keys: "count note",
			Effect: Records, handle: takeBack, owners: anyDesk,
		},
	}
}
