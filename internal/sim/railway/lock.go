package railway

import (
	"slices"

	"mehet/internal/dispatch/state"
	"mehet/internal/line"
)

// Locked reports whether the trains, once each has gone as far as it may, cannot
// all get to a staffed station or their run's end unless one sets back. It ignores
// the rules: only the trains are in each other's way.
func (w *World) Locked() bool {
	bare := World{Line: w.Line}
	for _, t := range w.Trains {
		t.Way, t.Mark, t.Still = t.reach()[len(t.reach())-1:], 0, false
		if !t.clear() {
			bare.Trains = append(bare.Trains, t)
		}
	}
	return !bare.clears()
}

// clear reports whether a train is, or can at once be, in nobody's way. A rescue may go back the way it came.
func (t *Train) clear() bool {
	at := t.At()
	rescueOnLine := t.With != "" && at.Phase == OnSection
	hasRoom := at.Place.Staffed || len(at.Place.Tracks) == 0
	parked := at.Phase == Standing && (at.Place.ID == t.To || !at.inTheWay())
	return rescueOnLine || hasRoom || parked
}

// clears reports whether there is an order of moves in which all the trains get clear.
func (w World) clears() bool {
	if len(w.Trains) < 2 {
		return true
	}
	for _, t := range w.Trains {
		for _, way := range w.waysOn(&t) {
			next := w
			next.change(t.Number, func(t *Train) { t.Way = way })
			if !next.Run(t.Number, len(way)-1) {
				continue
			}
			if next.Train(t.Number).clear() { // This can only help the others, so no other move need be tried.
				next.Remove(t.Number)
				return next.clears()
			}
			if next.clears() {
				return true
			}
		}
	}
	return false
}

// waysOn returns each way by which a train could make its next step:
// into a track from the signal, or on to the next signal.
func (w *World) waysOn(t *Train) [][]Spot {
	var ways [][]Spot
	at := t.At()
	if at.Phase == OnSection {
		for _, track := range at.Place.Tracks {
			if at.Place.Receives(track, t.Direction) {
				entering, standing := at, at
				entering.Phase, entering.Track, standing.Phase, standing.Track = Entering, track.ID, Standing, track.ID
				ways = append(ways, []Spot{at, entering, standing})
			}
		}
		return ways
	}
	route := w.Line.Route(at.Place.ID, t.To)
	isEnd := func(p *line.Place) bool { return p.EndsLegs() || p.ID == t.To }
	next := route.Places[1+slices.IndexFunc(route.Places[1:], isEnd)]
	for _, wrong := range []bool{false, true} {
		if !wrong || route.Sections[0].Double {
			hop := state.Hop{From: at.Place.ID, To: next.ID, Wrong: wrong}
			ways = append(ways, append([]Spot{at}, w.spotsOf(t, hop, state.ToSignal, "")...))
		}
	}
	return ways
}

// inTheWay reports whether a spot is on a running track of an unstaffed place.
func (spot Spot) inTheWay() bool {
	track := spot.Place.Track(spot.Track)
	running := track == nil || track.Use == line.MainTrack
	return spot.Phase == Standing && !spot.Place.Staffed && running
}
