package journal

import (
	"context"
	"database/sql"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"
)

// copiedTables lists the tables that are copied, each after those that it refers to.
var copiedTables = []string{
	"entries", "snapshots", "people", "sessions", "tokens", "links", "browsers", "guesses", "account_log", "settings",
}

// rowsAtOnce is how many rows one statement of a copy inserts.
const rowsAtOnce = 50

const movedNote = `This journal was moved to %s, and Mehet no longer writes to it.
It can still be audited, exported and backed up. To serve from it again, delete this file:
whatever has been recorded in the database since will then be missing.
`

// Move copies a data folder's journal and accounts into an empty PostgreSQL database, and closes the
// folder to further writing. It returns the audit of the copy. If the folder's journal is
// damaged, nothing is copied, and it returns that journal's audit.
func Move(ctx context.Context, dir, url string) (audit Audit, err error) {
	if IsPostgres(dir) || !IsPostgres(url) {
		return Audit{}, errors.New("a journal is moved from a data folder to a URL that begins with postgres://; for the way back, use backup and restore")
	}
	j, err := OpenToRead(ctx, dir)
	if err != nil {
		return Audit{}, err
	}
	defer j.Close()
	lock, err := lockFolder(dir)
	if err != nil {
		return Audit{}, err
	}
	defer func() { err = errors.Join(err, lock.Unlock()) }()
	if audit, err = j.copyToPostgres(ctx, url); err != nil || len(audit.Damage) > 0 {
		return audit, err
	}
	return audit, os.WriteFile(filepath.Join(dir, movedName), fmt.Appendf(nil, movedNote, Name(url)), 0o600)
}

func (j *Journal) copyToPostgres(ctx context.Context, url string) (Audit, error) {
	source, err := j.Audit(ctx)
	if err != nil || len(source.Damage) > 0 {
		return source, err
	}
	target, err := open(ctx, url, toFill)
	if err != nil {
		return Audit{}, err
	}
	defer target.Close()
	if err := target.store.exclusively(ctx, func() error { return j.fill(ctx, target) }); err != nil {
		return Audit{}, fmt.Errorf("%s: %w", target, err)
	}
	return target.auditCopy(ctx, source.Whole...)
}

// fill copies the journal as it is at one moment into an empty one: all of it, or nothing.
func (j *Journal) fill(ctx context.Context, target *Journal) error {
	return j.copyTables(ctx, target, func(from, to *sql.Tx, table string) error {
		return copyTable(ctx, from, to, table)
	})
}

func (j *Journal) copyTables(
	ctx context.Context, target *Journal, copyOne func(from, to *sql.Tx, table string) error,
) error {
	tables, err := j.tables(ctx)
	if err != nil {
		return err
	}
	if err := target.emptyAt(ctx, j.found); err != nil {
		return err
	}
	from, err := j.db.BeginTx(ctx, &sql.TxOptions{Isolation: sql.LevelRepeatableRead, ReadOnly: true})
	if err != nil {
		return err
	}
	defer func() { _ = from.Rollback() }() // It has only read.
	to, err := target.db.BeginTx(ctx, nil)
	if err != nil {
		return err
	}
	defer func() { _ = to.Rollback() }() // After a commit there is nothing to roll back.
	for _, table := range copiedTables {
		if !slices.Contains(tables, table) { // It is of a later format.
			continue
		}
		if err := copyOne(from, to, table); err != nil {
			return fmt.Errorf("cannot copy the table %s: %w", table, target.explain(err))
		}
	}
	return to.Commit()
}

// emptyAt gives a journal the tables of a format, and checks that none of them holds anything.
func (j *Journal) emptyAt(ctx context.Context, format int) error {
	tables, err := j.tables(ctx)
	if err != nil {
		return err
	}
	for _, table := range tables {
		var used bool
		if slices.Contains(copiedTables, table) {
			err = j.db.QueryRowContext(ctx, `SELECT EXISTS (SELECT 1 FROM `+table+`)`).Scan(&used)
		}
		if err != nil {
			return err
		} else if used {
			return errors.New("it has a journal already; name an empty database")
		}
	}
	if j.found > format {
		return errors.New("it has the tables of a later format; name an empty database")
	}
	return j.migrate(ctx, format)
}

func copyTable(ctx context.Context, from, to *sql.Tx, table string) error {
	//nolint:gosec // The name is a constant of this package.
	rows, err := from.QueryContext(ctx, `SELECT * FROM `+table)
	if err != nil {
		return err
	}
	defer rows.Close()
	columns, err := rows.ColumnTypes()
	if err != nil {
		return err
	}
	var batch []any
	for rows.Next() {
		values, err := valuesOf(rows, columns)
		if err != nil {
			return err
		}
		if table == "snapshots" && slices.ContainsFunc(values, isGarbled) {
			continue
		}
		batch = append(batch, values...)
		if len(batch) == rowsAtOnce*len(columns) {
			if err := insertRows(ctx, to, table, len(columns), batch); err != nil {
				return err
			}
			batch = nil
		}
	}
	if err := rows.Err(); err != nil || batch == nil {
		return err
	}
	return insertRows(ctx, to, table, len(columns), batch)
}

func valuesOf(rows *sql.Rows, columns []*sql.ColumnType) ([]any, error) {
	values, into := make([]any, len(columns)), make([]any, len(columns))
	for i := range values {
		into[i] = &values[i]
	}
	err := rows.Scan(into...)
	for i, column := range columns {
		if number, is := values[i].(int64); is && column.DatabaseTypeName() == "BOOLEAN" { // SQLite has no such type.
			values[i] = number != 0
		}
	}
	return values, err
}

func insertRows(ctx context.Context, to *sql.Tx, table string, columns int, values []any) error {
	var tuples []string
	for first := 1; first <= len(values); first += columns {
		places := make([]string, columns)
		for i := range places {
			places[i] = "$" + strconv.Itoa(first+i)
		}
		tuples = append(tuples, "("+strings.Join(places, ", ")+")")
	}
	//nolint:gosec // The name is a constant of this package.
	_, err := to.ExecContext(ctx, `INSERT INTO `+table+` VALUES `+strings.Join(tuples, ", "), values...)
	return err
}

// isGarbled reports whether a value is no text that PostgreSQL would take.
func isGarbled(value any) bool {
	text, isText := value.(string)
	_, isBytes := value.([]byte)
	return isBytes || isText && (!utf8.ValidString(text) || strings.ContainsRune(text, 0))
}
