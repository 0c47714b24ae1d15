package scenario

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"mehet/internal/base/spelling"
	"mehet/internal/timetable"
	"mehet/internal/timetable/feed"
)

// namesTimetable tells the directive from a bare "menetrend", which is the verb load-timetable.
func namesTimetable(words []string) bool {
	if len(words) == 0 {
		return false
	}
	word := spelling.Fold(words[0])
	hasName := len(words) > 1 && !strings.HasPrefix(words[1], "=>")
	return word == "timetable" || (word == "menetrend" && hasName)
}

func (r *reader) readTimetable(row int, name string) error {
	t, err := r.timetable(name)
	if err != nil {
		return err
	}
	step := Step{Row: row, Text: "load-timetable", Timetable: t}
	if step.Expect, err = parseExpectations("", false); err != nil {
		return err
	}
	r.waiting = append(r.waiting, step)
	if r.timed {
		r.loadWaiting()
	}
	return nil
}

func (r *reader) timetable(name string) (*timetable.Timetable, error) {
	switch {
	case name == "":
		return nil, fmt.Errorf("name a file after %q, or write %q", "timetable", "timetable practice")
	case slices.Contains([]string{"practice", "gyakorlo"}, spelling.Fold(name)):
		t, err := feed.Practice(r.Line)
		if t == nil && err == nil {
			err = fmt.Errorf("line %s has no practice timetable", r.Line.ID)
		}
		return t, err
	case !filepath.IsAbs(name):
		name = filepath.Join(filepath.Dir(r.File), name)
	}
	imported, err := feed.Open(name, r.Line)
	if err != nil {
		return nil, err
	}
	if len(imported.Timetable.Trips) == 0 {
		return nil, fmt.Errorf("no train of %s runs on line %s", name, r.Line.ID)
	}
	return imported.Timetable, nil
}

func (r *reader) loadWaiting() {
	for _, step := range r.waiting {
		step.At = r.now
		r.Steps = append(r.Steps, step)
	}
	r.waiting = nil
}
