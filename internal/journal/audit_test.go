package journal_test

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"sync/atomic"
	"testing"

	"mehet/internal/dispatch/state"
	"mehet/internal/journal"
	"mehet/internal/line"
	"mehet/internal/runner"
	"mehet/internal/sim/scenario"
	"mehet/internal/testkit/storetest"
)

// notes writes a journal whose entries 2 to 10 are notes, the fifth with the given text.
// It returns the head as printed.
func notes(t *testing.T, dir, fifth string) journal.Head {
	t.Helper()
	const note = "note text=rendben\n"
	text := "line 75\ndate 2026-03-18\n" + strings.Repeat("06:00 "+note, 3) +
		"note text=" + fifth + "\n" + strings.Repeat(note, 5)
	s, err := scenario.Parse("notes.scn", text)
	check(t, err)
	var printed string
	j := storetest.Open(t, dir)
	defer j.Close()
	check(t, s.Run(t.Context(), j, func(result *scenario.Result) {
		printed = result.Head().String()
	}))
	head, err := journal.ParseHead(printed)
	check(t, err)
	return head
}

func damage(t *testing.T, dir string, printed ...journal.Head) string {
	t.Helper()
	j, err := journal.OpenToRead(t.Context(), dir)
	check(t, err)
	defer j.Close()
	audit, err := j.Audit(t.Context(), printed...)
	check(t, err)
	return strings.Trim(fmt.Sprint(audit.Damage), "[]")
}

func TestAuditNamesTheFirstDamagedEntry(t *testing.T) {
	for _, test := range []struct {
		name, statement, want string
		// needsHead is set where the chain alone cannot tell.
		needsHead bool
	}{
		{
			"changed", `UPDATE entries SET body = replace(body, 'rendben', 'késett') WHERE number IN (5, 8)`,
			"entry 5 has been changed", false,
		},
		{
			"last changed", `UPDATE entries SET body = replace(body, 'Név', 'Más') WHERE number = 10`,
			"entry 10 has been changed", false,
		},
		{"garbled", `UPDATE entries SET body = '{' WHERE number = 5`, "entry 5 has been changed", false},
		{"hidden from its day", `UPDATE entries SET recorded = 1 WHERE number = 5`, "entry 5 has been changed", false},
		{"removed", `DELETE FROM entries WHERE number = 5`, "entry 5 has been removed", false},
		{"first removed", `DELETE FROM entries WHERE number = 1`, "entry 1 has been removed", false},
		{
			"removed and renumbered",
			`DELETE FROM entries WHERE number = 9; UPDATE entries SET number = 9 WHERE number = 10`,
			"entry 9 has been changed", false,
		},
		{"cut off", `DELETE FROM entries WHERE number > 7`, "entry 8 is missing", true},
		{"emptied", `DELETE FROM entries`, "entry 1 is missing", true},
	} {
		t.Run(test.name, func(t *testing.T) {
			dir := storetest.New(t)
			head := notes(t, dir, "rendben")
			if found := damage(t, dir, head); found != "" {
				t.Fatal("before the damage:", found)
			}
			storetest.Execute(t, dir, test.statement)
			if found := damage(t, dir, head); !strings.HasPrefix(found, "line 75: "+test.want) {
				t.Errorf("got %q, want %s", found, test.want)
			}
			if found := damage(t, dir); (found == "") != test.needsHead {
				t.Errorf("without a printed head: %q", found)
			}
		})
	}
}

func TestOnlyAPrintedHeadShowsARewrittenJournal(t *testing.T) {
	printed, rewritten := notes(t, storetest.New(t), "késett"), storetest.New(t)
	notes(t, rewritten, "rendben")
	if found := damage(t, rewritten); found != "" {
		t.Error("a rewritten chain is sound in itself, but:", found)
	}
	if found := damage(t, rewritten, printed); !strings.Contains(found, "entry 10 does not match the printed head") {
		t.Errorf("got %q", found)
	}
}

func TestBackupUnderLoadRestoresWhole(t *testing.T) {
	dir := storetest.New(t)
	l, err := line.Load("75", ".")
	check(t, err)
	live := storetest.Open(t, dir)
	d, err := runner.Open(t.Context(), live, l, func() state.Instant { return 1773813600 })
	check(t, err)
	var stop atomic.Bool
	busy, done := make(chan struct{}), make(chan error, 1)
	go func() {
		var err error
		for i := 0; err == nil && !stop.Load(); i++ {
			_, err = d.Submit(t.Context(), runner.Request{Text: fmt.Sprintf("note text=%d", i)})
			if i == 510 { // Past the first snapshot.
				close(busy)
			}
		}
		done <- err
	}()
	select {
	case <-busy:
	case err := <-done:
		t.Fatal(err)
	}
	defer func() {
		stop.Store(true)
		check(t, <-done)
	}()
	reader, err := journal.OpenToRead(t.Context(), dir)
	check(t, err)
	defer reader.Close()
	for range 2 {
		file, folder, answered := filepath.Join(t.TempDir(), "backup.db"), storetest.New(t), d.View().Head
		_, err := reader.Backup(t.Context(), file)
		check(t, err)
		_, err = journal.Restore(t.Context(), file, folder)
		check(t, err)
		if found := damage(t, folder, answered); found != "" {
			t.Fatal("it lacks what was answered before the backup began:", found)
		}
		got, head, err := storetest.Open(t, folder).Replay(t.Context(), "75")
		check(t, err)
		want, wantHead, err := live.ReplayTo(t.Context(), "75", head.Number)
		check(t, err)
		if head != wantHead || encoded(t, got) != encoded(t, want) {
			t.Errorf("restored %s, want %s and its state", head, wantHead)
		}
	}
}

func TestADamagedJournalIsBackedUpButNotRestored(t *testing.T) {
	dir, file, folder := storetest.New(t), filepath.Join(t.TempDir(), "backup.db"), storetest.New(t)
	notes(t, dir, "rendben")
	storetest.Execute(t, dir, `DELETE FROM entries WHERE number = 5`)
	j, err := journal.OpenToRead(t.Context(), dir)
	check(t, err)
	defer j.Close()
	if audit, err := j.Backup(t.Context(), file); err != nil || len(audit.Damage) != 1 {
		t.Fatal(audit, err)
	}
	if audit, err := journal.Restore(t.Context(), file, folder); err != nil || len(audit.Damage) != 1 {
		t.Fatal(audit, err)
	}
	if left, _ := os.ReadDir(folder); len(left) > 1 {
		t.Errorf("left behind: %v", left)
	}
	_, err = journal.OpenToRead(t.Context(), folder)
	if err == nil || !strings.Contains(err.Error(), "there is no journal") {
		t.Errorf("got %v, want no journal", err)
	}
}
