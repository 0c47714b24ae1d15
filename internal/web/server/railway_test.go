package server_test

import (
	"context"
	"net/http"
	"net/http/httptest"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"mehet/internal/account"
	"mehet/internal/dispatch/state"
	"mehet/internal/line"
	"mehet/internal/runner"
	"mehet/internal/sim/drill"
	"mehet/internal/testkit/browsertest"
	"mehet/internal/testkit/storetest"
	"mehet/internal/web/crewlink"
	"mehet/internal/web/practice"
	"mehet/internal/web/server"
)

const password = "egy hosszú jelszó" //nolint:gosec // It is made up for the tests.

// A railway is a whole site with accounts, on a clock that the test sets.
type railway struct {
	t    *testing.T
	site *server.Site
	now  atomic.Int64
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func newRailway(t *testing.T, ids ...string) *railway {
	t.Helper()
	j := storetest.Open(t, storetest.New(t))
	r := &railway{t: t, site: &server.Site{}}
	r.now.Store(time.Date(2026, time.March, 18, 7, 30, 0, 0, time.UTC).Unix())
	for _, id := range ids {
		r.site.Runners = append(r.site.Runners,
			must(runner.Open(t.Context(), j, must(line.Load(id,
				"")), func() state.Instant { return state.Instant(r.now.Load()) })))
	}
	r.site.Drills = practice.New(must(drill.Bundled()), r.site.Runners, time.Now)
	t.Cleanup(r.site.Drills.Close)
	store := account.New(j.DB(), func() time.Time { return time.Unix(r.now.Load(), 0) })
	store.Cost = account.TestCost
	if err := r.site.UseAccounts(t.Context(), store); err != nil {
		t.Fatal(err)
	}
	return r
}

// employ adds a person with a valid exam for the first line, and these desks of it.
func (r *railway) employ(login string, role account.Role, desks ...line.DeskID) {
	r.t.Helper()
	id := r.site.Runners[0].ID()
	person := account.Person{
		Login: login,
		Name:  "Minta " + strings.ToUpper(login[:1]) + login[1:],
		Role:  role,
		Exams: []account.Exam{{Line: id, Until: "2026-12-31"}},
	}
	for _, post := range desks {
		person.Posts = append(person.Posts, account.Post{Line: id, Desk: post})
	}
	if err := r.site.Accounts.Add(r.t.Context(), "test", person, password); err != nil {
		r.t.Fatal(err)
	}
}

// give sets the scene on the first line with commands that must be accepted.
func (r *railway) give(commands ...string) {
	r.t.Helper()
	for _, text := range commands {
		answer := must(r.site.Runners[0].Submit(r.t.Context(), runner.Request{Text: text}))
		if answer.Outcome != state.OK && answer.Outcome != state.Alarm {
			r.t.Fatalf("%s: %v %v", text, answer.Problem, answer.Findings)
		}
	}
}

func (r *railway) link(base string, train state.Number) string {
	return crewlink.Key(r.site.LinkKey).URL(base, r.site.Runners[0].ID(), state.Link{Train: train, Day: "2026-03-18"})
}

// serve serves until the test ends, and returns the address.
func (r *railway) serve(network server.Network) string {
	r.t.Helper()
	ctx, stop := context.WithCancel(r.t.Context())
	origin, ended := make(chan string, 1), make(chan error, 1)
	go func() {
		defer close(origin)
		ended <- r.site.Serve(ctx, network, func(at string) error { origin <- at; return nil })
	}()
	r.t.Cleanup(func() {
		if stop(); <-ended != nil {
			r.t.Error("the server did not end well")
		}
	})
	return <-origin
}

// signIn opens a page in a browser of its own, through the sign-in form, by keyboard.
func (r *railway) signIn(address, login string) *browsertest.Browser {
	r.t.Helper()
	b := browsertest.Open(r.t, address)
	b.Until(`document.activeElement.name === "login"`)
	b.Press(login + "\t" + password + "\r")
	b.Until(`!location.pathname.startsWith("/sign-in") && document.readyState === "complete"`)
	return b
}

// A cutOff ends a request once its answer has begun, as an event stream's never would.
type cutOff struct {
	*httptest.ResponseRecorder
	end func()
}

func (c cutOff) Flush() { c.end() }

func exchange(t *testing.T, handler http.Handler, method, path string, header http.Header) (int, string) {
	t.Helper()
	ctx, end := context.WithCancel(t.Context())
	defer end()
	request := httptest.NewRequestWithContext(ctx, method, "http://localhost"+path, nil)
	request.Header = header.Clone()
	answer := cutOff{httptest.NewRecorder(), end}
	handler.ServeHTTP(answer, request)
	return answer.Code, answer.Body.String()
}
