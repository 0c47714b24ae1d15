package web

import (
	"encoding/json"
	"fmt"
	"net/http"
	"time"

	"mehet/internal/access"
)

const (
	// heartbeat is how often a screen hears from the server; missing a few, it locks itself.
	heartbeat = time.Second
	// redrawEvery is how many heartbeats pass before deadlines are looked at again.
	redrawEvery = 5
	// writeLimit is how long a screen that does not read may keep its stream.
	writeLimit = 10 * time.Second
)

var panels = []string{"holder", "alarms", "diagram", "next", "say", "register", "situation"}

// An update carries the clock, and the panels that differ from those last sent.
type update struct {
	Time   string            `json:"time"`
	Date   string            `json:"date"`
	Entry  int64             `json:"entry"`
	Panels map[string]string `json:"panels,omitempty"`
}

// events streams a screen's updates. The first has every panel, so a screen
// that reconnects needs nothing from before.
func (c *screen) events(w http.ResponseWriter, r *http.Request) {
	changed, stop := c.running.Watch()
	defer stop()
	ticker := time.NewTicker(heartbeat)
	defer ticker.Stop()
	w.Header().Set("Content-Type", "text/event-stream")
	stream, sent, drawn := http.NewResponseController(w), map[string]string{}, c.view
	for beats, redraw := 0, true; c.refresh(); {
		if redraw && beats > 0 {
			var valid bool
			if c.Person, valid = access.Recheck(r.Context()); !valid {
				return
			}
		}
		c.running.Attend(c.Desk.ID, c.Person)
		next := update{Time: c.Time(), Date: c.Today(), Entry: c.view.Head.Number}
		if redraw || c.view != drawn {
			next.Panels, drawn = c.redraw(sent), c.view
		}
		data, _ := json.Marshal(next)
		_ = stream.SetWriteDeadline(time.Now().Add(writeLimit))
		if _, err := fmt.Fprintf(w, "data: %s\n\n", data); err != nil || stream.Flush() != nil {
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

func (c *screen) redraw(sent map[string]string) map[string]string {
	changed := map[string]string{}
	for _, panel := range panels {
		if html := templates.Render(panel, c); html != sent[panel] {
			changed[panel], sent[panel] = html, html
		}
	}
	return changed
}
