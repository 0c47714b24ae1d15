package command

import (
	"strings"
	"unicode"
)

// A word is one subject or key=value of a typed line, with its quotes removed.
type word struct {
	key, value string
	keyed      bool
	// start and end are its byte offsets in the line.
	start, end int
}

// closers gives the marks that may close each opening quote. Hungarian
// keyboards and word processors write „these”.
var closers = map[rune]string{'"': `"`, '„': `”“"`, '“': `”"`}

// split cuts a line into words, and reports whether every quote was closed.
func split(text string) (words []word, closed bool) {
	var (
		current *word
		value   strings.Builder
		closing string
		escaped bool
	)
	finish := func(end int) {
		if current != nil {
			current.value, current.end = value.String(), end
			words = append(words, *current)
		}
		current = nil
		value.Reset()
	}
	for i, r := range text {
		if closing == "" && unicode.IsSpace(r) {
			finish(i)
			continue
		}
		if current == nil {
			current = &word{start: i}
		}
		switch {
		case escaped:
			escaped = false
			value.WriteRune(r)
		case closing != "" && r == '\\':
			escaped = true
		case closing != "" && strings.ContainsRune(closing, r):
			closing = ""
		case closing == "" && closers[r] != "":
			closing = closers[r]
		case closing == "" && r == '=' && !current.keyed:
			current.key, current.keyed = value.String(), true
			value.Reset()
		default:
			value.WriteRune(r)
		}
	}
	finish(len(text))
	return words, closing == ""
}

// rejoin mends "to = vac" and "to= vac", which people type, into one word.
func rejoin(words []word, text string) []word {
	var joined []word
	for _, w := range words {
		last := len(joined) - 1
		switch {
		case last > 0 && w.keyed && w.key == "" && !joined[last].keyed:
			joined[last] = word{
				key: joined[last].value, value: w.value, keyed: true, start: joined[last].start, end: w.end,
			}
		case last > 0 && !w.keyed && joined[last].keyed && text[joined[last].end-1] == '=':
			joined[last].value, joined[last].end = w.value, w.end
		default:
			joined = append(joined, w)
		}
	}
	return joined
}

// Cut splits a line before the first unquoted word that begins with mark.
// Scenario files use it to find comments and expectations.
func Cut(text, mark string) (before, after string, found bool) {
	words, _ := split(text)
	for _, w := range words {
		if strings.HasPrefix(text[w.start:], mark) {
			return text[:w.start], text[w.start+len(mark):], true
		}
	}
	return text, "", false
}

// Fields returns the words of a text with their quotes removed, and reports
// whether every quote was closed.
func Fields(text string) ([]string, bool) {
	words, closed := split(text)
	fields := make([]string, len(words))
	for i, w := range words {
		fields[i] = w.value
		if w.keyed {
			fields[i] = w.key + "=" + w.value
		}
	}
	return fields, closed
}
