package engine

import (
	"cmp"
	"slices"

	"mehet/internal/command"
	"mehet/internal/line"
	"mehet/internal/reason"
)

// A grant is the kind of leave that a move asks for.
type grant int

const (
	permission grant = iota
	authority
	recovery
)

// A Move is leave for one train over one leg, before the rules have seen it.
type Move struct {
	Train *Train
	Route *line.Route
	// Had is what the train holds of the leg already, and Leg what it would hold.
	Had, Leg Leg
	Extent   Extent
	Now      Instant

	grant grant
	cmd   command.Command
	// fellows are the trains of the same exchange.
	fellows []Number
	// convoy are the trains that it is coupled to, or is sent to fetch.
	convoy []Number
}

// Enters reports whether the move takes the train into the station, not just to its signal.
func (m *Move) Enters() bool { return m.Extent == Into }

// Starts reports whether the move sends the train onto the leg. If not, it is
// out there lawfully already, and must be able to get off the line again.
func (m *Move) Starts() bool { return m.Had.Left == 0 || m.Had.Authority == None }

// RunsThrough reports whether the train has yet to reach the start of the leg.
func (m *Move) RunsThrough() bool { return m.Had.Left == 0 && !m.Train.StandsAt(m.Leg.From) }

func (m *Move) atSignal() bool { return m.Train.Status == AtSignal && m.Train.Seen == m.Leg.To }

func (m *Move) here() situation { return travelling(m.Train, m.Route) }

func (m *Move) detail() Detail {
	return Detail{Train: m.Train.Number, From: m.Leg.From, Place: m.Leg.To}
}

// against is the detail of an obstacle that another train causes.
func (m *Move) against(other *Train) Detail {
	detail := m.detail()
	detail.Other = other.Number
	return detail
}

// A check is one rule: it returns what stands in the way of a move.
type check func(*State, *Move) []Finding

// The rules, by when they apply. Every obstacle is listed, so their order is only that of the list.
var (
	startChecks = []check{
		sectionsClear, sectionsProved, runningTracksClear, noClosure, oneMovement, meetKept,
		checkedIn, flagmenDeclared, withinLimits, foremanAboard, trackReported, daylight,
	}
	wayChecks   = []check{noEmergency, pointsLocked, pointsDetected, keysNotWithWorkers}
	entryChecks = []check{meetArranged, oneApproachAtATime, oneEntryAtATime, noneRunsThrough, doorsClosed, trackFree, trainAheadGone, trackProved}

	permissionChecks = []check{notTooEarly, countersigned, witnessed}
	authorityChecks  = []check{permitted, witnessed, ordersDelivered, equipped, secured, stoppedFirst, mayRunThrough, keepsBookedStop, trackNamed}
)

func (s *State) obstaclesTo(m *Move, lists ...[]check) []Finding {
	var obstacles []Finding
	for _, list := range lists {
		for _, rule := range list {
			if found := rule(s, m); obstacles == nil {
				obstacles = found
			} else {
				obstacles = append(obstacles, found...)
			}
		}
	}
	return obstacles
}

// examine holds a permission or an authority against every rule.
func (s *State) examine(m *Move) []Finding {
	lists := [][]check{startChecks, wayChecks, entryChecks, permissionChecks}
	if m.grant == authority {
		lists[3] = authorityChecks
	}
	if !m.Starts() {
		lists = lists[1:]
	}
	return s.obstaclesTo(m, lists...)
}

// plan works out the move that the command asks for a train. It returns nil,
// having refused or failed, if there is no such leg to examine.
func (d *decision) plan(t *Train, to line.PlaceID, kind grant) *Move {
	m := &Move{Train: t, Extent: Into, Now: d.now(), grant: kind, cmd: d.cmd}
	if d.cmd.Has("limit") {
		m.Extent = ToSignal
	}
	if had := t.LegTo(to); had != nil {
		m.Had, m.Leg, m.Route = *had, *had, d.Line.Route(had.From, to)
		m.convoy = numbersOf(d.members(had.Convoy))
		d.refuse(d.unsettled(m)...)
	} else if !d.planNewLeg(m, to) {
		return nil
	}
	if t.Status == Disabled {
		d.refuse(d.staysPut(t))
	}
	if !d.chooseSide(m) || !d.chooseTrack(m) {
		return nil
	}
	return m
}

func (d *decision) planNewLeg(m *Move, to line.PlaceID) bool {
	t := m.Train
	m.Route = d.NextRoute(t, t.End())
	if m.Route == nil {
		d.refuse(because(reason.RunEnded, Detail{Train: t.Number, Place: t.To}))
		return false
	}
	m.Leg.Hop = Hop{From: m.Route.From.ID, To: m.Route.To.ID}
	if m.Leg.To != to {
		d.refuse(because(reason.NotNext, m.detail()))
		return false
	}
	if last := t.LegTo(t.End()); last != nil && (!last.Valid() || last.Authority != Into) {
		d.refuse(because(reason.NotAdmitted, m.detail()))
	}
	if d.InSiding(t) {
		d.refuse(because(reason.InSiding, Detail{Train: t.Number, Place: t.At, Track: t.Berth.Track}))
	}
	return true
}

