package engine

import (
	"encoding/json"
	"reflect"
	"slices"

	"mehet/internal/line"
	"mehet/internal/reason"
)

// LineAdopted puts a line file in force. The journal keeps the file's whole
// text, so that every day opens with the layout that it had.
type LineAdopted struct {
	Line   *line.Line
	Reason string
}

type lineAdoptedJSON struct {
	Source string `json:"source"`
	Reason string `json:"reason,omitempty"`
}

// MarshalJSON implements json.Marshaler.
func (e *LineAdopted) MarshalJSON() ([]byte, error) {
	return json.Marshal(lineAdoptedJSON{e.Line.Source, e.Reason})
}

// UnmarshalJSON implements json.Unmarshaler.
func (e *LineAdopted) UnmarshalJSON(data []byte) error {
	var stored lineAdoptedJSON
	err := json.Unmarshal(data, &stored)
	if err == nil {
		e.Reason = stored.Reason
		e.Line, err = line.Parse("the line file in the journal", stored.Source)
	}
	return err
}

func (e *LineAdopted) apply(s *State, entry Entry) {
	for _, t := range s.Trains {
		if s.spent(t) {
			s.remove(t.Number)
		} else {
			// Earlier steps may name places that are gone.
			s.change(t.Number, func(t *Train) { t.Trail, t.Former = nil, nil })
		}
	}
	s.Line, s.LineEntry = e.Line, entry.Number
}

// Begin returns the state of a line on which nothing has happened.
func Begin(l *line.Line) *State { return &State{Line: l} }

func adoptLine(d *decision) {
	offered := d.request.Offered
	if offered == nil {
		d.refuse(because(reason.NothingOpen, Detail{Text: d.cmd.Verb}))
		return
	}
	for _, matter := range d.displacedBy(offered) {
		d.refuse(matter.obstacle(reason.LineInUse))
	}
	if d.refuse() {
		return
	}
	d.emit(&LineAdopted{offered, d.cmd.Text("reason")})
	for _, clash := range d.newClashes() {
		d.refuse(d.trainMatter(d.Train(clash.Train)).obstacle(reason.LineInUse))
	}
}

// displacedBy returns what is open on track, or rests on something, that another line file changes.
func (s *State) displacedBy(next *line.Line) []Matter {
	var matters []Matter
	keep := func(kept bool, matter Matter) {
		if !kept {
			matters = append(matters, matter)
		}
	}
	same := comparison{s.Line, next}
	// What a train or a worker has been given was weighed under the rules of its time.
	sameRules := same.rules()
	for _, t := range s.Trains {
		keep(s.spent(t) || same.run(t) && (sameRules || len(t.Legs) == 0), s.trainMatter(t))
	}
	for _, meet := range s.Meets {
		first, second := s.Train(meet.First), s.Train(meet.Second)
		for _, place := range []line.PlaceID{meet.At, meet.FirstKnows.At, meet.SecondKnows.At} {
			possible := next.Place(place) != nil && next.Place(place).Meets && same.leadsBy(first, place) && same.leadsBy(second, place)
			keep(place == "" || possible || s.spent(first), Matter{Kind: "meet", Detail: Detail{Train: meet.First, Other: meet.Second, Place: place}})
		}
	}
	for _, release := range s.Releases {
		keep(same.place(release.Place) && (release.Beyond.From == "" || same.track(release.Beyond)), release.matter())
	}
	for _, closure := range s.Closures {
		keep(same.track(closure.Stretch), closure.matter())
	}
	for _, fault := range s.Faults {
		object, _ := next.FindObject(string(fault.Object))
		keep(object == fault.Object && s.objectDetail(object) == Begin(next).objectDetail(object), fault.matter())
	}
	for _, track := range s.Stabled {
		keep(next.Locate(track).Track != nil, s.vehiclesMatter(track))
	}
	for _, loan := range s.Loans {
		keep(next.Item(loan.Item) != nil && (sameRules || loan.Train != ""), loan.matter())
	}
	for _, staffing := range s.Staffing {
		keep(next.Place(staffing.Place) != nil, Matter{Kind: "staff", Detail: Detail{Place: staffing.Place, Person: staffing.Person}})
	}
	if orphans := without(s.Raised, func(duty Duty) bool {
		return s.Line.Rule(string(duty.Kind)) == nil || next.Rule(string(duty.Kind)) != nil
	}); len(orphans) > 0 {
		matters = append(matters, dutiesMatter(orphans))
	}
	return matters
}

// A comparison holds the line in force against the one offered.
type comparison struct{ old, next *line.Line }

// changeFreely are the kinds of rule that nothing already granted rests on.
var changeFreely = []line.RuleKind{line.WordsRule, line.DutyRule, line.LimitsRule, line.LengthNoticeRule}

// rules compares the other rules, whatever clauses they cite.
func (c comparison) rules() bool {
	deciding := func(l *line.Line) []*line.Rule {
		return without(l.Rules, func(rule *line.Rule) bool { return slices.Contains(changeFreely, rule.Kind) })
	}
	return slices.EqualFunc(deciding(c.old), deciding(c.next), func(a, b *line.Rule) bool {
		recited := *b
		recited.Clause = a.Clause
		return reflect.DeepEqual(*a, recited)
	})
}

// leadsBy reports whether a train's way still takes it by a place, if it did before.
func (c comparison) leadsBy(t *Train, place line.PlaceID) bool {
	old, next := c.old.Route(t.At, t.To), c.next.Route(t.At, t.To)
	return old == nil || !old.Has(place) || next != nil && next.Has(place)
}

func (c comparison) run(t *Train) bool {
	if c.next.Place(t.To) == nil || c.next.Place(t.To).Kind == line.Halt || t.At != t.To && !c.next.Leads(t.At, t.To, t.Direction) {
		return false
	}
	if len(t.Doubt) > 0 || t.Seen != "" && c.next.Place(t.Seen) == nil || t.Asked != nil && !c.track(line.Stretch{From: t.Asked.From, To: t.Asked.To}) {
		return false
	}
	if at := c.next.Place(t.At); at.Staffed && c.old.Place(t.At).Staffed && len(t.Legs) == 0 {
		return true
	}
	return c.place(t.At) && (t.Berth.Entered.From == "" || c.track(t.Berth.Entered)) &&
		!slices.ContainsFunc(t.Legs, func(leg Leg) bool { return !c.track(line.Stretch{From: leg.From, To: leg.To}) })
}

func (c comparison) place(id line.PlaceID) bool {
	old, next := c.old.Place(id), c.next.Place(id)
	return next != nil && old.Kind == next.Kind && old.Desk == next.Desk && old.Staffed == next.Staffed &&
		slices.EqualFunc(old.Tracks, next.Tracks, func(a, b *line.Track) bool { return *a == *b })
}

func (c comparison) track(stretch line.Stretch) bool {
	return c.place(stretch.From) && c.place(stretch.To) &&
		slices.EqualFunc(c.old.SectionsOf(stretch), c.next.SectionsOf(stretch), func(a, b *line.Section) bool {
			return a.Stretch() == b.Stretch() && a.Double == b.Double && a.Automatic == b.Automatic && c.place(a.From) && c.place(a.To)
		})
}
