package journal

import (
	"context"
	"errors"
	"strconv"
	"strings"
	"time"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgconn"

	"mehet/internal/dispatch/state"
	"mehet/internal/line"
)

// Shared reports whether other servers may be appending too. The rest of this file is only for a journal that is.
func (j *Journal) Shared() bool {
	_, shared := j.store.(*postgresStore)
	return shared
}

// Listen reports each entry that any server appends, until the context ends or the connection is lost.
// It calls begun when listening has started. The caller must read earlier entries from the journal.
func (j *Journal) Listen(ctx context.Context, begun func(), appended func(line string, number int64)) error {
	s, shared := j.store.(*postgresStore)
	if !shared {
		return errors.ErrUnsupported
	}
	conn, err := pgx.ConnectConfig(ctx, s.config)
	if err != nil {
		return err
	}
	defer conn.Close(context.WithoutCancel(ctx)) //nolint:errcheck // Nothing was written through it.
	if _, err := conn.Exec(ctx, `LISTEN `+channel); err != nil {
		return err
	}
	begun()
	for {
		heard, err := nextNotification(ctx, conn)
		if err != nil {
			return err
		}
		digits, id, _ := strings.Cut(heard.Payload, " ")
		if number, err := strconv.ParseInt(digits, 10, 64); err == nil {
			appended(id, number)
		}
	}
}

// nextNotification waits for a notification. While none comes, it pings to notice a dead connection.
func nextNotification(ctx context.Context, conn *pgx.Conn) (*pgconn.Notification, error) {
	for {
		waiting, cancel := context.WithTimeout(ctx, Timeout)
		heard, err := conn.WaitForNotification(waiting)
		cancel()
		if !pgconn.Timeout(err) || ctx.Err() != nil {
			return heard, err
		}
		asking, cancel := context.WithTimeout(ctx, Timeout)
		err = conn.Ping(asking)
		cancel()
		if err != nil {
			return nil, err
		}
	}
}

// An Attendance records when a person was last seen at a desk.
type Attendance struct {
	Line string
	Desk line.DeskID
	Name string
	Seen state.Instant
}

// Attend tells the other servers who has been heard from here.
func (j *Journal) Attend(ctx context.Context, heard []Attendance) error {
	for _, a := range heard {
		const upsert = `INSERT INTO presence VALUES ($1, $2, $3, $4)
			ON CONFLICT (line, desk, name) DO UPDATE SET seen = excluded.seen`
		err := j.store.exec(ctx, upsert, a.Line, a.Desk, a.Name, a.Seen)
		if err != nil {
			return j.explain(err)
		}
	}
	return nil
}

// Attendances returns who has been heard from by any server since an instant.
func (j *Journal) Attendances(ctx context.Context, since state.Instant) (all []Attendance, err error) {
	rows, err := j.db.QueryContext(ctx, `SELECT line, desk, name, seen FROM presence WHERE seen >= $1`, since)
	if err != nil {
		return nil, err
	}
	defer rows.Close()
	for rows.Next() {
		var a Attendance
		if err := rows.Scan(&a.Line, &a.Desk, &a.Name, &a.Seen); err != nil {
			return nil, err
		}
		all = append(all, a)
	}
	return all, rows.Err()
}

// Now returns the time by the database's clock.
func (j *Journal) Now(ctx context.Context) (state.Instant, error) {
	var now time.Time
	err := j.db.QueryRowContext(ctx, `SELECT clock_timestamp()`).Scan(&now)
	return state.InstantOf(now), err
}
