package blackbox

import (
	"fmt"
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"

	"mehet/internal/account"
	"mehet/internal/base/slice"
	"mehet/internal/dispatch/agenda"
	"mehet/internal/dispatch/command"
	"mehet/internal/dispatch/forecast"
	"mehet/internal/dispatch/state"
	"mehet/internal/journal"
	"mehet/internal/line"
	"mehet/internal/runner"
	"mehet/internal/testkit/longline"
	"mehet/internal/testkit/storetest"
	"mehet/internal/timetable"
	"mehet/internal/timetable/feed"
	"mehet/internal/web/api"
)

// A busyLine is a served line in a zone where it is now about noon, with a dispatcher at one desk.
type busyLine struct {
	*server
	id, desk, token string
	wire            wire
	// A cold page is in a language that no screen shows, so all of it must be drawn.
	state, page, coldPage, toScreen sample
}

// newBusyLine loads a timetable some time ago, lets history bring the line up to now, and serves it.
func newBusyLine(
	b *testing.B, file, csv, desk string, ago state.Instant, history func(*runner.Runner, *state.Instant),
) *busyLine {
	b.Helper()
	zone := fmt.Sprintf("zone: Etc/GMT%+d", time.Now().UTC().Hour()-12)
	l := must(line.Parse("busy", strings.Replace(file, "zone: Europe/Budapest", zone, 1)))
	plan := must(feed.Read("busy.csv", strings.NewReader(csv), int64(len(csv)), l)).Timetable
	j, data := must(journal.InMemory(b.Context())), b.TempDir()
	defer j.Close()
	now := state.InstantOf(time.Now().Truncate(time.Minute)) - ago
	running := must(runner.Open(b.Context(), j, l, func() state.Instant { return now }))
	must(running.Submit(b.Context(), runner.Request{Text: `take-desk name="Minta busy"`, Desk: line.DeskID(desk)}))
	must(running.Submit(b.Context(), runner.Request{Text: "load-timetable", Timetable: plan}))
	history(running, &now)
	must(j.DB().ExecContext(b.Context(), `VACUUM INTO $1`, filepath.Join(data, journal.FileName)))
	busy := &busyLine{id: l.ID, desk: desk}
	busy.token = employ(b, data, "busy", account.Post{Line: l.ID, Desk: line.DeskID(desk)})
	busy.server = serve(b, data)
	return busy
}

// passTime moves the clock up to now, minute by minute. If the line is worked, every step of Next is taken when due.
func passTime(b *testing.B, running *runner.Runner, now *state.Instant, worked bool) {
	give := func(cmd command.Command) bool {
		return must(running.Submit(b.Context(), runner.Request{Command: cmd})).Outcome == state.OK
	}
	for _, t := range running.View().State.Trains {
		if worked && t.Departs < *now { // It should be under way already.
			give(command.New("cancel", t.Number))
		}
	}
	for ; *now < state.InstantOf(time.Now()); *now += state.Minute {
		give(command.New[string]("watch"))
		for more := worked; more; {
			more = false
			for _, number := range running.View().State.TrainNumbers() {
				s := running.View().State
				t := s.Train(state.Number(number))
				task, has := agenda.Step(s, *now, t)
				goesOn := t.Status != state.Standing || t.Leaves(t.At) <= *now
				isDue := task.Urgency == agenda.Ready || task.Urgency == agenda.Awaited && task.Due <= *now
				more = has && goesOn && isDue && !t.Finished() && give(forecast.Filled(task.Action)) || more
			}
		}
	}
	*now = state.InstantOf(time.Now())
}

// makeLate says of the next trains to leave that they will be 3 to 22 minutes late.
func makeLate(b *testing.B, running *runner.Runner, trains int) {
	s, now := running.View().State, running.Now()
	runs := slice.Keep(s.Timetable.Between(s.Line, int64(now), int64(now+state.Day)), func(run timetable.Run) bool {
		return run.Departs() > int64(now)
	})
	for i, run := range runs[:trains] {
		departs := (state.Instant(run.Departs()) + state.Minutes(3+i*7%20)).In(s.Line.Location).Format("15:04")
		cmd := command.New("expect", run.Number).With("departs", departs)
		if answer := must(running.Submit(b.Context(), runner.Request{Command: cmd})); answer.Outcome != state.OK {
			b.Fatalf("%s: %v %v", cmd, answer.Problem, answer.Findings)
		}
	}
}

