package stream_test

import (
	"context"
	"net/http/httptest"
	"strings"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"

	"mehet/internal/web/stream"
)

// heartbeatsOf serves a feed for some seconds, and returns a letter for each heartbeat: live, pending or behind.
// The line changes at the time given, and the nth picture takes as long as drawing says.
func heartbeatsOf(t *testing.T, seconds int, changeAt time.Duration, drawing func(n int) time.Duration) string {
	t.Helper()
	var beats strings.Builder
	synctest.Test(t, func(t *testing.T) {
		ctx, end := context.WithTimeout(t.Context(), time.Duration(seconds)*time.Second+time.Millisecond)
		defer end()
		var entry atomic.Int64
		defer time.AfterFunc(changeAt, func() { entry.Add(1) }).Stop()
		pictures := 0
		stream.Feed[int64]{
			Draw: func() *int64 {
				drawn := entry.Load()
				pictures++
				time.Sleep(drawing(pictures))
				return &drawn
			},
			Allowed: func() bool { // The accounts never answer.
				<-ctx.Done()
				return true
			},
			IsCurrent: func(drawn *int64) bool { return *drawn == entry.Load() },
			Message: func(m stream.Moment[int64]) []string {
				switch {
				case !m.IsHeartbeat:
				case m.Pending():
					beats.WriteString("p")
				case m.Behind():
					beats.WriteString("b")
				default:
					beats.WriteString("L")
				}
				return nil
			},
		}.Serve(ctx, stream.Open(httptest.NewRecorder()))
	})
	return beats.String()
}

func TestHeartbeatsWaitForNothingAndTellTheTruth(t *testing.T) {
	const never, soon = time.Hour, 1200 * time.Millisecond
	only := func(slow int, takes time.Duration) func(int) time.Duration {
		return func(n int) time.Duration {
			if n == slow {
				return takes + time.Second/2
			}
			return 0
		}
	}
	for _, c := range []struct {
		name     string
		changeAt time.Duration
		drawing  func(int) time.Duration
		want     string
	}{
		{name: "quick drawing", changeAt: soon, drawing: only(0, 0), want: "LLLLLLLLLL"},
		{name: "a slow first picture", changeAt: never, drawing: only(1, 5*time.Second), want: "ppbbbLLL"},
		{name: "slow, with no change", changeAt: never, drawing: only(2, 8*time.Second), want: "LLLLLLLLLLL"},
		{name: "slow, over a change", changeAt: soon, drawing: only(2, 6*time.Second), want: "LLLbbbbLL"},
		{name: "stuck, with no change", changeAt: never, drawing: only(2, never), want: "LLLLLLLLLLLbbb"},
	} {
		if got := heartbeatsOf(t, len(c.want), c.changeAt, c.drawing); got != c.want {
			t.Errorf("%s: got %s, want %s", c.name, got, c.want)
		}
	}
}

func TestAPanicInDrawingEndsOnlyItsStream(t *testing.T) {
	stream.Feed[int]{
		Draw:    func() *int { panic("on purpose") },
		Allowed: func() bool { return true },
		Message: func(stream.Moment[int]) []string { return nil },
	}.Serve(t.Context(), stream.Open(httptest.NewRecorder()))
}
