package export_test

import (
	"bytes"
	"encoding/csv"
	"fmt"
	"io"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"

	"mehet/internal/books"
	"mehet/internal/books/export"
	"mehet/internal/sim/scenario"
	"mehet/internal/testkit/storetest"
)

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// realDay returns a reader of the real day's books.
func realDay(t *testing.T) func(books.Query) books.Table {
	t.Helper()
	s, err := scenario.Load("../../../testdata/acceptance/75-real-day.scn")
	check(t, err)
	j := storetest.Fresh(t)
	check(t, s.Run(t.Context(), j, func(*scenario.Result) {}))
	return func(q books.Query) books.Table {
		q.Line, q.Date = "75", time.Date(2026, 3, 18, 0, 0, 0, 0, time.UTC)
		table, err := books.Read(t.Context(), j, q)
		check(t, err)
		return table
	}
}

func written(t *testing.T, write func(io.Writer, books.Table) error, table books.Table) *bytes.Buffer {
	t.Helper()
	var file bytes.Buffer
	check(t, write(&file, table))
	return &file
}

// column is a table with one text in each row.
func column(texts ...string) books.Table {
	table := books.Table{Title: "Próba", Columns: []books.Column{{Heading: "Szöveg", Width: 30, Prose: true}}}
	for _, text := range texts {
		table.Rows = append(table.Rows, &books.Row{Cells: []books.Cell{{{Text: text}}}})
	}
	return table
}

func corrected() books.Table {
	table := column()
	table.Columns[0].Prose = false
	table.Rows = []*books.Row{{Cells: []books.Cell{{{Text: "7:16", Struck: true}, {Text: "7:18", Late: true}}}}}
	return table
}

var typed = []string{
	"=1+1", "+36-30-000-0102", "-2", "@SUM(A1)", " =1+1", "0012", "1e3", "<b>&amp;", `"idézet", vessző`, "két\nsor",
	"_x0041_",
}

func TestCSVKeepsTypedTextInert(t *testing.T) {
	records, err := csv.NewReader(written(t, export.CSV, column(typed...))).ReadAll()
	check(t, err)
	want := slices.Concat([]string{"Szöveg", "'=1+1", "'+36-30-000-0102", "'-2", "'@SUM(A1)", "' =1+1"}, typed[5:])
	if got := slices.Concat(records...); !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
	if got := written(t, export.CSV, corrected()).String(); got != "Szöveg\n[áthúzva: 7:16]/7:18 (utólag)\n" {
		t.Errorf("a correction: %q", got)
	}
}

func workbook(t *testing.T, table books.Table) (*excelize.File, string) {
	t.Helper()
	file, err := excelize.OpenReader(written(t, export.XLSX, table))
	check(t, err)
	t.Cleanup(func() { _ = file.Close() })
	return file, file.GetSheetName(0)
}

func TestXLSXKeepsTypedTextAsText(t *testing.T) {
	file, sheet := workbook(t, column(typed...))
	for i, want := range typed {
		cell := fmt.Sprint("A", i+4)
		value, _ := file.GetCellValue(sheet, cell)
		formula, _ := file.GetCellFormula(sheet, cell)
		kind, err := file.GetCellType(sheet, cell)
		if err != nil || value != want || formula != "" || kind != excelize.CellTypeSharedString {
			t.Errorf("%q became %q, formula %q, type %d: %v", want, value, formula, kind, err)
		}
	}
}

func TestXLSXStrikesOnlyWhatWasStruck(t *testing.T) {
	file, sheet := workbook(t, corrected())
	runs, err := file.GetCellRichText(sheet, "A4")
	check(t, err)
	if len(runs) != 2 || !runs[0].Font.Strike || runs[1].Font.Strike || runs[1].Text != "7:18*" {
		t.Errorf("%+v", runs)
	}
}

func TestEveryBookComesOutInEveryFormat(t *testing.T) {
	if testing.Short() {
		t.Skip("it writes every book in three formats")
	}
	read := realDay(t)
	for _, book := range books.Names {
		q := books.Query{Book: book}
		if book == "train-sheet" {
			q.Train = "32220"
		}
		table := read(q)
		records, err := csv.NewReader(written(t, export.CSV, table)).ReadAll()
		if err != nil || len(records) != len(table.Rows)+1 {
			t.Errorf("%s: %d records for %d rows: %v", book, len(records), len(table.Rows), err)
		}
		file, sheet := workbook(t, table)
		rows, err := file.GetRows(sheet)
		if err != nil || rows[0][0] != table.Title || !strings.HasSuffix(rows[len(rows)-1][0], table.Head.String()) {
			t.Errorf("%s: the workbook lacks its title or the head: %v", book, err)
		}
		pages := pagesOf(t, table, table.Portrait)
		if !strings.Contains(pages[0], table.Title) {
			t.Errorf("%s: the first page is %q", book, pages[0])
		}
	}
}
