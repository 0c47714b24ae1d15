package blackbox

import (
	"database/sql"
	"fmt"
	"net"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"syscall"
	"testing"

	"mehet/internal/testkit/storetest"
	"mehet/internal/web/api"
)

// withStandby starts a standby of the cluster, and makes it synchronous.
func (c *cluster) withStandby() *cluster {
	c.t.Helper()
	standby := emptyCluster(c.t)
	clone := standby.command("pg_basebackup", "-d", c.url(), "--write-recovery-conf", "--checkpoint=fast", "--no-sync")
	if out, err := clone.CombinedOutput(); err != nil {
		c.t.Fatalf("%v\n%s", err, out)
	}
	standby.start()
	c.t.Cleanup(standby.crash)
	c.set("synchronous_standby_names", "*")
	storetest.Eventually(c.t, "the standby is synchronous", func() bool {
		return c.ask(`SELECT count(*) FROM pg_stat_replication WHERE sync_state = 'sync'`) == "1"
	})
	return standby
}

// set changes one of the database's own settings, as its administrator would.
func (c *cluster) set(name, value string) {
	c.t.Helper()
	storetest.Execute(c.t, c.url(), `ALTER SYSTEM SET `+name+` = '`+value+`'`)
	storetest.Execute(c.t, c.url(), `SELECT pg_reload_conf()`)
	storetest.Eventually(c.t, name+" is set", func() bool { return c.ask(`SHOW `+name) == value })
}

func (c *cluster) ask(query string) (answer string) {
	c.t.Helper()
	db := must(sql.Open("pgx", c.url()))
	defer db.Close()
	check(c.t, db.QueryRowContext(c.t.Context(), query).Scan(&answer))
	return answer
}

// permitOnce gives the same request each time.
func (r *race) permitOnce(s *server) (int, string) {
	request := s.request(r.token, commandsAt("race", "a"), saying("permit 0 to=b"))
	request.Header.Set("Idempotency-Key", "once")
	return exchange(request)
}

func TestNothingIsPublishedThatTheStandbyLacks(t *testing.T) {
	t.Parallel()
	for name, prepare := range map[string]struct{ before, after, cancels string }{
		"the write times out":            {before: "on", after: "on"},
		"someone cancels the wait":       {before: "on", after: "on", cancels: "pg_cancel_backend"},
		"the database commits locally":   {before: "local", after: "local"},
		"a reload turns the waiting off": {before: "on", after: "off"},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			primary := newCluster(t)
			standby := primary.withStandby()
			primary.set("synchronous_commit", prepare.before)
			r := newRace(t, primary.url(), 2)
			primary.set("synchronous_commit", prepare.after)
			other := r.servers[1].screen(r.token)
			other.until("the line", func(u update) bool { return u.Entry == r.first })
			standby.crash()
			var cancelling sync.WaitGroup
			if prepare.cancels != "" {
				cancelling.Go(func() {
					const waiting = ` FROM pg_stat_activity WHERE wait_event = 'SyncRep' AND query LIKE 'WITH added%'`
					for range 500 {
						if primary.ask(`SELECT count(`+prepare.cancels+`(pid))`+waiting) != "0" {
							return
						}
					}
				})
			}
			for _, s := range []*server{r.servers[0], r.servers[0], r.servers[1]} {
				if status, body := r.permitOnce(s); status != http.StatusServiceUnavailable {
					t.Errorf("got %d %s", status, body)
				}
			}
			cancelling.Wait()
			if u := other.until("the failure", func(u update) bool { return u.Fault != "" }); u.Entry != r.first {
				t.Errorf("the other server shows entry %d", u.Entry)
			}
			standby.start()
			var answer api.Answer
			storetest.Eventually(t, "the repeat is answered", func() bool {
				status, body := r.permitOnce(r.servers[0])
				if status == http.StatusOK {
					answer = decoded[api.Answer](body)
				}
				return status == http.StatusOK
			})
			const newest = `SELECT max(number) FROM entries WHERE line = 'race'`
			storetest.Eventually(t, "the standby has it", func() bool { return standby.ask(newest) == fmt.Sprint(r.first+1) })
			if answer.Entry != r.first+1 || len(answer.Words) == 0 {
				t.Errorf("got %+v", answer)
			}
		})
	}
}

