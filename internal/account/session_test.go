package account_test

import (
	"errors"
	"fmt"
	"slices"
	"testing"
	"time"

	"mehet/internal/account"
	"mehet/internal/journal"
)

func TestSignInsLapseButNotOnDuty(t *testing.T) {
	o := newOffice(t)
	var holder string
	o.OnDuty = func(name string) bool { return name == holder }
	forgotten, used := o.signIn("bela"), o.signIn("bela")
	for range 14 {
		o.pass(12 * time.Hour)
		o.signedIn(used, true)
	}
	holder = "Példa Béla"
	o.signedIn(forgotten, false)

	o.pass(30 * 24 * time.Hour)
	o.signIn("anna")
	o.signedIn(used, true)
	holder = ""
	o.signedIn(used, false)
	if left := must(o.Sessions(t.Context(), must(o.Account(t.Context(), "bela")).Person)); len(left) > 0 {
		t.Errorf("still listed: %v", left)
	}
}

func TestWhatEndsASignInEvenOnDuty(t *testing.T) {
	o := newOffice(t)
	o.OnDuty = func(string) bool { return true }
	here, there, annas := o.signIn("bela"), o.signIn("bela"), o.signIn("anna")
	o.gets(o.SetPassword(t.Context(), "bela", "bela", password, here), nil)
	o.signedIn(there, false)
	id := must(o.Sessions(t.Context(), account.Person{Login: "bela"}))[0].ID
	o.gets(o.RevokeSessions(t.Context(), "anna", "anna", id), nil)
	o.signedIn(here, true)
	o.gets(o.RevokeSessions(t.Context(), "anna", "bela", id), nil)
	o.signedIn(here, false)

	here = o.signIn("bela")
	o.gets(o.SetDisabled(t.Context(), "anna", "bela", true), nil)
	o.gets(errorOf(o.SignIn(t.Context(), "bela", password, account.Visitor{})), account.WrongPassword)
	o.gets(o.SetDisabled(t.Context(), "anna", "bela", false), nil)
	o.signedIn(here, false)
	o.signedIn(annas, true)
}

func TestLookingUpSeldomWrites(t *testing.T) {
	o := newOffice(t)
	secret, began := o.signIn("bela"), o.now
	for _, c := range []struct{ after, noted time.Duration }{{4 * time.Minute, 0}, {5 * time.Minute, 5 * time.Minute}} {
		o.now = began.Add(c.after)
		o.signedIn(secret, true)
		if seen := must(o.Sessions(t.Context(), account.Person{Login: "bela"}))[0].Seen; seen.Sub(began) != c.noted {
			t.Errorf("after %v it was last seen at %v", c.after, seen)
		}
	}
	j := must(journal.OpenToRead(t.Context(), o.dir))
	defer j.Close()
	if o.pass(time.Hour); must(o.on(j).BySession(t.Context(), secret)) == nil {
		t.Error("a store that cannot be written signed someone out")
	}
}

// try returns how long an attempt is told to wait, or else its error.
func (o *office) try(login, password string, from account.Visitor) (time.Duration, error) {
	_, err := o.SignIn(o.t.Context(), login, password, from)
	if slowed, ok := errors.AsType[account.Slowed](err); ok {
		return slowed.Wait, nil
	}
	return 0, err
}

func TestGuessingIsSlowedAlikeForEveryLogin(t *testing.T) {
	for _, login := range []string{"bela", "nobody"} {
		o := newOffice(t)
		var waits []time.Duration
		for i := range 25 {
			if wait, _ := o.try(login, "a wrong guess", account.Visitor{Client: fmt.Sprint("192.0.2.", i)}); wait > 0 {
				waits = append(waits, wait/time.Second)
				o.pass(wait)
			}
		}
		if want := []time.Duration{5, 10, 20, 40, 80, 160, 320, 640, 900, 900}; !slices.Equal(waits, want) {
			t.Errorf("%s waited %d seconds", login, waits)
		}
	}
}

func TestGuessesSentAtOnceToTwoServersGainNothing(t *testing.T) {
	o := newOffice(t)
	j := must(journal.OpenForAccounts(t.Context(), o.dir))
	defer j.Close()
	servers := map[string]*account.Store{"one": o.Store, "two": o.on(j)}
	looked := race(slices.Repeat([]string{"one", "two"}, 15), func(server string) error {
		_, err := servers[server].Verify(t.Context(), "bela", "a wrong guess", server)
		if !errors.Is(err, account.WrongPassword) {
			return err
		}
		return nil
	})
	if looked != 5 {
		t.Errorf("%d guesses were looked at", looked)
	}
}

func TestAStrangerCannotLockADispatcherOut(t *testing.T) {
	o := newOffice(t)
	const router = "192.0.2.1"
	workstation := account.Visitor{Client: router, Browser: "workstation"}
	stranger := account.Visitor{Client: router, Browser: "other"}
	must(o.SignIn(t.Context(), "bela", password, workstation))
	for i := range 20 {
		login := fmt.Sprint("guess", i)
		if i < 5 {
			login = "bela"
		}
		o.gets(errorOf(o.try(login, "a wrong guess", stranger)), account.WrongPassword)
	}
	elsewhere := account.Visitor{Client: "192.0.2.2"}
	if must(o.try("bela", password, elsewhere)) == 0 || must(o.try("anna", password, workstation)) == 0 {
		t.Fatal("the login and the address are not both slowed")
	}
	must(o.SignIn(t.Context(), "bela", password, workstation))
	must(o.Verify(t.Context(), "bela", password, router))

	// Once its wait is served, right passwords from the address start no new one.
	o.pass(5 * time.Second)
	must(o.SignIn(t.Context(), "anna", password, stranger))
	must(o.SignIn(t.Context(), "bela", password, stranger))

	for range 5 {
		o.gets(errorOf(o.try("bela", "a wrong guess", workstation)), account.WrongPassword)
	}
	if must(o.try("bela", password, workstation)) == 0 {
		t.Fatal("guessing at the workstation itself is not slowed")
	}
}
