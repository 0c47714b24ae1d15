package engine

import (
	"slices"
	"strconv"

	"mehet/internal/command"
	"mehet/internal/dispatch/state"
	"mehet/internal/line"
	"mehet/internal/reason"
	"mehet/internal/spelling"
)

// StrikeTarget returns the number of the entry that a strike command names, or
// 0. Whoever keeps the journal looks it up for Request.Target.
func StrikeTarget(s *state.State, cmd command.Command) int64 {
	if cmd.Verb != "strike" {
		return 0
	}
	if word := spelling.Fold(cmd.Subject(0)); word != "last" && word != "utolso" {
		number, _ := strconv.ParseInt(word, 10, 64) // Anything else names no entry.
		return number
	}
	if !cmd.Has("train") {
		return s.LastEntry
	}
	if t := s.Train(state.Number(cmd.Text("train"))); t != nil && len(t.Trail) > 0 {
		return t.Trail[len(t.Trail)-1].Entry
	}
	return 0
}

func strike(d *decision) {
	target := d.request.Target
	if target == nil {
		d.fail(command.UnknownEntry, d.cmd.Subject(0), "last")
		return
	}
	detail := state.Detail{Amount: float64(target.Number)}
	struck := slices.ContainsFunc(d.Strikes, func(s state.Strike) bool { return s.Entry == target.Number })
	if len(target.Events) == 0 || struck || target.At < d.now()-state.StrikeWindow {
		d.refuse(state.Because(reason.StrikeNothing, detail))
	} else if target.Number <= d.LineEntry {
		d.refuse(state.Because(reason.StrikeOldLine, detail))
	}
	for _, event := range target.Events {
		if why := unstrikable(d.State, event, target.Number); why != "" && !d.refuse() {
			d.refuse(state.Because(why, detail))
		}
	}
	if d.refuse() {
		return
	}
	d.emit(&state.Struck{Entry: target.Number, Reason: d.cmd.Text("reason"), Undone: target.Events})
	d.raiseClashes()
	d.voidBatches()
}

// unstrikable says why an event cannot be undone, or "". What was said to a crew
// or a worker and is in force ends by its own command, which tells them.
func unstrikable(s *state.State, event state.Event, entry int64) reason.Reason {
	switch e := event.(type) {
	case *state.Reported:
		if e.Repeated {
			return ""
		}
		return unlessLastStep(s, e.Train, entry)
	case *state.Gone:
		return unlessLastStep(s, e.Train, entry)
	case *state.SetOver:
		return unlessLastStep(s, e.Train, entry)
	case *state.Declared:
		return unlessUntouched(s, e.Train, func(t *state.Train) bool { return t.Former == nil && len(s.LoansTo(t.Number)) == 0 })
	case *state.Renumbered:
		return unlessUntouched(s, e.As, func(t *state.Train) bool { return t.Former != nil && (e.As == e.Train || s.Train(e.Train) == nil) })
	case *state.WithdrawalRead:
		if t := s.Train(e.Train); t == nil || len(t.Legs) > 0 || !t.StandsAt(e.Hops[0].From) || !s.OnItsWay(t, e.Hops[len(e.Hops)-1].To) {
			return reason.StrikeLater
		}
	case *state.TakenBack:
		if slices.ContainsFunc(e.Loans, func(l state.Loan) bool { return l.Train != "" && s.Train(l.Train) == nil }) {
			return reason.StrikeLater
		}
	case *state.Permitted:
		if slices.ContainsFunc(e.Passages, func(p state.Passage) bool { return usedOrHeld(s, p.Train, e.To) }) {
			return reason.StrikeSpoken
		}
	case *state.Authorised:
		if !e.Unasked && usedOrHeld(s, e.Train, e.To) {
			return reason.StrikeSpoken
		}
	case *state.Dismissed, *state.OrderAcknowledged, *state.LinkVoided:
		return reason.StrikeNothing
	case *state.CrewSent, *state.CrewReported:
	case *state.Strayed, *state.Turned, *state.Voided, *state.AlarmRaised, *state.DutyRaised, *state.DutyDone, *state.Said, *state.ReadBack, *state.CheckedIn, *state.Confirmed, *state.Asked, *state.Denied,
		*state.Routed, *state.TextOwed, *state.Restored, *state.Reopened, *state.FaultFound, *state.Repaired, *state.Clamped, *state.Inspected, *state.Operated, *state.Recorded, *state.HandoverBegun,
		*state.Relayed, *state.ProposalEnded:
	default:
		return reason.StrikeSpoken
	}
	return ""
}

func unlessLastStep(s *state.State, number state.Number, entry int64) reason.Reason {
	t := s.Train(number)
	if t == nil || len(t.Trail) == 0 || t.Trail[len(t.Trail)-1].Entry != entry {
		return reason.StrikeLater
	}
	if t.GrantRestsOnLastStep() {
		return reason.StrikeGranted
	}
	return ""
}

func unlessUntouched(s *state.State, number state.Number, also func(*state.Train) bool) reason.Reason {
	if t := s.Train(number); t == nil || len(t.Legs)+len(t.Trail) > 0 || !also(t) {
		return reason.StrikeLater
	}
	return ""
}

func usedOrHeld(s *state.State, number state.Number, to line.PlaceID) bool {
	t := s.Train(number)
	return t == nil || t.LegTo(to) != nil || s.Reached(t, to)
}
