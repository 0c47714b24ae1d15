package line

import (
	"slices"
	"strings"

	"mehet/internal/base/spelling"
)

// An Object is something that can fail: P/ID, P/points, P/interlocking, an
// open-line crossing or signal, block:A-B, occupied:A-B, or a means of speaking.
type Object string

// The objects that every line has.
const (
	Recorder  Object = "recorder"
	Telephone Object = "telephone"
	ITLink    Object = "it-link"
)

// The prefixes of objects that lie along a stretch.
const (
	// Block is the equipment that keeps trains apart.
	Block = "block"
	// Occupied is track that shows a train where there should be none.
	Occupied = "occupied"
)

// ObjectAt returns the object with this id at a place.
func ObjectAt(place PlaceID, id string) Object { return Object(string(place) + "/" + id) }

// PointsAt returns the object that stands for all of a place's points.
func PointsAt(place PlaceID) Object { return ObjectAt(place, "points") }

// Along returns the prefix and stretch of a block: or occupied: object.
func (o Object) Along() (prefix string, stretch Stretch, ok bool) {
	prefix, rest, ok := strings.Cut(string(o), ":")
	if !ok {
		return "", Stretch{}, false
	}
	return prefix, StretchOf(rest), true
}

// Located is an object with where and what it is. Fields that do not apply are nil.
type Located struct {
	Object   Object
	Place    *Place
	Section  *Section
	Signal   *Signal
	Crossing *Crossing
	Track    *Track
}

// Objects returns the line's objects; of those along a stretch, one for each section.
func (l *Line) Objects() []Located { return l.objects }

// ObjectNames returns the names of Objects.
func (l *Line) ObjectNames() []string {
	return each(l.objects, func(o Located) string { return string(o.Object) })
}

// Locate returns where an object is. One along several sections has no single location.
func (l *Line) Locate(object Object) Located {
	if i := slices.IndexFunc(l.objects, func(o Located) bool { return o.Object == object }); i >= 0 {
		return l.objects[i]
	}
	return Located{Object: object}
}

// Means reports whether a rule that names pattern applies to the object. Along
// a stretch, any overlap counts.
func (l *Line) Means(pattern, object Object) bool {
	if pattern == object {
		return true
	}
	if !object.isAlong() || !pattern.isAlong() || pattern[0] != object[0] {
		return false
	}
	if means, known := l.meant[[2]Object{pattern, object}]; known {
		return means
	}
	_, stretch, _ := pattern.Along()
	_, other, _ := object.Along()
	return l.Overlap(stretch, other)
}

// Implied returns what counts as failed with an object.
func (l *Line) Implied(failed Object) []Object {
	if objects, known := l.implied[failed]; known {
		return objects
	}
	var objects []Object
	for _, rule := range l.RulesOf(ImpliesRule) {
		if slices.ContainsFunc(rule.While, func(c Condition) bool { return l.Means(Object(c), failed) }) {
			objects = append(objects, rule.Objects...)
		}
	}
	return objects
}

// tabulateFaults works out once what each of the line's objects implies, and which of the rules'
// stretches it lies in. While anything has failed, every decision needs these answers.
func (l *Line) tabulateFaults() {
	implied, meant := map[Object][]Object{}, map[[2]Object]bool{}
	for _, located := range l.objects {
		implied[located.Object] = l.Implied(located.Object)
		for _, rule := range l.Rules {
			for _, condition := range rule.While {
				if pattern := Object(condition); pattern.isAlong() && located.Object.isAlong() {
					meant[[2]Object{pattern, located.Object}] = l.Means(pattern, located.Object)
				}
			}
		}
	}
	l.implied, l.meant = implied, meant
}

func (o Object) isAlong() bool {
	return strings.HasPrefix(string(o), Block+":") || strings.HasPrefix(string(o), Occupied+":")
}

var objectWords = map[string]string{
	"hangrogzito": string(Recorder), "telefon": string(Telephone), "informatika": string(ITLink),
	"terkoz": Block, "foglalt": Occupied, "valtok": "points", "biztber": "interlocking",
}

func inEnglish(word string) string {
	if english, ok := objectWords[word]; ok {
		return english
	}
	return word
}

// FindObject reads a typed object.
func (l *Line) FindObject(text string) (Object, *Unknown) {
	name := inEnglish(spelling.Fold(text))
	prefix, rest, along := strings.Cut(name, ":")
	prefix = inEnglish(prefix)
	isStretchPrefix := prefix == Block || prefix == Occupied
	if along && isStretchPrefix {
		stretch, unknown := l.FindStretch(rest)
		if unknown != nil {
			return "", unknown
		}
		if stretch.From != stretch.To {
			return Object(prefix + ":" + stretch.String()), nil
		}
	}
	if placeWord, id, placed := strings.Cut(name, "/"); placed {
		if place := l.FindPlace(placeWord); place != nil {
			name = string(ObjectAt(place.ID, inEnglish(id)))
			hasID := func(s *Signal) bool { return spelling.Same(s.ID, id) }
			if track := place.Track(id); track != nil && !slices.ContainsFunc(place.Signals, hasID) {
				return ObjectAt(place.ID, track.ID), nil
			}
		}
	}
	for _, located := range l.objects {
		if spelling.Same(string(located.Object), name) {
			return located.Object, nil
		}
	}
	return "", &Unknown{What: "object", Word: text, Nearest: spelling.Nearest(text, l.ObjectNames())}
}

func (l *Line) listObjects() {
	for _, place := range l.all {
		at := func(id string) Object { return ObjectAt(place.ID, id) }
		l.listEquipment(Located{Place: place}, place.Signals, place.Crossings, at)
		if place.Kind == Halt {
			continue
		}
		points := Located{Object: PointsAt(place.ID), Place: place}
		interlocking := Located{Object: at("interlocking"), Place: place}
		l.objects = append(l.objects, points, interlocking)
		for _, track := range place.Tracks {
			l.objects = append(l.objects, Located{Object: at(track.ID), Place: place, Track: track})
		}
	}
	for _, section := range l.Sections {
		byID := func(id string) Object { return Object(id) }
		l.listEquipment(Located{Section: section}, section.Signals, section.Crossings, byID)
		for _, prefix := range []string{Block, Occupied} {
			object := Object(prefix + ":" + section.Stretch().String())
			l.objects = append(l.objects, Located{Object: object, Section: section})
		}
	}
	l.objects = append(l.objects, Located{Object: Recorder}, Located{Object: Telephone}, Located{Object: ITLink})
}

func (l *Line) listEquipment(where Located, signals []*Signal, crossings []*Crossing, name func(id string) Object) {
	for _, signal := range signals {
		if signal.ID != "" {
			l.objects = append(l.objects, Located{
				Object: name(signal.ID), Place: where.Place, Section: where.Section, Signal: signal,
			})
		}
	}
	for _, crossing := range crossings {
		if crossing.ID != "" {
			l.objects = append(l.objects, Located{
				Object: name(crossing.ID), Place: where.Place, Section: where.Section, Crossing: crossing,
			})
		}
	}
}
