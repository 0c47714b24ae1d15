package engine

import (
	"slices"

	"mehet/internal/dispatch/reason"
	"mehet/internal/dispatch/rules"
	"mehet/internal/dispatch/state"
	"mehet/internal/line"
)

// warn adds the notices of a move that has just been granted.
func (d *decision) warn(m *rules.Move) {
	t := d.Train(m.Train.Number)
	d.warnOfLockIn(t, m.Leg.To)
	d.warnOfLookAlike(t)
	d.warnOfSlowSpots(t, m.Leg.Hop)
	if !m.Starts() {
		return
	}
	if rule := d.Rule(line.LengthNoticeRule, m.Here()); rule != nil && t.Length > float64(rule.Length) {
		detail := m.Detail()
		detail.Amount, detail.Limit = t.Length, float64(rule.Length)
		d.notices = append(d.notices, state.Under(rule, reason.LongTrain, detail))
	}
	d.warnOfDusk(m)
}

func (d *decision) warnOfLockIn(t *state.Train, at line.PlaceID) {
	if locked := rules.LockedInWith(d.State, t.Number); slices.Contains(locked, t.Number) {
		d.notice(reason.LockIn, state.Detail{Train: t.Number, Place: at, Text: joined(locked)})
	}
}

// warnOfDusk counts running time only: with any work done the train is later still.
func (d *decision) warnOfDusk(m *rules.Move) {
	rule := d.Rule(line.DaylightRule, m.Here())
	if rule == nil {
		return
	}
	home := m.Now
	for _, way := range []*line.Route{d.Line.Route(m.Leg.From, m.Train.To), d.Line.Route(m.Train.To, rule.Place)} {
		if way != nil {
			home += state.Minutes(way.Minutes)
		}
	}
	if _, sunset := rules.SunTimes(m.Now.In(d.Line.Location), rule.Latitude, rule.Longitude); home > sunset {
		detail := state.Detail{Train: m.Train.Number, Place: rule.Place, Time: home, Until: sunset}
		d.notices = append(d.notices, state.Under(rule, reason.Dusk, detail))
	}
}

func (d *decision) warnOfLookAlike(t *state.Train) {
	if other := d.LookAlike(t); other != nil {
		d.notice(reason.LookAlike, state.Detail{Train: t.Number, Other: other.Number})
	}
}

func (d *decision) warnOfOvertaking(left state.Number) {
	for _, other := range d.Trains {
		if first := d.OvertakenBy(other); first != nil && first.Number == left {
			d.notice(reason.LeftFirst, state.Detail{Train: left, Other: other.Number, Place: other.Legs[0].To})
		}
	}
}

// warnOfPassingOrder doubts the arrival of a train while one in front of it on the same track has not arrived.
func (d *decision) warnOfPassingOrder(was *state.Train, ended state.Hop) {
	own := was.LegTo(ended.To)
	for _, other := range d.Trains {
		leg := other.LegTo(ended.To)
		if leg == nil || leg.Hop != ended || leg.Left == 0 {
			continue
		}
		if leg.Convoy != 0 && leg.Convoy == own.Convoy { // The trains of one rescue arrive together.
			continue
		}
		if leg.AheadOf(own) {
			d.notice(reason.ArrivedFirst, state.Detail{Train: was.Number, Other: other.Number, Place: ended.To})
		}
	}
}

// warnOfSlowSpots warns if the speed said with an authority is above a speed restriction on the way.
// The crew might think that the restriction has been lifted.
func (d *decision) warnOfSlowSpots(t *state.Train, hop state.Hop) {
	speed := d.cmd.Number("speed")
	for _, works := range d.Closures {
		if works.Speed > 0 && works.Speed < speed && d.HopTouches(t, hop, works.Stretch) {
			detail := state.Detail{Train: t.Number, Stretch: works.Stretch, Speed: speed, Limit: works.Speed}
			d.notice(reason.AboveSlowSpot, detail)
		}
	}
}
