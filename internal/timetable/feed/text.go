package feed

import (
	"bytes"
	"encoding/csv"
	"errors"
	"io"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
)

var byteOrderMark = []byte("\ufeff")

// decode returns UTF-8 with line feeds. Unlike textfile.Decode it takes what is
// not Unicode for Windows-1250, in which a Hungarian spreadsheet saves CSV: names
// are only compared with the line's, so a wrong guess shows.
func decode(data []byte) (text []byte, guessed bool, bad *Problem) {
	var from encoding.Encoding
	switch {
	case len(data) < 2:
	case data[0] == 0xff && data[1] == 0xfe, data[0] != 0 && data[1] == 0:
		from = unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	case data[0] == 0xfe && data[1] == 0xff, data[0] == 0 && data[1] != 0:
		from = unicode.UTF16(unicode.BigEndian, unicode.UseBOM)
	case !utf8.Valid(data):
		from, guessed = charmap.Windows1250, true
		data = bytes.TrimPrefix(data, byteOrderMark)
	}
	var err error
	if from != nil {
		data, err = from.NewDecoder().Bytes(data)
	}
	if err != nil || bytes.IndexByte(data, 0) >= 0 {
		return nil, false, problem("not-text")
	}
	if bytes.IndexByte(data, '\n') < 0 {
		data = bytes.ReplaceAll(data, []byte("\r"), []byte("\n"))
	}
	return bytes.TrimRight(bytes.TrimPrefix(data, byteOrderMark), "\x1a"), guessed, nil
}

// separatorOf returns the separator that the most of the first rows have. A
// comma comes last, as it is also in titles and decimals.
func separatorOf(text []byte) rune {
	const rowsTried = 50
	rows := bytes.SplitN(text[:min(len(text), maxRowSize)], []byte("\n"), rowsTried+1)
	best, most := ',', 0
	for _, separator := range "\t;,|" {
		count := 0
		for _, row := range rows[:min(len(rows), rowsTried)] {
			if bytes.ContainsRune(row, separator) {
				count++
			}
		}
		if count > most+most/2 {
			best, most = separator, count
		}
	}
	return best
}

var errLongRow = errors.New("the row is too long")

// A rowLimiter is a reader that fails once a row has used up the bytes that are left.
type rowLimiter struct {
	io.Reader
	left int
}

func (r *rowLimiter) Read(p []byte) (int, error) {
	if r.left <= 0 {
		return 0, errLongRow
	}
	n, err := r.Reader.Read(p)
	r.left -= n
	return n, err
}

// eachRow visits the rows that are not empty. The cells are trimmed, and their slice is used again.
func eachRow(text []byte, part string, visit func(row int, cells []string) *Problem) *Problem {
	input := &rowLimiter{Reader: bytes.NewReader(text)}
	reader := csv.NewReader(input)
	reader.Comma, reader.FieldsPerRecord, reader.LazyQuotes, reader.ReuseRecord = separatorOf(text), -1, true, true
	reader.TrimLeadingSpace = reader.Comma != '\t'
	for row := 0; ; {
		input.left = maxRowSize
		cells, err := reader.Read()
		if errors.Is(err, io.EOF) {
			return nil
		}
		if err != nil {
			return problem("long-row").at(part, row+1)
		}
		row, _ = reader.FieldPos(0)
		empty := true
		for i, cell := range cells {
			cells[i] = strings.TrimSpace(cell)
			empty = empty && cells[i] == ""
			// A quote that is never closed would swallow the rows after it unseen.
			swallowsRows := strings.HasSuffix(cell, "\n") && strings.Count(cell, string(reader.Comma)) > 2
			if swallowsRows {
				return problem("open-quote").at(part, row)
			}
		}
		if empty {
			continue
		}
		if bad := visit(row, cells); bad != nil {
			if bad.Row == 0 {
				bad.Part, bad.Row = part, row
			}
			return bad
		}
	}
}
