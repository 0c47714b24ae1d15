package docs

import (
	"go/build"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

func TestArchitectureMatchesTheTree(t *testing.T) {
	page, err := os.ReadFile("architecture.md")
	if err != nil {
		t.Fatal(err)
	}
	table, _, _ := strings.Cut(string(page), "## Tests")
	rows := map[string]int{}
	for row, cell := range regexp.MustCompile("(?m)^\\| `[^|]*").FindAllString(table, -1) {
		for _, name := range regexp.MustCompile("`([^`]*)`").FindAllStringSubmatch(cell, -1) {
			rows[path.Base(name[1])] = row + 1
		}
	}
	dirs, _ := filepath.Glob("../internal/*")
	parts, _ := filepath.Glob("../internal/dispatch/*")
	dirs = append(slices.DeleteFunc(dirs, func(dir string) bool { return filepath.Base(dir) == "dispatch" }), parts...)
	dirs = append(dirs, "../cmd/mehet", "../lines", "../drills")
	if len(rows) != len(dirs) {
		t.Errorf("the page names %d packages, and the tree has %d", len(rows), len(dirs))
	}
	for _, dir := range dirs {
		pkg, err := build.ImportDir(dir, 0)
		if err != nil || rows[filepath.Base(dir)] == 0 {
			t.Fatalf("%s has no row, or is no package: %v", dir, err)
		}
		for _, imported := range pkg.Imports {
			if strings.HasPrefix(imported, "mehet/") && rows[path.Base(imported)] >= rows[filepath.Base(dir)] {
				t.Errorf("%s imports %s, which does not stand above it", dir, imported)
			}
		}
	}
}

// Replay must not depend on what decides, or a later rule could reject history.
func TestTheJournalImportsNothingThatDecides(t *testing.T) {
	pkg, err := build.ImportDir("../internal/journal", 0)
	if err != nil {
		t.Fatal(err)
	}
	for _, imported := range pkg.Imports {
		if slices.Contains([]string{"guard", "rules", "engine", "agenda"}, path.Base(imported)) {
			t.Errorf("the journal imports %s", imported)
		}
	}
}
