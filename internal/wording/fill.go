package wording

import (
	"regexp"
	"slices"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	"mehet/internal/line"
)

// Values fill a template's placeholders. An entry "ra:name" gives the suffixed
// form of "name" where the rule of vowel harmony would not.
type Values map[string]string

// With adds name, value pairs, and returns the values.
func (v Values) With(pairs ...string) Values {
	for i := 0; i+1 < len(pairs); i += 2 {
		v[pairs[i]] = pairs[i+1]
	}
	return v
}

// Blank stands for a value that is needed but not known, as dots do on a form.
const Blank = "…"

// A template is read in one pass, so that braces or brackets in a value stay as they are.
var templatePart = regexp.MustCompile(`\[[^\[\]]*\]|` + line.Placeholder.String())

// Fill replaces {name}, {a:name}, {A:name} and {ra:name}. Words in [brackets]
// are left out if a value in them is empty.
func Fill(template string, values Values) string {
	if !strings.ContainsAny(template, "{[") {
		return template
	}
	pieces, known := parsed.Load(template)
	if !known {
		pieces, _ = parsed.LoadOrStore(template, parse(template))
	}
	var text strings.Builder
	values.write(&text, pieces.([]piece))
	return strings.TrimSpace(text.String())
}

// A piece is text, a placeholder, or the pieces in a pair of brackets.
type piece struct {
	text, form, name string
	optional         []piece
}

// parsed holds the pieces of each template. They are those of the messages and the line files, so it stays small.
var parsed sync.Map

func parse(template string) (pieces []piece) {
	last := 0
	for _, at := range templatePart.FindAllStringIndex(template, -1) {
		part := template[at[0]:at[1]]
		pieces, last = append(pieces, piece{text: template[last:at[0]]}), at[1]
		if part[0] == '[' {
			pieces = append(pieces, piece{optional: parse(part[1 : len(part)-1])})
		} else {
			match := line.Placeholder.FindStringSubmatch(part)
			pieces = append(pieces, piece{form: match[1], name: match[2]})
		}
	}
	return append(pieces, piece{text: template[last:]})
}

func (v Values) write(text *strings.Builder, pieces []piece) {
	for _, p := range pieces {
		text.WriteString(p.text)
		lacksValue := func(inner piece) bool { return inner.name != "" && v[inner.name] == "" }
		switch {
		case p.name != "":
			text.WriteString(v.form(p.form, p.name))
		case !slices.ContainsFunc(p.optional, lacksValue):
			v.write(text, p.optional)
		}
	}
}

func (v Values) form(form, name string) string {
	value := v[name]
	if value == "" {
		value = Blank
	}
	switch form {
	case "a":
		return Article(value) + " " + value
	case "A":
		return capitalised(Article(value)) + " " + value
	case "ra":
		if given := v["ra:"+name]; given != "" {
			return given
		}
		return Onto(value)
	default:
		return value
	}
}

func capitalised(text string) string {
	first, size := utf8.DecodeRuneInString(text)
	if size == 0 {
		return text
	}
	return string(unicode.ToUpper(first)) + text[size:]
}
