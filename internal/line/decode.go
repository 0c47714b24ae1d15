package line

import (
	"encoding"
	"fmt"
	"math"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"github.com/goccy/go-yaml/ast"
)

// The library's own decoder stops at the first mistake and forgets positions,
// so this one walks the library's syntax tree instead.

// largestNumber bounds every number in a line file.
const largestNumber = 1_000_000

func positionOf(node ast.Node) Position {
	if mapping, ok := node.(*ast.MappingNode); ok && len(mapping.Values) > 0 {
		node = mapping.Values[0].Key
	}
	at := node.GetToken().Position
	return Position{Line: at.Line, Column: at.Column}
}

func (f *findings) decode(node ast.Node, into reflect.Value, choices []string) {
	if into.Kind() == reflect.Pointer {
		into.Set(reflect.New(into.Type().Elem()))
		into = into.Elem()
	}
	address := into.Addr().Interface()
	f.positions[address] = positionOf(node)
	text, isScalar := scalarText(node)
	_, readsText := address.(encoding.TextUnmarshaler)
	switch phrase, isPhrase := address.(*Text); {
	case node.Type() == ast.NullType && into.Kind() != reflect.Struct:
		f.unreadable(address, "the value is missing", "write one after the colon, or remove the key")
	case isPhrase && isScalar:
		*phrase = Text{HU: text, EN: text}
	case into.Kind() == reflect.Struct && !readsText:
		f.decodeStruct(node, into)
	case into.Kind() == reflect.Map:
		f.decodeMap(node, into)
	case into.Kind() == reflect.Slice:
		f.decodeList(node, into, choices)
	case !isScalar:
		f.unreadable(address, "a single value is expected here",
			"write one word or number; quote it if it has { } [ ] : & * ! or #")
	default:
		f.decodeScalar(text, into, choices)
	}
}

func (f *findings) unreadable(address any, problem, suggestion string) {
	f.add(address, problem, suggestion)
	f.unread[address] = true
}

// scalarText keeps a value as it was written, so that track 03 is not 3 and clause 1.10 not 1.1.
func scalarText(node ast.Node) (string, bool) {
	switch node := node.(type) {
	case *ast.LiteralNode:
		return strings.TrimSpace(node.Value.Value), true
	case *ast.StringNode:
		return node.Value, true
	case *ast.IntegerNode, *ast.FloatNode, *ast.BoolNode:
		return node.GetToken().Value, true
	}
	return "", false
}

func (f *findings) decodeScalar(text string, into reflect.Value, choices []string) {
	address := into.Addr().Interface()
	if reader, ok := address.(encoding.TextUnmarshaler); ok {
		if err := reader.UnmarshalText([]byte(text)); err != nil {
			f.unreadable(address, fmt.Sprintf("cannot read %q", text), err.Error())
		}
		return
	}
	switch into.Kind() {
	case reflect.Bool:
		answer := slices.Index([]string{"false", "true", "no", "yes"}, strings.ToLower(text))
		if answer < 0 {
			f.unreadable(address, fmt.Sprintf("%q is neither true nor false", text), "write true or false")
		}
		into.SetBool(answer%2 == 1)
	case reflect.Int:
		number, err := strconv.Atoi(text)
		if err != nil || number < 0 || number > largestNumber {
			problem := fmt.Sprintf("%q is not a whole number from 0 to %d", text, largestNumber)
			f.unreadable(address, problem, "write digits only, without a unit")
			return
		}
		into.SetInt(int64(number))
	case reflect.Float64:
		number, err := strconv.ParseFloat(strings.Replace(text, ",", ".", 1), 64)
		if err != nil || math.IsNaN(number) || math.Abs(number) > largestNumber {
			f.unreadable(address, fmt.Sprintf("%q is not a number", text), "write it like 18.5, without a unit")
			return
		}
		into.SetFloat(number)
	default:
		if len(choices) > 0 && !slices.Contains(choices, text) {
			f.unreadable(address, fmt.Sprintf("%q is not a choice here", text), suggest(text, "choice", choices))
		}
		into.SetString(text)
	}
}

