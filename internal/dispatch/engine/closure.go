package engine

import (
	"slices"

	"mehet/internal/command"
	"mehet/internal/dispatch/rules"
	"mehet/internal/dispatch/state"
	"mehet/internal/line"
	"mehet/internal/reason"
	"mehet/internal/slice"
)

func beginClosure(kind state.ClosureKind) func(*decision) {
	return func(d *decision) {
		closure := state.Closure{
			Kind: kind, Stretch: line.StretchOf(d.cmd.Subject(0)), Holder: d.cmd.Text("name"), Since: d.now(), Until: d.until(),
			Ref: d.cmd.Text("ref"), Speed: d.cmd.Number("speed"), Text: d.cmd.Text("text"), Phone: d.cmd.Text("phone"),
		}
		if kind == state.Isolation && !d.Line.Electrified(closure.Stretch) {
			d.fail(command.NoCatenary, closure.Stretch.String(), "")
			return
		}
		here := state.Situation{Stretch: closure.Stretch}
		open, extended := slice.Find(d.Closures, closure.SameAs)
		if extended {
			closure.Since = open.Since
		} else {
			d.refuse(roomFor(d.State, closure)...)
		}
		d.needConsentsTo(closure)
		if closure.Phone != "" && !d.cmd.Has("witness") {
			d.refuse(rules.WitnessWanted(d.State, line.OnWorks, here, closure.Detail())...)
		}
		if d.refuse() {
			return
		}
		d.emit(&state.Closed{Closure: closure, Consents: d.cmd.List("consent"), Witness: d.cmd.Text("witness")})
		d.trigger(line.Trigger(kind), here, closure.Detail())
	}
}

// roomFor finds what is in the way of a new closure.
func roomFor(s *state.State, closure state.Closure) []state.Finding {
	switch closure.Kind {
	case state.Possession:
		// A works train may wait inside at a station; it moves only on the holder's word.
		return slices.Concat(workOn(s, closure.Stretch, ""), slice.Without(s.TrainsOn(closure.Stretch), func(f state.Finding) bool {
			t := s.Train(f.Other)
			return t.Kind == line.Works && len(t.Legs) == 0
		}))
	case state.Isolation:
		return slice.Without(s.TrainsOn(closure.Stretch), func(f state.Finding) bool { return !s.Train(f.Other).Is("electric") })
	default:
		return nil
	}
}

// workOn finds the possessions on a stretch, and the shunting but for that of one place.
func workOn(s *state.State, stretch line.Stretch, except line.PlaceID) []state.Finding {
	var obstacles []state.Finding
	for _, closure := range s.Closures {
		if closure.Kind == state.Possession && s.Line.Overlap(closure.Stretch, stretch) {
			obstacles = append(obstacles, state.Because(reason.Possession, closure.Detail()))
		}
	}
	for _, release := range s.Releases {
		reaches := s.Line.Encloses(stretch, release.Place) || release.Beyond.From != "" && s.Line.Overlap(release.Beyond, stretch)
		if release.Purpose == state.ForShunting && release.Place != except && reaches {
			obstacles = append(obstacles, release.Obstacle())
		}
	}
	return obstacles
}

// needConsentsTo wants the consents that the line's rules name. A desk that grants a
// possession gives its own by that, and needs that of every other desk whose track it takes.
func (d *decision) needConsentsTo(closure state.Closure) {
	own := string(d.request.Desk)
	var cited *line.Rule
	for _, rule := range d.Rules(line.ConsentRule, state.Situation{Stretch: closure.Stretch}) {
		if rule.On == line.Trigger(closure.Kind) {
			cited = rule
			d.needConsent(rule, closure.Stretch, slice.Without(rule.Consents, slice.Is(own))...)
		}
	}
	if closure.Kind != state.Possession || own == "" {
		return
	}
	for _, section := range d.Line.SectionsOf(closure.Stretch) {
		for _, desk := range union(deskOf(d.State, section.From), deskOf(d.State, section.To)) {
			if party := string(desk); party != own && !slices.ContainsFunc(d.obstacles, func(f state.Finding) bool { return f.Party == party }) {
				d.needConsent(cited, closure.Stretch, party)
			}
		}
	}
}

// needConsent refuses for each party that the command does not name as consenting. The rule may be nil.
func (d *decision) needConsent(rule *line.Rule, stretch line.Stretch, parties ...string) {
	for _, party := range parties {
		if slices.Contains(d.cmd.List("consent"), party) {
			continue
		}
		obstacle := state.Because(reason.ConsentNeeded, state.Detail{Party: party, Stretch: stretch})
		if rule != nil {
			obstacle.Clause = rule.Clause
		}
		d.refuse(obstacle)
	}
}

func endClosure(kind state.ClosureKind) func(*decision) {
	return func(d *decision) {
		named := state.Closure{Kind: kind, Stretch: line.StretchOf(d.cmd.Subject(0)), Holder: d.cmd.Text("name")}
		closure, own := slice.Find(d.Closures, named.SameAs)
		if !own {
			var open bool
			if closure, open = slice.Find(d.Closures, func(c state.Closure) bool { return c.Kind == kind && c.Stretch == named.Stretch }); !open {
				d.refuse(state.Because(reason.NothingOpen, state.Detail{Text: d.cmd.String()}))
				return
			}
			if named.Holder != "" {
				d.refuse(state.Because(reason.NotHolder, closure.Detail()))
			}
		}
		if kind == state.Possession {
			d.refuse(slice.Without(d.TrainsOn(closure.Stretch), func(f state.Finding) bool { return !d.Inside(d.Train(f.Other), closure.Stretch) })...)
		}
		if d.refuse() {
			return
		}
		d.emit(&state.Reopened{Closure: closure})
		if kind == state.Possession {
			d.trigger(line.OnReopen, state.Situation{Stretch: closure.Stretch}, closure.Detail())
			d.voidBatches()
		}
	}
}
