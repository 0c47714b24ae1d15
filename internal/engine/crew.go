package engine

import (
	"slices"

	"mehet/internal/line"
	"mehet/internal/reason"
)

// What a crew's page records by itself. None of it frees track.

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
	s.change(e.Train, func(t *Train) { t.Unacknowledged = without(t.Unacknowledged, is(e.Number)) })
}

// The limits that a crew reads back, beside ToSignal and Into.
const (
	toCasualty Extent = "casualty"
	staying    Extent = "stay"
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

// crewCheckin never replaces a number: it is the one to ring in an emergency,
// and whoever finds a lost sheet has its link.
func crewCheckin(d *decision) {
	t := d.train()
	if d.PhoneOf(t) != "" {
		d.refuse(because(reason.PhoneInUse, Detail{Train: t.Number, Phone: d.cmd.Text("phone")}))
		return
	}
	d.emit(&CrewSent{t.Number})
	checkin(d)
}

// crewReadback leaves to the dispatcher a read-back that would free track.
func crewReadback(d *decision) {
	t, place, reach := d.train(), d.cmd.Place("to"), Extent(d.cmd.Text("reach"))
	switch limit := t.Limit(); {
	case t.Withdrawing() && (reach != staying || place != t.At):
		d.refuse(because(reason.WithdrawalUnread, Detail{Train: t.Number}))
	case t.Withdrawing():
		d.crewReports(ReadWithdrawal, place)
	case limit == nil:
		d.refuse(because(reason.NothingToRead, Detail{Train: t.Number}))
	case place != limit.To || reach != limit.reach():
		d.refuse(because(reason.ReadbackMismatch, Detail{Train: t.Number, Place: limit.To, Track: limit.Track, Text: string(limit.reach())}))
	case limit.Shortened:
		d.crewReports(ReadShortening, place)
	default:
		d.readUpTo(t, place)
	}
}

func (leg *Leg) reach() Extent {
	if leg.Rescuing {
		return toCasualty
	}
	return leg.Authority
}

// readUpTo takes the end of a run-through as said of the stations before it too.
func (d *decision) readUpTo(t *Train, end line.PlaceID) {
	d.emit(&CrewSent{t.Number})
	for _, leg := range t.Legs {
		if leg.Unread != 0 || leg.To == end {
			d.emit(&ReadBack{Train: t.Number, To: leg.To})
		}
		if leg.To == end {
			return
		}
	}
}

func crewAck(d *decision) {
	t, number := d.train(), d.cmd.Number("order")
	if order, open := find(t.Unacknowledged, func(order int) bool { return float64(order) == number }); open {
		d.emit(&OrderAcknowledged{t.Number, order})
	} else {
		d.refuse(because(reason.NothingOpen, Detail{Text: d.cmd.String()}))
	}
}
