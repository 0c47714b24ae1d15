package journal

import (
	"cmp"
	"context"
	"database/sql"
	"errors"
	"fmt"
	"io"
	"net/url"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"sync/atomic"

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
	// durable makes a commit return only once it is on the disk. On macOS only fullfsync empties the drive's own cache.
	durable  = "_pragma=synchronous(FULL)&_pragma=fullfsync(1)&_pragma=checkpoint_fullfsync(1)"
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

	// openedWAL is the write-ahead file as it was found, and last the file with the last head.
	openedWAL atomic.Pointer[os.FileInfo]
	last      *os.File
	mending   sync.Mutex
	// scratch is the temporary folder of a copy that is read in the journal's place.
	scratch string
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

func connectFolder(ctx context.Context, dir string, purpose intent) (*Journal, error) {
	if err := checkFolderName(dir); err != nil {
		return nil, err
	}
	file := filepath.Join(dir, FileName)
	_, err := os.Stat(file)
	switch {
	case purpose == toRead && err != nil:
		return nil, fmt.Errorf("there is no journal in %s; name the data folder with --data", dir)
	case purpose == toRead:
		return connectToRead(ctx, file)
	}
	lock, err := lockFolder(dir)
	if err != nil {
		return nil, err
	}
	return connectFile(file, durable, lock), nil
}

func connectFile(file, options string, lock *flock.Flock) *Journal {
	s := newSQLiteStore(file, options)
	s.lock = lock
	return newJournal(s.db, s)
}

func newSQLiteStore(file, options string) *sqliteStore {
	path := url.URL{Path: filepath.ToSlash(file)}
	s := &sqliteStore{file: file, source: "file:" + path.EscapedPath() + "?_pragma=busy_timeout(5000)&" + options}
	s.db = sql.OpenDB(s)
	s.db.SetMaxOpenConns(sqliteConnections)
	s.db.SetMaxIdleConns(sqliteConnections)
	s.writer = s.db
	return s
}

func openFile(ctx context.Context, file, options string, purpose intent) (*Journal, error) {
	return connectFile(file, options, nil).prepared(ctx, purpose)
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
	if err := checkFolderName(dir); err != nil {
		return nil, err
	}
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
		s.writer = sql.OpenDB(s)
		s.writer.SetMaxOpenConns(1)
		if err := cmp.Or(s.checkNothingLost(ctx), s.noteWAL(ctx)); err != nil {
			return err
		}
		// A full disk must not stop the start.
		s.last, _ = os.OpenFile(s.file+lastSuffix, os.O_WRONLY|os.O_CREATE, 0o600)
	}
	s.inserting, err = s.writer.PrepareContext(ctx, `INSERT INTO entries (line, number, recorded, request, body, hash)
		VALUES (?, ?, ?, nullif(?, ''), ?, ?) ON CONFLICT DO NOTHING`)
	return err
}

// inPlace returns an error if the journal or its write-ahead file is gone.
func (s *sqliteStore) inPlace() error { return cmp.Or(s.fileInPlace(), s.walInPlace()) }

// fileInPlace returns an error if the file was removed or replaced.
// SQLite would go on writing to the old file, which nobody could open again.
func (s *sqliteStore) fileInPlace() error {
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
	result, err := s.inserting.ExecContext(ctx, r.line, r.number, r.recorded, r.request, string(r.body), r.hash)
	added, err := changedOne(result, err)
	if err = cmp.Or(err, s.walInPlace()); err == nil && added {
		s.noteAnswered(Head{Line: r.line, Number: r.number, Hash: r.hash})
	}
	return added, err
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
	mendErr := s.walInPlace()
	if mendErr != nil {
		mendErr = s.mend(context.Background())
	}
	err := errors.Join(s.writer.Close(), s.db.Close())
	s.closeLast(mendErr == nil)
	s.openedWAL.Store(nil)
	if s.scratch != "" {
		err = errors.Join(err, os.RemoveAll(s.scratch))
	}
	if s.lock != nil {
		err = errors.Join(err, s.lock.Unlock())
	}
	return err
}
