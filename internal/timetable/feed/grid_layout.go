package feed

import (
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"
)

// maxAcross bounds the tables that stand side by side.
const maxAcross = 100

// A grid is one table in the printed form. A sheet may have several, below and beside one another.
type grid struct {
	// names is the column of its stations. Its heading reaches from the column left to before the column right.
	names, left, right int
	// edge is where the next table to the right begins.
	edge int
	// head is the row of train numbers, and rows are those under it.
	head row
	rows []row
	// start is the index of head in the sheet.
	start int
}

// A content is the kind of thing that comes next in a column.
type content uint8

const (
	nothingMore content = iota
	aPlace
	aTime
)

// gridsOf finds a sheet's tables, from the top. Each row of train numbers beside a column of stations begins one.
func (t *tables) gridsOf(s *sheet) ([]*grid, *Problem) {
	columns := t.stationColumns(s)
	if len(columns) > maxAcross {
		return nil, problem("too-many-tables", "limit", strconv.Itoa(maxAcross)).at(s.name, 0)
	}
	next := make([][]content, len(columns))
	for i, column := range columns {
		next[i] = t.contentBelow(s, column)
	}
	var grids []*grid
	// opening holds the columns whose table has its heading, and no station yet.
	opening := map[int]bool{}
	for start, r := range s.rows {
		for i, names := range columns {
			if names >= len(r.cells) {
				break
			}
			g := &grid{names: names, left: names, edge: math.MaxInt, head: r, start: start}
			for j := len(columns) - 1; j > i; j-- {
				if next[j][start] == aPlace {
					g.edge = columns[j]
				}
			}
			g.right = min(g.edge, len(r.cells))
			if i == 0 {
				g.left = 0
			}
			// Numbers straight under the train numbers, such as platforms, begin no table.
			labelled := fieldOf(r.cells[names]) != noField
			hasOtherLabel := !labelled && slices.ContainsFunc(r.cells[:names+1], isFilled)
			isDetail := r.cells[names] == "" && labelBefore(r, names) != ""
			describesTrains := (opening[names] && hasOtherLabel) || isDetail
			if next[i][start] != aTime && !describesTrains && t.headsTrains(s, r.cells[names:g.right]) {
				grids, opening[names] = append(grids, g), labelled
			} else if t.isPlace(r.cells[names]) {
				opening[names] = false
			}
		}
	}
	for i, g := range grids {
		end := len(s.rows)
		if below := slices.IndexFunc(grids[i+1:], g.overlaps); below >= 0 {
			end = grids[i+1+below].start
		}
		g.rows = s.rows[g.start+1 : end]
	}
	return grids, nil
}

func isFilled(cell string) bool { return cell != "" }

func (g *grid) overlaps(other *grid) bool { return g.names < other.right && other.names < g.right }

// isPlace reports whether a cell names a place of the line.
func (t *tables) isPlace(cell string) bool {
	is, known := t.placeCells[cell]
	if !known {
		is = cell != "" && t.places.find(stationIn(cell)) != nil
		t.placeCells[cell] = is
	}
	return is
}

// hasDigits tells a station's row from one that says where each train comes from or goes to.
func (r row) hasDigits() bool {
	return slices.ContainsFunc(r.cells, func(cell string) bool { return strings.ContainsAny(cell, digits) })
}

// stationColumns returns the columns that name places of the line beside times, from the left.
func (t *tables) stationColumns(s *sheet) []int {
	counts := map[int]int{}
	for _, r := range s.rows {
		if !r.hasDigits() {
			continue
		}
		for column, cell := range r.cells {
			if t.isPlace(cell) {
				counts[column]++
			}
		}
	}
	maps.DeleteFunc(counts, func(_, count int) bool { return count < 2 })
	return slices.Sorted(maps.Keys(counts))
}

// contentBelow says for each row whether a place or a time comes first under it in a column.
func (t *tables) contentBelow(s *sheet, column int) []content {
	next := make([]content, len(s.rows))
	for i := len(s.rows) - 1; i > 0; i-- {
		switch cell := cellAt(s.rows[i].cells, column); {
		case t.isPlace(cell) && s.rows[i].hasDigits():
			next[i-1] = aPlace
		case s.holdsTime(cell):
			next[i-1] = aTime
		default:
			next[i-1] = next[i]
		}
	}
	return next
}

// holdsTime passes over a number of one or two digits, which is as likely a platform as a whole hour.
func (s *sheet) holdsTime(cell string) bool {
	if len(cell) <= 2 {
		return false
	}
	seconds, bad := s.time(cell)
	return (bad == nil && seconds != noTime) || twoTimes.MatchString(cell)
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
// could be either, as 1205 could, the row's own label decides. That is the first of the cells.
func (t *tables) headsTrains(s *sheet, cells []string) bool {
	label := cells[0]
	f := fieldOf(label)
	isOtherField := f != noField && f != trainField && f != placeField
	if isOtherField || t.isPlace(label) {
		return false
	}
	found := false
	for _, cell := range cells[1:] {
		_, unread := s.time(cell)
		switch {
		case marksTime(cell), punctuated.MatchString(cell):
			return false
		case numberIn(cell) != "":
			unlabelledText := label == "" && !s.numeric
			looksLikeNumber := unread != nil || unlabelledText || len(cell) > 2
			found = found || f != noField || looksLikeNumber
		}
	}
	return found
}
