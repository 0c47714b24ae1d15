package agenda

import (
	"cmp"
	"slices"

	"mehet/internal/dispatch/command"
	"mehet/internal/dispatch/state"
	"mehet/internal/line"
)

// UsualGrant returns the grant that nearly always comes next for a train, without trying it on the engine.
// It reports false if the train needs none yet.
func UsualGrant(s *state.State, t *state.Train) (command.Command, bool) {
	route := s.NextRoute(t, t.At)
	if len(t.Legs) > 0 {
		leg := t.Legs[0]
		route = s.Line.Route(leg.From, leg.To)
		mayEnter := len(t.Legs) > 1 || leg.Authority == state.Into
		mayStart := leg.Authority != state.None && t.Status == state.Standing
		isFarOff := t.Current() != nil && NextPlace(s, t) != leg.To
		if mayEnter || mayStart || isFarOff {
			return command.Command{}, false
		}
	}
	return grantFor(s, t, route), true
}

// grantFor returns the permission between the desks if a route needs that first, and else the authority for it.
func grantFor(s *state.State, t *state.Train, route *line.Route) command.Command {
	leg := cmp.Or(t.LegTo(route.To.ID), &state.Leg{})
	_, mayComeLater := s.PermissionBefore(t, route)
	isOwed := leg.Permission == state.None && state.NeedsPermission(route) && (!mayComeLater || leg.Left != 0)
	verb := "authorise"
	if isOwed || s.PermissionAlone(t, route) {
		verb = "permit"
	}
	return command.New(verb, t.Number).With("to", string(route.To.ID))
}

// NextPlace returns the next place, other than a halt, that a train under way comes to.
func NextPlace(s *state.State, t *state.Train) line.PlaceID {
	for _, place := range s.Ahead(t, t.Current().Hop).Places[1:] {
		if place.Kind != line.Halt {
			return place.ID
		}
	}
	return t.Current().To
}

// NextReport returns the report that a train's crew will make next, if the train needs no further word to get that far.
func NextReport(s *state.State, t *state.Train) (command.Command, bool) {
	if t.Status == state.Standing {
		return command.New("depart", t.Number), len(t.Legs) > 0 && t.Legs[0].Valid()
	}
	leg := t.Current()
	if leg == nil {
		return command.Command{}, false
	}
	if at := NextPlace(s, t); at != leg.To {
		return report("pass", t, at).Command, true
	}
	return report("arrive", t, leg.To).Command, leg.Authority == state.Into || leg.Strayed
}

// PermissionOnTheWay returns the permission that a train which left without one
// needs for the place that it is coming to.
func PermissionOnTheWay(s *state.State, t *state.Train) (Action, bool) {
	leg := t.Current()
	if leg == nil || t.Status == state.Standing || leg.Permission != state.None {
		return Action{}, false
	}
	route := s.Line.Route(leg.From, leg.To)
	if before, isLate := s.PermissionBefore(t, route); !isLate || NextPlace(s, t) != before {
		return Action{}, false
	}
	return form(limited(grantFor(s, t, route), state.ToSignal), detailOf(t, leg.Hop)), true
}

// Passing returns the report of a running train's passing the next place, if it may pass there without a further word.
func Passing(s *state.State, t *state.Train) (command.Command, bool) {
	next := NextPlace(s, t)
	_, needsPermission := PermissionOnTheWay(s, t)
	runsThrough := slices.ContainsFunc(t.Legs, func(leg state.Leg) bool { return leg.From == next && leg.Valid() })
	return report("pass", t, next).Command, !needsPermission && (next != t.Current().To || runsThrough)
}
