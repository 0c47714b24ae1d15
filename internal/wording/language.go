package wording

import (
	"cmp"
	"embed"
	"fmt"
	"io/fs"
	"maps"
	"path"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/goccy/go-yaml"
	"golang.org/x/text/feature/plural"
	"golang.org/x/text/language"

	"mehet/internal/dispatch/reason"
	"mehet/internal/line"
)

// Language is a reader's language, by its code. Each has one file of messages.
type Language string

// The languages that the code names. Hungarian has every message, and English all but the books' own.
const (
	Hungarian Language = "hu"
	English   Language = "en"
)

//go:embed messages/*.yaml
var messageFiles embed.FS

// A message is one template for each plural form that it has. Most have only "other".
type message map[plural.Form]string

var pluralForms = map[string]plural.Form{
	"zero": plural.Zero, "one": plural.One, "two": plural.Two,
	"few": plural.Few, "many": plural.Many, "other": plural.Other,
}

// A catalogue is the messages of one language, by key.
type catalogue map[string]message

var catalogues = sync.OnceValue(func() map[Language]catalogue {
	all := map[Language]catalogue{}
	files, _ := fs.Glob(messageFiles, "messages/*.yaml")
	for _, file := range files {
		source, _ := messageFiles.ReadFile(file)
		messages, err := readCatalogue(source)
		if err != nil {
			panic(fmt.Errorf("%s: %w", file, err))
		}
		all[Language(strings.TrimSuffix(path.Base(file), ".yaml"))] = messages
	}
	return all
})

func readCatalogue(source []byte) (catalogue, error) {
	var entries map[string]any
	if err := yaml.Unmarshal(source, &entries); err != nil {
		return nil, err
	}
	messages := catalogue{}
	for key, entry := range entries {
		forms, hasForms := entry.(map[string]any)
		if !hasForms {
			forms = map[string]any{"other": entry}
		}
		if forms["other"] == nil {
			return nil, fmt.Errorf("%s has no text for the form \"other\"", key)
		}
		messages[key] = message{}
		for name, value := range forms {
			form, known := pluralForms[name]
			text, isText := value.(string)
			if !known || !isText {
				return nil, fmt.Errorf("%s: write a quoted text, or one for each of the forms one, few, many and other",
					key)
			}
			messages[key][form] = text
		}
	}
	return messages, nil
}

// Languages returns every language that has a file of messages: Hungarian, which is the default, and then the others.
var Languages = sync.OnceValue(func() []Language {
	others := slices.DeleteFunc(slices.Sorted(maps.Keys(catalogues())), func(l Language) bool { return l == Hungarian })
	return append([]Language{Hungarian}, others...)
})

// NextLanguage returns the one that the language button leads to.
func (l Language) NextLanguage() Language {
	all := Languages()
	return all[(slices.Index(all, l)+1)%len(all)]
}

// Has reports whether there is a message with this key.
func Has(key string) bool { return catalogues()[Hungarian][key] != nil }

// Codes returns the codes of refusals, alarms and notices, sorted. Their keys have no dot.
func Codes() []string {
	var codes []string
	for key := range catalogues()[Hungarian] {
		if !strings.Contains(key, ".") && key != "general-rule" {
			codes = append(codes, reason.Reason(key).Code())
		}
	}
	slices.Sort(codes)
	return slices.Compact(codes)
}

// Say returns a message with its placeholders filled from name, value pairs. An
// unknown key is returned as it is, in ⟦brackets⟧ that tests look for.
func (l Language) Say(key string, pairs ...string) string {
	values := Values{}.With(pairs...)
	return Fill(l.template(key, values), values)
}

// template returns a message in the plural form that the value "count" asks for.
// One that the language lacks is taken from English, or else from Hungarian.
func (l Language) template(key string, values Values) string {
	for _, source := range []Language{cmp.Or(l, Hungarian), English, Hungarian} {
		if found := catalogues()[source][key]; found != nil {
			return found.formFor(source, values["count"])
		}
	}
	return "⟦" + key + "⟧"
}

func (m message) formFor(l Language, count string) string {
	if len(m) == 1 {
		return m[plural.Other]
	}
	number, err := strconv.Atoi(count)
	if err != nil || number < 0 {
		return m[plural.Other]
	}
	return cmp.Or(m[plural.Cardinal.MatchPlural(language.Make(string(l)), number, 0, 0, 0, 0)], m[plural.Other])
}

// Of picks the reader's side of a line file's text. Those are in Hungarian and English only.
func (l Language) Of(text line.Text) string {
	if cmp.Or(l, Hungarian) == Hungarian {
		return text.HU
	}
	return text.EN
}
