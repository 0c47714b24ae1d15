// Package server puts the pages, the crews' page and the API together behind one gate.
package server

import (
	"context"
	"net/http"
	"slices"
	"strings"

	"mehet/internal/account"
	"mehet/internal/runner"
	"mehet/internal/web/api"
	"mehet/internal/web/cab"
	"mehet/internal/web/crewlink"
	"mehet/internal/web/desk"
	"mehet/internal/web/gate"
	"mehet/internal/web/monitor"
	"mehet/internal/web/overview"
	"mehet/internal/web/page"
	"mehet/internal/web/people"
	"mehet/internal/web/practice"
	"mehet/internal/web/stream"
)

// A Site is everything that one server offers.
type Site struct {
	Runners runner.Set
	Gate    gate.Gate
	// Accounts is nil where nobody signs in. UseAccounts sets it.
	Accounts *account.Store
	// Practice marks every page as not being the real thing.
	Practice bool
	// Drills offers private desks and drills. Without one there are none.
	Drills *practice.Service
	// LinkKey signs the crews' links. Without one there are none.
	LinkKey []byte
	// Clock, if set, is the real clock that the lines use. It is watched for jumps.
	Clock runner.Clock
	// Version is the release's, for the metrics.
	Version string
}

// UseAccounts makes everyone sign in, or show a token, as one of a store's people.
// The crews' links are signed with the store's key.
func (s *Site) UseAccounts(ctx context.Context, store *account.Store) (err error) {
	store.OnDuty = s.Runners.OnDuty
	s.Accounts, s.Gate.Session, s.Gate.Token = store, store.BySession, store.ByToken
	s.LinkKey, err = store.Secret(ctx, crewlink.SecretName)
	return err
}

// Routes returns every route of the site.
func (s *Site) Routes() []gate.Route {
	pages := desk.New(s.Runners...)
	pages.Practice, pages.Accounts, pages.LinkKey = s.Practice, s.Accounts, s.LinkKey
	var drills []gate.Route
	if s.Drills != nil {
		drills, pages.DrillsPath = s.Drills.Routes(), practice.Path
	}
	screens := slices.Concat(pages.Routes(), overview.Routes(s.Runners, s.Practice, pages.DrillsPath), drills)
	return slices.Concat(
		[]gate.Route{
			{Pattern: "GET /healthz", Need: gate.Nothing, Handler: s.health},
			{
				Pattern: "GET /metrics", Need: gate.Viewer,
				Handler: monitor.Watch(s.Runners, s.Version).ServeHTTP, InOutage: monitor.Locks(s.Runners).ServeHTTP,
			},
			s.sharedStream(screens),
		},
		page.Routes(),
		screens,
		cab.Routes(s.Runners, s.LinkKey, s.Practice),
		api.Routes(s.Runners, s.Practice),
		people.Routes(s.Accounts, s.Runners),
	)
}

// sharedStream returns the route that carries the streams among some routes, for all tabs of a browser.
func (s *Site) sharedStream(routes []gate.Route) gate.Route {
	isPage := func(route gate.Route) bool { return !strings.HasSuffix(route.Pattern, "/events") }
	streams := s.Gate.Guard(slices.DeleteFunc(slices.Clone(routes), isPage)...)
	return gate.Route{Pattern: "GET /screens/events", Need: gate.Viewer, Handler: stream.Shared(streams)}
}

// health answers whenever the server does. Asked with ?ready, it does so only while commands can be stored.
func (s *Site) health(w http.ResponseWriter, r *http.Request) {
	if outage := s.Runners.Outage(); outage != nil && r.URL.Query().Has("ready") {
		http.Error(w, "not ready: "+string(outage.Cause), http.StatusServiceUnavailable)
		return
	}
	_, _ = w.Write([]byte("ok\n"))
}

// Handler returns the routes, guarded.
func (s *Site) Handler() http.Handler { return s.Gate.Guard(s.Routes()...) }
