package rules

import (
	"cmp"
	"fmt"
	"slices"

	"mehet/internal/base/slice"
	"mehet/internal/dispatch/reason"
	"mehet/internal/dispatch/state"
	"mehet/internal/line"
)

// Owed returns what a crew must be told in writing before it gets further authority.
func Owed(s *state.State, t *state.Train) []state.Part { return owed(s, t, nil) }

// owed also counts the orders of a leg that the train is about to be sent on.
func owed(s *state.State, t *state.Train, next *line.Route) []state.Part {
	return slice.Without(untold(s, t, next), func(part state.Part) bool { return part.Rider })
}

// DueNow returns what an order issued now would hold, riders included.
func DueNow(s *state.State, t *state.Train) []state.Part {
	if len(Owed(s, t)) == 0 {
		return nil
	}
	return untold(s, t, nil)
}

func untold(s *state.State, t *state.Train, next *line.Route) []state.Part {
	if t.Finished() {
		return t.Pending
	}
	var parts []state.Part
	var few [4]*line.Route
	legs := legsToCome(s, few[:0], t)
	for _, rule := range s.Line.RulesOf(line.OrderRule) {
		parts = addRuleParts(s, parts, t, rule, legs, next)
	}
	isTold := func(part state.Part) bool { return slices.Contains(t.Told, part.Key) }
	onTheWay := slices.Concat(worksParts(s, t), crossingParts(s, t), shuntParts(s, t))
	parts = append(parts, slice.Without(onTheWay, isTold)...)
	for i := range s.Meets {
		if s.Meets[i].Involves(t.Number) {
			parts = append(parts, s.MeetParts(t, s.Meets[i])...)
		}
	}
	return append(parts, t.Pending...)
}

// addRuleParts adds what a rule wants a train to be told about the legs to come, unless it has been told.
func addRuleParts(
	s *state.State, parts []state.Part, t *state.Train, rule *line.Rule, legs []*line.Route, next *line.Route,
) []state.Part {
	needsFault := len(rule.Objects) > 0
	if needsFault && len(s.Faults) == 0 {
		return parts
	}
	if !s.AppliesNow(&rule.Scope) || !s.AppliesTo(&rule.Scope, state.Situation{Train: t}) {
		return parts
	}
	if rule.Routine && goesToRescue(s, t) {
		return parts
	}
	add := func(about string, detail state.Detail) {
		if !slices.ContainsFunc(t.Told, func(told string) bool { return told == rule.ID+" "+about }) {
			parts = append(parts, state.Part{
				Key: rule.ID + " " + about, Formula: rule.Formula, Clause: rule.Clause, Detail: detail,
				Rider: rule.Rider, Routine: rule.Routine,
			})
		}
	}
	if len(rule.Objects) > 0 {
		for _, object := range rule.Objects {
			if s.Failed(object) && OnTheWay(s, t, t.To, object) {
				add(string(object), ObjectDetail(s, object))
			}
		}
		return parts
	}
	for _, route := range legs {
		notYetDue := rule.NextLeg && !t.StandsAt(route.From.ID) && route != next
		if notYetDue || !s.AppliesWhere(&rule.Scope, state.Travelling(t, route)) {
			continue
		}
		detail := legDetail(s, t, route, rule)
		if len(rule.From) == 0 && !rule.NextLeg {
			add("", detail) // It is about the run, not about one leg.
			break
		}
		add(string(route.From.ID)+" "+detail.Track, detail)
	}
	return parts
}

func legDetail(s *state.State, t *state.Train, route *line.Route, rule *line.Rule) state.Detail {
	detail := state.Detail{From: route.From.ID, Place: route.To.ID}
	if rule.NextLeg && !goesToRescue(s, t) { // A rescue engine is bound for no station track.
		detail.Track = s.ReceptionTrack(t, route.To)
		if leg := t.LegTo(route.To.ID); leg != nil && leg.Enters() {
			detail.Track = cmp.Or(leg.Track, detail.Track)
		}
	}
	isNamedByRule := func(l state.Loan) bool { return slices.Contains(rule.Holding, l.Item) }
	if loan, ok := slice.Find(s.LoansTo(t.Number), isNamedByRule); ok {
		detail.Item, detail.Amount, detail.Phone, detail.Ref = loan.Item, loan.Count, loan.Phone, loan.Ref
	}
	return detail
}

// legsToCome appends the legs of a train's run that it has not yet entered.
func legsToCome(s *state.State, routes []*line.Route, t *state.Train) []*line.Route {
	for _, leg := range t.Legs {
		if leg.Left == 0 {
			routes = append(routes, s.Line.Route(leg.From, leg.To))
		}
	}
	for route := s.NextRoute(t, t.End()); route != nil; route = s.NextRoute(t, route.To.ID) {
		routes = append(routes, route)
	}
	return routes
}

