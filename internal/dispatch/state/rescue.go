package state

import (
	"cmp"
	"slices"

	"mehet/internal/base/slice"
)

// RescueSent is an engine sent into a held section, as far as a disabled train.
// That train's own authority ends with it.
type RescueSent struct {
	Train Number `json:"train"`
	For   Number `json:"for"`
	Hop
	Holder string `json:"holder,omitempty"`
}

// Recovered is a train on the open line, or a rescue engine with its disabled
// train, told to go to one end of the section. Their authority follows.
type Recovered struct {
	Trains []Number `json:"trains"`
	Hop
	Consents []string `json:"consents,omitempty"`
	// OnSight is set if they are told that another train stands on that track.
	OnSight bool `json:"on_sight,omitempty"`
	// Stands is set if they have halted at a place inside the hop, and have yet to leave it.
	Stands bool `json:"stands,omitempty"`
}

func (e *RescueSent) apply(s *State, entry Entry) {
	convoy := s.convoyFor(s.Train(e.For))
	s.Change(e.Train, func(t *Train) {
		leg := s.LegFor(t, e.Hop)
		leg.Authority, leg.Unread, leg.With, leg.Rescuing, leg.Convoy = ToSignal, entry.At, e.For, true, convoy
		leg.Given, leg.Holder = cmp.Or(leg.Given, entry.At), cmp.Or(e.Holder, leg.Holder)
		t.clearHalt()
	})
	for _, stranded := range s.CoupledTo(s.Train(e.For)) {
		s.Change(stranded.Number, func(t *Train) { t.waitForRescue(convoy) })
	}
}

// waitForRescue ends the authority of a disabled train, or of one coupled to it.
func (t *Train) waitForRescue(convoy int) {
	t.giveUpLegs()
	t.Legs = slice.Without(t.Legs, func(leg Leg) bool { return leg.Left == 0 })
	for i, leg := range t.Legs {
		t.Legs[i] = Leg{
			Hop: leg.Hop, Rank: leg.Rank, Left: leg.Left, Convoy: convoy, Holder: leg.Holder,
			OutOfTurn: leg.OutOfTurn,
		}
	}
	t.Status = Disabled
}

// giveUpLegs notes that the train's legs are replaced on the strength of its last report.
// If that is struck out, it holds them again.
func (t *Train) giveUpLegs() {
	if last := len(t.Trail) - 1; last >= 0 {
		t.Trail = slices.Clone(t.Trail)
		for _, leg := range t.Legs {
			t.Trail[last].Freed = slice.With(t.Trail[last].Freed, leg.To)
		}
	}
}

func (e *Recovered) apply(s *State, entry Entry) {
	lead := s.Train(e.Trains[0])
	rank, convoy, outOfTurn := s.RankHeadedFor(lead, e.Hop), s.convoyFor(lead), lead.Current().OutOfTurn

	for i, number := range e.Trains {
		s.Change(number, func(t *Train) {
			was := t.Movement
			t.giveUpLegs()
			s.Head(t, e.Hop)
			t.Legs = []Leg{{
				Hop: e.Hop, Rank: rank, Left: entry.At, Convoy: convoy, OnSight: e.OnSight, OutOfTurn: outOfTurn,
			}}
			if slices.Contains(e.Consents, string(s.Line.Place(e.To).Desk)) {
				t.Legs[0].Permission = Into // That desk's consent is its permission.
			}
			if i > 0 {
				t.Legs[0].With = e.Trains[0]
			} else if len(e.Trains) > 1 {
				t.Legs[0].With = e.Trains[1]
			}
			t.Status, t.Since = Running, entry.At
			if e.Stands {
				t.Status, t.At, t.Berth = Standing, was.At, was.Berth
			}
		})
		s.dropImpossibleMeets(number)
	}
}

// RankHeadedFor returns a train's place in the running order once it is headed for the end of a hop.
// One that turns back is in front of all that it faced, and the last to have come out is the first to go back.
func (s *State) RankHeadedFor(t *Train, hop Hop) int {
	if s.Line.Route(hop.From, hop.To).Direction == t.Direction {
		return t.Current().Rank
	}
	return -t.Current().Rank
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
