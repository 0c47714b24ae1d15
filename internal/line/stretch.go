package line

import (
	"slices"
	"strings"

	"mehet/internal/base/spelling"
)

// A Stretch is everything between two places, or one place alone. It is
// written A-B, A-B/right or A, the lower kilometre first.
type Stretch struct {
	From, To PlaceID
	Side     Side
}

func (s Stretch) String() string {
	text := string(s.From)
	if s.To != s.From {
		text += "-" + string(s.To)
	}
	if s.Side != WholeLine {
		text += "/" + string(s.Side)
	}
	return text
}

// MarshalText implements encoding.TextMarshaler.
func (s Stretch) MarshalText() ([]byte, error) { return []byte(s.String()), nil }

// UnmarshalText reads what String wrote. FindStretch reads what a person typed.
func (s *Stretch) UnmarshalText(text []byte) error {
	*s = StretchOf(string(text))
	return nil
}

// StretchOf reads what Stretch.String wrote.
func StretchOf(text string) Stretch {
	places, side, _ := strings.Cut(text, "/")
	from, to, two := strings.Cut(places, "-")
	if !two {
		to = from
	}
	return Stretch{From: PlaceID(from), To: PlaceID(to), Side: Side(side)}
}

// Unknown says that a word names nothing on the line.
type Unknown struct {
	// What is the kind of thing sought: place, stretch, side, object or track.
	What          string
	Word, Nearest string
}

func (u *Unknown) Error() string {
	text := "unknown " + u.What + ` "` + u.Word + `"`
	if u.Nearest != "" {
		text += `; did you mean "` + u.Nearest + `"?`
	}
	return text
}

// UnknownPlace describes a word that FindPlace did not find.
func (l *Line) UnknownPlace(word string) *Unknown {
	return &Unknown{What: "place", Word: word, Nearest: string(spelling.Nearest(word, l.PlaceIDs()))}
}

var sideWords = map[string]Side{"right": Right, "jobb": Right, "left": Left, "bal": Left}

// FindStretch reads a typed stretch, whose ends may come in either order.
func (l *Line) FindStretch(text string) (Stretch, *Unknown) {
	places, sideWord, sided := strings.Cut(spelling.Fold(text), "/")
	from, to, unknown := l.findEnds(places)
	if unknown != nil {
		return Stretch{}, unknown
	}
	stretch := Stretch{From: from.ID, To: to.ID}
	route := l.Route(from.ID, to.ID)
	if route != nil {
		stretch = route.Stretch()
	} else if from != to {
		return Stretch{}, &Unknown{What: "stretch", Word: text, Nearest: spelling.Nearest(places, l.StretchNames())}
	}
	if !sided {
		return stretch, nil
	}
	if route == nil || !route.Double() {
		return Stretch{}, &Unknown{What: "stretch", Word: text, Nearest: stretch.String()}
	}
	if stretch.Side = sideWords[sideWord]; stretch.Side == WholeLine {
		nearest := spelling.Nearest(sideWord, []string{"right", "left"})
		return Stretch{}, &Unknown{What: "side", Word: sideWord, Nearest: nearest}
	}
	return stretch, nil
}

// findEnds tries every hyphen, since names may have hyphens of their own.
func (l *Line) findEnds(text string) (from, to *Place, unknown *Unknown) {
	unmatched, _, _ := strings.Cut(text, "-")
	for i := range len(text) {
		if text[i] != '-' {
			continue
		}
		if from = l.FindPlace(text[:i]); from == nil {
			continue
		}
		if to = l.FindPlace(text[i+1:]); to != nil {
			return from, to, nil
		}
		unmatched = text[i+1:]
	}
	if place := l.FindPlace(text); place != nil {
		return place, place, nil
	}
	return nil, nil, l.UnknownPlace(unmatched)
}

// StretchNames returns every section, and each track of the double ones.
func (l *Line) StretchNames() []string {
	var names []string
	for _, section := range l.Sections {
		names = append(names, section.Stretch().String())
		if section.Double {
			right := Stretch{From: section.From, To: section.To, Side: Right}.String()
			left := Stretch{From: section.From, To: section.To, Side: Left}.String()
			names = append(names, right, left)
		}
	}
	return names
}

// SectionsOf returns the sections that a stretch touches. A halt lies in one;
// any other single place has none.
func (l *Line) SectionsOf(s Stretch) []*Section {
	if route := l.Route(s.From, s.To); route != nil {
		return route.Sections
	}
	if place := l.places[s.From]; place != nil && place.Within != nil {
		return []*Section{place.Within}
	}
	return nil
}

// Covers reports whether the section is part of the stretch.
func (l *Line) Covers(s Stretch, section *Section) bool {
	return slices.Contains(l.SectionsOf(s), section)
}

// Encloses reports whether the place lies between the stretch's ends, or is the stretch.
func (l *Line) Encloses(s Stretch, place PlaceID) bool {
	if s.From == s.To {
		return s.From == place
	}
	route := l.Route(s.From, s.To)
	isEnd := place == s.From || place == s.To
	return route != nil && !isEnd && route.Has(place)
}

// Overlap reports whether two stretches share track.
func (l *Line) Overlap(a, b Stretch) bool {
	if !a.Side.Overlaps(b.Side) {
		return false
	}
	shareSection := slices.ContainsFunc(l.SectionsOf(a), func(s *Section) bool { return l.Covers(b, s) })
	return shareSection || l.isPlaceWithin(a, b) || l.isPlaceWithin(b, a)
}

// isPlaceWithin reports whether inner is a single place that outer encloses.
func (l *Line) isPlaceWithin(inner, outer Stretch) bool {
	return inner.From == inner.To && l.Encloses(outer, inner.From)
}

// Touches reports whether a route runs over the stretch, or from or to the
// single place that the stretch is.
func (l *Line) Touches(route *Route, s Stretch) bool {
	if s.From == s.To {
		return route.Has(s.From)
	}
	return slices.ContainsFunc(route.Sections, func(section *Section) bool { return l.Covers(s, section) })
}

// Electrified reports whether a stretch, or the track into a single place, has a catenary.
func (l *Line) Electrified(s Stretch) bool {
	sections := l.SectionsOf(s)
	if place := l.places[s.From]; sections == nil && place != nil {
		sections = place.Sections
	}
	return slices.ContainsFunc(sections, func(section *Section) bool { return section.Electrified })
}
