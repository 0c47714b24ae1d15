package account_test

import (
	"bytes"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"mehet/internal/account"
	"mehet/internal/journal"
	"mehet/internal/testkit/storetest"
)

func TestWhoCannotBeAdded(t *testing.T) {
	o := newOffice(t)
	for _, c := range []struct {
		login, name, password string
		want                  error
	}{
		{"ANNA", "Teszt Cili", "", account.LoginTaken},
		{"cili", "pelda  BELA", "", account.NameTaken},
		{"cili", "Példa\u200b Béla", "", account.BadName},
		{"cili", "--", "", account.BadName},
		{"cili", strings.Repeat("é", 61), "", account.BadName},
		{"", "Teszt Cili", "", account.BadLogin},
		{"..", "Teszt Cili", "", account.BadLogin},
		{"cili", "Teszt Cili", "árvíztűrő", account.ShortPassword},
		{"cili", "Teszt Cili", strings.Repeat("abcd", 33), account.LongPassword},
		{"cili", "Teszt Cili", "teszt cili", account.PlainPassword},
		{"cili", "Teszt Cili", "1234567890", account.PlainPassword},
		{"cili", "Teszt Cili", "abababababab", account.PlainPassword},
	} {
		person := account.Person{Login: c.login, Name: c.name, Role: account.Viewer}
		o.gets(o.Add(t.Context(), "anna", person, c.password), c.want)
	}
	o.gets(o.Add(t.Context(), "anna", account.Person{Login: "cili", Name: "Teszt Cili", Role: "owner"}, ""),
		account.BadRole)
	o.gets(o.Add(t.Context(), "anna", account.Person{Login: "cili", Name: "Teszt Cili", Role: account.Viewer}, ""), nil)
	o.gets(errorOf(o.SignIn(t.Context(), "cili", "", account.Visitor{})), account.WrongPassword)
}

func as(role account.Role) func(*account.Person) { return func(p *account.Person) { p.Role = role } }

// race runs a function for each login at once, and returns for how many it succeeded.
func race(logins []string, run func(login string) error) int {
	var group sync.WaitGroup
	results := make([]error, len(logins))
	for i, login := range logins {
		group.Go(func() { results[i] = run(login) })
	}
	group.Wait()
	return len(slices.DeleteFunc(results, func(err error) bool { return err != nil }))
}

func TestOneAdministratorIsAlwaysLeft(t *testing.T) {
	o := newOffice(t)
	o.gets(o.SetDisabled(t.Context(), "anna", "anna", true), account.LastAdministrator)
	for range 20 {
		o.gets(o.Change(t.Context(), "", "anna", as(account.Administrator)), nil)
		o.gets(o.Change(t.Context(), "", "bela", as(account.Administrator)), nil)
		stepDown := func(login string) error { return o.Change(t.Context(), login, login, as(account.Viewer)) }
		if n := race([]string{"anna", "bela"}, stepDown); n != 1 {
			t.Fatalf("%d of two administrators stepped down", n)
		}
	}
}

func TestTheSetupLinkMakesOneAdministrator(t *testing.T) {
	o := emptyOffice(t)
	old, link := must(o.NewSetupLink(t.Context())), must(o.NewSetupLink(t.Context()))
	o.gets(o.CheckSetupLink(t.Context(), old), account.DeadLink)
	o.gets(errorOf(o.ByLink(t.Context(), link)), account.DeadLink)

	o.gets(o.Add(t.Context(), "", account.Person{Login: "cili", Name: "Teszt Cili", Role: account.Viewer}, ""), nil)
	o.gets(o.CheckSetupLink(t.Context(), must(o.ResetPassword(t.Context(), "", "cili"))), account.DeadLink)

	made := race([]string{"a", "b", "c", "d", "e", "f"}, func(login string) error {
		person := account.Person{Login: login, Name: "Minta " + login}
		return errorOf(o.SetUp(t.Context(), link, person, password, account.Visitor{}))
	})
	if made != 1 || len(must(o.Accounts(t.Context()))) != 2 || must(o.NewSetupLink(t.Context())) != "" {
		t.Fatalf("%d administrators were made", made)
	}
}

func TestAPasswordLinkWorksOnceAndNotForEver(t *testing.T) {
	o := newOffice(t)
	before := o.signIn("bela")
	link := must(o.ResetPassword(t.Context(), "anna", "bela"))
	o.signedIn(before, false)
	o.gets(errorOf(o.Verify(t.Context(), "bela", password, "")), account.WrongPassword)
	o.gets(errorOf(o.UseLink(t.Context(), link, "short", account.Visitor{})), account.ShortPassword)
	useLink := func(string) error { return errorOf(o.UseLink(t.Context(), link, password, account.Visitor{})) }
	if n := race([]string{"bela", "bela", "bela"}, useLink); n != 1 {
		t.Fatalf("the link worked %d times", n)
	}
	link = must(o.ResetPassword(t.Context(), "anna", "bela"))
	o.pass(account.LinkDays * 24 * time.Hour)
	o.gets(errorOf(o.ByLink(t.Context(), link)), account.DeadLink)
}

