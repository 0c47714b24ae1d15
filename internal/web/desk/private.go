package desk

import (
	"context"
	"html/template"
	"net/http"

	"mehet/internal/account"
	"mehet/internal/line"
	"mehet/internal/runner"
	"mehet/internal/web/gate"
	"mehet/internal/wording"
)

// A PrivateDesk is what makes a server one trainee's private desk.
type PrivateDesk struct {
	// Path is the desk's address.
	Path string
	Desk line.DeskID
	// Trainee replaces whoever has signed in. Their real role and exams are ignored here.
	Trainee func() *account.Person
	// Beat lets time pass while a screen is open. It reports false once the desk is gone.
	Beat func(context.Context) bool
	// Panels draws the parts that only a practice desk has, by the ids of their elements.
	Panels func(wording.Language) map[string]template.HTML
}

// NewPrivate returns the server of a private desk. It has no accounts, and makes no crew's links.
func NewPrivate(running *runner.Runner, private PrivateDesk) *Server {
	s := New(running)
	s.Practice, s.Private = true, &private
	return s
}

// PrivateRoutes serves every private desk under one pattern. Where find returns nil, it has answered the request.
func PrivateRoutes(pattern string, find func(http.ResponseWriter, *http.Request) *Server) []gate.Route {
	var routes []gate.Route
	for _, own := range deskRoutes() {
		if own.realOnly {
			continue
		}
		handle := func(c *screen, w http.ResponseWriter, r *http.Request) {
			if own.method == http.MethodPost && !c.MayWork() {
				http.Error(w, c.Say("practice.over"), http.StatusConflict)
				return
			}
			own.handle(c, w, r)
		}
		serve := func(w http.ResponseWriter, r *http.Request) {
			if s := find(w, r); s != nil {
				r.SetPathValue("line", s.runners[0].ID())
				r.SetPathValue("desk", string(s.Private.Desk))
				s.at(handle)(w, r)
			}
		}
		routes = append(routes, gate.Route{
			Pattern: own.method + " " + pattern + own.path, Need: gate.Viewer, NoTokens: true, Handler: serve,
		})
	}
	return routes
}

// as returns whom a person counts as at this server's desks.
func (s *Server) as(person *account.Person) *account.Person {
	if s.Private != nil {
		return s.Private.Trainee()
	}
	return person
}

// PrivatePanels returns the panels of a private desk, and none for any other.
func (c *screen) PrivatePanels() map[string]template.HTML {
	if c.Private == nil {
		return nil
	}
	return c.Private.Panels(c.Language)
}
