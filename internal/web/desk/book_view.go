package desk

import (
	"cmp"
	"context"
	"html/template"
	"log/slog"
	"strconv"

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
		if name == "register" && c.Language != wording.Hungarian && c.Desk.Headings[number] == "" {
			hint = c.Say("register." + number)
		}
		view.Hints = append(view.Hints, hint)
	}
	return view
}

// Body returns the table's rows.
func (v bookView) Body() template.HTML {
	var m markup
	for _, row := range v.Rows {
		m.put("<tr>")
		for i, cell := range row.Cells[:cmp.Or(row.Spans, len(row.Cells))] {
			if i+1 == row.Spans {
				m.put(`<td class="text" colspan="%">`, strconv.Itoa(len(row.Cells)-i))
			} else {
				m.put(`<td class="c%%">`, strconv.Itoa(i+1), only(v.Columns[i].Prose, " prose"))
			}
			for _, mark := range cell {
				m.put(`<span class="mark%"`, only(mark.Late, " late"))
				if mark.Entry != 0 {
					m.put(` data-entry="%"`, strconv.FormatInt(mark.Entry, 10))
				}
				if mark.Struck {
					m.put(`><s>%</s></span>`, mark.Text)
				} else {
					m.put(`>%</span>`, mark.Text)
				}
			}
			m.put("</td>")
		}
		m.put("</tr>\n")
	}
	return m.html()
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
