package people_test

import (
	"strings"
	"testing"

	"mehet/internal/account"
)

func TestTheFirstStart(t *testing.T) {
	s := newSite(t)
	link, b := "/setup/"+must(s.Accounts.NewSetupLink(t.Context())), s.browser()
	b.get("/").at("/sign-in").sees(200, "There is no administrator yet").lacks(link)
	b.get("/setup/guess").sees(404, "not valid")
	b.get(link).sees(200, `name="until" type="date" value=""`)
	send := func(until string) *browser {
		return b.post(link, "name", `Minta "Panni" Anna`, "login", "Anna", "new-password", password, "desk", "75/vac",
			"until", until)
	}
	send("").sees(422, "Give the last day", `value="Anna"`, `value="75/vac" selected`).lacks(password)
	send("2026-03-17").sees(422, "That exam has expired")
	send("2026-03-18").at("/lines/75/vac").sees(200)
	if holder := s.Runners[0].View().State.ShiftAt("vac").Holder; holder != `Minta "Panni" Anna` {
		t.Errorf("the desk is held by %q", holder)
	}
	b.get("/people").sees(200, "On duty", "75: Vác", "ends today")
	send("2026-03-18").sees(404, "not valid")
	s.browser().get("/sign-in").lacks("no administrator")
}

func TestSigningOutWarnsTheHolderOfADesk(t *testing.T) {
	s := newSite(t)
	link := "/setup/" + must(s.Accounts.NewSetupLink(t.Context()))
	b := s.browser().post(link, "name", "Minta Anna", "login", "anna", "new-password", password, "desk", "75/vac",
		"until", "2027-01-01")
	b.post("/sign-out").sees(200, "The desk stays yours", `href="/lines/75/vac"`,
		"75: Vác").get("/account").at("/account")
	b.post("/sign-out", "anyway", "yes").at("/sign-in").get("/account").at("/sign-in")
}

func TestAViewerIsOfferedNothingToDo(t *testing.T) {
	s := newSite(t)
	s.as("anna", "Minta Anna", account.Viewer).get("/lines/75/vac/timetable").sees(200).lacks("file")
	s.signedIn("anna").get("/lines/75/vac").sees(200).lacks("strike it out")
	s.as("bela", "Minta Béla", account.Dispatcher).get("/lines/75/vac/timetable").sees(200, `type="file"`)
}

func TestAFirstAdministratorNeedNotBeADispatcher(t *testing.T) {
	s := newSite(t)
	link := "/setup/" + must(s.Accounts.NewSetupLink(t.Context()))
	s.browser().post(link, "name", "Minta Anna", "login", "anna", "new-password", password, "desk",
		"none").at("/people").lacks("On duty")
}

func TestSigningInLeadsToNoOtherSite(t *testing.T) {
	b := newSite(t).as("anna", "Minta Anna", account.Administrator).post("/sign-out")
	b.get("/people/log?before=2").at("/sign-in").sees(200, `name="next" value="/people/log?before=2"`)
	for _, next := range []string{
		"", "//other.example", `/\other.example`, "/\t/other.example", "https://other.example", "javascript:void(0)",
	} {
		b.post("/sign-in", "login", "anna", "password", password, "next", next).sees(200)
		if !strings.HasPrefix(b.path, "/lines/75/") {
			t.Errorf("%q led to %s", next, b.path)
		}
	}
	b.get("/account").lacks("Revoke") // Each sign-in has ended the one before it.
	b.post("/sign-out").at("/sign-in").get("/account").at("/sign-in")
}

func TestGuessingSlowsStrangersOnly(t *testing.T) {
	s := newSite(t)
	workstation, stranger := s.as("anna", "Minta Anna", account.Viewer).post("/sign-out"), s.browser()
	for range 5 {
		stranger.post("/sign-in", "login", "anna", "password", "a wrong guess").sees(422,
			"The login or the password is wrong", `value="anna"`)
	}
	stranger.post("/sign-in", "login", "anna", "password", password).sees(429, "Try again in 5 s")
	stranger.post("/sign-in", "login", strings.Repeat("a", 20<<10)).sees(400, "16 KiB")
	workstation.post("/sign-in", "login", "anna", "password", password, "next", "/account").at("/account")
}

