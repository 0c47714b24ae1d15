package engine

import (
	"slices"

	"mehet/internal/base/slice"
	"mehet/internal/dispatch/reason"
	"mehet/internal/dispatch/state"
	"mehet/internal/line"
)

// shunter returns the command's train if it stands where it may shunt just now.
func (d *decision) shunter() (*state.Train, *line.Place) {
	t := d.train()
	place := d.Line.Place(t.At)
	release, allowed := d.ReleaseAt(t.At, state.ForShunting)
	// Where shunting takes a written order, only the crew that has it may shunt.
	needsOrder := d.Rule(line.ShuntOrderRule, state.Situation{Train: t, Place: t.At}) != nil
	isForAnother := release.Train != t.Number && (release.Train != "" || needsOrder)
	lacksRelease := !place.Staffed && (!allowed || isForAnother)
	freeToStart := t.MayMove() && t.Current() == nil
	switch {
	case t.Status != state.Standing || freeToStart:
		d.refuse(state.Because(reason.UnderWay, state.Detail{Train: t.Number}))
	case release.Halted, lacksRelease:
		d.refuse(state.Because(reason.ShuntFirst, state.Detail{Train: t.Number, Place: t.At}))
	}
	d.refuse(d.mayShunt(t, place)...)
	return t, place
}

// mayStable holds vehicles that are to be left on a track against the place's rules.
func mayStable(s *state.State, t *state.Train, place *line.Place, id string) []state.Finding {
	detail := state.Detail{Train: t.Number, Place: place.ID, Track: id}
	listed := false
	for _, rule := range s.Rules(line.StablingRule, state.Situation{Train: t, Place: place.ID}) {
		listed = listed || slices.Contains(rule.Tracks, id)
		forbidsAll := len(rule.Tracks)+len(rule.Only) == 0
		allowsTrack := slice.AnyOrNone(rule.Tracks, slice.Is(id))
		allowsKind := slice.AnyOrNone(rule.Only, slice.Is(t.Kind))
		if forbidsAll || !allowsTrack || !allowsKind {
			return state.Only(state.Under(rule, reason.NoStabling, detail))
		}
	}
	if track := place.Track(id); track != nil && track.Use != line.SidingTrack && !listed {
		return state.Only(state.Because(reason.NoStabling, detail))
	}
	return nil
}

func setOver(d *decision) {
	t, place := d.shunter()
	id, ok := d.trackAt(place, d.cmd.Text("track"))
	if !ok || !d.settled(t) {
		return
	}
	detail := state.Detail{Train: t.Number, Place: place.ID, Track: id}
	if track := place.Track(id); track != nil {
		if track.Use == line.ClosedTrack {
			d.refuse(state.Because(reason.TrackClosed, detail))
		}
		if !state.Fits(t.Length, track) {
			detail.Amount, detail.Limit = t.Length, float64(track.Length)
			d.refuse(state.Because(reason.DoesNotFit, detail))
		}
		if track.Use == line.SidingTrack && t.Finished() {
			d.refuse(mayStable(d.State, t, place, id)...)
		}
		// Putting aside a train that is to go on lets another overtake it.
		putsAside := place.Sprung() && !place.Receives(track, t.Direction) && !d.InSiding(t)
		if putsAside && !t.Finished() && !d.cmd.Has("reason") {
			d.refuse(state.Because(reason.Overtaking, detail))
		}
	}
	d.emit(&state.SetOver{Train: t.Number, At: place.ID, Track: id, Reason: d.cmd.Text("reason")})
}

func detach(d *decision) {
	t, place := d.shunter()
	id, ok := d.trackAt(place, d.cmd.Text("track"))
	if !ok {
		return
	}
	if len(place.Tracks) > 0 && !d.require("track") {
		return
	}
	if t.Status != state.Standing {
		d.refuse(state.Because(reason.NoStabling, state.Detail{Train: t.Number}))
	}
	d.refuse(mayStable(d.State, t, place, id)...)
	d.emit(&state.Detached{
		Train: t.Number, At: place.ID, Track: id, Scotches: d.cmd.Number("count"), Text: d.cmd.Text("text"),
	})
	d.ifAccepted(func() {
		detail := state.Detail{Train: t.Number, Place: place.ID, Track: id}
		d.trigger(line.OnDetach, state.Situation{Train: t, Place: place.ID}, detail)
	})
}
