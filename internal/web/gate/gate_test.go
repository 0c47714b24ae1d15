package gate_test

import (
	"context"
	"errors"
	"io"
	"log"
	"net/http"
	"net/http/httptest"
	"net/netip"
	"net/url"
	"os"
	"strings"
	"testing"

	"mehet/internal/account"
	"mehet/internal/web/gate"
)

func lookUp(_ context.Context, secret string) (*account.Person, error) {
	if secret == "broken" {
		return nil, errors.New("the disk is gone")
	}
	return map[string]*account.Person{"anna": {Login: "anna", Role: account.Viewer}}[secret], nil
}

func echo(w http.ResponseWriter, r *http.Request) {
	if _, err := io.ReadAll(r.Body); err != nil {
		http.Error(w, err.Error(), http.StatusRequestEntityTooLarge)
	}
	gate.SetSession(w, r, "s")
	_, _ = io.WriteString(w, gate.Client(r.Context())+" "+gate.Origin(r.Context()))
}

func ask(t *testing.T, handler http.Handler, request, body string, headers ...string) *httptest.ResponseRecorder {
	t.Helper()
	method, target, _ := strings.Cut(request, " ")
	r := httptest.NewRequestWithContext(t.Context(), method, target, strings.NewReader(body))
	for i := 0; i < len(headers); i += 2 {
		if r.Header.Add(headers[i], headers[i+1]); headers[i] == "Peer" {
			r.RemoteAddr = headers[i+1]
		}
	}
	w := httptest.NewRecorder()
	handler.ServeHTTP(w, r)
	return w
}

func TestABrowserThatMovesOnIsNoError(t *testing.T) {
	var logged strings.Builder
	log.SetOutput(&logged)
	defer log.SetOutput(os.Stderr)
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	r := httptest.NewRequestWithContext(ctx, http.MethodGet, "http://localhost/view", nil)
	r.Header.Set("Cookie", "session=broken")
	w := httptest.NewRecorder()
	(&gate.Gate{Session: lookUp}).Guard(gate.Route{Pattern: "/view", Need: gate.Viewer, Handler: echo}).ServeHTTP(w, r)
	if w.Code != http.StatusServiceUnavailable || logged.Len() > 0 {
		t.Errorf("status %d, logged %q", w.Code, logged.String())
	}
}

