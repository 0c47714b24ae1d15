package command_test

import (
	"errors"
	"reflect"
	"slices"
	"strings"
	"testing"

	"mehet/internal/base/spelling"
	"mehet/internal/dispatch/command"
	"mehet/internal/dispatch/engine"
	"mehet/internal/line"
)

const testLine = `
format: 1
id: test
name: Test
zone: Europe/Budapest
desks: [{id: also, name: Alsó, at: also}]
parties: [{id: controller, name: the controller}]
places:
  - {id: also, name: Alsó, km: 0, desk: also}
  - {id: kozep, name: Közép-Újtelep, km: 5, desk: also, tracks: [{id: "01"}, {id: "02"}], signals: [{id: K, km: 5, role: exit}]}
  - {id: felso, name: Felső, km: 9, desk: also}
sections:
  - {from: also, to: kozep, minutes: 5, double: true}
  - {from: kozep, to: felso, minutes: 5}
items: [{id: keys, name: keys}]
`

func load(t testing.TB) *line.Line {
	t.Helper()
	l, err := line.Parse("test", testLine)
	if err != nil {
		t.Fatal(err)
	}
	return l
}

var readings = []struct{ typed, want string }{
	{"  PERMIT  0012   to=FELSŐ ", "permit 0012 to=felso"},
	{"engedely 102 hova=kozep-ujtelep", "permit 102 to=kozep"},
	{"permit 102 to = felso", "permit 102 to=felso"},
	{"permit 102 to= felso", "permit 102 to=felso"},
	{"ask 102@06:05 104@6.20 to=felso", "ask 102@6:05 104@6:20 to=felso"},
	{"depart m12 time=23:59", "depart M12 time=23:59"},
	{"train 1 from=also to=felso axle-load=22,50 length=045", "train 1 from=also to=felso axle-load=22.5 length=45"},
	{"failed 1 km=14,169", "failed 1 km=141+69"},
	{"authorise 1 to=kozep vágány=helytelen", "authorise 1 to=kozep track=wrong"},
	{
		`checkin 1 phone="+36 (30) 000-0102" name="Minta   Anna"`,
		`checkin 1 phone="+36 (30) 000-0102" name="Minta Anna"`,
	},
	{`note text=„két szó”`, `note text="két szó"`},
	{`note text="a \"b\" c\\d = #1"`, `note text="a \"b\" c\\d = #1"`},
	{`note text=a=b`, `note text="a=b"`},
	{"note text=Va\u0301c", "note text=Vác"},
	{
		"close Közép-Újtelep–Alsó/bal name=A until=9:00 consent=ALSO,controller",
		"close also-kozep/left name=A until=9:00 consent=also,controller",
	},
	{"fault KÖZÉP-ÚJTELEP/k", "fault kozep/K"},
	{"inspect kozep/II", "inspect kozep/02"},
	{"fault kozep/I", "fault kozep/01"},
	{"hiba térköz:felso-kozep", "fault block:kozep-felso"},
}

func TestParse(t *testing.T) {
	l := load(t)
	for _, reading := range readings {
		if got, err := engine.Grammar.Parse(reading.typed, l); err != nil || got.String() != reading.want {
			t.Errorf("%s: got %q, %v; want %q", reading.typed, got, err, reading.want)
		}
	}
}

// The problems that need the state, such as an unknown train, are the engine's to find.
var problems = []struct {
	typed         string
	problem       command.Problem
	word, nearest string
}{
	{" ", command.Empty, "", ""},
	{"note text=" + strings.Repeat("x", command.MaxLength), command.TooLong, "2000", ""},
	{"note text=\xff", command.NotText, "", ""},
	{"note text=\x1b", command.NotText, "", ""},
	{`note text="open`, command.OpenQuote, "", ""},
	{"permitt 1", command.UnknownVerb, "permitt", "permit"},
	{"permit 1 too=felso", command.UnknownKey, "too", "to"},
	{"permit 1 to=also hová=felso", command.RepeatedKey, "to", ""},
	{"pass 1", command.MissingKey, "at", "pass N at=P"},
	{"permit 1 to=", command.MissingValue, "to", ""},
	{"relock", command.MissingSubject, "place", "relock P"},
	{"relock also felso", command.ExtraWord, "felso", "relock P"},
	{"meet 1 1 at=kozep", command.RepeatedWord, "1", ""},
	{"confirm 1 kyes", command.UnknownChoice, "kyes", "keys"},
	{"pass 1 at=felsp", command.UnknownPlace, "felsp", "felso"},
	{"end-works kozep-felso/left", command.UnknownStretch, "kozep-felso/left", "kozep-felso"},
	{"end-works also-kozep/lift", command.UnknownSide, "lift", "left"},
	{"fault recordr", command.UnknownObject, "recordr", "recorder"},
	{"train 1 from=also to=kozep mass=12.000", command.BadNumber, "12.000", ""},
	{"take-back key", command.UnknownItem, "key", "keys"},
	{"shunt also consent=controler", command.UnknownParty, "controler", "controller"},
	{"route 1 track=?", command.UnknownTrack, "?", ""},
	{"depart 1/2", command.BadTrain, "1/2", ""},
	{"depart 1 time=24:00", command.BadTime, "24:00", ""},
	{"ask 1@6:5 to=felso", command.BadTime, "6:5", ""},
	{"detach 1 count=0", command.BadNumber, "0", ""},
	{"detach 1 count=-1", command.BadNumber, "-1", ""},
	{"detach 1 count=1e3", command.BadNumber, "1e3", ""},
	{"checkin 1 phone=none", command.BadPhone, "none", ""},
	{"failed 1 km=1+2", command.BadKm, "1+2", ""},
}