func (l *busyLine) deskPath() string { return "/lines/" + l.id + "/" + l.desk }

// round gives a command, and reads the state and the page at once, while the forecast is being made anew.
func (l *busyLine) round(b *testing.B, screens *audience) {
	began := time.Now()
	status, body := l.call(l.token, commandsAt(l.id, line.DeskID(l.desk)), saying("note text=próba"))
	if status != http.StatusOK {
		b.Fatalf("%d %s", status, body)
	}
	entry := decoded[api.Answer](body).Entry
	storetest.Eventually(b, "the screen shows it", func() bool {
		screens.Lock()
		defer screens.Unlock()
		for shown, at := range screens.shown[l.id][0] {
			if shown >= entry {
				l.toScreen = append(l.toScreen, at.Sub(began))
				return true
			}
		}
		return false
	})
	l.wire.time(&l.state, l.request(l.token, "/api/v1/lines/"+l.id+"/state", ""))
	reload := l.request(l.token, l.deskPath(), "")
	reload.Header.Set("Accept-Language", "hu")
	l.wire.time(&l.page, reload)
	l.wire.time(&l.coldPage, l.request(l.token, l.deskPath(), ""))
}

// BenchmarkBusyLine compares two hard cases with line 75 running to time.
func BenchmarkBusyLine(b *testing.B) {
	file, csv := must(line.Load("75", "")).Source, string(must(os.ReadFile("../../../lines/75.csv")))
	quiet := newBusyLine(b, file, csv, "diosjeno", 3*state.Hour, func(r *runner.Runner, now *state.Instant) {
		passTime(b, r, now, true)
	})
	onPaper := newBusyLine(b, file, csv, "diosjeno", state.Day, func(r *runner.Runner, now *state.Instant) {
		passTime(b, r, now, false)
	})
	long := newBusyLine(b, longline.File(), longline.Timetable(), "s10", 2*state.Hour,
		func(r *runner.Runner, now *state.Instant) {
			passTime(b, r, now, true)
			makeLate(b, r, 20)
		})
	var toAdvice sample
	for range 5 {
		check(b, long.end(syscall.SIGTERM))
		long.start()
		toAdvice.time(func() {
			storetest.Eventually(b, "there is advice", func() bool {
				time.Sleep(50 * time.Millisecond)
				_, page := long.call(long.token, long.deskPath(), "")
				return strings.Contains(page, `class="advice"`)
			})
		})
	}
	for _, l := range []*busyLine{quiet, onPaper, long} {
		l.wire = l.server.wire(b)
		screens := &audience{shown: map[string][]map[int64]time.Time{}}
		screens.watch(l.server, l.token, l.id, l.desk, "hu", graphEvery)
		for range 50 {
			time.Sleep(pace)
			l.round(b, screens)
		}
		check(b, l.end(syscall.SIGTERM))
	}
	for name, l := range map[string]*busyLine{"a day on paper": onPaper, "the long line": long} {
		compare("state, "+name, l.state, quiet.state, 50, 3)
		compare("page, "+name, l.page, quiet.page, 50, 3)
		compare("cold page, "+name, l.coldPage, quiet.coldPage, 50, 3)
		compare("command to screen, "+name, l.toScreen, quiet.toScreen, 50, 3)
	}
	fmt.Printf("from the first look to advice on the long line: median %v, longest %v, target 2s: %s\n",
		toAdvice.percentile(50).Round(time.Millisecond), toAdvice.percentile(100).Round(time.Millisecond),
		met(toAdvice.percentile(50) <= 2*time.Second))
	b.ReportMetric(0, "ns/op")
}
