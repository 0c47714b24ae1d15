package state

import (
	"cmp"
	"slices"
	"time"

	"mehet/internal/base/slice"
	"mehet/internal/line"
)

// voidedKept is longer than any link is valid, so that a voided link never works again.
const voidedKept = 4 * Day

// A Link says which run a crew's link is for. It holds no secret.
type Link struct {
	Train Number `json:"train"`
	Day   string `json:"day"`
	// Generation counts the run's earlier links, which are void.
	Generation int `json:"generation,omitempty"`
}

// LinkVoided ends a run's link, and names the one that replaces it.
type LinkVoided struct{ Link }

// RunDay returns the day that a run belongs to, from what is known as it is
// declared. No delay changes it, so a sheet that has been printed stays good.
func RunDay(l *line.Line, booking Booking, departs, declared Instant) string {
	if booking.Date != "" {
		return booking.Date
	}
	return cmp.Or(departs, declared).In(l.Location).Format(time.DateOnly)
}

// LinkOf returns the link that is in force for a run.
func (s *State) LinkOf(number Number, day string) Link {
	link, _ := slice.Find(s.Links, func(l Link) bool { return l.Train == number && l.Day == day })
	return Link{Train: number, Day: day, Generation: link.Generation}
}

func (e *LinkVoided) apply(s *State, entry Entry) { s.setLink(e.Link, entry.At) }

func (s *State) setLink(link Link, now Instant) {
	if link.Generation > 0 {
		s.Links = s.replacing(s.Links, link, now)
	}
}

func (s *State) endRun(t *Train, now Instant) {
	s.Ended = s.replacing(s.Ended, Link{Train: t.Number, Day: t.Day}, now)
}

// replacing puts a link in the place of its run's, and forgets those too old to be used.
func (s *State) replacing(links []Link, link Link, now Instant) []Link {
	oldest := (now - voidedKept).In(s.Line.Location).Format(time.DateOnly)
	replaced := func(l Link) bool { return l.Train == link.Train && l.Day == link.Day }
	return slice.With(slice.Without(links, func(l Link) bool { return l.Day < oldest || replaced(l) }), link)
}

// NewLink returns the generation of the link for a run that is about to begin. No earlier crew has that one.
func (s *State) NewLink(number Number, day string) int {
	t := s.Train(number)
	isRunning := t != nil && t.Day == day
	if isRunning || slices.Contains(s.Ended, Link{Train: number, Day: day}) {
		return s.LinkOf(number, day).Generation + 1
	}
	return 0
}
