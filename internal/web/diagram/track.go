package diagram

import (
	"cmp"
	"slices"

	"mehet/internal/dispatch/command"
	"mehet/internal/line"
)

func (p *painter) section(section *line.Section) {
	for _, side := range sides(section) {
		stretch := line.Stretch{From: section.From, To: section.To, Side: side}
		g := p.group(command.AboutStretch, stretch.String(), "section", p.Stretch(stretch))
		p.path(g, "hit", p.run(section, side)...)
		p.path(g, "rail", p.run(section, side)...)
	}
	g := p.group("", "", "wayside", "")
	reach := 7 + sideOffset(sides(section)[len(sides(section))-1])
	for i, halt := range section.Halts {
		at := p.markAt(section, halt.Km)
		p.box(g, "halt", point{at.x, at.y + reach}, 14, 3)
		p.label(g, "small", halt.Name, point{at.x, at.y + reach + 13 + 12*float64(i%2)}, 5.4)
	}
	for i, crossing := range namedCrossings(section) {
		at := p.markAt(section, crossing.Km)
		class := p.failedClass(line.Object(crossing.ID))
		p.path(g, "crossing"+class, point{at.x, at.y - reach}, point{at.x, at.y + reach - 2})
		p.label(g, "small"+class, crossing.ID, point{at.x, at.y - reach - 11 - 11*float64(i%2)}, 6)
	}
}

func namedCrossings(section *line.Section) []*line.Crossing {
	return slices.DeleteFunc(slices.Clone(section.Crossings), func(c *line.Crossing) bool { return c.ID == "" })
}

// markAt spaces a section's halts and crossings evenly, so that their names have room.
func (p *painter) markAt(section *line.Section, km line.Km) point {
	var marks []line.Km
	for _, halt := range section.Halts {
		marks = append(marks, halt.Km)
	}
	for _, crossing := range namedCrossings(section) {
		marks = append(marks, crossing.Km)
	}
	slices.Sort(marks)
	start, end := p.along(section, line.WholeLine, 0), p.along(section, line.WholeLine, 1)
	share := float64(slices.Index(marks, km)+1) / float64(len(marks)+1)
	return point{start.x + wayside + share*(end.x-start.x-2*wayside), start.y}
}

func (p *painter) failedClass(object line.Object) string {
	if p.state.Failed(object) {
		return " failed"
	}
	return ""
}

func (p *painter) station(place *line.Place) {
	s := p.spots[place.ID]
	g := p.group(command.AboutPlace, string(place.ID), "place "+string(place.Kind), place.Name)
	name := point{s.centre(), s.top - 27}
	middle := point{s.centre(), (name.y - 10 + s.bottom + 10) / 2}
	p.box(g, "hit-area", middle, max(s.right-s.left, 50), s.bottom+20-name.y)
	switch tracks := drawnTracks(place); {
	case len(tracks) > 1:
		p.loop(g, place, tracks)
	case place.EndsLegs():
		class := "yard"
		if place.Staffed {
			class = "yard staffed"
		}
		p.box(g, class, point{s.centre(), s.y}, s.right-s.left, s.bottom-s.top+14)
	case place.Kind == line.Crossover:
		for _, y := range []float64{s.top, s.bottom} {
			p.path(g, "rail", point{s.left, y}, point{s.right, y})
			p.path(g, "rail thin", point{s.left + 6, y}, point{s.right - 6, s.top + s.bottom - y})
		}
	default:
		p.box(g, "node", point{s.centre(), s.y}, 7, 7)
	}
	nameClass := "name minor"
	if place.EndsLegs() {
		nameClass = "name"
	}
	p.label(g, nameClass, place.Name, name, 8.8)
	p.signals(g, place)
}

// trackWay returns the way from the end of a section onto a station track, up to its far end.
func (p *painter) trackWay(place *line.Place, track string, direction line.Direction, side line.Side) []point {
	s := p.spots[place.ID]
	y, known := s.tracks[track]
	if !known || len(drawnTracks(place)) < 2 {
		y = s.y + sideOffset(side)
	}
	edge, far, inward := s.left, s.right, 1.0
	if direction == line.Falling {
		edge, far, inward = far, edge, -1
	}
	if len(drawnTracks(place)) < 2 {
		return []point{{edge, y}}
	}
	way := []point{{edge, s.y + sideOffset(side)}, {edge + inward*throat, y}, {far - inward*(throat+14), y}}
	return way
}

func (p *painter) loop(g *Group, place *line.Place, tracks []*line.Track) {
	s := p.spots[place.ID]
	double := slices.ContainsFunc(place.Sections, func(section *line.Section) bool { return section.Double })
	for _, track := range tracks {
		y, end := s.tracks[track.ID], s.y
		if double {
			side := line.Left
			if y > s.y {
				side = line.Right
			}
			end += sideOffset(side)
		}
		left, right := s.left+throat, s.right-throat
		if track.Use == line.SidingTrack {
			nextTrack := y + trackPitch*float64(cmp.Compare(s.y, y))
			p.path(g, "rail thin", point{left, nextTrack}, point{left + 14, y}, point{right, y})
		} else {
			p.path(g, "rail", point{s.left, end}, point{left, y}, point{right, y}, point{s.right, end})
		}
		p.label(g, "small"+p.failedClass(line.ObjectAt(place.ID, track.ID)), track.ID, point{right - 9, y - 10}, 6)
	}
}

// signals draws each entry signal. An exit signal is drawn only if it is the station's only one in its direction.
func (p *painter) signals(g *Group, place *line.Place) {
	s := p.spots[place.ID]
	for _, signal := range place.Signals {
		alike := slices.DeleteFunc(slices.Clone(place.Signals), func(other *line.Signal) bool {
			sameKind := other.Role == signal.Role && other.Faces == signal.Faces
			return !sameKind || p.onBranch(place, other) != p.onBranch(place, signal)
		})
		onlyExit := signal.Role == line.ExitSignal && len(alike) <= 1
		drawn := signal.Role == line.EntrySignal || onlyExit
		if signal.Faces == "" || signal.ID == "" || !drawn {
			continue
		}
		// A signal stands to the right of its track, seen from the train.
		var forward float64
		switch signal.Faces {
		case line.Rising:
			forward = 1
		case line.Falling:
			forward = -1
		}
		x := s.centre() - forward*((s.right-s.left)/2+12)
		if signal.Role == line.ExitSignal {
			x = s.centre() + forward*((s.right-s.left)/2+8)
		}
		y := s.y + forward*(10+p.innerOffset(place.ID))
		if p.onBranch(place, signal) {
			x, y = x-forward*throat, p.spots[signal.Via].y+forward*16
		}
		if len(alike) > 1 && signal != alike[0] {
			continue
		}
		class := p.failedClass(line.ObjectAt(place.ID, signal.ID))
		p.shape(g, "signal"+class, point{x - forward*4, y - 4}, point{x + forward*4, y}, point{x - forward*4, y + 4})
		p.label(g, "small"+class, signal.ID, point{x, y + forward*11}, 6)
	}
}

func (p *painter) onBranch(place *line.Place, signal *line.Signal) bool {
	via := p.spots[signal.Via]
	return via != nil && via.y != p.spots[place.ID].y
}
