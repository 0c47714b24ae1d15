// Package books derives the prescribed books from the journal, as tables. They
// are kept in Hungarian, like the forms that they stand in for.
package books

import (
	"slices"
	"strconv"
	"strings"
	"time"

	"mehet/internal/dispatch/state"
	"mehet/internal/journal"
	"mehet/internal/line"
	"mehet/internal/wording"
)

// A Table is one book's rows for some time.
type Table struct {
	// Title is the form's name, and Subject says whose book it is and of when.
	Title, Subject string
	Columns        []Column
	Rows           []*Row
	// Notes stand under the table.
	Notes []string
	// Numbered is set for a form that knows its columns by number.
	Numbered bool
	// Portrait is the form's shape on paper; OnePage makes it fit one, and
	// Handwritten leaves room to write in it.
	Portrait, OnePage, Handwritten bool
	// Head is the end of the journal's chain when the table was made.
	Head journal.Head
	// Link is the run that a train sheet is for. Code is its crew's link, once someone with the key has added it.
	Link state.Link
	Code Code

	// keeper names the desk whose book it is, if it is one desk's.
	keeper string
}

// ForPractice marks a table as practice, so that a printed copy cannot be taken for evidence.
func (t Table) ForPractice() Table {
	t.Title = wording.Hungarian.Say("desk.practice") + " – " + t.Title
	return t
}

// A Column is one of a form's columns.
type Column struct {
	// Groups are the headings that it shares with its neighbours, the widest first.
	Groups  []string
	Heading string
	// Width is its share of the page, in characters.
	Width int
	// Prose is set where the cells hold words, not figures.
	Prose bool
}

// Title returns the column's whole heading.
func (c Column) Title() string { return strings.Join(append(slices.Clip(c.Groups), c.Heading), " ") }

// columnsOf returns a book's columns. Their headings are the messages book.1,
// book.2 and so on, with any groups before a bar. A negative width marks prose.
func columnsOf(book string, widths ...int) []Column {
	columns := make([]Column, len(widths))
	for i, width := range widths {
		parts := strings.Split(wording.Hungarian.Say(book+"."+strconv.Itoa(i+1)), " | ")
		columns[i] = Column{
			Groups: parts[:len(parts)-1], Heading: parts[len(parts)-1], Width: max(width, -width), Prose: width < 0,
		}
	}
	return columns
}

// marks returns all that is written in the table.
func (t Table) marks() []Mark {
	var marks []Mark
	for _, row := range t.Rows {
		marks = append(marks, slices.Concat(row.Cells...)...)
	}
	return marks
}

// A Span is a run of columns under one heading.
type Span struct {
	Heading string
	// First and Level count from 0. Across and Down are how many columns and levels it covers.
	First, Level, Across, Down int
}

// Headings returns the table's header, level by level.
func (t Table) Headings() [][]Span {
	depth := 0
	for _, column := range t.Columns {
		depth = max(depth, len(column.Groups)+1)
	}
	levels := make([][]Span, depth)
	for i, column := range t.Columns {
		for level, group := range column.Groups {
			if i > 0 && shareGroup(t.Columns[i-1], column, level) {
				levels[level][len(levels[level])-1].Across++
			} else {
				levels[level] = append(levels[level], Span{Heading: group, First: i, Level: level, Across: 1, Down: 1})
			}
		}
		level := len(column.Groups)
		own := Span{Heading: column.Heading, First: i, Level: level, Across: 1, Down: depth - level}
		levels[level] = append(levels[level], own)
	}
	return levels
}

// shareGroup reports whether a column is under the same headings as the one to its left, down to a level.
func shareGroup(left, column Column, level int) bool {
	return len(left.Groups) > level && slices.Equal(left.Groups[:level+1], column.Groups[:level+1])
}

// A Row is one row of a book.
type Row struct {
	Cells []Cell
	// Spans is the number of the column whose text runs on to the end of the row, or 0.
	Spans int
	// Trains are those that it is about, for searching.
	Trains []state.Number
	// Opened is the record that began it.
	Opened *journal.Record
}

