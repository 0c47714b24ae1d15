package railway

import (
	"slices"

	"mehet/internal/base/slice"
	"mehet/internal/dispatch/state"
	"mehet/internal/line"
)

// judge returns the harm that an event does with no train moving along its way, or nil.
// The whole entry has been heard by then, so an order may come with the authority that needs it.
func (w *World) judge(event state.Event) *Accident {
	switch e := event.(type) {
	case *state.Authorised:
		if !e.Unasked {
			return w.judgeStart(e.Train, 1)
		}
	case *state.RescueSent:
		return w.judgeStart(e.Train, 1)
	case *state.Recovered:
		return w.judgeStart(e.Trains[0], 0)
	case *state.Permitted:
		for _, passage := range e.Passages {
			if accident := w.judgeStart(passage.Train, 1); accident != nil && e.Alone {
				return accident
			}
		}
	case *state.Cancelled:
		if w.leavesUnsecured(e.Train) {
			return w.accidentAt(Unsecured, e.Train, e.At)
		}
	case *state.SetOver:
		return w.accidentAt(w.setOverHarm(e), e.Train, e.At)
	case *state.Closed:
		return w.judgeClosure(workOf(e.Closure))
	}
	return nil
}

func (w *World) accidentAt(harm Harm, number state.Number, place line.PlaceID) *Accident {
	if harm == "" {
		return nil
	}
	return &Accident{Harm: harm, Train: number, Spot: Spot{Phase: Standing, Place: w.Line.Place(place)}}
}

func (w *World) leavesUnsecured(number state.Number) bool {
	return slices.ContainsFunc(w.Vehicles, func(v Vehicles) bool { return v.LeftBy == number && !v.Secured })
}

// judgeStart checks a train's way from the spot at from, at the moment when the train is told to go.
func (w *World) judgeStart(number state.Number, from int) *Accident {
	switch t := w.Train(number); {
	case t == nil || t.Called != 0: // It is still to be stopped: the authority did not fit its position.
	case w.untold(t, from):
		return &Accident{Harm: Untold, Train: number, Spot: t.At()}
	case w.leavesUnsecured(number) && t.At().Phase == Standing:
		return &Accident{Harm: Unsecured, Train: number, Spot: t.At()}
	}
	return nil
}

func (w *World) setOverHarm(e *state.SetOver) Harm {
	shuntsThere := func(work Work) bool { return work.Kind == Shunting && work.Place == e.At }
	shunting, allowed := slice.Find(w.Works, shuntsThere)
	if !allowed {
		shunting = Work{Place: e.At, Train: e.Train}
	}
	if harm := w.shuntingHarm(&shunting); harm != "" {
		return harm
	}
	length := 0.0
	for i := range w.Trains {
		if at := w.Trains[i].At(); at.Phase == Standing && at.Place.ID == e.At && at.Track == e.Track {
			length += w.Trains[i].Length
		}
	}
	track := w.Line.Place(e.At).Track(e.Track)
	if track != nil && track.Length > 0 && length > float64(track.Length) {
		return Overfull
	}
	return ""
}

// judgeClosure finds a train that is on the open line where people begin to work, even if it has been stopped there.
func (w *World) judgeClosure(work Work) *Accident {
	for i := range w.Trains {
		t := &w.Trains[i]
		if harm := w.harmTo(&work, t, t.At()); harm != "" && t.At().Phase != Standing {
			return &Accident{Harm: harm, Train: t.Number, Spot: t.At()}
		}
	}
	return nil
}
