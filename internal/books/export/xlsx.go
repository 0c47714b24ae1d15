package export

import (
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/xuri/excelize/v2"

	"mehet/internal/books"
)

const (
	sheetName = "Napló"
	// textFormat is the built-in number format "@": the cell is text, whatever it looks like.
	textFormat = 49
	paperA4    = 9
	lineHeight = 14.0
	// typeface is named in every font, or a spreadsheet program picks a wider one.
	typeface = "Arial"
	// A column is made as wide as its longest word, up to widestWord characters.
	widestWord = 15
)

// A workbook keeps the errors of its many small steps until the end.
type workbook struct {
	*excelize.File
	table  books.Table
	widths []float64
	err    error
}

// XLSX writes a table in which every cell is text, so that 0012 and =1+1 stay as they are.
func XLSX(w io.Writer, table books.Table) error {
	b := &workbook{File: excelize.NewFile(), table: table, widths: widthsOf(table)}
	b.try(b.SetSheetName("Sheet1", sheetName))
	across := len(table.Columns)
	b.put(1, 1, across, 1, b.style(excelize.Style{Font: &excelize.Font{Family: typeface, Bold: true, Size: 14}}), table.Title)
	b.put(1, 2, across, 1, b.style(excelize.Style{}), table.Subject)
	header := b.header(3)
	row := b.rows(header + 1)
	wrapped := b.style(excelize.Style{Alignment: &excelize.Alignment{Vertical: "top", WrapText: true}})
	for _, note := range append(slices.Clip(table.Notes), headLine(table)) {
		row++
		b.put(1, row, across, 1, wrapped, note)
		b.setHeight(row, linesOf(note, b.width(0, across)))
	}
	b.setUpPage(header)
	if b.err == nil {
		b.try(b.Write(w))
	}
	return errors.Join(b.err, b.Close())
}

func (b *workbook) try(err error) { b.err = errors.Join(b.err, err) }

func (b *workbook) cell(column, row int) string {
	name, err := excelize.CoordinatesToCellName(column, row)
	b.try(err)
	return name
}

func (b *workbook) style(style excelize.Style) int {
	style.NumFmt = textFormat
	id, err := b.NewStyle(&style)
	b.try(err)
	return id
}

func (b *workbook) boxed(horizontal, vertical string, bold bool) int {
	alignment := &excelize.Alignment{Horizontal: horizontal, Vertical: vertical, WrapText: true}
	style := excelize.Style{Font: &excelize.Font{Family: typeface, Bold: bold, Size: 10}, Alignment: alignment}
	for _, side := range []string{"left", "right", "top", "bottom"} {
		style.Border = append(style.Border, excelize.Border{Type: side, Color: "808080", Style: 1})
	}
	return b.style(style)
}

func (b *workbook) put(column, row, across, down, style int, text string) {
	first, last := b.cell(column, row), b.cell(column+across-1, row+down-1)
	if first != last {
		b.try(b.MergeCell(sheetName, first, last))
	}
	b.try(b.SetCellStyle(sheetName, first, last, style))
	if text != "" {
		b.try(b.SetCellStr(sheetName, first, literal(text)))
	}
}

var characterCode = regexp.MustCompile(`_(x[0-9A-Fa-f]{4}_)`)

// literal keeps a typed _x0041_ from being read as the format's code for a letter.
func literal(text string) string { return characterCode.ReplaceAllString(text, "_x005F_$1") }

// widthsOf gives each column room for its longest word, so that no time or heading is broken in the middle.
func widthsOf(table books.Table) []float64 {
	widths := make([]float64, len(table.Columns))
	widen := func(column int, text string) {
		for word := range strings.FieldsSeq(text) {
			widths[column] = max(widths[column], float64(min(utf8.RuneCountInString(word), widestWord)+1))
		}
	}
	for _, span := range slices.Concat(table.Headings()...) {
		if span.Across == 1 {
			widen(span.First, span.Heading)
		}
	}
	for i, column := range table.Columns {
		widths[i] = max(widths[i], float64(column.Width)+2, 8)
		for _, row := range table.Rows {
			if i < len(row.Cells) && i+1 != row.Spans {
				text, _ := runsOf(row.Cells[i], separator(column))
				widen(i, text)
			}
		}
	}
	return widths
}

