package engine_test

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"mehet/internal/dispatch/command"
	"mehet/internal/dispatch/state"
	"mehet/internal/line"
)

// An oracle is a second dispatcher, who overhears every accepted entry and
// keeps a sheet of their own. It never looks at the engine's state.
type oracle struct {
	line *line.Line
	sheet
	// before keeps the sheet as it was before each entry, for striking out.
	before map[int64]sheet
	entry  int64
	starts int64
	cmd    command.Command
	errors []error
}

// A sheet is copied for each entry; its slices are replaced, never written to.
type sheet struct {
	trains      map[state.Number]run
	released    []state.Release
	possessions []state.Closure
	faults      []line.Object
}

// A run is what has been heard of one train.
type run struct {
	at       line.PlaceID
	standing bool
	// halted is set while its last report is of a breakdown or a stop at a signal.
	halted bool
	// stopped is set once its crew has taken an order to stop.
	stopped bool
	holds   []hold
	// convoy is the entry that coupled it to other trains, until it has arrived.
	convoy int64
}

// A hold is a hop that a train has been given, or has been reported on.
type hold struct {
	state.Hop
	// turned is set once it has turned back, which puts it in front of the trains that it faced.
	turned bool
	// entered orders the trains that have been reported on it.
	entered                                int64
	granted, crewKnows, admitted, recalled bool
}

func newOracle(l *line.Line) *oracle {
	return &oracle{line: l, sheet: sheet{trains: map[state.Number]run{}}, before: map[int64]sheet{}}
}

func (o *oracle) objects(format string, args ...any) {
	o.errors = append(o.errors, fmt.Errorf(format, args...))
}

func drop[T any](list []T, match func(T) bool) []T {
	return slices.DeleteFunc(slices.Clone(list), match)
}

func (r run) find(hop state.Hop) int {
	return slices.IndexFunc(r.holds, func(h hold) bool { return h.From == hop.From && h.To == hop.To })
}

func (o *oracle) edit(number state.Number, edit func(*run)) {
	r := o.trains[number]
	r.holds = slices.Clone(r.holds)
	edit(&r)
	o.trains[number] = r
}

func (o *oracle) hold(number state.Number, hop state.Hop, edit func(*hold)) {
	o.edit(number, func(r *run) {
		if r.find(hop) < 0 {
			r.holds = append(r.holds, hold{Hop: hop})
		}
		edit(&r.holds[r.find(hop)])
	})
}

func (o *oracle) free(number state.Number, match func(hold) bool) {
	o.edit(number, func(r *run) { r.holds = drop(r.holds, match) })
}

func (o *oracle) hear(cmd command.Command, entry state.Entry) {
	o.before[entry.Number] = o.sheet
	o.trains, o.entry, o.cmd = maps.Clone(o.trains), entry.Number, cmd
	for _, event := range entry.Events {
		o.hearGrant(event)
		o.hearReport(event)
		o.hearRoster(event)
		o.judgeWork(event)
		o.hearWork(event)
	}
}

func (o *oracle) hearGrant(event state.Event) {
	switch e := event.(type) {
	case *state.Permitted:
		for _, passage := range e.Passages {
			if e.For == "" { // A rescue is judged as it is sent.
				o.judgeGrant(passage.Train, e.Hop, e.Alone && e.Extent == state.Into)
			}
			o.hold(passage.Train, e.Hop, func(h *hold) {
				h.granted = true
				if e.Alone {
					h.admitted, h.crewKnows = e.Extent == state.Into, false
				}
			})
		}
	case *state.Authorised:
		if !e.Unasked {
			o.judgeGrant(e.Train, e.Hop, e.Extent == state.Into)
		}
		o.hold(e.Train, e.Hop, func(h *hold) {
			h.granted, h.crewKnows, h.recalled = true, true, e.Extent != state.Into
			h.admitted = h.admitted || e.Extent == state.Into
		})
	case *state.ReadBack:
		for _, held := range o.trains[e.Train].holds {
			o.hold(e.Train, held.Hop, func(h *hold) { h.admitted = h.admitted && (!h.recalled || h.To != e.To) })
		}
	case *state.Withdrawn:
		for _, withdrawal := range e.Trains {
			o.free(withdrawal.Train, func(h hold) bool {
				return slices.Contains(withdrawal.Hops, h.Hop) && !h.crewKnows && h.entered == 0
			})
		}
	case *state.WithdrawalRead:
		o.free(e.Train, func(h hold) bool { return slices.Contains(e.Hops, h.Hop) && h.entered == 0 })
	case *state.DutyDone:
		if _, known := o.trains[e.Train]; known && e.Kind == line.StopTrain {
			o.edit(e.Train, func(r *run) { r.stopped = true })
		}
	case *state.RescueSent:
		o.hearRescue(e)
	case *state.Recovered:
		o.hearRecovery(e)
	}
}

