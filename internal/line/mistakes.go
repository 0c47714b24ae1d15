package line

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"mehet/internal/base/spelling"
)

// Position is a line and column in a line file, both counted from 1.
type Position struct{ Line, Column int }

// A Mistake is one thing wrong with a line file.
type Mistake struct {
	Position
	Problem, Suggestion string
}

// Mistakes is everything wrong with a line file, in the file's order.
type Mistakes struct {
	File string
	List []Mistake
}

func (m *Mistakes) Error() string {
	return strings.Join(each(m.List, func(mistake Mistake) string {
		return fmt.Sprintf("%s:%d:%d: %s; %s",
			m.File, mistake.Line, mistake.Column, mistake.Problem, mistake.Suggestion)
	}), "\n")
}

// A findings collects mistakes, and remembers where each decoded value stood.
// Values are known by their address.
type findings struct {
	list      []Mistake
	positions map[any]Position
	// given marks the keys that the file has; unread those that are missing or
	// unreadable, of which nothing more need be said.
	given, unread map[any]bool
	unknownKeys   bool
	// controls marks the control characters that stand in the file as they are, without an escape.
	controls map[rune]bool
}

func newFindings() *findings {
	return &findings{
		positions: map[any]Position{}, given: map[any]bool{}, unread: map[any]bool{}, controls: map[rune]bool{},
	}
}

func (f *findings) addAt(at Position, problem, suggestion string) {
	f.list = append(f.list, Mistake{Position: at, Problem: problem, Suggestion: suggestion})
}

func (f *findings) add(value any, problem, suggestion string) {
	if !f.unread[value] {
		f.addAt(f.positions[value], problem, suggestion)
	}
}

func (f *findings) err(file string) error {
	if len(f.list) == 0 {
		return nil
	}
	slices.SortStableFunc(f.list, func(a, b Mistake) int {
		return cmp.Or(cmp.Compare(a.Line, b.Line), cmp.Compare(a.Column, b.Column))
	})
	return &Mistakes{File: file, List: f.list}
}

// oneOf makes sure that *value is among the candidates.
func oneOf[S ~string](f *findings, value *S, what string, candidates []S) bool {
	if slices.Contains(candidates, *value) {
		return true
	}
	f.add(value, fmt.Sprintf("unknown %s %q", what, *value), suggest(string(*value), what, candidates))
	return false
}

func allOf[S ~string](f *findings, values []S, what string, candidates []S) {
	for i := range values {
		oneOf(f, &values[i], what, candidates)
	}
}

func suggest[S ~string](word, what string, candidates []S) string {
	if len(candidates) == 0 {
		return "define the " + what + " first"
	}
	return fmt.Sprintf("did you mean %q?", spelling.Nearest(word, candidates))
}
