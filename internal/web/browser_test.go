package web_test

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"testing"
	"time"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

// A browser is one window of real Chromium. It acts by real mouse and key
// events only; scripts just look.
type browser struct {
	t   *testing.T
	ctx context.Context //nolint:containedctx // The context is chromedp's handle on the tab.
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

// openBrowser opens a desk, and waits until it is live.
func openBrowser(t *testing.T, url string) *browser {
	t.Helper()
	b := openPage(t, url)
	b.settle()
	return b
}

func openPage(t *testing.T, url string) *browser {
	t.Helper()
	options := append(chromedp.DefaultExecAllocatorOptions[:], chromedp.ExecPath(chromiumPath(t)), chromedp.WindowSize(1920, 1080),
		chromedp.Flag("accept-lang", "en"), chromedp.Flag("disable-quic", true), chromedp.Flag("disable-component-update", true))
	if os.Geteuid() == 0 {
		options = append(options, chromedp.NoSandbox)
	}
	ctx, cancel := context.WithTimeout(context.Background(), 4*time.Minute)
	t.Cleanup(cancel)
	ctx, cancel = chromedp.NewExecAllocator(ctx, options...)
	t.Cleanup(cancel)
	ctx, cancel = chromedp.NewContext(ctx)
	t.Cleanup(cancel)
	b := &browser{t, ctx}
	b.do(chromedp.Navigate(url))
	return b
}

func (b *browser) do(actions ...chromedp.Action[chromedp.Void]) {
	b.t.Helper()
	if err := chromedp.Do(b.ctx, actions...); err != nil {
		b.t.Fatal(err)
	}
}

func look[T any](b *browser, script string) T {
	b.t.Helper()
	value, err := chromedp.Run(b.ctx, chromedp.Evaluate[T](script))
	if err != nil {
		b.t.Fatalf("%s: %v", script, err)
	}
	return value
}

func (b *browser) until(condition string) {
	b.t.Helper()
	for deadline := time.Now().Add(20 * time.Second); time.Now().Before(deadline); time.Sleep(20 * time.Millisecond) {
		// An error means that the page is just being replaced.
		if holds, _ := chromedp.Run(b.ctx, chromedp.Evaluate[bool]("!!("+condition+")")); holds {
			return
		}
	}
	b.t.Fatalf("never true: %s\n%s", condition, look[string](b, `["#next", "#preview", "dialog"].map((s) => document.querySelector(s)?.innerText).join("\n") + (document.querySelector("#command")?.value ?? document.body.innerText)`))
}

func (b *browser) settle() {
	b.t.Helper()
	b.until(`document.body.dataset.live === "yes" && document.body.dataset.settled === "yes"`)
}

// element is a script for the first match of a selector that has the text.
func element(selector, text string) string {
	return fmt.Sprintf("[...document.querySelectorAll(%q)].find((e) => e.textContent.includes(%q))", selector, text)
}

func (b *browser) sees(selector, text string) {
	b.t.Helper()
	b.until(element(selector, text))
}

func (b *browser) click(selector, text string) {
	b.t.Helper()
	b.sees(selector, text)
	at := look[[]float64](b, `((e) => { e.scrollIntoView({block: "nearest"}); const r = e.getBoundingClientRect(); return [r.x + r.width / 2, r.y + r.height / 2] })(`+element(selector, text)+`)`)
	b.do(chromedp.MouseClickXY(at[0], at[1]))
}

func (b *browser) press(keys string) {
	b.t.Helper()
	b.do(chromedp.KeyEvent(keys))
}

// step waits until Next offers a step, and returns the script for it.
func (b *browser) step(label string) string {
	b.t.Helper()
	script := element("#next .step:not([aria-disabled])", label)
	b.until(script + ` && document.body.dataset.settled === "yes"`)
	return script
}

func (b *browser) clickStep(label string) {
	b.t.Helper()
	b.step(label)
	b.click("#next .step", label)
}

func (b *browser) keyStep(label string) {
	b.t.Helper()
	b.press(look[string](b, b.step(label)+".dataset.digit"))
}

func (b *browser) fillIn(text string) {
	b.t.Helper()
	b.until(`document.activeElement.matches("dialog input")`)
	b.press(text + kb.Enter)
	b.until(`!document.querySelector("dialog").open`)
}
