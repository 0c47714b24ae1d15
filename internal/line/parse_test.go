package line_test

import (
	"errors"
	"strings"
	"testing"

	"mehet/internal/line"
)

const sound = `format: 1
id: test
name: Test
zone: Europe/Budapest
desks: [{id: also, name: Alsó, at: also}]
places:
  - {id: also, name: Alsó, km: 0, desk: also}
  - {id: kozep, name: Közép, km: 5, desk: also, tracks: [{id: 1, spring: rising}, {id: 2, spring: falling}]}
  - {id: felso, name: Felső, km: 9, desk: also, signals: [{id: A, km: 8, role: entry}]}
sections:
  - {from: also, to: kozep, minutes: 5, halts: [{id: megallo, name: Megálló, km: 2}]}
  - {from: kozep, to: felso, minutes: 5, double: true, automatic-block: true}
items: [{id: keys, name: keys}]
rules:
  - {kind: one-entry, clause: 1, at: kozep, while: "block:also-kozep"}
  - {kind: order, id: slow, formula: slow, over: also-felso, objects: felso/A}
formulas: {slow: "{A:train} lassan[ {speed} km/h]"}
clauses: [{id: 1, about: One at a time., enforces: track-held}]
`

const faulty = `format: 1
id: test
name: Test
zone: Europe/Budapset
desks:
  - {id: also, name: Also, at: alsi}
places:
  - {id: also, name: Also, km: 0+00, desk: also}
  - {id: kozep, name: Kozep, km: five, desk: also, meats: true}
  - {id: felso, name: Felso, km: 90+00, desk: alsp}
sections:
  - {from: also, to: kozep, minutes: 5 min}
  - {from: kozep, to: felso}
rules:
  - {kind: one-entri, at: kozep}
  - {kind: following, at: kozap, clause: 2}
  - {kind: foreman, length: 100}
formulas:
  permit: "{trian} mehet"
clauses:
  - {id: 1, about: Nothing cites it.}
`

func mistakesOf(t *testing.T, source string) []line.Mistake {
	t.Helper()
	_, err := line.Parse("test.yaml", source)
	mistakes, ok := errors.AsType[*line.Mistakes](err)
	if !ok {
		t.Fatalf("got %v, want mistakes", err)
	}
	return mistakes.List
}

func TestEveryMistakeIsFoundAtOnce(t *testing.T) {
	got := (&line.Mistakes{File: "f", List: mistakesOf(t, faulty)}).Error()
	want := `f:4:7: unknown time zone "Europe/Budapset"; write a name such as Europe/Budapest
f:6:32: unknown place "alsi"; did you mean "also"?
f:9:34: cannot read "five"; write a position as 141+69 or as 14.169
f:9:52: unknown key "meats"; did you mean "meets"?
f:10:47: unknown desk "alsp"; did you mean "also"?
f:12:38: "5 min" is not a whole number from 0 to 1000000; write digits only, without a unit
f:13:6: "minutes" is missing; add it: The usual running time, from which a train counts as overdue.
f:15:12: "one-entri" is not a choice here; did you mean "one-entry"?
f:16:27: unknown place "kozap"; did you mean "kozep"?
f:16:42: unknown clause "2"; did you mean "1"?
f:17:29: a foreman rule has no setting "length"; remove it, or choose another kind
f:19:3: unknown placeholder {trian}; did you mean "train"?
f:21:10: nothing serves clause 1; cite it in a rule, or add enforces, books or outside: true`
	if got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
}

func TestOneMistake(t *testing.T) {
	if _, err := line.Parse("sound.yaml", sound); err != nil {
		t.Fatal(err)
	}
	for _, test := range []struct {
		old, wrong string
		row        int
		problem    string
	}{
		{"format: 1", "format: 2", 1, "format 2 is not"},
		{"name: Test", "name: Test\nname: Again", 4, "given twice"},
		{"name: Felső", "name: Közép", 9, "also means kozep"},
		{"km: 9,", "km: 4,", 12, "does not lie beyond"},
		{"km: 2}", "km: 6}", 11, "is not between"},
		{"spring: falling", "length: 100", 8, "one spring track for each direction"},
		{"items:", "  - {from: also, to: felso, minutes: 9}\nitems:", 13, "joined already"},
		{"felso/A}", "felso/B}", 16, "unknown object"},
		{"formulas:", "  - {kind: limits, forbids: by-hand}\nformulas:", 17, "not a formation"},
		{"formulas:", "  - {kind: shunting, at: kozep, forbids: rola}\nformulas:", 17, "not a way of shunting"},
		{"formulas:", "  - {kind: duty, id: readback, on: fault, task: Ask}\nformulas:", 17, "every line has a duty"},
		{"items:", "parties: [{id: also, name: Alsó}]\nitems:", 13, "already a desk"},
		{"km/h]", "km/h", 17, "has no partner"},
		{"  - {id: also,", "\t- {id: also,", 7, "not valid YAML"},
	} {
		got := mistakesOf(t, strings.Replace(sound, test.old, test.wrong, 1))
		if len(got) != 1 || got[0].Line != test.row || !strings.Contains(got[0].Problem, test.problem) {
			t.Errorf("%q: got %v, want only %q on line %d", test.wrong, got, test.problem, test.row)
		}
	}
}

