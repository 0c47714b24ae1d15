package engine

import (
	"slices"

	"mehet/internal/dispatch/reason"
	"mehet/internal/dispatch/rules"
	"mehet/internal/dispatch/state"
)

func (d *decision) void(leg state.Leg, trains []*state.Train, why reason.Reason, detail state.Detail) {
	numbers := state.NumbersOf(trains)
	d.emit(&state.Voided{Hop: leg.Hop, Trains: numbers})
	detail.From, detail.Place, detail.Text = leg.From, leg.To, joined(numbers)
	finding := state.Because(why, detail)
	if rule := d.Simultaneous(d.Line.Route(leg.From, leg.To)); rule != nil {
		finding.Clause = rule.Clause
	}
	d.alarm(finding)
}

// keepOrder voids the rest of a batch when a train leaves out of its turn.
func (d *decision) keepOrder(t *state.Train, leg state.Leg) {
	waiting := d.Waiting(leg.Batch)
	turn := slices.IndexFunc(waiting, func(other *state.Train) bool { return other.Number == t.Number })
	if turn <= 0 {
		return
	}
	if !d.cmd.Yes("in-order") {
		d.void(leg, slices.Delete(waiting, turn, turn+1), reason.VoidByOrder, state.Detail{Train: t.Number})
		return
	}
	for _, ahead := range waiting[:turn] {
		d.emit(&state.Gone{Train: ahead.Number, To: leg.To})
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
			if rule != nil && len(rules.BatchConditions(d.State, rule, waiting[0], leg.Hop)) > 0 {
				d.void(leg, waiting, reason.VoidByFault, state.Detail{})
			}
		}
	}
}
