package runner

import (
	"errors"

	"mehet/internal/journal"
)

// A Cause is what keeps a journal from being used.
type Cause string

// The causes. The last two need a person; the others pass when the journal is back.
const (
	Full     Cause = "full"
	Lost     Cause = "lost"
	Newer    Cause = "newer"
	Diverged Cause = "diverged"
)

// An Outage is the journal failing.
type Outage struct {
	Cause Cause
	err   error
}

func (o *Outage) Error() string { return o.err.Error() }

func (o *Outage) Unwrap() error { return o.err }

// CauseOf returns why the journal failed with an error.
func CauseOf(err error) Cause {
	switch {
	case errors.Is(err, journal.ErrFull):
		return Full
	case errors.Is(err, journal.ErrNewer):
		return Newer
	case errors.Is(err, journal.ErrDiverged):
		return Diverged
	default:
		return Lost
	}
}

func outageOf(err error) error {
	if err == nil {
		return nil
	}
	return &Outage{Cause: CauseOf(err), err: err}
}

// Outage returns why the line is locked, or nil. A locked line takes no command, and its view may be out of date.
func (r *Runner) Outage() *Outage { return r.outage.Load() }

// canRecover reports whether the line is locked by an outage that can end without a restart.
func (r *Runner) canRecover() bool {
	outage := r.Outage()
	return outage != nil && outage.Cause != Diverged
}

// lock locks the line for an error, or unlocks it for nil, and reports whether that changed anything.
// A line stays locked if its journal has lost entries that the line has already shown.
func (r *Runner) lock(err error) bool {
	var next *Outage
	if err != nil {
		next = &Outage{Cause: CauseOf(err), err: err}
	}
	for {
		old := r.Outage()
		lockedForGood := old != nil && old.Cause == Diverged
		sameCause := old != nil && next != nil && next.Cause == old.Cause
		if old == next || lockedForGood || sameCause {
			return false
		}
		if r.outage.CompareAndSwap(old, next) {
			r.Wake()
			return true
		}
	}
}
