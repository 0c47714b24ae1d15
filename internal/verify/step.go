package verify

import (
	"slices"

	"mehet/internal/dispatch/state"

	"mehet/internal/command"
	"mehet/internal/dispatch/engine"
	"mehet/internal/line"
	"mehet/internal/railway"
	"mehet/internal/reason"
)

// A state is the real engine's, beside the railway with each train where it was last reported.
type situation struct {
	desk  *state.State
	world railway.World
	// warned is set if the command that led here brought the warning of a lock-in.
	warned bool
}

// A move is how one state leads to the next: an action, after any that declare its trains.
type move struct {
	action uint16
	// run is one more than the position, among a train's declares, of the run that new trains are given.
	run uint8
	// secondIn has a bit for each meet that the action makes necessary: set if its own train is to enter second.
	secondIn uint8
}

// A player gives commands to the engine, and has the railway overhear them.
type player struct {
	*repertoire
	now     state.Instant
	without string
	// trace, unless it is nil, collects the commands that were accepted.
	trace *Trace
}

func (p *player) start() situation {
	return situation{desk: state.Begin(p.line), world: railway.World{Line: p.line}}
}

func (p *player) decide(s *situation, cmd command.Command) engine.Decision {
	return engine.Decide(s.desk, engine.Request{Command: cmd, Entry: s.desk.LastEntry + 1, Now: p.now, Without: p.without})
}

func (p *player) accept(s *situation, cmd command.Command, decision *engine.Decision) bool {
	if decision.Outcome != state.OK && decision.Outcome != state.Alarm {
		return false
	}
	s.desk, s.warned = decision.State, slices.ContainsFunc(decision.Notices, func(f state.Finding) bool { return f.Reason == reason.LockIn })
	s.desk.Raised, s.desk.Alarms = nil, nil // No rule asks about these, and they would only pile up.
	for _, event := range decision.Entry.Events {
		s.world.Hear(event)
	}
	if p.trace != nil {
		if decision.Outcome == state.Alarm {
			p.trace.alarms = append(p.trace.alarms, len(p.trace.Commands))
		}
		p.trace.Commands = append(p.trace.Commands, cmd)
	}
	return true
}

func (p *player) give(s *situation, cmd command.Command) bool {
	decision := p.decide(s, cmd)
	return p.accept(s, cmd, &decision)
}

// declare brings on the trains of an action that are not on the line yet.
func (p *player) declare(s *situation, a *action, run uint8) bool {
	for _, subject := range a.cmd.Subjects {
		if i := slices.Index(p.numbers, state.Number(subject.Value)); s.world.Train(p.numbers[i]) == nil && !p.give(s, p.actions[p.declares[i][run-1]].cmd) {
			return false
		}
	}
	return true
}

// play makes a move whose trains have been declared. It reports false if it is refused.
func (p *player) play(s *situation, m move) bool {
	a := &p.actions[m.action]
	spots, meets := 0, 0
	if t := s.world.Train(a.train); t != nil {
		spots = max(0, reported(t, a))
	}
	for round := 0; ; round++ {
		decision := p.decide(s, a.cmd)
		if p.accept(s, a.cmd, &decision) {
			break
		}
		if round == mostRounds || len(decision.Findings) == 0 || slices.ContainsFunc(decision.Findings, isNoPaper) {
			return false
		}
		for _, obstacle := range decision.Findings {
			if obstacle.Reason == reason.MeetNeeded {
				meets++
			}
			for _, paper := range p.papers(s.desk, obstacle, m.secondIn>>max(0, meets-1)&1 == 1) {
				p.give(s, paper)
			}
		}
	}
	if spots > 0 {
		s.world.Move(a.train, spots)
	}
	if a.cmd.Verb == "stopped" || a.cmd.Verb == "failed" { // The crew is on the phone now, and hears what it had missed.
		s.world.Restrict(a.train, railway.OnSection, a.place)
	}
	p.clearAway(s)
	return true
}

