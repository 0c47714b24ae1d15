package blackbox

import (
	"bufio"
	"encoding/json"
	"flag"
	"fmt"
	"io"
	"math/rand/v2"
	"net"
	"net/http"
	"strings"
	"syscall"
	"testing"

	"golang.org/x/sys/unix"

	"mehet/internal/testkit/storetest"
)

var kills = flag.Int("kills", 10, "how often the server is killed")

func TestKillLosesNothingAndRepeatsNothing(t *testing.T) {
	r, random := newRace(t, storetest.New(t), 1), rand.New(rand.NewPCG(1, 2))
	r.start()
	for range *kills {
		r.proceed(1 + random.IntN(100))
		_ = r.servers[0].end(syscall.SIGKILL)
		r.servers[0].start()
	}
	r.judge()
}

func TestTwoServersAreLinearizableThroughRestarts(t *testing.T) {
	database := newCluster(t)
	r := newRace(t, database.url(), 2)
	r.start()
	for round := range max(2, *kills/10) {
		s := r.servers[round%2]
		r.proceed(300)
		_ = s.end(syscall.SIGKILL)
		r.proceed(100)
		s.start()
		r.proceed(300)
		database.crash()
		s.awaits("/healthz?ready", http.StatusServiceUnavailable)
		database.start()
		for _, s := range r.servers {
			s.awaits("/healthz?ready", http.StatusOK)
		}
	}
	r.proceed(300)
	r.judge()
}

// An update is what a screen is sent.
type update struct {
	Entry  int64
	Fault  string
	Panels map[string]string
}

// A screen is a desk's stream, read as its page would.
type screen struct {
	t     testing.TB
	lines *bufio.Reader
}

func (s *server) screen(token string) screen {
	s.t.Helper()
	const path = "/lines/race/a"
	request := s.request(token, path+"/events", "")
	response := must(client.Transport.RoundTrip(request)) //nolint:bodyclose // It ends with the test's context.
	if response.StatusCode != http.StatusOK {
		s.t.Fatalf("%s: %s", path, response.Status)
	}
	return screen{s.t, bufio.NewReader(response.Body)}
}

// until reads on to an update that matches, among those of a minute.
func (s screen) until(what string, matches func(update) bool) update {
	s.t.Helper()
	for range 120 {
		text, isData := strings.CutPrefix(must(s.lines.ReadString('\n')), "data: ")
		if isData && matches(decoded[update](text)) {
			return decoded[update](text)
		}
	}
	s.t.Fatal("the screen never showed " + what)
	return update{}
}

// rideOut has a permission tried while the store fails, and again once it has come back.
// The screen is the last server's.
func (r *race) rideOut(fail, mend func()) {
	r.t.Helper()
	s := r.servers[0]
	watching := r.servers[len(r.servers)-1].screen(r.token)
	watching.until("the line", func(u update) bool { return u.Entry == r.first })
	fail()
	status, body := s.call(r.token, commandsAt("race", "a"), saying("permit 0 to=b"))
	if status != http.StatusServiceUnavailable || strings.Contains(body, "words") {
		r.t.Errorf("got %d %s", status, body)
	}
	u := watching.until("the store's failure", func(u update) bool { return u.Fault != "" })
	if u.Entry != r.first || !strings.Contains(u.Fault, "Work on paper") {
		r.t.Errorf("got %+v", u)
	}
	s.awaits("/healthz?ready", http.StatusServiceUnavailable)
	s.awaits("/healthz", http.StatusOK)
	mend()
	watching.until("the end of the failure", func(u update) bool { return u.Fault == "" })
	s.awaits("/healthz?ready", http.StatusOK)
	answer := r.give("permit 0 to=b")
	if answer.Entry != r.first+1 {
		r.t.Errorf("got %+v", answer)
	}
	showsIt := func(u update) bool { return u.Entry == answer.Entry && u.Panels["drawing"] != "" }
	watching.until("the permission", showsIt)
	run(r.t, "audit", "--data", r.data)
}

func TestADiskThatTakesNoMoreIsRiddenOut(t *testing.T) {
	r := newRace(t, t.TempDir(), 1)
	limit := func(bytes uint64) func() {
		return func() {
			size := &unix.Rlimit{Cur: bytes, Max: unix.RLIM_INFINITY}
			check(t, unix.Prlimit(r.servers[0].process.Process.Pid, unix.RLIMIT_FSIZE, size, nil))
		}
	}
	r.rideOut(limit(1), limit(unix.RLIM_INFINITY))
}

func TestALostDatabaseIsRiddenOut(t *testing.T) {
	database := newCluster(t)
	newRace(t, database.url(), 2).rideOut(database.crash, database.start)
}

func (s *server) dial() net.Conn {
	conn := must(new(net.Dialer).DialContext(s.t.Context(), "tcp", s.address))
	s.t.Cleanup(func() { _ = conn.Close() })
	return conn
}

func TestAScreenThatReadsNothingHoldsUpNobody(t *testing.T) {
	r := newRace(t, storetest.New(t), 1)
	s, stuck := r.servers[0], r.servers[0].dial()
	check(t, s.request(r.token, "/lines/race/a/events", "").Write(stuck))
	watching := s.screen(r.token)
	screens := func(count int) bool {
		_, metrics := s.call(r.token, "/metrics", "")
		return strings.Contains(metrics, fmt.Sprintf(`mehet_screens{line="race"} %d`, count))
	}
	storetest.Eventually(t, "both screens are counted", func() bool { return screens(2) })
	// The commands go on, and reach the other screen, until the buffers have filled and the stuck one has been dropped.
	storetest.Eventually(t, "the stuck screen is dropped", func() bool {
		answer := r.give("note text=" + strings.Repeat("x", 400))
		watching.until("the note", func(u update) bool { return u.Entry == answer.Entry })
		return screens(1)
	})
}

func TestAShutdownFinishesTheCommandInHand(t *testing.T) {
	r := newRace(t, storetest.New(t), 1)
	s, conn := r.servers[0], r.servers[0].dial()
	watching, answers := s.screen(r.token), bufio.NewReader(conn)
	body := saying("checkin 0 phone=+36-30-000-7431")
	const head = "POST %s HTTP/1.1\r\nHost: localhost\r\nAuthorization: Bearer %s\r\n" +
		"Content-Type: application/json\r\nContent-Length: %d\r\nExpect: 100-continue\r\n\r\n"
	fmt.Fprintf(conn, head, commandsAt("race", "a"), r.token, len(body))
	check(t, must(http.ReadResponse(answers, nil)).Body.Close()) //nolint:bodyclose // It is closed here.
	check(t, s.process.Process.Signal(syscall.SIGTERM))
	must(io.Copy(io.Discard, watching.lines)) // The streams end first.
	fmt.Fprint(conn, body)
	if status := must(answers.ReadString('\n')); !strings.Contains(status, "200") {
		t.Error(status)
	}
	check(t, s.process.Wait())
	for entry := range strings.Lines(s.log.String()) {
		if !json.Valid([]byte(entry)) || strings.Contains(entry, "000-7431") {
			t.Error("logged:", entry)
		}
	}
	if !strings.Contains(s.log.String(), `"verb":"checkin","outcome":"ok"`) {
		t.Error("the command is not in the log:", &s.log)
	}
}
