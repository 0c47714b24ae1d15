package drill

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"mehet/internal/dispatch/reason"
	"mehet/internal/dispatch/rules"
	"mehet/internal/dispatch/state"
	"mehet/internal/journal"
	"mehet/internal/line"
	"mehet/internal/sim/railway"
	"mehet/internal/sim/traffic"
)

const (
	fullMarks = 100
	// PassMark is the least score that passes.
	PassMark = 80
	// A duty may be dutyGrace overdue, and a train delayGrace late, at no cost: a person has to listen and speak.
	dutyGrace  = 2 * state.Minute
	delayGrace = 3 * state.Minute
	// mostForDelay bounds what one train's delay costs.
	mostForDelay = 15
)

// A Kind is a kind of item.
type Kind string

// The kinds.
const (
	Accident   Kind = "accident"
	Untrue     Kind = "untrue"
	LockIn     Kind = "lock-in"
	Unheeded   Kind = "unheeded"
	Refused    Kind = "refused"
	GoalMissed Kind = "goal-missed"
	NotStopped Kind = "not-stopped"
	DutyMissed Kind = "duty-missed"
	CallMissed Kind = "call-missed"
	DutyLate   Kind = "duty-late"
	Delay      Kind = "delay"
)

// costs are the points that an item takes off. Delay costs a point a minute.
var costs = map[Kind]int{
	Accident: fullMarks, Untrue: 25, LockIn: 25, Unheeded: 25, Refused: 10,
	GoalMissed: 40, NotStopped: 25, DutyMissed: 5, CallMissed: 5, DutyLate: 2,
}

// A Family is a part of the debrief.
type Family string

// Families lists the parts, in their order.
var Families = []Family{"unsafe", "duties", "delays"}

// Family returns the part that lists a kind.
func (k Kind) Family() Family {
	switch k {
	case Accident, Untrue, LockIn, Unheeded, Refused:
		return Families[0]
	case Delay:
		return Families[2]
	}
	return Families[1]
}

// An Item is one thing that cost points.
type Item struct {
	Kind   Kind
	Points int
	At     state.Instant
	// Entry is the record after which the diagram shows the moment.
	Entry int64
	// Clause is empty where the rule is ordinary practice.
	Clause string

	// The rest say what happened, as far as the kind has them.
	Command  string
	Finding  *state.Finding
	Duty     *state.Duty
	Call     *traffic.Call
	Accident *railway.Accident
	Train    state.Number
	Minutes  int
}

// A Debrief is the verdict on a run that is over.
type Debrief struct {
	Began, Ended state.Instant
	Head         journal.Head
	Reached      bool
	// Items are in the order of their moments.
	Items []Item
	Score int
}

// Passed reports whether the score is enough.
func (d *Debrief) Passed() bool { return d.Score >= PassMark }

// Debrief scores a run. It has the simulated dispatcher work the same drill for as
// long, so that the trainee is not blamed for what the drill itself brings about.
func (r *Run) Debrief(ctx context.Context) (*Debrief, error) {
	model, err := start(ctx, r.Drill, r.Trainee.Name, "")
	if err != nil {
		return nil, err
	}
	err = model.work(ctx, r.Now(), func() bool { return model.people.Accident() != nil })
	if err = errors.Join(err, model.Close()); err != nil {
		return nil, err
	}
	d := &Debrief{Began: r.began, Ended: r.Now(), Head: r.head, Reached: r.reached(), Score: fullMarks}
	d.Items = slices.Concat(r.unsafe(), r.lateDuties(&model.log), r.missedCalls(), r.delays(&model.log))
	if accident := r.people.Accident(); accident != nil {
		clause := r.clauseOf(accident.Harm)
		d.Items = append(d.Items, Item{Kind: Accident, At: d.Ended, Accident: accident, Clause: clause})
	}
	if !d.Reached && len(r.Drill.Goal.Done) > 0 {
		d.Items = append(d.Items, Item{Kind: GoalMissed, At: d.Ended})
	}
	for i := range d.Items {
		item := &d.Items[i]
		item.Points, item.Entry = cmp.Or(item.Points, costs[item.Kind]), cmp.Or(item.Entry, r.entryAt(item.At))
		d.Score = max(0, d.Score-item.Points)
	}
	slices.SortStableFunc(d.Items, func(a, b Item) int { return cmp.Compare(a.At, b.At) })
	return d, nil
}

// entryAt returns the last record written by an instant.
func (r *Run) entryAt(at state.Instant) int64 {
	number := r.heard
	for _, e := range slices.Backward(r.entries) {
		if e.Recorded > at {
			number = e.Number - 1
		}
	}
	return number
}

