package graph

import (
	"slices"

	"mehet/internal/line"
)

// A strip is one run of track down the page: the main line, or a section off it.
// Places are as far apart as their running time, so that all paths have one slope.
type strip struct {
	route *line.Route
	y     map[line.PlaceID]float64
}

// branchGap is the room between two strips, and leastPitch that between two places, in pixels.
const (
	branchGap  = 20.0
	leastPitch = 13.0
)

func stripsOf(l *line.Line, top, bottom float64) []strip {
	main := l.Route(l.Sections[0].From, l.Sections[0].To)
	for _, from := range l.Places {
		for _, to := range l.Places {
			route := l.Route(from.ID, to.ID)
			if route != nil && route.Direction == line.Rising && route.Minutes > main.Minutes {
				main = route
			}
		}
	}
	routes, minutes := []*line.Route{main}, main.Minutes
	for _, section := range l.Sections {
		if !slices.Contains(main.Sections, section) {
			routes, minutes = append(routes, l.Route(section.From, section.To)), minutes+section.Minutes
		}
	}
	room := bottom - top - branchGap*float64(len(routes)-1)
	least := min(leastPitch, room/float64(len(l.Sections)))
	perMinute := (room - least*float64(len(l.Sections))) / float64(max(minutes, 1))
	var strips []strip
	y := top
	for _, route := range routes {
		s := strip{route: route, y: map[line.PlaceID]float64{route.From.ID: y}}
		for _, section := range route.Sections {
			next := y + least + perMinute*float64(section.Minutes)
			for _, place := range route.Places {
				if place.Within == section && section.End > section.Start {
					s.y[place.ID] = y + (next-y)*float64(place.Km-section.Start)/float64(section.End-section.Start)
				}
			}
			y, s.y[section.To] = next, next
		}
		strips, y = append(strips, s), y+branchGap
	}
	return strips
}

// span returns the part of the strip that a stretch covers.
func (s strip) span(l *line.Line, stretch line.Stretch) (top, bottom float64, covers bool) {
	var ends []float64
	for _, section := range l.SectionsOf(stretch) {
		if slices.Contains(s.route.Sections, section) {
			ends = append(ends, s.y[section.From], s.y[section.To])
		}
	}
	if ends == nil {
		return 0, 0, false
	}
	return slices.Min(ends), slices.Max(ends), true
}
