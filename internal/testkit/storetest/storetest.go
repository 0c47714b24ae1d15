// Package storetest gives tests their stores, so that one suite runs against SQLite and PostgreSQL.
package storetest

import (
	"context"
	"crypto/rand"
	"database/sql"
	"net/url"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"mehet/internal/journal"
)

const (
	// serverVariable holds the URL of a PostgreSQL database in which tests may make schemas.
	serverVariable = "MEHET_TEST_POSTGRES"
	// storeVariable is "postgres" to run the suite against that database.
	storeVariable = "MEHET_TEST_STORE"
)

// New returns a value for --data, with nothing in it yet, in the store that this run of the suite is for.
func New(t testing.TB) string {
	t.Helper()
	if os.Getenv(storeVariable) == "postgres" {
		return Postgres(t)
	}
	return t.TempDir()
}

// Fresh opens a new journal in the suite's store. For SQLite it is in memory.
func Fresh(t testing.TB) *journal.Journal {
	t.Helper()
	if os.Getenv(storeVariable) == "postgres" {
		return Open(t, Postgres(t))
	}
	j, err := journal.InMemory(t.Context())
	return closing(t, j, err)
}

// Open opens a journal until the test ends, or closes it sooner.
func Open(t testing.TB, data string) *journal.Journal {
	t.Helper()
	j, err := journal.Open(t.Context(), data)
	return closing(t, j, err)
}

func closing(t testing.TB, j *journal.Journal, err error) *journal.Journal {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = j.Close() })
	return j
}

// HasPostgres reports whether the tests have been given a database.
func HasPostgres() bool { return os.Getenv(serverVariable) != "" }

// Postgres returns the URL of an empty schema, which is dropped when the test ends.
func Postgres(t testing.TB) string {
	t.Helper()
	if !HasPostgres() {
		t.Skip("no PostgreSQL; put the URL of a database for tests in " + serverVariable)
	}
	server := os.Getenv(serverVariable)
	address, err := url.Parse(server)
	if err != nil {
		t.Fatal(err)
	}
	schema, query := "test_"+strings.ToLower(rand.Text()), address.Query()
	Execute(t, server, `CREATE SCHEMA `+schema)
	t.Cleanup(func() { Execute(t, server, `DROP SCHEMA `+schema+` CASCADE`) })
	query.Set("search_path", schema)
	address.RawQuery = query.Encode()
	return address.String()
}

// Execute runs SQL on a store directly, without its journal.
func Execute(t testing.TB, data, statements string) {
	t.Helper()
	driver, source := "pgx", data
	if !journal.IsPostgres(data) {
		driver, source = "sqlite", filepath.Join(data, journal.FileName)+"?_pragma=busy_timeout(5000)"
	}
	db, err := sql.Open(driver, source)
	if err == nil {
		defer db.Close()
		_, err = db.ExecContext(context.WithoutCancel(t.Context()), statements)
	}
	if err != nil {
		t.Fatal(err)
	}
}

// RefuseWrites has a journal's store fail as on a full disk, until the function that it returns is called.
func RefuseWrites(t testing.TB, data string) (mend func()) {
	t.Helper()
	refuse := `CREATE TRIGGER full_entries BEFORE INSERT ON entries BEGIN SELECT raise(ABORT, 'no room'); END;
		CREATE TRIGGER full_probe BEFORE UPDATE ON probe BEGIN SELECT raise(ABORT, 'no room'); END`
	allow := `DROP TRIGGER full_entries; DROP TRIGGER full_probe`
	if journal.IsPostgres(data) {
		refuse = `CREATE FUNCTION no_room() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN RAISE disk_full; END';
			CREATE TRIGGER no_room BEFORE INSERT ON entries EXECUTE FUNCTION no_room();
			CREATE TRIGGER no_room BEFORE UPDATE ON probe EXECUTE FUNCTION no_room()`
		allow = `DROP FUNCTION no_room CASCADE`
	}
	Execute(t, data, refuse)
	return func() { Execute(t, data, allow) }
}

// Eventually waits for something that happens by itself.
func Eventually(t testing.TB, what string, holds func() bool) {
	t.Helper()
	for deadline := time.Now().Add(30 * time.Second); !holds(); time.Sleep(5 * time.Millisecond) {
		if time.Now().After(deadline) {
			t.Fatal("never: " + what)
		}
	}
}
