// Package people serves the pages of the accounts: the first start, signing in,
// one's own account, and the administrator's list of everyone.
package people

import (
	"embed"
	"net/http"

	"mehet/internal/account"
	"mehet/internal/runner"
	"mehet/internal/web/gate"
	"mehet/internal/web/page"
)

// A one-time link is the server's address, one of these, and a secret.
const (
	SetupPath    = "/setup/"
	PasswordPath = "/password/"
)

const (
	ownPath    = "/account"
	listPath   = "/people"
	personPath = "/person/"
)

//go:embed static templates
var files embed.FS

var templates = page.Parse(files)

// Routes returns the pages of a store's accounts. Without a store nobody signs in, and there are none.
func Routes(store *account.Store, runners runner.Set) []gate.Route {
	if store == nil {
		return nil
	}
	route := func(pattern string, need gate.Need, handle func(*visit) error) gate.Route {
		serve := func(w http.ResponseWriter, r *http.Request) { newVisit(store, runners, w, r).serve(handle) }
		// A token must not be able to make itself a stronger one, or a password.
		return gate.Route{Pattern: pattern, Need: need, Handler: serve, NoTokens: true}
	}
	const person = personPath + "{login}"
	return append(page.Static(files),
		route("GET "+gate.SignInPath, gate.Nothing, (*visit).signInPage),
		route("POST "+gate.SignInPath, gate.Nothing, (*visit).signIn),
		route("POST /sign-out", gate.Viewer, (*visit).signOut),
		route("GET "+SetupPath+"{secret}", gate.Link, (*visit).setupPage),
		route("POST "+SetupPath+"{secret}", gate.Link, (*visit).setUp),
		route("GET "+PasswordPath+"{secret}", gate.Link, (*visit).linkPage),
		route("POST "+PasswordPath+"{secret}", gate.Link, (*visit).useLink),

		route("GET "+ownPath, gate.Viewer, (*visit).ownPage),
		route("POST "+ownPath+"/password", gate.Viewer, (*visit).changePassword),
		route("POST "+ownPath+"/tokens", gate.Viewer, (*visit).addToken),
		route("POST "+ownPath+"/revoke-token", gate.Viewer, (*visit).revokeToken),
		route("POST "+ownPath+"/revoke-sign-in", gate.Viewer, (*visit).revokeSignIn),

		route("GET "+listPath, gate.Administrator, (*visit).listPage),
		route("GET "+listPath+"/log", gate.Administrator, (*visit).logPage),
		route("GET "+listPath+"/new", gate.Administrator, (*visit).newPersonPage),
		route("POST "+listPath+"/new", gate.Administrator, (*visit).addPerson),
		route("GET "+person, gate.Administrator, (*visit).personPage),
		route("POST "+person, gate.Administrator, (*visit).changePerson),
		route("POST "+person+"/reset", gate.Administrator, (*visit).resetPassword),
		route("POST "+person+"/disable", gate.Administrator, func(v *visit) error { return v.setDisabled(true) }),
		route("POST "+person+"/enable", gate.Administrator, func(v *visit) error { return v.setDisabled(false) }),
		route("POST "+person+"/revoke-token", gate.Administrator, (*visit).revokeToken),
		route("POST "+person+"/revoke-sign-in", gate.Administrator, (*visit).revokeSignIn),
	)
}
