package desk

import (
	"context"
	"net/http"
	"time"

	"mehet/internal/web/gate"
	"mehet/internal/web/stream"
)

const (
	// heartbeat is how often a screen hears from the server; missing a few, it locks itself.
	heartbeat = time.Second
	// recheckEvery is how many heartbeats pass before its sign-in is checked again.
	recheckEvery = 5
)

// An update carries the clock. The panels that differ from those last sent go with it.
type update struct {
	Time  string `json:"time"`
	Date  string `json:"date"`
	Entry int64  `json:"entry"`
	// Outage says why the desk is locked.
	Outage string `json:"fault,omitempty"`
}

// events streams a screen's updates. The first has every panel, so a screen
// that reconnects needs nothing from before.
func (c *screen) events(w http.ResponseWriter, r *http.Request) {
	changed, stop := c.running.Watch()
	defer stop()
	ticker := time.NewTicker(heartbeat)
	defer ticker.Stop()
	out, sent := stream.Open(w), map[string]stream.JSON{}
	for beats := 0; c.advance(r.Context()); {
		c.running.Attend(c.Desk.ID, c.Person)
		next := update{Time: c.Time(), Date: c.Today(), Entry: c.view.Head.Number, Outage: c.outageText()}
		if !out.Send(stream.MessageWith(next, "panels", c.redraw(sent))...) {
			return
		}
		select {
		case <-changed:
		case <-ticker.C:
			beats++
			if beats%recheckEvery == 0 && c.running.Outage() == nil {
				person, valid := gate.Recheck(r.Context())
				if !valid {
					return
				}
				c.Person = c.as(person)
			}
		case <-r.Context().Done():
			return
		}
	}
}

// advance lets a private desk's time pass, and refreshes the screen. It reports false once the desk is gone.
func (c *screen) advance(ctx context.Context) bool {
	if c.Private != nil && !c.Private.Beat(ctx) {
		return false
	}
	return c.refresh()
}

func (c *screen) outageText() string {
	if outage := c.running.Outage(); outage != nil {
		return c.Say("outage."+string(outage.Cause)) + " " + c.Say("desk.locked")
	}
	return ""
}

func (c *screen) redraw(sent map[string]stream.JSON) map[string]stream.JSON {
	changed := map[string]stream.JSON{}
	offer := func(panel string, html stream.JSON) {
		if html != sent[panel] {
			changed[panel] = html
		}
		sent[panel] = html // Even if it is the same, so that the older copy can be freed.
	}
	cache := c.renderCaches[c.running.ID()]
	for _, p := range panels {
		offer(p.name, cache.show(c, p))
	}
	for panel, html := range c.PrivatePanels() {
		offer(panel, stream.Encode(html))
	}
	return changed
}
