package engine

import (
	"slices"

	"mehet/internal/command"
	"mehet/internal/line"
	"mehet/internal/reason"
)

// RescueSent is an engine sent into a held section, as far as a disabled train.
// That train's own authority ends with it.
type RescueSent struct {
	Train Number `json:"train"`
	For   Number `json:"for"`
	Hop
}

// Recovered is a train on the open line, or a rescue engine with its disabled
// train, told to go to one end of the section. Their authority follows.
type Recovered struct {
	Trains []Number `json:"trains"`
	Hop
	Consents []string `json:"consents,omitempty"`
}

func (e *RescueSent) apply(s *State, entry Entry) {
	convoy := s.convoyFor(s.Train(e.For))
	s.change(e.Train, func(t *Train) {
		leg := s.legFor(t, e.Hop)
		leg.Authority, leg.Unread, leg.With, leg.Rescuing, leg.Convoy = ToSignal, entry.At, e.For, true, convoy
		t.Halted = false
	})
	for _, stranded := range s.coupledTo(s.Train(e.For)) {
		s.change(stranded.Number, func(t *Train) { t.await(convoy) })
	}
}

// await ends the authority of a disabled train, or of one coupled to it.
func (t *Train) await(convoy int) {
	t.Legs = without(t.Legs, func(leg Leg) bool { return leg.Left == 0 })
	for i, leg := range t.Legs {
		t.Legs[i] = Leg{Hop: leg.Hop, Rank: leg.Rank, Left: leg.Left, Convoy: convoy}
	}
	t.Status = Disabled
	t.Trail = nil // Its reports can no longer be struck: an engine is on its way to where they put it.
}

func (e *Recovered) apply(s *State, entry Entry) {
	rank, convoy := s.rankHeadedFor(s.Train(e.Trains[0]), e.Hop), s.convoyFor(s.Train(e.Trains[0]))
	s.LastRank = max(s.LastRank, rank)
	for i, number := range e.Trains {
		s.change(number, func(t *Train) {
			s.head(t, e.Hop)
			t.Legs = []Leg{{Hop: e.Hop, Rank: rank, Left: entry.At, Convoy: convoy}}
			if slices.Contains(e.Consents, string(s.Line.Place(e.To).Desk)) {
				t.Legs[0].Permission = Into // That desk's consent is its permission.
			}
			if i > 0 {
				t.Legs[0].With = e.Trains[0]
			} else if len(e.Trains) > 1 {
				t.Legs[0].With = e.Trains[1]
			}
			t.Status, t.Since, t.Trail = Running, entry.At, nil
		})
		s.dropImpossibleMeets(number)
	}
}

// rankHeadedFor returns a train's place in the running order once it is headed for the end of a hop.
// One that turns back comes after those that are going that way already, unless it backs away from one of them.
func (s *State) rankHeadedFor(t *Train, hop Hop) int {
	faces := func(other *Train) bool {
		leg := other.Current()
		return leg != nil && leg.Hop == hop && leg.Convoy == 0
	}
	if s.Line.Route(hop.From, hop.To).Direction == t.Direction || slices.ContainsFunc(s.Trains, faces) {
		return t.Current().Rank
	}
	return s.LastRank + 1
}

// head sets a train that is out on the line towards the end of a hop. If that
// is not its way, its run now ends there.
func (s *State) head(t *Train, hop Hop) {
	direction := s.Line.Route(hop.From, hop.To).Direction
	if direction != t.Direction || t.LegTo(hop.To) == nil {
		t.At, t.To, t.Direction, t.Seen, t.Berth = hop.From, hop.To, direction, "", Berth{}
	} else if !s.Line.Route(hop.From, hop.To).Has(t.At) {
		t.At, t.Berth = hop.From, Berth{}
	}
}

func (s *State) staysPut(t *Train) Finding {
	if engine := s.Rescuer(t); engine != nil {
		return because(reason.RescueSent, Detail{Train: t.Number, Other: engine.Number})
	}
	return because(reason.StandsDisabled, Detail{Train: t.Number})
}

var rescueChecks = []check{sectionsClear, sectionsProved, noClosure, checkedIn, flagmenDeclared, withinLimits, foremanAboard, trackReported, daylight, equipped}

