package journal

import (
	"cmp"
	"context"
	"database/sql"
	"errors"
	"math"
	"slices"

	"modernc.org/sqlite"
	sqlite3 "modernc.org/sqlite/lib"
)

// mostSkipped is how many rows in a row may be unreadable before the rest of a table is given up.
const mostSkipped = 50_000

// endMarker is the shape of a snapshot that holds no state. It tells a copy's audit how far a line once reached.
const endMarker = "none"

const markEnd = `INSERT INTO snapshots VALUES ($1, $2, '', '` + endMarker + `', '') ON CONFLICT DO NOTHING`

func isCorrupt(err error) bool {
	cause, ok := errors.AsType[*sqlite.Error](err)
	return ok && cause.Code()&0xff == sqlite3.SQLITE_CORRUPT
}

// salvage copies what can be read of a file with damaged pages into an empty journal, row by row.
// It returns the tables of which it had to leave something out.
func (j *Journal) salvage(ctx context.Context, target *Journal) (incomplete []string, err error) {
	err = j.copyTables(ctx, target, func(from, to *sql.Tx, table string) error {
		isWhole, err := salvageTable(ctx, from, to, table)
		if !isWhole && table != "snapshots" { // They are only a cache.
			incomplete = append(incomplete, table)
		}
		if err == nil && table == "snapshots" && slices.Contains(incomplete, "entries") {
			err = noteEnds(ctx, from, to)
		}
		return err
	})
	return incomplete, err
}

func salvageTable(ctx context.Context, from, to *sql.Tx, table string) (isWhole bool, err error) {
	isWhole = true
	for after, skipped := int64(math.MinInt64), 0; skipped < mostSkipped; skipped++ {
		last, err := copyRowsAfter(ctx, from, to, table, after)
		if !isCorrupt(err) {
			return isWhole, err
		}
		if last > after {
			skipped = 0
		}
		isWhole, after = false, max(last, 0)+1
	}
	return false, nil
}

// copyRowsAfter copies rows until one cannot be read, and returns the id of the last that could.
func copyRowsAfter(ctx context.Context, from, to *sql.Tx, table string, after int64) (last int64, err error) {
	//nolint:gosec // The name is a constant of this package.
	rows, err := from.QueryContext(ctx, `SELECT rowid, * FROM `+table+` WHERE rowid > $1 ORDER BY rowid`, after)
	if err != nil {
		return after, err
	}
	defer rows.Close()
	columns, err := rows.ColumnTypes()
	for last = after; err == nil && rows.Next(); {
		var values []any
		if values, err = valuesOf(rows, columns); err == nil {
			last, _ = values[0].(int64)
			err = insertRows(ctx, to, table, len(values)-1, values[1:])
		}
	}
	return last, cmp.Or(err, rows.Err())
}

// noteEnds records in the copy how far each line reached, as far as the index tells.
// Its audit can then see it if the entries that were left out are the newest.
func noteEnds(ctx context.Context, from, to *sql.Tx) error {
	rows, err := from.QueryContext(ctx, `SELECT line, max(number) FROM entries GROUP BY line`)
	if err != nil {
		return nil // The index is damaged too.
	}
	defer rows.Close()
	for rows.Next() {
		var end Head
		if rows.Scan(&end.Line, &end.Number) != nil {
			break
		}
		if _, err := to.ExecContext(ctx, markEnd, end.Line, end.Number); err != nil {
			return err
		}
	}
	if err := rows.Err(); !isCorrupt(err) {
		return err
	}
	return nil
}
