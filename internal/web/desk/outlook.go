package desk

import (
	"net/http"
	"slices"
	"strconv"

	"mehet/internal/base/slice"
	"mehet/internal/dispatch/command"
	"mehet/internal/dispatch/engine"
	"mehet/internal/dispatch/forecast"
	"mehet/internal/dispatch/state"
	"mehet/internal/line"
	"mehet/internal/runner"
	"mehet/internal/web/page"
)

// outlook returns the line's latest forecast and advice. It never waits for them.
func (c *screen) outlook() *runner.Outlook {
	if c.sharedOutlook != nil {
		return c.sharedOutlook
	}
	return c.running.Outlook()
}

type adviceView struct {
	Title string
	// Trains are those that some option leaves late.
	Trains  []state.Number
	Options []optionRow
	// Age says when it was worked out, if the line has changed since.
	Age string
	// HasProspects is set if changing later meets too would save more.
	HasProspects bool
	// NeedsMore is set if the best option leaves trains stuck until a later meet is changed.
	NeedsMore bool
}

type optionRow struct {
	button
	Delays          []string
	Total, Prospect string
}

// mostAdvised bounds the trains that get a column. The total counts them all.
const mostAdvised = 4

// Advice is about one meet that no longer works: the earliest that is better changed. Only one
// is shown, so that the steps stay in view. A late entry is about the past, and gets no advice.
func (c *screen) Advice() *adviceView {
	if c.late != nil {
		return nil
	}
	all := slice.Keep(c.outlook().Advice, func(a forecast.Advice) bool {
		// The outlook may be older than the screen, and the meet changed since.
		meet, _ := c.view.State.MeetOf(a.Meet.First, a.Meet.Second)
		return meet.Terms == a.Meet.Terms && c.decides(a.Meet)
	})
	if len(all) == 0 {
		return nil
	}
	betterChanged := func(a forecast.Advice) bool { return a.Options[0].Change != forecast.Keep }
	advice := all[max(0, slices.IndexFunc(all, betterChanged))]
	meet := advice.Meet
	view := &adviceView{
		Title:  c.About("advice.title", state.Detail{Train: meet.First, Other: meet.Second, Place: meet.At}),
		Trains: []state.Number{meet.First, meet.Second},
	}
	for _, option := range advice.Options {
		for _, path := range option.Paths {
			late := path.Delay > state.Minute
			if late && len(view.Trains) < mostAdvised && !slices.Contains(view.Trains, path.Train) {
				view.Trains = append(view.Trains, path.Train)
			}
		}
	}
	for _, option := range advice.Options {
		row := c.optionRow(option, view.Trains)
		view.Options, view.HasProspects = append(view.Options, row), view.HasProspects || row.Prospect != row.Total
	}
	view.NeedsMore = advice.Options[0].Stuck() > advice.Options[0].Prospect.Stuck()
	if !advice.IsOf(c.view.State) || c.now-advice.At >= 2*state.Minute {
		view.Age = c.About("advice.age", state.Detail{Time: advice.At})
	}
	return view
}

// decides reports whether a meet is for this screen to change.
func (c *screen) decides(meet state.Meet) bool {
	state := c.view.State
	owners := engine.Owners(state, command.New("unmeet", meet.First, meet.Second))
	present := c.running.Present(state)
	ownerPresent := slices.ContainsFunc(owners, func(owner line.DeskID) bool { return slices.Contains(present, owner) })
	mayChange := slices.Contains(owners, c.Desk.ID) || !ownerPresent
	return c.Holds() && mayChange
}

func (c *screen) optionRow(option forecast.Option, trains []state.Number) optionRow {
	minutes := func(delay state.Instant, stuck bool) string {
		if stuck {
			return c.Say("advice.stuck")
		}
		return "+" + strconv.Itoa(int(delay/state.Minute))
	}
	row, label := optionRow{Total: minutes(option.Delay(), option.Stuck() > 0)}, "advice."+string(option.Change)
	row.Prospect = minutes(option.Prospect.Delay(), option.Prospect.Stuck() > 0)
	if option.Change == forecast.Move && option.AnyOrder {
		label += "-staffed"
	}
	row.Label = c.About(label, state.Detail{Train: option.Terms.First, Place: option.Terms.At})
	if option.Change != forecast.Keep {
		row.Command = option.Command.String()
	}
	for _, number := range trains {
		text := ""
		if path := option.Path(number); path != nil {
			text = minutes(path.Delay, path.Stuck)
		}
		row.Delays = append(row.Delays, text)
	}
	return row
}

func (s *Server) tripUpdates(w http.ResponseWriter, r *http.Request) {
	c := &screen{Server: s, running: s.runners.Find(r.PathValue("line"))}
	if c.running == nil {
		s.notFound(w, r)
		return
	}
	ahead := c.running.AwaitOutlook(r.Context(), forecast.Patience).Forecast
	c.view, c.now = c.running.View(), c.running.Now()
	feed, err := forecast.TripUpdates(c.view.State, c.now, ahead)
	if err != nil {
		page.Failed(w, "The feed could not be written.", err)
		return
	}
	w.Header().Set("Content-Type", "application/x-protobuf")
	_, _ = w.Write(feed) //nolint:gosec // It is not HTML. If this fails, the reader has gone.
}
