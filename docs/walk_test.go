package docs

import (
	"bytes"
	"crypto/rand"
	"flag"
	"fmt"
	"image"
	"image/color"
	"image/draw"
	"image/png"
	"net/http/httptest"
	"os"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"mehet/internal/journal"
	"mehet/internal/sim/demo"
	"mehet/internal/sim/drill"
	"mehet/internal/testkit/browsertest"
	"mehet/internal/web/practice"
	"mehet/internal/web/server"
)

var pictures = flag.Bool("pictures", false, "take the pictures of the first crossing again")

const (
	walkPage        = "dispatcher/first-crossing.md"
	maxPictureBytes = 150_000
)

// serveDemo serves what mehet demo serves, and returns its address.
func serveDemo(t *testing.T) string {
	t.Helper()
	j, err := journal.InMemory(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = j.Close() })
	desks, err := demo.Open(t.Context(), j)
	if err != nil {
		t.Fatal(err)
	}
	drills, err := drill.Bundled()
	if err != nil {
		t.Fatal(err)
	}
	site := &server.Site{Runners: desks, Practice: true, LinkKey: []byte(rand.Text())}
	site.Drills = practice.New(drills, desks, time.Now)
	t.Cleanup(site.Drills.Close)
	web := httptest.NewServer(site.Handler())
	t.Cleanup(web.Close)
	return web.URL
}

// A walk follows the page in a browser. The steps that it takes and the answers that it checks must also be on the page,
// so the test fails when either the screen or the page changes alone.
type walk struct {
	t       *testing.T
	browser *browsertest.Browser
	page    string
}

// quoted returns the text, after checking that the page has it.
func (w *walk) quoted(text string) string {
	w.t.Helper()
	if !strings.Contains(w.page, text) {
		w.t.Errorf("%s does not have %q", walkPage, text)
	}
	return text
}

// take takes these steps of Next, one after the other.
func (w *walk) take(labels ...string) {
	w.t.Helper()
	for _, label := range labels {
		w.browser.KeyStep(w.quoted(label))
	}
}

func (w *walk) sees(selector, text string) {
	w.t.Helper()
	w.browser.Sees(selector, w.quoted(text))
}

// skipUntil presses N until someone rings with these words.
func (w *walk) skipUntil(words string) {
	w.t.Helper()
	const clock = `document.querySelector("#clock").textContent`
	b, ringing := w.browser, "!!"+browsertest.Element(".call.fresh", words)
	for b.Settle(); !browsertest.Look[bool](b, ringing); b.Settle() {
		before := browsertest.Look[string](b, clock)
		b.Press("n")
		b.Until(fmt.Sprintf("%s !== %q", clock, before))
	}
}

// picture saves one element of the screen as images/first-crossing-NAME.png, if -pictures is given.
func (w *walk) picture(name, selector string) {
	w.t.Helper()
	file := w.quoted("images/first-crossing-" + name + ".png")
	if !*pictures {
		return
	}
	box := browsertest.Look[[]int](w.browser, fmt.Sprintf(
		`((r) => [r.left, r.top, r.right, r.bottom].map(Math.round))(document.querySelector(%q).getBoundingClientRect())`, selector))
	shot, err := chromedp.Run(w.browser.Tab, chromedp.CaptureScreenshot())
	if err != nil {
		w.t.Fatal(err)
	}
	screen, err := png.Decode(bytes.NewReader(shot))
	if err != nil {
		w.t.Fatal(err)
	}
	var small bytes.Buffer
	if err := png.Encode(&small, withFewColours(screen, image.Rect(box[0], box[1], box[2], box[3]))); err != nil {
		w.t.Fatal(err)
	}
	if small.Len() > maxPictureBytes {
		w.t.Errorf("%s has %d bytes, and may have %d", file, small.Len(), maxPictureBytes)
	}
	if err := os.WriteFile(file, small.Bytes(), 0o600); err != nil {
		w.t.Fatal(err)
	}
}

// withFewColours cuts a part out of the screen, and keeps its 256 commonest colours. That makes the file much smaller.
func withFewColours(screen image.Image, part image.Rectangle) image.Image {
	part = part.Intersect(screen.Bounds())
	var colours color.Palette
	count := map[color.Color]int{}
	for y := part.Min.Y; y < part.Max.Y; y++ {
		for x := part.Min.X; x < part.Max.X; x++ {
			colour := screen.At(x, y)
			if count[colour]++; count[colour] == 1 {
				colours = append(colours, colour)
			}
		}
	}
	slices.SortStableFunc(colours, func(a, b color.Color) int { return count[b] - count[a] })
	cut := image.NewPaletted(part, colours[:min(len(colours), 256)])
	draw.Draw(cut, part, screen, part.Min, draw.Src)
	return cut
}

// TestWalkThroughTheFirstCrossing does what the page tells its reader to do.
// After a change to the screen, run: go test ./docs -run Walk -pictures
func TestWalkThroughTheFirstCrossing(t *testing.T) {
	if testing.Short() {
		t.Skip("it starts a browser")
	}
	text, err := os.ReadFile(walkPage)
	if err != nil {
		t.Fatal(err)
	}
	b := browsertest.Open(t, serveDemo(t))
	w := &walk{t: t, browser: b, page: strings.Join(strings.Fields(string(text)), " ")}
	b.Do(chromedp.EmulateViewport(1400, 860))
	b.Click("button", w.quoted("Start here"))
	b.Sees("#hint", "Step 1 of")
	b.Settle()
	w.picture("start", "body")

	w.take("Authorise 7611 to Szokolya")
	w.sees("#say", "A 7611 sz. vonat Szokolya állomásig közlekedhet.")
	w.sees(".call.fresh", "I repeat: train 7611 may go into Szokolya")
	b.Step("7611 read back")
	w.picture("read-back", "body")
	w.take("7611 read back", "Tell Nógrád's attendant")
	w.skipUntil("7611 left Diósjenő")
	w.take("7611 has left Diósjenő")

	w.skipUntil("Vác ·")
	w.take("Permit 7510 to Szokolya's signal")
	w.skipUntil("driver of train 7613")
	w.take("7613 checks in")
	b.FillIn(w.quoted("+36 30 000 7613"))
	w.skipUntil("Drégelypalánk ·")
	w.take("Permit 7613 to Nagyoroszi")

	b.Press("/" + w.quoted("authorise 7510 to=szokolya") + "\r")
	w.sees("#preview .refused", "7611 is entering Szokolya.")
	w.sees("#preview .refused", "8.6.1")
	w.picture("refusal", "body")
	b.Press(kb.Escape)

	w.skipUntil("7611 arrived complete")
	w.take("7611 arrived at Szokolya", "Admit 7510 to Szokolya", "7510 read back", "Ask for 7611")
	w.skipUntil("7510 arrived complete")
	w.take("7510 arrived at Szokolya")
	b.Step("Authorise 7510")
	w.picture("both-in", "#diagram")
	w.take("Authorise 7510 to Diósjenő", "7510 read back")

	desk := browsertest.Look[string](b, "location.href")
	b.Follow("#books", w.quoted("Books"))
	b.Loaded("/books")
	w.sees("td", "Szokolya jelzőjéig")
	w.picture("register", "html")
	b.Do(chromedp.Navigate(desk))

	w.skipUntil("Vác ·")
	w.take("Authorise 7611 to Vác", "7611 read back")
	b.Loaded("/debrief")
	w.sees(".result", "90")
}
