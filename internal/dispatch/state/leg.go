package state

import "mehet/internal/line"

// Extent is how far a permission or an authority reaches.
type Extent string

// The extents.
const (
	None     Extent = ""
	ToSignal Extent = "signal"
	Into     Extent = "into"
)

// A Hop is the way from one station to the next.
type Hop struct {
	From line.PlaceID `json:"from"`
	To   line.PlaceID `json:"to"`
	// Wrong starts it on the wrong track of a double line; at Cross it changes track.
	Wrong bool         `json:"wrong,omitempty"`
	Cross line.PlaceID `json:"cross,omitempty"`
}

// A Leg is a hop that a train holds.
type Leg struct {
	Hop
	Permission Extent `json:",omitempty"`
	Authority  Extent `json:",omitempty"`
	// Track is the station track that it is admitted to.
	Track string `json:",omitempty"`
	// Rank is lower for the train in front. It is negative once the train has turned back on the leg.
	Rank int

	// Alone is set where permission is authority, and the crew holds nothing.
	Alone bool `json:",omitempty"`
	// Unread is when the crew was told something that it has not yet read back.
	Unread Instant `json:",omitempty"`
	// Withdrawn and Shortened keep the track and the entry held until that read-back.
	Withdrawn bool `json:",omitempty"`
	Shortened bool `json:",omitempty"`

	// Left is when the train entered the leg, and Strayed that it had no authority to.
	Left    Instant `json:",omitempty"`
	Strayed bool    `json:",omitempty"`
	// OutOfTurn is set if Rank may not show its place among the trains out there: its leaving was entered
	// late, or a strike has undone what gave it that place.
	OutOfTurn bool `json:",omitempty"`

	Expected Instant `json:",omitempty"`
	// Batch is shared by the legs of one simultaneous permission.
	Batch      int  `json:",omitempty"`
	Void       bool `json:",omitempty"`
	MustReport bool `json:",omitempty"`

	// With is the other of a rescue engine and its disabled train. Rescuing
	// marks the engine until they have been told where to go together.
	With     Number `json:",omitempty"`
	Rescuing bool   `json:",omitempty"`
	// Convoy is shared by the legs of one rescue.
	Convoy int `json:",omitempty"`

	// Given is when the train first had authority on the leg.
	Given Instant `json:",omitempty"`
	// Holder has let the train into a possession.
	Holder string `json:",omitempty"`
	// Occupied is set if the crew has been told so of its station track, and OnSight if it has of the open line.
	Occupied bool `json:",omitempty"`
	OnSight  bool `json:",omitempty"`
	// Denied is set from the denial of a train that has left until its crew is told that it may go on after all.
	Denied bool `json:",omitempty"`
}

// Enters reports whether the train may be going all the way into the leg's station.
func (leg *Leg) Enters() bool {
	if leg.Authority == None {
		return leg.Permission == Into || leg.Strayed
	}
	return leg.Authority == Into || leg.Shortened
}

// Valid reports whether the crew may act on the leg.
func (leg *Leg) Valid() bool {
	return leg.Authority != None && !leg.Withdrawn && !leg.Void && !leg.Strayed
}

func (leg *Leg) granted() bool { return leg.Permission != None || leg.Authority != None }

// CrewHolds reports whether the crew has been told of the leg.
func (leg *Leg) CrewHolds() bool { return leg.Authority != None && !leg.Alone }

// AheadOf reports whether a train on this leg is, or will be, in front of one on the other.
func (leg *Leg) AheadOf(other *Leg) bool {
	if (leg.Left != 0) != (other.Left != 0) {
		return leg.Left != 0
	}
	rankedFirst := leg.Rank != 0 && leg.Rank < other.Rank
	return other.Rank == 0 || rankedFirst // A leg with no rank has yet to be granted, and so comes last.
}

// Ahead returns the part of a leg that the train has not yet been reported beyond.
func (s *State) Ahead(t *Train, hop Hop) *line.Route {
	if s.Line.Leads(hop.From, t.At, t.Direction) && s.Line.Leads(t.At, hop.To, t.Direction) {
		return s.Line.Route(t.At, hop.To)
	}
	return s.Line.Route(hop.From, hop.To)
}

// SideOn returns the track that a hop uses on one of its sections.
func (s *State) SideOn(hop Hop, section *line.Section, direction line.Direction) line.Side {
	crossed := hop.Cross != "" && s.liesBeyond(section, hop.Cross, direction)
	return section.SideFor(direction, hop.Wrong != crossed)
}

// liesBeyond reports whether a train comes to either end of a section after a place.
func (s *State) liesBeyond(section *line.Section, place line.PlaceID, direction line.Direction) bool {
	return s.Line.Leads(place, section.To, direction) || s.Line.Leads(place, section.From, direction)
}

// TurnedBack reports whether the train is going back to the station that it entered the leg from.
func (leg *Leg) TurnedBack() bool { return leg.Rank < 0 }
