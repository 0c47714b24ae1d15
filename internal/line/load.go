package line

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"path/filepath"
	"reflect"
	"slices"
	"strings"

	"github.com/goccy/go-yaml"
	"github.com/goccy/go-yaml/ast"
	"github.com/goccy/go-yaml/lexer"
	"github.com/goccy/go-yaml/parser"
	"github.com/goccy/go-yaml/token"

	"mehet/internal/base/textfile"
	"mehet/lines"
)

// The limits of a line file.
const (
	MaxFileSize = 256 << 10
	MaxPlaces   = 200
	// MaxName and MaxText are in characters. Texts are notes, formulas and the like; any other value is a name.
	MaxName    = 120
	MaxText    = 2000
	maxNesting = 16
	maxIndent  = 4096
)

// Load returns the bundled line with this id, or else the line in this file,
// whose path may be relative to dir.
func Load(idOrPath, dir string) (*Line, error) {
	if source, err := lines.Files.ReadFile(idOrPath + ".yaml"); err == nil {
		return Parse(idOrPath+".yaml", string(source))
	}
	path := idOrPath
	if !filepath.IsAbs(path) {
		path = filepath.Join(dir, path)
	}
	source, err := textfile.Read(path, MaxFileSize)
	if errors.Is(err, fs.ErrNotExist) {
		bundled := strings.Join(BundledIDs(), ", ")
		return nil, fmt.Errorf("%q is neither a file nor a bundled line (%s)", idOrPath, bundled)
	}
	if err != nil {
		return nil, err
	}
	return Parse(path, source)
}

// BundledIDs returns the ids of the lines that come with Mehet.
func BundledIDs() []string { return lines.IDs }

// Parse reads and checks a line file that is new. Its error is a *Mistakes with everything that is wrong.
func Parse(file, source string) (*Line, error) {
	l, found := read(source)
	if err := found.err(file); err != nil {
		return nil, err
	}
	return l, nil
}

// Build reads a line file that has been in force. The file was checked when it was adopted, and a check
// added since then must not reject it. So Build fails only if this release cannot work with the file.
func Build(file, source string) (*Line, error) {
	l, found := read(source)
	unknownKind := slices.ContainsFunc(l.Rules, func(rule *Rule) bool {
		_, known := Describe(rule.Kind)
		return !known
	})
	notUnderstood := found.unknownKeys || unknownKind || l.Format != Format
	incomplete := l.Location == nil || len(l.Desks) == 0 || len(l.routes) == 0
	if notUnderstood || incomplete {
		return nil, cmp.Or(found.err(file), fmt.Errorf("%s describes no line", file))
	}
	return l, nil
}

func read(source string) (*Line, *findings) {
	found := newFindings()
	l := &Line{Source: source}
	found.checkCharacters(source)
	if root := found.parse(source); root != nil {
		found.checkTexts(root, aName)
		found.decode(root, reflect.ValueOf(l).Elem(), nil)
		// Without the places, every mention of one would be a mistake of its own.
		if !found.unread[&l.Places] {
			checker{findings: found, Line: l}.check()
		}
	}
	return l, found
}

var topOfFile = Position{Line: 1, Column: 1}

func (f *findings) parse(source string) (root ast.Node) {
	if len(source) > MaxFileSize {
		problem := fmt.Sprintf("the file is larger than the limit of %d KiB", MaxFileSize>>10)
		f.addAt(topOfFile, problem, "split the line in two")
		return nil
	}
	// The YAML library panics on some malformed input.
	defer func() {
		if recover() != nil {
			root = nil
			f.addAt(topOfFile, "this cannot be read as YAML", "compare it with a bundled line file")
		}
	}()
	tokens := lexer.Tokenize(source)
	if deep := tooDeep(tokens); deep != nil {
		at := Position{Line: deep.Position.Line, Column: deep.Position.Column}
		f.addAt(at, "lists and mappings are nested too deeply", "close the brackets opened above")
		return nil
	}
	file, err := parser.Parse(tokens, 0, parser.AllowDuplicateMapKey())
	if syntax, ok := errors.AsType[yaml.Error](err); ok && syntax.GetToken() != nil {
		at := syntax.GetToken().Position
		problem := "not valid YAML: " + syntax.GetMessage()
		f.addAt(Position{Line: at.Line, Column: at.Column}, problem, syntaxAdvice(syntax.GetMessage()))
		return nil
	}
	if err == nil && len(file.Docs) > 1 && file.Docs[1].Start != nil {
		at := file.Docs[1].Start.Position
		f.addAt(Position{Line: at.Line, Column: at.Column}, "a second YAML document begins here",
			"remove the ---; a file holds one line")
		return nil
	}
	if err != nil || len(file.Docs) != 1 || file.Docs[0].Body == nil {
		f.addAt(topOfFile, "the file does not hold exactly one YAML document",
			"begin with format: 1, as a bundled line file does")
		return nil
	}
	return file.Docs[0].Body
}

// syntaxAdvice names the usual causes of the YAML library's messages.
func syntaxAdvice(message string) string {
	switch {
	case strings.HasPrefix(message, "non-map value"):
		return "write key: value, with a space after the colon"
	case strings.HasPrefix(message, "mapping value is not allowed"):
		return "put quotes around a text that has a colon, or indent the next line as far as this one"
	case strings.HasSuffix(message, "must be specified"):
		return "close the bracket that was opened on this line or above"
	default:
		return "check the indentation (spaces, no tabs), brackets and quotes"
	}
}

// tooDeep finds nesting that would make the parser's work grow out of bounds.
func tooDeep(tokens token.Tokens) *token.Token {
	depth := 0
	for _, t := range tokens {
		switch t.Type {
		case token.SequenceStartType, token.MappingStartType:
			depth++
		case token.SequenceEndType, token.MappingEndType:
			depth--
		}
		indentedTooFar := t.Type == token.SequenceEntryType && t.Position.Column > maxIndent
		if depth > maxNesting || indentedTooFar {
			return t
		}
	}
	return nil
}
