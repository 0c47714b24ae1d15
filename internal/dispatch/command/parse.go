package command

import (
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"mehet/internal/base/spelling"
	"mehet/internal/line"
)

// The limits of a command.
const (
	MaxLength   = 2000
	MaxSubjects = 20
)

// Parse reads one command for a line. Whether its trains exist is for the
// engine to say. The error is an *Error.
func (g Grammar) Parse(text string, l *line.Line) (Command, error) {
	c, problem := g.parse(text, l)
	if problem != nil {
		return Command{}, problem
	}
	return c, nil
}

func (g Grammar) parse(text string, l *line.Line) (Command, *Error) {
	if utf8.RuneCountInString(text) > MaxLength {
		return Command{}, &Error{Problem: TooLong, Word: strconv.Itoa(MaxLength)}
	}
	isControl := func(r rune) bool { return unicode.IsControl(r) && !unicode.IsSpace(r) }
	if !utf8.ValidString(text) || strings.ContainsFunc(text, isControl) {
		return Command{}, &Error{Problem: NotText}
	}
	words, closed := split(text)
	if !closed {
		return Command{}, &Error{Problem: OpenQuote}
	}
	if words = rejoin(words, text); len(words) == 0 {
		return Command{}, &Error{Problem: Empty}
	}
	return g.read(text[words[0].start:words[0].end], words[1:], l)
}

// Check holds a command that a program has made to the same rules as a typed one, and returns
// its canonical spelling. The error is an *Error.
func (g Grammar) Check(c Command, l *line.Line) (Command, error) {
	var words []word
	for _, subject := range c.Subjects {
		words = append(words, word{value: strings.TrimSuffix(subject.Value+"@"+subject.Time, "@")})
	}
	for _, pair := range c.Pairs {
		words = append(words, word{key: pair.Key, value: pair.Value, keyed: true})
	}
	c, problem := g.read(c.Verb, words, l)
	if problem != nil {
		return Command{}, problem
	}
	return c, nil
}

// read makes a command of a verb and the words after it.
func (g Grammar) read(typed string, words []word, l *line.Line) (Command, *Error) {
	verb := g.Find(typed)
	if verb == nil {
		return Command{}, &Error{Problem: UnknownVerb, Word: typed, Nearest: spelling.Nearest(typed, g.words())}
	}
	p := parser{line: l, verb: verb, command: Command{Verb: verb.Name}}
	for _, w := range words {
		if problem := p.take(w); problem != nil {
			return Command{}, problem
		}
	}
	return p.command, p.complete()
}

func (g Grammar) words() []string {
	var words []string
	for _, verb := range g {
		words = append(words, verb.Name, verb.Alias)
	}
	return words
}

func (v *Verb) keyWords() []string {
	var words []string
	for _, key := range v.Keys {
		words = append(words, key.Name, key.Alias)
	}
	return words
}

type parser struct {
	line    *line.Line
	verb    *Verb
	command Command
}

func (p *parser) take(w word) *Error {
	w.value = norm.NFC.String(strings.Join(strings.Fields(w.value), " "))
	if !w.keyed {
		return p.takeSubject(w.value)
	}
	key := p.verb.Key(w.key)
	switch {
	case key == nil:
		return &Error{Problem: UnknownKey, Word: w.key, Nearest: spelling.Nearest(w.key, p.verb.keyWords())}
	case p.command.Has(key.Name):
		return &Error{Problem: RepeatedKey, Word: key.Name}
	case w.value == "":
		return &Error{Problem: MissingValue, Word: key.Name}
	}
	value, problem := key.canonical(w.value, p.line)
	p.command = p.command.With(key.Name, value)
	return problem
}

func (p *parser) takeSubject(text string) *Error {
	param := p.verb.subject(len(p.command.Subjects))
	if param == nil || text == "" || len(p.command.Subjects) == MaxSubjects {
		return &Error{Problem: ExtraWord, Word: text, Nearest: p.verb.Usage()}
	}
	var (
		subject Subject
		problem *Error
	)
	if value, clock, timed := strings.Cut(text, "@"); timed && param.Timed {
		text = value
		if subject.Time, problem = canonicalTime(clock); problem != nil {
			return problem
		}
	}
	if subject.Value, problem = param.canonical(text, p.line); problem != nil {
		return problem
	}
	isSame := func(s Subject) bool { return s.Value == subject.Value }
	if (param.Many || param.Type == Train) && slices.ContainsFunc(p.command.Subjects, isSame) {
		return &Error{Problem: RepeatedWord, Word: text}
	}
	p.command.Subjects = append(p.command.Subjects, subject)
	return nil
}

func (p *parser) complete() *Error {
	for i, subject := range p.verb.Subjects {
		if subject.Required && i >= len(p.command.Subjects) {
			return &Error{Problem: MissingSubject, Word: subject.Name, Nearest: p.verb.Usage()}
		}
	}
	for _, key := range p.verb.Keys {
		if key.Required && !p.command.Has(key.Name) {
			return &Error{Problem: MissingKey, Word: key.Name, Nearest: p.verb.Usage()}
		}
	}
	return nil
}
