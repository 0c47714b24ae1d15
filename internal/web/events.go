package web

import (
	"net/http"
	"time"

	"mehet/internal/access"
	"mehet/internal/stream"
)

const (
	// heartbeat is how often a screen hears from the server; missing a few, it locks itself.
	heartbeat = time.Second
	// redrawEvery is how many heartbeats pass before deadlines are looked at again.
	redrawEvery = 5
)

var panels = []string{"holder", "alarms", "diagram", "next", "say", "register", "situation"}

// An update carries the clock, and the panels that differ from those last sent.
type update struct {
	Time  string `json:"time"`
	Date  string `json:"date"`
	Entry int64  `json:"entry"`
	// Fault says why the desk is locked.
	Fault  string            `json:"fault,omitempty"`
	Panels map[string]string `json:"panels,omitempty"`
}

// events streams a screen's updates. The first has every panel, so a screen
// that reconnects needs nothing from before.
func (c *screen) events(w http.ResponseWriter, r *http.Request) {
	changed, stop := c.running.Watch()
	defer stop()
	ticker := time.NewTicker(heartbeat)
	defer ticker.Stop()
	out, sent, drawn := stream.Open(w), map[string]string{}, c.view
	for beats, redraw := 0, true; (c.Stage == nil || c.Stage.Beat(r.Context())) && c.refresh(); {
		if redraw && beats > 0 && c.running.Fault() == nil {
			person, valid := access.Recheck(r.Context())
			if !valid {
				return
			}
			c.Person = c.as(person)
		}
		c.running.Attend(c.Desk.ID, c.Person)
		next := update{Time: c.Time(), Date: c.Today(), Entry: c.view.Head.Number, Fault: c.fault()}
		// A private desk's clock may run fast, and its telephone rings without an entry.
		if redraw || c.view != drawn || c.Stage != nil {
			next.Panels, drawn = c.redraw(sent), c.view
		}
		if !out.Send(stream.Message(next)) {
			return
		}
		select {
		case <-changed:
			redraw = false
		case <-ticker.C:
			beats++
			redraw = beats%redrawEvery == 0
		case <-r.Context().Done():
			return
		}
	}
}

func (c *screen) fault() string {
	if fault := c.running.Fault(); fault != nil {
		return c.Say("fault."+string(fault.Cause)) + " " + c.Say("desk.locked")
	}
	return ""
}

func (c *screen) redraw(sent map[string]string) map[string]string {
	changed := map[string]string{}
	offer := func(panel, html string) {
		if html != sent[panel] {
			changed[panel], sent[panel] = html, html
		}
	}
	for _, panel := range panels {
		offer(panel, templates.Render(panel, c))
	}
	for panel, html := range c.StagePanels() {
		offer(panel, string(html))
	}
	return changed
}
