package desk

import (
	"sync"

	"mehet/internal/account"
	"mehet/internal/engine"
	"mehet/internal/line"
)

// presenceSpan is how long after its holder was last heard from a desk still counts as signed in.
const presenceSpan = engine.Minute

// presence knows when each desk last heard from whom. It is no history, and is not in the journal.
type presence struct {
	sync.Mutex
	seen map[attendance]engine.Instant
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
	if d.presence.seen == nil {
		d.presence.seen = map[attendance]engine.Instant{}
	}
	d.presence.seen[attendance{desk, person.Name}] = d.clock()
}

// Present returns the desks whose holders are signed in at them.
func (d *Desk) Present(state *engine.State) []line.DeskID {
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
func (d *Desk) Caller(state *engine.State, person *account.Person) *engine.Caller {
	if person == nil {
		return nil
	}
	return &engine.Caller{Name: person.Name, Examined: person.Examined(d.id, d.clock().In(state.Line.Location)), Present: d.Present(state)}
}
