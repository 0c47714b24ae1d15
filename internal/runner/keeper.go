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
	// beat is how often the keeper does its work.
	beat = time.Second
	// The journal is probed, and each line's deadlines are looked at, once in so many beats.
	probeEvery = 5
	watchEvery = 5
)

// A keeper does the background work for a server's lines.
type keeper struct {
	runners Set
	journal *journal.Journal
	// failing is set from a probe that failed until one succeeds.
	failing bool
}

// Keep does the background work for the lines, which share one journal, until the context ends.
// It raises alarms at their deadlines, locks them while the journal fails, and follows
// the other servers. If a clock is given, it is watched for jumps.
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
	for beats, requested := 0, false; ; beats++ {
		k.check(ctx, beats, requested || k.failing)
		probeRequests := k.journal.ProbeRequests()
		if requested || k.failing { // Probe once in a beat, however many commands fail.
			probeRequests = nil
		}
		select {
		case <-ticker.C:
			requested = false
		case <-probeRequests:
			requested = true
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

// check locks the lines if the journal fails. When it works again, each line catches up and is unlocked.
func (k *keeper) check(ctx context.Context, beats int, requested bool) {
	err := k.probe(ctx, beats, requested)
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
		case requested || r.canRecover():
			if err := r.follow(ctx, 0); r.lock(err) && err != nil {
				slog.Error("the line cannot be read; its desks are locked", "line", r.id, "error", err)
			}
		}
	}
}

func (k *keeper) probe(ctx context.Context, beats int, requested bool) error {
	ctx, cancel := context.WithTimeout(ctx, journal.Timeout)
	defer cancel()
	if err := k.journal.Mend(ctx); err != nil {
		return err
	}
	if requested || beats%probeEvery == 0 {
		if err := k.journal.Probe(ctx, requested); err != nil {
			return err
		}
	}
	if k.journal.Shared() {
		return k.runners.sharePresence(ctx, k.journal)
	}
	return nil
}

// listen follows the other servers until the connection is lost.
// A read that fails here requests a probe, and check then reads the entries again.
func (k *keeper) listen(ctx context.Context) {
	err := k.journal.Listen(ctx, k.journal.RequestProbe, func(id string, number int64) {
		if r := k.runners.Find(id); r != nil {
			_ = r.follow(ctx, number)
		}
	})
	if !errors.Is(err, context.Canceled) {
		slog.Debug("the other servers cannot be heard", "error", err)
		k.journal.RequestProbe()
	}
}
