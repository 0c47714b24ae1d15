package releases

import (
	"bytes"
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/rogpeppe/go-internal/txtar"

	"mehet/internal/account"
	"mehet/internal/books"
	"mehet/internal/books/export"
	"mehet/internal/dispatch/state"
	"mehet/internal/journal"
	"mehet/internal/runner"
	"mehet/internal/testkit/storetest"
)

// A manifest says what a release's data folder held when it was made.
type manifest struct {
	Format int
	Made   time.Time
	// Migrations has the hash of each one's file.
	Migrations map[string]string
	Heads      []string
	// The secrets are those of the account "minta".
	Password, Token, Session string
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func manifestOf(t *testing.T, release string) (m manifest) {
	t.Helper()
	text, err := os.ReadFile(filepath.Join("testdata", release, "manifest.json"))
	if errors.Is(err, fs.ErrNotExist) {
		t.Fatalf("release %s has no data; make it with go test ./internal/releases -record", release)
	}
	check(t, json.Unmarshal(text, &m))
	return m
}

func migrations() map[string]string {
	hashes := map[string]string{}
	for _, file := range must(filepath.Glob("../journal/migrations/*.sql")) {
		text := bytes.ReplaceAll(must(os.ReadFile(file)), []byte("\r"), nil)
		hashes[filepath.Base(file)] = fmt.Sprintf("%x", sha256.Sum256(text))
	}
	return hashes
}

func TestANewFormatIsANewRelease(t *testing.T) {
	if *record {
		recordInto(t, filepath.Join("testdata", Current))
	}
	if m := manifestOf(t, Current); m.Format != journal.Format || !maps.Equal(m.Migrations, migrations()) {
		t.Errorf("release %s was made with other migrations; restore them, or add one and raise Current", Current)
	}
}

func TestEveryReleaseOpensWhole(t *testing.T) {
	if testing.Short() {
		t.Skip("slow")
	}
	ways := map[string]func(t *testing.T, dir string) (data string){
		"in place": func(_ *testing.T, dir string) string { return dir },
		"restored": func(t *testing.T, dir string) string {
			data := storetest.New(t)
			must(journal.Restore(t.Context(), filepath.Join(dir, journal.FileName), data))
			return data
		},
		"moved": func(t *testing.T, dir string) string {
			data := storetest.Postgres(t)
			must(journal.Move(t.Context(), dir, data))
			return data
		},
	}
	for _, release := range must(os.ReadDir("testdata")) {
		m := manifestOf(t, release.Name())
		for name, hash := range m.Migrations {
			if migrations()[name] != hash {
				t.Errorf("%s was released in %s, and has been changed", name, release.Name())
			}
		}
		for way, bring := range ways {
			if testing.Short() && way != "in place" {
				continue
			}
			t.Run(release.Name()+" "+way, func(t *testing.T) {
				t.Parallel()
				dir := t.TempDir()
				check(t, os.CopyFS(dir, os.DirFS(filepath.Join("testdata", release.Name(), "data"))))
				j := storetest.Open(t, bring(t, dir))
				m.hasItsEntries(t, j)
				m.hasItsAccount(t, j)
				pages := must(txtar.ParseFile(filepath.Join("testdata", release.Name(), "books.txtar")))
				for _, page := range pages.Files {
					if got := pageOf(t, j, page.Name); !bytes.Equal(got, corrected(page)) {
						t.Errorf("%s now reads:\n%s", page.Name, changedRows(corrected(page), got))
					}
				}
				m.goesOn(t, j)
			})
		}
	}
}

// hasItsEntries audits the chains, and checks that this release reads every value that is stored in them.
func (m manifest) hasItsEntries(t *testing.T, j *journal.Journal) {
	t.Helper()
	var heads []journal.Head
	for _, head := range m.Heads {
		heads = append(heads, must(journal.ParseHead(head)))
	}
	if audit := must(j.Audit(t.Context(), heads...)); len(audit.Whole) != len(heads) || audit.Damage != nil {
		t.Fatalf("the audit finds %v", audit)
	}
	rows := must(j.DB().QueryContext(t.Context(), `SELECT body FROM entries`))
	defer rows.Close()
	for rows.Next() {
		var stored []byte
		var record journal.Record
		check(t, rows.Scan(&stored))
		check(t, json.Unmarshal(stored, &record))
		read := valuesIn(must(json.Marshal(record)))
		for path, value := range valuesIn(stored) {
			if read[path] != value {
				t.Fatalf("line %s, entry %d: %s was %v, and is read as %v",
					record.Line, record.Number, path, value, read[path])
			}
		}
	}
	check(t, rows.Err())
}

// valuesIn returns the plain values of some JSON, by their paths.
func valuesIn(text []byte) map[string]any {
	values := map[string]any{}
	var walk func(path string, value any)
	walk = func(path string, value any) {
		switch value := value.(type) {
		case map[string]any:
			for key, member := range value {
				walk(path+"."+key, member)
			}
			values[path] = "an object"
		case []any:
			for i, element := range value {
				walk(fmt.Sprintf("%s[%d]", path, i), element)
			}
		default:
			values[path] = value
		}
	}
	var whole any
	must(0, json.Unmarshal(text, &whole))
	walk("", whole)
	return values
}

func (m manifest) hasItsAccount(t *testing.T, j *journal.Journal) {
	t.Helper()
	people := account.New(j.DB(), func() time.Time { return m.Made })
	must(people.SignIn(t.Context(), "minta", m.Password, account.Visitor{}))
	for what, person := range map[string]*account.Person{
		"token":   must(people.ByToken(t.Context(), m.Token)),
		"sign-in": must(people.BySession(t.Context(), m.Session)),
	} {
		if person == nil || !person.MayWork(post) || !person.Examined(post.Line, m.Made) {
			t.Errorf("the %s stands for %+v", what, person)
		}
	}
}

// pageOf returns as CSV the page that is named "LINE DATE BOOK".
func pageOf(t *testing.T, j *journal.Journal, name string) []byte {
	t.Helper()
	words := strings.Fields(name)
	query := books.Query{Line: words[0], Date: must(time.Parse(time.DateOnly, words[1])), Book: words[2]}
	table := must(books.Read(t.Context(), j, query))
	csv, _ := export.Find("csv")
	var page bytes.Buffer
	check(t, csv.Write(&page, table))
	return bytes.ReplaceAll(page.Bytes(), []byte("\r"), nil)
}

func (m manifest) goesOn(t *testing.T, j *journal.Journal) {
	t.Helper()
	for _, id := range must(j.Lines(t.Context())) {
		s, head, err := j.Replay(t.Context(), id)
		check(t, err)
		running := must(runner.Open(t.Context(), j, s.Line, func() state.Instant { return state.InstantOf(m.Made) }))
		answer := must(running.Submit(t.Context(), runner.Request{Text: "note text=tovább"}))
		if answer.Outcome != state.OK || answer.Number != head.Number+1 {
			t.Errorf("line %s answers %+v", id, answer.Record)
		}
	}
}

func changedRows(was, is []byte) string {
	old, now := strings.Split(string(was), "\n"), strings.Split(string(is), "\n")
	only := func(mark string, these, others []string) (rows string) {
		for _, row := range these {
			if !slices.Contains(others, row) {
				rows += mark + row + "\n"
			}
		}
		return rows
	}
	return only("- ", old, now) + only("+ ", now, old)
}

// corrections are the rows of situation sheets that a release had wrong. A sheet only
// shows what is open, so it may be corrected. The pages of a book must never change.
var corrections = map[string][2]string{
	// The crew was not told of the failed level crossing.
	"75-5 2026-03-18 situation": {
		"Írásbeli rendelkezést kap: Berkenyén",
		"Írásbeli rendelkezést kap: A 212+64 sz. szelvényben lévő AS212 jelű fénysorompó használhatatlan.\n" +
			"Írásbeli rendelkezést kap: Berkenyén",
	},
	// The order to stop named a number that the train no longer had.
	"75-49 2026-03-18 situation": {"Állítsa meg: 202", "Állítsa meg: 406"},
}

func corrected(page txtar.File) []byte {
	if correction, has := corrections[page.Name]; has {
		return bytes.Replace(page.Data, []byte(correction[0]), []byte(correction[1]), 1)
	}
	return page.Data
}
