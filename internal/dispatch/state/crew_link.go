package state

import (
	"cmp"
	"time"

	"mehet/internal/line"
	"mehet/internal/slice"
)

// voidedKept outlasts any link, so that a voided one never comes back.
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
	return Link{number, day, link.Generation}
}

func (e *LinkVoided) apply(s *State, entry Entry) {
	oldest := (entry.At - voidedKept).In(s.Line.Location).Format(time.DateOnly)
	s.Links = slice.With(slice.Without(s.Links, func(l Link) bool { return l.Day < oldest || l.Train == e.Train && l.Day == e.Day }), e.Link)
}
