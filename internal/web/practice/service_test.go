package practice_test

import (
	"context"
	"fmt"
	"net/http"
	"net/http/httptest"
	"regexp"
	"strings"
	"testing"
	"time"

	"mehet/internal/dispatch/state"
	"mehet/internal/journal"
	"mehet/internal/line"
	"mehet/internal/runner"
	"mehet/internal/sim/drill"
	"mehet/internal/web/practice"
	"mehet/internal/web/server"
)

// quick starts at 1:12, so there is little of the day to work up to it. Its first call comes at 1:20.
const quick = "05-look-alike-numbers.yaml"

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// A bench is a site without sign-in, on a wall clock that the test sets.
type bench struct {
	t       *testing.T
	now     time.Time
	real    *runner.Runner
	service *practice.Service
	handler http.Handler
}

func newBench(t *testing.T) *bench {
	t.Helper()
	b, j := &bench{t: t, now: time.Date(2026, time.May, 4, 9, 0, 0, 0, time.UTC)}, must(journal.InMemory(t.Context()))
	b.real = must(runner.Open(t.Context(), j, must(line.Load("75",
		"")), func() state.Instant { return state.InstantOf(b.now) }))
	b.service = practice.New(must(drill.Bundled()), runner.Set{b.real}, func() time.Time { return b.now })
	b.handler = (&server.Site{Runners: runner.Set{b.real}, Drills: b.service}).Handler()
	t.Cleanup(func() {
		b.service.Close()
		_ = j.Close()
	})
	return b
}

// A cutOff ends an event stream after its first message.
type cutOff struct {
	*httptest.ResponseRecorder
	end func()
}

func (c cutOff) Flush() {
	if strings.Contains(c.Body.String(), "data:") {
		c.end()
	}
}

func (b *bench) ask(browser, method, path, body string) *httptest.ResponseRecorder {
	ctx, end := context.WithCancel(b.t.Context())
	defer end()
	request := httptest.NewRequestWithContext(ctx, method, "http://localhost"+path, strings.NewReader(body))
	request.Header.Set("Cookie", "language=en; trainee="+browser)
	if strings.HasPrefix(body, "drill=") {
		request.Header.Set("Content-Type", "application/x-www-form-urlencoded")
	}
	answer := httptest.NewRecorder()
	b.handler.ServeHTTP(cutOff{answer, end}, request)
	return answer
}

func (b *bench) expect(browser, request, body string, status int, text string) {
	b.t.Helper()
	method, path, _ := strings.Cut(request, " ")
	answer := b.ask(browser, method, path, body)
	page := answer.Body.String()
	if answer.Code != status || !strings.Contains(page, text) || strings.Contains(page, "⟦") {
		b.t.Errorf("%s: want %d %q, got %d %s", request, status, text, answer.Code, answer.Body)
	}
}

func (b *bench) open(browser, id string) string {
	b.t.Helper()
	answer := b.ask(browser, "POST", "/practice", "drill="+id)
	path, opened := strings.CutSuffix(answer.Header().Get("Location"), "/desk")
	if !opened {
		b.t.Fatalf("%s: %d %s", id, answer.Code, answer.Body)
	}
	return path
}

var timeSent = regexp.MustCompile(`"time":"([\d:]+)"`)

// watch keeps a desk's screen open for some seconds, and returns its clock.
func (b *bench) watch(path string, seconds int) (clock string) {
	for range seconds {
		b.now = b.now.Add(time.Second)
		clock = timeSent.FindStringSubmatch(b.ask("a", "GET", path+"/desk/events", "").Body.String())[1]
	}
	return clock
}

func TestADeskIsPrivate(t *testing.T) {
	b := newBench(t)
	head, mine, theirs := b.real.View().Head, b.open("a", quick), b.open("b", quick)
	b.expect("a", "POST "+mine+"/desk/commands", `{"text":"train 4321 from=diosjeno to=vac"}`, 200, `"outcome":"ok"`)
	b.expect("a", "GET "+mine+"/desk", "", 200, "4321 checks in")
	for _, request := range []string{
		"GET /desk", "GET /desk/events", "GET /debrief", "POST /desk/commands", "POST /pace/end", "POST /close",
	} {
		for _, stranger := range []string{"b", ""} {
			b.expect(stranger, strings.Replace(request, " ", " "+mine, 1), "", 404, "You have no such practice desk")
		}
	}
	for _, path := range []string{theirs + "/desk", "/lines/75/diosjeno", "/practice"} {
		page := b.ask("b", "GET", path, "").Body.String()
		if strings.Contains(page, "4321 checks in") || strings.Contains(page, mine) {
			t.Errorf("%s shows another's practice", path)
		}
	}
	if b.real.View().Head != head {
		t.Error("the real journal was written to")
	}
}

