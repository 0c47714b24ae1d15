package state

import (
	"slices"

	"mehet/internal/base/slice"
)

// CrewSent opens an entry whose other events came from a crew's page.
type CrewSent struct {
	Train Number `json:"train"`
}

// OrderAcknowledged is a crew's word that it has read a delivered order.
type OrderAcknowledged struct {
	Train  Number `json:"train"`
	Number int    `json:"number"`
}

func (*CrewSent) apply(*State, Entry) {}

func (e *OrderAcknowledged) apply(s *State, _ Entry) {
	s.Change(e.Train, func(t *Train) { t.Unacknowledged = slice.Without(t.Unacknowledged, slice.Is(e.Number)) })
}

// The limits that a crew reads back, beside ToSignal and Into.
const (
	toCasualty Extent = "casualty"
	Staying    Extent = "stay"
)

// Limit returns the leg at whose end the authority that the crew holds stops, or
// nil. A permission is between desks, and counts for nothing here.
func (t *Train) Limit() *Leg {
	var limit *Leg
	for i := range t.Legs {
		leg := &t.Legs[i]
		if !leg.Valid() {
			break
		}
		if !leg.Alone {
			limit = leg
		}
		if leg.Authority == ToSignal {
			break
		}
	}
	return limit
}

// Withdrawing reports whether the crew has a withdrawal to read back.
func (t *Train) Withdrawing() bool {
	return slices.ContainsFunc(t.Legs, func(leg Leg) bool { return leg.Withdrawn })
}

// Reach returns how far the crew may go on the leg, as it reads that back.
func (leg *Leg) Reach() Extent {
	if leg.Rescuing {
		return toCasualty
	}
	return leg.Authority
}
