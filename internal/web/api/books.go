package api

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"mime"
	"net/http"
	"slices"
	"strings"
	"time"

	"github.com/danielgtaylor/huma/v2"

	"mehet/internal/books"
	"mehet/internal/books/export"
	"mehet/internal/dispatch/command"
	"mehet/internal/dispatch/state"
	"mehet/internal/web/gate"
)

// A Book is one day of one book. It is in Hungarian, like the form that it stands in for.
type Book struct {
	Title   string   `json:"title"`
	Subject string   `json:"subject" doc:"Whose book it is, and of when."`
	Columns []string `json:"columns" doc:"The headings."`
	Rows    []Row    `json:"rows"`
	Notes   []string `json:"notes" doc:"What stands under the table."`
	Head    string   `json:"head" doc:"The end of the journal's chain when the book was made, as mehet audit takes it."`
}

// A Row is one row of a book.
type Row struct {
	Trains []string `json:"trains" doc:"The trains that it is about."`
	Cells  [][]Mark `json:"cells" doc:"For each column, what was written into it, in order."`
	Spans  int      `json:"spans_from,omitempty" doc:"The column, counted from 1, whose text runs on to the end of the row."`
}

// A Mark is one thing written into a cell.
type Mark struct {
	Text   string `json:"text"`
	Entry  int64  `json:"entry,omitempty" doc:"The entry that wrote it."`
	Struck bool   `json:"struck" doc:"That entry has been struck out."`
	Late   bool   `json:"late" doc:"It was entered after the event."`
}

// OfBook is the part of a request that chooses a book.
type OfBook struct {
	OnLine
	Book  string `path:"book" maxLength:"100" example:"register" doc:"The book's name."`
	Date  string `query:"date" format:"date" maxLength:"10" example:"2026-03-18" doc:"A day in the line's zone. Default: today."`
	Desk  string `query:"desk" maxLength:"100" doc:"Chooses the register, by default the first desk's, and narrows the fault book."`
	Train string `query:"train" maxLength:"100" doc:"Chooses the train sheet, and narrows the other books."`
}

type fileInput struct {
	OfBook
	Format string `path:"format" maxLength:"10" example:"pdf" doc:"The kind of file."`
}

type fileOutput struct {
	Type        string `header:"Content-Type"`
	Disposition string `header:"Content-Disposition"`
	Body        []byte
}

func formatNames() string {
	return strings.Join(each(export.Formats, func(f export.Format) string { return f.Name }), ", ")
}

func (s *service) registerBooks() {
	register(s, gate.Viewer, huma.Operation{
		OperationID: "get-book", Method: http.MethodGet, Path: linePath + "/books/{book}", Summary: "A book as a table",
		Description: "One day of one book: " + strings.Join(books.Names, ", ") + ".",
		Errors:      []int{http.StatusBadRequest, http.StatusNotFound},
	}, s.book)
	files := map[string]*huma.MediaType{}
	for _, format := range export.Formats {
		files[format.MediaType] = &huma.MediaType{Schema: &huma.Schema{Type: huma.TypeString, Format: "binary"}}
	}
	register(s, gate.Viewer, huma.Operation{
		OperationID: "download-book", Method: http.MethodGet, Path: linePath + "/books/{book}/{format}",
		Summary:     "A book as a file",
		Description: "The same, as a file: " + formatNames() + ".",
		Responses:   map[string]*huma.Response{"200": {Description: "The file.", Content: files}},
		Errors:      []int{http.StatusBadRequest, http.StatusNotFound},
	}, s.bookFile)
}

// table reads a book, and writes today's date into a request that has none.
func (s *service) table(ctx context.Context, in *OfBook) (books.Table, error) {
	r, err := s.read(ctx, in.OnLine, "")
	if err != nil {
		return books.Table{}, err
	}
	if in.Date == "" {
		in.Date = r.time(r.now).Format(time.DateOnly)
	}
	day, valid := command.ParseDate(in.Date)
	if !valid {
		return books.Table{}, huma.Error400BadRequest("The date must be a day since 2000, written as 2026-03-18.")
	}
	query := books.Query{Book: in.Book, Line: in.Line, Date: day, Desk: in.Desk, Train: state.Number(in.Train)}
	table, err := books.Read(ctx, r.running.Journal(), query)
	switch problem, bad := errors.AsType[*books.QueryError](err); {
	case bad && problem.Word == "":
		return table, huma.Error400BadRequest(problem.Error())
	case bad:
		return table, huma.Error404NotFound(problem.Error())
	case err != nil:
		return table, unavailable(unreadable, err)
	case s.practice:
		return table.ForPractice(), nil
	}
	return table, nil
}

func (s *service) book(ctx context.Context, in *OfBook) (*reply[Book], error) {
	table, err := s.table(ctx, in)
	if err != nil {
		return nil, err
	}
	book := Book{
		Title:   table.Title,
		Subject: table.Subject,
		Columns: each(table.Columns, books.Column.Title),
		Rows:    each(table.Rows, rowOf),
		Notes:   texts(table.Notes),
		Head:    table.Head.String(),
	}
	return &reply[Book]{book}, nil
}

func rowOf(row *books.Row) Row {
	marksOf := func(cell books.Cell) []Mark { return each(cell, markOf) }
	return Row{Trains: texts(row.Trains), Cells: each(row.Cells, marksOf), Spans: row.Spans}
}

func markOf(m books.Mark) Mark {
	return Mark{Text: m.Text, Entry: m.Entry, Struck: m.Struck, Late: m.Late}
}

// bookFile writes the whole file first, so that a failure is never saved as half a book.
func (s *service) bookFile(ctx context.Context, in *fileInput) (*fileOutput, error) {
	format, known := export.Find(in.Format)
	if !known {
		message := fmt.Sprintf("there is no format %q; choose from %s", in.Format, formatNames())
		return nil, huma.Error404NotFound(message)
	}
	table, err := s.table(ctx, &in.OfBook)
	if err != nil {
		return nil, err
	}
	var file bytes.Buffer
	if err := format.Write(&file, table); err != nil {
		return nil, unavailable("The file could not be written.", err)
	}
	parts := []string{in.Line, in.Desk, in.Book, in.Date, in.Train}
	parts = slices.DeleteFunc(parts, func(part string) bool { return part == "" })
	name := strings.Join(parts, "-") + "." + format.Name
	disposition := mime.FormatMediaType("attachment", map[string]string{"filename": name})
	return &fileOutput{Type: format.MediaType, Disposition: disposition, Body: file.Bytes()}, nil
}
