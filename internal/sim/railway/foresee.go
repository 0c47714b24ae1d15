package railway

import "slices"

// A Danger is an accident that can happen without any further command.
type Danger struct {
	Accident
	// Spots and OtherSpots say how far along their ways its trains then are.
	Spots, OtherSpots int
}

// Foresee moves the trains in every order as far as their ways let them, and returns a danger, or nil.
// The desk cannot prevent what a train does before the order to stop reaches it, so that is not a danger.
//
// An accident involves at most two trains, and a third can only hold one of them back.
// So it is enough to look at each pair.
func (w *World) Foresee() *Danger {
	for i := range w.Works {
		if work := &w.Works[i]; work.Kind == Shunting && work.Called == 0 && !work.Stopped {
			if harm := w.shuntingHarm(work); harm != "" {
				at := Spot{Phase: Standing, Place: w.Line.Place(work.Place)}
				return &Danger{Accident: Accident{Harm: harm, Train: work.Train, Spot: at}}
			}
		}
	}
	for i := range w.Trains {
		if danger := w.foreseeAlone(&w.Trains[i]); danger != nil {
			return danger
		}
		for j := range i {
			if danger := w.foreseePair([2]*Train{&w.Trains[i], &w.Trains[j]}); danger != nil {
				return danger
			}
		}
	}
	return nil
}

func (w *World) foreseeAlone(t *Train) *Danger {
	if t.Called != 0 || t.Still {
		return nil
	}
	for at := range t.Way {
		if harm := w.trespass(t, at); harm != "" {
			return &Danger{Accident: Accident{Harm: harm, Train: t.Number, Spot: t.Way[at]}, Spots: at}
		}
	}
	return nil
}

// foreseePair fills in a table of the pairs of spots that two trains can be on at the same time.
// Cell 0 is where they are now.
func (w *World) foreseePair(pair [2]*Train) *Danger {
	var queued [2]bool
	for mover, t := range pair {
		held, harm := w.closesOn(t, pair[1-mover])
		if harm != "" && t.Called == 0 {
			return &Danger{Accident: Accident{Harm: harm, Train: t.Number, Other: pair[1-mover].Number, Spot: t.At()}}
		}
		queued[mover] = held || harm != ""
	}
	lengths := [2]int{1, 1}
	for mover, t := range pair {
		if t.Called == 0 {
			lengths[mover] = len(t.reach())
		}
	}
	cells := lengths[0] * lengths[1]
	var small [256]bool
	possible := slices.Grow(small[:0], cells)[:cells]
	possible[0] = true
	for cell := range possible {
		if !possible[cell] {
			continue
		}
		at := [2]int{cell / lengths[1], cell % lengths[1]}
		for mover, stride := range [2]int{lengths[1], 1} {
			t, other, next := pair[mover], pair[1-mover], at[mover]+1
			atEnd, heldHere := next == lengths[mover], cell == 0 && queued[mover]
			if atEnd || heldHere {
				continue
			}
			switch held, harm := w.meet(t, next, other, at[1-mover]); {
			case held:
			case harm != "":
				accident := Accident{Harm: harm, Train: t.Number, Other: other.Number, Spot: t.Way[next]}
				return &Danger{Accident: accident, Spots: next, OtherSpots: at[1-mover]}
			default:
				possible[cell+stride] = true
			}
		}
	}
	return nil
}
