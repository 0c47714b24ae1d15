package account_test

import (
	"errors"
	"testing"
	"time"

	"mehet/internal/account"
	"mehet/internal/journal"
	"mehet/internal/testkit/storetest"
)

const password = "hosszú őszi éjszaka" //nolint:gosec // It is nobody's.

var (
	diosjeno = account.Post{Line: "75", Desk: "diosjeno"}
	vac      = account.Post{Line: "75", Desk: "vac"}
)

// An office is a store on disk with an administrator, anna, and a dispatcher, bela.
type office struct {
	*account.Store
	t   *testing.T
	dir string
	now time.Time
}

func emptyOffice(t *testing.T) *office {
	t.Helper()
	o := &office{t: t, dir: storetest.New(t), now: time.Date(2026, 3, 18, 6, 0, 0, 0, time.UTC)}
	j := must(journal.Open(t.Context(), o.dir))
	t.Cleanup(func() { o.gets(j.Close(), nil) })
	o.Store = o.on(j)
	return o
}

func (o *office) on(j *journal.Journal) *account.Store {
	store := account.New(j.DB(), func() time.Time { return o.now })
	store.Cost = account.TestCost
	return store
}

func newOffice(t *testing.T) *office {
	t.Helper()
	o := emptyOffice(t)
	anna := account.Person{Login: "anna", Name: "Minta Anna", Role: account.Administrator}
	o.gets(o.Add(t.Context(), "", anna, password), nil)
	bela := account.Person{
		Login: "bela", Name: "Példa Béla", Role: account.Dispatcher, Posts: []account.Post{vac, diosjeno},
	}
	o.gets(o.Add(t.Context(), "anna", bela, password), nil)
	return o
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func errorOf[T any](_ T, err error) error { return err }

func (o *office) gets(err, want error) {
	o.t.Helper()
	if !errors.Is(err, want) {
		o.t.Fatalf("got %v, want %v", err, want)
	}
}

func (o *office) pass(span time.Duration) { o.now = o.now.Add(span) }

func (o *office) signIn(login string) string {
	return must(o.SignIn(o.t.Context(), login, password, account.Visitor{Client: "192.0.2.1"}))
}

func (o *office) signedIn(secret string, want bool) {
	o.t.Helper()
	if got := must(o.BySession(o.t.Context(), secret)) != nil; got != want {
		o.t.Fatalf("signed in: %v, want %v", got, want)
	}
}

func TestSignInAndOut(t *testing.T) {
	o := newOffice(t)
	secret := o.signIn(" Bela ")
	if p := must(o.BySession(t.Context(), secret)); p.Name != "Példa Béla" || !p.MayWork(vac) {
		t.Fatalf("got %+v", p)
	}
	o.gets(errorOf(o.Verify(t.Context(), "bela", "hosszu\u0301 o\u030bszi e\u0301jszaka", "")), nil)
	o.gets(errorOf(o.Verify(t.Context(), "bela", "hosszu oszi ejszaka", "")), account.WrongPassword)
	o.gets(errorOf(o.Verify(t.Context(), "nobody", "", "")), account.WrongPassword)
	o.gets(o.SignOut(t.Context(), secret), nil)
	o.signedIn(secret, false)
	o.signedIn("", false)
}
