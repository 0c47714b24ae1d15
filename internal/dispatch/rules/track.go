package rules

import (
	"slices"

	"mehet/internal/dispatch/state"
	"mehet/internal/line"
	"mehet/internal/reason"
	"mehet/internal/spelling"
)

// noEmergency holds every train while the emergency control is on.
func noEmergency(s *state.State, _ *Move) []state.Finding {
	if s.Emergency == 0 {
		return nil
	}
	return state.Only(state.Because(reason.Emergency, state.Detail{Time: s.Emergency}))
}

// SectionsClear keeps a train off track that another holds. It names each train in the way once.
func SectionsClear(s *state.State, m *Move) []state.Finding {
	var obstacles []state.Finding
	wanted := s.LegClaims(nil, m.Train, &m.Leg)
	for _, theirs := range s.Claims() {
		if slices.ContainsFunc(obstacles, func(f state.Finding) bool { return f.Other == theirs.Train.Number }) || outOfTheWay(s, m, theirs) {
			continue
		}
		for _, mine := range wanted {
			obstacle, clashes := s.Clash(mine, theirs)
			if !clashes && noFollowing(mine, theirs) {
				obstacle, clashes = state.Because(reason.Following, m.Against(theirs.Train)), true
				obstacle.Stretch = theirs.Stretch()
			}
			if !clashes {
				continue
			}
			if theirs.Train.Status == state.Disabled {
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
func noFollowing(mine, theirs state.Claim) bool {
	if mine.Train.Number == theirs.Train.Number || mine.Section != theirs.Section || !mine.Side.Overlaps(theirs.Side) || state.Coupled(mine, theirs) {
		return false
	}
	return mine.Leg.With != "" || theirs.Train.Status == state.Disabled || theirs.Leg.With != "" || theirs.Leg.Strayed
}

// outOfTheWay excuses a claim that the move leads away from. Without it, two
// trains that a fault or a breakdown has left in one section could never part.
func outOfTheWay(s *state.State, m *Move, theirs state.Claim) bool {
	t, other := m.Train, theirs.Train
	if m.Leg.With != "" || m.Grant == AsRecovery {
		leavesAgain := theirs.Leg != nil && other.Current() == nil
		return slices.Contains(m.Convoy, other.Number) && !leavesAgain || beyondCasualty(s, m, theirs)
	}
	if !s.PassedOver(t.At) || other.Direction != t.Direction {
		return false
	}
	return other.StandsAt(t.At) && theirs.Leg == nil || !slices.Contains(s.Line.Route(t.At, t.To).Sections, theirs.Section) && s.Line.Leads(other.At, t.At, t.Direction) && !s.Line.Leads(t.At, other.End(), t.Direction)
}

// SectionsProved keeps trains off track that shows occupied until someone has
// seen the last train there complete: it may have left a wagon.
func SectionsProved(s *state.State, m *Move) []state.Finding {
	var obstacles []state.Finding
	for _, fault := range s.Faults {
		prefix, stretch, _ := fault.Object.Along()
		if prefix != line.Occupied || fault.Proved || !runsOver(s, m, stretch) {
			continue
		}
		if rule := s.Rule(line.SeenCompleteRule, m.Here()); rule != nil {
			obstacles = append(obstacles, state.Under(rule, reason.ShowsOccupied, state.Detail{Train: m.Train.Number, Object: fault.Object, Stretch: stretch}))
		}
	}
	return obstacles
}

func runsOver(s *state.State, m *Move, stretch line.Stretch) bool {
	return s.HopTouches(m.Train, m.Leg.Hop, stretch)
}

// NoClosure keeps trains out of a possession, but for a works train on the
// holder's word, and electric trains from under a dead wire.
func NoClosure(s *state.State, m *Move) []state.Finding {
	var obstacles []state.Finding
	for _, closure := range s.Closures {
		if !s.EntersClosure(m.Train, m.Leg.Hop, closure.Stretch) {
			continue
		}
		detail := closure.Detail()
		detail.Train = m.Train.Number
		holder := m.Command.Text("holder")
		switch {
		case closure.Kind == state.Isolation && m.Train.Is("electric"):
			obstacles = append(obstacles, state.Because(reason.Isolated, detail))
		case closure.Kind != state.Possession:
		case holder == "" || m.Train.Kind != line.Works && m.Train.Kind != line.Rescue && m.Grant != AsRecovery:
			obstacles = append(obstacles, state.Because(reason.Possession, detail))
		case !spelling.Same(holder, closure.Holder):
			obstacles = append(obstacles, state.Because(reason.NotHolder, detail))
		}
	}
	return obstacles
}

// passes reports whether the move takes the train from, past or towards a place.
func passes(s *state.State, m *Move, place line.PlaceID) bool {
	ahead := s.Ahead(m.Train, m.Leg.Hop)
	if place == ahead.From.ID {
		return m.Had.Left == 0 || m.Train.StandsAt(place)
	}
	return ahead.Has(place)
}

// pointsLocked keeps trains away from a place whose points are released:
// they may lie any way, and shunting may foul the main track.
func pointsLocked(s *state.State, m *Move) []state.Finding {
	var obstacles []state.Finding
	for _, release := range s.Releases {
		if passes(s, m, release.Place) || release.Beyond.From != "" && runsOver(s, m, release.Beyond) {
			obstacles = append(obstacles, release.Obstacle())
		}
	}
	return obstacles
}

// PointsDetected keeps trains off points that are not known to lie right, until they are clamped.
func PointsDetected(s *state.State, m *Move) []state.Finding {
	if len(s.Faults) == 0 {
		return nil
	}
	var obstacles []state.Finding
	for _, place := range m.Route.Places {
		stopsShort := place == m.Route.To && !m.Enters()
		if !stopsShort && passes(s, m, place.ID) && s.Undetected(place.ID) {
			obstacles = append(obstacles, state.Because(reason.PointsUndetected, state.Detail{Train: m.Train.Number, Place: place.ID, Object: line.PointsAt(place.ID)}))
		}
	}
	return obstacles
}

// keysNotWithWorkers keeps trains away while workers have the keys to the points.
func keysNotWithWorkers(s *state.State, m *Move) []state.Finding {
	var obstacles []state.Finding
	for _, loan := range s.Loans {
		for _, rule := range s.Rules(line.WorkerKeysRule, m.Here()) {
			if loan.Train == "" && slices.Contains(rule.Items, loan.Item) {
				obstacles = append(obstacles, state.Under(rule, reason.KeysWithWorker, loan.Detail()))
			}
		}
	}
	return obstacles
}

// oneMovement lets one train at a time away from the branch's home station.
// A rescue engine is the one exception.
func oneMovement(s *state.State, m *Move) []state.Finding {
	rule := s.Rule(line.OneMovementRule, m.Here())
	if rule == nil || m.Leg.Rescuing {
		return nil
	}
	var obstacles []state.Finding
	for _, other := range s.Trains {
		away := len(other.Legs) > 0 || other.At != rule.Place
		// Trains that a rescue has brought out together may come home one by one.
		waitsItsTurn := len(other.Legs) == 0 && m.Train.StandsAt(other.At) && m.Route.To.ID == rule.Place
		if other.Number != m.Train.Number && away && !waitsItsTurn {
			obstacles = append(obstacles, state.Under(rule, reason.OneMovement, state.Detail{Train: m.Train.Number, Other: other.Number, Place: rule.Place}))
		}
	}
	return obstacles
}
