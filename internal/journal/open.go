package journal

import (
	"context"
	"database/sql"
	"embed"
	"errors"
	"fmt"
	"io/fs"
	"slices"

	"github.com/pressly/goose/v3"
)

// Format is the version of the journal that this release writes: its last migration.
const Format = 3

//go:embed migrations/*.sql
var migrations embed.FS

// ErrNewer is returned for a journal that a later release has written to.
var ErrNewer = errors.New("from a newer Mehet")

// A store is what SQLite and PostgreSQL do differently. All other SQL is common to both.
type store interface {
	// Stringer names it, without any password.
	fmt.Stringer
	dialect() goose.Dialect
	// tablesQuery selects the names of its tables.
	tablesQuery() string
	// exclusively runs a change of the whole store, during which no other process begins one.
	exclusively(ctx context.Context, change func() error) error
	// writable readies it for insert and exec, once it is known to be a journal of this format.
	writable(ctx context.Context) error
	// insert adds an entry after a head, and reports false if the line no longer ends there or has its request.
	insert(ctx context.Context, r row, after Head) (bool, error)
	exec(ctx context.Context, statement string, args ...any) error
	// mend puts right what it can of damage that was done from outside, and returns what it cannot.
	mend(ctx context.Context) error
	// lastAnswered returns the heads that the store is known to have reached.
	lastAnswered() []Head
	full(err error) bool
	close() error
}

// A Journal holds the entries of all lines, in a data folder or a PostgreSQL database.
type Journal struct {
	db    *sql.DB
	store store
	// writes is set if it was opened for that. Replication is nil unless it is then a database too.
	writes      bool
	replication *replication
	// found is the format that the database had when it was opened, or 0 if it was empty.
	found         int
	probeRequests chan struct{}
}

func newJournal(db *sql.DB, s store) *Journal {
	return &Journal{db: db, store: s, probeRequests: make(chan struct{}, 1)}
}

// An intent is what a journal is opened for.
type intent int

const (
	toRead intent = iota
	// toWrite creates it, or brings it up to this release's format.
	toWrite
	// toFill leaves it empty, for a copy to be made in it.
	toFill
)

// Open opens a data folder or a PostgreSQL URL for writing, and creates the journal if need be.
// A folder takes one process at a time; its lock ends with the process, however that ends.
func Open(ctx context.Context, data string) (*Journal, error) { return open(ctx, data, toWrite) }

// OpenToRead opens a journal without changing it, also while it is being served.
func OpenToRead(ctx context.Context, data string) (*Journal, error) { return open(ctx, data, toRead) }

// OpenForAccounts opens a journal to change its accounts, also while it is
// being served. It locks a folder only to create the journal or to migrate it.
func OpenForAccounts(ctx context.Context, data string) (*Journal, error) {
	if !IsPostgres(data) && checkFolderName(data) == nil {
		if j, err := openUnlocked(ctx, data); j != nil || err != nil {
			return j, err
		}
	}
	return Open(ctx, data)
}

func open(ctx context.Context, data string, purpose intent) (*Journal, error) {
	connect := connectFolder
	if IsPostgres(data) {
		connect = connectPostgres
	}
	j, err := connect(ctx, data, purpose)
	if err != nil {
		return nil, err
	}
	return j.prepared(ctx, purpose)
}

var errEmpty = errors.New("there is no journal here; name the right one with --data")

// prepared makes the journal ready for its purpose, and returns it. On an error it closes the journal.
func (j *Journal) prepared(ctx context.Context, purpose intent) (*Journal, error) {
	var err error
	if purpose == toRead {
		if err = j.readFormat(ctx); err == nil && j.found == 0 {
			err = errEmpty
		}
	} else {
		err = j.store.exclusively(ctx, func() error {
			if err := j.readFormat(ctx); err != nil || purpose == toFill {
				return err
			}
			if err := j.migrate(ctx, Format); err != nil {
				return err
			}
			j.writes = true
			if j.Shared() {
				j.replication = &replication{safeUpTo: map[string]int64{}}
			}
			return j.store.writable(ctx)
		})
	}
	if err != nil {
		return nil, errors.Join(fmt.Errorf("%s: %w", j, err), j.Close())
	}
	return j, nil
}

func (j *Journal) readFormat(ctx context.Context) error {
	tables, err := j.tables(ctx)
	switch {
	case err != nil:
		return fmt.Errorf("not a readable journal: %w", err)
	case len(tables) == 0:
		return nil
	}
	if slices.Contains(tables, goose.DefaultTablename) {
		if j.found, err = j.format(ctx); err != nil || slices.Contains(tables, "entries") || len(tables) == 1 {
			return err
		}
	}
	return errors.New("this database is not a Mehet journal")
}

// format returns the format that the database has now.
func (j *Journal) format(ctx context.Context) (format int, err error) {
	err = j.db.QueryRowContext(ctx, `SELECT coalesce(max(version_id), 0) FROM goose_db_version`).Scan(&format)
	if err == nil && format > Format {
		err = fmt.Errorf("the journal has format %d, %w; this one reads up to %d and has left it untouched",
			format, ErrNewer, Format)
	}
	return format, err
}

func (j *Journal) tables(ctx context.Context) (names []string, err error) {
	rows, err := j.db.QueryContext(ctx, j.store.tablesQuery())
	if err != nil {
		return nil, err
	}
	defer rows.Close()
	for rows.Next() {
		var name string
		if err := rows.Scan(&name); err != nil {
			return nil, err
		}
		names = append(names, name)
	}
	return names, rows.Err()
}

func (j *Journal) migrate(ctx context.Context, format int) error {
	if j.found == format {
		return nil
	}
	files, err := fs.Sub(migrations, "migrations")
	if err != nil {
		return err
	}
	provider, err := goose.NewProvider(j.store.dialect(), j.db, files)
	if err == nil {
		_, err = provider.UpTo(ctx, int64(format))
	}
	if err != nil {
		return fmt.Errorf("cannot bring the journal up to format %d: %w", format, err)
	}
	j.found = format
	return nil
}

// DB returns the database, which holds the accounts too, so that a backup has them.
func (j *Journal) DB() *sql.DB { return j.db }

// String names the journal's file or database, without any password.
func (j *Journal) String() string { return j.store.String() }

// Close closes the journal and frees its folder.
func (j *Journal) Close() error { return j.store.close() }
