package engine

import (
	"slices"

	"mehet/internal/command"
	"mehet/internal/line"
	"mehet/internal/reason"
	"mehet/internal/spelling"
)

// Purpose is why a place's points are released.
type Purpose string

// The purposes.
const (
	ForShunting    Purpose = "shunting"
	ForMaintenance Purpose = "maintenance"
)

// A Release is a place whose points are out of their locked, normal state. It
// ends by a report, never by the clock.
type Release struct {
	Place   line.PlaceID `json:"place"`
	Purpose Purpose      `json:"purpose"`
	Train   Number       `json:"train,omitempty"`
	Person  string       `json:"person,omitempty"`
	Since   Instant      `json:"since"`
	Until   Instant      `json:"until,omitempty"`
	// Beyond is the section into which shunting may go.
	Beyond line.Stretch `json:"beyond,omitzero"`
}

func (r Release) detail() Detail {
	return Detail{Place: r.Place, Other: r.Train, Person: r.Person, Time: r.Since, Until: r.Until}
}

func (r Release) obstacle() Finding {
	if r.Purpose == ForShunting {
		return because(reason.Shunting, r.detail())
	}
	return because(reason.PointsUnlocked, r.detail())
}

func (r Release) sameAs(other Release) bool {
	return r.Place == other.Place && r.Purpose == other.Purpose
}

// A ShuntPlan is shunting that a train is to do on its way.
type ShuntPlan struct {
	At   line.PlaceID `json:"at"`
	Text string       `json:"text,omitempty"`
}

// ShuntPlanned is shunting foreseen for a train.
type ShuntPlanned struct {
	Train Number `json:"train"`
	ShuntPlan
}

// Released is the beginning of a release, or a change of its time.
type Released struct {
	Release
	Consents []string `json:"consents,omitempty"`
}

// Restored is the report that a release is over and all is normal.
type Restored struct {
	Release
	By string `json:"by,omitempty"`
}

func (e *ShuntPlanned) apply(s *State, _ Entry) {
	s.change(e.Train, func(t *Train) { t.ShuntPlans = with(without(t.ShuntPlans, is(e.ShuntPlan)), e.ShuntPlan) })
}

func (e *Released) apply(s *State, _ Entry) {
	s.Releases = with(without(s.Releases, e.sameAs), e.Release)
	for _, t := range s.Trains {
		if t.StandsAt(e.Place) && t.Has(line.Secured) {
			s.change(t.Number, func(t *Train) { t.Facts = without(t.Facts, is(line.Secured)) })
		}
	}
}

func (e *Restored) apply(s *State, _ Entry) { s.Releases = without(s.Releases, e.sameAs) }

func (t *Train) plansToShunt(place line.PlaceID) bool {
	return slices.ContainsFunc(t.ShuntPlans, func(plan ShuntPlan) bool { return plan.At == place })
}

func (s *State) shuntPart(t *Train, plan ShuntPlan) (Part, bool) {
	rule := s.rule(line.ShuntOrderRule, situation{train: t, place: plan.At})
	if rule == nil {
		return Part{}, false
	}
	key := string(line.ShuntOrderRule) + " " + string(plan.At) + " " + plan.Text
	return Part{Key: key, Formula: "shunt-order", Clause: rule.Clause, Detail: Detail{Place: plan.At, Text: plan.Text}}, true
}

func (s *State) shuntParts(t *Train) []Part {
	var parts []Part
	for _, plan := range t.ShuntPlans {
		if part, owed := s.shuntPart(t, plan); owed && s.onItsWay(t, plan.At) {
			parts = append(parts, part)
		}
	}
	return parts
}

func planShunt(d *decision) {
	t, place := d.train(), d.Line.Place(d.cmd.Place("at"))
	if !d.onItsWay(t, place.ID) {
		d.refuse(because(reason.NotAtPlace, Detail{Train: t.Number, Place: place.ID}))
	}
	if !d.refuse(d.mayShunt(t, place)...) {
		d.emit(&ShuntPlanned{t.Number, ShuntPlan{place.ID, d.cmd.Text("text")}})
	}
}

// mayShunt holds a place, and the train if one is named, against the rules on who shunts where.
func (d *decision) mayShunt(t *Train, place *line.Place) []Finding {
	detail := Detail{Place: place.ID}
	if t != nil {
		detail.Train = t.Number
	}
	if place.Kind == line.Halt {
		return only(because(reason.NoShunting, detail))
	}
	var obstacles []Finding
	here := situation{train: t, place: place.ID}
	for _, rule := range d.rules(line.ShuntingRule, here) {
		if len(rule.Only) > 0 && (t == nil || !slices.Contains(rule.Only, t.Kind)) {
			obstacles = append(obstacles, under(rule, reason.NoShunting, detail))
		}
		for _, way := range rule.Forbids {
			if d.cmd.Yes(way) {
				obstacles = append(obstacles, under(rule, reason.NotThatWay, Detail{Place: place.ID, Text: way}))
			}
		}
	}
	if rule := d.rule(line.ShunterRule, here); rule != nil && t != nil && t.Crew == DriverAlone && (!t.Is("railcar") || d.cmd.Verb == "detach") {
		obstacles = append(obstacles, under(rule, reason.NoShunter, detail))
	}
	return obstacles
}

