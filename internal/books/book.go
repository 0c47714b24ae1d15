package books

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"
	"time"

	"mehet/internal/base/slice"
	"mehet/internal/base/spelling"
	"mehet/internal/dispatch/engine"
	"mehet/internal/dispatch/state"
	"mehet/internal/journal"
	"mehet/internal/line"
	"mehet/internal/wording"
)

// A book is one kind of table. Its title is the message book.NAME, and its headings are NAME.1, NAME.2 and so on.
type book struct {
	name string
	make func(context.Context, source) (Table, error)
	// byTrain is set if each train has its own. Of any other book, a train's number picks out rows.
	byTrain bool
	// monthly is set if its rows are numbered from the first of the month.
	monthly bool
}

// all declares the books, in the order in which they are offered.
var all = []book{
	{name: "register", make: fromRecords(deskRegister)},
	{name: "train-sheet", make: trainSheet, byTrain: true},
	{name: "receipts", make: fromRecords(receipts)},
	{name: "orders", make: fromRecords(orders)},
	{name: "faults", make: fromRecords(faults)},
	{name: "keys", make: fromRecords(keys)},
	{name: "checkins", make: fromRecords(checkins)},
	{name: "phone-log", make: fromRecords(phoneLog), monthly: true},
	{name: "situation", make: situationOn},
	{name: "punctuality", make: fromRecords(punctuality)},
}

// fromRecords adapts a book that needs only the day's records, and so cannot fail.
func fromRecords(write func(source) Table) func(context.Context, source) (Table, error) {
	return func(_ context.Context, from source) (Table, error) { return write(from), nil }
}

// Names lists the books.
var Names = func() (names []string) {
	for _, b := range all {
		names = append(names, b.name)
	}
	return names
}()

// A Query asks for one day of one book.
type Query struct {
	Book, Line string
	// Date is read as a calendar day of the line's zone.
	Date time.Time
	// Desk chooses the register, by default the first desk's, and narrows the fault book.
	Desk string
	// Train chooses the train sheet, and narrows the other books.
	Train state.Number
}

// A QueryError says what is wrong with a query, and what could be asked for instead.
type QueryError struct {
	What, Word string
	Choices    []string
}

func (e *QueryError) Error() string {
	text := fmt.Sprintf("there is no %s %q", e.What, e.Word)
	if e.Word == "" {
		text = "name a " + e.What
	}
	if len(e.Choices) == 0 {
		return text + "; the journal has none for that day"
	}
	return text + "; choose from " + strings.Join(e.Choices, ", ")
}

// A source is what a day's books are made from.
type source struct {
	journal *journal.Journal
	// desk is nil, and train empty, unless the query names one.
	desk  *line.Desk
	train state.Number
	day   Day
	head  journal.Head
	// line was in force at the first of the records, and dayLine at the end of the day.
	line, dayLine *line.Line
	records       []*journal.Record
}

// Read makes a book from the journal.
func Read(ctx context.Context, j *journal.Journal, q Query) (Table, error) {
	b, known := slice.Find(all, func(b book) bool { return b.name == q.Book })
	if !known {
		return Table{}, &QueryError{What: "book", Word: q.Book, Choices: Names}
	}
	from, err := gather(ctx, j, b, q)
	if err != nil {
		return Table{}, err
	}
	if q.Desk != "" {
		if from.desk = findDesk(from.dayLine, q.Desk); from.desk == nil {
			desks := from.dayLine.PartyIDs()[:len(from.dayLine.Desks)]
			return Table{}, &QueryError{What: "desk", Word: q.Desk, Choices: desks}
		}
	}
	table, err := b.make(ctx, from)
	return from.finish(table, b), err
}

func findDesk(l *line.Line, word string) *line.Desk {
	isNamed := func(d *line.Desk) bool { return spelling.Same(string(d.ID), word) || spelling.Same(d.Name, word) }
	if i := slices.IndexFunc(l.Desks, isNamed); i >= 0 {
		return l.Desks[i]
	}
	return nil
}

func gather(ctx context.Context, j *journal.Journal, b book, q Query) (source, error) {
	last, err := j.Last(ctx, q.Line)
	if err != nil {
		return source{}, err
	}
	if last == nil {
		ids, err := j.Lines(ctx)
		return source{}, cmp.Or[error](err, &QueryError{What: "line in this journal", Word: q.Line, Choices: ids})
	}
	from := source{journal: j, train: q.Train, head: last.Head()}
	files := lineFiles{journal: j, id: q.Line, read: map[int64]*line.Line{}}
	if from.line, err = files.at(ctx, last.LineEntry); err != nil {
		return source{}, err
	}
	zone := from.line.Location
	from.day = DayOf(state.InstantOf(time.Date(q.Date.Year(), q.Date.Month(), q.Date.Day(), 12, 0, 0, 0, zone)), zone)
	// A run may begin the day before; what happened may be entered, or struck out, days later.
	begin := from.day.From - state.Day
	if b.monthly {
		begin = state.InstantOf(time.Date(q.Date.Year(), q.Date.Month(), 1, 0, 0, 0, 0, zone))
	}
	if from.records, err = j.Between(ctx, q.Line, begin, from.day.Until+engine.MaxLateness+state.Day); err != nil {
		return source{}, err
	}
	from.records = slices.DeleteFunc(from.records, func(r *journal.Record) bool { return r.Number > last.Number })
	if from.line, err = files.before(ctx, begin); err == nil {
		from.dayLine, err = files.before(ctx, from.day.Until)
	}
	return from, err
}

// lineFiles caches a line's files, because reading one takes longer than making a book.
type lineFiles struct {
	journal *journal.Journal
	id      string
	read    map[int64]*line.Line
}

func (f lineFiles) at(ctx context.Context, entry int64) (l *line.Line, err error) {
	if f.read[entry] == nil {
		f.read[entry], err = f.journal.LineAt(ctx, f.id, entry)
	}
	return f.read[entry], err
}

// before returns the line file in force just before an instant; before the journal began, its first.
func (f lineFiles) before(ctx context.Context, until state.Instant) (*line.Line, error) {
	record, err := f.journal.LastBefore(ctx, f.id, until)
	if err != nil {
		return nil, err
	}
	if record == nil {
		return f.at(ctx, 1)
	}
	return f.at(ctx, record.LineEntry)
}

func (from source) finish(table Table, b book) Table {
	hungarian := wording.Reader{Language: wording.Hungarian, Line: from.dayLine}
	date := from.day.From.In(from.dayLine.Location).Format("2006. 01. 02.")
	parts := []string{hungarian.Title(), table.keeper, cmp.Or(table.Subject, date)}
	if from.train != "" && !b.byTrain {
		table.Rows = slices.DeleteFunc(table.Rows, func(row *Row) bool {
			return !slices.Contains(row.Trains, from.train)
		})
		parts = append(parts, hungarian.Say("book.only", "train", string(from.train)))
	}
	table.Title, table.Head = hungarian.Say("book."+b.name), from.head
	table.Subject = strings.Join(slices.DeleteFunc(parts, func(part string) bool { return part == "" }), " · ")
	table.Notes = slices.Concat(table.Notes, from.strikeNotes(table), from.lateNotes(table), from.clockNotes())
	return table
}
