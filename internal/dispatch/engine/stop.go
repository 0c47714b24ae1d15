package engine

import (
	"slices"

	"mehet/internal/base/slice"
	"mehet/internal/dispatch/guard"
	"mehet/internal/dispatch/reason"
	"mehet/internal/dispatch/state"
	"mehet/internal/line"
)

// stopOrder returns the duty to stop a train or a shunting movement, and whether it is still to be raised.
func (d *decision) stopOrder(party guard.Party) (order state.Duty, due bool) {
	order.Kind = line.StopTrain
	if party.Role == guard.Train {
		t := d.Train(state.Number(party.Name))
		order.Detail = state.Detail{Train: t.Number, Phone: d.PhoneOf(t)}
		mayBeMoving := t.MayMove() || t.Strays() || len(t.Doubt) > 0 || len(d.UnaskedWays(t)) > 0
		return order, mayBeMoving && !d.isBeingStopped(t)
	}
	release, _ := slice.Find(d.Releases, func(r state.Release) bool { return guard.OfRelease(r) == party })
	order.Train = release.Train
	if t := d.Train(release.Train); t != nil {
		order.Phone = d.PhoneOf(t)
	} else {
		order.Place, order.Person = release.Place, release.Person
	}
	ordered := release.Halted && slices.ContainsFunc(d.Raised, func(duty state.Duty) bool {
		return duty.Stops(release)
	})
	return order, party.Role == guard.Shunting && !release.Heard && !ordered
}

// orderToStop raises the duty to ring a train and stop it, if it is moving or free to move.
func (d *decision) orderToStop(t *state.Train) {
	if order, due := d.stopOrder(guard.OfTrain(t.Number)); due {
		d.raise(order)
	}
}

// orderToStopAgain is orderToStop for a train that may have moved since it last took that order.
func (d *decision) orderToStopAgain(t *state.Train) {
	if order, due := d.stopOrder(guard.OfTrain(t.Number)); due || t.Stopped() {
		d.raise(order)
	}
}

// stop is the dispatcher's own order to stop one train.
func stop(d *decision) {
	order, due := d.stopOrder(guard.OfTrain(d.train().Number))
	if !due {
		d.refuse(state.Because(reason.NothingToStop, order.Detail))
		return
	}
	d.raise(order)
}

// isBeingStopped reports whether a train has been ordered to stop since it was last told to go.
func (d *decision) isBeingStopped(t *state.Train) bool {
	orderOnItsWay := t.Halted && d.ToBeStopped(t)
	return t.Stopped() || orderOnItsWay
}
