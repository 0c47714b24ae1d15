package people

import (
	"math"
	"net/url"
	"strconv"

	"mehet/internal/account"
	"mehet/internal/web/gate"
)

// logRows is how many changes one page of the log has.
const logRows = 100

func (v *visit) listPage() error {
	accounts, err := v.store.Accounts(v.r.Context())
	if err != nil {
		return err
	}
	return v.show("people", struct {
		*visit
		Accounts []account.Account
	}{visit: v, Accounts: accounts})
}

func (v *visit) logPage() error {
	before, err := strconv.ParseInt(v.r.FormValue("before"), 10, 64)
	if err != nil {
		before = math.MaxInt64
	}
	changes, err := v.store.Changes(v.r.Context(), before, logRows)
	if err != nil {
		return err
	}
	var older int64
	if len(changes) > 0 && changes[len(changes)-1].Number > 1 {
		older = changes[len(changes)-1].Number
	}
	return v.show("log", struct {
		*visit
		Changes []account.Change
		Older   int64
	}{visit: v, Changes: changes, Older: older})
}

func (v *visit) typedPosts() ([]account.Post, error) {
	var posts []account.Post
	for _, text := range v.Typed["desk"] {
		post, err := v.lines.Post(text)
		if err != nil {
			return nil, err
		}
		posts = append(posts, post)
	}
	return posts, nil
}

// typedPerson reads the form that rightsOf fills.
func (v *visit) typedPerson() (p account.Person, err error) {
	p = account.Person{Login: v.Typed.Get("login"), Name: v.Typed.Get("name"), Role: account.Role(v.Typed.Get("role"))}
	for _, l := range v.lines {
		if until := v.Typed.Get("exam-" + l.ID); until != "" {
			exam, err := account.NewExam(l.ID, until)
			if err != nil {
				return p, err
			}
			p.Exams = append(p.Exams, exam)
		}
	}
	p.Posts, err = v.typedPosts()
	return p, err
}

func rightsOf(p account.Person) url.Values {
	form := url.Values{"role": {string(p.Role)}}
	for _, post := range p.Posts {
		form.Add("desk", post.String())
	}
	for _, exam := range p.Exams {
		form.Set("exam-"+exam.Line, exam.Until)
	}
	return form
}

func (v *visit) newPersonPage() error {
	if !v.Typed.Has("role") {
		v.Typed.Set("role", string(account.Dispatcher))
	}
	return v.show("new-person", v)
}

func (v *visit) addPerson() error {
	person, err := v.typedPerson()
	if err == nil {
		err = v.store.Add(v.r.Context(), v.Person.Login, person, "")
	}
	if err != nil {
		return v.refused(err, v.newPersonPage)
	}
	v.r.SetPathValue("login", person.Login)
	return v.resetPassword()
}

func (v *visit) personPage() error {
	d, err := v.readAccount()
	if err != nil {
		return err
	}
	if !v.Typed.Has("role") {
		v.Typed = rightsOf(d.Of.Person)
	}
	return v.show("person", d)
}

func (v *visit) changePerson() error {
	login, home := v.subject()
	typed, err := v.typedPerson()
	if err == nil {
		err = v.store.Change(v.r.Context(), v.Person.Login, login, func(p *account.Person) { *p = typed })
	}
	if err != nil {
		return v.refused(err, v.personPage)
	}
	if home == personPath+v.Person.Login && typed.Role != account.Administrator {
		home = ownPath // They are no longer an administrator, and cannot open this page.
	}
	return v.done(home, "saved", "")
}

func (v *visit) resetPassword() error {
	login, home := v.subject()
	secret, err := v.store.ResetPassword(v.r.Context(), v.Person.Login, login)
	if err != nil {
		return v.refused(err, v.personPage)
	}
	return v.done(home, "link", gate.Origin(v.r.Context())+PasswordPath+secret)
}

func (v *visit) setDisabled(disabled bool) error {
	login, home := v.subject()
	if err := v.store.SetDisabled(v.r.Context(), v.Person.Login, login, disabled); err != nil {
		return v.refused(err, v.personPage)
	}
	return v.done(home, "saved", "")
}
