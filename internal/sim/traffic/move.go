package traffic

import (
	"slices"

	"mehet/internal/dispatch/command"
	"mehet/internal/dispatch/state"
	"mehet/internal/line"
	"mehet/internal/sim/railway"
)

const (
	// entering is how long a train takes from the entry signal to its track.
	entering state.Instant = 30
	// shortestStop is how long a late train stands where it is booked to stop.
	shortestStop state.Instant = 30
	// One report in lateReports comes late, on random days.
	lateReports = 12
)

// advance moves the trains, and begins the troubles, up to an instant.
func (t *Traffic) advance(until state.Instant) {
	for t.accident == nil {
		c, due := t.nextMover()
		switch {
		case len(t.coming) > 0 && t.coming[0].at <= min(due, until):
			trouble := t.coming[0]
			t.clock, t.coming = max(t.clock, trouble.at), t.coming[1:]
			t.begin(trouble)
		case due <= until:
			t.clock = max(t.clock, due)
			t.move(c)
		default:
			t.clock = max(t.clock, until)
			if !t.startTrouble() {
				return
			}
		}
	}
}

func (t *Traffic) nextMover() (first *crew, when state.Instant) {
	when = never
	for _, c := range t.crews {
		if due := t.due(c); due < when {
			first, when = c, due
		}
	}
	return first, when
}

// due returns when a crew will next do something, unless it is told otherwise.
func (t *Traffic) due(c *crew) state.Instant {
	train := t.world.Train(c.number)
	switch {
	case c.disabled:
		return c.mended
	case c.halted && train.At().Phase != railway.Entering, c.held:
		return never
	case t.mayGoOn(c, train), train.At().Phase == railway.OnSection && !c.atSignal:
		return t.ready(c)
	}
	return never
}

// mayGoOn keeps a crew from starting, or passing a signal, on words that have not been read back.
func (t *Traffic) mayGoOn(c *crew, train *railway.Train) bool {
	at := train.At()
	if len(train.Way) <= 1 {
		return false
	}
	atStationSignal := at.Phase == railway.OnSection && at.Place.EndsLegs()
	needsReadBack := at.Phase == railway.Standing || atStationSignal
	return c.unread == nil || !needsReadBack
}

// ready returns the earliest time at which a train can leave its spot.
func (t *Traffic) ready(c *crew) state.Instant {
	at := t.world.Train(c.number).At()
	stop, booked := c.booking.At(at.Place.ID)
	switch {
	case at.Phase == railway.OnSection && c.atSignal, at.Phase == railway.Leaving:
		return c.since
	case at.Phase == railway.OnSection:
		return c.since + max(t.runningTime(c, at.Section.Other(at.Place.ID), at.Place.ID)-entering, 0)
	case at.Phase == railway.Entering && at.Place.EndsLegs():
		return c.since + entering
	case at.Phase == railway.Entering:
		return max(c.since+entering, stop.Depart)
	case at.Place.ID == c.origin:
		return max(c.since, c.departs, c.notBefore)
	case booked && !stop.Passes:
		return max(c.since+shortestStop, stop.Depart, c.notBefore)
	}
	return max(c.since, stop.Depart, c.notBefore)
}

func (t *Traffic) runningTime(c *crew, from, to line.PlaceID) state.Instant {
	return t.state().RunningTime(&state.Train{Booking: c.booking}, from, to)
}

// move is a crew doing what is due: going on to its next spot, or stopping at the end of its way.
func (t *Traffic) move(c *crew) {
	train := t.world.Train(c.number)
	from := train.At()
	switch {
	case c.disabled:
		c.disabled, c.wantsHelp, c.since = false, false, t.clock
		t.crewRings(c, command.New("depart", c.number), "resume", state.Detail{})
		return
	case t.queues(c, train):
		c.held = true
		return
	case !t.mayGoOn(c, train):
		t.stop(c, from)
		return
	}
	moved, accident := t.advanceTrain(c)
	c.held, t.accident = !moved, accident
	if !moved {
		return
	}
	t.moves++
	c.since, c.turn, c.atSignal, c.prepared = t.clock, t.moves, false, false
	for _, other := range t.crews {
		other.held = false
	}
	t.report(c, from, t.world.Train(c.number).At())
}

func (t *Traffic) stop(c *crew, at railway.Spot) {
	c.atSignal, c.since = true, t.clock
	switch {
	case c.rescues != "":
		home := state.Detail{Other: c.rescues, Place: c.origin}
		cmd := command.New("recover", c.number).With("to", string(c.origin)).With("limit", "signal")
		t.crewRings(c, cmd, "coupled", home)
	case at.Place.EndsLegs():
		cmd := command.New("stopped", c.number).With("at", string(at.Place.ID))
		t.crewRings(c, cmd, "stopped", state.Detail{Place: at.Place.ID})
	}
}

func (t *Traffic) report(c *crew, from, to railway.Spot) {
	detail := state.Detail{From: from.Place.ID, Place: from.Place.ID, Time: t.clock}
	switch {
	case from.Phase == railway.Standing:
		t.crewRings(c, command.New("depart", c.number), "depart", detail)
	case to.Phase == railway.Standing:
		t.crewRings(c, command.New("arrive", c.number).With("at", string(to.Place.ID)), "arrive", detail)
		if t.finished(c) {
			t.counts.Trains++
			if stop, booked := c.booking.At(to.Place.ID); booked {
				t.counts.Delay += max(0, t.clock-stop.Arrive)
			}
		}
	case from.Phase == railway.Entering:
		t.crewRings(c, command.New("pass", c.number).With("at", string(from.Place.ID)), "pass", detail)
	}
}

// queues reports whether a train must wait for another. That may be one in front on its section,
// one that reached the same points first, or at a station one that is before it in its batch.
func (t *Traffic) queues(c *crew, train *railway.Train) bool {
	at := train.At()
	if at.Phase == railway.Standing {
		return t.waitsInBatch(c, at.Place.ID)
	}
	if at.Phase == railway.OnSection {
		held, accident := t.world.Obstacle(c.number)
		catchesUp := accident != nil && accident.Harm != railway.HeadOn
		return held || catchesUp
	}
	return !at.Place.EndsLegs() && slices.ContainsFunc(t.crews, func(other *crew) bool {
		ahead := t.world.Train(other.number)
		theirs := ahead.At()
		cameFirst := other.turn < c.turn && ahead.Direction == train.Direction
		samePoints := theirs.Phase == at.Phase && theirs.Section == at.Section && theirs.Side == at.Side
		return cameFirst && samePoints && other.number != train.With
	})
}

// waitsInBatch reports whether a station keeps its signal at stop for a train of a batch.
// It does so until it is that train's turn, and if the train's permission is void.
func (t *Traffic) waitsInBatch(c *crew, at line.PlaceID) bool {
	s := t.state()
	train := s.Train(c.number)
	if train == nil || len(train.Legs) == 0 {
		return false
	}
	leg := &train.Legs[0]
	if leg.Batch == 0 || leg.From != at {
		return false
	}
	waiting := s.Waiting(leg.Batch)
	turn := slices.Index(waiting, train)
	if turn < 0 {
		return leg.Void
	}
	return slices.ContainsFunc(waiting[:turn], func(ahead *state.Train) bool {
		other := t.crew(ahead.Number)
		return other != nil && t.stands(other)
	}) && !t.takeTrouble(OutOfOrder, c)
}
