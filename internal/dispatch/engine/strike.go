package engine

import (
	"cmp"
	"slices"
	"strconv"

	"mehet/internal/base/slice"
	"mehet/internal/base/spelling"
	"mehet/internal/dispatch/command"
	"mehet/internal/dispatch/guard"
	"mehet/internal/dispatch/reason"
	"mehet/internal/dispatch/rules"
	"mehet/internal/dispatch/state"
	"mehet/internal/line"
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

// StrikeOf returns the command that strikes out an entry as a mistake.
func StrikeOf(entry int64) command.Command {
	return command.New("strike", strconv.FormatInt(entry, 10)).With("reason", "tévedés")
}

func strike(d *decision) {
	target := d.request.Target
	if target == nil {
		d.fail(command.UnknownEntry, d.cmd.Subject(0), "last")
		return
	}
	later := slice.Without(d.request.Later, func(entry state.Entry) bool { return d.IsStruck(entry.Number) })
	if why := d.unstrikable(target, later); why.Reason != "" {
		d.refuse(why)
		return
	}
	d.emit(&state.Struck{Entry: target.Number, Reason: d.cmd.Text("reason"), Undone: target.Events})
	d.voidBatches()
	for _, t := range d.Trains {
		if d.reliedOn(t, target, later) {
			d.stopForStrike(t, target)
		}
	}
}

// unstrikable says why an entry cannot be struck out, if it cannot.
func (d *decision) unstrikable(target *state.Entry, later []state.Entry) state.Finding {
	detail := state.Detail{Target: target.Number}
	oldest := d.request.Now - state.StrikeWindow
	isTooOld := target.At < oldest && target.Recorded < oldest
	switch {
	case len(target.Events) == 0 || d.IsStruck(target.Number) || isTooOld:
		return state.Because(reason.StrikeNothing, detail)
	case target.Number <= d.LineEntry:
		return state.Because(reason.StrikeOldLine, detail)
	}
	for _, event := range target.Events {
		if why := cmp.Or(state.Unstrikable(event), stillStands(d.State, event, target.Number)); why != "" {
			return state.Because(why, detail)
		}
	}
	for _, entry := range slices.Backward(later) {
		if entry.BuildsOn(*target) {
			detail.Ref = strconv.FormatInt(entry.Number, 10)
			return state.Because(reason.StrikeLater, detail)
		}
	}
	return state.Finding{}
}

// reliedOn reports whether a train has been told to go on the strength of an entry that has just been struck out.
func (d *decision) reliedOn(t *state.Train, struck *state.Entry, later []state.Entry) bool {
	was := d.before.Train(t.Number)
	if was == nil || len(t.Doubt) > len(was.Doubt) { // Its crew holds track that no longer joins on to where it is.
		return len(t.Doubt) > 0
	}
	readsItsWithdrawal := func(event state.Event) bool {
		read, is := event.(*state.WithdrawalRead)
		return is && read.Train == t.Number
	}
	// Its crew may still hold the old authority, beside what it has been given since.
	if slices.ContainsFunc(struck.Events, readsItsWithdrawal) && len(was.Legs) > 0 {
		return true
	}
	if was.LastStep() == struck.Number {
		return slices.ContainsFunc(later, func(entry state.Entry) bool { return letsGo(entry, t.Number) })
	}
	for _, leg := range t.Legs {
		if casualty := d.before.Train(leg.With); casualty != nil && casualty.LastStep() == struck.Number {
			return true
		}
		if leg.Valid() && len(d.unfulfilled(d.State, t, leg)) > len(d.unfulfilled(d.before, was, leg)) {
			return true
		}
	}
	return false
}

// unfulfilled returns the rules that would keep a train from being given a leg that it holds.
func (d *decision) unfulfilled(s *state.State, t *state.Train, leg state.Leg) []state.Finding {
	m := &rules.Move{
		Train: t, Route: s.Line.Route(leg.From, leg.To), Had: leg, Leg: leg, Extent: leg.Authority, Now: d.now(),
		Grant: rules.AsAuthority,
	}
	m.Convoy = state.NumbersOf(s.Members(leg.Convoy))
	return rules.Examine(s, m)
}

func letsGo(entry state.Entry, number state.Number) bool {
	return slices.ContainsFunc(entry.Events, func(event state.Event) bool {
		switch e := event.(type) {
		case *state.Authorised:
			return e.Train == number && !e.Unasked
		case *state.RescueSent:
			return e.Train == number || e.For == number
		case *state.Permitted:
			return e.Alone && slices.ContainsFunc(e.Passages, func(p state.Passage) bool { return p.Train == number })
		}
		return false
	})
}

func (d *decision) stopForStrike(t *state.Train, struck *state.Entry) {
	order, _ := d.stopOrder(guard.OfTrain(t.Number))
	if !d.isBeingStopped(t) {
		detail := state.Detail{Train: t.Number, Phone: order.Phone, Ref: strconv.FormatInt(struck.Number, 10)}
		d.alarm(state.Because(reason.GrantUndermined, detail))
		d.raise(order)
	}
}

// stillStands says what in the state keeps an event from being undone, or "". What was said
// to a crew and is in force ends by its own command, which tells them.
func stillStands(s *state.State, event state.Event, entry int64) reason.Reason {
	switch e := event.(type) {
	case *state.Reported:
		if !e.Repeated {
			return unlessLastStep(s, e.Train, entry)
		}
	case *state.Gone:
		return unlessLastStep(s, e.Train, entry)
	case *state.SetOver:
		return unlessLastStep(s, e.Train, entry)
	case *state.Declared:
		return unlessUnmoved(s, e.Train, func(t *state.Train) bool {
			holdsNothing := len(t.Legs)+len(t.Doubt)+len(s.LoansTo(t.Number)) == 0
			return t.Former == nil && holdsNothing && !t.Unsecured && !s.Shunts(t)
		})
	case *state.Renumbered:
		oldNumberFree := e.As == e.Train || s.Train(e.Train) == nil
		return unlessUnmoved(s, e.As, func(t *state.Train) bool { return t.Former != nil && oldNumberFree })
	case *state.WithdrawalRead:
		if s.Train(e.Train) == nil {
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
	}
	return ""
}

func unlessLastStep(s *state.State, number state.Number, entry int64) reason.Reason {
	if t := s.Train(number); t == nil || t.LastStep() != entry {
		return reason.StrikeLater
	}
	return ""
}

func unlessUnmoved(s *state.State, number state.Number, also func(*state.Train) bool) reason.Reason {
	if t := s.Train(number); t == nil || len(t.Trail) > 0 || !also(t) {
		return reason.StrikeLater
	}
	return ""
}

func usedOrHeld(s *state.State, number state.Number, to line.PlaceID) bool {
	t := s.Train(number)
	return t == nil || t.LegTo(to) != nil || s.Reached(t, to)
}
