// Package browsertest drives real Chromium and Firefox for the tests of the pages.
package browsertest

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

// A Browser is one window of real Chromium. It acts by real mouse and key
// events only; scripts just look.
type Browser struct {
	t   *testing.T
	Tab context.Context //nolint:containedctx // The context is chromedp's handle on the tab.
}

func chromiumPath(t *testing.T) string {
	t.Helper()
	for _, name := range []string{os.Getenv("MEHET_CHROMIUM"), "chromium", "chromium-browser", "google-chrome"} {
		if path, err := exec.LookPath(name); err == nil {
			return path
		}
	}
	t.Skip("no Chromium on PATH; install it, or name it in MEHET_CHROMIUM")
	return ""
}

// OpenDesk opens a desk, and waits until it is live.
func OpenDesk(t *testing.T, url string) *Browser {
	t.Helper()
	b := Open(t, url)
	b.Settle()
	return b
}

// Open opens a page in a browser of its own, which ends with the test. With -short, it skips the test.
func Open(t *testing.T, url string) *Browser {
	t.Helper()
	if testing.Short() {
		t.Skip("browser tests do not run with -short")
	}
	options := append(chromedp.DefaultExecAllocatorOptions[:],
		chromedp.ExecPath(chromiumPath(t)),
		chromedp.WindowSize(1920, 1080),
		chromedp.Flag("accept-lang", "en"),
		chromedp.Flag("disable-quic", true),
		chromedp.Flag("host-resolver-rules", "MAP "+InsecureHost+" 127.0.0.1"),
		chromedp.Flag("disable-component-update", true),
	)
	if os.Geteuid() == 0 {
		options = append(options, chromedp.NoSandbox)
	}
	ctx, cancel := context.WithTimeout(context.Background(), 4*time.Minute)
	t.Cleanup(cancel)
	ctx, cancel = chromedp.NewExecAllocator(ctx, options...)
	t.Cleanup(cancel)
	ctx, cancel = chromedp.NewContext(ctx)
	t.Cleanup(cancel)
	b := &Browser{t: t, Tab: ctx}
	b.Do(chromedp.Navigate(url))
	return b
}

// Do runs actions that must succeed.
func (b *Browser) Do(actions ...chromedp.Action[chromedp.Void]) {
	b.t.Helper()
	if err := chromedp.Do(b.Tab, actions...); err != nil {
		b.t.Fatal(err)
	}
}

// Look returns the value of a script.
func Look[T any](b *Browser, script string) T {
	b.t.Helper()
	value, err := chromedp.Run(b.Tab, chromedp.Evaluate[T](script))
	if err != nil {
		b.t.Fatalf("%s: %v", script, err)
	}
	return value
}

// Until waits for a script to be true.
func (b *Browser) Until(condition string) {
	b.t.Helper()
	for deadline := time.Now().Add(20 * time.Second); time.Now().Before(deadline); time.Sleep(20 * time.Millisecond) {
		// An error means that the page is just being replaced.
		if holds, _ := chromedp.Run(b.Tab, chromedp.Evaluate[bool]("!!("+condition+")")); holds {
			return
		}
	}
	b.t.Fatalf("never true: %s\n%s", condition, Look[string](b, pageText))
}

// pageText is a script for what a failed test should show of the page.
const pageText = `["#next", "#preview", "dialog"].map((s) => document.querySelector(s)?.innerText).join("\n") +
	(document.querySelector("#command")?.value ?? document.body.innerText)`

// middleOf is a function that scrolls an element into view, and returns the point at its middle.
const middleOf = `((e) => {
	e.scrollIntoView({block: "nearest"});
	const r = e.getBoundingClientRect();
	return [r.x + r.width / 2, r.y + r.height / 2];
})`

// isSettled is a script for whether a desk is live and its steps may be taken.
const isSettled = `document.body.dataset.live === "yes" && document.body.dataset.settled === "yes"`

