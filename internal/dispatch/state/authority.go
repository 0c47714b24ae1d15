package state

import (
	"cmp"
	"slices"

	"mehet/internal/base/slice"
	"mehet/internal/line"
)

// Authorised is movement authority given to a crew.
type Authorised struct {
	Train Number `json:"train"`
	Hop
	Extent Extent  `json:"extent"`
	Track  string  `json:"track,omitempty"`
	Speed  float64 `json:"speed,omitempty"`
	// Admits is set if the train had authority to the signal already.
	Admits     bool `json:"admits,omitempty"`
	RunThrough bool `json:"run_through,omitempty"`
	Occupied   bool `json:"occupied,omitempty"`
	// Unasked is set where the rules let a train go that nobody could speak to.
	Unasked bool   `json:"unasked,omitempty"`
	Witness string `json:"witness,omitempty"`
	Holder  string `json:"holder,omitempty"`
	Phone   string `json:"phone,omitempty"`
	// Meeting is the train that it is to cross at To.
	Meeting Number `json:"meeting,omitempty"`
	// OpenLine is set for a train that is brought off the open line: it does not leave From.
	OpenLine bool `json:"open_line,omitempty"`
}

// ReadBack is an authority repeated correctly by its crew.
type ReadBack struct {
	Train Number       `json:"train"`
	To    line.PlaceID `json:"to"`
	// Shortens is set if it frees the entry that the train had.
	Shortens bool `json:"shortens,omitempty"`
}

// Withdrawn takes back unused permission and authority.
type Withdrawn struct {
	Trains []Withdrawal `json:"trains"`
}

// A Withdrawal is what one train loses.
type Withdrawal struct {
	Train Number `json:"train"`
	Hops  []Hop  `json:"hops"`
	// Permission and Crew say whether a desk and the crew must be told.
	Permission bool `json:"permission,omitempty"`
	Crew       bool `json:"crew,omitempty"`
}

// WithdrawalRead is a withdrawal repeated by the crew. Only now is the track free.
type WithdrawalRead struct {
	Train Number `json:"train"`
	Hops  []Hop  `json:"hops"`
	// Tracks are the station tracks that it frees.
	Tracks map[line.PlaceID]string `json:"tracks,omitempty"`
}

// Routed is the station track that a train is routed from or to.
type Routed struct {
	Train Number       `json:"train"`
	Place line.PlaceID `json:"place"`
	Track string       `json:"track"`
	// Local is set where the route is ordered from a dispatcher on site.
	Local bool `json:"local,omitempty"`
	// Names is set if it tells which track the train stands on.
	Names bool `json:"names,omitempty"`
	// Was is the track that it had been taken to stand on.
	Was string `json:"was,omitempty"`
}

func (e *Authorised) apply(s *State, entry Entry) {
	s.Change(e.Train, func(t *Train) {
		leg := s.LegFor(t, e.Hop)
		// A train that has strayed may believe that it is to go in, until it has read back that it is not.
		mayExpectToEnter := leg.Authority == Into || leg.Shortened || leg.Strayed
		leg.Shortened = e.Extent == ToSignal && mayExpectToEnter && !t.Stopped()
		leg.Authority, leg.Track, leg.Strayed, leg.Alone = e.Extent, e.Track, false, false
		leg.Given, leg.Holder = cmp.Or(leg.Given, entry.At), cmp.Or(e.Holder, leg.Holder)
		leg.Occupied, leg.Denied = e.Occupied, leg.Denied && leg.Permission == None
		if !e.Unasked {
			leg.Unread = entry.At
			t.clearHalt()
		}
	})
}

func (e *ReadBack) apply(s *State, _ Entry) {
	s.Change(e.Train, func(t *Train) {
		leg := t.LegTo(e.To)
		leg.Unread, leg.Shortened = 0, false
	})
}

