package guard

import (
	"slices"

	"mehet/internal/dispatch/reason"
	"mehet/internal/dispatch/state"
	"mehet/internal/line"
)

// sharedSections finds two trains that may be on one track of one section.
func sharedSections(v *survey) {
	for _, mine := range v.claims {
		if mine.Leg == nil || !v.wants(OfTrain(mine.Train.Number)) {
			continue
		}
		for _, theirs := range v.claims {
			if mine.Train != theirs.Train && mine.Side.Overlaps(theirs.Side) {
				v.holdAgainst(mine, theirs)
			}
		}
	}
}

// holdAgainst adds the hazard between two trains' claims on the same side of the line, unless an exception applies.
func (v *survey) holdAgainst(mine, theirs state.Claim) {
	merged := v.OneSection(mine.Section, theirs.Section)
	if merged == nil && mine.Section != theirs.Section {
		return // They are in different sections.
	}
	if inOneRescue(mine, theirs) || v.beyondCasualty(mine, theirs) || v.beyondCasualty(theirs, mine) {
		return
	}
	hazard := Hazard{Subject: OfTrain(mine.Train.Number), Other: OfTrain(theirs.Train.Number)}
	follows := theirs.Leg != nil && mine.Train.Direction == theirs.Train.Direction
	separatedBySignals := merged == nil && follows && v.keptApart(mine, theirs)
	switch {
	case !separatedBySignals:
		hazard.Alarm, hazard.LeadsOut = reason.TwoTrains, v.leadsAway(mine, theirs)
		hazard.Stop = !hazard.LeadsOut
	case !needsClearSection(mine, theirs) || v.leadsAway(mine, theirs):
		return
	}
	hazard.Obstacle = v.obstacleOn(mine, theirs, merged)
	v.add(hazard)
}

func (v *survey) obstacleOn(mine, theirs state.Claim, merged *line.Rule) state.Finding {
	detail := state.Detail{Train: mine.Train.Number, Other: theirs.Train.Number, Stretch: theirs.Stretch()}
	found := state.Because(reason.Following, detail)
	switch {
	case theirs.Doubt:
		found.Reason = reason.InDoubt
	case theirs.Tail:
		found.Reason, found.Place = reason.Tail, theirs.Train.At
	case theirs.Leg == nil:
		found.Reason, found.Place = reason.StandsOnLine, theirs.Train.At
	case mine.Section == theirs.Section && mine.Train.Direction != theirs.Train.Direction:
		found.Reason = reason.Opposing
	case merged != nil:
		found.Reason, found.Clause = reason.SameBlock, merged.Clause
		if len(merged.Over) == 1 && mine.Section != theirs.Section { // They are on different parts of it.
			found.Stretch = merged.Over[0]
		}
	case mine.Leg.From != theirs.Leg.From && !mine.Section.Automatic:
		found.Reason = reason.Converging
	}
	if theirs.Train.Status == state.Disabled {
		found.Reason = reason.Disabled
	}
	return found
}

// keptApart is the exception for a train that follows another under working
// signals: automatic block, or a block post at the entrance of the section.
func (v *survey) keptApart(a, b state.Claim) bool {
	if len(v.Faults) > 0 && v.Failed(line.Object(line.Block+":"+a.Stretch().String())) {
		return false
	}
	if a.Section.Automatic {
		return true
	}
	entrance := a.Section.Other(exitOf(a.Section, a.Train.Direction))
	bothPast := a.Train.At == entrance && b.Train.At == entrance
	// The post separates two trains only if both come from before it on the same hop, and one has yet to pass it.
	comeByPost := a.Leg.Hop == b.Leg.Hop && a.Leg.From != entrance
	// Nobody knows on which side of the post a train was when it turned back.
	turnedBack := a.Leg.TurnedBack() || b.Leg.TurnedBack()
	if !comeByPost || bothPast || turnedBack {
		return false
	}
	sections := v.Line.Route(a.Leg.From, a.Leg.To).Sections
	return slices.ContainsFunc(v.Line.RulesOf(line.BlockPostRule), func(rule *line.Rule) bool {
		outside := func(section *line.Section) bool { return !v.Within(rule.Over, section) }
		return rule.Place == entrance && v.AppliesNow(&rule.Scope) && !slices.ContainsFunc(sections, outside)
	})
}

// needsClearSection reports whether signals are not enough for a train that is to start: a rescue
// runs on sight, and nobody is sent up behind a disabled train, a rescue or a runaway.
func needsClearSection(mine, theirs state.Claim) bool {
	isRescue := mine.Leg.With != ""
	troubleAhead := theirs.Train.Status == state.Disabled || theirs.Leg.With != "" || theirs.Leg.Strayed
	return mine.Leg.Left == 0 && (isRescue || troubleAhead)
}

// inOneRescue is the exception for a disabled train and the engine sent for it, and for the two once they are coupled.
func inOneRescue(a, b state.Claim) bool {
	// A train that has moved after all is no longer where the engine expects it.
	expects := func(engine, other state.Claim) bool {
		if engine.Leg == nil || !engine.Leg.Rescuing {
			return true
		}
		standsDisabled := other.Train.Status == state.Disabled && other.Leg != nil
		return standsDisabled && !other.Leg.Strayed && !other.Leg.Rescuing
	}
	together := a.Convoy() != 0 && a.Convoy() == b.Convoy()
	return together && expects(a, b) && expects(b, a)
}

// beyondCasualty is the exception for a train on the far side of a disabled one.
// The rescue engine goes no further than that.
func (v *survey) beyondCasualty(engine, other state.Claim) bool {
	onItsWayToRescue := engine.Leg != nil && engine.Leg.Rescuing && !engine.Leg.Strayed
	if !onItsWayToRescue || other.Leg == nil {
		return false
	}
	casualty := v.Train(engine.Leg.With)
	if casualty == nil || casualty == other.Train {
		return false
	}
	waitsForEngine := casualty.Status == state.Disabled && casualty.Convoy() == engine.Leg.Convoy
	if !waitsForEngine {
		return false
	}
	own := casualty.Current()
	if !sameEnds(own.Hop, other.Leg.Hop) {
		return false
	}
	if other.Leg.Left == 0 { // It will come in at its own end.
		return other.Train.Direction != engine.Train.Direction
	}
	orderKnown := !own.OutOfTurn && !other.Leg.OutOfTurn
	return orderKnown && inFront(engine.Train.Direction, mark(casualty, own), mark(other.Train, other.Leg))
}
