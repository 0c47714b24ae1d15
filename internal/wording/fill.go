package wording

import (
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"

	"mehet/internal/line"
)

// Values fill a template's placeholders. An entry "ra:name" gives the suffixed
// form of "name" where the rule of vowel harmony would not.
type Values map[string]string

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
	return strings.TrimSpace(templatePart.ReplaceAllStringFunc(template, func(part string) string {
		if part[0] == '{' {
			return values.form(part)
		}
		for _, match := range line.Placeholder.FindAllStringSubmatch(part, -1) {
			if values[match[2]] == "" {
				return ""
			}
		}
		return line.Placeholder.ReplaceAllStringFunc(part[1:len(part)-1], values.form)
	}))
}

func (v Values) form(placeholder string) string {
	match := line.Placeholder.FindStringSubmatch(placeholder)
	form, value := match[1], v[match[2]]
	if value == "" {
		value = Blank
	}
	switch form {
	case "a":
		return Article(value) + " " + value
	case "A":
		return capitalised(Article(value)) + " " + value
	case "ra":
		if given := v["ra:"+match[2]]; given != "" {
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
