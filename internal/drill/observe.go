package drill

import (
	"slices"

	"mehet/internal/agenda"
	"mehet/internal/engine"
	"mehet/internal/line"
	"mehet/internal/railway"
)

// A log is what the journal does not hold: when trains really got where, and how long duties stood open.
type log struct {
	passages []passage
	duties   []*openDuty
}

// A milestone is one train coming to one spot.
type milestone struct {
	train engine.Number
	place line.PlaceID
	phase railway.Phase
}

type passage struct {
	milestone
	at engine.Instant
}

// An openDuty was to be done by due, and was last seen open at seen.
type openDuty struct {
	engine.Duty
	due, seen engine.Instant
	// own is set once it has been overdue while it was the trainee's to do.
	own bool
}

func (o *openDuty) like(duty engine.Duty) bool {
	return o.Kind == duty.Kind && o.Train == duty.Train && o.Place == duty.Place && o.Object == duty.Object
}

func (l *log) passed(m milestone) (engine.Instant, bool) {
	for _, p := range slices.Backward(l.passages) {
		if p.milestone == m {
			return p.at, true
		}
	}
	return 0, false
}

// awaited are the duties that only someone else's word can end.
var awaited = []engine.DutyKind{engine.OverdueTrain, engine.OverdueRelease, engine.OverdueShunt, engine.OverdueClosure, engine.OverdueItem}

func (r *Run) observe() {
	now := r.Now()
	for _, train := range r.people.World().Trains {
		here := milestone{train.Number, train.At().Place.ID, train.At().Phase}
		if _, known := r.log.passed(here); !known {
			r.log.passages = append(r.log.passages, passage{here, now})
		}
	}
	for _, duty := range r.Desk.View().State.Duties(now) {
		if slices.Contains(awaited, duty.Kind) {
			continue
		}
		i := slices.IndexFunc(r.log.duties, func(o *openDuty) bool { return o.ID == duty.ID && o.like(duty) && now-o.seen <= glance })
		if i < 0 {
			i, r.log.duties = len(r.log.duties), append(r.log.duties, &openDuty{Duty: duty, due: now})
		}
		o := r.log.duties[i]
		o.seen, o.due = now, max(o.due, duty.Due)
		o.own = o.own || now > o.due+dutyGrace && r.owns(duty)
	}
}

// owns reports whether Next offers a duty at the trainee's desk, in its own row or in its train's.
func (r *Run) owns(duty engine.Duty) bool {
	return slices.ContainsFunc(r.Tasks(), func(task agenda.Task) bool {
		same := task.Duty != nil && *task.Duty == duty || task.Duty == nil && task.Urgency == agenda.Late && task.Detail.Train == duty.Train
		return same && !task.Elsewhere
	})
}
