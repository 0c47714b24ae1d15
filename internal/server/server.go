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
	health := access.Route{Pattern: "GET /healthz", Need: access.Nothing, Handler: func(w http.ResponseWriter, _ *http.Request) { _, _ = w.Write([]byte("ok\n")) }}
	pages := web.New(s.Desks...)
	pages.Practice, pages.Accounts, pages.LinkKey = s.Practice, s.Accounts, s.LinkKey
	var school []access.Route
	if s.School != nil {
		school, pages.School = s.School.Routes(), practice.Path
	}
	return slices.Concat(
		[]access.Route{health},
		page.Routes(),
		pages.Routes(),
		school,
		cab.Routes(s.Desks, s.LinkKey, s.Practice),
		api.Routes(s.Desks, s.Practice),
		people.Routes(s.Accounts, s.Desks),
	)
}

// Handler returns the routes, guarded.
func (s *Site) Handler() http.Handler { return s.Gate.Guard(s.Routes()...) }
