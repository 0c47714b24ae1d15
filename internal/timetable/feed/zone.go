package feed

import (
	"strings"
	"time"
)

// zoneOf returns the time zone that a train's times are in, or "" for the line's own.
// The report is told once of each zone that is unknown, or whose clocks differ.
func (f *fitter) zoneOf(t *train) string {
	if t.zone == "" || t.zone == f.line.Zone {
		return ""
	}
	zone, known := f.zones[t.zone]
	if known {
		return zone
	}
	if location, err := time.LoadLocation(t.zone); err != nil || t.zone == "Local" {
		f.doubts = append(f.doubts, note("other-zone", "text", t.zone, "other", f.line.Zone))
	} else if !sameClock(location, f.line.Location) {
		zone = strings.Clone(t.zone)
		f.doubts = append(f.doubts, note("converted", "text", t.zone, "other", f.line.Zone))
	}
	f.zones[t.zone] = zone
	return zone
}

// sameClock compares two zones day by day, as they may change their clocks on different dates.
func sameClock(a, b *time.Location) bool {
	const firstYear, lastYear = 2020, 2037
	for at := time.Date(firstYear, time.January, 1, 12, 0, 0, 0, a); at.Year() <= lastYear; at = at.AddDate(0, 0, 1) {
		_, here := at.Zone()
		if _, there := at.In(b).Zone(); here != there {
			return false
		}
	}
	return true
}
