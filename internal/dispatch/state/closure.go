package state

import (
	"cmp"
	"slices"

	"mehet/internal/base/slice"
	"mehet/internal/base/spelling"
	"mehet/internal/line"
)

// ClosureKind says what work on a stretch means for trains.
type ClosureKind string

// The kinds. A possession bars all trains, an isolation electric ones, works none.
const (
	Possession ClosureKind = "possession"
	Isolation  ClosureKind = "isolation"
	Works      ClosureKind = "works"
)

// A Closure is work on a stretch. It ends on its holder's word, never by the clock.
type Closure struct {
	Kind    ClosureKind  `json:"kind"`
	Stretch line.Stretch `json:"stretch"`
	Holder  string       `json:"holder"`
	Since   Instant      `json:"since"`
	Until   Instant      `json:"until"`
	Ref     string       `json:"ref,omitempty"`
	Speed   float64      `json:"speed,omitempty"`
	Text    string       `json:"text,omitempty"`
	Phone   string       `json:"phone,omitempty"`
	// Entry began it, and tells it from every other.
	Entry int64 `json:"entry,omitempty"`
}

// Detail returns what is said of the closure.
func (c Closure) Detail() Detail {
	return Detail{Stretch: c.Stretch, Person: c.Holder, Time: c.Since, Until: c.Until, Speed: c.Speed, Text: c.Text}
}

// sameAs reports whether an event is about a closure. Release 1.0.0 knew them only by kind, stretch and holder.
func (c Closure) sameAs(other Closure) bool {
	if c.Entry != 0 {
		return c.Entry == other.Entry
	}
	return c.Kind == other.Kind && c.Stretch == other.Stretch && spelling.Same(c.Holder, other.Holder)
}

// IsSameWork reports whether two closures differ only in their times. Another speed or text makes it other work.
func (c Closure) IsSameWork(other Closure) bool {
	sameTerms := c.Speed == other.Speed && spelling.Same(c.Text, other.Text)
	return c.Kind == other.Kind && c.Stretch == other.Stretch && spelling.Same(c.Holder, other.Holder) && sameTerms
}

// Closed is the beginning of a closure, or a change of its time by its holder.
type Closed struct {
	Closure
	Consents []string `json:"consents,omitempty"`
	Witness  string   `json:"witness,omitempty"`
}

// Reopened is the end of a closure.
type Reopened struct{ Closure }

func (e *Closed) apply(s *State, entry Entry) {
	closure := e.Closure
	closure.Entry = cmp.Or(closure.Entry, entry.Number)
	s.Closures = slice.With(slice.Without(s.Closures, e.sameAs), closure)
}

func (e *Reopened) apply(s *State, _ Entry) { s.Closures = slice.Without(s.Closures, e.sameAs) }

// Inside reports whether a train holds a leg on the stretch itself.
func (s *State) Inside(t *Train, stretch line.Stretch) bool {
	return slices.ContainsFunc(t.Legs, func(leg Leg) bool { return s.EntersClosure(t, leg.Hop, stretch) })
}

// undo brings the closure back, unless its holder has been given the same again.
func (e *Reopened) undo(s *State, _ *Struck, entry Entry) {
	if !slices.ContainsFunc(s.Closures, e.IsSameWork) {
		(&Closed{Closure: e.Closure}).apply(s, entry)
	}
}
