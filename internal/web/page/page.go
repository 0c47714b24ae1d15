// Package page is what all pages have in common: the head, the colours, the
// choice of language and theme, and how a template becomes a response.
package page

import (
	"bytes"
	"embed"
	"encoding/json"
	"html/template"
	"io"
	"io/fs"
	"log/slog"
	"net/http"

	"mehet/internal/account"
	"mehet/internal/line"
	"mehet/internal/web/gate"
	"mehet/internal/wording"
)

//go:embed static templates
var files embed.FS

// Routes serves the files that all pages share.
func Routes() []gate.Route { return Static(files) }

// Static serves each file of a package's static folder. All packages share the one folder /static/.
func Static(own fs.FS) []gate.Route {
	var routes []gate.Route
	names, _ := fs.Glob(own, "static/*")
	for _, name := range names {
		serve := func(w http.ResponseWriter, r *http.Request) { http.ServeFileFS(w, r, own, name) }
		routes = append(routes, gate.Route{Pattern: "GET /" + name, Need: gate.Nothing, Handler: serve})
	}
	return routes
}

// DeskPath returns the address of a desk's screen.
func DeskPath(lineID string, desk line.DeskID) string { return "/lines/" + lineID + "/" + string(desk) }

// A Look is a browser's choice of language and theme, and who is looking.
type Look struct {
	wording.Language
	Theme string
	// Person is nil where nobody has signed in.
	Person *account.Person
}

// LookOf reads a request's look.
func LookOf(r *http.Request) Look {
	chosen := Look{Language: gate.LanguageOf(r), Person: gate.Who(r.Context())}
	if cookie, err := r.Cookie("theme"); err == nil && isTheme(cookie.Value) {
		chosen.Theme = cookie.Value
	}
	return chosen
}

func isTheme(name string) bool { return name == "light" || name == "dark" }

// Templates are a package's own, with the shared ones.
type Templates struct{ set *template.Template }

// Parse reads a package's templates folder. It panics if a template is wrong, so any test finds that.
func Parse(own fs.FS) Templates {
	set := template.New("").Funcs(template.FuncMap{
		"inc":       func(i int) int { return i + 1 },
		"languages": wording.Languages,
	})
	template.Must(set.ParseFS(files, "templates/*.html"))
	return Templates{template.Must(set.ParseFS(own, "templates/*.html"))}
}

// Render returns an error mark if the template fails. Half a panel could be mistaken for a whole one.
func (t Templates) Render(name string, data any) string {
	var html bytes.Buffer
	if err := t.set.ExecuteTemplate(&html, name, data); err != nil {
		slog.Error("a page could not be drawn", "template", name, "error", err)
		return `<p class="verdict error">⟦` + name + `⟧</p>`
	}
	return html.String()
}

// Write answers with a template.
func (t Templates) Write(w http.ResponseWriter, status int, name string, data any) {
	w.Header().Set("Content-Type", "text/html; charset=utf-8")
	w.WriteHeader(status)
	_, _ = io.WriteString(w, t.Render(name, data)) // The browser has gone.
}

// WriteJSON answers a script.
func WriteJSON(w http.ResponseWriter, value any) {
	w.Header().Set("Content-Type", "application/json")
	_ = json.NewEncoder(w).Encode(value) // The browser has gone, or will ask again.
}

// Failed logs why a request could not be served, and tells the reader what that means for them.
func Failed(w http.ResponseWriter, message string, err error) {
	slog.Error("a request failed", "error", err)
	http.Error(w, message, http.StatusServiceUnavailable)
}
