package state

import (
	"slices"

	"mehet/internal/base/slice"
	"mehet/internal/line"
)

// SetOver is a train moved to another track of its station.
type SetOver struct {
	Train  Number       `json:"train"`
	At     line.PlaceID `json:"at"`
	Track  string       `json:"track"`
	Reason string       `json:"reason,omitempty"`
}

// Detached is vehicles left behind by a train.
type Detached struct {
	Train    Number       `json:"train"`
	At       line.PlaceID `json:"at"`
	Track    string       `json:"track,omitempty"`
	Scotches float64      `json:"scotches,omitempty"`
	Text     string       `json:"text,omitempty"`
}

func (e *SetOver) apply(s *State, entry Entry) {
	s.move(e.Train, entry, func(t *Train) { t.Berth.Track, t.Berth.Length, t.Berth.Mark = e.Track, t.Length, 0 })
	s.useTrack(e.At, e.Track, entry.At)
}

func (e *Detached) apply(s *State, _ Entry) {
	if track := s.Line.Place(e.At).Track(e.Track); track != nil && track.Use == line.MainTrack {
		object := line.ObjectAt(e.At, e.Track)
		s.Stabled = slice.With(slice.Without(s.Stabled, slice.Is(object)), object)
	}
	s.Change(e.Train, func(t *Train) { t.Unsecured, t.Facts = true, slice.Without(t.Facts, slice.Is(line.Secured)) })
}

// Booked implements Noted.
func (e *Detached) Booked() Note {
	left := Detail{Train: e.Train, Place: e.At, Track: e.Track, Amount: e.Scotches, Text: e.Text}
	return Note{Key: "detached", Detail: left}
}

// VehiclesOn reports whether vehicles have been left on a main track.
func (s *State) VehiclesOn(place line.PlaceID, track string) bool {
	return len(s.Stabled) > 0 && slices.Contains(s.Stabled, line.ObjectAt(place, track))
}

// things ties the vehicles to their train's arrival, so that the arrival cannot be struck out while they are there.
func (e *Detached) things() []Thing { return ofTrain(e.Train, "arrival "+string(e.At)) }

func (e *Reported) things() []Thing {
	if e.Kind != Arrived || e.Repeated {
		return nil
	}
	return ofTrain(e.Train, "arrival "+string(e.Place))
}
