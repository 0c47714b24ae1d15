package feed

import (
	"regexp"
	"slices"
	"strings"

	"mehet/internal/base/spelling"
	"mehet/internal/dispatch/command"
	"mehet/internal/line"
	"mehet/internal/timetable"
)

// A field is what a column holds or, in the printed form, a row.
type field int

const (
	noField field = iota
	trainField
	placeField
	arriveField
	departField
	timeField
	kindField
	lengthField
	crewField
	daysField
)

// trainFields say something about a whole train.
var trainFields = []field{kindField, lengthField, crewField, daysField}

// fieldNames holds the headings, squeezed.
var fieldNames = func() map[string]field {
	names := map[string]field{}
	for f, words := range map[field]string{
		trainField:  "train trains trainnumber trainno trainnr trainid number no vonat vonatszam vonatszama vonatsz vsz szam",
		placeField:  "place station stations stop stopname stationname location hely allomas allomasok allomasnev allomasneve megallo megallohely szolgalatihely",
		arriveField: "arrive arrives arrival arrivaltime arr a erkezes erkezik erk erkezesiido erkezesideje e",
		departField: "depart departs departure departuretime dep d indulas indul ind indulasiido indulasideje i",
		timeField:   "time ido idopont",
		kindField:   "kind type traintype trainkind fajta nem vonatnem tipus vonattipus",
		lengthField: "length lengthm trainlength hossz hosszm vonathossz",
		crewField:   "crew szemelyzet",
		daysField:   "date dates datum days runs runningdays napok kozlekedik kozlekedesinapok",
	} {
		for word := range strings.FieldsSeq(words) {
			names[word] = f
		}
	}
	return names
}()

// fieldOf passes over a unit in brackets.
func fieldOf(heading string) field {
	if heading == "" || strings.IndexByte(digits, heading[0]) >= 0 {
		return noField
	}
	heading, _, _ = strings.Cut(heading, "(")
	return fieldNames[squeezed(heading)]
}

// headings holds the column of each field.
type headings map[field]int

// rowCounters are headings that may mean the train number, or only the number of the row.
var rowCounters = []string{"no", "number", "szam"}

func headingsOf(cells []string) headings {
	h := headings{}
	for column, cell := range cells {
		f := fieldOf(cell)
		if f == noField {
			continue
		}
		// A bare "No." or "Szám" counts the rows, if there is a better heading for the train.
		replacesCounter := h.has(f) && f == trainField && slices.Contains(rowCounters, squeezed(cells[h[f]]))
		if !h.has(f) || replacesCounter {
			h[f] = column
		}
	}
	return h
}

func (h headings) has(f field) bool {
	_, has := h[f]
	return has
}

func (h headings) complete() bool {
	hasTimes := (h.has(arriveField) || h.has(departField) || h.has(timeField))
	return h.has(trainField) && h.has(placeField) && hasTimes
}

func (h headings) cell(cells []string, f field) string {
	if !h.has(f) {
		return ""
	}
	return cellAt(cells, h[f])
}

// set takes a train's kind, length, crew or days from a cell.
func (t *train) set(f field, text string) *Problem {
	if slices.Contains(noneMarks, text) {
		return nil
	}
	var read bool
	switch f {
	case kindField:
		if t.kind, t.road, read = parseKind(text); !read {
			return problem("bad-kind", "text", text)
		}
	case lengthField:
		metres := strings.TrimSpace(strings.TrimRight(text, "mM"))
		if t.length, read = decimal(metres); !read || t.length <= 0 || t.length > 5000 {
			return problem("bad-length", "text", text)
		}
	case crewField:
		if t.crew = choice(text, "conductor", "driver", "foreman"); t.crew == "" {
			return problem("bad-crew", "text", text)
		}
	case daysField:
		if t.calendar.Days, read = parseDays(text); !read {
			return problem("bad-days", "text", text)
		}
	}
	return nil
}

// choice returns the choice that a word means in either language, or "".
func choice[S ~string](word string, choices ...S) S {
	for _, c := range choices {
		if spelling.Same(word, string(c)) || spelling.Same(word, command.ChoiceAliases[string(c)]) {
			return c
		}
	}
	return ""
}

var passengerWords = strings.Fields(`sz szemelyszallito gyors sebes zonazo expressz express
	ic ec en ir rj intercity eurocity interregio regional local`)

func parseKind(text string) (kind line.TrainKind, road, read bool) {
	word := strings.TrimSuffix(strings.TrimSuffix(squeezed(text), "vonat"), "train")
	kind = choice(word, line.Passenger, line.Freight, line.Engine, line.Service, line.Works, line.Rescue)
	if kind != "" {
		return kind, false, true
	}
	road = strings.HasSuffix(word, "bus") || strings.HasSuffix(word, "busz")
	return line.Passenger, road, road || slices.Contains(passengerWords, word)
}

// weekdayNames run from Monday, which is also day 1.
var weekdayNames = []string{
	"1 h hetfo mo mon monday", "2 k kedd tu tue tuesday", "3 sze szerda we wed wednesday",
	"4 cs csutortok th thu thursday",
	"5 p pentek fr fri friday", "6 szo szombat sa sat saturday", "7 v vasarnap su sun sunday",
}

var weekWords = map[string]string{
	"daily": "1-7", "naponta": "1-7", "mindennap": "1-7",
	"weekdays": "1-5", "hetkoznap": "1-5", "munkanap": "1-5", "munkanapokon": "1-5",
	"weekends": "6-7", "weekend": "6-7", "hetvege": "6-7", "hetvegen": "6-7",
}

var (
	spacedDash = regexp.MustCompile(` ?- ?`)
	spacedDate = regexp.MustCompile(`(\d{4})[./] ?(\d\d?)[./] ?(\d\d?)\.?`)
)

// parseDays reads a list of weekdays, ranges of them, 12345, words such as daily, and dates.
func parseDays(text string) (days timetable.Days, read bool) {
	text = strings.NewReplacer("minden nap", "daily", "every day", "daily").Replace(spelling.Fold(text))
	text = spacedDash.ReplaceAllString(text, "-")
	text = spacedDate.ReplaceAllString(text, "$1-$2-$3")
	var words []string
	for word := range strings.FieldsFuncSeq(text, func(r rune) bool { return strings.ContainsRune(" ,;+", r) }) {
		if date, isDate := command.ParseDate(word); isDate {
			days.Also = append(days.Also, date.Format("2006-01-02"))
		} else if meaning := weekWords[word]; meaning != "" {
			words = append(words, meaning)
		} else if wholeNumber(word) > 0 {
			words = append(words, strings.Split(word, "")...)
		} else {
			words = append(words, word)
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

func weekdayOf(word string) int {
	word = strings.TrimSuffix(word, ".")
	return slices.IndexFunc(weekdayNames, func(names string) bool {
		return slices.Contains(strings.Fields(names), word)
	})
}
