package journal

import (
	"cmp"
	"context"
	"database/sql"
	"errors"
	"fmt"
	"net"
	"strconv"
	"strings"
	"time"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgconn"
	"github.com/jackc/pgx/v5/stdlib"
	"github.com/pressly/goose/v3"
)

const (
	// postgresConnections bounds one server's pool. It has one more, to listen on.
	postgresConnections = 16
	// Timeout is how long the database may take over a connection, a write or a check before it counts as lost.
	Timeout = 5 * time.Second
	// channel carries "NUMBER LINE" for each entry that is appended.
	channel = "mehet"
	// changeLock is the key of the advisory lock for migrations and copies: "mehet" in ASCII.
	changeLock = 0x6d65686574
	diskFull   = "53100"
)

// sessionSettings override two settings of the database server. A commit must be on the disk before
// it is answered, and a Mehet that has died must not keep the accounts locked for long.
const sessionSettings = `SELECT set_config('idle_in_transaction_session_timeout', '60s', false),
	CASE current_setting('synchronous_commit') WHEN 'off' THEN set_config('synchronous_commit', 'on', false) END`

// insertEntry appends an entry. If two servers append at once, the primary key lets only one succeed.
// It adds nothing if the previous hash is not the one that the writer knows, as after
// a fail-over that lost entries, or if the journal's format has changed.
const insertEntry = `WITH added AS (
	INSERT INTO entries (line, number, recorded, request, body, hash)
	SELECT $1::text, $2::bigint, $3::bigint, nullif($4::text, ''), $5::text, $6::text
	WHERE coalesce((SELECT hash FROM entries WHERE line = $1 AND number = $2 - 1), '') = $7
		AND (SELECT max(version_id) FROM goose_db_version) = $8
	ON CONFLICT DO NOTHING RETURNING line, number
) SELECT pg_notify('` + channel + `', number || ' ' || line) FROM added`

// IsPostgres reports whether a value of --data is a database's URL rather than a folder.
func IsPostgres(data string) bool {
	return strings.HasPrefix(data, "postgres://") || strings.HasPrefix(data, "postgresql://")
}

// Name returns a value of --data as it may be shown: without any password.
func Name(data string) string {
	if !IsPostgres(data) {
		return data
	}
	if config, err := pgx.ParseConfig(data); err == nil {
		return (&postgresStore{config: config}).String()
	}
	return "the database"
}

type postgresStore struct {
	config *pgx.ConnConfig
	db     *sql.DB
}

func connectPostgres(ctx context.Context, url string, purpose intent) (*Journal, error) {
	config, err := pgx.ParseConfig(url)
	if err != nil { // Its text may hold the password.
		return nil, errors.New("the PostgreSQL URL cannot be read; write postgres://USER:PASSWORD@HOST:5432/DATABASE, with any / @ : # ? % of the password escaped")
	}
	config.ConnectTimeout = cmp.Or(config.ConnectTimeout, Timeout)
	config.RuntimeParams["application_name"] = cmp.Or(config.RuntimeParams["application_name"], "mehet")
	config.RuntimeParams["client_encoding"] = "UTF8"
	if purpose == toRead {
		config.RuntimeParams["default_transaction_read_only"] = "on"
	}
	s := &postgresStore{config: config}
	s.db = stdlib.OpenDB(*config, stdlib.OptionAfterConnect(func(ctx context.Context, conn *pgx.Conn) error {
		_, err := conn.Exec(ctx, sessionSettings)
		return err
	}))
	s.db.SetMaxOpenConns(postgresConnections)
	s.db.SetMaxIdleConns(postgresConnections)
	var encoding string
	if err = s.db.QueryRowContext(ctx, `SHOW server_encoding`).Scan(&encoding); err == nil && encoding != "UTF8" {
		err = fmt.Errorf("its encoding is %s; create the database with ENCODING 'UTF8'", encoding)
	}
	if err != nil {
		return nil, errors.Join(fmt.Errorf("cannot use %s: %w", s, err), s.close())
	}
	return newJournal(s.db, s), nil
}

func (s *postgresStore) String() string {
	host := net.JoinHostPort(s.config.Host, strconv.Itoa(int(s.config.Port)))
	return fmt.Sprintf("postgres://%s@%s/%s", s.config.User, host, s.config.Database)
}

func (*postgresStore) dialect() goose.Dialect { return goose.DialectPostgres }

func (*postgresStore) tablesQuery() string {
	return `SELECT tablename FROM pg_tables WHERE schemaname = current_schema()`
}

// exclusively takes its lock on a separate connection. Closing that connection frees the lock.
func (s *postgresStore) exclusively(ctx context.Context, change func() error) error {
	conn, err := pgx.ConnectConfig(ctx, s.config)
	if err != nil {
		return err
	}
	defer conn.Close(context.WithoutCancel(ctx)) //nolint:errcheck // Nothing was written through it.
	const lock = `SELECT pg_advisory_lock($1::bigint + hashtext(coalesce(current_schema(), '')))`
	if _, err := conn.Exec(ctx, lock, changeLock); err != nil {
		return err
	}
	return change()
}

func (*postgresStore) writable(context.Context) error { return nil }

func (s *postgresStore) insert(ctx context.Context, r row, after Head) (bool, error) {
	return changedOne(s.db.ExecContext(ctx, insertEntry,
		r.line, r.number, r.recorded, r.request, string(r.body), r.hash, after.Hash, Format))
}

func (s *postgresStore) exec(ctx context.Context, statement string, args ...any) error {
	_, err := s.db.ExecContext(ctx, statement, args...)
	return err
}

func (*postgresStore) full(err error) bool {
	cause, ok := errors.AsType[*pgconn.PgError](err)
	return ok && cause.Code == diskFull
}

func (s *postgresStore) close() error { return s.db.Close() }
