package people_test

import (
	"html"
	"net/http"
	"net/http/cookiejar"
	"net/http/httptest"
	"net/url"
	"regexp"
	"strings"
	"testing"
	"time"

	"mehet/internal/account"
	"mehet/internal/dispatch/state"
	"mehet/internal/line"
	"mehet/internal/runner"
	"mehet/internal/testkit/storetest"
	"mehet/internal/web/server"
)

const password = "correct signal lamp"

type site struct {
	*server.Site
	t       *testing.T
	handler http.Handler
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// newSite has no accounts. Its clock stands at 0:30 on 18 March in Hungary, which is the 17th in UTC.
func newSite(t *testing.T) *site {
	t.Helper()
	now := time.Date(2026, 3, 17, 23, 30, 0, 0, time.UTC)
	j := storetest.Fresh(t)
	s := &site{Site: &server.Site{}, t: t}
	for _, id := range []string{"75", "153"} {
		s.Runners = append(s.Runners,
			must(runner.Open(t.Context(), j, must(line.Load(id,
				".")), func() state.Instant { return state.InstantOf(now) })))
	}
	store := account.New(j.DB(), func() time.Time { return now })
	store.Cost = account.TestCost
	if err := s.UseAccounts(t.Context(), store); err != nil {
		t.Fatal(err)
	}
	s.handler = s.Handler()
	return s
}

// as adds a person, and returns a browser in which they have signed in.
func (s *site) as(login, name string, role account.Role) *browser {
	s.t.Helper()
	person := account.Person{Login: login, Name: name, Role: role, Posts: []account.Post{{Line: "75", Desk: "vac"}}}
	if err := s.Accounts.Add(s.t.Context(), account.CommandLine, person, password); err != nil {
		s.t.Fatal(err)
	}
	return s.signedIn(login)
}

func (s *site) signedIn(login string) *browser {
	s.t.Helper()
	return s.browser().post("/sign-in", "login", login, "password", password, "next", "/account").at("/account")
}

// A browser keeps cookies, follows redirects, and holds the last page.
type browser struct {
	*site
	jar        http.CookieJar
	header     http.Header
	status     int
	path, page string
}

func (s *site) browser() *browser {
	return &browser{
		site: s, jar: must(cookiejar.New(nil)), header: http.Header{"Accept": {"text/html"}, "Accept-Language": {"en"}},
	}
}

func (b *browser) get(path string) *browser {
	b.t.Helper()
	return b.send(http.MethodGet, path, "")
}

func (b *browser) post(path string, pairs ...string) *browser {
	b.t.Helper()
	form := url.Values{}
	for i := 0; i < len(pairs); i += 2 {
		form.Add(pairs[i], pairs[i+1])
	}
	return b.send(http.MethodPost, path, form.Encode())
}

func (b *browser) send(method, path, body string) *browser {
	b.t.Helper()
	if !strings.HasPrefix(path, "/") || strings.HasPrefix(path, "//") {
		b.t.Fatalf("led away to %s", path)
	}
	r := httptest.NewRequestWithContext(b.t.Context(), method, "http://localhost"+path, strings.NewReader(body))
	r.Header = b.header.Clone()
	r.Header.Set("Content-Type", "application/x-www-form-urlencoded")
	for _, cookie := range b.jar.Cookies(r.URL) {
		r.AddCookie(cookie)
	}
	w := httptest.NewRecorder()
	b.handler.ServeHTTP(w, r)
	b.jar.SetCookies(r.URL, w.Result().Cookies())
	if w.Code == http.StatusSeeOther {
		return b.get(w.Header().Get("Location"))
	}
	if b.status, b.path, b.page = w.Code, r.URL.Path, w.Body.String(); strings.Contains(b.page, "⟦") {
		b.t.Fatalf("%s lacks a message or a template:\n%s", path, b.page)
	}
	return b
}

func (b *browser) at(path string) *browser {
	b.t.Helper()
	if b.path != path {
		b.t.Fatalf("at %s, want %s:\n%s", b.path, path, b.page)
	}
	return b
}

func (b *browser) sees(status int, texts ...string) *browser {
	b.t.Helper()
	for _, text := range append(texts, "") {
		if b.status != status || !strings.Contains(html.UnescapeString(b.page), text) {
			b.t.Fatalf("%s: want %d and %q, got %d:\n%s", b.path, status, text, b.status, b.page)
		}
	}
	return b
}

func (b *browser) lacks(text string) {
	b.t.Helper()
	if strings.Contains(b.page, text) {
		b.t.Fatalf("%s shows %q:\n%s", b.path, text, b.page)
	}
}

// find returns the group of a pattern in the page.
func (b *browser) find(pattern string) string {
	b.t.Helper()
	match := regexp.MustCompile(pattern).FindStringSubmatch(b.page)
	if match == nil {
		b.t.Fatalf("%s has no %s:\n%s", b.path, pattern, b.page)
	}
	return match[1]
}
