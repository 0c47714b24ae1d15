package journal

import (
	"context"
	"crypto/sha256"
	"database/sql"
	"encoding/hex"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"math"
	"reflect"
	"sync"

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
	state, head, err := j.snapshot(ctx, id, last)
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

// SaveSnapshot keeps a state so that Replay can start from it.
func (j *Journal) SaveSnapshot(ctx context.Context, state *state.State, head Head) error {
	encoded, err := json.Marshal(state)
	if err == nil {
		err = j.store.exec(ctx, `INSERT INTO snapshots VALUES ($1, $2, $3, $4, $5)
			ON CONFLICT (line, number) DO UPDATE
			SET hash = excluded.hash, shape = excluded.shape, state = excluded.state`,
			state.Line.ID, head.Number, head.Hash, stateShape(), string(encoded))
	}
	return err
}

// snapshot returns the latest saved state up to an entry that is of this chain
// and this release's shape, or else the state before the first record.
func (j *Journal) snapshot(ctx context.Context, id string, last int64) (*state.State, Head, error) {
	var (
		head    = Head{Line: id}
		encoded []byte
		s       state.State
	)
	const query = `SELECT number, hash, state FROM snapshots JOIN entries USING (line, number, hash)
		WHERE line = $1 AND shape = $2 AND number <= $3 ORDER BY number DESC LIMIT 1`
	err := j.db.QueryRowContext(ctx, query,
		id, stateShape(), last).Scan(&head.Number, &head.Hash, &encoded)
	unreadable := err == nil && json.Unmarshal(encoded, &s) != nil
	if errors.Is(err, sql.ErrNoRows) || unreadable {
		return &state.State{}, Head{}, nil // A snapshot is only a cache: replay without it.
	}
	if err == nil {
		s.Line, err = j.LineAt(ctx, id, s.LineEntry)
	}
	if err == nil && s.TimetableEntry != 0 {
		s.Timetable, err = j.timetableAt(ctx, id, s.TimetableEntry)
	}
	return &s, head, err
}

// stateShape fingerprints the state's types, so that a snapshot from a release
// with other fields is not half read.
var stateShape = sync.OnceValue(func() string {
	sum := sha256.New()
	describe(sum, reflect.TypeFor[state.State](), map[reflect.Type]bool{reflect.TypeFor[line.Line](): true})
	return hex.EncodeToString(sum.Sum(nil)[:8])
})

func describe(w io.Writer, of reflect.Type, seen map[reflect.Type]bool) {
	for of.Kind() == reflect.Pointer || of.Kind() == reflect.Slice {
		of = of.Elem()
	}
	if of.Kind() != reflect.Struct || seen[of] {
		return
	}
	seen[of] = true
	for field := range of.Fields() {
		fmt.Fprintln(w, field.Name, field.Type, field.Tag)
		describe(w, field.Type, seen)
	}
}
