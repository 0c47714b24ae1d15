package engine

import (
	"mehet/internal/base/slice"
	"mehet/internal/dispatch/reason"
	"mehet/internal/dispatch/state"
	"mehet/internal/line"
)

// crewCheckin never replaces a phone number. That number is rung in an emergency,
// and anyone who finds a lost crew sheet can use its link.
func crewCheckin(d *decision) {
	t := d.train()
	if d.PhoneOf(t) != "" {
		d.refuse(state.Because(reason.PhoneInUse, state.Detail{Train: t.Number, Phone: d.cmd.Text("phone")}))
		return
	}
	d.emit(&state.CrewSent{Train: t.Number})
	checkin(d)
}

// crewReadback leaves to the dispatcher a read-back that would free track.
func crewReadback(d *decision) {
	t, place, reach := d.train(), d.cmd.Place("to"), state.Extent(d.cmd.Text("reach"))
	switch limit := t.Limit(); {
	case t.Withdrawing() && (reach != state.Staying || place != t.At):
		d.refuse(state.Because(reason.WithdrawalUnread, state.Detail{Train: t.Number}))
	case t.Withdrawing():
		d.crewReports(state.ReadWithdrawal, place)
	case limit == nil:
		d.refuse(state.Because(reason.NothingToRead, state.Detail{Train: t.Number}))
	case place != limit.To || reach != limit.Reach():
		detail := state.Detail{Train: t.Number, Place: limit.To, Track: limit.Track, Word: string(limit.Reach())}
		d.refuse(state.Because(reason.ReadbackMismatch, detail))
	case limit.Shortened:
		d.crewReports(state.ReadShortening, place)
	default:
		d.readUpTo(t, place)
	}
}

// readUpTo takes the read-back of the end of a run-through to cover the stations before it too.
func (d *decision) readUpTo(t *state.Train, end line.PlaceID) {
	d.emit(&state.CrewSent{Train: t.Number})
	for _, leg := range t.Legs {
		if leg.Unread != 0 || leg.To == end {
			d.emit(&state.ReadBack{Train: t.Number, To: leg.To})
		}
		if leg.To == end {
			return
		}
	}
}

func crewAck(d *decision) {
	t, number := d.train(), d.cmd.Number("order")
	isNamed := func(order int) bool { return float64(order) == number }
	if order, open := slice.Find(t.Unacknowledged, isNamed); open {
		d.emit(&state.OrderAcknowledged{Train: t.Number, Number: order})
	} else {
		d.refuse(state.Because(reason.NothingOpen, state.Detail{Text: d.cmd.String()}))
	}
}

func voidLink(d *decision) {
	link := d.LinkOf(d.train().Number, d.train().Day)
	link.Generation++
	d.emit(&state.LinkVoided{Link: link})
}
