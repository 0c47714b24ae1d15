package export

import (
	"io"
	"strconv"
	"strings"

	"codeberg.org/go-pdf/fpdf"
	"golang.org/x/image/font/gofont/gobold"
	"golang.org/x/image/font/gofont/goregular"

	"mehet/internal/books"
	"mehet/internal/wording"
)

// The page's measures, in millimetres but for the type sizes.
const (
	margin     = 12.0
	footer     = 14.0
	padding    = 0.9
	typeSize   = 8.0
	leastSize  = 4.0
	mmPerPoint = 25.4 / 72
	// turnedHeight is the room for a heading that is too long for its column, and so is printed vertically.
	turnedHeight = 27.0
	// writingHeight is a row's least height where people write into it.
	writingHeight = 11.0
	codeSize      = 36.0
	fontName      = "go"
)

type document struct {
	*fpdf.Fpdf
	table books.Table
	size  float64
	// edges holds the left edge of each column, and the right edge of the last.
	edges     []float64
	y, bottom float64
	// top is where the rows begin on every page.
	top float64
}

// PDF writes a table on A4. Each page repeats the headings, and has its number and the chain's head.
func PDF(w io.Writer, table books.Table) error {
	d := compose(table, typeSize)
	for size := typeSize - 0.5; table.OnePage && d.PageCount() > 1 && size >= leastSize; size -= 0.5 {
		d = compose(table, size)
	}
	d.footers()
	return d.Output(w)
}

func compose(table books.Table, size float64) *document {
	orientation := "L"
	if table.Portrait {
		orientation = "P"
	}
	d := &document{Fpdf: fpdf.New(orientation, "mm", "A4", ""), table: table, size: size}
	d.AddUTF8FontFromBytes(fontName, "", goregular.TTF)
	d.AddUTF8FontFromBytes(fontName, "B", gobold.TTF)
	d.SetTitle(printable(table.Title+" · "+table.Subject), true)
	d.SetAutoPageBreak(false, 0)
	d.SetLineWidth(0.15)
	width, height := d.GetPageSize()
	d.bottom = height - footer
	total := 0
	for _, column := range table.Columns {
		total += column.Width
	}
	d.edges = []float64{margin}
	for i, column := range table.Columns {
		d.edges = append(d.edges, d.edges[i]+(width-2*margin)*float64(column.Width)/float64(total))
	}
	d.newPage()
	for _, row := range table.Rows {
		d.row(row)
	}
	d.y += 2
	if len(table.Rows) == 0 {
		d.note(wording.Hungarian.Say("book.empty"))
	}
	for _, note := range table.Notes {
		d.note(note)
	}
	return d
}

// printable replaces what lies beyond the characters that the PDF library can encode.
func printable(text string) string {
	return strings.Map(func(r rune) rune {
		if r > 0xfffd {
			return '?'
		}
		return r
	}, text)
}

func (d *document) font(style string, size float64) { d.SetFont(fontName, style, size) }

func (d *document) leading() float64 {
	points, _ := d.GetFontSize()
	return points * mmPerPoint * 1.2
}

// wrap breaks text at spaces, and within a word only if that is wider than the room.
func (d *document) wrap(text string, room float64) []string {
	var lines []string
	for paragraph := range strings.SplitSeq(printable(text), "\n") {
		line := ""
		for word := range strings.FieldsSeq(paragraph) {
			if line != "" && d.GetStringWidth(line+" "+word) > room {
				lines, line = append(lines, line), ""
			}
			if line != "" {
				line += " "
			}
			for _, letter := range word {
				if line != "" && d.GetStringWidth(line+string(letter)) > room {
					lines, line = append(lines, line), ""
				}
				line += string(letter)
			}
		}
		lines = append(lines, line)
	}
	return lines
}

// write sets one line with its top at y.
func (d *document) write(x, y float64, text string) { d.Text(x, y+d.leading()*0.77, text) }

func (d *document) centred(left, right, y float64, text string) {
	d.write((left+right-d.GetStringWidth(text))/2, y, text)
}

func (d *document) newPage() {
	d.AddPage()
	right := d.edges[len(d.edges)-1]
	d.font("B", 13)
	d.centred(margin, right, margin-3, printable(d.table.Title))
	d.font("", 9.5)
	d.y = margin + 3.5
	for _, line := range d.wrap(d.table.Subject, right-margin) {
		d.centred(margin, right, d.y, line)
		d.y += d.leading()
	}
	d.y += 2
	if d.table.Code != nil && d.PageNo() == 1 {
		d.code(right)
	}
	d.headings()
	if d.table.Numbered {
		d.font("B", d.size-1)
		for i := range d.table.Columns {
			d.Rect(d.edges[i], d.y, d.edges[i+1]-d.edges[i], d.leading()+padding, "D")
			d.centred(d.edges[i], d.edges[i+1], d.y+padding/2, strconv.Itoa(i+1))
		}
		d.y += d.leading() + padding
	}
	d.top = d.y
	d.SetLineWidth(0.4)
	d.Line(margin, d.y, right, d.y)
	d.SetLineWidth(0.15)
}

// code draws the crew's link in the top right corner, with its caption beside it.
func (d *document) code(right float64) {
	module := codeSize / float64(d.table.Code.Size())
	left, top := right-codeSize, margin/2
	for _, bar := range d.table.Code.Bars() {
		// Rows overlap a little, or a viewer leaves hairlines between them.
		d.Rect(left+float64(bar.X)*module, top+float64(bar.Y)*module, float64(bar.Length)*module, module*1.04, "F")
	}
	d.font("", typeSize)
	lines := d.wrap(wording.Hungarian.Say("train-sheet.code"), 2*codeSize)
	for i, line := range lines {
		d.write(left-d.GetStringWidth(line), top+codeSize-2-float64(len(lines)-i)*d.leading(), line)
	}
	d.y = max(d.y, top+codeSize)
}

func (d *document) footers() {
	width, height := d.GetPageSize()
	for page := 1; page <= d.PageCount(); page++ {
		d.SetPage(page)
		// A page remembers no font, and the library sets one only if it differs from the last.
		d.font("B", typeSize)
		d.font("", typeSize)
		number := wording.Hungarian.Say("book.page", "number", strconv.Itoa(page), "count", strconv.Itoa(d.PageCount()))
		d.write(margin, height-footer+3, headLine(d.table))
		d.write(width-margin-d.GetStringWidth(number), height-footer+3, number)
	}
}

func (d *document) note(text string) {
	d.font("", d.size)
	for _, line := range d.wrap(text, d.edges[len(d.edges)-1]-margin) {
		if d.y+d.leading() > d.bottom {
			d.newPage()
			d.font("", d.size)
		}
		d.write(margin, d.y, line)
		d.y += d.leading()
	}
}