func TestAnAdministratorLooksAfterAPerson(t *testing.T) {
	s := newSite(t)
	anna := s.as("anna", "Minta Anna", account.Administrator)
	add := func(name string) *browser {
		return anna.post("/people/new", "name", name, "login", "Bela", "role", "dispatcher", "desk", "75/vac", "desk",
			"153/kalocsa", "exam-75", "2026-03-28")
	}
	add("minta anna").sees(422, "Someone has that name", `value="2026-03-28"`, `Kalocsa" checked`)
	link := add("Példa Béla").at("/person/bela").find(`value="http://localhost(/password/\w+)"`)
	anna.get("/person/bela").lacks(link)
	anna.get("/people").sees(200, "75: 2026-03-28, days left: 10", "153: no exam", "has yet to choose a password")

	bela := s.browser().get(link).sees(200, "Példa Béla")
	bela.post(link, "new-password", "short").sees(422, "at least 10")
	bela.post(link, "new-password", password).get("/account").sees(200, "75: Vác").get(link).sees(404)
	bela.get("/people").sees(403).post("/person/bela", "role", "administrator").sees(403)

	anna.post("/person/bela", "role", "dispatcher").sees(422, "at least one desk")
	anna.post("/person/bela", "role", "dispatcher", "desk", "75/nowhere").sees(422, "no such desk")
	anna.post("/person/bela", "role", "viewer", "exam-75", "2026-03-17").sees(200, "Saved")
	bela.get("/account").sees(200, "Viewer", "expired (2026-03-17)")
	anna.post("/person/bela/revoke-sign-in").sees(200, "Not signed in anywhere")
	bela.get("/account").at("/sign-in")
	anna.post("/person/bela/disable").sees(200, "Enable the account").post("/person/bela/reset").sees(422,
		"is disabled")
	anna.post("/person/bela/enable").post("/person/anna", "role", "viewer").sees(422, "the last administrator")
	anna.get("/person/nobody").sees(404).post("/person/nobody/reset").sees(404)
	anna.get("/people/log").sees(200, "Role: Viewer", "All sign-ins revoked", "Disabled", "Enabled", "command line")

	anna.post("/person/bela", "role", "administrator").post("/person/anna", "role", "viewer").at("/account").sees(200,
		"Saved")
}

func TestOnesOwnPasswordAndSignIns(t *testing.T) {
	s := newSite(t)
	here, phone, anna := s.as("bela", "Példa Béla",
		account.Dispatcher), s.signedIn("bela"), s.as("anna", "Minta Anna", account.Viewer)
	id := here.get("/account").find(`name="id" value="(\w+)"`)
	anna.post("/account/revoke-sign-in", "id", id)
	phone.get("/account").at("/account")
	here.post("/account/revoke-sign-in", "id", id).sees(200, "Revoked")
	phone.get("/account").at("/sign-in")

	phone = s.signedIn("bela")
	here.post("/account/password", "password", "a wrong guess", "new-password", "another long phrase").sees(422,
		"is wrong")
	here.post("/account/password", "password", password, "new-password", "another long phrase").sees(200,
		"The password is changed")
	phone.post("/sign-in", "login", "bela", "password", password).sees(422).get("/account").at("/sign-in")
}

func TestOnesOwnTokens(t *testing.T) {
	s := newSite(t)
	bela, anna := s.as("bela", "Példa Béla", account.Dispatcher), s.as("anna", "Minta Anna", account.Administrator)
	bela.post("/account/tokens", "name", "board", "role", "administrator").sees(422, "its owner lacks", `value="board"`,
		"<details open>")
	bela.post("/account/tokens", "name", "board", "role", "viewer", "until", "2026-03-17").sees(422, "today or later")
	token := bela.post("/account/tokens", "name", "board", "role", "dispatcher", "until",
		"2026-03-18").find(`value="(mehet_\w+)"`)
	bela.get("/account").sees(200, "board", "2026-03-18 23:59").lacks(token)

	program := s.browser()
	program.header.Set("Authorization", "Bearer "+token)
	program.get("/lines/75/vac").at("/lines/75/vac").sees(200)
	program.post("/account/tokens", "name", "another", "role", "viewer").sees(401)

	id := bela.find(`name="id" value="(\w+)"`)
	anna.post("/account/revoke-token", "id", id).get("/person/bela").sees(200, id)
	anna.post("/person/bela/revoke-token", "id", id).lacks(id)
	program.get("/lines/75/vac").at("/sign-in")
}

func TestThePagesAreInHungarianFirst(t *testing.T) {
	anna := newSite(t).as("anna", "Minta Anna", account.Administrator)
	anna.header.Del("Accept-Language")
	for _, path := range []string{"/account", "/people", "/people/new", "/people/log", "/person/anna"} {
		anna.get(path).sees(200, `<html lang="hu"`, "Kilépés", `href="/overview"`)
	}
}
