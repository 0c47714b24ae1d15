package account

import (
	"context"
	"crypto/sha256"
	"database/sql"
	"encoding/hex"
	"encoding/json"
	"errors"
	"sync"
	"time"
)

// A Store keeps the accounts in a database. Several processes may share one:
// nothing that they must agree on is held in memory.
type Store struct {
	// OnDuty reports whether someone holds a desk. Their sign-ins do not lapse meanwhile.
	OnDuty func(name string) bool
	// Cost is the work of hashing a new password. Only tests lower it.
	Cost Cost
	// Patience, if set, is the timeout for looking up a sign-in or a token in a database across a network.
	Patience time.Duration

	db  *sql.DB
	now func() time.Time
	// prepared holds the statements of lookUp.
	prepared sync.Map
	// hashing limits how many passwords are hashed at once, and so the memory that they take.
	// Unknown browsers must pass the smaller limit strangers first, which leaves a slot for known ones.
	hashing, strangers semaphore
}

// New returns the store in a journal's database.
func New(db *sql.DB, now func() time.Time) *Store {
	return &Store{
		OnDuty: func(string) bool { return false }, Cost: DefaultCost,
		db: db, now: now, hashing: make(semaphore, 3), strangers: make(semaphore, 2),
	}
}

// Now returns the time by the store's clock.
func (s *Store) Now() time.Time { return s.now() }

// A querier is the database, or a transaction in it.
type querier interface {
	QueryContext(ctx context.Context, query string, args ...any) (*sql.Rows, error)
	QueryRowContext(ctx context.Context, query string, args ...any) *sql.Row
}

// lookUp reads the account that a secret stands for, and then any more columns. Every request does
// this, so it must be quick: the statement is prepared once, and the caller's cancellation is ignored.
func (s *Store) lookUp(ctx context.Context, query, secret string, more ...any) (Account, error) {
	ctx = context.WithoutCancel(ctx)
	if s.Patience > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, s.Patience)
		defer cancel()
	}
	statement, known := s.prepared.Load(query)
	if !known {
		made, err := s.db.PrepareContext(ctx, query) // It lasts as long as the database.
		if err != nil {
			return Account{}, err
		}
		statement, _ = s.prepared.LoadOrStore(query, made)
	}
	return readAccount(statement.(*sql.Stmt).QueryRowContext(ctx, digest(secret)).Scan, more...)
}

// A scan reads one row.
type scan func(into ...any) error

func list[T any](ctx context.Context, q querier, read func(scan) (T, error), query string, args ...any) ([]T, error) {
	rows, err := q.QueryContext(ctx, query, args...)
	if err != nil {
		return nil, err
	}
	defer rows.Close()
	var all []T
	for rows.Next() {
		one, err := read(rows.Scan)
		if err != nil {
			return nil, err
		}
		all = append(all, one)
	}
	return all, rows.Err()
}

func count(ctx context.Context, q querier, rows string, args ...any) (n int, err error) {
	err = q.QueryRowContext(ctx, `SELECT count(*) FROM `+rows, args...).Scan(&n)
	return n, err
}

// A transaction changes the accounts. Only one runs at a time, on all servers together.
// After a statement has failed it runs no more statements, and is rolled back.
type transaction struct {
	*sql.Tx
	now int64
	err error
}

// exec returns how many rows a statement changed.
func (t *transaction) exec(ctx context.Context, statement string, args ...any) (changed int64) {
	if t.err != nil {
		return 0
	}
	var result sql.Result
	if result, t.err = t.ExecContext(ctx, statement, args...); t.err == nil {
		changed, t.err = result.RowsAffected()
	}
	return changed
}

func (s *Store) inTransaction(ctx context.Context, change func(*transaction) error) error {
	tx, err := s.db.BeginTx(ctx, nil)
	if err != nil {
		return err
	}
	defer func() { _ = tx.Rollback() }() // After a commit there is nothing to roll back.
	t := &transaction{Tx: tx, now: s.now().Unix()}
	t.exec(ctx, `UPDATE account_turn SET turn = turn + 1`) // This locks out other transactions.
	if t.err == nil {
		err = change(t)
	}
	switch {
	case t.err != nil:
		return t.err
	case err != nil:
		return err
	default:
		return tx.Commit()
	}
}

// digest is what is stored of a secret. Secrets are random, so it needs no salt and no stretching.
func digest(secret string) string {
	sum := sha256.Sum256([]byte(secret))
	return hex.EncodeToString(sum[:])
}

// idOf names a sign-in or a token in lists, and tells nothing of its secret.
func idOf(secret string) string { return digest(secret)[:12] }

// timeOf reads a stored time, in which 0 is none.
func timeOf(seconds int64) time.Time {
	if seconds == 0 {
		return time.Time{}
	}
	return time.Unix(seconds, 0)
}

func encoded[T Post | Exam](values []T) string {
	text, _ := json.Marshal(values) // They hold only strings.
	return string(text)
}

// orNone turns a missing row into a problem, or into no error at all.
func orNone(err, instead error) error {
	if errors.Is(err, sql.ErrNoRows) {
		return instead
	}
	return err
}
