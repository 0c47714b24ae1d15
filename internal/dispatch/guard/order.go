package guard

import (
	"slices"

	"mehet/internal/dispatch/state"
	"mehet/internal/line"
)

// Two trains that a mistake or a fault has left in one section must be able to part.
// So the one whose way leads away from the other may have a grant. This file works out which that is.

// mark orders the trains that have entered one track: the higher one is nearer the higher kilometres.
// Each came in at one end, outside all that were there, and none can have passed another since.
func mark(t *state.Train, leg *state.Leg) int {
	if t.Direction == line.Rising {
		return -leg.Rank
	}
	return leg.Rank
}

func inFront(direction line.Direction, mine, theirs int) bool {
	return mine != theirs && (theirs > mine) == (direction == line.Rising)
}

func sameEnds(a, b state.Hop) bool {
	return a.From == b.From && a.To == b.To || a.From == b.To && a.To == b.From
}

// enteredAt returns the station that a train left to get onto its leg.
func enteredAt(leg *state.Leg) line.PlaceID {
	if leg.TurnedBack() {
		return leg.To
	}
	return leg.From
}

func exitOf(section *line.Section, direction line.Direction) line.PlaceID {
	if direction == line.Rising {
		return section.To
	}
	return section.From
}

// A position says where another train is, as a driver sees it.
type position int

const (
	unknown position = iota
	ahead
	behind
)

// leadsAway reports whether a train's way takes it away from another's claim. Where nobody
// knows which of the two is in front, it may feel its way on sight while the other stands.
func (v *survey) leadsAway(mine, theirs state.Claim) bool {
	if mine.Leg.Left == 0 {
		return v.leavesFirst(mine.Train, theirs)
	}
	where := v.positionOf(mine, theirs)
	stands := theirs.Train.Stopped() || !theirs.Train.MayMove()
	return where == behind || where == unknown && mine.Leg.OnSight && stands
}

// leavesFirst lets a train go on from a station that has come to count as open line, ahead of those that share it or follow.
func (v *survey) leavesFirst(t *state.Train, theirs state.Claim) bool {
	other := theirs.Train
	if !v.CountsAsOpenLine(t.At) || other.Direction != t.Direction || theirs.Doubt {
		return false
	}
	onMyWay := slices.Contains(v.Line.Route(t.At, t.To).Sections, theirs.Section)
	hangsOut := theirs.Tail && onMyWay
	waitsBeside := other.StandsAt(t.At) && theirs.Leg == nil && !hangsOut
	isBehind := v.Line.Leads(other.At, t.At, t.Direction) && !v.Line.Leads(t.At, other.End(), t.Direction)
	return waitsBeside || isBehind && !onMyWay
}

// positionOf is for a train that has entered its leg.
func (v *survey) positionOf(mine, theirs state.Claim) position {
	t, other := mine.Train, theirs.Train
	if theirs.Leg == nil {
		switch {
		case theirs.Doubt || mine.Leg.TurnedBack():
			return unknown
		case other.At == t.At || v.Line.Leads(other.At, t.At, t.Direction):
			return behind
		}
		return ahead
	}
	myWay, theirWay := v.Ahead(t, mine.Leg.Hop), v.Ahead(other, theirs.Leg.Hop)
	shared := slices.ContainsFunc(myWay.Sections, func(section *line.Section) bool { return slices.Contains(theirWay.Sections, section) })
	switch {
	case !shared:
		return v.positionApart(mine, theirs, myWay, theirWay)
	case theirs.Leg.Left == 0 && other.Direction == t.Direction && theirs.Leg.From == mine.Leg.From:
		return behind
	case theirs.Leg.Left == 0: // What it has not used is withdrawn first.
		return ahead
	}
	front := inFront(t.Direction, mark(t, mine.Leg), mark(other, theirs.Leg))
	ordered := sameEnds(mine.Leg.Hop, theirs.Leg.Hop) || enteredAt(mine.Leg) == enteredAt(theirs.Leg)
	// Two that came onto one track at a crossover did so in an order that no entry shows.
	ordered = ordered && mine.Leg.Cross == theirs.Leg.Cross
	// Nor is the order of the entries that of the trains, if one was entered late.
	ordered = ordered && !mine.Leg.OutOfTurn && !theirs.Leg.OutOfTurn
	cameFromOppositeEnds := (mark(t, mine.Leg) > 0) != (mark(other, theirs.Leg) > 0)
	switch {
	case front && (ordered || cameFromOppositeEnds):
		return ahead
	case ordered:
		return behind
	}
	return unknown
}

// positionApart is for two trains on different sections that count as one.
func (v *survey) positionApart(mine, theirs state.Claim, myWay, theirWay *line.Route) position {
	direction := mine.Train.Direction
	converges := slices.ContainsFunc(myWay.Places[1:], func(place *line.Place) bool { return theirWay.Has(place.ID) })
	if converges || v.Line.Leads(exitOf(mine.Section, direction), exitOf(theirs.Section, direction), direction) {
		return ahead
	}
	return behind
}
