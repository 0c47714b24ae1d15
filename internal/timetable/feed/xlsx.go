package feed

import (
	"fmt"
	"io"
	"math"
	"regexp"
	"strconv"
	"strings"
	"time"

	"github.com/xuri/excelize/v2"

	"mehet/internal/line"
)

func readWorkbook(r io.Reader, l *line.Line) (src *source, err error) {
	// The library panics on some malformed workbooks.
	defer func() {
		if cause := recover(); cause != nil {
			src, err = nil, problem("bad-workbook", "text", fmt.Sprint(cause))
		}
	}()
	book, err := excelize.OpenReader(r, excelize.Options{UnzipSizeLimit: maxSheetSize, UnzipXMLSizeLimit: maxSheetSize})
	if err != nil {
		return nil, problem("bad-workbook", "text", err.Error())
	}
	defer book.Close()
	var sheets []*sheet
	cells := 0
	for _, name := range book.GetSheetList() {
		if visible, _ := book.GetSheetVisible(name); !visible {
			continue
		}
		s, err := readWorksheet(book, name, &cells)
		if cells > maxCells {
			return nil, problem("too-many-cells", "limit", strconv.Itoa(maxCells))
		}
		if err != nil {
			return nil, problem("bad-workbook", "text", err.Error()).at(name, 0)
		}
		sheets = append(sheets, s)
	}
	return readSheets(sheets, l, false)
}

// readWorksheet reads each cell as it is shown and as it is stored: only the
// two together tell the time 6:00 from the number 0.25.
func readWorksheet(book *excelize.File, name string, count *int) (*sheet, error) {
	shownRows, err := book.Rows(name)
	if err != nil {
		return nil, err
	}
	defer shownRows.Close()
	storedRows, err := book.Rows(name)
	if err != nil {
		return nil, err
	}
	defer storedRows.Close()
	s := &sheet{name: name, numeric: true}
	hasNextRow := func() bool { return shownRows.Next() && storedRows.Next() }
	for number := 1; *count <= maxCells && number <= excelize.TotalRows && hasNextRow(); number++ {
		cells, err := shownRows.Columns()
		if err != nil {
			return nil, err
		}
		stored, err := storedRows.Columns(excelize.Options{RawCellValue: true})
		if err != nil {
			return nil, err
		}
		*count += len(cells)
		for i, shown := range cells {
			cells[i] = cellText(strings.TrimSpace(shown), cellAt(stored, i))
		}
		if strings.Join(cells, "") != "" {
			s.rows = append(s.rows, row{number: number, cells: cells})
		}
	}
	return s, shownRows.Error()
}

// bareDigits removes the thousands separators and an empty fraction from a number as it is shown.
func bareDigits(shown string) string {
	return strings.NewReplacer(",", "", " ", "").Replace(strings.TrimSuffix(shown, ".00"))
}

var shownDate = regexp.MustCompile(`^\d+[-/.] ?\w+[-/.] ?\d+\.?$`)

func cellText(shown, stored string) string {
	number, err := strconv.ParseFloat(stored, 64)
	inRange := number >= 0 && number < 1e7
	isWhole := number == math.Trunc(number)
	switch {
	case err != nil || !inRange:
		return shown
	case isWhole && number > 36526 && shownDate.MatchString(shown):
		return time.Date(1899, time.December, 30+int(number), 0, 0, 0, 0, time.UTC).Format(time.DateOnly)
	case strings.Contains(shown, ":"):
		seconds := dayFraction(number)
		return fmt.Sprintf("%s:%02d", Clock(seconds), seconds%minute)
	case isWhole && number >= 1000 && bareDigits(shown) == stored:
		return stored // A train number, shown with a thousands separator.
	}
	return shown
}
