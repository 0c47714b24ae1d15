package runner

import (
	"slices"

	"mehet/internal/dispatch/state"
)

// A Set is the running lines of one server. The first is the one that opens by default.
type Set []*Runner

// Find returns the line with this id, or nil.
func (set Set) Find(id string) *Runner {
	if i := slices.IndexFunc(set, func(r *Runner) bool { return r.id == id }); i >= 0 {
		return set[i]
	}
	return nil
}

// OnDuty reports whether someone of this name holds a desk, or is taking one over.
func (set Set) OnDuty(name string) bool {
	return slices.ContainsFunc(set, func(r *Runner) bool {
		isTheirs := func(shift state.Shift) bool { return shift.Holder == name || shift.Relief == name }
		return slices.ContainsFunc(r.View().State.Shifts, isTheirs)
	})
}

// Outage returns why some line is locked, or nil if none is.
func (set Set) Outage() *Outage {
	for _, r := range set {
		if outage := r.Outage(); outage != nil {
			return outage
		}
	}
	return nil
}
