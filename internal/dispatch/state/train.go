package state

import (
	"slices"

	"mehet/internal/line"
)

// Number is a train number. It is text: 0012 is not 12.
type Number string

// Crew says who is on board beside the driver.
type Crew string

// The crews.
const (
	Conductor   Crew = "conductor"
	DriverAlone Crew = "driver"
	Foreman     Crew = "foreman"
)

// A Consist is what a train is made of. A zero figure is one that was not given.
type Consist struct {
	Kind     line.TrainKind `json:"kind"`
	Crew     Crew           `json:"crew"`
	Length   float64        `json:"length,omitempty"`
	AxleLoad float64        `json:"axle_load,omitempty"`
	// Mass is that of its lightest vehicle, in kilograms.
	Mass  float64 `json:"mass,omitempty"`
	Speed float64 `json:"speed,omitempty"`
	Gauge string  `json:"gauge,omitempty"`
	// Traits are the yes-or-no keys of the train command that were given as yes.
	Traits []string `json:"traits,omitempty"`
}

// Is reports whether the train has a trait such as propelled or electric.
func (c *Consist) Is(trait string) bool { return slices.Contains(c.Traits, trait) }

// A Train is one train number's run.
type Train struct {
	Number  Number
	Origin  line.PlaceID
	Departs Instant `json:",omitempty"`
	Booking Booking `json:",omitzero"`
	// Day tells this run from the same number's on other days; see RunDay.
	Day string
	// Late is the last word on when it will leave.
	Late Expected `json:",omitzero"`
	// Retimed is set once its booking is no longer the timetable's.
	Retimed bool `json:",omitempty"`
	Consist
	Movement

	// Phone is empty until the driver has checked in.
	Phone  string      `json:",omitempty"`
	Driver string      `json:",omitempty"`
	Facts  []line.Fact `json:",omitempty"`
	// Unsecured is set from leaving vehicles behind until they are reported secured.
	Unsecured bool      `json:",omitempty"`
	Asked     *Question `json:",omitempty"`
	// Halted is set from an order to stop until the next authority. The train
	// keeps its track, but its crew must not read that as leave to go.
	Halted bool `json:",omitempty"`
	// Heard is when the crew took that order, and so since when the train is known to stand.
	Heard Instant `json:",omitempty"`

	// Told holds the keys of the order parts delivered. Pending holds the owed
	// parts that cannot be worked out from the state, such as free text.
	Told       []string    `json:",omitempty"`
	Pending    []Part      `json:",omitempty"`
	ShuntPlans []ShuntPlan `json:",omitempty"`
	// ShuntOrder is the written order that told of its shunting.
	ShuntOrder int `json:",omitempty"`
	// Unacknowledged are the delivered orders that the crew's page has not acknowledged.
	Unacknowledged []int `json:",omitempty"`

	// Trail and Former let reports and a renumbering be struck out.
	Trail  []Step `json:",omitempty"`
	Former *Train `json:",omitempty"`
}

// Status is what a train was last reported doing.
type Status string

// The statuses.
const (
	Standing Status = "standing"
	Running  Status = "running"
	AtSignal Status = "at-signal"
	Disabled Status = "disabled"
)

// Movement is where a train is, and the track ahead that is its own.
type Movement struct {
	To        line.PlaceID
	Direction line.Direction
	Status    Status
	// At is the last place that it stood at or passed complete.
	At line.PlaceID
	// Seen is a place beyond At where it was reported without that freeing anything.
	Seen  line.PlaceID `json:",omitempty"`
	Km    string       `json:",omitempty"`
	Since Instant
	Berth Berth `json:",omitzero"`
	// Legs is the track that it holds ahead, in running order. The first begins at or before At.
	Legs []Leg `json:",omitempty"`
	// Doubt is track that it held before a report put it somewhere else. One of
	// the two is wrong, so it holds both until it is confirmed stopped.
	Doubt []line.Stretch `json:",omitempty"`
}

// A Berth is the station track that a train stands on at At, or has just left.
type Berth struct {
	Track string
	// Entered is the section that it came in by, or would have; empty at the end of the line.
	Entered line.Stretch `json:",omitzero"`
	// Length includes a train that it is coupled to.
	Length float64
	// Convoy is that of the rescue which brought it in.
	Convoy int `json:",omitempty"`
	// Mark orders the trains on one track: the higher one stands nearer the higher kilometres.
	// Equal ones have no known order.
	Mark int `json:",omitempty"`
}

