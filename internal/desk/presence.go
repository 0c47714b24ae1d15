package desk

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

// presence knows when each desk last heard from whom. It is no history, and is in no entry.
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

// Attend notes that a person is at a desk: has its screen open, or follows its events.
func (d *Desk) Attend(desk line.DeskID, person *account.Person) {
	if person == nil || !person.MayWork(account.Post{Line: d.id, Desk: desk}) {
		return
	}
	d.presence.Lock()
	defer d.presence.Unlock()
	d.presence.seen[attendance{desk, person.Name}] = d.clock()
}

// Present returns the desks whose holders are signed in at them.
func (d *Desk) Present(state *state.State) []line.DeskID {
	var desks []line.DeskID
	d.presence.Lock()
	defer d.presence.Unlock()
	for _, shift := range state.Shifts {
		if seen, ever := d.presence.seen[attendance{shift.Desk, shift.Holder}]; ever && d.clock()-seen < presenceSpan {
			desks = append(desks, shift.Desk)
		}
	}
	return desks
}

// Caller returns what the engine is told of a person who has signed in, or nil for none.
func (d *Desk) Caller(state *state.State, person *account.Person) *engine.Caller {
	if person == nil {
		return nil
	}
	return &engine.Caller{Name: person.Name, Examined: person.Examined(d.id, d.clock().In(state.Line.Location)), Present: d.Present(state)}
}

// sharePresence tells the other servers who is here, and learns who is there.
func (set Set) sharePresence(ctx context.Context, j *journal.Journal) error {
	var news []journal.Attendance
	for _, d := range set {
		d.presence.Lock()
		for who, seen := range d.presence.seen {
			if seen-d.presence.shared[who] >= shareEvery && d.clock()-seen < presenceSpan {
				news = append(news, journal.Attendance{Line: d.id, Desk: who.desk, Name: who.name, Seen: seen})
			}
		}
		d.presence.Unlock()
	}
	if err := j.Attend(ctx, news); err != nil {
		return err
	}
	all, err := j.Attendances(ctx, set[0].clock()-presenceSpan)
	for _, a := range all {
		if d, who := set.Find(a.Line), (attendance{a.Desk, a.Name}); d != nil {
			d.presence.Lock()
			d.presence.shared[who], d.presence.seen[who] = a.Seen, max(a.Seen, d.presence.seen[who])
			d.presence.Unlock()
		}
	}
	return err
}
