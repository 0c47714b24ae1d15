package guard

import (
	"mehet/internal/base/spelling"
	"mehet/internal/dispatch/reason"
	"mehet/internal/dispatch/state"
	"mehet/internal/line"
)

// letInByHolder is the exception for a works train, a rescue or a recovery that the holder has let into a possession.
func letInByHolder(w way, closure state.Closure) bool {
	return mayWorkInside(w) && spelling.Same(w.leg.Holder, closure.Holder)
}

func mayWorkInside(w way) bool {
	return w.train.Kind == line.Works || w.train.Kind == line.Rescue || w.leg.Convoy != 0
}

// possessions finds what is in, or bound for, track that has been given to its holder.
func possessions(v *survey) {
	for _, closure := range v.Closures {
		if closure.Kind == state.Works { // Trains may pass these, but not one whose crew cannot be told of them.
			v.clearFor(closure, func(t *state.Train) bool { return v.MayReturnOver(t, closure.Stretch) })
		}
		if closure.Kind != state.Possession {
			continue
		}
		party, barred := OfClosure(closure), state.Because(reason.Possession, closure.Detail())
		for _, w := range v.ways {
			if !v.EntersClosure(w.train, w.leg.Hop, closure.Stretch) || letInByHolder(w, closure) {
				continue
			}
			obstacle := barred
			if w.leg.Holder != "" && mayWorkInside(w) {
				obstacle.Reason = reason.NotHolder
			}
			v.endanger(w, party, obstacle, reason.InClosedTrack, false)
		}
		v.clearFor(closure, func(t *state.Train) bool { return !v.belongsIn(t, closure) })
		for _, other := range v.Closures {
			isAnother := other.Kind == state.Possession && OfClosure(other) != party
			if isAnother && v.Line.Overlap(other.Stretch, closure.Stretch) {
				v.add(Hazard{Subject: OfClosure(other), Other: party, Obstacle: barred, Alarm: reason.TwoPossessions})
			}
		}
		for _, release := range v.Releases {
			if v.shuntsInto(release, closure.Stretch) && !spelling.Same(release.Holder, closure.Holder) {
				v.endangerShunting(release, party, barred)
				v.bar(party, OfRelease(release), release.Obstacle())
			}
		}
	}
}

// belongsIn reports whether a train may be where a possession is: a works train that waits at
// a station, or one that the holder has let in.
func (v *survey) belongsIn(t *state.Train, closure state.Closure) bool {
	if len(t.Legs) == 0 {
		return t.Kind == line.Works && len(t.Doubt) == 0
	}
	return letInByHolder(way{train: t, leg: &t.Legs[0]}, closure)
}

// clearFor refuses a closure while a train is on its stretch. It looks only at the trains that counts accepts.
func (v *survey) clearFor(closure state.Closure, counts func(*state.Train) bool) {
	if !v.wants(OfClosure(closure)) {
		return
	}
	for _, obstacle := range v.TrainsOn(closure.Stretch) {
		if counts(v.Train(obstacle.Other)) {
			v.bar(OfClosure(closure), OfTrain(obstacle.Other), obstacle)
		}
	}
}

func (v *survey) shuntsInto(release state.Release, stretch line.Stretch) bool {
	goesOut := release.Beyond.From != "" && v.Line.Overlap(release.Beyond, stretch)
	return release.Purpose == state.ForShunting && (goesOut || v.Line.Encloses(stretch, release.Place))
}

// isolations finds an electric train under, or bound for, a dead catenary. It would carry the voltage to the workers.
func isolations(v *survey) {
	electric := func(t *state.Train) bool { return t != nil && t.Is("electric") }
	for _, closure := range v.Closures {
		if closure.Kind != state.Isolation {
			continue
		}
		party, barred := OfClosure(closure), state.Because(reason.Isolated, closure.Detail())
		for _, w := range v.ways {
			if electric(w.train) && v.EntersClosure(w.train, w.leg.Hop, closure.Stretch) {
				v.endanger(w, party, barred, reason.TowardsDeadWire, false)
			}
		}
		v.clearFor(closure, electric)
		for _, release := range v.Releases {
			if electric(v.Train(release.Train)) && v.shuntsInto(release, closure.Stretch) {
				v.endangerShunting(release, party, barred)
				v.bar(party, OfRelease(release), release.Obstacle())
			}
		}
	}
}

// heldLine stops everything during an emergency. It sounds no alarm, because the emergency has done that.
func heldLine(v *survey) {
	if v.Emergency == 0 {
		return
	}
	obstacle := state.Because(reason.Emergency, state.Detail{Time: v.Emergency})
	for _, w := range v.ways {
		v.add(Hazard{Subject: w.party(), Obstacle: obstacle, Stop: true})
	}
	for _, release := range v.Releases {
		v.add(Hazard{Subject: OfRelease(release), Obstacle: obstacle, Stop: release.Purpose == state.ForShunting})
	}
}
