package line

import (
	_ "embed"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/goccy/go-yaml"
)

// Placeholder matches {name} and {form:name} in a formula.
var Placeholder = regexp.MustCompile(`\{(?:([^{}:]*):)?([^{}]*)\}`)

// Placeholders lists what a formula may hold between braces.
var Placeholders = strings.Fields(`train other trains from to place track side speed length phone
	time hour minute until until-hour until-minute name person desk party object km stretch item count text number`)

// Forms lists what may stand before the colon: the article, and the suffix -ra or -re.
var Forms = []string{"a", "A", "ra"}

//go:embed formulas.yaml
var standardSource []byte

// StandardFormulas returns the formulas that serve where a line prescribes none.
var StandardFormulas = sync.OnceValue(func() map[string]string {
	var formulas map[string]string
	if err := yaml.Unmarshal(standardSource, &formulas); err != nil {
		panic(err)
	}
	return formulas
})

// Formula returns the line's own formula of this name, or else the standard one.
func (l *Line) Formula(name string) string {
	if own, ok := l.Formulas[name]; ok {
		return own
	}
	return StandardFormulas()[name]
}

// FormulaNames returns the names of the line's own and of the standard formulas.
func (l *Line) FormulaNames() []string {
	return slices.Concat(slices.Sorted(maps.Keys(l.Formulas)), slices.Sorted(maps.Keys(StandardFormulas())))
}

func (c checker) checkFormulas() {
	for _, name := range slices.Sorted(maps.Keys(c.Formulas)) {
		at := mapKey{of: &c.Formulas, key: name}
		c.checkTemplate(at, c.Formulas[name])
		_, standard := StandardFormulas()[name]
		if !standard && !slices.ContainsFunc(c.Rules, func(r *Rule) bool { return r.Formula == name }) {
			nearest := suggest(name, "formula", slices.Sorted(maps.Keys(StandardFormulas())))
			c.add(at, fmt.Sprintf("nothing uses the formula %q", name), "name it in a rule, or "+nearest)
		}
	}
}

func (c checker) checkTemplate(at any, template string) {
	for _, match := range Placeholder.FindAllStringSubmatch(template, -1) {
		if match[1] != "" && !slices.Contains(Forms, match[1]) {
			c.add(at, fmt.Sprintf("unknown form %q in %s", match[1], match[0]), "use a:, A: or ra:")
		}
		if !slices.Contains(Placeholders, match[2]) {
			c.add(at, "unknown placeholder "+match[0], suggest(match[2], "placeholder", Placeholders))
		}
	}
	strayBrace := strings.ContainsAny(Placeholder.ReplaceAllString(template, ""), "{}")
	strayBracket := strings.Count(template, "[") != strings.Count(template, "]")
	if strayBrace || strayBracket {
		c.add(at, "a brace or bracket has no partner",
			"write {train} for a value, and [ ... ] around words that go when a value is empty")
	}
}
