package gate

import (
	"cmp"
	"context"
	"crypto/sha256"
	"encoding/json"
	"log/slog"
	"net/http"
	"net/netip"
	"net/url"
	"strings"
	"sync"

	"mehet/internal/account"
	"mehet/internal/line"
	"mehet/internal/wording"
)

// SignInPath is where a browser without credentials is sent. Its query's next is where it wanted to go.
const SignInPath = "/sign-in"

// A Lookup returns the person whom a secret stands for, or nil.
type Lookup func(ctx context.Context, secret string) (*account.Person, error)

// A Gate guards routes.
type Gate struct {
	// Session and Token look up a browser's cookie and a bearer token. With both
	// nil nobody signs in, and everyone may do everything.
	Session, Token Lookup
	// URL is the address at which people reach the server. Without one it answers only to loopback names.
	URL *url.URL
	// Proxies are the addresses whose X-Forwarded-For is believed.
	Proxies []netip.Prefix
	// Rate is how many requests a second one person or address may make in the long run; 0 is no limit.
	Rate int

	limiter limiter
	// lastGood holds, by a hash of their secret, the people who have used a route that has an InOutage.
	lastGood sync.Map
}

// Guard returns a handler that serves the routes to those who may use them.
func (g *Gate) Guard(routes ...Route) http.Handler {
	mux := http.NewServeMux()
	for _, route := range routes {
		mux.HandleFunc(route.Pattern, func(w http.ResponseWriter, r *http.Request) { g.serve(route, w, r) })
	}
	sameSite := http.NewCrossOriginProtection()
	if g.URL != nil { // A proxy may pass the request on under another host name.
		_ = sameSite.AddTrustedOrigin(g.URL.Scheme + "://" + g.URL.Host)
	}
	sameSite.SetDenyHandler(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		refuse(w, r, http.StatusForbidden, "cross-site")
	}))
	guarded := sameSite.Handler(mux)
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		g.setHeaders(w.Header())
		if r.URL.Path != "/healthz" && !g.answersTo(r.Host) { // A load balancer asks by address.
			refuse(w, r, http.StatusMisdirectedRequest, "other-host")
			return
		}
		guarded.ServeHTTP(w, r)
	})
}

func (g *Gate) setHeaders(h http.Header) {
	h.Set("Content-Security-Policy",
		"default-src 'self'; object-src 'none'; base-uri 'none'; form-action 'self'; frame-ancestors 'none'")
	h.Set("X-Content-Type-Options", "nosniff")
	h.Set("Referrer-Policy", "same-origin")
	h.Set("Cross-Origin-Opener-Policy", "same-origin")
	h.Set("Cross-Origin-Resource-Policy", "same-origin")
	h.Set("Cache-Control", "no-store")
	if g.URL != nil && g.URL.Scheme == "https" {
		h.Set("Strict-Transport-Security", "max-age=31536000")
	}
}

func (g *Gate) serve(route Route, w http.ResponseWriter, r *http.Request) {
	v := visit{client: g.clientOf(r), origin: g.originOf(r)}
	lookup, secret := g.Session, SessionOf(r)
	scheme, token, _ := strings.Cut(r.Header.Get("Authorization"), " ")
	if strings.EqualFold(scheme, "Bearer") && !route.NoTokens {
		lookup, secret, v.byToken = g.Token, strings.TrimSpace(token), true
	}
	var latest *account.Person
	v.recheck = func() (*account.Person, error) {
		person, err := lookup(r.Context(), secret)
		if err == nil {
			latest = person
		}
		return latest, err
	}
	var err error
	hasCredentials := lookup != nil && secret != ""
	ignoresPerson := route.Need == Link || strings.HasPrefix(r.URL.Path, "/static/") || r.URL.Path == "/healthz"
	if hasCredentials && !ignoresPerson {
		v.person, err = v.recheck()
	}
	if route.InOutage != nil && hasCredentials {
		v.person, err = g.remembering(secret, v.person, err)
	}
	leave := g.limiter.enter(g.Rate, v)
	if leave != nil {
		defer leave()
	}
	switch {
	case err != nil && route.InOutage != nil && leave != nil:
		route.InOutage(w, r)
	case err != nil:
		if r.Context().Err() == nil { // A request that the browser cancelled says nothing about the store.
			slog.Warn("credentials could not be checked", "error", err)
		}
		refuse(w, r, http.StatusServiceUnavailable, "no-store")
	case leave == nil:
		w.Header().Set("Retry-After", "1")
		refuse(w, r, http.StatusTooManyRequests, "too-fast")
	case g.admits(route, v.person, r):
		r.Body = http.MaxBytesReader(w, r.Body, cmp.Or(route.MaxBody, DefaultMaxBody))
		route.Handler(w, r.WithContext(context.WithValue(r.Context(), visitKey{}, v)))
	case v.person != nil && route.Need == Dispatcher:
		refuse(w, r, http.StatusForbidden, "needs-dispatcher")
	case v.person != nil:
		refuse(w, r, http.StatusForbidden, "needs-administrator")
	case r.Method == http.MethodGet && !isAPI(r) && strings.Contains(r.Header.Get("Accept"), "text/html"):
		http.Redirect(w, r, SignInPath+"?"+url.Values{"next": {r.URL.RequestURI()}}.Encode(), http.StatusSeeOther)
	default:
		w.Header().Set("WWW-Authenticate", "Bearer")
		refuse(w, r, http.StatusUnauthorized, "signed-out")
	}
}

func (g *Gate) admits(route Route, person *account.Person, r *http.Request) bool {
	switch route.Need {
	case Nothing, Link:
		return true
	case Viewer, Dispatcher, Administrator:
		if person == nil {
			return g.Session == nil && g.Token == nil
		}
		if route.Need == Dispatcher {
			return person.MayWork(account.Post{Line: r.PathValue("line"), Desk: line.DeskID(r.PathValue("desk"))})
		}
		return person.Role.Covers(account.Role(route.Need))
	}
	return false
}

func isAPI(r *http.Request) bool { return strings.HasPrefix(r.URL.Path, "/api/") }

// refuse answers a program as the API does, and a person in their language.
func refuse(w http.ResponseWriter, r *http.Request, status int, why string) {
	if !isAPI(r) {
		http.Error(w, LanguageOf(r).Say("access."+why), status)
		return
	}
	w.Header().Set("Content-Type", "application/problem+json")
	w.WriteHeader(status)
	detail := wording.English.Say("access." + why)
	_ = json.NewEncoder(w).Encode(map[string]any{"title": http.StatusText(status), "status": status, "detail": detail})
}

// remembering notes the result of looking a secret up. If that failed, it returns the last good one.
func (g *Gate) remembering(secret string, found *account.Person, err error) (*account.Person, error) {
	key := sha256.Sum256([]byte(secret))
	switch last, isKnown := g.lastGood.Load(key); {
	case err != nil && isKnown:
		return last.(*account.Person), nil
	case err == nil && found != nil:
		g.lastGood.Store(key, found)
	case err == nil:
		g.lastGood.Delete(key)
	}
	return found, err
}
