// Package account knows the people: their roles, exams, passwords, sign-ins and tokens.
package account

import (
	"slices"
	"time"

	"mehet/internal/line"
)

// A Role says what a person, or a token, may do.
type Role string

// The roles. Each may do all that the one before it may.
const (
	Viewer        Role = "viewer"
	Dispatcher    Role = "dispatcher"
	Administrator Role = "administrator"
)

// Roles lists the roles, the weakest first.
var Roles = []Role{Viewer, Dispatcher, Administrator}

// Covers reports whether a role may do all that another may.
func (r Role) Covers(other Role) bool { return slices.Index(Roles, r) >= slices.Index(Roles, other) }

// A Post is one desk of one line.
type Post struct {
	Line string
	Desk line.DeskID
}

func (p Post) String() string { return p.Line + "/" + string(p.Desk) }

// An Exam is a person's exam in one line's instruction.
type Exam struct {
	Line string
	// Until is the last day on which it is valid, as 2027-06-30.
	Until string
}

func (e Exam) String() string { return e.Line + "=" + e.Until }

// DaysLeft is 0 on the exam's last day and negative after it. The time is given in the line's zone.
func (e Exam) DaysLeft(at time.Time) int {
	const day = 24 * 60 * 60
	until, _ := time.Parse(time.DateOnly, e.Until) // The store has checked it.
	today := time.Date(at.Year(), at.Month(), at.Day(), 0, 0, 0, 0, time.UTC)
	return int((until.Unix() - today.Unix()) / day)
}

// A Person is someone with an account. Through a token, Role and Posts are no more than the token's.
type Person struct {
	Login string
	// Name signs the words and the entries. No two people share one, and it never changes.
	Name string
	Role Role
	// Posts are a dispatcher's desks. An administrator may work any.
	Posts []Post
	Exams []Exam
}

// MayWork reports whether the person's role lets them give commands at a desk.
func (p *Person) MayWork(post Post) bool {
	return p.Role == Administrator || p.dispatchesAt(post)
}

func (p *Person) dispatchesAt(post Post) bool {
	return p.Role == Dispatcher && slices.Contains(p.Posts, post)
}

// Examined reports whether the person's exam for a line is valid at a time, given in the line's zone.
func (p *Person) Examined(line string, at time.Time) bool {
	day := at.Format(time.DateOnly)
	return slices.ContainsFunc(p.Exams, func(exam Exam) bool { return exam.Line == line && day <= exam.Until })
}
