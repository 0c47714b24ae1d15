package engine

import (
	"cmp"

	"mehet/internal/dispatch/reason"
	"mehet/internal/dispatch/rules"
	"mehet/internal/dispatch/state"
	"mehet/internal/line"
)

func addOrder(d *decision) {
	d.emit(&state.TextOwed{Train: d.train().Number, Text: d.cmd.Text("text")})
}

func deliver(d *decision) {
	t := d.train()
	parts := rules.DueNow(d.State, t)
	if len(parts) == 0 {
		d.notice(reason.NothingOwed, state.Detail{Train: t.Number})
		return
	}
	by := state.Delivery(d.cmd.Text("by"))
	rule := d.Rule(line.DictationRule, state.Situation{Train: t, Place: t.At})
	if rule != nil && t.Status == state.Running && by != state.ByPhone {
		d.refuse(state.Under(rule, reason.DictateStanding, state.Detail{Train: t.Number}))
		return
	}
	d.issue(t, parts, by)
}

// issue delivers an order: by hand where there is a desk to hand it over, otherwise by dictation.
func (d *decision) issue(t *state.Train, parts []state.Part, by state.Delivery) {
	_, onSite := d.StaffAt(t.At)
	byHand := t.Status == state.Standing && (d.Line.Place(t.At).Staffed || onSite)
	if !byHand && by != state.ByPhone {
		by = state.ByDictation
	}
	d.emit(&state.OrderIssued{
		Number: d.LastOrder + 1, Train: t.Number, At: t.At, Parts: parts, By: cmp.Or(by, state.ByHand),
		Person: d.cmd.Text("name"),
	})
}
