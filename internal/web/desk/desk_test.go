package desk_test

import (
	"testing"

	"mehet/internal/testkit/browsertest"

	"github.com/chromedp/chromedp/kb"
)

func siteBeforeTheCrossing(t *testing.T) *site {
	t.Helper()
	s := newSite(t, "75")
	s.give(`take-desk name="Minta Anna"`,
		"train 101 from=diosjeno to=vac length=45", "train 102 from=vac to=diosjeno length=45",
		"meet 101 102 at=szokolya scheduled=yes",
		"checkin 101 phone=+36-30-000-0101", "checkin 102 phone=+36-30-000-0102")
	return s
}

// The Szokolya crossing as Next offers it, before and after the refusal and the restart.
var (
	towardsSzokolya = []string{
		"101 has the keys", "Authorise 101 to Szokolya", "101 read back: Szokolya, into the station",
		"Tell Nógrád's attendant", "101 has left Diósjenő",
		"Permit 102 to Szokolya's signal", "102 has the keys", "Authorise 102 to Szokolya's signal",
		"102 read back: Szokolya, to the signal", "102 has left Vác",
	}
	awayFromSzokolya = []string{
		"101 arrived at Szokolya", "Admit 102 to Szokolya", "102 read back: Szokolya, into the station",
		"102 arrived at Szokolya",
		"Authorise 102 to Diósjenő", "102 read back: Diósjenő", "Tell Nógrád's attendant", "102 has left Szokolya",
		"Permit 101 to Vác", "Authorise 101 to Vác", "101 read back: Vác", "101 has left Szokolya",
		"101 arrived at Vác", "102 arrived at Diósjenő",
	}
)

// workTheCrossing takes each step with one call of take, and checks that each became one entry.
func workTheCrossing(t *testing.T, take func(*browsertest.Browser, string), tryToAdmit func(*browsertest.Browser)) {
	t.Helper()
	s := siteBeforeTheCrossing(t)
	b := browsertest.OpenDesk(t, s.url("/"))
	before := s.accepted()
	for _, label := range towardsSzokolya {
		take(b, label)
	}
	b.Sees("#next .blocked", "101 is entering Szokolya")
	b.Settle()
	tryToAdmit(b)
	b.Sees("#say .verdict.refused .clause", "8.6.1")
	b.Sees("#say .verdict.refused", "entry-conflict")

	s.stop()
	b.Until(`!document.querySelector("#stale").hidden && document.querySelector("main").inert`)
	s.start()
	b.Until(`document.querySelector("#stale").hidden`)

	for _, label := range awayFromSzokolya {
		take(b, label)
	}
	b.Sees("#say", "A 101 sz. vonat Vácra jöhet.")
	b.Until(`!document.querySelector("#next .step")`)
	if !s.train("101").Finished() || !s.train("102").Finished() {
		t.Error("the trains have not both arrived")
	}
	if got, want := s.accepted()-before, len(towardsSzokolya)+len(awayFromSzokolya); got != want {
		t.Errorf("%d keys or clicks made %d entries", want, got)
	}
}

func TestCrossingWithTheMouseAlone(t *testing.T) {
	t.Parallel()
	workTheCrossing(t, (*browsertest.Browser).ClickStep, func(b *browsertest.Browser) {
		b.Click("#diagram .train", "102")
		b.Click("dialog .choices button", "Authorise")
		b.Sees("dialog output", "Would be refused")
		b.Click("dialog [type=submit]", "Authorise")
		b.Sees("dialog output", "Refused:")
		b.Click("dialog button", "Cancel")
	})
}

func TestCrossingWithTheKeyboardAlone(t *testing.T) {
	t.Parallel()
	workTheCrossing(t, (*browsertest.Browser).KeyStep, func(b *browsertest.Browser) {
		b.Press("/autho")
		b.Sees("#completions", "authorise")
		b.Press(kb.Tab)
		b.Until(`document.querySelector("#command").value === "authorise "`)
		b.Press("102 to=szo")
		b.Sees("#preview", "Would be refused")
		b.Press(kb.Enter)
		b.Sees("#preview", "Refused:")
		b.Press(kb.Escape)
	})
}

func TestTwoScreensStayInStep(t *testing.T) {
	t.Parallel()
	s := siteBeforeTheCrossing(t)
	diosjeno, vac := browsertest.OpenDesk(t,
		s.url("/lines/75/diosjeno")), browsertest.OpenDesk(t, s.url("/lines/75/vac"))
	vac.Press("/note text=fél")
	diosjeno.ClickStep("Permit 102 to Szokolya's signal")
	vac.Sees("#say", "Mehet-e kb. 8 ó 30 p-kor a 102 sz. vonat Szokolyára?")
	vac.Sees("#register td.c4", "8:30")
	vac.Until(`document.querySelector("#diagram .hold.permission")`)
	if typed := browsertest.Look[string](vac, "document.activeElement.value"); typed != "note text=fél" {
		t.Errorf("the update disturbed what was being typed: %q", typed)
	}
}

func TestAlarmSoundsUntilAcknowledged(t *testing.T) {
	t.Parallel()
	s := siteBeforeTheCrossing(t)
	b := browsertest.OpenDesk(t, s.url("/"))
	browsertest.Look[int](b,
		`window.tones = 0; OscillatorNode.prototype.start = ((start) => function (at) { window.tones++; start.call(this, at) })(OscillatorNode.prototype.start); 0`)
	b.Press("/depart 101" + kb.Enter)
	b.Sees("dialog", "Would sound the alarm")
	if s.train("101").Current() != nil {
		t.Fatal("the report was recorded before it was confirmed")
	}
	b.Click("dialog button", "Yes, record it")
	b.Sees("#alarms", "101 has moved without authority")
	b.Until("window.tones > 0")
	b.Click("#alarms button", "Acknowledge")
	b.Until(`!document.querySelector(".sounding")`)

	b.Click("header button", "EMERGENCY")
	b.FillIn("")
	b.Sees("#alarms .held", "+36-30-000-0101")
}

func TestFirstStartAndHandover(t *testing.T) {
	t.Parallel()
	s := newSite(t, "75")
	b := browsertest.OpenDesk(t, s.url("/"))
	b.KeyStep("Take the desk")
	b.FillIn("Minta Anna")
	b.Click("#next button", "New train")
	b.FillIn("0012" + kb.Tab + "Di" + kb.Tab + "Sz" + kb.Tab)
	b.KeyStep("0012 checks in")
	b.FillIn("+36-30-000-0012")
	b.Sees("#say", "a 0012 számú vonat jelentkezését vette")

	b.Click("#holder button", "Minta Anna")
	b.FillIn("<b>Minta Béla</b>")
	b.KeyStep("Accept: train 0012")
	b.KeyStep("Take the desk: <b>Minta Béla</b>")
	b.Sees("#register",
		"A szolgálatot átadta: Minta Anna. A szolgálatot átvette: <b>Minta Béla</b>. Tételesen átvéve: 0012 sz. vonat")
}

func TestStrikingOutFromTheRegister(t *testing.T) {
	t.Parallel()
	s := siteBeforeTheCrossing(t)
	s.give("confirm 101 keys", "authorise 101 to=szokolya", "depart 101", "arrive 101 at=szokolya")
	b := browsertest.OpenDesk(t, s.url("/"))
	b.Click("#register td.c21 .mark", "8:30")
	b.Click("dialog button", "Strike out")
	b.FillIn("másik vonat volt")
	b.Sees("#register td.c21 s", "8:30")
	b.Step("101 arrived at Szokolya")
}
