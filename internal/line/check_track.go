package line

import (
	"cmp"
	"fmt"
	"slices"

	"mehet/internal/base/spelling"
)

func (c checker) checkPlaces() {
	c.all = slices.Clone(c.Places)
	for _, place := range c.Places {
		if place.Kind = cmp.Or(place.Kind, Station); place.Kind == Halt {
			c.add(&place.Kind, "a halt does not bound sections", "move it under the halts of its section")
		}
	}
	for _, section := range c.Sections {
		for _, halt := range section.Halts {
			if cmp.Or(halt.Kind, Halt) != Halt || halt.Meets {
				c.add(&halt.ID, halt.Name+" is listed as a halt", "move it under places, and split the section there")
			}
			halt.Kind = Halt
			c.all = append(c.all, halt)
		}
	}
	if len(c.all) > MaxPlaces {
		problem := fmt.Sprintf("the line has %d places and halts; the limit is %d", len(c.all), MaxPlaces)
		c.add(&c.Places, problem, "split the line in two")
		c.all, c.Places, c.Sections = nil, nil, nil
	}
	checkIDs(c, "place", placeID, each(c.all, func(p *Place) *PlaceID { return &p.ID }))
	c.places = map[PlaceID]*Place{}
	for _, place := range c.all {
		c.checkSpellings(place)
		if c.places[place.ID] == nil {
			c.places[place.ID] = place
		}
		c.checkTracks(place)
	}
}

func (c checker) checkSignals() {
	for _, place := range c.all {
		for _, signal := range place.Signals {
			if signal.Via != "" {
				oneOf(c.findings, &signal.Via, "place", c.PlaceIDs())
			}
			if signal.Track != "" {
				oneOf(c.findings, &signal.Track, "track", place.TrackIDs())
			}
		}
	}
}

func (c checker) checkSpellings(place *Place) {
	names := each(append([]string{string(place.ID), place.Name}, place.Aliases...), spelling.Fold)
	for _, name := range names {
		if other := c.FindPlace(name); other != nil && other.ID != place.ID && name != "" {
			c.add(&place.Name, fmt.Sprintf("%q also means %s", name, other.ID), "give each place its own names")
		}
	}
	place.spellings = names
}

func (c checker) checkTracks(place *Place) {
	springs := map[Direction]int{}
	unread := false
	for _, track := range place.Tracks {
		track.Use = cmp.Or(track.Use, MainTrack)
		unread = unread || c.unread[&track.Spring]
		if track.Spring != "" && track.Use != MainTrack {
			c.add(&track.Spring, "spring points lead to a track that is not a main track", "remove use, or spring")
		}
		springs[track.Spring]++
	}
	hasSprings := len(place.Tracks) > springs[""]
	oneEachWay := springs[Rising] == 1 && springs[Falling] == 1
	if hasSprings && !unread && !oneEachWay {
		problem := place.Name + " needs one spring track for each direction"
		c.add(&place.Tracks, problem, "mark one spring: rising and one spring: falling")
	}
}

// checkSections joins up the sections that are sound, so that rules can be
// checked against them whatever else is wrong.
func (c checker) checkSections() {
	if len(c.Sections) == 0 {
		c.add(&c.Sections, "the line has no section", "add one between two places")
	}
	bounding := each(c.Places, func(p *Place) PlaceID { return p.ID })
	parts := partition{}
	whole := true
	for _, section := range c.Sections {
		fromKnown := oneOf(c.findings, &section.From, "place", bounding)
		if !oneOf(c.findings, &section.To, "place", bounding) || !fromKnown {
			whole = false
			continue
		}
		if !parts.join(section.From, section.To) {
			problem := fmt.Sprintf("%s and %s are joined already", section.From, section.To)
			c.add(&section.To, problem, "a line may branch, but not loop; for two tracks write double: true")
			continue
		}
		c.connect(section)
	}
	for _, place := range c.Places {
		switch {
		case !whole:
		case parts.root(place.ID) != parts.root(c.Places[0].ID):
			problem := fmt.Sprintf("no track joins %s to %s", place.ID, c.Places[0].ID)
			c.add(&place.ID, problem, "add the section that is missing")
			// One gap is one mistake, however many places lie beyond it.
			parts.join(c.Places[0].ID, place.ID)
		case !place.EndsLegs() && len(place.Sections) < 2:
			problem := fmt.Sprintf("the line ends at the %s %s", place.Kind, place.ID)
			c.add(&place.Kind, problem, "make it a station or a siding")
		}
	}
}

func (c checker) connect(section *Section) {
	from, to := c.places[section.From], c.places[section.To]
	from.Sections = append(from.Sections, section)
	to.Sections = append(to.Sections, section)
	for _, halt := range section.Halts {
		halt.Within = section
	}
	if section.Minutes == 0 {
		c.add(&section.Minutes, "a running time of no minutes", "write at least 1")
	}
	section.Start, section.End = from.Km, to.Km
	if section.Restart {
		section.Start = 0
	}
	if c.unread[&from.Km] || c.unread[&to.Km] {
		return
	}
	if section.Start >= section.End {
		problem := fmt.Sprintf("%s (%s) does not lie beyond %s (%s)", to.ID, section.End, from.ID, section.Start)
		c.add(&section.To, problem, "correct the km, swap from and to, or add restart-km: true on a branch")
		return
	}
	c.checkPositions(section)
}

func (c checker) checkPositions(section *Section) {
	within := func(km *Km, from Km) {
		if *km < from || *km > section.End {
			problem := fmt.Sprintf("%s is not between %s and %s", km, from, section.End)
			c.add(km, problem, "correct it, or move it to its own section or its place in the order")
		}
	}
	previous := section.Start
	for _, halt := range section.Halts {
		within(&halt.Km, previous)
		previous = min(max(previous, halt.Km), section.End)
	}
	for _, signal := range section.Signals {
		within(&signal.Km, section.Start)
	}
	for _, crossing := range section.Crossings {
		within(&crossing.Km, section.Start)
	}
	for _, gradient := range section.Gradients {
		if gradient.From >= gradient.To && !c.unread[&gradient.From] {
			c.add(&gradient.To, "the gradient ends before it begins", "swap from and to")
		}
	}
}

// A partition knows which places are joined by track.
type partition map[PlaceID]PlaceID

func (p partition) root(id PlaceID) PlaceID {
	for {
		parent, ok := p[id]
		if !ok {
			return id
		}
		id = parent
	}
}

// join reports false if the two places were joined already.
func (p partition) join(a, b PlaceID) bool {
	a, b = p.root(a), p.root(b)
	if a != b {
		p[b] = a
	}
	return a != b
}
