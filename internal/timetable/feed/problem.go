package feed

import (
	"errors"
	"strconv"
	"strings"
	"unicode"

	"mehet/internal/wording"
)

// A remark is a message's key and the values of its placeholders.
type remark struct {
	key   string
	pairs []string
}

func note(key string, pairs ...string) remark {
	for i := 1; i < len(pairs); i += 2 {
		pairs[i] = printable(pairs[i])
	}
	return remark{key: key, pairs: pairs}
}

func (r remark) in(language wording.Language) string { return language.Say("feed."+r.key, r.pairs...) }

// printable makes a piece of somebody's file short, and harmless to a terminal.
func printable(text string) string {
	const longest = 120
	runes := []rune(text[:min(len(text), 4*longest+1)])
	if len(runes) > longest {
		runes = append(runes[:longest], '…')
	}
	for i, r := range runes {
		if !unicode.IsGraphic(r) {
			runes[i] = ' '
		}
	}
	return string(runes)
}

// A Problem is why a file cannot be read.
type Problem struct {
	// File is what was given, Part the member or worksheet, and Row counts from 1. Any may be unknown.
	File, Part string
	Row        int
	remark
}

func problem(key string, pairs ...string) *Problem { return &Problem{remark: note(key, pairs...)} }

func (p *Problem) at(part string, row int) *Problem {
	p.Part, p.Row = part, row
	return p
}

// In describes the problem in a language.
func (p *Problem) In(language wording.Language) string {
	var where []string
	for _, name := range []string{p.File, p.Part} {
		if name != "" {
			where = append(where, printable(name))
		}
	}
	if p.Row > 0 {
		where = append(where, language.Say("feed.row", "row", strconv.Itoa(p.Row)))
	}
	return strings.Join(append(where, p.in(language)), ": ")
}

func (p *Problem) Error() string { return p.In(wording.English) }

// Explain words any error of this package, in the reader's language if it is about a file's content.
func Explain(err error, language wording.Language) string {
	if p, ok := errors.AsType[*Problem](err); ok {
		return p.In(language)
	}
	return err.Error()
}

func tooLarge(key string, limit int) *Problem {
	return problem(key, "limit", strconv.Itoa(limit>>20))
}
