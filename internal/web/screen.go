package web

import (
	"bytes"
	"encoding/json"
	"html/template"
	"io"
	"log/slog"
	"net/http"

	"golang.org/x/text/language"

	"mehet/internal/desk"
	"mehet/internal/engine"
	"mehet/internal/line"
	"mehet/internal/wording"
)

var templates = template.Must(template.New("").Funcs(template.FuncMap{
	"inc": func(i int) int { return i + 1 },
}).ParseFS(files, "templates/*.html"))

// A look is a browser's choice of language and theme.
type look struct {
	wording.Language
	Theme string
}

var languages = language.NewMatcher([]language.Tag{language.Hungarian, language.English})

// lookOf reads the browser's cookies. Without one it gets Hungarian, unless it asks for English.
func lookOf(r *http.Request) look {
	chosen := look{Language: wording.Hungarian}
	wanted := r.Header.Get("Accept-Language")
	if cookie, err := r.Cookie("language"); err == nil {
		wanted = cookie.Value
	}
	if _, i := language.MatchStrings(languages, wanted); i == 1 {
		chosen.Language = wording.English
	}
	if cookie, err := r.Cookie("theme"); err == nil && (cookie.Value == "light" || cookie.Value == "dark") {
		chosen.Theme = cookie.Value
	}
	return chosen
}

// A screen is one desk of one line, as one browser sees it at one moment.
type screen struct {
	wording.Reader
	*Server
	Theme string
	Desk  *line.Desk

	running *desk.Desk
	view    *desk.View
	now     engine.Instant
	late    *lateEntry
}

func (s *Server) at(handle func(*screen, http.ResponseWriter, *http.Request)) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		chosen := lookOf(r)
		c := &screen{Reader: wording.Reader{Language: chosen.Language}, Server: s, Theme: chosen.Theme, running: s.desk(r.PathValue("line")), late: lateEntryOf(r)}
		if c.running != nil {
			c.Desk = &line.Desk{ID: line.DeskID(r.PathValue("desk"))}
		}
		if c.running == nil || !c.refresh() {
			s.notFound(w, r)
			return
		}
		handle(c, w, r)
	}
}

// refresh moves the screen on to the present, and reports whether its desk still exists.
func (c *screen) refresh() bool {
	c.view, c.now = c.running.View(), c.running.Now()
	c.Line = c.view.State.Line
	c.Desk = c.Line.Desk(c.Desk.ID)
	return c.Desk != nil
}

// Path is the desk's address.
func (c *screen) Path() string { return "/lines/" + c.Line.ID + "/" + string(c.Desk.ID) }

// Lines lists every desk that can be opened.
func (c *screen) Lines() []lineLinks { return c.links() }

// Time is the desk's clock.
func (c *screen) Time() string { return c.now.In(c.Line.Location).Format("15:04:05") }

func (c *screen) page(w http.ResponseWriter, _ *http.Request) {
	http.SetCookie(w, &http.Cookie{Name: "desk", Value: c.Path(), Path: "/", MaxAge: 365 * 24 * 3600, HttpOnly: true, SameSite: http.SameSiteStrictMode}) //nolint:gosec // It is served over plain HTTP on loopback, and holds no secret.
	writePage(w, "desk", c)
}

func writePage(w http.ResponseWriter, name string, data any) {
	writeStatus(w, http.StatusOK, name, data)
}

func writeStatus(w http.ResponseWriter, status int, name string, data any) {
	w.Header().Set("Content-Type", "text/html; charset=utf-8")
	w.WriteHeader(status)
	write(w, name, data)
}

func write(w io.Writer, name string, data any) { _, _ = io.WriteString(w, render(name, data)) }

// render never returns half a panel, which would look like the whole truth.
func render(name string, data any) string {
	var html bytes.Buffer
	if err := templates.ExecuteTemplate(&html, name, data); err != nil {
		slog.Error("a page could not be drawn", "template", name, "error", err)
		return `<p class="verdict error">⟦` + name + `⟧</p>`
	}
	return html.String()
}

func writeJSON(w http.ResponseWriter, value any) {
	w.Header().Set("Content-Type", "application/json")
	_ = json.NewEncoder(w).Encode(value) // The browser has gone, or will ask again.
}
