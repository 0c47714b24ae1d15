package account

import (
	"context"
	"encoding/json"
	"errors"
	"slices"

	"mehet/internal/base/spelling"
)

// An Account is a person, and whether they can sign in. It is never deleted, because its name is in the books.
type Account struct {
	Person
	Disabled bool

	password string
}

// HasPassword is false until the person has used their link.
func (a Account) HasPassword() bool { return a.password != "" }

const accountColumns = `p.login, p.name, p.role, p.posts, p.exams, p.disabled, p.password`

// readAccount reads accountColumns, and then any more.
func readAccount(row scan, more ...any) (a Account, err error) {
	var posts, exams []byte
	columns := []any{&a.Login, &a.Name, &a.Role, &posts, &exams, &a.Disabled, &a.password}
	if err := row(append(columns, more...)...); err != nil {
		return a, err
	}
	err = errors.Join(json.Unmarshal(posts, &a.Posts), json.Unmarshal(exams, &a.Exams))
	return a, err
}

func accountOf(ctx context.Context, q querier, login string) (Account, error) {
	if login = CanonicalLogin(login); !isLogin(login) {
		return Account{}, NoSuchPerson
	}
	const query = `SELECT ` + accountColumns + ` FROM people p WHERE login = $1`
	a, err := readAccount(q.QueryRowContext(ctx, query, login).Scan)
	return a, orNone(err, NoSuchPerson)
}

// Account returns the account with a login, or NoSuchPerson.
func (s *Store) Account(ctx context.Context, login string) (Account, error) {
	return accountOf(ctx, s.db, login)
}

// Accounts returns everyone, by name, the disabled last.
func (s *Store) Accounts(ctx context.Context) ([]Account, error) {
	read := func(row scan) (Account, error) { return readAccount(row) }
	return list(ctx, s.db, read, `SELECT `+accountColumns+` FROM people p ORDER BY disabled, folded`)
}

func administrators(ctx context.Context, q querier) (int, error) {
	return count(ctx, q, `people WHERE role = $1 AND NOT disabled`, string(Administrator))
}

// HasAdministrator is false until the first start's link has been used.
func (s *Store) HasAdministrator(ctx context.Context) (bool, error) {
	n, err := administrators(ctx, s.db)
	return n > 0, err
}

// Add makes an account. With an empty password, nobody can sign in to it until a link has set one.
// Here and elsewhere, by is the login of whoever makes the change, or CommandLine.
func (s *Store) Add(ctx context.Context, by string, person Person, password string) error {
	err := person.tidy()
	var hash string
	if err == nil && password != "" {
		hash, err = s.newHash(ctx, person, password)
	}
	if err != nil {
		return err
	}
	return s.inTransaction(ctx, func(t *transaction) error { return t.add(ctx, by, person, hash) })
}

func (t *transaction) add(ctx context.Context, by string, p Person, hash string) error {
	var holder string
	const query = `SELECT login FROM people WHERE login = $1 OR folded = $2`
	err := t.QueryRowContext(ctx, query, p.Login, spelling.Fold(p.Name)).Scan(&holder)
	switch {
	case orNone(err, nil) != nil:
		return err
	case holder == p.Login:
		return LoginTaken
	case holder != "":
		return NameTaken
	}
	t.exec(ctx, `INSERT INTO people (login, name, folded, role, posts, exams, password, disabled)
		VALUES ($1, $2, $3, $4, $5, $6, $7, FALSE)`,
		p.Login, p.Name, spelling.Fold(p.Name), string(p.Role), encoded(p.Posts), encoded(p.Exams), hash)
	t.log(ctx, by, p.Login, "added", p.Name)
	t.logRights(ctx, by, Person{}, p)
	return nil
}

// withAccount changes one account inside a transaction.
func (s *Store) withAccount(ctx context.Context, login string, change func(*transaction, Account) error) error {
	return s.inTransaction(ctx, func(t *transaction) error {
		a, err := accountOf(ctx, t, login)
		if err != nil {
			return err
		}
		return change(t, a)
	})
}

// Change lets edit alter a person's role, posts and exams. The login and the name stay.
func (s *Store) Change(ctx context.Context, by, login string, edit func(*Person)) error {
	return s.withAccount(ctx, login, func(t *transaction, a Account) error {
		p := Person{Role: a.Role, Posts: slices.Clone(a.Posts), Exams: slices.Clone(a.Exams)}
		edit(&p)
		p.Login, p.Name = a.Login, a.Name
		if err := p.tidy(); err != nil {
			return err
		}
		t.exec(ctx, `UPDATE people SET role = $1, posts = $2, exams = $3 WHERE login = $4`,
			string(p.Role), encoded(p.Posts), encoded(p.Exams), p.Login)
		t.logRights(ctx, by, a.Person, p)
		return t.leavesAdministrator(ctx, a)
	})
}

// SetDisabled shuts an account, or opens it again. Shutting it revokes its sign-ins, tokens and link for good.
func (s *Store) SetDisabled(ctx context.Context, by, login string, disabled bool) error {
	return s.withAccount(ctx, login, func(t *transaction, a Account) error {
		if a.Disabled == disabled {
			return nil
		}
		t.exec(ctx, `UPDATE people SET disabled = $1 WHERE login = $2`, disabled, a.Login)
		if !disabled {
			t.log(ctx, by, a.Login, "enabled", "")
			return nil
		}
		for _, table := range []string{"sessions", "tokens", "links"} {
			t.exec(ctx, `DELETE FROM `+table+` WHERE login = $1`, a.Login)
		}
		t.log(ctx, by, a.Login, "disabled", "")
		return t.leavesAdministrator(ctx, a)
	})
}

// leavesAdministrator refuses a change that has removed the last administrator.
func (t *transaction) leavesAdministrator(ctx context.Context, before Account) error {
	n, err := administrators(ctx, t)
	if err == nil && n == 0 && before.Role == Administrator {
		return LastAdministrator
	}
	return err
}
