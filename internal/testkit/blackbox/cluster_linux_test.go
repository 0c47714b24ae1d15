package blackbox

import (
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"syscall"
	"testing"

	"github.com/jackc/pgx/v5"

	"mehet/internal/testkit/storetest"
)

// nobody is the user that PostgreSQL runs as when the tests are root's: it refuses to be that.
const nobody = 65534

// A cluster is a PostgreSQL of the test's own, which it may crash.
type cluster struct {
	t                 *testing.T
	bin, dir, address string
	process           *exec.Cmd
}

func newCluster(t *testing.T) *cluster {
	t.Helper()
	initdb, err := exec.LookPath("initdb")
	if debian, _ := filepath.Glob("/usr/lib/postgresql/*/bin/initdb"); err != nil && debian != nil {
		initdb = debian[len(debian)-1]
	} else if err != nil {
		t.Skip("PostgreSQL's initdb is not on PATH")
	}
	c := &cluster{t: t, bin: filepath.Dir(initdb), dir: must(os.MkdirTemp("", "cluster")), address: freeAddress(t)} //nolint:usetesting // The parent of a test's own folder is closed to nobody.
	t.Cleanup(func() { _ = os.RemoveAll(c.dir) })
	if os.Geteuid() == 0 {
		check(t, os.Chown(c.dir, nobody, nobody))
	}
	if out, err := c.command("initdb", "--auth=trust", "--username=mehet", "--encoding=UTF8", "--no-locale", "--no-sync").CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, out)
	}
	c.start()
	t.Cleanup(c.crash)
	return c
}

func (c *cluster) url() string { return "postgres://mehet@" + c.address + "/postgres" }

func (c *cluster) command(name string, args ...string) *exec.Cmd {
	cmd := exec.Command(filepath.Join(c.bin, name), append(args, "-D", c.dir)...) //nolint:noctx,gosec // Killed, it would leave its children behind.
	if cmd.Dir = c.dir; os.Geteuid() == 0 {
		cmd.SysProcAttr = &syscall.SysProcAttr{Credential: &syscall.Credential{Uid: nobody, Gid: nobody}}
	}
	return cmd
}

func (c *cluster) start() {
	c.t.Helper()
	host, port, _ := net.SplitHostPort(c.address)
	c.process = c.command("postgres", "-h", host, "-p", port, "-k", "")
	check(c.t, c.process.Start())
	storetest.Eventually(c.t, "PostgreSQL answers", func() bool {
		conn, err := pgx.Connect(c.t.Context(), c.url())
		return err == nil && conn.Close(c.t.Context()) == nil
	})
}

// crash ends it with no checkpoint, so that the next start must recover.
func (c *cluster) crash() {
	_ = c.process.Process.Signal(syscall.SIGQUIT)
	_ = c.process.Wait()
}
