package desk_test

import (
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"mehet/internal/dispatch/state"
	"mehet/internal/testkit/browsertest"
)

func (s *site) expectFinished(numbers ...state.Number) {
	s.t.Helper()
	for _, number := range numbers {
		if t := s.train(number); t == nil || !t.Finished() {
			s.t.Errorf("%s has not arrived", number)
		}
	}
}

func TestTripOnLine120(t *testing.T) {
	t.Parallel()
	s := newSite(t, "120")
	s.give("take-desk name=Anna", "train 702 from=szajol to=mezotur")
	b := browsertest.OpenDesk(t, s.url("/"))
	b.Work("702 checks in | +36-30-000-0702", "Authorise 702 to Tiszatenyő, track 3", "702 read back",
		"702 has left Szajol")
	b.Step("702 arrived at Tiszatenyő")
	b.Click("#next .also", "Permit 702 to Mezőtúr")
	b.Sees("#next .also", "Authorise 702 to Mezőtúr")
	b.Settle()
	b.Click("#next .also", "Authorise 702 to Mezőtúr")
	b.Work("702 read back: Mezőtúr", "702 passed Tiszatenyő", "702 arrived at Mezőtúr")
	b.Sees("#register .c20", "+36-30-000-0702")
	b.Until(`!document.querySelector("#next .step")`)
	s.expectFinished("702")
}

func TestTripOnLine70(t *testing.T) {
	t.Parallel()
	s := newSite(t, "70")
	s.give("take-desk name=Anna", "train 2 from=rakospalota to=dunakeszi departs=8:35",
		"train 4 from=rakospalota to=dunakeszi departs=8:40",
		"train 6 from=rakospalota to=dunakeszi departs=8:45 kind=freight length=110")
	b := browsertest.OpenDesk(t, s.url("/"))
	b.Click("#next .also", "together with others")
	b.Click("dialog .order label", "4 →")
	b.Click("dialog .order label", "6 →")
	b.Do(chromedp.KeyEvent(kb.ArrowUp, chromedp.KeyModifiers(kb.ModifierAlt)))
	b.Sees("dialog output", "permit 2@8:35 6@8:40 4@8:45")
	b.Click("dialog .order li:first-child button", "↓")
	b.Sees("dialog output", "permit 6@8:35 2@8:40 4@8:45")
	b.Click("dialog [type=submit]", "Permit")
	b.Sees("#say",
		"Mehet-e kb. 8 ó 35 p-kor 110 méterrel a 6 sz. vonat, kb. 8 ó 40 p-kor a 2 sz. vonat, kb. 8 ó 45 p-kor a 4 sz. vonat Dunakeszire? Anna")
	b.Work("6 has left", "2 has left", "4 has left", "6 arrived", "2 arrived", "4 arrived")
	b.Until(`!document.querySelector("#next .step")`)
	s.expectFinished("2", "4", "6")
}

func TestTripToEnying(t *testing.T) {
	t.Parallel()
	s := newSite(t, "enying")
	s.give("take-desk name=Anna", "train 2 from=lepseny to=enying kind=service crew=foreman length=120")
	b := browsertest.OpenDesk(t, s.url("/"))
	b.Work("The week's track report | Minta Béla", "Hand 2 its keys", "Deliver 2's written order")
	b.Sees("#say", "Enying állomásig ellenvonat útban nincs.")
	b.Work("Authorise 2 to Enying", "2 read back", "2 has left Lepsény", "2 arrived at Enying",
		"under a new number | 1",
		"Deliver 1's written order", "1 reports all secured", "Authorise 1 to Lepsény")
	b.Sees("#say", "a főkulcsok az őrizetemben vannak")
	b.Work("1 read back", "1 has left Enying", "1 arrived at Lepsény", "Take back 1's keys")
	b.Sees("#register", "Visszavéve")
	s.expectFinished("1")
}

func TestTripOnLine153(t *testing.T) {
	t.Parallel()
	s := newSite(t, "153")
	s.give("take-desk name=Anna", "train 2 from=kalocsa to=kiskoros kind=freight crew=foreman length=400")
	b := browsertest.OpenDesk(t, s.url("/"))
	b.Work("2 checks in | +36-30-000-0002", "2's flagmen are declared", "Deliver 2's written order",
		"2 reports all secured",
		"Authorise 2 to Kiskőrös's signal", "2 read back", "2 has left Kalocsa", "Permit 2 to Kiskőrös | Minta Béla")
	b.Sees("#register .c20", "Aláírta: Anna, Minta Béla")
	b.Work("2 stands at Kiskőrös's signal", "Admit 2 to Kiskőrös | 3\t10", "2 read back", "2 arrived at Kiskőrös")
	b.Sees("#say", "tolatási mozgással behaladhat, a 3 sz. vágányra")
	b.Until(`!` + browsertest.Element("#next .step", "2 arrived"))
	s.expectFinished("2")
}
