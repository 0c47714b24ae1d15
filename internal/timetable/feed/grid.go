package feed

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
)

var (
	punctuated = regexp.MustCompile(`\d[:.,]\d`)
	twoTimes   = regexp.MustCompile(`^(\d+[:.,]\d\d)\s*[-–/\s]\s*(\d+[:.,]\d\d)$`)
)

// A gridRow is a row of a printed table: a station's times, or one thing about each train.
type gridRow struct {
	row
	station string
	field   field
}

// readGrids reads the printed form: stations down, trains across.
func (t *tables) readGrids(s *sheet) *Problem {
	grids, bad := t.gridsOf(s)
	if len(grids) == 0 {
		return bad
	}
	for _, r := range s.rows[:grids[0].start] {
		if label := cellAt(r.cells, grids[0].names); slices.Contains(trainFields, fieldOf(label)) {
			t.noteUnread("unread-row", label)
		}
	}
	for _, g := range grids {
		before := len(t.trains)
		if bad := t.readGrid(s, g); bad != nil {
			return bad
		}
		// Numbers under a table, with no times under them, said something about its trains.
		if label := g.head.cells[g.names]; len(t.trains) == before && before > 0 && label != "" {
			t.noteUnread("unread-row", label)
		}
	}
	return nil
}

func (t *tables) readGrid(s *sheet, g *grid) *Problem {
	var columns []int
	for column := g.left; column < g.right; column++ {
		if column == g.names || numberIn(g.head.cells[column]) == "" {
			continue
		}
		// Trains may also stand to the left of the stations. So may distances, but those have no colon.
		hasColon := func(r row) bool { return strings.Contains(cellAt(r.cells, column), ":") }
		if column > g.names || slices.ContainsFunc(g.rows, hasColon) {
			columns = append(columns, column)
		}
	}
	rows := t.rowsOf(s, g, columns)
	t.noteOtherColumns(s, g, rows, columns)
	for _, column := range columns {
		if bad := t.readColumn(s, rows, column, g.head.cells[column]); bad != nil {
			return bad
		}
	}
	return nil
}

// noteOtherColumns names the columns that say something about stations, and are no train's.
func (t *tables) noteOtherColumns(s *sheet, g *grid, rows []gridRow, trains []int) {
	known := map[int]bool{g.names: true}
	for _, column := range trains {
		known[column] = true
	}
	for _, r := range rows {
		for column := g.left; r.station != "" && column < min(g.edge, len(r.cells)); column++ {
			cell := r.cells[column]
			if !known[column] && !isBlank(cell) && !marksTime(cell) && !t.isPlace(cell) {
				known[column] = true
				t.noteUnreadColumn(s, g.head, column)
			}
		}
	}
}

// rowsOf says what each row of a table holds for the trains in some columns, and notes those that it cannot tell.
func (t *tables) rowsOf(s *sheet, g *grid, columns []int) []gridRow {
	var rows []gridRow
	name := ""
	for _, r := range g.rows {
		heading, value, timed := cellAt(r.cells, g.names), "", false
		for _, column := range columns {
			if column >= len(r.cells) {
				break
			}
			if cell := r.cells[column]; !isBlank(cell) {
				value, timed = cmp.Or(value, cell), timed || s.holdsTime(cell) || mistyped.MatchString(cell)
			}
		}
		if heading == "" {
			heading = labelBefore(r, g.names)
		}
		if f := fieldOf(heading); slices.Contains(trainFields, f) {
			rows = append(rows, gridRow{row: r, field: f})
			continue
		}
		name = cmp.Or(stationIn(heading), name)
		isStation := name != "" && fieldOf(name) == noField && (timed || t.isPlace(name))
		if isStation {
			rows = append(rows, gridRow{row: r, station: name})
		} else if value != "" && fieldOf(name) == noField {
			t.noteUnread("unread-row", cmp.Or(heading, value))
		}
	}
	return rows
}

// mistyped matches what was meant for a time.
var mistyped = regexp.MustCompile(`^\d\d?:`)

// labelBefore returns the heading of a row about trains that stands further left than the stations, or "".
func labelBefore(r row, names int) string {
	for _, cell := range slices.Backward(r.cells[:min(names, len(r.cells))]) {
		if slices.Contains(trainFields, fieldOf(cell)) {
			return cell
		}
	}
	return ""
}

func (t *tables) readColumn(s *sheet, rows []gridRow, column int, label string) *Problem {
	added := &train{}
	for _, r := range rows {
		cell := cellAt(r.cells, column)
		if r.station == "" || isBlank(cell) {
			continue
		}
		arrive, depart := cell, cell
		if both := twoTimes.FindStringSubmatch(cell); both != nil {
			arrive, depart = both[1], both[2]
		}
		if bad := t.addCall(s, added, r.station, arrive, depart, r.number); bad != nil {
			return bad.at(s.name, r.number)
		}
	}
	if len(added.calls) == 0 {
		return nil // A title with a year in it heads no times.
	}
	calls := inRunningOrder(added.calls)
	added = t.newTrain(s, label)
	added.calls = calls
	for _, r := range rows {
		if bad := added.set(s, r.field, cellAt(r.cells, column)); bad != nil {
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
