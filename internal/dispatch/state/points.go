package state

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"mehet/internal/base/slice"
	"mehet/internal/base/spelling"
	"mehet/internal/line"
)

// FailedPoints is one set of points that is not known to lie right.
type FailedPoints struct {
	Place line.PlaceID
	// Note is what the report said of it. All stands for every set of a place whose interlocking is lost.
	Note string `json:",omitempty"`
	All  bool   `json:",omitempty"`
	// Since is when it was reported, if it was by itself.
	Since Instant `json:",omitempty"`
	// Clamp is the Entry of the clamp that holds it, or 0.
	Clamp int64 `json:",omitempty"`
}

// A Clamp holds undetected points fast. Keyholder has its key. It stays on until it is reported removed.
type Clamp struct {
	Place     line.PlaceID `json:"place"`
	Keyholder string       `json:"keyholder"`
	Second    string       `json:"second"`
	Note      string       `json:"note,omitempty"`
	// Entry put it on.
	Entry int64 `json:"entry,omitempty"`
}

// Clamped is one set of points clamped by two people.
type Clamped struct{ Clamp }

// Unclamped is a clamp taken off, and its key given back.
type Unclamped struct {
	Clamp
	By string `json:"by"`
}

var firstNumber = regexp.MustCompile(`\d+`)

// setNamed returns the number of the points that a note is about, or "".
func setNamed(note string) string { return strings.TrimLeft(firstNumber.FindString(note), "0") }

// SameSet reports whether two notes are about one set of points: they have the same number, or else the same words.
func SameSet(a, b string) bool {
	return setNamed(a) == setNamed(b) && (setNamed(a) != "" || spelling.Same(a, b))
}

// IsClamped reports whether a clamp holds the set.
func (s *State) IsClamped(set FailedPoints) bool {
	return set.Clamp != 0 && slices.ContainsFunc(s.Clamps, func(c Clamp) bool { return c.Entry == set.Clamp })
}

// IsNeeded reports whether a clamp holds points that are still undetected.
func (s *State) IsNeeded(clamp Clamp) bool {
	return slices.ContainsFunc(s.Loose, func(set FailedPoints) bool { return set.Clamp == clamp.Entry })
}

// Undetected reports whether any of a place's points have failed and are not clamped.
func (s *State) Undetected(place line.PlaceID) bool {
	return slices.ContainsFunc(s.Loose, func(set FailedPoints) bool { return set.Place == place && !s.IsClamped(set) })
}

// FailedSets returns the sets that have been reported of a place's points, or nil for any other object.
func (s *State) FailedSets(object line.Object) []FailedPoints {
	return slice.Keep(s.Loose, func(set FailedPoints) bool { return !set.All && set.Place == pointsOf(object) })
}

// pointsOf returns the place whose points an object is, or "".
func pointsOf(object line.Object) line.PlaceID {
	if place, is := strings.CutSuffix(string(object), "/points"); is {
		return line.PlaceID(place)
	}
	return ""
}

// noteFailedPoints notes the set that a report of failed points is about. Unless it is
// known to be one that has been reported before, it needs a clamp of its own.
func (s *State) noteFailedPoints(e *FaultFound, at Instant) {
	place := pointsOf(e.Object)
	onlyRepairTime := e.Again && e.Note == "" && e.Hours > 0
	if place == "" || onlyRepairTime {
		return
	}
	for i, set := range s.Loose {
		if set.Place != place || set.All {
			continue
		}
		// More may be said of a set that has not been named, until somebody has clamped it.
		unnamed := (set.Note == "" || e.Note == "") && !s.IsClamped(set)
		namedAlike := e.Note != "" && SameSet(set.Note, e.Note)
		if unnamed || namedAlike {
			s.Loose = slices.Clone(s.Loose)
			s.Loose[i].Note = cmp.Or(set.Note, e.Note)
			return
		}
	}
	s.Loose = slice.With(s.Loose, FailedPoints{Place: place, Note: e.Note, Since: at})
}