func rescue(d *decision) {
	engine, casualty := d.train(), d.Train(Number(d.cmd.Text("for")))
	detail := Detail{Train: engine.Number, Other: casualty.Number, Km: casualty.Km}
	route := d.NextRoute(engine, engine.At)
	switch {
	case casualty.Status != Disabled:
		d.refuse(because(reason.NotDisabled, detail))
	case engine.Halted && d.Rescuer(casualty) == engine && engine.Status != Disabled && engine.Legs[0].Valid():
		d.sendAgain(engine, casualty)
		return
	case d.Rescuer(casualty) != nil:
		d.refuse(d.staysPut(casualty))
	case len(engine.Legs) > 0:
		d.refuse(because(reason.AlreadyGiven, Detail{Train: engine.Number, Place: engine.End()}))
	case route == nil || d.InSiding(engine) || !d.reaches(route, casualty):
		d.refuse(because(reason.NotTowards, detail))
	}
	if d.refuse() {
		return
	}
	m := &Move{Train: engine, Route: route, Extent: ToSignal, Now: d.now(), grant: authority, cmd: d.cmd}
	// The engine takes the track that the disabled train is on, wrong or not.
	m.Leg = Leg{Hop: alongside(casualty.Current().Hop, route, casualty.Direction), With: casualty.Number, Rescuing: true}
	m.convoy = numbersOf(d.coupledTo(casualty))
	if d.refuse(d.obstaclesTo(m, wayChecks, rescueChecks)...) {
		return
	}
	detail.From, detail.Place = route.From.ID, route.To.ID
	d.issue(engine, d.rescueOrder(m, detail), ByHand)
	d.emit(&RescueSent{engine.Number, casualty.Number, m.Leg.Hop})
	d.triggerFor(line.OnAuthority, m)
	if NeedsPermission(route) {
		detail.Party = string(route.To.Desk)
		d.raise(Duty{Kind: TellOfRescue, Detail: detail})
	}
}

// sendAgain lets a rescue engine that was ordered to stop go on, under the written order that it has.
func (d *decision) sendAgain(engine, casualty *Train) {
	leg := engine.Legs[len(engine.Legs)-1]
	m := &Move{Train: engine, Route: d.Line.Route(leg.From, leg.To), Had: leg, Leg: leg, Extent: ToSignal, Now: d.now(), grant: authority, cmd: d.cmd}
	m.convoy = numbersOf(d.coupledTo(casualty))
	if !d.refuse(d.obstaclesTo(m, wayChecks, []check{sectionsClear, noClosure})...) {
		d.emit(&RescueSent{engine.Number, casualty.Number, leg.Hop})
		d.emit(&Said{Formula: "rescue-order", Detail: Detail{Train: engine.Number, Other: casualty.Number, Km: casualty.Km, From: leg.From, Place: leg.To}})
	}
}

func (s *State) rescueOrder(m *Move, detail Detail) []Part {
	parts := without(s.dueNow(m.Train), func(part Part) bool { return part.routine })
	parts = with(parts, Part{Key: "rescue", Formula: "rescue-order", Detail: detail})
	if m.Leg.Wrong {
		parts = append(parts, Part{Key: "rescue wrong", Formula: "rescue-wrong-track"})
	}
	if m.Leg.Cross != "" {
		parts = append(parts, Part{Key: "rescue cross", Formula: "rescue-crossover", Detail: Detail{Place: m.Leg.Cross}})
	}
	return parts
}

// goesToRescue reports whether a train has been, or is about to be, sent to a disabled one.
func (s *State) goesToRescue(t *Train) bool {
	return t.rescuing() || t.Kind == line.Rescue && len(t.Legs) == 0 && slices.ContainsFunc(s.Trains, func(other *Train) bool {
		route := s.NextRoute(t, t.At)
		return other.Status == Disabled && route != nil && s.reaches(route, other)
	})
}

// reaches reports whether a route covers all the track that a disabled train may be on.
func (s *State) reaches(route *line.Route, casualty *Train) bool {
	return !slices.ContainsFunc(s.Ahead(casualty, casualty.Current().Hop).Sections, func(section *line.Section) bool {
		return !slices.Contains(route.Sections, section)
	})
}

// alongside returns the hop over a route that uses the same rails as another train's hop.
func alongside(hop Hop, route *line.Route, hopDirection line.Direction) Hop {
	same := Hop{From: route.From.ID, To: route.To.ID, Wrong: hop.Wrong, Cross: hop.Cross}
	if route.Direction != hopDirection && hop.Cross == "" && route.Double() {
		same.Wrong = !hop.Wrong
	}
	return same
}

