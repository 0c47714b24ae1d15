package blackbox

import (
	"bufio"
	"bytes"
	"fmt"
	"io"
	"net/http"
	"os"
	"regexp"
	"slices"
	"strconv"
	"sync"
	"syscall"
	"testing"
	"time"

	"mehet/internal/sim/scenario"
	"mehet/internal/testkit/storetest"
	"mehet/internal/web/api"
)

const (
	// Each of busyLines is given the afternoon's first commandsEach,
	// at a pace for all of them that is seven times that of 200 real lines.
	busyLines, commandsEach = 10, 60
	pace                    = 100 * time.Millisecond
	// graphEvery is how often a page fetches its graph unprompted.
	graphEvery = 15 * time.Second
)

// An audience is the screens of one server. Each reads its stream and fetches its graph as the page does.
type audience struct {
	sync.Mutex
	open int
	// shown has, for each line, when each screen came to show which entry.
	shown map[string][]map[int64]time.Time
}

var entryOfUpdate = regexp.MustCompile(`^data: \{[^{]*?"entry":(\d+)`)

func (a *audience) watch(s *server, token, id, desk, language string, phase time.Duration) {
	path, shown := "/lines/"+id+"/"+desk, map[int64]time.Time{}
	get := func(what string) (*http.Response, error) {
		request := s.request(token, path+what, "")
		request.Header.Set("Accept-Language", language)
		return client.Transport.RoundTrip(request)
	}
	events, changed := must(get("/events")), make(chan struct{}, 1) //nolint:bodyclose // It ends with the server.
	a.shown[id] = append(a.shown[id], shown)
	go func() {
		defer close(changed)
		for in, last := bufio.NewReader(events.Body), ""; ; {
			start, err := in.ReadSlice('\n')
			match := entryOfUpdate.FindSubmatch(start[:min(len(start), 100)])
			hasPanels := bytes.Contains(start, []byte(`"panels"`))
			entry := last
			if match != nil {
				entry = string(match[1])
			}
			for err == bufio.ErrBufferFull { //nolint:errorlint // It is never wrapped.
				_, err = in.ReadSlice('\n')
			}
			if err != nil {
				return
			}
			if now := time.Now(); entry != last {
				a.Lock()
				shown[must(strconv.ParseInt(entry, 10, 64))] = now
				if last == "" {
					a.open++
				}
				a.Unlock()
			}
			last = entry
			if hasPanels && len(changed) == 0 {
				changed <- struct{}{}
			}
		}
	}()
	go func() {
		for due, open := time.After(phase), true; open; {
			select {
			case _, open = <-changed:
			case <-due:
				due = time.After(graphEvery)
			}
			if graph, err := get("/graph/panel?span=180&shift=30&width=940&height=330"); err == nil {
				_, _ = io.Copy(io.Discard, graph.Body)
				_ = graph.Body.Close()
			}
		}
	}()
}

// toScreens serves a network with so many screens on each line. It returns how long the commands
// took from being sent until each of their line's screens had them, and the server's peak memory in MiB.
func toScreens(b *testing.B, n *network, screens int, afternoon []scenario.Step) (took sample, memory int) {
	// The first screen is the dispatcher's. The others are people's of their own, at all desks, and one is in English.
	var others []string
	for i := 1; i < screens; i++ {
		others = append(others, employ(b, n.data, fmt.Sprint("other", i)))
	}
	s, a := serve(b, n.data), &audience{shown: map[string][]map[int64]time.Time{}}
	desks := []string{string(realDesk), "vac", "dregelypalank", "ddc"}
	for i, id := range n.ids {
		for k, token := range append([]string{n.tokens[id]}, others...) {
			language := "hu"
			if k == 9 {
				language = "en"
			}
			phase := graphEvery * time.Duration(i*screens+k) / time.Duration(len(n.ids)*screens)
			a.watch(s, token, id, desks[k%len(desks)], language, phase)
		}
	}
	locked := func(holds func() bool) func() bool {
		return func() bool {
			a.Lock()
			defer a.Unlock()
			return holds()
		}
	}
	storetest.Eventually(b, "every screen is open", locked(func() bool { return a.open == len(n.ids)*screens }))
	type given struct {
		id    string
		entry int64
		at    time.Time
	}
	var all []given
	ticker := time.NewTicker(pace)
	defer ticker.Stop()
	for _, step := range afternoon {
		for _, id := range n.ids[:min(len(n.ids), busyLines)] {
			<-ticker.C
			request, at := n.giving(s, id, step), time.Now()
			status, body := exchange(request)
			if status != http.StatusOK {
				b.Fatalf("%s: %d %s", step.Text, status, body)
			}
			all = append(all, given{id, decoded[api.Answer](body).Entry, at})
		}
	}
	for _, g := range all {
		for _, shown := range a.shown[g.id] {
			storetest.Eventually(b, "the screen shows it", locked(func() bool {
				// A screen that is behind skips to the latest entry.
				for entry := g.entry; entry < g.entry+commandsEach; entry++ {
					if at, ok := shown[entry]; ok {
						took = append(took, at.Sub(g.at))
						return true
					}
				}
				return false
			}))
		}
	}
	status := must(os.ReadFile(fmt.Sprintf("/proc/%d/status", s.process.Process.Pid)))
	check(b, s.end(syscall.SIGTERM))
	return took, must(strconv.Atoi(string(regexp.MustCompile(`VmHWM:\s*(\d+)`).FindSubmatch(status)[1]))) >> 10
}

// BenchmarkScreens has two and a half real days on every line, which is all that a server keeps in memory.
func BenchmarkScreens(b *testing.B) {
	noon := slices.IndexFunc(realDay().Steps, func(step scenario.Step) bool {
		return step.At.In(realDay().Line.Location).Hour() >= 12
	})
	morning, afternoon := realDay().Steps[:noon], realDay().Steps[noon:noon+commandsEach]
	var alone sample
	for range busyLines {
		took, _ := toScreens(b, newNetwork(b, 1, 2, morning), 1, afternoon)
		alone = append(alone, took...)
	}
	crowded, memory := toScreens(b, newNetwork(b, 200, 2, morning), 10, afternoon)
	compare("command to screen, 200 lines, 2,000 screens : one of each", crowded, alone, 99, 5)
	median := func(s sample) time.Duration { return s.percentile(50).Round(time.Microsecond) }
	fmt.Printf("their medians: %v against %v\n", median(crowded), median(alone))
	fmt.Printf("the server's peak memory: %d MiB, target 1,024: %s\n", memory, met(memory <= 1024))
	b.ReportMetric(0, "ns/op")
}
