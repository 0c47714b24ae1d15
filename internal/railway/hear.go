package railway

import (
	"cmp"
	"slices"

	"mehet/internal/dispatch/state"
	"mehet/internal/line"
	"mehet/internal/slice"
)

// Hear does what crews and workers do on the words of an event. Reports change
// nothing here: they are about what has happened already.
func (w *World) Hear(event state.Event) {
	w.hearGrant(event)
	w.hearRoster(event)
	w.hearWork(event)
}

func (w *World) hearGrant(event state.Event) {
	switch e := event.(type) {
	case *state.Permitted:
		for _, passage := range e.Passages {
			if e.Alone { // The signal is cleared on it, and put back without the crew's word.
				if w.Allow(passage.Train, e.Hop, e.Extent, passage.Track); e.Extent == state.ToSignal {
					w.Restrict(passage.Train, OnSection, e.To)
				}
			}
		}
	case *state.Authorised:
		w.Allow(e.Train, e.Hop, e.Extent, e.Track)
		if e.Occupied || e.Holder != "" {
			w.change(e.Train, func(t *Train) { t.Privileged = true })
		}
	case *state.ReadBack:
		if t := w.Train(e.Train); t != nil && t.Recalled == e.To {
			w.Restrict(e.Train, OnSection, e.To)
		}
	case *state.Withdrawn:
		for _, withdrawal := range e.Trains {
			if !withdrawal.Crew {
				w.Restrict(withdrawal.Train, Standing, withdrawal.Hops[0].From)
			}
		}
	case *state.WithdrawalRead:
		w.Restrict(e.Train, Standing, e.Hops[0].From)
	case *state.RescueSent:
		w.sendRescue(e)
	case *state.Recovered:
		w.recover(e)
	}
}

// sendRescue keeps the disabled train where it is, and lets the engine go as far as that.
func (w *World) sendRescue(e *state.RescueSent) {
	casualty := w.Train(e.For)
	if casualty == nil {
		return
	}
	at := casualty.At()
	w.change(e.For, func(t *Train) { t.Way, t.With = t.Way[:1:1], cmp.Or(t.With, e.Train) })
	w.Allow(e.Train, e.Hop, state.ToSignal, "")
	w.change(e.Train, func(t *Train) {
		t.With = e.For
		if i := slices.IndexFunc(t.Way, func(spot Spot) bool { return spot.Phase == OnSection && spot.Section == at.Section }); i >= 0 {
			t.Way = t.Way[: i+1 : i+1]
		}
	})
}

// recover turns trains on the open line towards an end of their section, as far as its signal.
func (w *World) recover(e *state.Recovered) {
	for _, number := range e.Trains {
		w.change(number, func(t *Train) {
			turned := *t
			turned.Direction = w.Line.Route(e.From, e.To).Direction
			spots := w.spotsOf(&turned, e.Hop, state.ToSignal, "")
			if i := slices.IndexFunc(spots, func(spot Spot) bool { return spot.Phase == OnSection && spot.Section == t.At().Section }); i >= 0 {
				if turned.Way = spots[i:]; turned.Direction != t.Direction {
					turned.To = e.To
				}
				*t = turned
			}
		})
	}
}

func (w *World) hearRoster(event state.Event) {
	switch e := event.(type) {
	case *state.Declared:
		w.Remove(e.Train)
		at := Spot{Phase: Standing, Place: w.Line.Place(e.From), Track: e.Track}
		w.Trains = append(slices.Clip(w.Trains), Train{Number: e.Train, Direction: w.Line.Route(e.From, e.To).Direction, To: e.To, Length: e.Length, Way: []Spot{at}})
	case *state.Renumbered:
		if e.As != e.Train {
			w.Remove(e.As)
		}
		w.change(e.Train, func(t *Train) {
			t.Number, t.To, t.Direction = e.As, e.To, w.Line.Route(e.At, e.To).Direction
			if e.Length != 0 {
				t.Length = e.Length
			}
		})
	case *state.Cancelled:
		w.Remove(e.Train)
	case *state.SetOver:
		w.change(e.Train, func(t *Train) {
			t.Way = slices.Clone(t.Way)
			t.Way[0].Track = e.Track
		})
	}
}

func (w *World) hearWork(event state.Event) {
	switch e := event.(type) {
	case *state.Released:
		w.endRelease(e.Release)
		w.Works = append(slices.Clip(w.Works), Work{e.Place, e.Purpose, e.Beyond})
	case *state.Restored:
		w.endRelease(e.Release)
	case *state.Closed:
		if work := (Work{Stretch: e.Stretch}); e.Kind == state.Possession && !slices.Contains(w.Works, work) {
			w.Works = append(slices.Clip(w.Works), work)
		}
	case *state.Reopened:
		w.Works = slice.Without(w.Works, func(work Work) bool { return e.Kind == state.Possession && work == Work{Stretch: e.Stretch} })
	case *state.FaultFound:
		w.Fail(e.Object)
	case *state.Repaired:
		w.Faults = slice.Without(w.Faults, func(object line.Object) bool { return object == e.Object })
		w.markOnSight(func(spot Spot) bool { return spot.OnSight && w.Dark(spot.Section) })
	}
}

func (w *World) endRelease(release state.Release) {
	w.Works = slice.Without(w.Works, func(work Work) bool { return work.Points == release.Place && work.Purpose == release.Purpose })
}

// Fail breaks a piece of equipment.
func (w *World) Fail(object line.Object) {
	if !slices.Contains(w.Faults, object) {
		before := *w
		w.Faults = append(slices.Clip(w.Faults), object)
		w.markOnSight(func(spot Spot) bool { return spot.OnSight || w.Dark(spot.Section) && !before.Dark(spot.Section) })
	}
}

func (w *World) markOnSight(onSight func(Spot) bool) {
	for _, t := range w.Trains {
		w.change(t.Number, func(t *Train) {
			t.Way = slices.Clone(t.Way)
			for i, spot := range t.Way {
				t.Way[i].OnSight = t.entersSection(i) && onSight(spot)
			}
		})
	}
}
