package server_test

import (
	"cmp"
	"net/http"
	"regexp"
	"slices"
	"strings"
	"testing"

	"mehet/internal/account"
	"mehet/internal/dispatch/state"
)

// Who may use a route, as the manual has it. The routes' own word for that is not looked at.
var (
	anyone      = strings.Fields("nobody forger crew viewer neighbour dispatcher administrator viewer-token dispatcher-token administrator-token")
	readers     = anyone[3:]
	people      = anyone[3:7]
	dispatchers = strings.Fields("dispatcher administrator dispatcher-token administrator-token")
	admins      = []string{"administrator"}
	crews       = []string{"crew"}
	noOne       = []string{}
)

const atDesk, inAPI, inPractice = "/lines/{line}/{desk}", "/api/v1/lines/{line}", "/practice/{practice}"

var known = map[string][]string{
	"GET /healthz": anyone, "GET /sign-in": anyone, "POST /sign-in": anyone,
	"GET /setup/{secret}": noOne, "POST /setup/{secret}": noOne, "GET /password/{secret}": noOne,
	"POST /password/{secret}": noOne,
	"GET /cab/view":           crews, "POST /cab/send": crews,

	"GET /metrics": readers, "GET /{$}": readers, "/": readers, "GET /overview": readers,
	"GET /overview/events": readers, "GET /feeds/{line}/trip-updates": readers,
	"GET /screens/events": readers, "POST " + atDesk + "/presence": dispatchers,
	"GET " + atDesk: readers, "GET " + atDesk + "/events": readers, "GET " + atDesk + "/menu": readers,
	"GET " + atDesk + "/form":  readers,
	"GET " + atDesk + "/books": readers, "GET " + atDesk + "/books/{book}": readers,
	"GET " + atDesk + "/timetable": readers,
	"GET " + atDesk + "/history":   readers, "GET " + atDesk + "/history/{entry}": readers,
	"GET " + atDesk + "/graph": readers, "GET " + atDesk + "/graph/panel": readers,
	"POST " + atDesk + "/preview": dispatchers, "POST " + atDesk + "/commands": dispatchers,
	"POST " + atDesk + "/timetable": dispatchers, "POST " + atDesk + "/timetable/load": dispatchers,
	"GET " + atDesk + "/signing/{proposal}": readers, "POST " + atDesk + "/signing/{proposal}": dispatchers,

	// Each person has a desk of their own here. Another's is not found.
	"GET /practice": people, "POST /practice": people, "POST " + inPractice + "/pace/{action}": people,
	"GET " + inPractice + "/debrief": people, "POST " + inPractice + "/close": people,
	"GET " + inPractice + "/desk": people, "GET " + inPractice + "/desk/events": people,
	"GET " + inPractice + "/desk/menu": people,
	"GET " + inPractice + "/desk/form": people, "GET " + inPractice + "/desk/books": people,
	"GET " + inPractice + "/desk/books/{book}": people,
	"GET " + inPractice + "/desk/history":      people, "GET " + inPractice + "/desk/history/{entry}": people,
	"GET " + inPractice + "/desk/graph": people, "GET " + inPractice + "/desk/graph/panel": people,
	"GET " + inPractice + "/desk/timetable": people,
	"POST " + inPractice + "/desk/presence": people,
	"POST " + inPractice + "/desk/preview":  people, "POST " + inPractice + "/desk/commands": people,

	"/api/": readers, "GET /api/v1/openapi.json": readers, "GET /api/v1/me": readers, "GET /api/v1/verbs": readers,
	"GET /api/v1/lines": readers,
	"GET " + inAPI:      readers, "GET " + inAPI + "/state": readers, "GET " + inAPI + "/entries": readers,
	"GET " + inAPI + "/events":       readers,
	"GET " + inAPI + "/books/{book}": readers, "GET " + inAPI + "/books/{book}/{format}": readers,
	"GET " + inAPI + "/desks/{desk}/next": readers, "POST " + inAPI + "/desks/{desk}/commands": dispatchers,
	"POST " + inAPI + "/desks/{desk}/timetable": dispatchers,

	"POST /sign-out": people, "GET /account": people, "POST /account/password": people, "POST /account/tokens": people,
	"POST /account/revoke-token": people, "POST /account/revoke-sign-in": people,
	"GET /people": admins, "GET /people/log": admins, "GET /people/new": admins, "POST /people/new": admins,
	"GET /person/{login}": admins, "POST /person/{login}": admins, "POST /person/{login}/reset": admins,
	"POST /person/{login}/disable": admins, "POST /person/{login}/enable": admins,
	"POST /person/{login}/revoke-token": admins, "POST /person/{login}/revoke-sign-in": admins,
}

var (
	staticFile = regexp.MustCompile(`^GET /static/[a-z-]+\.(css|js|svg|html)$`)
	filledIn   = strings.NewReplacer("{$}", "", "{line}", "75", "{desk}", "diosjeno", "{book}", "register", "{format}",
		"csv", "{entry}", "1",
		"{proposal}", "1", "{login}", "spare", "{secret}", "guessed", "{action}", "pause")
)