func (o *oracle) hearRescue(e *state.RescueSent) {
	o.judgeSections(e.Train, e.Hop, func(other state.Number, h hold) bool {
		casualty := o.current(e.For)
		opposes := o.direction(h.Hop) != o.direction(e.Hop)
		// The disabled train stands between them.
		facedIt := h.entered != 0 && opposes && o.direction(casualty.Hop) == o.direction(e.Hop)
		backedAway := h.entered > casualty.entered && h.From == casualty.To && h.To == casualty.From && !opposes
		waitsBeyond := h.entered == 0 && opposes // It would meet the disabled train first.
		if facedIt || backedAway || waitsBeyond {
			return true
		}
		return o.coupled(other, e.For) || o.clearOf(e.For, h, o.direction(e.Hop).Reversed())
	})
	o.judgeWay(e.Train, e.Hop)
	o.hold(e.Train, e.Hop, func(h *hold) { h.granted, h.crewKnows = true, true })
	// The disabled train's own authority ends.
	for number := range o.trains {
		if o.coupled(number, e.For) {
			o.free(number, func(h hold) bool { return h.entered == 0 })
			o.hold(number, o.current(number).Hop, func(h *hold) { h.admitted = false })
		}
	}
}

func (o *oracle) coupled(a, b state.Number) bool {
	return a == b || o.trains[a].convoy != 0 && o.trains[a].convoy == o.trains[b].convoy
}

func (o *oracle) hearRecovery(e *state.Recovered) {
	lead := e.Trains[0]
	was, convoy := o.current(lead), cmp.Or(o.trains[lead].convoy, o.entry)
	if was.Hop != e.Hop {
		o.edit(lead, func(r *run) { r.at = e.From })
	}
	o.judgeSections(lead, e.Hop, func(other state.Number, h hold) bool {
		goesOnSight := e.OnSight && (o.trains[other].halted || o.trains[other].stopped)
		comesBehind := h.entered == 0 && o.direction(h.Hop) == o.direction(e.Hop)
		backsAway := o.direction(h.Hop) == o.direction(e.Hop) && o.direction(was.Hop) != o.direction(e.Hop)
		if backsAway || goesOnSight || comesBehind {
			return true
		}
		together := slices.Contains(e.Trains, other) || o.coupled(lead, other)
		return together || o.follows(e.Hop, h.Hop, nil) || o.clearOf(lead, h, o.direction(e.Hop))
	})
	for _, number := range e.Trains {
		o.edit(number, func(r *run) {
			if r.find(e.Hop) < 0 {
				r.at = e.From
			}
			turned := was.turned != (o.direction(was.Hop) != o.direction(e.Hop))
			r.holds, r.standing = []hold{{Hop: e.Hop, entered: was.entered, turned: turned, granted: true}}, false
			r.convoy = convoy
		})
	}
}

// current returns the last hop that a train was reported on.
func (o *oracle) current(number state.Number) (last hold) {
	for _, h := range o.trains[number].holds {
		if h.entered != 0 {
			last = h
		}
	}
	return last
}

func (o *oracle) hearReport(event state.Event) {
	switch e := event.(type) {
	case *state.Strayed:
		o.hold(e.Train, e.Hop, func(h *hold) { h.admitted = false })
	case *state.Turned:
		o.trains[e.Train] = run{at: e.From}
	case *state.Gone:
		o.enter(e.Train, e.To)
	case *state.Reported:
		if e.Repeated {
			return
		}
		o.enter(e.Train, e.Leg.To)
		o.edit(e.Train, func(r *run) { r.halted = e.Kind == state.BrokeDown || e.Kind == state.StoppedAt })
		if (e.Kind == state.Arrived || e.Kind == state.Passed) && o.line.Place(e.Place).Kind != line.Halt {
			o.complete(e)
		}
	}
}

