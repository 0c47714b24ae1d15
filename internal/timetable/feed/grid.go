package feed

import (
	"regexp"
	"slices"
	"strings"
)

// readGrid reads the printed form: stations down, trains across. Each row of
// train numbers begins a table of its own.
func (t *tables) readGrid(s *sheet) *Problem {
	names := t.stationColumn(s)
	if names < 0 {
		return nil
	}
	var starts []int
	for i, r := range s.rows {
		if t.headsTrains(s, r, names) {
			starts = append(starts, i)
		}
	}
	for i, start := range starts {
		end := len(s.rows)
		if i+1 < len(starts) {
			end = starts[i+1]
		}
		for column, label := range s.rows[start].cells {
			if column > names && numberIn(label) != "" {
				if bad := t.readColumn(s, s.rows[start+1:end], names, column, label); bad != nil {
					return bad
				}
			}
		}
	}
	return nil
}

// stationColumn returns the column that names the most places of the line, or -1.
func (t *tables) stationColumn(s *sheet) int {
	const columnsTried = 6
	best, most := -1, 1
	for column := range columnsTried {
		count := 0
		for _, r := range s.rows {
			if t.places.find(stationIn(cellAt(r.cells, column))) != nil {
				count++
			}
		}
		if count > most {
			best, most = column, count
		}
	}
	return best
}

// stationIn takes the mark of arrival or departure off a name.
func stationIn(cell string) string {
	if i := strings.LastIndexAny(cell, " \u00a0"); i > 0 && marksTime(strings.Trim(cell[i:], " \u00a0()")) {
		return strings.TrimSpace(cell[:i])
	}
	if marksTime(cell) {
		return ""
	}
	return cell
}

func marksTime(word string) bool { return fieldOf(word) == arriveField || fieldOf(word) == departField }

// headsTrains tells a row of train numbers from a row of times. Where a number
// could be either, as 1205 could, the row's own label decides.
func (t *tables) headsTrains(s *sheet, r row, names int) bool {
	label := cellAt(r.cells, names)
	f := fieldOf(label)
	isOtherField := f != noField && f != trainField && f != placeField
	if isOtherField || t.places.find(stationIn(label)) != nil {
		return false
	}
	labelled := fieldOf(label) != noField
	found := false
	for _, cell := range r.cells[min(names+1, len(r.cells)):] {
		_, unread := s.time(cell)
		switch {
		case marksTime(cell), punctuated.MatchString(cell):
			return false
		case numberIn(cell) != "":
			unlabelledText := label == "" && !s.numeric
			looksLikeNumber := unread != nil || unlabelledText || len(cell) > 2
			found = found || labelled || looksLikeNumber
		}
	}
	return found
}

var (
	punctuated = regexp.MustCompile(`\d[:.,]\d`)
	twoTimes   = regexp.MustCompile(`^(\d+[:.,]\d\d)\s*[-–/\s]\s*(\d+[:.,]\d\d)$`)
)

func (t *tables) readColumn(s *sheet, rows []row, names, column int, label string) *Problem {
	added := &train{}
	var details []row
	name := ""
	for _, r := range rows {
		heading, cell := cellAt(r.cells, names), cellAt(r.cells, column)
		if slices.Contains(trainFields, fieldOf(heading)) {
			details = append(details, r)
			continue
		}
		if station := stationIn(heading); station != "" {
			name = station
		}
		noStation := name == "" || fieldOf(name) != noField
		noTimeGiven := slices.Contains(noneMarks, cell) || slices.Contains(passMarks, cell)
		if noStation || noTimeGiven {
			continue
		}
		arrive, depart := cell, cell
		if both := twoTimes.FindStringSubmatch(cell); both != nil {
			arrive, depart = both[1], both[2]
		}
		if bad := t.addCall(s, added, name, arrive, depart, r.number); bad != nil {
			return bad.at(s.name, r.number)
		}
	}
	if len(added.calls) == 0 {
		return nil // A title with a year in it heads no times.
	}
	calls := inRunningOrder(added.calls)
	added = t.newTrain(s, label)
	added.calls = calls
	for _, r := range details {
		if bad := added.set(fieldOf(r.cells[names]), cellAt(r.cells, column)); bad != nil {
			return bad.at(s.name, r.number)
		}
	}
	return nil
}

// inRunningOrder joins a station's two rows, and turns a column that is read upwards.
func inRunningOrder(rows []call) []call {
	later := func(a, b int) bool { return ((b-a)%day+day)%day < day/2 }
	var calls []call
	downwards := 0
	for _, c := range rows {
		last := len(calls) - 1
		switch {
		case last < 0:
			calls = append(calls, c)
		case calls[last].stop != c.stop:
			if !later(calls[last].arrive, c.arrive) {
				downwards--
			} else if calls[last].arrive != c.arrive {
				downwards++
			}
			calls = append(calls, c)
		case later(calls[last].arrive, c.arrive):
			calls[last].depart = c.depart
		default:
			calls[last].arrive = c.arrive
		}
	}
	if downwards < 0 {
		slices.Reverse(calls)
	}
	return calls
}
