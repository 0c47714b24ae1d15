package stream

import (
	"context"
	"log/slog"
	"runtime/debug"
	"sync"
	"time"
)

const (
	// heartbeat is how often a screen hears from the server; missing a few, it locks itself.
	heartbeat = time.Second
	// recheckEvery is how often a reader's sign-in is checked again.
	recheckEvery = 5 * time.Second
	// behindAfter is how long a screen may go on showing a line as it was before a change.
	behindAfter = 3 * time.Second
	// pictureLife is how long a picture is good if its line does not change. Deadlines pass even then.
	pictureLife = 10 * time.Second
)

// A Feed keeps one screen up to date with pictures of type P. Drawing, checking the sign-in and
// sending each have a loop of their own, so a heartbeat waits for neither of the others.
type Feed[P any] struct {
	// Draw may be slow. It is called after each change and each heartbeat, and returns nil to end the stream.
	Draw func() *P
	// Changed signals a change. It may be nil.
	Changed <-chan struct{}
	// Allowed may be slow. It reports false to end the stream.
	Allowed func() bool
	// IsCurrent reports whether nothing has been recorded since a picture was drawn. It must not wait.
	IsCurrent func(*P) bool
	// Message returns what to send, in pieces, or nothing. It must not wait.
	Message func(Moment[P]) []string
}

// A Moment is an occasion to send a message.
type Moment[P any] struct {
	// Picture is the latest, or nil until the first is drawn.
	Picture *P
	// IsHeartbeat says that a message is due, even if it has no news.
	IsHeartbeat bool
	// Overdue says that the picture is too old to work from, or that the first has taken too long.
	Overdue bool
}

// Behind reports whether the screen must not be taken for live.
func (m Moment[P]) Behind() bool { return m.Picture == nil || m.Overdue }

// Pending reports whether the first picture is still expected soon.
func (m Moment[P]) Pending() bool { return m.Picture == nil && !m.Overdue }

// A drawing is a picture, and the time at which it was begun.
type drawing[P any] struct {
	picture *P
	began   time.Time
}

// Serve sends until the context ends, the reader goes, or the feed ends the stream.
func (f Feed[P]) Serve(ctx context.Context, out Stream) {
	var loops sync.WaitGroup
	defer loops.Wait()
	ctx, end := context.WithCancel(ctx)
	defer end()
	drawings, beaten := make(chan drawing[P]), make(chan struct{}, 1)
	loops.Go(ending(end, func() { f.draw(ctx, beaten, drawings) }))
	loops.Go(ending(end, func() { f.recheck(ctx) }))
	ticker := time.NewTicker(heartbeat)
	defer ticker.Stop()
	var latest drawing[P]
	// trueAt is the last time at which the latest picture is known to have shown the present.
	for trueAt := time.Now(); ; {
		isHeartbeat := false
		select {
		case latest = <-drawings:
			trueAt = latest.began
		case <-ticker.C:
			isHeartbeat = true
			select {
			case beaten <- struct{}{}:
			default:
			}
		case <-ctx.Done():
			return
		}
		isRecent := latest.picture != nil && time.Since(latest.began) < pictureLife
		if isRecent && f.IsCurrent(latest.picture) {
			trueAt = time.Now()
		}
		overdue := time.Since(trueAt) >= behindAfter
		message := f.Message(Moment[P]{Picture: latest.picture, IsHeartbeat: isHeartbeat, Overdue: overdue})
		if len(message) > 0 && !out.Send(message...) {
			return
		}
	}
}

func (f Feed[P]) draw(ctx context.Context, beaten <-chan struct{}, drawings chan<- drawing[P]) {
	for ctx.Err() == nil {
		began := time.Now()
		picture := f.Draw()
		if picture == nil {
			return
		}
		select {
		case drawings <- drawing[P]{picture: picture, began: began}:
		case <-ctx.Done():
		}
		select {
		case <-f.Changed:
		case <-beaten:
		case <-ctx.Done():
		}
	}
}

func (f Feed[P]) recheck(ctx context.Context) {
	for pause(ctx, recheckEvery) {
		if !f.Allowed() {
			return
		}
	}
}

// pause waits, and reports false if the context has ended.
func pause(ctx context.Context, span time.Duration) bool {
	select {
	case <-time.After(span):
		return ctx.Err() == nil
	case <-ctx.Done():
		return false
	}
}

// ending returns a function that runs a loop and then ends its stream. A panic in the loop ends
// only that stream, as it would in a handler.
func ending(end, loop func()) func() {
	return func() {
		defer end()
		defer func() {
			if cause := recover(); cause != nil {
				slog.Error("a stream failed", "error", cause, "stack", string(debug.Stack()))
			}
		}()
		loop()
	}
}
