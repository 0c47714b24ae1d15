package journal

import (
	"context"
	"database/sql"
	"encoding/json"
	"errors"
	"fmt"

	"mehet/internal/engine"
)

// Append makes a record durable after the given head, and sets its hash.
func (j *Journal) Append(ctx context.Context, record *Record, after Head) error {
	body, err := json.Marshal(record)
	if err != nil {
		return err
	}
	record.Hash = chain(after.Hash, body)
	// Once begun, a write is finished even if its caller has gone away.
	_, err = j.insert.ExecContext(context.WithoutCancel(ctx), record.Line, record.Number, record.Recorded, record.Request, string(body), record.Hash)
	if err != nil {
		return fmt.Errorf("cannot write to the journal: %w", err)
	}
	return nil
}

// Lines returns the ids of the lines that have records.
func (j *Journal) Lines(ctx context.Context) ([]string, error) {
	var ids []string
	for last := ""; ; {
		var next sql.NullString
		if err := j.db.QueryRowContext(ctx, `SELECT min(line) FROM entries WHERE line > ?`, last).Scan(&next); err != nil || !next.Valid {
			return ids, err
		}
		ids, last = append(ids, next.String), next.String
	}
}

// Get returns one record, or nil if there is none.
func (j *Journal) Get(ctx context.Context, line string, number int64) (*Record, error) {
	return j.one(ctx, `line = ? AND number = ?`, line, number)
}

// Answered returns the record of a request, or nil if it is new.
func (j *Journal) Answered(ctx context.Context, line, request string) (*Record, error) {
	return j.one(ctx, `line = ? AND request = ?`, line, request)
}

// Last returns a line's newest record, or nil.
func (j *Journal) Last(ctx context.Context, line string) (*Record, error) {
	return j.one(ctx, `line = ? ORDER BY number DESC LIMIT 1`, line)
}

// LastBefore returns the newest record written before an instant, or nil.
func (j *Journal) LastBefore(ctx context.Context, line string, until engine.Instant) (*Record, error) {
	return j.one(ctx, `line = ? AND recorded < ? ORDER BY recorded DESC, rowid DESC LIMIT 1`, line, until)
}

// Between returns, in order, the records written from one instant until before another.
func (j *Journal) Between(ctx context.Context, line string, from, until engine.Instant) ([]*Record, error) {
	var records []*Record
	err := j.each(ctx, func(record *Record) error {
		records = append(records, record)
		return nil
	}, `rowid IN (SELECT rowid FROM entries INDEXED BY entries_by_time WHERE line = ? AND recorded >= ? AND recorded < ?) ORDER BY number`, line, from, until)
	return records, err
}

// After returns, in order, the first records that follow a number.
func (j *Journal) After(ctx context.Context, line string, number int64, most int) ([]*Record, error) {
	var records []*Record
	err := j.each(ctx, func(record *Record) error {
		records = append(records, record)
		return nil
	}, `line = ? AND number > ? ORDER BY number LIMIT ?`, line, number, most)
	return records, err
}

func (j *Journal) one(ctx context.Context, where string, args ...any) (found *Record, err error) {
	err = j.each(ctx, func(record *Record) error {
		found = record
		return nil
	}, where, args...)
	return found, err
}

func (j *Journal) each(ctx context.Context, visit func(*Record) error, where string, args ...any) error {
	rows, err := j.db.QueryContext(ctx, `SELECT line, number, body, hash FROM entries WHERE `+where, args...) //nolint:gosec // The clause is a constant of this package.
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
