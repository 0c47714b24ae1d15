package journal

import (
	"context"
	"fmt"
	"math"

	"mehet/internal/dispatch/state"
	"mehet/internal/line"
	"mehet/internal/timetable"
)

// Replay returns a line's present state and the head of its chain.
func (j *Journal) Replay(ctx context.Context, id string) (*state.State, Head, error) {
	return j.ReplayTo(ctx, id, math.MaxInt64)
}

// ReplayTo returns a line's state after an entry, with the line file that it had then.
func (j *Journal) ReplayTo(ctx context.Context, id string, last int64) (*state.State, Head, error) {
	state, head, err := j.savedState(ctx, id, last)
	if err != nil {
		return nil, Head{}, err
	}
	err = j.each(ctx, func(record *Record) error {
		if record.Number != head.Number+1 {
			return fmt.Errorf("line %s: entry %d is missing from the journal; restore a backup", id, head.Number+1)
		}
		state, head = Advance(state, record), record.Head()
		return nil
	}, `line = $1 AND number > $2 AND number <= $3 ORDER BY number`, id, head.Number, last)
	if err == nil && state.Line == nil {
		err = fmt.Errorf("%w: %s", ErrNoLine, id)
	}
	return state, head, err
}

// Advance returns the state after a record. A refused one changes nothing.
func Advance(s *state.State, record *Record) *state.State {
	if record.Outcome == state.Refused {
		return s
	}
	return state.Apply(s, record.Entry())
}

// LineAt returns the line file that a record put in force.
func (j *Journal) LineAt(ctx context.Context, id string, entry int64) (*line.Line, error) {
	adopted, err := firstEvent[*state.LineAdopted](ctx, j, id, entry, "line file")
	if err != nil {
		return nil, err
	}
	return adopted.Line, nil
}

func (j *Journal) timetableAt(ctx context.Context, id string, entry int64) (*timetable.Timetable, error) {
	loaded, err := firstEvent[*state.TimetableLoaded](ctx, j, id, entry, "timetable")
	if err != nil {
		return nil, err
	}
	return loaded.Timetable, nil
}

// firstEvent returns the event with which an entry put something in force.
func firstEvent[E state.Event](ctx context.Context, j *Journal, id string, entry int64, what string) (E, error) {
	var none E
	record, err := j.Get(ctx, id, entry)
	if err != nil {
		return none, err
	}
	if record != nil && len(record.Events) > 0 {
		if event, ok := record.Events[0].(E); ok {
			return event, nil
		}
	}
	return none, fmt.Errorf("line %s: entry %d should hold the %s, but does not", id, entry, what)
}
