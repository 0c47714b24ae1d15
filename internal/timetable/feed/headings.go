package feed

import (
	"slices"
	"strings"

	"golang.org/x/text/width"

	"mehet/internal/base/spelling"
	"mehet/internal/dispatch/command"
	"mehet/internal/line"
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
		daysField: `date dates day days runs runson running runningdays runningday rundays daysrun daysofrunning
			operates operateson operatingdays daysofoperation operation servicedays servicedate daysofservice
			weekday weekdays dayofweek daysofweek daysoftheweek calendar when validon trafficdays
			datum datumok nap napok kozlekedik kozlekedes kozlekedesinap kozlekedesinapok kozlekedesnapja
			kozlekedesnapjai kozlekedesirend kozlekedesikorlatozas uzemnap uzemnapok forgalminapok mikor`,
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

// reads reports whether a column holds a field. Of two columns for one field, only one is read.
func (h headings) reads(column int) bool {
	for _, own := range h {
		if own == column {
			return true
		}
	}
	return false
}

func (h headings) cell(cells []string, f field) string {
	if !h.has(f) {
		return ""
	}
	return cellAt(cells, h[f])
}

// set takes a train's kind, length, crew or days from a cell.
func (t *train) set(s *sheet, f field, text string) *Problem {
	if slices.Contains(noneMarks, text) {
		return nil
	}
	var read bool
	text = width.Fold.String(text)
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
		if t.calendar.Days, read = parseDays(s.dateIn(text)); !read {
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

var roadWords = strings.Fields("coach replacement railreplacement potlo vonatpotlo")

func parseKind(text string) (kind line.TrainKind, road, read bool) {
	word := strings.TrimSuffix(strings.TrimSuffix(squeezed(text), "vonat"), "train")
	kind = choice(word, line.Passenger, line.Freight, line.Engine, line.Service, line.Works, line.Rescue)
	if kind != "" {
		return kind, false, true
	}
	road = strings.HasSuffix(word, "bus") || strings.HasSuffix(word, "busz") || slices.Contains(roadWords, word)
	return line.Passenger, road, road || slices.Contains(passengerWords, word)
}