// decodeList takes a lone value for a list of one.
func (f *findings) decodeList(node ast.Node, into reflect.Value, choices []string) {
	elements := []ast.Node{node}
	if sequence, ok := node.(*ast.SequenceNode); ok {
		elements = sequence.Values
	}
	into.Set(reflect.MakeSlice(into.Type(), len(elements), len(elements)))
	for i, element := range elements {
		f.decode(element, into.Index(i), choices)
	}
}

// A mapKey addresses an entry of a decoded map, which has no address of its own.
type mapKey struct {
	of  any
	key string
}

func (f *findings) decodeMap(node ast.Node, into reflect.Value) {
	entries := map[string]string{}
	for _, pair := range f.pairs(node, into) {
		key, _ := scalarText(pair.Key)
		var value string
		f.decode(pair.Value, reflect.ValueOf(&value).Elem(), nil)
		f.positions[mapKey{of: into.Addr().Interface(), key: key}] = positionOf(pair.Key)
		entries[key] = value
	}
	into.Set(reflect.ValueOf(entries))
}

func (f *findings) pairs(node ast.Node, into reflect.Value) []*ast.MappingValueNode {
	mapping, ok := node.(*ast.MappingNode)
	if !ok {
		f.unreadable(into.Addr().Interface(), "keys and values are expected here",
			"write key: value, without anchors or tags")
		return nil
	}
	return mapping.Values
}

func (f *findings) decodeStruct(node ast.Node, into reflect.Value) {
	fields := Fields(into.Type())
	addressOf := func(field Field) any { return into.FieldByIndex(field.index).Addr().Interface() }
	var meant []string
	for _, pair := range f.pairs(node, into) {
		key, _ := scalarText(pair.Key)
		i := slices.Index(keysOf(fields), key)
		if i < 0 {
			suggestion := suggest(key, "key", keysOf(fields))
			if strayed := afterComma(node, pair); strayed != "" {
				suggestion = strayed
			}
			meant, f.unknownKeys = append(meant, suggestion), true
			f.addAt(positionOf(pair.Key), fmt.Sprintf("unknown key %q", key), suggestion)
			continue
		}
		if f.given[addressOf(fields[i])] {
			f.addAt(positionOf(pair.Key), fmt.Sprintf("%q is given twice", key), "remove one")
			continue
		}
		f.given[addressOf(fields[i])] = true
		f.decode(pair.Value, into.FieldByIndex(fields[i].index), fields[i].Choices)
		if text, isScalar := scalarText(pair.Value); isScalar && fields[i].Required && strings.TrimSpace(text) == "" {
			f.unreadable(addressOf(fields[i]), fmt.Sprintf("%q is empty", key), "fill it in: "+fields[i].Doc)
		}
	}
	for _, field := range fields {
		address := addressOf(field)
		if f.given[address] {
			continue
		}
		f.positions[address] = positionOf(node)
		// A misspelt key is one mistake, not two.
		misspelt := slices.Contains(meant, suggest(field.Key, "key", []string{field.Key}))
		f.unread[address] = misspelt || f.unread[into.Addr().Interface()]
		if field.Required {
			f.unreadable(address, fmt.Sprintf("%q is missing", field.Key), "add it: "+field.Doc)
		}
	}
}

// afterComma gives advice for a key without a value within { }. Such a key is usually
// the rest of a value that a comma has cut short. In any other case it returns "".
func afterComma(mapping ast.Node, pair *ast.MappingValueNode) string {
	key, _ := scalarText(pair.Key)
	switch flow, ok := mapping.(*ast.MappingNode); {
	case !ok || !flow.IsFlowStyle || pair.Value.Type() != ast.NullType:
		return ""
	case strings.Trim(key, "0123456789") == "":
		return "within { }, a comma ends the value: write a decimal point, and no thousands separator"
	default:
		return "within { }, a comma ends the value: put quotes around a text, or [ ] around a list"
	}
}
