// Package people serves the pages of the accounts: the first start, signing in,
// one's own account, and the administrator's list of everyone.
package people

import (
	"embed"
	"net/http"

	"mehet/internal/access"
	"mehet/internal/account"
	"mehet/internal/desk"
	"mehet/internal/page"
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
func Routes(store *account.Store, desks desk.Set) []access.Route {
	if store == nil {
		return nil
	}
	route := func(pattern string, need access.Need, handle func(*visit) error) access.Route {
		serve := func(w http.ResponseWriter, r *http.Request) { newVisit(store, desks, w, r).serve(handle) }
		// A token must not be able to make itself a stronger one, or a password.
		return access.Route{Pattern: pattern, Need: need, Handler: serve, NoTokens: true}
	}
	const person = personPath + "{login}"
	return append(page.Static(files),
		route("GET "+access.SignInPath, access.Nothing, (*visit).signInPage),
		route("POST "+access.SignInPath, access.Nothing, (*visit).signIn),
		route("POST /sign-out", access.Viewer, (*visit).signOut),
		route("GET "+SetupPath+"{secret}", access.Link, (*visit).setupPage),
		route("POST "+SetupPath+"{secret}", access.Link, (*visit).setUp),
		route("GET "+PasswordPath+"{secret}", access.Link, (*visit).linkPage),
		route("POST "+PasswordPath+"{secret}", access.Link, (*visit).useLink),

		route("GET "+ownPath, access.Viewer, (*visit).ownPage),
		route("POST "+ownPath+"/password", access.Viewer, (*visit).changePassword),
		route("POST "+ownPath+"/tokens", access.Viewer, (*visit).addToken),
		route("POST "+ownPath+"/revoke-token", access.Viewer, (*visit).revokeToken),
		route("POST "+ownPath+"/revoke-sign-in", access.Viewer, (*visit).revokeSignIn),

		route("GET "+listPath, access.Administrator, (*visit).listPage),
		route("GET "+listPath+"/log", access.Administrator, (*visit).logPage),
		route("GET "+listPath+"/new", access.Administrator, (*visit).newPersonPage),
		route("POST "+listPath+"/new", access.Administrator, (*visit).addPerson),
		route("GET "+person, access.Administrator, (*visit).personPage),
		route("POST "+person, access.Administrator, (*visit).changePerson),
		route("POST "+person+"/reset", access.Administrator, (*visit).resetPassword),
		route("POST "+person+"/disable", access.Administrator, func(v *visit) error { return v.setDisabled(true) }),
		route("POST "+person+"/enable", access.Administrator, func(v *visit) error { return v.setDisabled(false) }),
		route("POST "+person+"/revoke-token", access.Administrator, (*visit).revokeToken),
		route("POST "+person+"/revoke-sign-in", access.Administrator, (*visit).revokeSignIn),
	)
}
