package blackbox

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"

	"golang.org/x/sys/unix"

	"mehet/internal/testkit/storetest"
)

func (r *race) entries() string {
	return run(r.t, "audit", "--data", r.data)
}

func TestAWriteAheadFileThatIsRemovedWhileServingCostsNothing(t *testing.T) {
	r := newRace(t, t.TempDir(), 1)
	wal := filepath.Join(r.data, "journal.db-wal")
	check(t, os.Remove(wal))
	storetest.Eventually(t, "a command is taken again", func() bool {
		status, _ := r.permitOnce(r.servers[0])
		return status == http.StatusOK
	})
	_ = r.servers[0].end(syscall.SIGKILL)
	if want := fmt.Sprintf("line race: %d entries", r.first+1); !strings.Contains(r.entries(), want) {
		t.Errorf("want %s in:\n%s", want, r.entries())
	}
}

func TestAWriteAheadFileThatIsRemovedAfterACrashIsMissed(t *testing.T) {
	r := newRace(t, t.TempDir(), 1)
	_ = r.servers[0].end(syscall.SIGKILL)
	wal := filepath.Join(r.data, "journal.db-wal")
	check(t, os.Rename(wal, wal+".away"))
	for command, want := range map[string]string{"serve": "has lost entries", "audit": "has been cut off"} {
		args := []string{command, "--data", r.data}
		if command == "serve" {
			args = append(args, "--listen", freeAddress(t))
		}
		if out, err := mehet(t, args...).CombinedOutput(); err == nil || !strings.Contains(string(out), want) {
			t.Errorf("%s: %v %s", command, err, out)
		}
	}
	backup := filepath.Join(t.TempDir(), "backup.db")
	for _, args := range [][]string{
		{"export", "situation", "--line", "race", "--data", r.data},
		{"backup", backup, "--data", r.data}, {"restore", backup, "--data", t.TempDir()},
	} {
		if out, err := mehet(t, args...).CombinedOutput(); err == nil || !strings.Contains(string(out), "line race") {
			t.Errorf("%s: %v %s", args[0], err, out)
		}
	}
	check(t, os.Rename(wal+".away", wal))
	r.servers[0].start()
	if answer := r.give("permit 0 to=b"); answer.Entry != r.first+1 {
		t.Errorf("got %+v", answer)
	}
}

func TestAFolderThatCannotBeWrittenToIsAudited(t *testing.T) {
	for _, signal := range []syscall.Signal{syscall.SIGTERM, syscall.SIGKILL} {
		dir := must(os.MkdirTemp("", "stopped"))                                       //nolint:usetesting // The user nobody cannot enter t.TempDir's parent.
		t.Cleanup(func() { _ = errors.Join(os.Chmod(dir, 0o700), os.RemoveAll(dir)) }) //nolint:gosec // It is a folder.
		r := newRace(t, dir, 1)
		_ = r.servers[0].end(signal)
		_ = os.Remove(filepath.Join(dir, "journal.db-shm")) // A copy of the folder need not have it.
		for _, file := range append(must(filepath.Glob(dir+"/*")), dir, filepath.Dir(binary)) {
			check(t, os.Chmod(file, 0o555)) //nolint:gosec // Anyone may read it, and nobody write.
		}
		out, err := unprivileged(mehet(t, "audit", "--data", dir)).CombinedOutput()
		check(t, os.Chmod(filepath.Dir(binary), 0o755)) //nolint:gosec // It is a folder.
		if err != nil || !strings.Contains(string(out), fmt.Sprintf("line race: %d entries", r.first)) {
			t.Errorf("after %v: %v %s", signal, err, out)
		}
	}
}

// withFileLimit has a command fail to write beyond a size, as on a full disk.
func withFileLimit(cmd *exec.Cmd, blocks int) *exec.Cmd {
	cmd.Args = append([]string{"sh", "-c", fmt.Sprintf(`ulimit -S -f %d; exec "$@"`, blocks), "sh"}, cmd.Args...)
	cmd.Path = must(exec.LookPath("sh"))
	return cmd
}

func TestAServerThatStartsOnAFullDiskSaysSoAndWaits(t *testing.T) {
	r := newRace(t, t.TempDir(), 1)
	s := r.servers[0]
	_ = s.end(syscall.SIGKILL) // The write-ahead file stays, and is longer than the limit.
	s.process = withFileLimit(mehet(t, s.args...), 128)
	out := bufio.NewReader(must(s.process.StdoutPipe()))
	check(t, s.process.Start())
	if first := must(out.ReadString('\n')); !strings.HasPrefix(first, "The journal cannot be written") {
		t.Fatalf("it says: %s", first)
	}
	s.awaits("/healthz?ready", http.StatusServiceUnavailable)
	unlimited := &unix.Rlimit{Cur: unix.RLIM_INFINITY, Max: unix.RLIM_INFINITY}
	check(t, unix.Prlimit(s.process.Process.Pid, unix.RLIMIT_FSIZE, unlimited, nil))
	for text := ""; !strings.HasPrefix(text, "The desk is open"); {
		text = must(out.ReadString('\n'))
	}
	s.awaits("/healthz?ready", http.StatusOK)
}

func TestAnExportThatFailsLeavesTheLastGoodOne(t *testing.T) {
	r, dir := newRace(t, t.TempDir(), 1), t.TempDir()
	args := []string{"export", "situation", "--line", "race", "--data", r.data, "--out", filepath.Join(dir, "sheet.pdf")}
	run(t, args...)
	good := must(os.ReadFile(filepath.Join(dir, "sheet.pdf")))
	out, err := withFileLimit(mehet(t, args...), 4).CombinedOutput()
	if err == nil || !strings.Contains(string(out), "cannot write "+filepath.Join(dir, "sheet.pdf")) {
		t.Errorf("%v %s", err, out)
	}
	if !bytes.Equal(must(os.ReadFile(filepath.Join(dir, "sheet.pdf"))), good) || len(must(os.ReadDir(dir))) != 1 {
		t.Error("the folder is not as it was")
	}
}
