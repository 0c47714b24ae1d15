package diagram

import (
	"cmp"
	"slices"
	"strconv"

	"mehet/internal/dispatch/command"
	"mehet/internal/dispatch/state"
	"mehet/internal/line"
)

const (
	badgePitch = 22.0
	// mostWaiting is how many trains are drawn at a staffed station; the rest are counted.
	mostWaiting = 3
	// soon is how long before its departure a train is drawn.
	soon = 20 * state.Minute
)

// Held track differs by pattern as well as colour: authority is solid,
// permission dashed, and anything in doubt dotted.
func holdClass(claim state.Claim) string {
	switch leg := claim.Leg; {
	case claim.Doubt:
		return "hold doubt"
	case leg == nil:
		return "hold standing"
	case leg.Strayed, leg.Void, leg.Left != 0 && leg.Authority == state.None:
		return "hold doubt"
	case leg.Valid():
		return "hold authority"
	default:
		return "hold permission"
	}
}

func (p *painter) holds() {
	g := p.group("", "", "holds", "")
	var previous *state.Leg
	var reached point
	for _, claim := range p.state.Claims() {
		run := p.run(claim.Section, claim.Side)
		if claim.Train.Direction == line.Falling {
			slices.Reverse(run)
		}
		if claim.Leg != nil && claim.Leg == previous { // Through the place between two of its sections.
			run = slices.Insert(run, 0, reached)
		}
		previous, reached = claim.Leg, run[len(run)-1]
		endsHere := func(leg *state.Leg) bool { return leg.To == claim.Section.To || leg.To == claim.Section.From }
		last := claim.Leg != nil && endsHere(claim.Leg)
		if last && !claim.Leg.Enters() {
			run = shortOfThePoints(run, forward(claim.Train))
		}
		if last && claim.Leg.Enters() {
			way := p.trackWay(p.Line.Place(claim.Leg.To), claim.Leg.Track, claim.Train.Direction, claim.Side)
			run = append(run, way...)
		}
		p.path(g, holdClass(claim), run...)
		if last && !claim.Leg.Rescuing {
			p.limit(g, claim, run[len(run)-1])
		}
	}
}

// shortOfThePoints ends a run at the entry signal, which on a branch stands before the curve.
func shortOfThePoints(run []point, ahead float64) []point {
	if last := len(run) - 1; run[last].y != run[last-1].y {
		run = run[:last]
	}
	run[len(run)-1].x -= 12 * ahead
	return run
}

func forward(t *state.Train) float64 {
	if t.Direction == line.Rising {
		return 1
	}
	return -1
}

// limit ends held track with a bar at the signal, or an arrow into the station.
func (p *painter) limit(g *Group, claim state.Claim, at point) {
	class, ahead := holdClass(claim)+" limit", forward(claim.Train)
	if claim.Leg.Enters() {
		p.shape(g, class, point{at.x, at.y - 8}, point{at.x + ahead*12, at.y}, point{at.x, at.y + 8})
	} else {
		p.box(g, class, at, 4, 22)
	}
}

func (p *painter) trains() {
	waiting := map[line.PlaceID][]*state.Train{}
	running := map[line.Stretch][]*state.Train{}
	for _, t := range p.state.Trains {
		place := p.Line.Place(t.At)
		_, onTrack := p.spots[t.At].tracks[t.Berth.Track]
		switch {
		case t.Status != state.Standing:
			stretch := p.stretchOf(t)
			running[stretch] = append(running[stretch], t)
		case onTrack && len(drawnTracks(place)) > 1 && p.firstOnTrack(t):
			p.chip(t, point{p.spots[t.At].centre() - 6, p.spots[t.At].tracks[t.Berth.Track]})
		case p.state.Live(t) || p.waitsToGo(t):
			waiting[t.At] = append(waiting[t.At], t)
		}
	}
	for _, place := range p.Line.Places {
		p.waitingAt(place, waiting[place.ID])
	}
	for _, section := range p.Line.Sections {
		for _, side := range sides(section) {
			p.runningOn(section, side, running[line.Stretch{From: section.From, To: section.To, Side: side}])
		}
	}
}

// waitsToGo reports whether a standing train is part of the way through its run, or will start it soon.
func (p *painter) waitsToGo(t *state.Train) bool {
	begun, leavesSoon := t.At != t.Origin, t.Departs < p.now+soon
	if t.Finished() {
		return false
	}
	return begun || leavesSoon
}

