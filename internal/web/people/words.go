package people

import (
	"slices"
	"strconv"
	"strings"
	"time"

	"mehet/internal/account"
	"mehet/internal/wording"
)

// examWarning is how many days before its end an exam is marked: time enough to sit the next.
const examWarning = 30

type deskChoice struct {
	Post, Name string
	// OnSite is true of a desk that exists only while its place is staffed.
	OnSite bool
}

type lineChoice struct {
	ID, Title string
	Desks     []deskChoice
}

// Lines returns the desks that the reader may work, and so may give to a token or a person.
// At the first start, that is all of them.
func (v *visit) Lines() []lineChoice {
	var all []lineChoice
	for _, l := range v.lines {
		choice := lineChoice{ID: l.ID, Title: wording.Reader{Line: l}.Title()}
		for _, d := range l.Desks {
			if post := (account.Post{Line: l.ID, Desk: d.ID}); v.Person == nil || v.Person.MayWork(post) {
				choice.Desks = append(choice.Desks, deskChoice{Post: post.String(), Name: d.Name, OnSite: d.OnSite})
			}
		}
		if len(choice.Desks) > 0 {
			all = append(all, choice)
		}
	}
	return all
}

// Roles returns the roles that the reader may give: none above their own.
func (v *visit) Roles() []string {
	var roles []string
	for _, role := range account.Roles {
		if v.Person.Role.Covers(role) {
			roles = append(roles, string(role))
		}
	}
	return roles
}

// Role names a role.
func (v *visit) Role(role account.Role) string { return v.Say("people.role." + string(role)) }

// Posts names desks, line by line. One that its line no longer has is left out: nobody can work it.
func (v *visit) Posts(posts []account.Post) []string {
	var lines []string
	for _, l := range v.lines {
		var names []string
		for _, d := range l.Desks {
			if slices.Contains(posts, account.Post{Line: l.ID, Desk: d.ID}) {
				names = append(names, d.Name)
			}
		}
		if len(names) > 0 {
			lines = append(lines, l.ID+": "+strings.Join(names, ", "))
		}
	}
	return lines
}

// Held names the desks that someone holds or is taking over.
func (v *visit) Held(name string) []string {
	var posts []account.Post
	for _, running := range v.runners {
		for _, shift := range running.View().State.Shifts {
			if shift.Holder == name || shift.Relief == name {
				posts = append(posts, account.Post{Line: running.ID(), Desk: shift.Desk})
			}
		}
	}
	return v.Posts(posts)
}

func (v *visit) daysLeft(exam account.Exam) int {
	return exam.DaysLeft(v.store.Now().In(v.lines.Find(exam.Line).Location))
}

type examStatus struct {
	Line, Words string
	// Warn is true if it is missing, over, or soon will be.
	Warn bool
}

// Exams says how a person stands on each line on which they have an exam, or need one.
func (v *visit) Exams(p account.Person) []examStatus {
	var all []examStatus
	for _, l := range v.lines {
		if i := slices.IndexFunc(p.Exams, func(exam account.Exam) bool { return exam.Line == l.ID }); i >= 0 {
			key, left := "people.exam.valid", v.daysLeft(p.Exams[i])
			if left < 0 {
				key = "people.exam.over"
			} else if left == 0 {
				key = "people.exam.last-day"
			}
			words := v.Say(key, "until", p.Exams[i].Until, "count", strconv.Itoa(left))
			all = append(all, examStatus{Line: l.ID, Words: words, Warn: left <= examWarning})
		} else if slices.ContainsFunc(p.Posts, func(post account.Post) bool { return post.Line == l.ID }) {
			all = append(all, examStatus{Line: l.ID, Words: v.Say("people.exam.none"), Warn: true})
		}
	}
	return all
}

// When shows a time in the first line's zone.
func (v *visit) When(at time.Time) string {
	if at.IsZero() {
		return v.Say("people.never")
	}
	return at.In(v.lines[0].Location).Format("2006-01-02 15:04")
}

// What words a line of the log.
func (v *visit) What(change account.Change) string {
	if change.Kind == "role" {
		change.Detail = v.Role(account.Role(change.Detail))
	}
	return v.Say("people.log."+change.Kind, "text", change.Detail)
}
