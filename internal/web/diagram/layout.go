// Package diagram draws a line and what is live on it, from the line file
// alone. It is a schematic: places are in the right order, but not to scale.
package diagram

import (
	"math"
	"slices"

	"mehet/internal/line"
)

// The drawing's measures, in the units of its view box.
const (
	Width        = 1500.0
	margin       = 16.0
	trackPitch   = 26.0
	throat       = 24.0
	chipWidth    = 74.0
	chipHeight   = 20.0
	branchDrop   = 92.0
	branchLength = 104.0
	// wayside is the room kept for signals at each end of a section.
	wayside = 26.0
)

type point struct{ x, y float64 }

// A spot is where a place is drawn.
type spot struct {
	left, right, y float64
	// top and bottom are its outermost tracks.
	top, bottom float64
	tracks      map[string]float64
}

func (s *spot) centre() float64 { return (s.left + s.right) / 2 }

type layout struct {
	line  *line.Line
	spots map[line.PlaceID]*spot
	// scale stretches the sections; places keep their size.
	scale float64
	// lowest is the level of the last branch drawn.
	lowest float64
}

// layOut finds the scale at which the line fills the width.
func layOut(l *line.Line) *layout {
	lay := &layout{line: l}
	low, high := 0.2, 40.0
	for range 16 {
		lay.scale = (low + high) / 2
		lay.place()
		if lay.width() > Width-2*margin {
			high = lay.scale
		} else {
			low = lay.scale
		}
	}
	lay.scale = low
	lay.place()
	left, _ := lay.extent()
	for _, s := range lay.spots {
		s.left, s.right = s.left-left+margin, s.right-left+margin
	}
	return lay
}

func (lay *layout) extent() (left, right float64) {
	left, right = math.Inf(1), math.Inf(-1)
	for _, s := range lay.spots {
		left, right = min(left, s.left), max(right, s.right)
	}
	return left, right
}

func (lay *layout) width() float64 {
	left, right := lay.extent()
	return right - left
}

func (lay *layout) place() {
	lay.spots, lay.lowest = map[line.PlaceID]*spot{}, 0
	first := lay.line.Place(lay.line.Sections[0].From)
	lay.spots[first.ID] = newSpot(first, 0, 0)
	lay.grow(first)
}

// grow places a place's neighbours: the first each way on its own level, the others on branches below.
func (lay *layout) grow(from *line.Place) {
	here := lay.spots[from.ID]
	taken := map[line.Direction]bool{}
	for _, section := range from.Sections {
		direction := line.Falling
		if section.From == from.ID {
			direction = line.Rising
		}
		next := lay.line.Place(section.Other(from.ID))
		if lay.spots[next.ID] != nil {
			taken[direction] = taken[direction] || lay.spots[next.ID].y == here.y
			continue
		}
		y, length := here.y, lay.scale*sectionWeight(section)
		if taken[direction] {
			lay.lowest = max(lay.lowest, here.bottom) + branchDrop
			y, length = lay.lowest, branchLength+wayside*3*float64(len(section.Halts)+len(namedCrossings(section)))
		}
		taken[direction] = true
		left := here.right + length
		if direction == line.Falling {
			left = here.left - length - placeWidth(next)
		}
		lay.spots[next.ID] = newSpot(next, left, y)
		lay.grow(next)
	}
}

// sectionWeight gives short sections more room than their length would.
func sectionWeight(section *line.Section) float64 {
	return 10 + math.Sqrt(float64(section.End-section.Start))/4 + 4*float64(len(section.Halts))
}

func placeWidth(place *line.Place) float64 {
	switch {
	case len(drawnTracks(place)) > 1:
		return chipWidth + 2*throat + 44
	case place.EndsLegs():
		return chipWidth + 20
	case place.Kind == line.Crossover:
		return 44
	default:
		return 0
	}
}

// drawnTracks returns a station's main tracks, and one of its sidings to stand for them all.
func drawnTracks(place *line.Place) []*line.Track {
	if !place.EndsLegs() {
		return nil
	}
	siding := slices.IndexFunc(place.Tracks, func(t *line.Track) bool { return t.Use == line.SidingTrack })
	var tracks []*line.Track
	for i, track := range place.Tracks {
		if track.Use == line.MainTrack || i == siding {
			tracks = append(tracks, track)
		}
	}
	return tracks
}

func newSpot(place *line.Place, left, y float64) *spot {
	s := &spot{
		left:   left,
		right:  left + placeWidth(place),
		y:      y,
		top:    y - trackPitch/2,
		bottom: y + trackPitch/2,
		tracks: map[string]float64{},
	}
	tracks := drawnTracks(place)
	var sum, through float64
	for i, track := range tracks {
		if track.Through {
			sum, through = sum+float64(i), through+1
		}
	}
	axis := float64(max(0, slices.IndexFunc(tracks, func(t *line.Track) bool { return t.Use == line.MainTrack })))
	if through > 0 {
		axis = sum / through
	}
	for i, track := range tracks {
		level := y + (float64(i)-axis)*trackPitch
		s.top, s.bottom = min(s.top, level), max(s.bottom, level)
		for _, other := range place.Tracks {
			bothSidings := other.Use == line.SidingTrack && track.Use == line.SidingTrack
			if other == track || bothSidings {
				s.tracks[other.ID] = level
			}
		}
	}
	return s
}

func sideOffset(side line.Side) float64 {
	switch side {
	case line.Right:
		return trackPitch / 2
	case line.Left:
		return -trackPitch / 2
	}
	return 0
}

// run returns the corners of one track of a section, towards rising kilometres.
func (lay *layout) run(section *line.Section, side line.Side) []point {
	from, to := lay.spots[section.From], lay.spots[section.To]
	start, end := point{from.right, from.y + sideOffset(side)}, point{to.left, to.y + sideOffset(side)}
	switch {
	case start.y < end.y:
		start.y += lay.innerOffset(section.From)
		return []point{start, {start.x + 24, end.y}, end}
	case start.y > end.y:
		end.y += lay.innerOffset(section.To)
		return []point{start, {end.x - 24, start.y}, end}
	}
	return []point{start, end}
}

// innerOffset makes a branch leave from the nearer track of a double line.
func (lay *layout) innerOffset(place line.PlaceID) float64 {
	if slices.ContainsFunc(lay.line.Place(place).Sections, func(s *line.Section) bool { return s.Double }) {
		return trackPitch / 2
	}
	return 0
}

// along returns the point at a share of a section's level part.
func (lay *layout) along(section *line.Section, side line.Side, share float64) point {
	run := lay.run(section, side)
	a, b := run[0], run[1]
	if a.y != b.y {
		a, b = run[1], run[2]
	}
	return point{a.x + (b.x-a.x)*share, a.y}
}

func sides(section *line.Section) []line.Side {
	if section.Double {
		return []line.Side{line.Left, line.Right}
	}
	return []line.Side{line.WholeLine}
}
