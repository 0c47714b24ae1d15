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
var plainKeys = strings.Fields("to limit track for until name consent kind length departs reason text scheduled by km note")

func (c *screen) form(w http.ResponseWriter, r *http.Request) {
	query := r.URL.Query()
	verb := engine.Grammar.Find(query.Get("verb"))
	if verb == nil {
		http.Error(w, c.Say("desk.gone"), http.StatusNotFound)
		return
	}
	f := form{Language: c.Language, Verb: verb.Name, Title: c.Say("verb." + verb.Name), Help: c.Say("help." + verb.Name)}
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
		plain := slices.Contains(plainKeys, key.Name) && (key.Name != "track" || verb.Name != "train")
		if key.Required || entry.Value != "" || key.Name == "entry" && len(entry.Options) > 1 || plain || c.ruleWants(key.Name) {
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
	return err == nil && (answer.Relayed() != nil || slices.ContainsFunc(answer.Findings, func(f state.Finding) bool { return f.Reason == reason.NameNeeded }))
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

func (c *screen) ruleWants(key string) bool {
	return key == "countersign" && len(c.Line.RulesOf(line.CountersignRule)) > 0 || key == "witness" && c.view.State.Failed(line.Recorder) ||
		key == "crew" && len(c.Line.RulesOf(line.ForemanRule)) > 0 || key == "speed" && len(c.Line.RulesOf(line.NamedSpeedRule))+len(c.Line.RulesOf(line.LateRule)) > 0 ||
		key == "holder" && len(c.view.State.Closures) > 0
}

var hints = map[command.Type]string{command.Time: "6:05", command.Date: "2026-03-18", command.Km: "320+00", command.Phone: "+36-30-000-0000"}

func (c *screen) fieldFor(verb *command.Verb, param *command.Param, given []string, near line.Stretch, train state.Number) field {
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
		values = slices.DeleteFunc(values, func(id string) bool { return c.Line.Place(line.PlaceID(id)).Kind == line.Halt })
	case values == nil && param.Type != command.Train:
		f.Control = "text"
	}
	if f.Control == "select" && f.Value != "" && !slices.Contains(values, f.Value) {
		values = append(values, f.Value)
	}
	for _, value := range values {
		f.Options = append(f.Options, option{Value: value, Label: c.labelOf(param, value), Chosen: slices.Contains(given, value) || len(values) == 1 && param.Required})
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
			f.Options = append(f.Options, option{Value: number, Label: c.bound(t), Time: cmp.Or(clock, c.Clock(max(t.Departs, c.working()))), Chosen: true})
			leader = cmp.Or(leader, t)
		}
	}
	trains := slices.SortedStableFunc(slices.Values(s.Trains), func(a, b *state.Train) int { return cmp.Compare(a.Departs, b.Departs) })
	for _, t := range trains {
		route := s.NextRoute(t, t.End())
		switch {
		case route == nil, slices.ContainsFunc(f.Options, func(o option) bool { return o.Value == string(t.Number) }):
		case leader != nil && (route != s.NextRoute(leader, leader.End()) || s.Simultaneous(route) == nil):
		case leader == nil && near.From != "" && (!c.Line.Touches(route, near) || !near.Side.Overlaps(route.Sections[0].SideFor(t.Direction, false))):
		default:
			f.Options = append(f.Options, option{Value: string(t.Number), Label: c.bound(t), Time: c.Clock(max(t.Departs, c.working()))})
		}
	}
	return f
}

func (c *screen) bound(t *state.Train) string { return string(t.Number) + " → " + c.Place(t.To) }
