package desk

import (
	"cmp"
	"net/http"
	"net/url"
	"slices"
	"strings"

	"mehet/internal/dispatch/command"
	"mehet/internal/dispatch/engine"
	"mehet/internal/dispatch/reason"
	"mehet/internal/dispatch/state"
	"mehet/internal/line"
	"mehet/internal/runner"
	"mehet/internal/web/page"
	"mehet/internal/wording"
)

// A form is one verb's subjects and keys as fields. The script puts them together into a command.
type form struct {
	wording.Language
	Verb, Title, Help string
	Fields, More      []field
}

type field struct {
	// Key is empty for a subject.
	Key, Label, Value, Hint string
	// Control is text, select, check, checks or order.
	Control string
	// Wanted marks a field that a rule asks for just now.
	Required, Wanted bool
	Options          []option
}

type option struct {
	Value, Label, Time string
	Chosen             bool
}

// plainKeys are the optional keys that are always in view.
var plainKeys = strings.Fields(
	"to limit track for until name consent kind length departs reason text scheduled by km note",
)

func (c *screen) form(w http.ResponseWriter, r *http.Request) {
	query := r.URL.Query()
	verb := engine.Grammar.Find(query.Get("verb"))
	if verb == nil {
		http.Error(w, c.Say("desk.gone"), http.StatusNotFound)
		return
	}
	f := form{
		Language: c.Language, Verb: verb.Name, Title: c.Say("verb." + verb.Name), Help: c.Say("help." + verb.Name),
	}
	subjects := query["subject"]
	near := line.StretchOf(query.Get("near"))
	for i, param := range verb.Subjects {
		given := subjects[min(i, len(subjects)):min(i+1, len(subjects))]
		if param.Many {
			given = subjects
		}
		f.Fields = append(f.Fields, c.fieldFor(verb, &param, given, near, ""))
	}
	for _, key := range verb.Keys {
		if !c.hasUseFor(verb.Name, key.Name) {
			continue
		}
		entry := c.fieldFor(verb, &key, query[key.Name], near, state.Number(query.Get("subject")))
		entry.Key = key.Name
		if key.Name == "countersign" { // Offered as a hint only: the second signature must be given, not assumed.
			entry.Hint = c.otherDispatcher()
		}
		if verb.Name == "handover" && key.Name == "name" && c.Accounts != nil {
			var err error
			if entry.Options, err = c.reliefs(r); err != nil {
				page.Failed(w, c.Say("archive.unreadable"), err)
				return
			}
			entry.Control = "select"
		}
		if key.Name == command.HeardKey && c.speaksForAnother(r, verb, query) {
			entry.Wanted, entry.Required = true, true
			f.Fields = append(f.Fields, entry)
			continue
		}
		entry.Wanted = key.Name == "countersign" || key.Name == "witness"
		trainsTrack := key.Name == "track" && verb.Name == "train"
		plain := slices.Contains(plainKeys, key.Name) && !trainsTrack
		severalEntries := key.Name == "entry" && len(entry.Options) > 1
		needed := key.Required || severalEntries || c.ruleWants(key.Name)
		if needed || plain || entry.Value != "" {
			f.Fields = append(f.Fields, entry)
		} else {
			f.More = append(f.More, entry)
		}
	}
	templates.Write(w, http.StatusOK, "form", f)
}

// otherDispatcher returns who holds the other desk in the same office, if anyone does.
func (c *screen) otherDispatcher() string {
	for _, other := range c.Line.Desks {
		if other.At == c.Desk.At && other != c.Desk {
			return c.view.State.ShiftAt(other.ID).Holder
		}
	}
	return ""
}

// speaksForAnother reports whether a form, as it opens, would record the word of a desk that is not signed in.
func (c *screen) speaksForAnother(r *http.Request, verb *command.Verb, query url.Values) bool {
	cmd := command.New[string](verb.Name)
	for _, subject := range query["subject"] {
		number, _, _ := strings.Cut(subject, "@")
		cmd.Subjects = append(cmd.Subjects, command.Subject{Value: number})
	}
	for _, key := range verb.Keys {
		cmd = cmd.With(key.Name, query.Get(key.Name))
	}
	answer, err := c.running.Preview(r.Context(), runner.Request{Text: cmd.String(), Desk: c.Desk.ID, By: c.Person})
	if err != nil {
		return false
	}
	asksForName := func(f state.Finding) bool { return f.Reason == reason.NameNeeded }
	return answer.Relayed() != nil || slices.ContainsFunc(answer.Findings, asksForName)
}

// ownName are the verbs whose name= comes from the sign-in, or from heard=, where people sign in.
var ownName = strings.Fields("ask permit deny take-desk takeover")