// quietAt finds the trains that may move at a place: points are never released under them.
// Only a train's own crew may shunt it where it has halted on its way.
func (s *State) quietAt(place line.PlaceID, shunter Number) []Finding {
	var obstacles []Finding
	for _, t := range s.Trains {
		mayReturn := t.Number != shunter && slices.ContainsFunc(s.unaskedWays(t), func(way *line.Route) bool { return way.From.ID == place })
		if s.approaches(t, place) || mayReturn || t.StandsAt(place) && t.MayMove() && (t.Current() == nil || t.Number != shunter) {
			obstacles = append(obstacles, because(reason.TrainApproaching, Detail{Other: t.Number, Place: place}))
		}
	}
	return obstacles
}

// release begins a release, or moves the end of the same people's own.
func (d *decision) release(release Release) {
	release.Since, release.Until = d.now(), d.until()
	if open, ok := find(d.Releases, release.sameAs); ok {
		if open.Train != release.Train || release.Train == "" && !spelling.Same(open.Person, release.Person) {
			d.refuse(open.obstacle())
		}
		if release.Beyond.From == "" {
			release.Beyond = open.Beyond
		}
	}
	if d.Emergency != 0 {
		d.refuse(because(reason.Emergency, Detail{Time: d.Emergency}))
	}
	if !d.refuse(d.quietAt(release.Place, release.Train)...) {
		d.emit(&Released{release, d.cmd.List("consent")})
	}
}

func shunt(d *decision) {
	place, t := d.Line.Place(line.PlaceID(d.cmd.Subject(0))), d.Train(Number(d.cmd.Text("for")))
	release := Release{Place: place.ID, Purpose: ForShunting, Person: d.cmd.Text("name")}
	if t != nil {
		if release.Train = t.Number; !t.StandsAt(place.ID) && !d.approaches(t, place.ID) {
			d.refuse(because(reason.NotAtPlace, Detail{Train: t.Number, Place: place.ID}))
		}
	}
	d.refuse(d.mayShunt(t, place)...)
	if d.cmd.Has("beyond") && !d.shuntBeyond(&release, t) {
		return
	}
	if d.release(release); d.refuse() || t == nil {
		return
	}
	ordered := slices.ContainsFunc(t.ShuntPlans, func(plan ShuntPlan) bool {
		part, _ := d.shuntPart(t, plan)
		return plan.At == place.ID && slices.Contains(t.Told, part.Key)
	})
	if part, owed := d.shuntPart(t, ShuntPlan{place.ID, d.cmd.Text("text")}); owed && (!ordered || d.cmd.Has("text")) {
		part.Until = d.until()
		d.issue(t, with(without(d.dueNow(t), func(p Part) bool { return p.Key == part.Key }), part), ByDictation)
	}
}

// shuntBeyond claims the section outside the entry signal.
func (d *decision) shuntBeyond(release *Release, t *Train) bool {
	way := d.Line.Route(release.Place, d.cmd.Place("beyond"))
	if way == nil {
		return d.fail(command.NoWay, d.cmd.Text("beyond"), string(release.Place))
	}
	release.Beyond = way.Sections[0].Stretch()
	d.refuse(without(d.trainsOn(release.Beyond), func(f Finding) bool { return t != nil && f.Other == t.Number && len(t.Legs) == 0 })...)
	d.refuse(d.workOn(release.Beyond, release.Place)...)
	neighbour, _ := find(way.Places[1:], (*line.Place).EndsLegs)
	if neighbour == nil {
		neighbour = d.Line.Onward(way.To.ID, way.Direction)
	}
	if neighbour != nil && neighbour.Desk != way.From.Desk && way.From.Desk != "" {
		d.needConsent(nil, release.Beyond, string(neighbour.Desk))
	}
	return true
}

func unlock(d *decision) {
	place := d.Line.Place(line.PlaceID(d.cmd.Subject(0)))
	d.release(Release{Place: place.ID, Purpose: ForMaintenance, Person: d.cmd.Text("name")})
}

func endRelease(purpose Purpose) func(*decision) {
	return func(d *decision) {
		release, open := find(d.Releases, Release{Place: line.PlaceID(d.cmd.Subject(0)), Purpose: purpose}.sameAs)
		if !open {
			d.refuse(because(reason.NothingOpen, Detail{Text: d.cmd.String()}))
			return
		}
		d.emit(&Restored{release, d.cmd.Text("name")})
		if purpose == ForShunting {
			d.trigger(line.OnShuntEnd, situation{train: d.Train(release.Train), place: release.Place}, Detail{Train: release.Train, Place: release.Place})
		}
	}
}
