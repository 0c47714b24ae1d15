package people

import (
	"cmp"
	"errors"
	"net/http"
	"net/url"
	"slices"
	"strconv"

	"mehet/internal/account"
	"mehet/internal/runner"
	"mehet/internal/web/gate"
	"mehet/internal/web/page"
	"mehet/internal/wording"
)

// A visit is one request, and what every page's template reads.
type visit struct {
	page.Look
	// Typed fills the page's forms: with what was posted, if that is refused.
	Typed url.Values
	// Complaint says why it was refused, and Field which input to mend.
	Complaint, Field string
	// Done says what the form before this page did, and Secret is what it made.
	Done, Secret string

	store   *account.Store
	runners runner.Set
	lines   account.Lines
	status  int
	w       http.ResponseWriter
	r       *http.Request
}

func newVisit(store *account.Store, runners runner.Set, w http.ResponseWriter, r *http.Request) *visit {
	v := &visit{Look: page.LookOf(r), store: store, runners: runners, status: http.StatusOK, w: w, r: r}
	for _, running := range runners {
		v.lines = append(v.lines, running.View().State.Line)
	}
	return v
}

func (v *visit) serve(handle func(*visit) error) {
	if err := v.r.ParseForm(); err != nil {
		_ = v.deadEnd(http.StatusBadRequest, v.Say("people.unreadable"))
		return
	}
	v.Typed = v.r.PostForm
	switch err := handle(v); {
	case errors.Is(err, account.DeadLink), errors.Is(err, account.NoSuchPerson):
		why, _ := Explain(v.Language, err)
		_ = v.deadEnd(http.StatusNotFound, why)
	case err != nil:
		page.Failed(v.w, v.Say("people.failed"), err)
	}
}

func (v *visit) show(template string, data any) error {
	v.readDone()
	templates.Write(v.w, v.status, template, data)
	return nil
}

func (v *visit) deadEnd(status int, why string) error {
	v.status, v.Complaint = status, why
	return v.show("dead-end", v)
}

// Explain words a refusal of the account store. It returns false for any other error.
func Explain(language wording.Language, err error) (string, bool) {
	if slowed, ok := errors.AsType[account.Slowed](err); ok {
		seconds := int(slowed.Wait.Seconds())
		if seconds > 90 {
			return language.Say("people.slowed-minutes", "count", strconv.Itoa((seconds+59)/60)), true
		}
		return language.Say("people.slowed-seconds", "count", strconv.Itoa(seconds)), true
	}
	problem, ok := errors.AsType[account.Problem](err)
	if !ok {
		return "", false
	}
	return language.Say("people.problem."+string(problem), "limit", strconv.Itoa(limits[problem])), true
}

var limits = map[account.Problem]int{
	account.BadLogin: account.LongestLogin, account.BadName: account.LongestName,
	account.BadTokenName:  account.LongestName,
	account.ShortPassword: account.ShortestPassword, account.LongPassword: account.LongestPassword,
	account.TooManyTokens: account.MostTokens, account.DeadLink: account.LinkDays,
}

// fields names the input in which each problem is mended.
var fields = map[account.Problem]string{
	account.BadLogin: "login", account.LoginTaken: "login", account.BadName: "name", account.NameTaken: "name",
	account.ShortPassword: "new-password", account.LongPassword: "new-password", account.PlainPassword: "new-password",
	account.WrongPassword: "password", account.BadExam: "until", account.ExamOver: "until",
	account.BadTokenName: "name", account.BadExpiry: "until",
}

// refused shows a form's page again with the reason, unless the error is the server's own.
func (v *visit) refused(err error, again func() error) error {
	why, ok := Explain(v.Language, err)
	if !ok {
		return err
	}
	problem, _ := errors.AsType[account.Problem](err)
	v.status, v.Complaint, v.Field = http.StatusUnprocessableEntity, why, fields[problem]
	if slowed, ok := errors.AsType[account.Slowed](err); ok {
		v.status, v.Field = http.StatusTooManyRequests, "password"
		v.w.Header().Set("Retry-After", strconv.Itoa(int(slowed.Wait.Seconds())))
	}
	return again()
}

const doneCookie = "done"

// done answers a form by sending the browser to a page, so that a reload does nothing twice.
// A cookie carries the news there, as a secret must not get into the browser's history.
func (v *visit) done(path, what, secret string) error {
	news := url.Values{"for": {v.Person.Login + path}, "what": {what}, "secret": {secret}}
	gate.SetCookie(v.w, v.r, doneCookie, news.Encode())
	return v.goTo(path)
}

func (v *visit) readDone() {
	cookie, err := v.r.Cookie(doneCookie)
	if err != nil {
		return
	}
	gate.SetCookie(v.w, v.r, doneCookie, "")
	news, _ := url.ParseQuery(cookie.Value)
	key := "people.done." + news.Get("what")
	forThisPage := v.Person != nil && news.Get("for") == v.Person.Login+v.r.URL.Path
	if forThisPage && wording.Has(key) {
		v.Done, v.Secret = v.Say(key, "limit", strconv.Itoa(account.LinkDays)), news.Get("secret")
	}
}

func (v *visit) goTo(path string) error {
	//nolint:gosec // The only path that a visitor chooses has been through safeNext.
	http.Redirect(v.w, v.r, path, http.StatusSeeOther)
	return nil
}

// Path is the address of the request, without its query.
func (v *visit) Path() string { return v.r.URL.Path }

// Chose reports whether a box is to be ticked, or an option selected.
func (v *visit) Chose(name, value string) bool { return slices.Contains(v.Typed[name], value) }

// An input is one labelled field of a form.
type input struct {
	Name, Type, Autocomplete, Label, Hint, Value string
	Shortest, Longest                            int
	Required, Wrong, Focus                       bool
}

var inputs = map[string]input{
	"name":  {Type: "text", Autocomplete: "off", Longest: account.LongestName, Required: true},
	"login": {Type: "text", Autocomplete: "username", Longest: account.LongestLogin, Required: true},
	"password": {
		Type: "password", Autocomplete: "current-password", Longest: account.LongestPassword, Required: true,
	},
	"new-password": {
		Type:         "password",
		Autocomplete: "new-password",
		Shortest:     account.ShortestPassword,
		Longest:      account.LongestPassword,
		Required:     true,
	},
	"until": {Type: "date", Autocomplete: "off"},
}

// Input returns a field under the label of a key. The first of a page has the focus, until one is wrong.
func (v *visit) Input(name, key string, first ...bool) input {
	in := inputs[name]
	in.Name, in.Label, in.Wrong = name, v.Say("people."+key), v.Field == name
	startsHere := cmp.Or(first...) && v.Complaint == ""
	in.Focus = in.Wrong || startsHere
	if hint := "people." + key + ".hint"; wording.Has(hint) {
		in.Hint = v.Say(hint, "least", strconv.Itoa(in.Shortest), "limit", strconv.Itoa(in.Longest))
	}
	if name == "login" && v.Person != nil { // It is someone else's, so the browser must not fill in its own.
		in.Autocomplete = "off"
	}
	if in.Type != "password" {
		in.Value = v.Typed.Get(name)
	}
	return in
}
