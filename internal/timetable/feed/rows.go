package feed

import (
	"bufio"
	"encoding/csv"
	"strings"
)

// A rowReader parts text into rows and cells. Nearly every row of a feed has no quotes. The cells of such
// a row are pieces of the text itself, so that a large feed leaves no garbage. Other rows go to encoding/csv.
type rowReader struct {
	rest      string
	separator rune
	// row is the number of the row that rest begins with.
	row    int
	cells  []string
	source strings.Reader
	buffer *bufio.Reader
}

// next returns false for a row that is longer than the limit.
func (r *rowReader) next() (cells []string, fits bool) {
	text, rest, _ := strings.Cut(r.rest, "\n")
	if len(text) > maxRowSize {
		return nil, false
	}
	if strings.Contains(text, `"`) {
		return r.nextQuoted()
	}
	r.cells, r.rest = r.cells[:0], rest
	r.row++
	for cell := range strings.SplitSeq(text, string(r.separator)) {
		r.cells = append(r.cells, cell)
	}
	return r.cells, true
}

func (r *rowReader) nextQuoted() (cells []string, fits bool) {
	r.source.Reset(r.rest[:min(len(r.rest), maxRowSize+1)])
	r.buffer.Reset(&r.source)
	reader := csv.NewReader(r.buffer)
	reader.Comma, reader.LazyQuotes, reader.TrimLeadingSpace = r.separator, true, r.separator != '\t'
	cells, err := reader.Read()
	length := int(reader.InputOffset())
	r.row += strings.Count(r.rest[:length], "\n")
	r.rest = r.rest[length:]
	return cells, err == nil && length <= maxRowSize
}

// eachRow visits the rows that are not empty. The cells are trimmed, and their slice is used again.
func eachRow(text string, separator rune, part string, visit func(row int, cells []string) *Problem) *Problem {
	reader := &rowReader{rest: text, separator: separator, row: 1, buffer: bufio.NewReader(nil)}
	for reader.rest != "" {
		row := reader.row
		cells, fits := reader.next()
		if !fits {
			return problem("long-row").at(part, row)
		}
		empty := true
		for i, cell := range cells {
			cells[i] = strings.TrimSpace(cell)
			empty = empty && cells[i] == ""
			// A quote that is never closed would swallow the rows after it unseen.
			swallowsRows := strings.HasSuffix(cell, "\n") && strings.Count(cell, string(separator)) > 2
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
	return nil
}
