// Package forecast says where trains will be, and where they should cross. It
// knows no rule: it works the line ahead on the engine itself, step by step as
// the agenda would, on a state that is thrown away.
package forecast

import (
	"context"
	"slices"
	"time"

	"mehet/internal/dispatch/engine"
	"mehet/internal/dispatch/state"
	"mehet/internal/line"
)

const (
	// Reach is how far ahead the timetable's departures are taken in.
	Reach = 2 * state.Hour
	// A train that has not ended its run by then is taken never to.
	horizon = 12 * state.Hour
	// Patience is how long one forecast may take to work out, and so may the advice that follows it.
	Patience = 2 * time.Second
)

// A Forecast holds the way ahead of every train that is going or has a time to go.
type Forecast struct {
	Paths []*Path
	// Partial is set if it was cut short. Its paths then end early, and none is known to be stuck.
	Partial bool
	// arranged has the meets that nobody has arranged yet, and that the trains turn out to need.
	arranged []state.Meet
}

// A Path is one train's way from now on.
type Path struct {
	Train state.Number
	// Date is that of its booking, if it has one.
	Date string
	// From is where it was last reported.
	From   line.PlaceID
	Visits []Visit
	// Delay is that at the end of its run, or at the last place that a partial forecast has reached.
	Delay state.Instant
	// Stuck is set if no lawful step takes it there.
	Stuck bool

	// startsLate is how much later than planned a train outside the timetable leaves.
	startsLate state.Instant
}

// A Visit is a train at a place other than a halt. Arrive is 0 where it is now,
// and Depart at the end of its run.
type Visit struct {
	Place          line.PlaceID
	Arrive, Depart state.Instant
	// Held is how long it waits for others, at the signal and in the station.
	Held state.Instant
	// AtSignal is when it comes to the entry signal, if it has to wait there.
	AtSignal state.Instant
}

// Of forecasts a line from its reports. A train that is overdue is taken to be just about to do what it
// should have done, so its delay grows with the clock. When the context ends, it returns what it has so far.
func Of(ctx context.Context, s *state.State, now state.Instant) Forecast {
	m := begin(ctx, s, now)
	return m.workAhead(m.start)
}

// A moment is where forecasts start from.
type moment struct {
	start *state.State
	now   state.Instant
	pace  pace
	// cancelled reports whether the answer is no longer wanted.
	cancelled func() bool
}

func begin(ctx context.Context, s *state.State, now state.Instant) moment {
	return beginWith(ctx, s, now, now+Reach)
}

// beginWith brings in the trains that are to leave by some time, and leaves out those that are done with.
func beginWith(ctx context.Context, s *state.State, now, until state.Instant) moment {
	m := moment{now: now, pace: paceOf(s), cancelled: func() bool { return ctx.Err() != nil }}
	p := m.project(engine.Foresee(s, now, until))
	p.checkInAll()
	m.start = p.State
	return m
}

func (m moment) project(s *state.State) *projection {
	p := newProjection(s, m.now)
	p.pace, p.cancelled = m.pace, m.cancelled
	return p
}

func (m moment) workAhead(s *state.State) Forecast {
	p := m.project(s)
	p.passUnreported()
	p.workUntil(m.now + horizon)
	return p.forecast()
}

// arrivalAt returns when a train is forecast to come to a place, or 0.
func (f Forecast) arrivalAt(number state.Number, place line.PlaceID) state.Instant {
	if visit := f.Path(number).at(place); visit != nil {
		return visit.Arrive
	}
	return 0
}

// arranges reports whether the trains of a meet turn out to need a new one.
func (f Forecast) arranges(meet state.Meet) bool {
	return slices.ContainsFunc(f.arranged, sameTrains(meet))
}

// Path returns a train's path, or nil.
func (f Forecast) Path(number state.Number) *Path {
	if i := slices.IndexFunc(f.Paths, func(path *Path) bool { return path.Train == number }); i >= 0 {
		return f.Paths[i]
	}
	return nil
}

// Delay returns the sum of all trains' delays.
func (f Forecast) Delay() (sum state.Instant) {
	for _, path := range f.Paths {
		sum += path.Delay
	}
	return sum
}

// Stuck returns how many trains cannot end their runs.
func (f Forecast) Stuck() (count int) {
	for _, path := range f.Paths {
		if path.Stuck {
			count++
		}
	}
	return count
}

func (p *Path) visit(place line.PlaceID) *Visit {
	if last := len(p.Visits) - 1; last < 0 || p.Visits[last].Place != place {
		p.Visits = append(p.Visits, Visit{Place: place})
	}
	return &p.Visits[len(p.Visits)-1]
}

// at returns the visit to a place, or nil.
func (p *Path) at(place line.PlaceID) *Visit {
	if p == nil {
		return nil
	}
	if i := slices.IndexFunc(p.Visits, func(visit Visit) bool { return visit.Place == place }); i >= 0 {
		return &p.Visits[i]
	}
	return nil
}
