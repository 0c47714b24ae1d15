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
	sameWay := a.From == b.From && a.To == b.To
	reversed := a.From == b.To && a.To == b.From
	return sameWay || reversed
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
// knows which of the two is in front, it may go on on sight while the other stands.
func (v *survey) leadsAway(mine, theirs state.Claim) bool {
	if mine.Leg.Left == 0 {
		return v.leavesFirst(mine.Train, theirs)
	}
	where := v.positionOf(mine, theirs)
	stands := theirs.Train.Stopped() || !theirs.Train.MayMove()
	goesOnSight := where == unknown && mine.Leg.OnSight && stands
	return where == behind || goesOnSight
}

// leavesFirst is the exception for a train at a station that counts as open line for the time being.
// It may go on ahead of a train of the same direction that waits beside it, or that is behind it.
func (v *survey) leavesFirst(t *state.Train, theirs state.Claim) bool {
	other := theirs.Train
	if !v.CountsAsOpenLine(t.At) || other.Direction != t.Direction || theirs.Doubt {
		return false
	}
	onMyWay := slices.Contains(v.Line.Route(t.At, t.To).Sections, theirs.Section)
	hangsOut := theirs.Tail && onMyWay
	waitsBeside := other.StandsAt(t.At) && theirs.Leg == nil && !hangsOut
	isBehind := v.Line.Leads(other.At, t.At, t.Direction) && !v.Line.Leads(t.At, other.End(), t.Direction)
	staysBehind := isBehind && !onMyWay
	return waitsBeside || staysBehind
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
	onTheirWay := func(section *line.Section) bool { return slices.Contains(theirWay.Sections, section) }
	shared := slices.ContainsFunc(myWay.Sections, onTheirWay)
	switch {
	case !shared:
		return v.positionApart(mine, theirs, myWay, theirWay)
	case theirs.Leg.Left == 0 && other.Direction == t.Direction && theirs.Leg.From == mine.Leg.From:
		return behind
	case theirs.Leg.Left == 0: // It counts as ahead until its unused leg is withdrawn.
		return ahead
	}
	front := inFront(t.Direction, mark(t, mine.Leg), mark(other, theirs.Leg))
	// The marks show which train is in front only if both came in at the ends of one stretch. They do not if
	// one came onto the track at a crossover and the other did not, or if a departure was recorded late.
	sameEntrances := sameEnds(mine.Leg.Hop, theirs.Leg.Hop) || enteredAt(mine.Leg) == enteredAt(theirs.Leg)
	sameCrossover := mine.Leg.Cross == theirs.Leg.Cross
	recordedInTurn := !mine.Leg.OutOfTurn && !theirs.Leg.OutOfTurn
	orderKnown := sameEntrances && sameCrossover && recordedInTurn
	cameFromOppositeEnds := (mark(t, mine.Leg) > 0) != (mark(other, theirs.Leg) > 0)
	switch {
	case front && (orderKnown || cameFromOppositeEnds):
		return ahead
	case orderKnown:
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
