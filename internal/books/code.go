package books

// quietZone is the white border that a scanner needs, in modules.
const quietZone = 4

// A Code is a QR code, row by row; true is dark.
type Code [][]bool

// A Bar is dark modules side by side. It is placed from the corner of the code's border.
type Bar struct{ X, Y, Length int }

// Size returns the code's width with its border, in modules.
func (c Code) Size() int { return len(c) + 2*quietZone }

// Bars returns what is to be drawn.
func (c Code) Bars() []Bar {
	var bars []Bar
	for y, row := range c {
		for x, dark := range row {
			if dark && x > 0 && row[x-1] {
				bars[len(bars)-1].Length++
			} else if dark {
				bars = append(bars, Bar{X: x + quietZone, Y: y + quietZone, Length: 1})
			}
		}
	}
	return bars
}
