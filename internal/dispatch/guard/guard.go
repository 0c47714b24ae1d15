// Package guard finds the hazards of one state. It does not know which command led to that state.
// A hazard is two things that may be in one place, or something in a place where nothing may go,
// unless a named exception allows it.
package guard

import (
	"cmp"
	"slices"

	"mehet/internal/dispatch/reason"
	"mehet/internal/dispatch/state"
	"mehet/internal/line"
)

// A Kind is a kind of hazard.
type Kind string

// The kinds.
const (
	SharedSection    Kind = "shared-section"
	SharedTrack      Kind = "shared-station-track"
	DoubleEntry      Kind = "double-entry"
	VehiclesInTheWay Kind = "vehicles-in-the-way"
	UnprovenTrack    Kind = "unproven-track"
	ReleasedPoints   Kind = "released-points"
	UndetectedPoints Kind = "undetected-points"
	ClosedTrack      Kind = "closed-track"
	DeadCatenary     Kind = "dead-catenary"
	HeldLine         Kind = "held-line"
)

// finders has one function for each kind, in the order in which their obstacles are listed.
var finders = []struct {
	kind Kind
	find func(*survey)
}{
	{kind: SharedSection, find: sharedSections},
	{kind: UnprovenTrack, find: unprovenTrack},
	{kind: ClosedTrack, find: possessions},
	{kind: DeadCatenary, find: isolations},
	{kind: HeldLine, find: heldLine},
	{kind: ReleasedPoints, find: releasedPoints},
	{kind: UndetectedPoints, find: undetectedPoints},
	{kind: DoubleEntry, find: doubleEntries},
	{kind: VehiclesInTheWay, find: vehiclesLeft},
	{kind: SharedTrack, find: sharedTracks},
}

// Kinds returns every kind of hazard.
func Kinds() []Kind {
	kinds := make([]Kind, len(finders))
	for i, finder := range finders {
		kinds[i] = finder.kind
	}
	return kinds
}

// A Role says what sort of thing a Party is.
type Role uint8

// The roles. Train is a train with the way ahead of it; Berth is the same train on the track where it stands.
const (
	Train Role = iota + 1
	Berth
	Shunting
	Maintenance
	Closure
	KeyHolder
	Equipment
)

// A Party is something that may be on the track, or be in the way there.
type Party struct {
	Role Role
	// Name is a train's number, a place, an item or an object. Entry tells closures apart, and Who releases.
	Name, Who string
	Entry     int64
}

// OfTrain returns a train on its way.
func OfTrain(number state.Number) Party { return Party{Role: Train, Name: string(number)} }

// OfBerth returns a train on the track where it stands.
func OfBerth(number state.Number) Party { return Party{Role: Berth, Name: string(number)} }

// OfRelease returns a shunting movement, or workers on a place's points.
func OfRelease(r state.Release) Party {
	if r.Purpose == state.ForShunting {
		return Party{Role: Shunting, Name: string(r.Place), Who: r.Who()}
	}
	return Party{Role: Maintenance, Name: string(r.Place), Who: r.Who()}
}

// OfClosure returns the people of a possession or an isolation.
func OfClosure(c state.Closure) Party {
	return Party{Role: Closure, Name: string(c.Kind), Entry: c.Entry}
}

// OfLoan returns a worker who holds keys.
func OfLoan(l state.Loan) Party { return Party{Role: KeyHolder, Name: string(l.Item)} }

func ofEquipment(object line.Object) Party { return Party{Role: Equipment, Name: string(object)} }

// A Hazard is one party in the way of another. Most are listed twice, once as each of the two sees it.
type Hazard struct {
	Kind           Kind
	Subject, Other Party
	// Obstacle is why the subject gets no grant.
	Obstacle state.Finding
	// Alarm is sounded when the hazard comes about. It is empty where nobody is in danger until a grant is given.
	Alarm reason.Reason
	// Stop is set if the subject must not go on as it has been told.
	Stop bool
	// LeadsOut is set if the subject's way takes it out of the hazard, so that it may have a grant.
	LeadsOut bool
}

