package web

import (
	"cmp"
	"context"
	"html/template"
	"log/slog"
	"strconv"
	"strings"

	"mehet/internal/books"
	"mehet/internal/journal"
	"mehet/internal/wording"
)

// remarksColumn is the register's column whose heading is too long for the desk.
const remarksColumn = 20

// A bookView is a book's table, for showing.
type bookView struct {
	wording.Language
	books.Table
	// Name is the book's, as in books.Names.
	Name string
	// Hints says in the reader's language what each column is.
	Hints []string
	// Short, if set, stands in for the form's headings: one for each column.
	Short []string
}

func (c *screen) viewOf(name string, table books.Table) bookView {
	view := bookView{Language: c.Language, Table: table, Name: name}
	for i, column := range table.Columns {
		hint, number := column.Title(), strconv.Itoa(i+1)
		if name == "register" && c.Language == wording.English && c.Desk.Headings[number] == "" {
			hint = c.Say("register." + number)
		}
		view.Hints = append(view.Hints, hint)
	}
	return view
}

// Body returns the table's rows. It is no template: a day's register has thousands of cells, and is drawn after every command.
func (v bookView) Body() template.HTML {
	var out strings.Builder
	write := func(parts ...string) {
		for _, part := range parts {
			out.WriteString(part)
		}
	}
	for _, row := range v.Rows {
		write("<tr>")
		for i, cell := range row.Cells[:cmp.Or(row.Spans, len(row.Cells))] {
			if i+1 == row.Spans {
				write(`<td class="text" colspan="`, strconv.Itoa(len(row.Cells)-i), `">`)
			} else {
				write(`<td class="c`, strconv.Itoa(i+1), only(v.Columns[i].Prose, " prose"), `">`)
			}
			for _, mark := range cell {
				write(`<span class="mark`, only(mark.Late, " late"), only(mark.Entry != 0, `" data-entry="`+strconv.FormatInt(mark.Entry, 10)), `">`)
				write(only(mark.Struck, "<s>"), template.HTMLEscapeString(mark.Text), only(mark.Struck, "</s>"), "</span>")
			}
			write("</td>")
		}
		write("</tr>\n")
	}
	return template.HTML(out.String()) //nolint:gosec // The one text in it has been escaped.
}

func only(wanted bool, text string) string {
	if wanted {
		return text
	}
	return ""
}

// Register returns today's page.
func (c *screen) Register() bookView {
	view := c.viewOf("register", books.Register(c.Line, c.Desk, c.view.Recent, books.DayOf(c.now, c.Line.Location)))
	for _, column := range view.Columns {
		view.Short = append(view.Short, column.Title())
	}
	view.Short[remarksColumn-1] = c.Say("desk.remarks")
	return view
}

// Situation returns the sheet to carry on with if the server is lost.
func (c *screen) Situation() bookView {
	return c.viewOf("situation", books.Situation(c.view.State, c.lastRecord()))
}

// lastRecord returns the record that the view ends with. After two quiet days it is only in the journal.
func (c *screen) lastRecord() *journal.Record {
	if recent := c.view.Recent; len(recent) > 0 {
		return recent[len(recent)-1]
	}
	head := c.view.Head
	record, err := c.running.Journal().Get(context.Background(), head.Line, head.Number)
	if record == nil {
		// The state is still right, and the sheet is wanted most when the journal fails.
		slog.Error("the last entry cannot be read", "line", head.Line, "error", err)
		return &journal.Record{Line: head.Line, Number: head.Number, Hash: head.Hash, Recorded: c.now}
	}
	return record
}
