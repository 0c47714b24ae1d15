package browsertest

import (
	"fmt"
	"testing"

	"github.com/chromedp/cdproto/network"
	"github.com/chromedp/chromedp"
)

// OpenPhone opens a crew's link on the smallest phone that is catered for, and waits until it is live.
func OpenPhone(t *testing.T, link string) *Browser {
	t.Helper()
	b := Open(t, "about:blank")
	b.Do(chromedp.EmulateViewport(360, 640, chromedp.EmulateMobile), chromedp.Navigate(link))
	b.Until(`document.body.dataset.live === "yes"`)
	return b
}

// GoOffline takes a phone's coverage away once it could reload without, and waits until its page has noticed.
func (b *Browser) GoOffline() {
	b.t.Helper()
	b.Until(`(navigator.serviceWorker.ready.then(() => (window.canReload = true)), window.canReload)`)
	b.setOffline(true)
	b.Until(`document.body.dataset.live === "no"`)
}

// GoOnline gives the coverage back, and waits until the page is live.
func (b *Browser) GoOnline() {
	b.t.Helper()
	b.setOffline(false)
	b.Until(`document.body.dataset.live === "yes"`)
}

func (b *Browser) setOffline(offline bool) {
	b.t.Helper()
	params := network.EmulateNetworkConditionsByRuleParams{MatchedNetworkConditions: []*network.Conditions{}}
	if offline {
		noCoverage := &network.Conditions{Offline: true, DownloadThroughput: -1, UploadThroughput: -1}
		params.MatchedNetworkConditions = []*network.Conditions{noCoverage}
	}
	if _, err := chromedp.Call(b.Tab, network.EmulateNetworkConditionsByRule, params); err != nil {
		b.t.Fatal(err)
	}
}

// Reload loads the page again.
func (b *Browser) Reload() {
	b.t.Helper()
	b.Do(chromedp.Reload())
}

// Tap chooses the options with these labels in one of a crew's forms, sends it, and waits for the answer.
func (b *Browser) Tap(form string, labels ...string) {
	b.t.Helper()
	within := fmt.Sprintf("[data-form=%s] ", form)
	if form == "report" && !Look[bool](b, `document.querySelector("#report details").open`) {
		b.Click("#report summary", "")
	}
	for _, label := range labels {
		b.Click(within+"label", label)
	}
	b.Click(within+"button:enabled", "")
	b.Until(`!document.querySelector("[data-form] button:disabled") || document.body.dataset.live === "no"`)
}

// CheckIn fills in and sends a crew's check-in, and waits until it is recorded.
func (b *Browser) CheckIn(name, phone string) {
	b.t.Helper()
	b.Click("#checkin [name=name]", "")
	b.Press(name + "\t" + phone)
	b.Tap("checkin")
	b.Sees("#about", phone)
}
