package blackbox

import (
	"fmt"
	"net/http"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"mehet/internal/account"
	"mehet/internal/dispatch/state"
	"mehet/internal/journal"
	"mehet/internal/line"
	"mehet/internal/runner"
	"mehet/internal/sim/scenario"
)

// realDay is what the benchmarks give: line 75's day of 35 trains.
var realDay = sync.OnceValue(func() *scenario.Scenario {
	return must(scenario.Load("../../../testdata/acceptance/75-real-day.scn"))
})

// realDesk records all of it, its neighbours' words as heard on the phone.
const realDesk line.DeskID = "diosjeno"

// A network is a data folder with copies of line 75, in a zone where it is now between noon and one.
type network struct {
	data string
	ids  []string
	zone *time.Location
	// tokens are those of each line's dispatcher.
	tokens map[string]string
}

// newNetwork has a dispatcher take each line's desk.
// It records so many whole days up to yesterday, and then today's first steps.
func newNetwork(b *testing.B, lines, days int, today []scenario.Step) *network {
	b.Helper()
	zone := must(time.LoadLocation(fmt.Sprintf("Etc/GMT%+d", time.Now().UTC().Hour()-12)))
	n := &network{data: b.TempDir(), tokens: map[string]string{}, zone: zone}
	j := must(journal.InMemory(b.Context())) // Made durably, ten years would take an hour.
	defer j.Close()
	for i := range lines {
		id := fmt.Sprint("line", i)
		n.ids = append(n.ids, id)
		changes := strings.NewReplacer("\nid: 75", "\nid: "+id, "zone: Europe/Budapest", "zone: "+zone.String())
		l := must(line.Parse(id, changes.Replace(realDay().Line.Source)))
		now := n.at(realDay().Steps[0], days)
		running := must(runner.Open(b.Context(), j, l, func() state.Instant { return now }))
		must(running.Submit(b.Context(), runner.Request{Text: `take-desk name="Minta ` + id + `"`, Desk: realDesk}))
		for ago := days; ago >= 0; ago-- {
			steps := realDay().Steps
			if ago == 0 {
				steps = today
			}
			for _, step := range steps {
				now = n.at(step, ago)
				answer := must(running.Submit(b.Context(), runner.Request{Text: step.Text}))
				if answer.Outcome != state.OK {
					b.Fatalf("%d days ago, %s: %v %v", ago, step.Text, answer.Problem, answer.Findings)
				}
			}
		}
	}
	must(j.DB().ExecContext(b.Context(), `VACUUM INTO $1`, filepath.Join(n.data, journal.FileName)))
	file := must(os.Open(filepath.Join(n.data, journal.FileName)))
	defer file.Close()
	check(b, file.Sync()) // Or the disk would be busy with it while commands are timed.
	for _, id := range n.ids {
		n.tokens[id] = employ(b, n.data, id, account.Post{Line: id, Desk: realDesk})
	}
	return n
}

func (n *network) at(step scenario.Step, daysAgo int) state.Instant {
	was, today := step.At.In(realDay().Line.Location), time.Now().In(n.zone)
	year, month, day := today.Date()
	return state.InstantOf(time.Date(year, month, day-daysAgo, was.Hour(), was.Minute(), 0, 0, n.zone))
}

// giving returns the request for a step, with a key as a careful client would send.
func (n *network) giving(s *server, id string, step scenario.Step) *http.Request {
	request := s.request(n.tokens[id], commandsAt(id, realDesk), saying(step.Text+" heard=Minta"))
	request.Header.Set("Idempotency-Key", fmt.Sprint(time.Now().UnixNano()))
	return request
}

// A sample is how long something took, time after time.
type sample []time.Duration

func (s *sample) time(do func()) {
	began := time.Now()
	do()
	*s = append(*s, time.Since(began))
}

func (s sample) percentile(p int) time.Duration {
	return slices.Sorted(slices.Values(s))[(len(s)-1)*p/100]
}

// compare prints a figure beside its baseline and its target.
func compare(what string, got, baseline sample, percentile int, target float64) {
	a, b := got.percentile(percentile), baseline.percentile(percentile)
	ratio := float64(a) / float64(b)
	a, b = a.Round(time.Microsecond), b.Round(time.Microsecond)
	fmt.Printf("%-44s p%d %9v against %9v = %5.2fx, target %.1fx: %s (%d and %d samples)\n",
		what, percentile, a, b, ratio, target, met(ratio <= target), len(got), len(baseline))
}

func met(is bool) string {
	if is {
		return "met"
	}
	return "NOT MET"
}
