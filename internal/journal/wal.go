package journal

import (
	"context"
	"database/sql/driver"
	"errors"
	"fmt"
	"io/fs"
	"log/slog"
	"os"

	"modernc.org/sqlite"
)

// The newest entries of a data folder are in SQLite's write-ahead log, beside the journal's file.
// This file keeps them from being lost unnoticed when someone removes that log.

const (
	walSuffix = "-wal"
	// lastSuffix names the file with the last head that was answered. It is there until the log has been written back.
	lastSuffix = "-last"
)

var errWALRemoved = errors.New("the write-ahead file " + FileName + walSuffix + " has been removed or replaced")

// walInPlace notices a log that is gone. SQLite would go on writing to it, and nobody could open it again.
func (s *sqliteStore) walInPlace() error {
	opened := s.openedWAL.Load()
	if opened == nil {
		return nil
	}
	if now, err := os.Stat(s.file + walSuffix); err != nil || !os.SameFile(*opened, now) {
		return errWALRemoved
	}
	return nil
}

// noteWAL remembers which file is the log.
func (s *sqliteStore) noteWAL(ctx context.Context) error {
	if _, err := s.writer.ExecContext(ctx, `SELECT 1 FROM probe`); err != nil { // This creates it.
		return err
	}
	opened, err := os.Stat(s.file + walSuffix)
	if err == nil {
		s.openedWAL.Store(&opened)
	}
	return err
}

// Connect implements driver.Connector. While the log is gone it refuses:
// a new connection would begin a second log, and the two would corrupt the journal.
func (s *sqliteStore) Connect(context.Context) (driver.Conn, error) {
	if err := s.walInPlace(); err != nil {
		return nil, err
	}
	return s.Driver().Open(s.source)
}

// Driver implements driver.Connector.
func (*sqliteStore) Driver() driver.Driver { return &sqlite.Driver{} }

// mend saves the entries of a log that has been removed, through the connections that still have it open, and then
// begins a new log.
func (s *sqliteStore) mend(ctx context.Context) error {
	s.mending.Lock()
	defer s.mending.Unlock()
	if err := s.fileInPlace(); err != nil || s.walInPlace() == nil {
		return err
	}
	if s.writer.Stats().OpenConnections > 0 {
		var busy, frames, written int
		err := s.writer.QueryRowContext(ctx, `PRAGMA wal_checkpoint(TRUNCATE)`).Scan(&busy, &frames, &written)
		if err != nil || busy != 0 {
			return errors.Join(errWALRemoved, err)
		}
	}
	s.db.SetMaxIdleConns(0)
	if s.db.Stats().OpenConnections > 0 {
		return errWALRemoved // Someone is still reading. The next check goes on from here.
	}
	s.writer.SetMaxIdleConns(0) // The last connection to close writes back whatever is left.
	if s.writer.Stats().OpenConnections > 0 {
		return errWALRemoved
	}
	s.db.SetMaxIdleConns(sqliteConnections)
	s.writer.SetMaxIdleConns(1)
	s.openedWAL.Store(nil)
	slog.Warn("the write-ahead file was removed; its entries are saved, and a new one is begun", "journal", s.file)
	return s.noteWAL(ctx)
}

// noteAnswered writes down a head that is on the disk.
// This note is not made durable itself: it may lag, but never lead.
func (s *sqliteStore) noteAnswered(head Head) {
	if s.last != nil {
		_, _ = s.last.WriteAt(fmt.Appendf(nil, "%-127s\n", head), 0) // Without it, a loss only goes unnoticed.
	}
}

// lastAnswered returns the head that was noted in a folder, if there is one.
func (s *sqliteStore) lastAnswered() []Head {
	text, _ := os.ReadFile(s.file + lastSuffix)
	if head, err := ParseHead(string(text)); err == nil && s.file != "" {
		return []Head{head}
	}
	return nil
}

// checkNothingLost refuses a journal that lacks the last entry which was answered from it.
func (s *sqliteStore) checkNothingLost(ctx context.Context) error {
	for _, head := range s.lastAnswered() {
		var has int64
		const newest = `SELECT coalesce(max(number), 0) FROM entries WHERE line = $1`
		if err := s.db.QueryRowContext(ctx, newest, head.Line).Scan(&has); err != nil {
			return err
		} else if has >= head.Number {
			continue
		}
		return fmt.Errorf("%w: line %s had %d entries and has %d; other lines may have lost some too. "+
			"Put %s back if it was removed. Otherwise delete %s, start again, and copy in from paper what is missing "+
			"before giving any permission",
			ErrDiverged, head.Line, head.Number, has, FileName+walSuffix, FileName+lastSuffix)
	}
	return nil
}

// closeLast removes the note of the last head once the log has been written back, so that nothing can be lost with it.
func (s *sqliteStore) closeLast(wasInPlace bool) {
	if s.last == nil {
		return
	}
	_ = s.last.Close()
	if _, err := os.Stat(s.file + walSuffix); errors.Is(err, fs.ErrNotExist) && wasInPlace {
		_ = os.Remove(s.last.Name())
	}
	s.last = nil
}

// CheckNothingLost returns an error if the journal is known to lack entries that were answered.
func (j *Journal) CheckNothingLost(ctx context.Context) error {
	if s, isFolder := j.store.(*sqliteStore); isFolder {
		return s.checkNothingLost(ctx)
	}
	return nil
}
