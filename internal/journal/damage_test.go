package journal_test

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"mehet/internal/dispatch/state"
	"mehet/internal/journal"
	"mehet/internal/testkit/storetest"
)

func replayed(t *testing.T, data string) *state.State {
	t.Helper()
	j := storetest.Open(t, data)
	defer j.Close()
	s, _, err := j.Replay(t.Context(), "75")
	check(t, err)
	return s
}

func backUp(t *testing.T, data string) (file string, audit journal.Audit) {
	t.Helper()
	j, err := journal.OpenToRead(t.Context(), data)
	check(t, err)
	defer j.Close()
	file = filepath.Join(t.TempDir(), "backup.db")
	audit, err = j.Backup(t.Context(), file)
	check(t, err)
	return file, audit
}

func TestADamagedSnapshotIsDropped(t *testing.T) {
	if testing.Short() {
		t.Skip("slow")
	}
	for name, damage := range map[string]string{
		"a letter changed": `UPDATE snapshots SET state = replace(state, '"Trains"', '"Trainz"')`,
		"unreadable":       `UPDATE snapshots SET state = '{'`,
		"of a later entry": `UPDATE snapshots SET number = number + 1000`,
	} {
		t.Run(name, func(t *testing.T) {
			data, restored := storetest.New(t), storetest.New(t)
			want := encoded(t, record(t, data).State)
			file, _ := backUp(t, data)
			folder := filepath.Dir(file)
			check(t, os.Rename(file, filepath.Join(folder, journal.FileName)))
			storetest.Execute(t, folder, damage)
			audit, err := journal.Restore(t.Context(), filepath.Join(folder, journal.FileName), restored)
			if err != nil || len(audit.Damage) > 0 || len(audit.Snapshots) != 1 {
				t.Fatal("the backup:", audit, err)
			}
			storetest.Execute(t, data, damage)
			for _, from := range []string{data, restored} {
				if got := encoded(t, replayed(t, from)); got != want {
					t.Errorf("got %.300s", got)
				}
			}
		})
	}
}

func TestAuditFindsASnapshotThatAServerWouldBelieve(t *testing.T) {
	data := storetest.New(t)
	last := record(t, data)
	j, forged := storetest.Open(t, data), *last.State
	forged.Trains = nil
	check(t, j.SaveSnapshot(t.Context(), &forged, last.Head()))
	audit, err := j.Audit(t.Context())
	if want := (journal.BadSnapshot{Line: "75", Entry: last.Number, Believed: true}); err != nil ||
		!slices.Equal(audit.Snapshots, []journal.BadSnapshot{want}) {
		t.Error(audit, err)
	}
}

// spoil overwrites the first page of a table or index that holds rows, or its last.
func spoil(t *testing.T, dir, name, which string) {
	t.Helper()
	j, err := journal.OpenToRead(t.Context(), dir)
	check(t, err)
	query := `SELECT ` + which + `(pageno) FROM dbstat WHERE pagetype = 'leaf' AND name = '` + name + `'`
	page, err := strconv.ParseInt(rowsOf(t, j, query)[0], 10, 64)
	check(t, errors.Join(err, j.Close()))
	file, err := os.OpenFile(filepath.Join(dir, journal.FileName), os.O_WRONLY, 0)
	check(t, err)
	const pageSize = 4096
	_, err = file.WriteAt(bytes.Repeat([]byte{0xff}, pageSize), (page-1)*pageSize)
	check(t, errors.Join(err, file.Close()))
}

func TestADamagedPageCostsABackupOnlyItsOwnRows(t *testing.T) {
	if testing.Short() {
		t.Skip("slow")
	}
	for _, c := range []struct {
		name, which string
		losesRows   bool
	}{
		{name: "entries", which: "min", losesRows: true},
		{name: "entries", which: "max", losesRows: true},
		{name: "entries_by_time", which: "min"},
		{name: "snapshots", which: "min"},
	} {
		dir := t.TempDir()
		all := int(record(t, dir).Number)
		spoil(t, dir, c.name, c.which)
		file, audit := backUp(t, dir)
		check(t, os.Rename(file, filepath.Join(filepath.Dir(file), journal.FileName)))
		kept, _ := strconv.Atoi(rowsOf(t, storetest.Open(t, filepath.Dir(file)), `SELECT count(*) FROM entries`)[0])
		if isFound := len(audit.Damage) > 0; isFound != c.losesRows || kept < all-15 || (kept < all) != c.losesRows {
			t.Errorf("%+v: %d of %d entries are kept, and the audit is %+v", c, kept, all, audit)
		}
	}
}

func TestCommitsEmptyTheDrivesCache(t *testing.T) {
	j := storetest.Open(t, t.TempDir())
	for _, pragma := range []string{"fullfsync", "checkpoint_fullfsync"} {
		if got := rowsOf(t, j, `PRAGMA `+pragma); got[0] != "1" {
			t.Error(pragma, got)
		}
	}
}

func TestAnAddressNeverBecomesAFolder(t *testing.T) {
	const password = "titkos"
	t.Chdir(t.TempDir())
	socket := t.TempDir()
	for _, data := range []string{
		"host=" + socket + " password=" + password, "password='" + password + " x' host=" + socket,
		"Server=db;Password=" + password, "postgres:/mehet:" + password + "@db/mehet", "mehet:" + password + "@db/mehet",
		"POSTGRES://mehet:" + password + "@db/mehet", "jdbc:postgresql://db/mehet?password=" + password,
		"postgres://mehet:a@" + password + "@db/mehet", "postgres://mehet:12/" + password + "@db/mehet",
		"postgres://mehet:12?" + password + "=1@db/mehet", "postgres://mehet:12#" + password + "@db/mehet",
	} {
		_, errOpen := journal.Open(t.Context(), data)
		_, errRead := journal.OpenToRead(t.Context(), data)
		_, errAccounts := journal.OpenForAccounts(t.Context(), data)
		shown := fmt.Sprint(errOpen, errRead, errAccounts, journal.Name(data))
		if made, _ := os.ReadDir("."); errOpen == nil || strings.Contains(shown, password) || len(made) > 0 {
			t.Errorf("%s: shows %s, and has made %v", data, shown, made)
		}
	}
	for _, folder := range []string{"data", "a=b", "anna@home/data", "./host=1"} {
		storetest.Open(t, folder)
	}
}
