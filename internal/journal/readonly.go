package journal

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"

	"modernc.org/sqlite"
	sqlite3 "modernc.org/sqlite/lib"
)

// connectToRead also reads a journal in a folder that cannot be written to. SQLite needs to keep files beside
// it even for reading, so it is then given a copy in a temporary folder. No server can be writing there.
func connectToRead(ctx context.Context, file string) (*Journal, error) {
	j := connectFile(file, readOnly, nil)
	_, err := j.tables(ctx)
	cause, fromSQLite := errors.AsType[*sqlite.Error](err)
	cannotWrite := []int{sqlite3.SQLITE_CANTOPEN, sqlite3.SQLITE_READONLY}
	needsToWrite := fromSQLite && slices.Contains(cannotWrite, cause.Code()&0xff)
	if !needsToWrite {
		return j, nil
	}
	_ = j.Close() // Nothing has been read.
	scratch, err := os.MkdirTemp("", "mehet")
	if err != nil {
		return nil, err
	}
	for _, suffix := range []string{"", walSuffix} {
		err := copyFile(file+suffix, filepath.Join(scratch, FileName+suffix))
		if err != nil && !errors.Is(err, fs.ErrNotExist) {
			return nil, errors.Join(fmt.Errorf("cannot make a copy to read: %w", err), os.RemoveAll(scratch))
		}
	}
	s := newSQLiteStore(filepath.Join(scratch, FileName), readOnly)
	s.file, s.scratch = file, scratch
	return newJournal(s.db, s), nil
}

func copyFile(from, to string) error {
	source, err := os.Open(from)
	if err != nil {
		return err
	}
	defer source.Close()
	target, err := os.Create(to)
	if err != nil {
		return err
	}
	_, err = io.Copy(target, source)
	return errors.Join(err, target.Close())
}
