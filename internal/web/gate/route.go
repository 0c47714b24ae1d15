// Package gate stands between the network and every handler: it finds out who
// is asking, and turns away what they may not do, or do too often.
package gate

import (
	"context"
	"net/http"

	"mehet/internal/account"
)

// A Need is what a route requires of its caller. A route that states none refuses everyone.
type Need string

// The needs.
const (
	// Nothing is for signing in, static files and the health check.
	Nothing Need = "nothing"
	// Link leaves the check to the handler: the address itself is the credential.
	Link Need = "link"
	// Viewer, Dispatcher and Administrator need at least that role. Dispatcher
	// also needs the desk that the route's {line} and {desk} name.
	Viewer        = Need(account.Viewer)
	Dispatcher    = Need(account.Dispatcher)
	Administrator = Need(account.Administrator)
)

// DefaultMaxBody bounds a request's body: a command, and a little around it.
const DefaultMaxBody = 16 << 10

// A Route is one pattern of an http.ServeMux, and who may use it.
type Route struct {
	Pattern string
	Need    Need
	Handler http.HandlerFunc
	// MaxBody replaces DefaultMaxBody.
	MaxBody int64
	// NoTokens keeps API tokens out: only a person who has signed in may use the route.
	NoTokens bool
	// InOutage, if set, keeps the route open while credentials cannot be checked. Those that
	// were good at their last use of it get Handler, and all others InOutage.
	InOutage http.HandlerFunc
}

// A visit is what the gate has found out about a request.
type visit struct {
	person *account.Person
	// recheck returns the person last found, with any error that kept it from looking again.
	recheck func() (*account.Person, error)
	byToken bool
	client  string
	origin  string
}

type visitKey struct{}

func visitOf(ctx context.Context) visit {
	v, _ := ctx.Value(visitKey{}).(visit)
	return v
}

// Who returns the person behind a request. It is nil where nobody signs in, and
// may be on a route that needs Nothing or a Link.
func Who(ctx context.Context) *account.Person { return visitOf(ctx).person }

// ByToken reports whether a request came with an API token, and so from a program.
func ByToken(ctx context.Context) bool { return visitOf(ctx).byToken }

// Recheck looks a request's credentials up again, for a stream that outlasts a
// revocation. It returns the person as they are now, and false if the stream must end.
// If the accounts cannot be read, nothing can have been revoked. The stream then stays open, to report the outage.
func Recheck(ctx context.Context) (*account.Person, bool) {
	v := visitOf(ctx)
	if v.person == nil {
		return nil, true
	}
	person, _ := v.recheck()
	return person, person != nil
}

// Client returns the address that a request came from, through any trusted proxy.
func Client(ctx context.Context) string { return visitOf(ctx).client }

// Origin returns the address at which people reach this server, such as https://mehet.example.
func Origin(ctx context.Context) string { return visitOf(ctx).origin }
