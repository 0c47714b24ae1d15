package desk

import (
	"slices"

	"mehet/internal/dispatch/state"
)

// A Set is the running lines of one server. The first is the one that opens.
type Set []*Desk

// Find returns the line with this id, or nil.
func (set Set) Find(id string) *Desk {
	if i := slices.IndexFunc(set, func(d *Desk) bool { return d.id == id }); i >= 0 {
		return set[i]
	}
	return nil
}

// OnDuty reports whether someone of this name holds a desk, or is taking one over.
func (set Set) OnDuty(name string) bool {
	return slices.ContainsFunc(set, func(d *Desk) bool {
		return slices.ContainsFunc(d.View().State.Shifts, func(shift state.Shift) bool { return shift.Holder == name || shift.Relief == name })
	})
}

// Fault returns why some line is locked, or nil if none is.
func (set Set) Fault() *Fault {
	for _, d := range set {
		if fault := d.Fault(); fault != nil {
			return fault
		}
	}
	return nil
}
