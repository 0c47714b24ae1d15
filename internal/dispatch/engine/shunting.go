package engine

import (
	"cmp"
	"slices"

	"mehet/internal/base/slice"
	"mehet/internal/base/spelling"
	"mehet/internal/dispatch/command"
	"mehet/internal/dispatch/reason"
	"mehet/internal/dispatch/rules"
	"mehet/internal/dispatch/state"
	"mehet/internal/line"
)

func planShunt(d *decision) {
	t, place := d.train(), d.Line.Place(d.cmd.Place("at"))
	if !d.OnItsWay(t, place.ID) {
		d.refuse(state.Because(reason.NotAtPlace, state.Detail{Train: t.Number, Place: place.ID}))
	}
	if !d.refuse(d.mayShunt(t, place)...) {
		d.emit(&state.ShuntPlanned{Train: t.Number, ShuntPlan: state.ShuntPlan{At: place.ID, Text: d.cmd.Text("text")}})
	}
}

// mayShunt holds a place, and the train if one is named, against the rules on who shunts where.
func (d *decision) mayShunt(t *state.Train, place *line.Place) []state.Finding {
	detail := state.Detail{Place: place.ID}
	if t != nil {
		detail.Train = t.Number
	}
	if place.Kind == line.Halt {
		return state.Only(state.Because(reason.NoShunting, detail))
	}
	var obstacles []state.Finding
	here := state.Situation{Train: t, Place: place.ID}
	for _, rule := range d.Rules(line.ShuntingRule, here) {
		if len(rule.Only) > 0 && (t == nil || !slices.Contains(rule.Only, t.Kind)) {
			obstacles = append(obstacles, state.Under(rule, reason.NoShunting, detail))
		}
		for _, way := range rule.Forbids {
			if d.cmd.Yes(way) {
				forbidden := state.Detail{Place: place.ID, Word: way}
				obstacles = append(obstacles, state.Under(rule, reason.NotThatWay, forbidden))
			}
		}
	}
	if rule := d.Rule(line.ShunterRule, here); rule != nil && t != nil && t.Crew == state.DriverAlone {
		if onlyChangesEnds := t.Is(rule.Exempt) && d.cmd.Verb != "detach"; !onlyChangesEnds {
			obstacles = append(obstacles, state.Under(rule, reason.NoShunter, detail))
		}
	}
	return obstacles
}

// release begins a release, or moves the end of the same people's own.
func (d *decision) release(release state.Release) {
	release.Since, release.Until = d.now(), d.until()
	if open, ok := slice.Find(d.Releases, release.SameAs); ok {
		release.Beyond, release.Holder = cmp.Or(release.Beyond, open.Beyond), cmp.Or(release.Holder, open.Holder)
	}
	d.emit(&state.Released{Release: release, Consents: d.cmd.List("consent")})
}

func shunt(d *decision) {
	place, t := d.Line.Place(line.PlaceID(d.cmd.Subject(0))), d.Train(state.Number(d.cmd.Text("for")))
	release := state.Release{Place: place.ID, Purpose: state.ForShunting, Person: d.cmd.Text("name")}
	if t != nil {
		release.Train = t.Number
		if !t.StandsAt(place.ID) && !d.Approaches(t, place.ID) {
			d.refuse(state.Because(reason.NotAtPlace, state.Detail{Train: t.Number, Place: place.ID}))
		}
	}
	// Only works vehicles shunt inside a possession.
	if t == nil || t.Kind == line.Works || t.Kind == line.Rescue {
		release.Holder = d.holder()
	}
	d.refuse(d.mayShunt(t, place)...)
	d.refuse(d.keysToShunt(t, place)...)
	if d.cmd.Has("beyond") && !d.shuntBeyond(&release) {
		return
	}
	d.release(release)
	if d.refuse() || t == nil {
		return
	}
	ordered := slices.ContainsFunc(t.ShuntPlans, func(plan state.ShuntPlan) bool {
		part, _ := rules.ShuntPart(d.State, t, plan)
		return plan.At == place.ID && slices.Contains(t.Told, part.Key)
	})
	part, owed := rules.ShuntPart(d.State, t, state.ShuntPlan{At: place.ID, Text: d.cmd.Text("text")})
	if owed && (!ordered || d.cmd.Has("text")) {
		part.Until = d.until()
		others := slice.Without(rules.DueNow(d.State, t), func(p state.Part) bool { return p.Key == part.Key })
		d.issue(t, slice.With(others, part), state.ByDictation)
	}
}

// shuntBeyond claims the section outside the entry signal.
func (d *decision) shuntBeyond(release *state.Release) bool {
	way := d.Line.Route(release.Place, d.cmd.Place("beyond"))
	if way == nil {
		return d.fail(command.NoWay, d.cmd.Text("beyond"), string(release.Place))
	}
	release.Beyond = way.Sections[0].Stretch()
	neighbour, _ := slice.Find(way.Places[1:], (*line.Place).EndsLegs)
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
	d.release(state.Release{Place: place.ID, Purpose: state.ForMaintenance, Person: d.cmd.Text("name")})
}

func endRelease(purpose state.Purpose) func(*decision) {
	return func(d *decision) {
		release, open := d.ReleaseAt(line.PlaceID(d.cmd.Subject(0)), purpose)
		if !open {
			d.refuse(state.Because(reason.NothingOpen, state.Detail{Text: d.cmd.String()}))
			return
		}
		d.emit(&state.Restored{Release: release, By: d.cmd.Text("name")})
		if purpose == state.ForShunting {
			here := state.Situation{Train: d.Train(release.Train), Place: release.Place}
			d.trigger(line.OnShuntEnd, here, state.Detail{Train: release.Train, Place: release.Place})
		}
	}
}

// keysToShunt wants the keys to a place's points to be with those who shunt there.
func (d *decision) keysToShunt(t *state.Train, place *line.Place) []state.Finding {
	var obstacles []state.Finding
	for _, rule := range d.Rules(line.ShuntingRule, state.Situation{Train: t, Place: place.ID}) {
		if t != nil {
			obstacles = append(obstacles, rules.MissingItems(d.State, rule, t)...)
			continue
		}
		for _, item := range rule.Items {
			loan, out := d.LoanOf(item)
			shunterHasIt := out && loan.Train == "" && spelling.Same(loan.Person, d.cmd.Text("name"))
			if !shunterHasIt {
				detail := state.Detail{Place: place.ID, Item: item}
				obstacles = append(obstacles, state.Under(rule, reason.ShunterKeys, detail))
			}
		}
	}
	return obstacles
}
