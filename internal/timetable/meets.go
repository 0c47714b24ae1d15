package timetable

import (
	"slices"

	"mehet/internal/line"
)

// A Meet is two opposing runs at one unstaffed station at once. First enters first.
type Meet struct {
	First, Second Run
	At            line.PlaceID
}

// Meets returns the crossings that need a plan. At a staffed station its own
// dispatcher has both trains in hand, and on a double line neither waits.
func Meets(l *line.Line, runs []Run) []Meet {
	var meets []Meet
	eachOpposing(l, runs, func(a, b Run) {
		for _, place := range a.Route(l).Places {
			aIn, aOut, aCalls := a.at(place.ID)
			bIn, bOut, bCalls := b.at(place.ID)
			single := slices.ContainsFunc(sharedSections(l, a, b), func(s *line.Section) bool { return slices.Contains(place.Sections, s) })
			if !aCalls || !bCalls || !place.Meets || place.Staffed || !single || aIn > bOut || bIn > aOut {
				continue
			}
			if bIn < aIn {
				meets = append(meets, Meet{b, a, place.ID})
			} else {
				meets = append(meets, Meet{a, b, place.ID})
			}
		}
	})
	return meets
}

// A Conflict is two opposing runs that the timetable puts on one track at once,
// or has cross where trains cannot.
type Conflict struct {
	A, B    Run
	Stretch line.Stretch
	// Since is the Unix time at which the second of them comes onto it.
	Since int64
}

// Conflicts returns what no dispatcher could work as it is printed.
func Conflicts(l *line.Line, runs []Run) []Conflict {
	var conflicts []Conflict
	eachOpposing(l, runs, func(a, b Run) {
		for _, stretch := range betweenLoops(l, a, b) {
			aFrom, aUntil := a.holds(stretch)
			bFrom, bUntil := b.holds(stretch)
			if aFrom < bUntil && bFrom < aUntil {
				conflicts = append(conflicts, Conflict{a, b, stretch, max(aFrom, bFrom)})
			}
		}
	})
	return conflicts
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
		if last >= 0 && stretches[last].To == start.ID && !start.Meets && !start.Staffed {
			stretches[last].To = section.To
		} else {
			stretches = append(stretches, line.Stretch{From: section.From, To: section.To})
		}
	}
	return stretches
}

func sharedSections(l *line.Line, a, b Run) []*line.Section {
	theirs := b.Route(l).Sections
	return slices.DeleteFunc(slices.Clone(a.Route(l).Sections), func(s *line.Section) bool { return s.Double || !slices.Contains(theirs, s) })
}

func eachOpposing(l *line.Line, runs []Run, visit func(a, b Run)) {
	for i, a := range runs {
		for _, b := range runs[i+1:] {
			if a.Departs() <= b.Arrives() && b.Departs() <= a.Arrives() && a.Route(l).Direction != b.Route(l).Direction {
				visit(a, b)
			}
		}
	}
}
