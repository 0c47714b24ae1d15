package command

import "strings"

// Verbs is the language. In a list of keys, ! marks the required ones.
var Verbs = []*Verb{
	verb("train", "vonat", "line place", "from! to! departs kind crew length axle-load mass gauge speed track propelled six-axle restricted rola electric railcar", one("train", NewTrain)),
	verb("checkin", "bejelentkezés", "train", "phone! name", train),
	verb("confirm", "igazol", "train", "name", train, among("fact", "keys doors-closed stopped secured flagmen ready brakes")),
	verb("ask", "kérés", "train", "to! track cross name", timedTrains),
	verb("permit", "engedély", "train stretch", "to limit track cross witness countersign holder name propose", timedTrains),
	verb("deny", "megtagad", "train", "reason countersign name propose", many(train)),
	verb("authorise", "menetengedély", "train", "to! limit track into cross occupied witness holder speed", train),
	verb("readback", "visszaolvas", "train", "to limit track", train),
	verb("withdraw", "visszavon", "train", "", many(train)),
	verb("route", "vágányút", "train", "track! at", train),

	verb("depart", "indult", "train", "in-order", train),
	verb("pass", "áthaladt", "train", "at!", train),
	verb("stopped", "megállt", "train", "at!", train),
	verb("arrive", "érkezett", "train", "at! on-sight", train),
	verb("failed", "szolgálatképtelen", "train", "km", train),
	verb("rescue", "segély", "train", "for! holder", train),
	verb("recover", "bevontat", "train", "to! limit track consent holder propose", train),

	verb("crew-checkin", "személyzet-bejelentkezés", "", "phone! name", train),
	verb("crew-readback", "személyzet-visszaolvas", "", "to! reach!", train),
	verb("crew-report", "személyzet-jelent", "", "at km", train, among("report", "stopped arrived failed")),
	verb("crew-ack", "személyzet-nyugtáz", "", "order!", train),
	verb("dismiss", "elvet", "", "reason", train, among("report", "stopped arrived failed withdrawal shortening")),
	verb("void-link", "hivatkozás-érvénytelen", "", "reason", train),

	verb("meet", "keresztezés", "train place", "at! scheduled", one("first", Train), one("second-train", Train)),
	verb("unmeet", "elmarad", "train", "", train, one("other", Train)),
	verb("order", "rendelkezés", "train", "text!", train),
	verb("deliver", "kézbesít", "train", "by name", train),
	verb("renumber", "átszámoz", "train", "as! to! departs length", train),
	verb("retime", "átidőzít", "train", "departs!", train),
	verb("expect", "késik", "train", "departs!", train),
	verb("cancel", "lemond", "train", "reason", train),

	verb("plan-shunt", "tolatásterv", "train", "at! text", train),
	verb("shunt", "tolatás", "place", "for until beyond consent text name by-hand loading propose", place),
	verb("set-over", "átállás", "train", "track! reason", train),
	verb("detach", "kisoroz", "train", "track count text", train),
	verb("end-shunt", "tolatás-vége", "place", "name", place),
	verb("unlock", "felold", "place", "name! until!", place),
	verb("relock", "visszazár", "place", "", place),

	verb("close", "vágányzár", "stretch place", "name! until! consent ref propose", stretch),
	verb("reopen", "vágányzár-vége", "stretch place", "name!", stretch),
	verb("works", "munka", "stretch place", "name! until! speed text phone witness ref", stretch),
	verb("end-works", "munka-vége", "stretch place", "name", stretch),
	verb("isolate", "kikapcsol", "stretch", "name! until! consent ref propose", stretch),
	verb("energise", "bekapcsol", "stretch", "name!", stretch),

	verb("fault", "hiba", "line place stretch", "note name hours", object),
	verb("repair", "javítva", "line place stretch", "note name", object),
	verb("clamp", "betét", "place", "name! second! note", object),
	verb("inspect", "ellenőriz", "place stretch", "name", object),
	verb("special", "különleges", "place stretch", "reason proof", among("operation", "call-on forced-release override signals-to-stop"), object),
	verb("staff", "jelenlétes", "place", "name!", place),
	verb("unstaff", "jelenlétes-vége", "place", "", place),
	verb("local-mode", "helyi-üzem", "place", "", place, among("mode", "on off")),
	verb("visibility", "látás", "line", "", among("visibility", "poor good")),

	verb("hand", "átad", "line train", "crew-of name until count phone ref", many(one("item", Item))),
	verb("take-back", "visszavesz", "line", "count note", many(one("item", Item))),
	verb("report", "jelentés", "line place", "at name text", among("report", "track-passable track-state accident fire intrusion sealed-phone lost-key white-light")),
	verb("note", "bejegyzés", "line", "text!"),
	verb("strike", "áthúz", "line", "reason! train", one("entry", Word)),

	verb("take-desk", "szolgálat", "", "name desk"),
	verb("handover", "átadás", "line", "name! desk"),
	verb("takeover", "kényszerátvétel", "", "reason! name desk"),
	verb("leave-desk", "szolgálat-vége", "line", "desk"),
	verb("sign", "aláír", "", "", Param{Name: "proposal", Type: Word}),
	verb("decline", "nem-írja-alá", "", "reason", Param{Name: "proposal", Type: Word}),
	verb("accept", "átvesz", "", "desk", one("matter", Word)),
	verb("done", "kész", "", "name", one("duty", Word)),
	verb("ack", "nyugtáz", "", "", Param{Name: "alarm", Type: Word}),
	verb("emergency", "vészhelyzet", "", "reason"),
	verb("end-emergency", "vészhelyzet-vége", "", "reason!"),
	verb("adopt-line", "vonalfájl", "", "reason"),
	verb("load-timetable", "menetrend", "", ""),
	verb("watch", "figyel", "", ""),
	verb("clock-fault", "órahiba", "", "minutes!", among("way", "forward back apart")),
}

var (
	train       = one("train", Train)
	timedTrains = Param{Name: "train", Type: Train, Required: true, Many: true, Timed: true}
	place       = one("place", Place)
	stretch     = one("stretch", Stretch)
	object      = one("object", Object)
)

// FromCrew reports whether a verb, or a printed command, is one that only a crew's page gives.
func FromCrew(verb string) bool { return strings.HasPrefix(verb, "crew-") }

func one(name string, kind Type) Param { return Param{Name: name, Type: kind, Required: true} }

func many(param Param) Param {
	param.Many = true
	return param
}

func among(name, choices string) Param {
	return Param{Name: name, Type: Choice, Choices: strings.Fields(choices), Required: true}
}

func verb(name, alias, topics, keyNames string, subjects ...Param) *Verb {
	v := &Verb{Name: name, Alias: alias, Subjects: subjects}
	for topic := range strings.FieldsSeq(topics) {
		v.Topics = append(v.Topics, Topic(topic))
	}
	for word := range strings.FieldsSeq(keyNames + " " + strings.Join(CommonKeys, " ")) {
		keyName, required := strings.CutSuffix(word, "!")
		key := keys[keyName]
		if key.Required = required; key.Name == "" {
			key.Name = keyName
		}
		v.Keys = append(v.Keys, key)
	}
	return v
}
