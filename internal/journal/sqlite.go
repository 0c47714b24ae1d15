package journal

import (
	"context"
	"database/sql"
	"errors"
	"fmt"
	"io"
	"net/url"
	"os"
	"path/filepath"
	"strings"

	"github.com/gofrs/flock"
	"github.com/pressly/goose/v3"
	"modernc.org/sqlite"
	sqlite3 "modernc.org/sqlite/lib"
)

// The files of a data folder.
const (
	FileName  = "journal.db"
	lockName  = "journal.lock"
	movedName = "MOVED.txt"
)

const (
	// durable makes a commit return only once it is on the disk.
	durable  = "_pragma=synchronous(FULL)"
	readOnly = "mode=ro"
	// sqliteConnections bounds the readers. They are kept open: opening one costs more than looking up a sign-in.
	sqliteConnections = 16
)

// ErrInUse is returned when another process is writing to the data folder.
var ErrInUse = errors.New("another Mehet is using this data folder")

type sqliteStore struct {
	file, source string
	db           *sql.DB
	// writer has one connection, so that lines queue for it. On SQLite's own lock they would sleep and try again.
	writer    *sql.DB
	inserting *sql.Stmt
	// opened is the file as it was found, or nil in memory.
	opened os.FileInfo
	lock   *flock.Flock
}

// InMemory returns a journal that is gone when it is closed.
func InMemory(ctx context.Context) (*Journal, error) {
	db, err := sql.Open("sqlite", ":memory:")
	if err != nil {
		return nil, err
	}
	db.SetMaxOpenConns(1) // Each connection would be a database of its own.
	return newJournal(db, &sqliteStore{db: db, writer: db}).prepared(ctx, toWrite)
}

func connectFolder(_ context.Context, dir string, purpose intent) (*Journal, error) {
	file := filepath.Join(dir, FileName)
	if strings.Contains(dir, "://") {
		return nil, errors.New("--data takes a folder, or a URL that begins with postgres://")
	}
	if purpose == toRead {
		if _, err := os.Stat(file); err != nil {
			return nil, fmt.Errorf("there is no journal in %s; name the data folder with --data", dir)
		}
		return connectFile(file, readOnly, nil)
	}
	lock, err := lockFolder(dir)
	if err != nil {
		return nil, err
	}
	return connectFile(file, durable, lock)
}

func connectFile(file, options string, lock *flock.Flock) (*Journal, error) {
	path := url.URL{Path: filepath.ToSlash(file)}
	source := "file:" + path.EscapedPath() + "?_pragma=busy_timeout(5000)&" + options
	s := &sqliteStore{file: file, source: source, lock: lock}
	var err error
	if s.db, err = sql.Open("sqlite", s.source); err != nil {
		return nil, err
	}
	s.db.SetMaxOpenConns(sqliteConnections)
	s.db.SetMaxIdleConns(sqliteConnections)
	s.writer = s.db
	return newJournal(s.db, s), nil
}

func openFile(ctx context.Context, file, options string, purpose intent) (*Journal, error) {
	j, err := connectFile(file, options, nil)
	if err != nil {
		return nil, err
	}
	return j.prepared(ctx, purpose)
}

// openUnlocked opens a folder's journal without its lock.
// It returns nil if the journal would have to be created or migrated.
func openUnlocked(ctx context.Context, dir string) (*Journal, error) {
	file := filepath.Join(dir, FileName)
	if err := notMoved(dir); err != nil {
		return nil, err
	}
	if _, err := os.Stat(file); err != nil {
		return nil, nil //nolint:nilerr // Creating it will say what is wrong.
	}
	j, err := openFile(ctx, file, durable, toFill)
	if err != nil || j.found == Format {
		return j, err
	}
	return nil, j.Close()
}

func lockFolder(dir string) (*flock.Flock, error) {
	if err := os.MkdirAll(dir, 0o700); err != nil {
		return nil, fmt.Errorf("cannot create the data folder: %w", err)
	}
	if err := notMoved(dir); err != nil {
		return nil, err
	}
	lock := flock.New(filepath.Join(dir, lockName))
	if locked, err := lock.TryLock(); err != nil {
		return nil, fmt.Errorf("cannot lock the data folder %s: %w", dir, err)
	} else if !locked {
		return nil, fmt.Errorf("%s: %w; stop it, or choose another folder with --data", dir, ErrInUse)
	}
	return lock, nil
}

// notMoved refuses a folder whose journal has been moved, so that a railway never has two journals in use.
func notMoved(dir string) error {
	if _, err := os.Stat(filepath.Join(dir, movedName)); err == nil {
		return fmt.Errorf("the journal of %s has been moved to PostgreSQL; see %s", dir, filepath.Join(dir, movedName))
	}
	return nil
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

func (s *sqliteStore) String() string { return s.file }

func (*sqliteStore) dialect() goose.Dialect { return goose.DialectSQLite3 }

func (*sqliteStore) tablesQuery() string {
	return `SELECT name FROM sqlite_schema WHERE type = 'table' AND name NOT LIKE 'sqlite%'`
}

// exclusively has nothing to do: the folder is locked already.
func (*sqliteStore) exclusively(_ context.Context, change func() error) error { return change() }

func (s *sqliteStore) writable(ctx context.Context) (err error) {
	if s.file != "" {
		if _, err := s.db.ExecContext(ctx, `PRAGMA journal_mode=WAL`); err != nil {
			return err
		}
		if s.opened, err = os.Stat(s.file); err != nil {
			return err
		}
		if s.writer, err = sql.Open("sqlite", s.source); err != nil {
			return err
		}
		s.writer.SetMaxOpenConns(1)
	}
	s.inserting, err = s.writer.PrepareContext(ctx, `INSERT INTO entries (line, number, recorded, request, body, hash)
		VALUES (?, ?, ?, nullif(?, ''), ?, ?) ON CONFLICT DO NOTHING`)
	return err
}

// inPlace returns an error if the file was removed or replaced.
// SQLite would go on writing to the old file, which nobody could open again.
func (s *sqliteStore) inPlace() error {
	if s.opened == nil {
		return nil
	}
	if now, err := os.Stat(s.file); err != nil || !os.SameFile(s.opened, now) {
		return fmt.Errorf("%s has been removed or replaced", s.file)
	}
	return nil
}

func (s *sqliteStore) insert(ctx context.Context, r row, _ Head) (bool, error) {
	if err := s.inPlace(); err != nil {
		return false, err
	}
	return changedOne(s.inserting.ExecContext(ctx, r.line, r.number, r.recorded, r.request, string(r.body), r.hash))
}

func (s *sqliteStore) exec(ctx context.Context, statement string, args ...any) error {
	if err := s.inPlace(); err != nil {
		return err
	}
	_, err := s.writer.ExecContext(ctx, statement, args...)
	return err
}

func (*sqliteStore) full(err error) bool {
	cause, ok := errors.AsType[*sqlite.Error](err)
	return ok && cause.Code() == sqlite3.SQLITE_FULL
}

func (s *sqliteStore) close() error {
	err := errors.Join(s.writer.Close(), s.db.Close())
	if s.lock != nil {
		err = errors.Join(err, s.lock.Unlock())
	}
	return err
}
