package desk

import (
	"html/template"
	"net/http"
	"strconv"

	"mehet/internal/dispatch/forecast"
	"mehet/internal/dispatch/state"
	"mehet/internal/runner"
	"mehet/internal/web/graph"
	"mehet/internal/web/page"
)

const (
	graphTab = "graph"
	// A day is printed in strips of this length.
	stripSpan = 6 * state.Hour
)

// bounded reads a whole number, and keeps it within bounds.
func bounded(r *http.Request, key string, fallback, least, most int) int {
	number, err := strconv.Atoi(r.FormValue(key))
	if err != nil {
		return fallback
	}
	return min(max(number, least), most)
}

func (c *screen) liveGraph(outlook *runner.Outlook) graph.View {
	view := graph.View{State: c.view.State, Records: c.view.Recent, Now: c.now, Forecast: outlook.Forecast}
	for _, advice := range outlook.Advice {
		view.Failing = append(view.Failing, advice.Meet)
	}
	return view
}

// A graphPanel is the desk's graph. Age says when its forecast was made, if the line has changed since.
type graphPanel struct {
	Drawing template.HTML
	Age     string
}

// graphPanel draws the desk's graph: span minutes wide, its middle shift minutes from now.
func (c *screen) graphPanel(w http.ResponseWriter, r *http.Request) {
	const day = 24 * 60
	outlook := c.running.QuickOutlook(r.Context())
	view := c.liveGraph(outlook)
	span := state.Instant(bounded(r, "span", 180, 30, day)) * state.Minute
	view.From = c.now + state.Instant(bounded(r, "shift", 0, -day, day))*state.Minute - span/2
	view.Until = view.From + span
	view.Width = float64(bounded(r, "width", 1000, 300, 4000))
	view.Height = float64(bounded(r, "height", 300, 100, 2000))
	panel := graphPanel{Drawing: graphSVG(graph.Draw(view))}
	if outlook.Entry < c.view.Head.Number && !outlook.IsOf(c.view) {
		panel.Age = c.About("graph.forecast-age", state.Detail{Time: outlook.At})
	}
	templates.Write(w, http.StatusOK, "graph-panel", panel)
}

// A graphPage is one day's graph, for paper.
type graphPage struct {
	archive
	Strips []template.HTML
}

func (c *screen) graphOfDay(w http.ResponseWriter, r *http.Request) {
	p := graphPage{archive: c.archiveOf(graphTab, r)}
	if p.Complaint != "" {
		templates.Write(w, http.StatusBadRequest, "graph-page", p)
		return
	}
	day := p.span()
	view, err := c.graphBetween(r, day.From, day.Until)
	if err != nil {
		page.Failed(w, c.Say("archive.unreadable"), err)
		return
	}
	view.Width, view.Height = 1400, 420
	// The last strip takes up the hour that a change of the clocks adds or drops.
	for view.From = day.From; view.From < day.Until; view.From = view.Until {
		view.Until = view.From + stripSpan
		if view.Until+state.Hour >= day.Until {
			view.Until = day.Until
		}
		p.Strips = append(p.Strips, graphSVG(graph.Draw(view)))
	}
	templates.Write(w, http.StatusOK, "graph-page", p)
}

// graphBetween is live until a day is over, and then has the line and the timetable as they were at its end.
func (c *screen) graphBetween(r *http.Request, from, until state.Instant) (graph.View, error) {
	if until > c.now {
		return c.liveGraph(c.running.AwaitOutlook(r.Context(), forecast.Patience)), nil
	}
	j, id := c.running.Journal(), c.running.ID()
	last, err := j.LastBefore(r.Context(), id, until)
	if err != nil || last == nil {
		return graph.View{State: state.Begin(c.Line)}, err
	}
	var view graph.View
	if view.State, _, err = j.ReplayTo(r.Context(), id, last.Number); err == nil {
		view.Records, err = j.Between(r.Context(), id, from-state.Day, until+state.Day)
	}
	return view, err
}
