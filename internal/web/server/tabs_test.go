package server_test

import (
	"bufio"
	"fmt"
	"net/http"
	"net/http/httptest"
	"net/url"
	"slices"
	"strings"
	"sync/atomic"
	"testing"

	"mehet/internal/account"
	"mehet/internal/dispatch/state"
	"mehet/internal/runner"
	"mehet/internal/testkit/browsertest"
	"mehet/internal/testkit/storetest"
)

const isLive = `document.body.dataset.live === "yes"`

// servePlainly serves over plain HTTP/1.1, under a name that is no secure context. It counts the open streams.
func (r *railway) servePlainly(streams *atomic.Int32) string {
	r.t.Helper()
	web := httptest.NewUnstartedServer(nil)
	host := strings.Replace(web.Listener.Addr().String(), "127.0.0.1", browsertest.InsecureHost, 1)
	r.site.Gate.URL = &url.URL{Scheme: "http", Host: host}
	handler := r.site.Handler()
	web.Config.Handler = http.HandlerFunc(func(w http.ResponseWriter, request *http.Request) {
		if strings.HasSuffix(request.URL.Path, "/events") {
			streams.Add(1)
			defer streams.Add(-1)
		}
		handler.ServeHTTP(w, request)
	})
	web.Start()
	r.t.Cleanup(web.Close)
	return r.site.Gate.URL.String()
}

func TestNineTabsShareOneStream(t *testing.T) {
	r := newRailway(t, "75", "153")
	r.employ("anna", account.Dispatcher, "diosjeno")
	var streams atomic.Int32
	origin := r.servePlainly(&streams)
	window := r.signIn(origin+"/account", "anna")
	open := func(path, language string) *browsertest.Browser {
		browsertest.Look[string](window, fmt.Sprintf(`document.cookie = "language=%s; path=/"`, language))
		tab := window.NewTab()
		tab.Go(origin + path)
		tab.Until(isLive + " && !isSecureContext")
		return tab
	}
	first, frozen := open("/lines/75/vac", "en"), open("/lines/75/vac", "en")
	hungarian, otherLine := open("/lines/75/diosjeno", "hu"), open("/lines/153/kalocsa", "en")
	overviews := []*browsertest.Browser{open("/overview", "en"), open("/overview", "en"), open("/overview", "en")}
	hungarianOverview, b := open("/overview", "hu"), open("/lines/75/diosjeno", "en")
	storetest.Eventually(t, "one stream is open", func() bool { return streams.Load() == 1 })

	// The tab that began the stream closes, and the next one freezes.
	first.Close()
	browsertest.Look[bool](frozen, `document.addEventListener("resume", () => (window.wokeLive = `+isLive+`)); true`)
	frozen.Freeze()
	b.Work("Take the desk")
	b.Sees("#holder", "Minta Anna")
	r.give("train 101 from=diosjeno to=vac", "depart 101")
	must(r.site.Runners[1].Submit(t.Context(), runner.Request{Text: "emergency"}))
	b.Sees("#alarms", "101 has moved without authority")
	hungarian.Sees("#alarms", "engedély nélkül")
	otherLine.Until(`document.querySelector("#alarms .held") && !document.body.textContent.includes("101 has moved")`)
	hungarianOverview.Sees("#lines", "engedély nélkül")
	for _, overview := range overviews {
		overview.Sees("#lines", "101 has moved without authority")
	}

	storetest.Eventually(t, "the frozen tab is left out", func() bool { return r.site.Runners[0].Watchers() == 2 })
	frozen.Thaw()
	frozen.Until(isLive + ` && window.wokeLive === false && document.querySelector("#diagram .train")`)
}

func TestAFrozenTabIsNotAtItsDesk(t *testing.T) {
	r := newRailway(t, "75")
	r.employ("anna", account.Dispatcher, "diosjeno")
	b, running := r.signIn(r.serve(onLoopback), "anna"), r.site.Runners[0]
	isPresent := func() bool { return slices.Contains(running.Present(running.View().State), "diosjeno") }
	b.Work("Take the desk")
	b.Sees("#holder", "Minta Anna")
	r.now.Add(int64(2 * state.Minute))
	storetest.Eventually(t, "the open page counts", isPresent)

	b.Freeze()
	storetest.Eventually(t, "the last sign of life has lapsed", func() bool {
		r.now.Add(int64(2 * state.Minute))
		return running.Watchers() == 0
	})
	if isPresent() {
		t.Error("the frozen tab counts")
	}
	b.Thaw()
	storetest.Eventually(t, "the page counts again", isPresent)
}

// follow opens a stream, and returns a function that reads on to an event with the text, and returns that event.
func follow(t *testing.T, address string, header http.Header) (until func(text string) string) {
	t.Helper()
	request := must(http.NewRequestWithContext(t.Context(), http.MethodGet, address, nil))
	request.Header = header
	response := must(http.DefaultClient.Do(request)) //nolint:bodyclose // It ends with the test's context.
	lines := bufio.NewReader(response.Body)
	return func(text string) string {
		t.Helper()
		event := ""
		for range 300 {
			if event += must(lines.ReadString('\n')); strings.Contains(event, text) {
				return event
			}
			if strings.HasSuffix(event, "\n\n") {
				event = ""
			}
		}
		t.Fatalf("no event has %q", text)
		return ""
	}
}

func TestOnlyAProgramIsPresentByItsStream(t *testing.T) {
	r := newRailway(t, "75")
	r.employ("administrator", account.Administrator)
	origin, running := r.serve(onLoopback), r.site.Runners[0]
	browser, program := r.credentials("administrator"), r.credentials("dispatcher-token")
	r.give(`take-desk name="Minta Administrator"`)
	for i, header := range []http.Header{browser, program} {
		follow(t, origin+"/lines/75/diosjeno/events", header)(`"drawing"`)
		if present := running.Present(running.View().State); len(present) != i {
			t.Errorf("with stream %d, these are present: %v", i, present)
		}
	}
}

func TestTheSharedStreamGuardsEachScreen(t *testing.T) {
	if testing.Short() {
		t.Skip("slow")
	}
	r := newRailway(t, "75")
	r.employ("anna", account.Viewer)
	r.employ("bela", account.Viewer)
	origin, anna := r.serve(onLoopback), r.credentials("anna")
	shared := func(screens ...string) string { return "/screens/events?" + url.Values{"screen": screens}.Encode() }
	anothers := openPractice(t, r.site.Handler(), r.credentials("bela"), "05-look-alike-numbers.yaml")
	for _, address := range []string{
		anothers + "/desk/events", "/lines/75/nowhere/events", "/account", "/api/v1/lines/75/events", "/screens/events",
	} {
		follow(t, origin+shared("7 en "+address), anna)("event: 7\ndata: {\"ended\":404}")
	}
	for _, screen := range []string{"", "x en /overview/events", "1 e;n /overview/events", "1 en overview"} {
		if status, _ := exchange(t, r.site.Handler(), "GET", shared(screen), anna); status != http.StatusBadRequest {
			t.Errorf("%q: %d", screen, status)
		}
	}
	follow(t, origin+shared(slices.Repeat([]string{"1 en /none"}, 41)...), anna)(`{"ended":429}`)
	// One that is refused does not disturb the others.
	until := follow(t, origin+shared("1 en /lines/75/nowhere/events", "2 en /overview/events"), anna)
	until(`"ended":404`)
	until(`"ended":404`)
	until("event: 2\ndata: {\"time\"")
}
