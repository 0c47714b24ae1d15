package traffic

import (
	"context"
	"slices"
	"time"

	"mehet/internal/base/slice"
	"mehet/internal/dispatch/command"
	"mehet/internal/dispatch/engine"
	"mehet/internal/dispatch/forecast"
	"mehet/internal/dispatch/state"
	"mehet/internal/line"
)

// perTenDays is how often each kind of trouble is drawn.
var perTenDays = map[Kind]int{
	Late: 25, Mishear: 20, LookAlike: 10, Runaway: 4, Breakdown: 4, Rescue: 3,
	OutOfOrder: 5, Fault: 20, Possession: 6, Release: 6, Extra: 8, Slip: 200,
}

// mistakesPerTenDays is the same for what is drawn only while no human works a desk.
var mistakesPerTenDays = map[Kind]int{FalseReport: 20, WrongStrike: 10, LateEntry: 20}

const (
	// Troubles begin between these hours, so they are over before the next morning.
	firstHour, lastHour = 5, 19
	// inventedEvery is the least time between two trains that are made up.
	inventedEvery = state.Hour
)

// draw plans the day's random troubles and invented trains, once.
func (t *Traffic) draw(now state.Instant) {
	drawsAnything := t.options.Random || t.options.Invent
	if now < t.drawn || !drawsAnything {
		return
	}
	day := now.In(t.world.Line.Location)
	hour := func(hour int) state.Instant {
		return state.InstantOf(time.Date(day.Year(), day.Month(), day.Day(), hour, 0, 0, 0, day.Location()))
	}
	t.drawn = hour(24)
	t.armed = slices.DeleteFunc(t.armed, func(p planned) bool { return p.drawn })
	add := func(kind Kind, at state.Instant) {
		if trouble := t.invent(kind); at >= now && trouble.Check(t.world.Line) == nil {
			t.plan(planned{Trouble: trouble, at: at, drawn: true})
		}
	}
	for _, kind := range Kinds {
		often := perTenDays[kind]
		if t.options.Human == "" {
			often += mistakesPerTenDays[kind]
		}
		for count := (often + t.random.IntN(10)) / 10; t.options.Random && count > 0; count-- {
			add(kind, t.between(hour(firstHour), hour(lastHour)))
		}
	}
	if !t.options.Invent || t.state().Timetable != nil {
		return
	}
	// The slower the line, the fewer trains it can take. The first is ordered at once.
	gap := inventedEvery
	for _, section := range t.world.Line.Sections {
		gap = max(gap, 3*state.Instant(section.Minutes)*state.Minute)
	}
	for at := max(now, hour(firstHour)); at < hour(lastHour) || at == now; at += t.between(gap/2, gap) {
		add(Extra, at)
	}
}

// invent fills in a trouble's details. If the line has no place for such a trouble, the result does not pass Check.
func (t *Traffic) invent(kind Kind) Trouble {
	l := t.world.Line
	trouble := Trouble{Kind: kind, Minutes: 5 + t.random.IntN(40)}
	switch kind {
	case Rescue:
		trouble.Minutes = rescueMinutes
	case Fault:
		// Drawn by class, or the many signals would crowd out the one telephone.
		trouble.Object = pick(t, l.Objects()).Object
		switch t.random.IntN(4) {
		case 0:
			trouble.Object = pick(t, []line.Object{line.Telephone, line.Recorder, line.ITLink})
		case 1:
			trouble.Object = line.Object(line.Block + ":" + pick(t, l.Sections).Stretch().String())
		}
	case Possession:
		section := pick(t, l.Sections)
		stretch := section.Stretch()
		if section.Double {
			stretch.Side = section.SideFor(line.Rising, t.random.IntN(2) == 0)
		}
		trouble.Stretch = stretch.String()
	case Release:
		hasOwnPoints := func(p *line.Place) bool { return !p.Staffed && len(p.Tracks) > 0 }
		if places := slice.Keep(l.Places, hasOwnPoints); len(places) > 0 {
			trouble.Place = pick(t, places).ID
		}
	case Extra:
		trouble.From, trouble.To = t.inventRun()
	}
	return trouble
}