// followFaults brings the loose points into line with the faults that are open.
func (s *State) followFaults() {
	var lost []line.PlaceID
	for _, fault := range s.Faults {
		for _, implied := range s.Line.Implied(fault.Object) {
			lost = append(lost, pointsOf(implied))
		}
	}
	s.Loose = slice.Without(s.Loose, func(set FailedPoints) bool {
		if set.All {
			return !slices.Contains(lost, set.Place)
		}
		return !slices.ContainsFunc(s.Faults, Fault{Object: line.PointsAt(set.Place)}.SameAs)
	})
	for _, place := range lost {
		coversPlace := func(set FailedPoints) bool { return set.All && set.Place == place }
		if place != "" && !slices.ContainsFunc(s.Loose, coversPlace) {
			s.Loose = slice.With(s.Loose, FailedPoints{Place: place, All: true})
		}
	}
	for _, fault := range s.Faults {
		place := pointsOf(fault.Object)
		reportedThere := func(set FailedPoints) bool { return !set.All && set.Place == place }
		if place != "" && !slices.ContainsFunc(s.Loose, reportedThere) {
			s.Loose = slice.With(s.Loose, FailedPoints{Place: place, Note: fault.Note})
		}
	}
}

// setFor returns the position in Loose of the set that a clamp with this note goes on, or -1: the one that it names,
// or else all of a place's at once, or else the first without a clamp, unless that has another number.
func (s *State) setFor(place line.PlaceID, note string) int {
	for _, fits := range []func(FailedPoints) bool{
		func(set FailedPoints) bool { return note != "" && SameSet(set.Note, note) },
		func(set FailedPoints) bool { return set.All && !s.IsClamped(set) },
		func(set FailedPoints) bool {
			return !s.IsClamped(set) && (setNamed(set.Note) == "" || setNamed(note) == "")
		},
	} {
		fitsHere := func(set FailedPoints) bool { return set.Place == place && fits(set) }
		if i := slices.IndexFunc(s.Loose, fitsHere); i >= 0 {
			return i
		}
	}
	return -1
}

func (e *Clamped) apply(s *State, entry Entry) {
	clamp := e.Clamp
	clamp.Entry = max(entry.Number, 1) // A command that is only tried has no number.
	if e.Entry == 0 {                  // In release 1.0.0 a place had one clamp, which held all its points.
		s.Clamps = slice.Without(s.Clamps, func(c Clamp) bool { return c.Place == e.Place })
	}
	i := s.setFor(e.Place, e.Note)
	holdsAll := e.Entry == 0 || i >= 0 && s.Loose[i].All
	s.Loose = slices.Clone(s.Loose)
	for j, set := range s.Loose {
		isLooseHere := set.Place == e.Place && !s.IsClamped(set)
		if j == i || holdsAll && isLooseHere {
			s.Loose[j].Clamp = clamp.Entry
		}
	}
	s.Clamps = slice.With(s.Clamps, clamp)
}

// Booked implements Noted.
func (e *Clamped) Booked() Note {
	clamp := Detail{Place: e.Place, Person: e.Keyholder, Text: e.Note}
	return Note{Key: "clamped", Detail: clamp, More: []string{"second", e.Second}}
}

func (e *Clamped) undo(s *State, strike *Struck, _ Entry) {
	s.Clamps = slice.Without(s.Clamps, func(c Clamp) bool { return c.Entry == strike.Entry })
}

func (e *Unclamped) apply(s *State, _ Entry) { s.Clamps = slice.Without(s.Clamps, slice.Is(e.Clamp)) }

// Booked implements Noted.
func (e *Unclamped) Booked() Note {
	return Note{Key: "unclamped", Detail: Detail{Place: e.Place, Person: e.By, Text: e.Note}}
}

func (e *Unclamped) undo(s *State, _ *Struck, _ Entry) { s.Clamps = slice.With(s.Clamps, e.Clamp) }

func (c Clamp) things() []Thing {
	return []Thing{{Kind: "clamp", Name: strconv.FormatInt(c.Entry, 10)}}
}
