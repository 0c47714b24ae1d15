package engine

import (
	"slices"

	"mehet/internal/line"
	"mehet/internal/reason"
	"mehet/internal/spelling"
)

// noEmergency holds every train while the emergency control is on.
func noEmergency(s *State, _ *Move) []Finding {
	if s.Emergency == 0 {
		return nil
	}
	return only(because(reason.Emergency, Detail{Time: s.Emergency}))
}

// sectionsClear keeps a train off track that another holds. It names each train in the way once.
func sectionsClear(s *State, m *Move) []Finding {
	var obstacles []Finding
	wanted := s.legClaims(nil, m.Train, &m.Leg)
	for _, theirs := range s.Claims() {
		if slices.ContainsFunc(obstacles, func(f Finding) bool { return f.Other == theirs.Train.Number }) || s.outOfTheWay(m, theirs) {
			continue
		}
		for _, mine := range wanted {
			obstacle, clashes := s.clash(mine, theirs)
			if !clashes && noFollowing(mine, theirs) {
				obstacle, clashes = because(reason.Following, m.against(theirs.Train)), true
				obstacle.Stretch = theirs.Stretch()
			}
			if !clashes {
				continue
			}
			if theirs.Train.Status == Disabled {
				obstacle.Reason = reason.Disabled
			}
			obstacles = append(obstacles, obstacle)
			break
		}
	}
	return obstacles
}

// noFollowing finds the cases in which signals between two trains are not
// enough: a rescue runs on sight, and nobody queues up behind a disabled train.
func noFollowing(mine, theirs Claim) bool {
	if mine.Train.Number == theirs.Train.Number || mine.Section != theirs.Section || !mine.Side.Overlaps(theirs.Side) || coupled(mine, theirs) {
		return false
	}
	return mine.Leg.With != "" || theirs.Train.Status == Disabled || theirs.Leg.With != "" || theirs.Leg.Strayed
}

// outOfTheWay excuses a claim that the move leads away from. Without it, two
// trains that a fault or a breakdown has left in one section could never part.
func (s *State) outOfTheWay(m *Move, theirs Claim) bool {
	t, other := m.Train, theirs.Train
	if m.Leg.With != "" || m.grant == recovery {
		leavesAgain := theirs.Leg != nil && other.Current() == nil
		return slices.Contains(m.convoy, other.Number) && !leavesAgain || s.beyondCasualty(m, theirs)
	}
	if !s.passedOver(t.At) || other.Direction != t.Direction {
		return false
	}
	return other.StandsAt(t.At) && theirs.Leg == nil || !slices.Contains(s.Line.Route(t.At, t.To).Sections, theirs.Section) && s.Line.Leads(other.At, t.At, t.Direction) && !s.Line.Leads(t.At, other.End(), t.Direction)
}

// sectionsProved keeps trains off track that shows occupied until someone has
// seen the last train there complete: it may have left a wagon.
func sectionsProved(s *State, m *Move) []Finding {
	var obstacles []Finding
	for _, fault := range s.Faults {
		prefix, stretch, _ := fault.Object.Along()
		if prefix != line.Occupied || fault.Proved || !s.runsOver(m, stretch) {
			continue
		}
		if rule := s.rule(line.SeenCompleteRule, m.here()); rule != nil {
			obstacles = append(obstacles, under(rule, reason.ShowsOccupied, Detail{Train: m.Train.Number, Object: fault.Object, Stretch: stretch}))
		}
	}
	return obstacles
}

func (s *State) runsOver(m *Move, stretch line.Stretch) bool {
	return s.hopTouches(m.Train, m.Leg.Hop, stretch)
}

// hopTouches reports whether what a train has still to run of a hop uses the stretch.
func (s *State) hopTouches(t *Train, hop Hop, stretch line.Stretch) bool {
	ahead := s.Ahead(t, hop)
	if stretch.From == stretch.To {
		return ahead.Has(stretch.From)
	}
	return slices.ContainsFunc(ahead.Sections, func(section *line.Section) bool {
		return s.Line.Covers(stretch, section) && stretch.Side.Overlaps(s.SideOn(hop, section, t.Direction))
	})
}

