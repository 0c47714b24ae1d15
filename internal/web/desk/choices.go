package desk

import (
	"slices"
	"strconv"
	"strings"

	"mehet/internal/base/slice"
	"mehet/internal/dispatch/command"
	"mehet/internal/dispatch/engine"
	"mehet/internal/dispatch/state"
	"mehet/internal/line"
	"mehet/internal/wording"
)

// stretches lists every section, every way between two stations, and every station.
func (c *screen) stretches() []string {
	names := c.Line.StretchNames()
	for _, from := range c.Line.Places {
		for _, to := range c.Line.Places {
			route := c.Line.Route(from.ID, to.ID)
			if route == nil || route.Direction != line.Rising {
				continue
			}
			betweenStations := from.EndsLegs() && to.EndsLegs()
			if len(route.Sections) < 2 || !betweenStations {
				continue
			}
			name := route.Stretch().String()
			names = append(names, name)
			if route.Double() {
				names = append(names, name+"/"+string(line.Right), name+"/"+string(line.Left))
			}
		}
	}
	return names
}

// objects lists what the verb can be about, at the place or on the stretch that was clicked.
func (c *screen) objects(verb *command.Verb, near line.Stretch) []string {
	var names []string
	for _, located := range c.Line.Objects() {
		prefix, _, _ := located.Object.Along()
		place := located.Place
		atClickedPlace := place != nil && place.ID == near.From && near.To == near.From
		withinStretch := place != nil && c.Line.Covers(near, place.Within)
		isNear := near.From == "" || atClickedPlace || withinStretch || c.Line.Covers(near, located.Section)
		isPoints := place != nil && located.Object == line.PointsAt(place.ID)
		isTrack := located.Track != nil || prefix == line.Occupied
		switch {
		case !isNear:
		case verb.Name == "clamp" && !isPoints:
		case verb.Name == "inspect" && !isTrack:
		default:
			names = append(names, string(located.Object))
		}
	}
	return names
}

var closuresEndedBy = map[string]state.ClosureKind{
	"reopen": state.Possession, "end-works": state.Works, "energise": state.Isolation,
}

// openChoices returns the values of a field that is about something open, such as a fault to repair.
// It returns nil for any other field, and while nothing of the kind is open.
func (c *screen) openChoices(verb string, param *command.Param, train state.Number) (values []string) {
	s := c.view.State
	add := func(value string) {
		if !slices.Contains(values, value) {
			values = append(values, value)
		}
	}
	switch {
	case param.Type == command.Object && verb == "repair":
		for _, fault := range s.Faults {
			add(string(fault.Object))
		}
	case param.Type == command.Object && verb == "clamp":
		for _, set := range slice.Without(s.Loose, s.IsClamped) {
			add(string(line.PointsAt(set.Place)))
		}
	case param.Type == command.Object && verb == "unclamp":
		for _, clamp := range s.Clamps {
			add(string(line.PointsAt(clamp.Place)))
		}
	case param.Type == command.Stretch:
		endedByVerb := func(c state.Closure) bool { return c.Kind == closuresEndedBy[verb] }
		for _, closure := range slice.Keep(s.Closures, endedByVerb) {
			add(closure.Stretch.String())
		}
	case param.Name == "to" && verb == "recover":
		if t := s.Train(train); t != nil && t.Current() != nil {
			leg := t.Current()
			values = []string{string(leg.To), string(leg.From)}
		}
	}
	return values
}

// entryOptions names the works, or the clamps, that an entry= key chooses between.
func (c *screen) entryOptions(verb, given string) (options []option) {
	add := func(entry int64, item state.OpenItem) {
		value := strconv.FormatInt(entry, 10)
		options = append(options, option{Value: value, Label: c.OpenItem(item), Chosen: value == given})
	}
	for _, closure := range c.view.State.Closures {
		if closure.Kind == closuresEndedBy[verb] {
			add(closure.Entry, closure.OpenItem())
		}
	}
	for _, clamp := range c.view.State.Clamps {
		if verb == "unclamp" {
			add(clamp.Entry, clamp.OpenItem())
		}
	}
	return options
}

func (c *screen) labelFor(verb *command.Verb, param *command.Param) string {
	if special := "key." + verb.Name + "." + param.Name; wording.Has(special) {
		return c.Say(special)
	}
	return c.Say("key." + param.Name)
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

// describe words a command with the labels of its form.
func (c *screen) describe(cmd command.Command) string {
	verb, parts := engine.Grammar.Find(cmd.Verb), []string{}
	for i, subject := range cmd.Subjects {
		parts = append(parts, c.labelOf(&verb.Subjects[min(i, len(verb.Subjects)-1)], subject.Value))
	}
	for _, pair := range cmd.Pairs {
		key := verb.Key(pair.Key)
		parts = append(parts, strings.ToLower(c.labelFor(verb, key))+": "+c.labelOf(key, pair.Value))
	}
	return c.Say("verb."+cmd.Verb) + ": " + strings.Join(parts, ", ")
}
