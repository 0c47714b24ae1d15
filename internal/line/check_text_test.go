package line_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"mehet/internal/line"
)

func TestControlCharactersAndLongTexts(t *testing.T) {
	name, text := strings.Repeat("á", line.MaxName), strings.Repeat("á", line.MaxText)
	for _, c := range []struct{ from, to, want string }{
		{"name: Test", "name: " + name, ""},
		{"name: Test", "name: Test\nnote: |\n  Two\n  lines.", ""},
		{"One at a time.", text, ""},
		{"name: Test", "name: a" + name, "3:7 this name has 121 characters, and the limit is 120"},
		{"name: Megálló", "name: M, aliases: [a" + name + "]", "this name has 121"},
		{"One at a time.", "a" + text, "this text has 2001 characters, and the limit is 2000"},
		{"lassan", text, "the limit is 2000"},
		{"name: Test", "name: Te\x1bst", "3:9 there is a control character, U+001B"},
		{"name: Test", "name: Test # \u202e", "3:14 there is a control character, U+202E"},
		{"name: Test", `name: "Te\ast"`, "3:7 there is a control character, U+0007"},
		{"name: Test", `name: "Te\nst"`, "U+000A"},
		{"name: keys", `name: {hu: "a\tb", en: b}`, "U+0009"},
		{"lassan", `\x85`, "U+0085"},
	} {
		source := strings.Replace(sound, c.from, c.to, 1)
		// A file that an earlier release has put in force must still open.
		if _, err := line.Build("test.yaml", source); err != nil {
			t.Errorf("%.40q: %v", c.to, err)
		}
		if c.want == "" {
			if _, err := line.Parse("test.yaml", source); err != nil {
				t.Errorf("%.40q: %v", c.to, err)
			}
			continue
		}
		isWanted := func(m line.Mistake) bool {
			return strings.Contains(fmt.Sprintf("%d:%d %s", m.Line, m.Column, m.Problem), c.want)
		}
		if mistakes := mistakesOf(t, source); len(mistakes) != 1 || !slices.ContainsFunc(mistakes, isWanted) {
			t.Errorf("%.40q: got %v, want %s", c.to, mistakes, c.want)
		}
	}
}
