package diagram

import (
	"fmt"
	"strings"

	"mehet/internal/dispatch/command"
	"mehet/internal/dispatch/state"
	"mehet/internal/wording"
)

// A Picture is the drawing as groups of shapes, the lowest layer first.
type Picture struct {
	Top, Width, Height float64
	Groups             []*Group
}

// A Group is shapes that belong together. With a topic, it can be clicked.
type Group struct {
	Topic       command.Topic
	ID          string
	Class       string
	Description string
	Paths       []Path
	Labels      []Label
}

// A Path is an SVG path and its class.
type Path struct{ Class, D string }

// A Label is text centred on a point.
type Label struct {
	Class, Text string
	X, Y        float64
}

type painter struct {
	*layout
	wording.Reader
	state       *state.State
	now         state.Instant
	groups      []*Group
	top, bottom float64
	// below is the next free level under each place or section, for badges and waiting trains.
	below map[string]float64
}

// Draw returns the picture of a line at one moment.
func Draw(state *state.State, now state.Instant, language wording.Language) Picture {
	p := &painter{
		layout: layOut(state.Line),
		Reader: wording.Reader{Language: language, Line: state.Line},
		state:  state,
		now:    now,
		below:  map[string]float64{},
	}
	for _, section := range state.Line.Sections {
		p.section(section)
	}
	for _, place := range state.Line.Places {
		p.station(place)
	}
	p.closures()
	p.holds()
	p.trains()
	p.badges()
	// Room for three rows of badges keeps the picture still as they come and go.
	p.bottom = max(p.bottom, 3*badgePitch+2*trackPitch)
	return Picture{
		Top: p.top - 8, Width: max(Width, p.width()+2*margin), Height: p.bottom - p.top + 16, Groups: p.groups,
	}
}

func (p *painter) group(topic command.Topic, id, class, description string) *Group {
	g := &Group{Topic: topic, ID: id, Class: class, Description: description}
	p.groups = append(p.groups, g)
	return g
}

func (p *painter) reach(top, bottom float64) {
	p.top, p.bottom = min(p.top, top), max(p.bottom, bottom)
}

func (p *painter) path(g *Group, class string, points ...point) {
	var d strings.Builder
	for i, at := range points {
		verb := 'L'
		if i == 0 {
			verb = 'M'
		}
		fmt.Fprintf(&d, "%c%.1f %.1f", verb, at.x, at.y)
		p.reach(at.y, at.y)
	}
	g.Paths = append(g.Paths, Path{Class: class, D: d.String()})
}

func (p *painter) shape(g *Group, class string, points ...point) {
	p.path(g, class, points...)
	g.Paths[len(g.Paths)-1].D += "Z"
}

func (p *painter) box(g *Group, class string, centre point, width, height float64) {
	left, right := centre.x-width/2, centre.x+width/2
	top, bottom := centre.y-height/2, centre.y+height/2
	p.shape(g, class, point{left, top}, point{right, top}, point{right, bottom}, point{left, bottom})
}

// label keeps its text within the picture, going by an average letter's width.
func (p *painter) label(g *Group, class, text string, at point, letter float64) {
	half := float64(len([]rune(text))) * letter / 2
	at.x = max(half+2, min(at.x, max(Width, p.width()+2*margin)-half-2))
	p.reach(at.y-9, at.y+9)
	g.Labels = append(g.Labels, Label{Class: class, Text: text, X: float64(int(at.x)), Y: float64(int(at.y))})
}
