package account

import (
	"context"
	"crypto/rand"
	"log/slog"
	"time"
)

const (
	// A sign-in lapses after longestIdle without use, or at longestSignIn, unless its person is on duty.
	longestIdle   = 12 * time.Hour
	longestSignIn = 7 * 24 * time.Hour
	// noteUseEvery keeps open screens from writing to the database at every look.
	noteUseEvery = 5 * time.Minute
	// mostSessions and mostBrowsers are limits for one person. The one unused for longest is removed first.
	mostSessions = 50
	mostBrowsers = 20
)

// A Visitor is the browser that is signing in.
type Visitor struct {
	// Client is its address, and Agent says what it is, for the list of sign-ins.
	Client, Agent string
	// Browser is a secret that it keeps from one sign-in to the next, if it has one.
	Browser string
}

// A Session is one sign-in.
type Session struct {
	ID, Client, Agent string
	Created, Seen     time.Time
}

// Is reports whether this is the sign-in that a secret stands for.
func (s Session) Is(secret string) bool { return s.ID == idOf(secret) }

// SignIn returns the secret of a new sign-in. Its refusals are WrongPassword, Busy and Slowed.
func (s *Store) SignIn(ctx context.Context, login, password string, from Visitor) (string, error) {
	if login = CanonicalLogin(login); !isLogin(login) {
		return "", WrongPassword
	}
	known, err := count(ctx, s.db, `browsers WHERE login = $1 AND hash = $2`, login, digest(from.Browser))
	if err != nil {
		return "", err
	}
	counters := []counter{browserCounter(login, from.Browser)}
	if known == 0 {
		counters = countersOf(signingIn, login, from.Client)
		// A caller who must wait is refused before any write, and takes no slot.
		if err := s.mustWait(ctx, s.db, counters); err != nil {
			return "", err
		}
		if err := s.strangers.take(ctx); err != nil {
			return "", err
		}
		defer s.strangers.leave()
	}
	var secret string
	begin := func(t *transaction, a Account) { secret = s.begin(ctx, t, a.Login, from) }
	if err := s.check(ctx, login, password, counters, begin); err != nil {
		return "", err
	}
	return secret, nil
}

func (s *Store) begin(ctx context.Context, t *transaction, login string, from Visitor) string {
	s.dropLapsed(ctx, t)
	makeRoom := func(table string, most int) {
		latest := `SELECT hash FROM ` + table + ` WHERE login = $1 ORDER BY seen DESC LIMIT $2`
		t.exec(ctx, `DELETE FROM `+table+` WHERE login = $1 AND hash NOT IN (`+latest+`)`, login, most-1)
	}
	secret := rand.Text()
	makeRoom("sessions", mostSessions)
	t.exec(ctx, `INSERT INTO sessions (hash, id, login, client, agent, created, seen)
		VALUES ($1, $2, $3, $4, $5, $6, $6)`,
		digest(secret), idOf(secret), login, from.Client, from.Agent, t.now)
	if from.Browser != "" {
		t.exec(ctx, `DELETE FROM guesses WHERE counter = $1`, browserCounter(login, from.Browser).key)
		t.exec(ctx, `DELETE FROM browsers WHERE login = $1 AND hash = $2`, login, digest(from.Browser))
		makeRoom("browsers", mostBrowsers)
		t.exec(ctx, `INSERT INTO browsers (login, hash, seen) VALUES ($1, $2, $3)`, login, digest(from.Browser), t.now)
	}
	return secret
}

// lapsedBefore returns the times of creation and of last use before which a sign-in has lapsed.
func (s *Store) lapsedBefore() (created, seen int64) {
	return s.now().Add(-longestSignIn).Unix(), s.now().Add(-longestIdle).Unix()
}

func (s *Store) lapsed(name string, created, seen int64) bool {
	oldest, idlest := s.lapsedBefore()
	tooOld := (created < oldest || seen < idlest)
	return tooOld && !s.OnDuty(name)
}

