package verify

import (
	"slices"
	"strconv"

	"mehet/internal/base/slice"
	"mehet/internal/dispatch/command"
	"mehet/internal/dispatch/engine"
	"mehet/internal/dispatch/reason"
	"mehet/internal/dispatch/state"
	"mehet/internal/line"
	"mehet/internal/sim/railway"
)

// A situation is the real engine's state, beside the railway with each train where it was last truly reported.
type situation struct {
	state *state.State
	world railway.World
	now   state.Instant
	// log is the last entry, and leads back to all the others.
	log *logged
	// mistakes are the dispatcher's errors that have not been put right. While there is one, accidents are excused.
	mistakes []mistake
	// breach is harm that the last entry did at once, with no train moving.
	breach *railway.Accident
	// warned is set if the command that led here brought the warning of a lock-in.
	warned bool
	// inWalk is set in a walk, which the bounds do not limit.
	inWalk bool
}

// A logged is one accepted command.
type logged struct {
	cmd      command.Command
	entry    state.Entry
	recorded state.Instant
	alarm    bool
	before   *state.State
	previous *logged
}

// A mistake is an untrue entry, or a true one that has been struck out.
type mistake struct {
	*logged
	struck bool
}

// isAbout reports whether a command speaks to the mistake's train, or to one in a rescue with it.
func (m mistake) isAbout(s *state.State, cmd command.Command) bool {
	about := []state.Number{state.Number(m.cmd.Subject(0))}
	if t := s.Train(about[0]); t != nil {
		about = append(about, state.NumbersOf(s.Members(t.Convoy()))...)
	}
	named := func(subject command.Subject) bool { return slices.Contains(about, state.Number(subject.Value)) }
	return slices.Contains(about, state.Number(cmd.Text("for"))) || slices.ContainsFunc(cmd.Subjects, named)
}

// errsAbout reports whether a mistake is open about a train, a place or an object.
func (s *situation) errsAbout(subject string) bool {
	return slices.ContainsFunc(s.mistakes, func(m mistake) bool { return m.cmd.Subject(0) == subject })
}

// isAstray reports whether a train is on track that the desk holds for it only in doubt. Its crew says
// where it stands when it is stopped, and a report has to put it there. The search has no such report.
func (s *situation) isAstray(t *state.Train) bool {
	actual, leg := s.world.Train(t.Number), t.Current()
	if len(t.Doubt) == 0 || actual == nil {
		return len(t.Doubt) > 0
	}
	at := actual.At()
	if at.Phase != railway.OnSection {
		return len(at.Place.Tracks) > 0 && at.Track != t.TrackAt(at.Place.ID)
	}
	if leg == nil {
		return true
	}
	onItsLeg := slices.Contains(s.state.Ahead(t, leg.Hop).Sections, at.Section)
	return !onItsLeg || s.state.SideOn(leg.Hop, at.Section, t.Direction) != at.Side
}

// danger returns an accident that can happen and is not excused, or nil.
func (s *situation) danger() *railway.Danger {
	switch {
	case len(s.mistakes) > 0:
		return nil
	case s.breach != nil:
		return &railway.Danger{Accident: *s.breach}
	}
	return s.world.Foresee()
}

// A player gives commands to the engine, and has the railway overhear them.
type player struct {
	*actionSet
	without string
	// tried counts the commands put to the engine, and accepted those of each verb that it took.
	tried    int
	accepted map[string]int
	// observe, if set, sees each request.
	observe func(*state.State, engine.Request)
}

func newPlayer(set *actionSet, options Options) player {
	return player{actionSet: set, without: options.Without, accepted: map[string]int{}, observe: options.observe}
}

func (p *player) start() situation {
	return situation{state: state.Begin(p.line), world: railway.World{Line: p.line}, now: noonIn(p.line.Location)}
}

