// Package cab serves the crew's page: one train's authority, on a phone. The page
// itself is a static file with no data; what it shows is fetched with the train's link.
package cab

import (
	"crypto/sha256"
	"embed"
	"encoding/hex"
	"encoding/json"
	"net/http"
	"strings"
	"time"

	"mehet/internal/dispatch/state"
	"mehet/internal/runner"
	"mehet/internal/web/crewlink"
	"mehet/internal/web/gate"
	"mehet/internal/web/page"
	"mehet/internal/wording"
)

//go:embed static templates
var files embed.FS

var templates = page.Parse(files)

// panels are the page's parts. A phone replaces only those that differ, so a form keeps what is chosen in it.
var panels = []string{
	"train", "stale", "limit", "waiting", "sleep", "checkin", "readback", "orders", "report", "about",
}

type server struct {
	runners  runner.Set
	key      crewlink.Key
	practice bool
}

// Routes returns the page's files, and the two routes that need a link.
func Routes(runners runner.Set, key crewlink.Key, practice bool) []gate.Route {
	s := server{runners: runners, key: key, practice: practice}
	return append(page.Static(files),
		gate.Route{Pattern: "GET /cab/view", Need: gate.Link, Handler: s.linked((*cab).show)},
		gate.Route{Pattern: "POST /cab/send", Need: gate.Link, Handler: s.linked((*cab).receive)},
	)
}

// A cab is one run of one train, as its crew may see it at one moment.
type cab struct {
	wording.Reader
	Practice bool
	Link     state.Link
	// Train is nil while the run is not on the desk.
	Train *state.Train

	key     crewlink.Key
	token   string
	running *runner.Runner
	view    *runner.View
	now     state.Instant
	told    told
}

// linked checks a request's link. Every bad link gets the same answer.
func (s server) linked(handle func(*cab, http.ResponseWriter, *http.Request)) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		token, isLink := strings.CutPrefix(r.Header.Get("Authorization"), "Link ")
		c := &cab{
			Reader:   wording.Reader{Language: gate.LanguageOf(r)},
			Practice: s.practice,
			key:      s.key,
			token:    token,
			running:  s.runners.Find(crewlink.LineOf(token)),
		}
		if !isLink || c.running == nil || !c.refresh() {
			http.Error(w, c.Say("cab.bad-link"), http.StatusForbidden)
			return
		}
		handle(c, w, r)
	}
}

// refresh moves on to the present, and reports whether the link is good.
func (c *cab) refresh() (good bool) {
	c.view, c.now = c.running.View(), c.running.Now()
	c.Line = c.view.State.Line
	c.Link, c.Train, good = c.key.Open(c.token, c.view.State, c.now)
	if c.Train != nil {
		c.told = toldTo(c.view, c.Train)
	}
	return good
}

// An update is the server's clock, and the panels unless the phone has this version of them.
type update struct {
	Now      state.Instant     `json:"now"`
	Time     string            `json:"time"`
	Language wording.Language  `json:"language"`
	Version  string            `json:"version"`
	Panels   map[string]string `json:"panels,omitempty"`
}

func (c *cab) show(w http.ResponseWriter, r *http.Request) {
	// The line is being worked on paper or at another server, so the phone must say that what it shows is old.
	if outage := c.running.Outage(); outage != nil {
		http.Error(w, c.Say("outage."+string(outage.Cause)), http.StatusServiceUnavailable)
		return
	}
	drawn := map[string]string{}
	for _, panel := range panels {
		drawn[panel] = strings.TrimSpace(templates.Render("cab-"+panel, c))
	}
	next := update{
		Now: c.now, Time: c.now.In(c.Line.Location).Format(time.TimeOnly), Language: c.Language, Version: digest(drawn),
	}
	if next.Version != r.FormValue("have") {
		next.Panels = drawn
	}
	page.WriteJSON(w, next)
}

func digest(value any) string {
	text, _ := json.Marshal(value) // It is given plain data only.
	sum := sha256.Sum256(text)
	return hex.EncodeToString(sum[:8])
}
