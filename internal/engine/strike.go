package engine

import (
	"slices"
	"strconv"

	"mehet/internal/command"
	"mehet/internal/line"
	"mehet/internal/reason"
	"mehet/internal/spelling"
)

// strikeWindow is how long after an entry it can be struck out.
const strikeWindow = Day

// A Strike remembers that an entry has been struck out.
type Strike struct {
	Entry int64
	At    Instant
}

// Struck is an entry struck through. It stays legible; its effect is undone.
type Struck struct {
	Entry  int64  `json:"entry"`
	Reason string `json:"reason"`
	// Undone holds the entry's events, so that this one stands on its own.
	Undone Events `json:"undone"`
}

// StrikeTarget returns the number of the entry that a strike command names, or
// 0. Whoever keeps the journal looks it up for Request.Target.
func StrikeTarget(s *State, cmd command.Command) int64 {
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
	if t := s.Train(Number(cmd.Text("train"))); t != nil && len(t.Trail) > 0 {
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
	detail := Detail{Amount: float64(target.Number)}
	struck := slices.ContainsFunc(d.Strikes, func(s Strike) bool { return s.Entry == target.Number })
	if len(target.Events) == 0 || struck || target.At < d.now()-strikeWindow {
		d.refuse(because(reason.StrikeNothing, detail))
	} else if target.Number <= d.LineEntry {
		d.refuse(because(reason.StrikeOldLine, detail))
	}
	for _, event := range target.Events {
		if why := d.unstrikable(event, target.Number); why != "" && !d.refuse() {
			d.refuse(because(why, detail))
		}
	}
	if d.refuse() {
		return
	}
	d.emit(&Struck{target.Number, d.cmd.Text("reason"), target.Events})
	d.raiseClashes()
	d.voidBatches()
}

// unstrikable says why an event cannot be undone, or "". What was said to a crew
// or a worker and is in force ends by its own command, which tells them.
func (s *State) unstrikable(event Event, entry int64) reason.Reason {
	switch e := event.(type) {
	case *Reported:
		if e.Repeated {
			return ""
		}
		return s.unlessLastStep(e.Train, entry)
	case *Gone:
		return s.unlessLastStep(e.Train, entry)
	case *SetOver:
		return s.unlessLastStep(e.Train, entry)
	case *Declared:
		return s.unlessUntouched(e.Train, func(t *Train) bool { return t.Former == nil && len(s.LoansTo(t.Number)) == 0 })
	case *Renumbered:
		return s.unlessUntouched(e.As, func(t *Train) bool { return t.Former != nil && (e.As == e.Train || s.Train(e.Train) == nil) })
	case *WithdrawalRead:
		if t := s.Train(e.Train); t == nil || len(t.Legs) > 0 || !t.StandsAt(e.Hops[0].From) || !s.onItsWay(t, e.Hops[len(e.Hops)-1].To) {
			return reason.StrikeLater
		}
	case *TakenBack:
		if slices.ContainsFunc(e.Loans, func(l Loan) bool { return l.Train != "" && s.Train(l.Train) == nil }) {
			return reason.StrikeLater
		}
	case *Permitted:
		if slices.ContainsFunc(e.Passages, func(p Passage) bool { return s.usedOrHeld(p.Train, e.To) }) {
			return reason.StrikeSpoken
		}
	case *Authorised:
		if !e.Unasked && s.usedOrHeld(e.Train, e.To) {
			return reason.StrikeSpoken
		}
	case *Strayed, *Turned, *Voided, *AlarmRaised, *DutyRaised, *DutyDone, *Said, *ReadBack, *CheckedIn, *Confirmed, *Asked, *Denied,
		*Routed, *TextOwed, *Restored, *Reopened, *FaultFound, *Repaired, *Clamped, *Inspected, *Operated, *Recorded, *HandoverBegun,
		*Relayed, *ProposalEnded:
	default:
		return reason.StrikeSpoken
	}
	return ""
}

func (s *State) unlessLastStep(number Number, entry int64) reason.Reason {
	t := s.Train(number)
	if t == nil || len(t.Trail) == 0 || t.Trail[len(t.Trail)-1].Entry != entry {
		return reason.StrikeLater
	}
	if t.grantRestsOnLastStep() {
		return reason.StrikeGranted
	}
	return ""
}

// grantRestsOnLastStep reports whether stepping back would lose something that
// has been granted since, or leave it beyond a leg that is withdrawn.
func (t *Train) grantRestsOnLastStep() bool {
	back := *t
	back.stepBack()
	return slices.ContainsFunc(t.Legs, func(leg Leg) bool {
		i := slices.IndexFunc(back.Legs, func(kept Leg) bool { return kept.Hop == leg.Hop })
		return leg.granted() && (i < 0 || i > 0 && back.Legs[i-1].Withdrawn && !leg.Withdrawn)
	})
}

func (s *State) unlessUntouched(number Number, also func(*Train) bool) reason.Reason {
	if t := s.Train(number); t == nil || len(t.Legs)+len(t.Trail) > 0 || !also(t) {
		return reason.StrikeLater
	}
	return ""
}

func (s *State) usedOrHeld(number Number, to line.PlaceID) bool {
	t := s.Train(number)
	return t == nil || t.LegTo(to) != nil || s.Reached(t, to)
}

func (e *Struck) apply(s *State, entry Entry) {
	s.Strikes = with(without(s.Strikes, func(old Strike) bool { return old.At < entry.At-2*strikeWindow }), Strike{e.Entry, entry.At})
	s.Raised = without(s.Raised, func(duty Duty) bool { return duty.Entry == e.Entry })
	for _, t := range s.Trains {
		if len(t.Trail) > 0 && t.Trail[len(t.Trail)-1].Entry == e.Entry {
			s.change(t.Number, (*Train).stepBack)
		}
	}
	for _, event := range e.Undone {
		s.undoOfTrain(event, entry)
		s.undoOfLine(event, entry)
	}
}

// stepBack restores the movement before the last step. The train holds again
// what the step freed, and keeps what it has been granted since.
func (t *Train) stepBack() {
	step, now := t.Trail[len(t.Trail)-1], t.Movement
	t.Trail, t.Movement, t.Legs = t.Trail[:len(t.Trail)-1], step.Before, nil
	t.lapse()
	for _, leg := range step.Before.Legs {
		since, held := find(now.Legs, func(l Leg) bool { return l.Hop == leg.Hop })
		// Straying ends an authority, even if a stop at the signal has since ended the straying.
		if held && !since.Strayed && (since.Authority != None || leg.Authority == None) {
			since.Left, since.Rank, since.Strayed = leg.Left, leg.Rank, leg.Strayed
			leg = since
		}
		if held || slices.Contains(step.Freed, leg.To) {
			t.Legs = append(t.Legs, leg)
		}
	}
	for _, leg := range now.Legs {
		if leg.granted() && leg.From == t.End() && t.End() != t.To && now.Direction == t.Direction && now.To == t.To {
			leg.Left, leg.Strayed = 0, false
			t.Legs = append(t.Legs, leg)
		}
	}
}

func (s *State) undoOfTrain(event Event, entry Entry) {
	switch e := event.(type) {
	case *Declared:
		s.remove(e.Train)
		s.Taken = without(s.Taken, takenAs(e.Train, e.Booking.Date))
	case *Renumbered:
		s.change(e.As, func(t *Train) { *t = *t.Former })
		s.Taken = without(s.Taken, takenAs(e.As, e.Booking.Date))
		s.passOn(e.As, e.Train)
		s.dropImpossibleMeets(e.Train)
	case *CheckedIn:
		s.change(e.Train, func(t *Train) {
			if t.Phone == e.Phone {
				t.Phone, t.Driver = "", ""
			}
		})
	case *Confirmed:
		s.Raised = with(s.Raised, e.Ends...)
		s.change(e.Train, func(t *Train) {
			t.Facts, t.Unsecured, t.Doubt = without(t.Facts, is(e.Fact)), t.Unsecured || e.Secures, with(t.Doubt, e.Frees...)
		})
	case *Asked:
		(&Denied{Exchange: e.Exchange}).apply(s, entry)
	case *TextOwed:
		s.change(e.Train, func(t *Train) { t.Pending = without(t.Pending, func(p Part) bool { return p.Text == e.Text }) })
	case *ReadBack:
		s.change(e.Train, func(t *Train) {
			if leg := t.LegTo(e.To); leg != nil && leg.Authority != None {
				leg.Unread = entry.At
			}
		})
	case *WithdrawalRead:
		s.change(e.Train, func(t *Train) {
			for _, hop := range e.Hops {
				leg := s.legFor(t, hop)
				leg.Authority, leg.Withdrawn, leg.Unread, leg.Track = Into, true, entry.At, s.receptionTrack(t, s.Line.Place(hop.To))
			}
		})
	}
}

func (s *State) undoOfLine(event Event, entry Entry) {
	switch e := event.(type) {
	case *Restored:
		(&Released{Release: e.Release}).apply(s, entry)
	case *Reopened:
		(&Closed{Closure: e.Closure}).apply(s, entry)
	case *Repaired:
		(&FaultFound{Fault: e.Fault}).apply(s, entry)
	case *FaultFound:
		if !e.Again {
			(&Repaired{Fault: e.Fault}).apply(s, entry)
		}
	case *TakenBack:
		(&Handed{e.Loans}).apply(s, entry)
	case *DutyDone:
		s.Raised = with(s.Raised, e.Duty)
	case *Clamped:
		s.Clamps = without(s.Clamps, is(e.Clamp))
	case *Inspected:
		if e.Cleared {
			s.Stabled = with(without(s.Stabled, is(e.Object)), e.Object)
		}
		s.Faults = edited(s.Faults, Fault{Object: e.Object}.sameAs, func(f *Fault) { f.Proved = false })
		s.TrackUse = without(s.TrackUse, func(use TrackUse) bool { return line.ObjectAt(use.Place, use.Track) == e.Object })
	case *Recorded:
		if e.Kind == trackPassable {
			s.TrackReport = 0
		}
	case *HandoverBegun:
		if shift := s.ShiftAt(e.Desk); shift.Relief == e.Relief {
			s.setShift(shift.relievedBy("", ""))
		}
	}
}
