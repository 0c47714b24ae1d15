// Package forecast says where trains will be, and where they should cross. It
// knows no rule: it works the line ahead on the engine itself, step by step as
// the agenda would, on a state that is thrown away.
package forecast

import (
	"slices"

	"mehet/internal/dispatch/engine"
	"mehet/internal/dispatch/state"
	"mehet/internal/line"
)

const (
	// Reach is how far ahead the timetable's departures are taken in.
	Reach = 2 * state.Hour
	// A train that has not ended its run by then is taken never to.
	horizon = 12 * state.Hour
)

// A Forecast holds the way ahead of every train that is going or has a time to go.
type Forecast struct {
	Paths []*Path
}

// A Path is one train's way from now on.
type Path struct {
	Train state.Number
	// Date is that of its booking, if it has one.
	Date   string
	Visits []Visit
	// Delay is that at the end of its run.
	Delay state.Instant
	// Stuck is set if no lawful step takes it there.
	Stuck bool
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

// Of forecasts a line from its reports. A train that is overdue is taken to be
// just about to do what it should have done, so its delay grows with the clock.
func Of(s *state.State, now state.Instant) Forecast {
	return workAhead(ahead(s, now), now)
}

// ahead returns the state with the coming trains, and without those that are done with.
func ahead(s *state.State, now state.Instant) *state.State {
	p := newProjection(engine.Foresee(s, now, now+Reach), now)
	p.checkInAll()
	return p.State
}

func workAhead(s *state.State, now state.Instant) Forecast {
	p := newProjection(s, now)
	p.workUntil(now + horizon)
	return p.forecast()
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
	if i := slices.IndexFunc(p.Visits, func(visit Visit) bool { return visit.Place == place }); i >= 0 {
		return &p.Visits[i]
	}
	return nil
}
