package books_test

import (
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"mehet/internal/books"
	"mehet/internal/dispatch/engine"
	"mehet/internal/sim/scenario"
	"mehet/internal/testkit/storetest"
)

func TestEveryVerbIsInABookOrSaysWhyNot(t *testing.T) {
	files, err := filepath.Glob(scenarios + "*/*.scn")
	check(t, err)
	missing := map[string]bool{}
	for _, verb := range engine.Verbs {
		if verb.InNoBook == "" {
			missing[verb.Name] = true
		}
	}
	for _, file := range files {
		s, err := scenario.Load(file)
		check(t, err)
		if slices.ContainsFunc(s.Steps, func(step scenario.Step) bool { return missing[verbOf(step.Text)] }) {
			for _, verb := range verbsInBooks(t, s) {
				delete(missing, verb)
			}
		}
	}
	for verb := range missing {
		t.Errorf("no scenario has %s in a book: give its event a Booked method, or its row an InNoBook", verb)
	}
}

func verbOf(command string) string {
	verb, _, _ := strings.Cut(command, " ")
	return verb
}

// verbsInBooks returns the verbs of a scenario that write into a book of its last day. An alarm does not count.
func verbsInBooks(t *testing.T, s *scenario.Scenario) (verbs []string) {
	t.Helper()
	j := storetest.Fresh(t)
	defer j.Close() // A test runs more scenarios than a database has connections.
	given, day := map[int64]string{}, time.Time{}
	check(t, s.Run(t.Context(), j, func(result *scenario.Result) {
		if day = result.Step.At.In(s.Line.Location); result.Record != nil {
			given[result.Number] = verbOf(result.Command)
		}
	}))
	var queries []books.Query
	for _, name := range []string{"receipts", "orders", "faults", "keys", "checkins", "phone-log"} {
		queries = append(queries, books.Query{Book: name})
	}
	for _, desk := range s.Line.Desks {
		queries = append(queries, register(string(desk.ID)))
	}
	for _, q := range queries {
		q.Line, q.Date = s.Line.ID, day
		table, err := books.Read(t.Context(), j, q)
		if err != nil {
			continue // The scenario has changed the line's desks.
		}
		for _, row := range table.Rows {
			for _, cell := range row.Cells {
				for _, mark := range cell {
					if !strings.HasPrefix(mark.Text, "RIASZTÁS") {
						verbs = append(verbs, given[mark.Entry])
					}
				}
			}
		}
	}
	return verbs
}