func (e *Withdrawn) apply(s *State, entry Entry) {
	for _, withdrawal := range e.Trains {
		// Nobody need be told of a train that is not coming.
		s.Raised = slice.Without(s.Raised, func(duty Duty) bool {
			isItsHop := func(hop Hop) bool { return hop.From == duty.From && hop.To == duty.Place }
			return duty.Train == withdrawal.Train && duty.Party != "" && slices.ContainsFunc(withdrawal.Hops, isItsHop)
		})
		s.markTrainAhead(s.Train(withdrawal.Train), withdrawal.Hops[0].To)
		s.Change(withdrawal.Train, func(t *Train) {
			for _, hop := range withdrawal.Hops {
				leg := t.LegTo(hop.To)
				leg.Withdrawn, leg.Unread, leg.Permission, leg.Batch = true, entry.At, None, 0
			}
			// The track up to the last leg that the crew knows of waits for their read-back.
			for n := len(t.Legs); n > 0 && t.Legs[n-1].Withdrawn && !t.Legs[n-1].CrewHolds(); n-- {
				t.Legs = t.Legs[:n-1]
			}
		})
	}
}

// markTrainAhead notes that the train before a withdrawn one in its batch must
// have its departure reported after all.
func (s *State) markTrainAhead(t *Train, to line.PlaceID) {
	waiting := s.Waiting(t.LegTo(to).Batch)
	if turn := slices.Index(waiting, t); turn > 0 {
		s.Change(waiting[turn-1].Number, func(ahead *Train) { ahead.LegTo(to).MustReport = true })
	}
}

func (e *WithdrawalRead) apply(s *State, _ Entry) {
	s.Change(e.Train, func(t *Train) { // The crew has said where it stays, so whatever lies beyond goes too.
		if first := slices.IndexFunc(t.Legs, func(leg Leg) bool { return leg.Withdrawn }); first >= 0 {
			t.Legs = t.Legs[:first]
		}
	})
}

// Booked implements Noted.
func (e *WithdrawalRead) Booked() Note {
	return Note{Key: "withdrawal-read", Detail: Detail{Train: e.Train, Place: e.Hops[0].From}}
}

// TrackUnknown reports whether a train stands at a place with listed tracks, and nobody has said on which.
func (s *State) TrackUnknown(t *Train, place line.PlaceID) bool {
	return t.StandsAt(place) && t.Berth.Track == "" && len(s.Line.Place(place).Tracks) > 0
}

func (e *Routed) apply(s *State, _ Entry) {
	if e.Names || s.TrackUnknown(s.Train(e.Train), e.Place) {
		s.Change(e.Train, func(t *Train) { t.Berth.Track = e.Track })
	}
}

func (e *Routed) undo(s *State, _ *Struck, _ Entry) {
	s.Change(e.Train, func(t *Train) {
		if e.Names && t.StandsAt(e.Place) && t.Berth.Track == e.Track {
			t.Berth.Track = e.Was
		}
	})
}

func (e *ReadBack) undo(s *State, _ *Struck, entry Entry) {
	s.Change(e.Train, func(t *Train) {
		if leg := t.LegTo(e.To); leg != nil && leg.Authority != None {
			shortenedAgain := e.Shortens && leg.Authority == ToSignal
			leg.Unread, leg.Shortened = entry.At, leg.Shortened || shortenedAgain
		}
	})
}

// undo gives the train back the track that its crew still takes to be theirs.
// If it has been given other track since, both are held.
func (e *WithdrawalRead) undo(s *State, _ *Struck, entry Entry) {
	s.Change(e.Train, func(t *Train) {
		last := e.Hops[len(e.Hops)-1].To
		joins := t.End() == e.Hops[0].From && t.End() != t.To && s.OnItsWay(t, last)
		for _, hop := range e.Hops {
			if !joins {
				t.putInDoubt(s.hopClaims(hop))
				continue
			}
			leg := s.LegFor(t, hop)
			leg.Authority, leg.Withdrawn, leg.Unread = Into, true, entry.At
			leg.Track = cmp.Or(e.Tracks[hop.To], s.ReceptionTrack(t, s.Line.Place(hop.To)))
		}
	})
}

func (e *ReadBack) things() []Thing       { return ofTrain(e.Train, "read-back "+string(e.To)) }
func (e *WithdrawalRead) things() []Thing { return ofTrain(e.Train, "withdrawal") }

// NumbersOf returns the numbers of trains, in their order.
func NumbersOf(trains []*Train) []Number {
	numbers := make([]Number, len(trains))
	for i, t := range trains {
		numbers[i] = t.Number
	}
	return numbers
}
