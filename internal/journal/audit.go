package journal

import (
	"context"
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"slices"
	"strings"

	"mehet/internal/dispatch/state"
)

// Damage is the first entry of a line that is not as it was written.
type Damage struct {
	Line    string
	Entry   int64
	Problem string
}

func (d Damage) String() string {
	return fmt.Sprintf("line %s: entry %d %s", d.Line, d.Entry, d.Problem)
}

// An Audit is what checking a journal found.
type Audit struct {
	// Whole holds the head of each line whose chain is unbroken.
	Whole  []Head
	Damage []Damage
	// Snapshots are the bad ones. No entry is lost with them.
	Snapshots []BadSnapshot
	// Incomplete names the tables of which a backup had to leave out unreadable rows.
	Incomplete []string
}

// Audit follows every line's chain from its first entry, and compares it with
// heads that were printed earlier. Only those can show that the end of a chain
// was cut off, or that all of it was written anew.
func (j *Journal) Audit(ctx context.Context, printed ...Head) (Audit, error) {
	printed = slices.Concat(printed, j.store.lastAnswered())
	ids, err := j.Lines(ctx)
	if err != nil {
		return Audit{}, err
	}
	for _, head := range slices.Concat(printed, j.linesWithSnapshots(ctx)) {
		if !slices.Contains(ids, head.Line) {
			ids = append(ids, head.Line)
		}
	}
	var audit Audit
	for _, id := range ids {
		ofLine := slices.DeleteFunc(slices.Clone(printed), func(h Head) bool { return h.Line != id })
		a := &auditor{head: Head{Line: id}, printed: ofLine}
		if err := j.auditLine(ctx, a); err != nil {
			return Audit{}, fmt.Errorf("cannot read line %s after entry %d: %w", id, a.head.Number, err)
		}
		audit.Snapshots = append(audit.Snapshots, a.snapshots.damaged...)
		if a.problem == "" {
			audit.Whole = append(audit.Whole, a.head)
		} else {
			audit.Damage = append(audit.Damage, Damage{Line: id, Entry: a.head.Number + 1, Problem: a.problem})
		}
	}
	return audit, nil
}

// An auditor walks one line's chain. Head is the last entry found sound, and problem what is wrong with the next.
type auditor struct {
	head      Head
	state     *state.State
	printed   []Head
	snapshots snapshotSummary
	problem   string
}

func (j *Journal) auditLine(ctx context.Context, a *auditor) (err error) {
	// The snapshots are read first: while the line is being served, the entries can then only be ahead of them.
	// Unreadable ones are no damage to the entries, and a server does without them.
	a.snapshots, _ = j.summariseSnapshots(ctx, a.head.Line)
	const entries = `SELECT number, CAST(recorded AS BIGINT), coalesce(request, ''), hash, body
		FROM entries WHERE line = $1 ORDER BY number`
	rows, err := j.db.QueryContext(ctx, entries, a.head.Line)
	if err != nil {
		return err
	}
	defer rows.Close()
	a.state = &state.State{}
	for a.problem == "" && rows.Next() {
		var r row
		if err := rows.Scan(&r.number, &r.recorded, &r.request, &r.hash, &r.body); err != nil {
			return err
		}
		a.problem = a.check(r)
	}
	known := a.snapshots.reached
	for _, head := range a.printed {
		known = max(known, head.Number)
	}
	if a.problem == "" && known > a.head.Number {
		a.problem = fmt.Sprintf("is missing: the journal once reached entry %d, and has been cut off", known)
	}
	return rows.Err()
}

// matches reports whether the row's columns agree with the record in its body.
func (r row) matches(record *Record, line string) bool {
	samePosition := record.Line == line && record.Number == r.number
	return samePosition && int64(record.Recorded) == r.recorded && record.Request == r.request
}

// check returns what is wrong with an entry, or "".
func (a *auditor) check(r row) string {
	var record Record
	contradicts := func(h Head) bool { return h.Number == r.number && !strings.HasPrefix(r.hash, h.Hash) }
	switch {
	case r.number != a.head.Number+1:
		return "has been removed"
	case r.hash != chain(a.head.Hash, r.body):
		return "has been changed: it does not match its hash and the one before"
	case json.Unmarshal(r.body, &record) != nil:
		return "cannot be read"
	case !r.matches(&record, a.head.Line):
		return "has been changed: it is filed under another line, number, time or request"
	case slices.ContainsFunc(a.printed, contradicts):
		return "does not match the printed head: the journal has been rewritten, at or before this entry"
	}
	state, err := advanceSafely(a.state, &record)
	if err != nil {
		return "does not follow from the entries before it"
	}
	a.state, a.head = state, Head{Line: record.Line, Number: r.number, Hash: r.hash}
	if saved, has := a.snapshots.intact[a.head]; has {
		if replayed, _ := json.Marshal(state); sha256.Sum256(replayed) != saved {
			bad := BadSnapshot{Line: a.head.Line, Entry: r.number, Believed: true}
			a.snapshots.damaged = append(a.snapshots.damaged, bad)
		}
	}
	return ""
}

// advanceSafely is Advance for a record that may be forged: Apply trusts that events fit the state.
func advanceSafely(state *state.State, record *Record) (next *state.State, err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("%v", cause)
		}
	}()
	return Advance(state, record), nil
}
