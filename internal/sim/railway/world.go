// Package railway is the physical railway: where trains really are, how far their
// crews have been told they may go, and where people are at work. It overhears
// what the desk says, and never looks at the engine's state.
package railway

import (
	"slices"

	"mehet/internal/base/slice"
	"mehet/internal/dispatch/state"
	"mehet/internal/line"
)

// A Phase says which part of the railway a spot is.
type Phase uint8

// The phases. A place that is no station has only Entering: its points.
const (
	OnSection Phase = iota
	Entering
	Standing
	Leaving
)

// A Spot is one place where a train can be.
type Spot struct {
	Phase Phase
	// Place is where it is, or on a section the place ahead.
	Place *line.Place
	Track string
	// Section is the track that the train is on, or that it came in or is going out by.
	Section *line.Section
	Side    line.Side
}

// A Train is a real one. Its slices are replaced, never written to.
type Train struct {
	Number    state.Number
	Direction line.Direction
	To        line.PlaceID
	Length    float64
	Electric  bool
	// Way is where it is, followed by each spot that its crew believes it may go to.
	Way []Spot
	// Mark orders the trains on one section or station track: the higher one is nearer the higher kilometres.
	Mark int
	// Called is the id of an order to stop that has not reached the crew yet.
	// Still is set from when the crew hears that order until it is told to go.
	Called int
	Still  bool
	// Recalled is the station that a new authority stops short of.
	// Until that is read back, the crew may not have heard.
	Recalled line.PlaceID
	// OnSignals is the station from which only a cleared signal lets it go, if there is one.
	OnSignals line.PlaceID
	// With is the train that it has been sent to fetch, or is fetched by. The two may be on one track.
	With state.Number
	// Awaits is set for a disabled train from when an engine is sent until the two are told where to go.
	Awaits bool
	// Coupling is shared by trains from when they are told to go together until each is sent on by itself.
	Coupling int
	// Warned is set if the crew knows that its station track is occupied,
	// and OnSight if it knows that of the open line.
	Warned, OnSight bool
	// Holder has let it into a possession, on its way from LetInAt.
	Holder  string
	LetInAt line.PlaceID
	// Told holds the slow spots and the failed equipment that the crew knows of.
	Told []Warning
}

// reach returns the spots that the train may yet be on.
func (t *Train) reach() []Spot {
	if t.Still {
		return t.Way[:1]
	}
	return t.Way
}

// faces reports whether another train on the same section or station track is in front of it.
func (t *Train) faces(other *Train) bool {
	if t.Direction == line.Rising {
		return other.Mark > t.Mark
	}
	return other.Mark < t.Mark
}

// At returns where the train is.
func (t *Train) At() Spot { return t.Way[0] }

// A World is the railway at one moment. Copying it is cheap, and no method disturbs a copy.
type World struct {
	Line     *line.Line
	Trains   []Train
	Works    []Work
	Vehicles []Vehicles
	Faults   []line.Object
	// Points are the sets that may lie any way, and Fouled the tracks that show something on them.
	Points []Points
	Fouled []line.Object
	// Held is set during an emergency.
	Held bool

	moves int
}

// Train returns the train with this number, or nil.
func (w *World) Train(number state.Number) *Train {
	for i := range w.Trains {
		if w.Trains[i].Number == number {
			return &w.Trains[i]
		}
	}
	return nil
}

func (w *World) change(number state.Number, edit func(*Train)) {
	if w.Train(number) != nil {
		w.Trains = slices.Clone(w.Trains)
		edit(w.Train(number))
	}
}

// Remove takes a train off the railway.
func (w *World) Remove(number state.Number) {
	w.Trains = slice.Without(w.Trains, func(t Train) bool { return t.Number == number })
}

// Move takes a train so many spots along its way, whatever is there.
func (w *World) Move(number state.Number, spots int) {
	w.moves++
	w.change(number, func(t *Train) {
		t.Way, t.Mark = t.Way[spots:], w.moves
		if t.Direction == line.Rising { // It has come in at the lower end.
			t.Mark = -w.moves
		}
		if t.At().Phase == Standing && t.With != "" { // A rescue is sorted out by shunting.
			t.Mark = 0
		}
		if t.At().Phase == Standing && len(t.Way) == 1 {
			t.Warned, t.OnSight = false, false
			if t.At().Place.ID != t.LetInAt {
				t.Holder = ""
			}
		}
		if t.Recalled != "" && indexOf(t.Way, OnSection, t.Recalled) < 0 {
			t.Recalled = ""
		}
	})
}

// spotsOf lays out a hop, from the points that it leaves by to the signal or the track where it ends.
func (w *World) spotsOf(t *Train, hop state.Hop, extent state.Extent, track string) []Spot {
	route := w.Line.Route(hop.From, hop.To)
	spots := make([]Spot, 0, 2*len(route.Sections)+3)
	from, wrong := route.From, hop.Wrong
	for _, section := range route.Sections {
		spot := Spot{Phase: Leaving, Place: from, Section: section, Side: section.SideFor(route.Direction, wrong)}
		if from.EndsLegs() {
			spots = append(spots, spot)
		}
		from = w.Line.Place(section.Other(from.ID))
		spot.Phase, spot.Place = OnSection, from
		spots = append(spots, spot)
		if from == route.To && extent != state.Into {
			break
		}
		spot.Phase, spot.Track = Entering, trackFor(t, from, spot.Side, "")
		if from == route.To {
			spot.Track = trackFor(t, from, spot.Side, track)
		}
		spots = append(spots, spot)
		if from.EndsLegs() || from == route.To {
			spot.Phase = Standing
			spots = append(spots, spot)
		}
		wrong = wrong != (from.ID == hop.Cross)
	}
	return spots
}