// OvertakenBy returns the train that has left before one which was given the entry ahead, though
// it may go only to the signal itself; or nil. Neither can enter until that entry is taken back.
func (s *State) OvertakenBy(t *Train) *Train {
	if len(t.Legs) == 0 || t.Legs[0].Authority != Into || t.Legs[0].Convoy != 0 || s.Line.Place(t.Legs[0].To).Staffed {
		return nil
	}
	first, _ := find(s.Trains, func(other *Train) bool {
		leg := other.Current()
		return other != t && leg != nil && leg.Hop == t.Legs[0].Hop && !leg.Enters() && leg.aheadOf(&t.Legs[0])
	})
	return first
}

// unsettled finds what must be put right before a leg is granted again.
func (s *State) unsettled(m *Move) []Finding {
	shortens := m.grant == authority && m.Had.Authority == Into && !m.Enters()
	switch {
	case m.Had.Withdrawn:
		return only(because(reason.WithdrawalUnread, m.detail()))
	case m.Had.Void:
		return only(because(reason.StillVoid, m.detail()))
	case m.Had.Rescuing:
		return only(because(reason.RescueSent, Detail{Train: m.Had.With, Other: m.Train.Number}))
	case shortens && m.Train.Current() != nil && s.OvertakenBy(m.Train) == nil:
		return only(because(reason.UnderWay, m.detail()))
	case shortens && m.Train.End() != m.Leg.To:
		return only(because(reason.AlreadyGiven, m.detail()))
	}
	return nil
}

// chooseSide reads track=wrong and cross=. A leg that is held keeps its track:
// to change it, it is withdrawn first.
func (d *decision) chooseSide(m *Move) bool {
	wanted := m.Leg.Hop
	if asked := m.Train.Asked; asked != nil && m.grant == permission && !d.cmd.Has("to") && asked.To == wanted.To {
		wanted = asked.Hop
	}
	if d.cmd.Text("track") == command.WrongTrack {
		wanted.Wrong = true
	}
	wanted.Cross = cmp.Or(d.cmd.Place("cross"), wanted.Cross)
	if (wanted.Wrong || wanted.Cross != "") && !m.Route.Double() {
		return d.fail(command.SingleTrack, m.Route.Stretch().String(), "")
	}
	if wanted.Cross != "" && (d.Line.Place(wanted.Cross).Kind != line.Crossover || !d.Line.Encloses(m.Route.Stretch(), wanted.Cross)) {
		return d.fail(command.WrongPlace, string(wanted.Cross), "")
	}
	if m.Had.To != "" && wanted != m.Had.Hop {
		if m.grant == authority && m.Had.Authority == None && m.Had.Permission != None {
			d.refuse(because(reason.BeyondPermission, m.detail()))
		} else {
			d.refuse(because(reason.AlreadyGiven, m.detail()))
		}
	}
	m.Leg.Hop = wanted
	return true
}

// chooseTrack settles the station track: the one named, or the one the train
// has, or the one that the points or the local rules give it.
func (d *decision) chooseTrack(m *Move) bool {
	typed := d.cmd.Text("into")
	if track := d.cmd.Text("track"); track != command.WrongTrack {
		typed = cmp.Or(typed, track)
	}
	named, ok := d.trackAt(m.Route.To, typed)
	if !ok {
		return false
	}
	if m.Had.Authority == Into && named != "" && m.Had.Track != "" && named != m.Had.Track && m.Had.Left != 0 && m.Train.Status == Running {
		d.refuse(because(reason.UnderWay, m.detail()))
	}
	if m.Had.Enters() {
		named = cmp.Or(named, m.Had.Track)
	}
	m.Leg.Track = cmp.Or(named, d.receptionTrack(m.Train, m.Route.To))
	return true
}

// receptionTrack returns the track that a train gets unless one is named: "" if one must be.
func (s *State) receptionTrack(t *Train, place *line.Place) string {
	here := situation{train: t, place: place.ID}
	if len(place.Tracks) == 0 || s.rule(line.NamedTrackRule, here) != nil {
		return ""
	}
	var choices []string
	for _, track := range place.Tracks {
		if track.Spring == t.Direction {
			return track.ID
		}
		if track.Use == line.MainTrack {
			choices = append(choices, track.ID)
		}
	}
	if rule := s.rule(line.ReceptionRule, here); rule != nil {
		choices = rule.Tracks
	}
	if len(choices) == 0 {
		return ""
	}
	free := slices.IndexFunc(choices, func(track string) bool {
		return s.trackHolder(place.ID, track, t.Number) == nil && !s.vehiclesOn(place.ID, track)
	})
	return choices[max(free, 0)]
}

// warn adds the notices of a move that has just been granted.
func (d *decision) warn(m *Move) {
	t := d.Train(m.Train.Number)
	d.warnOfLockIn(t, m.Leg.To)
	d.warnOfLookAlike(t)
	d.warnOfUnknownTrack(m)
	if !m.Starts() {
		return
	}
	if rule := d.rule(line.LengthNoticeRule, m.here()); rule != nil && t.Length > float64(rule.Length) {
		detail := m.detail()
		detail.Amount, detail.Limit = t.Length, float64(rule.Length)
		d.notices = append(d.notices, under(rule, reason.LongTrain, detail))
	}
	d.warnOfDusk(m)
}
