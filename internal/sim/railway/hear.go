package railway

import (
	"cmp"
	"slices"

	"mehet/internal/base/slice"
	"mehet/internal/dispatch/state"
	"mehet/internal/line"
)

// Hear makes crews and workers act on an entry, and applies what it says about the equipment.
// Reports of trains change nothing here: they are about what has happened already.
// It returns the harm that the entry does at once, or nil.
func (w *World) Hear(events ...state.Event) (accident *Accident) {
	for _, event := range events {
		w.hearGrant(event)
		w.hearStop(event)
		w.hearWarning(event)
		w.hearRoster(event)
		w.hearWork(event)
		w.hearEquipment(event)
	}
	for _, event := range events {
		accident = cmp.Or(accident, w.judge(event))
	}
	return accident
}

// HearUntrue is Hear for an entry that tells of something which has not happened.
// Only the desk's answer has any effect.
func (w *World) HearUntrue(events ...state.Event) {
	for _, event := range events {
		w.hearStop(event)
	}
}

func (w *World) hearGrant(event state.Event) {
	switch e := event.(type) {
	case *state.Permitted:
		for _, passage := range e.Passages {
			if e.Alone { // The train goes on the signal alone, which can be put back without telling the crew.
				w.Allow(passage.Train, e.Hop, e.Extent, passage.Track)
				if e.Extent == state.ToSignal {
					w.Restrict(passage.Train, OnSection, e.To)
				}
				w.change(passage.Train, func(t *Train) { t.OnSignals = e.From })
			}
			w.letIn(passage.Train, e.Holder, e.Hop)
		}
	case *state.Authorised:
		w.Allow(e.Train, e.Hop, e.Extent, e.Track)
		w.letIn(e.Train, e.Holder, e.Hop)
		if t := w.Train(e.Train); t != nil && t.OnSignals == e.From {
			w.change(e.Train, func(t *Train) { t.OnSignals = "" })
		}
		if e.Occupied {
			w.change(e.Train, func(t *Train) { t.Warned = true })
		}
	case *state.ReadBack:
		if t := w.Train(e.Train); t != nil && t.Recalled == e.To {
			w.Restrict(e.Train, OnSection, e.To)
		}
	case *state.Withdrawn:
		for _, withdrawal := range e.Trains {
			last := withdrawal.Hops[len(withdrawal.Hops)-1]
			if !withdrawal.Crew {
				w.Restrict(withdrawal.Train, Standing, withdrawal.Hops[0].From)
			} else if t := w.Train(withdrawal.Train); t != nil && t.OnSignals == last.From {
				w.Restrict(withdrawal.Train, Standing, t.OnSignals)
			}
		}
	case *state.WithdrawalRead:
		w.Restrict(e.Train, Standing, e.Hops[0].From)
	case *state.RescueSent:
		w.sendRescue(e)
	case *state.Recovered:
		w.moves++
		for _, number := range e.Trains {
			w.change(number, func(t *Train) {
				w.turn(t, e.Hop)
				t.OnSight, t.Awaits, t.Coupling = e.OnSight, false, w.moves
				casualty := w.Train(t.With)
				calledBackAlone := len(e.Trains) == 1 && casualty != nil && casualty.Awaits
				if calledBackAlone {
					t.With = ""
				}
			})
		}
	}
}

func (w *World) letIn(number state.Number, holder string, hop state.Hop) {
	if holder != "" {
		w.change(number, func(t *Train) { t.Holder, t.LetInAt = holder, hop.From })
	}
}

// hearStop follows an order to stop, from when the desk decides on it until the crew has it.
func (w *World) hearStop(event state.Event) {
	switch e := event.(type) {
	case *state.DutyRaised:
		if e.Kind == line.StopTrain {
			w.change(e.Train, func(t *Train) { t.Called = e.ID })
			w.tellShunting(e.Duty, func(work *Work) { work.Called = e.ID })
		}
	case *state.DutyDone:
		if e.Kind == line.StopTrain {
			w.change(e.Train, func(t *Train) { t.Called, t.Still = 0, true })
			w.tellShunting(e.Duty, func(work *Work) { work.Stopped = true })
		}
	case *state.Struck:
		for _, undone := range e.Undone {
			w.hearUndone(undone)
		}
	case *state.Voided: // The station clears its signal for none of them.
		for _, number := range e.Trains {
			w.Restrict(number, Standing, e.From)
		}
	}
}

