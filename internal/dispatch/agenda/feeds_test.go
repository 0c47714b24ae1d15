//go:build feeds

package agenda_test

import (
	"cmp"
	"os"
	"path/filepath"
	"testing"

	"mehet/internal/line"
	"mehet/internal/timetable/feed"
)

func TestRealDayIsWorkedFromNextAlone(t *testing.T) {
	l, err := line.Load("75", "")
	if err != nil {
		t.Fatal(err)
	}
	folder := cmp.Or(os.Getenv("MEHET_FEEDS"), "../../../../shared/timetables")
	read, err := feed.Open(filepath.Join(folder, "mav-line-75-2026-03.zip"), l)
	if err != nil {
		t.Fatal(err)
	}
	expectPunctualDay(t, l, read.Timetable)
}