func TestATokenIsNeverStrongerThanItsOwner(t *testing.T) {
	o := newOffice(t)
	add := func(role account.Role, posts ...account.Post) (string, error) {
		token := account.Token{Login: "bela", Name: "board", Role: role, Posts: posts, Expires: o.now.Add(time.Hour)}
		return o.AddToken(t.Context(), "bela", token)
	}
	o.gets(errorOf(add(account.Administrator)), account.TokenTooStrong)
	o.gets(errorOf(add(account.Dispatcher, account.Post{Line: "70", Desk: "god"})), account.TokenTooStrong)
	viewing, all, some := must(add(account.Viewer)), must(add(account.Dispatcher)), must(add(account.Dispatcher, vac))
	works := func(token string, want ...account.Post) {
		t.Helper()
		p := must(o.ByToken(t.Context(), token))
		forbidden := func(post account.Post) bool { return !p.MayWork(post) }
		if got := slices.DeleteFunc([]account.Post{diosjeno, vac}, forbidden); !slices.Equal(got, want) {
			t.Fatalf("works %v, want %v", got, want)
		}
	}
	works(viewing)
	works(all, diosjeno, vac)
	works(some, vac)
	o.gets(o.Change(t.Context(), "anna", "bela", func(p *account.Person) { p.Posts = []account.Post{diosjeno} }), nil)
	works(all, diosjeno)
	works(some)
	o.gets(o.Change(t.Context(), "anna", "bela", as(account.Administrator)), nil)
	works(viewing)
	works(some, vac)
	o.gets(o.Change(t.Context(), "anna", "bela", as(account.Viewer)), nil)
	works(all)
	works(some)

	o.signedIn(all, false)
	o.gets(o.RevokeToken(t.Context(), "anna", "anna", must(o.Tokens(t.Context(), "bela"))[0].ID), account.NoSuchToken)
	if o.pass(time.Hour); must(o.ByToken(t.Context(), all)) != nil {
		t.Fatal("an expired token works")
	}
}

func TestTheLogSaysWhoChangedWhat(t *testing.T) {
	o := newOffice(t)
	edit := func(p *account.Person) { p.Name, p.Exams = "Más Név", []account.Exam{{"75", "2027-06-30"}} }
	o.gets(o.Change(t.Context(), "anna", "bela", edit), nil)
	o.gets(o.Change(t.Context(), "anna", "anna", as(account.Viewer)), account.LastAdministrator)
	o.gets(o.SetDisabled(t.Context(), account.CommandLine, "bela", true), nil)
	var got []string
	for _, c := range must(o.Changes(t.Context(), math.MaxInt64, 3)) {
		got = append(got, strings.Join([]string{c.By, c.Of, c.Kind, c.Detail}, "|"))
	}
	want := []string{"|bela|disabled|", "anna|bela|exams|75=2027-06-30", "anna|bela|desks|75/diosjeno, 75/vac"}
	if !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
	if name := must(o.Account(t.Context(), "bela")).Name; name != "Példa Béla" {
		t.Errorf("the name became %s", name)
	}
}

func TestNoSecretIsOnTheDisk(t *testing.T) {
	o := newOffice(t)
	o.Cost = account.DefaultCost
	o.gets(o.SetPassword(t.Context(), "anna", "anna", password, ""), nil)
	o.gets(errorOf(o.SignIn(t.Context(), "typed-in-the-wrong-box", "", account.Visitor{})), account.WrongPassword)
	secrets := []string{
		password, "typed-in-the-wrong-box", "the-browser",
		must(o.SignIn(t.Context(), "anna", password, account.Visitor{Browser: "the-browser"})),
		must(o.ResetPassword(t.Context(), "anna", "bela")),
		must(o.AddToken(t.Context(), "anna", account.Token{Login: "anna", Name: "board", Role: account.Viewer})),
	}
	var disk []byte
	for _, file := range must(filepath.Glob(filepath.Join(o.dir, journal.FileName+"*"))) {
		disk = append(disk, must(os.ReadFile(file))...)
	}
	if journal.IsPostgres(o.dir) { // Its files are out of reach, but a backup has all that it holds.
		file := filepath.Join(t.TempDir(), "backup.db")
		must(storetest.Open(t, o.dir).Backup(t.Context(), file))
		disk = must(os.ReadFile(file))
	}
	if !bytes.Contains(disk, []byte("$argon2id$v=19$m=19456,t=2,p=1$")) {
		t.Error("there is no Argon2id hash on the disk")
	}
	for _, secret := range secrets {
		if bytes.Contains(disk, []byte(secret)) {
			t.Errorf("%s is on the disk", secret)
		}
	}
}

func TestAReaderHasTheSettingsAndSecrets(t *testing.T) {
	o := emptyOffice(t)
	key := must(o.Secret(t.Context(), "crews"))
	o.gets(o.SetSetting(t.Context(), account.URLSetting, "https://old.example"), nil)
	o.gets(o.SetSetting(t.Context(), account.URLSetting, "https://mehet.example"), nil)
	j := must(journal.OpenToRead(t.Context(), o.dir))
	defer j.Close()
	reader := o.on(j)
	again := must(reader.Secret(t.Context(), "crews"))
	other := must(o.Secret(t.Context(), "other"))
	if len(key) != 32 || !bytes.Equal(again, key) || bytes.Equal(other, key) {
		t.Error("a secret is not 32 bytes of its own, kept")
	}
	if url := must(reader.Setting(t.Context(), account.URLSetting)); url != "https://mehet.example" {
		t.Errorf("got %s", url)
	}
}

func TestAJournalFromBeforeTheAccountsIsMigrated(t *testing.T) {
	dir := storetest.New(t)
	j := must(journal.Open(t.Context(), dir))
	tables := strings.Fields(`presence probe sessions tokens links browsers people guesses
		account_log settings account_turn`)
	for _, table := range tables {
		must(j.DB().ExecContext(t.Context(), "DROP TABLE "+table))
	}
	must(j.DB().ExecContext(t.Context(), "DELETE FROM goose_db_version WHERE version_id > 1"))
	if err := j.Close(); err != nil {
		t.Fatal(err)
	}
	j = must(journal.OpenForAccounts(t.Context(), dir))
	defer j.Close()
	if must(account.New(j.DB(), time.Now).NewSetupLink(t.Context())) == "" {
		t.Error("there is no link for the first administrator")
	}
}