func TestAdviceOnCommonSlips(t *testing.T) {
	for _, test := range []struct{ old, wrong, at, words string }{
		{"km: 5,", "km: 5,4,", "f:8:36:", "write a decimal point"},
		{"at: kozep,", "at: kozep, felso,", "f:15:45:", "[ ] around a list"},
		{"One at a time.", "Slowly, singly.", "f:18:34:", "quotes around a text"},
		{"name: Test", "name:", "f:3:", "the value is missing"},
		{"name: Test", `name: ""`, "f:3:7:", `"name" is empty`},
		{"name: Test", "name:Test", "f:3:1:", "a space after the colon"},
		{"name: Test", "name: 78: Test", "f:3:7:", "text that has a colon"},
		{"items: [{id: keys, name: keys}]", "items:", "f:13:", "the value is missing"},
		{"block: true}", "block: true", "f:13:", "close the bracket"},
		{"items:", "---\nitems:", "f:13:1:", "second YAML document"},
		{"places:", "Places:", "f:6:1:", `did you mean "places"`},
		{"spring: rising", "spring: up", "f:8:", `did you mean "rising"`},
		{"at: also}]", "at: also}, {id: felso, name: Felső, at: felso}]", "f:9:43:", "would count as unstaffed"},
	} {
		got := (&line.Mistakes{File: "f", List: mistakesOf(t, strings.Replace(sound, test.old, test.wrong, 1))}).Error()
		if !strings.HasPrefix(got, test.at) || !strings.Contains(got, test.words) || strings.Contains(got, "\n") {
			t.Errorf("%q: got %s, want only %s ... %s", test.wrong, got, test.at, test.words)
		}
	}
}

func FuzzParse(f *testing.F) {
	seeds := []string{
		sound, faulty, "", "a: &x [*x]", "- 1", "---\n---\n", "places: [~]\nsections: [~]\nrules: [~]\ndesks: ~",
	}
	for _, seed := range seeds {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, source string) {
		if l, err := line.Parse("fuzz.yaml", source); err == nil {
			if section := l.Sections[0]; l.Route(section.From, section.To) == nil {
				t.Error("the line is accepted, but its first section has no route")
			}
			return
		}
		for _, mistake := range mistakesOf(t, source) {
			if mistake.Line < 1 || mistake.Column < 1 || mistake.Problem == "" || mistake.Suggestion == "" {
				t.Errorf("incomplete mistake %+v", mistake)
			}
		}
	})
}

// A file that has been in force was judged when it was adopted.
// A check that has been added since must not reject history.
func TestAStoredFileIsNotJudgedAgain(t *testing.T) {
	bundled, err := line.Load("75", "")
	if err != nil {
		t.Fatal(err)
	}
	const rule = "  - {kind: foreman, clause: no such clause}\n"
	uncited := strings.Replace(bundled.Source, "\nrules:\n", "\nrules:\n"+rule, 1)
	if _, err := line.Parse("new", uncited); err == nil {
		t.Error("a new file that cites no clause was taken")
	}
	if l, err := line.Build("stored", uncited); err != nil || len(l.RulesOf(line.ForemanRule)) != 1 {
		t.Errorf("the same file, stored: %v", err)
	}
	unknownKind := strings.Replace(uncited, "kind: foreman", "kind: from-a-later-release", 1)
	for _, unworkable := range []string{"", unknownKind} {
		if _, err := line.Build("stored", unworkable); err == nil {
			t.Errorf("a stored file that cannot be worked by was taken: %.40q", unworkable)
		}
	}
}
