package engine

import (
	"cmp"
	"slices"

	"mehet/internal/line"
	"mehet/internal/reason"
)

// A Part is one matter of a written order.
type Part struct {
	// Key tells it from every other part for the same train. Up to the first
	// space it is the id or the kind of the rule that asks for it.
	Key     string `json:"key"`
	Formula string `json:"formula"`
	Clause  string `json:"clause,omitempty"`
	Detail
	rider, routine bool
}

// Delivery is how a written order reached the crew.
type Delivery string

// The ways of delivery.
const (
	ByHand      Delivery = "hand"
	ByDictation Delivery = "dictation"
	ByPhone     Delivery = "phone"
)

// TextOwed is free text added to what a crew is owed.
type TextOwed struct {
	Train Number `json:"train"`
	Text  string `json:"text"`
}

// OrderIssued is a numbered written order, delivered.
type OrderIssued struct {
	Number int          `json:"number"`
	Train  Number       `json:"train"`
	At     line.PlaceID `json:"at"`
	Parts  []Part       `json:"parts"`
	By     Delivery     `json:"by"`
	// Person took it down or signed for it.
	Person string `json:"person,omitempty"`
}

func (e *TextOwed) apply(s *State, _ Entry) {
	s.change(e.Train, func(t *Train) {
		t.Pending = with(t.Pending, Part{Key: "text", Formula: "order-text", Detail: Detail{Text: e.Text}})
	})
}

func (e *OrderIssued) apply(s *State, _ Entry) {
	s.LastOrder = e.Number
	s.change(e.Train, func(t *Train) {
		t.Pending, t.Unacknowledged = nil, with(t.Unacknowledged, e.Number)
		for _, part := range e.Parts {
			if !slices.Contains(t.Told, part.Key) {
				t.Told = with(t.Told, part.Key)
			}
			if part.Formula == "shunt-order" {
				t.ShuntOrder = e.Number
			}
		}
	})
	s.Meets = edited(s.Meets, func(m Meet) bool { return m.Involves(e.Train) }, func(m *Meet) { *m.knownTo(e.Train) = m.Terms })
}

// Owed returns what a crew must be told in writing before it gets further authority.
func (s *State) Owed(t *Train) []Part { return s.owed(t, nil) }

// owed also counts the orders of a leg that the train is about to be sent on.
func (s *State) owed(t *Train, next *line.Route) []Part {
	return without(s.untold(t, next), func(part Part) bool { return part.rider })
}

// dueNow returns what an order issued now would hold, riders included.
func (s *State) dueNow(t *Train) []Part {
	if len(s.Owed(t)) == 0 {
		return nil
	}
	return s.untold(t, nil)
}

func (s *State) untold(t *Train, next *line.Route) []Part {
	if t.Finished() {
		return t.Pending
	}
	var parts []Part
	var few [4]*line.Route
	legs := s.legsToCome(few[:0], t)
	for _, rule := range s.Line.RulesOf(line.OrderRule) {
		parts = s.addRuleParts(parts, t, rule, legs, next)
	}
	parts = append(parts, without(append(s.worksParts(t), s.shuntParts(t)...), func(part Part) bool { return slices.Contains(t.Told, part.Key) })...)
	for i := range s.Meets {
		if s.Meets[i].Involves(t.Number) {
			parts = append(parts, s.meetParts(t, s.Meets[i])...)
		}
	}
	return append(parts, t.Pending...)
}

// addRuleParts adds what a rule wants a train told of the legs to come, and it has not been.
func (s *State) addRuleParts(parts []Part, t *Train, rule *line.Rule, legs []*line.Route, next *line.Route) []Part {
	if len(rule.Objects) > 0 && len(s.Faults) == 0 || !s.appliesNow(&rule.Scope) || !s.appliesTo(&rule.Scope, situation{train: t}) {
		return parts
	}
	if rule.Routine && s.goesToRescue(t) {
		return parts
	}
	add := func(about string, detail Detail) {
		if !slices.ContainsFunc(t.Told, func(told string) bool { return told == rule.ID+" "+about }) {
			parts = append(parts, Part{rule.ID + " " + about, rule.Formula, rule.Clause, detail, rule.Rider, rule.Routine})
		}
	}
	if len(rule.Objects) > 0 {
		for _, object := range rule.Objects {
			if s.Failed(object) && s.onTheWay(t, t.To, object) {
				add(string(object), s.objectDetail(object))
			}
		}
		return parts
	}
	for _, route := range legs {
		if rule.NextLeg && !t.StandsAt(route.From.ID) && route != next || !s.appliesWhere(&rule.Scope, travelling(t, route)) {
			continue
		}
		detail := s.legDetail(t, route, rule)
		if len(rule.From) == 0 && !rule.NextLeg {
			add("", detail) // It is about the run, not about one leg.
			break
		}
		add(string(route.From.ID)+" "+detail.Track, detail)
	}
	return parts
}

