package journal_test

import (
	"errors"
	"fmt"
	"net/url"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"mehet/internal/account"
	"mehet/internal/journal"
	"mehet/internal/testkit/storetest"
)

func rowsOf(t *testing.T, j *journal.Journal, query string) (rows []string) {
	t.Helper()
	found, err := j.DB().QueryContext(t.Context(), query)
	check(t, err)
	defer found.Close()
	for found.Next() {
		var row string
		check(t, found.Scan(&row))
		rows = append(rows, row)
	}
	check(t, found.Err())
	return rows
}

// counts returns the number of rows of every table that is not a server's own scratch.
func counts(t *testing.T, data string, tables []string) string {
	t.Helper()
	j, err := journal.OpenToRead(t.Context(), data)
	check(t, err)
	defer j.Close()
	var all []string
	for _, table := range tables {
		notCopied := []string{"presence", "probe", "account_turn", "goose_db_version", "sqlite_sequence"}
		if !slices.Contains(notCopied, table) {
			all = append(all, table+" "+rowsOf(t, j, `SELECT count(*) FROM `+table)[0])
		}
	}
	return strings.Join(all, ", ")
}

func TestAJournalMovesIntoPostgresAndComesBack(t *testing.T) {
	database, dir, ctx := storetest.Postgres(t), t.TempDir(), t.Context()
	last := record(t, dir)
	j := storetest.Open(t, dir)
	people := account.New(j.DB(), time.Now)
	people.Cost = account.TestCost
	for _, login := range []string{"anna", "bela"} {
		person := account.Person{Login: login, Name: "Minta " + login, Role: account.Viewer}
		check(t, people.Add(ctx, "test", person, "egy hosszú jelszó"))
	}
	session, err := people.SignIn(ctx, "anna", "egy hosszú jelszó", account.Visitor{Browser: "known"})
	check(t, err)
	_, errToken := people.AddToken(ctx, "test", account.Token{Login: "anna", Name: "board", Role: account.Viewer})
	_, errLink := people.NewSetupLink(ctx)
	_, _ = people.SignIn(ctx, "anna", "a wrong guess", account.Visitor{})
	errSetting := people.SetSetting(ctx, "name", "value")
	check(t, errors.Join(errToken, errLink, errSetting, people.SetDisabled(ctx, "test", "bela", true)))
	tables := rowsOf(t, j, `SELECT name FROM sqlite_schema WHERE type = 'table'`)
	want := counts(t, dir, tables)
	if strings.Contains(want, " 0") {
		t.Fatal("the test would not show that an empty table is carried:", want)
	}
	if _, err := journal.Move(ctx, dir, database); !errors.Is(err, journal.ErrInUse) {
		t.Fatalf("while it is served: %v", err)
	}
	check(t, j.Close())

	audit, err := journal.Move(ctx, dir, database)
	if check(t, err); !slices.Equal(audit.Whole, []journal.Head{last.Head()}) {
		t.Fatal(audit)
	}
	if _, err := journal.Open(ctx, dir); err == nil || !strings.Contains(err.Error(), "has been moved") {
		t.Errorf("the folder can still be written to: %v", err)
	}
	file, back := filepath.Join(t.TempDir(), "backup.db"), t.TempDir()
	_, err = storetest.Open(t, database).Backup(ctx, file)
	check(t, err)
	_, err = journal.Restore(ctx, file, database)
	if err == nil || !strings.Contains(err.Error(), "has a journal already") {
		t.Errorf("restored over a journal: %v", err)
	}
	_, err = journal.Restore(ctx, file, back)
	check(t, err)
	for _, data := range []string{database, back} {
		if got := counts(t, data, tables); got != want {
			t.Errorf("got  %s\nwant %s", got, want)
		}
		j := storetest.Open(t, data)
		state, head, err := j.Replay(ctx, last.Line)
		if check(t, err); head != last.Head() || encoded(t, state) != encoded(t, last.State) {
			t.Errorf("%s ends at %s", j, head)
		}
		anna, errAnna := account.New(j.DB(), time.Now).BySession(ctx, session)
		bela, errBela := account.New(j.DB(), time.Now).Account(ctx, "bela")
		if check(t, errors.Join(errAnna, errBela)); anna == nil || !bela.Disabled {
			t.Errorf("%s has %v and %v", j, anna, bela)
		}
	}
}

func TestADamagedJournalIsNotMoved(t *testing.T) {
	database, dir := storetest.Postgres(t), t.TempDir()
	record(t, dir)
	storetest.Execute(t, dir, `DELETE FROM entries WHERE number = 5`)
	if audit, err := journal.Move(t.Context(), dir, database); err != nil || len(audit.Damage) != 1 {
		t.Fatal(audit, err)
	}
	if lines, err := storetest.Open(t, database).Lines(t.Context()); err != nil || lines != nil {
		t.Error(lines, err)
	}
	storetest.Open(t, dir)
}

func TestServersStartTogetherOnAnEmptyDatabase(t *testing.T) {
	database := storetest.Postgres(t)
	var servers sync.WaitGroup
	for range 4 {
		servers.Go(func() {
			j, err := journal.Open(t.Context(), database)
			if err == nil {
				err = errors.Join(j.Probe(t.Context(), true), j.Close())
			}
			if err != nil {
				t.Error(err)
			}
		})
	}
	servers.Wait()
}

func TestAForeignDatabaseIsRefusedUntouched(t *testing.T) {
	for want, statements := range map[string]string{
		"not a Mehet journal": `CREATE TABLE recipes (name TEXT)`,
		"from a newer Mehet": fmt.Sprintf(
			`CREATE TABLE goose_db_version (version_id BIGINT); INSERT INTO goose_db_version VALUES (%d)`,
			journal.Format+1),
	} {
		database := storetest.Postgres(t)
		storetest.Execute(t, database, statements)
		if _, err := journal.Open(t.Context(), database); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
		// This fails if it has made them.
		storetest.Execute(t, database, `CREATE TABLE entries (); CREATE TABLE people ()`)
	}
}

func TestCommitsAreDurableWhateverTheDatabaseSays(t *testing.T) {
	j := storetest.Open(t, storetest.Postgres(t)+"&synchronous_commit=off")
	if got := rowsOf(t, j, `SHOW synchronous_commit`); got[0] != "on" {
		t.Error(got)
	}
}

func TestNoErrorShowsThePassword(t *testing.T) {
	const password = "titkos-jelszo" //nolint:gosec // It is made up for the test.
	socket := url.QueryEscape(t.TempDir())
	for _, data := range []string{
		"postgres://mehet:" + password + "@/mehet?host=" + socket,
		"postgres:///mehet?host=" + socket + "&password=" + password,
		"postgres://mehet:" + password + "%@[/mehet", "mysql://mehet:" + password + "@localhost/mehet",
	} {
		if _, err := journal.Open(t.Context(), data); err == nil || strings.Contains(err.Error(), password) {
			t.Errorf("got %v", err)
		}
	}
}
