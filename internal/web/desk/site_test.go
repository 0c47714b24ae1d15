package desk_test

import (
	"context"
	"net"
	"net/http"
	"sync/atomic"
	"testing"
	"time"

	"mehet/internal/dispatch/state"
	"mehet/internal/journal"
	"mehet/internal/line"
	"mehet/internal/runner"
	"mehet/internal/testkit/storetest"
	"mehet/internal/web/server"
)

// A site is a server on loopback with a journal on disk, and a clock that the test sets.
type site struct {
	t       *testing.T
	dir     string
	line    *line.Line
	address string
	now     atomic.Int64
	running *runner.Runner
	stop    func()
}

func newSite(t *testing.T, id string) *site {
	t.Helper()
	l, err := line.Load(id, "")
	if err != nil {
		t.Fatal(err)
	}
	s := &site{t: t, dir: storetest.New(t), line: l, address: "127.0.0.1:0"}
	s.now.Store(time.Date(2026, time.March, 18, 8, 30, 0, 0, l.Location).Unix())
	s.start()
	t.Cleanup(func() { s.stop() })
	return s
}

func (s *site) start() {
	s.t.Helper()
	ctx := context.Background()
	j, err := journal.Open(ctx, s.dir)
	if err != nil {
		s.t.Fatal(err)
	}
	s.running, err = runner.Open(ctx, j, s.line, func() state.Instant { return state.Instant(s.now.Load()) })
	if err != nil {
		s.t.Fatal(err)
	}
	listener, err := new(net.ListenConfig).Listen(ctx, "tcp", s.address)
	if err != nil {
		s.t.Fatal(err)
	}
	s.address = listener.Addr().String()
	serving := &http.Server{Handler: handlerOf(s.running), ReadHeaderTimeout: time.Minute}
	go func() { _ = serving.Serve(listener) }()
	s.stop = func() {
		_ = serving.Close()
		_ = j.Close()
	}
}

func (s *site) url(path string) string { return "http://" + s.address + path }

// give sets the scene with commands that must be accepted.
func (s *site) give(commands ...string) {
	s.t.Helper()
	for _, text := range commands {
		answer, err := s.running.Submit(context.Background(), runner.Request{Text: text, Desk: s.line.Desks[0].ID})
		if err != nil || answer.Outcome != state.OK && answer.Outcome != state.Alarm {
			s.t.Fatalf("%s: %v %v %v", text, err, answer.Problem, answer.Findings)
		}
	}
}

func (s *site) train(number state.Number) *state.Train { return s.running.View().State.Train(number) }

// accepted counts the commands in the journal that were not refused.
func (s *site) accepted() int {
	count := 0
	for _, record := range s.running.View().Recent {
		if record.Outcome != state.Refused {
			count++
		}
	}
	return count
}

func handlerOf(runners ...*runner.Runner) http.Handler {
	return (&server.Site{Runners: runners}).Handler()
}
