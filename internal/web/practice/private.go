package practice

import (
	"context"
	"log/slog"
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"mehet/internal/account"
	"mehet/internal/dispatch/state"
	"mehet/internal/sim/drill"
	"mehet/internal/web/desk"
)

// speeds are how many times faster than life the clock can run.
var speeds = []int{1, 5, 20}

// longestBeat keeps the time in which no screen was open from passing on the line.
const longestBeat = 2 * time.Second

// A private desk is one run of a drill, with its clock's pace and its owner.
type private struct {
	id, owner string
	pages     *desk.Server
	now       func() time.Time
	opened    time.Time
	// seen and over are read without the lock, so that nobody's page waits for another's skip.
	seen atomic.Int64
	over atomic.Bool

	mu      sync.Mutex
	run     *drill.Run
	speed   int
	paused  bool
	closed  bool
	beaten  time.Time
	owed    time.Duration
	debrief *drill.Debrief
}

// newPrivate begins paused, so that the brief can be read.
func newPrivate(id, owner string, run *drill.Run, now func() time.Time) *private {
	p := &private{id: id, owner: owner, run: run, now: now, opened: now(), speed: speeds[0], paused: true}
	p.touch()
	p.pages = desk.NewPrivate(run.Desk, desk.PrivateDesk{Path: p.Path() + "/desk", Desk: run.Drill.Desk, Trainee: p.trainee, Beat: p.beat, Panels: p.panels})
	p.pages.DrillsPath = Path
	return p
}

// Path is the start of the desk's addresses.
func (p *private) Path() string { return Path + "/" + p.id }

// Drill is what is practised at the desk.
func (p *private) Drill() *drill.Drill { return p.run.Drill }

// Over reports whether the run has ended.
func (p *private) Over() bool { return p.over.Load() }

// trainee can only look once the run is over: the debrief names the journal's head.
func (p *private) trainee() *account.Person {
	if p.Over() {
		return &account.Person{Name: p.run.Trainee.Name, Role: account.Viewer}
	}
	return p.run.Trainee
}

func (p *private) touch() { p.seen.Store(p.now().Unix()) }

func (p *private) expired() bool {
	now := p.now()
	return now.Sub(time.Unix(p.seen.Load(), 0)) > IdleLimit || now.Sub(p.opened) > AgeLimit
}

func (p *private) close() {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.closed = true
	if err := p.run.Close(); err != nil {
		slog.Warn("a practice journal did not close", "error", err)
	}
}

// with acts on the run, and reports false if it is gone or has broken down.
func (p *private) with(ctx context.Context, act func(context.Context) error) bool {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.closed {
		return false
	}
	p.touch()
	// A browser that goes away must not leave the simulated people in mid-step.
	err := act(context.WithoutCancel(ctx))
	if err != nil {
		slog.Error("a practice desk could not go on", "drill", p.run.Drill.ID, "error", err)
	}
	p.over.Store(p.run.Over())
	return err == nil
}

// beat goes by the time since the last one, so that two screens make the clock no faster.
func (p *private) beat(ctx context.Context) bool {
	return p.with(ctx, func(ctx context.Context) error {
		now := p.now()
		if !p.paused {
			p.owed += min(now.Sub(p.beaten), longestBeat) * time.Duration(p.rate())
		}
		seconds := p.owed / time.Second
		p.beaten, p.owed = now, p.owed%time.Second
		return p.run.Play(ctx, state.Instant(seconds))
	})
}

// rate is the speed, but for the first minute of a call: nobody can listen at twenty times life.
func (p *private) rate() int {
	if p.run.Ringing() {
		return speeds[0]
	}
	return p.speed
}

// pace carries out one of the clock's buttons.
func (p *private) pace(ctx context.Context, action string) error {
	switch p.beaten = p.now(); action {
	case "pause":
		p.paused = !p.paused
	case "faster":
		p.speed, p.paused = speeds[(slices.Index(speeds, p.speed)+1)%len(speeds)], false
	case "skip":
		return p.run.Skip(ctx)
	case "end":
		return p.run.End(ctx)
	}
	return nil
}
