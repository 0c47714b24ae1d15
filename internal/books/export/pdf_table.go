package export

import (
	"slices"
	"strings"

	"mehet/internal/books"
)

func (d *document) room(first, across int) float64 {
	return d.edges[first+across] - d.edges[first] - 2*padding
}

// turned reports whether a heading has a word that is wider than its column.
func (d *document) turned(span books.Span) bool {
	tooWide := func(word string) bool { return d.GetStringWidth(word) > d.room(span.First, span.Across) }
	return slices.ContainsFunc(strings.Fields(span.Heading), tooWide)
}

func (d *document) headings() {
	d.font("", d.size-1)
	levels := d.table.Headings()
	// Each level is as high as the headings that end on it need.
	tops := make([]float64, len(levels)+1)
	tops[0] = d.y
	for i := range levels {
		tops[i+1] = tops[i] + d.leading()
		for _, span := range slices.Concat(levels...) {
			height := float64(len(d.wrap(span.Heading, d.room(span.First, span.Across))))*d.leading() + 2*padding
			if d.turned(span) {
				height = turnedHeight
			}
			if span.Level+span.Down == i+1 {
				tops[i+1] = max(tops[i+1], tops[span.Level]+height)
			}
		}
	}
	for _, span := range slices.Concat(levels...) {
		d.heading(span, tops[span.Level], tops[span.Level+span.Down])
	}
	d.y = tops[len(levels)]
}

func (d *document) heading(span books.Span, top, bottom float64) {
	left, right := d.edges[span.First], d.edges[span.First+span.Across]
	d.Rect(left, top, right-left, bottom-top, "D")
	x, y, room := (left+right)/2, (top+bottom)/2, right-left-2*padding
	if d.turned(span) {
		room = bottom - top - 2*padding
		d.TransformBegin()
		d.TransformRotate(90, x, y)
		defer d.TransformEnd()
	}
	lines := d.wrap(span.Heading, room)
	for i, line := range lines {
		d.centred(x, x, y+(float64(i)-float64(len(lines))/2)*d.leading(), line)
	}
}

// A cellLine is one printed line of a cell.
type cellLine struct {
	text string
	// ruled marks the lower half of a split column.
	struck, ruled bool
}

type printedCell struct {
	first, across int
	prose         bool
	lines         []cellLine
}

func (d *document) cellsOf(row *books.Row) (cells []printedCell, lines int) {
	for i, marks := range row.Cells {
		cell := printedCell{first: i, across: 1, prose: d.table.Columns[i].Prose}
		if i+1 == row.Spans {
			cell.across, cell.prose = len(row.Cells)-i, true
		}
		for j, mark := range marks {
			for k, text := range d.wrap(starred(mark), d.room(i, cell.across)) {
				startsLowerHalf := j > 0 && k == 0 && !cell.prose
				ruled := startsLowerHalf && !marks[j-1].Struck
				cell.lines = append(cell.lines, cellLine{text: text, struck: mark.Struck, ruled: ruled})
			}
		}
		cells = append(cells, cell)
		lines = max(lines, len(cell.lines), 1)
		if cell.across > 1 {
			break
		}
	}
	return cells, lines
}

// row keeps a row on one page, unless it is longer than any page.
func (d *document) row(row *books.Row) {
	d.font("", d.size)
	cells, lines := d.cellsOf(row)
	least := 0.0
	if d.table.Handwritten {
		least = writingHeight * d.size / typeSize
	}
	for done := 0; done < lines; {
		needed := max(float64(lines-done)*d.leading()+2*padding, least)
		if d.y+needed > d.bottom && d.y > d.top {
			d.newPage()
			d.font("", d.size)
		}
		count := min(lines-done, max(1, int((d.bottom-d.y-2*padding)/d.leading())))
		height := max(float64(count)*d.leading()+2*padding, least)
		for _, cell := range cells {
			d.cell(cell, cell.lines[min(done, len(cell.lines)):min(done+count, len(cell.lines))], height)
		}
		d.y, done = d.y+height, done+count
	}
}

func (d *document) cell(cell printedCell, lines []cellLine, height float64) {
	left, right := d.edges[cell.first], d.edges[cell.first+cell.across]
	d.Rect(left, d.y, right-left, height, "D")
	for i, line := range lines {
		y, width := d.y+padding+float64(i)*d.leading(), d.GetStringWidth(line.text)
		x := (left + right - width) / 2
		if cell.prose {
			x = left + padding
		}
		d.write(x, y, line.text)
		if line.struck {
			d.Line(x-0.3, y+d.leading()*0.52, x+width+0.3, y+d.leading()*0.52)
		}
		if line.ruled {
			d.Line(left+padding, y, right-padding, y)
		}
	}
}
