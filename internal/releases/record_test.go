package releases

import (
	"encoding/json"
	"flag"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"testing"
	"time"

	"github.com/rogpeppe/go-internal/txtar"

	"mehet/internal/account"
	"mehet/internal/journal"
	"mehet/internal/line"
	"mehet/internal/sim/scenario"
	"mehet/internal/testkit/storetest"
)

var record = flag.Bool("record", false, "write the current release's data, which must not exist yet")

const realDay = "../../testdata/acceptance/75-real-day.scn"

var post = account.Post{Line: "75", Desk: "diosjeno"}

// recordInto makes a data folder of the real day, an account,
// and enough scenarios to hold every field that any scenario stores.
func recordInto(t *testing.T, dir string) {
	check(t, os.Mkdir(dir, 0o700))
	check(t, os.Mkdir(filepath.Join(dir, "data"), 0o700))
	j := storetest.Open(t, t.TempDir())
	pages := &txtar.Archive{Comment: []byte("Pages as this release read them. Only a correction may change one.\n")}
	for i, file := range covering(t) {
		s, book := must(scenario.Load(file)), "register"
		if i > 0 {
			s.Line, book = renamed(s.Line, fmt.Sprintf("%s-%d", s.Line.ID, i)), "situation"
		}
		for k, step := range s.Steps {
			if step.Offer != nil {
				s.Steps[k].Offer = renamed(step.Offer, s.Line.ID)
			}
		}
		var last *scenario.Result
		check(t, s.Run(t.Context(), j, func(result *scenario.Result) { last = result }))
		check(t, j.SaveSnapshot(t.Context(), last.State, must(j.Last(t.Context(), s.Line.ID)).Head()))
		name := fmt.Sprint(s.Line.ID, " ", last.At.In(s.Line.Location).Format(time.DateOnly), " ", book)
		pages.Files = append(pages.Files, txtar.File{Name: name, Data: pageOf(t, j, name)})
	}
	m := manifest{ //nolint:gosec // The password is that of the fixture's invented account.
		Format: journal.Format, Made: time.Now().UTC().Truncate(time.Second),
		Migrations: migrations(), Password: "a hosszú éjszakás műszak",
	}
	people := account.New(j.DB(), time.Now)
	person := account.Person{
		Login: "minta", Name: "Minta Anna", Role: account.Dispatcher,
		Posts: []account.Post{post}, Exams: []account.Exam{{Line: post.Line, Until: "2999-12-31"}},
	}
	check(t, people.Add(t.Context(), "test", person, m.Password))
	token := account.Token{Login: person.Login, Name: "test", Role: person.Role}
	m.Token = must(people.AddToken(t.Context(), "test", token))
	m.Session = must(people.SignIn(t.Context(), person.Login, m.Password, account.Visitor{}))
	for _, head := range must(j.Backup(t.Context(), filepath.Join(dir, "data", journal.FileName))).Whole {
		m.Heads = append(m.Heads, head.String())
	}
	text := must(json.MarshalIndent(m, "", "  ")) //nolint:gosec // Later releases must sign in with it.
	check(t, os.WriteFile(filepath.Join(dir, "manifest.json"), append(text, '\n'), 0o600))
	check(t, os.WriteFile(filepath.Join(dir, "books.txtar"), txtar.Format(pages), 0o600))
}

func renamed(l *line.Line, id string) *line.Line {
	return must(line.Parse(id, regexp.MustCompile(`(?m)^id:.*$`).ReplaceAllString(l.Source, "id: "+id)))
}

// covering returns the real day, and then again and again the scenario that adds the most fields.
func covering(t *testing.T) []string {
	index, fields := regexp.MustCompile(`\[\d+\]`), map[string]map[string]bool{}
	for _, file := range append(must(filepath.Glob("../dispatch/engine/testdata/scenarios/*/*.scn")), realDay) {
		fields[file] = map[string]bool{}
		j := must(journal.InMemory(t.Context()))
		check(t, must(scenario.Load(file)).Run(t.Context(), j, func(result *scenario.Result) {
			for path := range valuesIn(must(json.Marshal(result.Record))) {
				fields[file][index.ReplaceAllString(path, "")] = true
			}
		}))
		check(t, j.Close())
	}
	var chosen []string
	for next := realDay; len(fields[next]) > 0; {
		chosen = append(chosen, next)
		for covered := range maps.Clone(fields[next]) {
			for _, left := range fields {
				delete(left, covered)
			}
		}
		byFields := func(a, b string) int { return len(fields[a]) - len(fields[b]) }
		next = slices.MaxFunc(slices.Sorted(maps.Keys(fields)), byFields)
	}
	return chosen
}
