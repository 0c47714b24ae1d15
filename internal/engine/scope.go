package engine

import (
	"slices"

	"mehet/internal/line"
)

// A situation is what a rule's scope is held against. Parts that do not apply
// are empty, and a scope that asks about them does not match.
type situation struct {
	train   *Train
	route   *line.Route
	place   line.PlaceID
	stretch line.Stretch
}

func travelling(t *Train, route *line.Route) situation {
	return situation{train: t, route: route, place: route.To.ID}
}

// rule returns the first rule of a kind that applies, or nil.
func (s *State) rule(kind line.RuleKind, here situation) *line.Rule {
	for _, rule := range s.Line.RulesOf(kind) {
		if s.applies(rule, here) {
			return rule
		}
	}
	return nil
}

// rules returns every rule of a kind that applies.
func (s *State) rules(kind line.RuleKind, here situation) []*line.Rule {
	return without(s.Line.RulesOf(kind), func(rule *line.Rule) bool { return !s.applies(rule, here) })
}

func (s *State) applies(rule *line.Rule, here situation) bool {
	return s.appliesWhere(&rule.Scope, here) && s.appliesTo(&rule.Scope, here) && s.appliesNow(&rule.Scope)
}

func (s *State) appliesWhere(scope *line.Scope, here situation) bool {
	if len(scope.At) > 0 && !slices.Contains(scope.At, here.place) {
		return false
	}
	if len(scope.From) > 0 && (here.route == nil || !slices.Contains(scope.From, here.route.From.ID)) {
		return false
	}
	return anyOrNone(scope.Over, func(over line.Stretch) bool {
		switch {
		case here.route != nil:
			return s.Line.Touches(here.route, over)
		case here.stretch.From != "":
			return s.Line.Overlap(over, here.stretch)
		default:
			return s.Line.Encloses(over, here.place)
		}
	})
}

func (s *State) appliesTo(scope *line.Scope, here situation) bool {
	t := here.train
	if t == nil {
		return scope.Direction == "" && scope.Lighter == 0 &&
			len(scope.Kinds)+len(scope.Serving)+len(scope.ShuntingAt)+len(scope.Holding) == 0
	}
	serves := func(place line.PlaceID) bool { return t.Origin == place || t.To == place }
	return (scope.Direction == "" || scope.Direction == t.Direction) &&
		(scope.Lighter == 0 || t.Mass > 0 && t.Mass < float64(scope.Lighter)) &&
		anyOrNone(scope.Kinds, is(t.Kind)) &&
		anyOrNone(scope.Serving, serves) && !slices.ContainsFunc(scope.NotServing, serves) &&
		anyOrNone(scope.ShuntingAt, t.plansToShunt) &&
		anyOrNone(scope.Holding, func(item line.ItemID) bool { return s.holds(t, item) })
}

func (s *State) appliesNow(scope *line.Scope) bool {
	return anyOrNone(scope.While, s.conditionHolds) && !slices.ContainsFunc(scope.Unless, s.conditionHolds)
}

func anyOrNone[T any](list []T, match func(T) bool) bool {
	return len(list) == 0 || slices.ContainsFunc(list, match)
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
		return slices.ContainsFunc(s.Releases, func(r Release) bool { return r.Place == place && r.Purpose == ForMaintenance })
	}
	staffing, staffed := s.StaffAt(place)
	return staffed && (prefix == line.StaffedAt || staffing.Local)
}
