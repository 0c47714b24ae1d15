package engine_test

import (
	"maps"
	"slices"

	"mehet/internal/dispatch/state"
	"mehet/internal/line"
)

// The oracle judges only what is allowed. What is reported it just writes down.

// A rail is one track of one section.
type rail struct {
	section *line.Section
	side    line.Side
}

func (r rail) overlaps(other rail) bool {
	return r.section == other.section && r.side.Overlaps(other.side)
}

func (o *oracle) direction(hop state.Hop) line.Direction {
	return o.line.Route(hop.From, hop.To).Direction
}

// rails returns the track of a hop that the train has not been reported clear of.
func (o *oracle) rails(number state.Number, hop state.Hop) []rail {
	var rails []rail
	route := o.line.Route(hop.From, hop.To)
	at, wrong := hop.From, hop.Wrong
	for _, section := range route.Sections {
		rails = append(rails, rail{section, section.SideFor(route.Direction, wrong)})
		at = section.Other(at)
		if at == hop.Cross {
			wrong = !wrong
		}
		if at == o.trains[number].at && at != hop.To {
			rails = nil
		}
	}
	return rails
}

// eachHold visits the holds of all trains but one, in a fixed order.
func (o *oracle) eachHold(except state.Number, visit func(state.Number, hold)) {
	for _, number := range slices.Sorted(maps.Keys(o.trains)) {
		for _, h := range o.trains[number].holds {
			if number != except {
				visit(number, h)
			}
		}
	}
}

func (o *oracle) isOn(number state.Number, hop state.Hop) bool {
	r := o.trains[number]
	return r.find(hop) >= 0 && r.holds[r.find(hop)].entered != 0
}

func (o *oracle) judgeGrant(number state.Number, hop state.Hop, admits bool) {
	// A train that is out on the hop already is not being let onto it.
	if !o.isOn(number, hop) {
		o.judgeSections(number, hop, nil)
	}
	o.judgeWay(number, hop)
	if admits {
		o.judgeEntry(number, hop)
	}
}

// judgeSections wants the track clear of all trains but those excused, or, with
// no excuse given, those that signals keep apart from this one.
func (o *oracle) judgeSections(number state.Number, hop state.Hop, excused func(state.Number, hold) bool) {
	for _, mine := range o.rails(number, hop) {
		o.eachHold(number, func(other state.Number, h hold) {
			if !slices.ContainsFunc(o.rails(other, h.Hop), mine.overlaps) {
				return
			}
			if excused == nil && !o.follows(hop, h.Hop, &mine) || excused != nil && !excused(other, h) {
				o.objects("%s is let onto %s, which %s holds", number, mine.section.Stretch(), other)
			}
		})
	}
}

// follows reports whether working signals part two hops: on one rail, or on any.
func (o *oracle) follows(mine, theirs state.Hop, on *rail) bool {
	if o.direction(mine) != o.direction(theirs) {
		return false
	}
	if on == nil {
		return slices.ContainsFunc(o.rails("", mine), func(r rail) bool { return o.follows(mine, theirs, &r) })
	}
	stretch := line.Stretch{From: on.section.From, To: on.section.To, Side: on.side}
	block := line.Object(line.Block + ":" + stretch.String())
	if slices.ContainsFunc(o.faults, func(fault line.Object) bool { return o.line.Means(block, fault) }) {
		return false
	}
	if on.section.Automatic {
		return true
	}
	return mine == theirs && slices.ContainsFunc(o.line.RulesOf(line.BlockPostRule), func(rule *line.Rule) bool {
		beyond := o.line.Route(rule.Place, mine.To)
		return rule.Place != mine.From && beyond != nil && beyond.Sections[0] == on.section
	})
}

// clearOf reports whether another train of a casualty's own hop is not on the given side of it.
func (o *oracle) clearOf(casualty state.Number, other hold, side line.Direction) bool {
	own := o.current(casualty)
	if own.Hop != other.Hop {
		return false
	}
	ahead := other.entered != 0 && other.rank() <= own.rank()
	return ahead != (side == o.direction(own.Hop))
}

// judgeWay keeps a train from released points, and out of a possession without its holder's word.
func (o *oracle) judgeWay(number state.Number, hop state.Hop) {
	for _, release := range o.released {
		starts := release.Place == hop.From && !o.isOn(number, hop)
		if starts || o.leadsTo(number, hop, release.Place) {
			o.objects("%s is let onto the released points of %s", number, release.Place)
		}
	}
	for _, closure := range o.possessions {
		if !o.isOn(number, hop) && o.touches(number, hop, closure.Stretch) && o.cmd.Text("holder") != closure.Holder {
			o.objects("%s is let into the possession %s", number, closure.Stretch)
		}
	}
}

func (o *oracle) leadsTo(number state.Number, hop state.Hop, place line.PlaceID) bool {
	return slices.ContainsFunc(o.rails(number, hop), func(r rail) bool {
		if o.direction(hop) == line.Rising {
			return r.section.To == place
		}
		return r.section.From == place
	})
}

func (o *oracle) touches(number state.Number, hop state.Hop, stretch line.Stretch) bool {
	return slices.ContainsFunc(o.rails(number, hop), func(r rail) bool {
		return o.line.Covers(stretch, r.section) && stretch.Side.Overlaps(r.side)
	})
}

// judgeEntry admits one train at a time to an unstaffed station. Opposing
// trains on a double line do not cross each other's way.
func (o *oracle) judgeEntry(number state.Number, hop state.Hop) {
	if place := o.line.Place(hop.To); place.Staffed || !place.EndsLegs() {
		return
	}
	double := func(hop state.Hop) bool { return o.line.Route(hop.From, hop.To).Double() }
	o.eachHold(number, func(other state.Number, h hold) {
		ownTracks := double(hop) && double(h.Hop) && o.direction(hop) != o.direction(h.Hop)
		if h.To == hop.To && h.admitted && !ownTracks && !o.coupled(number, other) {
			o.objects("%s is admitted to %s while %s is", number, hop.To, other)
		}
	})
}

// judgeWork lets no work begin in front of a train.
func (o *oracle) judgeWork(event state.Event) {
	o.eachHold("", func(number state.Number, h hold) {
		switch e := event.(type) {
		case *state.Released:
			if o.leadsTo(number, h.Hop, e.Place) {
				o.objects("the points of %s are released in front of %s", e.Place, number)
			}
		case *state.Closed:
			if e.Kind == state.Possession && !o.extends(e.Closure) && o.touches(number, h.Hop, e.Stretch) {
				o.objects("%s is closed while %s holds it", e.Stretch, number)
			}
		}
	})
}

func (o *oracle) extends(closure state.Closure) bool {
	return slices.ContainsFunc(o.possessions, func(c state.Closure) bool {
		return c.Stretch == closure.Stretch && c.Holder == closure.Holder
	})
}

// rank is lower for the train in front.
func (h hold) rank() int64 {
	if h.turned {
		return -h.entered
	}
	return h.entered
}
