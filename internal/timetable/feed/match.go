package feed

import (
	"slices"
	"strings"
)

// matchStops gives each stop the place whose name it has.
func (f *fitter) matchStops() *Problem {
	for _, t := range f.src.trains {
		for _, c := range t.calls {
			if c.stop.callCount++; c.stop.callCount > 1 {
				continue
			}
			if c.stop.place = f.places.match(c.stop); c.stop.place != nil {
				f.matched = append(f.matched, c.stop)
			} else if f.src.typed && garbled(c.stop.name, f.src.guessed, f.line) {
				return problem("garbled", "text", c.stop.name).at(t.part, c.order)
			}
		}
	}
	return nil
}

// dropNamesakes takes back the matches of a feed's stops that are somewhere else, and lists the rest for the report.
func (f *fitter) dropNamesakes() {
	if !f.src.typed {
		isBus := func(t *train) bool { return t.road && !f.takesRoad }
		for _, s := range namesakes(f.line, slices.DeleteFunc(slices.Clone(f.src.trains), isBus), f.places) {
			f.doubts = append(f.doubts, note("namesake", "text", s.name, "other", s.id, "place", s.place.Name))
			s.place, f.seen[s] = nil, true
		}
	}
	for _, s := range f.matched {
		if s.place == nil {
			continue
		}
		if names := f.matches[s.place.ID]; !slices.Contains(names, s.name) && len(names) < maxNamed {
			f.matches[s.place.ID] = append(names, strings.Clone(s.name))
		}
	}
}
