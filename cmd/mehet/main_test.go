package main

import (
	"fmt"
	"io"
	"net"
	"net/http"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/rogpeppe/go-internal/testscript"

	"mehet/internal/testkit/storetest"
)

func TestMain(m *testing.M) { testscript.Main(m, map[string]func(){"mehet": main}) }

// slowScripts are left out with -short.
var slowScripts = []string{
	"accounts.txtar", "export.txtar", "serve.txtar", "simulate.txtar", "timetable.txtar", "verify.txtar",
}

func scripts(t *testing.T) []string {
	t.Helper()
	files, err := filepath.Glob("testdata/*.txtar")
	if err != nil {
		t.Fatal(err)
	}
	if testing.Short() {
		isSlow := func(file string) bool { return slices.Contains(slowScripts, filepath.Base(file)) }
		return slices.DeleteFunc(files, isSlow)
	}
	return files
}

// TestScripts runs testdata/*.txtar against the real command.
func TestScripts(t *testing.T) {
	repository, err := filepath.Abs("../..")
	if err != nil {
		t.Fatal(err)
	}
	testscript.Run(t, testscript.Params{
		Files:               scripts(t),
		RequireExplicitExec: true,
		Setup: func(env *testscript.Env) error {
			listener, err := new(net.ListenConfig).Listen(t.Context(), "tcp", "127.0.0.1:0")
			if err != nil {
				return err
			}
			env.Setenv("ADDR", listener.Addr().String())
			env.Setenv("REPO", repository)
			if storetest.HasPostgres() {
				env.Setenv("DATABASE", storetest.Postgres(t))
			}
			return listener.Close()
		},
		Condition: func(name string) (bool, error) { return name == "postgres" && storetest.HasPostgres(), nil },
		Cmds: map[string]func(*testscript.TestScript, bool, []string){
			"http": httpCommand, "exits": exitsCommand, "capture": captureCommand,
		},
	})
}

// httpCommand is "http PATH [BODY]". It waits for the server on $ADDR to start, and prints the answer.
// It shows the token that is in the file "token", if there is one.
func httpCommand(ts *testscript.TestScript, _ bool, args []string) {
	method, body := http.MethodGet, ""
	if len(args) > 1 {
		method, body = http.MethodPost, args[1]
	}
	for range 400 {
		//nolint:noctx // A script has no context.
		request, err := http.NewRequest(method, "http://"+ts.Getenv("ADDR")+args[0], strings.NewReader(body))
		ts.Check(err)
		if token, err := os.ReadFile(ts.MkAbs("token")); err == nil {
			request.Header.Set("Authorization", "Bearer "+strings.TrimSpace(string(token)))
		}
		response, err := http.DefaultClient.Do(request)
		if err != nil {
			time.Sleep(50 * time.Millisecond)
			continue
		}
		fmt.Fprintln(ts.Stdout(), response.Status)
		_, err = io.Copy(ts.Stdout(), response.Body)
		ts.Check(err)
		ts.Check(response.Body.Close())
		return
	}
	ts.Fatalf("the server did not start")
}

// exitsCommand is "exits CODE COMMAND ...".
func exitsCommand(ts *testscript.TestScript, _ bool, args []string) {
	if err := ts.Exec(args[1], args[2:]...); fmt.Sprint(err) != "exit status "+args[0] {
		ts.Fatalf("got %v, want exit status %s", err, args[0])
	}
}

// captureCommand is "capture NAME PATTERN". It sets a variable to the pattern's group in the last output.
func captureCommand(ts *testscript.TestScript, _ bool, args []string) {
	match := regexp.MustCompile(args[1]).FindStringSubmatch(ts.ReadFile("stdout"))
	if match == nil {
		ts.Fatalf("no match for %s", args[1])
	}
	ts.Setenv(args[0], match[1])
}
