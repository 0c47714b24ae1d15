package practice

import (
	"cmp"
	"context"
	"net/http"
	"slices"
	"strconv"
	"time"

	"mehet/internal/line"
	"mehet/internal/sim/drill"
	"mehet/internal/sim/railway"
	"mehet/internal/web/page"
	"mehet/internal/wording"
)

// mostPrinted is how many items fit on the record's one page. The costliest are printed, and the rest summed.
const mostPrinted = 10

type debriefPage struct {
	wording.Reader
	*drill.Debrief
	Theme, Path, Name, Date, Span string
	Drill                         *drill.Drill
	Groups                        []group
}

type group struct {
	Title string
	Rows  []itemRow
	// Unprinted counts the items that only the screen shows, and UnprintedPoints their cost.
	Unprinted, UnprintedPoints int
}

type itemRow struct {
	drill.Item
	Time, What, Clause string
	Unprinted          bool
}

func (p *private) showDebrief(w http.ResponseWriter, r *http.Request) {
	if !p.Over() {
		http.Redirect(w, r, p.pages.Private.Path, http.StatusSeeOther)
		return
	}
	look := page.LookOf(r)
	var view debriefPage
	drawn := p.with(r.Context(), func(ctx context.Context) (err error) {
		if p.debrief == nil {
			p.debrief, err = p.run.Debrief(ctx)
		}
		view.Debrief = p.debrief
		return err
	})
	if !drawn {
		http.Error(w, look.Say("practice.failed"), http.StatusServiceUnavailable)
		return
	}
	view.Drill, view.Theme, view.Path, view.Name = p.Drill(), look.Theme, p.pages.Private.Path, p.run.Trainee.Name
	view.Reader = wording.Reader{Language: look.Language, Line: view.Drill.On}
	view.Date = p.opened.In(view.Line.Location).Format(time.DateOnly + " 15:04")
	view.Span = view.Clock(view.Began) + "–" + view.Clock(view.Ended)
	view.arrange()
	templates.Write(w, http.StatusOK, "debrief", view)
}

func (v *debriefPage) arrange() {
	rows := make([]itemRow, len(v.Items))
	byCost := make([]*itemRow, len(rows))
	for i, item := range v.Items {
		rows[i], byCost[i] = v.rowOf(item), &rows[i]
	}
	slices.SortStableFunc(byCost, func(a, b *itemRow) int { return b.Points - a.Points })
	for _, row := range byCost[min(len(byCost), mostPrinted):] {
		row.Unprinted = true
	}
	for _, family := range drill.Families {
		own := slices.DeleteFunc(slices.Clone(rows), func(row itemRow) bool { return row.Kind.Family() != family })
		g := group{Title: v.Say("debrief." + string(family)), Rows: own}
		for _, row := range own {
			if row.Unprinted {
				g.Unprinted, g.UnprintedPoints = g.Unprinted+1, g.UnprintedPoints+row.Points
			}
		}
		v.Groups = append(v.Groups, g)
	}
}

func (v *debriefPage) rowOf(item drill.Item) itemRow {
	row := itemRow{Item: item, Time: v.Clock(item.At), Clause: item.Clause}
	text := ""
	switch {
	case item.Finding != nil:
		text = v.Explain(*item.Finding).What
	case item.Duty != nil:
		text = v.Task(*item.Duty)
	case item.Call != nil:
		text = v.Of(line.Text{HU: item.Call.Words, EN: item.Call.English})
	case item.Accident != nil:
		text = v.harm(item.Accident)
	case item.Kind == drill.GoalMissed:
		text = v.Of(v.Drill.Goal.Text)
	}
	key := "debrief.item." + string(item.Kind)
	row.What = v.Say(key, "text", text, "train", string(item.Train), "count", strconv.Itoa(item.Minutes))
	if item.Kind == drill.Delay || item.Kind == drill.GoalMissed {
		row.Clause = v.Say("debrief.of-" + string(item.Kind))
	}
	row.Clause = cmp.Or(row.Clause, v.Say("general-rule"))
	return row
}

// Rule states the pass mark.
func (v debriefPage) Rule() string {
	return v.Say("debrief.rule", "count", strconv.Itoa(drill.PassMark))
}

var harmKeys = map[railway.Harm]string{
	railway.HeadOn: "head-on", railway.SameSection: "same-section", railway.SameTrack: "same-track",
	railway.BothEntering: "both-entering", railway.OnReleased: "on-released", railway.InPossession: "in-possession",
}

func (v *debriefPage) harm(accident *railway.Accident) string {
	key := "debrief.harm." + harmKeys[accident.Harm]
	return v.Say(key, "train", string(accident.Train), "other", string(accident.Other))
}
