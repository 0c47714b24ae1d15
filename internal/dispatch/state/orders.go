package state

import (
	"slices"

	"mehet/internal/base/slice"
	"mehet/internal/line"
)

// A Part is one point of a written order.
type Part struct {
	// Key tells it from every other part for the same train. Up to the first
	// space it is the id or the kind of the rule that asks for it.
	Key     string `json:"key"`
	Formula string `json:"formula"`
	Clause  string `json:"clause,omitempty"`
	Detail
	// Rider and Routine come from the rule, and are not stored.
	Rider, Routine bool `json:"-"`
}

// Delivery is how a written order reached the crew.
type Delivery string

// The ways of delivery.
const (
	ByHand      Delivery = "hand"
	ByDictation Delivery = "dictation"
	ByPhone     Delivery = "phone"
)

// TextOwed is free text added to what a crew is owed.
type TextOwed struct {
	Train Number `json:"train"`
	Text  string `json:"text"`
}

// OrderIssued is a numbered written order, delivered.
type OrderIssued struct {
	Number int          `json:"number"`
	Train  Number       `json:"train"`
	At     line.PlaceID `json:"at"`
	Parts  []Part       `json:"parts"`
	By     Delivery     `json:"by"`
	// Person took it down or signed for it.
	Person string `json:"person,omitempty"`
}

func (e *TextOwed) apply(s *State, _ Entry) {
	s.Change(e.Train, func(t *Train) {
		t.Pending = slice.With(t.Pending, Part{Key: "text", Formula: "order-text", Detail: Detail{Text: e.Text}})
	})
}

func (e *OrderIssued) apply(s *State, _ Entry) {
	s.LastOrder = e.Number
	s.Change(e.Train, func(t *Train) {
		t.Pending, t.Unacknowledged = nil, slice.With(t.Unacknowledged, e.Number)
		for _, part := range e.Parts {
			if !slices.Contains(t.Told, part.Key) {
				t.Told = slice.With(t.Told, part.Key)
			}
			if part.Formula == "shunt-order" {
				t.ShuntOrder = e.Number
			}
		}
	})
	isItsMeet := func(m Meet) bool { return m.Involves(e.Train) }
	s.Meets = slice.Edited(s.Meets, isItsMeet, func(m *Meet) { *m.knownTo(e.Train) = m.Terms })
}

func (e *TextOwed) undo(s *State, _ *Struck, _ Entry) {
	s.Change(e.Train, func(t *Train) {
		if i := slices.IndexFunc(t.Pending, func(p Part) bool { return p.Text == e.Text }); i >= 0 {
			t.Pending = slices.Delete(slices.Clone(t.Pending), i, i+1)
		}
	})
}

func (e *TextOwed) things() []Thing { return ofTrain(e.Train, "order "+e.Text) }
