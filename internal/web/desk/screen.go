package desk

import (
	"net/http"

	"mehet/internal/account"
	"mehet/internal/dispatch/agenda"
	"mehet/internal/dispatch/state"
	"mehet/internal/line"
	"mehet/internal/runner"
	"mehet/internal/web/gate"
	"mehet/internal/web/page"
	"mehet/internal/wording"
)

var templates = page.Parse(files)

// A screen is one desk of one line, as one browser sees it at one moment.
type screen struct {
	wording.Reader
	*Server
	Theme string
	// Person is nil where nobody signs in.
	Person *account.Person
	Desk   *line.Desk

	running *runner.Runner
	view    *runner.View
	now     state.Instant
	late    *lateEntry
	// sharedPlan is set while the screen draws for a renderCache.
	sharedOutlook *runner.Outlook
	sharedPlan    func() agenda.Plan
}

func (s *Server) at(handle func(*screen, http.ResponseWriter, *http.Request)) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		chosen := page.LookOf(r)
		c := &screen{
			Reader:  wording.Reader{Language: chosen.Language},
			Server:  s,
			Theme:   chosen.Theme,
			Person:  s.as(chosen.Person),
			running: s.runners.Find(r.PathValue("line")),
			late:    lateEntryOf(r),
		}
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
func (c *screen) Path() string {
	if c.Private != nil {
		return c.Private.Path
	}
	return page.DeskPath(c.Line.ID, c.Desk.ID)
}

// Lines lists every desk that can be opened.
func (c *screen) Lines() []lineLinks { return c.links() }

// Time is the desk's clock.
func (c *screen) Time() string { return c.now.In(c.Line.Location).Format("15:04:05") }

func (c *screen) page(w http.ResponseWriter, r *http.Request) {
	if c.Private == nil {
		gate.SetCookie(w, r, "desk", c.Path())
	}
	templates.Write(w, http.StatusOK, "desk", c)
}
