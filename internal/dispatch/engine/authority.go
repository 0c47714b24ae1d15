package engine

import (
	"cmp"
	"strings"

	"mehet/internal/base/slice"
	"mehet/internal/dispatch/command"
	"mehet/internal/dispatch/reason"
	"mehet/internal/dispatch/rules"
	"mehet/internal/dispatch/state"
	"mehet/internal/line"
)

func authorise(d *decision) {
	m := d.plan(d.train(), d.cmd.Place("to"), rules.AsAuthority)
	if m == nil {
		return
	}
	d.refuse(rules.Examine(d.State, m)...)
	event := d.authorityFor(m)
	d.emit(event)
	d.ifAccepted(func() {
		switch {
		case event.Admits:
			d.triggerFor(line.OnAdmission, m)
		case m.Had.Authority == state.None && !event.OpenLine:
			d.triggerFor(line.OnAuthority, m)
		default:
			d.passFailedSignals(m)
		}
		if m.Leg.Track != "" && m.Leg.Track != m.Had.Track && len(rules.Owed(d.State, d.train())) > 0 {
			d.notice(reason.OrderOutdated, state.Detail{Train: m.Train.Number, Place: m.Leg.To, Track: m.Leg.Track})
		}
		d.warn(m)
	})
}

// holder returns the possession holder whose consent the command names. With no closure open it returns "".
func (d *decision) holder() string {
	if len(d.Closures) == 0 {
		return ""
	}
	return d.cmd.Text("holder")
}

func (d *decision) authorityFor(m *rules.Move) *state.Authorised {
	hadToSignal := m.Had.Authority == state.ToSignal
	stoppedShort := m.Had.Authority == state.Into && m.AtSignal()
	event := &state.Authorised{
		Train: m.Train.Number, Hop: m.Leg.Hop, Extent: m.Extent, Track: m.Leg.Track, Speed: d.cmd.Number("speed"),
		Admits: m.Enters() && (hadToSignal || stoppedShort), RunThrough: m.RunsThrough(),
		Witness: d.cmd.Text("witness"), Holder: d.holder(), Phone: d.PhoneOf(m.Train),
	}
	// Where the points choose the track, nobody is let onto an occupied one.
	chosen := len(m.Route.To.Tracks) == 0 || d.Rule(line.NamedTrackRule, m.Here()) != nil
	event.Occupied = m.Enters() && d.cmd.Yes("occupied") && chosen && m.Leg.Track != ""
	isOutWithRescue := m.Had.Convoy != 0 && m.Had.Left != 0
	event.OpenLine = m.Grant == rules.AsRecovery || isOutWithRescue
	meetsThere := func(meet state.Meet) bool { return meet.At == m.Leg.To && meet.Involves(m.Train.Number) }
	if meet, ok := slice.Find(d.Meets, meetsThere); ok {
		event.Meeting = meet.Other(m.Train.Number)
	}
	return event
}

func readback(d *decision) {
	t := d.train()
	var withdrawn []state.Hop
	var held *state.Leg
	tracks := map[line.PlaceID]string{}
	for i, leg := range t.Legs {
		// The read-back is about the last authority, unless it names an earlier one that is still unread.
		namesEarlier := held != nil && held.Unread != 0 && held.To == d.cmd.Place("to")
		if leg.Withdrawn {
			withdrawn = append(withdrawn, leg.Hop)
			if leg.Track != "" {
				tracks[leg.To] = leg.Track
			}
		} else if leg.Authority != state.None && !namesEarlier {
			held = &t.Legs[i]
		}
	}
	repeatsAuthority := d.cmd.Has("to") || d.cmd.Has("limit") || d.cmd.Has("track")
	switch {
	case len(withdrawn) > 0 && repeatsAuthority:
		d.refuse(state.Because(reason.WithdrawalUnread, state.Detail{Train: t.Number, Place: withdrawn[0].To}))
	case len(withdrawn) > 0:
		d.emit(&state.WithdrawalRead{Train: t.Number, Hops: withdrawn, Tracks: tracks})
	case held == nil, t.Stopped() && !held.Shortened:
		d.refuse(state.Because(reason.NothingToRead, state.Detail{Train: t.Number}))
	case !d.repeats(held):
		detail := state.Detail{Train: t.Number, Place: held.To, Track: held.Track, Word: string(held.Authority)}
		d.refuse(state.Because(reason.ReadbackMismatch, detail))
	default:
		d.emit(&state.ReadBack{Train: t.Number, To: held.To, Shortens: held.Shortened})
	}
}

