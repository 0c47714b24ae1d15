package feed

import (
	"slices"

	"github.com/xuri/excelize/v2"
)

// maxUnread bounds the columns and rows that are remembered as not understood.
const maxUnread = maxRows

// noteUnread keeps a column or row that was passed over for the report. It may have said on which days a train runs.
func (t *tables) noteUnread(key, name string) {
	r := note(key, "text", name)
	isSame := func(other remark) bool { return other.key == r.key && slices.Equal(other.pairs, r.pairs) }
	if len(t.unread) < maxUnread && !slices.ContainsFunc(t.unread, isSame) {
		t.unread = append(t.unread, r)
	}
}

// noteUnreadColumn names a column by its heading, or else by its letter.
func (t *tables) noteUnreadColumn(s *sheet, head row, column int) {
	if heading := cellAt(head.cells, column); heading != "" {
		t.noteUnread("unread-column", heading)
	} else if letter, err := excelize.ColumnNumberToName(s.firstColumn + column + 1); err == nil {
		t.noteUnread("unnamed-column", letter)
	}
}

// isBlank reports whether a cell is empty, or has only a mark that stands in place of a time.
func isBlank(cell string) bool {
	return slices.Contains(noneMarks, cell) || slices.Contains(passMarks, cell)
}
