package railway

import (
	"mehet/internal/dispatch/state"
	"mehet/internal/line"
)

// fouls reports whether a train on a spot blocks the spot's section. A standing
// train does so only at a place that is no station, or if it is longer than its track.
func (t *Train) fouls(spot Spot) bool {
	if spot.Phase != Standing || spot.Section == nil {
		return spot.Section != nil
	}
	track := spot.Place.Track(spot.Track)
	if track != nil && track.Use != line.MainTrack {
		return false
	}
	overhangs := track != nil && track.Length > 0 && t.Length > float64(track.Length)
	return !spot.Place.EndsLegs() || overhangs
}

// casualtyIn returns the disabled train that a rescue engine is to fetch, if that stands in a section.
func (w *World) casualtyIn(section *line.Section, helper *Train) *Train {
	casualty := w.Train(helper.With)
	if casualty == nil || !casualty.Still {
		return nil
	}
	if at := casualty.At(); at.Phase == OnSection && at.Section == section {
		return casualty
	}
	return nil
}

// shielded reports whether a disabled train stands between two trains in a section, so that they cannot meet.
// The other train is on the spot at j of its way.
func (w *World) shielded(t, other *Train, j int, section *line.Section) bool {
	opposing := t.Direction != other.Direction
	if casualty := w.casualtyIn(section, t); casualty != nil {
		if j > 0 { // The other comes in later, at its own end.
			return opposing
		}
		return (other.Mark > casualty.Mark) == (t.Direction == line.Rising)
	}
	return opposing && w.casualtyIn(section, other) != nil
}

// together reports whether two trains are in the same rescue. That includes an engine sent to a failed rescue engine.
func (w *World) together(t, other *Train) bool {
	if t.Coupling != 0 && t.Coupling == other.Coupling {
		return true
	}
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

// CoupledTo returns the trains that have been told to go together with one.
func (w *World) CoupledTo(number state.Number) (others []state.Number) {
	t := w.Train(number)
	for i := range w.Trains {
		if other := &w.Trains[i]; other != t && t.Coupling != 0 && other.Coupling == t.Coupling {
			others = append(others, other.Number)
		}
	}
	return others
}

// closesOn says what happens if a train runs on in a section that another train is in too.
func (w *World) closesOn(t, other *Train) (held bool, harm Harm) {
	mine, theirs := t.At(), other.At()
	bothOut := mine.Phase == OnSection && theirs.Phase == OnSection
	sameTrack := bothOut && mine.Section == theirs.Section && mine.Side.Overlaps(theirs.Side)
	if t.Still || !sameTrack || !t.faces(other) {
		return false, ""
	}
	// The trains of one rescue are meant to meet, and no train can get past a disabled one.
	inOneRescue := t.With != "" && w.together(t, other)
	if inOneRescue || w.shielded(t, other, 0, mine.Section) {
		return false, ""
	}
	// A driver on sight can stop behind a train, but not before one that is coming towards them.
	canStopShort := other.Still || other.Direction == t.Direction
	switch {
	case t.OnSight && canStopShort:
		return true, ""
	case t.Direction != other.Direction:
		return false, HeadOn
	case mine.Section.Automatic && !w.Dark(mine.Section):
		return true, ""
	}
	return false, SameSection
}

// entersSection reports whether the spot at i of a train's way is its first in a section.
func (t *Train) entersSection(i int) bool {
	return i > 0 && (t.Way[i].Phase == Leaving || t.Way[i].Section != t.Way[i-1].Section)
}

// meet says what happens if a train goes on to the spot at i of its way while another is on the
// spot at j of its own. A signal or the driver may hold it back, or there may be harm.
func (w *World) meet(t *Train, i int, other *Train, j int) (held bool, harm Harm) {
	mine, theirs := &t.Way[i], &other.Way[j]
	if mine.Section != theirs.Section && mine.Place != theirs.Place {
		return false, ""
	}
	if t.With != "" && w.together(t, other) { // The trains of one rescue are meant to meet.
		return false, ""
	}
	sameTrack := mine.Section == theirs.Section && mine.Side.Overlaps(theirs.Side)
	if sameTrack && t.entersSection(i) && other.fouls(*theirs) {
		if w.shielded(t, other, j, mine.Section) {
			return false, ""
		}
		return w.meetOnSection(t, i, other, j)
	}
	sameStation := mine.Place == theirs.Place && mine.Place.EndsLegs()
	if !sameStation || other.With == t.Number {
		return false, ""
	}
	return meetInStation(t, i, other, j)
}

func (w *World) meetOnSection(t *Train, i int, other *Train, j int) (held bool, harm Harm) {
	mine, came, stands := t.Way[i], t.Way[i-1], other.Way[j].Phase == Standing
	canStopShort := other.Still || stands || other.Direction == t.Direction
	switch {
	case t.OnSight && canStopShort:
		return true, ""
	case t.Direction != other.Direction && !stands:
		return false, HeadOn
	case w.Dark(mine.Section):
		return false, SameSection
	case mine.Section.Automatic:
		return false, ""
	default:
		return came.Phase == Entering && w.hasBlockPost(came.Section, mine.Section), SameSection
	}
}

func meetInStation(t *Train, i int, other *Train, j int) (held bool, harm Harm) {
	mine, theirs := t.Way[i], other.Way[j]
	if theirs.Phase != Entering && theirs.Phase != Standing {
		return false, ""
	}
	if mine.Phase == Leaving {
		track := t.Way[i-1].Track
		inFront := t.Direction != other.Direction
		if j == 0 && i == 1 && theirs.Phase == Standing {
			inFront = t.faces(other)
		}
		if track == theirs.Track && mine.Place.Track(track) != nil && inFront {
			return false, SameTrack
		}
	}
	// A crew that has been warned of an occupied track may enter it behind a standing train.
	// No warning helps against a train that is entering the same track.
	switch sameTrack := mine.Track != "" && mine.Track == theirs.Track; {
	case mine.Phase != Entering:
	case theirs.Phase == Entering && !mine.Place.Staffed && !ownTracks(t, mine, other, theirs):
		return false, BothEntering
	case sameTrack && theirs.Phase == Standing && t.OnSight && !t.Warned:
		return true, ""
	case sameTrack && (theirs.Phase == Entering || !t.Warned):
		return false, SameTrack
	}
	return false, ""
}

// ownTracks reports whether two opposing trains come in off a double
// line side by side, so that their ways do not cross.
func ownTracks(t *Train, mine Spot, other *Train, theirs Spot) bool {
	keepsSide := func(spot Spot) bool {
		track := spot.Place.Track(spot.Track)
		return spot.Section.Double && (track == nil || track.Side.Overlaps(spot.Side))
	}
	opposing := t.Direction != other.Direction
	return opposing && mine.Side != theirs.Side && keepsSide(mine) && keepsSide(theirs)
}
