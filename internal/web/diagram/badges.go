package diagram

import (
	"slices"

	"mehet/internal/dispatch/command"
	"mehet/internal/dispatch/rules"
	"mehet/internal/dispatch/state"
	"mehet/internal/line"
)

// meetsShown is how many of a place's coming meets are written under it.
const meetsShown = 1

// closures hatches the track that is closed or shunted into.
func (p *painter) closures() {
	g := p.group("", "", "closures", "")
	hatch := func(class string, stretch line.Stretch) {
		for _, section := range p.Line.SectionsOf(stretch) {
			for _, side := range sides(section) {
				if side.Overlaps(stretch.Side) {
					p.path(g, "closure "+class, p.run(section, side)...)
				}
			}
		}
	}
	for _, closure := range p.state.Closures {
		hatch(string(closure.Kind), closure.Stretch)
	}
	for _, release := range p.state.Releases {
		hatch(string(state.Possession), release.Beyond)
	}
}

// badges writes in words, under its place or section, everything that is out of the ordinary.
func (p *painter) badges() {
	for _, item := range rules.OpenItems(p.state) {
		stretch := item.Stretch
		if item.Kind == "fault" {
			stretch = p.whereIs(item.Object)
		} else if stretch.From == "" {
			stretch = line.Stretch{From: item.Place, To: item.Place}
		}
		if item.Kind != "train" && stretch.From != "" {
			p.badge(stretch, "warning", p.About("badge."+item.Kind, item.Detail), p.OpenItem(item))
		}
	}
	for _, staffing := range p.state.Staffing {
		key := "badge.staffed"
		if staffing.Local {
			key = "badge.local"
		}
		text := p.Say(key, "person", staffing.Person)
		p.badge(line.Stretch{From: staffing.Place, To: staffing.Place}, "plan", text, text)
	}
	shown := map[line.PlaceID]int{}
	for _, meet := range p.state.Meets {
		pair := []*state.Train{p.state.Train(meet.First), p.state.Train(meet.Second)}
		pending := slices.ContainsFunc(pair, func(t *state.Train) bool { return !p.state.Reached(t, meet.At) })
		near := slices.ContainsFunc(pair, func(t *state.Train) bool {
			underWay := p.state.Live(t) && t.Departs != 0
			return t.StandsAt(meet.At) || t.LegTo(meet.At) != nil || underWay
		})
		coming := meet.At != "" && pending && near
		if coming && shown[meet.At] < meetsShown {
			shown[meet.At]++
			text := p.About(meet.MessageKey("badge.meet"), state.Detail{Train: meet.First, Other: meet.Second})
			p.badge(line.Stretch{From: meet.At, To: meet.At}, "plan", text, text)
		}
	}
}

func (p *painter) whereIs(object line.Object) line.Stretch {
	located := p.Line.Locate(object)
	_, stretch, _ := object.Along()
	switch {
	case located.Place != nil:
		return line.Stretch{From: located.Place.ID, To: located.Place.ID}
	case located.Section != nil:
		return located.Section.Stretch()
	}
	return stretch
}

func (p *painter) badge(stretch line.Stretch, class, text, description string) {
	topic, at := command.AboutStretch, point{}
	if sections := p.Line.SectionsOf(stretch); len(sections) > 0 {
		section := sections[len(sections)/2]
		key := section.Stretch().String()
		p.below[key] += badgePitch
		at = p.along(section, sides(section)[len(sides(section))-1], 0.5)
		at.y += 28 + p.below[key]
	} else {
		topic, at = command.AboutPlace, p.under(stretch.From)
	}
	const letter = 6.7
	g := p.group(topic, stretch.String(), "badge "+class, description)
	p.label(g, "text", text, at, letter+0.6)
	p.box(g, "plate", point{g.Labels[0].X, at.y}, float64(len([]rune(text)))*letter+12, badgePitch-4)
}
