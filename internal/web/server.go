// Package web serves the desk to a browser. Pages are drawn here; the scripts
// only send commands and swap in what changed.
package web

import (
	"embed"
	"net/http"

	"mehet/internal/access"
	"mehet/internal/account"
	"mehet/internal/desk"
	"mehet/internal/feed"
	"mehet/internal/line"
	"mehet/internal/page"
	"mehet/internal/wording"
)

//go:embed static templates
var files embed.FS

// A Server serves the desks of some lines.
type Server struct {
	desks desk.Set
	// Practice marks every page as not being the real thing.
	Practice bool
	// Accounts is nil where nobody signs in.
	Accounts *account.Store
	// drafts has one entry for each line.
	drafts map[string]*draft
}

// New returns a server for these lines; the first is the one that opens.
func New(desks ...*desk.Desk) *Server {
	s := &Server{desks: desks, drafts: map[string]*draft{}}
	for _, d := range desks {
		s.drafts[d.ID()] = &draft{}
	}
	return s
}

// Routes returns the server's routes.
func (s *Server) Routes() []access.Route {
	const desk = "/lines/{line}/{desk}"
	reads := func(path string, handle func(*screen, http.ResponseWriter, *http.Request)) access.Route {
		return access.Route{Pattern: "GET " + desk + path, Need: access.Viewer, Handler: s.at(handle)}
	}
	works := func(path string, handle func(*screen, http.ResponseWriter, *http.Request), maxBody int64) access.Route {
		return access.Route{Pattern: "POST " + desk + path, Need: access.Dispatcher, Handler: s.at(handle), MaxBody: maxBody}
	}
	return append(page.Static(files),
		access.Route{Pattern: "GET /{$}", Need: access.Viewer, Handler: s.home},
		reads("", (*screen).page),
		reads("/events", (*screen).events),
		reads("/menu", (*screen).menu),
		reads("/form", (*screen).form),
		reads("/books", (*screen).book),
		reads("/books/{book}", (*screen).book),
		reads("/history", (*screen).history),
		reads("/history/{entry}", (*screen).historyStep),
		reads("/graph", (*screen).graphOfDay),
		reads("/graph/panel", (*screen).graphPanel),
		reads("/timetable", (*screen).timetable),
		works("/timetable", (*screen).readTimetable, feed.MaxSize+access.DefaultMaxBody),
		works("/timetable/load", (*screen).loadTimetable, 0),
		reads("/signing/{proposal}", (*screen).signingForm),
		works("/signing/{proposal}", (*screen).signHere, 0),
		works("/preview", (*screen).preview, 0),
		works("/commands", (*screen).submit, 0),
		access.Route{Pattern: "GET /feeds/{line}/trip-updates", Need: access.Viewer, Handler: s.tripUpdates},
		access.Route{Pattern: "/", Need: access.Viewer, Handler: s.notFound},
	)
}

// home opens the desk that the person holds, or else the one that this browser had last, or else the first that they may work.
func (s *Server) home(w http.ResponseWriter, r *http.Request) {
	person, best, bestRank := access.Who(r.Context()), "", -1
	last, _ := r.Cookie("desk")
	for _, d := range s.desks {
		state := d.View().State
		for _, post := range state.Line.Desks {
			path, rank := pathOf(d.ID(), post.ID), 0
			if shift := state.ShiftAt(post.ID); person != nil && (shift.Holder == person.Name || shift.Relief == person.Name) {
				rank += 4
			}
			if person != nil && person.MayWork(account.Post{Line: d.ID(), Desk: post.ID}) {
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

func pathOf(id string, post line.DeskID) string { return "/lines/" + id + "/" + string(post) }

type link struct{ Path, Name string }

type lineLinks struct {
	Name  string
	Desks []link
}

func (s *Server) links() []lineLinks {
	var all []lineLinks
	for _, d := range s.desks {
		l := d.View().State.Line
		links := lineLinks{Name: wording.Reader{Line: l}.Title()}
		for _, post := range l.Desks {
			links.Desks = append(links.Desks, link{pathOf(l.ID, post.ID), post.Name})
		}
		all = append(all, links)
	}
	return all
}

func (s *Server) notFound(w http.ResponseWriter, r *http.Request) {
	templates.Write(w, http.StatusNotFound, "not-found", struct {
		page.Look
		Lines []lineLinks
	}{page.LookOf(r), s.links()})
}
