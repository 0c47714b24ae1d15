// Package desk serves the desk to a browser. Pages are drawn here; the scripts
// only send commands and swap in what changed.
package desk

import (
	"embed"
	"net/http"

	"mehet/internal/account"
	"mehet/internal/runner"
	"mehet/internal/timetable/feed"
	"mehet/internal/web/crewlink"
	"mehet/internal/web/gate"
	"mehet/internal/web/page"
	"mehet/internal/wording"
)

//go:embed static templates
var files embed.FS

// A Server serves the desks of some lines.
type Server struct {
	runners runner.Set
	// Practice marks every page as not being the real thing.
	Practice bool
	// DrillsPath is the address of the list of drills, if there is one.
	DrillsPath string
	// Private is set on the server of a private desk.
	Private *PrivateDesk
	// Accounts is nil where nobody signs in.
	Accounts *account.Store
	// LinkKey signs the crews' links. Without one, none is shown.
	LinkKey crewlink.Key
	// These have one entry for each line.
	drafts       map[string]*draft
	renderCaches map[string]*renderCache
}

// New returns a server for these lines; the first is the one that opens.
func New(runners ...*runner.Runner) *Server {
	s := &Server{runners: runners, drafts: map[string]*draft{}, renderCaches: map[string]*renderCache{}}
	for _, running := range runners {
		s.drafts[running.ID()] = &draft{}
		s.renderCaches[running.ID()] = newRenderCache(running.ID(), len(runners))
	}
	return s
}

// A deskRoute is an address under a desk's own. Whoever may see the desk may GET; only its dispatchers may POST.
type deskRoute struct {
	method, path string
	handle       func(*screen, http.ResponseWriter, *http.Request)
	maxBody      int64
	// realOnly keeps it from private desks, which have no accounts and take no uploads.
	realOnly bool
}

func deskRoutes() []deskRoute {
	const get, post = http.MethodGet, http.MethodPost
	return []deskRoute{
		{method: get, path: "", handle: (*screen).page},
		{method: get, path: "/events", handle: (*screen).events},
		{method: get, path: "/menu", handle: (*screen).menu},
		{method: get, path: "/form", handle: (*screen).form},
		{method: get, path: "/books", handle: (*screen).book},
		{method: get, path: "/books/{book}", handle: (*screen).book},
		{method: get, path: "/history", handle: (*screen).history},
		{method: get, path: "/history/{entry}", handle: (*screen).historyStep},
		{method: get, path: "/graph", handle: (*screen).graphOfDay},
		{method: get, path: "/graph/panel", handle: (*screen).graphPanel},
		{method: get, path: "/timetable", handle: (*screen).timetable},
		{
			method:   post,
			path:     "/timetable",
			handle:   (*screen).readTimetable,
			maxBody:  feed.MaxSize + gate.DefaultMaxBody,
			realOnly: true,
		},
		{method: post, path: "/timetable/load", handle: (*screen).loadTimetable, realOnly: true},
		{method: get, path: "/signing/{proposal}", handle: (*screen).signingForm, realOnly: true},
		{method: post, path: "/signing/{proposal}", handle: (*screen).signHere, realOnly: true},
		{method: post, path: "/presence", handle: (*screen).attend},
		{method: post, path: "/preview", handle: (*screen).preview},
		{method: post, path: "/commands", handle: (*screen).submit},
	}
}

// Routes returns the server's routes.
func (s *Server) Routes() []gate.Route {
	routes := append(page.Static(files),
		gate.Route{Pattern: "GET /{$}", Need: gate.Viewer, Handler: s.home},
		gate.Route{Pattern: "GET /feeds/{line}/trip-updates", Need: gate.Viewer, Handler: s.tripUpdates},
		gate.Route{Pattern: "/", Need: gate.Viewer, Handler: s.notFound},
	)
	for _, own := range deskRoutes() {
		route := gate.Route{
			Pattern: own.method + " /lines/{line}/{desk}" + own.path,
			Need:    gate.Viewer,
			Handler: s.at(own.handle),
			MaxBody: own.maxBody,
		}
		if own.method == http.MethodPost {
			route.Need = gate.Dispatcher
		}
		routes = append(routes, route)
	}
	return routes
}

// home opens the best desk for the reader. A desk that they hold counts most, then one that they
// may work, then the one that this browser had last. On a practice server it opens the drills.
func (s *Server) home(w http.ResponseWriter, r *http.Request) {
	if s.Practice && s.DrillsPath != "" {
		http.Redirect(w, r, s.DrillsPath, http.StatusSeeOther)
		return
	}
	person, best, bestRank := gate.Who(r.Context()), "", -1
	last, _ := r.Cookie("desk")
	for _, running := range s.runners {
		state := running.View().State
		for _, post := range state.Line.Desks {
			path, rank := page.DeskPath(running.ID(), post.ID), 0
			shift := state.ShiftAt(post.ID)
			holds := person != nil && shift.Holder == person.Name
			relieves := person != nil && shift.Relief == person.Name
			if holds || relieves {
				rank += 4
			}
			if person != nil && person.MayWork(account.Post{Line: running.ID(), Desk: post.ID}) {
				rank += 2
			}
			if last != nil && last.Value == path {
				rank++
			}
			if rank > bestRank {
				best, bestRank = path, rank
			}
		}
	}
	http.Redirect(w, r, best, http.StatusSeeOther)
}

type link struct{ Path, Name string }

type lineLinks struct {
	Name  string
	Desks []link
}

func (s *Server) links() []lineLinks {
	var all []lineLinks
	for _, running := range s.runners {
		l := running.View().State.Line
		links := lineLinks{Name: wording.Reader{Line: l}.Title()}
		for _, post := range l.Desks {
			links.Desks = append(links.Desks, link{Path: page.DeskPath(l.ID, post.ID), Name: post.Name})
		}
		all = append(all, links)
	}
	return all
}

func (s *Server) notFound(w http.ResponseWriter, r *http.Request) {
	templates.Write(w, http.StatusNotFound, "not-found", struct {
		page.Look
		Lines []lineLinks
	}{Look: page.LookOf(r), Lines: s.links()})
}