// credentials returns a caller's headers. Each sign-in is new, as some routes end one.
func (r *railway) credentials(caller string) http.Header {
	login, byToken := strings.CutSuffix(caller, "-token")
	switch {
	case caller == "nobody":
		return http.Header{}
	case caller == "forger":
		return http.Header{"Cookie": {"session=guessed"}, "Authorization": {"Bearer mehet_guessed"}}
	case caller == "crew":
		return r.crewOf("102")
	case byToken: // All three are the administrator's: the token's role is what counts.
		token := account.Token{Login: "administrator", Name: caller, Role: account.Role(login)}
		if token.Role == account.Dispatcher {
			token.Posts = []account.Post{{Line: "75", Desk: "diosjeno"}}
		}
		return http.Header{"Authorization": {"Bearer " + must(r.site.Accounts.AddToken(r.t.Context(), "test", token))}}
	}
	return http.Header{
		"Cookie": {"session=" + must(r.site.Accounts.SignIn(r.t.Context(), login, password, account.Visitor{}))},
	}
}

func (r *railway) crewOf(train state.Number) http.Header {
	_, token, _ := strings.Cut(r.link("", train), "#")
	return http.Header{"Authorization": {"Link " + token}}
}

func TestEveryRouteWithEveryRole(t *testing.T) {
	if testing.Short() {
		t.Skip("slow")
	}
	r := newRailway(t, "75")
	r.give("train 102 from=vac to=diosjeno")
	r.employ("administrator", account.Administrator)
	r.employ("dispatcher", account.Dispatcher, "diosjeno")
	r.employ("neighbour", account.Dispatcher, "vac")
	r.employ("viewer", account.Viewer)
	r.employ("spare", account.Viewer)
	handler, walked, tokens := r.site.Handler(), map[string]bool{}, map[string]http.Header{}
	own := map[string]string{}
	for _, route := range r.site.Routes() {
		allowed, isKnown := known[route.Pattern]
		if walked[route.Pattern] = true; staticFile.MatchString(route.Pattern) {
			allowed = anyone
		} else if !isKnown {
			t.Errorf("%s: this test does not know who may use it", route.Pattern)
			continue
		}
		method, path, hasMethod := strings.Cut(filledIn.Replace(route.Pattern), " ")
		if !hasMethod {
			method, path = http.MethodDelete, method+"anything"
		}
		for _, caller := range anyone {
			header := tokens[caller]
			if header == nil {
				header = r.credentials(caller)
			}
			if strings.HasSuffix(caller, "-token") {
				tokens[caller] = header
			}
			if slices.Contains(people, caller) && strings.Contains(path, "{practice}") && own[caller] == "" {
				own[caller] = openPractice(t, handler, header, "05-look-alike-numbers.yaml")
			}
			status, body := exchange(t, handler, method,
				strings.Replace(path, inPractice, cmp.Or(own[caller], own["administrator"], inPractice), 1), header)
			if strings.HasSuffix(path, "/close") {
				delete(own, caller)
			}
			// A link that is not valid is not found; elsewhere only the gate answers with these two.
			hidden := status == http.StatusNotFound && strings.HasSuffix(path, "/guessed")
			shut := status == http.StatusUnauthorized || status == http.StatusForbidden || hidden
			if route.Pattern == "POST /sign-in" || route.Pattern == "POST /account/password" {
				shut = shut && !strings.Contains(body, "<form") // The form again, for the password that was not typed.
			}
			if shut == slices.Contains(allowed, caller) || status >= 500 {
				t.Errorf("%s, asked by %s: %d %.100s", route.Pattern, caller, status, body)
			}
		}
	}
	for pattern := range known {
		if !walked[pattern] {
			t.Errorf("%s: there is no such route any more", pattern)
		}
	}
}

func TestALinkReachesOneTrainOnly(t *testing.T) {
	const ours, theirs = "+36-30-000-0102", "+36-30-000-0201"
	r := newRailway(t, "75", "120")
	r.give("train 102 from=vac to=diosjeno", "checkin 102 phone="+ours, "confirm 102 keys",
		"train 201 from=diosjeno to=vac", "checkin 201 phone="+theirs+" name=Titok", "confirm 201 keys",
		"meet 201 102 at=szokolya", `order 102 text="Hívja: `+theirs+`"`, "deliver 102", "deliver 201",
		"authorise 201 to=szokolya", "permit 102 to=szokolya limit=signal", "authorise 102 to=szokolya limit=signal",
		"depart 201", "failed 201")
	handler, crew := r.site.Handler(), r.crewOf("102")
	status, view := exchange(t, handler, http.MethodGet, "/cab/view?train=201", crew)
	showsOwn := strings.Contains(view, "0102") && strings.Contains(view, "Hívja")
	showsOthers := strings.Contains(view, "0201") || strings.Contains(view, "Titok")
	if status != http.StatusOK || !showsOwn || showsOthers {
		t.Errorf("102's page: %d %s", status, view)
	}
	for old, forged := range map[string]string{"/102/": "/201/", "Link 75/": "Link 120/", "03-18": "03-19"} {
		altered := strings.Replace(crew.Get("Authorization"), old, forged, 1)
		status, _ := exchange(t, handler, http.MethodGet, "/cab/view", http.Header{"Authorization": {altered}})
		if status != http.StatusForbidden {
			t.Errorf("%s: %d", altered, status)
		}
	}
	r.now.Add(int64(2 * state.Day))
	if status, _ := exchange(t, handler, http.MethodGet, "/cab/view", crew); status != http.StatusForbidden {
		t.Errorf("two days later: %d", status)
	}
}
