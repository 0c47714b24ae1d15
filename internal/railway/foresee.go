package railway

import "slices"

// A Danger is an accident that can happen with no further word from anyone.
type Danger struct {
	Accident
	// Spots and OtherSpots say how far along their ways its trains then are.
	Spots, OtherSpots int
}

// Foresee moves the trains in every order as far as their ways let them, and
// returns a danger, or nil. Reach, which has a place for each train, gets how far each can come.
//
// Harm is between two trains, and a third can only hold one of them back. So
// taking the trains two by two misses nothing.
func (w *World) Foresee(reach []int) *Danger {
	for i := range w.Trains {
		t := &w.Trains[i]
		reach[i] = len(t.Way) - 1
		for at := 0; at < len(t.Way) && len(w.Works) > 0; at++ {
			if harm := w.trespass(t, t.Way[at]); harm != "" {
				return &Danger{Accident: Accident{Harm: harm, Train: t.Number, Spot: t.Way[at]}, Spots: at}
			}
		}
	}
	for i := range w.Trains {
		for j := range i {
			furthest, danger := w.foreseePair([2]*Train{&w.Trains[i], &w.Trains[j]})
			if danger != nil {
				return danger
			}
			reach[i], reach[j] = min(reach[i], furthest[0]), min(reach[j], furthest[1])
		}
	}
	return nil
}

// foreseePair fills in the table of where the two can be at one time, from where they are.
func (w *World) foreseePair(pair [2]*Train) (furthest [2]int, danger *Danger) {
	rows, columns := len(pair[0].Way), len(pair[1].Way)
	var small [256]bool
	possible := slices.Grow(small[:0], rows*columns)[:rows*columns]
	possible[0] = true
	for cell := range possible {
		if !possible[cell] {
			continue
		}
		at := [2]int{cell / columns, cell % columns}
		for mover, stride := range [2]int{columns, 1} {
			t, other, next := pair[mover], pair[1-mover], at[mover]+1
			if furthest[mover] = max(furthest[mover], at[mover]); next == len(t.Way) {
				continue
			}
			switch held, harm := w.meet(t, next, other, other.Way[at[1-mover]]); {
			case held:
			case harm != "":
				return furthest, &Danger{Accident{harm, t.Number, other.Number, t.Way[next]}, next, at[1-mover]}
			default:
				possible[cell+stride] = true
			}
		}
	}
	return furthest, nil
}