func (b *workbook) width(first, across int) (width float64) {
	for _, one := range b.widths[first : first+across] {
		width += one
	}
	return width
}

func (b *workbook) setHeight(row, lines int) {
	b.try(b.SetRowHeight(sheetName, row, min(float64(lines)*lineHeight, excelize.MaxRowHeight)))
}

// linesOf guesses how a text wraps: a merged cell does not grow by itself.
func linesOf(text string, width float64) (lines int) {
	for part := range strings.SplitSeq(text, "\n") {
		lines += 1 + int(float64(len([]rune(part)))/width)
	}
	return lines
}

// header returns the last row that it has written.
func (b *workbook) header(row int) int {
	style := b.boxed("center", "center", true)
	levels := b.table.Headings()
	for i, level := range levels {
		lines := 1
		for _, span := range level {
			b.put(span.First+1, row+i, span.Across, span.Down, style, span.Heading)
		}
		for _, above := range levels[:i+1] {
			for _, span := range above {
				if span.Level+span.Down == i+1 {
					lines = max(lines, linesOf(span.Heading, b.width(span.First, span.Across)-2))
				}
			}
		}
		b.setHeight(row+i, lines)
	}
	row += len(levels) - 1
	for i := range b.table.Columns {
		name, err := excelize.ColumnNumberToName(i + 1)
		b.try(errors.Join(err, b.SetColWidth(sheetName, name, name, b.width(i, 1))))
		if b.table.Numbered {
			b.put(i+1, row+1, 1, 1, style, strconv.Itoa(i+1))
		}
	}
	if b.table.Numbered {
		row++
	}
	return row
}

// rows returns the row after the last that it has written.
func (b *workbook) rows(at int) int {
	centred, flushLeft := b.boxed("center", "top", false), b.boxed("left", "top", false)
	for _, row := range b.table.Rows {
		lines := 1
		for i, cell := range row.Cells {
			column, across := b.table.Columns[i], 1
			if i+1 == row.Spans {
				column.Prose, across = true, len(row.Cells)-i
			}
			text, runs := runsOf(cell, separator(column))
			style := centred
			if column.Prose {
				style = flushLeft
			}
			b.put(i+1, at, across, 1, style, text)
			if runs != nil {
				b.try(b.SetCellRichText(sheetName, b.cell(i+1, at), runs))
			}
			lines = max(lines, linesOf(text, b.width(i, across)))
			if across > 1 {
				break
			}
		}
		b.setHeight(at, lines)
		at++
	}
	return at
}

// runsOf returns a cell's text, and also its parts if any is struck through.
func runsOf(cell books.Cell, between string) (text string, runs []excelize.RichTextRun) {
	struck := false
	for i, mark := range cell {
		part := starred(mark)
		if i+1 < len(cell) {
			part += between
		}
		text, struck = text+part, struck || mark.Struck
		font := &excelize.Font{Family: typeface, Strike: mark.Struck, Size: 10}
		runs = append(runs, excelize.RichTextRun{Text: literal(part), Font: font})
	}
	if !struck {
		return text, nil
	}
	return text, runs
}

func (b *workbook) setUpPage(header int) {
	orientation := "landscape"
	if b.table.Portrait {
		orientation = "portrait"
	}
	b.try(b.SetSheetProps(sheetName, &excelize.SheetPropsOptions{FitToPage: new(true)}))
	layout := &excelize.PageLayoutOptions{
		Size: new(paperA4), Orientation: &orientation, FitToWidth: new(1), FitToHeight: new(0),
	}
	b.try(b.SetPageLayout(sheetName, layout))
	panes := &excelize.Panes{Freeze: true, YSplit: header, TopLeftCell: b.cell(1, header+1), ActivePane: "bottomLeft"}
	b.try(b.SetPanes(sheetName, panes))
	headerRows := fmt.Sprintf("'%s'!$1:$%d", sheetName, header)
	b.try(b.SetDefinedName(&excelize.DefinedName{Name: "_xlnm.Print_Titles", RefersTo: headerRows, Scope: sheetName}))
}
