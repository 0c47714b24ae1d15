// Package feed reads timetables as they are published and saved (GTFS, CSV and
// XLSX), fits their trains to a line, and says what it could not use.
package feed

import (
	"bytes"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"

	"mehet/internal/line"
	"mehet/internal/timetable"
	"mehet/lines"
)

// The limits of what is read.
const (
	// MaxSize is the limit of a file, in bytes.
	MaxSize = 64 << 20
	// MaxUnpacked is the limit of all that is read out of an archive or a folder.
	MaxUnpacked = 256 << 20
	// MaxTrips is the limit of the trains on one line, all days together.
	MaxTrips = 10_000

	maxSheetSize = 16 << 20
	maxCells     = 1_000_000
	maxRowSize   = 64 << 10
	// Text packs to about a tenth. Only a file made to exhaust its reader packs this well.
	maxPacking = 200
	maxNesting = 3
	// maxVersions is how many trips may share a number: one for each day of a year, and some.
	maxVersions = 400
)

// An Import is what a file holds for one line. A GTFS feed may hold nothing
// for it: then its Timetable has no trips, and its Report says why.
type Import struct {
	Timetable *timetable.Timetable
	// Listed is the number of trains in the file, on the line or not.
	Listed int

	matches map[line.PlaceID][]string
	// unknownStops are the stops of the line's trains that match no place of the line.
	unknownStops    []string
	leftOut, doubts []remark
}

// Read imports a GTFS archive, a workbook or a CSV file, whatever its name says.
// An error in the file's content is a *Problem.
func Read(name string, r io.ReaderAt, size int64, l *line.Line) (*Import, error) {
	src, err := (&unpacker{line: l}).file(r, size, 0)
	return src.fitTo(l, name, err)
}

// Open imports a file, or a folder that holds a GTFS feed.
func Open(path string, l *line.Line) (*Import, error) {
	src, err := open(path, l)
	return src.fitTo(l, path, err)
}

// Practice returns the invented timetable that comes with a bundled line, or nil for another line.
func Practice(l *line.Line) (*timetable.Timetable, error) {
	imported, err := ReadPractice(l)
	if imported == nil {
		return nil, err
	}
	return imported.Timetable, nil
}

// ReadPractice is Practice with the report of its import.
func ReadPractice(l *line.Line) (*Import, error) {
	name := l.ID + ".csv"
	data, err := lines.Files.ReadFile(name)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	}
	if err != nil {
		return nil, err
	}
	return Read(name, bytes.NewReader(data), int64(len(data)), l)
}

// open reads GTFS only, if there is no line.
func open(path string, l *line.Line) (*source, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	info, err := file.Stat()
	if err != nil {
		return nil, err
	}
	u := &unpacker{line: l}
	switch {
	case info.IsDir():
		return u.folder(path)
	case info.Mode().IsRegular():
		return u.file(file, info.Size(), 0)
	}
	// A pipe has no size until it has been read.
	data, err := io.ReadAll(io.LimitReader(file, MaxSize+1))
	if err != nil {
		return nil, err
	}
	return u.file(bytes.NewReader(data), int64(len(data)), 0)
}

// inFile puts the file's name on a problem.
func inFile(path string, err error) error {
	if p, ok := errors.AsType[*Problem](err); ok {
		p.File = filepath.Base(path)
	}
	return err
}
