// Package api serves the lines to programs, under /api/v1.
//
// A released answer may gain fields, but never changes in any other way. So the
// JSON is made of this package's own types, not of the engine's.
package api

import (
	"context"
	"encoding/json"
	"log/slog"
	"net/http"
	"sync"

	"github.com/danielgtaylor/huma/v2"
	"github.com/danielgtaylor/huma/v2/adapters/humago"

	"mehet/internal/runner"
	"mehet/internal/web/gate"
	"mehet/internal/wording"
)

const (
	root     = "/api/v1"
	linePath = root + "/lines/{line}"
	deskPath = linePath + "/desks/{desk}"
)

// A service is the API of some running lines.
type service struct {
	runners  runner.Set
	practice bool
	api      huma.API
	routes   []gate.Route
}

// Routes returns the API's routes. With practice set, its books are marked as practice.
func Routes(runners runner.Set, practice bool) []gate.Route {
	description := sync.OnceValue(Description)
	describe := func(w http.ResponseWriter, _ *http.Request) {
		w.Header().Set("Content-Type", "application/json")
		_, _ = w.Write(description()) // The reader has gone.
	}
	return append(newService(runners, practice).routes,
		gate.Route{Pattern: "GET " + root + "/openapi.json", Need: gate.Viewer, Handler: describe},
		gate.Route{Pattern: "/api/", Need: gate.Viewer, Handler: notFound},
	)
}

func newService(runners runner.Set, practice bool) *service {
	setUpHuma()
	s := &service{runners: runners, practice: practice}
	s.api = huma.NewAPI(config(), s)
	s.registerLines()
	s.registerState()
	s.registerNext()
	s.registerCommands()
	s.registerTimetable()
	s.registerVerbs()
	s.registerEntries()
	s.registerEvents()
	s.registerBooks()
	return s
}

// A handler answers one operation.
type handler[In, Out any] = func(context.Context, *In) (*Out, error)

// register adds an operation, and the role that its caller needs.
func register[In, Out any](s *service, need gate.Need, op huma.Operation, handle handler[In, Out]) {
	op.Metadata = map[string]any{"need": need}
	op.Security = []map[string][]string{{"token": {string(need)}}}
	op.Errors = append(op.Errors, http.StatusUnauthorized, http.StatusTooManyRequests, http.StatusServiceUnavailable)
	if op.Responses == nil {
		op.Responses = map[string]*huma.Response{}
	}
	huma.Register(s.api, op, handle)
	delete(op.Responses, "422") // Huma adds it, but see setUpHuma.
}

// Handle implements huma.Adapter: an operation becomes a route of the gate. One
// that did not come through register states no need, so the gate refuses everyone.
func (s *service) Handle(op *huma.Operation, handle func(huma.Context)) {
	need, _ := op.Metadata["need"].(gate.Need)
	serve := func(w http.ResponseWriter, r *http.Request) { handle(humago.NewContext(op, r, w)) }
	s.routes = append(s.routes, gate.Route{
		Pattern: op.Method + " " + op.Path, Need: need, Handler: serve, MaxBody: op.MaxBodyBytes,
	})
}

// ServeHTTP implements huma.Adapter. It serves nothing: the only way in is the gate.
func (*service) ServeHTTP(w http.ResponseWriter, r *http.Request) { notFound(w, r) }

func notFound(w http.ResponseWriter, _ *http.Request) {
	w.Header().Set("Content-Type", "application/problem+json")
	w.WriteHeader(http.StatusNotFound)
	problem := huma.Error404NotFound("No operation has this method and path; see " + root + "/openapi.json.")
	_ = json.NewEncoder(w).Encode(problem)
}

// A reply is the answer of an operation that has only a body.
type reply[T any] struct{ Body T }

// unavailable logs why the store failed, and tells the caller only what that means for them.
func unavailable(message string, err error) error {
	slog.Error("an API request failed", "error", err)
	return huma.Error503ServiceUnavailable(message)
}

// outageText says what is wrong with the journal.
func outageText(err error) string {
	return wording.English.Say("outage." + string(runner.CauseOf(err)))
}

const unreadable = "The journal cannot be read just now."

// each converts a list. The result is never nil, which JSON would write as null.
func each[From, To any](list []From, convert func(From) To) []To {
	converted := make([]To, len(list))
	for i, element := range list {
		converted[i] = convert(element)
	}
	return converted
}

func texts[T ~string](list []T) []string {
	return each(list, func(word T) string { return string(word) })
}
