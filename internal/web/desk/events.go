package desk

import (
	"context"
	"maps"
	"net/http"
	"sync/atomic"

	"mehet/internal/account"
	"mehet/internal/web/gate"
	"mehet/internal/web/stream"
)

// An update carries the clock. The panels that differ from those last sent go with it.
type update struct {
	Time string `json:"time"`
	Date string `json:"date"`
	// Entry is the last journal entry that the panels show.
	Entry int64 `json:"entry"`
	// Outage says why the desk is locked.
	Outage string `json:"fault,omitempty"`
	// Behind says that the panels do not show the present. Only the alarms do.
	Behind bool `json:"behind,omitempty"`
	// Pending says that they are behind only because the stream has just begun.
	Pending bool `json:"pending,omitempty"`
}

// A picture is every panel of a screen. It is never changed.
type picture struct {
	screen screen
	panels map[string]stream.JSON
}

// A deskFeed is one screen's stream.
type deskFeed struct {
	// opened is the screen as it was asked for. Each loop works on a copy.
	opened screen
	person atomic.Pointer[account.Person]
	// These belong to the loop that sends.
	last update
	sent map[string]stream.JSON
}

// events streams a screen's updates. The first that is not behind has brought every panel, so a screen
// that reconnects needs nothing from before.
func (c *screen) events(w http.ResponseWriter, r *http.Request) {
	changed, stop := c.running.Watch()
	defer stop()
	ctx, f := r.Context(), &deskFeed{opened: *c, sent: map[string]stream.JSON{}}
	f.person.Store(gate.Who(ctx))
	stream.Feed[picture]{
		Draw:      func() *picture { return f.draw(ctx) },
		Changed:   changed,
		Allowed:   func() bool { return f.recheck(ctx) },
		IsCurrent: func(p *picture) bool { return p.screen.view == c.running.View() },
		Message:   f.message,
	}.Serve(ctx, stream.Open(w))
}

// attend hears a sign of life from a page's script. An open stream is none: it stays open while its tab is frozen.
func (c *screen) attend(w http.ResponseWriter, _ *http.Request) {
	c.running.Attend(c.Desk.ID, c.Person)
	w.WriteHeader(http.StatusNoContent)
}

// draw lets a private desk's time pass, and draws the screen. It returns nil once the desk is gone.
func (f *deskFeed) draw(ctx context.Context) *picture {
	c := f.opened
	if c.Private != nil && !c.Private.Beat(ctx) {
		return nil
	}
	if !c.refresh() {
		return nil
	}
	c.Person = c.as(f.person.Load())
	if gate.ByToken(ctx) { // A program has no page to give a sign of life.
		c.running.Attend(c.Desk.ID, c.Person)
	}
	drawn, cache := make(map[string]stream.JSON, len(panels)), c.renderCaches[c.running.ID()]
	for _, p := range panels {
		drawn[p.name] = cache.show(&c, p)
	}
	for name, html := range c.PrivatePanels() {
		drawn[name] = stream.Encode(html)
	}
	return &picture{screen: c, panels: drawn}
}

func (f *deskFeed) recheck(ctx context.Context) bool {
	if f.opened.running.Outage() != nil {
		return true
	}
	person, valid := gate.Recheck(ctx)
	if valid {
		f.person.Store(person)
	}
	return valid
}

func (f *deskFeed) message(m stream.Moment[picture]) []string {
	c, next := f.opened, update{Behind: m.Behind(), Pending: m.Pending()}
	shown := map[string]stream.JSON{}
	if m.Picture != nil {
		c, next.Entry = m.Picture.screen, m.Picture.screen.view.Head.Number
		maps.Copy(shown, m.Picture.panels)
	}
	drawnFrom := c.view
	deskExists := c.refresh()
	// An alarm does not wait for the other panels. It is quick to draw, and needs no lock.
	if outdated := m.Picture == nil || c.view != drawnFrom; outdated && deskExists {
		shown["alarms"] = stream.Encode(templates.Render("alarms", &c))
	}
	next.Time, next.Date, next.Outage = c.Time(), c.Today(), c.whyLocked(next.Behind)
	changed := map[string]stream.JSON{}
	for name, html := range shown {
		if html != f.sent[name] {
			changed[name] = html
		}
		f.sent[name] = html // Even if it is the same, so that the older copy can be freed.
	}
	hasNews := next != f.last || len(changed) > 0
	if !hasNews && !m.IsHeartbeat {
		return nil
	}
	f.last = next
	return stream.MessageWith(next, "panels", changed)
}

// whyLocked returns "" for a screen that may be worked from.
func (c *screen) whyLocked(behind bool) string {
	if outage := c.running.Outage(); outage != nil {
		return c.Say("outage."+string(outage.Cause)) + " " + c.Say("desk.locked")
	}
	if behind {
		return c.Say("desk.behind")
	}
	return ""
}
