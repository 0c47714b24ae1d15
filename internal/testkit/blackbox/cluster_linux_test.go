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

// nobody is the user that PostgreSQL runs as when the tests run as root, because it refuses to run as root.
const nobody = 65534

// A cluster is a PostgreSQL of the test's own, which it may crash.
type cluster struct {
	t                 *testing.T
	bin, dir, address string
	process           *exec.Cmd
}

// emptyCluster has a folder and an address, and nothing in them yet.
func emptyCluster(t *testing.T) *cluster {
	t.Helper()
	initdb, err := exec.LookPath("initdb")
	if debian, _ := filepath.Glob("/usr/lib/postgresql/*/bin/initdb"); err != nil && debian != nil {
		initdb = debian[len(debian)-1]
	} else if err != nil {
		t.Skip("PostgreSQL's initdb is not on PATH")
	}
	dir := must(os.MkdirTemp("", "cluster")) //nolint:usetesting // The user nobody cannot enter t.TempDir's parent.
	c := &cluster{t: t, bin: filepath.Dir(must(filepath.EvalSymlinks(initdb))), dir: dir, address: freeAddress(t)}
	t.Cleanup(func() { _ = os.RemoveAll(c.dir) })
	if os.Geteuid() == 0 {
		check(t, os.Chown(c.dir, nobody, nobody))
	}
	return c
}

func newCluster(t *testing.T) *cluster {
	t.Helper()
	c := emptyCluster(t)
	create := c.command("initdb", "--auth=trust", "--username=mehet", "--encoding=UTF8", "--no-locale", "--no-sync")
	if out, err := create.CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, out)
	}
	c.start()
	t.Cleanup(c.crash)
	return c
}

func (c *cluster) url() string { return "postgres://mehet@" + c.address + "/postgres" }

func (c *cluster) command(name string, args ...string) *exec.Cmd {
	//nolint:noctx,gosec // If a context killed it, its children would be left behind.
	cmd := exec.Command(filepath.Join(c.bin, name), append(args, "-D", c.dir)...)
	cmd.Dir = c.dir
	return unprivileged(cmd)
}

func unprivileged(cmd *exec.Cmd) *exec.Cmd {
	if os.Geteuid() == 0 {
		cmd.SysProcAttr = &syscall.SysProcAttr{Credential: &syscall.Credential{Uid: nobody, Gid: nobody}}
	}
	return cmd
}

func (c *cluster) start() {
	c.t.Helper()
	host, port, _ := net.SplitHostPort(c.address)
	c.process = c.command("postgres", "-h", host, "-p", port, "-k", "")
	check(c.t, c.process.Start())
	awaitDatabase(c.t, c.url())
}

func awaitDatabase(t *testing.T, url string) {
	t.Helper()
	storetest.Eventually(t, "PostgreSQL answers", func() bool {
		conn, err := pgx.Connect(t.Context(), url)
		return err == nil && conn.Close(t.Context()) == nil
	})
}

// crash ends it with no checkpoint, so that the next start must recover.
func (c *cluster) crash() {
	_ = c.process.Process.Signal(syscall.SIGQUIT)
	_ = c.process.Wait()
}
