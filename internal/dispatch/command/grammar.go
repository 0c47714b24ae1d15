package command

import (
	"slices"
	"strings"

	"mehet/internal/base/spelling"
)

// Type is the kind of value that a subject or key takes.
type Type string

// The types. NewTrain need not exist yet; Word is one word and Prose any text.
const (
	Train    Type = "train"
	NewTrain Type = "new-train"
	Place    Type = "place"
	Stretch  Type = "stretch"
	Object   Type = "object"
	Item     Type = "item"
	Parties  Type = "parties"
	Track    Type = "track"
	Choice   Type = "choice"
	Time     Type = "time"
	Date     Type = "date"
	Number   Type = "number"
	Km       Type = "km"
	Phone    Type = "phone"
	Word     Type = "word"
	Prose    Type = "prose"
)

// A Param describes a subject or a key.
type Param struct {
	Name, Alias string
	Type        Type
	Choices     []string
	Required    bool
	// Many lets the last subject repeat; Timed lets it be written N@time.
	Many, Timed bool
}

// A Topic is what a verb is about. The screen offers a verb where its topic is clicked.
type Topic string

// The topics. Verbs about the whole line are in the menu. Mehet gives a verb
// without a topic by itself, or offers it where it is due.
const (
	AboutTrain   Topic = "train"
	AboutPlace   Topic = "place"
	AboutStretch Topic = "stretch"
	AboutLine    Topic = "line"
)

// A Verb describes one command.
type Verb struct {
	Name, Alias string
	Topics      []Topic
	Subjects    []Param
	Keys        []Param
}

// A Grammar is the verbs of the language.
type Grammar []*Verb

// Find returns the verb with this name or alias, or nil.
func (g Grammar) Find(word string) *Verb {
	if i := lookUp(g, word, func(v *Verb) (string, string) { return v.Name, v.Alias }); i >= 0 {
		return g[i]
	}
	return nil
}

// Key returns the verb's key with this name or alias, or nil.
func (v *Verb) Key(word string) *Param {
	if i := lookUp(v.Keys, word, func(key Param) (string, string) { return key.Name, key.Alias }); i >= 0 {
		return &v.Keys[i]
	}
	return nil
}

// lookUp tries the canonical names first, which is all that the engine ever asks for.
func lookUp[T any](list []T, word string, names func(T) (name, alias string)) int {
	for i := range list {
		if name, _ := names(list[i]); name == word {
			return i
		}
	}
	word = spelling.Fold(word)
	return slices.IndexFunc(list, func(element T) bool {
		name, alias := names(element)
		return name == word || spelling.Fold(alias) == word
	})
}

// subject returns the description of the subject at this position, or nil.
func (v *Verb) subject(i int) *Param {
	last := len(v.Subjects) - 1
	if last < 0 || i > last && !v.Subjects[last].Many {
		return nil
	}
	return &v.Subjects[min(i, last)]
}

var placeholders = map[Type]string{
	Train: "N", NewTrain: "N", Place: "P", Stretch: "A-B", Object: "OBJECT", Item: "ITEM",
}

// Usage returns the verb's one-line synopsis, without the keys that every verb has.
func (v *Verb) Usage() string {
	words := []string{v.Name}
	add := func(param Param, word string) {
		if !param.Required {
			word = "[" + word + "]"
		}
		words = append(words, word)
	}
	for _, subject := range v.Subjects {
		word := subject.placeholder()
		if word == "" {
			word = strings.ToUpper(subject.Name)
		}
		if subject.Timed {
			word += "[@time]"
		}
		if subject.Many {
			word += " ..."
		}
		add(subject, word)
	}
	for _, key := range v.Keys {
		if !slices.Contains(CommonKeys, key.Name) {
			add(key, key.Name+"="+key.placeholder())
		}
	}
	return strings.Join(words, " ")
}

func (p Param) placeholder() string {
	if slices.Contains(p.Choices, "yes") {
		return "yes"
	}
	if p.Type == Choice {
		return strings.Join(p.Choices, "|")
	}
	return placeholders[p.Type]
}

// The keys with a meaning of their own.
const (
	// TimeKey and DateKey say when it happened, if that was before now.
	TimeKey = "time"
	DateKey = "date"
	// HeardKey is the name heard on the phone from a desk that is not signed in.
	HeardKey = "heard"
	// ProposeKey puts a command to other desks for their signature, and does not carry it out.
	ProposeKey = "propose"
)

// CommonKeys are the keys that every verb has.
var CommonKeys = []string{HeardKey, TimeKey, DateKey}

