package desk_test

import (
	"fmt"
	"regexp"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"mehet/internal/dispatch/state"
	"mehet/internal/testkit/browsertest"
)

func TestBooksAndHistoryInTheBrowser(t *testing.T) {
	t.Parallel()
	s := siteWithBooks(t)
	b := browsertest.OpenDesk(t, s.url("/"))
	b.Click("#diagram .train", "102")
	b.Follow("dialog a", "Train sheet")
	b.Sees(".paper hgroup", "102 számú vonat")

	b.Click(".tabs a", "Check-ins")
	b.Loaded("checkins")
	b.Until(`document.querySelectorAll(".book tbody tr").length === 1`)
	b.Click(".tools a", "all trains")
	b.Until(`document.querySelectorAll(".book tbody tr").length === 2 && document.readyState === "complete"`)
	b.Click("[name=train]", "")
	b.Press("101" + kb.Enter)
	b.Loaded("train=101")
	b.Sees(".book", "000-0101")
	b.Click(".tools a", "Previous day")
	b.Loaded("2026-03-17")
	b.Sees(".paper", "There are no entries")
	b.Click(".tools a", "Today")
	b.Loaded("2026-03-18")

	b.Click(".tabs a", "History")
	b.Loaded("history")
	b.Press(kb.End)
	b.Sees(".entry", "fault recorder")
	b.Until(`document.querySelector("#diagram .train.running")`)
	b.Press(kb.ArrowLeft + kb.ArrowLeft + kb.ArrowLeft)
	b.Loaded("entry=12")
	b.Until(`!document.querySelector("#diagram .train.running")`)
	b.Do(chromedp.Reload())
	b.Sees(".entry", "readback 101")
	b.Click("#later", "Later")
	b.Sees("#entries [aria-current]", "depart 101")
	b.Sees(".entry", "Minta Anna")
	b.Press("p")
	b.Sees(".entry", "fault recorder")
	b.Until(`document.querySelector("#play").ariaPressed === "false"`)
}

var pdfPage = regexp.MustCompile(`/Type /Page\b`)

func TestOntoPaperAndBack(t *testing.T) {
	t.Parallel()
	s := siteBeforeTheCrossing(t)
	b := browsertest.OpenDesk(t, s.url("/"))
	// More trains than fit a page at full size, all after the page was loaded.
	for n := 201; n < 261; n += 2 {
		s.give(fmt.Sprintf("train %d from=diosjeno to=vac departs=15:00", n),
			fmt.Sprintf("checkin %d phone=+36-30-000-0%d", n, n))
	}
	b.Sees("#situation", "000-0259")
	s.stop()
	b.Until(`document.querySelector("main").inert`)

	pdf, err := chromedp.Run(b.Tab, chromedp.PrintToPDF(chromedp.PDFPreferCSSPageSize()))
	if pages := len(pdfPage.FindAll(pdf, -1)); err != nil || pages != 1 {
		t.Errorf("the locked screen prints on %d pages: %v", pages, err)
	}
	// Without a screen, Chromium's print dialogue would never close.
	browsertest.Look[int](b, `window.print = () => (window.printed = true); 0`)
	b.Click("#stale button", "Print the situation sheet")
	b.Until("window.printed")
	b.Press("s")
	shown := browsertest.Look[string](b, `document.querySelector("#situation-sheet:popover-open").innerText`)
	if !strings.Contains(shown, "000-0259") || !strings.Contains(shown, "Last live: 08:30:00") {
		t.Errorf("the locked screen's sheet reads %q", shown)
	}
	b.Press(kb.Escape)

	s.wait(state.Day)
	s.start()
	b.Settle()
	b.Click("#late-start", "Late entry")
	b.Sees("#late:not([hidden])", "LATE ENTRY")
	b.Until(`document.querySelector("#late-date").value === "2026-03-19"`)
	b.ClickStep("101 has the keys")
	b.Sees("#preview", "first give the day and time")
	b.Click("#late-start", "Late entry")
	b.Press("8:10" + kb.Enter)
	b.ClickStep("Permit 102 to Szokolya's signal")
	b.Sees("#say article:first-child", "DO NOT SAY")
	b.Sees("#say article:first-child", "kb. 8 ó 10 p-kor")
	b.Sees("#register .mark.late", "8:10")

	b.Click("#late-end", "Back to the present")
	b.ClickStep("101 has the keys")
	b.Sees("#preview", "Recorded: confirm 101 keys")
	recent := s.running.View().Recent
	late, present := recent[len(recent)-2], recent[len(recent)-1]
	if late.Recorded-late.At != 20*state.Minute || present.Late() {
		t.Errorf("recorded %q, then %q", late.Command, present.Command)
	}
}
