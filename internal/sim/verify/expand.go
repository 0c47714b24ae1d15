package verify

import (
	"cmp"
	"slices"

	"mehet/internal/dispatch/command"
	"mehet/internal/dispatch/state"
)

// A move is how one state leads to the next: an action, after any that declare its trains.
type move struct {
	action uint16
	// run is one more than the position, among a train's declares, of the run that new trains are given.
	run uint8
	// secondIn has a bit for each meet that the action makes necessary: set if its own train is to enter second.
	secondIn uint8
}

// An expander finds the states that follow from one.
type expander struct {
	player
	bounds Bounds
	from   *situation
	load   load
	found  func(move, *situation)
}

// expand tries every action that makes sense in a state.
func (e *expander) expand(from *situation) {
	e.from, e.load = from, e.loadOf(from)
	var free []state.Number
	for i, number := range e.numbers {
		if v, present := viewOf(from, number); present {
			e.tryAll(&v, e.ofTrain[i], 0, load{})
		} else {
			free = append(free, number)
		}
	}
	if len(free) > 0 && !e.waits() {
		e.tryNewTrain(slices.Index(e.numbers, free[0]))
	}
	e.tryAll(&view{situation: from}, e.ofLine, 0, load{})
	if !e.waits() {
		e.tryBatches(free)
	}
}

// waits reports whether an order to stop is on its way. Until it is heard, trains
// only move on and report. Other commands during that time are left to the walks.
func (e *expander) waits() bool { return len(e.from.state.Raised) > 0 }

func (e *expander) tryAll(v *view, indices []int, run uint8, more load) {
	for _, index := range indices {
		a := &e.actions[index]
		if run > 0 && !a.starts { // A new train can only start.
			continue
		}
		if e.waits() && !movesOn(a) {
			continue
		}
		if !a.applies(v, a) || repeats(v, a) {
			continue
		}
		if e.affords(v, a, more) {
			e.try(v.situation, index, run)
		}
	}
}

// repeats reports whether an action would give a train that has not been stopped just what it holds.
// That is left to the walks.
func repeats(v *view, a *action) bool {
	verb := a.cmd.Verb
	grants := verb == "permit" || verb == "authorise"
	if v.t == nil || v.t.Halted || !grants {
		return false
	}
	leg, extent := v.t.LegTo(a.place), state.Into
	if a.cmd.Has("limit") {
		extent = state.ToSignal
	}
	if leg == nil || leg.Strayed {
		return false
	}
	if verb == "permit" {
		needless := leg.Left != 0 && !state.NeedsPermission(v.state.Line.Route(leg.From, leg.To))
		held := leg.Permission == extent && !leg.CrewHolds()
		return needless || held
	}
	return leg.Authority == extent && cmp.Or(a.cmd.Text("track"), leg.Track) == leg.Track
}

// movesOn reports whether an action is a true report of a train moving on, or a crew hearing the order to stop.
func movesOn(a *action) bool {
	switch a.cmd.Verb {
	case "done":
		return true
	case "depart", "pass", "arrive":
		return !a.untrue && !a.runaway
	}
	return false
}

// affords reports whether an action's result could be within the bounds. If not, the engine need not be asked.
func (e *expander) affords(v *view, a *action, more load) bool {
	if verb := a.cmd.Verb; v.t != nil && (verb == "permit" || verb == "authorise") {
		leg, start := v.t.LegTo(a.place), v.t.End()
		if leg != nil && e.load.unusual > 0 { // The leg may be counted as unusual already, so it may add nothing.
			return true
		}
		needless := verb == "permit" && leg == nil && e.line.Place(start).Desk == e.line.Place(a.place).Desk
		secondLeg := leg == nil && len(v.t.Legs) == 1
		track := cmp.Or(a.cmd.Text("into"), a.cmd.Text("track"))
		more.unusual += count(secondLeg, needless, e.oddTrack(v.t, a.place, track))
	}
	return e.bounds.admit(e.load.plus(more).plus(a.load()))
}

func (e *expander) try(from *situation, index int, run uint8) {
	for secondIn, choices := uint8(0), uint8(1); secondIn < choices; secondIn++ {
		next := *from
		if e.play(&next, &e.actions[index], secondIn) && e.bounds.admit(e.loadOf(&next)) {
			//nolint:gosec // Verify has checked the number of actions.
			e.found(move{action: uint16(index), run: run, secondIn: secondIn}, &next)
		}
		choices = max(choices, meetChoices(&next, from))
	}
}

// meetChoices returns in how many orders the meets that a move has added could have been arranged.
func meetChoices(next, from *situation) uint8 {
	added := 0
	for _, meet := range next.state.Meets {
		if old, had := from.state.MeetOf(meet.First, meet.Second); meet.At != "" && (!had || old.At != meet.At) {
			added++
		}
	}
	return 1 << added
}

// tryNewTrain brings on one new train; one is enough, as all are alike. It counts only once it is granted something.
func (e *expander) tryNewTrain(i int) {
	for run, index := range e.declares[i] {
		declared, a := *e.from, &e.actions[index]
		more := load{trains: 1, unusual: count(a.unusual)}
		if e.bounds.admit(e.load.plus(more)) && e.bringOn(&declared, a) {
			v, _ := viewOf(&declared, e.numbers[i])
			e.tryAll(&v, e.ofTrain[i], uint8(run+1), more)
		}
	}
}

// tryBatches permits trains together: any on the line, and new ones by the lowest free numbers.
func (e *expander) tryBatches(free []state.Number) {
	for _, index := range e.batches {
		a := &e.actions[index]
		var fresh []state.Number
		for _, subject := range a.cmd.Subjects {
			if slices.Contains(free, state.Number(subject.Value)) {
				fresh = append(fresh, state.Number(subject.Value))
			}
		}
		if !slices.Equal(fresh, free[:len(fresh)]) || !e.affords(&view{}, a, load{trains: len(fresh)}) {
			continue
		}
		if fresh == nil {
			e.try(e.from, index, 0)
			continue
		}
		for run, declare := range e.declares[0] {
			declared := *e.from
			if e.actions[declare].place == a.place && e.declare(&declared, a, uint8(run+1)) {
				e.try(&declared, index, uint8(run+1))
			}
		}
	}
}

// declare brings on the trains of an action that are not on the line yet.
func (p *player) declare(s *situation, a *action, run uint8) bool {
	for _, subject := range a.cmd.Subjects {
		i := slices.Index(p.numbers, state.Number(subject.Value))
		absent := s.world.Train(p.numbers[i]) == nil
		if absent && !p.bringOn(s, &p.actions[p.declares[i][run-1]]) {
			return false
		}
	}
	return true
}

// bringOn declares a train and checks it in, so that its first commands are not refused for lack of a check-in.
func (p *player) bringOn(s *situation, declaration *action) bool {
	if !p.give(s, declaration.cmd) {
		return false
	}
	return p.give(s, command.New("checkin", declaration.cmd.Subject(0)).With("phone", phone))
}

// replay makes a move that has been made before.
func (p *player) replay(s *situation, m move) {
	if m.run > 0 {
		p.declare(s, &p.actions[m.action], m.run)
	}
	p.play(s, &p.actions[m.action], m.secondIn)
}