// trackFor returns the track that the points give a train: spring points take no notice of what was said.
func trackFor(t *Train, place *line.Place, side line.Side, told string) string {
	for _, track := range place.Tracks {
		if track.Spring == t.Direction {
			return track.ID
		}
	}
	for _, track := range place.Tracks {
		if told == "" && track.Through && track.Side.Overlaps(side) {
			return track.ID
		}
	}
	return told
}

// indexOf returns the position in a way of a phase at a place, or -1.
func indexOf(way []Spot, phase Phase, place line.PlaceID) int {
	return slices.IndexFunc(way, func(spot Spot) bool { return spot.Phase == phase && spot.Place.ID == place })
}

// Allow tells a train's crew that it may go over a hop. What the crew was allowed before stays, unless
// it has been stopped since. An authority that does not fit the train's position has no effect.
func (w *World) Allow(number state.Number, hop state.Hop, extent state.Extent, track string) {
	w.change(number, func(t *Train) {
		if route := w.Line.Route(hop.From, hop.To); route.Direction != t.Direction {
			// Only a train that has been stopped inside the hop can be sent back.
			at := t.At()
			stoppedInside := t.Still && at.Phase == OnSection && slices.Contains(route.Sections, at.Section)
			if !stoppedInside {
				return
			}
			w.turn(t, hop)
		}
		spots := w.spotsOf(t, hop, extent, track)
		// Positions, or -1: signal is the hop's last signal among the new spots, known is that signal
		// on the way that the crew has already, and start is where the hop begins on that way.
		signal, known := indexOf(spots, OnSection, hop.To), indexOf(t.Way, OnSection, hop.To)
		start := max(indexOf(t.Way, Standing, hop.From), indexOf(t.Way, Entering, hop.From))
		if t.Still && known >= 0 {
			t.Way, t.Recalled = t.Way[:known+1], ""
		}
		here := slices.Index(spots, t.At())
		needsWholeHop := start >= 0 && (known < 0 || t.Still || t.Way[known] != spots[signal])
		insideHop := here >= 0 && t.With == ""
		stoppedOnTheWay := insideHop && t.Still && t.At().Phase != Standing
		onOpenLine := insideHop && t.At().Phase == OnSection
		switch {
		case needsWholeHop: // If the new track differs from the old, the points send it onto the new one.
			t.Way = slices.Concat(t.Way[:start+1], spots)
			if known < 0 {
				t.With, t.Coupling = "", 0
			}
		case stoppedOnTheWay, known < 0 && onOpenLine:
			t.Way = spots[here:]
		case known < 0: // The hop does not fit where it is.
			return
		case extent == state.Into: // The entry and the station track are replaced. What lies beyond them stays.
			onward := t.Way[min(known+3, len(t.Way)):]
			t.Way, t.Recalled = slices.Concat(t.Way[:known+1], spots[signal+1:], onward), ""
		case known+1 < len(t.Way): // Until it has read this back, only an order to stop keeps it from going in.
			t.Recalled = hop.To
			return
		}
		t.Called, t.Still = 0, false
	})
}

// RunAway makes a crew set off over a hop without authority. An order to stop that is on its way stays so.
func (w *World) RunAway(number state.Number, hop state.Hop) {
	called := w.Train(number).Called
	w.Allow(number, hop, state.ToSignal, "")
	w.change(number, func(t *Train) { t.Called = called })
}

// PutAway has a staffed station clear a train off the track that it came in on.
func (w *World) PutAway(number state.Number) {
	w.change(number, func(t *Train) {
		t.Way = slices.Clone(t.Way)
		t.Way[0].Track = ""
	})
}

// turn heads a train that is inside a hop for its end, as far as its signal.
func (w *World) turn(t *Train, hop state.Hop) {
	turned, at := *t, t.At()
	turned.Direction, turned.Recalled = w.Line.Route(hop.From, hop.To).Direction, ""
	spots := w.spotsOf(&turned, hop, state.ToSignal, "")
	i := slices.IndexFunc(spots, func(spot Spot) bool {
		if at.Phase == OnSection {
			return spot.Phase == OnSection && spot.Section == at.Section
		}
		return spot.Phase == at.Phase && spot.Place == at.Place
	})
	if at.Phase == Entering && at.Place.ID == hop.From { // It sets back off the points that it had come onto.
		i = 0
	}
	if i < 0 {
		return
	}
	turned.Way = spots[i:]
	if at.Phase == Standing {
		turned.Way[0] = at
	}
	if turned.Direction != t.Direction {
		turned.To = hop.To
	}
	*t = turned
}

// Restrict ends a train's way at a spot, if the train has not gone beyond it.
func (w *World) Restrict(number state.Number, phase Phase, place line.PlaceID) {
	w.change(number, func(t *Train) {
		if i := indexOf(t.Way, phase, place); i >= 0 {
			t.Way = t.Way[: i+1 : i+1]
			if indexOf(t.Way, Entering, t.Recalled) < 0 {
				t.Recalled = ""
			}
		}
	})
}
