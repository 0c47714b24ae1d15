package railway

import (
	"slices"

	"mehet/internal/base/slice"
	"mehet/internal/dispatch/state"
	"mehet/internal/line"
)

var closureKinds = map[state.ClosureKind]WorkKind{
	state.Possession: Possession, state.Isolation: Isolation, state.Works: SlowSpot,
}

func workOf(c state.Closure) Work {
	return Work{Kind: closureKinds[c.Kind], Stretch: c.Stretch, Holder: c.Holder, Speed: c.Speed, Text: c.Text}
}

func kindOf(r state.Release) WorkKind {
	if r.Purpose == state.ForShunting {
		return Shunting
	}
	return Maintenance
}

func (w *World) hearWork(event state.Event) {
	switch e := event.(type) {
	case *state.Released:
		w.endRelease(e.Release)
		w.Works = slice.With(w.Works, Work{
			Kind: kindOf(e.Release), Place: e.Place, Stretch: e.Beyond, Who: e.Who(), Train: e.Train, Holder: e.Holder,
		})
	case *state.Restored:
		w.endRelease(e.Release)
	case *state.Closed:
		work := workOf(e.Closure)
		affectsTrains := work.Kind != SlowSpot || work.Speed > 0
		if affectsTrains && !slices.Contains(w.Works, work) {
			w.Works = slice.With(w.Works, work)
		}
	case *state.Reopened:
		w.Works = slice.Without(w.Works, slice.Is(workOf(e.Closure)))
	case *state.Handed:
		for _, loan := range e.Loans {
			w.lend(loan)
		}
	case *state.TakenBack:
		for _, loan := range e.Loans {
			w.Works = slice.Without(w.Works, func(work Work) bool { return work.Item == loan.Item })
		}
	case *state.EmergencySet:
		w.Held = e.On
	}
}

func (w *World) endRelease(release state.Release) {
	w.Works = slice.Without(w.Works, func(work Work) bool {
		return work.Place == release.Place && work.Kind == kindOf(release) && work.Who == release.Who()
	})
}

func (w *World) lend(loan state.Loan) {
	for _, rule := range w.Line.RulesOf(line.WorkerKeysRule) {
		for _, over := range rule.Over {
			if loan.Train == "" && slices.Contains(rule.Items, loan.Item) {
				w.Works = slice.With(w.Works, Work{Kind: KeysOut, Stretch: over, Item: loan.Item})
			}
		}
	}
}

func (w *World) hearEquipment(event state.Event) {
	switch e := event.(type) {
	case *state.FaultFound:
		w.Fail(e.Object, e.Note)
	case *state.Repaired:
		if e.Partly {
			repaired := func(p Points) bool { return e.Object == line.PointsAt(p.Place) && p.Name == e.Remark }
			w.Points = slice.Without(w.Points, repaired)
			return
		}
		w.Faults = slice.Without(w.Faults, slice.Is(e.Object))
		w.Fouled = slice.Without(w.Fouled, slice.Is(e.Object))
		w.Points = slice.Without(w.Points, func(p Points) bool {
			if p.Name == AllPoints {
				return !w.losesPoints(p.Place)
			}
			return e.Object == line.PointsAt(p.Place)
		})
	case *state.Clamped:
		// A clamp goes on the set that it names. With no name, all the sets of a lost interlocking are clamped.
		clamped := func(p Points) bool {
			if p.Place != e.Place {
				return false
			}
			oneOfAll := e.Note == "" && p.Clamp == 0 && w.losesPoints(p.Place)
			return p.Name == e.Note || oneOfAll
		}
		w.Points = slice.Edited(w.Points, clamped, func(p *Points) { p.Clamp = e.Entry })
	case *state.Unclamped:
		byEntry := func(p Points) bool { return p.Clamp == e.Entry }
		w.Points = slice.Edited(w.Points, byEntry, func(p *Points) { p.Clamp = 0 })
	case *state.Inspected:
		w.Fouled = slice.Without(w.Fouled, slice.Is(e.Object))
		w.Vehicles = slice.Without(w.Vehicles, func(v Vehicles) bool { return v.Track == e.Object })
	}
}

func (w *World) losesPoints(place line.PlaceID) bool {
	return slices.ContainsFunc(w.Faults, func(fault line.Object) bool {
		return slices.Contains(w.Line.Implied(fault), line.PointsAt(place))
	})
}

// Fail breaks a piece of equipment. For points, the name says which set.
func (w *World) Fail(object line.Object, name string) {
	located := w.Line.Locate(object)
	prefix, _, _ := object.Along()
	if !slices.Contains(w.Faults, object) {
		w.Faults = slice.With(w.Faults, object)
		// A section that shows occupied is only a signalling fault, unless a rule of the line has it checked.
		mustBeChecked := prefix == line.Occupied && len(w.Line.RulesOf(line.SeenCompleteRule)) > 0
		if located.Track != nil || mustBeChecked {
			w.Fouled = slice.With(w.Fouled, object)
		}
	}
	loosen := func(place line.PlaceID, name string) {
		if !slices.ContainsFunc(w.Points, func(p Points) bool { return p.Place == place && p.Name == name }) {
			w.Points = slice.With(w.Points, Points{Place: place, Name: name})
		}
	}
	if located.Place != nil && object == line.PointsAt(located.Place.ID) {
		loosen(located.Place.ID, name)
	}
	for _, implied := range w.Line.Implied(object) {
		if place := w.Line.Locate(implied).Place; place != nil && implied == line.PointsAt(place.ID) {
			loosen(place.ID, AllPoints)
		}
	}
}
