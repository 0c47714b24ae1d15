package desk

import (
	"cmp"
	"net/http"
	"net/url"
	"slices"
	"strings"

	"mehet/internal/books"
	"mehet/internal/dispatch/agenda"
	"mehet/internal/dispatch/command"
	"mehet/internal/dispatch/engine"
	"mehet/internal/dispatch/rules"
	"mehet/internal/dispatch/state"
	"mehet/internal/line"
	"mehet/internal/runner"
	"mehet/internal/wording"
)

// A menu is everything that can be done about a train, a place, a stretch, an entry or the line.
type menu struct {
	wording.Language
	Title string
	Facts []string
	Step  *taskRow
	// Verdict is a journal entry's.
	Verdict *verdict
	Trains  []button
	Verbs   []button
	// Links open in another tab, so that the desk stays live.
	Links []link
	// Code is a crew's link.
	Code books.Code
}

func (c *screen) menu(w http.ResponseWriter, r *http.Request) {
	topic, id := command.Topic(r.FormValue("topic")), r.FormValue("id")
	m := &menu{Language: c.Language}
	var fill func(*command.Param) string
	switch topic {
	case command.AboutTrain:
		fill = c.aboutTrain(m, state.Number(id))
	case command.AboutPlace:
		fill = c.aboutPlace(m, line.PlaceID(id))
	case command.AboutStretch:
		fill = c.aboutStretch(m, id)
	case command.AboutLine:
		m.Title, fill = c.Say("desk.commands"), func(*command.Param) string { return "" }
		c.listTrains(m, func(t *state.Train) bool { return !t.Finished() })
	case linkTopic:
		c.aboutLink(r, m, state.Number(id))
	case "entry":
		c.aboutEntry(r, m, id)
	}
	if m.Title == "" {
		http.Error(w, c.Say("desk.gone"), http.StatusNotFound)
		return
	}
	for _, verb := range engine.Grammar {
		if slices.Contains(verb.Topics, topic) && c.offers(verb, topic, id) {
			path := c.formPath(prefilled(verb, fill))
			if topic == command.AboutPlace || topic == command.AboutStretch {
				path += "&near=" + url.QueryEscape(id)
			}
			m.Verbs = append(m.Verbs, button{Label: c.Say("verb." + verb.Name), Open: path})
		}
	}
	if !c.Holds() { // Only the holder gives commands.
		m.Verbs = slices.DeleteFunc(m.Verbs, func(b button) bool { return strings.HasPrefix(b.Open, "form?") })
	}
	templates.Write(w, http.StatusOK, "menu", m)
}

// offers leaves out the verbs that this line has no use for.
func (c *screen) offers(verb *command.Verb, topic command.Topic, id string) bool {
	switch verb.Name {
	case "hand", "take-back":
		return len(c.Line.Items) > 0
	case "staff", "unstaff", "local-mode":
		return slices.ContainsFunc(c.Line.Desks, func(d *line.Desk) bool { return d.OnSite && string(d.At) == id })
	case "isolate", "energise":
		return c.Line.Electrified(line.StretchOf(id))
	case "leave-desk":
		return c.Holder() != ""
	case "visibility":
		return len(c.Line.RulesOf(line.NamedTrackRule)) > 0
	case "meet":
		return topic != command.AboutPlace || c.Line.Place(line.PlaceID(id)).Meets
	}
	return true
}

// prefilled returns a verb's command, filled in with the values of the thing that was clicked.
func prefilled(verb *command.Verb, fill func(*command.Param) string) command.Command {
	cmd := command.New[string](verb.Name)
	if len(verb.Subjects) > 0 {
		if value := fill(&verb.Subjects[0]); value != "" {
			cmd = command.New(verb.Name, value)
		}
	}
	for _, key := range verb.Keys {
		wanted := key.Required || key.Name == "to" || key.Name == "at"
		secondTrain := key.Type == command.Train && len(cmd.Subjects) > 0
		if wanted && !secondTrain {
			cmd = cmd.With(key.Name, fill(&key))
		}
	}
	return cmd
}

