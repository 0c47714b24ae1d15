package state

import (
	"slices"

	"mehet/internal/slice"
)

// RescueSent is an engine sent into a held section, as far as a disabled train.
// That train's own authority ends with it.
type RescueSent struct {
	Train Number `json:"train"`
	For   Number `json:"for"`
	Hop
}

// Recovered is a train on the open line, or a rescue engine with its disabled
// train, told to go to one end of the section. Their authority follows.
type Recovered struct {
	Trains []Number `json:"trains"`
	Hop
	Consents []string `json:"consents,omitempty"`
}

func (e *RescueSent) apply(s *State, entry Entry) {
	convoy := s.convoyFor(s.Train(e.For))
	s.Change(e.Train, func(t *Train) {
		leg := s.LegFor(t, e.Hop)
		leg.Authority, leg.Unread, leg.With, leg.Rescuing, leg.Convoy = ToSignal, entry.At, e.For, true, convoy
		t.Halted = false
	})
	for _, stranded := range s.CoupledTo(s.Train(e.For)) {
		s.Change(stranded.Number, func(t *Train) { t.await(convoy) })
	}
}

// await ends the authority of a disabled train, or of one coupled to it.
func (t *Train) await(convoy int) {
	t.Legs = slice.Without(t.Legs, func(leg Leg) bool { return leg.Left == 0 })
	for i, leg := range t.Legs {
		t.Legs[i] = Leg{Hop: leg.Hop, Rank: leg.Rank, Left: leg.Left, Convoy: convoy}
	}
	t.Status = Disabled
	t.Trail = nil // Its reports can no longer be struck: an engine is on its way to where they put it.
}

func (e *Recovered) apply(s *State, entry Entry) {
	rank, convoy := s.RankHeadedFor(s.Train(e.Trains[0]), e.Hop), s.convoyFor(s.Train(e.Trains[0]))
	s.LastRank = max(s.LastRank, rank)
	for i, number := range e.Trains {
		s.Change(number, func(t *Train) {
			s.Head(t, e.Hop)
			t.Legs = []Leg{{Hop: e.Hop, Rank: rank, Left: entry.At, Convoy: convoy}}
			if slices.Contains(e.Consents, string(s.Line.Place(e.To).Desk)) {
				t.Legs[0].Permission = Into // That desk's consent is its permission.
			}
			if i > 0 {
				t.Legs[0].With = e.Trains[0]
			} else if len(e.Trains) > 1 {
				t.Legs[0].With = e.Trains[1]
			}
			t.Status, t.Since, t.Trail = Running, entry.At, nil
		})
		s.dropImpossibleMeets(number)
	}
}

// RankHeadedFor returns a train's place in the running order once it is headed for the end of a hop.
// One that turns back comes after those that are going that way already, unless it backs away from one of them.
func (s *State) RankHeadedFor(t *Train, hop Hop) int {
	faces := func(other *Train) bool {
		leg := other.Current()
		return leg != nil && leg.Hop == hop && leg.Convoy == 0
	}
	if s.Line.Route(hop.From, hop.To).Direction == t.Direction || slices.ContainsFunc(s.Trains, faces) {
		return t.Current().Rank
	}
	return s.LastRank + 1
}

// Head sets a train that is out on the line towards the end of a hop. If that
// is not its way, its run now ends there.
func (s *State) Head(t *Train, hop Hop) {
	direction := s.Line.Route(hop.From, hop.To).Direction
	if direction != t.Direction || t.LegTo(hop.To) == nil {
		t.At, t.To, t.Direction, t.Seen, t.Berth = hop.From, hop.To, direction, "", Berth{}
	} else if !s.Line.Route(hop.From, hop.To).Has(t.At) {
		t.At, t.Berth = hop.From, Berth{}
	}
}
