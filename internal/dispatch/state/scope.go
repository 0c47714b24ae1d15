package state

import (
	"slices"

	"mehet/internal/base/slice"
	"mehet/internal/line"
)

// A Situation is what a rule's scope is held against. Parts that do not apply
// are empty, and a scope that asks about them does not match.
type Situation struct {
	Train   *Train
	Route   *line.Route
	Place   line.PlaceID
	Stretch line.Stretch
}

// Travelling returns the situation of a train on a route.
func Travelling(t *Train, route *line.Route) Situation {
	return Situation{Train: t, Route: route, Place: route.To.ID}
}

// Rule returns the first rule of a kind that applies, or nil.
func (s *State) Rule(kind line.RuleKind, here Situation) *line.Rule {
	for _, rule := range s.Line.RulesOf(kind) {
		if s.Applies(rule, here) {
			return rule
		}
	}
	return nil
}

// Rules returns every rule of a kind that applies.
func (s *State) Rules(kind line.RuleKind, here Situation) []*line.Rule {
	return slice.Without(s.Line.RulesOf(kind), func(rule *line.Rule) bool { return !s.Applies(rule, here) })
}

// Applies reports whether a rule holds in a situation.
func (s *State) Applies(rule *line.Rule, here Situation) bool {
	return s.AppliesWhere(&rule.Scope, here) && s.AppliesTo(&rule.Scope, here) && s.AppliesNow(&rule.Scope)
}

// AppliesWhere looks only at the places of a scope.
func (s *State) AppliesWhere(scope *line.Scope, here Situation) bool {
	if len(scope.At) > 0 && !slices.Contains(scope.At, here.Place) {
		return false
	}
	if len(scope.From) > 0 && (here.Route == nil || !slices.Contains(scope.From, here.Route.From.ID)) {
		return false
	}
	return slice.AnyOrNone(scope.Over, func(over line.Stretch) bool {
		switch {
		case here.Route != nil:
			return s.Line.Touches(here.Route, over)
		case here.Stretch.From != "":
			return s.Line.Overlap(over, here.Stretch)
		default:
			return s.Line.Encloses(over, here.Place)
		}
	})
}

// AppliesTo looks only at what a scope asks of the train.
func (s *State) AppliesTo(scope *line.Scope, here Situation) bool {
	t := here.Train
	if t == nil {
		return scope.Direction == "" && scope.Lighter == 0 &&
			len(scope.Kinds)+len(scope.Serving)+len(scope.ShuntingAt)+len(scope.Holding) == 0
	}
	serves := func(place line.PlaceID) bool { return t.Origin == place || t.To == place }
	if scope.Direction != "" && scope.Direction != t.Direction {
		return false
	}
	isLighter := t.Mass > 0 && t.Mass < float64(scope.Lighter) // A train of unknown mass is not.
	if scope.Lighter != 0 && !isLighter {
		return false
	}
	holds := func(item line.ItemID) bool { return s.Holds(t, item) }
	return slice.AnyOrNone(scope.Kinds, slice.Is(t.Kind)) &&
		slice.AnyOrNone(scope.Serving, serves) &&
		!slices.ContainsFunc(scope.NotServing, serves) &&
		slice.AnyOrNone(scope.ShuntingAt, t.plansToShunt) &&
		slice.AnyOrNone(scope.Holding, holds)
}

// AppliesNow looks only at a scope's conditions.
func (s *State) AppliesNow(scope *line.Scope) bool {
	return slice.AnyOrNone(scope.While, s.conditionHolds) && !slices.ContainsFunc(scope.Unless, s.conditionHolds)
}

func (s *State) conditionHolds(condition line.Condition) bool {
	if len(s.Faults)+len(s.Staffing)+len(s.Releases) == 0 {
		return false
	}
	prefix, place, about := condition.About()
	if !about {
		return s.Failed(line.Object(condition))
	}
	if prefix == line.UnlockedAt {
		unlocks := func(r Release) bool { return r.Place == place && r.Purpose == ForMaintenance }
		return slices.ContainsFunc(s.Releases, unlocks)
	}
	staffing, staffed := s.StaffAt(place)
	return staffed && (prefix == line.StaffedAt || staffing.Local)
}
