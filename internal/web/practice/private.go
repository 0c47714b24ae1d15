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

// longestBeat limits one step of the clock, so the line does not jump ahead after a time with no screen open.
const longestBeat = 2 * time.Second

// A private desk is one run of a drill, with its clock's pace and its owner.
type private struct {
	id, owner string
	pages     *desk.Server
	now       func() time.Time
	opened    time.Time
	// seen and over are read without the lock, so that a page never waits while another trainee skips ahead.
	seen atomic.Int64
	over atomic.Bool

	mu       sync.Mutex
	run      *drill.Run
	speed    int
	paused   bool
	closed   bool
	lastBeat time.Time
	// unplayed is simulated time that has passed, but is less than a whole second.
	unplayed time.Duration
	debrief  *drill.Debrief
}

// newPrivate begins paused, so that the brief can be read.
func newPrivate(id, owner string, run *drill.Run, now func() time.Time) *private {
	p := &private{id: id, owner: owner, run: run, now: now, opened: now(), speed: speeds[0], paused: true}
	p.touch()
	p.pages = desk.NewPrivate(run.Running, desk.PrivateDesk{
		Path: p.Path() + "/desk", Desk: run.Drill.Desk, Trainee: p.trainee, Beat: p.beat, Panels: p.panels,
	})
	p.pages.DrillsPath = Path
	return p
}

// Path is the start of the desk's addresses.
func (p *private) Path() string { return Path + "/" + p.id }

// Drill is what is practised at the desk.
func (p *private) Drill() *drill.Drill { return p.run.Drill }

// Over reports whether the run has ended.
func (p *private) Over() bool { return p.over.Load() }

// trainee returns who works the desk. Once the run is over they can only look,
// because the debrief names the journal's last entry.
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

// beat moves the simulation on by the time since the last beat, so two open screens do not make the clock faster.
func (p *private) beat(ctx context.Context) bool {
	return p.with(ctx, func(ctx context.Context) error {
		now := p.now()
		if !p.paused {
			p.unplayed += min(now.Sub(p.lastBeat), longestBeat) * time.Duration(p.rate())
		}
		seconds := p.unplayed / time.Second
		p.lastBeat, p.unplayed = now, p.unplayed%time.Second
		return p.run.Play(ctx, state.Instant(seconds))
	})
}

// rate is the chosen speed, except in the first minute of a call. The trainee needs real time to listen.
func (p *private) rate() int {
	if p.run.Ringing() {
		return speeds[0]
	}
	return p.speed
}

// pace carries out one of the clock's buttons.
func (p *private) pace(ctx context.Context, action string) error {
	p.lastBeat = p.now()
	switch action {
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
