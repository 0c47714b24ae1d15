package account

import (
	"regexp"
	"slices"
	"strings"
	"time"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// A Problem is a reason why the store refuses something. The words for each are in the wording package.
type Problem string

func (p Problem) Error() string { return string(p) }

// The problems.
const (
	BadLogin          Problem = "bad-login"
	BadName           Problem = "bad-name"
	BadRole           Problem = "bad-role"
	BadExam           Problem = "bad-exam"
	LoginTaken        Problem = "login-taken"
	NameTaken         Problem = "name-taken"
	NoSuchPerson      Problem = "no-such-person"
	IsDisabled        Problem = "is-disabled"
	LastAdministrator Problem = "last-administrator"
	NoDesks           Problem = "no-desks"
	NoSuchDesk        Problem = "no-such-desk"
	ExamOver          Problem = "exam-over"
	ShortPassword     Problem = "short-password"
	LongPassword      Problem = "long-password"
	PlainPassword     Problem = "plain-password"
	WrongPassword     Problem = "wrong-password"
	Busy              Problem = "busy"
	DeadLink          Problem = "dead-link"
	BadTokenName      Problem = "bad-token-name"
	TokenTooStrong    Problem = "token-too-strong"
	BadExpiry         Problem = "bad-expiry"
	TooManyTokens     Problem = "too-many-tokens"
	NoSuchToken       Problem = "no-such-token"
)

// The limits on what is typed, in characters.
const (
	LongestLogin     = 32
	LongestName      = 60
	ShortestPassword = 10
	LongestPassword  = 128
)

var loginForm = regexp.MustCompile(`^[a-z0-9][a-z0-9._-]*$`)

// CanonicalLogin returns a login as it is stored, however it was typed.
func CanonicalLogin(login string) string { return strings.ToLower(strings.TrimSpace(login)) }

func isLogin(login string) bool { return len(login) <= LongestLogin && loginForm.MatchString(login) }

// tidyName returns a name with single spaces, and whether it can stand in a book.
// Invisible characters are refused: they would let two people look like one.
func tidyName(name string) (string, bool) {
	name = norm.NFC.String(strings.Join(strings.Fields(name), " "))
	visible := utf8.ValidString(name) && !strings.ContainsFunc(name, func(r rune) bool { return !unicode.IsPrint(r) })
	return name, visible && strings.ContainsFunc(name, unicode.IsLetter) && utf8.RuneCountInString(name) <= LongestName
}

// tidy puts a person into the form that is stored, or says what is wrong.
func (p *Person) tidy() error {
	var named bool
	p.Login = CanonicalLogin(p.Login)
	p.Name, named = tidyName(p.Name)
	p.Posts = tidyPosts(p.Posts)
	if p.Role == Viewer {
		p.Posts = nil
	}
	p.Exams = slices.SortedFunc(slices.Values(p.Exams), func(a, b Exam) int { return strings.Compare(a.Line, b.Line) })
	for i, exam := range p.Exams {
		repeated := i > 0 && p.Exams[i-1].Line == exam.Line
		if _, err := time.Parse(time.DateOnly, exam.Until); err != nil || repeated {
			return BadExam
		}
	}
	switch {
	case !named:
		return BadName
	case !isLogin(p.Login):
		return BadLogin
	case !slices.Contains(Roles, p.Role):
		return BadRole
	case p.Role == Dispatcher && len(p.Posts) == 0:
		return NoDesks
	}
	return nil
}

func tidyPosts(posts []Post) []Post {
	byName := func(a, b Post) int { return strings.Compare(a.String(), b.String()) }
	return slices.Compact(slices.SortedFunc(slices.Values(posts), byName))
}
