package desk

import (
	"cmp"
	"fmt"
	"html/template"
	"net/http"
	"slices"
	"strconv"
	"sync"
	"time"

	"mehet/internal/dispatch/state"
	"mehet/internal/web/gate"
	"mehet/internal/web/page"
	"mehet/internal/web/stream"
	"mehet/internal/wording"
)

// overviewDeadlines is how often a line that has not changed has its deadlines looked at.
const overviewDeadlines state.Instant = 10

// An overview shows all lines to the controller. Each line is drawn once, however many are looking.
type overview struct {
	*Server
	delays *delays

	drawing sync.Mutex
	drawn   map[audience][]drawnLine
}

// An audience is all who see the same rows.
type audience struct {
	wording.Language
	// SignsIn is false where nobody does, so that nobody is shown as absent.
	SignsIn bool
}

// A drawnLine is one line's row.
type drawnLine struct {
	ID      string
	HTML    template.HTML
	concern concern
	from    rowSource
}

// A rowSource is all that a row is drawn from. While it stays the same, so does the row.
type rowSource struct {
	state   *state.State
	tick    state.Instant
	delays  *lineDelays
	present string
}

// overviewRoutes returns the overview's page and its stream.
func (s *Server) overviewRoutes() []gate.Route {
	o := &overview{Server: s, delays: newDelays(s.desks), drawn: map[audience][]drawnLine{}}
	return []gate.Route{
		{Pattern: "GET /overview", Need: gate.Viewer, Handler: o.page},
		{Pattern: "GET /overview/events", Need: gate.Viewer, Handler: o.events},
	}
}

// lines returns every line's row, those that need attention first.
func (o *overview) lines(to audience) []drawnLine {
	o.delays.refresh()
	o.drawing.Lock()
	defer o.drawing.Unlock()
	if o.drawn[to] == nil {
		o.drawn[to] = make([]drawnLine, len(o.desks))
	}
	rows := o.drawn[to]
	for i, running := range o.desks {
		state, now := running.View().State, running.Now()
		present := running.Present(state)
		if from := (rowSource{state: state, tick: now / overviewDeadlines, delays: o.delays.of(i, now), present: fmt.Sprint(present)}); from != rows[i].from {
			row := lineRowOf(to, state, now, from.delays, present)
			rows[i] = drawnLine{ID: running.ID(), HTML: template.HTML(templates.Render("overview-line", row)), concern: row.concern(), from: from} //nolint:gosec // A template has escaped it.
		}
	}
	return slices.SortedStableFunc(slices.Values(rows), func(a, b drawnLine) int { return cmp.Compare(a.concern, b.concern) })
}

// A board is the overview at one moment.
type board struct {
	page.Look
	Practice bool
	Drills   string
	Time     string
	Lines    []drawnLine
}

func (o *overview) board(look page.Look) board {
	first := o.desks[0]
	now := first.Now().In(first.View().State.Line.Location)
	return board{Look: look, Practice: o.Practice, Drills: o.DrillsPath, Time: now.Format(time.TimeOnly), Lines: o.lines(audience{Language: look.Language, SignsIn: look.Person != nil})}
}

// Summary counts the lines, for whoever has scrolled away from the top or cannot see it.
func (b board) Summary() string {
	count := func(concerns ...concern) string {
		lines := slices.DeleteFunc(slices.Clone(b.Lines), func(l drawnLine) bool { return !slices.Contains(concerns, l.concern) })
		return b.Figure(float64(len(lines)))
	}
	return b.Say("overview.summary", "count", strconv.Itoa(len(b.Lines)), "danger", count(inDanger), "attention", count(overdue, delayed))
}

func (o *overview) page(w http.ResponseWriter, r *http.Request) {
	templates.Write(w, http.StatusOK, "overview", o.board(page.LookOf(r)))
}

// A boardUpdate carries the clock, the rows that differ from those last sent, and their order if that does.
type boardUpdate struct {
	Time    string                   `json:"time"`
	Summary string                   `json:"summary"`
	Fault   string                   `json:"fault,omitempty"`
	Rows    map[string]template.HTML `json:"rows,omitempty"`
	Order   []string                 `json:"order,omitempty"`
}

// events streams the overview. The first update has every row, so a page that reconnects needs nothing from before.
func (o *overview) events(w http.ResponseWriter, r *http.Request) {
	ticker := time.NewTicker(heartbeat)
	defer ticker.Stop()
	out, look, sent := stream.Open(w), page.LookOf(r), map[string]template.HTML{}
	var sentOrder []string
	for beats := 1; ; beats++ {
		b := o.board(look)
		next := boardUpdate{Time: b.Time, Summary: b.Summary(), Rows: map[string]template.HTML{}}
		if fault := o.desks.Outage(); fault != nil {
			next.Fault = look.Say("fault."+string(fault.Cause)) + " " + look.Say("overview.locked")
		}
		order := make([]string, len(b.Lines))
		for i, row := range b.Lines {
			if order[i] = row.ID; row.HTML != sent[row.ID] {
				next.Rows[row.ID], sent[row.ID] = row.HTML, row.HTML
			}
		}
		if !slices.Equal(order, sentOrder) {
			next.Order, sentOrder = order, order
		}
		if !out.Send(stream.Message(next)) {
			return
		}
		select {
		case <-ticker.C:
		case <-r.Context().Done():
			return
		}
		if beats%recheckEvery == 0 {
			if _, allowed := gate.Recheck(r.Context()); !allowed {
				return
			}
		}
	}
}
