package desk_test

import (
	"context"
	"html/template"
	"io"
	"net/http"
	"net/http/httptest"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"testing"

	"mehet/internal/account"
	"mehet/internal/testkit/browsertest"
	"mehet/internal/web/desk"
	"mehet/internal/web/gate"
	"mehet/internal/web/page"
	"mehet/internal/web/stream"
	"mehet/internal/wording"
)

const (
	isLive = `document.body.dataset.live === "yes"`
	// countTones counts the tones that a page sets going.
	countTones = `window.tones = 0; OscillatorNode.prototype.start =
		((start) => function (at) { window.tones++; start.call(this, at) })(OscillatorNode.prototype.start);`
)

// serve serves a handler until the test and its browsers have ended.
func serve(t *testing.T, handler http.HandlerFunc) string {
	t.Helper()
	web := httptest.NewServer(handler)
	t.Cleanup(web.Close)
	return web.URL
}

func TestADeskThatIsNotDrawnLocksButStillSoundsItsAlarm(t *testing.T) {
	t.Parallel()
	s := siteBeforeTheCrossing(t)
	var drawing sync.Mutex
	pages := desk.NewPrivate(s.running, desk.PrivateDesk{
		Path:    diosjeno,
		Trainee: func() *account.Person { return nil },
		Panels:  func(wording.Language) map[string]template.HTML { return nil },
		Beat: func(context.Context) bool {
			drawing.Lock()
			defer drawing.Unlock()
			return true
		},
	})
	noStyle := func(w http.ResponseWriter, _ *http.Request) {
		w.Header().Set("Content-Type", "text/css")
		_, _ = io.WriteString(w, "a {}")
	}
	g := new(gate.Gate)
	b := browsertest.OpenDesk(t, serve(t, g.Guard(slices.Concat(page.Routes(), pages.Routes(), []gate.Route{
		{Pattern: "GET /screens/events", Need: gate.Viewer, Handler: stream.Shared(g.Guard(pages.Routes()...))},
		{Pattern: "GET /static/practice.css", Need: gate.Nothing, Handler: noStyle},
	})...).ServeHTTP)+diosjeno)
	browsertest.Look[bool](b, countTones+"true")
	b.Click("#clock", "")

	drawing.Lock()
	resume := sync.OnceFunc(drawing.Unlock)
	defer resume()
	b.Sees("#stale:not([hidden]) #fault", "fallen behind")
	s.now.Add(60)
	s.give("depart 101")
	b.Sees("#alarms", "101 has moved without authority")
	b.Until(`window.tones > 0 && document.querySelector("main").inert && !(` + isLive + `)`)
	b.Until(`getComputedStyle(document.querySelector("#alarms")).filter === "none"`)
	b.Sees("#last-heard", "08:30:00")
	resume()
	b.Settle()
	b.Sees("#last-heard", "08:31:00")
}

func TestAHiddenDeskNeedsNoTimersToSoundOrToLock(t *testing.T) {
	t.Parallel()
	s := siteBeforeTheCrossing(t)
	b := browsertest.Open(t, "about:blank")
	b.BeforeEachPage(countTones + "window.setTimeout = window.setInterval = () => 0;")
	b.Go(s.url(diosjeno))
	b.Until(isLive)
	b.Click("#clock", "")
	b.Until(`document.querySelector("#sound").hidden`)
	b.NewTab().Go(s.url(diosjeno + "/books"))
	b.Until("document.hidden")
	// The page holds a lock that the worker waits for.
	b.Until(`(navigator.locks.query().then((all) => (window.isAwaited = all.pending.length > 0)), window.isAwaited)`)
	b.KillSharedWorkers()
	s.now.Add(60)
	b.Sees("#clock", "08:31:00")
	s.give("depart 101")
	b.Until(`document.querySelector(".sounding")`)
	first := browsertest.Look[int](b, "window.tonesAtFirst = window.tones")
	if first == 0 {
		t.Error("the alarm was shown before it sounded")
	}
	s.stop()
	b.Until(`!(` + isLive + `) && window.tones > window.tonesAtFirst + 4`)
}

func TestACommandWithoutAnAnswerIsShownAsSuch(t *testing.T) {
	t.Parallel()
	s := siteBeforeTheCrossing(t)
	var swallows atomic.Bool
	handler := handlerOf(s.running)
	b := browsertest.OpenDesk(t, serve(t, func(w http.ResponseWriter, r *http.Request) {
		if swallows.Load() && r.Method == http.MethodPost {
			_, _ = io.Copy(io.Discard, r.Body)
			<-r.Context().Done()
			return
		}
		handler.ServeHTTP(w, r)
	})+diosjeno)
	browsertest.Look[bool](b, `window.said = ""; new MutationObserver(() => (said += preview.textContent))
		.observe(preview, {childList: true}); true`)
	b.Step("101 has the keys")
	swallows.Store(true)
	b.KeyStep("101 has the keys")
	b.Sees("#preview", "There was no answer")
	if said := browsertest.Look[string](b, "said"); !strings.HasPrefix(said, "There is no answer yet") {
		t.Errorf("while it waited, the desk said %q", said)
	}
	b.Sees("#stale:not([hidden]) #fault", "Commands do not reach the server")
	swallows.Store(false)
	b.Work("101 has the keys")
	b.Step("Authorise 101")
}