// repeats compares a read-back with an authority, field by field. A rescue
// engine's limit is the disabled train, so it names neither place nor signal.
func (d *decision) repeats(leg *state.Leg) bool {
	if leg.Rescuing {
		return !d.cmd.Has("to") && !d.cmd.Has("limit")
	}
	if d.cmd.Place("to") != leg.To || d.cmd.Has("limit") != (leg.Authority == state.ToSignal) {
		return false
	}
	switch typed := d.cmd.Text("track"); typed {
	case "":
		return true
	case command.WrongTrack:
		return leg.Wrong
	default:
		track := d.Line.Place(leg.To).Track(typed)
		return typed == leg.Track || track != nil && track.ID == leg.Track
	}
}

func withdraw(d *decision) {
	event := &state.Withdrawn{}
	for _, subject := range d.cmd.Subjects {
		t := d.Train(state.Number(subject.Value))
		withdrawal := state.Withdrawal{Train: t.Number}
		for _, leg := range t.Legs {
			if leg.Left == 0 {
				withdrawal.Hops = append(withdrawal.Hops, leg.Hop)
				withdrawal.Permission = withdrawal.Permission || leg.Permission != state.None
				withdrawal.Crew = withdrawal.Crew || leg.CrewHolds()
			}
		}
		// A crew on the move may be past the point where its authority is to end, unless it has
		// been stopped or another train is in its way.
		mayBePast := withdrawal.Crew && !t.Stopped() && d.OvertakenBy(t) == nil
		isUnderWay := t.Current() != nil && (mayBePast || withdrawal.Hops == nil)
		hasArrived := t.Finished() && len(t.Trail) > 0
		isRefused := (isUnderWay || hasArrived) && d.refuse(state.Because(reason.UnderWay, state.Detail{
			Train: t.Number,
		}))
		if withdrawal.Hops == nil && !isRefused {
			d.refuse(state.Because(reason.NothingOpen, state.Detail{Text: d.cmd.String()}))
		}
		event.Trains = append(event.Trains, withdrawal)
	}
	if !d.refuse() {
		d.emit(event)
	}
}

// setRoute is about the place where the train stands, or else the one it is running to.
func setRoute(d *decision) {
	t := d.train()
	place := t.At
	if leg := t.Current(); leg != nil {
		place = leg.To
	}
	place = cmp.Or(d.cmd.Place("at"), place)
	track, ok := d.trackAt(d.Line.Place(place), d.cmd.Text("track"))
	if !ok {
		return
	}
	staffing, _ := d.StaffAt(place)
	event := &state.Routed{
		Train: t.Number, Place: place, Track: track, Local: staffing.Local, Names: d.TrackUnknown(t, place),
	}
	// The register must not show one track while the guard protects another.
	if known := t.TrackAt(place); known != "" && !line.SameTrack(known, track) {
		if t.StandsAt(place) {
			event.Names, event.Was = true, known
		} else if leg := t.LegTo(place); leg != nil && leg.Enters() {
			d.refuse(state.Because(reason.AlreadyGiven, state.Detail{Train: t.Number, Place: place}))
		}
	}
	d.emit(event)
}

func joined(numbers []state.Number) string {
	texts := make([]string, len(numbers))
	for i, number := range numbers {
		texts[i] = string(number)
	}
	return strings.Join(texts, ", ")
}
