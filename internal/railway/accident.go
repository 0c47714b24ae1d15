package railway

import (
	"fmt"

	"mehet/internal/dispatch/state"
	"mehet/internal/line"
)

// A Harm is one of the things that must never happen.
type Harm string

// The properties, by what breaks them.
const (
	HeadOn       Harm = "opposing trains on one track"
	SameSection  Harm = "two trains in one station-distance section"
	SameTrack    Harm = "two trains on one station track"
	BothEntering Harm = "two trains entering an unstaffed station"
	OnReleased   Harm = "a train on released points"
	InPossession Harm = "a train in a possession"
)

// An Accident is a train on a spot where it does harm.
type Accident struct {
	Harm         Harm
	Train, Other state.Number
	Spot         Spot
}

func (a *Accident) Error() string {
	where := "at " + a.Spot.Place.Name
	if a.Spot.Phase == OnSection || a.Harm == HeadOn || a.Harm == SameSection {
		where = "on " + a.Spot.Section.Stretch().String()
	}
	if a.Other == "" {
		return fmt.Sprintf("%s: %s %s", a.Harm, a.Train, where)
	}
	return fmt.Sprintf("%s: %s and %s %s", a.Harm, a.Train, a.Other, where)
}

// fouls reports whether a train on a spot is in the way on the spot's section. One
// that stands is so only if it is longer than its track.
func (t *Train) fouls(spot Spot) bool {
	if spot.Phase != Standing || spot.Section == nil {
		return spot.Section != nil
	}
	track := spot.Place.Track(spot.Track)
	return !spot.Place.EndsLegs() || track != nil && track.Use == line.MainTrack && track.Length > 0 && t.Length > float64(track.Length)
}

// casualtyIn returns the disabled train that a rescue engine is to fetch, if that stands in a section.
func (w *World) casualtyIn(section *line.Section, helper *Train) *Train {
	if casualty := w.Train(helper.With); casualty != nil && len(casualty.Way) == 1 && casualty.At().Section == section && casualty.At().Phase == OnSection {
		return casualty
	}
	return nil
}

// shielded reports whether a disabled train stands between a train that enters its section and another that is there.
// To an engine that comes from ahead, its followers are on the other side; to one from behind, the trains that it followed.
func (w *World) shielded(t, other *Train, section *line.Section) bool {
	mine, theirs := w.casualtyIn(section, t), w.casualtyIn(section, other)
	return mine != nil && (mine.Direction != t.Direction || mine.Direction == other.Direction) || theirs != nil && theirs.Direction != other.Direction
}

// together reports whether a train is in one rescue with another. An engine sent to an engine that has failed is in it too.
func (w *World) together(t, other *Train) bool {
	first := other
	for range w.Trains {
		if next := w.Train(first.With); next != nil {
			first = next
		}
	}
	for range w.Trains {
		if t = w.Train(t.With); t == nil {
			break
		} else if t.Number == other.Number || t.Number == first.Number {
			return true
		}
	}
	return false
}

// entersSection reports whether the spot at i of a train's way is its first in a section.
func (t *Train) entersSection(i int) bool {
	return i > 0 && (t.Way[i].Phase == Leaving || t.Way[i].Section != t.Way[i-1].Section)
}

// meet says what comes of a train going on to the spot at i of its way while
// another is on a spot: a signal or the driver's eyes may hold it back, or there may be harm.
func (w *World) meet(t *Train, i int, other *Train, theirs Spot) (held bool, harm Harm) {
	mine := t.Way[i]
	if t.With != "" && w.together(t, other) {
		return false, ""
	}
	if t.entersSection(i) && mine.Section == theirs.Section && mine.Side.Overlaps(theirs.Side) && other.fouls(theirs) {
		if w.shielded(t, other, mine.Section) {
			return false, ""
		}
		return w.meetOnSection(t, i, t.Direction != other.Direction && theirs.Phase != Standing)
	}
	if mine.Phase != Entering || mine.Place != theirs.Place || mine.Place.Staffed || !mine.Place.EndsLegs() {
		return false, ""
	}
	switch {
	case theirs.Phase == Entering && !ownTracks(t, mine, other, theirs):
		return false, BothEntering
	case theirs.Phase == Standing && mine.Track == theirs.Track && mine.Place.Track(mine.Track) != nil && !t.Privileged:
		return false, SameTrack
	}
	return false, ""
}

func (w *World) meetOnSection(t *Train, i int, oncoming bool) (held bool, harm Harm) {
	mine, came := t.Way[i], t.Way[i-1]
	switch {
	case oncoming:
		return false, HeadOn
	case w.Dark(mine.Section):
		return mine.OnSight, SameSection
	case mine.Section.Automatic:
		return false, ""
	default:
		return came.Phase == Entering && w.posted(came.Section, mine.Section), SameSection
	}
}

// ownTracks reports whether two opposing trains come in off a double line side by side, so that their ways do not cross.
func ownTracks(t *Train, mine Spot, other *Train, theirs Spot) bool {
	keepsSide := func(spot Spot) bool {
		track := spot.Place.Track(spot.Track)
		return spot.Section.Double && (track == nil || track.Side.Overlaps(spot.Side))
	}
	return t.Direction != other.Direction && mine.Side != theirs.Side && keepsSide(mine) && keepsSide(theirs)
}

// trespass says what harm a train on a spot does to the people at work.
func (w *World) trespass(t *Train, spot Spot) Harm {
	for _, work := range w.Works {
		onPoints := spot.Phase == Entering || spot.Phase == Leaving
		onStretch := work.Stretch.From != "" && t.fouls(spot) && w.Line.Covers(work.Stretch, spot.Section) && work.Stretch.Side.Overlaps(spot.Side)
		switch {
		case work.Points != "" && (onPoints && spot.Place.ID == work.Points || onStretch && spot.Phase != Standing):
			return OnReleased
		case work.Points != "" || t.Privileged:
		case onStretch, work.Stretch.Side == line.WholeLine && w.Line.Encloses(work.Stretch, spot.Place.ID) && (onPoints || spot.inTheWay()):
			return InPossession
		}
	}
	return ""
}

// inTheWay reports whether a spot is on a running track of an unstaffed place.
func (spot Spot) inTheWay() bool {
	track := spot.Place.Track(spot.Track)
	return spot.Phase == Standing && !spot.Place.Staffed && (track == nil || track.Use == line.MainTrack)
}

// Advance takes a train one spot on, unless its way ends or something holds it
// back. It reports whether the train moved, and what harm that did.
func (w *World) Advance(number state.Number) (bool, *Accident) {
	t := w.Train(number)
	if len(t.Way) < 2 {
		return false, nil
	}
	accident := &Accident{Harm: w.trespass(t, t.Way[1]), Train: number, Spot: t.Way[1]}
	for i := range w.Trains {
		if other := &w.Trains[i]; other != t {
			held, harm := w.meet(t, 1, other, other.At())
			if held {
				return false, nil
			}
			if harm != "" {
				accident.Harm, accident.Other = harm, other.Number
			}
		}
	}
	if w.Move(number, 1); accident.Harm == "" {
		return true, nil
	}
	return true, accident
}

// Trespasser returns the accident of a train that is where work has begun, or nil.
func (w *World) Trespasser() *Accident {
	for i := range w.Trains {
		if t := &w.Trains[i]; w.trespass(t, t.At()) != "" {
			return &Accident{Harm: w.trespass(t, t.At()), Train: t.Number, Spot: t.At()}
		}
	}
	return nil
}
