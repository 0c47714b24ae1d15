package runner

import (
	"slices"

	"mehet/internal/dispatch/state"
	"mehet/internal/journal"
)

// RunOf returns the recent records from the one that began a train's run, without those struck out.
func (v *View) RunOf(t *state.Train) []*journal.Record {
	begins := func(event state.Event) bool {
		switch e := event.(type) {
		case *state.Declared:
			return e.Train == t.Number
		case *state.Renumbered:
			return e.As == t.Number
		}
		return false
	}
	var records []*journal.Record
	for _, record := range slices.Backward(v.Recent) {
		strikesIt := func(strike state.Strike) bool { return strike.Entry == record.Number }
		if slices.ContainsFunc(v.State.Strikes, strikesIt) {
			continue
		}
		records = append(records, record)
		if slices.ContainsFunc(record.Events, begins) {
			break
		}
	}
	slices.Reverse(records)
	return records
}
