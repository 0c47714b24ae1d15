package journal

import (
	"context"
	"database/sql"
	"embed"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"net/url"
	"os"
	"path/filepath"
	"strings"

	"github.com/gofrs/flock"
	"github.com/pressly/goose/v3"
	_ "modernc.org/sqlite" // The database/sql driver.
)

// Format is the version of the journal that this release writes: its last migration.
const Format = 2

// The files of a data folder.
const (
	FileName = "journal.db"
	lockName = "journal.lock"
)

// durable makes a commit return only once it is on the disk.
const durable = "_pragma=synchronous(FULL)"

// idleConnections are kept open, since every request looks up its sign-in, and opening one costs more than that.
const idleConnections = 16

//go:embed migrations/*.sql
var migrations embed.FS

// ErrInUse is returned when another process is writing to the data folder.
var ErrInUse = errors.New("another Mehet is using this data folder")

// A Journal is the store of all lines of one data folder.
type Journal struct {
	db     *sql.DB
	insert *sql.Stmt
	lock   *flock.Flock
	// found is the format that the database had when it was opened.
	found int
}

// DB returns the database, which holds the accounts too, so that a backup has them.
func (j *Journal) DB() *sql.DB { return j.db }

// Open opens a data folder for writing, creating it if need be. Only one
// process at a time can; the lock ends with the process, however that ends.
func Open(ctx context.Context, dir string) (*Journal, error) {
	lock, err := lockFolder(dir)
	if err != nil {
		return nil, err
	}
	j, err := open(ctx, fileSource(filepath.Join(dir, FileName), durable), 0, true)
	if err != nil {
		return nil, errors.Join(fmt.Errorf("%s: %w", filepath.Join(dir, FileName), err), lock.Unlock())
	}
	j.lock = lock
	return j, nil
}

// OpenForAccounts opens a data folder to change its accounts, also while it is
// being served. It takes the lock only to create the journal or to migrate it.
func OpenForAccounts(ctx context.Context, dir string) (*Journal, error) {
	file := filepath.Join(dir, FileName)
	if _, err := os.Stat(file); err != nil {
		return Open(ctx, dir)
	}
	j, err := open(ctx, fileSource(file, durable), 0, false)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", file, err)
	}
	if j.found == Format {
		return j, nil
	}
	if err := j.Close(); err != nil {
		return nil, err
	}
	return Open(ctx, dir)
}

func lockFolder(dir string) (*flock.Flock, error) {
	if err := os.MkdirAll(dir, 0o700); err != nil {
		return nil, fmt.Errorf("cannot create the data folder: %w", err)
	}
	lock := flock.New(filepath.Join(dir, lockName))
	if locked, err := lock.TryLock(); err != nil {
		return nil, fmt.Errorf("cannot lock the data folder %s: %w", dir, err)
	} else if !locked {
		return nil, fmt.Errorf("%s: %w; stop it, or choose another folder with --data", dir, ErrInUse)
	}
	return lock, nil
}

// IsStore reports whether a file is an SQLite database or its log: a journal or a backup, maybe.
func IsStore(file string) bool {
	if name := filepath.Base(file); strings.HasPrefix(name, FileName) || name == lockName {
		return true
	}
	if info, err := os.Stat(file); err != nil || !info.Mode().IsRegular() {
		return false
	}
	f, err := os.Open(file)
	if err != nil {
		return false
	}
	defer f.Close()
	const magic = "SQLite format 3\x00"
	start := make([]byte, len(magic))
	_, err = io.ReadFull(f, start)
	return err == nil && string(start) == magic
}

// OpenToRead opens a data folder's journal without changing it, also while it is being served.
func OpenToRead(ctx context.Context, dir string) (*Journal, error) {
	if _, err := os.Stat(filepath.Join(dir, FileName)); err != nil {
		return nil, fmt.Errorf("there is no journal in %s; name the data folder with --data", dir)
	}
	return openFileToRead(ctx, filepath.Join(dir, FileName))
}

func openFileToRead(ctx context.Context, file string) (*Journal, error) {
	j, err := open(ctx, fileSource(file, "mode=ro"), 0, false)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", file, err)
	}
	return j, nil
}

// InMemory returns a journal that is gone when it is closed.
func InMemory(ctx context.Context) (*Journal, error) {
	// Each connection would be a database of its own.
	return open(ctx, ":memory:", 1, true)
}

func fileSource(file, options string) string {
	path := url.URL{Path: filepath.ToSlash(file)}
	return "file:" + path.EscapedPath() + "?_pragma=busy_timeout(5000)&" + options
}

func open(ctx context.Context, source string, connections int, write bool) (*Journal, error) {
	db, err := sql.Open("sqlite", source)
	if err != nil {
		return nil, err
	}
	db.SetMaxIdleConns(idleConnections)
	db.SetMaxOpenConns(connections)
	j := &Journal{db: db}
	if err = j.checkFormat(ctx, write); err == nil && write {
		err = j.migrate(ctx)
	}
	if err != nil {
		return nil, errors.Join(err, db.Close())
	}
	return j, nil
}

func (j *Journal) checkFormat(ctx context.Context, mayBeNew bool) error {
	var tables, versioned int
	err := j.db.QueryRowContext(ctx, `SELECT count(*), count(*) FILTER (WHERE name = 'goose_db_version') FROM sqlite_schema`).Scan(&tables, &versioned)
	if err != nil {
		return fmt.Errorf("not a readable journal: %w", err)
	}
	if versioned == 0 {
		if tables > 0 || !mayBeNew {
			return errors.New("this database is not a Mehet journal")
		}
		return nil
	}
	if err := j.db.QueryRowContext(ctx, `SELECT coalesce(max(version_id), 0) FROM goose_db_version`).Scan(&j.found); err != nil {
		return err
	}
	if j.found > Format {
		return fmt.Errorf("the journal has format %d, from a newer Mehet; this one reads up to %d and has left it untouched", j.found, Format)
	}
	return nil
}

func (j *Journal) migrate(ctx context.Context) error {
	// The mode is written into the file, so it waits until that is known to be a journal.
	if _, err := j.db.ExecContext(ctx, `PRAGMA journal_mode=WAL`); err != nil {
		return err
	}
	files, err := fs.Sub(migrations, "migrations")
	if err != nil {
		return err
	}
	provider, err := goose.NewProvider(goose.DialectSQLite3, j.db, files)
	if err != nil {
		return err
	}
	if _, err := provider.Up(ctx); err != nil {
		return fmt.Errorf("cannot bring the journal up to format %d: %w", Format, err)
	}
	j.insert, err = j.db.PrepareContext(ctx, `INSERT INTO entries (line, number, recorded, request, body, hash) VALUES (?, ?, ?, nullif(?, ''), ?, ?)`)
	return err
}

// Close closes the journal and frees its folder.
func (j *Journal) Close() error {
	err := j.db.Close()
	if j.lock != nil {
		err = errors.Join(err, j.lock.Unlock())
	}
	return err
}
