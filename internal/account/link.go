package account

import (
	"context"
	"crypto/rand"
	"time"
)

const (
	// LinkDays is how long a one-time link is good for: enough to reach someone on their days off.
	LinkDays = 3
	// firstAdministrator takes the place of the login in the link that creates the first administrator.
	firstAdministrator = ""
)

// newLink replaces any link that the login had.
func (t *transaction) newLink(ctx context.Context, login string) string {
	secret := rand.Text()
	t.exec(ctx, `INSERT INTO links (login, hash, expires) VALUES ($1, $2, $3)
		ON CONFLICT (login) DO UPDATE SET hash = excluded.hash, expires = excluded.expires`,
		login, digest(secret), time.Unix(t.now, 0).Add(LinkDays*24*time.Hour).Unix())
	return secret
}

func (s *Store) loginOfLink(ctx context.Context, q querier, secret string) (login string, err error) {
	const query = `SELECT login FROM links WHERE hash = $1 AND expires > $2`
	err = q.QueryRowContext(ctx, query, digest(secret), s.now().Unix()).Scan(&login)
	return login, orNone(err, DeadLink)
}

// NewSetupLink returns the secret with which to make the first administrator, or "" if there is one.
func (s *Store) NewSetupLink(ctx context.Context) (secret string, err error) {
	err = s.inTransaction(ctx, func(t *transaction) error {
		n, err := administrators(ctx, t)
		if err == nil && n == 0 {
			secret = t.newLink(ctx, firstAdministrator)
		}
		return err
	})
	return secret, err
}

// CheckSetupLink returns DeadLink unless a secret can still make the first administrator.
func (s *Store) CheckSetupLink(ctx context.Context, secret string) error {
	return s.checkSetupLink(ctx, s.db, secret)
}

func (s *Store) checkSetupLink(ctx context.Context, q querier, secret string) error {
	login, err := s.loginOfLink(ctx, q, secret)
	if err != nil {
		return err
	}
	n, err := administrators(ctx, q)
	if err != nil {
		return err
	}
	if n > 0 || login != firstAdministrator {
		return DeadLink
	}
	return nil
}

// SetUp makes a person the first administrator, and returns the secret of their sign-in.
func (s *Store) SetUp(
	ctx context.Context, secret string, person Person, password string, from Visitor,
) (session string, err error) {
	person.Role = Administrator
	if err := person.tidy(); err != nil {
		return "", err
	}
	hash, err := s.newHash(ctx, person, password)
	if err != nil {
		return "", err
	}
	err = s.inTransaction(ctx, func(t *transaction) error {
		if err := s.checkSetupLink(ctx, t, secret); err != nil {
			return err
		}
		if err := t.add(ctx, person.Login, person, hash); err != nil {
			return err
		}
		t.exec(ctx, `DELETE FROM links WHERE login = $1`, firstAdministrator)
		session = s.begin(ctx, t, person.Login, from)
		return nil
	})
	return session, err
}

// ResetPassword takes away a person's password and sign-ins, and returns the secret of a
// link with which to choose another.
func (s *Store) ResetPassword(ctx context.Context, by, login string) (secret string, err error) {
	err = s.withAccount(ctx, login, func(t *transaction, a Account) error {
		if a.Disabled {
			return IsDisabled
		}
		t.setPassword(ctx, a.Login, "", "")
		t.log(ctx, by, a.Login, "link", "")
		secret = t.newLink(ctx, a.Login)
		return nil
	})
	return secret, err
}

// ByLink returns whose password a link sets, or DeadLink.
func (s *Store) ByLink(ctx context.Context, secret string) (Person, error) {
	login, err := s.loginOfLink(ctx, s.db, secret)
	if err != nil {
		return Person{}, err
	}
	if login == firstAdministrator {
		return Person{}, DeadLink
	}
	a, err := s.Account(ctx, login)
	return a.Person, err
}

// UseLink sets a password, and returns the secret of a new sign-in. Earlier wrong passwords do not delay it.
func (s *Store) UseLink(ctx context.Context, secret, password string, from Visitor) (session string, err error) {
	person, err := s.ByLink(ctx, secret)
	if err != nil {
		return "", err
	}
	hash, err := s.newHash(ctx, person, password)
	if err != nil {
		return "", err
	}
	err = s.inTransaction(ctx, func(t *transaction) error {
		if _, err := s.loginOfLink(ctx, t, secret); err != nil {
			return err
		}
		t.setPassword(ctx, person.Login, hash, "")
		t.log(ctx, person.Login, person.Login, "password", "")
		session = s.begin(ctx, t, person.Login, from)
		return nil
	})
	return session, err
}
