// Package web serves the desk to a browser. Pages are drawn here; the scripts
// only send commands and swap in what changed.
package web

import (
	"embed"
	"io/fs"
	"log/slog"
	"net"
	"net/http"
	"slices"
	"strings"

	"mehet/internal/desk"
	"mehet/internal/feed"
	"mehet/internal/wording"
)

//go:embed static templates
var files embed.FS

// maxBody bounds a request's body: a command, and a little around it.
const maxBody = 16 << 10

// A Server serves the desks of some lines.
type Server struct {
	desks []*desk.Desk
	// Practice marks every page as not being the real thing.
	Practice bool
	// closing ends the event streams, which would otherwise hold up a shutdown.
	closing chan struct{}
	// outlooks and drafts have one entry for each line.
	outlooks map[string]*outlook
	drafts   map[string]*draft
}

// New returns a server for these lines; the first is the one that opens.
func New(desks ...*desk.Desk) *Server {
	s := &Server{desks: desks, closing: make(chan struct{}), outlooks: map[string]*outlook{}, drafts: map[string]*draft{}}
	for _, d := range desks {
		s.outlooks[d.ID()], s.drafts[d.ID()] = &outlook{}, &draft{}
	}
	return s
}

// Close ends the event streams.
func (s *Server) Close() { close(s.closing) }

// Handler returns the server's routes.
func (s *Server) Handler() http.Handler {
	static, _ := fs.Sub(files, "static")
	mux := http.NewServeMux()
	mux.HandleFunc("GET /healthz", func(w http.ResponseWriter, _ *http.Request) { _, _ = w.Write([]byte("ok\n")) })
	mux.Handle("GET /static/", http.StripPrefix("/static/", http.FileServerFS(static)))
	mux.HandleFunc("GET /{$}", s.home)
	mux.HandleFunc("GET /lines/{line}/{desk}", s.at((*screen).page))
	mux.HandleFunc("GET /lines/{line}/{desk}/events", s.at((*screen).events))
	mux.HandleFunc("GET /lines/{line}/{desk}/menu", s.at((*screen).menu))
	mux.HandleFunc("GET /lines/{line}/{desk}/form", s.at((*screen).form))
	mux.HandleFunc("GET /lines/{line}/{desk}/books", s.at((*screen).book))
	mux.HandleFunc("GET /lines/{line}/{desk}/books/{book}", s.at((*screen).book))
	mux.HandleFunc("GET /lines/{line}/{desk}/history", s.at((*screen).history))
	mux.HandleFunc("GET /lines/{line}/{desk}/history/{entry}", s.at((*screen).historyStep))
	mux.HandleFunc("GET /lines/{line}/{desk}/graph", s.at((*screen).graphOfDay))
	mux.HandleFunc("GET /lines/{line}/{desk}/graph/panel", s.at((*screen).graphPanel))
	mux.HandleFunc("GET /lines/{line}/{desk}/timetable", s.at((*screen).timetable))
	mux.HandleFunc("POST /lines/{line}/{desk}/timetable/load", s.at((*screen).loadTimetable))
	mux.HandleFunc("GET /feeds/{line}/trip-updates", s.tripUpdates)
	mux.HandleFunc("POST /lines/{line}/{desk}/preview", s.at((*screen).preview))
	mux.HandleFunc("POST /lines/{line}/{desk}/commands", s.at((*screen).submit))
	mux.HandleFunc("/", func(w http.ResponseWriter, r *http.Request) { s.notFound(w, r) })
	sized := http.NewServeMux()
	sized.Handle("/", http.MaxBytesHandler(mux, maxBody))
	sized.Handle("POST /lines/{line}/{desk}/timetable", http.MaxBytesHandler(s.at((*screen).readTimetable), feed.MaxSize+maxBody))
	return guarded(http.NewCrossOriginProtection().Handler(sized))
}

// guarded answers only under a loopback name: nobody signs in, so a page from
// elsewhere must not reach the desk by pointing its own name at this machine.
func guarded(next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		host, _, err := net.SplitHostPort(r.Host)
		if err != nil {
			host = strings.Trim(r.Host, "[]")
		}
		if !IsLoopback(host) {
			http.Error(w, "Mehet answers only at localhost or a loopback address.", http.StatusMisdirectedRequest)
			return
		}
		w.Header().Set("Content-Security-Policy", "default-src 'self'; base-uri 'none'; form-action 'self'; frame-ancestors 'none'")
		w.Header().Set("X-Content-Type-Options", "nosniff")
		w.Header().Set("Referrer-Policy", "same-origin")
		w.Header().Set("Cache-Control", "no-store")
		next.ServeHTTP(w, r)
	})
}

// IsLoopback reports whether a host name or address means this machine alone.
func IsLoopback(host string) bool {
	return strings.EqualFold(host, "localhost") || net.ParseIP(host).IsLoopback()
}

func (s *Server) desk(id string) *desk.Desk {
	if i := slices.IndexFunc(s.desks, func(d *desk.Desk) bool { return d.ID() == id }); i >= 0 {
		return s.desks[i]
	}
	return nil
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
	writeStatus(w, http.StatusNotFound, "not-found", struct {
		look
		Lines []lineLinks
	}{lookOf(r), s.links()})
}

func failed(w http.ResponseWriter, message string, err error) {
	slog.Error("a request failed", "error", err)
	http.Error(w, message, http.StatusServiceUnavailable)
}