// A Cell holds what was written into it, in order. A column that is split, above and below, has two marks.
type Cell []Mark

// A Mark is one thing written into a cell.
type Mark struct {
	Text string
	// Entry is the journal entry that wrote it.
	Entry int64
	// Struck is set if that entry has been struck out, and Late if it was recorded after the event.
	Struck, Late bool
}

// At returns a row's cell by the form's own numbering, from 1.
func (r *Row) At(column int) Cell { return r.Cells[column-1] }

// A Day is one calendar day of a line's zone: 23, 24 or 25 hours.
type Day struct{ From, Until state.Instant }

// DayOf returns the day in which an instant lies.
func DayOf(at state.Instant, zone *time.Location) Day {
	year, month, day := at.In(zone).Date()
	midnight := func(day int) state.Instant { return state.InstantOf(time.Date(year, month, day, 0, 0, 0, 0, zone)) }
	return Day{From: midnight(day), Until: midnight(day + 1)}
}

// Has reports whether the instant lies in the day.
func (d Day) Has(at state.Instant) bool { return at >= d.From && at < d.Until }

// A writer goes through records, and writes what they say into a table.
type writer struct {
	wording.Reader
	table  Table
	struck map[int64]bool
	// records are all that it reads, in order.
	records []*journal.Record
	// starsTimes is set in a book where every row has a time. A late entry then gets a star only on its time.
	starsTimes bool
	// record is the one being read, and event the position of its present event.
	record *journal.Record
	event  int
}

func newWriter(l *line.Line, columns []Column, records []*journal.Record) *writer {
	return &writer{
		Reader:  wording.Reader{Language: wording.Hungarian, Line: l},
		table:   Table{Columns: columns},
		struck:  journal.StruckOut(records),
		records: records,
	}
}

// read calls visit for every event, with the line file that was in force at the time.
func (w *writer) read(visit func(state.Event)) {
	for _, w.record = range w.records {
		for i, event := range w.record.Events {
			if adopted, ok := event.(*state.LineAdopted); ok {
				w.Line = adopted.Line
			}
			w.event = i
			visit(event)
		}
	}
}

func (w *writer) newRow(trains ...state.Number) *Row {
	row := &Row{Cells: make([]Cell, len(w.table.Columns)), Opened: w.record}
	row.Trains = slices.DeleteFunc(trains, func(number state.Number) bool { return number == "" })
	w.table.Rows = append(w.table.Rows, row)
	return row
}

func (w *writer) mark(text string) Mark {
	late := w.record.Late()
	if late && w.starsTimes {
		late = strings.Contains(text, w.now())
	}
	return Mark{Text: text, Entry: w.record.Number, Struck: w.struck[w.record.Number], Late: late}
}

// write adds to a cell, unless it says that already.
func (w *writer) write(row *Row, column int, text string) {
	if text != "" && !slices.ContainsFunc(row.At(column), func(m Mark) bool { return m.Text == text && !m.Struck }) {
		row.Cells[column-1] = append(row.Cells[column-1], w.mark(text))
	}
}

// add appends a row with one text for each column.
func (w *writer) add(train state.Number, texts ...string) *Row {
	row := w.newRow(train)
	for i, text := range texts {
		w.write(row, i+1, text)
	}
	return row
}

// stamp adds the present event's time to a cell.
func (w *writer) stamp(row *Row, column int) {
	row.Cells[column-1] = append(row.Cells[column-1], w.mark(w.now()))
}

func (w *writer) now() string { return w.Clock(w.record.At) }

// spoken returns the words of the present event as they were stored.
func (w *writer) spoken() string {
	var texts []string
	for _, utterance := range w.record.Words {
		if utterance.Event == w.event {
			texts = append(texts, strings.ReplaceAll(utterance.Text, "\n", " "))
		}
	}
	return strings.Join(texts, " – ")
}

// of returns the table with only the rows that were opened on a day.
func (w *writer) of(day Day) Table {
	table := w.table
	table.Rows = slices.DeleteFunc(table.Rows, func(row *Row) bool { return !day.Has(row.Opened.At) })
	return table
}