// guards names, for each harm, the code of the rule that is there to prevent it.
var guards = map[railway.Harm]reason.Reason{
	railway.HeadOn: "section-held", railway.SameSection: "section-held", railway.SameTrack: "track-held",
	railway.BothEntering: "entry-conflict", railway.OnReleased: "points-unlocked", railway.InPossession: "possession",
}

func (r *Run) clauseOf(harm railway.Harm) string { return r.Drill.On.ClauseFor(guards[harm]) }

// grants are the verbs that let a train or a worker onto track.
var grants = []string{"permit", "authorise", "rescue", "recover", "shunt", "unlock", "close"}

func (r *Run) unsafe() []Item {
	var items []Item
	for _, e := range r.entries {
		item := Item{At: e.Recorded, Entry: e.Number, Command: e.Command}
		lockIn := slices.IndexFunc(e.Notices, func(f state.Finding) bool { return f.Reason == reason.LockIn })
		switch {
		case e.Desk != r.Drill.Desk || e.Person != r.Trainee.Name:
			continue
		case e.Outcome == state.Refused && slices.Contains(grants, e.cmd.Verb):
			item.Kind, item.Finding, item.Clause = Refused, &e.Findings[0], e.Findings[0].Clause
		case lockIn >= 0 && slices.Contains(grants, e.cmd.Verb):
			item.Kind, item.Finding, item.Clause = LockIn, &e.Notices[lockIn], e.Notices[lockIn].Clause
		case e.unheeding:
			item.Kind, item.Clause = Unheeded, r.Drill.On.ClauseFor(reason.NoAuthority)
			item.Train = state.Number(e.cmd.Subject(0))
		case r.people.Truthful(e.Record):
			continue
		case e.cmd.Verb == "readback":
			item.Kind, item.Clause = Untrue, r.Drill.On.ClauseFor(reason.ReadbackMismatch)
		case e.cmd.Verb == "arrive" || e.cmd.Verb == "pass": // These free track that a train is still on.
			item.Kind, item.Clause = Untrue, r.clauseOf(railway.SameSection)
		default:
			item.Kind = Untrue
		}
		items = append(items, item)
	}
	return items
}

func (r *Run) lateDuties(model *log) []Item {
	var items []Item
	for _, o := range r.log.duties {
		modelLateToo := func(theirs *openDuty) bool { return theirs.own && theirs.like(o.Duty) }
		if !o.own || slices.ContainsFunc(model.duties, modelLateToo) {
			continue
		}
		minutes := int((o.seen - o.due) / state.Minute)
		item := Item{Kind: DutyLate, At: o.due, Clause: o.Clause, Duty: &o.Duty, Minutes: minutes}
		switch {
		case o.Kind == line.StopTrain:
			item.Kind, item.Clause = NotStopped, cmp.Or(o.Clause, r.Drill.On.ClauseFor(reason.NoAuthority))
		case r.isStillOpen(o):
			item.Kind = DutyMissed
		}
		items = append(items, item)
	}
	return items
}
func (r *Run) isStillOpen(o *openDuty) bool {
	same := func(duty state.Duty) bool { return duty.ID == o.ID && o.like(duty) }
	return o.seen == r.Now() && slices.ContainsFunc(rules.Duties(r.Running.View().State, r.Now()), same)
}

func (r *Run) missedCalls() []Item {
	var items []Item
	for _, call := range r.log.waiting {
		items = append(items, Item{Kind: CallMissed, At: call.At, Call: &call})
	}
	return items
}

// delays gives each train the delay that it ended with, and the moment at which it lost most.
func (r *Run) delays(model *log) []Item {
	type progress struct {
		late, worst, lost state.Instant
		stuck             bool
	}
	trains, order := map[state.Number]*progress{}, []state.Number{}
	for _, theirs := range model.passages {
		p := trains[theirs.train]
		if p == nil {
			p = &progress{}
			trains[theirs.train], order = p, append(order, theirs.train)
		}
		at, came := r.log.passed(theirs.milestone)
		if !came && p.stuck {
			continue
		}
		p.stuck = !came
		if p.stuck {
			at = max(r.Now(), theirs.at+p.late)
		}
		if more := at - theirs.at - p.late; more > p.worst {
			p.worst, p.lost = more, min(theirs.at+p.late, r.Now())
		}
		p.late = at - theirs.at
	}
	var items []Item
	for _, number := range order {
		if p := trains[number]; p.late >= delayGrace+state.Minute {
			points := min(int((p.late-delayGrace)/state.Minute), mostForDelay)
			minutes := int(p.late / state.Minute)
			items = append(items, Item{Kind: Delay, Points: points, At: p.lost, Train: number, Minutes: minutes})
		}
	}
	return items
}
