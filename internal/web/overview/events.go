package overview

import (
	"html/template"
	"net/http"
	"slices"

	"mehet/internal/runner"
	"mehet/internal/web/gate"
	"mehet/internal/web/page"
	"mehet/internal/web/stream"
)

// A boardUpdate carries the clock, the rows that differ from those last sent, and their order if that does.
type boardUpdate struct {
	Time    string                   `json:"time"`
	Summary string                   `json:"summary"`
	Outage  string                   `json:"fault,omitempty"`
	Rows    map[string]template.HTML `json:"rows,omitempty"`
	Order   []string                 `json:"order,omitempty"`
	// Behind says that the rows do not show the present, and Pending that the stream has only just begun.
	Behind  bool `json:"behind,omitempty"`
	Pending bool `json:"pending,omitempty"`
}

// A picture is a board, and each line as it was just before the board was drawn.
type picture struct {
	board
	views []*runner.View
}

// A boardFeed is one page's stream, with what that page has been sent.
type boardFeed struct {
	*overview
	look   page.Look
	rows   map[string]template.HTML
	order  []string
	behind bool
}

// events streams the overview. The first update that is not behind has brought every row,
// so a page that reconnects needs nothing from before.
func (o *overview) events(w http.ResponseWriter, r *http.Request) {
	f := &boardFeed{overview: o, look: page.LookOf(r), rows: map[string]template.HTML{}}
	stream.Feed[picture]{
		Draw: func() *picture {
			views := o.views()
			return &picture{board: o.board(f.look), views: views}
		},
		Allowed: func() bool {
			_, allowed := gate.Recheck(r.Context())
			return allowed
		},
		IsCurrent: func(p *picture) bool { return slices.Equal(p.views, o.views()) },
		Message:   f.message,
	}.Serve(r.Context(), stream.Open(w))
}

func (o *overview) views() []*runner.View {
	views := make([]*runner.View, len(o.runners))
	for i, running := range o.runners {
		views[i] = running.View()
	}
	return views
}

func (f *boardFeed) message(m stream.Moment[picture]) []string {
	next := boardUpdate{Time: f.clock(), Behind: m.Behind(), Pending: m.Pending()}
	if outage := f.runners.Outage(); outage != nil {
		next.Outage = f.look.Say("outage."+string(outage.Cause)) + " " + f.look.Say("overview.locked")
	} else if next.Behind {
		next.Outage = f.look.Say("overview.behind")
	}
	if m.Picture != nil {
		next.Summary = m.Picture.Summary()
		next.Rows, next.Order = f.changes(m.Picture.Lines)
	}
	hasNews := len(next.Rows) > 0 || next.Order != nil || next.Behind != f.behind
	if !hasNews && !m.IsHeartbeat {
		return nil
	}
	f.behind = next.Behind
	return []string{stream.Message(next)}
}

// changes returns the rows that the page lacks, and their order unless it has that. It counts them as sent.
func (f *boardFeed) changes(lines []drawnLine) (rows map[string]template.HTML, order []string) {
	rows, order = map[string]template.HTML{}, make([]string, len(lines))
	for i, row := range lines {
		order[i] = row.ID
		if row.HTML != f.rows[row.ID] {
			rows[row.ID], f.rows[row.ID] = row.HTML, row.HTML
		}
	}
	if slices.Equal(order, f.order) {
		return rows, nil
	}
	f.order = order
	return rows, order
}
