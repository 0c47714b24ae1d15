package railway

import (
	"cmp"
	"fmt"

	"mehet/internal/dispatch/state"
)

// A Harm is one of the things that must never happen.
type Harm string

// The properties, by what breaks them.
const (
	HeadOn        Harm = "opposing trains on one track"
	SameSection   Harm = "two trains in one station-distance section"
	SameTrack     Harm = "two trains on one station track"
	BothEntering  Harm = "two trains entering an unstaffed station"
	OnReleased    Harm = "a train on released points"
	InPossession  Harm = "a train in a possession"
	OnLoosePoints Harm = "a train on undetected points"
	OnVehicles    Harm = "a train running into vehicles left standing"
	OnFouled      Harm = "a train on track that shows occupied"
	UnderDeadWire Harm = "an electric train under a dead catenary"
	WhileHeld     Harm = "a movement while the line is held"
	Overfull      Harm = "more vehicles than a track holds"
	Unsecured     Harm = "vehicles abandoned unsecured"
	Untold        Harm = "a crew not told of a slow spot or a failed crossing"
)

// An Accident is a train, or a shunting movement, on a spot where it does harm.
type Accident struct {
	Harm         Harm
	Train, Other state.Number
	Spot         Spot
}

func (a *Accident) Error() string {
	where := "at " + a.Spot.Place.Name
	onSection := a.Spot.Phase == OnSection || a.Harm == HeadOn || a.Harm == SameSection
	if a.Spot.Section != nil && onSection {
		where = "on " + a.Spot.Section.Stretch().String()
	}
	if a.Other == "" {
		return fmt.Sprintf("%s: %s %s", a.Harm, cmp.Or(a.Train, "shunting"), where)
	}
	return fmt.Sprintf("%s: %s and %s %s", a.Harm, a.Train, a.Other, where)
}

// Obstacle says what comes of a train running on along the section or the station track that it is on.
// It may be held back by a train in front, or run into that one.
func (w *World) Obstacle(number state.Number) (held bool, accident *Accident) {
	t := w.Train(number)
	for i := range w.Trains {
		if other := &w.Trains[i]; other != t {
			blocks, harm := w.closesOn(t, other)
			if harm != "" {
				return false, &Accident{Harm: harm, Train: number, Other: other.Number, Spot: t.At()}
			}
			held = held || blocks
		}
	}
	return held, nil
}

// Advance takes a train one spot on, unless its way ends or something holds it
// back. It reports whether the train moved, and what harm that did.
func (w *World) Advance(number state.Number) (bool, *Accident) {
	t := w.Train(number)
	if len(t.reach()) < 2 {
		return false, nil
	}
	held, accident := w.Obstacle(number)
	if held {
		return false, nil
	}
	if harm := w.trespass(t, 1); harm != "" {
		accident = &Accident{Harm: harm, Train: number, Spot: t.Way[1]}
	}
	for i := range w.Trains {
		if other := &w.Trains[i]; other != t {
			held, harm := w.meet(t, 1, other, 0)
			if held {
				return false, nil
			}
			if harm != "" {
				accident = &Accident{Harm: harm, Train: number, Other: other.Number, Spot: t.Way[1]}
			}
		}
	}
	w.Move(number, 1)
	return true, accident
}

// Run takes a train so many spots on, and reports whether it came that far unharmed.
// If not, the world is to be thrown away.
func (w *World) Run(number state.Number, spots int) bool {
	for range spots {
		if moved, accident := w.Advance(number); !moved || accident != nil {
			return false
		}
	}
	return true
}
