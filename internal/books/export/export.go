// Package export writes a book's table as CSV, XLSX or PDF.
package export

import (
	"encoding/csv"
	"io"
	"slices"
	"strconv"
	"strings"

	"mehet/internal/books"
	"mehet/internal/wording"
)

// A Format is a kind of file that a book can be written as.
type Format struct {
	Name, MediaType string
	Write           func(io.Writer, books.Table) error
}

// Formats lists the formats.
var Formats = []Format{
	{Name: "pdf", MediaType: "application/pdf", Write: PDF},
	{Name: "xlsx", MediaType: "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet", Write: XLSX},
	{Name: "csv", MediaType: "text/csv; charset=utf-8", Write: CSV},
}

// Find returns the format with this name.
func Find(name string) (Format, bool) {
	i := slices.IndexFunc(Formats, func(f Format) bool { return strings.EqualFold(f.Name, name) })
	if i < 0 {
		return Format{}, false
	}
	return Formats[i], true
}

// separator goes between a cell's marks where they share a line.
func separator(column books.Column) string {
	switch {
	case !column.Prose:
		return "/"
	case column.Width < 12: // A short phrase, such as a route.
		return " "
	default:
		return "; "
	}
}

// CSV writes a header and the rows, in UTF-8 with commas. What a page shows by
// a stroke or a star is said in words.
func CSV(w io.Writer, table books.Table) error {
	header := make([]string, len(table.Columns))
	for i, column := range table.Columns {
		header[i] = escapeFormula(column.Title())
		if table.Numbered {
			header[i] = strconv.Itoa(i + 1)
		}
	}
	records := [][]string{header}
	for _, row := range table.Rows {
		record := make([]string, len(row.Cells))
		for i, cell := range row.Cells {
			texts := make([]string, len(cell))
			for j, mark := range cell {
				texts[j] = mark.Text
				if mark.Late {
					texts[j] += " (" + wording.Hungarian.Say("book.late") + ")"
				}
				if mark.Struck {
					texts[j] = "[" + wording.Hungarian.Say("book.struck", "text", texts[j]) + "]"
				}
			}
			record[i] = escapeFormula(strings.Join(texts, separator(table.Columns[i])))
		}
		records = append(records, record)
	}
	return csv.NewWriter(w).WriteAll(records)
}

// escapeFormula stops a spreadsheet from reading a text as a formula. A phone number such as +36-30 needs this too.
func escapeFormula(text string) string {
	if strings.IndexAny(strings.TrimLeft(text, " \t\r\n"), "=+-@＝＋－＠") == 0 {
		return "'" + text
	}
	return text
}

func starred(mark books.Mark) string {
	if mark.Late {
		return mark.Text + "*"
	}
	return mark.Text
}

func headLine(table books.Table) string {
	return wording.Hungarian.Say("book.head", "head", table.Head.String())
}
