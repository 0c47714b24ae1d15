package journal

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"

	"mehet/internal/base/atomicfile"
)

// Backup writes the journal as it is at one moment to a new file, while it may
// be being served, and returns the audit of the copy. A damaged journal is
// copied all the same: it may be all there is.
func (j *Journal) Backup(ctx context.Context, file string) (Audit, error) {
	if _, err := os.Lstat(file); !errors.Is(err, fs.ErrNotExist) {
		return Audit{}, fmt.Errorf("%s exists already; name a new file", file)
	}
	return j.copyTo(ctx, file, true)
}

// Restore makes a backup the journal of a data folder or a database that has none. It refuses a damaged one.
func Restore(ctx context.Context, file, data string) (audit Audit, err error) {
	if info, err := os.Stat(file); err != nil || info.IsDir() {
		return Audit{}, fmt.Errorf("there is no backup file %s", file)
	}
	backup, err := openFile(ctx, file, readOnly, toRead)
	if errors.Is(err, errEmpty) {
		return Audit{}, fmt.Errorf("%s is empty, and not a Mehet journal", file)
	}
	if err != nil {
		return Audit{}, err
	}
	defer backup.Close()
	if IsPostgres(data) {
		return backup.copyToPostgres(ctx, data)
	}
	lock, err := lockFolder(data)
	if err != nil {
		return Audit{}, err
	}
	defer func() { err = errors.Join(err, lock.Unlock()) }()
	if _, err := os.Stat(filepath.Join(data, FileName)); err != nil {
		_ = os.Remove(filepath.Join(data, FileName+lastSuffix)) // It is about a journal that has been moved away.
	}
	// A write-ahead log left over from another journal would be played into this one.
	if old, _ := fs.Glob(os.DirFS(data), FileName+"*"); len(old) > 0 {
		return Audit{}, fmt.Errorf("%s has a journal already (%s); restore into a new folder, or move that one away",
			data, old[0])
	}
	return backup.copyTo(ctx, filepath.Join(data, FileName), false)
}

// copyTo gives the file its name only once it is complete, checked and on the disk.
func (j *Journal) copyTo(ctx context.Context, file string, evenIfDamaged bool) (Audit, error) {
	reached := j.store.lastAnswered()
	partial, err := os.CreateTemp(filepath.Dir(file), "partial-*")
	if cause, ok := errors.AsType[*fs.PathError](err); ok {
		err = cause.Err // The temporary name would only confuse.
	}
	if err != nil {
		return Audit{}, fmt.Errorf("cannot write %s: %w", file, err)
	}
	defer func() { _ = os.Remove(partial.Name()) }()
	incomplete, err := j.dump(ctx, partial)
	if err = errors.Join(err, partial.Sync(), partial.Close()); err != nil {
		return Audit{}, fmt.Errorf("cannot write %s: %w", file, err)
	}
	copied, err := openFile(ctx, partial.Name(), durable, toFill)
	if err != nil {
		return Audit{}, err
	}
	audit, err := copied.auditCopy(ctx, reached...)
	audit.Incomplete = incomplete
	err = errors.Join(err, copied.Close())
	refused := len(audit.Damage)+len(incomplete) > 0 && !evenIfDamaged
	if err != nil || refused {
		return audit, err
	}
	return audit, atomicfile.Rename(partial.Name(), file)
}

// auditCopy audits a journal that has just been copied, and drops its bad snapshots.
func (j *Journal) auditCopy(ctx context.Context, reached ...Head) (Audit, error) {
	audit, err := j.Audit(ctx, reached...)
	if err == nil {
		err = j.dropSnapshots(ctx, audit.Snapshots)
	}
	for _, head := range reached {
		// Whoever restores the copy must learn of the loss too.
		if err == nil && len(audit.Damage) > 0 {
			err = j.store.exec(ctx, markEnd, head.Line, head.Number)
		}
	}
	for i := range audit.Snapshots {
		audit.Snapshots[i].Believed = false
	}
	return audit, err
}

// dump writes the journal into an empty file, as an SQLite database whichever store it is in.
// It returns the tables of which it could not read every row.
func (j *Journal) dump(ctx context.Context, file *os.File) (incomplete []string, err error) {
	if !j.Shared() {
		if _, err = j.db.ExecContext(ctx, `VACUUM INTO $1`, file.Name()); !isCorrupt(err) {
			return nil, err
		}
		if err := file.Truncate(0); err != nil {
			return nil, err
		}
	}
	target, err := openFile(ctx, file.Name(), durable, toFill)
	if err != nil {
		return nil, err
	}
	if j.Shared() {
		err = j.fill(ctx, target)
	} else {
		incomplete, err = j.salvage(ctx, target)
	}
	return incomplete, errors.Join(err, target.Close())
}
