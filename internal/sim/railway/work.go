package railway

import (
	"slices"

	"mehet/internal/dispatch/state"
	"mehet/internal/line"
)

// A WorkKind says what is going on beside the trains.
type WorkKind uint8

// The kinds of work.
const (
	Shunting WorkKind = iota
	Maintenance
	Possession
	Isolation
	SlowSpot
	// KeysOut is a worker who has the keys to all the points of a stretch.
	KeysOut
)

// Work is people on the track, a shunting movement, or a dead catenary.
type Work struct {
	Kind WorkKind
	// Place is where points are released. Stretch is the work's track, or the section that shunting goes out into.
	Place   line.PlaceID
	Stretch line.Stretch
	// Holder is in charge of it, or has let the shunting into a possession.
	Holder string
	// Speed and Text tell one slow spot from another, and Item one key ring.
	Speed float64
	Text  string
	Item  line.ItemID
	// Who is at work on released points.
	Who string
	// Train is the one that shunts. Called is the duty to stop it, and Stopped is set once it has heard that.
	Train   state.Number
	Called  int
	Stopped bool
}

// Vehicles are wagons that a train has left on a station track.
type Vehicles struct {
	Track   line.Object
	LeftBy  state.Number
	Secured bool
}

// Points are one set that has failed, or with the name AllPoints every set of a place.
type Points struct {
	Place line.PlaceID
	Name  string
	// Clamp is the entry that told of its clamp, or 0.
	Clamp int64
}

// AllPoints names the points of a place whose interlocking is lost.
const AllPoints = "*"

// A Warning is a slow spot or a piece of failed equipment, as a crew is told of it.
type Warning struct {
	Stretch line.Stretch
	Speed   float64
	Object  line.Object
}

func (w *World) loose(place line.PlaceID) bool {
	return slices.ContainsFunc(w.Points, func(p Points) bool { return p.Place == place && p.Clamp == 0 })
}

// trespass says what harm a train does by going on to the spot at i of its way, other trains aside.
func (w *World) trespass(t *Train, i int) Harm {
	spot := t.Way[i]
	if spot.Phase == Standing {
		return ""
	}
	if w.Held && i > 0 {
		return WhileHeld
	}
	for j := range w.Works {
		if harm := w.harmTo(&w.Works[j], t, spot); harm != "" {
			return harm
		}
	}
	if spot.Phase != OnSection && i > 0 && w.loose(spot.Place.ID) {
		return OnLoosePoints
	}
	if i == 0 || len(w.Vehicles)+len(w.Fouled) == 0 {
		return ""
	}
	if spot.Phase == Entering {
		track := line.ObjectAt(spot.Place.ID, spot.Track)
		if !t.Warned && slices.ContainsFunc(w.Vehicles, func(v Vehicles) bool { return v.Track == track }) {
			return OnVehicles
		}
		if slices.Contains(w.Fouled, track) {
			return OnFouled
		}
	}
	// Only a train that is about to leave counts. Once it has left, it may be why the section shows occupied.
	liesAhead := func(object line.Object) bool {
		_, stretch, along := object.Along()
		return along && w.isOn(spot, stretch)
	}
	if spot.Phase == Leaving && i == 1 && slices.ContainsFunc(w.Fouled, liesAhead) {
		return OnFouled
	}
	return ""
}

func (w *World) isOn(spot Spot, stretch line.Stretch) bool {
	if stretch.From == "" || spot.Section == nil {
		return false
	}
	return w.Line.Covers(stretch, spot.Section) && stretch.Side.Overlaps(spot.Side)
}

func (w *World) takesIn(stretch line.Stretch, place line.PlaceID) bool {
	return stretch.Side == line.WholeLine && w.Line.Encloses(stretch, place)
}

// harmTo says what a moving train on a spot does to one piece of work.
func (w *World) harmTo(work *Work, t *Train, spot Spot) Harm {
	onPoints := spot.Phase != OnSection
	onEnclosedPoints := onPoints && w.takesIn(work.Stretch, spot.Place.ID)
	inside := w.isOn(spot, work.Stretch) || onEnclosedPoints
	switch work.Kind {
	case Shunting, Maintenance:
		onItsPoints := onPoints && spot.Place.ID == work.Place
		if inside || onItsPoints {
			return OnReleased
		}
	case KeysOut:
		if inside {
			return OnReleased
		}
	case Possession:
		if inside && t.Holder != work.Holder {
			return InPossession
		}
	case Isolation:
		if inside && t.Electric {
			return UnderDeadWire
		}
	}
	return ""
}

// shuntingHarm says what harm a shunting movement can do, trains aside.
func (w *World) shuntingHarm(shunting *Work) Harm {
	if w.Held {
		return WhileHeld
	}
	if w.loose(shunting.Place) {
		return OnLoosePoints
	}
	shunter := w.Train(shunting.Train)
	electric := shunter != nil && shunter.Electric
	for i := range w.Works {
		work := &w.Works[i]
		bothOnLine := shunting.Stretch.From != "" && work.Stretch.From != ""
		beyond := bothOnLine && w.Line.Overlap(shunting.Stretch, work.Stretch)
		reaches := beyond || w.takesIn(work.Stretch, shunting.Place)
		switch {
		case work.Kind == Maintenance && work.Place == shunting.Place:
			return OnReleased
		case work.Kind == Shunting && work.Place != shunting.Place && beyond:
			return SameSection
		case work.Kind == Possession && reaches && work.Holder != shunting.Holder:
			return InPossession
		case work.Kind == Isolation && reaches && electric:
			return UnderDeadWire
		}
	}
	return ""
}

// untold reports whether a train's way, from a spot on, has a slow spot
// or a failed level crossing that its crew does not know of.
func (w *World) untold(t *Train, from int) bool {
	onWay := func(stretch line.Stretch) bool {
		return slices.ContainsFunc(t.Way[from:], func(spot Spot) bool {
			return spot.Phase == OnSection && w.isOn(spot, stretch)
		})
	}
	for _, work := range w.Works {
		warning := Warning{Stretch: work.Stretch, Speed: work.Speed}
		if work.Kind == SlowSpot && onWay(work.Stretch) && !slices.Contains(t.Told, warning) {
			return true
		}
	}
	for _, object := range w.Faults {
		located := w.Line.Locate(object)
		// A main signal stays at stop before a crossing that it supervises.
		unguarded := located.Crossing != nil && located.Section != nil && !located.Crossing.Supervised
		if unguarded && onWay(located.Section.Stretch()) && !slices.Contains(t.Told, Warning{Object: object}) {
			return true
		}
	}
	return false
}