// wayAhead returns what the train has yet to run as far as a place, or nil. One
// that stands at a signal has the sections before it behind it.
func wayAhead(s *state.State, t *state.Train, to line.PlaceID) *line.Route {
	if t.Status == state.AtSignal {
		return s.Line.Route(t.Seen, to)
	}
	return s.Line.Route(t.At, to)
}

// OnTheWay reports whether a train will meet an object before a place.
func OnTheWay(s *state.State, t *state.Train, to line.PlaceID, object line.Object) bool {
	located := s.Line.Locate(object)
	if signal := located.Signal; signal != nil && signal.Faces != "" && signal.Faces != t.Direction {
		return false
	}
	if located.Place == nil {
		way := wayAhead(s, t, to)
		_, stretch, along := object.Along()
		if way == nil {
			return false
		}
		if slices.Contains(way.Sections, located.Section) {
			return true
		}
		return along && s.Line.Touches(way, stretch)
	}
	way, place := s.Line.Route(t.At, to), located.Place.ID
	hasLeftIt := t.At == place && t.Status != state.Standing
	if way == nil || !way.Has(place) || hasLeftIt {
		return false
	}
	signal := located.Signal
	if signal == nil {
		return true
	}
	if run := s.Line.Route(t.At, t.To); signal.Via != "" && !run.Has(signal.Via) {
		return false
	}
	if track := t.TrackAt(place); signal.Track != "" && track != "" && track != signal.Track {
		return false
	}
	behind := signal.Role == line.EntrySignal && place == t.At
	beyond := signal.Role == line.ExitSignal && place == to
	return !behind && !beyond
}

// ObjectDetail returns what is said of a piece of equipment: where it lies, too.
func ObjectDetail(s *state.State, object line.Object) state.Detail {
	detail := state.Detail{Object: object}
	located := s.Line.Locate(object)
	if located.Place != nil {
		detail.Place = located.Place.ID
	}
	if _, stretch, along := object.Along(); along {
		detail.Stretch = stretch
	} else if located.Section != nil {
		detail.Stretch = located.Section.Stretch()
	}
	if located.Crossing != nil {
		detail.Km = located.Crossing.Km.String()
	} else if located.Signal != nil {
		detail.Km = located.Signal.Km.String()
	}
	return detail
}

func clauseOfOrder(s *state.State, part state.Part) string {
	return cmp.Or(part.Clause, s.Line.ClauseFor(reason.OrderNeeded))
}

// worksParts returns the works on a train's way that its crew must know of.
func worksParts(s *state.State, t *state.Train) []state.Part {
	var parts []state.Part
	for _, works := range s.Closures {
		way := wayAhead(s, t, t.To)
		if works.Kind != state.Works || way == nil || !s.Line.Touches(way, works.Stretch) {
			continue
		}
		key := fmt.Sprint(line.WorksOrderRule, " ", works.Stretch, " ", works.Speed, " ", works.Text)
		part := state.Part{Key: key, Formula: "speed-restriction", Detail: works.Detail()}
		rule := s.Rule(line.WorksOrderRule, state.Situation{Train: t, Stretch: works.Stretch})
		if rule != nil {
			part.Clause = rule.Clause
		}
		if works.Speed == 0 {
			part.Formula = "works"
		}
		if works.Speed > 0 || rule != nil {
			parts = append(parts, part)
		}
	}
	return parts
}

// ShuntPart returns the part of a written order that tells of planned shunting, if the line wants one.
func ShuntPart(s *state.State, t *state.Train, plan state.ShuntPlan) (state.Part, bool) {
	rule := s.Rule(line.ShuntOrderRule, state.Situation{Train: t, Place: plan.At})
	if rule == nil {
		return state.Part{}, false
	}
	key := string(line.ShuntOrderRule) + " " + string(plan.At) + " " + plan.Text
	detail := state.Detail{Place: plan.At, Text: plan.Text}
	return state.Part{Key: key, Formula: "shunt-order", Clause: rule.Clause, Detail: detail}, true
}

func shuntParts(s *state.State, t *state.Train) []state.Part {
	var parts []state.Part
	for _, plan := range t.ShuntPlans {
		if part, owed := ShuntPart(s, t, plan); owed && s.OnItsWay(t, plan.At) {
			parts = append(parts, part)
		}
	}
	return parts
}

// crossingParts returns the failed level crossings on a train's way that the line's own rules do not tell of.
func crossingParts(s *state.State, t *state.Train) []state.Part {
	var parts []state.Part
	for _, object := range s.FailedObjects() {
		crossing := s.Line.Locate(object).Crossing
		if crossing == nil || crossing.Supervised || !OnTheWay(s, t, t.To, object) {
			continue
		}
		namesIt := func(rule *line.Rule) bool { return slices.Contains(rule.Objects, object) }
		if !slices.ContainsFunc(s.Line.RulesOf(line.OrderRule), namesIt) {
			parts = append(parts, state.Part{
				Key: "crossing " + string(object), Formula: "crossing-failed", Detail: ObjectDetail(s, object),
			})
		}
	}
	return parts
}
