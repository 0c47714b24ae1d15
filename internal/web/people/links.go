package people

import (
	"log/slog"

	"mehet/internal/account"
	"mehet/internal/dispatch/command"
	"mehet/internal/runner"
)

// noDesk is the choice of a first administrator who is no dispatcher.
const noDesk = "none"

func (v *visit) setupPage() error {
	if err := v.store.CheckSetupLink(v.r.Context(), v.r.PathValue("secret")); err != nil {
		return err
	}
	return v.show("setup", v)
}

// firstPerson reads the form of the first start. Its exam is never assumed: it has to be typed.
func (v *visit) firstPerson() (account.Person, error) {
	person := account.Person{Login: v.Typed.Get("login"), Name: v.Typed.Get("name")}
	if v.Chose("desk", noDesk) {
		return person, nil
	}
	post, err := v.lines.Post(v.Typed.Get("desk"))
	if err != nil {
		return person, err
	}
	exam, err := account.NewExam(post.Line, v.Typed.Get("until"))
	if err == nil && v.daysLeft(exam) < 0 {
		err = account.ExamOver
	}
	person.Posts, person.Exams = []account.Post{post}, []account.Exam{exam}
	return person, err
}

func (v *visit) setUp() error {
	ctx, secret, from := v.r.Context(), v.r.PathValue("secret"), v.visitor()
	if err := v.store.CheckSetupLink(ctx, secret); err != nil {
		return err
	}
	person, err := v.firstPerson()
	if err != nil {
		return v.refused(err, v.setupPage)
	}
	session, err := v.store.SetUp(ctx, secret, person, v.Typed.Get("new-password"), from)
	if err != nil {
		return v.refused(err, v.setupPage)
	}
	if len(person.Posts) == 0 {
		return v.enter(session, from, listPath)
	}
	post := person.Posts[0]
	// The account exists even if this fails. The desk's page then offers to take the desk.
	if err := v.takeDesk(person.Login, post); err != nil {
		slog.Error("the first administrator could not take the desk", "desk", post, "error", err)
	}
	return v.enter(session, from, "/lines/"+post.String())
}

func (v *visit) takeDesk(login string, post account.Post) error {
	a, err := v.store.Account(v.r.Context(), login)
	if err == nil {
		text := command.New[string]("take-desk").With("name", a.Name).String()
		request := runner.Request{Text: text, Desk: post.Desk, By: &a.Person}
		_, err = v.runners.Find(post.Line).Submit(v.r.Context(), request)
	}
	return err
}

func (v *visit) linkPage() error {
	person, err := v.store.ByLink(v.r.Context(), v.r.PathValue("secret"))
	if err != nil {
		return err
	}
	return v.show("choose-password", struct {
		*visit
		Of account.Person
	}{visit: v, Of: person})
}

func (v *visit) useLink() error {
	from := v.visitor()
	session, err := v.store.UseLink(v.r.Context(), v.r.PathValue("secret"), v.Typed.Get("new-password"), from)
	if err != nil {
		return v.refused(err, v.linkPage)
	}
	return v.enter(session, from, "/")
}
