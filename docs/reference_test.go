// Package docs keeps the manual's reference pages equal to the tables that the
// program itself reads. After changing one, run: go test ./docs -update
package docs

import (
	"cmp"
	"flag"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"testing"

	"mehet/internal/dispatch/command"
	"mehet/internal/dispatch/engine"
	"mehet/internal/line"
	"mehet/internal/sim/drill"
	"mehet/internal/sim/traffic"
	"mehet/internal/wording"
)

var update = flag.Bool("update", false, "rewrite the generated parts of the manual")

// keep compares a file with what it should hold, or rewrites it.
func keep(t *testing.T, file, want string) {
	t.Helper()
	if *update {
		if err := os.WriteFile(file, []byte(want), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	if got, _ := os.ReadFile(file); string(got) != want {
		t.Errorf("%s is out of date; run: go test ./docs -update", file)
	}
}

const marker = "<!-- What follows is generated: go test ./docs -update -->\n"

func keepEnd(t *testing.T, file, generated string) {
	t.Helper()
	text, err := os.ReadFile(file)
	written, _, found := strings.Cut(string(text), marker)
	if err != nil || !found {
		t.Fatalf("%s has no marker: %v", file, err)
	}
	keep(t, file, written+marker+generated)
}

type page struct{ strings.Builder }

func (p *page) table(title string, headings ...string) {
	fmt.Fprintf(p, "\n%s\n\n", title)
	p.row(headings...)
	p.WriteString("|" + strings.Repeat("---|", len(headings)) + "\n")
}

func (p *page) row(cells ...string) {
	for _, cell := range cells {
		p.WriteString("| " + strings.ReplaceAll(cell, "|", `\|`) + " ")
	}
	p.WriteString("|\n")
}

func code(words ...string) string {
	if len(words) == 0 {
		return ""
	}
	return "`" + strings.Join(words, "` `") + "`"
}

func TestCommandReference(t *testing.T) {
	var p page
	p.table("## Verbs", "Command", "Hungarian", "Meaning")
	keys := map[string]bool{}
	for _, verb := range engine.Grammar {
		p.row(code(verb.Usage()), code(verb.Alias), wording.English.Say("help."+verb.Name))
		for _, key := range verb.Keys {
			keys["`"+key.Name+"` "+key.Alias] = true
		}
	}
	var choices []string
	for choice, alias := range command.ChoiceAliases {
		choices = append(choices, "`"+choice+"` "+alias)
	}
	fmt.Fprintf(&p, "\n## Hungarian keys and choices\n\nKeys: %s.\n\nChoices: %s.\n",
		strings.Join(slices.Sorted(maps.Keys(keys)), " · "), strings.Join(slices.Sorted(slices.Values(choices)), " · "))
	keepEnd(t, "dispatcher/commands.md", p.String())
}

func TestLineFileReference(t *testing.T) {
	var p page
	for _, of := range lineFileTypes() {
		p.table("### "+of.Name(), "Key", "Value", "Meaning")
		for _, field := range line.Fields(of) {
			key := code(field.Key)
			if field.Required {
				key += " (required)"
			}
			p.row(key, valueOf(field), field.Doc)
		}
	}
	p.table("## Kinds of rule", "Kind", "Needs", "May have", "Served as", "Meaning")
	for _, kind := range line.Kinds {
		p.row(code(string(kind.Name)), code(strings.Fields(kind.Needs)...), code(strings.Fields(kind.Takes)...), strings.TrimSpace(string(kind.Way)+" "+code(strings.Fields(kind.Code)...)), kind.Doc)
	}
	fmt.Fprintf(&p, "\n## Placeholders\n\n%s\n", code(line.Placeholders...))
	keepEnd(t, "rules-officer/line-files.md", p.String())
}

func valueOf(field line.Field) string {
	of, prefix := field.Type, ""
	if of.Kind() == reflect.Slice {
		prefix = "list of "
	}
	switch of = element(of); {
	case of == reflect.TypeFor[line.RuleKind]():
		return "see [Kinds of rule](#kinds-of-rule)"
	case len(field.Choices) > 0:
		return prefix + code(field.Choices...)
	case isMapping(of):
		return prefix + "[" + of.Name() + "](#" + strings.ToLower(of.Name()) + ")"
	case of == reflect.TypeFor[line.Km]():
		return "position"
	}
	return prefix + map[reflect.Kind]string{
		reflect.Bool: "true or false", reflect.Int: "whole number", reflect.Float64: "number",
		reflect.Map: "names and texts", reflect.String: "text", reflect.Struct: "text",
	}[of.Kind()]
}

func TestReadings(t *testing.T) {
	var p page
	for _, id := range line.BundledIDs() {
		l, err := line.Load(id, "")
		if err != nil {
			t.Fatal(err)
		}
		p.table(fmt.Sprintf("## Line %s, %s\n\n%s. %s", l.ID, l.Name, l.Instruction, l.Note), "Clause", "Reading")
		for _, clause := range l.Clauses {
			if clause.Reading != "" {
				p.row(clause.ID, clause.Reading)
			}
		}
	}
	keepEnd(t, "rules-officer/readings.md", p.String())
}

var links = regexp.MustCompile(`\]\(([^):#]*)(?:#([^)]+))?\)`)

func hasHeading(file, anchor string) bool {
	text, _ := os.ReadFile(file)
	slugs := strings.NewReplacer(" ", "-", ",", "", "'", "", "`", "", ":", "").Replace(strings.ToLower(string(text)))
	return strings.Contains(slugs, "#-"+anchor+"\n")
}

func TestLinksLeadSomewhere(t *testing.T) {
	atRoot, _ := filepath.Glob("../*.md")
	general, _ := filepath.Glob("*.md")
	byReader, _ := filepath.Glob("*/*.md")
	for _, file := range slices.Concat(atRoot, general, byReader) {
		text, err := os.ReadFile(file)
		if err != nil {
			t.Fatal(err)
		}
		for _, link := range links.FindAllStringSubmatch(string(text), -1) {
			target := filepath.Join(filepath.Dir(file), cmp.Or(link[1], filepath.Base(file)))
			if _, err := os.Stat(target); err != nil || link[2] != "" && !hasHeading(target, link[2]) {
				t.Errorf("%s: %s leads nowhere", file, link[0])
			}
		}
	}
}

func TestTheIndexListsEveryPage(t *testing.T) {
	index, err := os.ReadFile("README.md")
	if err != nil {
		t.Fatal(err)
	}
	pages, _ := filepath.Glob("*/*.md")
	for _, file := range pages {
		if !strings.Contains(string(index), "("+filepath.ToSlash(file)+")") {
			t.Errorf("README.md does not list %s", file)
		}
	}
}

var yamlBlock = regexp.MustCompile("(?s)```yaml\n(.*?)```")

func TestTheHowToMakesASoundLine(t *testing.T) {
	text, err := os.ReadFile("rules-officer/new-line.md")
	if err != nil {
		t.Fatal(err)
	}
	var source strings.Builder
	for _, block := range yamlBlock.FindAllSubmatch(text, -1) {
		source.Write(block[1])
	}
	if _, err := line.Parse("new-line.md", source.String()); err != nil {
		t.Error(err)
	}
}

func TestTheDrillsPageHasEveryTroubleAndADrillThatPlays(t *testing.T) {
	text, err := os.ReadFile("rules-officer/drills.md")
	if err != nil {
		t.Fatal(err)
	}
	for _, kind := range traffic.Kinds {
		if !strings.Contains(string(text), code(string(kind))) {
			t.Errorf("the trouble %s is not described", kind)
		}
	}
	l, err := line.Load("75", "")
	if err != nil {
		t.Fatal(err)
	}
	d, err := drill.Parse("drills.md", string(yamlBlock.FindSubmatch(text)[1]), []*line.Line{l})
	if err == nil {
		_, err = drill.Rehearse(t.Context(), d)
	}
	if err != nil {
		t.Error(err)
	}
}
