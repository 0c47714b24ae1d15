// Package server puts the pages, the crews' page and the API together behind one gate.
package server

import (
	"context"
	"net/http"
	"slices"

	"mehet/internal/access"
	"mehet/internal/account"
	"mehet/internal/api"
	"mehet/internal/cab"
	"mehet/internal/crewlink"
	"mehet/internal/desk"
	"mehet/internal/monitor"
	"mehet/internal/page"
	"mehet/internal/people"
	"mehet/internal/practice"
	"mehet/internal/web"
)

// A Site is everything that one server offers.
type Site struct {
	Desks desk.Set
	Gate  access.Gate
	// Accounts is nil where nobody signs in. UseAccounts sets it.
	Accounts *account.Store
	// Practice marks every page as not being the real thing.
	Practice bool
	// School offers private desks and drills. Without one there are none.
	School *practice.School
	// LinkKey signs the crews' links. Without one there are none.
	LinkKey []byte
	// Clock, if set, is the real one that the desks go by, and is watched for jumps.
	Clock desk.Clock
	// Version is the release's, for the metrics.
	Version string
}

// UseAccounts makes everyone sign in, or show a token, as one of a store's people. The crews' links are signed with its key.
func (s *Site) UseAccounts(ctx context.Context, store *account.Store) (err error) {
	store.OnDuty = s.Desks.OnDuty
	s.Accounts, s.Gate.Session, s.Gate.Token = store, store.BySession, store.ByToken
	s.LinkKey, err = store.Secret(ctx, crewlink.SecretName)
	return err
}

// Routes returns every route of the site.
func (s *Site) Routes() []access.Route {
	pages := web.New(s.Desks...)
	pages.Practice, pages.Accounts, pages.LinkKey = s.Practice, s.Accounts, s.LinkKey
	var school []access.Route
	if s.School != nil {
		school, pages.School = s.School.Routes(), practice.Path
	}
	return slices.Concat(
		[]access.Route{
			{Pattern: "GET /healthz", Need: access.Nothing, Handler: s.health},
			{Pattern: "GET /metrics", Need: access.Viewer, Handler: monitor.Watch(s.Desks, s.Version).ServeHTTP},
		},
		page.Routes(),
		pages.Routes(),
		school,
		cab.Routes(s.Desks, s.LinkKey, s.Practice),
		api.Routes(s.Desks, s.Practice),
		people.Routes(s.Accounts, s.Desks),
	)
}

// health answers whenever the server does. Asked with ?ready, it does so only while commands can be stored.
func (s *Site) health(w http.ResponseWriter, r *http.Request) {
	if fault := s.Desks.Fault(); fault != nil && r.URL.Query().Has("ready") {
		http.Error(w, "not ready: "+string(fault.Cause), http.StatusServiceUnavailable)
		return
	}
	_, _ = w.Write([]byte("ok\n"))
}

// Handler returns the routes, guarded.
func (s *Site) Handler() http.Handler { return s.Gate.Guard(s.Routes()...) }
