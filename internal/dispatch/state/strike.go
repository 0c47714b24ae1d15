package state

import (
	"slices"

	"mehet/internal/base/slice"
	"mehet/internal/line"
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

// IsStruck reports whether an entry of the last day has been struck out.
func (s *State) IsStruck(entry int64) bool {
	return slices.ContainsFunc(s.Strikes, func(strike Strike) bool { return strike.Entry == entry })
}

func (e *Struck) apply(s *State, entry Entry) {
	forgotten := func(old Strike) bool { return old.At < entry.At-2*StrikeWindow }
	s.Strikes = slice.With(slice.Without(s.Strikes, forgotten), Strike{Entry: e.Entry, At: entry.At})
	s.Raised = slice.Without(s.Raised, func(duty Duty) bool { return duty.Entry == e.Entry })
	for _, t := range s.Trains {
		if t.LastStep() == e.Entry {
			s.Change(t.Number, s.stepBack)
			s.loseOrder(t, s.Train(t.Number))
		}
	}
	for _, event := range e.Undone {
		if undone, can := event.(undoable); can {
			undone.undo(s, e, entry)
		}
	}
}

// LastStep returns the entry that last moved the train, or 0 if none can be struck out.
func (t *Train) LastStep() int64 {
	if len(t.Trail) == 0 {
		return 0
	}
	return t.Trail[len(t.Trail)-1].Entry
}

// stepBack restores the movement before the last step. The train holds again what the step freed, and keeps
// what it has been granted since. If such a grant does not join on to where the train now is,
// its crew may still act on it, so that track is put in doubt.
func (s *State) stepBack(t *Train) {
	step, was := t.Trail[len(t.Trail)-1], *t
	t.Trail, t.Movement, t.Legs = t.Trail[:len(t.Trail)-1], step.Before, nil
	doubtedByStep := func(stretch line.Stretch) bool { return slices.Contains(step.Doubted, stretch) }
	t.Doubt = slice.Without(was.Doubt, doubtedByStep)
	t.forgetStandingFacts()
	sameWay := was.Direction == t.Direction
	back, out := was.Current(), step.Before.Current()
	isRecovering := back != nil && back.Convoy != 0
	retracesLeg := isRecovering && out != nil && back.From == out.To && back.To == out.From
	if !sameWay && retracesLeg {
		// Its crew has since been told to turn back. That order stays, and the train may be anywhere on the leg.
		t.Movement = Movement{
			To: was.To, Direction: was.Direction, Status: Running, At: back.From, Since: t.Since, Legs: was.Legs,
			Doubt: t.Doubt,
		}
		turned := t.Current() // Its place in the order, and any rescue, rested on the struck report.
		turned.Rank, turned.OutOfTurn, turned.With, turned.Convoy = -out.Rank, true, "", s.nextRank()
		return
	}
	for _, leg := range step.Before.Legs {
		since, held := slice.Find(was.Legs, func(l Leg) bool { return l.Hop == leg.Hop })
		// Straying ends an authority, even if a stop at the signal has since ended the straying.
		authorityEnded := since.Authority == None && leg.Authority != None
		regranted := held && !since.Strayed && !authorityEnded
		if regranted {
			since.Left, since.Rank, since.Strayed = leg.Left, leg.Rank, leg.Strayed
			since.Convoy, since.With, since.Rescuing = leg.Convoy, leg.With, leg.Rescuing
			leg = since
		}
		// A leg before it may have been withdrawn since, and leave a gap.
		isFirstLeg := len(t.Legs) == 0 && s.Line.Route(leg.From, leg.To).Has(t.At)
		joins := leg.From == t.End() || isFirstLeg
		if joins && (held || slices.Contains(step.Freed, leg.To)) {
			t.Legs = append(t.Legs, leg)
		}
	}
	for _, leg := range was.Legs {
		if !leg.granted() || slices.ContainsFunc(t.Legs, func(kept Leg) bool { return kept.Hop == leg.Hop }) {
			continue
		}
		sameRun := sameWay && was.To == t.To
		comesNext := leg.From == t.End() && t.End() != t.To
		inRescue := leg.Convoy != 0 || t.Rescuing()
		joins := sameRun && comesNext && !inRescue
		if joins && (leg.Withdrawn || !t.Withdrawing()) {
			leg.Left, leg.Strayed = 0, false
			t.Legs = append(t.Legs, leg)
		} else {
			t.putInDoubt(s.hopClaims(leg.Hop))
		}
	}
}

// loseOrder is for a train that a strike has taken out of a rescue. The other trains of that rescue were given
// its place in the running order, but may never have reached it. So their order is marked as not known.
func (s *State) loseOrder(was, is *Train) {
	if was.Current() == nil || was.Convoy() == is.Convoy() {
		return
	}
	for _, member := range s.Members(was.Convoy()) {
		if leg := member.Current(); leg != nil && !leg.Rescuing {
			s.Change(member.Number, func(t *Train) { t.Current().OutOfTurn = true })
		}
	}
}

// hopClaims returns all the track of a hop, for a crew that may be anywhere on it.
func (s *State) hopClaims(hop Hop) []Claim {
	crew := Train{Movement: Movement{At: hop.From, Direction: s.Line.Route(hop.From, hop.To).Direction}}
	return s.LegClaims(nil, &crew, &Leg{Hop: hop})
}

// HoldsStruckTrack reports whether a strike, and not a later report, has put some of a train's track in doubt.
// Its crew still takes that track to be theirs.
func (t *Train) HoldsStruckTrack() bool {
	return slices.ContainsFunc(t.Doubt, func(stretch line.Stretch) bool {
		return !slices.ContainsFunc(t.Trail, func(step Step) bool { return slices.Contains(step.Doubted, stretch) })
	})
}

func (t *Train) putInDoubt(claims []Claim) {
	for _, claim := range claims {
		if !slices.Contains(t.Doubt, claim.Stretch()) {
			t.Doubt = slice.With(t.Doubt, claim.Stretch())
		}
	}
}

// A Thing is what an event is about: one train's check-in, one fault, one clamp.
// A strike waits until the later entries about the same thing have been struck.
type Thing struct {
	Kind, Name string
	// Train is set for a thing that belongs to one run.
	Train Number
}

// run is the kind of a train's whole run. All the things of a train end with it.
const run = "run"

func ofTrain(number Number, kind string) []Thing { return []Thing{{Kind: kind, Train: number}} }

// BuildsOn reports whether an entry is about a thing that an earlier one is about.
func (entry Entry) BuildsOn(earlier Entry) bool {
	mine := earlier.things()
	return slices.ContainsFunc(entry.things(), func(later Thing) bool {
		return slices.ContainsFunc(mine, func(thing Thing) bool {
			replacesItsRun := later.Kind == run && later.Train == thing.Train
			return later == thing || replacesItsRun
		})
	})
}

func (entry Entry) things() (things []Thing) {
	for _, event := range entry.Events {
		if about, is := event.(interface{ things() []Thing }); is {
			things = append(things, about.things()...)
		}
	}
	return things
}

// The strike of these events waits for nothing. Each undo is right whatever has been entered since.
func (*Routed) things() []Thing        { return nil }
func (*CrewReported) things() []Thing  { return nil }
func (*Reopened) things() []Thing      { return nil }
func (*DutyDone) things() []Thing      { return nil }
func (*HandoverBegun) things() []Thing { return nil }
