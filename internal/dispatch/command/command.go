// Package command parses, prints and completes the command language. One table,
// a Grammar, describes it for the parser, for completion, for forms and for help.
package command

import (
	"slices"
	"strconv"
	"strings"

	"mehet/internal/line"
)

// A Command is an understood command. Its verb, keys and values are in their
// canonical spelling, and the places, items and objects that it names exist.
type Command struct {
	Verb     string
	Subjects []Subject
	Pairs    []Pair
}

// A Subject is a word after the verb, with its time if it was written N@time.
type Subject struct{ Value, Time string }

// A Pair is one key=value.
type Pair struct{ Key, Value string }

// New builds a command from canonical words.
func New[S ~string](verb string, subjects ...S) Command {
	c := Command{Verb: verb}
	for _, subject := range subjects {
		c.Subjects = append(c.Subjects, Subject{Value: string(subject)})
	}
	return c
}

// With returns the command with one more key. An empty value adds nothing.
func (c Command) With(key, value string) Command {
	if value != "" {
		c.Pairs = append(slices.Clip(c.Pairs), Pair{Key: key, Value: value})
	}
	return c
}

// Without returns the command without these keys.
func (c Command) Without(keys ...string) Command {
	c.Pairs = slices.DeleteFunc(slices.Clone(c.Pairs), func(pair Pair) bool { return slices.Contains(keys, pair.Key) })
	return c
}

// Subject returns the subject at this position, or "".
func (c Command) Subject(i int) string {
	if i >= len(c.Subjects) {
		return ""
	}
	return c.Subjects[i].Value
}

// Text returns a key's value, or "".
func (c Command) Text(key string) string {
	for _, pair := range c.Pairs {
		if pair.Key == key {
			return pair.Value
		}
	}
	return ""
}

// Has reports whether the key was given.
func (c Command) Has(key string) bool { return c.Text(key) != "" }

// Yes reports whether the key was given as yes.
func (c Command) Yes(key string) bool { return c.Text(key) == "yes" }

// Place returns the place that a key names, or "".
func (c Command) Place(key string) line.PlaceID { return line.PlaceID(c.Text(key)) }

// Number returns a key's number, or 0.
func (c Command) Number(key string) float64 {
	if !c.Has(key) {
		return 0
	}
	number, _ := strconv.ParseFloat(c.Text(key), 64) // Parse has checked it.
	return number
}

// List returns the members of a key's comma-separated list.
func (c Command) List(key string) []string {
	if !c.Has(key) {
		return nil
	}
	return strings.Split(c.Text(key), ",")
}

// String prints the command so that Parse reads it back unchanged.
func (c Command) String() string {
	words := []string{c.Verb}
	for _, subject := range c.Subjects {
		word := quote(subject.Value)
		if subject.Time != "" {
			word += "@" + subject.Time
		}
		words = append(words, word)
	}
	for _, pair := range c.Pairs {
		words = append(words, pair.Key+"="+quote(pair.Value))
	}
	return strings.Join(words, " ")
}

var escapes = strings.NewReplacer(`\`, `\\`, `"`, `\"`)

func quote(value string) string {
	if !strings.ContainsAny(value, ` "=#\„“”`) {
		return value
	}
	return `"` + escapes.Replace(value) + `"`
}

// A Problem is a way in which input is not understood.
type Problem string

// The problems. The words for each are in the wording package.
const (
	Empty          Problem = "empty"
	TooLong        Problem = "too-long"
	NotText        Problem = "not-text"
	OpenQuote      Problem = "open-quote"
	UnknownVerb    Problem = "unknown-verb"
	UnknownKey     Problem = "unknown-key"
	RepeatedKey    Problem = "repeated-key"
	MissingKey     Problem = "missing-key"
	MissingValue   Problem = "missing-value"
	MissingSubject Problem = "missing-subject"
	ExtraWord      Problem = "extra-word"
	RepeatedWord   Problem = "repeated-word"
	UnknownChoice  Problem = "unknown-choice"
	UnknownPlace   Problem = "unknown-place"
	UnknownStretch Problem = "unknown-stretch"
	UnknownSide    Problem = "unknown-side"
	UnknownObject  Problem = "unknown-object"
	UnknownItem    Problem = "unknown-item"
	UnknownParty   Problem = "unknown-party"
	UnknownTrain   Problem = "unknown-train"
	UnknownTrack   Problem = "unknown-track"
	UnknownEntry   Problem = "unknown-entry"
	BadTrain       Problem = "bad-train"
	BadTime        Problem = "bad-time"
	BadDate        Problem = "bad-date"
	BadNumber      Problem = "bad-number"
	BadPhone       Problem = "bad-phone"
	BadKm          Problem = "bad-km"
	FutureTime     Problem = "future-time"
	EarlierTime    Problem = "earlier-time"
	BeforeItBegan  Problem = "before-it-began"
	NoCatenary     Problem = "no-catenary"
	TooLate        Problem = "too-late"
	NoWay          Problem = "no-way"
	WrongPlace     Problem = "wrong-place"
	SingleTrack    Problem = "single-track"
	Ambiguous      Problem = "ambiguous"
	TooManyTrains  Problem = "too-many-trains"
)

// An Error says what was not understood, and the nearest thing that would be.
type Error struct {
	Problem       Problem
	Word, Nearest string
}

func (e *Error) Error() string {
	return strings.TrimSpace(string(e.Problem) + " " + e.Word)
}