// LegTo returns the train's leg that ends at a place, or nil.
func (t *Train) LegTo(place line.PlaceID) *Leg {
	for i := range t.Legs {
		if t.Legs[i].To == place {
			return &t.Legs[i]
		}
	}
	return nil
}

// Current returns the last leg that the train has entered, or nil if it has entered none.
func (m *Movement) Current() *Leg {
	for i := range slices.Backward(m.Legs) {
		if m.Legs[i].Left != 0 {
			return &m.Legs[i]
		}
	}
	return nil
}

// End returns the place where the track that the train holds ends.
func (t *Train) End() line.PlaceID {
	if len(t.Legs) == 0 {
		return t.At
	}
	return t.Legs[len(t.Legs)-1].To
}

// TrackAt returns the station track that the train has at a place, or "" if that is not known.
func (t *Train) TrackAt(place line.PlaceID) string {
	if leg := t.LegTo(place); leg != nil {
		return leg.Track
	}
	if t.At == place {
		return t.Berth.Track
	}
	return ""
}

// StandsAt reports whether the train stands complete at a place.
func (t *Train) StandsAt(place line.PlaceID) bool { return t.Status == Standing && t.At == place }

// Finished reports whether the train stands at its destination.
func (t *Train) Finished() bool { return t.StandsAt(t.To) }

// Has reports whether a fact has been confirmed of the train.
func (t *Train) Has(fact line.Fact) bool { return slices.Contains(t.Facts, fact) }

// MayMove reports whether the train is under way or free to start.
func (t *Train) MayMove() bool {
	return t.Status == Running || slices.ContainsFunc(t.Legs, func(leg Leg) bool { return leg.Authority != None })
}

// Strays reports whether the train is beyond its authority. Its crew may believe otherwise, and go on.
func (t *Train) Strays() bool {
	leg := t.Current()
	return leg != nil && leg.Strayed
}

// OnLine reports whether the train is the line's concern: anywhere but standing,
// with nothing granted, at a staffed station.
func (s *State) OnLine(t *Train) bool {
	return len(t.Legs)+len(t.Doubt) > 0 || !s.Line.Place(t.At).Staffed
}

// Live reports whether the train is on the line, or checked in and about to be.
func (s *State) Live(t *Train) bool {
	aboutToStart := t.Phone != "" && !t.Finished()
	return s.OnLine(t) || aboutToStart
}

// Reached reports whether the train has arrived at a place, or is beyond it.
func (s *State) Reached(t *Train, place line.PlaceID) bool {
	return t.At == place || s.Line.Leads(place, t.At, t.Direction)
}

// NextRoute returns the way from a place to the train's next station, or nil
// if its run ends there.
func (s *State) NextRoute(t *Train, from line.PlaceID) *line.Route {
	way := s.Line.Route(from, t.To)
	if way == nil {
		return nil
	}
	for _, place := range way.Places[1:] {
		if place.EndsLegs() && !s.CountsAsOpenLine(place.ID) {
			return s.Line.Route(from, place.ID)
		}
	}
	return way
}

// SeenAtSignal reports whether a train has been at the entry signal of a station
// that it has yet to arrive at: whatever it does next, it is not beyond that station.
func (t *Train) SeenAtSignal() bool { return t.LegTo(t.Seen) != nil }

// Stopped reports whether the crew has taken an order to stop.
// The train holds its track, and stays until it has a new grant.
func (t *Train) Stopped() bool { return t.Halted && t.Heard != 0 }

func (t *Train) clearHalt() { t.Halted, t.Heard = false, 0 }

// QuotesLength reports whether the length is said when the train is asked for: it is
// not of passenger trains and light engines.
func (c *Consist) QuotesLength() bool {
	return c.Kind != line.Passenger && c.Kind != line.Engine && c.Kind != line.Rescue
}

// AwaitsReadback reports whether a crew has yet to repeat what it was told of a leg.
// A crew that has been stopped repeats only a withdrawal or a shortening, never that it may go.
func (t *Train) AwaitsReadback(leg *Leg) bool {
	takesTrackAway := leg.Withdrawn || leg.Shortened
	return leg.Unread != 0 && (!t.Stopped() || takesTrackAway)
}