// Is reports whether two hazards are one, seen from either side.
func (h *Hazard) Is(other *Hazard) bool {
	same := h.Subject == other.Subject && h.Other == other.Other
	mirrored := h.Subject == other.Other && h.Other == other.Subject
	return h.Kind == other.Kind && (same || mirrored)
}

// Hazards returns every hazard of a state.
func Hazards(s *state.State) []Hazard { return find(&survey{State: s}) }

// HazardsOf returns those hazards of a state whose subject is one of these parties.
func HazardsOf(s *state.State, subjects []Party) []Hazard {
	return find(&survey{State: s, subjects: subjects})
}

func find(v *survey) []Hazard {
	v.claims, v.ways = v.Claims(), v.fewWays[:0]
	for _, t := range v.Trains {
		for i := range t.Legs {
			v.ways = append(v.ways, way{train: t, leg: &t.Legs[i], ahead: v.Ahead(t, t.Legs[i].Hop)})
		}
	}
	v.findEntries()
	for _, finder := range finders {
		v.kind = finder.kind
		finder.find(v)
	}
	return v.found
}

// A survey is one search of a state for hazards.
type survey struct {
	*state.State
	// subjects, unless it is nil, are the only ones of interest.
	subjects []Party
	claims   []state.Claim
	ways     []way
	entries  []entry
	fewWays  [4]way

	kind  Kind
	found []Hazard
}

func (v *survey) wants(subject Party) bool {
	return v.subjects == nil || slices.Contains(v.subjects, subject)
}

// add keeps one hazard of each kind for a pair of parties: the first, unless a later one is graver.
func (v *survey) add(h Hazard) {
	if !v.wants(h.Subject) {
		return
	}
	h.Kind = v.kind
	for i := range v.found {
		known := &v.found[i]
		if known.Kind == h.Kind && known.Subject == h.Subject && known.Other == h.Other {
			if known.LeadsOut && !h.LeadsOut {
				known.Obstacle, known.LeadsOut = h.Obstacle, false
			}
			known.Alarm, known.Stop = cmp.Or(known.Alarm, h.Alarm), known.Stop || h.Stop
			return
		}
	}
	v.found = append(v.found, h)
}

// bar adds a hazard that only keeps its subject from getting a grant.
func (v *survey) bar(subject, other Party, obstacle state.Finding) {
	v.add(Hazard{Subject: subject, Other: other, Obstacle: obstacle})
}

// endanger adds a hazard on a train's way. One that has only a permission is in no danger yet.
func (v *survey) endanger(w way, other Party, obstacle state.Finding, alarm reason.Reason, leadsOut bool) {
	obstacle.Train = w.train.Number
	if !w.live() {
		alarm = ""
	}
	v.add(Hazard{
		Subject: w.party(), Other: other, Obstacle: obstacle, Alarm: alarm, Stop: w.live(), LeadsOut: leadsOut,
	})
}

// endangerShunting adds a hazard to a release. Only a shunting movement can be told to stop.
func (v *survey) endangerShunting(r state.Release, other Party, obstacle state.Finding) {
	hazard := Hazard{Subject: OfRelease(r), Other: other, Obstacle: obstacle}
	if r.Purpose == state.ForShunting {
		hazard.Alarm, hazard.Stop = reason.ShuntingEndangered, true
	}
	v.add(hazard)
}

// A way is one leg of a train, with the part of it that the train has yet to be reported beyond.
type way struct {
	train *state.Train
	leg   *state.Leg
	ahead *line.Route
}

func (w way) party() Party { return OfTrain(w.train.Number) }

// live reports whether the train is on the leg, or its crew may take it there.
func (w way) live() bool { return w.leg.Left != 0 || w.leg.Authority != state.None }

// passes reports whether the way leads from, past or towards a place.
func (w way) passes(place line.PlaceID) bool {
	if place == w.ahead.From.ID {
		return w.leg.Left == 0 || w.train.StandsAt(place)
	}
	return w.ahead.Has(place)
}
