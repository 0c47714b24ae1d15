package server_test

import (
	"strings"
	"testing"

	"mehet/internal/account"
	"mehet/internal/dispatch/state"
	"mehet/internal/testkit/browsertest"
	"mehet/internal/web/gate"
	"mehet/internal/web/server"
)

var onLoopback = server.Network{Listen: "127.0.0.1:0", Rate: gate.DefaultRate}

func TestTwoDesksAndTwoCrewsWorkACrossing(t *testing.T) {
	r := newRailway(t, "75")
	r.employ("anna", account.Dispatcher, "diosjeno")
	r.employ("bela", account.Dispatcher, "vac")
	r.give("train 102 from=vac to=diosjeno", "train 201 from=diosjeno to=vac", "meet 201 102 at=szokolya scheduled=yes")
	origin := r.serve(onLoopback)
	diosjeno, vac := r.signIn(origin, "anna"), r.signIn(origin, "bela")
	diosjeno.Work("Take the desk")
	vac.Work("Take the desk")
	diosjeno.Sees(".neighbour", "Vác: Minta Bela, signed in")
	even, odd := browsertest.OpenPhone(t, r.link(origin, "102")), browsertest.OpenPhone(t, r.link(origin, "201"))
	even.CheckIn("Páros Pál", "+36-30-000-0102")
	odd.CheckIn("Páratlan Péter", "+36-30-000-0201")

	diosjeno.Work("201 has the keys", "Authorise 201 to Szokolya")
	odd.Sees("#limit", "into the station")
	odd.Tap("readback", "Szokolya", "Into the station")
	diosjeno.Work("201 has left")
	odd.GoOffline()

	diosjeno.Sees("#next .task", "Waits for Vác to ask")
	vac.Work("Ask for 102 to Szokolya")
	vac.Sees("#next .task", "Waits for Diósjenő (Minta Anna)")
	diosjeno.Sees("#next .question", "Vác asks: may 102 go")
	diosjeno.Work("Permit 102 to Szokolya's signal")
	vac.Sees("#say article:first-child", "Minta Anna")
	even.Sees("#limit", "STAY") // A permission between desks is no authority.
	vac.Work("102 has the keys", "Authorise 102 to Szokolya's signal")
	even.Sees("#limit", "ENTRY SIGNAL ONLY")
	even.Tap("readback", "Szokolya", "Into the station")
	vac.Sees("#say .refused", "readback-mismatch")
	even.Tap("readback", "Szokolya", "Entry signal only")
	vac.Work("102 has left")
	even.Tap("report", "Stopped", "Szokolya")
	diosjeno.Work("102's crew reports a stop")

	// With no coverage the page keeps its authority, through a reload too, and the crew rings instead.
	odd.Reload()
	odd.Sees("#limit", "Szokolya")
	odd.Until(`!document.querySelector("#stale").hidden && !document.querySelector("[data-form] button:enabled")`)
	diosjeno.Work("201 arrived at Szokolya", "Admit 102")
	even.Sees("#limit", "into the station")
	even.Tap("readback", "Szokolya", "Into the station")
	even.Tap("report", "Arrived", "Szokolya")
	diosjeno.Step("102's crew reports arrival at Szokolya")
	if r.site.Runners[0].View().State.Train("102").Status != state.AtSignal {
		t.Error("the crew's tap moved the train before the dispatcher had confirmed it")
	}
	diosjeno.Work("102's crew reports arrival at Szokolya", "Ask for 201 to Vác")
	vac.Work("Permit 201 to Vác")
	diosjeno.Work("Authorise 201 to Vác")
	odd.GoOnline()
	odd.Sees("#limit", "Vác")
	odd.Tap("readback", "Vác", "Into the station")
	diosjeno.Work("201 has left")
	vac.Work("201 arrived at Vác")

	for _, b := range []*browsertest.Browser{diosjeno, vac} {
		for _, train := range []string{"102", "201"} {
			b.Sees("#register tr:has(.c4 .mark)", train) // Column 4 is the time of permission.
		}
	}
	var who []string
	for _, record := range r.site.Runners[0].View().Recent {
		if verb, _, _ := strings.Cut(record.Command, " "); verb == "ask" || verb == "permit" {
			who = append(who, verb+" "+record.Person)
		}
	}
	got, want := strings.Join(who, ", "), "ask Minta Bela, permit Minta Anna, ask Minta Anna, permit Minta Bela"
	if got != want {
		t.Errorf("the exchanges were %s, want %s", got, want)
	}
}

func TestALoneDeskSignaturesAndARevokedSignIn(t *testing.T) {
	r := newRailway(t, "153")
	r.employ("anna", account.Dispatcher, "kalocsa")
	r.employ("bela", account.Dispatcher, "kiskoros")
	r.employ("csaba", account.Dispatcher, "kalocsa")
	b := r.signIn(r.serve(onLoopback), "anna")
	b.Work("Take the desk")
	b.Sees("#holder button", "Minta Anna")
	r.give("train 1 from=kiskoros to=kalocsa kind=freight crew=foreman length=200", "checkin 1 phone=+36-30-000-0001",
		"confirm 1 flagmen")
	b.Work("For signature: permit 1")
	b.Click("#next .also", "sign on this screen")
	for _, attempt := range [][2]string{
		{"bela\tnem ez a jelszó", "is wrong"}, {"csaba\t" + password, "may not work that desk"},
	} {
		b.Until(`document.activeElement.name === "login"`)
		b.Press(attempt[0] + "\r")
		b.Sees("dialog output", attempt[1])
		b.Click("dialog button", "Cancel")
		b.Click("#next .also", "sign on this screen")
	}
	b.FillIn("bela\t" + password)
	b.Work("Signed; give it")
	b.Sees("#register", "Aláírta: Minta Anna, Minta Bela")

	b.Click("#holder button", "Minta Anna")
	b.Sees("dialog select", "Minta Csaba")
	options := browsertest.Look[string](b, `document.querySelector("dialog select").textContent`)
	if options != "Minta Csaba" {
		t.Errorf("the reliefs on offer are %q", options)
	}
	b.Click("dialog button", "Cancel")
	if err := r.site.Accounts.RevokeSessions(t.Context(), "test", "anna", ""); err != nil {
		t.Fatal(err)
	}
	b.Sees("#stale:not([hidden]) #signed-out:not([hidden])", "Sign in again")
}
