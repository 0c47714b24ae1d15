package books_test

import (
	"errors"
	"slices"
	"strings"
	"testing"
	"time"

	"mehet/internal/books"
	"mehet/internal/dispatch/state"
	"mehet/internal/journal"
	"mehet/internal/sim/scenario"
	"mehet/internal/testkit/storetest"
	"mehet/internal/wording"
)

const (
	testdata  = "../../testdata/"
	scenarios = "../dispatch/engine/testdata/scenarios/"
	usualDay  = "2026-03-18"
)

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// A played scenario, whose books can be read.
type played struct {
	*testing.T
	*scenario.Scenario
	journal *journal.Journal
}

func playFile(t *testing.T, file string) played {
	t.Helper()
	s, err := scenario.Load(file)
	check(t, err)
	return play(t, s)
}

func playText(t *testing.T, text string) played {
	t.Helper()
	s, err := scenario.Parse(scenarios+"line-change/inline.scn", text)
	check(t, err)
	return play(t, s)
}

func play(t *testing.T, s *scenario.Scenario) played {
	t.Helper()
	j := storetest.Fresh(t)
	check(t, s.Run(t.Context(), j, func(result *scenario.Result) {
		if len(result.Unmet) > 0 {
			t.Fatalf("%s: %s", result.Step.Text, result.Describe(wording.English))
		}
	}))
	return played{t, s, j}
}

func (p played) try(date string, q books.Query) (books.Table, error) {
	p.Helper()
	day, err := time.Parse(time.DateOnly, date)
	check(p.T, err)
	q.Line, q.Date = p.Line.ID, day
	return books.Read(p.Context(), p.journal, q)
}

func (p played) read(date string, q books.Query) books.Table {
	p.Helper()
	table, err := p.try(date, q)
	check(p.T, err)
	return table
}

func register(desk string) books.Query { return books.Query{Book: "register", Desk: desk} }

// text shows a cell's marks between slashes: ~struck~, and late*.
func text(cell books.Cell) string {
	texts := make([]string, len(cell))
	for i, mark := range cell {
		if texts[i] = mark.Text; mark.Late {
			texts[i] += "*"
		}
		if mark.Struck {
			texts[i] = "~" + texts[i] + "~"
		}
	}
	return strings.Join(texts, "/")
}

// expect compares some columns of every row, or all of them if none is named.
func expect(t *testing.T, table books.Table, columns []int, want ...string) {
	t.Helper()
	var got []string
	for _, row := range table.Rows {
		var cells []string
		for i, cell := range row.Cells {
			if columns == nil || slices.Contains(columns, i+1) {
				cells = append(cells, text(cell))
			}
		}
		got = append(got, strings.TrimRight(strings.Join(cells, "|"), "|"))
	}
	if !slices.Equal(got, want) {
		t.Errorf("%s, %s:\n%s\nwant:\n%s",
			table.Title, table.Subject, strings.Join(got, "\n"), strings.Join(want, "\n"))
	}
}

func expectNote(t *testing.T, table books.Table, want string) {
	t.Helper()
	if notes := strings.Join(table.Notes, "\n"); !strings.Contains(notes, want) {
		t.Errorf("%s, %s: the notes lack %q:\n%s", table.Title, table.Subject, want, notes)
	}
}

// On every line the books open, and no message is left unfilled.
func TestEveryLineFillsEveryBook(t *testing.T) {
	if testing.Short() {
		t.Skip("it reads every book of six scenarios")
	}
	names := []string{
		"75-possession-and-rescue", "75-shunting-and-points", "120-interlocking-lost", "70-limits", "153-service",
		"enying-service",
	}
	for _, name := range names {
		t.Run(name, func(t *testing.T) { playFile(t, testdata+"acceptance/"+name+".scn").readEverything() })
	}
}

func (p played) readEverything() {
	date := p.Steps[len(p.Steps)-1].At.In(p.Line.Location).Format(time.DateOnly)
	var queries []books.Query
	for _, book := range books.Names {
		if book != "train-sheet" && book != "register" {
			queries = append(queries, books.Query{Book: book})
		}
	}
	for _, desk := range p.Line.Desks {
		queries = append(queries, register(string(desk.ID)))
	}
	_, err := p.try(date, books.Query{Book: "train-sheet"})
	unnamed, ok := errors.AsType[*books.QueryError](err)
	if !ok {
		p.Fatalf("a train sheet for no train: %v", err)
	}
	for _, train := range unnamed.Choices[:min(3, len(unnamed.Choices))] {
		queries = append(queries, books.Query{Book: "train-sheet", Train: state.Number(train)})
	}
	for _, q := range queries {
		table := p.read(date, q)
		texts := append([]string{table.Title, table.Subject}, table.Notes...)
		for _, row := range table.Rows {
			for _, cell := range row.Cells {
				texts = append(texts, text(cell))
			}
		}
		for _, text := range texts {
			prefixes := []string{"entry.", "remark.", "choice.", "book."}
			inText := func(key string) bool { return strings.Contains(text, key) }
			unfilled := strings.ContainsAny(text, "{}") || slices.ContainsFunc(prefixes, inText)
			if unfilled {
				p.Errorf("%+v: %s", q, text)
			}
		}
	}
}

func TestWrongQueryNamesTheChoices(t *testing.T) {
	p := playFile(t, scenarios+"75/meet-orders.scn")
	for want, q := range map[string]books.Query{
		`there is no book "diary"; choose from register,`: {Book: "diary"},
		`there is no desk "szob"; choose from diosjeno,`:  register("szob"),
		`there is no train "9"; choose from 102, 503`:     {Book: "train-sheet", Train: "9"},
		`name a train; choose from 102, 503`:              {Book: "train-sheet"},
	} {
		if _, err := p.try(usualDay, q); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}
