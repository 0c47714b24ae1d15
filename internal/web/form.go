package web

import (
	"cmp"
	"net/http"
	"slices"
	"strings"

	"mehet/internal/command"
	"mehet/internal/engine"
	"mehet/internal/line"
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
	verb := command.FindVerb(query.Get("verb"))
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
		f.Fields = append(f.Fields, c.fieldFor(verb, &param, given, near))
	}
	for _, key := range verb.Keys {
		if !c.hasUseFor(key.Name) {
			continue
		}
		entry := c.fieldFor(verb, &key, query[key.Name], near)
		entry.Key = key.Name
		if key.Name == "countersign" { // Offered as a hint only: the second signature must be given, not assumed.
			entry.Hint = c.otherDispatcher()
		}
		entry.Wanted = key.Name == "countersign" || key.Name == "witness"
		plain := slices.Contains(plainKeys, key.Name) && (key.Name != "track" || verb.Name != "train")
		if key.Required || entry.Value != "" || plain || c.ruleWants(key.Name) {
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

func (c *screen) hasUseFor(key string) bool {
	switch key {
	case "cross", "into":
		return slices.ContainsFunc(c.Line.Sections, func(s *line.Section) bool { return s.Double })
	case "countersign":
		return c.ruleWants(key)
	case "desk":
		return false
	}
	return true
}

func (c *screen) ruleWants(key string) bool {
	return key == "countersign" && len(c.Line.RulesOf(line.CountersignRule)) > 0 || key == "witness" && c.view.State.Failed(line.Recorder) ||
		key == "crew" && len(c.Line.RulesOf(line.ForemanRule)) > 0 || key == "speed" && len(c.Line.RulesOf(line.LateRule)) > 0
}

var hints = map[command.Type]string{command.Time: "6:05", command.Date: "2026-03-18", command.Km: "320+00", command.Phone: "+36-30-000-0000"}

func (c *screen) fieldFor(verb *command.Verb, param *command.Param, given []string, near line.Stretch) field {
	f := field{Label: c.Say("key." + param.Name), Control: "select", Required: param.Required, Hint: hints[param.Type]}
	if special := "key." + verb.Name + "." + param.Name; wording.Has(special) {
		f.Label = c.Say(special)
	}
	if len(given) > 0 {
		f.Value = given[0]
	}
	values := c.vocabulary().Values(param)
	switch {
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
	state := c.view.State
	var leader *engine.Train
	for _, subject := range given {
		number, clock, _ := strings.Cut(subject, "@")
		if t := state.Train(engine.Number(number)); t != nil {
			f.Options = append(f.Options, option{Value: number, Label: c.bound(t), Time: cmp.Or(clock, c.Clock(max(t.Departs, c.working()))), Chosen: true})
			leader = cmp.Or(leader, t)
		}
	}
	trains := slices.SortedStableFunc(slices.Values(state.Trains), func(a, b *engine.Train) int { return cmp.Compare(a.Departs, b.Departs) })
	for _, t := range trains {
		route := state.NextRoute(t, t.End())
		switch {
		case route == nil, slices.ContainsFunc(f.Options, func(o option) bool { return o.Value == string(t.Number) }):
		case leader != nil && (route != state.NextRoute(leader, leader.End()) || state.Simultaneous(route) == nil):
		case leader == nil && near.From != "" && (!c.Line.Touches(route, near) || !near.Side.Overlaps(route.Sections[0].SideFor(t.Direction, false))):
		default:
			f.Options = append(f.Options, option{Value: string(t.Number), Label: c.bound(t), Time: c.Clock(max(t.Departs, c.working()))})
		}
	}
	return f
}

func (c *screen) bound(t *engine.Train) string { return string(t.Number) + " → " + c.Place(t.To) }

// stretches lists every section, every way between two stations, and every station.
func (c *screen) stretches() []string {
	names := c.Line.StretchNames()
	for _, from := range c.Line.Places {
		for _, to := range c.Line.Places {
			route := c.Line.Route(from.ID, to.ID)
			if route == nil || route.Direction != line.Rising || len(route.Sections) < 2 || !from.EndsLegs() || !to.EndsLegs() {
				continue
			}
			if names = append(names, route.Stretch().String()); route.Double() {
				names = append(names, route.Stretch().String()+"/"+string(line.Right), route.Stretch().String()+"/"+string(line.Left))
			}
		}
	}
	return names
}

// objects lists what the verb can be about, at the place or on the stretch that was clicked.
func (c *screen) objects(verb *command.Verb, near line.Stretch) []string {
	var names []string
	if verb.Name == "repair" {
		for _, fault := range c.view.State.Faults {
			names = append(names, string(fault.Object))
		}
		return names
	}
	for _, located := range c.Line.Objects() {
		prefix, _, _ := located.Object.Along()
		atPlace := located.Place != nil && (located.Place.ID == near.From && near.To == near.From || c.Line.Covers(near, located.Place.Within))
		switch {
		case near.From != "" && !atPlace && !c.Line.Covers(near, located.Section):
		case verb.Name == "clamp" && (located.Place == nil || located.Object != line.PointsAt(located.Place.ID)):
		case verb.Name == "inspect" && located.Track == nil && prefix != line.Occupied:
		default:
			names = append(names, string(located.Object))
		}
	}
	return names
}

func (c *screen) labelOf(param *command.Param, value string) string {
	switch param.Type {
	case command.Place:
		return c.Place(line.PlaceID(value))
	case command.Stretch:
		return c.Stretch(line.StretchOf(value))
	case command.Object:
		return c.Object(line.Object(value))
	case command.Item:
		return c.Item(line.ItemID(value))
	case command.Parties:
		return c.Of(c.Line.PartyName(value))
	}
	if param.Type == command.Choice && wording.Has("choice."+value) {
		return c.Say("choice." + value)
	}
	return value
}
