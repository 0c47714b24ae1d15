package server_test

import (
	"testing"

	"github.com/chromedp/chromedp"

	"mehet/internal/account"
	"mehet/internal/dispatch/state"
	"mehet/internal/testkit/browsertest"
)

// TestEveryPageIsAccessible looks at each page with trains, an alarm, a refusal, a possession and a fault on it.
func TestEveryPageIsAccessible(t *testing.T) {
	r := newRailway(t, "75", "153")
	origin := r.serve(onLoopback)
	b := browsertest.Open(t, origin+"/setup/"+must(r.site.Accounts.NewSetupLink(t.Context())))
	b.Audit("the first start")
	r.employ("anna", account.Administrator)
	r.employ("bela", account.Dispatcher, "vac")
	for _, path := range []string{
		"/sign-in", "/password/" + must(r.site.Accounts.ResetPassword(t.Context(), "test", "bela")), "/password/old",
	} {
		b.Do(chromedp.Navigate(origin + path))
		b.Audit(path)
	}
	r.give(`take-desk name="Minta Anna"`, "train 102 from=vac to=diosjeno departs=8:35",
		"checkin 102 phone=+36-30-000-0102", "confirm 102 keys",
		"train 120 from=diosjeno to=vac", "checkin 120 phone=+36-30-000-0120", "confirm 120 keys",
		"meet 120 102 at=szokolya", "deliver 102", "deliver 120",
		"authorise 120 to=szokolya", "permit 102 to=szokolya limit=signal", "fault szokolya/K",
		"unlock nagyoroszi name=Lakatos until=9:00",
		"close nagyoroszi-dregelypalank name=Pályás until=12:00 consent=dregelypalank", "train 901 from=ddc to=vac",
		"depart 901")

	const desk = "/lines/75/diosjeno"
	b = r.signIn(origin+desk, "anna")
	b.Settle()
	b.Press("/depart 9\r")
	b.Until(`document.querySelector("#graph svg") && document.querySelector("#preview .verdict")`)
	b.Audit("the desk")
	for _, open := range []string{
		`[data-key="train:120"]`, `[data-key="new-train"]`, `[data-key="commands"]`, `[data-key="emergency"]`,
	} {
		b.Click(open, "")
		b.Until(`document.querySelector("dialog").open`)
		b.Audit(open)
		b.Press("\x1b")
		b.Until(`!document.querySelector("dialog").open`)
	}
	for _, path := range []string{
		desk + "/books/register", desk + "/books/train-sheet?train=120", desk + "/books/situation", desk + "/history",
		desk + "/graph", desk + "/timetable",
		"/overview", "/account", "/people", "/people/new", "/people/log", "/person/bela", "/nowhere",
	} {
		b.Do(chromedp.Navigate(origin + path))
		b.Loaded(path)
		b.Audit(path)
	}
	auditPractice(b, origin)
	for _, train := range []string{"120", "102", "901"} {
		phone := browsertest.OpenPhone(t, r.link(origin, state.Number(train)))
		phone.Click("#report summary", "")
		phone.Audit("the page of " + train)
		if train == "120" {
			phone.GoOffline()
			phone.Audit("the crew's page without coverage")
		}
	}
}

// auditPractice looks at the drills, a private desk with a call waiting, and a debrief with items.
func auditPractice(b *browsertest.Browser, origin string) {
	b.Do(chromedp.Navigate(origin + "/practice"))
	b.Click("button", "A first crossing")
	b.Work("Authorise 7611", "7611 read back", "7611 has left", "7611 arrived")
	b.Press("/authorise 7611 to=vac\r")
	b.Until(`document.querySelector("#graph svg") && document.querySelector("#preview .refused")`)
	b.Audit("a practice desk")
	b.Click(`[data-key="end"]`, "")
	b.Click("#finish [data-pace]", "")
	b.Loaded("/debrief")
	b.Audit("the debrief")
	b.Click("a", "Other drills")
	b.Sees("h2", "Your open practice desks")
	b.Audit("the drills")
}
