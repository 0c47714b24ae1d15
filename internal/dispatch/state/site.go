package state

import (
	"cmp"

	"mehet/internal/base/slice"
	"mehet/internal/line"
)

// Staffing is a dispatcher on site at a place that is normally worked from afar.
type Staffing struct {
	Place  line.PlaceID `json:"place"`
	Person string       `json:"person"`
	// Local is set while the interlocking is worked from there.
	Local bool `json:"local,omitempty"`
}

// Staffed is a dispatcher come on site.
type Staffed struct{ Staffing }

// Unstaffed is the end of that duty.
type Unstaffed struct{ Staffing }

// ModeSwitched is the interlocking handed to or back from the dispatcher on site.
type ModeSwitched struct{ Staffing }

// VisibilityChanged is fog come or gone.
type VisibilityChanged struct {
	Poor bool `json:"poor"`
}

// Recorded is a report that is about no train's movement, or a free entry in the register.
type Recorded struct {
	// Kind is empty for a free entry.
	Kind   string       `json:"kind,omitempty"`
	Place  line.PlaceID `json:"place,omitempty"`
	Person string       `json:"person,omitempty"`
	Text   string       `json:"text,omitempty"`
	// Was is the time of the track report before this one.
	Was Instant `json:"was,omitempty"`
}

// TrackPassable is the report that the track may be run over.
const TrackPassable = "track-passable"

func (st Staffing) samePlace(other Staffing) bool { return st.Place == other.Place }

func (e *Staffed) apply(s *State, _ Entry) {
	s.Staffing = slice.With(slice.Without(s.Staffing, e.samePlace), e.Staffing)
}

// Booked implements Noted.
func (e *Staffed) Booked() Note {
	return Note{Key: "staffed", Detail: Detail{Place: e.Place, Person: e.Person}}
}

func (e *Unstaffed) apply(s *State, _ Entry) { s.Staffing = slice.Without(s.Staffing, e.samePlace) }

// Booked implements Noted.
func (e *Unstaffed) Booked() Note {
	return Note{Key: "unstaffed", Detail: Detail{Place: e.Place, Person: e.Person}}
}

func (e *ModeSwitched) apply(s *State, _ Entry) {
	s.Staffing = slice.Edited(s.Staffing, e.samePlace, func(st *Staffing) { st.Local = e.Local })
}

// Booked implements Noted.
func (e *ModeSwitched) Booked() Note {
	return Note{Key: either(e.Local, "local-on", "local-off"), Detail: Detail{Place: e.Place}}
}

func (e *VisibilityChanged) apply(s *State, _ Entry) { s.PoorVisibility = e.Poor }

// Booked implements Noted.
func (e *VisibilityChanged) Booked() Note {
	return Note{Key: either(e.Poor, "visibility-poor", "visibility-good")}
}

func (e *Recorded) apply(s *State, entry Entry) {
	if e.Kind == TrackPassable {
		s.TrackReport = entry.At
	}
}

// Booked implements Noted.
func (e *Recorded) Booked() Note {
	return Note{Key: cmp.Or(e.Kind, "note"), Detail: Detail{Place: e.Place, Person: e.Person, Text: e.Text}}
}

// StaffAt returns the dispatcher on site at a place, if there is one.
func (s *State) StaffAt(place line.PlaceID) (Staffing, bool) {
	return slice.Find(s.Staffing, Staffing{Place: place}.samePlace)
}

func (e *Recorded) undo(s *State, _ *Struck, _ Entry) {
	if e.Kind == TrackPassable {
		s.TrackReport = e.Was
	}
}

func (e *Recorded) things() []Thing {
	if e.Kind == TrackPassable {
		return []Thing{{Kind: e.Kind}}
	}
	return nil
}
