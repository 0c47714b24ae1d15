package account

import (
	"context"
	"errors"
	"time"
)

const (
	// freeGuesses is how many wrong passwords a login may get before each further one must wait.
	freeGuesses = 5
	// freeGuessesOfAddress is more, as many people may be behind one router.
	freeGuessesOfAddress = 20
	// The wait doubles with each wrong password, from firstWait up to longestWait.
	firstWait   = 5 * time.Second
	longestWait = 15 * time.Minute
	// guessMemory is how long a count outlasts its last wrong password.
	guessMemory = 12 * time.Hour
)

// Slowed means that a password was not checked, because too many wrong ones came before it.
type Slowed struct{ Wait time.Duration }

func (s Slowed) Error() string { return "too many wrong passwords; wait " + s.Wait.String() }

// A purpose is what a password is typed for. Each has its own counters, so that wrong
// passwords at the sign-in page cannot delay a signature at a desk.
type purpose string

const (
	signingIn purpose = "sign-in"
	signing   purpose = "signature"
)

// A counter counts wrong passwords.
type counter struct {
	key  string
	free int
	// shared is true if it counts for many people, so that one's success does not clear it.
	shared bool
}

// A login is stored as a digest, since people type their password there by mistake.
func loginCounter(why purpose, login string) counter {
	return counter{key: string(why) + " as " + digest(login), free: freeGuesses}
}

func countersOf(why purpose, login, client string) []counter {
	ofAddress := counter{key: string(why) + " from " + client, free: freeGuessesOfAddress, shared: true}
	return []counter{loginCounter(why, login), ofAddress}
}

// browserCounter is the only counter for a browser in which the person has signed in before.
// Wrong passwords from other browsers do not add to it.
func browserCounter(login, browser string) counter {
	return counter{key: "browser " + digest(login+" "+browser), free: freeGuesses}
}

func (c counter) waitAfter(failures int) time.Duration {
	if failures < c.free {
		return 0
	}
	return min(firstWait<<min(failures-c.free, 16), longestWait)
}

// mustWait returns Slowed if any of the counters still requires a wait.
func (s *Store) mustWait(ctx context.Context, q querier, counters []counter) error {
	var wait time.Duration
	for _, c := range counters {
		var failures int
		var latest int64
		const query = `SELECT failures, latest FROM guesses WHERE counter = $1`
		err := q.QueryRowContext(ctx, query, c.key).Scan(&failures, &latest)
		if orNone(err, nil) != nil {
			return err
		}
		if due := c.waitAfter(failures); due > 0 {
			wait = max(wait, due-time.Duration(s.now().Unix()-latest)*time.Second)
		}
	}
	if wait > 0 {
		return Slowed{wait}
	}
	return nil
}

// countAsWrong counts a password as wrong before it is checked. Sending many at once then gains nothing.
func (s *Store) countAsWrong(ctx context.Context, counters []counter) error {
	return s.inTransaction(ctx, func(t *transaction) error {
		t.exec(ctx, `DELETE FROM guesses WHERE latest < $1`, s.now().Add(-guessMemory).Unix())
		if err := s.mustWait(ctx, t, counters); err != nil {
			return err
		}
		for _, c := range counters {
			t.exec(ctx, `INSERT INTO guesses (counter, failures, latest, earlier) VALUES ($1, 1, $2, $2)
ON CONFLICT (counter) DO UPDATE
				SET failures = guesses.failures + 1, earlier = guesses.latest, latest = excluded.latest`, c.key, t.now)
		}
		return nil
	})
}

// undoCount takes back what countAsWrong did, once the password has proved right.
func (t *transaction) undoCount(ctx context.Context, counters []counter) {
	for _, c := range counters {
		if c.shared {
			t.exec(ctx, `UPDATE guesses SET failures = failures - 1, latest = earlier WHERE counter = $1`, c.key)
		} else {
			t.exec(ctx, `DELETE FROM guesses WHERE counter = $1`, c.key)
		}
	}
}

// check verifies a password. If it is right, check calls then inside a transaction.
func (s *Store) check(
	ctx context.Context, login, password string, counters []counter, then func(*transaction, Account),
) error {
	if err := s.countAsWrong(ctx, counters); err != nil {
		return err
	}
	checked, err := s.Account(ctx, login)
	if err != nil && !errors.Is(err, NoSuchPerson) {
		return err
	}
	if right, err := s.matches(ctx, checked.password, password); err != nil {
		return err
	} else if !right {
		return WrongPassword
	}
	return s.withAccount(ctx, login, func(t *transaction, a Account) error {
		if a.Disabled || a.password != checked.password { // It may have been reset during the hashing.
			return WrongPassword
		}
		t.undoCount(ctx, counters)
		then(t, a)
		return nil
	})
}

// Verify returns the person whose password this is, and signs nobody in. It is for
// what is typed on a screen that is signed in already. Its refusals are WrongPassword, Busy and Slowed.
func (s *Store) Verify(ctx context.Context, login, password, client string) (*Person, error) {
	var person *Person
	counters := countersOf(signing, CanonicalLogin(login), client)
	err := s.check(ctx, login, password, counters, func(_ *transaction, a Account) { person = &a.Person })
	if err != nil {
		return nil, err
	}
	return person, nil
}
