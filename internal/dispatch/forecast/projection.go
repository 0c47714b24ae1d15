package forecast

import (
	"cmp"
	"slices"

	"mehet/internal/dispatch/agenda"
	"mehet/internal/dispatch/command"
	"mehet/internal/dispatch/engine"
	"mehet/internal/dispatch/reason"
	"mehet/internal/dispatch/state"
	"mehet/internal/line"
)

const (
	// A late train makes up whatever its booked stop is longer than this.
	shortestStop = state.Minute
	// maxSteps bounds what is done for one train at one moment.
	maxSteps = 16
)

// A projection works the line in thought: each train goes as early as its times and
// the rules let it, and the one that has waited longest is served first.
type projection struct {
	*state.State
	now   state.Instant
	paths []*Path
	// readySince is when a train that waits could have gone on.
	readySince map[state.Number]state.Instant
	// triedAt is one more than the count of reports at which a train was found to have to wait.
	triedAt map[state.Number]int
	reports int
}

func newProjection(s *state.State, now state.Instant) *projection {
	return &projection{
		State: s, now: now, readySince: map[state.Number]state.Instant{}, triedAt: map[state.Number]int{},
	}
}

// workUntil moves the clock from one train's next time to the next, until nothing is left to happen.
func (p *projection) workUntil(end state.Instant) {
	clear(p.triedAt)
	for {
		for p.serveAll() {
		}
		next := end + 1
		for _, t := range p.Trains {
			if due := p.due(t); due > p.now {
				next = min(next, due)
			}
		}
		if next > end {
			return
		}
		p.now = next
	}
}

// serveAll reports whether any train got further, which may have made room for another.
func (p *projection) serveAll() (moved bool) {
	var ready []*state.Train
	for _, t := range p.Trains {
		if due := p.due(t); due != 0 && due <= p.now {
			ready = append(ready, t)
		}
	}
	slices.SortStableFunc(ready, func(a, b *state.Train) int { return cmp.Compare(p.due(a), p.due(b)) })
	for _, t := range ready {
		if _, waiting := p.readySince[t.Number]; !waiting {
			p.readySince[t.Number] = p.now
		}
		// Only another train's report can clear the way for one that has had to wait.
		if p.triedAt[t.Number] == p.reports+1 {
			continue
		}
		if p.serve(t.Number) {
			moved = true
			p.reports++
		} else {
			p.triedAt[t.Number] = p.reports + 1
		}
	}
	return moved
}

// due returns when a train is ready to leave or reaches its next place, or 0 if it is going nowhere.
func (p *projection) due(t *state.Train) state.Instant {
	switch {
	case t.Finished(), t.Status == state.Disabled, t.Current() != nil && t.Current().Rescuing:
		return 0
	case t.Status == state.AtSignal:
		return t.Since
	case t.Status == state.Running:
		return t.Since + p.RunningTime(t, cmp.Or(t.Seen, t.At), agenda.NextPlace(p.State, t))
	}
	leaves := t.Leaves(t.At)
	if len(t.Legs) > 0 {
		leaves = max(leaves, t.Legs[0].Expected, t.Since)
	}
	if leaves == 0 && t.Phone != "" { // It has no time, but its crew is ready.
		leaves = t.Since
	}
	if t.At == t.Origin {
		return leaves
	}
	stop, _ := t.Booking.At(t.At)
	return max(leaves, t.Since+min(stop.Depart-stop.Arrive, shortestStop))
}

// serve takes a train's steps up to its next report, and reports whether it got that far.
func (p *projection) serve(number state.Number) bool {
	for range maxSteps {
		t := p.Train(number)
		if len(t.Legs) == 0 && WouldQueue(p.State, t) {
			return false
		}
		if granted, barred := p.grantAtOnce(t); barred {
			return false
		} else if granted {
			continue
		}
		cmd, has := p.nextCommand(t)
		if !has || !p.give(cmd) {
			return false
		}
		if engine.IsPositionReport(cmd) {
			p.note(t, p.Train(number))
			return true
		}
	}
	return false
}

// grantAtOnce tries the one command that nearly always comes next, which spares
// the agenda's search. Barred is set if another train leaves nothing to search for.
func (p *projection) grantAtOnce(t *state.Train) (granted, barred bool) {
	cmd, isDue := agenda.UsualGrant(p.State, t)
	if !isDue {
		return false, false
	}
	to := p.Line.Place(cmd.Place("to"))
	// On a double line the way in is set as the train comes, so as not to bar others long before.
	onDoubleLine := slices.ContainsFunc(to.Sections, func(section *line.Section) bool { return section.Double })
	if cmd.Verb == "authorise" && onDoubleLine && !to.Staffed && t.Status == state.Standing {
		cmd = cmd.With("limit", "signal")
	}
	decision := p.try(cmd)
	if decision.Outcome == state.OK && !LocksIn(decision.Notices) {
		p.State = decision.State
		return true, false
	}
	return false, slices.ContainsFunc(decision.Findings, func(f state.Finding) bool {
		return f.Reason == reason.MeetPending || f.Reason == reason.Opposing
	})
}