// crossesPlaceOf reports whether a train has yet to run over the points of a place
// inside a stretch. It may come off a branch, or be leaving, and use none of the stretch's sections.
func (s *State) crossesPlaceOf(t *Train, hop Hop, stretch line.Stretch) bool {
	return stretch.Side == line.WholeLine && slices.ContainsFunc(s.Ahead(t, hop).Places, func(place *line.Place) bool {
		return place.Kind != line.Halt && s.Line.Encloses(stretch, place.ID) && (place.ID != t.At || t.Status == Standing)
	})
}

// entersClosure reports whether what a train has still to run of a hop leads into a closed stretch.
func (s *State) entersClosure(t *Train, hop Hop, stretch line.Stretch) bool {
	return s.hopTouches(t, hop, stretch) || s.crossesPlaceOf(t, hop, stretch)
}

// noClosure keeps trains out of a possession, but for a works train on the
// holder's word, and electric trains from under a dead wire.
func noClosure(s *State, m *Move) []Finding {
	var obstacles []Finding
	for _, closure := range s.Closures {
		if !s.entersClosure(m.Train, m.Leg.Hop, closure.Stretch) {
			continue
		}
		detail := closure.detail()
		detail.Train = m.Train.Number
		holder := m.cmd.Text("holder")
		switch {
		case closure.Kind == Isolation && m.Train.Is("electric"):
			obstacles = append(obstacles, because(reason.Isolated, detail))
		case closure.Kind != Possession:
		case holder == "" || m.Train.Kind != line.Works && m.Train.Kind != line.Rescue && m.grant != recovery:
			obstacles = append(obstacles, because(reason.Possession, detail))
		case !spelling.Same(holder, closure.Holder):
			obstacles = append(obstacles, because(reason.NotHolder, detail))
		}
	}
	return obstacles
}

// passes reports whether the move takes the train from, past or towards a place.
func (s *State) passes(m *Move, place line.PlaceID) bool {
	ahead := s.Ahead(m.Train, m.Leg.Hop)
	if place == ahead.From.ID {
		return m.Had.Left == 0 || m.Train.StandsAt(place)
	}
	return ahead.Has(place)
}

// pointsLocked keeps trains away from a place whose points are released:
// they may lie any way, and shunting may foul the main track.
func pointsLocked(s *State, m *Move) []Finding {
	var obstacles []Finding
	for _, release := range s.Releases {
		if s.passes(m, release.Place) || release.Beyond.From != "" && s.runsOver(m, release.Beyond) {
			obstacles = append(obstacles, release.obstacle())
		}
	}
	return obstacles
}

// pointsDetected keeps trains off points that are not known to lie right, until they are clamped.
func pointsDetected(s *State, m *Move) []Finding {
	if len(s.Faults) == 0 {
		return nil
	}
	var obstacles []Finding
	for _, place := range m.Route.Places {
		stopsShort := place == m.Route.To && !m.Enters()
		if !stopsShort && s.passes(m, place.ID) && s.Undetected(place.ID) {
			obstacles = append(obstacles, because(reason.PointsUndetected, Detail{Train: m.Train.Number, Place: place.ID, Object: line.PointsAt(place.ID)}))
		}
	}
	return obstacles
}

// keysNotWithWorkers keeps trains away while workers have the keys to the points.
func keysNotWithWorkers(s *State, m *Move) []Finding {
	var obstacles []Finding
	for _, loan := range s.Loans {
		for _, rule := range s.rules(line.WorkerKeysRule, m.here()) {
			if loan.Train == "" && slices.Contains(rule.Items, loan.Item) {
				obstacles = append(obstacles, under(rule, reason.KeysWithWorker, loan.detail()))
			}
		}
	}
	return obstacles
}

// oneMovement lets one train at a time away from the branch's home station.
// A rescue engine is the one exception.
func oneMovement(s *State, m *Move) []Finding {
	rule := s.rule(line.OneMovementRule, m.here())
	if rule == nil || m.Leg.Rescuing {
		return nil
	}
	var obstacles []Finding
	for _, other := range s.Trains {
		away := len(other.Legs) > 0 || other.At != rule.Place
		// Trains that a rescue has brought out together may come home one by one.
		waitsItsTurn := len(other.Legs) == 0 && m.Train.StandsAt(other.At) && m.Route.To.ID == rule.Place
		if other.Number != m.Train.Number && away && !waitsItsTurn {
			obstacles = append(obstacles, under(rule, reason.OneMovement, Detail{Train: m.Train.Number, Other: other.Number, Place: rule.Place}))
		}
	}
	return obstacles
}
