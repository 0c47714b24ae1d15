package verify

import (
	"slices"
	"strings"

	"mehet/internal/base/slice"
	"mehet/internal/line"
)

// A district is the track between staffed stations. Those have room for any
// number of trains, so what happens in one district does not reach into the next.
type district struct {
	line     *line.Line
	sections []*line.Section
	places   []*line.Place
	// double is set if any of it has two tracks.
	double bool
}

func districtsOf(l *line.Line) []*district {
	var all []*district
	for _, section := range l.Sections {
		if !slices.ContainsFunc(all, func(d *district) bool { return slices.Contains(d.sections, section) }) {
			d := &district{line: l}
			d.spread(section)
			all = append(all, d)
		}
	}
	return all
}

func (d *district) spread(section *line.Section) {
	if slices.Contains(d.sections, section) {
		return
	}
	d.sections, d.double = append(d.sections, section), d.double || section.Double
	for _, place := range []*line.Place{d.line.Place(section.From), d.line.Place(section.To)} {
		if !slices.Contains(d.places, place) {
			d.places = append(d.places, place)
		}
		for _, next := range place.Sections {
			if !place.Staffed {
				d.spread(next)
			}
		}
	}
}

// stations returns the places that authority leads to.
func (d *district) stations() []*line.Place {
	return slice.Keep(d.places, (*line.Place).EndsLegs)
}

func (d *district) staffed() []*line.Place {
	return slice.Keep(d.places, func(p *line.Place) bool { return p.Staffed })
}

// String names the district by its ends.
func (d *district) String() string {
	var names []string
	for _, place := range slice.Keep(d.places, func(p *line.Place) bool { return p.Staffed || len(p.Sections) == 1 }) {
		names = append(names, place.Name)
	}
	return strings.Join(names, "–")
}

// routes returns each way from one of the district's stations to another.
func (d *district) routes() []*line.Route {
	var routes []*line.Route
	for _, from := range d.stations() {
		for _, to := range d.stations() {
			if route := d.line.Route(from.ID, to.ID); route != nil {
				routes = append(routes, route)
			}
		}
	}
	return routes
}

// wholeLine takes all of a line as one district, for the walks.
func wholeLine(l *line.Line) *district {
	double := slices.ContainsFunc(l.Sections, func(s *line.Section) bool { return s.Double })
	return &district{line: l, sections: l.Sections, places: l.Places, double: double}
}
