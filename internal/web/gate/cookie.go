package gate

import (
	"net/http"
	"strings"
	"sync"

	"golang.org/x/text/language"

	"mehet/internal/wording"
)

const (
	sessionCookie = "session"
	// cookieLife outlasts any sign-in: the server says when that ends.
	cookieLife = 365 * 24 * 3600
)

// SessionOf returns the secret of a browser's sign-in, or "".
func SessionOf(r *http.Request) string {
	if cookie, err := r.Cookie(sessionCookie); err == nil {
		return cookie.Value
	}
	return ""
}

// SetSession gives a browser the secret of its sign-in. An empty one takes it away.
func SetSession(w http.ResponseWriter, r *http.Request, secret string) {
	SetCookie(w, r, sessionCookie, secret)
}

// SetCookie sets a cookie that no script can read, or removes it if the value is empty.
func SetCookie(w http.ResponseWriter, r *http.Request, name, value string) {
	cookie := &http.Cookie{ //nolint:gosec // It cannot be Secure on plain HTTP, which is served on loopback only.
		Name: name, Value: value, Path: "/", MaxAge: cookieLife,
		HttpOnly: true, SameSite: http.SameSiteLaxMode, Secure: strings.HasPrefix(Origin(r.Context()), "https:"),
	}
	if value == "" {
		cookie.MaxAge = -1
	}
	http.SetCookie(w, cookie)
}

var languages = sync.OnceValue(func() language.Matcher {
	var tags []language.Tag
	for _, l := range wording.Languages() {
		tags = append(tags, language.Make(string(l)))
	}
	return language.NewMatcher(tags)
})

// LanguageOf returns the language that a browser has chosen. Without a choice
// it gets Hungarian, unless it asks for another that Mehet has.
func LanguageOf(r *http.Request) wording.Language {
	wanted := r.Header.Get("Accept-Language")
	if cookie, err := r.Cookie("language"); err == nil {
		wanted = cookie.Value
	}
	_, i := language.MatchStrings(languages(), wanted)
	return wording.Languages()[i]
}