// keys holds every key once, so that it means the same under every verb.
var keys = map[string]Param{
	"from": {Alias: "honnan", Type: Place}, "to": {Alias: "hová", Type: Place}, "at": {Alias: "hol", Type: Place},
	"beyond": {Alias: "felé", Type: Place}, "cross": {Alias: "átmenet", Type: Place},
	"as": {Alias: "új", Type: NewTrain}, "for": {Alias: "részére", Type: Train},
	"train":   {Alias: "vonat", Type: Train},
	"crew-of": {Name: "to", Alias: "kinek", Type: Train},
	"kind":    choice("nem", "passenger freight engine service works rescue"),
	"crew":    choice("személyzet", "conductor driver foreman"),
	"limit":   choice("határ", "signal"), "by": choice("mód", "hand dictation phone"),
	"length": {Alias: "hossz", Type: Number}, "axle-load": {Alias: "tengelyterhelés", Type: Number},
	"mass": {Alias: "tömeg", Type: Number}, "speed": {Alias: "sebesség", Type: Number},
	"count": {Alias: "darab", Type: Number}, "hours": {Alias: "óra", Type: Number},
	"minutes": {Alias: "perc", Type: Number}, "entry": {Alias: "bejegyzés", Type: Word},
	"order": {Alias: "rendelkezés", Type: Number}, "reach": choice("ameddig", "signal into casualty stay"),
	"gauge":     choice("típus", "11 22 33 44 55 66 77 88 99"),
	"propelled": flag("tolt"), "six-axle": flag("hattengelyes"), "restricted": flag("korlátozott"),
	"rola": flag("gördülő"), "electric": flag("villamos"), "railcar": flag("motorvonat"),
	"occupied": flag("foglalt"), "scheduled": flag("menetrendi"), "in-order": flag("sorrendben"),
	"by-hand": flag("kézi"), "loading": flag("rakodás"), "on-sight": flag("látra"),
	"track": {Alias: "vágány", Type: Track}, "into": {Alias: "fogadóvágány", Type: Track},
	"departs": {Alias: "indul", Type: Time}, "until": {Alias: "meddig", Type: Time},
	TimeKey: {Alias: "mikor", Type: Time}, DateKey: {Alias: "nap", Type: Date},
	"km": {Alias: "szelvény", Type: Km}, "phone": {Alias: "telefon", Type: Phone},
	"consent": {Alias: "hozzájárul", Type: Parties},
	"name":    prose("név"), "second": prose("második"), "witness": prose("tanú"), "countersign": prose("ellenjegyzi"),
	"holder": prose("felelős"), "proof": prose("látta"), "reason": prose("ok"), "text": prose("szöveg"),
	"note": prose("megjegyzés"), "ref": prose("hivatkozás"), "desk": {Alias: "asztal", Type: Parties},
	HeardKey: prose("beszélt"), ProposeKey: flag("aláírásra"),
}

func choice(alias, choices string) Param {
	return Param{Alias: alias, Type: Choice, Choices: strings.Fields(choices)}
}
func flag(alias string) Param  { return choice(alias, "yes no") }
func prose(alias string) Param { return Param{Alias: alias, Type: Prose} }

// ChoiceAliases gives the Hungarian for each word that a choice or a track may be.
var ChoiceAliases = map[string]string{ //nolint:gosec // "passenger" is no password.
	"yes": "igen", "no": "nem", "signal": "jelző", "wrong": "helytelen",
	"passenger": "személy", "freight": "teher", "engine": "mozdony", "service": "kiszolgáló",
	"works": "munka", "rescue": "segély",
	"conductor": "jegyvizsgáló", "driver": "mozdonyvezető", "foreman": "tolatásvezető",
	"into": "behaladás", "casualty": "vonatig", "stay": "marad",
	"arrived": "érkezett", "failed": "szolgálatképtelen", "withdrawal": "visszavonás", "shortening": "rövidítés",
	"hand": "kézbe", "dictation": "diktálás", "phone": "telefon",
	"keys": "kulcsok", "doors-closed": "ajtók-zárva", "stopped": "megállt",
	"secured": "biztosítva", "flagmen": "jelzőőrök",
	"ready": "kész", "brakes": "fékpróba", "poor": "korlátozott", "good": "jó", "on": "be", "off": "ki",
	"forward": "előre", "back": "vissza", "apart": "eltér",
	"call-on": "hívójelzés", "forced-release": "kényszeroldás",
	"override": "szigetelés-ki", "signals-to-stop": "megálljra",
	"track-passable": "pálya-járható", "track-state": "vágányhelyzet", "accident": "baleset", "fire": "tűz",
	"intrusion": "behatolás", "sealed-phone": "zárt-telefon", "lost-key": "kulcshiány", "white-light": "fehér-fény",
}
