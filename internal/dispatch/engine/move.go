package engine

import (
	"cmp"
	"slices"

	"mehet/internal/base/slice"
	"mehet/internal/dispatch/command"
	"mehet/internal/dispatch/reason"
	"mehet/internal/dispatch/rules"
	"mehet/internal/dispatch/state"
	"mehet/internal/line"
)

// plan works out the move that the command asks for a train. It returns nil,
// having refused or failed, if there is no such leg to examine.
func (d *decision) plan(t *state.Train, to line.PlaceID, kind rules.Grant) *rules.Move {
	m := &rules.Move{Train: t, Extent: state.Into, Now: d.now(), Grant: kind, Command: d.cmd}
	if d.cmd.Has("limit") {
		m.Extent = state.ToSignal
	}
	if had := t.LegTo(to); had != nil {
		m.Had, m.Leg, m.Route = *had, *had, d.Line.Route(had.From, to)
		m.Convoy = state.NumbersOf(d.Members(had.Convoy))
		d.refuse(regrantObstacles(d.State, m)...)
	} else if !d.planNewLeg(m, to) {
		return nil
	}
	for _, leg := range slice.Without(t.Legs, func(leg state.Leg) bool { return leg.To == to }) {
		// A new grant would end the order to stop, and only that order keeps the train out of that station.
		if leg.Shortened && t.Halted {
			d.refuse(state.Because(reason.ShorteningUnread, state.Detail{Train: t.Number, Place: leg.To}))
		}
		if leg.With != "" && d.Line.Leads(leg.To, to, t.Direction) {
			d.refuse(state.Because(reason.StillCoupled, state.Detail{Train: t.Number, Other: leg.With}))
		}
	}
	if t.Status == state.Disabled {
		d.refuse(disabledObstacle(d.State, t))
	}
	if !d.chooseSide(m) || !d.chooseTrack(m) {
		return nil
	}
	return m
}

func (d *decision) planNewLeg(m *rules.Move, to line.PlaceID) bool {
	t := m.Train
	m.Route = d.NextRoute(t, t.End())
	if m.Route == nil {
		d.refuse(state.Because(reason.RunEnded, state.Detail{Train: t.Number, Place: t.To}))
		return false
	}
	m.Leg.Hop = state.Hop{From: m.Route.From.ID, To: m.Route.To.ID}
	if m.Leg.To != to {
		d.refuse(state.Because(reason.NotNext, m.Detail()))
		return false
	}
	if !admittedAsFarAs(t, t.End()) {
		d.refuse(state.Because(reason.NotAdmitted, m.Detail()))
	}
	if d.InSiding(t) {
		d.refuse(state.Because(reason.InSiding, state.Detail{Train: t.Number, Place: t.At, Track: t.Berth.Track}))
	}
	return true
}

// admittedAsFarAs reports whether a train may run into every station from where it is up to a place.
func admittedAsFarAs(t *state.Train, place line.PlaceID) bool {
	for i := slices.IndexFunc(t.Legs, func(leg state.Leg) bool { return leg.To == place }); i >= 0; i-- {
		if leg := &t.Legs[i]; !leg.Valid() || leg.Authority != state.Into {
			return false
		} else if leg.Left != 0 {
			break
		}
	}
	return true
}

// regrantObstacles finds what must be put right before a leg is granted again.
func regrantObstacles(s *state.State, m *rules.Move) []state.Finding {
	shortens := m.Grant == rules.AsAuthority && m.Had.Authority == state.Into && !m.Enters()
	switch {
	case m.Had.Withdrawn:
		return state.Only(state.Because(reason.WithdrawalUnread, m.Detail()))
	case m.Had.Void:
		return state.Only(state.Because(reason.StillVoid, m.Detail()))
	case m.Had.Rescuing:
		return state.Only(state.Because(reason.RescueSent, state.Detail{Train: m.Had.With, Other: m.Train.Number}))
	case m.Had.Left != 0 && m.Train.Current().To != m.Leg.To: // It has gone beyond that leg.
		current := m.Train.Current()
		detail := state.Detail{Train: m.Train.Number, From: current.From, Place: current.To}
		return state.Only(state.Because(reason.NotNext, detail))
	case m.Had.Left == 0 && !admittedAsFarAs(m.Train, m.Had.From):
		return state.Only(state.Because(reason.NotAdmitted, m.Detail()))
	case shortens && m.Train.Current() != nil && !m.Train.Stopped() && s.OvertakenBy(m.Train) == nil:
		return state.Only(state.Because(reason.UnderWay, m.Detail()))
	case shortens && m.Train.End() != m.Leg.To:
		return state.Only(state.Because(reason.AlreadyGiven, m.Detail()))
	}
	return nil
}

// chooseSide reads track=wrong and cross=. A leg that is held keeps its track:
// to change it, it is withdrawn first.
func (d *decision) chooseSide(m *rules.Move) bool {
	wanted := m.Leg.Hop
	answersQuestion := m.Grant == rules.AsPermission && !d.cmd.Has("to")
	if asked := m.Train.Asked; asked != nil && answersQuestion && asked.To == wanted.To {
		wanted = asked.Hop
	}
	if d.cmd.Text("track") == command.WrongTrack {
		wanted.Wrong = true
	}
	wanted.Cross = cmp.Or(d.cmd.Place("cross"), wanted.Cross)
	if (wanted.Wrong || wanted.Cross != "") && !m.Route.Double() {
		return d.fail(command.SingleTrack, m.Route.Stretch().String(), "")
	}
	if wanted.Cross != "" {
		isCrossover := d.Line.Place(wanted.Cross).Kind == line.Crossover
		if !isCrossover || !d.Line.Encloses(m.Route.Stretch(), wanted.Cross) {
			return d.fail(command.WrongPlace, string(wanted.Cross), "")
		}
	}
	if m.Had.To != "" && wanted != m.Had.Hop {
		if m.Grant == rules.AsAuthority && m.Had.Authority == state.None && m.Had.Permission != state.None {
			d.refuse(state.Because(reason.BeyondPermission, m.Detail()))
		} else {
			d.refuse(state.Because(reason.AlreadyGiven, m.Detail()))
		}
	}
	m.Leg.Hop = wanted
	return true
}

// chooseTrack settles the station track: the one named, or the one the train
// has, or the one that the points or the local rules give it.
func (d *decision) chooseTrack(m *rules.Move) bool {
	typed := d.cmd.Text("into")
	if track := d.cmd.Text("track"); track != command.WrongTrack {
		typed = cmp.Or(typed, track)
	}
	named, ok := d.trackAt(m.Route.To, typed)
	if !ok {
		return false
	}
	wasAdmitted := m.Had.Authority == state.Into && m.Had.Track != ""
	changes := wasAdmitted && named != "" && !line.SameTrack(named, m.Had.Track)
	isMoving := m.Had.Left != 0 && m.Train.Status == state.Running && !m.Train.Stopped()
	if changes && isMoving {
		d.refuse(state.Because(reason.UnderWay, m.Detail()))
	}
	if m.Had.Enters() {
		named = cmp.Or(named, m.Had.Track)
	}
	m.Leg.Track = cmp.Or(named, d.ReceptionTrack(m.Train, m.Route.To))
	return true
}
