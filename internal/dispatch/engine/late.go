package engine

import (
	"slices"

	"mehet/internal/command"
	"mehet/internal/dispatch/guard"
	"mehet/internal/dispatch/state"
	"mehet/internal/reason"
	"mehet/internal/slice"
)

// A Moment is an entry, with the states before and after it.
type Moment struct {
	Entry         state.Entry
	Before, After *state.State
}

// DatedBack returns the time of a grant that is entered late. Whoever keeps the journal then fills in Request.Since.
func DatedBack(s *state.State, cmd command.Command, now state.Instant) (state.Instant, bool) {
	if verb := FindVerb(cmd.Verb); verb == nil || verb.Effect != Grants || !cmd.Has(command.TimeKey) {
		return 0, false
	}
	d := &decision{State: s, cmd: cmd, request: Request{Now: now}, entry: state.Entry{At: now}}
	dated := d.backdate()
	return d.entry.At, dated
}

// refuseUntimely refuses a late grant for each hazard that has ended since its time. The book would show it as given into that hazard.
func (d *decision) refuseUntimely(granted []guard.Party) {
	for _, moment := range d.request.Since {
		if moment.Entry.At < d.now()+state.Minute || moment.Before.Line != d.Line || len(moment.Entry.Events) == 0 {
			continue
		}
		if _, isStrike := moment.Entry.Events[0].(*state.Struck); isStrike || d.IsStruck(moment.Entry.Number) {
			continue // What a strike ends was never so.
		}
		after := d.hazardsOf(d.grafted(moment.After, granted), granted)
		for _, hazard := range d.hazardsOf(d.grafted(moment.Before, granted), granted) {
			if !slices.ContainsFunc(after, func(h guard.Hazard) bool { return h.Is(&hazard) }) {
				d.refuse(hazard.Obstacle, state.Because(reason.NotYetThen, state.Detail{Time: d.now(), Until: moment.Entry.At}))
			}
		}
	}
}

// grafted returns an earlier state with the grantees in it as they are now.
func (d *decision) grafted(then *state.State, granted []guard.Party) *state.State {
	has := func(parties ...guard.Party) bool {
		return slices.ContainsFunc(parties, func(party guard.Party) bool { return slices.Contains(granted, party) })
	}
	s := *then
	s.Trains = swapped(s.Trains, d.Trains, func(t *state.Train) bool {
		shunts := slices.ContainsFunc(granted, func(party guard.Party) bool { return party.Who == string(t.Number) })
		return shunts || has(guard.OfTrain(t.Number), guard.OfBerth(t.Number))
	})
	s.Releases = swapped(s.Releases, d.Releases, func(r state.Release) bool { return has(guard.OfRelease(r)) })
	s.Closures = swapped(s.Closures, d.Closures, func(c state.Closure) bool { return has(guard.OfClosure(c)) })
	s.Loans = swapped(s.Loans, d.Loans, func(l state.Loan) bool { return has(guard.OfLoan(l)) })
	return &s
}

func swapped[T any](then, now []T, match func(T) bool) []T {
	return slices.Concat(slice.Without(then, match), slice.Keep(now, match))
}
