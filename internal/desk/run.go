package desk

import (
	"slices"

	"mehet/internal/engine"
	"mehet/internal/journal"
)

// RunOf returns the recent records from the one that began a train's run, without those struck out.
func (v *View) RunOf(t *engine.Train) []*journal.Record {
	begins := func(event engine.Event) bool {
		declared, isNew := event.(*engine.Declared)
		renumbered, goesOn := event.(*engine.Renumbered)
		return isNew && declared.Train == t.Number || goesOn && renumbered.As == t.Number
	}
	var records []*journal.Record
	for _, record := range slices.Backward(v.Recent) {
		if slices.ContainsFunc(v.State.Strikes, func(strike engine.Strike) bool { return strike.Entry == record.Number }) {
			continue
		}
		if records = append(records, record); slices.ContainsFunc(record.Events, begins) {
			break
		}
	}
	slices.Reverse(records)
	return records
}
