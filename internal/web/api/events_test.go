package api_test

import (
	"bufio"
	"context"
	"net/http"
	"strconv"
	"strings"
	"testing"
	"time"

	"mehet/internal/dispatch/state"
	"mehet/internal/runner"
	"mehet/internal/testkit/storetest"
	"mehet/internal/web/api"
)

// A listener reads a stream as an EventSource does.
type listener struct {
	t      *testing.T
	lines  *bufio.Scanner
	lastID string
}

func (s *site) listen(token, query string, headers ...string) *listener {
	s.t.Helper()
	ctx, cancel := context.WithTimeout(s.t.Context(), time.Minute)
	s.t.Cleanup(cancel)
	request := s.request(ctx, token, "GET "+line75+"/events"+query, "", headers...)
	response, err := s.server.Client().Do(request) //nolint:bodyclose // It ends with the test's context.
	if err != nil || response.StatusCode != http.StatusOK ||
		response.Header.Get("Content-Type") != "text/event-stream" {
		s.t.Fatalf("no stream: %v %v", response, err)
	}
	l := &listener{t: s.t, lines: bufio.NewScanner(response.Body)}
	if event, _ := l.next(); event != "heartbeat" {
		s.t.Fatalf("the stream began with %q", event)
	}
	return l
}

// next returns the next event, or "" at the end of the stream.
func (l *listener) next() (event, data string) {
	for l.lines.Scan() {
		switch field, value, _ := strings.Cut(l.lines.Text(), ": "); {
		case field == "id":
			l.lastID = value
		case field == "event":
			event = value
		case field == "data":
			data = value
		case field == "" && data != "":
			return event, data
		}
	}
	return "", ""
}

func (l *listener) expect(from, to int64) {
	l.t.Helper()
	for want := from; want <= to; {
		switch event, data := l.next(); {
		case event == "heartbeat":
		case event != "entry" || decoded[api.Entry](data).Number != want || l.lastID != strconv.FormatInt(want, 10):
			l.t.Fatalf("wanted entry %d, got %q, id %s: %s", want, event, l.lastID, data)
		default:
			want++
		}
	}
}

func (s *site) note(count int) {
	for range count {
		must(s.running.Submit(s.t.Context(), runner.Request{Text: "note text=" + strings.Repeat("a", 100)}))
	}
}

func TestAStreamResumesAcrossARestart(t *testing.T) {
	if testing.Short() {
		t.Skip("slow")
	}
	t.Parallel()
	s := newSite(t, storetest.New(t))
	s.note(2)
	early, unlucky := s.listen("viewer", "?after=1"), s.listen("viewer", "")
	s.note(2)
	early.expect(2, 5)

	// Several batches are missed, and are so old by the restart that only the store has them.
	s.server.CloseClientConnections()
	s.note(450)
	s.stop()
	s.now.Add(int64(30 * state.Day))
	s.start()
	s.note(5)

	resumed := s.listen("viewer", "?after=1", "Last-Event-ID", early.lastID)
	written := make(chan struct{})
	go func() {
		defer close(written)
		s.note(40)
	}()
	resumed.expect(6, 500)
	<-written
	// One that broke before its first entry still knows where it began.
	s.listen("viewer", "", "Last-Event-ID", unlucky.lastID).expect(4, 500)
	s.listen("viewer", "?after=0").expect(1, 500)
}

func TestAStreamKeepsItsDeskAndEndsWithItsToken(t *testing.T) {
	if testing.Short() {
		t.Skip("slow")
	}
	t.Parallel()
	s := newSite(t, "")
	s.give("vac", "take-desk")
	present := func() bool { return len(s.running.Present(s.running.View().State)) > 0 }
	s.now.Add(600)
	watching, _ := s.listen("viewer", ""), s.listen("vac", "")
	if present() {
		t.Error("a stream without desk= counts as signed in")
	}
	working := s.listen("vac", "?desk=vac")
	if !present() {
		t.Error("a stream at the desk does not count as signed in")
	}
	s.now.Add(600)
	s.revoked.Store(true)
	if event, _ := working.next(); event != "heartbeat" || !present() {
		t.Errorf("after %q the desk is no longer signed in", event)
	}
	if event, _ := watching.next(); event != "" || watching.lines.Err() != nil {
		t.Errorf("a revoked token's stream went on: %q %v", event, watching.lines.Err())
	}
}

func TestAReaderThatStopsHoldsNobodyUp(t *testing.T) {
	if testing.Short() {
		t.Skip("slow")
	}
	t.Parallel()
	s := newSite(t, "")
	s.listen("viewer", "")
	reader := s.listen("viewer", "")
	written := make(chan struct{})
	go func() {
		defer close(written)
		for range 3000 { // Some 12 MB: more than the sockets between them hold.
			must(s.running.Submit(t.Context(), runner.Request{Text: "note text=" + strings.Repeat("a", 1900)}))
		}
	}()
	reader.expect(2, 3001)
	<-written
}
