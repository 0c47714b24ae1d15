package desk_test

import (
	"io"
	"net/http"
	"net/http/httptest"
	"os"
	"regexp"
	"strings"
	"sync/atomic"
	"testing"

	"mehet/internal/testkit/browsertest"
	"mehet/internal/web/crewlink"
)

func TestCrossingInFirefox(t *testing.T) {
	t.Parallel()
	s := siteBeforeTheCrossing(t)
	f := browsertest.OpenFirefox(t, s.url("/overview"))
	// More tabs than HTTP/1.1 has connections.
	for range 6 {
		f.Until(isLive)
		f.NewTab(s.url("/overview"))
	}
	f.Until(isLive)
	f.Screenshot("overview")
	f.NewTab(s.url(diosjeno))
	before := s.accepted()
	for _, label := range towardsSzokolya {
		f.KeyStep(label)
	}
	f.Sees("#next .blocked", "101 is entering Szokolya")
	f.Until(`getComputedStyle(document.querySelector("#diagram .hold:not(.limit)")).stroke.startsWith("rgb")`)
	f.Until(`document.querySelector("#graph svg")`)
	f.Screenshot("desk")
	f.Click("#diagram .train", "102")
	f.Click("dialog .choices button", "Authorise")
	f.Sees("dialog output", "Would be refused")
	f.Screenshot("form")
	f.Click("dialog button", "Cancel")

	s.stop()
	f.Until(`!document.querySelector("#stale").hidden && document.querySelector("main").inert`)
	f.Screenshot("locked")
	s.start()
	for _, label := range awayFromSzokolya {
		f.KeyStep(label)
	}
	f.Until(`!document.querySelector("#next .step")`)
	if !s.train("101").Finished() || !s.train("102").Finished() {
		t.Error("the trains have not both arrived")
	}
	if got, want := s.accepted()-before, len(towardsSzokolya)+len(awayFromSzokolya); got != want {
		t.Errorf("%d keys made %d entries", want, got)
	}
}

func TestHeldTrackShowsWithoutLightDark(t *testing.T) {
	t.Parallel()
	s := siteBeforeTheCrossing(t)
	s.give("confirm 101 keys", "authorise 101 to=szokolya")
	handler := handlerOf(s.running)
	b := browsertest.OpenDesk(t, serve(t, func(w http.ResponseWriter, r *http.Request) {
		if !strings.HasSuffix(r.URL.Path, ".css") {
			handler.ServeHTTP(w, r)
			return
		}
		sheet := httptest.NewRecorder()
		handler.ServeHTTP(sheet, r)
		w.Header().Set("Content-Type", "text/css")
		_, _ = io.WriteString(w, strings.ReplaceAll(sheet.Body.String(), "light-dark(", "not-known-here("))
	})+diosjeno)
	const stroke = `getComputedStyle(document.querySelector("#diagram .hold:not(.limit)")).stroke`
	const light, dark = ` === "rgb(11, 92, 173)"`, ` === "rgb(108, 180, 255)"`
	b.PreferTheme("light")
	b.Until(stroke + light)
	b.PreferTheme("dark")
	b.Until(stroke + dark)
	b.Click("#theme", "")
	b.Until(stroke + light)
	b.PreferTheme("light")
	b.Click("#theme", "")
	b.Until(stroke + dark)
}

func TestTheDarkColoursAreWrittenTheSameTwice(t *testing.T) {
	sheet, err := os.ReadFile("../page/static/base.css")
	if err != nil {
		t.Fatal(err)
	}
	blocks := regexp.MustCompile(`color-scheme: dark;[^}]*`).FindAllString(string(sheet), -1)
	if len(blocks) != 2 || blocks[0] != blocks[1] {
		t.Errorf("the dark colours: %q", blocks)
	}
}

func TestABrowserThatCannotWorkIsLocked(t *testing.T) {
	t.Parallel()
	s := siteBeforeTheCrossing(t)
	var broken atomic.Value
	handler := handlerOf(s.running)
	origin := serve(t, func(w http.ResponseWriter, r *http.Request) {
		if r.URL.Path != broken.Load() {
			handler.ServeHTTP(w, r)
			return
		}
		w.Header().Set("Content-Type", "text/javascript")
		_, _ = io.WriteString(w, "syntax from the future")
	})
	first := browsertest.Open(t, "about:blank")
	isLocked := func(b *browsertest.Browser, why string, paths ...string) {
		t.Helper()
		for _, path := range paths {
			b.Go(origin + path)
			b.Until(`document.readyState === "complete"`)
			text := browsertest.Look[string](b, "document.body.innerText")
			inBothLanguages := strings.Contains(text, "does not work") && strings.Contains(text, "nem működik")
			shown := browsertest.Look[int](b, "[...document.body.children].filter((e) => e.checkVisibility()).length")
			if !inBothLanguages || shown != 1 {
				t.Errorf("%s %s shows %d parts: %.200s", path, why, shown, text)
			}
		}
		b.Close()
	}
	livePages := []string{diosjeno, "/overview", crewlink.PagePath}

	b := first.NewTab()
	b.DisableScripts()
	isLocked(b, "without scripts", livePages...)
	b = first.NewTab()
	b.BeforeEachPage("delete HTMLElement.prototype.inert")
	isLocked(b, "without inert", diosjeno)
	b = first.NewTab()
	b.BeforeEachPage("delete AbortSignal.timeout")
	isLocked(b, "without time limits", crewlink.PagePath)
	broken.Store("/static/look.js")
	isLocked(first.NewTab(), "with a module that cannot be read", livePages...)
	broken.Store("/static/diagram.css")
	isLocked(first.NewTab(), "without the diagram's styles", diosjeno)
}

func TestADeskWorksWithoutSharedWorkers(t *testing.T) {
	t.Parallel()
	s := siteBeforeTheCrossing(t)
	b := browsertest.Open(t, "about:blank")
	b.BeforeEachPage("delete window.SharedWorker")
	b.Go(s.url(diosjeno))
	b.Work("101 has the keys")
	b.Step("Authorise 101")
}
