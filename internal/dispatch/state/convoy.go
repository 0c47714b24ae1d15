package state

import (
	"mehet/internal/base/slice"
)

// Convoy returns the rescue that the claim belongs to, or 0.
func (c Claim) Convoy() int {
	if c.Leg != nil {
		return c.Leg.Convoy
	}
	return c.Train.Berth.Convoy
}

// Convoy returns the convoy that a train is in, or has just arrived with, or 0.
func (t *Train) Convoy() int {
	switch {
	case t.Current() != nil:
		return t.Current().Convoy
	case t.Rescuing():
		return t.Legs[0].Convoy
	default:
		return t.Berth.Convoy
	}
}

// convoyFor returns the convoy of a train on the open line, or else a new one.
// An engine that turns back without its disabled train is coupled to nothing.
func (s *State) convoyFor(t *Train) int {
	if t.Convoy() != 0 && !t.Rescuing() {
		return t.Convoy()
	}
	return s.nextRank()
}

// Rescuing reports whether the train is an engine on its way to a disabled one.
func (t *Train) Rescuing() bool { return len(t.Legs) > 0 && t.Legs[0].Rescuing }

// Members returns the trains of a convoy.
func (s *State) Members(convoy int) []*Train {
	if convoy == 0 {
		return nil
	}
	return slice.Without(s.Trains, func(t *Train) bool { return t.Convoy() != convoy })
}

// CoupledTo returns a train on the open line, and then those out there with it.
// An engine that is still on its way to them is not among them.
func (s *State) CoupledTo(t *Train) []*Train {
	if t.Rescuing() {
		return []*Train{t}
	}
	return append([]*Train{t}, slice.Without(s.Members(t.Convoy()), func(other *Train) bool {
		return other.Number == t.Number || other.Current() == nil || other.Rescuing()
	})...)
}

// Rescuer returns the engine that has been sent to a disabled train, or nil.
func (s *State) Rescuer(casualty *Train) *Train {
	if casualty.Current() == nil || casualty.Rescuing() {
		return nil
	}
	engine, _ := slice.Find(s.Members(casualty.Convoy()), (*Train).Rescuing)
	return engine
}
