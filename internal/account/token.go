package account

import (
	"context"
	"crypto/rand"
	"encoding/json"
	"slices"
	"time"
)

const (
	// MostTokens is how many tokens one person may have.
	MostTokens = 50
	// tokenPrefix lets people and scanners recognise a token that has leaked.
	tokenPrefix = "mehet_"
)

// A Token lets a program act as its owner, with no more than the owner's rights of the moment.
type Token struct {
	ID, Login, Name string
	Role            Role
	// Posts are a dispatcher token's desks. With none it has its owner's.
	Posts []Post
	// Expires and Used are zero for never.
	Created, Expires, Used time.Time
}

// narrow returns the owner with no more rights than the token has.
func (t Token) narrow(owner Person) *Person {
	through := owner
	if owner.Role.Covers(t.Role) {
		through.Role = t.Role
	}
	switch {
	case through.Role == Viewer:
		through.Posts = nil
	case len(t.Posts) > 0:
		through.Posts = slices.DeleteFunc(slices.Clone(t.Posts), func(post Post) bool { return !owner.MayWork(post) })
	}
	return &through
}

func (t *Token) tidy(owner Account, now time.Time) error {
	var named bool
	t.Name, named = tidyName(t.Name)
	t.Posts = tidyPosts(t.Posts)
	if t.Role != Dispatcher {
		t.Posts = nil
	}
	forbidden := func(post Post) bool { return !owner.MayWork(post) }
	switch {
	case owner.Disabled:
		return IsDisabled
	case !named:
		return BadTokenName
	case !slices.Contains(Roles, t.Role):
		return BadRole
	case !owner.Role.Covers(t.Role), slices.ContainsFunc(t.Posts, forbidden):
		return TokenTooStrong
	case t.Role == Dispatcher && len(t.Posts)+len(owner.Posts) == 0:
		return NoDesks
	case !t.Expires.IsZero() && !t.Expires.After(now):
		return BadExpiry
	}
	return nil
}

// AddToken makes a token of the given Login, Name, Role, Posts and Expires. Its secret cannot be had again.
func (s *Store) AddToken(ctx context.Context, by string, token Token) (string, error) {
	secret := tokenPrefix + rand.Text()
	err := s.withAccount(ctx, token.Login, func(t *transaction, owner Account) error {
		if err := token.tidy(owner, s.now()); err != nil {
			return err
		}
		if n, err := count(ctx, t, `tokens WHERE login = $1`, owner.Login); err != nil {
			return err
		} else if n >= MostTokens {
			return TooManyTokens
		}
		expires := max(token.Expires.Unix(), 0)
		t.exec(ctx, `INSERT INTO tokens (hash, id, login, name, role, posts, created, expires, used)
			VALUES ($1, $2, $3, $4, $5, $6, $7, $8, 0)`,
			digest(secret), idOf(secret), owner.Login, token.Name, string(token.Role), encoded(token.Posts),
			t.now, expires)
		t.log(ctx, by, owner.Login, "token-made", token.Name)
		return nil
	})
	if err != nil {
		return "", err
	}
	return secret, nil
}

// ByToken returns a token's owner, with no more rights than the token has, or nil.
func (s *Store) ByToken(ctx context.Context, secret string) (*Person, error) {
	var (
		token         Token
		posts         []byte
		expires, used int64
	)
	const query = `SELECT ` + accountColumns + `, t.role, t.posts, expires, used
		FROM tokens t JOIN people p USING (login) WHERE hash = $1`
	owner, err := s.lookUp(ctx, query,
		secret, &token.Role, &posts, &expires, &used)
	if err == nil {
		err = json.Unmarshal(posts, &token.Posts)
	}
	expired := func() bool { return expires != 0 && expires <= s.now().Unix() }
	if err != nil || owner.Disabled || expired() {
		return nil, orNone(err, nil)
	}
	s.noteUse(ctx, used, `UPDATE tokens SET used = $1 WHERE hash = $2`, secret)
	return token.narrow(owner.Person), nil
}

// Tokens returns a person's tokens, or everyone's if the login is empty. The expired are among them.
func (s *Store) Tokens(ctx context.Context, login string) ([]Token, error) {
	read := func(row scan) (t Token, err error) {
		var posts []byte
		var created, expires, used int64
		if err = row(&t.ID, &t.Login, &t.Name, &t.Role, &posts, &created, &expires, &used); err == nil {
			err = json.Unmarshal(posts, &t.Posts)
		}
		t.Created, t.Expires, t.Used = timeOf(created), timeOf(expires), timeOf(used)
		return t, err
	}
	return list(ctx, s.db, read, `SELECT id, login, name, role, posts, created, expires, used FROM tokens
		WHERE $1 IN (login, '') ORDER BY login, created, name`, CanonicalLogin(login))
}

// RevokeToken ends a token of one person's, or of anyone's if the login is empty.
func (s *Store) RevokeToken(ctx context.Context, by, login, id string) error {
	return s.inTransaction(ctx, func(t *transaction) error {
		var owner, name string
		const remove = `DELETE FROM tokens WHERE id = $1 AND $2 IN (login, '') RETURNING login, name`
		err := t.QueryRowContext(ctx, remove, id, login).Scan(&owner, &name)
		if err == nil {
			t.log(ctx, by, owner, "token-revoked", name)
		}
		return orNone(err, NoSuchToken)
	})
}
