package command

import (
	"slices"
	"strings"

	"mehet/internal/base/spelling"
	"mehet/internal/line"
)

// A Vocabulary is what can be named on a line just now.
type Vocabulary struct {
	Grammar Grammar
	Line    *line.Line
	Trains  []string
	// Hungarian offers the Hungarian aliases before the English words.
	Hungarian bool
}

// Values returns what a subject or key may be, where that can be listed.
func (v Vocabulary) Values(param *Param) []string {
	switch param.Type {
	case Train:
		return v.Trains
	case Place:
		return texts(v.Line.PlaceIDs())
	case Stretch:
		return v.Line.StretchNames()
	case Object:
		return v.Line.ObjectNames()
	case Item:
		return texts(v.Line.ItemIDs())
	case Parties:
		return v.Line.PartyIDs()
	default:
		return param.Choices
	}
}

func texts[S ~string](list []S) []string {
	converted := make([]string, len(list))
	for i, element := range list {
		converted[i] = string(element)
	}
	return converted
}

// Complete returns the words that could replace the end of text from the byte offset start.
func (v Vocabulary) Complete(text string) (start int, words []string) {
	typed, closed := split(text)
	if !closed {
		return len(text), nil
	}
	last := word{start: len(text)}
	if n := len(typed) - 1; n >= 0 && typed[n].end == len(text) {
		typed, last = typed[:n], typed[n]
	}
	return last.start, v.candidates(typed, last)
}

// candidates returns the completions of w after the words before it.
func (v Vocabulary) candidates(before []word, w word) []string {
	if len(before) == 0 {
		var words []string
		for _, verb := range v.Grammar {
			words = v.offer(words, w.value, verb.Name, verb.Alias, "")
		}
		return words
	}
	verb := v.Grammar.Find(before[0].value)
	if verb == nil {
		return nil
	}
	if w.keyed {
		return v.values(verb.Key(w.key), w.key+"=", w.value)
	}
	subjects := subjectsIn(before)
	words := v.values(verb.subject(subjects), "", w.value)
	if subjects < len(verb.Subjects) {
		return words
	}
	for _, key := range verb.Keys {
		if !slices.ContainsFunc(before, func(w word) bool { return w.keyed && verb.Key(w.key) == verb.Key(key.Name) }) {
			words = v.offer(words, w.value, key.Name, key.Alias, "=")
		}
	}
	return words
}

// subjectsIn counts the words after the verb that have no key.
func subjectsIn(words []word) int {
	return len(slices.DeleteFunc(slices.Clone(words[1:]), func(w word) bool { return w.keyed }))
}

// understood reports whether a subject or value means something as it stands,
// as P/I means a track although it also begins P/interlocking.
func (v Vocabulary) understood(before []word, w word) bool {
	if len(before) == 0 {
		return false
	}
	verb := v.Grammar.Find(before[0].value)
	param := verb.subject(subjectsIn(before))
	if w.keyed {
		param = verb.Key(w.key)
	}
	_, problem := param.canonical(w.value, v.Line)
	return problem == nil
}

func (v Vocabulary) values(param *Param, prefix, typed string) []string {
	if param == nil {
		return nil
	}
	var words []string
	for _, value := range v.Values(param) {
		alias := ""
		if param.Type == Choice {
			alias = ChoiceAliases[value]
		}
		words = v.offer(words, typed, value, alias, "")
	}
	for i := range words {
		words[i] = prefix + words[i]
	}
	return words
}

// offer adds the one spelling of a word that fits what was typed, the reader's own first.
func (v Vocabulary) offer(words []string, typed, name, alias, suffix string) []string {
	spellings := []string{name, alias}
	if v.Hungarian {
		slices.Reverse(spellings)
	}
	for _, candidate := range spellings {
		if candidate != "" && strings.HasPrefix(spelling.Fold(candidate), spelling.Fold(typed)) {
			return append(words, candidate+suffix)
		}
	}
	return words
}

// Expand spells out every word that has just one completion, so that the
// command bar can take "auth 102 to=szo". Train numbers are never guessed, and
// a value that is understood already is left alone.
func (v Vocabulary) Expand(text string) string {
	words, closed := split(text)
	if !closed {
		return text
	}
	v.Trains = nil
	expanded := make([]string, len(words))
	for i, w := range words {
		expanded[i] = text[w.start:w.end]
		only := v.candidates(words[:i], w)
		if len(only) == 1 && w.value != "" && !strings.HasSuffix(only[0], "=") && !v.understood(words[:i], w) {
			expanded[i] = only[0]
			if i == 0 {
				words[0].value = only[0]
			}
		}
	}
	return strings.Join(expanded, " ")
}
