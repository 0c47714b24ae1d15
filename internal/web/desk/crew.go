package desk

import (
	"log/slog"
	"net/http"
	"net/url"
	"strconv"

	"mehet/internal/books"
	"mehet/internal/dispatch/command"
	"mehet/internal/dispatch/state"
	"mehet/internal/web/crewlink"
	"mehet/internal/web/gate"
)

const linkTopic = "crew-link"

// handsOutLinks keeps links from those who may only look: a link lets its holder write.
func (c *screen) handsOutLinks() bool {
	return len(c.LinkKey) > 0 && c.MayWork()
}

// stamp adds the crew's link to a train sheet. The sheet is of use without it too.
func (c *screen) stamp(r *http.Request, table *books.Table) {
	if !c.handsOutLinks() {
		return
	}
	if err := c.LinkKey.Stamp(table, gate.Origin(r.Context())); err != nil {
		slog.Error("a QR code could not be made", "error", err)
	}
}

// aboutCrew adds the crew's page to a train's menu.
func (c *screen) aboutCrew(m *menu, t *state.Train) {
	for _, record := range c.view.RunOf(t) {
		for _, event := range record.Events {
			if e, ok := event.(*state.OrderAcknowledged); ok && e.Train == t.Number {
				fact := c.Say("cab.desk.acknowledged", "number", strconv.Itoa(e.Number), "time", c.Clock(record.At))
				m.Facts = append(m.Facts, fact)
			}
		}
	}
	if c.handsOutLinks() {
		path := "menu?topic=" + linkTopic + "&id=" + url.QueryEscape(string(t.Number))
		m.Verbs = append(m.Verbs, button{Label: c.Say("cab.desk.link"), Open: path})
	}
}

func (c *screen) aboutLink(r *http.Request, m *menu, number state.Number) {
	t := c.view.State.Train(number)
	if t == nil || !c.handsOutLinks() {
		return
	}
	address := c.LinkKey.URL(gate.Origin(r.Context()), c.Line.ID, c.view.State.LinkOf(number, t.Day))
	var err error
	if m.Code, err = crewlink.Code(address); err != nil {
		slog.Error("a QR code could not be made", "error", err)
	}
	m.Title = c.Say("cab.desk.link-of", "train", string(number))
	m.Facts = []string{c.Say("cab.desk.link-help", "day", t.Day)}
	m.Verbs = []button{{Label: c.Say("verb.void-link"), Open: c.formPath(command.New("void-link", number))}}
	m.Links = []link{{Path: address, Name: c.Say("cab.desk.open")}}
}
