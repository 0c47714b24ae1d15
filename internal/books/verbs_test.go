package books_test

import (
	"maps"
	"os"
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
	missing := map[string]bool{}
	for _, verb := range engine.Verbs {
		if verb.InNoBook == "" {
			missing[verb.Name] = true
		}
	}
	// Running a scenario is slow, so the one that mentions the most missing verbs always goes next.
	untried := scenarioFiles(t)
	for len(missing) > 0 && len(untried) > 0 {
		next := slices.MaxFunc(untried, func(a, b *scenarioFile) int { return a.count(missing) - b.count(missing) })
		untried = slices.DeleteFunc(untried, func(file *scenarioFile) bool { return file == next })
		s, err := scenario.Load(next.path)
		check(t, err)
		if slices.ContainsFunc(s.Steps, func(step scenario.Step) bool { return missing[verbOf(step.Text)] }) {
			removeVerbsInBooks(t, s, missing)
		}
	}
	for verb := range missing {
		t.Errorf("no scenario has %s in a book: give its event a Booked method, or its row an InNoBook", verb)
	}
}

type scenarioFile struct {
	path string
	// verbs holds the first two words of each row: a command's verb comes first, or after its time.
	verbs map[string]bool
}

func scenarioFiles(t *testing.T) (files []*scenarioFile) {
	t.Helper()
	paths, err := filepath.Glob(scenarios + "*/*.scn")
	check(t, err)
	for _, path := range paths {
		text, err := os.ReadFile(path)
		check(t, err)
		file := &scenarioFile{path: path, verbs: map[string]bool{}}
		for row := range strings.Lines(string(text)) {
			words := strings.Fields(row)
			for _, word := range words[:min(len(words), 2)] {
				file.verbs[word] = true
			}
		}
		files = append(files, file)
	}
	return files
}

// count returns how many of the verbs the file mentions.
func (f *scenarioFile) count(verbs map[string]bool) (n int) {
	for verb := range verbs {
		if f.verbs[verb] {
			n++
		}
	}
	return n
}

func verbOf(command string) string {
	verb, _, _ := strings.Cut(command, " ")
	return verb
}

// removeVerbsInBooks removes from missing the verbs of a scenario that write into a book of its last day.
// An alarm does not count.
func removeVerbsInBooks(t *testing.T, s *scenario.Scenario, missing map[string]bool) {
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
	for _, desk := range s.Line.Desks {
		queries = append(queries, register(string(desk.ID)))
	}
	for _, name := range []string{"receipts", "orders", "faults", "keys", "checkins", "phone-log"} {
		queries = append(queries, books.Query{Book: name})
	}
	verbs := slices.Collect(maps.Values(given))
	for _, q := range queries {
		if !slices.ContainsFunc(verbs, func(verb string) bool { return missing[verb] }) {
			return // The other books can add nothing.
		}
		q.Line, q.Date = s.Line.ID, day
		table, err := books.Read(t.Context(), j, q)
		if err != nil {
			continue // The scenario has changed the line's desks.
		}
		for _, row := range table.Rows {
			for _, cell := range row.Cells {
				for _, mark := range cell {
					if !strings.HasPrefix(mark.Text, "RIASZTÁS") {
						delete(missing, given[mark.Entry])
					}
				}
			}
		}
	}
}
