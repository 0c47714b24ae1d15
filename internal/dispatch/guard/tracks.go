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
	v.entries(func(e entry) {
		for _, track := range e.tracks {
			if track != "" {
				v.enterTrack(e, track)
			}
		}
	})
	for _, t := range v.Trains {
		if t.Status == state.Standing && t.Berth.Track != "" {
			v.standOnTrack(t)
		}
		if t.Status == state.Standing && len(t.Legs) > 0 {
			v.leaveUnknownTrack(t)
		}
	}
}

// standsOn reports whether a train stands on a station track. What becomes of one that has ended on an unlisted track is not reported.
func (v *survey) standsOn(t *state.Train, place *line.Place, track string) bool {
	return t.StandsAt(place.ID) && line.SameTrack(t.Berth.Track, track) && (len(place.Tracks) > 0 || !v.IsDoneWith(t))
}

func held(t, other *state.Train, place *line.Place, track string) state.Finding {
	return state.Because(reason.TrackHeld, state.Detail{Train: t.Number, Other: other.Number, Place: place.ID, Track: track})
}

func (v *survey) enterTrack(e entry, track string) {
	if e.onSight() && v.PoorVisibility {
		obstacle := state.Because(reason.PoorVisibility, e.detail(track))
		if rule := v.Rule(line.NamedTrackRule, state.Travelling(e.train, e.ahead)); rule != nil {
			obstacle.Clause = rule.Clause
		}
		v.endanger(e.way, ofEquipment(line.ObjectAt(e.place.ID, track)), obstacle, reason.OnSightInFog, e.stopsShort())
	}
	v.entries(func(theirs entry) {
		same := func(other string) bool { return line.SameTrack(other, track) }
		if theirs.place == e.place && theirs.train != e.train && !sameConvoy(e.train, theirs.train) && slices.ContainsFunc(theirs.tracks, same) {
			v.endanger(e.way, theirs.party(), held(e.train, theirs.train, e.place, track), reason.TwoOnTrack, e.stopsShort())
		}
	})
	for _, other := range v.Trains {
		if other.At != e.place.ID || other == e.train || sameConvoy(e.train, other) {
			continue
		}
		if v.TrackUnknown(other, e.place.ID) { // Unknown means occupied.
			obstacle := held(e.train, other, e.place, track)
			obstacle.Reason = reason.TrackUnknown
			v.endanger(e.way, OfTrain(other.Number), obstacle, reason.TwoOnTrack, e.stopsShort())
			if len(other.Legs) > 0 && other.Direction != e.train.Direction {
				v.endanger(way{train: other, leg: &other.Legs[0]}, e.party(), held(other, e.train, e.place, track), reason.TwoOnTrack, false)
			}
		}
		stands := v.standsOn(other, e.place, track)
		if !stands && (other.Status == state.Standing || !v.HoldsTrack(other, e.place.ID, track)) {
			continue
		}
		v.bar(OfBerth(other.Number), e.party(), held(other, e.train, e.place, track))
		// A train that is let onto an occupied track looks out for one that stands, not for one that comes towards it.
		comesOut := stands && other.Direction != e.train.Direction && len(other.Legs) > 0
		if comesOut {
			v.endanger(way{train: other, leg: &other.Legs[0]}, e.party(), held(other, e.train, e.place, track), reason.TwoOnTrack, false)
		}
		if !e.onSight() && !e.feelsItsWay() || !stands || comesOut {
			v.endanger(e.way, OfTrain(other.Number), held(e.train, other, e.place, track), reason.TwoOnTrack, e.stopsShort())
		} else if e.onSight() {
			v.enterBehind(e, other, track)
		}
	}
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

		if other == t || !v.standsOn(other, place, t.Berth.Track) {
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
