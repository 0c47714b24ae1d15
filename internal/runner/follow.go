package runner

import (
	"context"
	"errors"
	"log/slog"

	"mehet/internal/journal"
)

// writeContext lets a write finish even if its caller has gone away, but not wait for ever on a network.
func (r *Runner) writeContext(ctx context.Context) (context.Context, context.CancelFunc) {
	ctx = context.WithoutCancel(ctx)
	if r.journal.Shared() {
		return context.WithTimeout(ctx, journal.Timeout)
	}
	return ctx, func() {}
}

// Refresh brings the view up to date with what all servers have answered. Its error is an *Outage.
func (r *Runner) Refresh(ctx context.Context) error {
	if !r.journal.Shared() {
		return nil
	}
	return outageOf(r.follow(ctx, 0))
}

// follow catches up, unless the entry with this number is known already. With 0 it always does.
func (r *Runner) follow(ctx context.Context, number int64) error {
	ctx, cancel := r.writeContext(ctx)
	defer cancel()
	r.writing.Lock()
	defer r.writing.Unlock()
	if number > 0 && number <= r.View().Head.Number {
		return nil
	}
	return r.catchUp(ctx)
}

// catchUp applies what other servers have appended, and any write of this server
// that was stored though it seemed to fail. The caller must hold r.writing.
func (r *Runner) catchUp(ctx context.Context) error {
	view := r.View()
	records, err := r.journal.Since(ctx, view.Head)
	if err != nil {
		r.journal.RequestProbe()
		if errors.Is(err, journal.ErrDiverged) && r.lock(err) {
			slog.Error("the line is locked until Mehet is restarted", "line", r.id, "error", err)
		}
		return err
	}
	for _, record := range records {
		view = view.after(record, journal.Advance(view.State, record))
	}
	if len(records) > 0 {
		r.publish(view)
	}
	return nil
}