func (c *screen) aboutTrain(m *menu, number state.Number) func(*command.Param) string {
	s := c.view.State
	t := s.Train(number)
	if t == nil {
		return nil
	}
	m.Title = c.About("desk.train", state.Detail{Train: number, From: t.Origin, Place: t.To})
	m.Facts = []string{c.Whereabouts(s, t), c.About("desk.consist", state.Detail{
		Text: c.Say("choice." + string(t.Kind)), Amount: t.Length, Phone: s.PhoneOf(t), Person: t.Driver,
	})}
	for _, meet := range s.Meets {
		if meet.Involves(number) && meet.At != "" {
			detail := state.Detail{Train: meet.First, Other: meet.Second, Place: meet.At}
			m.Facts = append(m.Facts, c.About(meet.MessageKey("desk.meet"), detail))
		}
	}
	for _, loan := range s.LoansTo(number) {
		m.Facts = append(m.Facts, c.About("desk.holds", state.Detail{Item: loan.Item}))
	}
	for _, part := range rules.Owed(s, t) {
		m.Facts = append(m.Facts, c.Say("desk.owed", "text", wording.PartWords(c.Line, number, part)))
	}
	if task, has := agenda.Step(s, c.workingTime(), t); has {
		m.Step = new(c.rowOf(agenda.Fit(s, c.workingTime(), c.seat(), task)))
	}
	m.Links = []link{c.sheetLink(t)}
	c.aboutCrew(m, t)
	next := t.End()
	if route := s.NextRoute(t, t.At); len(t.Legs) == 0 && route != nil {
		next = route.To.ID
	}
	return func(param *command.Param) string {
		switch param.Type {
		case command.Train:
			return string(number)
		case command.Place:
			return string(next)
		}
		return ""
	}
}

func (c *screen) aboutPlace(m *menu, id line.PlaceID) func(*command.Param) string {
	place := c.Line.Place(id)
	if place == nil {
		return nil
	}
	m.Title = place.Name
	for _, track := range place.Tracks {
		detail := state.Detail{
			Track: track.ID, Amount: float64(track.Length), Text: c.Say("choice." + string(track.Use)),
		}
		m.Facts = append(m.Facts, c.About("desk.track", detail))
	}
	c.listTrains(m, func(t *state.Train) bool { return t.StandsAt(id) || t.LegTo(id) != nil })
	return func(param *command.Param) string {
		asksWhere := param.Type == command.Place && param.Name != "to"
		if param.Type == command.Stretch || asksWhere {
			return string(id)
		}
		return ""
	}
}

func (c *screen) aboutStretch(m *menu, id string) func(*command.Param) string {
	stretch, unknown := c.Line.FindStretch(id)
	if unknown != nil {
		return nil
	}
	m.Title = c.Stretch(stretch)
	sections := c.Line.SectionsOf(stretch)
	c.listTrains(m, func(t *state.Train) bool {
		return slices.ContainsFunc(c.view.State.Claims(), func(claim state.Claim) bool {
			return claim.Train == t && slices.Contains(sections, claim.Section) && claim.Side.Overlaps(stretch.Side)
		})
	})
	for _, closure := range c.view.State.Closures {
		if c.Line.Overlap(closure.Stretch, stretch) {
			stretch = closure.Stretch
		}
	}
	return func(param *command.Param) string {
		// One track of a double line has a usual direction, and so a place that trains on it are bound for.
		switch {
		case param.Type == command.Stretch:
			return stretch.String()
		case param.Type == command.Place && stretch.Side == line.Right:
			return string(stretch.To)
		case param.Type == command.Place && stretch.Side == line.Left:
			return string(stretch.From)
		}
		return ""
	}
}

func (c *screen) listTrains(m *menu, keep func(*state.Train) bool) {
	for _, number := range c.trainNumbers() {
		if t := c.view.State.Train(state.Number(number)); keep(t) {
			m.Trains = append(m.Trains, button{Label: number, Open: "menu?topic=train&id=" + url.QueryEscape(number)})
		}
	}
}

func (c *screen) aboutEntry(r *http.Request, m *menu, id string) {
	record, err := c.recordNamed(r.Context(), id)
	if err != nil || record == nil {
		return
	}
	m.Title = c.Say("desk.entry", "number", id)
	recorded := state.Detail{
		Time: record.At, Until: record.Recorded, Person: record.Person, Party: string(cmp.Or(record.Desk, c.Desk.ID)),
	}
	m.Facts = []string{c.About("desk.recorded", recorded)}
	if relayed := record.Relayed(); relayed != nil {
		heard := state.Detail{Party: string(relayed.Desk), Person: relayed.Name}
		m.Facts = append(m.Facts, c.About("desk.on-phone", heard))
	}
	if record.Words != nil && c.afterTheEvent(record) {
		m.Facts = append(m.Facts, c.Say("late.unsaid"))
	}
	for _, words := range record.Words {
		m.Facts = append(m.Facts, "„"+words.Text+"”")
	}
	inHistory := c.Path() + "/" + historyTab + "?entry=" + url.QueryEscape(id)
	m.Links = []link{{Path: inHistory, Name: c.Say("tab." + historyTab)}}
	m.Verdict = new(c.verdictOf(runner.Answer{Record: record}, "was"))
	m.Verbs = []button{{Label: c.Say("verb.strike"), Open: c.formPath(command.New("strike", id))}}
}
