package blackbox

import (
	"bufio"
	"bytes"
	"database/sql"
	"flag"
	"fmt"
	"io"
	"net"
	"net/http"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"
)

var years = flag.Int("years", 10, "the history that is held against one day")

// A wire is one connection that is kept open.
// It has none of a client's own goroutines, whose waking would be timed too.
type wire struct {
	b    *testing.B
	conn net.Conn
	in   *bufio.Reader
}

func (s *server) wire(b *testing.B) wire {
	conn := s.dial()
	return wire{b, conn, bufio.NewReader(conn)}
}

// time adds to a sample how long a request takes from its first byte to its answer's last.
func (w wire) time(into *sample, request *http.Request) {
	var out, body bytes.Buffer
	check(w.b, request.Write(&out))
	status := 0
	into.time(func() {
		must(w.conn.Write(out.Bytes()))
		response := must(http.ReadResponse(w.in, request)) //nolint:bodyclose // It is closed below.
		defer response.Body.Close()
		must(io.Copy(&body, response.Body))
		status = response.StatusCode
	})
	if status != http.StatusOK {
		w.b.Fatalf("%s: %d %s", request.URL, status, &body)
	}
}

// BenchmarkCommand gives the real day over HTTP, by turns with inserts of a
// usual entry's size into a table of one column. TMPDIR must be on a disk.
func BenchmarkCommand(b *testing.B) {
	n := newNetwork(b, 10, 0, nil)
	s := serve(b, n.data)
	const durable = "?_pragma=journal_mode(WAL)&_pragma=synchronous(FULL)"
	db := must(sql.Open("sqlite", filepath.Join(b.TempDir(), "bare.db")+durable))
	defer db.Close()
	must(db.ExecContext(b.Context(), `CREATE TABLE bare (body TEXT)`))
	insert, body := must(db.PrepareContext(b.Context(), `INSERT INTO bare VALUES (?)`)), strings.Repeat("x", 500)
	defer insert.Close()
	var commands, inserts, nothing sample
	w := s.wire(b)
	for _, id := range n.ids {
		for _, step := range realDay().Steps {
			w.time(&commands, n.giving(s, id, step))
			//nolint:noctx // A context would cost the baseline a goroutine.
			inserts.time(func() { must(insert.Exec(body)) })
			w.time(&nothing, s.request("", "/healthz", ""))
		}
	}
	compare("a durable command over HTTP : a bare insert", commands, inserts, 50, 2)
	compare("a durable command over HTTP : a bare insert", commands, inserts, 99, 3)
	fmt.Printf("of which a request that does nothing: p50 %v\n", nothing.percentile(50).Round(time.Microsecond))
	b.ReportMetric(0, "ns/op")
}

// BenchmarkHistory serves a line with years of real days behind it, by turns with one that has only yesterday.
func BenchmarkHistory(b *testing.B) {
	type side struct {
		*network
		*server
		wire                     wire
		start, command, register sample
	}
	sides := []*side{{network: newNetwork(b, 1, *years*365, nil)}, {network: newNetwork(b, 1, 1, nil)}}
	for _, s := range sides {
		s.server = serve(b, s.data)
	}
	for range 30 {
		for _, s := range sides {
			check(b, s.end(syscall.SIGTERM))
			s.start.time(s.server.start)
		}
	}
	for _, s := range sides {
		s.wire = s.server.wire(b)
	}
	for range 100 {
		for _, s := range sides {
			yesterday := time.Now().In(s.zone).AddDate(0, 0, -1).Format(time.DateOnly)
			path := "/api/v1/lines/line0/books/register?desk=" + string(realDesk) + "&date=" + yesterday
			s.wire.time(&s.register, s.request(s.tokens["line0"], path, ""))
		}
	}
	for _, step := range realDay().Steps {
		for _, s := range sides {
			s.wire.time(&s.command, s.giving(s.server, "line0", step))
		}
	}
	against := fmt.Sprintf(", %d years : one day", *years)
	compare("start-up"+against, sides[0].start, sides[1].start, 50, 1.5)
	compare("a command"+against, sides[0].command, sides[1].command, 50, 1.5)
	compare("a day's register"+against, sides[0].register, sides[1].register, 50, 1.5)
	b.ReportMetric(0, "ns/op")
}
