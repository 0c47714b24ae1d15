package engine

import (
	"reflect"
	"slices"

	"mehet/internal/base/slice"
	"mehet/internal/dispatch/reason"
	"mehet/internal/dispatch/rules"
	"mehet/internal/dispatch/state"
	"mehet/internal/line"
)

func adoptLine(d *decision) {
	offered := d.request.Offered
	if offered == nil {
		d.refuse(state.Because(reason.NothingOpen, state.Detail{Text: d.cmd.Verb}))
		return
	}
	for _, item := range displacedBy(d.State, offered) {
		d.refuse(item.Obstacle(reason.LineInUse))
	}
	if d.refuse() {
		return
	}
	d.emit(&state.LineAdopted{Line: offered, Reason: d.cmd.Text("reason")})
}

// displacedBy returns what is open on track, or rests on something, that another line file changes.
func displacedBy(s *state.State, next *line.Line) []state.OpenItem {
	var items []state.OpenItem
	keep := func(kept bool, item state.OpenItem) {
		if !kept {
			items = append(items, item)
		}
	}
	same := comparison{old: s.Line, next: next}
	// What a train or a worker has been given was checked under the rules in force at that time.
	sameRules := same.rules()
	for _, t := range s.Trains {
		// Rules may change under a train only while it holds no leg.
		keep(s.IsDoneWith(t) || same.run(t) && (sameRules || len(t.Legs) == 0), rules.TrainItem(s, t))
	}
	for _, meet := range s.Meets {
		first, second := s.Train(meet.First), s.Train(meet.Second)
		for _, place := range []line.PlaceID{meet.At, meet.FirstKnows.At, meet.SecondKnows.At} {
			allowsMeets := next.Place(place) != nil && next.Place(place).Meets
			possible := allowsMeets && same.leadsBy(first, place) && same.leadsBy(second, place)
			detail := state.Detail{Train: meet.First, Other: meet.Second, Place: place}
			keep(place == "" || possible || s.IsDoneWith(first), state.OpenItem{Kind: "meet", Detail: detail})
		}
	}
	for _, release := range s.Releases {
		keep(same.place(release.Place) && (release.Beyond.From == "" || same.track(release.Beyond)), release.OpenItem())
	}
	for _, closure := range s.Closures {
		keep(same.track(closure.Stretch), closure.OpenItem())
	}
	for _, fault := range s.Faults {
		object, _ := next.FindObject(string(fault.Object))
		exists := object == fault.Object
		keep(exists && rules.ObjectDetail(s, object) == rules.ObjectDetail(state.Begin(next), object), fault.OpenItem())
	}
	for _, clamp := range s.Clamps {
		keep(next.Place(clamp.Place) != nil, clamp.OpenItem())
	}
	for _, track := range s.Stabled {
		keep(next.Locate(track).Track != nil, rules.VehiclesItem(s, track))
	}
	for _, loan := range s.Loans {
		keep(next.Item(loan.Item) != nil && (sameRules || loan.Train != ""), loan.OpenItem())
	}
	for _, staffing := range s.Staffing {
		detail := state.Detail{Place: staffing.Place, Person: staffing.Person}
		keep(next.Place(staffing.Place) != nil, state.OpenItem{Kind: "staff", Detail: detail})
	}
	if orphans := slice.Without(s.Raised, func(duty state.Duty) bool {
		return s.Line.Rule(string(duty.Kind)) == nil || next.Rule(string(duty.Kind)) != nil
	}); len(orphans) > 0 {
		items = append(items, rules.DutiesItem(orphans))
	}
	return items
}

// A comparison holds the line in force against the one offered.
type comparison struct{ old, next *line.Line }

// changeFreely are the kinds of rule that nothing already granted rests on.
var changeFreely = []line.RuleKind{line.WordsRule, line.DutyRule, line.LimitsRule, line.LengthNoticeRule}

// rules compares the other rules, whatever clauses they cite.
func (c comparison) rules() bool {
	deciding := func(l *line.Line) []*line.Rule {
		return slice.Without(l.Rules, func(rule *line.Rule) bool { return slices.Contains(changeFreely, rule.Kind) })
	}
	return slices.EqualFunc(deciding(c.old), deciding(c.next), func(a, b *line.Rule) bool {
		withSameClause := *b
		withSameClause.Clause = a.Clause
		return reflect.DeepEqual(*a, withSameClause)
	})
}

// leadsBy reports whether a train's way still takes it by a place, if it did before.
func (c comparison) leadsBy(t *state.Train, place line.PlaceID) bool {
	old, next := c.old.Route(t.At, t.To), c.next.Route(t.At, t.To)
	ledByIt := old != nil && old.Has(place)
	leadsByIt := next != nil && next.Has(place)
	return !ledByIt || leadsByIt
}

// run reports whether a train can go on with its run under the offered line.
func (c comparison) run(t *state.Train) bool {
	if end := c.next.Place(t.To); end == nil || end.Kind == line.Halt {
		return false
	}
	if t.At != t.To && !c.next.Leads(t.At, t.To, t.Direction) {
		return false
	}
	if len(t.Doubt) > 0 {
		return false
	}
	if t.Seen != "" && c.next.Place(t.Seen) == nil {
		return false
	}
	if t.Asked != nil && !c.track(line.Stretch{From: t.Asked.From, To: t.Asked.To}) {
		return false
	}
	if at := c.next.Place(t.At); at.Staffed && c.old.Place(t.At).Staffed && len(t.Legs) == 0 {
		return true
	}
	sameBerth := c.place(t.At) && (t.Berth.Entered.From == "" || c.track(t.Berth.Entered))
	isChanged := func(leg state.Leg) bool { return !c.track(line.Stretch{From: leg.From, To: leg.To}) }
	return sameBerth && !slices.ContainsFunc(t.Legs, isChanged)
}

func (c comparison) place(id line.PlaceID) bool {
	old, next := c.old.Place(id), c.next.Place(id)
	return next != nil && old.Kind == next.Kind && old.Desk == next.Desk && old.Staffed == next.Staffed &&
		slices.EqualFunc(old.Tracks, next.Tracks, func(a, b *line.Track) bool { return *a == *b })
}

func (c comparison) track(stretch line.Stretch) bool {
	return c.place(stretch.From) && c.place(stretch.To) &&
		slices.EqualFunc(c.old.SectionsOf(stretch), c.next.SectionsOf(stretch), func(a, b *line.Section) bool {
			sameSection := a.Stretch() == b.Stretch() && a.Double == b.Double && a.Automatic == b.Automatic
			return sameSection && c.place(a.From) && c.place(a.To)
		})
}
