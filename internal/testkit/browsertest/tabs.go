package browsertest

import (
	"github.com/chromedp/cdproto/cdp"
	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/cdproto/page"
	"github.com/chromedp/cdproto/target"
	"github.com/chromedp/chromedp"
)

// InsecureHost is a name for loopback that Chromium treats as a machine on a network.
// A page served from it over plain HTTP is not a secure context.
const InsecureHost = "mehet.test"

func call[P, R any](b *Browser, command cdp.Command[P, R], params P) {
	b.t.Helper()
	if _, err := chromedp.Call(b.Tab, command, params); err != nil {
		b.t.Fatal(err)
	}
}

// NewTab opens an empty tab in the same window, in front of the others.
func (b *Browser) NewTab() *Browser {
	b.t.Helper()
	ctx, cancel := chromedp.NewContext(b.Tab, chromedp.WithNewWindow(false))
	b.t.Cleanup(cancel)
	tab := &Browser{t: b.t, Tab: ctx}
	tab.Go("about:blank")
	tab.Front()
	return tab
}

// Go opens a page in this tab.
func (b *Browser) Go(url string) {
	b.t.Helper()
	b.Do(chromedp.Navigate(url))
}

// Front brings the tab to the front, which hides the others.
func (b *Browser) Front() {
	b.t.Helper()
	call(b, page.BringToFront, cdp.Empty{})
	b.Until("!document.hidden")
}

// Close closes a tab that NewTab has opened.
func (b *Browser) Close() {
	b.t.Helper()
	if err := chromedp.Cancel(b.Tab); err != nil {
		b.t.Fatal(err)
	}
}

// Freeze stops the tab's scripts, as a browser does to save power.
func (b *Browser) Freeze() {
	b.t.Helper()
	call(b, page.SetWebLifecycleState, page.SetWebLifecycleStateParams{State: page.SetWebLifecycleStateStateFrozen})
}

// Thaw lets a frozen tab go on.
func (b *Browser) Thaw() {
	b.t.Helper()
	call(b, page.SetWebLifecycleState, page.SetWebLifecycleStateParams{State: page.SetWebLifecycleStateStateActive})
}

// KillSharedWorkers ends the browser's shared workers, as a crash would.
func (b *Browser) KillSharedWorkers() {
	b.t.Helper()
	all, err := chromedp.Targets(b.Tab)
	for _, one := range all {
		if err == nil && one.Type == "shared_worker" {
			_, err = chromedp.CallBrowser(b.Tab, target.CloseTarget, target.CloseTargetParams{TargetID: one.TargetID})
		}
	}
	if err != nil {
		b.t.Fatal(err)
	}
}

// BeforeEachPage runs a script before those of each page that the tab opens from now on.
func (b *Browser) BeforeEachPage(script string) {
	b.t.Helper()
	call(b, page.AddScriptToEvaluateOnNewDocument, page.AddScriptToEvaluateOnNewDocumentParams{Source: script})
}

// DisableScripts turns JavaScript off for the tab's pages. The test can still look.
func (b *Browser) DisableScripts() {
	b.t.Helper()
	call(b, emulation.SetScriptExecutionDisabled, emulation.SetScriptExecutionDisabledParams{Value: true})
}

// PreferTheme sets the theme that the system prefers: light or dark.
func (b *Browser) PreferTheme(theme string) {
	b.t.Helper()
	features := []*emulation.MediaFeature{{Name: "prefers-color-scheme", Value: theme}}
	call(b, emulation.SetEmulatedMedia, emulation.SetEmulatedMediaParams{Features: features})
}