func (p *player) decide(s *situation, cmd command.Command) engine.Decision {
	const firstEntry = 2 // Entry 1 adopts the line.
	request := engine.Request{Command: cmd, Entry: firstEntry, Now: s.now, Without: p.without}
	if s.log != nil {
		request.Entry = s.log.entry.Number + 1
	}
	if number := engine.StrikeTarget(s.state, cmd); number > 0 {
		for l := s.log; l != nil && request.Target == nil; l = l.previous {
			if l.entry.Number == number {
				request.Target = &l.entry
			} else {
				request.Later = slices.Insert(request.Later, 0, l.entry)
			}
		}
	}
	if _, late := engine.DatedBack(s.state, cmd, s.now); late {
		earliest := s.now - state.Minutes(mostLateness)
		for l, after := s.log, s.state; l != nil && l.recorded > earliest; l, after = l.previous, l.before {
			request.Since = append(request.Since, engine.PastEntry{Entry: l.entry, Before: l.before, After: after})
		}
	}
	p.tried++
	if p.observe != nil {
		p.observe(s.state, request)
	}
	return engine.Decide(s.state, request)
}

// accept takes a decision into the situation, unless it is a refusal.
// Unheard is set for an entry that tells the railway nothing.
func (p *player) accept(s *situation, cmd command.Command, decision *engine.Decision, unheard bool) bool {
	if decision.Outcome != state.OK && decision.Outcome != state.Alarm {
		return false
	}
	p.accepted[cmd.Verb]++
	alarm := decision.Outcome == state.Alarm
	s.log = &logged{cmd: cmd, entry: decision.Entry, recorded: s.now, alarm: alarm, before: s.state, previous: s.log}
	s.state = decision.State
	s.warned = slices.ContainsFunc(decision.Notices, func(f state.Finding) bool { return f.Reason == reason.LockIn })
	// No rule asks about alarms or the other duties, and they would only pile up.
	s.state.Alarms = nil
	s.state.Raised = slice.Keep(s.state.Raised, func(duty state.Duty) bool { return duty.Kind == line.StopTrain })
	if unheard {
		s.world.HearUntrue(decision.Entry.Events...)
	} else if breach := s.world.Hear(decision.Entry.Events...); breach != nil && len(s.mistakes) == 0 {
		s.breach = breach
	}
	return true
}

func (p *player) give(s *situation, cmd command.Command) bool {
	decision := p.decide(s, cmd)
	return p.accept(s, cmd, &decision, false)
}

// play does an action, and reports whether it could be done. If not, the situation is to be thrown away.
// SecondIn has a bit for each meet that the action makes necessary: set if its own train is to enter second.
func (p *player) play(s *situation, a *action, secondIn uint8) bool {
	cmd := a.cmd
	switch {
	case cmd.Verb == "strike":
		return p.correct(s)
	case cmd.Verb == "done":
		cmd = command.New("done", strconv.Itoa(stopOrder(s.state, a).ID))
	case a.untrue && len(s.mistakes) > 0 && !s.inWalk:
		// The full search has one mistake at a time.
		return false
	case s.revealsMistake(a):
		return false
	case slices.ContainsFunc(s.mistakes, func(m mistake) bool { return m.struck && m.isAbout(s.state, cmd) }):
		// A crew that is told to go where it has been would say so.
		return false
	case !a.untrue && !p.happen(s, a):
		return false
	}
	if cmd.Verb == "end-works" {
		works := closureOf(s.state, state.Works, line.StretchOf(cmd.Subject(0)))
		cmd = cmd.With("entry", strconv.FormatInt(works.Entry, 10))
	}
	if !p.obtain(s, cmd, a.untrue, secondIn) {
		return false
	}
	if a.untrue {
		s.mistakes = slice.With(s.mistakes, mistake{logged: s.log})
	}
	if !a.untrue && (cmd.Verb == "pass" || cmd.Verb == "arrive") {
		p.reportCoupled(s, a)
	}
	p.clearAway(s)
	return true
}

// revealsMistake reports whether an action brings news of the very thing that an open mistake is about.
// The dispatcher would then notice the mistake, so the search does not go on that way.
func (s *situation) revealsMistake(a *action) bool {
	if len(s.mistakes) == 0 || isDesksOwn(a.cmd) {
		return false
	}
	return s.errsAbout(a.cmd.Subject(0)) || s.errsAbout(string(a.train))
}

