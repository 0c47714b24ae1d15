package account

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"time"
)

// CommandLine stands for whoever made a change at the server itself. It is nobody's login.
const CommandLine = ""

// A Change is one line of the accounts' log.
type Change struct {
	Number int64
	At     time.Time
	// By is the login of the person who made the change. Of is the login of the account that was changed.
	By, Of string
	// Kind names its words in the wording package, and Detail fills them.
	Kind, Detail string
}

// Changes returns at most so many changes before a number, the latest first.
func (s *Store) Changes(ctx context.Context, before int64, most int) ([]Change, error) {
	read := func(row scan) (c Change, err error) {
		var at int64
		err = row(&c.Number, &at, &c.By, &c.Of, &c.Kind, &c.Detail)
		c.At = timeOf(at)
		return c, err
	}
	const query = `SELECT number, made, actor, subject, kind, detail FROM account_log WHERE number < $1
		ORDER BY number DESC LIMIT $2`
	return list(ctx, s.db, read, query, before, most)
}

func (t *transaction) log(ctx context.Context, by, of, kind, detail string) {
	t.exec(ctx, `INSERT INTO account_log (number, made, actor, subject, kind, detail)
		VALUES ((SELECT coalesce(max(number), 0) + 1 FROM account_log), $1, $2, $3, $4, $5)`,
		t.now, by, of, kind, detail)
}

func (t *transaction) logRights(ctx context.Context, by string, before, after Person) {
	if before.Role != after.Role {
		t.log(ctx, by, after.Login, "role", string(after.Role))
	}
	if !slices.Equal(before.Posts, after.Posts) {
		t.log(ctx, by, after.Login, "desks", Joined(after.Posts))
	}
	if !slices.Equal(before.Exams, after.Exams) {
		t.log(ctx, by, after.Login, "exams", Joined(after.Exams))
	}
}

// Joined lists posts or exams as the command line takes them; "-" is none.
func Joined[T fmt.Stringer](values []T) string {
	if len(values) == 0 {
		return "-"
	}
	texts := make([]string, len(values))
	for i, value := range values {
		texts[i] = value.String()
	}
	return strings.Join(texts, ", ")
}
