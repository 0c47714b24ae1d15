package drill

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"mehet/drills"
	"mehet/internal/base/textfile"
	"mehet/internal/line"
)

// The limits of a drill's file, and of a folder of them.
const (
	MaxFileSize = 32 << 10
	MaxFiles    = 200
)

// Bundled returns the drills that come with Mehet. They are on the bundled line files, whatever is served.
var Bundled = sync.OnceValues(func() ([]*Drill, error) {
	var lines []*line.Line
	for _, id := range line.BundledIDs() {
		l, err := line.Load(id, "")
		if err != nil {
			return nil, err
		}
		lines = append(lines, l)
	}
	names, err := fs.Glob(drills.Files, "*.yaml")
	var all []*Drill
	for _, name := range names {
		source, _ := drills.Files.ReadFile(name) // It has just been listed.
		d, mistakes := Parse(name, string(source), lines)
		all, err = append(all, d), errors.Join(err, mistakes)
	}
	return slices.Clip(all), err
})

// Folder reads a railway's own drills, in the order of their names.
func Folder(dir string, lines []*line.Line) ([]*Drill, error) {
	entries, err := os.ReadDir(dir)
	if err != nil {
		return nil, err
	}
	entries = slices.DeleteFunc(entries, func(entry os.DirEntry) bool {
		return !slices.Contains([]string{".yaml", ".yml"}, strings.ToLower(filepath.Ext(entry.Name())))
	})
	if len(entries) == 0 || len(entries) > MaxFiles {
		const format = "%s: a folder of drills has from 1 to %d .yaml files, and this one has %d"
		return nil, fmt.Errorf(format, dir, MaxFiles, len(entries))
	}
	var all []*Drill
	for _, entry := range entries {
		d, mistakes := Load(filepath.Join(dir, entry.Name()), lines)
		all, err = append(all, d), errors.Join(err, mistakes)
	}
	return all, err
}

// Load reads one drill, which must be on one of these lines.
func Load(file string, lines []*line.Line) (*Drill, error) {
	source, err := textfile.Read(file, MaxFileSize)
	if err != nil {
		return nil, err
	}
	d, err := Parse(file, source, lines)
	if err == nil {
		d.ID = "own/" + d.ID
	}
	return d, err
}

// Parse checks the text of a drill. Its error is a *line.Mistakes.
func Parse(file, source string, lines []*line.Line) (*Drill, error) {
	d := &Drill{ID: filepath.Base(file)}
	if err := line.Decode(file, source, d, func(complain line.Complaint) { d.check(lines, complain) }); err != nil {
		return nil, err
	}
	return d, nil
}
