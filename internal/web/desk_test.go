package web_test

import (
	"testing"

	"github.com/chromedp/chromedp/kb"
)

func siteBeforeTheCrossing(t *testing.T) *site {
	t.Helper()
	s := newSite(t, "75")
	s.give(`take-desk name="Minta Anna"`,
		"train 101 from=diosjeno to=vac length=45", "train 102 from=vac to=diosjeno length=45", "meet 101 102 at=szokolya scheduled=yes",
		"checkin 101 phone=+36-30-000-0101", "checkin 102 phone=+36-30-000-0102")
	return s
}

// The Szokolya crossing as Next offers it, before and after the refusal and the restart.
var (
	towardsSzokolya = []string{
		"101 has the keys", "Authorise 101 to Szokolya", "101 read back: Szokolya, into the station", "Tell Nógrád's attendant", "101 has left Diósjenő",
		"Permit 102 to Szokolya's signal", "102 has the keys", "Authorise 102 to Szokolya's signal", "102 read back: Szokolya, to the signal", "102 has left Vác",
	}
	awayFromSzokolya = []string{
		"101 arrived at Szokolya", "Admit 102 to Szokolya", "102 read back: Szokolya, into the station", "102 arrived at Szokolya",
		"Authorise 102 to Diósjenő", "102 read back: Diósjenő", "Tell Nógrád's attendant", "102 has left Szokolya",
		"Permit 101 to Vác", "Authorise 101 to Vác", "101 read back: Vác", "101 has left Szokolya", "101 arrived at Vác", "102 arrived at Diósjenő",
	}
)

// workTheCrossing takes each step with one call of take, and checks that each became one entry.
func workTheCrossing(t *testing.T, take func(*browser, string), tryToAdmit func(*browser)) {
	t.Helper()
	s := siteBeforeTheCrossing(t)
	b := openBrowser(t, s.url("/"))
	before := s.accepted()
	for _, label := range towardsSzokolya {
		take(b, label)
	}
	b.sees("#next .blocked", "101 is entering Szokolya")
	b.settle()
	tryToAdmit(b)
	b.sees("#say .verdict.refused .clause", "8.6.1")
	b.sees("#say .verdict.refused", "entry-conflict")

	s.stop()
	b.until(`!document.querySelector("#stale").hidden && document.querySelector("main").inert`)
	s.start()
	b.until(`document.querySelector("#stale").hidden`)

	for _, label := range awayFromSzokolya {
		take(b, label)
	}
	b.sees("#say", "A 101 sz. vonat Vácra jöhet.")
	b.until(`!document.querySelector("#next .step")`)
	if !s.train("101").Finished() || !s.train("102").Finished() {
		t.Error("the trains have not both arrived")
	}
	if got, want := s.accepted()-before, len(towardsSzokolya)+len(awayFromSzokolya); got != want {
		t.Errorf("%d keys or clicks made %d entries", want, got)
	}
}

func TestCrossingWithTheMouseAlone(t *testing.T) {
	t.Parallel()
	workTheCrossing(t, (*browser).clickStep, func(b *browser) {
		b.click("#diagram .train", "102")
		b.click("dialog .choices button", "Authorise")
		b.sees("dialog output", "Would be refused")
		b.click("dialog [type=submit]", "Authorise")
		b.sees("dialog output", "Refused:")
		b.click("dialog button", "Cancel")
	})
}

func TestCrossingWithTheKeyboardAlone(t *testing.T) {
	t.Parallel()
	workTheCrossing(t, (*browser).keyStep, func(b *browser) {
		b.press("/autho")
		b.sees("#completions", "authorise")
		b.press(kb.Tab)
		b.until(`document.querySelector("#command").value === "authorise "`)
		b.press("102 to=szo")
		b.sees("#preview", "Would be refused")
		b.press(kb.Enter)
		b.sees("#preview", "Refused:")
		b.press(kb.Escape)
	})
}

func TestTwoScreensStayInStep(t *testing.T) {
	t.Parallel()
	s := siteBeforeTheCrossing(t)
	diosjeno, vac := openBrowser(t, s.url("/lines/75/diosjeno")), openBrowser(t, s.url("/lines/75/vac"))
	vac.press("/note text=fél")
	diosjeno.clickStep("Permit 102 to Szokolya's signal")
	vac.sees("#say", "Mehet-e kb. 8 ó 30 p-kor a 102 sz. vonat Szokolyára?")
	vac.sees("#register td.c4", "8:30")
	vac.until(`document.querySelector("#diagram .hold.permission")`)
	if typed := look[string](vac, "document.activeElement.value"); typed != "note text=fél" {
		t.Errorf("the update disturbed what was being typed: %q", typed)
	}
}

func TestAlarmSoundsUntilAcknowledged(t *testing.T) {
	t.Parallel()
	s := siteBeforeTheCrossing(t)
	b := openBrowser(t, s.url("/"))
	look[int](b, `window.tones = 0; OscillatorNode.prototype.start = ((start) => function (at) { window.tones++; start.call(this, at) })(OscillatorNode.prototype.start); 0`)
	b.press("/depart 101" + kb.Enter)
	b.sees("dialog", "Would sound the alarm")
	if s.train("101").Current() != nil {
		t.Fatal("the report was recorded before it was confirmed")
	}
	b.click("dialog button", "Yes, record it")
	b.sees("#alarms", "101 has moved without authority")
	b.until("window.tones > 0")
	b.click("#alarms button", "Acknowledge")
	b.until(`!document.querySelector(".sounding")`)

	b.click("header button", "EMERGENCY")
	b.fillIn("")
	b.sees("#alarms .held", "+36-30-000-0101")
}

func TestFirstStartAndHandover(t *testing.T) {
	t.Parallel()
	s := newSite(t, "75")
	b := openBrowser(t, s.url("/"))
	b.keyStep("Take the desk")
	b.fillIn("Minta Anna")
	b.click("#next button", "New train")
	b.fillIn("0012" + kb.Tab + "Di" + kb.Tab + "Sz" + kb.Tab)
	b.keyStep("0012 checks in")
	b.fillIn("+36-30-000-0012")
	b.sees("#say", "a 0012 számú vonat jelentkezését vette")

	b.click("#holder button", "Minta Anna")
	b.fillIn("<b>Minta Béla</b>")
	b.keyStep("Accept: train 0012")
	b.keyStep("Take the desk: <b>Minta Béla</b>")
	b.sees("#register", "A szolgálatot átadta: Minta Anna. A szolgálatot átvette: <b>Minta Béla</b>. Tételesen átvéve: 0012 sz. vonat")
}

func TestStrikingOutFromTheRegister(t *testing.T) {
	t.Parallel()
	s := siteBeforeTheCrossing(t)
	s.give("confirm 101 keys", "authorise 101 to=szokolya", "depart 101", "arrive 101 at=szokolya")
	b := openBrowser(t, s.url("/"))
	b.click("#register td.c21 .mark", "8:30")
	b.click("dialog button", "Strike out")
	b.fillIn("másik vonat volt")
	b.sees("#register td.c21 s", "8:30")
	b.step("101 arrived at Szokolya")
}
