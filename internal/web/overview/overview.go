// Package overview serves the controller's screen: one row for each line, with those that need attention first.
package overview

import (
	"cmp"
	"embed"
	"fmt"
	"html/template"
	"net/http"
	"slices"
	"strconv"
	"sync"
	"time"

	"mehet/internal/dispatch/state"
	"mehet/internal/runner"
	"mehet/internal/web/gate"
	"mehet/internal/web/page"
	"mehet/internal/wording"
)

//go:embed templates
var files embed.FS

var templates = page.Parse(files)

// redrawEvery is how often a line that has not changed is drawn again, to show deadlines that have passed.
const redrawEvery state.Instant = 10

// An overview shows all lines to the controller. Each line is drawn once, however many are looking.
type overview struct {
	runners    runner.Set
	practice   bool
	drillsPath string

	drawing sync.Mutex
	drawn   map[audience][]drawnLine
}

// An audience is all who see the same rows.
type audience struct {
	wording.Language
	// SignsIn is false on a server without accounts, where nobody is shown as absent.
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
	state *state.State
	tick  state.Instant
	// outlook is the edition of the forecast, or 0 for none.
	outlook int64
	present string
}

// Routes returns the overview's page and its stream. With practice set, the page is marked as practice.
// It links to the list of drills at drillsPath, unless that is empty.
func Routes(runners runner.Set, practice bool, drillsPath string) []gate.Route {
	o := &overview{
		runners:    runners,
		practice:   practice,
		drillsPath: drillsPath,
		drawn:      map[audience][]drawnLine{},
	}
	return []gate.Route{
		{Pattern: "GET /overview", Need: gate.Viewer, Handler: o.page},
		{Pattern: "GET /overview/events", Need: gate.Viewer, Handler: o.events},
	}
}

// lines returns every line's row, those that need attention first.
func (o *overview) lines(to audience) []drawnLine {
	o.drawing.Lock()
	defer o.drawing.Unlock()
	if o.drawn[to] == nil {
		o.drawn[to] = make([]drawnLine, len(o.runners))
	}
	rows := o.drawn[to]
	for i, running := range o.runners {
		state, now := running.View().State, running.Now()
		present := running.Present(state)
		outlook := outlookOf(running, state, now)
		from := rowSource{state: state, tick: now / redrawEvery, outlook: outlook.Edition, present: fmt.Sprint(present)}
		if from != rows[i].from {
			row := lineRowOf(to, state, now, outlook, present)
			html := template.HTML(templates.Render("overview-line", row)) //nolint:gosec // A template has escaped it.
			rows[i] = drawnLine{ID: running.ID(), HTML: html, concern: row.concern(), from: from}
		}
	}
	byConcern := func(a, b drawnLine) int { return cmp.Compare(a.concern, b.concern) }
	return slices.SortedStableFunc(slices.Values(rows), byConcern)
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
	lines := o.lines(audience{Language: look.Language, SignsIn: look.Person != nil})
	return board{Look: look, Practice: o.practice, Drills: o.drillsPath, Time: o.clock(), Lines: lines}
}

func (o *overview) clock() string {
	first := o.runners[0]
	return first.Now().In(first.View().State.Line.Location).Format(time.TimeOnly)
}

// Summary counts the lines, for whoever has scrolled away from the top or cannot see it.
func (b board) Summary() string {
	count := func(concerns ...concern) string {
		other := func(l drawnLine) bool { return !slices.Contains(concerns, l.concern) }
		lines := slices.DeleteFunc(slices.Clone(b.Lines), other)
		return b.Figure(float64(len(lines)))
	}
	danger, attention := count(inDanger), count(overdue, delayed)
	return b.Say("overview.summary", "count", strconv.Itoa(len(b.Lines)), "danger", danger, "attention", attention)
}

func (o *overview) page(w http.ResponseWriter, r *http.Request) {
	templates.Write(w, http.StatusOK, "overview", o.board(page.LookOf(r)))
}
