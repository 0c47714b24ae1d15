package feed

import (
	"archive/zip"
	"io"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"mehet/internal/line"
)

// An unpacker finds the timetable in a file or folder, and counts what it takes out.
type unpacker struct {
	line  *line.Line
	taken int64
}

// A member is a file in an archive or a folder.
type member struct {
	path string
	size int64
	open func() (io.ReadCloser, error)
}

func (m member) base() string { return strings.ToLower(path.Base(m.path)) }

func (u *unpacker) file(r io.ReaderAt, size int64, depth int) (*source, error) {
	if size > MaxSize {
		return nil, tooLarge("too-large", MaxSize)
	}
	head := make([]byte, 4)
	n, _ := r.ReadAt(head, 0) // A shorter file is no archive, and a failure comes again below.
	switch string(head[:n]) {
	case "PK\x03\x04", "PK\x05\x06":
		return u.archive(r, size, depth)
	case "\xd0\xcf\x11\xe0":
		return nil, problem("old-workbook")
	case "%PDF":
		return nil, problem("not-text")
	}
	if u.line == nil {
		return nil, problem("not-gtfs")
	}
	if size > maxSheetSize {
		return nil, tooLarge("sheet-too-large", maxSheetSize)
	}
	data, err := io.ReadAll(io.NewSectionReader(r, 0, size))
	if err != nil {
		return nil, err
	}
	return readCSV(string(data), u.line)
}

func (u *unpacker) archive(r io.ReaderAt, size int64, depth int) (*source, error) {
	archive, err := zip.NewReader(r, size)
	if archive == nil {
		return nil, problem("bad-zip", "text", err.Error())
	}
	var members []member
	var total int64
	for _, file := range archive.File {
		// The zip reader gives no more than the size that an entry declares.
		unpacked := int64(min(file.UncompressedSize64, 1<<40))
		total += unpacked
		if file.Flags&1 != 0 {
			return nil, problem("locked-zip")
		}
		name := strings.ReplaceAll(file.Name, `\`, "/")
		members = append(members, member{path: name, size: unpacked, open: file.Open})
	}
	if total > maxSheetSize && total/maxPacking > size {
		return nil, tooLarge("bomb", MaxUnpacked)
	}
	has := func(path string) bool {
		return slices.ContainsFunc(members, func(m member) bool { return m.path == path })
	}
	switch {
	case has("content.xml") && has("mimetype"):
		return nil, problem("old-workbook")
	case !has("xl/workbook.xml"):
		return u.among(members, depth)
	case u.line == nil:
		return nil, problem("not-gtfs")
	case total > maxSheetSize:
		return nil, tooLarge("sheet-too-large", maxSheetSize)
	}
	return readWorkbook(io.NewSectionReader(r, 0, size), u.line)
}

func (u *unpacker) folder(root string) (*source, error) {
	var members []member
	files := os.DirFS(root)
	err := fs.WalkDir(files, ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil {
			return err
		}
		if entry.IsDir() && strings.Count(name, "/") >= maxNesting {
			return fs.SkipDir
		}
		if info, err := fs.Stat(files, name); err == nil && info.Mode().IsRegular() {
			open := func() (io.ReadCloser, error) { return os.Open(filepath.Join(root, name)) }
			members = append(members, member{path: name, size: info.Size(), open: open})
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	return u.among(members, 0)
}

// among reads the one feed among some files or, failing that, the one archive or table.
func (u *unpacker) among(members []member, depth int) (*source, error) {
	isHidden := func(m member) bool { return strings.HasPrefix(m.base(), ".") || strings.Contains(m.path, "__MACOSX/") }
	members = slices.DeleteFunc(members, isHidden)
	those := func(wanted func(base string) bool) []member {
		return slices.DeleteFunc(slices.Clone(members), func(m member) bool { return !wanted(m.base()) })
	}
	found := those(func(base string) bool { return base == "stop_times.txt" })
	if len(found) == 1 {
		return u.feedBeside(found[0], members)
	}
	if len(found) == 0 {
		extensions := []string{".zip", ".xlsx", ".csv"}
		found = those(func(base string) bool { return slices.Contains(extensions, path.Ext(base)) })
	}
	switch {
	case len(found) == 0:
		return nil, problem("no-feed")
	case len(found) > 1:
		return nil, problem("several-feeds", "text", found[0].path, "other", found[1].path)
	case depth >= maxNesting:
		return nil, problem("too-deep")
	case found[0].size > MaxSize:
		return nil, tooLarge("too-large", MaxSize).at(found[0].path, 0)
	}
	if err := u.take(found[0]); err != nil {
		return nil, err
	}
	data, err := found[0].read()
	if err != nil {
		return nil, err
	}
	return u.file(strings.NewReader(data), int64(len(data)), depth+1)
}

func (u *unpacker) feedBeside(times member, members []member) (*source, error) {
	files := map[string]member{}
	for _, m := range members {
		isFeedFile := slices.ContainsFunc(gtfsFiles, func(f gtfsFile) bool { return f.name == m.base() })
		if path.Dir(m.path) == path.Dir(times.path) && isFeedFile {
			if err := u.take(m); err != nil {
				return nil, err
			}
			files[m.base()] = m
		}
	}
	return readGTFS(files)
}

func (u *unpacker) take(m member) error {
	u.taken += m.size
	if u.taken > MaxUnpacked {
		return tooLarge("unpacked-too-large", MaxUnpacked)
	}
	return nil
}

func (m member) read() (string, error) {
	file, err := m.open()
	if err != nil {
		return "", problem("bad-zip", "text", err.Error()).at(m.path, 0)
	}
	defer file.Close()
	var data strings.Builder
	data.Grow(int(m.size))
	// An archive's checksum is tested only when the member is read to its end.
	if _, err := io.Copy(&data, io.LimitReader(file, m.size+1)); err != nil {
		return "", problem("bad-zip", "text", err.Error()).at(m.path, 0)
	}
	return data.String(), nil
}