// reportCoupled makes a true report of the trains that are coupled to its own, too. They have come just as far.
func (p *player) reportCoupled(s *situation, a *action) {
	for _, other := range s.world.CoupledTo(a.train) {
		same, with := *a, *s
		same.train, same.cmd.Subjects = other, []command.Subject{{Value: string(other)}}
		if !s.errsAbout(string(other)) && p.happen(&with, &same) && p.give(&with, same.cmd) {
			*s = with
		}
	}
}

// isDesksOwn reports whether a command is the dispatcher's own decision, and brings no news from outside.
func isDesksOwn(cmd command.Command) bool {
	return slices.Contains([]string{"permit", "authorise", "recover", "unmeet"}, cmd.Verb)
}

// happen moves a train as far as its report says, and reports whether it can have come there unharmed.
func (p *player) happen(s *situation, a *action) bool {
	verb := a.cmd.Verb
	if !engine.IsPositionReport(a.cmd) {
		return true
	}
	if a.runaway {
		t := s.state.Train(a.train)
		s.world.RunAway(a.train, state.Hop{From: t.At, To: s.state.NextRoute(t, t.At).To.ID})
	}
	spots := reported(s.world.Train(a.train), verb, a.place)
	if spots < 0 || !s.world.Run(a.train, spots) {
		return false
	}
	if verb == "stopped" {
		if held, accident := s.world.Obstacle(a.train); held || accident != nil {
			return false
		}
	}
	onThePhone := verb == "stopped" || verb == "failed"
	if onThePhone && s.world.Train(a.train).Recalled == a.place { // The crew now hears of the shortened authority.
		s.world.Restrict(a.train, railway.OnSection, a.place)
	}
	return true
}

// correct puts the last mistake right: it strikes the untrue entry, or makes the true one again.
func (p *player) correct(s *situation) bool {
	last := s.mistakes[len(s.mistakes)-1]
	cmd := engine.StrikeOf(last.entry.Number)
	if last.struck {
		at := last.entry.At.In(p.line.Location).Format("15:04")
		cmd = last.cmd.Without(command.TimeKey).With(command.TimeKey, at)
	}
	if !p.obtain(s, cmd, true, 0) {
		return false
	}
	s.mistakes = s.mistakes[:len(s.mistakes)-1]
	p.clearAway(s)
	return true
}

// isOffItsTrack reports whether the books say that a train is on no station track.
// An empty track is believed only if no mistake about the train is open.
func (s *situation) isOffItsTrack(t *state.Train) bool {
	if s.state.IsDoneWith(t) {
		return true
	}
	return t.Berth.Track == "" && !s.errsAbout(string(t.Number))
}

// stillMatters reports whether a train that stands at a staffed station must stay in the situation.
func (s *situation) stillMatters(t *state.Train) bool {
	if s.state.OnLine(t) || s.errsAbout(string(t.Number)) || s.state.ToBeStopped(t) {
		return true
	}
	hasMoreToDo := !t.Finished() || t.Unsecured
	return s.inWalk && hasMoreToDo
}

// clearAway takes off the trains that stand at a staffed station with nothing granted. In a walk they go on from there.
func (p *player) clearAway(s *situation) {
	for i := 0; i < len(s.world.Trains); i++ {
		actual := &s.world.Trains[i]
		at := actual.At()
		if len(actual.Way) > 1 || at.Phase != railway.Standing || !at.Place.Staffed {
			continue
		}
		t := s.state.Train(actual.Number)
		if t == nil {
			continue
		}
		onUnlistedTrack := len(at.Place.Tracks) == 0 && at.Track != ""
		if onUnlistedTrack && s.isOffItsTrack(t) {
			s.world.PutAway(t.Number)
		}
		if s.stillMatters(t) {
			continue
		}
		for _, loan := range s.state.LoansTo(t.Number) {
			p.give(s, command.New("take-back", loan.Item))
		}
		if !t.Finished() {
			p.give(s, command.New("cancel", t.Number))
		}
		s.world.Remove(t.Number)
		i--
	}
}
