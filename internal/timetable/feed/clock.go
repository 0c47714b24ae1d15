package feed

import (
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"
)

const (
	noTime = -1
	minute = 60
	hour   = 60 * minute
	day    = 24 * hour
	// latest is as long after the start of its day as a train is looked for.
	latest = 3 * day
)

// Clock writes a call's time as 06:05. After midnight it goes on counting: 24:03.
func Clock(seconds int) string { return fmt.Sprintf("%02d:%02d", seconds/hour, seconds%hour/minute) }

// withSeconds writes a time as GTFS does.
func withSeconds(seconds int) string { return fmt.Sprintf("%s:%02d", Clock(seconds), seconds%minute) }

// parseTime reads a time as GTFS writes it, quickly, or else as people do.
func parseTime(text string) (int, bool) {
	n := len(text)
	hasLength := n == len("6:00:00") || n == len("06:00:00")
	if hasLength && text[n-3] == ':' && text[n-6] == ':' {
		h, m, s := wholeNumber(text[:n-6]), wholeNumber(text[n-5:n-3]), wholeNumber(text[n-2:])
		return h*hour + m*minute + s, min(h, m, s) >= 0 && max(m, s) < 60
	}
	if text == "" {
		return noTime, true
	}
	parts := typedTime.FindStringSubmatch(strings.ToLower(text))
	if parts == nil {
		return noTime, false
	}
	h := wholeNumber(parts[2])
	if half := parts[1] + parts[5]; half != "" {
		if h > 12 {
			return noTime, false
		}
		h %= 12
		if half[0] == 'p' || strings.HasPrefix(half, "du") {
			h += 12
		}
	}
	return h*hour + wholeNumber(parts[3])*minute + max(wholeNumber(parts[4]), 0), true
}

var typedTime = regexp.MustCompile(`^(?:(de|du)\.? ?)?(\d{1,2})[:.,h ]?([0-5]\d)(?:[:.]([0-5]\d)(?:\.0+)?)?[\s\pZ]*(am|pm|de|du)?\.?$`)

// wholeNumber returns -1 for anything but a few digits.
func wholeNumber(text string) int {
	if text == "" || len(text) > 9 {
		return -1
	}
	number := 0
	for _, c := range []byte(text) {
		if c < '0' || c > '9' {
			return -1
		}
		number = number*10 + int(c-'0')
	}
	return number
}

// integer is wholeNumber for a feed that a data tool has saved, with 5 as 5.0.
func integer(text string) int {
	if number := wholeNumber(text); number >= 0 || text == "" {
		return number
	}
	if number, read := decimal(text); read && number >= 0 && number < 1e9 && number == math.Trunc(number) {
		return int(number)
	}
	return -1
}

func decimal(text string) (float64, bool) {
	number, err := strconv.ParseFloat(strings.Replace(text, ",", ".", 1), 64)
	return number, err == nil && !math.IsNaN(number) && !math.IsInf(number, 0)
}

// dayFraction reads a spreadsheet's time cell, dropping a date if it has one.
func dayFraction(days float64) int {
	const longestDuration = 10
	if days >= longestDuration {
		days -= math.Floor(days)
	}
	return int(math.Round(days * day))
}

// settle fills in a missing arrival or departure from the other, and counts on
// past midnight where the clock starts again. It returns a call whose time goes backwards, or nil.
func settle(calls []call) *call {
	previous, offset := 0, 0
	for i := range calls {
		c := &calls[i]
		if c.arrive == noTime {
			c.arrive = c.depart
		} else if c.depart == noTime {
			c.depart = c.arrive
		}
		if c.arrive == noTime {
			continue
		}
		for _, at := range []*int{&c.arrive, &c.depart} {
			if *at < day {
				for previous-(*at+offset) > 18*hour {
					offset += day
				}
				*at += offset
			}
			if *at < previous {
				return c
			}
			previous = *at
		}
	}
	return nil
}
