package desk

import (
	"fmt"
	"hash/crc32"
	"strconv"
	"sync"

	"mehet/internal/account"
	"mehet/internal/dispatch/agenda"
	"mehet/internal/dispatch/rules"
	"mehet/internal/dispatch/state"
	"mehet/internal/line"
	"mehet/internal/runner"
	"mehet/internal/web/stream"
	"mehet/internal/wording"
)

// A panel is a part of the desk that is drawn anew as a whole, with what it depends on beside the line and the language.
type panel struct {
	name                     string
	byTime, byDesk, byPerson bool
}

var panels = []panel{
	{name: "holder", byDesk: true, byPerson: true},
	{name: "alarms", byDesk: true, byPerson: true},
	{name: "say", byDesk: true},
	{name: "next", byTime: true, byDesk: true, byPerson: true},
	{name: "drawing", byTime: true},
	{name: "legend", byTime: true, byDesk: true, byPerson: true},
	{name: "register", byDesk: true},
	{name: "situation"},
}

// A line that has not changed is drawn again every so many seconds, the more seldom the more lines
// a server has. A duty that appears or falls due, and a neighbour who signs in, are drawn at once.
const oftenestRedraw, rarestRedraw, linesPerSecond = 5, 60, 4

// A renderCache holds one line's panels, each drawn once for all the screens that show the same.
type renderCache struct {
	every, phase state.Instant

	sync.Mutex
	view *runner.View
	now  state.Instant
	// still holds the panels that last until the line or the day changes, and timed the others.
	still, timed panelSet
}

type panelSet struct {
	// of tells the moments apart at which the same view looks different.
	of    string
	drawn map[panelKey]func() stream.JSON
	plan  func() agenda.Plan
}

type panelKey struct {
	panel string
	wording.Language
	desk   line.DeskID
	person string
	late   lateEntry
}

func newRenderCache(id string, lines int) *renderCache {
	every := state.Instant(min(max(lines/linesPerSecond, oftenestRedraw), rarestRedraw))
	return &renderCache{every: every, phase: state.Instant(crc32.ChecksumIEEE([]byte(id))) % every}
}

// dropStale clears the shelves of what is out of date for a screen. The caller holds the lock.
func (g *renderCache) dropStale(c *screen) {
	if g.view == c.view && g.now == c.now {
		return
	}
	state, now, open, due := c.view.State, c.now, 0, 0
	for _, duty := range rules.Duties(state, c.now) {
		if open++; duty.Due < c.now {
			due++
		}
	}
	for s, of := range map[*panelSet]string{&g.still: c.Today(), &g.timed: fmt.Sprint((c.now+g.phase)/g.every, open, due, c.running.Present(state))} {
		if g.view != c.view || s.of != of {
			*s = panelSet{of: of, drawn: map[panelKey]func() stream.JSON{}, plan: sync.OnceValue(func() agenda.Plan { return agenda.PlanOf(state, now) })}
		}
	}
	g.view, g.now = c.view, c.now
}

// show returns a panel as a screen would draw it.
func (g *renderCache) show(c *screen, p panel) stream.JSON {
	key := panelKey{panel: p.name, Language: c.Language}
	if p.byDesk {
		key.desk = c.Desk.ID
	}
	if p.byPerson && c.Person != nil {
		if key.person = "onlooker"; c.MayWork() {
			key.person = c.Person.Name + strconv.FormatBool(c.Person.Examined(c.Line.ID, c.now.In(c.Line.Location)))
		}
	}
	if p.byTime && c.late != nil {
		key.late, key.person = *c.late, "late "+key.person
	}
	g.Lock()
	g.dropStale(c)
	from := g.still.drawn
	if p.byTime {
		from = g.timed.drawn
	}
	draw := from[key]
	if draw == nil {
		painter := *c
		painter.sharedPlan = g.timed.plan
		if !c.MayWork() { // All who only look are shown the same.
			painter.Person = &account.Person{Name: wording.Blank, Role: account.Viewer}
		}
		draw = sync.OnceValue(func() stream.JSON { return stream.Encode(templates.Render(p.name, &painter)) })
		from[key] = draw
	}
	g.Unlock()
	return draw()
}
