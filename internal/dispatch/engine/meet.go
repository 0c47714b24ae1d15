package engine

import (
	"mehet/internal/dispatch/reason"
	"mehet/internal/dispatch/state"
	"mehet/internal/line"
)

func meet(d *decision) {
	first, second, place := d.train(), d.Train(state.Number(d.cmd.Subject(1))), d.Line.Place(d.cmd.Place("at"))
	detail := state.Detail{Train: first.Number, Other: second.Number, Place: place.ID}
	if !place.Meets {
		d.refuse(state.Because(reason.NoMeetHere, detail))
	}
	if first.Direction == second.Direction {
		d.refuse(state.Because(reason.NoMeetSameWay, detail))
	}
	for _, t := range []*state.Train{first, second} {
		// It may hold track beyond the place only if the other train has got there already.
		holdsTrackBeyond := d.Line.Leads(place.ID, t.End(), t.Direction)
		runsIntoOther := holdsTrackBeyond && !d.Reached(d.Train(d.otherSubject(t)), place.ID)
		if !d.OnItsWay(t, place.ID) || runsIntoOther {
			d.refuse(state.Because(reason.NoMeetOffRoute, state.Detail{Train: t.Number, Place: place.ID}))
		}
	}
	if d.refuse(fitsFirst(d.State, first, place)...) {
		return
	}
	d.emit(&state.MeetSet{
		First: first.Number, Second: second.Number, At: place.ID,
		Scheduled: d.cmd.Yes("scheduled"), AnyOrder: d.Line.SettlesEntry(place.ID),
	})
	leg := second.LegTo(place.ID)
	secondIsIn := second.StandsAt(place.ID) || leg != nil && leg.Enters()
	if secondIsIn && !d.Reached(first, place.ID) && !place.Staffed {
		// Whatever the plan says, the train that is in already has entered first.
		d.refuse(fitsFirst(d.State, second, place)...)
		d.notice(reason.SecondIsIn, detail)
	}
}

func (d *decision) otherSubject(t *state.Train) state.Number {
	if string(t.Number) == d.cmd.Subject(0) {
		return state.Number(d.cmd.Subject(1))
	}
	return state.Number(d.cmd.Subject(0))
}

// fitsFirst wants the first train clear of the points before the second comes in.
func fitsFirst(s *state.State, t *state.Train, place *line.Place) []state.Finding {
	track := place.Track(s.ReceptionTrack(t, place))
	if t.StandsAt(place.ID) {
		track = place.Track(t.Berth.Track)
	} else if track == nil {
		for _, candidate := range place.Tracks {
			if candidate.Use == line.MainTrack && (track == nil || candidate.Length > track.Length) {
				track = candidate
			}
		}
	}
	if track == nil || state.Fits(t.Length, track) {
		return nil
	}
	return state.Only(state.Because(reason.DoesNotFit, state.Detail{
		Train: t.Number, Place: place.ID, Track: track.ID, Amount: t.Length, Limit: float64(track.Length),
	}))
}

func unmeet(d *decision) {
	meet, ok := d.MeetOf(state.Number(d.cmd.Subject(0)), state.Number(d.cmd.Subject(1)))
	if !ok || meet.At == "" {
		d.refuse(state.Because(reason.NothingOpen, state.Detail{Text: d.cmd.String()}))
		return
	}
	d.emit(&state.MeetSet{First: meet.First, Second: meet.Second})
}