// hearUndone takes back an event whose entry has been struck out.
func (w *World) hearUndone(event state.Event) {
	switch e := event.(type) {
	case *state.DutyRaised:
		if e.Kind == line.StopTrain { // An order that is struck out before it is heard is never given.
			trainCalled := func(t Train) bool { return t.Called == e.ID }
			workCalled := func(work Work) bool { return work.Called == e.ID }
			w.Trains = slice.Edited(w.Trains, trainCalled, func(t *Train) { t.Called = 0 })
			w.Works = slice.Edited(w.Works, workCalled, func(work *Work) { work.Called = 0 })
		}
	case *state.DutyDone:
		if e.Kind == line.StopTrain { // The order must be given again.
			w.hearStop(&state.DutyRaised{Duty: e.Duty})
		}
	case *state.Reported:
		if e.Kind == state.BrokeDown { // Any rescue that the report led to is called off.
			awaitsRescue := func(t Train) bool { return t.Number == e.Train && t.Awaits }
			w.Trains = slice.Edited(w.Trains, awaitsRescue, func(t *Train) { t.With, t.Awaits = "", false })
		}
	}
}

func (w *World) tellShunting(order state.Duty, edit func(*Work)) {
	w.Works = slice.Edited(w.Works, func(work Work) bool {
		// Shunting without a train is identified by its place.
		same := work.Train == order.Train && (order.Train != "" || work.Place == order.Place)
		return work.Kind == Shunting && same
	}, edit)
}

func (w *World) hearWarning(event state.Event) {
	tell := func(number state.Number, detail state.Detail) {
		warning := Warning{Object: detail.Object}
		if detail.Object == "" {
			warning.Stretch, warning.Speed = detail.Stretch, detail.Speed
		}
		if warning.Object != "" || warning.Speed > 0 {
			w.change(number, func(t *Train) { t.Told = slice.With(t.Told, warning) })
		}
	}
	if e, is := event.(*state.OrderIssued); is {
		for _, part := range e.Parts {
			tell(e.Train, part.Detail)
		}
	}
}

// sendRescue keeps the disabled train where it is, and lets the engine go as far as that.
func (w *World) sendRescue(e *state.RescueSent) {
	casualty := w.Train(e.For)
	if casualty == nil {
		return
	}
	at := casualty.At()
	w.change(e.For, func(t *Train) { t.Still, t.Awaits, t.With = true, true, cmp.Or(t.With, e.Train) })
	w.Allow(e.Train, e.Hop, state.ToSignal, "")
	w.letIn(e.Train, e.Holder, e.Hop)
	w.change(e.Train, func(t *Train) {
		t.With = e.For
		atCasualty := func(spot Spot) bool { return spot.Phase == OnSection && spot.Section == at.Section }
		if i := slices.IndexFunc(t.Way, atCasualty); i >= 0 {
			t.Way = t.Way[: i+1 : i+1]
		}
	})
}

func (w *World) hearRoster(event state.Event) {
	switch e := event.(type) {
	case *state.Declared:
		w.Remove(e.Train)
		w.Trains = slice.With(w.Trains, Train{
			Number: e.Train, Direction: w.Line.Route(e.From, e.To).Direction, To: e.To,
			Length: e.Length, Electric: e.Is("electric"),
			Way: []Spot{{Phase: Standing, Place: w.Line.Place(e.From), Track: e.Track}},
		})
	case *state.Renumbered:
		if e.As != e.Train {
			w.Remove(e.As)
		}
		w.change(e.Train, func(t *Train) {
			t.Number, t.To, t.Direction = e.As, e.To, w.Line.Route(e.At, e.To).Direction
			t.Length, t.Way = cmp.Or(e.Length, t.Length), t.Way[:1]
		})
	case *state.Cancelled:
		w.Remove(e.Train)
	case *state.SetOver:
		w.change(e.Train, func(t *Train) {
			t.Way, t.Mark = slices.Clone(t.Way), 0
			t.Way[0].Track = e.Track
		})
	case *state.Detached:
		if w.Line.Place(e.At).Track(e.Track) != nil {
			w.Vehicles = slice.With(w.Vehicles, Vehicles{Track: line.ObjectAt(e.At, e.Track), LeftBy: e.Train})
		}
	case *state.Confirmed:
		secures := func(v Vehicles) bool { return e.Fact == line.Secured && v.LeftBy == e.Train }
		w.Vehicles = slice.Edited(w.Vehicles, secures, func(v *Vehicles) { v.Secured = true })
	}
}
