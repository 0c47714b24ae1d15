package state

import (
	"cmp"

	"mehet/internal/line"
)

// A Question is a request for permission that has had no answer.
type Question struct {
	Hop
	Expected Instant `json:",omitempty"`
	// Entry is shared by the trains that were asked for together, and Turn is their order.
	Entry int64
	Turn  int `json:",omitempty"`
}

// A Passage is one train of an exchange between desks, and what was said of it.
type Passage struct {
	Train    Number  `json:"train"`
	Expected Instant `json:"expected,omitempty"`
	// Length is left out for passenger trains and light engines.
	Length float64 `json:"length,omitempty"`
	Phone  string  `json:"phone,omitempty"`
	Track  string  `json:"track,omitempty"`
	// Order is the number of its written order about shunting.
	Order int `json:"order,omitempty"`
}

// An Exchange is a conversation between the desks at the two ends of a hop.
type Exchange struct {
	Hop
	Passages    []Passage `json:"passages"`
	Witness     string    `json:"witness,omitempty"`
	Countersign string    `json:"countersign,omitempty"`
	// Heard is the name given by the desk at the other end of the phone.
	Heard string `json:"heard,omitempty"`
}

// Asked is a request for permission. It reserves nothing.
type Asked struct{ Exchange }

// Permitted is permission given. It reserves the track.
type Permitted struct {
	Exchange
	Extent Extent `json:"extent"`
	// WithQuestion is set if the question was part of the same call.
	WithQuestion bool `json:"with_question,omitempty"`
	Alone        bool `json:"alone,omitempty"`
	// Holder has let the trains into his or her possession.
	Holder string `json:"holder,omitempty"`
	// For is the disabled train that a rescue engine is permitted as far as.
	For Number `json:"for,omitempty"`
	// After is the opposing train that last used this track of a double line.
	After Number `json:"after,omitempty"`
}

// Denied is permission refused by the desk that was asked.
type Denied struct {
	Exchange
	Reason string `json:"reason,omitempty"`
}

func (e *Asked) apply(s *State, entry Entry) {
	for turn, passage := range e.Passages {
		s.Change(passage.Train, func(t *Train) {
			t.Asked = &Question{Hop: e.Hop, Expected: passage.Expected, Entry: entry.Number, Turn: turn}
		})
	}
}

func (e *Permitted) apply(s *State, entry Entry) {
	batch := 0
	if len(e.Passages) > 1 {
		batch = s.nextRank()
	}
	for _, passage := range e.Passages {
		s.Change(passage.Train, func(t *Train) {
			t.Asked = nil
			leg := s.LegFor(t, e.Hop)
			leg.Permission, leg.Expected = e.Extent, cmp.Or(passage.Expected, leg.Expected)
			leg.Holder = cmp.Or(e.Holder, leg.Holder)
			if batch != 0 && leg.Left != 0 { // Its place among the trains out there stays.
				leg.Batch = batch
			} else if batch != 0 {
				leg.Batch, leg.Rank = batch, s.nextRank()
			}
			if e.Alone {
				leg.Authority, leg.Alone, leg.Strayed, leg.Given = e.Extent, true, false, cmp.Or(leg.Given, entry.At)
				leg.Shortened, leg.Occupied = false, false
				t.clearHalt()
			}
			if leg.Authority == None || e.Alone {
				leg.Track = passage.Track
			}
		})
	}
}

func (e *Denied) apply(s *State, _ Entry) { s.answer(e.Exchange, true) }

func (e *Asked) undo(s *State, _ *Struck, _ Entry) { s.answer(e.Exchange, false) }

func (s *State) answer(exchange Exchange, denied bool) {
	for _, passage := range exchange.Passages {
		s.Change(passage.Train, func(t *Train) {
			if leg := t.LegTo(exchange.To); denied && leg != nil && leg.CrewHolds() {
				leg.Denied = true
			}
			t.Asked = nil
		})
	}
}

func (e *Asked) things() (things []Thing) {
	for _, passage := range e.Passages {
		things = append(things, ofTrain(passage.Train, "question")...)
	}
	return things
}

// LegFor returns the leg for a hop of a train that is being changed, adding it if it is new.
func (s *State) LegFor(t *Train, hop Hop) *Leg {
	if t.LegTo(hop.To) == nil {
		t.Legs = append(t.Legs, Leg{Hop: hop, Rank: s.nextRank()})
	}
	return t.LegTo(hop.To)
}

// NeedsPermission reports whether a route leads to another desk.
func NeedsPermission(route *line.Route) bool { return route.From.Desk != route.To.Desk }

// PermissionAlone reports whether permission between the desks lets the train go on a route.
func (s *State) PermissionAlone(t *Train, route *line.Route) bool {
	return s.Rule(line.AloneRule, Travelling(t, route)) != nil
}

// PermissionBefore returns the place before which a train needs permission, if
// it may leave without.
func (s *State) PermissionBefore(t *Train, route *line.Route) (line.PlaceID, bool) {
	if rule := s.Rule(line.LateRule, Travelling(t, route)); rule != nil {
		return rule.Place, true
	}
	return "", false
}

// HasComeTo reports whether a train is known to be at a place on its way, or beyond it.
func (s *State) HasComeTo(t *Train, place line.PlaceID) bool {
	return s.Reached(t, place) || s.Line.Leads(place, t.Seen, t.Direction)
}
