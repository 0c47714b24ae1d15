package engine

import (
	"slices"

	"mehet/internal/line"
	"mehet/internal/reason"
)

// SetOver is a train moved to another track of its station.
type SetOver struct {
	Train  Number       `json:"train"`
	At     line.PlaceID `json:"at"`
	Track  string       `json:"track"`
	Reason string       `json:"reason,omitempty"`
}

// Detached is vehicles left behind by a train.
type Detached struct {
	Train    Number       `json:"train"`
	At       line.PlaceID `json:"at"`
	Track    string       `json:"track,omitempty"`
	Scotches float64      `json:"scotches,omitempty"`
	Text     string       `json:"text,omitempty"`
}

func (e *SetOver) apply(s *State, entry Entry) {
	s.move(e.Train, entry, func(t *Train) { t.Berth.Track, t.Berth.Length = e.Track, t.Length })
	s.useTrack(e.At, e.Track, entry.At)
}

func (e *Detached) apply(s *State, _ Entry) {
	if track := s.Line.Place(e.At).Track(e.Track); track != nil && track.Use == line.MainTrack {
		object := line.ObjectAt(e.At, e.Track)
		s.Stabled = with(without(s.Stabled, is(object)), object)
	}
	s.change(e.Train, func(t *Train) { t.Unsecured, t.Facts = true, without(t.Facts, is(line.Secured)) })
}

// shunter returns the command's train if it stands where shunting is allowed just now.
func (d *decision) shunter() (*Train, *line.Place) {
	t := d.train()
	place := d.Line.Place(t.At)
	if t.Status != Standing || t.MayMove() && t.Current() == nil {
		d.refuse(because(reason.UnderWay, Detail{Train: t.Number}))
	} else if _, allowed := find(d.Releases, Release{Place: t.At, Purpose: ForShunting}.sameAs); !allowed && !place.Staffed {
		d.refuse(because(reason.ShuntFirst, Detail{Train: t.Number, Place: t.At}))
	}
	d.refuse(d.mayShunt(t, place)...)
	return t, place
}

// mayStable holds vehicles that are to be left on a track against the place's rules.
func (s *State) mayStable(t *Train, place *line.Place, id string) []Finding {
	detail := Detail{Train: t.Number, Place: place.ID, Track: id}
	listed := false
	for _, rule := range s.rules(line.StablingRule, situation{train: t, place: place.ID}) {
		listed = listed || slices.Contains(rule.Tracks, id)
		if len(rule.Tracks)+len(rule.Only) == 0 || !anyOrNone(rule.Tracks, is(id)) || !anyOrNone(rule.Only, is(t.Kind)) {
			return only(under(rule, reason.NoStabling, detail))
		}
	}
	if track := place.Track(id); track != nil && track.Use != line.SidingTrack && !listed {
		return only(because(reason.NoStabling, detail))
	}
	return nil
}

func setOver(d *decision) {
	t, place := d.shunter()
	id, ok := d.trackAt(place, d.cmd.Text("track"))
	if !ok || !d.settled(t) {
		return
	}
	detail := Detail{Train: t.Number, Place: place.ID, Track: id}
	if track := place.Track(id); track != nil {
		if track.Use == line.ClosedTrack {
			d.refuse(because(reason.TrackClosed, detail))
		}
		if !fits(t.Length, track) {
			detail.Amount, detail.Limit = t.Length, float64(track.Length)
			d.refuse(because(reason.DoesNotFit, detail))
		}
		if other := d.trackHolder(place.ID, id, t.Number); other != nil && track.Use == line.MainTrack {
			detail.Other = other.Number
			d.refuse(because(reason.TrackHeld, detail))
		}
		if track.Use == line.SidingTrack && t.Finished() {
			d.refuse(d.mayStable(t, place, id)...)
		}
		// Putting aside a train that is to go on lets another overtake it.
		if place.Sprung() && !place.Receives(track, t.Direction) && !d.InSiding(t) && !t.Finished() && !d.cmd.Has("reason") {
			d.refuse(because(reason.Overtaking, detail))
		}
	}
	if !d.refuse() {
		d.emit(&SetOver{t.Number, place.ID, id, d.cmd.Text("reason")})
	}
}

func detach(d *decision) {
	t, place := d.shunter()
	id, ok := d.trackAt(place, d.cmd.Text("track"))
	if !ok || len(place.Tracks) > 0 && !d.require("track") {
		return
	}
	if t.Status != Standing {
		d.refuse(because(reason.NoStabling, Detail{Train: t.Number}))
	}
	if d.refuse(d.mayStable(t, place, id)...) {
		return
	}
	d.emit(&Detached{t.Number, place.ID, id, d.cmd.Number("count"), d.cmd.Text("text")})
	d.trigger(line.OnDetach, situation{train: t, place: place.ID}, Detail{Train: t.Number, Place: place.ID, Track: id})
}

// vehiclesOn reports whether vehicles have been left on a main track.
func (s *State) vehiclesOn(place line.PlaceID, track string) bool {
	return len(s.Stabled) > 0 && slices.Contains(s.Stabled, line.ObjectAt(place, track))
}