// dropLapsed deletes lapsed sign-ins. It runs whenever any use is noted, and so before anyone goes
// on duty. Otherwise going on duty would revive a sign-in that was forgotten on another machine.
func (s *Store) dropLapsed(ctx context.Context, t *transaction) {
	if t.err != nil {
		return
	}
	type old struct{ hash, name string }
	read := func(row scan) (o old, err error) {
		err = row(&o.hash, &o.name)
		return o, err
	}
	oldest, idlest := s.lapsedBefore()
	var olds []old
	const query = `SELECT hash, name FROM sessions JOIN people USING (login) WHERE created < $1 OR seen < $2`
	olds, t.err = list(ctx, t, read, query, oldest, idlest)
	for _, o := range olds {
		if !s.OnDuty(o.name) {
			t.exec(ctx, `DELETE FROM sessions WHERE hash = $1`, o.hash)
		}
	}
}

// noteUse stores the time of use. It only logs a failure, so that the screens still work when the disk is full.
func (s *Store) noteUse(ctx context.Context, last int64, update, secret string) {
	if s.now().Sub(time.Unix(last, 0)) < noteUseEvery {
		return
	}
	ctx, cancel := context.WithTimeout(ctx, time.Second)
	defer cancel()
	err := s.inTransaction(ctx, func(t *transaction) error {
		t.exec(ctx, update, t.now, digest(secret))
		s.dropLapsed(ctx, t)
		return nil
	})
	if err != nil && ctx.Err() == nil {
		slog.Warn("the use of a sign-in or token could not be noted", "error", err)
	}
}

// BySession returns the person whom a sign-in's secret stands for, or nil.
func (s *Store) BySession(ctx context.Context, secret string) (*Person, error) {
	var created, seen int64
	const query = `SELECT ` + accountColumns + `, created, seen FROM sessions JOIN people p USING (login)
		WHERE hash = $1`
	a, err := s.lookUp(ctx, query, secret, &created, &seen)
	if err != nil || a.Disabled || s.lapsed(a.Name, created, seen) {
		return nil, orNone(err, nil)
	}
	s.noteUse(ctx, seen, `UPDATE sessions SET seen = $1 WHERE hash = $2`, secret)
	return &a.Person, nil
}

// Sessions returns a person's sign-ins, the newest first.
func (s *Store) Sessions(ctx context.Context, of Person) ([]Session, error) {
	read := func(row scan) (one Session, err error) {
		var created, seen int64
		err = row(&one.ID, &one.Client, &one.Agent, &created, &seen)
		one.Created, one.Seen = timeOf(created), timeOf(seen)
		return one, err
	}
	var oldest, idlest int64
	if !s.OnDuty(of.Name) {
		oldest, idlest = s.lapsedBefore()
	}
	return list(ctx, s.db, read, `SELECT id, client, agent, created, seen FROM sessions
		WHERE login = $1 AND created >= $2 AND seen >= $3 ORDER BY created DESC, id`, of.Login, oldest, idlest)
}

// SignOut ends the sign-in that a secret stands for.
func (s *Store) SignOut(ctx context.Context, secret string) error {
	_, err := s.db.ExecContext(ctx, `DELETE FROM sessions WHERE hash = $1`, digest(secret))
	return err
}

// RevokeSessions ends one of a person's sign-ins, or all if the id is empty.
func (s *Store) RevokeSessions(ctx context.Context, by, login, id string) error {
	return s.withAccount(ctx, login, func(t *transaction, a Account) error {
		kind := "signed-out"
		if id == "" {
			kind = "signed-out-everywhere"
		}
		if t.exec(ctx, `DELETE FROM sessions WHERE login = $1 AND $2 IN (id, '')`, a.Login, id) > 0 {
			t.log(ctx, by, a.Login, kind, "")
		}
		return nil
	})
}
