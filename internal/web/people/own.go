package people

import (
	"errors"

	"mehet/internal/account"
	"mehet/internal/web/gate"
)

// An accountDetails is one account with its sign-ins and tokens, for its owner or an administrator.
type accountDetails struct {
	*visit
	Of       account.Account
	Sessions []account.Session
	Tokens   []account.Token
	// Home is the page's own address, below which its forms are sent.
	Home string
}

// subject returns whose account the request is about, and the page of it.
func (v *visit) subject() (login, home string) {
	if login = v.r.PathValue("login"); login != "" {
		return login, personPath + account.CanonicalLogin(login)
	}
	return v.Person.Login, ownPath
}

func (v *visit) readAccount() (d accountDetails, err error) {
	login, home := v.subject()
	d = accountDetails{visit: v, Home: home}
	if d.Of, err = v.store.Account(v.r.Context(), login); err != nil {
		return d, err
	}
	if d.Sessions, err = v.store.Sessions(v.r.Context(), d.Of.Person); err != nil {
		return d, err
	}
	d.Tokens, err = v.store.Tokens(v.r.Context(), login)
	return d, err
}

// Here reports whether a sign-in is this browser's.
func (d accountDetails) Here(session account.Session) bool { return session.Is(gate.SessionOf(d.r)) }

// Expired reports whether a token's time is up.
func (d accountDetails) Expired(token account.Token) bool {
	return !token.Expires.IsZero() && !token.Expires.After(d.store.Now())
}

func (v *visit) ownPage() error {
	d, err := v.readAccount()
	if err != nil {
		return err
	}
	if !v.Typed.Has("role") {
		v.Typed.Set("role", string(account.Viewer))
	}
	return v.show("account", d)
}

func (v *visit) changePassword() error {
	ctx, login := v.r.Context(), v.Person.Login
	_, err := v.store.Verify(ctx, login, v.Typed.Get("password"), gate.Client(ctx))
	if err == nil {
		err = v.store.SetPassword(ctx, login, login, v.Typed.Get("new-password"), gate.SessionOf(v.r))
	}
	if err != nil {
		return v.refused(err, v.ownPage)
	}
	return v.done(ownPath, "password", "")
}

func (v *visit) addToken() error {
	posts, err := v.typedPosts()
	if err != nil {
		return v.refused(err, v.ownPage)
	}
	expires, err := v.lines.Expiry(v.Typed.Get("until"))
	if err != nil {
		return v.refused(err, v.ownPage)
	}
	token := account.Token{
		Login:   v.Person.Login,
		Name:    v.Typed.Get("name"),
		Role:    account.Role(v.Typed.Get("role")),
		Posts:   posts,
		Expires: expires,
	}
	secret, err := v.store.AddToken(v.r.Context(), v.Person.Login, token)
	if err != nil {
		return v.refused(err, v.ownPage)
	}
	return v.done(ownPath, "token", secret)
}

func (v *visit) revokeToken() error {
	login, home := v.subject()
	a, err := v.store.Account(v.r.Context(), login)
	if err != nil {
		return err
	}
	// It is not an error if the token has already gone.
	err = v.store.RevokeToken(v.r.Context(), v.Person.Login, a.Login, v.Typed.Get("id"))
	if err != nil && !errors.Is(err, account.NoSuchToken) {
		return err
	}
	return v.done(home, "revoked", "")
}

func (v *visit) revokeSignIn() error {
	login, home := v.subject()
	if err := v.store.RevokeSessions(v.r.Context(), v.Person.Login, login, v.Typed.Get("id")); err != nil {
		return err
	}
	return v.done(home, "revoked", "")
}
