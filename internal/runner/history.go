package runner

import (
	"context"
	"math"
	"slices"

	"mehet/internal/dispatch/engine"
	"mehet/internal/dispatch/state"
	"mehet/internal/journal"
)

// entriesAfter returns the accepted entries that follow one which is recent enough to be struck out.
func (v *View) entriesAfter(number int64) []state.Entry {
	var entries []state.Entry
	for _, record := range v.Recent {
		if record.Number > number && record.Outcome != state.Refused {
			entries = append(entries, record.Entry())
		}
	}
	return entries
}

// pastEntriesSince replays the journal from the first entry that is dated after an instant.
// There are no such entries if a paper register is copied in order.
func (r *Runner) pastEntriesSince(ctx context.Context, view *View, at state.Instant) ([]engine.PastEntry, error) {
	records := view.Recent
	if at < r.clock()-recentSpan+state.Hour {
		var err error
		if records, err = r.journal.Between(ctx, r.id, at, math.MaxInt64); err != nil {
			return nil, err
		}
	}
	first := slices.IndexFunc(records, func(record *journal.Record) bool {
		return record.At >= at+state.Minute && record.Outcome != state.Refused && record.Number > view.State.LineEntry
	})
	if first < 0 {
		return nil, nil
	}
	before, _, err := r.journal.ReplayTo(ctx, r.id, records[first].Number-1)
	if err != nil {
		return nil, err
	}
	before.Line = view.State.Line // It is the same file, read again.
	var entries []engine.PastEntry
	for _, record := range records[first:] {
		if record.Number > view.Head.Number {
			break
		}
		after := journal.Advance(before, record)
		if after != before && record.At >= at+state.Minute {
			entries = append(entries, engine.PastEntry{Entry: record.Entry(), Before: before, After: after})
		}
		before = after
	}
	return entries, nil
}
