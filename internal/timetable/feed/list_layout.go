package feed

import "slices"

// A span is the columns from one to before another.
type span struct{ from, until int }

// listsOf parts a sheet into the lists that stand side by side in it. Each begins with its headings.
// A sheet without a row of headings has none.
func listsOf(s *sheet) []*sheet {
	var spans []span
	for _, r := range s.rows {
		spans = append(spans, headingSpans(r.cells)...)
	}
	slices.SortFunc(spans, func(a, b span) int { return a.from - b.from })
	var starts []int
	reached := 0
	for _, next := range spans {
		if len(starts) == 0 {
			starts = []int{0}
		} else if next.from >= reached && len(starts) < maxAcross {
			starts = append(starts, next.from)
		}
		reached = max(reached, next.until)
	}
	var lists []*sheet
	for i, from := range starts {
		list := *s
		list.rows, list.firstColumn = nil, from
		for _, r := range s.rows {
			until := len(r.cells)
			if i+1 < len(starts) {
				until = min(until, starts[i+1])
			}
			if from < until && (list.rows != nil || headingsOf(r.cells[from:until]).complete()) {
				list.rows = append(list.rows, row{number: r.number, cells: r.cells[from:until]})
			}
		}
		lists = append(lists, &list)
	}
	return lists
}

// headingSpans returns where a row holds the headings of a list, once for each list.
// The next list begins where a heading comes again, or after the last gap before that.
func headingSpans(cells []string) []span {
	var spans []span
	var current span
	h, afterGap := headings{}, 0
	for column := 0; column < len(cells); column++ {
		f := fieldOf(cells[column])
		switch {
		case cells[column] == "" && h.complete():
			afterGap = column + 1
		case f == noField:
		case h.has(f) && h.complete() && len(spans) < maxAcross:
			if afterGap > 0 {
				column = afterGap
			}
			spans = append(spans, span{from: current.from, until: min(current.until, column)})
			h, afterGap, current = headings{}, 0, span{from: column}
			column-- // It is the next list's first heading.
		default:
			if len(h) == 0 && len(spans) == 0 {
				current.from = column
			}
			h[f], current.until = column, column+1
		}
	}
	if h.complete() {
		spans = append(spans, current)
	}
	return spans
}
