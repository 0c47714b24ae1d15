package state

import (
	"encoding/json"

	"mehet/internal/line"
)

// LineAdopted puts a line file in force. The journal keeps the file's whole
// text, so that every day opens with the layout that it had.
type LineAdopted struct {
	Line   *line.Line
	Reason string
}

type lineAdoptedJSON struct {
	Source string `json:"source"`
	Reason string `json:"reason,omitempty"`
}

// MarshalJSON implements json.Marshaler.
func (e *LineAdopted) MarshalJSON() ([]byte, error) {
	return json.Marshal(lineAdoptedJSON{Source: e.Line.Source, Reason: e.Reason})
}

// UnmarshalJSON implements json.Unmarshaler.
func (e *LineAdopted) UnmarshalJSON(data []byte) error {
	var stored lineAdoptedJSON
	err := json.Unmarshal(data, &stored)
	if err == nil {
		e.Reason = stored.Reason
		e.Line, err = line.Build("the line file in the journal", stored.Source)
	}
	return err
}

func (e *LineAdopted) apply(s *State, entry Entry) {
	for _, t := range s.Trains {
		if s.IsDoneWith(t) {
			s.Remove(t.Number)
		} else {
			// Earlier steps may name places that are gone.
			s.Change(t.Number, func(t *Train) { t.Trail, t.Former = nil, nil })
		}
	}
	s.Line, s.LineEntry = e.Line, entry.Number
	s.followFaults()
}

// Begin returns the state of a line on which nothing has happened.
func Begin(l *line.Line) *State { return &State{Line: l} }
