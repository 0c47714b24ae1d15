// Package crewlink makes and checks the link that opens one train's page for one
// day. A link is signed, not stored, so it can be printed from a read-only journal.
package crewlink

import (
	"crypto/hmac"
	"crypto/sha256"
	"encoding/base64"
	"fmt"
	"strings"
	"time"

	"mehet/internal/dispatch/state"
)

// PagePath is the crew's page. The token follows it as a fragment, which a
// browser never sends to a server, so it appears in no log.
const PagePath = "/static/cab.html"

const (
	signatureBytes = 16
	// afterArrival is how long a crew can still read its orders at the end of its run.
	afterArrival = state.Hour
)

// A Key signs links. With an empty one, no link is good.
type Key []byte

// Token returns the secret part of a link: LINE/TRAIN/DAY/SIGNATURE.
func (k Key) Token(lineID string, link state.Link) string {
	run := strings.Join([]string{lineID, string(link.Train), link.Day}, "/")
	mac := hmac.New(sha256.New, k)
	fmt.Fprintf(mac, "crew link %s/%d", run, link.Generation)
	return run + "/" + base64.RawURLEncoding.EncodeToString(mac.Sum(nil)[:signatureBytes])
}

// URL returns a whole link. Base is the server's address, such as https://mehet.example.
func (k Key) URL(base, lineID string, link state.Link) string {
	return strings.TrimSuffix(base, "/") + PagePath + "#" + k.Token(lineID, link)
}

// LineOf returns the id of the line that a token claims to be for.
func LineOf(token string) string {
	id, _, _ := strings.Cut(token, "/")
	return id
}

// Open checks a token against its line. A good one has no train while that run is
// not on the desk: before it comes, and once it is cancelled or renumbered.
func (k Key) Open(token string, s *state.State, now state.Instant) (link state.Link, t *state.Train, good bool) {
	parts := strings.Split(token, "/")
	if len(k) == 0 || len(parts) != 4 {
		return state.Link{}, nil, false
	}
	link = s.LinkOf(state.Number(parts[1]), parts[2])
	t = s.Train(link.Train)
	if t != nil && t.Day != link.Day {
		t = nil // It is the same number on another day.
	}
	signed := hmac.Equal([]byte(token), []byte(k.Token(s.Line.ID, link)))
	if !signed || !inDate(link.Day, t, now, s.Line.Location) {
		return state.Link{}, nil, false
	}
	return link, t, true
}

// inDate reports whether a link is still valid. After its day it is valid only while its run lasts, for one day more.
func inDate(day string, t *state.Train, now state.Instant, zone *time.Location) bool {
	today := now.In(zone)
	switch {
	case t == nil:
		return day >= today.Format(time.DateOnly)
	case t.Finished() && now > t.Since+afterArrival:
		return false
	default:
		return day >= today.AddDate(0, 0, -1).Format(time.DateOnly)
	}
}
