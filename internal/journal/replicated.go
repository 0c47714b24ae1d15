package journal

import (
	"context"
	"crypto/rand"
	"database/sql"
	"errors"
	"fmt"
	"sync"

	"github.com/jackc/pgx/v5/pgconn"
)

// ErrUnknownFate is among the causes of a write that the database may or may not have kept.
var ErrUnknownFate = errors.New("the database has not confirmed the write")

var errUnreplicated = errors.New("the database gave up waiting for its synchronous standby")

// awaitStandby is a write that ends only when the standby has it, and with it all that was written before.
// Without a synchronous standby it writes nothing.
const awaitStandby = `UPDATE probe SET filler = $1 WHERE current_setting('synchronous_standby_names') <> ''`

// A replication knows how far each line's entries are safe from a fail-over.
//
// PostgreSQL commits on the primary first, and then waits for the standby. If that wait is cut short, by a timeout
// or a restart, everyone can read an entry that the standby may never get. So an entry that is merely read proves
// nothing. It is safe once its own commit has been confirmed, or any commit that began after it was read.
type replication struct {
	sync.Mutex
	safeUpTo map[string]int64
}

func (r *replication) isSafe(head Head) bool {
	r.Lock()
	defer r.Unlock()
	return head.Number <= r.safeUpTo[head.Line]
}

func (r *replication) noteSafe(head Head) {
	r.Lock()
	defer r.Unlock()
	r.safeUpTo[head.Line] = max(head.Number, r.safeUpTo[head.Line])
}

// confirmReplicated returns an error unless an entry that has just been read would outlast a fail-over.
func (j *Journal) confirmReplicated(ctx context.Context, read Head) error {
	if j.replication == nil || j.replication.isSafe(read) {
		return nil
	}
	ctx, cancel := context.WithTimeout(ctx, Timeout)
	defer cancel()
	if err := j.store.exec(ctx, awaitStandby, rand.Text()); err != nil {
		return fmt.Errorf("entry %d of line %s may not have reached the standby: %w", read.Number, read.Line, err)
	}
	j.replication.noteSafe(read)
	return nil
}

// noteNotice counts the commits that return although the standby has not got them, as when someone cancels the wait.
// The database says so only in a warning.
func (s *postgresStore) noteNotice(_ *pgconn.PgConn, notice *pgconn.Notice) {
	if notice.Routine == "SyncRepWaitForLSN" {
		s.unreplicated.Add(1)
	}
}

// write runs a statement, and returns ErrUnknownFate unless the database has either refused or confirmed it.
func (s *postgresStore) write(ctx context.Context, statement string, args ...any) (sql.Result, error) {
	before := s.unreplicated.Load()
	result, err := s.db.ExecContext(ctx, statement, args...)
	if err == nil && s.unreplicated.Load() != before {
		err = errUnreplicated
	}
	refusal, isAnswer := errors.AsType[*pgconn.PgError](err)
	if isRefused := isAnswer && refusal.SeverityUnlocalized == "ERROR"; err != nil && !isRefused {
		err = fmt.Errorf("%w: %w", ErrUnknownFate, err)
	}
	return result, err
}