func (s *State) legDetail(t *Train, route *line.Route, rule *line.Rule) Detail {
	detail := Detail{From: route.From.ID, Place: route.To.ID}
	if rule.NextLeg {
		detail.Track = s.receptionTrack(t, route.To)
		if leg := t.LegTo(route.To.ID); leg != nil && leg.Enters() {
			detail.Track = cmp.Or(leg.Track, detail.Track)
		}
	}
	if loan, ok := find(s.LoansTo(t.Number), func(l Loan) bool { return slices.Contains(rule.Holding, l.Item) }); ok {
		detail.Item, detail.Amount, detail.Phone, detail.Ref = loan.Item, loan.Count, loan.Phone, loan.Ref
	}
	return detail
}

// legsToCome appends the legs of a train's run that it has not yet entered.
func (s *State) legsToCome(routes []*line.Route, t *Train) []*line.Route {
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
func (s *State) wayAhead(t *Train, to line.PlaceID) *line.Route {
	if t.Status == AtSignal {
		return s.Line.Route(t.Seen, to)
	}
	return s.Line.Route(t.At, to)
}

// onTheWay reports whether a train will meet an object before a place.
func (s *State) onTheWay(t *Train, to line.PlaceID, object line.Object) bool {
	located := s.Line.Locate(object)
	if signal := located.Signal; signal != nil && signal.Faces != "" && signal.Faces != t.Direction {
		return false
	}
	if located.Place == nil {
		way := s.wayAhead(t, to)
		_, stretch, along := object.Along()
		return way != nil && (slices.Contains(way.Sections, located.Section) || along && s.Line.Touches(way, stretch))
	}
	way, place := s.Line.Route(t.At, to), located.Place.ID
	if way == nil || !way.Has(place) || t.At == place && t.Status != Standing {
		return false
	}
	signal := located.Signal
	if signal == nil {
		return true
	}
	if run := s.Line.Route(t.At, t.To); signal.Via != "" && !run.Has(signal.Via) {
		return false
	}
	if track := t.trackAt(place); signal.Track != "" && track != "" && track != signal.Track {
		return false
	}
	behind := signal.Role == line.EntrySignal && place == t.At
	beyond := signal.Role == line.ExitSignal && place == to
	return !behind && !beyond
}

func (s *State) objectDetail(object line.Object) Detail {
	detail := Detail{Object: object}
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

func (s *State) clauseOfOrder(part Part) string {
	return cmp.Or(part.Clause, s.Line.ClauseFor(reason.OrderNeeded))
}

func addOrder(d *decision) { d.emit(&TextOwed{d.train().Number, d.cmd.Text("text")}) }

func deliver(d *decision) {
	t := d.train()
	parts := d.dueNow(t)
	if len(parts) == 0 {
		d.notice(reason.NothingOwed, Detail{Train: t.Number})
		return
	}
	by := Delivery(d.cmd.Text("by"))
	rule := d.rule(line.DictationRule, situation{train: t, place: t.At})
	if rule != nil && t.Status == Running && by != ByPhone {
		d.refuse(under(rule, reason.DictateStanding, Detail{Train: t.Number}))
		return
	}
	d.issue(t, parts, by)
}

// issue delivers an order: by hand where there is a desk to hand it over, otherwise by dictation.
func (d *decision) issue(t *Train, parts []Part, by Delivery) {
	_, onSite := d.StaffAt(t.At)
	if handed := t.Status == Standing && (d.Line.Place(t.At).Staffed || onSite); !handed && by != ByPhone {
		by = ByDictation
	}
	d.emit(&OrderIssued{d.LastOrder + 1, t.Number, t.At, parts, cmp.Or(by, ByHand), d.cmd.Text("name")})
}
