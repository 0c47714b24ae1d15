package state

import (
	"iter"
	"slices"

	"mehet/internal/line"
	"mehet/internal/slice"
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

// A Clamp holds undetected points fast. Keyholder has its key.
type Clamp struct {
	Place     line.PlaceID `json:"place"`
	Keyholder string       `json:"keyholder"`
	Second    string       `json:"second"`
	Note      string       `json:"note,omitempty"`
}

// FaultFound is a fault reported, or more said of one.
type FaultFound struct {
	Fault
	Hours float64 `json:"hours,omitempty"`
	Again bool    `json:"again,omitempty"`
}

// Repaired is the end of a fault.
type Repaired struct {
	Fault
	Remark string `json:"remark,omitempty"`
	By     string `json:"by,omitempty"`
}

// Clamped is points clamped by two people.
type Clamped struct{ Clamp }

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

func (f Fault) SameAs(other Fault) bool { return f.Object == other.Object }

func (e *FaultFound) apply(s *State, _ Entry) {
	s.Faults = slice.With(slice.Without(s.Faults, e.SameAs), e.Fault)
}

func (e *Repaired) apply(s *State, _ Entry) {
	s.Faults = slice.Without(s.Faults, e.SameAs)
	s.Clamps = slice.Without(s.Clamps, func(c Clamp) bool { return !s.Failed(line.PointsAt(c.Place)) })
}

func (e *Clamped) apply(s *State, _ Entry) {
	s.Clamps = slice.With(slice.Without(s.Clamps, func(c Clamp) bool { return c.Place == e.Place }), e.Clamp)
}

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

// Undetected reports whether a place's points have failed and are not clamped.
func (s *State) Undetected(place line.PlaceID) bool {
	return s.Failed(line.PointsAt(place)) && !slices.ContainsFunc(s.Clamps, func(c Clamp) bool { return c.Place == place })
}

func (s *State) ShowsBusy(place line.PlaceID, track string) bool {
	return slices.ContainsFunc(s.Faults, func(f Fault) bool { return !f.Proved && f.Object == line.ObjectAt(place, track) })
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
