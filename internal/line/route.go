package line

import "slices"

// A Route is the way between two places for a train that does not reverse.
type Route struct {
	From, To  *Place
	Direction Direction
	// Places holds both ends and every place and halt between them, in running order.
	Places []*Place
	// Sections holds every section that the route touches, in running order.
	Sections []*Section
	Minutes  int
}

// Route returns the way from one place to another. It is nil between a place
// and itself, and between two branches.
func (l *Line) Route(from, to PlaceID) *Route { return l.routes[[2]PlaceID{from, to}] }

// Leads reports whether a train running in this direction gets from one place to the other.
func (l *Line) Leads(from, to PlaceID, direction Direction) bool {
	route := l.Route(from, to)
	return route != nil && route.Direction == direction
}

// Has reports whether the route starts at, passes or ends at the place.
func (r *Route) Has(id PlaceID) bool {
	return slices.ContainsFunc(r.Places, func(p *Place) bool { return p.ID == id })
}

// Stretch returns the track of the route.
func (r *Route) Stretch() Stretch {
	if r.Direction == Falling {
		return Stretch{From: r.To.ID, To: r.From.ID}
	}
	return Stretch{From: r.From.ID, To: r.To.ID}
}

// Double reports whether any of the route has two tracks.
func (r *Route) Double() bool {
	return slices.ContainsFunc(r.Sections, func(s *Section) bool { return s.Double })
}

// Onward returns the first station or siding beyond a place in this direction,
// keeping to the main line at junctions, or nil at the end of the line.
func (l *Line) Onward(from PlaceID, direction Direction) *Place {
	place := l.places[from]
	for {
		steps := l.steps(place, direction)
		if len(steps) == 0 {
			return nil
		}
		if place = steps[0].to; place.EndsLegs() {
			return place
		}
	}
}

// A step leads from a place or halt to the very next one.
type step struct {
	to      *Place
	section *Section
}

func (l *Line) steps(from *Place, direction Direction) []step {
	sections := from.Sections
	if from.Within != nil {
		sections = []*Section{from.Within}
	}
	var steps []step
	for _, section := range sections {
		chain := slices.Concat([]*Place{l.places[section.From]}, section.Halts, []*Place{l.places[section.To]})
		if direction == Falling {
			slices.Reverse(chain)
		}
		if i := slices.Index(chain, from); i+1 < len(chain) {
			steps = append(steps, step{to: chain[i+1], section: section})
		}
	}
	return steps
}

// findRoutes works out every route once, so that a decision only looks them up.
// The checker has made sure that the sections form a tree.
func (l *Line) findRoutes() {
	l.routes = map[[2]PlaceID]*Route{}
	for _, from := range l.all {
		for _, direction := range []Direction{Rising, Falling} {
			l.extend(&Route{From: from, To: from, Direction: direction, Places: []*Place{from}})
		}
	}
}

func (l *Line) extend(route *Route) {
	for _, next := range l.steps(route.To, route.Direction) {
		longer := *route
		longer.To = next.to
		longer.Places = append(slices.Clip(route.Places), next.to)
		if !slices.Contains(route.Sections, next.section) {
			longer.Sections = append(slices.Clip(route.Sections), next.section)
			longer.Minutes += next.section.Minutes
		}
		l.routes[[2]PlaceID{route.From.ID, next.to.ID}] = &longer
		l.extend(&longer)
	}
}
