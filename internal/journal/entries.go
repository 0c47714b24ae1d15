package journal

import (
	"cmp"
	"context"
	"database/sql"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"slices"

	"mehet/internal/dispatch/state"
)

// Lines returns the ids of the lines that have records.
func (j *Journal) Lines(ctx context.Context) ([]string, error) {
	var ids []string
	for last := ""; ; {
		var next sql.NullString
		const query = `SELECT min(line) FROM entries WHERE line > $1`
		if err := j.db.QueryRowContext(ctx, query, last).Scan(&next); err != nil || !next.Valid {
			return ids, err
		}
		ids, last = append(ids, next.String), next.String
	}
}

// Get returns one record, or nil if there is none.
func (j *Journal) Get(ctx context.Context, line string, number int64) (*Record, error) {
	return j.one(ctx, `line = $1 AND number = $2`, line, number)
}

// Answered returns the record of a request, or nil if it is new.
func (j *Journal) Answered(ctx context.Context, line, request string) (*Record, error) {
	return j.one(ctx, `line = $1 AND request = $2`, line, request)
}

// Last returns a line's newest record, or nil.
func (j *Journal) Last(ctx context.Context, line string) (*Record, error) {
	return j.one(ctx, `line = $1 ORDER BY number DESC LIMIT 1`, line)
}

// LastBefore returns the newest record written before an instant, or nil.
func (j *Journal) LastBefore(ctx context.Context, line string, until state.Instant) (*Record, error) {
	return j.one(ctx, `line = $1 AND recorded < $2 ORDER BY recorded DESC, number DESC LIMIT 1`, line, until)
}

// Between returns, in order, the records written from one instant until before another.
func (j *Journal) Between(ctx context.Context, line string, from, until state.Instant) ([]*Record, error) {
	var records []*Record
	err := j.each(ctx, func(record *Record) error {
		records = append(records, record)
		return nil
	}, `line = $1 AND recorded >= $2 AND recorded < $3 ORDER BY recorded, number`, line, from, until)
	// The clock may have been set back, so sort by number. In SQL, that order might scan the line's whole history.
	slices.SortFunc(records, func(a, b *Record) int { return cmp.Compare(a.Number, b.Number) })
	return records, err
}

// After returns, in order, the first records that follow a number.
func (j *Journal) After(ctx context.Context, line string, number int64, most int) ([]*Record, error) {
	var records []*Record
	err := j.each(ctx, func(record *Record) error {
		records = append(records, record)
		return nil
	}, `line = $1 AND number > $2 ORDER BY number LIMIT $3`, line, number, most)
	return records, err
}

// ErrDiverged is returned when a journal no longer has an entry that was read from it, as
// after a fail-over or a restore.
var ErrDiverged = errors.New("the journal has lost entries that were answered")

// Since returns the records that follow a head.
func (j *Journal) Since(ctx context.Context, head Head) (records []*Record, err error) {
	if head.Number > 0 {
		// This is asked at every read of a shared journal, and the answer is nearly always the head itself.
		var last Head
		const query = `SELECT line, number, hash FROM entries WHERE line = $1 ORDER BY number DESC LIMIT 1`
		err := j.db.QueryRowContext(ctx, query, head.Line).Scan(&last.Line, &last.Number, &last.Hash)
		failed := err != nil && !errors.Is(err, sql.ErrNoRows)
		if last == head || failed {
			return nil, err
		}
	}
	if records, err = j.After(ctx, head.Line, head.Number-1, math.MaxInt32); err != nil || head.Number == 0 {
		return records, err
	}
	if len(records) == 0 || records[0].Head() != head {
		return nil, fmt.Errorf("%w: it had %s", ErrDiverged, head)
	}
	return records[1:], nil
}

func (j *Journal) one(ctx context.Context, where string, args ...any) (found *Record, err error) {
	err = j.each(ctx, func(record *Record) error {
		found = record
		return nil
	}, where, args...)
	if err != nil {
		return nil, err
	}
	return found, nil
}

// each visits the records of one line that a clause selects. After an error, none of them may be shown.
func (j *Journal) each(ctx context.Context, visit func(*Record) error, where string, args ...any) error {
	var newest Head
	err := j.scan(ctx, func(record *Record) error {
		if record.Number > newest.Number {
			newest = record.Head()
		}
		return visit(record)
	}, where, args...)
	if err != nil {
		return err
	}
	return j.confirmReplicated(ctx, newest)
}

func (j *Journal) scan(ctx context.Context, visit func(*Record) error, where string, args ...any) error {
	//nolint:gosec // The clause is a constant of this package.
	rows, err := j.db.QueryContext(ctx, `SELECT line, number, body, hash FROM entries WHERE `+where, args...)
	if err != nil {
		return fmt.Errorf("cannot read the journal: %w", err)
	}
	defer rows.Close()
	for rows.Next() {
		var (
			record Record
			body   []byte
		)
		if err := rows.Scan(&record.Line, &record.Number, &body, &record.Hash); err != nil {
			return err
		}
		if err := json.Unmarshal(body, &record); err != nil {
			return fmt.Errorf("line %s, entry %d cannot be read: %w", record.Line, record.Number, err)
		}
		if err := visit(&record); err != nil {
			return err
		}
	}
	return rows.Err()
}

// ErrNoLine is returned for a line that has no records.
var ErrNoLine = errors.New("the journal has no such line")
