package desk_test

import (
	"context"
	"fmt"
	"net/http"
	"net/http/httptest"
	"regexp"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/chromedp/chromedp/kb"

	"mehet/internal/account"
	"mehet/internal/dispatch/state"
	"mehet/internal/journal"
	"mehet/internal/runner"
	"mehet/internal/sim/demo"
	"mehet/internal/testkit/browsertest"
	"mehet/internal/web/gate"
	"mehet/internal/web/overview"
)

func TestOverviewPutsTroubleFirst(t *testing.T) {
	if testing.Short() {
		t.Skip("slow")
	}
	quiet, closed, late, held := newSite(t, "153"), newSite(t, "120"), newSite(t, "75"), newSite(t, "70")
	closed.give(`works szajol-tiszatenyo name="<i>Minta Ede" until=12:00 consent=controller`, "fault telephone")
	late.give(`take-desk name="Minta Anna"`, "train 101 from=diosjeno to=vac departs=8:10",
		"checkin 101 phone=+36-30-000-0101", "confirm 101 keys",
		"authorise 101 to=szokolya")
	late.now.Add(int64(5 * state.Minute))
	held.give("emergency")
	anna := &account.Person{Login: "anna", Name: "Minta Anna", Role: account.Administrator}
	late.running.Attend("diosjeno", anna)
	var revoked atomic.Bool
	gate := &gate.Gate{Session: func(context.Context, string) (*account.Person, error) {
		if revoked.Load() {
			return nil, nil
		}
		return anna, nil
	}}
	handler := gate.Guard(overview.Routes(runner.Set{quiet.running, closed.running, late.running, held.running}, false,
		"")...)

	// The stream ends by itself once it finds the sign-in gone.
	ctx, cancel := context.WithTimeout(t.Context(), time.Minute)
	defer cancel()
	request, stream := httptest.NewRequestWithContext(ctx, http.MethodGet, "http://localhost/overview/events",
		nil), httptest.NewRecorder()
	request.Header.Set("Cookie", "session=s")
	time.AfterFunc(time.Second, func() { revoked.Store(true) })
	if handler.ServeHTTP(stream, request); ctx.Err() != nil || strings.Count(stream.Body.String(), `"order"`) != 1 {
		t.Errorf("the stream: %v %s", ctx.Err(), stream.Body)
	}
	revoked.Store(false)

	_, html := exchange(t, handler, "GET", "/overview", "", "Cookie", "session=s; language=en")
	order := fmt.Sprint(regexp.MustCompile(`line-\w+" data-line="\w+`).FindAllString(html, -1))
	want := `[line-danger" data-line="70 line-overdue" data-line="75 line-restricted" data-line="120 line-quiet" data-line="153]`
	if order != want {
		t.Errorf("the lines are %s", order)
	}
	for _, want := range []string{
		"in danger: 1 · needing attention: 1", "EMERGENCY", "<b>8:32</b>", "&lt;i&gt;Minta Ede, until 12:00",
		"fault: ", `<a href="/lines/75/diosjeno">Diósjenő</a> Minta Anna <small class="present">`,
	} {
		if !strings.Contains(html, want) {
			t.Errorf("no %q in %s", want, html)
		}
	}
	if strings.Contains(html, "⟦") || strings.Contains(html, "000-0101") {
		t.Errorf("a missing message or a phone number in %s", html)
	}
}

func TestOverviewForecastsDelays(t *testing.T) {
	j, err := journal.InMemory(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	defer j.Close()
	desks, err := demo.Open(t.Context(), j)
	if err != nil {
		t.Fatal(err)
	}
	handler, html := handlerOf(desks...), ""
	for deadline := time.Now().Add(20 * time.Second); !strings.Contains(html,
		"<b>&#43;30</b><span>7615 stands at Diósjenő"); time.Sleep(20 * time.Millisecond) {
		if _, html = exchange(t, handler, "GET", "/overview", "", "Accept-Language", "en"); time.Now().After(deadline) {
			t.Fatal(html)
		}
	}
	if !strings.Contains(html, `line-delayed" data-line="75"`) || strings.Contains(html, "signed in") {
		t.Error(html)
	}
}

func TestOverviewIsLiveOrSaysSo(t *testing.T) {
	s := newSite(t, "75")
	b := browsertest.Open(t, s.url("/overview"))
	b.Until(`document.body.dataset.live === "yes"`)
	b.Click("#filter", "")
	b.Press("DIOSJENO" + strings.Repeat(kb.Tab, 4))
	const onLink = `document.activeElement.getAttribute("href") === "/lines/75/diosjeno"`
	b.Until(onLink)
	s.give("emergency")
	b.Sees(".line-danger", "EMERGENCY")
	b.Until(onLink)
	s.stop()
	b.Sees("#stale:not([hidden])", "out of date")
	s.start()
	b.Until(`document.querySelector("#stale").hidden`)
}
