package journal

import (
	"context"
	"crypto/rand"
	"database/sql"
	"encoding/hex"
	"encoding/json"
	"errors"
	"fmt"
)

var (
	// ErrOvertaken is returned by Append if the line no longer ends at the head given, or has
	// the record's request already.
	ErrOvertaken = errors.New("the journal has moved on")
	// ErrFull is among the causes of a write that failed because the disk is full.
	ErrFull = errors.New("the journal's disk is full")
)

// probeSize is larger than a usual entry, so that a probe fails on a disk that is almost full.
const probeSize = 64 << 10

// A row is an entry as it is stored.
type row struct {
	line             string
	number, recorded int64
	request, hash    string
	body             []byte
}

func rowOf(record *Record, after Head) (row, error) {
	body, err := json.Marshal(record)
	return row{
		line:     record.Line,
		number:   record.Number,
		recorded: int64(record.Recorded),
		request:  record.Request,
		hash:     chain(after.Hash, body),
		body:     body,
	}, err
}

// Append makes a record durable after the given head, and sets its hash. After any error
// but ErrOvertaken nobody knows whether it is stored, until the journal can be read again.
func (j *Journal) Append(ctx context.Context, record *Record, after Head) error {
	r, err := rowOf(record, after)
	if err != nil {
		return err
	}
	added, err := j.store.insert(ctx, r, after)
	switch {
	case err != nil:
		j.RequestProbe()
		return j.explain(err)
	case !added:
		return ErrOvertaken
	}
	record.Hash = r.hash
	if j.replication != nil {
		j.replication.noteSafe(record.Head())
	}

	return nil
}

func changedOne(result sql.Result, err error) (bool, error) {
	if err != nil {
		return false, err
	}
	changed, err := result.RowsAffected()
	return changed == 1, err
}

func (j *Journal) explain(err error) error {
	switch {
	case err == nil:
		return nil
	case j.store.full(err):
		return fmt.Errorf("%w: %w", ErrFull, err)
	default:
		return fmt.Errorf("cannot write to the journal: %w", err)
	}
}

// RequestProbe sends a signal to ProbeRequests. Append does so whenever it fails.
func (j *Journal) RequestProbe() {
	select {
	case j.probeRequests <- struct{}{}:
	default:
	}
}

// ProbeRequests gets a signal when the journal may be failing, and Probe should be called.
func (j *Journal) ProbeRequests() <-chan struct{} { return j.probeRequests }

// Probe finds out whether this release can write to the journal. A thorough one writes more than an entry would.
func (j *Journal) Probe(ctx context.Context, thorough bool) error {
	if err := j.Mend(ctx); err != nil {
		return err
	}
	if _, err := j.format(ctx); err != nil {
		return err
	}
	if thorough {
		filler := make([]byte, probeSize/2)
		_, _ = rand.Read(filler) // It never fails. PostgreSQL would compress anything less random.
		if err := j.store.exec(ctx, `UPDATE probe SET filler = $1`, hex.EncodeToString(filler)); err != nil {
			return j.explain(err)
		}
	}
	return j.explain(j.store.exec(ctx, `UPDATE probe SET filler = $1`, rand.Text()))
}

// Mend saves the entries of a write-ahead file that has been removed. While all is well it costs next to nothing.
func (j *Journal) Mend(ctx context.Context) error { return j.store.mend(ctx) }
