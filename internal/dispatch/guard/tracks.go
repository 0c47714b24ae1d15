package guard

import (
	"slices"

	"mehet/internal/dispatch/reason"
	"mehet/internal/dispatch/state"
	"mehet/internal/line"
)

// sharedTracks finds two trains that may be on one station track. Where a
// station's tracks are not listed, it goes by the names that trains were given.
func sharedTracks(v *survey) {
	for _, e := range v.entries {
		for _, track := range e.tracks {
			if track != "" {
				v.enterTrack(e, track)
			}
		}
	}
	for _, t := range v.Trains {
		if t.Status == state.Standing && t.Berth.Track != "" {
			v.standOnTrack(t)
		}
		if t.Status == state.Standing && len(t.Legs) > 0 {
			v.leaveUnknownTrack(t)
		}
	}
}

// standsOn reports whether a train stands on a station track. Where tracks are not listed,
// a train that has ended its run does not count, because nobody reports when it is taken away.
func (v *survey) standsOn(t *state.Train, place *line.Place, track string) bool {
	isThere := t.StandsAt(place.ID) && line.SameTrack(t.Berth.Track, track)
	return isThere && (len(place.Tracks) > 0 || !v.IsDoneWith(t))
}

func held(t, other *state.Train, place *line.Place, track string) state.Finding {
	detail := state.Detail{Train: t.Number, Other: other.Number, Place: place.ID, Track: track}
	return state.Because(reason.TrackHeld, detail)
}

func (v *survey) enterTrack(e entry, track string) {
	if e.onSight() && v.PoorVisibility {
		obstacle := state.Because(reason.PoorVisibility, e.detail(track))
		if rule := v.Rule(line.NamedTrackRule, state.Travelling(e.train, e.ahead)); rule != nil {
			obstacle.Clause = rule.Clause
		}
		equipment := ofEquipment(line.ObjectAt(e.place.ID, track))
		v.endanger(e.way, equipment, obstacle, reason.OnSightInFog, e.stopsShort())
	}
	same := func(other string) bool { return line.SameTrack(other, track) }
	for _, theirs := range v.entries {
		anotherComes := theirs.place == e.place && theirs.train != e.train && !sameConvoy(e.train, theirs.train)
		if anotherComes && slices.ContainsFunc(theirs.tracks, same) {
			obstacle := held(e.train, theirs.train, e.place, track)
			v.endanger(e.way, theirs.party(), obstacle, reason.TwoOnTrack, e.stopsShort())
		}
	}
	for _, other := range v.Trains {
		if other.At != e.place.ID || other == e.train || sameConvoy(e.train, other) {
			continue
		}
		if v.TrackUnknown(other, e.place.ID) { // It may be on any track, so this one counts as occupied.
			obstacle := held(e.train, other, e.place, track)
			obstacle.Reason = reason.TrackUnknown
			v.endanger(e.way, OfTrain(other.Number), obstacle, reason.TwoOnTrack, e.stopsShort())
			if len(other.Legs) > 0 && other.Direction != e.train.Direction {
				v.endangerLeaving(other, e, track)
			}
		}
		stands := v.standsOn(other, e.place, track)
		mayNotHaveCleared := other.Status != state.Standing && v.HoldsTrack(other, e.place.ID, track)
		if !stands && !mayNotHaveCleared {
			continue
		}
		v.bar(OfBerth(other.Number), e.party(), held(other, e.train, e.place, track))
		// A train that is let onto an occupied track looks out for one that stands, not for one that comes towards it.
		comesOut := stands && other.Direction != e.train.Direction && len(other.Legs) > 0
		if comesOut {
			v.endangerLeaving(other, e, track)
		}
		looksOut := e.onSight() || e.passesOnSight()
		canStopShort := looksOut && stands && !comesOut
		if !canStopShort {
			obstacle := held(e.train, other, e.place, track)
			v.endanger(e.way, OfTrain(other.Number), obstacle, reason.TwoOnTrack, e.stopsShort())
		} else if e.onSight() {
			v.enterBehind(e, other, track)
		}
	}
}

// endangerLeaving adds the hazard for a train that is to leave a station towards one that is entering it.
func (v *survey) endangerLeaving(t *state.Train, e entry, track string) {
	leaving := way{train: t, leg: &t.Legs[0]}
	v.endanger(leaving, e.party(), held(t, e.train, e.place, track), reason.TwoOnTrack, false)
}

// enterBehind is for a train that is let onto an occupied track. It must fit there, and can go no further.
func (v *survey) enterBehind(e entry, other *state.Train, track string) {
	if obstacle, over := v.overfills(e.train, e.place, track); over {
		v.endanger(e.way, OfTrain(other.Number), obstacle, reason.TwoOnTrack, e.stopsShort())
	}
	if onward := e.train.LegTo(e.train.End()); onward != e.leg {
		obstacle := held(e.train, other, e.place, track)
		obstacle.Reason = reason.StandsInFront
		v.endanger(way{train: e.train, leg: onward}, OfTrain(other.Number), obstacle, reason.TwoOnTrack, false)
	}
}

func (v *survey) standOnTrack(t *state.Train) {
	place := v.Line.Place(t.At)
	track := place.Track(t.Berth.Track)
	for _, other := range v.Trains {
		if other.At != t.At || other == t || !v.standsOn(other, place, t.Berth.Track) {
			continue
		}
		if obstacle, over := v.overfills(t, place, t.Berth.Track); over {
			v.bar(OfBerth(t.Number), OfBerth(other.Number), obstacle)
		} else if track == nil || track.Use == line.MainTrack {
			v.bar(OfBerth(t.Number), OfBerth(other.Number), held(t, other, place, t.Berth.Track))
		}
		if track != nil && len(t.Legs) > 0 && inFront(t.Direction, t.Berth.Mark, other.Berth.Mark) {
			obstacle := held(t, other, place, t.Berth.Track)
			obstacle.Reason = reason.StandsInFront
			v.endanger(way{train: t, leg: &t.Legs[0]}, OfTrain(other.Number), obstacle, reason.TwoOnTrack, false)
		}
	}
}

// leaveUnknownTrack is for a train that is to start while another stands further on in its station.
// If the track of either is not known, they may be on the same one.
func (v *survey) leaveUnknownTrack(t *state.Train) {
	for _, other := range v.Trains {
		if !other.StandsAt(t.At) || !inFront(t.Direction, t.Berth.Mark, other.Berth.Mark) {
			continue
		}
		for _, unplaced := range []*state.Train{t, other} {
			if v.TrackUnknown(unplaced, t.At) {
				obstacle := state.Because(reason.TrackUnknown, state.Detail{Other: unplaced.Number, Place: t.At})
				v.endanger(way{train: t, leg: &t.Legs[0]}, OfTrain(other.Number), obstacle, reason.BehindUnknown, false)
			}
		}
	}
}

// overfills reports whether a train and those that stand on a track are longer together than the track.
func (v *survey) overfills(t *state.Train, place *line.Place, id string) (state.Finding, bool) {
	detail := state.Detail{Train: t.Number, Place: place.ID, Track: id, Amount: t.Length}
	for _, other := range v.Trains {
		if other != t && v.standsOn(other, place, id) {
			detail.Other, detail.Amount = other.Number, detail.Amount+other.Length
		}
	}
	track := place.Track(id)
	if track == nil || state.Fits(detail.Amount, track) {
		return state.Finding{}, false
	}
	detail.Limit = float64(track.Length)
	return state.Because(reason.Overfull, detail), true
}
