package line

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/goccy/go-yaml/ast"
)

// These checks only add mistakes, and never keep a value from being read. So Build still reads a file
// that was adopted before they were made.

// A textKind says how long a value may be, and whether it may have several lines.
type textKind struct {
	what      string
	longest   int
	multiline bool
}

var (
	aName      = textKind{what: "name", longest: MaxName}
	aSentence  = textKind{what: "text", longest: MaxText}
	aParagraph = textKind{what: "text", longest: MaxText, multiline: true}
)

// textKeys are the keys whose values, and all that is under them, are more than names.
var textKeys = map[string]textKind{
	"note": aParagraph, "about": aParagraph, "reading": aParagraph,
	"instruction": aSentence, "formulas": aSentence, "headings": aSentence, "task": aSentence, "contents": aSentence,
}

// isControl also takes the invisible characters that break a line or turn the direction of writing.
func isControl(r rune) bool {
	return unicode.IsControl(r) || unicode.In(r, unicode.Bidi_Control, unicode.Zl, unicode.Zp)
}

func (f *findings) addControl(at Position, r rune) {
	f.addAt(at, fmt.Sprintf("there is a control character, %U, here", r), "remove it, or write a space")
}

// checkCharacters finds each line's first control character, in comments too.
func (f *findings) checkCharacters(source string) {
	if len(source) > MaxFileSize {
		return
	}
	for i, text := range strings.Split(source, "\n") {
		for column, r := range []rune(text) {
			if isControl(r) && r != '\t' && r != '\r' {
				f.addControl(Position{Line: i + 1, Column: column + 1}, r)
				f.controls[r] = true
				break
			}
		}
	}
}

// checkTexts finds values and keys that are too long, or that get a control character from an escape such as \e.
func (f *findings) checkTexts(node ast.Node, kind textKind) {
	switch node := node.(type) {
	case *ast.MappingNode:
		for _, pair := range node.Values {
			f.checkTexts(pair.Key, aName)
			key, _ := scalarText(pair.Key)
			if own, isText := textKeys[key]; isText && kind == aName {
				f.checkTexts(pair.Value, own)
			} else {
				f.checkTexts(pair.Value, kind)
			}
		}
	case *ast.SequenceNode:
		for _, element := range node.Values {
			f.checkTexts(element, kind)
		}
	default:
		f.checkText(node, kind)
	}
}

func (f *findings) checkText(node ast.Node, kind textKind) {
	text, _ := scalarText(node)
	if length := utf8.RuneCountInString(text); length > kind.longest {
		problem := fmt.Sprintf("this %s has %d characters, and the limit is %d", kind.what, length, kind.longest)
		f.addAt(positionOf(node), problem, "shorten it")
	}
	_, isBlock := node.(*ast.LiteralNode)
	mayBreak := kind.multiline || (isBlock && kind != aName)
	for _, r := range text {
		isLineBreak := r == '\n' && mayBreak
		if isControl(r) && !isLineBreak && !f.controls[r] {
			f.addControl(positionOf(node), r)
			return
		}
	}
}