// Settle waits until a desk is live and its steps may be taken.
func (b *Browser) Settle() {
	b.t.Helper()
	b.Until(isSettled)
}

// Element is a script for the first match of a selector that has the text.
func Element(selector, text string) string {
	return fmt.Sprintf("[...document.querySelectorAll(%q)].find((e) => e.textContent.includes(%q))", selector, text)
}

// Sees waits for an element with the text.
func (b *Browser) Sees(selector, text string) {
	b.t.Helper()
	b.Until(Element(selector, text))
}

// Click clicks the first element with the text.
func (b *Browser) Click(selector, text string) {
	b.t.Helper()
	b.Sees(selector, text)
	at := Look[[]float64](b, middleOf+"("+Element(selector, text)+")")
	b.Do(chromedp.MouseClickXY(at[0], at[1]))
}

// Press types keys. Each character goes with its key-down, as on a real keyboard,
// so a page that takes the key for a shortcut does not get the character too.
func (b *Browser) Press(keys string) {
	b.t.Helper()
	for _, key := range keys {
		events := kb.Encode(key)
		down, up := events[0], events[len(events)-1]
		if character := events[1]; character.Type == kb.KeyChar {
			down.Text, down.UnmodifiedText = character.Text, character.UnmodifiedText
		}
		for _, event := range []*input.DispatchKeyEventParams{down, up} {
			if _, err := chromedp.Call(b.Tab, input.DispatchKeyEvent, *event); err != nil {
				b.t.Fatal(err)
			}
		}
	}
}

// Step waits until Next offers a step, and returns the script for it.
func (b *Browser) Step(label string) string {
	b.t.Helper()
	script := Element("#next .step:not([aria-disabled])", label)
	b.Until(script + " && " + isSettled)
	return script
}

// ClickStep takes a step of Next with the mouse.
func (b *Browser) ClickStep(label string) {
	b.t.Helper()
	b.Step(label)
	b.Click("#next .step", label)
}

// aimKey lets the next key through only if it still is the digit of the step, and the step may be taken.
// The list can change between two calls to the browser. A person would see that and look again, but a test would not.
const aimKey = `window.keyHit = false, addEventListener("keydown", (event) => {
	window.keyHit = %s?.dataset.digit === event.key && ` + isSettled + `;
	if (!window.keyHit) { event.stopPropagation(); event.preventDefault(); }
}, {capture: true, once: true}), %[1]s?.dataset.digit ?? "1"`

// KeyStep takes a step of Next by its digit.
func (b *Browser) KeyStep(label string) {
	b.t.Helper()
	for hit := false; !hit; hit = Look[bool](b, "window.keyHit !== false") {
		b.Press(Look[string](b, fmt.Sprintf(aimKey, b.Step(label))))
	}
}

// FillIn types into the form that is open, and gives it.
func (b *Browser) FillIn(text string) {
	b.t.Helper()
	b.Until(`document.activeElement.matches("dialog input")`)
	b.Press(text + kb.Enter)
	b.Until(`!document.querySelector("dialog").open`)
}

// Follow opens in this tab a link that would open in another.
func (b *Browser) Follow(selector, text string) {
	b.t.Helper()
	b.Sees(selector, text)
	b.Do(chromedp.Navigate(Look[string](b, Element(selector, text)+".href")))
}

// Loaded waits until a page with this in its address has run its scripts.
func (b *Browser) Loaded(address string) {
	b.t.Helper()
	b.Until(fmt.Sprintf(`location.href.includes(%q) && document.readyState === "complete"`, address))
}

// Work takes steps from Next by their digits. What follows " | " is typed into the step's form.
func (b *Browser) Work(steps ...string) {
	b.t.Helper()
	for _, step := range steps {
		label, typed, isForm := strings.Cut(step, " | ")
		b.KeyStep(label)
		if isForm {
			b.FillIn(typed)
		}
	}
}
