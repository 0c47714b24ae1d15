package engine

import (
	"slices"

	"mehet/internal/base/slice"
	"mehet/internal/dispatch/command"
	"mehet/internal/dispatch/guard"
	"mehet/internal/dispatch/reason"
	"mehet/internal/dispatch/state"
	"mehet/internal/line"
)

// A PastEntry is an entry, with the states before and after it.
type PastEntry struct {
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

// refuseUntimely refuses a late grant for each hazard that has ended since its time.
// The book would show it as given into that hazard.
func (d *decision) refuseUntimely(granted []guard.Party) {
	for _, moment := range d.request.Since {
		if moment.Entry.At < d.now()+state.Minute || moment.Before.Line != d.Line || len(moment.Entry.Events) == 0 {
			continue
		}
		if _, isStrike := moment.Entry.Events[0].(*state.Struck); isStrike || d.IsStruck(moment.Entry.Number) {
			continue // A hazard that a strike ends never existed.
		}
		after := d.hazardsOf(d.withGrantees(moment.After, granted), granted)
		for _, hazard := range d.hazardsOf(d.withGrantees(moment.Before, granted), granted) {
			if !slices.ContainsFunc(after, func(h guard.Hazard) bool { return h.Is(&hazard) }) {
				times := state.Detail{Time: d.now(), Until: moment.Entry.At}
				d.refuse(hazard.Obstacle, state.Because(reason.NotYetThen, times))
			}
		}
	}
}

// withGrantees returns an earlier state with the grantees in it as they are now.
func (d *decision) withGrantees(then *state.State, granted []guard.Party) *state.State {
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

// failIfEndsTooEarly keeps a late entry from ending what began only after its time: a piece
// of work, a loan, a fault or an order to stop.
func (d *decision) failIfEndsTooEarly() {
	for _, event := range d.entry.Events {
		if began := d.beginningOf(event); d.now()+state.Minute <= began {
			d.fail(command.BeforeItBegan, d.cmd.Text(command.TimeKey), began.In(d.Line.Location).Format("15:04"))
			return
		}
	}
}

// beginningOf returns when the last of what an event ends began, or 0.
func (d *decision) beginningOf(event state.Event) (began state.Instant) {
	switch e := event.(type) {
	case *state.Reopened:
		return e.Since
	case *state.Restored:
		return e.Since
	case *state.TakenBack:
		for _, loan := range e.Loans {
			began = max(began, loan.Since)
		}
	case *state.Repaired:
		began = e.Since
		for _, set := range e.Detected {
			began = max(began, set.Since)
		}
	case *state.Clamped:
		for _, set := range slice.Keep(d.Loose, func(set state.FailedPoints) bool { return set.Clamp == e.Entry }) {
			began = max(began, set.Since)
		}
	case *state.Inspected:
		fault, _ := slice.Find(d.Faults, state.Fault{Object: e.Object}.SameAs)
		return fault.Since
	case *state.EmergencySet:
		if !e.On {
			return d.before.Emergency
		}
	case *state.Authorised:
		if !e.Unasked {
			return d.stoppedSince(e.Train)
		}
	case *state.RescueSent:
		return d.stoppedSince(e.Train)
	case *state.Permitted:
		for _, passage := range slice.Keep(e.Passages, func(state.Passage) bool { return e.Alone }) {
			began = max(began, d.stoppedSince(passage.Train))
		}
	}
	return began
}

// stoppedSince returns when a train was ordered to stop, or 0 if it has been told to go since.
func (d *decision) stoppedSince(number state.Number) state.Instant {
	t := d.before.Train(number)
	if t == nil || !t.Halted {
		return 0
	}
	stopsIt := func(duty state.Duty) bool { return duty.Kind == line.StopTrain && duty.Train == number }
	order, _ := slice.Find(d.before.Raised, stopsIt)
	return max(t.Heard, order.Due)
}
