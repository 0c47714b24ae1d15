package api_test

import (
	"context"
	"encoding/json"
	"io"
	"net/http"
	"net/http/httptest"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"mehet/internal/account"
	"mehet/internal/dispatch/state"
	"mehet/internal/journal"
	"mehet/internal/line"
	"mehet/internal/runner"
	"mehet/internal/testkit/storetest"
	"mehet/internal/web/api"
	"mehet/internal/web/gate"
)

const line75 = "/api/v1/lines/75"

func dispatcher(name string, at line.DeskID) *account.Person {
	return &account.Person{
		Login: string(at), Name: name, Role: account.Dispatcher,
		Posts: []account.Post{{Line: "75", Desk: at}}, Exams: []account.Exam{{Line: "75", Until: "2030-12-31"}},
	}
}

// people go by their tokens. A dispatcher's is the id of their desk.
var people = map[string]*account.Person{
	"diosjeno": dispatcher("Minta Anna", "diosjeno"),
	"vac":      dispatcher("Minta Béla", "vac"),
	"ddc":      dispatcher("Minta Csaba", "ddc"),
	"viewer":   {Login: "viewer", Name: "Minta Dóra", Role: account.Viewer},
}

// A site is line 75's API on loopback, with a clock that the test sets.
type site struct {
	t *testing.T
	// dir is empty for a journal that need not outlast a restart.
	dir     string
	now     atomic.Int64
	revoked atomic.Bool
	running *runner.Runner
	server  *httptest.Server
}

func newSite(t *testing.T, dir string) *site {
	t.Helper()
	s := &site{t: t, dir: dir}
	s.now.Store(time.Date(2026, time.March, 18, 7, 30, 0, 0, time.UTC).Unix())
	s.start()
	t.Cleanup(s.stop)
	return s
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func (s *site) start() {
	var j *journal.Journal
	if s.dir == "" {
		j = storetest.Fresh(s.t)
	} else {
		j = storetest.Open(s.t, s.dir)
	}
	s.running = must(runner.Open(s.t.Context(), j, must(line.Load("75",
		"")), func() state.Instant { return state.Instant(s.now.Load()) }))
	g := &gate.Gate{Token: func(_ context.Context, secret string) (*account.Person, error) {
		if secret == "viewer" && s.revoked.Load() {
			return nil, nil
		}
		return people[secret], nil
	}}
	s.server = httptest.NewServer(g.Guard(api.Routes(runner.Set{s.running}, false)...))
}

func (s *site) stop() {
	s.server.CloseClientConnections()
	s.server.Close()
	_ = s.running.Journal().Close()
}

func (s *site) request(ctx context.Context, token, call, body string, headers ...string) *http.Request {
	method, path, _ := strings.Cut(call, " ")
	request := must(http.NewRequestWithContext(ctx, method, s.server.URL+path, strings.NewReader(body)))
	headers = append([]string{
		"Authorization", "Bearer " + token, "Accept-Language", "en", "Content-Type", "application/json",
	},
		headers...)
	for i := 0; i < len(headers); i += 2 {
		request.Header.Set(headers[i], headers[i+1])
	}
	return request
}

// call makes one exchange, written as "GET /path".
func (s *site) call(token, call, body string, headers ...string) (int, string) {
	response, err := s.server.Client().Do(s.request(s.t.Context(), token, call, body, headers...))
	if err != nil {
		return 0, err.Error()
	}
	defer response.Body.Close()
	return response.StatusCode, string(must(io.ReadAll(response.Body)))
}

func commandsAt(desk string) string { return "POST " + line75 + "/desks/" + desk + "/commands" }

func saying(text string) string { return string(must(json.Marshal(api.CommandRequest{Command: text}))) }

// give sets the scene with commands that must be accepted.
func (s *site) give(desk string, commands ...string) {
	s.t.Helper()
	for _, text := range commands {
		if status, body := s.call(desk, commandsAt(desk), saying(text)); status != http.StatusOK {
			s.t.Fatalf("%s: %s: %d %s", desk, text, status, body)
		}
	}
}

func decoded[T any](text string) (value T) {
	if err := json.Unmarshal([]byte(text), &value); err != nil {
		panic(text)
	}
	return value
}
