package docs

import (
	"encoding/json"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/goccy/go-yaml"
	"github.com/santhosh-tekuri/jsonschema/v6"

	"mehet/internal/line"
)

const schemaFile = "line.schema.json"

type object = map[string]any

func element(of reflect.Type) reflect.Type {
	for of.Kind() == reflect.Pointer || of.Kind() == reflect.Slice {
		of = of.Elem()
	}
	return of
}

func isMapping(of reflect.Type) bool { return of.Kind() == reflect.Struct && len(line.Fields(of)) > 0 }

// lineFileTypes returns Line and every type below it, in the order in which they are first used.
func lineFileTypes() []reflect.Type {
	types := []reflect.Type{reflect.TypeFor[line.Line]()}
	for i := 0; i < len(types); i++ {
		for _, field := range line.Fields(types[i]) {
			if of := element(field.Type); isMapping(of) && !slices.Contains(types, of) {
				types = append(types, of)
			}
		}
	}
	return types
}

func schemaOf(field line.Field) object {
	var one object
	switch of := element(field.Type); {
	case len(field.Choices) > 0:
		one = object{"enum": field.Choices}
	case isMapping(of):
		one = object{"$ref": "#/$defs/" + of.Name()}
	case of.Kind() == reflect.Map:
		one = object{"type": "object", "additionalProperties": object{"type": "string"}}
	case of.Kind() == reflect.Bool:
		one = object{"type": "boolean"}
	case of == reflect.TypeFor[int]():
		one = object{"type": "integer", "minimum": 0}
	case of.Kind() == reflect.Float64:
		one = object{"type": "number"}
	default: // Ids, clauses and positions may look like numbers.
		one = object{"type": []string{"string", "number"}}
	}
	if field.Type.Kind() == reflect.Slice {
		one = object{"anyOf": []object{{"type": "array", "items": one}, one}}
	}
	one["description"] = field.Doc
	return one
}

func TestSchema(t *testing.T) {
	definitions := object{}
	for _, of := range lineFileTypes() {
		properties, required := object{}, []string{}
		for _, field := range line.Fields(of) {
			if properties[field.Key] = schemaOf(field); field.Required {
				required = append(required, field.Key)
			}
		}
		definition := object{"type": "object", "properties": properties, "required": required, "additionalProperties": false}
		if of == reflect.TypeFor[line.Text]() {
			definition["type"] = []string{"object", "string"}
		}
		definitions[of.Name()] = definition
	}
	text, err := json.MarshalIndent(object{
		"$schema": "https://json-schema.org/draft/2020-12/schema", "title": "Mehet line file", "$ref": "#/$defs/Line", "$defs": definitions,
	}, "", " ")
	if err != nil {
		t.Fatal(err)
	}
	keep(t, schemaFile, string(text)+"\n")
}

func TestSchemaAcceptsLineFilesAndFindsASlip(t *testing.T) {
	schema, err := jsonschema.NewCompiler().Compile(schemaFile)
	if err != nil {
		t.Fatal(err)
	}
	validate := func(source string) error {
		converted, err := yaml.YAMLToJSON([]byte(source))
		if err != nil {
			return err
		}
		value, err := jsonschema.UnmarshalJSON(strings.NewReader(string(converted)))
		if err != nil {
			return err
		}
		return schema.Validate(value)
	}
	bundled, _ := filepath.Glob("../lines/*.yaml")
	examples, _ := filepath.Glob("../examples/*.yaml")
	for _, file := range append(bundled, examples...) {
		source, err := os.ReadFile(file)
		if err == nil {
			err = validate(string(source))
		}
		if err != nil {
			t.Errorf("%s: %v", file, err)
		}
		if validate(strings.Replace(string(source), "minutes:", "minuets:", 1)) == nil {
			t.Errorf("%s: the schema lets a misspelt key through", file)
		}
	}
}
