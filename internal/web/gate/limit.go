package gate

import (
	"maps"
	"sync"

	"golang.org/x/time/rate"
)

const (
	// DefaultRate is far above what a dispatcher needs, although each key that they type asks for a preview.
	DefaultRate = 50
	// burstSeconds is how many seconds' worth of requests may come at once, as when a page opens.
	burstSeconds = 5
	// mostOpen limits how many requests one caller may have open at once. Most are event streams.
	mostOpen = 100
	// mostCounted bounds the addresses that are counted apart. Any more share one count.
	mostCounted = 50_000
)

// A limiter counts each person's requests apart from their address's, so that
// strangers behind the same router cannot use up a dispatcher's share.
type limiter struct {
	sync.Mutex
	counts map[string]*count
	// untilSweep is how many more newcomers it takes until the idle counts are dropped.
	untilSweep int
}

type count struct {
	*rate.Limiter
	open int
}

// enter counts a request, and returns what to call when it ends; nil if it is one too many.
func (l *limiter) enter(perSecond int, v visit) (leave func()) {
	if perSecond == 0 {
		return func() {}
	}
	key := "address " + v.client
	if v.person != nil {
		key = "person " + v.person.Login
		if v.byToken { // A script that sends too much must not lock its owner's desk.
			key = "token of " + v.person.Login
		}
	}
	l.Lock()
	defer l.Unlock()
	if l.counts[key] == nil && l.sweep() >= mostCounted && v.person == nil {
		key = "the rest"
	}
	if l.counts[key] == nil {
		l.counts[key] = &count{Limiter: rate.NewLimiter(rate.Limit(perSecond), burstSeconds*perSecond)}
	}
	c := l.counts[key]
	if c.open >= mostOpen || !c.Allow() {
		return nil
	}
	c.open++
	return func() {
		l.Lock()
		defer l.Unlock()
		c.open--
	}
}

// sweep drops the counts that have filled up again, once in so many calls, and returns how many are left.
func (l *limiter) sweep() int {
	if l.counts == nil {
		l.counts = map[string]*count{}
	}
	l.untilSweep--
	if l.untilSweep < 0 {
		maps.DeleteFunc(l.counts, func(_ string, c *count) bool {
			return c.open == 0 && c.Tokens() >= float64(c.Burst())
		})
		l.untilSweep = len(l.counts) + 100
	}
	return len(l.counts)
}