func (o *oracle) enter(number state.Number, to line.PlaceID) {
	o.edit(number, func(r *run) {
		r.standing = false
		for i := range slices.IndexFunc(r.holds, func(h hold) bool { return h.To == to }) + 1 {
			if r.holds[i].entered == 0 {
				o.starts++
				r.holds[i].entered = o.starts
			}
		}
	})
}

func (o *oracle) complete(e *state.Reported) {
	o.edit(e.Train, func(r *run) {
		r.at, r.standing = e.Place, e.Kind == state.Arrived
		r.holds = drop(r.holds, func(h hold) bool {
			return h.To == e.Place || o.line.Leads(h.To, e.Place, o.direction(h.Hop))
		})
		if len(r.holds) == 0 || r.holds[0].entered == 0 {
			r.convoy = 0
		}
	})
}

func (o *oracle) hearRoster(event state.Event) {
	switch e := event.(type) {
	case *state.Declared:
		o.forget(e.Train)
		o.trains[e.Train] = run{at: e.From, standing: true}
	case *state.Renumbered:
		o.forget(e.Train)
		o.forget(e.As)
		o.trains[e.As] = run{at: e.At, standing: true}
	case *state.Cancelled:
		o.forget(e.Train)
	case *state.Struck:
		for _, undone := range e.Undone {
			o.undo(undone, e.Entry)
		}
	}
}

func (o *oracle) forget(number state.Number) {
	if holds := o.trains[number].holds; len(holds) > 0 {
		o.objects("%s is forgotten while it holds %v", number, holds[0].Hop)
	}
	delete(o.trains, number)
}

func (o *oracle) hearWork(event state.Event) {
	switch e := event.(type) {
	case *state.Released:
		o.hearWork(&state.Restored{Release: e.Release})
		o.released = append(o.released, e.Release)
	case *state.Restored:
		o.released = drop(o.released, func(r state.Release) bool {
			return r.Place == e.Place && r.Purpose == e.Purpose
		})
	case *state.Closed:
		if e.Kind == state.Possession {
			o.possessions = append(slices.Clip(o.possessions), e.Closure)
		}
	case *state.Reopened:
		o.possessions = drop(o.possessions, func(c state.Closure) bool {
			return c.Kind == e.Kind && c.Stretch == e.Stretch && c.Holder == e.Holder
		})
	case *state.FaultFound:
		o.faults = append(slices.Clip(o.faults), e.Object)
	case *state.Repaired:
		o.faults = drop(o.faults, func(object line.Object) bool { return object == e.Object })
	}
}

func (o *oracle) undo(event state.Event, entry int64) {
	switch e := event.(type) {
	case *state.Declared:
		o.forget(e.Train)
	case *state.Renumbered:
		o.forget(e.As)
		o.trains[e.Train] = o.before[entry].trains[e.Train]
	case *state.Reported:
		if !e.Repeated {
			o.unreport(e.Train, entry)
		}
	case *state.Gone:
		o.unreport(e.Train, entry)
	case *state.WithdrawalRead:
		o.edit(e.Train, func(r *run) { r.holds = o.before[entry].trains[e.Train].holds })
	case *state.Restored:
		o.hearWork(&state.Released{Release: e.Release})
	case *state.Reopened:
		o.hearWork(&state.Closed{Closure: e.Closure})
	case *state.Repaired:
		o.hearWork(&state.FaultFound{Fault: e.Fault})
	case *state.FaultFound:
		if !e.Again {
			o.hearWork(&state.Repaired{Fault: e.Fault})
		}
	}
}

// unreport gives a train back what a report took from it. What it has been
// granted since stays its own: striking out a report tells its crew nothing.
func (o *oracle) unreport(number state.Number, entry int64) {
	was, after, now := o.before[entry].trains[number], o.after(entry).trains[number], o.trains[number]
	restored := was
	restored.holds = nil
	for _, h := range was.holds {
		if i := now.find(h.Hop); i >= 0 {
			since := now.holds[i]
			since.entered = h.entered
			h = since
		} else if after.find(h.Hop) >= 0 {
			continue // It has been withdrawn since.
		}
		restored.holds = append(restored.holds, h)
	}
	for _, h := range now.holds {
		if h.granted && restored.find(h.Hop) < 0 && now.convoy == 0 { // A recovery's track is in doubt instead.
			h.entered = 0
			restored.holds = append(restored.holds, h)
		}
	}
	o.trains[number] = restored
}

func (o *oracle) after(entry int64) sheet {
	for {
		entry++
		if next, heard := o.before[entry]; heard {
			return next
		}
	}
}
