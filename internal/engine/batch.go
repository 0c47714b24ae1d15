package engine

import (
	"cmp"
	"slices"

	"mehet/internal/line"
	"mehet/internal/reason"
)

// Voided is the end of a simultaneous permission for the trains not yet gone.
// They hold the track until it is withdrawn.
type Voided struct {
	Hop
	Trains []Number `json:"trains"`
}

func (e *Voided) apply(s *State, _ Entry) {
	for _, number := range e.Trains {
		s.change(number, func(t *Train) { t.LegTo(e.To).Void = true })
	}
}

// Simultaneous returns the rule that lets several trains be permitted at once on a route, or nil.
func (s *State) Simultaneous(route *line.Route) *line.Rule {
	return s.rule(line.SimultaneousRule, situation{route: route, place: route.To.ID})
}

// batchObstacles holds an exchange of several trains against its own bounds.
func (s *State) batchObstacles(moves []*Move) []Finding {
	if len(moves) < 2 {
		return nil
	}
	first := moves[0]
	rule := s.Simultaneous(first.Route)
	if rule == nil {
		return only(because(reason.BatchNotHere, first.detail()))
	}
	var obstacles []Finding
	if len(moves) > rule.Trains {
		obstacles = append(obstacles, under(rule, reason.BatchSize, Detail{Amount: float64(len(moves)), Limit: float64(rule.Trains)}))
	}
	var times []Instant
	for _, m := range moves {
		if m.Leg.Expected != 0 {
			times = append(times, m.Leg.Expected)
		}
		if m.Leg.Hop != first.Leg.Hop {
			obstacles = append(obstacles, under(rule, reason.BatchMixed, Detail{}))
		}
		if m.Had.Permission != None && !m.Had.Void {
			obstacles = append(obstacles, because(reason.AlreadyGiven, m.detail()))
		}
		if m.Train.Is("restricted") {
			obstacles = append(obstacles, under(rule, reason.BatchRestricted, m.detail()))
		}
	}
	if !slices.IsSorted(times) {
		obstacles = append(obstacles, under(rule, reason.BatchOrder, Detail{}))
	}
	if len(times) > 0 {
		if span := slices.Max(times) - slices.Min(times); span > minutes(rule.Minutes) {
			obstacles = append(obstacles, under(rule, reason.BatchSpan, Detail{Amount: float64(span / Minute), Limit: float64(rule.Minutes)}))
		}
	}
	obstacles = append(obstacles, s.batchConditions(rule, first.Train, first.Leg.Hop)...)
	for i := range obstacles { // The conditions may have a clause of their own.
		obstacles[i].Clause = cmp.Or(s.Line.ClauseFor(obstacles[i].Reason), obstacles[i].Clause)
	}
	return obstacles
}

// batchConditions lists what is out of order among the things that stand in
// for the reports which a simultaneous permission saves.
func (s *State) batchConditions(rule *line.Rule, t *Train, hop Hop) []Finding {
	var obstacles []Finding
	for _, object := range s.failedObjects() {
		_, stretch, along := object.Along()
		located := s.Line.Locate(object)
		unsupervised := located.Crossing != nil && located.Section != nil && !located.Crossing.Supervised
		if object == line.ITLink || along && s.hopTouches(t, hop, stretch) || unsupervised && s.hopTouches(t, hop, located.Section.Stretch()) {
			obstacles = append(obstacles, under(rule, reason.BatchFault, Detail{Object: object}))
		}
	}
	normal := Hop{From: hop.From, To: hop.To}
	besidePossession := slices.ContainsFunc(s.Closures, func(c Closure) bool { return c.Kind == Possession && s.hopTouches(t, normal, c.Stretch) })
	if hop != normal && !besidePossession {
		obstacles = append(obstacles, under(rule, reason.BatchWrongTrack, Detail{}))
	}
	return obstacles
}

// Waiting returns, in running order, the trains of a batch that have not left and are not void.
func (s *State) Waiting(batch int) []*Train {
	var waiting []*Train
	for _, t := range s.Trains {
		if leg := t.legOfBatch(batch); leg != nil && leg.Left == 0 && !leg.Void {
			waiting = append(waiting, t)
		}
	}
	slices.SortFunc(waiting, func(a, b *Train) int { return cmp.Compare(a.legOfBatch(batch).Rank, b.legOfBatch(batch).Rank) })
	return waiting
}

func (t *Train) legOfBatch(batch int) *Leg {
	if i := slices.IndexFunc(t.Legs, func(leg Leg) bool { return leg.Batch == batch }); i >= 0 && batch != 0 {
		return &t.Legs[i]
	}
	return nil
}

func (d *decision) void(leg Leg, trains []*Train, why reason.Reason, detail Detail) {
	numbers := numbersOf(trains)
	d.emit(&Voided{leg.Hop, numbers})
	detail.From, detail.Place, detail.Text = leg.From, leg.To, joined(numbers)
	finding := because(why, detail)
	if rule := d.Simultaneous(d.Line.Route(leg.From, leg.To)); rule != nil {
		finding.Clause = rule.Clause
	}
	d.alarm(finding)
}

// keepOrder voids the rest of a batch when a train leaves out of its turn.
func (d *decision) keepOrder(t *Train, leg Leg) {
	waiting := d.Waiting(leg.Batch)
	turn := slices.IndexFunc(waiting, func(other *Train) bool { return other.Number == t.Number })
	if turn <= 0 {
		return
	}
	if !d.cmd.Yes("in-order") {
		d.void(leg, slices.Delete(waiting, turn, turn+1), reason.VoidByOrder, Detail{Train: t.Number})
		return
	}
	for _, ahead := range waiting[:turn] {
		d.emit(&Gone{ahead.Number, leg.To})
	}
}

// voidBatches voids every batch whose conditions no longer hold.
func (d *decision) voidBatches() {
	for _, t := range d.Trains {
		for _, leg := range t.Legs {
			waiting := d.Waiting(leg.Batch)
			if len(waiting) == 0 {
				continue
			}
			rule := d.Simultaneous(d.Line.Route(leg.From, leg.To))
			if rule != nil && len(d.batchConditions(rule, waiting[0], leg.Hop)) > 0 {
				d.void(leg, waiting, reason.VoidByFault, Detail{})
			}
		}
	}
}

// lastOpposing returns the train that last came the other way over the track
// of a double line that the move is to use, if it is still the last train there.
func (s *State) lastOpposing(m *Move) Number {
	section := m.Route.Sections[0]
	if !section.Double {
		return ""
	}
	track := line.Stretch{From: section.From, To: section.To, Side: s.SideOn(m.Leg.Hop, section, m.Train.Direction)}
	use, used := find(s.TrackUse, func(use TrackUse) bool { return use.Section == track })
	if used && use.Direction != m.Train.Direction {
		return use.Train
	}
	return ""
}
