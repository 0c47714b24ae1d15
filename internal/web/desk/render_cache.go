package desk

import (
	"encoding/json"
	"fmt"
	"hash/crc32"
	"html/template"
	"strconv"
	"sync"

	"mehet/internal/account"
	"mehet/internal/base/slice"
	"mehet/internal/dispatch/agenda"
	"mehet/internal/dispatch/rules"
	"mehet/internal/dispatch/state"
	"mehet/internal/line"
	"mehet/internal/runner"
	"mehet/internal/web/stream"
	"mehet/internal/wording"
)

// A panel is a part of the desk that is redrawn as a whole. Every panel depends on
// the line and the language; the flags say what else it depends on.
type panel struct {
	name                               string
	byTime, byDesk, byPerson, byAdvice bool
}

var panels = []panel{
	{name: "holder", byDesk: true, byPerson: true},
	{name: "alarms", byDesk: true, byPerson: true},
	{name: "say", byDesk: true},
	{name: "next", byAdvice: true, byTime: true, byDesk: true, byPerson: true},
	{name: "drawing", byTime: true},
	{name: "legend", byTime: true, byDesk: true, byPerson: true},
	{name: "register", byDesk: true},
	{name: "situation"},
}

// A line that has not changed is redrawn every few seconds, and less often on a server with many
// lines. A duty that appears or falls due, and a neighbour who signs in, are drawn at once.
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
	// version changes when the same view must be drawn differently, as on a new day.
	version string
	drawn   map[panelKey]func() stream.JSON
	plan    func() agenda.Plan
}

type panelKey struct {
	panel string
	wording.Language
	desk   line.DeskID
	person string
	late   lateEntry
	// advice is the edition of the outlook, if that has advice.
	advice int64
}

func newRenderCache(id string, lines int) *renderCache {
	every := state.Instant(min(max(lines/linesPerSecond, oftenestRedraw), rarestRedraw))
	return &renderCache{every: every, phase: state.Instant(crc32.ChecksumIEEE([]byte(id))) % every}
}

// dropStale empties the panel sets that are out of date for a screen. The caller holds the lock.
func (cache *renderCache) dropStale(c *screen) {
	if cache.view == c.view && cache.now == c.now {
		return
	}
	state, now := c.view.State, c.now
	duties, overdue := rules.Duties(state, now), 0
	for _, duty := range duties {
		if duty.Due < now {
			overdue++
		}
	}
	renew := func(set *panelSet, version string) {
		if cache.view != c.view || set.version != version {
			plan := sync.OnceValue(func() agenda.Plan { return agenda.PlanOf(state, now) })
			*set = panelSet{version: version, drawn: map[panelKey]func() stream.JSON{}, plan: plan}
		}
	}
	period := (now + cache.phase) / cache.every
	renew(&cache.still, c.Today())
	renew(&cache.timed, fmt.Sprint(period, len(duties), overdue, c.running.Present(state)))
	cache.view, cache.now = c.view, c.now
}

// show returns a panel as a screen would draw it.
func (cache *renderCache) show(c *screen, p panel) stream.JSON {
	key := panelKey{panel: p.name, Language: c.Language}
	if p.byDesk {
		key.desk = c.Desk.ID
	}
	if p.byPerson && c.Person != nil {
		key.person = "onlooker"
		if c.MayWork() {
			key.person = c.Person.Name + strconv.FormatBool(c.Person.Examined(c.Line.ID, c.now.In(c.Line.Location)))
		}
	}
	if p.byTime && c.late != nil {
		key.late, key.person = *c.late, "late "+key.person
	}
	var outlook *runner.Outlook
	if p.byAdvice {
		if outlook = c.running.Outlook(); len(outlook.Advice) > 0 {
			key.advice = outlook.Edition
		}
	}
	cache.Lock()
	cache.dropStale(c)
	from := cache.still.drawn
	if p.byTime {
		from = cache.timed.drawn
	}
	draw := from[key]
	if draw == nil {
		painter := *c
		painter.sharedPlan, painter.sharedOutlook = cache.timed.plan, outlook
		if !c.MayWork() { // All who only look are shown the same.
			painter.Person = &account.Person{Name: wording.Blank, Role: account.Viewer}
		}
		draw = sync.OnceValue(func() stream.JSON { return stream.Encode(templates.Render(p.name, &painter)) })
		from[key] = draw
	}
	cache.Unlock()
	return draw()
}

// Panel returns a panel for the page. It is the one that the stream sends, so it is mostly drawn already.
func (c *screen) Panel(name string) (html template.HTML, err error) {
	p, _ := slice.Find(panels, func(p panel) bool { return p.name == name })
	err = json.Unmarshal([]byte(c.renderCaches[c.running.ID()].show(c, p)), &html)
	return html, err
}
