package runner

import (
	"context"
	"errors"
	"log/slog"
	"sync"
	"time"

	"mehet/internal/journal"
)

const (
	// beat is how often the keeper does its rounds.
	beat = time.Second
	// The journal is probed, and each line's deadlines are looked at, once in so many beats.
	probeEvery = 5
	watchEvery = 5
)

// A keeper does for a server's desks what nobody asks for.
type keeper struct {
	runners Set
	journal *journal.Journal
	// failing is set from a probe that failed until one succeeds.
	failing bool
}

// Keep looks after the desks, which have one journal, until the context ends. It sounds their deadlines,
// locks them while the journal fails, and follows the other servers. A clock that is given is watched for jumps.
func (set Set) Keep(ctx context.Context, clock Clock) {
	if len(set) == 0 {
		return
	}
	k := &keeper{runners: set, journal: set[0].journal}
	var others sync.WaitGroup
	defer others.Wait()
	others.Go(func() { everyBeat(ctx, func(beats int) { k.watchDeadlines(ctx, beats) }) })
	if clock != nil {
		watch := newClockWatch(set, clock)
		others.Go(func() { everyBeat(ctx, func(int) { watch.look(ctx) }) })
	}
	if k.journal.Shared() {
		others.Go(func() { everyBeat(ctx, func(int) { k.listen(ctx) }) })
	}
	ticker := time.NewTicker(beat)
	defer ticker.Stop()
	for beats, doubted := 0, false; ; beats++ {
		k.check(ctx, beats, doubted || k.failing)
		doubts := k.journal.Doubts()
		if doubted || k.failing { // However many commands fail, that is worth one probe in a beat.
			doubts = nil
		}
		select {
		case <-ticker.C:
			doubted = false
		case <-doubts:
			doubted = true
		case <-ctx.Done():
			return
		}
	}
}

func everyBeat(ctx context.Context, do func(beats int)) {
	ticker := time.NewTicker(beat)
	defer ticker.Stop()
	for beats := 0; ctx.Err() == nil; beats++ {
		do(beats)
		select {
		case <-ticker.C:
		case <-ctx.Done():
		}
	}
}

// watchDeadlines gives each beat its share of the lines, so that they do not all wake their screens at once.
func (k *keeper) watchDeadlines(ctx context.Context, beats int) {
	for i, r := range k.runners {
		if (i+beats+1)%watchEvery == 0 && r.Outage() == nil {
			_, _ = r.Submit(ctx, Request{Text: "watch"}) // It can fail only with the journal, which check reports.
		}
	}
}

// check locks the desks if the journal fails, and unlocks each once it works and the desk has caught up with it.
func (k *keeper) check(ctx context.Context, beats int, doubted bool) {
	err := k.probe(ctx, beats, doubted)
	switch {
	case ctx.Err() != nil:
		return
	case err != nil && !k.failing:
		slog.Error("the journal fails; the desks are locked", "cause", CauseOf(err), "error", err)
	case err == nil && k.failing:
		slog.Info("the journal works again")
	}
	k.failing = err != nil
	for _, r := range k.runners {
		switch {
		case err != nil:
			r.lock(err)
		case doubted || r.Outage() != nil && r.Outage().Cause != Diverged:
			if err := r.follow(ctx, 0); r.lock(err) && err != nil {
				slog.Error("the line cannot be read; its desks are locked", "line", r.id, "error", err)
			}
		}
	}
}

func (k *keeper) probe(ctx context.Context, beats int, doubted bool) error {
	ctx, cancel := context.WithTimeout(ctx, journal.Patience)
	defer cancel()
	if doubted || beats%probeEvery == 0 {
		if err := k.journal.Probe(ctx, doubted); err != nil {
			return err
		}
	}
	if k.journal.Shared() {
		return k.runners.sharePresence(ctx, k.journal)
	}
	return nil
}

// listen follows the other servers until the connection is lost. What it fails to read, the doubt that this raises has read later.
func (k *keeper) listen(ctx context.Context) {
	err := k.journal.Listen(ctx, k.journal.Doubt, func(id string, number int64) {
		if r := k.runners.Find(id); r != nil {
			_ = r.follow(ctx, number)
		}
	})
	if !errors.Is(err, context.Canceled) {
		slog.Debug("the other servers cannot be heard", "error", err)
		k.journal.Doubt()
	}
}
