package people

import (
	"crypto/rand"
	"strings"
	"unicode"

	"mehet/internal/account"
	"mehet/internal/web/gate"
)

const (
	// browserCookie tells a person's own workstation from a stranger who guesses at their password.
	browserCookie = "browser"
	longestNext   = 2000
)

// safeNext keeps a sign-in from leading to another site. Browsers read a backslash as a slash, and skip tabs.
func safeNext(next string) string {
	odd := func(r rune) bool { return r == '\\' || unicode.IsControl(r) }
	onThisSite := strings.HasPrefix(next, "/") && !strings.HasPrefix(next, "//")
	if !onThisSite || strings.ContainsFunc(next, odd) || len(next) > longestNext {
		return "/"
	}
	return next
}

func (v *visit) signInPage() error {
	next := safeNext(v.r.FormValue("next"))
	if v.Person != nil && v.Complaint == "" {
		return v.goTo(next)
	}
	hasAdministrator, err := v.store.HasAdministrator(v.r.Context())
	if err != nil {
		return err
	}
	return v.show("sign-in", struct {
		*visit
		Next             string
		HasAdministrator bool
	}{visit: v, Next: next, HasAdministrator: hasAdministrator})
}

func (v *visit) signIn() error {
	from := v.visitor()
	session, err := v.store.SignIn(v.r.Context(), v.Typed.Get("login"), v.Typed.Get("password"), from)
	if err != nil {
		return v.refused(err, v.signInPage)
	}
	return v.enter(session, from, safeNext(v.r.FormValue("next")))
}

// enter gives the browser its new sign-in, and ends any that it had.
func (v *visit) enter(session string, from account.Visitor, path string) error {
	if old := gate.SessionOf(v.r); old != "" {
		if err := v.store.SignOut(v.r.Context(), old); err != nil {
			return err
		}
	}
	gate.SetSession(v.w, v.r, session)
	gate.SetCookie(v.w, v.r, browserCookie, from.Browser)
	return v.goTo(path)
}

// signOut first tells someone who holds a desk that it stays theirs.
func (v *visit) signOut() error {
	if held := v.holds(); held != nil && !v.Typed.Has("anyway") {
		return v.show("still-held", struct {
			*visit
			Desks []heldDesk
		}{visit: v, Desks: held})
	}
	if err := v.store.SignOut(v.r.Context(), gate.SessionOf(v.r)); err != nil {
		return err
	}
	gate.SetSession(v.w, v.r, "")
	return v.goTo(gate.SignInPath)
}

type heldDesk struct{ Name, Path string }

func (v *visit) holds() []heldDesk {
	var held []heldDesk
	for _, running := range v.runners {
		for _, shift := range running.View().State.Shifts {
			if shift.Holder == v.Person.Name {
				name := strings.Join(v.Posts([]account.Post{{Line: running.ID(), Desk: shift.Desk}}), "")
				held = append(held, heldDesk{Name: name, Path: "/lines/" + running.ID() + "/" + string(shift.Desk)})
			}
		}
	}
	return held
}

func (v *visit) visitor() account.Visitor {
	from := account.Visitor{Client: gate.Client(v.r.Context()), Agent: agentOf(v.r.UserAgent()), Browser: rand.Text()}
	if cookie, err := v.r.Cookie(browserCookie); err == nil && len(cookie.Value) == len(from.Browser) {
		from.Browser = cookie.Value
	}
	return from
}

// agentOf names a browser and its system well enough for their owner to know them.
// Each browser also claims to be those after it in the list.
func agentOf(header string) string {
	var words []string
	browsers := []string{"Edge", "Firefox", "Chrome", "Safari"}
	systems := []string{"Android", "iPhone", "iPad", "Windows", "Mac", "Linux"}
	for _, names := range [][]string{browsers, systems} {
		for _, name := range names {
			if strings.Contains(strings.Replace(header, "Edg/", "Edge/", 1), name) {
				words = append(words, name)
				break
			}
		}
	}
	return strings.Join(words, ", ")
}
