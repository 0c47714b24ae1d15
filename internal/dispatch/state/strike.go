package state

import (
	"slices"

	"mehet/internal/line"
	"mehet/internal/slice"
)

// StrikeWindow is how long after an entry it can be struck out.
const StrikeWindow = Day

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

// GrantRestsOnLastStep reports whether stepping back would lose something that
// has been granted since, or leave it beyond a leg that is withdrawn.
func (t *Train) GrantRestsOnLastStep() bool {
	back := *t
	back.stepBack()
	return slices.ContainsFunc(t.Legs, func(leg Leg) bool {
		i := slices.IndexFunc(back.Legs, func(kept Leg) bool { return kept.Hop == leg.Hop })
		return leg.granted() && (i < 0 || i > 0 && back.Legs[i-1].Withdrawn && !leg.Withdrawn)
	})
}

func (e *Struck) apply(s *State, entry Entry) {
	s.Strikes = slice.With(slice.Without(s.Strikes, func(old Strike) bool { return old.At < entry.At-2*StrikeWindow }), Strike{e.Entry, entry.At})
	s.Raised = slice.Without(s.Raised, func(duty Duty) bool { return duty.Entry == e.Entry })
	for _, t := range s.Trains {
		if len(t.Trail) > 0 && t.Trail[len(t.Trail)-1].Entry == e.Entry {
			s.Change(t.Number, (*Train).stepBack)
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
		since, held := slice.Find(now.Legs, func(l Leg) bool { return l.Hop == leg.Hop })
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
		s.Remove(e.Train)
		s.Taken = slice.Without(s.Taken, takenAs(e.Train, e.Booking.Date))
	case *Renumbered:
		s.Change(e.As, func(t *Train) { *t = *t.Former })
		s.Taken = slice.Without(s.Taken, takenAs(e.As, e.Booking.Date))
		s.passOn(e.As, e.Train)
		s.dropImpossibleMeets(e.Train)
	case *CheckedIn:
		s.Change(e.Train, func(t *Train) {
			if t.Phone == e.Phone {
				t.Phone, t.Driver = "", ""
			}
		})
	case *Confirmed:
		s.Raised = slice.With(s.Raised, e.Ends...)
		s.Change(e.Train, func(t *Train) {
			t.Facts, t.Unsecured, t.Doubt = slice.Without(t.Facts, slice.Is(e.Fact)), t.Unsecured || e.Secures, slice.With(t.Doubt, e.Frees...)
		})
	case *CrewReported:
		if slices.Contains(s.CrewReports, e.CrewReport) {
			s.dropCrewReport(e.CrewReport)
		}
	case *Asked:
		(&Denied{Exchange: e.Exchange}).apply(s, entry)
	case *TextOwed:
		s.Change(e.Train, func(t *Train) { t.Pending = slice.Without(t.Pending, func(p Part) bool { return p.Text == e.Text }) })
	case *ReadBack:
		s.Change(e.Train, func(t *Train) {
			if leg := t.LegTo(e.To); leg != nil && leg.Authority != None {
				leg.Unread = entry.At
			}
		})
	case *WithdrawalRead:
		s.Change(e.Train, func(t *Train) {
			for _, hop := range e.Hops {
				leg := s.LegFor(t, hop)
				leg.Authority, leg.Withdrawn, leg.Unread, leg.Track = Into, true, entry.At, s.ReceptionTrack(t, s.Line.Place(hop.To))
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
		s.Raised = slice.With(s.Raised, e.Duty)
	case *Clamped:
		s.Clamps = slice.Without(s.Clamps, slice.Is(e.Clamp))
	case *Inspected:
		if e.Cleared {
			s.Stabled = slice.With(slice.Without(s.Stabled, slice.Is(e.Object)), e.Object)
		}
		s.Faults = slice.Edited(s.Faults, Fault{Object: e.Object}.SameAs, func(f *Fault) { f.Proved = false })
		s.TrackUse = slice.Without(s.TrackUse, func(use TrackUse) bool { return line.ObjectAt(use.Place, use.Track) == e.Object })
	case *Recorded:
		if e.Kind == TrackPassable {
			s.TrackReport = 0
		}
	case *HandoverBegun:
		if shift := s.ShiftAt(e.Desk); shift.Relief == e.Relief {
			s.setShift(shift.relievedBy("", ""))
		}
	}
}
