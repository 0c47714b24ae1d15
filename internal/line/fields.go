package line

import (
	"reflect"
	"slices"
	"strings"
	"sync"
)

// A Field is one key of a line file, as the tags of its Go type describe it.
type Field struct {
	Key      string
	Required bool
	Choices  []string
	Doc      string
	Type     reflect.Type
	index    []int
}

// knownFields caches the fields of each type, so that its tags are read only once.
var knownFields sync.Map

// Fields returns the keys of one of the line file's types.
func Fields(of reflect.Type) []Field {
	if fields, known := knownFields.Load(of); known {
		return fields.([]Field)
	}
	var fields []Field
	for _, field := range reflect.VisibleFields(of) {
		key, option, _ := strings.Cut(field.Tag.Get("yaml"), ",")
		if key == "" {
			continue
		}
		choices := strings.Fields(field.Tag.Get("choices"))
		switch field.Type {
		case reflect.TypeFor[Direction]():
			choices = []string{string(Rising), string(Falling)}
		case reflect.TypeFor[RuleKind]():
			choices = each(Kinds, func(k Kind) string { return string(k.Name) })
		}
		fields = append(fields, Field{
			Key:      key,
			Required: option == "required",
			Choices:  choices,
			Doc:      field.Tag.Get("doc"),
			Type:     field.Type,
			index:    field.Index,
		})
	}
	fields = slices.Clip(fields)
	knownFields.Store(of, fields)
	return fields
}

func keysOf(fields []Field) []string {
	return each(fields, func(f Field) string { return f.Key })
}