// beyondCasualty excuses a train that follows or leads the stranded one on a
// block-signalled track, on the side that the move does not use.
func (s *State) beyondCasualty(m *Move, theirs Claim) bool {
	casualty := s.Train(m.Train.Number)
	if m.Leg.Rescuing {
		casualty = s.Train(m.Leg.With)
	}
	leg := casualty.Current()
	// Of two trains that have stopped face to face, either may back away.
	if other := theirs.Train; m.grant == recovery && m.Route.Direction == other.Direction && casualty.Direction != other.Direction {
		facing := leg != nil && slices.ContainsFunc(s.Ahead(casualty, leg.Hop).Sections, func(section *line.Section) bool {
			return other.Current() != nil && slices.Contains(s.Ahead(other, other.Current().Hop).Sections, section)
		})
		return facing && (other.Status == Disabled || other.Status == AtSignal)
	}
	if leg == nil || theirs.Leg == nil || theirs.Train.Direction != casualty.Direction || theirs.Leg.Hop != leg.Hop {
		return false
	}
	usesTrackAhead := (m.Route.Direction == casualty.Direction) == (m.grant == recovery)
	return theirs.Leg.aheadOf(leg) != usesTrackAhead
}

var recoveryChecks = []check{sectionsClear, noClosure, trackNamed, stoppedFirst}

// recoverTrain brings what stands on the open line to either end of its section.
func recoverTrain(d *decision) {
	trains := d.stranded(d.train())
	if d.refuse() {
		return
	}
	// The disabled train, if there is one, leads: the section is the one that it is in.
	lead := trains[0]
	leg := lead.Current()
	route := d.Line.Route(leg.From, leg.To)
	if to := d.cmd.Place("to"); to == leg.From {
		route = d.Line.Route(leg.To, leg.From)
	} else if to != leg.To {
		d.fail(command.WrongPlace, string(to), string(leg.From))
		return
	}
	headed := *lead
	hop := alongside(leg.Hop, route, lead.Direction)
	d.head(&headed, hop)
	m := &Move{Train: &headed, Route: route, Had: Leg{Left: leg.Left}, Leg: Leg{Hop: hop, Rank: d.rankHeadedFor(lead, hop), Left: leg.Left}, Extent: Into, Now: d.now(), grant: recovery, cmd: d.cmd}
	if d.cmd.Has("limit") {
		m.Extent = ToSignal
	}
	if len(trains) > 1 {
		m.Leg.With, m.convoy = trains[1].Number, numbersOf(trains)
	}
	if !d.chooseTrack(m) {
		return
	}
	if NeedsPermission(route) && route.To.Staffed {
		d.needConsent(nil, route.Stretch(), string(route.To.Desk))
	}
	if d.refuse(d.obstaclesTo(m, wayChecks, recoveryChecks, entryChecks)...) {
		return
	}
	d.emit(&Recovered{numbersOf(trains), hop, d.cmd.List("consent")})
	for _, t := range trains {
		event := d.authorityFor(m)
		event.Train = t.Number
		d.emit(event)
	}
	d.triggerFor(line.OnAuthority, m)
	d.warnOfLockIn(d.Train(lead.Number), hop.To)
	// The flagmen were declared for the run out, not for this one.
	for _, unconfirmed := range d.unconfirmed(m, line.Flagmen, route.Direction == lead.Direction) {
		unconfirmed.Reason = reason.FlagmenAgain
		d.notices = append(d.notices, unconfirmed)
	}
}

// hasJoined reports whether a rescue engine has been reported onto the disabled train's own leg.
// One that comes off another branch is not known to have left that until it is reported past the junction.
func (s *State) hasJoined(engine, casualty *Train) bool {
	leg, theirs := engine.Current(), casualty.Current()
	return leg != nil && slices.Contains(s.Line.Route(theirs.From, theirs.To).Sections, s.Ahead(engine, leg.Hop).Sections[0])
}

// stranded returns the train with its convoy and rescue engine, the disabled
// one first, if they may be told to go either way.
func (d *decision) stranded(t *Train) []*Train {
	leg := t.Current()
	if leg == nil {
		d.refuse(because(reason.NotOnOpenLine, Detail{Train: t.Number}))
		return nil
	}
	if casualty, ok := find(d.members(leg.Convoy), func(other *Train) bool { return other.Status == Disabled && d.Rescuer(other) == t }); ok {
		t = casualty
	}
	switch engine := d.Rescuer(t); {
	case engine != nil && (!d.hasJoined(engine, t) || t.Status != Disabled):
		d.refuse(d.staysPut(t))
	case engine != nil:
		return append(d.coupledTo(t), engine)
	case t.Status == Running && t.Kind != line.Works && !leg.Rescuing:
		d.refuse(because(reason.UnderWay, Detail{Train: t.Number}))
	}
	return d.coupledTo(t)
}
