package state

import (
	"os"
	"path/filepath"
	"reflect"
	"regexp"
	"testing"
)

// An event without a declaration would be stored with no name, and have no rule for being struck out.
func TestEveryEventIsDeclaredOnce(t *testing.T) {
	declared := map[string]int{}
	for _, d := range declarations {
		declared[reflect.TypeOf(d.example).Elem().Name()]++
	}
	if len(byName) != len(declarations) {
		t.Errorf("%d events have %d names", len(declarations), len(byName))
	}
	files, _ := filepath.Glob("*.go")
	found := 0
	for _, file := range files {
		source, err := os.ReadFile(file)
		if err != nil {
			t.Fatal(err)
		}
		applyMethod := regexp.MustCompile(`(?m)^func \((?:\w+ )?\*?(\w+)\) apply\(`)
		for _, match := range applyMethod.FindAllSubmatch(source, -1) {
			if found++; declared[string(match[1])] != 1 {
				t.Errorf("%s: %s must stand once in the declarations of event.go", file, match[1])
			}
		}
	}
	if found != len(declarations) {
		t.Errorf("the sources have %d events, and %d are declared", found, len(declarations))
	}
}
