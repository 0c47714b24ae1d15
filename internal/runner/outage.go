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

func (f *Outage) Error() string { return f.err.Error() }

func (f *Outage) Unwrap() error { return f.err }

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

// Outage returns why the desk is locked, or nil. While it is, it takes no command, and its view may be behind.
func (r *Runner) Outage() *Outage { return r.outage.Load() }

// lock locks the desk for an error, or unlocks it for nil, and reports whether that changed
// anything. A desk that has shown what its journal no longer has stays locked.
func (r *Runner) lock(err error) bool {
	var next *Outage
	if err != nil {
		next = &Outage{Cause: CauseOf(err), err: err}
	}
	for {
		old := r.Outage()
		if old == next || old != nil && (old.Cause == Diverged || next != nil && next.Cause == old.Cause) {
			return false
		}
		if r.outage.CompareAndSwap(old, next) {
			r.Wake()
			return true
		}
	}
}
