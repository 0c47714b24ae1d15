package access

import (
	"maps"
	"sync"

	"golang.org/x/time/rate"
)

const (
	// burstSeconds is how many seconds' worth of requests may come at once, as when a page opens.
	burstSeconds = 5
	// mostCounted bounds the askers that are counted apart. Any more share one count.
	mostCounted = 50_000
)

// A limiter counts each person's requests apart from their address's, so that
// strangers behind the same router cannot use up a dispatcher's share.
type limiter struct {
	sync.Mutex
	counts map[string]*rate.Limiter
	// untilSweep is how many more newcomers it takes until the idle counts are dropped.
	untilSweep int
}

func (l *limiter) allows(perSecond int, v visit) bool {
	if perSecond == 0 {
		return true
	}
	key := "address " + v.client
	if v.person != nil {
		key = "person " + v.person.Login
		if v.byToken { // A script that runs wild must not lock its owner's desk.
			key = "token of " + v.person.Login
		}
	}
	l.Lock()
	defer l.Unlock()
	if l.counts[key] == nil && l.sweep() >= mostCounted && v.person == nil {
		key = "the rest"
	}
	if l.counts[key] == nil {
		l.counts[key] = rate.NewLimiter(rate.Limit(perSecond), burstSeconds*perSecond)
	}
	return l.counts[key].Allow()
}

// sweep drops the counts that have filled up again, once in so many calls, and returns how many are left.
func (l *limiter) sweep() int {
	if l.counts == nil {
		l.counts = map[string]*rate.Limiter{}
	}
	if l.untilSweep--; l.untilSweep < 0 {
		maps.DeleteFunc(l.counts, func(_ string, count *rate.Limiter) bool { return count.Tokens() >= float64(count.Burst()) })
		l.untilSweep = len(l.counts) + 100
	}
	return len(l.counts)
}
