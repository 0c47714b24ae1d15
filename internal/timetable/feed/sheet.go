package feed

import (
	"cmp"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"
	"unicode/utf8"

	"mehet/internal/line"
	"mehet/internal/timetable"
)

// A sheet is the rows of a CSV file or a worksheet that are not empty.
type sheet struct {
	name string
	rows []row
	// fractions is set where times have lost their format, and stand as parts of a day.
	fractions bool
	// numeric is set where 6.10 may have been stored as the number 6.1.
	numeric bool
	// epoch is day 0 of a workbook's dates.
	epoch time.Time
	// firstColumn counts the columns to the left, if this is a part of a sheet.
	firstColumn int
}

type row struct {
	number int
	cells  []string
}

func readCSV(data string, l *line.Line) (*source, error) {
	text, guessed, bad := decode(data)
	if bad != nil {
		return nil, bad
	}
	s, count := &sheet{}, 0
	bad = eachRow(text, separatorOf(text), "", func(number int, cells []string) *Problem {
		count += len(cells)
		if count > maxCells {
			return problem("too-many-cells", "limit", strconv.Itoa(maxCells))
		}
		s.rows = append(s.rows, row{number: number, cells: slices.Clone(cells)})
		return nil
	})
	if bad != nil {
		return nil, bad
	}
	return readSheets([]*sheet{s}, l, guessed)
}

// A tables gathers the trains of a file's sheets.
type tables struct {
	source
	places placeIndex
	stops  map[string]*stop
	// placeCells holds what isPlace has answered.
	placeCells map[string]bool
}

// readSheets passes over a sheet that holds no timetable, such as a cover.
func readSheets(sheets []*sheet, l *line.Line, guessed bool) (*source, error) {
	t := &tables{
		source: source{typed: true, guessed: guessed}, places: placeIndexOf(l), stops: map[string]*stop{},
		placeCells: map[string]bool{},
	}
	cause := problem("empty")
	for _, s := range sheets {
		if len(s.rows) == 0 {
			continue
		}
		head := s.rows[0].cells
		hasFeedColumn := slices.Contains(head, "stop_id") || slices.Contains(head, "trip_id")
		if hasFeedColumn && !headingsOf(head).complete() {
			return nil, problem("part-of-feed")
		}
		hasFraction := func(r row) bool { return slices.ContainsFunc(r.cells, longFraction.MatchString) }
		s.fractions = slices.ContainsFunc(s.rows, hasFraction)
		before := len(t.trains)
		var bad *Problem
		if lists := listsOf(s); len(lists) > 0 {
			for _, list := range lists {
				bad, cause = cmp.Or(bad, t.readList(list)), problem("no-trains")
			}
		} else {
			bad = t.readGrids(s)
			if len(t.trains) == before {
				cause = s.whyNoTable()
			}
		}
		if bad != nil {
			return nil, bad
		}
	}
	if len(t.trains) == 0 {
		return nil, cause
	}
	return &t.source, nil
}

func (s *sheet) whyNoTable() *Problem {
	for _, r := range s.rows {
		switch h := headingsOf(r.cells); {
		case len(h) < 2:
		case !h.has(trainField):
			return problem("no-train-column").at(s.name, r.number)
		case !h.has(placeField):
			return problem("no-place-column").at(s.name, r.number)
		default:
			return problem("no-time-column").at(s.name, r.number)
		}
	}
	return problem("no-table")
}

func (t *tables) stop(name string) *stop {
	if t.stops[name] == nil {
		t.stops[name] = &stop{name: name}
	}
	return t.stops[name]
}

func (t *tables) newTrain(s *sheet, label string) *train {
	added := &train{
		label: label, id: label, part: s.name, calendar: &calendar{Days: timetable.Days{Weekdays: timetable.Daily}},
	}
	t.trains = append(t.trains, added)
	return added
}

var (
	longFraction = regexp.MustCompile(`^[0-2][.,]\d{4,}$`)
	anyFraction  = regexp.MustCompile(`^([0-2]([.,]\d+)?|3)$`)
	shortened    = regexp.MustCompile(`^\d{1,2}(\.\d)?$`)
	// A spreadsheet that saves a time may put a date before it, such as its own first day.
	leadingDate = regexp.MustCompile(`^\d{4}[-./] ?\d\d?[-./] ?\d\d?\.?[ T]`)
)

// The marks that stand in a cell instead of a time.
var (
	passMarks = []string{"|", "¦", "│", "↓", "↑", "I", "l"}
	noneMarks = []string{"", "-", "–", "—", ".", "..", "...", "…", "·", "--", "<", ">", "≀"}
)

func (s *sheet) time(text string) (int, *Problem) {
	switch number, _ := decimal(text); {
	case isBlank(text):
		return noTime, nil
	case s.fractions && anyFraction.MatchString(text):
		return dayFraction(number), nil
	case s.numeric && number >= firstSerial && number <= lastSerial && number != math.Trunc(number):
		return dayFraction(number), nil
	case s.numeric && shortened.MatchString(text):
		text = fmt.Sprintf("%.2f", number)
	}
	seconds, read := parseTime(leadingDate.ReplaceAllString(text, ""))
	if !read || seconds > latest {
		return noTime, problem("bad-time", "text", text)
	}
	return seconds, nil
}

// garbled reports whether a name is a place's with its accents spoilt by a wrong code page.
func garbled(name string, guessed bool, l *line.Line) bool {
	odd := 0
	for _, r := range name {
		foreign := r >= utf8.RuneSelf && !strings.ContainsRune("áéíóöőúüűÁÉÍÓÖŐÚÜŰ–", r)
		if r == '?' || foreign {
			odd++
		}
	}
	spoilt := guessed || strings.ContainsAny(name, "?\ufffdÃĂĹÅ")
	return spoilt && odd > 0 && nearly(name, l, func(int) int { return odd }) != nil
}
