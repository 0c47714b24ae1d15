package desk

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

// A Fault is the journal failing.
type Fault struct {
	Cause Cause
	err   error
}

func (f *Fault) Error() string { return f.err.Error() }

func (f *Fault) Unwrap() error { return f.err }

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

func faultOf(err error) error {
	if err == nil {
		return nil
	}
	return &Fault{CauseOf(err), err}
}

// Fault returns why the desk is locked, or nil. While it is, it takes no command, and its view may be behind.
func (d *Desk) Fault() *Fault { return d.fault.Load() }

// lock locks the desk for an error, or unlocks it for nil, and reports whether that changed
// anything. A desk that has shown what its journal no longer has stays locked.
func (d *Desk) lock(err error) bool {
	var next *Fault
	if err != nil {
		next = &Fault{CauseOf(err), err}
	}
	for {
		old := d.Fault()
		if old == next || old != nil && (old.Cause == Diverged || next != nil && next.Cause == old.Cause) {
			return false
		}
		if d.fault.CompareAndSwap(old, next) {
			d.Wake()
			return true
		}
	}
}