func (c *screen) hasUseFor(verb, key string) bool {
	switch key {
	case "name":
		return c.Person == nil || !slices.Contains(ownName, verb)
	case command.HeardKey:
		return c.Person != nil
	case "cross", "into":
		return slices.ContainsFunc(c.Line.Sections, func(s *line.Section) bool { return s.Double })
	case "countersign":
		return c.Person == nil && c.ruleWants(key)
	case "desk", command.ProposeKey:
		return false
	}
	return true
}

// ruleWants reports whether the line's rules, or its present state, may ask for an optional key.
func (c *screen) ruleWants(key string) bool {
	switch key {
	case "countersign":
		return len(c.Line.RulesOf(line.CountersignRule)) > 0
	case "witness":
		return c.view.State.Failed(line.Recorder)
	case "crew":
		return len(c.Line.RulesOf(line.ForemanRule)) > 0
	case "speed":
		return len(c.Line.RulesOf(line.NamedSpeedRule)) > 0 || len(c.Line.RulesOf(line.LateRule)) > 0
	case "holder":
		return len(c.view.State.Closures) > 0
	}
	return false
}

var hints = map[command.Type]string{
	command.Time: "6:05", command.Date: "2026-03-18", command.Km: "320+00", command.Phone: "+36-30-000-0000",
}

func (c *screen) fieldFor(
	verb *command.Verb, param *command.Param, given []string, near line.Stretch, train state.Number,
) field {
	f := field{Label: c.labelFor(verb, param), Control: "select", Required: param.Required, Hint: hints[param.Type]}
	if len(given) > 0 {
		f.Value = given[0]
	}
	values := c.vocabulary().Values(param)
	switch open := c.openChoices(verb.Name, param, train); {
	case open != nil:
		values = open
	case param.Name == "entry" && verb.Name != "strike":
		f.Options = c.entryOptions(verb.Name, f.Value)
		return f
	case param.Timed:
		return c.runningOrder(f, given, near)
	case slices.Contains(param.Choices, "yes"):
		f.Control = "check"
		return f
	case param.Many, param.Type == command.Parties:
		f.Control = "checks"
	case param.Type == command.Stretch:
		values = c.stretches()
	case param.Type == command.Object:
		values = c.objects(verb, near)
	case param.Type == command.Place && param.Name != "at":
		isHalt := func(id string) bool { return c.Line.Place(line.PlaceID(id)).Kind == line.Halt }
		values = slices.DeleteFunc(values, isHalt)
	case values == nil && param.Type != command.Train:
		f.Control = "text"
	}
	if f.Control == "select" && f.Value != "" && !slices.Contains(values, f.Value) {
		values = append(values, f.Value)
	}
	onlyChoice := len(values) == 1 && param.Required
	for _, value := range values {
		chosen := slices.Contains(given, value) || onlyChoice
		f.Options = append(f.Options, option{Value: value, Label: c.labelOf(param, value), Chosen: chosen})
	}
	return f
}

// runningOrder offers the trains that could go with those given, or over the stretch that was clicked.
func (c *screen) runningOrder(f field, given []string, near line.Stretch) field {
	f.Control = "order"
	s := c.view.State
	var leader *state.Train
	for _, subject := range given {
		number, clock, _ := strings.Cut(subject, "@")
		if t := s.Train(state.Number(number)); t != nil {
			departs := cmp.Or(clock, c.Clock(max(t.Departs, c.workingTime())))
			f.Options = append(f.Options, option{Value: number, Label: c.trainLabel(t), Time: departs, Chosen: true})
			leader = cmp.Or(leader, t)
		}
	}
	byDeparture := func(a, b *state.Train) int { return cmp.Compare(a.Departs, b.Departs) }
	for _, t := range slices.SortedStableFunc(slices.Values(s.Trains), byDeparture) {
		listed := slices.ContainsFunc(f.Options, func(o option) bool { return o.Value == string(t.Number) })
		if !listed && c.couldJoin(t, leader, near) {
			departs := c.Clock(max(t.Departs, c.workingTime()))
			f.Options = append(f.Options, option{Value: string(t.Number), Label: c.trainLabel(t), Time: departs})
		}
	}
	return f
}

// couldJoin reports whether a train could go with the leader or, without one, over the stretch that was clicked.
func (c *screen) couldJoin(t, leader *state.Train, near line.Stretch) bool {
	s := c.view.State
	route := s.NextRoute(t, t.End())
	switch {
	case route == nil:
		return false
	case leader != nil:
		return route == s.NextRoute(leader, leader.End()) && s.Simultaneous(route) != nil
	case near.From != "":
		return c.Line.Touches(route, near) && near.Side.Overlaps(route.Sections[0].SideFor(t.Direction, false))
	}
	return true
}

func (c *screen) trainLabel(t *state.Train) string { return string(t.Number) + " → " + c.Place(t.To) }
