package rules

import (
	"testing"
	"time"

	"mehet/internal/dispatch/state"
)

// Almanac times are given to the minute; the equation is good to about two.
func TestSunTimes(t *testing.T) {
	for _, test := range []struct {
		zone, day           string
		latitude, longitude float64
		sunrise, sunset     string
	}{
		{"Europe/Budapest", "2026-06-21", 47.498, 19.040, "04:46", "20:45"},
		{"Europe/Budapest", "2026-12-21", 47.498, 19.040, "07:29", "15:55"},
		{"Europe/Budapest", "2026-03-20", 47.498, 19.040, "05:47", "17:56"},
		{"Europe/London", "2026-06-21", 51.507, -0.128, "04:43", "21:21"},
	} {
		zone, err := time.LoadLocation(test.zone)
		if err != nil {
			t.Fatal(err)
		}
		at := func(clock string) time.Time {
			moment, _ := time.ParseInLocation("2006-01-02 15:04", test.day+" "+clock, zone)
			return moment
		}
		// Just after midnight it is still yesterday in UTC.
		sunrise, sunset := SunTimes(at("00:10"), test.latitude, test.longitude)
		for want, got := range map[string]state.Instant{test.sunrise: sunrise, test.sunset: sunset} {
			if got.In(zone).Sub(at(want)).Abs() > 150*time.Second {
				t.Errorf("%s on %s: got %s, want %s", test.zone, test.day, got.In(zone).Format(time.DateTime), want)
			}
		}
	}
}
