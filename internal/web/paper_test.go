package web_test

import (
	"fmt"
	"regexp"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"mehet/internal/engine"
)

// follow opens in this tab a link that would open in another.
func (b *browser) follow(selector, text string) {
	b.t.Helper()
	b.sees(selector, text)
	b.do(chromedp.Navigate(look[string](b, element(selector, text)+".href")))
}

// loaded waits until a page with this in its address has run its scripts.
func (b *browser) loaded(address string) {
	b.t.Helper()
	b.until(fmt.Sprintf(`location.href.includes(%q) && document.readyState === "complete"`, address))
}

func TestBooksAndHistoryInTheBrowser(t *testing.T) {
	t.Parallel()
	s := siteWithBooks(t)
	b := openBrowser(t, s.url("/"))
	b.click("#diagram .train", "102")
	b.follow("dialog a", "Train sheet")
	b.sees(".paper hgroup", "102 számú vonat")

	b.click(".tabs a", "Check-ins")
	b.loaded("checkins")
	b.until(`document.querySelectorAll(".book tbody tr").length === 1`)
	b.click(".tools a", "all trains")
	b.until(`document.querySelectorAll(".book tbody tr").length === 2 && document.readyState === "complete"`)
	b.click("[name=train]", "")
	b.press("101" + kb.Enter)
	b.loaded("train=101")
	b.sees(".book", "000-0101")
	b.click(".tools a", "Previous day")
	b.loaded("2026-03-17")
	b.sees(".paper", "There are no entries")
	b.click(".tools a", "Today")
	b.loaded("2026-03-18")

	b.click(".tabs a", "History")
	b.loaded("history")
	b.press(kb.End)
	b.sees(".entry", "fault recorder")
	b.until(`document.querySelector("#diagram .train.running")`)
	b.press(kb.ArrowLeft + kb.ArrowLeft + kb.ArrowLeft)
	b.loaded("entry=12")
	b.until(`!document.querySelector("#diagram .train.running")`)
	b.do(chromedp.Reload())
	b.sees(".entry", "readback 101")
	b.click("#later", "Later")
	b.sees("#entries [aria-current]", "depart 101")
	b.sees(".entry", "Minta Anna")
}

var pdfPage = regexp.MustCompile(`/Type /Page\b`)

func TestOntoPaperAndBack(t *testing.T) {
	t.Parallel()
	s := siteBeforeTheCrossing(t)
	b := openBrowser(t, s.url("/"))
	// More trains than fit a page at full size, all after the page was loaded.
	for n := 201; n < 261; n += 2 {
		s.give(fmt.Sprintf("train %d from=diosjeno to=vac departs=15:00", n), fmt.Sprintf("checkin %d phone=+36-30-000-0%d", n, n))
	}
	b.sees("#situation", "000-0259")
	s.stop()
	b.until(`document.querySelector("main").inert`)

	pdf, err := chromedp.Run(b.ctx, chromedp.PrintToPDF(chromedp.PDFPreferCSSPageSize()))
	if pages := len(pdfPage.FindAll(pdf, -1)); err != nil || pages != 1 {
		t.Errorf("the locked screen prints on %d pages: %v", pages, err)
	}
	// Without a screen, Chromium's print dialogue would never close.
	look[int](b, `window.print = () => (window.printed = true); 0`)
	b.click("#stale button", "Print the situation sheet")
	b.until("window.printed")
	b.press("s")
	if shown := look[string](b, `document.querySelector("#situation-sheet:popover-open").innerText`); !strings.Contains(shown, "000-0259") || !strings.Contains(shown, "Last live: 08:30:00") {
		t.Errorf("the locked screen's sheet reads %q", shown)
	}
	b.press(kb.Escape)

	s.wait(engine.Day)
	s.start()
	b.settle()
	b.click("#late-start", "Late entry")
	b.sees("#late:not([hidden])", "LATE ENTRY")
	b.until(`document.querySelector("#late-date").value === "2026-03-19"`)
	b.clickStep("101 has the keys")
	b.sees("#preview", "first give the day and time")
	b.click("#late-start", "Late entry")
	b.press("8:10" + kb.Enter)
	b.clickStep("Permit 102 to Szokolya's signal")
	b.sees("#say article:first-child", "DO NOT SAY")
	b.sees("#say article:first-child", "kb. 8 ó 10 p-kor")
	b.sees("#register .mark.late", "8:10")

	b.click("#late-end", "Back to the present")
	b.clickStep("101 has the keys")
	b.sees("#preview", "Recorded: confirm 101 keys")
	recent := s.desk.View().Recent
	if late, present := recent[len(recent)-2], recent[len(recent)-1]; late.Recorded-late.At != 20*engine.Minute || present.Late() {
		t.Errorf("recorded %q, then %q", late.Command, present.Command)
	}
}
