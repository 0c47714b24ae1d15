// Package spelling compares words the way people type them: without regard to
// case or accents, and with a suggestion when nothing matches.
package spelling

import (
	"strings"
	"unicode"

	"github.com/agnivade/levenshtein"
	"golang.org/x/text/unicode/norm"
)

// longestCompared bounds the work of one suggestion, in bytes of the word.
const longestCompared = 64

// Fold returns word in lower case, without accents, with plain hyphens and
// with single spaces.
func Fold(word string) string {
	var folded strings.Builder
	folded.Grow(len(word))
	gap := ""
	for field := range strings.FieldsSeq(word) {
		folded.WriteString(gap)
		for _, r := range field {
			if int(r) < len(latin) {
				folded.WriteString(latin[r])
			} else {
				folded.WriteString(foldRune(r))
			}
		}
		gap = " "
	}
	return folded.String()
}

// latin holds the folded letters up to the last that Hungarian uses. The guard folds names on every command.
var latin = func() (table [0x180]string) {
	for r := range table {
		table[r] = foldRune(rune(r))
	}
	return table
}()

func foldRune(letter rune) string {
	return strings.Map(func(r rune) rune {
		switch {
		case unicode.Is(unicode.Mn, r):
			return -1
		case unicode.Is(unicode.Pd, r):
			return '-'
		}
		return unicode.ToLower(r)
	}, norm.NFD.String(string(letter)))
}

// Same reports whether a and b differ only in what Fold removes.
func Same(a, b string) bool {
	return a == b || Fold(a) == Fold(b)
}

// Nearest returns the candidate closest to word, the earliest of equals, or ""
// if there are no candidates. A candidate that begins with word counts as very close.
func Nearest[S ~string](word string, candidates []S) S {
	word = Fold(word[:min(len(word), longestCompared)])
	var nearest S
	least := -1
	for _, candidate := range candidates {
		folded := Fold(string(candidate))
		distance := levenshtein.ComputeDistance(word, folded)
		if len(word) > 2 && strings.HasPrefix(folded, word) {
			distance = min(distance, 1)
		}
		if least < 0 || distance < least {
			nearest, least = candidate, distance
		}
	}
	return nearest
}
