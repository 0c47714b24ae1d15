// Package server puts the pages, the crews' page and the API together behind one gate.
package server

import (
	"net/http"
	"slices"

	"mehet/internal/access"
	"mehet/internal/api"
	"mehet/internal/cab"
	"mehet/internal/desk"
	"mehet/internal/page"
	"mehet/internal/web"
)

// A Site is everything that one server offers.
type Site struct {
	Desks desk.Set
	Gate  access.Gate
	// Practice marks every page as not being the real thing.
	Practice bool
	// LinkKey signs the crews' links. Without one there are none.
	LinkKey []byte
}

// Routes returns every route of the site.
func (s *Site) Routes() []access.Route {
	health := access.Route{Pattern: "GET /healthz", Need: access.Nothing, Handler: func(w http.ResponseWriter, _ *http.Request) { _, _ = w.Write([]byte("ok\n")) }}
	pages := web.New(s.Desks...)
	pages.Practice, pages.LinkKey = s.Practice, s.LinkKey
	return slices.Concat(
		[]access.Route{health},
		page.Routes(),
		pages.Routes(),
		cab.Routes(s.Desks, s.LinkKey, s.Practice),
		api.Routes(s.Desks, s.Practice),
	)
}

// Handler returns the routes, guarded.
func (s *Site) Handler() http.Handler { return s.Gate.Guard(s.Routes()...) }
