package forecast

import (
	"cmp"
	"maps"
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
	// With more than fewTrains, one that waits is tried again only after a report within legsWatched ahead of it.
	fewTrains, legsWatched = 16, 3
)

// A projection works the line in thought: each train goes as early as its times and
// the rules let it, and the one that has waited longest is served first.
type projection struct {
	*state.State
	now       state.Instant
	pace      pace
	cancelled func() bool
	// result is the forecast so far.
	result Forecast
	// readySince is when a train that waits could have gone on.
	readySince map[state.Number]state.Instant
	// waiting has the trains that were found to have to wait, each with the places where a report may clear its way.
	waiting map[state.Number][]*line.Place
}

func newProjection(s *state.State, now state.Instant) *projection {
	return &projection{
		State: s, now: now, cancelled: func() bool { return false },
		readySince: map[state.Number]state.Instant{}, waiting: map[state.Number][]*line.Place{},
	}
}

// workUntil moves the clock from one train's next time to the next, until nothing is left to happen.
func (p *projection) workUntil(end state.Instant) {
	clear(p.waiting)
	for {
		for p.serveAll() {
		}
		if p.result.Partial {
			return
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
		if p.result.Partial = p.cancelled(); p.result.Partial {
			return false
		}
		if _, waiting := p.readySince[t.Number]; !waiting {
			p.readySince[t.Number] = p.now
		}
		// Only another train's report can clear the way for one that has had to wait.
		if _, isWaiting := p.waiting[t.Number]; isWaiting {
			continue
		}
		if p.serve(t.Number) {
			moved = true
			p.wakeAround(t.At, p.Train(t.Number).At)
		} else {
			p.waiting[t.Number] = p.placesAhead(t)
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
		return t.Since + p.runningTime(t)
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
		if cmd.Verb == "meet" {
			meet, _ := p.MeetOf(state.Number(cmd.Subject(0)), state.Number(cmd.Subject(1)))
			p.result.arranged = append(p.result.arranged, meet)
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
	path := p.result.Path(t.Number)
	if path == nil {
		path = &Path{Train: t.Number, Date: t.Booking.Date, From: t.At, startsLate: p.startsLate(t)}
		p.result.Paths = append(p.result.Paths, path)
	}
	return path
}

// note writes down the report that took a train from one state to the next.
func (p *projection) note(was, t *state.Train) {
	path := p.path(was)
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
	path.Delay = p.delay(t, path)
}

// delay returns how late a train is at the report just made. Outside the timetable that is how long it has
// waited for others, and how much later than planned it is said to leave.
func (p *projection) delay(t *state.Train, path *Path) (delay state.Instant) {
	if _, endsAsBooked := t.Booking.At(t.To); endsAsBooked {
		stop, isBooked := t.Booking.At(t.At)
		switch {
		case !isBooked:
			return path.Delay
		case t.Status == state.Standing:
			return max(0, p.now-stop.Arrive)
		}
		return max(0, p.now-stop.Depart)
	}
	for _, visit := range path.Visits {
		delay += visit.Held
	}
	return delay + path.startsLate
}

func (p *projection) forecast() Forecast {
	for _, t := range p.Trains {
		if p.due(t) != 0 && !p.result.Partial {
			path := p.path(t)
			path.Stuck, path.Delay = true, 0
		}
	}
	return p.result
}

// runningTime returns how long a running train takes from its last report to the next place.
func (p *projection) runningTime(t *state.Train) state.Instant {
	next, leg := agenda.NextPlace(p.State, t), t.Current()
	planned := p.RunningTime(t, cmp.Or(t.Seen, t.At), next)
	if next != leg.To {
		return planned
	}
	return max(planned/2, planned+p.pace[keyOf(t, leg.Hop)])
}

// passUnreported moves each running train past the places that it should have passed by now. A crew need not
// report passing a junction, or a station that it may run through, so silence there is no sign of delay.
func (p *projection) passUnreported() {
	now := p.now
	for _, t := range p.Trains {
		for t.Status == state.Running && p.due(t) != 0 && p.due(t) < now {
			p.now = p.due(t)
			cmd, may := agenda.Passing(p.State, t)
			if !may || !p.give(cmd) {
				break
			}
			t = p.Train(t.Number)
		}
	}
	p.now = now
}

// startsLate returns by how much word of a late departure puts off a train that has no booked times.
func (p *projection) startsLate(t *state.Train) state.Instant {
	if t.Late.At != t.At || t.Status != state.Standing {
		return 0
	}
	planned := t.Since
	if t.At == t.Origin && t.Departs != 0 {
		planned = t.Departs
	}
	return max(0, t.Late.Departs-planned)
}

func (p *projection) placesAhead(t *state.Train) (places []*line.Place) {
	route := p.NextRoute(t, t.At)
	for legs := 0; legs < legsWatched && route != nil; legs++ {
		places, route = append(places, route.Places...), p.NextRoute(t, route.To.ID)
	}
	return places
}

// wakeAround has the trains tried again whose way a report from one place to another may have cleared.
func (p *projection) wakeAround(from, to line.PlaceID) {
	one, other := p.Line.Place(from), p.Line.Place(to)
	maps.DeleteFunc(p.waiting, func(_ state.Number, ahead []*line.Place) bool {
		return len(p.Trains) <= fewTrains || slices.Contains(ahead, one) || slices.Contains(ahead, other)
	})
}
