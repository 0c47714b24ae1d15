package blackbox

import (
	"bytes"
	"context"
	"flag"
	"fmt"
	"io"
	"io/fs"
	"net"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"syscall"
	"testing"
	"time"

	"mehet/internal/testkit/storetest"
)

var binary string

func TestMain(m *testing.M) {
	flag.Parse()
	if testing.Short() {
		fmt.Println("the black-box tests do not run with -short")
		return
	}
	dir := must(os.MkdirTemp("", "mehet"))
	defer func() { _ = os.RemoveAll(dir) }()
	binary = filepath.Join(dir, "mehet")
	m.Run()
}

var build = sync.OnceValues(func() ([]byte, error) {
	// Listing the sources makes the test cache depend on them.
	for _, dir := range []string{"../../../cmd", "../../../internal"} {
		_ = filepath.WalkDir(dir, func(string, fs.DirEntry, error) error { return nil })
	}
	//nolint:gosec // The path is the test's own.
	return exec.CommandContext(context.Background(), "go", "build", "-o", binary, "../../../cmd/mehet").CombinedOutput()
})

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func check(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func mehet(t testing.TB, args ...string) *exec.Cmd {
	t.Helper()
	if out, err := build(); err != nil {
		t.Fatalf("%v\n%s", err, out)
	}
	cmd := exec.CommandContext(t.Context(), binary, args...) //nolint:gosec // It is the program under test.
	cmd.Dir, cmd.SysProcAttr = filepath.Dir(binary), &syscall.SysProcAttr{Pdeathsig: syscall.SIGKILL}
	return cmd
}

// run returns the output of a command that must succeed.
func run(t testing.TB, args ...string) string {
	t.Helper()
	out, err := mehet(t, args...).CombinedOutput()
	if err != nil {
		t.Fatalf("mehet %s: %v\n%s", args[0], err, out)
	}
	return string(out)
}

func freeAddress(t testing.TB) string {
	t.Helper()
	listener := must(new(net.ListenConfig).Listen(t.Context(), "tcp", "127.0.0.1:0"))
	defer listener.Close()
	return listener.Addr().String()
}

// A server is mehet serve, at the same address however often it is started.
type server struct {
	t       testing.TB
	address string
	args    []string
	process *exec.Cmd
	// log may be read once the process has ended.
	log bytes.Buffer
}

func serve(t testing.TB, data string, args ...string) *server {
	t.Helper()
	s := &server{t: t, address: freeAddress(t)}
	s.args = append([]string{"serve", "--data", data, "--listen", s.address, "--rate", "0"}, args...)
	s.start()
	t.Cleanup(func() { _ = s.end(syscall.SIGKILL) })
	return s
}

// start returns once the server answers.
func (s *server) start() {
	s.t.Helper()
	s.process = mehet(s.t, s.args...)
	s.process.Stderr = &s.log
	out := must(s.process.StdoutPipe())
	check(s.t, s.process.Start())
	if _, err := out.Read(make([]byte, 1)); err != nil {
		s.t.Fatalf("it did not start: %v\n%s", s.process.Wait(), &s.log)
	}
	s.awaits("/healthz", http.StatusOK)
}

func (s *server) end(signal syscall.Signal) error {
	_ = s.process.Process.Signal(signal) // It may have ended already.
	return s.process.Wait()
}

func (s *server) awaits(path string, status int) {
	s.t.Helper()
	storetest.Eventually(s.t, path+" answers "+http.StatusText(status), func() bool {
		got, _ := s.call("", path, "")
		return got == status
	})
}

var client = &http.Client{
	Timeout:   30 * time.Second,
	Transport: &http.Transport{MaxIdleConnsPerHost: 256, DisableCompression: true},
}

func (s *server) request(token, path, body string) *http.Request {
	method := http.MethodGet
	if body != "" {
		method = http.MethodPost
	}
	url := "http://" + s.address + path
	request := must(http.NewRequestWithContext(s.t.Context(), method, url, strings.NewReader(body)))
	request.Header = http.Header{
		"Authorization": {"Bearer " + token}, "Content-Type": {"application/json"}, "Accept-Language": {"en"},
	}
	return request
}

// call gets a path, or posts a body to it. The status is 0 if no whole answer came.
func (s *server) call(token, path, body string) (int, string) {
	return exchange(s.request(token, path, body))
}

func exchange(request *http.Request) (int, string) {
	response, err := client.Do(request)
	if err != nil {
		return 0, err.Error()
	}
	defer response.Body.Close()
	text, err := io.ReadAll(response.Body)
	if err != nil {
		return 0, err.Error()
	}
	return response.StatusCode, string(text)
}