func TestProblems(t *testing.T) {
	l := load(t)
	for _, test := range problems {
		_, err := engine.Grammar.Parse(test.typed, l)
		got, _ := errors.AsType[*command.Error](err)
		want := command.Error{Problem: test.problem, Word: test.word, Nearest: test.nearest}
		if got == nil || *got != want {
			t.Errorf("%.40q: got %#v, want %#v", test.typed, got, want)
		}
	}
}

// spellings fails the test if two things that may stand in one position are typed alike.
type spellings map[string]string

func (seen spellings) add(t *testing.T, where, name, alias string) {
	t.Helper()
	for _, word := range []string{spelling.Fold(name), spelling.Fold(alias)} {
		if other, taken := seen[word]; taken && other != name || word == "" {
			t.Errorf("%s: %q of %s is missing, or also means %q", where, word, name, other)
		}
		seen[word] = name
	}
}

func aliasOf(choice string) string {
	if strings.Trim(choice, "0123456789") == "" {
		return choice
	}
	return command.ChoiceAliases[choice]
}

func TestAliasesAreUnique(t *testing.T) {
	verbs := spellings{}
	for _, verb := range engine.Grammar {
		verbs.add(t, "verbs", verb.Name, verb.Alias)
		keys := spellings{}
		for _, key := range verb.Keys {
			keys.add(t, verb.Name, key.Name, key.Alias)
		}
		for _, param := range slices.Concat(verb.Subjects, verb.Keys) {
			choices := spellings{}
			for _, choice := range param.Choices {
				choices.add(t, verb.Name+" "+param.Name, choice, aliasOf(choice))
			}
		}
	}
}

var samples = map[command.Type]string{
	command.Train: "1", command.NewTrain: "9", command.Place: "also", command.Stretch: "also-kozep",
	command.Object: "recorder", command.Item: "keys", command.Parties: "controller", command.Track: "01",
	command.Time: "6:05", command.Number: "2.5",
	command.Date: "2026-03-18", command.Km: "1+00", command.Phone: "123", command.Word: "last", command.Prose: "text",
}

// inBothLanguages writes a verb with all its keys, taking the nth of each list of choices.
func inBothLanguages(verb *command.Verb, n int) (english, hungarian string) {
	english, hungarian = verb.Name, verb.Alias
	add := func(param command.Param, name, alias, suffix string) {
		value, translated := samples[param.Type]+suffix, samples[param.Type]+suffix
		if param.Type == command.Choice {
			value = param.Choices[n%len(param.Choices)]
			translated = aliasOf(value)
		}
		english, hungarian = english+" "+name+value, hungarian+" "+alias+translated
	}
	for i, subject := range verb.Subjects {
		if subject.Type == command.Train {
			add(subject, "", "", strings.Repeat("0", i))
		} else {
			add(subject, "", "", "")
		}
	}
	for _, key := range verb.Keys {
		add(key, key.Name+"=", key.Alias+"=", "")
	}
	return english, hungarian
}

func TestEveryAliasIsUnderstood(t *testing.T) {
	l := load(t)
	for _, verb := range engine.Grammar {
		rounds := 1
		for _, param := range slices.Concat(verb.Subjects, verb.Keys) {
			rounds = max(rounds, len(param.Choices))
		}
		for n := range rounds {
			english, hungarian := inBothLanguages(verb, n)
			for _, typed := range []string{english, hungarian, spelling.Fold(hungarian)} {
				if got, err := engine.Grammar.Parse(typed, l); err != nil || got.String() != english {
					t.Errorf("%s: got %q, %v; want %q", typed, got, err, english)
				}
			}
		}
	}
}

func TestComplete(t *testing.T) {
	vocabulary := command.Vocabulary{Grammar: engine.Grammar, Line: load(t), Trains: []string{"102", "104", "33"}}
	for _, test := range []struct {
		typed string
		start int
		want  []string
	}{
		{"auth", 0, []string{"authorise"}},
		{"depart 1", 7, []string{"102", "104"}},
		{"pass 33 ", 8, []string{"at=", "heard=", "time=", "date="}},
		{"pass 33 at=KÖ", 8, []string{"at=kozep"}},
		{`note text="a`, 12, nil},
	} {
		if start, got := vocabulary.Complete(test.typed); start != test.start || !slices.Equal(got, test.want) {
			t.Errorf("%q: got %d %q, want %d %q", test.typed, start, got, test.start, test.want)
		}
	}
	if got, want := vocabulary.Expand("auth 3 to=fel"), "authorise 3 to=felso"; got != want {
		t.Errorf("Expand gave %q, want %q", got, want)
	}
}

func FuzzParse(f *testing.F) {
	l := load(f)
	for _, reading := range readings {
		f.Add(reading.typed)
	}
	for _, test := range problems {
		f.Add(test.typed)
	}
	for _, verb := range engine.Grammar {
		_, hungarian := inBothLanguages(verb, 0)
		f.Add(hungarian)
	}
	vocabulary := command.Vocabulary{Grammar: engine.Grammar, Line: l, Trains: []string{"1", "102"}}
	f.Fuzz(func(t *testing.T, typed string) {
		if start, _ := vocabulary.Complete(typed); start < 0 || start > len(typed) {
			t.Errorf("completion starts at %d, outside the text", start)
		}
		expanded := vocabulary.Expand(typed)
		cmd, err := engine.Grammar.Parse(typed, l)
		if err != nil {
			return
		}
		// Printing adds quotes and spells words out, which may pass the limit on what is typed.
		for _, same := range []string{cmd.String(), expanded} {
			again, err := engine.Grammar.Parse(same, l)
			if len(same) <= command.MaxLength && (err != nil || !reflect.DeepEqual(again, cmd)) {
				t.Errorf("%q means %#v, but %q means %#v, %v", typed, cmd, same, again, err)
			}
		}
	})
}
