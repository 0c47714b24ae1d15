package account

import (
	"context"
	"crypto/rand"
	"crypto/subtle"
	"encoding/base64"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"
	"unicode/utf8"

	"golang.org/x/crypto/argon2"
	"golang.org/x/text/unicode/norm"

	"mehet/internal/base/spelling"
)

// A Cost is the parameters of Argon2id, with one lane.
type Cost struct{ KiB, Passes uint32 }

// DefaultCost is OWASP's recommendation; TestCost protects nothing.
var (
	DefaultCost = Cost{KiB: 19 << 10, Passes: 2}
	TestCost    = Cost{KiB: 8, Passes: 1}
)

const (
	phcHead  = "$argon2id$v=19$m=%d,t=%d,p=1$"
	digitRow = "01234567890123456789"
	// longestQueue is how long a password waits for a free slot before the answer is Busy.
	longestQueue = 10 * time.Second
)

// A semaphore limits how many goroutines do something at once.
type semaphore chan struct{}

func (p semaphore) take(ctx context.Context) error {
	select {
	case p <- struct{}{}:
		return nil
	case <-ctx.Done():
		return ctx.Err()
	case <-time.After(longestQueue):
		return Busy
	}
}

func (p semaphore) leave() { <-p }

// hash returns a PHC string. NFKC makes an accented letter the same from every keyboard.
func (s *Store) hash(ctx context.Context, password string, salt []byte, cost Cost) (string, error) {
	if err := s.hashing.take(ctx); err != nil {
		return "", err
	}
	defer s.hashing.leave()
	key := argon2.IDKey([]byte(norm.NFKC.String(password)), salt, cost.Passes, cost.KiB, 1, 32)
	text := base64.RawStdEncoding.EncodeToString
	return fmt.Sprintf(phcHead, cost.KiB, cost.Passes) + text(salt) + "$" + text(key), nil
}

func randomBytes(n int) []byte {
	random := make([]byte, n)
	_, _ = rand.Read(random) // It never fails.
	return random
}

// newHash checks that a new password is acceptable, and hashes it.
func (s *Store) newHash(ctx context.Context, of Person, password string) (string, error) {
	folded := spelling.Fold(password)
	letters := slices.Compact(slices.Sorted(slices.Values([]rune(folded))))
	isOwnName := folded == of.Login || folded == spelling.Fold(of.Name)
	switch length := utf8.RuneCountInString(norm.NFKC.String(password)); {
	case length < ShortestPassword:
		return "", ShortPassword
	case length > LongestPassword:
		return "", LongPassword
	case len(letters) < 4, isOwnName, strings.Contains(digitRow, folded):
		return "", PlainPassword
	}
	return s.hash(ctx, password, randomBytes(16), s.Cost)
}

// matches compares a password with a stored hash. It takes the same time when there is no
// stored hash, so that timing does not reveal which logins exist.
func (s *Store) matches(ctx context.Context, stored, password string) (bool, error) {
	cost, salt := s.Cost, make([]byte, 16)
	if stored != "" {
		var rest string
		_, err := fmt.Sscanf(stored, phcHead+"%s", &cost.KiB, &cost.Passes, &rest)
		if err == nil {
			rest, _, _ = strings.Cut(rest, "$")
			salt, err = base64.RawStdEncoding.DecodeString(rest)
		}
		if err != nil || cost.Passes == 0 {
			return false, errors.New("a stored password is damaged; reset it")
		}
	}
	hash, err := s.hash(ctx, password, salt, cost)
	return err == nil && subtle.ConstantTimeCompare([]byte(hash), []byte(stored)) == 1, err
}

// SetPassword replaces a password, and revokes every sign-in but the one whose secret is keep.
func (s *Store) SetPassword(ctx context.Context, by, login, password, keep string) error {
	a, err := s.Account(ctx, login)
	if err != nil {
		return err
	}
	hash, err := s.newHash(ctx, a.Person, password)
	if err != nil {
		return err
	}
	return s.inTransaction(ctx, func(t *transaction) error {
		t.setPassword(ctx, a.Login, hash, keep)
		t.log(ctx, by, a.Login, "password", "")
		return nil
	})
}

func (t *transaction) setPassword(ctx context.Context, login, hash, keep string) {
	t.exec(ctx, `UPDATE people SET password = $1 WHERE login = $2`, hash, login)
	t.exec(ctx, `DELETE FROM sessions WHERE login = $1 AND hash <> $2`, login, digest(keep))
	t.exec(ctx, `DELETE FROM links WHERE login = $1`, login)
	t.exec(ctx, `DELETE FROM guesses WHERE counter IN ($1, $2)`,
		loginCounter(signingIn, login).key, loginCounter(signing, login).key)
}
