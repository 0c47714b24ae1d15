// Package practice gives anyone a private desk among simulated traffic, and serves its pages.
// It starts no goroutine: a desk's time passes only while its screen is open.
package practice

import (
	"context"
	"crypto/rand"
	"errors"
	"slices"
	"strings"
	"sync"
	"time"

	"mehet/internal/runner"
	"mehet/internal/sim/drill"
)

// The bounds of private desks.
const (
	MostPerPerson = 3
	MostPerServer = 30
	// IdleLimit is how long a desk is kept after it was last looked at. AgeLimit is the longest that it is kept.
	IdleLimit = 30 * time.Minute
	AgeLimit  = 4 * time.Hour
)

// These are keys of messages too.
var (
	errOwnFull    = errors.New("practice.own-full")
	errServerFull = errors.New("practice.server-full")
)

// A Service holds the drills of a server, and the private desks that are open on it.
type Service struct {
	drills []*drill.Drill
	// real are the server's real lines. Free practice reads only their line files, and writes nothing.
	real runner.Set
	now  func() time.Time

	// opening lets one desk be made at a time, so that the bounds hold and the real desks keep a processor.
	opening sync.Mutex
	mu      sync.Mutex
	// desks has the oldest first.
	desks []*private
}

// New returns a service with these drills, and free practice on these lines.
func New(drills []*drill.Drill, lines runner.Set, now func() time.Time) *Service {
	return &Service{drills: drills, real: lines, now: now}
}

func (s *Service) open(ctx context.Context, owner, name string, d *drill.Drill) (*private, error) {
	s.opening.Lock()
	defer s.opening.Unlock()
	s.Sweep()
	if own := s.matching(ownedBy(owner)); len(own) >= MostPerPerson {
		finished := slices.IndexFunc(own, (*private).Over)
		if finished < 0 {
			return nil, errOwnFull
		}
		s.close(func(p *private) bool { return p == own[finished] })
	}
	if len(s.matching(every)) >= MostPerServer {
		return nil, errServerFull
	}
	run, err := drill.Start(ctx, d, name)
	if err != nil {
		return nil, err
	}
	p := newPrivate(strings.ToLower(rand.Text()), owner, run, s.now)
	s.mu.Lock()
	defer s.mu.Unlock()
	s.desks = append(s.desks, p)
	return p, nil
}

func every(*private) bool { return true }

func ownedBy(owner string) func(*private) bool {
	return func(p *private) bool { return p.owner == owner }
}

func (s *Service) matching(match func(*private) bool) []*private {
	s.mu.Lock()
	defer s.mu.Unlock()
	return slices.DeleteFunc(slices.Clone(s.desks), func(p *private) bool { return !match(p) })
}

func (s *Service) close(match func(*private) bool) {
	gone := s.matching(match)
	s.mu.Lock()
	s.desks = slices.DeleteFunc(s.desks, func(p *private) bool { return slices.Contains(gone, p) })
	s.mu.Unlock()
	for _, p := range gone {
		p.close()
	}
}

// Sweep closes the desks that have outlived their bounds. The server calls it every few seconds.
func (s *Service) Sweep() { s.close((*private).expired) }

// Close closes every desk.
func (s *Service) Close() { s.close(every) }
