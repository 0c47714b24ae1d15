package runner

import (
	"slices"

	"mehet/internal/dispatch/state"
	"mehet/internal/journal"
)

// RunOf returns the recent records from the one that began a train's run, without those struck out.
func (v *View) RunOf(t *state.Train) []*journal.Record {
	begins := func(event state.Event) bool {
		declared, isNew := event.(*state.Declared)
		renumbered, goesOn := event.(*state.Renumbered)
		return isNew && declared.Train == t.Number || goesOn && renumbered.As == t.Number
	}
	var records []*journal.Record
	for _, record := range slices.Backward(v.Recent) {
		if slices.ContainsFunc(v.State.Strikes, func(strike state.Strike) bool { return strike.Entry == record.Number }) {
			continue
		}
		if records = append(records, record); slices.ContainsFunc(record.Events, begins) {
			break
		}
	}
	slices.Reverse(records)
	return records
}
