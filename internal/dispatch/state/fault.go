package state

import (
	"iter"
	"slices"

	"mehet/internal/base/slice"
	"mehet/internal/line"
)

// A Fault is something that has failed and is not yet repaired.
type Fault struct {
	Object   line.Object `json:"object"`
	Since    Instant     `json:"since"`
	Note     string      `json:"note,omitempty"`
	Reporter string      `json:"reporter,omitempty"`
	// Desk keeps the fault book that it goes into.
	Desk line.DeskID `json:"desk"`
	// Proved is set while track that shows occupied is known to be clear.
	Proved bool `json:"proved,omitempty"`
}

// FaultFound is a fault reported, or more said of one.
type FaultFound struct {
	Fault
	Hours float64 `json:"hours,omitempty"`
	Again bool    `json:"again,omitempty"`
	// Was is the fault before more was said of it, and WasSets how many sets of points it was about.
	Was     *Fault `json:"was,omitempty"`
	WasSets int    `json:"was_sets,omitempty"`
}

// Repaired is the end of a fault.
type Repaired struct {
	Fault
	Remark string `json:"remark,omitempty"`
	By     string `json:"by,omitempty"`
	// ClampsStay is set in all but the entries of release 1.0.0, where a repair took the clamps with it.
	ClampsStay bool `json:"clamps_stay,omitempty"`
	// Detected are the points that it puts right.
	Detected []FailedPoints `json:"detected,omitempty"`
	// Partly is set if other sets of those points are still failed, so that the fault stays open.
	Partly bool `json:"partly,omitempty"`
}

// Inspected is a track seen to be clear, or the last train on it seen complete.
type Inspected struct {
	Object line.Object `json:"object"`
	Person string      `json:"person,omitempty"`
	// Cleared is set if vehicles had been left on it.
	Cleared bool `json:"cleared,omitempty"`
}

// Operated is a special operation of the interlocking, for the fault book.
type Operated struct {
	Operation string      `json:"operation"`
	Object    line.Object `json:"object"`
	Reason    string      `json:"reason"`
	Proof     string      `json:"proof,omitempty"`
	Desk      line.DeskID `json:"desk"`
}

// SameAs reports whether two faults are of one object.
func (f Fault) SameAs(other Fault) bool { return f.Object == other.Object }

func (e *FaultFound) apply(s *State, entry Entry) {
	s.Faults = slice.With(slice.Without(s.Faults, e.SameAs), e.Fault)
	s.noteFailedPoints(e, entry.At)
	s.followFaults()
}

func (e *FaultFound) undo(s *State, _ *Struck, _ Entry) {
	switch {
	case !e.Again:
		s.Faults = slice.Without(s.Faults, e.SameAs)
	case e.Was != nil:
		s.Faults = slice.Edited(s.Faults, e.SameAs, func(f *Fault) { f.Note, f.Reporter = e.Was.Note, e.Was.Reporter })
		// A report adds its set last, if it adds one.
		if sets := s.FailedSets(e.Object); len(sets) > e.WasSets {
			s.Loose = slice.Without(s.Loose, slice.Is(sets[len(sets)-1]))
		}
	}
	s.followFaults()
}

func (f Fault) things() []Thing { return []Thing{{Kind: "fault", Name: string(f.Object)}} }

func (e *Repaired) apply(s *State, _ Entry) {
	if e.Partly {
		s.Loose = slice.Without(s.Loose, func(set FailedPoints) bool { return slices.Contains(e.Detected, set) })
		return
	}
	s.Faults = slice.Without(s.Faults, e.SameAs)

	s.followFaults()
	if !e.ClampsStay {
		s.Clamps = slice.Keep(s.Clamps, s.IsNeeded)
	}
}

func (e *Repaired) undo(s *State, _ *Struck, _ Entry) {
	s.Faults = slice.With(slice.Without(s.Faults, e.SameAs), e.Fault)
	for _, set := range e.Detected {
		coversPlace := func(other FailedPoints) bool { return other.All && other.Place == set.Place }
		if !set.All || !slices.ContainsFunc(s.Loose, coversPlace) {
			s.Loose = slice.With(s.Loose, set)
		}
	}
	s.followFaults()
}

func (e *Inspected) undo(s *State, _ *Struck, _ Entry) {
	if e.Cleared {
		s.Stabled = slice.With(slice.Without(s.Stabled, slice.Is(e.Object)), e.Object)
	}
	s.Faults = slice.Edited(s.Faults, Fault{Object: e.Object}.SameAs, func(f *Fault) { f.Proved = false })
	isOfTrack := func(use TrackUse) bool { return line.ObjectAt(use.Place, use.Track) == e.Object }
	s.TrackUse = slice.Without(s.TrackUse, isOfTrack)
}

func (e *Inspected) things() []Thing { return []Thing{{Kind: "inspection", Name: string(e.Object)}} }

func (e *Inspected) apply(s *State, entry Entry) {
	s.Stabled = slice.Without(s.Stabled, slice.Is(e.Object))
	s.Faults = slice.Edited(s.Faults, Fault{Object: e.Object}.SameAs, func(f *Fault) { f.Proved = true })
	if located := s.Line.Locate(e.Object); located.Track != nil {
		s.noteUse(located.Place.ID, located.Track.ID, entry.At)
	}
}

func (*Operated) apply(*State, Entry) {}

// Failed reports whether an object has failed, or counts as failed with another.
func (s *State) Failed(object line.Object) bool {
	for failed := range s.Failures() {
		if s.Line.Means(object, failed) {
			return true
		}
	}
	return false
}

// Failures follows each implies rule one step, from the faults that were reported. An object may come twice.
func (s *State) Failures() iter.Seq[line.Object] {
	return func(yield func(line.Object) bool) {
		for i := range s.Faults {
			if !yield(s.Faults[i].Object) {
				return
			}
		}
		for i := range s.Faults {
			for _, implied := range s.Line.Implied(s.Faults[i].Object) {
				if !yield(implied) {
					return
				}
			}
		}
	}
}

// FailedObjects returns all that has failed or counts as failed, each once.
func (s *State) FailedObjects() []line.Object {
	var objects []line.Object
	for object := range s.Failures() {
		if !slices.Contains(objects, object) {
			objects = append(objects, object)
		}
	}
	return objects
}