func TestEveryPageOfADeskIsMarked(t *testing.T) {
	b := newBench(t)
	path := b.open("a", "free/75/vac")
	b.expect("a", "POST "+path+"/pace/end", "", 204, "")
	pages := strings.Fields("/desk /desk/books/register /desk/history /desk/graph /desk/timetable /debrief")
	for _, page := range pages {
		b.expect("a", "GET "+path+page, "", 200, `class="practice">PRACTICE`)
	}
	name := b.ask("a", "GET", path+"/desk/books/register?format=csv", "").Header().Get("Content-Disposition")
	if !strings.Contains(name, "=practice-75-vac") {
		t.Errorf("a book is saved as %s", name)
	}
}

func TestAFinishedDrillCannotBeChanged(t *testing.T) {
	b := newBench(t)
	path := b.open("a", quick)
	b.expect("a", "GET "+path+"/debrief", "", 303, path+"/desk")
	b.expect("a", "POST "+path+"/pace/end", "", 204, "")
	b.expect("a", "POST "+path+"/desk/commands", `{"text":"note text=late"}`, 409, "The drill is over")
	b.expect("a", "POST "+path+"/pace/skip", "", 204, "")
	b.expect("a", "GET "+path+"/debrief", "", 200, `<b id="score">60</b>`)
	b.expect("a", "GET "+path+"/debrief", "", 200, "(1:12–1:12)")
}

func TestTheClock(t *testing.T) {
	b := newBench(t)
	path := b.open("a", quick)
	for _, c := range []struct {
		what, press string
		away        time.Duration
		seconds     int
		want        string
	}{
		{"it begins paused", "", 0, 3, "01:12:00"},
		{"it runs", "pause", 0, 3, "01:12:03"},
		{"it waits while no screen is open", "", 10 * time.Minute, 1, "01:12:05"},
		{"five times", "faster", 0, 3, "01:12:20"},
		{"twenty times", "faster", 0, 2, "01:13:00"},
		{"paused", "pause", 0, 2, "01:13:00"},
		{"a skip ends at a call", "skip", 0, 1, "01:20:08"},
		{"a call slows it", "pause", 0, 2, "01:20:10"},
	} {
		if c.press != "" {
			b.expect("a", "POST "+path+"/pace/"+c.press, "", 204, "")
		}
		b.now = b.now.Add(c.away)
		if got := b.watch(path, c.seconds); got != c.want {
			t.Errorf("%s: the clock shows %s, want %s", c.what, got, c.want)
		}
	}
	b.expect("a", "POST "+path+"/pace/backwards", "", 404, "")
}

func TestTheNumberOfDesksIsBounded(t *testing.T) {
	b := newBench(t)
	b.expect("a", "POST /practice", "drill=unheard-of", 404, "There is no such drill")
	var own []string
	for range practice.MostPerPerson {
		own = append(own, b.open("a", quick))
	}
	b.expect("a", "POST /practice", "drill="+quick, 409, "You cannot have more practice desks")
	b.expect("a", "POST "+own[1]+"/pace/end", "", 204, "")
	b.open("a", quick)
	b.expect("a", "GET "+own[1]+"/debrief", "", 404, "")
	for i := range practice.MostPerServer - practice.MostPerPerson {
		b.open(fmt.Sprint(i), quick)
	}
	b.expect("late", "POST /practice", "drill="+quick, 409, "Every practice desk is taken")
	b.expect("a", "POST "+own[0]+"/close", "", 303, "")
	b.open("late", quick)
}

func TestDesksExpire(t *testing.T) {
	b := newBench(t)
	opened, left, watched := b.now, b.open("a", quick), b.open("a", quick)
	for b.now.Sub(opened) < practice.AgeLimit {
		b.now = b.now.Add(practice.IdleLimit)
		b.service.Sweep()
		b.expect("a", "GET "+watched+"/desk", "", 200, "")
		listed := strings.Contains(b.ask("a", "GET", "/practice", "").Body.String(), left)
		if listed != (b.now.Sub(opened) == practice.IdleLimit) {
			t.Errorf("after %v, the desk left alone is listed: %v", b.now.Sub(opened), listed)
		}
	}
	b.now = b.now.Add(time.Second)
	b.expect("a", "GET "+watched+"/desk", "", 404, "it has expired")
}

func TestALongDebriefStillPrintsOnOnePage(t *testing.T) {
	b := newBench(t)
	path := b.open("a", quick)
	for range 11 {
		b.expect("a", "POST "+path+"/desk/commands", `{"text":"authorise 8412 to=vac"}`, 200, `"outcome":"refused"`)
	}
	b.expect("a", "POST "+path+"/pace/end", "", 204, "")
	page := b.ask("a", "GET", path+"/debrief", "").Body.String()
	refused, unprinted := strings.Count(page, `"item refused`), strings.Count(page, `"item refused beyond"`)
	if refused != 11 || unprinted != 2 || !strings.Contains(page, "Items not listed: 2") {
		t.Error(page)
	}
}
