package rules

import (
	"math"
	"time"

	"mehet/internal/dispatch/state"
)

// SunTimes returns sunrise and sunset on a day by the sunrise equation, which
// is good to about two minutes at Hungarian latitudes.
func SunTimes(day time.Time, latitude, longitude float64) (sunrise, sunset state.Instant) {
	const (
		degree       = math.Pi / 180
		obliquity    = 23.4397 * degree
		belowHorizon = -0.833 * degree // The sun's radius, and refraction.
	)
	epoch := time.Date(2000, time.January, 1, 12, 0, 0, 0, time.UTC)
	noon := time.Date(day.Year(), day.Month(), day.Day(), 12, 0, 0, 0, time.UTC)
	days := noon.Sub(epoch).Hours()/24 - longitude/360

	anomaly := (357.5291 + 0.98560028*days) * degree
	centre := (1.9148*math.Sin(anomaly) + 0.02*math.Sin(2*anomaly)) * degree
	ecliptic := anomaly + centre + (180+102.9372)*degree
	transit := days + 0.0053*math.Sin(anomaly) - 0.0069*math.Sin(2*ecliptic)
	declination := math.Asin(math.Sin(ecliptic) * math.Sin(obliquity))

	cosine := (math.Sin(belowHorizon) - math.Sin(latitude*degree)*math.Sin(declination)) /
		(math.Cos(latitude*degree) * math.Cos(declination))
	halfDay := math.Acos(max(-1, min(1, cosine))) / (2 * math.Pi)
	at := func(days float64) state.Instant {
		return state.InstantOf(epoch) + state.Instant(days*float64(state.Day))
	}
	return at(transit - halfDay), at(transit + halfDay)
}