// LocksIn reports whether notices warn that trains would lock each other in.
func LocksIn(notices []state.Finding) bool {
	return slices.ContainsFunc(notices, func(f state.Finding) bool { return f.Reason == reason.LockIn })
}

// checkInAll does once what every way of going on would have to.
func (p *projection) checkInAll() {
	for _, t := range p.Trains {
		if t.Phone == "" && p.due(t) != 0 {
			p.give(command.New("checkin", t.Number).With("phone", madeUp["phone"]))
			p.give(command.New("confirm", string(t.Number), string(line.Keys)))
		}
	}
}

func (p *projection) nextCommand(t *state.Train) (command.Command, bool) {
	if permission, isDue := agenda.PermissionOnTheWay(p.State, t); isDue {
		return Filled(permission), true
	}
	if report, isNext := agenda.NextReport(p.State, t); isNext {
		return report, true
	}
	task, has := agenda.Step(p.State, p.now, t)
	return Filled(task.Action), has && task.Urgency != agenda.Blocked && !LocksIn(task.Warns)
}

// WouldQueue reports whether a train would have to wait at the signal of a loop
// behind another. That is lawful, but it bars the way of the opposing train.
func WouldQueue(s *state.State, t *state.Train) bool {
	route := s.NextRoute(t, t.At)
	return !route.To.Staffed && !route.Double() && slices.ContainsFunc(s.Trains, func(other *state.Train) bool {
		standsThere := other.StandsAt(route.To.ID) && !other.Finished()
		return other.Direction == t.Direction && (standsThere || other.LegTo(route.To.ID) != nil)
	})
}

// Filled returns an action's command with made-up answers to what its form would ask.
func Filled(action agenda.Action) command.Command {
	cmd := action.Command
	if !action.Form {
		return cmd
	}
	for _, key := range engine.Grammar.Find(cmd.Verb).Keys {
		answer := madeUp[key.Name]
		if slices.Contains(action.Needs, key.Name) {
			answer = cmp.Or(answer, whenAsked[key.Name])
		}
		if !cmd.Has(key.Name) {
			cmd = cmd.With(key.Name, answer)
		}
	}
	return cmd
}

var whenAsked = map[string]string{"track": "1", "speed": "5", "note": "futárral"}

var madeUp = map[string]string{"phone": "000", "name": "N. N.", "witness": "N. N.", "countersign": "N. N."}

func (p *projection) try(cmd command.Command) engine.Decision {
	return engine.Decide(p.State, engine.Request{Command: cmd, Now: p.now, Entry: p.LastEntry + 1})
}

func (p *projection) give(cmd command.Command) bool {
	decision := p.try(cmd)
	if decision.Outcome == state.OK {
		p.State = decision.State
	}
	return decision.Outcome == state.OK
}

func (p *projection) path(t *state.Train) *Path {
	if path := (Forecast{p.paths}).Path(t.Number); path != nil {
		return path
	}
	p.paths = append(p.paths, &Path{Train: t.Number, Date: t.Booking.Date})
	return p.paths[len(p.paths)-1]
}

// note writes down the report that took a train from one state to the next.
func (p *projection) note(was, t *state.Train) {
	path := p.path(t)
	visit := path.visit(t.At)
	visit.Held += p.now - p.readySince[t.Number]
	if was.Status != state.Standing {
		if visit.Arrive = p.now; visit.Held > 0 {
			visit.AtSignal = p.readySince[t.Number]
		}
	}
	delete(p.readySince, t.Number)
	if t.Status != state.Standing {
		visit.Depart = p.now
	}
	if t.Finished() {
		path.Delay = p.delay(t, path)
	}
}

func (p *projection) delay(t *state.Train, path *Path) (delay state.Instant) {
	if stop, booked := t.Booking.At(t.To); booked {
		return max(0, p.now-stop.Arrive)
	}
	for _, visit := range path.Visits {
		delay += visit.Held
	}
	return delay
}

func (p *projection) forecast() Forecast {
	for _, t := range p.Trains {
		if p.due(t) != 0 {
			p.path(t).Stuck = true
		}
	}
	return Forecast{p.paths}
}