// reported returns how far along its way a train must have come for a report to be true: -1 if it cannot be, or is no report.
func reported(t *railway.Train, a *action) int {
	at := func(phase railway.Phase) int {
		return slices.IndexFunc(t.Way, func(spot railway.Spot) bool { return spot.Phase == phase && spot.Place.ID == a.place })
	}
	beyond := func(i int) int {
		if next := slices.IndexFunc(t.Way[i+1:], func(spot railway.Spot) bool { return spot.Phase == railway.OnSection }); i >= 0 && next >= 0 {
			return i + 1 + next
		}
		return -1
	}
	switch a.cmd.Verb {
	case "depart":
		if t.At().Phase == railway.Standing {
			return beyond(0)
		}
	case "pass":
		return beyond(at(railway.Entering))
	case "failed":
		if i := at(railway.OnSection); i >= 0 && !slices.ContainsFunc(t.Way[1:i+1], func(spot railway.Spot) bool { return spot.Phase == railway.Standing }) {
			return i
		}
	case "arrive":
		if i := at(railway.Standing); i > 0 {
			return i
		}
	case "stopped":
		if i := at(railway.OnSection); i >= 0 && (i == len(t.Way)-1 || t.Recalled == a.place) {
			return i
		}
	}
	return -1
}

// clearAway takes off the trains that stand at a staffed station with nothing granted.
func (p *player) clearAway(s *situation) {
	for _, t := range s.desk.Trains {
		if s.desk.OnLine(t) {
			continue
		}
		for _, loan := range s.desk.LoansTo(t.Number) {
			p.give(s, command.New("take-back", loan.Item))
		}
		if actual := s.world.Train(t.Number); actual != nil && len(actual.Way) == 1 && actual.At().Place.Staffed {
			if !t.Finished() {
				p.give(s, command.New("cancel", t.Number))
			}
			s.world.Remove(t.Number)
		}
	}
}

// mostRounds bounds how often a command is tried again: one paper may call for another.
const mostRounds = 3

// attested gives the fact whose confirmation clears an obstacle.
var attested = map[reason.Reason]line.Fact{
	reason.KeysUnseen: line.Keys, reason.NoDeclaration: line.Flagmen, reason.NotSecured: line.Secured, reason.DoorsOpen: line.DoorsClosed, reason.NotStopped: line.Stopped,
}

func isNoPaper(f state.Finding) bool {
	switch f.Reason {
	case reason.NoCheckin, reason.NoTrackReport, reason.ItemMissing, reason.OrderNeeded, reason.MeetNeeded, reason.PointsUndetected, reason.ShowsOccupied:
		return false
	}
	return attested[f.Reason] == ""
}

// papers returns the commands that clear an obstacle which is only a matter of doing them. As they
// can be had whenever they are wanted, states that differ in nothing else are taken as one.
func (p *player) papers(s *state.State, f state.Finding, secondIn bool) []command.Command {
	switch f.Reason {
	case reason.NoCheckin:
		return []command.Command{command.New("checkin", f.Train).With("phone", phone)}
	case reason.NoTrackReport:
		return []command.Command{command.New("report", "track-passable").With("name", worker)}
	case reason.ItemMissing:
		return []command.Command{command.New("take-back", f.Item), command.New("hand", f.Item).With("to", string(f.Train))}
	case reason.OrderNeeded:
		deliver := command.New("deliver", f.Train)
		if s.Train(f.Train).Status == state.Running {
			deliver = deliver.With("by", string(state.ByPhone))
		}
		return []command.Command{deliver}
	case reason.MeetNeeded:
		if secondIn {
			f.Train, f.Other = f.Other, f.Train
		}
		return []command.Command{command.New("meet", f.Train, f.Other).With("at", string(f.Place))}
	case reason.PointsUndetected:
		return []command.Command{command.New("clamp", f.Object).With("name", worker).With("second", clerk)}
	case reason.ShowsOccupied:
		return []command.Command{command.New("inspect", f.Object).With("name", worker)}
	case reason.DoorsOpen, reason.NotStopped:
		f.Train = f.Other
	}
	return []command.Command{command.New("confirm", string(f.Train), string(attested[f.Reason]))}
}

// replay makes a move that has been made before.
func (p *player) replay(s *situation, m move) {
	if m.run > 0 {
		p.declare(s, &p.actions[m.action], m.run)
	}
	p.play(s, m)
}