func (p *painter) firstOnTrack(t *state.Train) bool {
	tracks := p.spots[t.At].tracks
	i := slices.IndexFunc(p.state.Trains, func(other *state.Train) bool {
		level, drawn := tracks[other.Berth.Track]
		return other.StandsAt(t.At) && drawn && level == tracks[t.Berth.Track]
	})
	return p.state.Trains[i] == t
}

// stretchOf returns the section in which a train was last known to be.
func (p *painter) stretchOf(t *state.Train) line.Stretch {
	leg := t.Current()
	way := p.state.Ahead(t, leg.Hop)
	section := way.Sections[0]
	if seen := p.Line.Route(way.From.ID, t.Seen); seen != nil && way.Has(t.Seen) {
		section = seen.Sections[len(seen.Sections)-1]
	} else if km, err := line.ParseKm(t.Km); err == nil {
		hasKm := func(s *line.Section) bool { return s.Start <= km && km <= s.End }
		if i := slices.IndexFunc(way.Sections, hasKm); i >= 0 {
			section = way.Sections[i]
		}
	}
	return line.Stretch{From: section.From, To: section.To, Side: p.state.SideOn(leg.Hop, section, t.Direction)}
}

// runningOn spreads trains evenly over their section, in running order. Their exact positions are not known.
func (p *painter) runningOn(section *line.Section, side line.Side, trains []*state.Train) {
	position := func(t *state.Train) float64 { return -forward(t) * float64(t.Current().Rank) }
	slices.SortFunc(trains, func(a, b *state.Train) int { return cmp.Compare(position(a), position(b)) })
	start, end := p.along(section, side, 0), p.along(section, side, 1)
	room := max(1, int((end.x-start.x-12)/(chipWidth+2)))
	for i, t := range trains {
		at := p.along(section, side, (float64(i%room)+0.5)/float64(min(len(trains), room)))
		seenAtEnd := t.Seen == section.From || t.Seen == section.To
		if len(trains) == 1 && t.Status == state.AtSignal && seenAtEnd {
			at.x = (start.x+end.x)/2 + forward(t)*max(0, (end.x-start.x-chipWidth)/2-18)
		}
		// More trains than fit on the track are stacked beside it.
		offset := float64(i/room) * badgePitch
		if side == line.Left {
			offset = -offset
		}
		at.y += offset
		p.chip(t, at)
	}
}

func (p *painter) waitingAt(place *line.Place, trains []*state.Train) {
	// Those with track come first, then those about to leave.
	slices.SortStableFunc(trains, func(a, b *state.Train) int {
		return cmp.Or(
			cmp.Compare(len(b.Legs), len(a.Legs)),
			cmp.Compare(len(b.Phone), len(a.Phone)),
			cmp.Compare(a.Departs, b.Departs),
		)
	})
	s := p.spots[place.ID]
	for i, t := range trains {
		switch {
		case i == 0 && len(drawnTracks(place)) < 2:
			p.chip(t, point{s.centre(), s.y})
		case i == mostWaiting && len(trains) > mostWaiting+1:
			g := p.group(command.AboutPlace, string(place.ID), "more", place.Name)
			p.label(g, "small", "+"+strconv.Itoa(len(trains)-i), p.under(place.ID), 6)
			return
		default:
			p.chip(t, p.under(place.ID))
		}
	}
}

// under returns the next free point below a place.
func (p *painter) under(place line.PlaceID) point {
	s := p.spots[place]
	p.below[string(place)] += badgePitch
	return point{s.centre(), s.bottom + 4 + p.below[string(place)]}
}

// chip draws a train as a label that points its way.
func (p *painter) chip(t *state.Train, at point) {
	class, text := "train "+string(t.Status), string(t.Number)
	if t.Stopped() && t.Status == state.Running {
		class, text = "train stopped", "■ "+text
	}
	switch leg := t.Current(); {
	case t.Status == state.Disabled:
		text = "✖ " + text
	case leg != nil && leg.Strayed:
		class, text = class+" strayed", "! "+text
	case p.state.LookAlike(t) != nil && p.state.Live(t):
		class, text = class+" look-alike", "≈"+text
	}
	g := p.group(command.AboutTrain, string(t.Number), class, p.Whereabouts(p.state, t))
	x, y, ahead := chipWidth/2, chipHeight/2, forward(t)
	tip := 9.0
	if t.Finished() {
		tip = 0
	}
	back, shoulder, nose := at.x-ahead*x, at.x+ahead*(x-tip), at.x+ahead*x
	top, bottom := at.y-y, at.y+y
	p.shape(g, "chip",
		point{back, top}, point{shoulder, top}, point{nose, at.y}, point{shoulder, bottom}, point{back, bottom})
	p.label(g, "number", text, point{at.x - ahead*tip/3, at.y}, 0)
}
