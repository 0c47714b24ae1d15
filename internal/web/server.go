// Package web serves the desk to a browser. Pages are drawn here; the scripts
// only send commands and swap in what changed.
package web

import (
	"embed"
	"net/http"

	"mehet/internal/access"
	"mehet/internal/desk"
	"mehet/internal/feed"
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
	return append(append(page.Static(files), s.overviewRoutes()...),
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
		works("/preview", (*screen).preview, 0),
		works("/commands", (*screen).submit, 0),
		access.Route{Pattern: "GET /feeds/{line}/trip-updates", Need: access.Viewer, Handler: s.tripUpdates},
		access.Route{Pattern: "/", Need: access.Viewer, Handler: s.notFound},
	)
}

// home opens the desk that this browser had last, or else the first.
func (s *Server) home(w http.ResponseWriter, r *http.Request) {
	target := s.links()[0].Desks[0].Path
	if last, err := r.Cookie("desk"); err == nil {
		for _, l := range s.links() {
			for _, link := range l.Desks {
				if link.Path == last.Value {
					target = link.Path
				}
			}
		}
	}
	http.Redirect(w, r, target, http.StatusSeeOther)
}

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
			links.Desks = append(links.Desks, link{"/lines/" + l.ID + "/" + string(post.ID), post.Name})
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
