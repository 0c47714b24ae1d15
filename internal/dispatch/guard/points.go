package guard

import (
	"slices"

	"mehet/internal/dispatch/reason"
	"mehet/internal/dispatch/state"
	"mehet/internal/line"
)

// releasedPoints finds what may come to points that are out of their lock. They may lie
// any way, people may be working on them, and shunting may foul the main track.
func releasedPoints(v *survey) {
	for i, release := range v.Releases {
		for _, w := range v.ways {
			v.holdAgainstRelease(w, release)
		}
		v.clearForRelease(release)
		for j, other := range v.Releases {
			bothGoOut := release.Beyond.From != "" && other.Beyond.From != ""
			shareSection := bothGoOut && v.Line.Overlap(release.Beyond, other.Beyond)
			if i != j && (release.Place == other.Place || shareSection) {
				v.endangerShunting(release, OfRelease(other), other.Obstacle())
			}
		}
	}
	for _, loan := range v.Loans {
		for _, rule := range v.Line.RulesOf(line.WorkerKeysRule) {
			if loan.Train == "" && slices.Contains(rule.Items, loan.Item) {
				v.holdAgainstKeys(loan, rule)
			}
		}
	}
}

func (v *survey) holdAgainstRelease(w way, release state.Release) {
	t := w.train
	beyond := release.Beyond.From != "" && v.HopTouches(t, w.leg.Hop, release.Beyond)
	if !beyond && !w.passes(release.Place) {
		return
	}
	standsThere := t.StandsAt(release.Place)
	// A train's own crew may shunt it where it has halted on its way.
	ownCrewShunts := release.Train == t.Number && standsThere && t.Current() != nil
	if ownCrewShunts && !beyond {
		v.bar(w.party(), OfRelease(release), release.Obstacle())
		return
	}
	obstacle := release.Obstacle()
	v.endanger(w, OfRelease(release), obstacle, reason.TowardsReleased, false)
	coming := state.Because(reason.TrainApproaching, state.Detail{Other: t.Number, Place: release.Place})
	if !w.passes(release.Place) {
		coming = state.Because(reason.NotClear, state.Detail{Other: t.Number, Stretch: release.Beyond})
	}
	if w.live() {
		v.endangerShunting(release, w.party(), coming)
	} else if beyond || !standsThere {
		v.bar(OfRelease(release), w.party(), coming)
	}
}

// clearForRelease bars a release for the trains that hold no leg over it, and yet may be there.
func (v *survey) clearForRelease(release state.Release) {
	party := OfRelease(release)
	if !v.wants(party) {
		return
	}
	if release.Beyond.From != "" {
		for _, obstacle := range v.TrainsOn(release.Beyond) {
			if own := obstacle.Other == release.Train && len(v.Train(release.Train).Legs) == 0; !own {
				v.bar(party, OfBerth(obstacle.Other), obstacle)
			}
		}
	}
	for _, t := range v.Trains {
		leavesUnasked := func(way *line.Route) bool { return way.From.ID == release.Place }
		mayBeNear := func(doubt line.Stretch) bool { return doubt.From == release.Place || doubt.To == release.Place }
		mayLeaveUnasked := t.Number != release.Train && slices.ContainsFunc(v.UnaskedWays(t), leavesUnasked)
		if mayLeaveUnasked || slices.ContainsFunc(t.Doubt, mayBeNear) {
			coming := state.Because(reason.TrainApproaching, state.Detail{Other: t.Number, Place: release.Place})
			v.bar(party, OfTrain(t.Number), coming)
		}
	}
}

// holdAgainstKeys keeps trains and a worker who has the keys to the points apart.
func (v *survey) holdAgainstKeys(loan state.Loan, rule *line.Rule) {
	for _, w := range v.ways {
		if v.Applies(rule, state.Travelling(w.train, v.Line.Route(w.leg.From, w.leg.To))) {
			obstacle := state.Under(rule, reason.KeysWithWorker, loan.Detail())
			v.endanger(w, OfLoan(loan), obstacle, reason.TowardsKeyHolder, false)
		}
	}
	for _, t := range v.Trains {
		isOn := func(over line.Stretch) bool { return v.Inside(t, over) || v.OutOn(t, over) }
		if slices.ContainsFunc(rule.Over, isOn) {
			obstacle := state.Under(rule, reason.TrainOnLine, state.Detail{Other: t.Number, Item: loan.Item})
			v.bar(OfLoan(loan), OfTrain(t.Number), obstacle)
		}
	}
}

// undetectedPoints finds what may run over points that are not known to lie right, and are not clamped.
func undetectedPoints(v *survey) {
	for _, set := range v.Loose {
		if v.IsClamped(set) {
			continue
		}
		points := ofEquipment(line.PointsAt(set.Place))
		detail := state.Detail{Place: set.Place, Object: line.PointsAt(set.Place), Text: set.Note}
		obstacle := state.Because(reason.PointsUndetected, detail)
		for _, w := range v.ways {
			atEnd := set.Place == w.leg.To
			stopsAtSignal := atEnd && !w.leg.Enters()
			if w.passes(set.Place) && !stopsAtSignal {
				v.endanger(w, points, obstacle, reason.TowardsUndetected, atEnd && w.leg.Shortened)
			}
		}
		for _, release := range v.Releases {
			if release.Purpose == state.ForShunting && release.Place == set.Place {
				v.endangerShunting(release, points, obstacle)
			}
		}
	}
}
