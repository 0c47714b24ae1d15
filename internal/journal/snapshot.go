package journal

import (
	"context"
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"fmt"
	"io"
	"log/slog"
	"reflect"
	"strings"
	"sync"

	"mehet/internal/dispatch/state"
	"mehet/internal/line"
)

// A snapshot is a line's state after an entry, as it is stored. It is only a cache, so a damaged one is dropped.
type snapshot struct {
	Head
	// shape is the release's shape of the state, a colon, and a checksum of the rest of the row.
	shape string
	state []byte
}

func (s snapshot) wantedShape() string {
	sum := sha256.Sum256(fmt.Appendf(nil, "%s %d %s %s", s.Line, s.Number, s.Hash, s.state))
	return stateShape() + ":" + hex.EncodeToString(sum[:16])
}

// isOurs reports whether it says that it has this release's shape. That of another release is never read.
func (s snapshot) isOurs() bool { return strings.HasPrefix(s.shape, stateShape()+":") }

func (s snapshot) isIntact() bool { return s.shape == s.wantedShape() }

// SaveSnapshot keeps a state so that Replay can start from it.
func (j *Journal) SaveSnapshot(ctx context.Context, state *state.State, head Head) error {
	encoded, err := json.Marshal(state)
	if err != nil {
		return err
	}
	saved := snapshot{Head: Head{Line: state.Line.ID, Number: head.Number, Hash: head.Hash}, state: encoded}
	return j.store.exec(ctx, `INSERT INTO snapshots VALUES ($1, $2, $3, $4, $5)
		ON CONFLICT (line, number) DO UPDATE
		SET hash = excluded.hash, shape = excluded.shape, state = excluded.state`,
		saved.Line, saved.Number, saved.Hash, saved.wantedShape(), string(encoded))
}

// savedState returns the latest intact snapshot up to an entry that is of this chain
// and this release's shape, or else the state before the first record.
func (j *Journal) savedState(ctx context.Context, id string, last int64) (*state.State, Head, error) {
	const query = `SELECT number, hash, shape, state FROM snapshots JOIN entries USING (line, number, hash)
		WHERE line = $1 AND shape LIKE $2 AND number <= $3 ORDER BY number DESC LIMIT 1`
	for {
		saved, s := snapshot{Head: Head{Line: id}}, &state.State{}
		err := j.db.QueryRowContext(ctx, query, id, stateShape()+":%", last).
			Scan(&saved.Number, &saved.Hash, &saved.shape, &saved.state)
		if err != nil { // If it is the entries that cannot be read, the replay will say so.
			return s, Head{}, nil //nolint:nilerr // A snapshot is only a cache.
		}
		if saved.isIntact() && json.Unmarshal(saved.state, s) == nil {
			return s, saved.Head, j.completeState(ctx, id, s)
		}
		slog.Warn("a snapshot is damaged, and is not used", "line", id, "entry", saved.Number)
		if j.writes {
			_ = j.dropSnapshots(ctx, []BadSnapshot{{Line: id, Entry: saved.Number}}) // It does no harm where it is.
		}
		last = saved.Number - 1
	}
}

// completeState adds what a snapshot only refers to.
func (j *Journal) completeState(ctx context.Context, id string, s *state.State) (err error) {
	s.Line, err = j.LineAt(ctx, id, s.LineEntry)
	if err == nil && s.TimetableEntry != 0 {
		s.Timetable, err = j.timetableAt(ctx, id, s.TimetableEntry)
	}
	return err
}

// A BadSnapshot is one that does not hold the state which its line's entries lead to.
type BadSnapshot struct {
	Line  string
	Entry int64
	// Believed is set if its checksum is right all the same, so that a server would start from it.
	Believed bool
}

func (j *Journal) dropSnapshots(ctx context.Context, all []BadSnapshot) error {
	for _, bad := range all {
		const drop = `DELETE FROM snapshots WHERE line = $1 AND number = $2`
		if err := j.store.exec(ctx, drop, bad.Line, bad.Entry); err != nil {
			return err
		}
	}
	return nil
}

// A snapshotSummary is what an audit keeps of a line's snapshots.
type snapshotSummary struct {
	// intact holds a checksum of each state that a server would start from, by its head.
	intact  map[Head][sha256.Size]byte
	damaged []BadSnapshot
	// reached is the last entry that a snapshot bears witness to.
	reached int64
}

func (j *Journal) summariseSnapshots(ctx context.Context, id string) (snapshotSummary, error) {
	summary := snapshotSummary{intact: map[Head][sha256.Size]byte{}}
	rows, err := j.db.QueryContext(ctx, `SELECT number, hash, shape, state FROM snapshots WHERE line = $1`, id)
	if err != nil {
		return summary, err
	}
	defer rows.Close()
	for rows.Next() {
		saved := snapshot{Head: Head{Line: id}}
		if err := rows.Scan(&saved.Number, &saved.Hash, &saved.shape, &saved.state); err != nil {
			return summary, err
		}
		if saved.isOurs() && !saved.isIntact() {
			summary.damaged = append(summary.damaged, BadSnapshot{Line: id, Entry: saved.Number})
			continue
		}
		summary.reached = max(summary.reached, saved.Number)
		if saved.isOurs() {
			summary.intact[saved.Head] = sha256.Sum256(saved.state)
		}
	}
	return summary, rows.Err()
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

// linesWithSnapshots lets an audit miss a line of which no entry is left. Unreadable snapshots say nothing.
func (j *Journal) linesWithSnapshots(ctx context.Context) (lines []Head) {
	rows, err := j.db.QueryContext(ctx, `SELECT DISTINCT line FROM snapshots WHERE shape = $1`, endMarker)
	if err != nil {
		return nil
	}
	defer rows.Close()
	for head := (Head{}); rows.Next() && rows.Scan(&head.Line) == nil; {
		lines = append(lines, head)
	}
	_ = rows.Err()
	return lines
}
