package feed

import (
	"regexp"
	"slices"
	"strings"
	"time"

	"mehet/internal/base/spelling"
	"mehet/internal/dispatch/command"
	"mehet/internal/timetable"
)

// weekdayNames run from Monday, which is also day 1.
var weekdayNames = []string{
	"1 h he hetfo hetfon hetfonkent mo mon monday mondays",
	"2 k ke kedd kedden keddenkent tu tue tues tuesday tuesdays",
	"3 sze szerda szerdan szerdankent we wed weds wednesday wednesdays",
	"4 cs csu csut csutortok csutortokon csutortokonkent th thu thur thurs thursday thursdays",
	"5 p pe pentek penteken pentekenkent fr fri friday fridays",
	"6 szo szomb szombat szombaton szombatonkent sa sat saturday saturdays",
	"7 v va vas vasarnap vasarnaponkent su sun sunday sundays",
}

var weekWords = func() map[string]string {
	meanings := map[string]string{}
	for meaning, words := range map[string]string{
		"1-7": "daily everyday all always naponta mindennap mindig",
		"1-5": `weekdays weekday workdays workday m-f hetkoznap hetkoznapok hetkoznapokon hetkoznaponkent
			munkanap munkanapon munkanapok munkanapokon`,
		"6-7": "weekends weekend hetvege hetvegen hetvegeken hetvegente",
	} {
		for word := range strings.FieldsSeq(words) {
			meanings[word] = meaning
		}
	}
	return meanings
}()

// fillers say nothing about which days are meant.
var fillers = strings.Fields("and only on runs every from es csak minden kozlekedik")

var (
	dayPhrases = strings.NewReplacer("minden nap", "daily", "every day", "daily", "all days", "daily",
		"working days", "weekdays", " to ", "-", " through ", "-", " thru ", "-", "szerdatol", "szerda tol",
		"szerdaig", "szerda ig")
	fromTo     = regexp.MustCompile(`([a-z]+) ?-?tol ([a-z]+) ?-?ig\b`)
	spacedDash = regexp.MustCompile(` ?- ?`)
	spacedDate = regexp.MustCompile(`(\d{4})[./] ?(\d\d?)[./] ?(\d\d?)\.?`)
	datedTime  = regexp.MustCompile(`(\d{4}-\d\d?-\d\d?)[ t]\d\d?:[\d:.]+z?`)
	exceptWord = regexp.MustCompile(`\b(?:except|excluding|but not|not|kiveve)\b:?`)
	// A week may have a place for each day: 1111100, or 12345.. as printed timetables have it.
	weekOfBits   = regexp.MustCompile(`^[01]{7}$`)
	weekOfDigits = regexp.MustCompile(`^[1._-][2._-][3._-][4._-][5._-][6._-][7._-]$`)
)

// parseDays reads a list of days, which a list of exceptions may follow: "daily except Sun".
func parseDays(text string) (timetable.Days, bool) {
	parts := exceptWord.Split(spelling.Fold(text), 2)
	days, read := parseDayList(parts[0])
	if len(parts) == 1 {
		return days, read
	}
	if strings.TrimSpace(parts[0]) == "" {
		days, read = timetable.Days{Weekdays: timetable.Daily}, true
	}
	except, exceptRead := parseDayList(parts[1])
	days.Weekdays &^= except.Weekdays
	days.Except = except.Also
	return days, read && exceptRead
}

// parseDayList reads weekdays, ranges of them, 12345, words such as daily, and dates.
func parseDayList(text string) (days timetable.Days, read bool) {
	if bits := weekOfBits.MatchString(text); bits || weekOfDigits.MatchString(text) {
		for i, mark := range text {
			if mark >= '1' && mark <= '7' {
				days.Weekdays |= 1 << ((i + 1) % 7)
			}
		}
		return days, true
	}
	text = yearLast.ReplaceAllStringFunc(text, yearFirst)
	text = fromTo.ReplaceAllString(dayPhrases.Replace(text), "$1-$2")
	text = spacedDash.ReplaceAllString(text, "-")
	text = datedTime.ReplaceAllString(spacedDate.ReplaceAllString(text, "$1-$2-$3"), "$1")
	var words []string
	for word := range strings.FieldsFuncSeq(text, func(r rune) bool { return strings.ContainsRune(" ,;+&()", r) }) {
		switch date, isDate := command.ParseDate(word); {
		case isDate:
			days.Also = append(days.Also, date.Format(time.DateOnly))
		case slices.Contains(fillers, word):
		case weekWords[word] != "":
			words = append(words, weekWords[word])
		case wholeNumber(word) > 0:
			words = append(words, strings.Split(word, "")...)
		case strings.ContainsAny(word, digits): // 3/4 may be a date, so the stroke does not part it.
			words = append(words, word)
		default:
			words = append(words, strings.Split(word, "/")...)
		}
	}
	for _, word := range words {
		from, until, ranged := strings.Cut(word, "-")
		if !ranged {
			until = from
		}
		first, last := weekdayOf(from), weekdayOf(until)
		if first < 0 || last < 0 {
			return days, false
		}
		for i := range (last-first+7)%7 + 1 {
			days.Weekdays |= 1 << ((first + i + 1) % 7)
		}
	}
	return days, len(words)+len(days.Also) > 0
}

var yearLast = regexp.MustCompile(`\b(?:\d\d?[./ -] ?(?:\d\d?|[a-z]{3,9})[./ -]|[a-z]{3,9} \d\d?,) ?\d{4}\b`)

// yearFirst rewrites a date such as 18/03/2026 or 18 Mar 2026. It leaves one that has two meanings, such as 3/4/2026.
func yearFirst(text string) string {
	parts := strings.Join(strings.FieldsFunc(text, func(r rune) bool { return strings.ContainsRune("./ -,", r) }), " ")
	var meanings []string
	for _, form := range []string{"2 1", "1 2", "2 Jan", "2 January", "Jan 2", "January 2"} {
		if date, err := time.Parse(form+" 2006", parts); err == nil {
			meanings = append(meanings, date.Format(time.DateOnly))
		}
	}
	if meanings = slices.Compact(meanings); len(meanings) != 1 {
		return text
	}
	return meanings[0]
}

func weekdayOf(word string) int {
	word = strings.TrimSuffix(word, ".")
	return slices.IndexFunc(weekdayNames, func(names string) bool {
		return slices.Contains(strings.Fields(names), word)
	})
}