// inventRun starts at a staffed station, and ends at another if there is one.
func (t *Traffic) inventRun() (from, to line.PlaceID) {
	l := t.world.Line
	staffed := slice.Keep(l.Places, func(p *line.Place) bool { return p.Staffed && p.EndsLegs() })
	if len(staffed) == 0 {
		return "", ""
	}
	from = pick(t, staffed).ID
	reached := func(p *line.Place) bool { return p.EndsLegs() && l.Route(from, p.ID) != nil }
	for _, ends := range [][]*line.Place{slice.Keep(staffed, reached), slice.Keep(l.Places, reached)} {
		if len(ends) > 0 {
			return from, pick(t, ends).ID
		}
	}
	return "", ""
}

// slip gives a command, lawful or not, about a train that is moving or about to. Only the rules can stop it.
func (t *Traffic) slip(ctx context.Context) {
	s := t.state()
	live := slice.Keep(t.crews, func(c *crew) bool {
		train := s.Train(c.number)
		if train == nil || train.Finished() || train.Kind == line.Rescue {
			return false
		}
		if t.finished(c) || t.misled(c) {
			return false
		}
		return !t.stands(c) || t.ready(c) <= t.clock+preparation
	})
	if len(live) == 0 {
		return
	}
	c := pick(t, live)
	if !t.takeTrouble(Slip, c) {
		return
	}
	cmd := t.carelessCommand(c, s.Train(c.number), pick(t, live))
	asker, owner := engine.Asker(s, cmd), t.deskFor(cmd, "")
	asksNeighbour := asker != "" && asker != owner
	if asksNeighbour && t.plays(asker) && t.plays(owner) {
		t.give(ctx, asker, command.New("ask", c.number).With("to", cmd.Text("to")).With("track", cmd.Text("track")))
	}
	// Even a careless dispatcher heeds the warning that trains would lock each other in.
	if desk := t.deskFor(cmd, ""); t.plays(desk) && !forecast.LocksIn(t.try(desk, cmd).Notices) {
		t.give(ctx, desk, cmd)
	}
}

func (t *Traffic) carelessCommand(c *crew, train *state.Train, other *crew) command.Command {
	l, to := t.world.Line, train.End()
	if next := t.state().NextRoute(train, to); next != nil && (len(train.Legs) == 0 || t.random.IntN(2) == 0) {
		to = next.To.ID
	}
	cmd := command.New("authorise", c.number).With("to", string(to))
	work := func(verb, subject string) command.Command {
		return command.New(verb, subject).With("name", t.name()).With("until", t.clockAt(t.clock+usualShunt))
	}
	switch tracks := l.Place(to).Tracks; t.random.IntN(10) {
	case 0, 1:
		cmd.Verb = "permit"
	case 2:
		return cmd.With("limit", "signal")
	case 3:
		if len(tracks) > 0 {
			return cmd.With("track", pick(t, tracks).ID)
		}
		cmd.Verb = "permit"
		return cmd.With("track", command.WrongTrack)
	case 4: // A withdrawal states that the train still stands, and a slip is never untrue.
		if t.stands(c) && !t.unreported(c) {
			return command.New("withdraw", c.number)
		}
	case 5:
		return command.New("meet", c.number, other.number).With("at", string(pick(t, l.Places).ID))
	case 6:
		return t.withConsents(work("close", pick(t, l.Sections).Stretch().String()))
	case 7:
		return work("unlock", string(to))
	case 8:
		if t.random.IntN(4) == 0 {
			return cmd.With(command.TimeKey, t.clockAt(t.clock-t.between(state.Minute, longestUnnoticed)))
		}
	}
	return cmd
}