func TestGate(t *testing.T) {
	g := &gate.Gate{
		Session: lookUp,
		Token:   lookUp,
		URL:     &url.URL{Scheme: "https", Host: "mehet.example"},
		Proxies: []netip.Prefix{netip.MustParsePrefix("10.0.0.0/24")},
	}
	handler := g.Guard(
		gate.Route{Pattern: "/open", Need: gate.Nothing, Handler: echo},
		gate.Route{Pattern: "/view", Need: gate.Viewer, Handler: echo},
		gate.Route{Pattern: "/own", Need: gate.Viewer, Handler: echo, NoTokens: true},
		gate.Route{Pattern: "/api/view", Need: gate.Viewer, Handler: echo},
		gate.Route{Pattern: "/unstated", Handler: echo},
	)
	const site, cookie, english = "https://mehet.example", "session=anna", "language=en"
	for _, c := range []struct {
		name, request, body string
		headers             []string
		status              int
		want                string
	}{
		{"a cookie", "GET " + site + "/view", "", []string{"Cookie", cookie}, 200, site},
		{"a token", "GET " + site + "/view", "", []string{"Authorization", "bearer anna"}, 200, site},
		{"a token where only people may", "GET " + site + "/own", "", []string{"Authorization", "Bearer anna"}, 401,
			""},
		{"a bad token beside a good cookie", "GET " + site + "/view", "",
			[]string{"Authorization", "Bearer x", "Cookie", cookie}, 401, ""},
		{"a browser is led to sign in", "GET " + site + "/view?a=b", "", []string{"Accept", "text/html"}, 303,
			"/sign-in?next=%2Fview%3Fa%3Db"},
		{"a program is told", "GET " + site + "/api/view", "", []string{"Accept", "text/html"}, 401, `"status":401`},
		{"a route that states no need", "GET " + site + "/unstated", "", []string{"Cookie", cookie}, 403, ""},
		{"a store that fails lets nobody in", "GET " + site + "/view", "",
			[]string{"Cookie", "session=broken; " + english}, 503, "Nothing was recorded"},
		{"another name for this machine", "GET https://other.example/open", "", nil, 421, "--url"},
		{"another site's form", "POST " + site + "/view", "",
			[]string{"Cookie", cookie, "Sec-Fetch-Site", "cross-site"}, 403, ""},
		{"a sister site's form", "POST " + site + "/view", "",
			[]string{"Cookie", cookie, "Sec-Fetch-Site", "same-site"}, 403, ""},
		{"an old browser on another site", "POST " + site + "/view", "",
			[]string{"Cookie", cookie, "Origin", "https://other.example"}, 403, ""},
		{"through a proxy that renames the host", "POST http://127.0.0.1:8075/view", "",
			[]string{"Cookie", cookie, "Origin", site}, 200, site},
		{"too large", "POST " + site + "/open", strings.Repeat("a", gate.DefaultMaxBody+1), nil, 413, ""},
		{"a stranger's forwarding is not believed", "GET " + site + "/open", "",
			[]string{"Peer", "192.0.2.9:1", "X-Forwarded-For", "192.0.2.1"}, 200, "192.0.2.9 "},
		{"a proxy's is, and no more", "GET " + site + "/open", "",
			[]string{"Peer", "10.0.0.1:1", "X-Forwarded-For", "192.0.2.1, 192.0.2.2", "X-Forwarded-For", "10.0.0.2"},
			200, "192.0.2.2 "},
		{"one subscriber's IPv6", "GET " + site + "/open", "", []string{"Peer", "[2001:db8::7]:1"}, 200,
			"2001:db8::/64"},
	} {
		got := ask(t, handler, c.request, c.body, c.headers...)
		if got.Code != c.status || !strings.Contains(got.Body.String(), c.want) {
			t.Errorf("%s: got %d %s", c.name, got.Code, got.Body)
		}
		policy := got.Header().Get("Content-Security-Policy")
		if !strings.Contains(policy, "default-src 'self'") || strings.Contains(policy, "unsafe") {
			t.Errorf("%s: the policy is %q", c.name, policy)
		}
	}
	set := ask(t, handler, "GET "+site+"/open", "").Header().Get("Set-Cookie")
	if !strings.Contains(set, "HttpOnly; Secure; SameSite=Lax") {
		t.Errorf("the cookie is %q", set)
	}
}

func TestAFloodShutsOutOnlyItsSource(t *testing.T) {
	g := &gate.Gate{Session: lookUp, Token: lookUp, Rate: 1}
	handler := g.Guard(gate.Route{Pattern: "/", Need: gate.Nothing, Handler: echo})
	for _, source := range [][]string{
		nil, {"Peer", "192.0.2.7:1"}, {"Authorization", "Bearer anna"}, {"Cookie", "session=anna"},
	} {
		served := 0
		for range 500 {
			if ask(t, handler, "GET http://localhost/", "", source...).Code == http.StatusOK {
				served++
			}
		}
		if served < 5 || served > 100 {
			t.Errorf("%v: %d of 500 requests were served", source, served)
		}
	}
}

func TestOpenRequestsAreBounded(t *testing.T) {
	var handler http.Handler
	depth, last := 0, 0
	handler = (&gate.Gate{Rate: 1000}).Guard(gate.Route{Pattern: "/", Need: gate.Nothing,
		Handler: func(http.ResponseWriter, *http.Request) {
			if depth++; depth < 500 {
				last = max(last, ask(t, handler, "GET http://localhost/", "").Code)
			}
		}})
	for range 2 { // Those that have ended no longer count.
		depth = 0
		if ask(t, handler, "GET http://localhost/", ""); depth != 100 || last != http.StatusTooManyRequests {
			t.Errorf("%d requests were open at once, and the next got %d", depth, last)
		}
	}
}
