package journal_test

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"mehet/internal/dispatch/state"
	"mehet/internal/journal"
	"mehet/internal/sim/scenario"
	"mehet/internal/testkit/storetest"
)

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func encoded(t *testing.T, state *state.State) string {
	t.Helper()
	text, err := json.Marshal(state)
	check(t, err)
	return string(text) + state.Line.Source
}

// record plays a day into a folder, with a snapshot halfway, and returns its last result.
func record(t *testing.T, dir string) (last *scenario.Result) {
	t.Helper()
	s, err := scenario.Load("../../testdata/acceptance/75-possession-and-rescue.scn")
	check(t, err)
	j := storetest.Open(t, dir)
	check(t, s.Run(t.Context(), j, func(result *scenario.Result) {
		if last = result; int(result.Number) == len(s.Steps)/2 {
			check(t, j.SaveSnapshot(t.Context(), result.State, result.Head()))
		}
	}))
	check(t, j.Close())
	return last
}

func TestRestartGivesTheSameState(t *testing.T) {
	for name, statement := range map[string]string{
		// With an entry before it gone, only the snapshot can give the state.
		"from the snapshot":              `DELETE FROM entries WHERE number = 2`,
		"without a snapshot":             `DELETE FROM snapshots`,
		"with an unreadable snapshot":    `UPDATE snapshots SET state = '{"Trains":'`,
		"with another release's":         `UPDATE snapshots SET state = '{}', shape = 'other'`,
		"with another journal's history": `UPDATE snapshots SET state = '{}', hash = 'other'`,
	} {
		t.Run(name, func(t *testing.T) {
			dir := storetest.New(t)
			last := record(t, dir)
			storetest.Execute(t, dir, statement)
			state, head, err := storetest.Open(t, dir).Replay(t.Context(), last.Line)
			check(t, err)
			if head != last.Head() || encoded(t, state) != encoded(t, last.State) {
				t.Errorf("got %v %+v\nwant %v %+v", head, state, last.Head(), last.State)
			}
		})
	}
}

func TestMissingEntryStopsReplay(t *testing.T) {
	dir := storetest.New(t)
	last := record(t, dir)
	storetest.Execute(t, dir, `DELETE FROM snapshots; DELETE FROM entries WHERE number = 3`)
	_, _, err := storetest.Open(t, dir).Replay(t.Context(), last.Line)
	if err == nil || !strings.Contains(err.Error(), "entry 3 is missing") {
		t.Errorf("got %v, want the missing entry named", err)
	}
}

func TestOneWriterAtATimeInAFolder(t *testing.T) {
	dir := t.TempDir()
	first := storetest.Open(t, dir)
	if _, err := journal.Open(t.Context(), dir); !errors.Is(err, journal.ErrInUse) {
		t.Fatalf("got %v, want ErrInUse", err)
	}
	reader, err := journal.OpenToRead(t.Context(), dir)
	check(t, err)
	check(t, errors.Join(reader.Close(), first.Close()))
	storetest.Open(t, dir)
}

func TestForeignFileIsRefusedUntouched(t *testing.T) {
	newer := func(then string) func(*testing.T, string) {
		return func(t *testing.T, dir string) {
			check(t, storetest.Open(t, dir).Close())
			const newer = `INSERT INTO goose_db_version (version_id, is_applied) VALUES (%d, 1); %s`
			storetest.Execute(t, dir, fmt.Sprintf(newer, journal.Format+1, then))
		}
	}
	for name, test := range map[string]struct {
		prepare func(t *testing.T, dir string)
		want    string
	}{
		"newer format":          {newer(""), "from a newer Mehet"},
		"backup of a newer one": {newer("PRAGMA journal_mode=DELETE"), "from a newer Mehet"},
		"another database": {
			func(t *testing.T, dir string) { storetest.Execute(t, dir, `CREATE TABLE recipes (name)`) },
			"not a Mehet journal",
		},
		"text": {func(t *testing.T, dir string) {
			check(t,
				os.WriteFile(filepath.Join(dir, journal.FileName), bytes.Repeat([]byte("no database\n"), 50), 0o600))
		}, "not a readable journal"},
	} {
		t.Run(name, func(t *testing.T) {
			dir := t.TempDir()
			test.prepare(t, dir)
			path := filepath.Join(dir, journal.FileName)
			before, err := os.ReadFile(path)
			check(t, err)
			// The second attempt shows that the first has not kept the lock.
			for range 2 {
				_, err := journal.Open(t.Context(), dir)
				if err == nil || !strings.Contains(err.Error(), test.want) || !strings.Contains(err.Error(), path) {
					t.Errorf("got %v, want %q and the file's path", err, test.want)
				}
			}
			if after, err := os.ReadFile(path); err != nil || !bytes.Equal(before, after) {
				t.Errorf("the file has changed (%v)", err)
			}
		})
	}
}

func TestAFullDatabaseIsNamedAsSuch(t *testing.T) {
	j, err := journal.InMemory(t.Context())
	check(t, err)
	defer j.Close()
	_, err = j.DB().ExecContext(t.Context(), `PRAGMA max_page_count = 1`)
	check(t, err)
	if err := j.Probe(t.Context(), true); !errors.Is(err, journal.ErrFull) {
		t.Errorf("got %v", err)
	}
}

func TestAFileThatIsTakenAwayIsNotWrittenTo(t *testing.T) {
	dir := t.TempDir()
	j, file := storetest.Open(t, dir), filepath.Join(dir, journal.FileName)
	if err := os.Rename(file, file+".away"); err != nil {
		t.Skip("this system keeps an open file in its place")
	}
	first := &journal.Record{Line: "test", Number: 1}
	err := j.Append(t.Context(), first, journal.Head{})
	if err == nil || !strings.Contains(err.Error(), "removed or replaced") {
		t.Errorf("got %v", err)
	}
	check(t, os.Rename(file+".away", file))
	check(t, j.Append(t.Context(), first, journal.Head{}))
}