func TestOfTwoHostsOnlyThePrimaryIsUsed(t *testing.T) {
	t.Parallel()
	primary := newCluster(t)
	standby := primary.withStandby()
	url := "postgres://mehet@" + primary.address + "," + standby.address + "/postgres"
	r := newRace(t, url, 1)
	r.rideOut(primary.crash, primary.start)
}

func TestMetricsAreServedWhileTheDatabaseIsLost(t *testing.T) {
	t.Parallel()
	database := newCluster(t)
	r := newRace(t, database.url(), 1)
	s, stranger := r.servers[0], employ(t, r.data, "bela")
	const noneFailed = `mehet_commands_total{line="race",outcome="failed"} `
	if _, body := s.call(r.token, "/metrics", ""); !strings.Contains(body, noneFailed+"0") {
		t.Errorf("a counter is missing:\n%s", body)
	}
	database.crash()
	s.awaits("/healthz?ready", http.StatusServiceUnavailable)
	for token, getsAll := range map[string]bool{r.token: true, stranger: false} {
		status, body := s.call(token, "/metrics", "")
		isLocked := strings.Contains(body, `mehet_locked{line="race"} 1`)
		if status != http.StatusOK || !isLocked || strings.Contains(body, noneFailed) != getsAll {
			t.Errorf("got %d %s", status, body)
		}
	}
}

// pooler starts a PgBouncer in front of the cluster, and returns the URL that leads through it.
func (c *cluster) pooler(mode string) string {
	c.t.Helper()
	program, err := exec.LookPath("pgbouncer")
	if err != nil {
		program = "/usr/sbin/pgbouncer"
	}
	if _, err := os.Stat(program); err != nil {
		c.t.Skip("pgbouncer is not on PATH")
	}
	address := freeAddress(c.t)
	host, port, _ := net.SplitHostPort(c.address)
	_, listen, _ := net.SplitHostPort(address)
	file := filepath.Join(c.dir, mode+".ini")
	settings := fmt.Sprintf("[databases]\npostgres = host=%s port=%s user=mehet\n[pgbouncer]\nlisten_addr = %[1]s\n"+
		"listen_port = %[3]s\nunix_socket_dir =\nauth_type = any\npool_mode = %[4]s\n", host, port, listen, mode)
	check(c.t, os.WriteFile(file, []byte(settings), 0o644))                    //nolint:gosec // The user nobody must read it.
	process := unprivileged(exec.CommandContext(c.t.Context(), program, file)) //nolint:gosec // It is the test's own.
	check(c.t, process.Start())
	c.t.Cleanup(func() { _ = process.Wait() })
	url := "postgres://mehet@" + address + "/postgres"
	awaitDatabase(c.t, url)
	return url
}

func TestEverythingWorksThroughPgBouncer(t *testing.T) {
	t.Parallel()
	database := newCluster(t)
	r := newRace(t, database.pooler("session"), 1)
	r.give("permit 0 to=b")
	for _, url := range []string{r.data, database.pooler("transaction")} {
		for range 2 { // The second gets the connection that the first has used.
			run(t, "audit", "--data", url)
			run(t, "backup", filepath.Join(t.TempDir(), "backup.db"), "--data", url)
			if book := run(t, "export", "situation", "--line", "race", "--data", url); !strings.Contains(book, "0") {
				t.Errorf("got %s", book)
			}
		}
	}
}

func TestAConnectionStringNamesADatabase(t *testing.T) {
	t.Parallel()
	host, port, _ := net.SplitHostPort(newCluster(t).address)
	s := serve(t, fmt.Sprintf("host=%s port=%s user=mehet dbname=postgres password=titkos", host, port))
	check(t, s.end(syscall.SIGTERM))
	if log := s.log.String(); strings.Contains(log, "titkos") || !strings.Contains(log, "postgres://mehet@") {
		t.Errorf("the log is %s", log)
	}
}
