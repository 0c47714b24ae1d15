package wording

import (
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"mehet/internal/dispatch/engine"
	"mehet/internal/line"
)

// sources returns the text of all that can name a message: the program, its templates and its scripts.
func sources(t *testing.T) string {
	t.Helper()
	var all strings.Builder
	for _, root := range []string{"../../internal", "../../cmd"} {
		err := filepath.WalkDir(root, func(path string, _ fs.DirEntry, err error) error {
			isTest := strings.HasSuffix(path, "_test.go")
			isSource := slices.Contains([]string{".go", ".html", ".js"}, filepath.Ext(path)) && !isTest
			if err != nil || !isSource {
				return err
			}
			text, err := os.ReadFile(path) //nolint:gosec // It is the repository's own tree.
			all.Write(text)
			return err
		})
		if err != nil {
			t.Fatal(err)
		}
	}
	return all.String()
}

func matches(pattern, text string) map[string]bool {
	found := map[string]bool{}
	for _, match := range regexp.MustCompile(pattern).FindAllStringSubmatch(text, -1) {
		found[match[1]] = true
	}
	return found
}

func TestNoMessageIsMissing(t *testing.T) {
	text := sources(t)
	wanted := matches(`\.(?:Say|About)[( ]"([a-z0-9./-]*[a-z0-9])"[,) }]`, text)
	maps.Copy(wanted, matches(`Reason = "([^"]+)"`, text))
	for problem := range matches(`Problem = "([^"]+)"`, text) {
		if !Has("people.problem." + problem) {
			wanted["problem."+problem] = true
		}
	}
	for _, verb := range engine.Grammar {
		wanted["verb."+verb.Name], wanted["help."+verb.Name] = true, true
		for _, param := range slices.Concat(verb.Subjects, verb.Keys) {
			if !Has("key." + verb.Name + "." + param.Name) {
				wanted["key."+param.Name] = true
			}
		}
	}
	if len(wanted) < 500 {
		t.Errorf("only %d keys were found in the sources", len(wanted))
	}
	for _, key := range slices.Sorted(maps.Keys(wanted)) {
		if !Has(key) {
			t.Errorf("messages/hu.yaml has no %s", key)
		}
	}
}

// A key counts as used if the sources have it in quotes, or have in quotes each of the parts
// that it is put together from.
func TestNoMessageIsUnused(t *testing.T) {
	text := sources(t)
	quoted := matches(`"([a-z0-9./-]+)"`, text)
	for list := range matches(`["`+"`"+`]([a-z0-9!-]+(?:\s+[a-z0-9!-]+)+)["`+"`"+`]`, text) {
		for word := range strings.FieldsSeq(list) {
			quoted[strings.TrimSuffix(word, "!")] = true
		}
	}
	var isBuilt func(string) bool
	isBuilt = func(key string) bool {
		isColumn := strings.Trim(key, "0123456789") == ""
		if quoted[key] || isColumn {
			return true
		}
		for i := 1; i < len(key); i++ {
			joinsByDot := key[i] == '.' && quoted[key[:i]] && isBuilt(key[i+1:])
			joinsDirectly := quoted[key[:i]] && strings.ContainsAny(key[i-1:i+1], ".-") && isBuilt(key[i:])
			if joinsByDot || joinsDirectly {
				return true
			}
		}
		return false
	}
	for _, key := range []string{"desk.gone-fishing", "step.dance", "section-held/by-magic"} {
		if isBuilt(key) {
			t.Errorf("the made-up key %s counts as used", key)
		}
	}
	for _, key := range slices.Sorted(maps.Keys(catalogues()[Hungarian])) {
		if !isBuilt(key) {
			t.Errorf("nothing uses the message %s", key)
		}
	}
}

// booksOnly begins the keys of what is written into the books. Those are kept in Hungarian.
var booksOnly = strings.Fields(`book. checkins. entry. faults. keys. orders. phone-log.
	punctuality. receipts. remark. situation. train-sheet.
	call.family-names call.given-names cab.person desk.remarks`)

func TestEveryLanguageHasTheSameMessages(t *testing.T) {
	hungarian := catalogues()[Hungarian]
	placeholders := func(m message) map[string]bool {
		names := map[string]bool{}
		for _, text := range m {
			for _, match := range line.Placeholder.FindAllStringSubmatch(text, -1) {
				names[match[2]] = true
			}
		}
		return names
	}
	for _, l := range Languages()[1:] {
		for key := range hungarian {
			startsKey := func(prefix string) bool { return strings.HasPrefix(key, prefix) }
			isOfBooks := slices.ContainsFunc(booksOnly, startsKey)
			if catalogues()[l][key] == nil && !isOfBooks {
				t.Errorf("messages/%s.yaml has no %s", l, key)
			}
		}
		for key, own := range catalogues()[l] {
			if hungarian[key] == nil {
				t.Errorf("messages/%s.yaml has %s, which hu.yaml has not", l, key)
			}
			for name := range placeholders(own) {
				if !placeholders(hungarian[key])[name] {
					t.Errorf("%s has {%s} in %s.yaml, and not in hu.yaml", key, name, l)
				}
			}
		}
	}
}

func TestPlurals(t *testing.T) {
	wanted := map[string]string{"1": "1 simulated minute", "2": "2 simulated minutes", "0": "0 simulated minutes"}
	for count, want := range wanted {
		if got := English.Say("practice.minutes", "count", count); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
	polish, err := readCatalogue([]byte("trains: {one: pociąg, few: pociągi, many: pociągów, other: pociągu}"))
	if err != nil {
		t.Fatal(err)
	}
	forms := map[string]string{"1": "pociąg", "3": "pociągi", "5": "pociągów", "22": "pociągi", "1,5": "pociągu"}
	for count, want := range forms {
		if got := polish["trains"].formFor("pl", count); got != want {
			t.Errorf("%s: got %q, want %q", count, got, want)
		}
	}
	for _, wrong := range []string{"a: {one: x}", "a: {other: x, several: y}", "a: [x, y]"} {
		if _, err := readCatalogue([]byte(wrong)); err == nil {
			t.Errorf("%q was read", wrong)
		}
	}
}

func TestALanguageFallsBackOnEnglishAndThenOnHungarian(t *testing.T) {
	if got := Language("de").Say("desk.live"); got != "live" {
		t.Errorf("a message of the screen: %q", got)
	}
	if got, want := Language("de").Say("entry.note"), Hungarian.Say("entry.note"); got != want {
		t.Errorf("a message of the books: %q, want %q", got, want)
	}
}
