package desk

import (
	"context"
	"errors"
	"log/slog"

	"mehet/internal/journal"
)

// patiently lets a write finish even if its caller has gone away, but not wait for ever on a network.
func (d *Desk) patiently(ctx context.Context) (context.Context, context.CancelFunc) {
	if ctx = context.WithoutCancel(ctx); d.journal.Shared() {
		return context.WithTimeout(ctx, journal.Patience)
	}
	return ctx, func() {}
}

// Refresh brings the view up to all that any server has answered so far. Its error is a Fault.
func (d *Desk) Refresh(ctx context.Context) error {
	if !d.journal.Shared() {
		return nil
	}
	return faultOf(d.follow(ctx, 0))
}

// follow catches up, unless the entry with this number is known already. With 0 it always does.
func (d *Desk) follow(ctx context.Context, number int64) error {
	ctx, cancel := d.patiently(ctx)
	defer cancel()
	d.writing.Lock()
	defer d.writing.Unlock()
	if number > 0 && number <= d.View().Head.Number {
		return nil
	}
	return d.catchUp(ctx)
}

// catchUp applies what other servers have appended, and any write of this one's
// that was stored though it seemed to fail. The caller is the one who is writing.
func (d *Desk) catchUp(ctx context.Context) error {
	view := d.View()
	records, err := d.journal.Since(ctx, view.Head)
	if err != nil {
		if d.journal.Doubt(); errors.Is(err, journal.ErrDiverged) && d.lock(err) {
			slog.Error("the line is locked until Mehet is restarted", "line", d.id, "error", err)
		}
		return err
	}
	for _, record := range records {
		view = view.after(record, journal.Advance(view.State, record))
	}
	if len(records) > 0 {
		d.publish(view)
	}
	return nil
}
