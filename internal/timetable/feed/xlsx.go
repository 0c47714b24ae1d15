package feed

import (
	"fmt"
	"io"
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
	properties, err := book.GetWorkbookProps()
	if err != nil {
		return nil, problem("bad-workbook", "text", err.Error())
	}
	epoch := epochOf(properties.Date1904 != nil && *properties.Date1904)
	var sheets []*sheet
	cells := 0
	for _, name := range book.GetSheetList() {
		if visible, _ := book.GetSheetVisible(name); !visible {
			continue
		}
		s, err := readWorksheet(book, name, epoch, &cells)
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
func readWorksheet(book *excelize.File, name string, epoch time.Time, count *int) (*sheet, error) {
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
	s := &sheet{name: name, numeric: true, epoch: epoch}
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
			cells[i] = cellText(strings.TrimSpace(shown), cellAt(stored, i), epoch)
		}
		if strings.Join(cells, "") != "" {
			s.rows = append(s.rows, row{number: number, cells: cells})
		}
	}
	return s, shownRows.Error()
}
