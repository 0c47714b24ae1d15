package feed

import (
	"cmp"
	"slices"

	"mehet/internal/line"
)

const (
	// sameSite is how many kilometres apart two stops of one station may be. It also allows for rough positions.
	sameSite = 5
	// maxRivals bounds the stops of one place that have a say in where the line lies.
	maxRivals = 8
	// No train is faster, in km/h.
	topSpeed = 350
)

// A claim is the evidence that a stop is the place whose name it has.
type claim struct {
	*stop
	// exact is set if its name is the place's to the letter, and byID if its id names the place.
	exact, byID bool
	calls       int
	// neighbours counts the other places that have a stop as near to it as the track allows.
	neighbours int
	// proven is set if a train runs from it straight to another place of the line, in a likely time.
	proven bool
	// linked holds the stops that trains reach from it in a likely time, perhaps by way of unknown stops.
	linked []*claim
	// hops is set if a train runs from it to another place of the line, and impossible if one is too fast to be true.
	hops, impossible bool
}

// A hearing tells the line's own stops from those that only share a name with one of its places.
// A line file has no coordinates, so the line is taken to lie where most of its names lie together.
type hearing struct {
	line    *line.Line
	claims  []*claim
	byStop  map[*stop]*claim
	rivals  map[*line.Place][]*claim
	lengths map[*line.Route]routeLength
}

// namesakes returns the matched stops that are somewhere else.
func namesakes(l *line.Line, trains []*train, places placeIndex) []*stop {
	h := &hearing{
		line: l, byStop: map[*stop]*claim{}, rivals: map[*line.Place][]*claim{},
		lengths: map[*line.Route]routeLength{},
	}
	for _, t := range trains {
		h.follow(t, places)
	}
	busiest := slices.Clone(h.claims)
	slices.SortStableFunc(busiest, func(a, b *claim) int { return b.calls - a.calls })
	for _, c := range busiest {
		if len(h.rivals[c.place]) < maxRivals {
			h.rivals[c.place] = append(h.rivals[c.place], c)
		}
	}
	anchor := h.anchor()
	var elsewhere []*stop
	for _, c := range h.claims {
		if !c.byID && h.isElsewhere(c, anchor) {
			elsewhere = append(elsewhere, c.stop)
		}
	}
	return elsewhere
}

// follow gathers what one train shows about the stops that it calls at.
func (h *hearing) follow(t *train, places placeIndex) {
	var previous *claim
	left, away := noTime, false
	for _, c := range t.calls {
		if !onLine(c) {
			away = true
			continue
		}
		here := h.byStop[c.stop]
		if here == nil {
			here = &claim{stop: c.stop, exact: c.stop.name == c.stop.place.Name}
			here.byID = c.stop.id != c.stop.name && places.find(c.stop.id) != nil
			h.byStop[c.stop], h.claims = here, append(h.claims, here)
		}
		here.calls++
		if c.arrive == noTime || t.flaw != nil {
			continue
		}
		if previous != nil {
			h.hop(previous, here, c.arrive-left, away)
		}
		previous, left, away = here, c.depart, false
	}
}

func (h *hearing) hop(from, to *claim, seconds int, away bool) {
	route := h.line.Route(from.place.ID, to.place.ID)
	if route == nil {
		return
	}
	length := h.length(route)
	// Times are rounded to minutes, so the run may have had one more.
	atMost := float64(seconds + minute)
	tooFast, tooSlow := 3*atMost < length.minutes*minute, seconds > longestRun(route)
	impossible := length.km > topSpeed*atMost/hour
	likely := !tooFast && !tooSlow && !impossible
	for _, ends := range [][2]*claim{{from, to}, {to, from}} {
		c, other := ends[0], ends[1]
		c.hops, c.impossible = true, c.impossible || impossible
		c.proven = c.proven || (likely && !away)
		if likely && len(c.linked) < maxRivals && !slices.Contains(c.linked, other) {
			c.linked = append(c.linked, other)
		}
	}
}

func (h *hearing) length(route *line.Route) routeLength {
	length, known := h.lengths[route]
	if !known {
		length = lengthAlong(h.line, route)
		h.lengths[route] = length
	}
	return length
}

// near reports whether two stops are no further apart than the track between their places allows.
func (h *hearing) near(a, b *claim) bool {
	apart := distance(a.stop, b.stop)
	if apart <= sameSite || a.place == b.place {
		return apart <= sameSite
	}
	if route := h.line.Route(a.place.ID, b.place.ID); route != nil {
		return apart <= sameSite+1.2*h.length(route).km
	}
	wholeLine := 0.0 // They are on two branches.
	for _, section := range h.line.Sections {
		wholeLine += float64(section.End-section.Start) / 1000
	}
	return apart <= sameSite+wholeLine
}

// anchor returns the stop with a position that is most surely on the line, or nil if no two such stops agree.
func (h *hearing) anchor() *claim {
	var best *claim
	for _, c := range h.claims {
		if !c.hasPosition() || !slices.Contains(h.rivals[c.place], c) {
			continue
		}
		isNear := func(other *claim) bool { return other.hasPosition() && h.near(c, other) }
		for place, rivals := range h.rivals {
			if place != c.place && slices.ContainsFunc(rivals, isNear) {
				c.neighbours++
			}
		}
		if c.neighbours > 0 && (best == nil || compareClaims(c, best) > 0) {
			best = c
		}
	}
	return best
}

func compareClaims(a, b *claim) int {
	return cmp.Or(compareBools(a.byID, b.byID), a.neighbours-b.neighbours, compareBools(a.proven, b.proven),
		compareBools(a.exact, b.exact), a.calls-b.calls)
}

func compareBools(a, b bool) int {
	switch {
	case a == b:
		return 0
	case a:
		return 1
	}
	return -1
}

func (h *hearing) isElsewhere(c, anchor *claim) bool {
	rivals := h.rivals[c.place]
	if anchor == nil || !c.hasPosition() {
		provenRival := slices.ContainsFunc(rivals, func(rival *claim) bool { return rival.proven })
		besideProven := slices.ContainsFunc(c.linked, func(other *claim) bool { return other.proven })
		doubted := c.hops && !c.proven && !besideProven
		onlyImpossible := c.impossible && len(c.linked) == 0
		return (doubted && provenRival) || onlyImpossible
	}
	isOnLine := func(other *claim) bool { return other.hasPosition() && h.near(other, anchor) }
	outranks := func(rival *claim) bool {
		fitsBetter := !isOnLine(c) || rival.neighbours > c.neighbours
		return isOnLine(rival) && !h.near(rival, c) && fitsBetter
	}
	if slices.ContainsFunc(rivals, outranks) {
		return true
	}
	// A stop that trains reach from the line in the usual time is on it, and its position is a mistake.
	return !isOnLine(c) && !slices.ContainsFunc(c.linked, isOnLine)
}
