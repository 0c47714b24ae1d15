// Package atomicfile replaces a file in one step, so that a write which fails leaves the old one as it was.
package atomicfile

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
)

// Write gives a file new contents. One that exists keeps its permissions, and a new one is private.
// A device or a pipe cannot be replaced, and is written to directly.
func Write(name string, contents []byte) error {
	if target, err := filepath.EvalSymlinks(name); err == nil {
		name = target
	}
	mode := fs.FileMode(0o600)
	if old, err := os.Stat(name); err == nil && !old.Mode().IsRegular() {
		return os.WriteFile(name, contents, mode)
	} else if err == nil {
		mode = old.Mode().Perm()
	}
	partial, err := os.CreateTemp(filepath.Dir(name), ".partial-*")
	if err != nil {
		return cannotWrite(name, err)
	}
	defer func() { _ = os.Remove(partial.Name()) }()
	_ = partial.Chmod(mode) // Not every file system has permissions.
	_, err = partial.Write(contents)
	if err = errors.Join(err, partial.Sync(), partial.Close()); err != nil {
		return cannotWrite(name, err)
	}
	return cannotWrite(name, Rename(partial.Name(), name))
}

// Rename gives a complete file its name, durably.
func Rename(partial, name string) error {
	if err := os.Rename(partial, name); err != nil {
		return err
	}
	if folder, err := os.Open(filepath.Dir(name)); err == nil {
		_ = folder.Sync() // Not every system can sync a folder.
		_ = folder.Close()
	}
	return nil
}

func cannotWrite(name string, err error) error {
	if cause, ok := errors.AsType[*fs.PathError](err); ok {
		err = cause.Err // The temporary name would only confuse.
	}
	if err == nil {
		return nil
	}
	return fmt.Errorf("cannot write %s: %w", name, err)
}
