package timetable

import (
	"cmp"
	"slices"

	"mehet/internal/line"
)

// A Meet is two opposing runs at one unstaffed station at once. First enters first.
type Meet struct {
	First, Second Run
	At            line.PlaceID
}

// Time returns the Unix time at which both runs are there.
func (m Meet) Time() int64 {
	arrive, _, _ := m.Second.at(m.At)
	return arrive
}

// Meets returns the crossings that need a plan. At a staffed station its own
// dispatcher has both trains in hand, and on a double line neither waits.
func Meets(l *line.Line, runs []Run) []Meet {
	var meets []Meet
	eachPair(l, runs, func(a, b Run, opposing bool) {
		if opposing {
			meets = append(meets, meetsBetween(l, a, b)...)
		}
	})
	return meets
}

// MeetsOf returns the meets that one of the runs has with the others, as Meets would.
func MeetsOf(l *line.Line, own Run, runs []Run) (meets []Meet) {
	isEarlier, direction := true, own.Route(l).Direction
	for _, other := range runs {
		overlaps := other.Departs() <= own.Arrives() && own.Departs() <= other.Arrives()
		switch {
		case other.Trip == own.Trip && other.Date == own.Date:
			isEarlier = false
		case !overlaps || other.Route(l).Direction == direction:
		case isEarlier:
			meets = append(meets, meetsBetween(l, other, own)...)
		default:
			meets = append(meets, meetsBetween(l, own, other)...)
		}
	}
	return meets
}

// meetsBetween takes two opposing runs. If they come at the same time, the one named first enters first.
func meetsBetween(l *line.Line, a, b Run) (meets []Meet) {
	shared := sharedSections(l, a, b)
	for _, place := range a.Route(l).Places {
		if !place.Meets || place.Staffed {
			continue
		}
		aIn, aOut, aCalls := a.at(place.ID)
		bIn, bOut, bCalls := b.at(place.ID)
		endsHere := func(s *line.Section) bool { return slices.Contains(place.Sections, s) }
		together := aCalls && bCalls && aIn <= bOut && bIn <= aOut
		if !together || !slices.ContainsFunc(shared, endsHere) {
			continue
		}
		if bIn < aIn {
			meets = append(meets, Meet{First: b, Second: a, At: place.ID})
		} else {
			meets = append(meets, Meet{First: a, Second: b, At: place.ID})
		}
	}
	return meets
}

// A Conflict is two runs that the timetable puts on one track at once, or has
// cross where trains cannot.
type Conflict struct {
	A, B    Run
	Stretch line.Stretch
	// Since is the Unix time at which the second of them comes onto it.
	Since int64
	// Following is set if they run the same way, with no block signals to keep them apart.
	Following bool
}

// Conflicts returns what no dispatcher could work as it is printed.
func Conflicts(l *line.Line, runs []Run) []Conflict {
	var conflicts []Conflict
	EachConflict(l, runs, func(c Conflict) { conflicts = append(conflicts, c) })
	return conflicts
}

// EachConflict visits the conflicts without keeping them.
func EachConflict(l *line.Line, runs []Run, visit func(Conflict)) {
	eachPair(l, runs, func(a, b Run, opposing bool) {
		contested := withoutBlock
		if opposing {
			contested = betweenLoops
		}
		for _, stretch := range contested(l, a, b) {
			aFrom, aUntil := a.holds(stretch)
			bFrom, bUntil := b.holds(stretch)
			if aFrom < bUntil && bFrom < aUntil {
				visit(Conflict{A: a, B: b, Stretch: stretch, Since: max(aFrom, bFrom), Following: !opposing})
			}
		}
	})
}

func (r Run) holds(stretch line.Stretch) (from, until int64) {
	fromIn, fromOut, _ := r.at(stretch.From)
	toIn, toOut, _ := r.at(stretch.To)
	return min(fromOut, toOut), max(fromIn, toIn)
}

// betweenLoops joins the single track that two runs share into the stretches between places where they could cross.
func betweenLoops(l *line.Line, a, b Run) []line.Stretch {
	sections := sharedSections(l, a, b)
	if a.Route(l).Direction == line.Falling {
		slices.Reverse(sections)
	}
	var stretches []line.Stretch
	for _, section := range sections {
		last, start := len(stretches)-1, l.Place(section.From)
		canCross := start.Meets || start.Staffed
		if last >= 0 && stretches[last].To == start.ID && !canCross {
			stretches[last].To = section.To
		} else {
			stretches = append(stretches, line.Stretch{From: section.From, To: section.To})
		}
	}
	return stretches
}

// withoutBlock returns the sections of both runs that take one train at a time.
func withoutBlock(l *line.Line, a, b Run) []line.Stretch {
	var stretches []line.Stretch
	theirs := b.Route(l).Sections
	for _, section := range a.Route(l).Sections {
		if !section.Automatic && slices.Contains(theirs, section) {
			stretches = append(stretches, section.Stretch())
		}
	}
	return stretches
}

func sharedSections(l *line.Line, a, b Run) []*line.Section {
	theirs := b.Route(l).Sections
	return slices.DeleteFunc(slices.Clone(a.Route(l).Sections), func(s *line.Section) bool {
		return s.Double || !slices.Contains(theirs, s)
	})
}

// eachPair visits the runs that are going at the same time, the earlier to leave first.
func eachPair(l *line.Line, runs []Run, visit func(a, b Run, opposing bool)) {
	runs = slices.Clone(runs)
	slices.SortStableFunc(runs, func(a, b Run) int { return cmp.Compare(a.Departs(), b.Departs()) })
	for i, a := range runs {
		for _, b := range runs[i+1:] {
			if b.Departs() > a.Arrives() {
				break
			}
			visit(a, b, a.Route(l).Direction != b.Route(l).Direction)
		}
	}
}
