package runner

import (
	"context"
	"sync"

	"mehet/internal/account"
	"mehet/internal/dispatch/engine"
	"mehet/internal/dispatch/state"
	"mehet/internal/journal"
	"mehet/internal/line"
)

const (
	// presenceSpan is how long after its holder was last heard from a desk still counts as signed in.
	presenceSpan = state.Minute
	// shareEvery is how often the other servers are told again of someone who is still here.
	shareEvery = presenceSpan / 4
)

// presence holds when each person was last seen at each desk. It is not part of any journal entry.
type presence struct {
	sync.Mutex
	seen map[attendance]state.Instant
	// shared is what all servers know of it.
	shared map[attendance]state.Instant
}

type attendance struct {
	desk line.DeskID
	name string
}

// Attend notes that a person is at a desk: their page has given a sign of life, or their program
// follows its events.
func (r *Runner) Attend(desk line.DeskID, person *account.Person) {
	if person == nil || !person.MayWork(account.Post{Line: r.id, Desk: desk}) {
		return
	}
	r.presence.Lock()
	defer r.presence.Unlock()
	r.presence.seen[attendance{desk: desk, name: person.Name}] = r.clock()
}

// Present returns the desks whose holders are signed in at them.
func (r *Runner) Present(state *state.State) []line.DeskID {
	var desks []line.DeskID
	r.presence.Lock()
	defer r.presence.Unlock()
	for _, shift := range state.Shifts {
		seen, ever := r.presence.seen[attendance{desk: shift.Desk, name: shift.Holder}]
		if ever && r.clock()-seen < presenceSpan {
			desks = append(desks, shift.Desk)
		}
	}
	return desks
}

// Caller returns what the engine is told of a person who has signed in, or nil for none.
func (r *Runner) Caller(state *state.State, person *account.Person) *engine.Caller {
	if person == nil {
		return nil
	}
	examined := person.Examined(r.id, r.clock().In(state.Line.Location))
	return &engine.Caller{Name: person.Name, Examined: examined, Present: r.Present(state)}
}

// sharePresence tells the other servers who is here, and learns who is there.
func (set Set) sharePresence(ctx context.Context, j *journal.Journal) error {
	var news []journal.Attendance
	for _, r := range set {
		r.presence.Lock()
		for who, seen := range r.presence.seen {
			if seen-r.presence.shared[who] >= shareEvery && r.clock()-seen < presenceSpan {
				news = append(news, journal.Attendance{Line: r.id, Desk: who.desk, Name: who.name, Seen: seen})
			}
		}
		r.presence.Unlock()
	}
	if err := j.Attend(ctx, news); err != nil {
		return err
	}
	all, err := j.Attendances(ctx, set[0].clock()-presenceSpan)
	for _, a := range all {
		who := attendance{desk: a.Desk, name: a.Name}
		if r := set.Find(a.Line); r != nil {
			r.presence.Lock()
			r.presence.shared[who], r.presence.seen[who] = a.Seen, max(a.Seen, r.presence.seen[who])
			r.presence.Unlock()
		}
	}
	return err
}
