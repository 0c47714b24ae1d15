package feed

import (
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"
)

// A workbook stores a date as the days since its epoch. Numbers in this range are taken for dates.
const firstSerial, lastSerial = 35_000, 73_000

var (
	// A workbook may also store a date or time as ISO 8601 text.
	storedMoment = regexp.MustCompile(`^(\d{4}-\d\d-\d\d(T[\d:.]+Z?)?|\d\d:\d\d:[\d.]+)$`)
	shownNumber  = regexp.MustCompile(`^[^\d]*(\d+(?:\.(\d+))?)[^\d%]*$`)
	notADigit    = regexp.MustCompile(`\D`)
)

// epochOf returns day 0 of a workbook's date system.
func epochOf(from1904 bool) time.Time {
	if from1904 {
		return time.Date(1904, time.January, 1, 0, 0, 0, 0, time.UTC)
	}
	return time.Date(1899, time.December, 30, 0, 0, 0, 0, time.UTC)
}

// cellText returns what a cell means. A format that shows something other than the stored number
// is that of a date or a time, and then the stored number says which, however little of it is shown.
func cellText(shown, stored string, epoch time.Time) string {
	number, err := strconv.ParseFloat(stored, 64)
	inRange := number >= 0 && number < 1e7
	switch {
	case storedMoment.MatchString(stored):
		return strings.TrimSuffix(stored, "Z")
	case err != nil || !inRange || shown == stored || shown == "":
		return shown
	}
	plain := strconv.FormatFloat(number, 'f', -1, 64)
	ungrouped := strings.NewReplacer(",", "", " ", "").Replace(shown)
	sameDigits := strings.TrimLeft(notADigit.ReplaceAllString(shown, ""), "0") == plain
	switch figure, rounding, isFigure := figureIn(ungrouped); {
	case number >= 1000 && strings.TrimSuffix(ungrouped, ".00") == plain:
		return plain // A train number, shown with a thousands separator.
	case isFigure && figure == number, sameDigits && number > 3:
		return shown
	case isFigure && math.Abs(figure-number) <= rounding, strings.Contains(shown, "E+"):
		return plain
	case number >= firstSerial:
		seconds := time.Duration(math.Round((number-math.Floor(number))*day)) * time.Second
		return epoch.AddDate(0, 0, int(number)).Add(seconds).Format(time.DateTime)
	case number < 10 || strings.Contains(shown, ":"):
		return withSeconds(dayFraction(number))
	}
	return shown
}

// figureIn returns the one number that a text shows, and by how much it may have been rounded.
func figureIn(shown string) (figure, rounding float64, found bool) {
	parts := shownNumber.FindStringSubmatch(shown)
	if parts == nil {
		return 0, 0, false
	}
	figure, found = decimal(parts[1])
	return figure, 0.51 * math.Pow10(-len(parts[2])), found
}

// dateIn writes out a date that a workbook shows as a bare number. It leaves weekdays, such as 34567, as they are.
func (s *sheet) dateIn(text string) string {
	serial, _ := decimal(text)
	const latestLikely = 55_000
	isWeekdays := strings.Trim(text, "1234567") == "" && len(slices.Compact([]byte(text))) == len(text) &&
		slices.IsSorted([]byte(text))
	if !s.numeric || serial < firstSerial || serial > latestLikely || isWeekdays {
		return text
	}
	return s.epoch.AddDate(0, 0, int(serial)).Format(time.DateOnly)
}
