package journal

import (
	"cmp"
	"context"
	"database/sql"
	"errors"
	"fmt"
	"net"
	"strconv"
	"sync/atomic"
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

// durableCommit is the setting with which a commit is answered only once it is on the disk, and on that of any
// synchronous standby. Only the one setting that waits for more is left as it is.
const durableCommit = `CASE current_setting('synchronous_commit') WHEN 'remote_apply' THEN 'remote_apply' ELSE 'on' END`

// sessionSettings are always set, so that no reload of the database's own settings can change them.
// The second keeps a Mehet that has died from having the accounts locked for long.
const sessionSettings = `SELECT set_config('synchronous_commit', ` + durableCommit + `, false),
	set_config('idle_in_transaction_session_timeout', '60s', false)`

// insertEntry appends an entry. If two servers append at once, the primary key lets only one succeed.
// It adds nothing if the previous hash is not the one that the writer knows, as after
// a fail-over that lost entries, or if the journal's format has changed.
// It sets durableCommit again, in case a pooler has put it on another connection.
const insertEntry = `WITH added AS (
	INSERT INTO entries (line, number, recorded, request, body, hash)
	SELECT $1::text, $2::bigint, $3::bigint, nullif($4::text, ''), $5::text, $6::text
	WHERE coalesce((SELECT hash FROM entries WHERE line = $1 AND number = $2 - 1), '') = $7
		AND (SELECT max(version_id) FROM goose_db_version) = $8
	ON CONFLICT DO NOTHING RETURNING line, number
) SELECT pg_notify('` + channel + `', number || ' ' || line),
	set_config('synchronous_commit', ` + durableCommit + `, true) FROM added`

type postgresStore struct {
	config *pgx.ConnConfig
	db     *sql.DB
	// unreplicated counts the commits that the database has let go without its standby.
	unreplicated atomic.Int64
}

func connectPostgres(ctx context.Context, url string, purpose intent) (*Journal, error) {
	config, err := parseAddress(url)
	if err != nil {
		return nil, err
	}
	config.ConnectTimeout = cmp.Or(config.ConnectTimeout, Timeout)
	config.RuntimeParams["application_name"] = cmp.Or(config.RuntimeParams["application_name"], "mehet")
	config.RuntimeParams["client_encoding"] = "UTF8"
	s := &postgresStore{config: config}
	if purpose == toRead {
		// With no settings and no named statements of its own, a reader can go through any kind of pooler.
		config.DefaultQueryExecMode = pgx.QueryExecModeCacheDescribe
		s.db = stdlib.OpenDB(*config)
	} else {
		// Of several hosts, only the primary will do.
		config.ValidateConnect, config.OnNotice = pgconn.ValidateConnectTargetSessionAttrsReadWrite, s.noteNotice
		s.db = stdlib.OpenDB(*config, stdlib.OptionAfterConnect(func(ctx context.Context, conn *pgx.Conn) error {
			_, err := conn.Exec(ctx, sessionSettings)
			return err
		}))
	}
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
	return changedOne(s.write(ctx, insertEntry,
		r.line, r.number, r.recorded, r.request, string(r.body), r.hash, after.Hash, Format))
}

func (s *postgresStore) exec(ctx context.Context, statement string, args ...any) error {
	_, err := s.write(ctx, statement, args...)
	return err
}

func (*postgresStore) full(err error) bool {
	cause, ok := errors.AsType[*pgconn.PgError](err)
	return ok && cause.Code == diskFull
}

func (s *postgresStore) close() error { return s.db.Close() }

func (*postgresStore) mend(context.Context) error { return nil }

func (*postgresStore) lastAnswered() []Head { return nil }
