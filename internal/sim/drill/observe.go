package drill

import (
	"slices"

	"mehet/internal/dispatch/agenda"
	"mehet/internal/dispatch/command"
	"mehet/internal/dispatch/rules"
	"mehet/internal/dispatch/state"
	"mehet/internal/journal"
	"mehet/internal/line"
	"mehet/internal/sim/railway"
	"mehet/internal/sim/traffic"
)

// A log is what the journal does not hold: when trains really got where, and how long duties and calls stood open.
type log struct {
	passages []passage
	duties   []*openDuty
	// waiting are the calls with news that have stood open too long, and have not been recorded since.
	waiting []traffic.Call
}

// A milestone is one train coming to one spot.
type milestone struct {
	train state.Number
	place line.PlaceID
	phase railway.Phase
}

type passage struct {
	milestone
	at state.Instant
}

// An openDuty was to be done by due, and was last seen open at seen.
type openDuty struct {
	state.Duty
	due, seen state.Instant
	// own is set once it has been overdue while it was the trainee's to do.
	own bool
}

func (o *openDuty) like(duty state.Duty) bool {
	if o.Kind != duty.Kind {
		return false
	}
	return o.Train == duty.Train && o.Place == duty.Place && o.Object == duty.Object
}

func (l *log) passed(m milestone) (state.Instant, bool) {
	for _, p := range slices.Backward(l.passages) {
		if p.milestone == m {
			return p.at, true
		}
	}
	return 0, false
}

// awaited are the duties that only someone else's report can end.
var awaited = []line.DutyKind{
	line.OverdueTrain, line.OverdueRelease, line.OverdueShunt, line.OverdueClosure, line.OverdueItem,
}

func (r *Run) observe() {
	now := r.Now()
	for _, train := range r.people.World().Trains {
		here := milestone{train: train.Number, place: train.At().Place.ID, phase: train.At().Phase}
		if _, known := r.log.passed(here); !known {
			r.log.passages = append(r.log.passages, passage{milestone: here, at: now})
		}
	}
	r.observeCalls()
	for _, duty := range rules.Duties(r.Running.View().State, now) {
		if slices.Contains(awaited, duty.Kind) {
			continue
		}
		i := slices.IndexFunc(r.log.duties, func(o *openDuty) bool {
			return o.ID == duty.ID && o.like(duty) && now-o.seen <= longestStep
		})
		if i < 0 {
			i, r.log.duties = len(r.log.duties), append(r.log.duties, &openDuty{Duty: duty, due: now})
		}
		o := r.log.duties[i]
		o.seen, o.due = now, max(o.due, duty.Due)
		if !o.own && now > o.due+dutyGrace {
			o.own = r.owns(duty)
		}
	}
}

// reportVerbs are the verbs of the calls that report something, and ask for nothing.
var reportVerbs = []string{
	"depart", "pass", "stopped", "arrive", "failed", "expect", "fault", "repair", "reopen", "relock",
}

func (r *Run) observeCalls() {
	for _, call := range r.Calls() {
		i := slices.IndexFunc(r.log.waiting, func(other traffic.Call) bool { return other.ID == call.ID })
		overdue := call.Open() && r.Now() > call.At+dutyGrace
		switch {
		case i >= 0 && call.Entry != 0:
			r.log.waiting = slices.Delete(r.log.waiting, i, i+1)
		case i < 0 && overdue && slices.Contains(reportVerbs, call.Command.Verb):
			r.log.waiting = append(r.log.waiting, call)
		}
	}
}

// overrides reports whether a command authorises a train that had rung, before it, to say that it has left.
// before has the calls as they were until the crews heard the command.
func (r *Run) overrides(record *journal.Record, cmd command.Command, before []traffic.Call) bool {
	return cmd.Verb == "authorise" && slices.ContainsFunc(r.Calls(), func(call traffic.Call) bool {
		saidItLeft := call.Command.Verb == "depart" && string(call.Train) == cmd.Subject(0)
		unrecorded := call.Entry == 0 || call.Entry > record.Number
		wasOpen := func(earlier traffic.Call) bool { return earlier.ID == call.ID && earlier.Open() }
		return saidItLeft && unrecorded && slices.ContainsFunc(before, wasOpen)
	})
}

// owns reports whether Next offers a duty at the trainee's desk, in its own row or in its train's.
func (r *Run) owns(duty state.Duty) bool {
	return slices.ContainsFunc(r.Tasks(), func(task agenda.Task) bool {
		ownRow := task.Duty != nil && *task.Duty == duty
		trainsRow := task.Duty == nil && task.Urgency == agenda.Late && task.Detail.Train == duty.Train
		return (ownRow || trainsRow) && !task.Elsewhere
	})
}
