package engine

import (
	"fmt"
	"slices"

	"mehet/internal/command"
	"mehet/internal/line"
	"mehet/internal/reason"
	"mehet/internal/spelling"
)

// ClosureKind says what work on a stretch means for trains.
type ClosureKind string

// The kinds. A possession bars all trains, an isolation electric ones, works none.
const (
	Possession ClosureKind = "possession"
	Isolation  ClosureKind = "isolation"
	Works      ClosureKind = "works"
)

// A Closure is work on a stretch. It ends on its holder's word, never by the clock.
type Closure struct {
	Kind    ClosureKind  `json:"kind"`
	Stretch line.Stretch `json:"stretch"`
	Holder  string       `json:"holder"`
	Since   Instant      `json:"since"`
	Until   Instant      `json:"until"`
	Ref     string       `json:"ref,omitempty"`
	Speed   float64      `json:"speed,omitempty"`
	Text    string       `json:"text,omitempty"`
	Phone   string       `json:"phone,omitempty"`
}

func (c Closure) detail() Detail {
	return Detail{Stretch: c.Stretch, Person: c.Holder, Time: c.Since, Until: c.Until, Speed: c.Speed, Text: c.Text}
}

func (c Closure) sameAs(other Closure) bool {
	return c.Kind == other.Kind && c.Stretch == other.Stretch && spelling.Same(c.Holder, other.Holder)
}

// Closed is the beginning of a closure, or a change of its time by its holder.
type Closed struct {
	Closure
	Consents []string `json:"consents,omitempty"`
	Witness  string   `json:"witness,omitempty"`
}

// Reopened is the end of a closure.
type Reopened struct{ Closure }

func (e *Closed) apply(s *State, _ Entry) {
	s.Closures = with(without(s.Closures, e.sameAs), e.Closure)
}

func (e *Reopened) apply(s *State, _ Entry) { s.Closures = without(s.Closures, e.sameAs) }

func beginClosure(kind ClosureKind) func(*decision) {
	return func(d *decision) {
		closure := Closure{
			Kind: kind, Stretch: line.StretchOf(d.cmd.Subject(0)), Holder: d.cmd.Text("name"), Since: d.now(), Until: d.until(),
			Ref: d.cmd.Text("ref"), Speed: d.cmd.Number("speed"), Text: d.cmd.Text("text"), Phone: d.cmd.Text("phone"),
		}
		if kind == Isolation && !d.Line.Electrified(closure.Stretch) {
			d.fail(command.NoCatenary, closure.Stretch.String(), "")
			return
		}
		here := situation{stretch: closure.Stretch}
		open, extended := find(d.Closures, closure.sameAs)
		if extended {
			closure.Since = open.Since
		} else {
			d.refuse(d.roomFor(closure)...)
		}
		d.needConsentsTo(closure)
		if closure.Phone != "" && !d.cmd.Has("witness") {
			d.refuse(d.witnessWanted(line.OnWorks, here, closure.detail())...)
		}
		if d.refuse() {
			return
		}
		d.emit(&Closed{closure, d.cmd.List("consent"), d.cmd.Text("witness")})
		d.trigger(line.Trigger(kind), here, closure.detail())
	}
}

// roomFor finds what is in the way of a new closure.
func (s *State) roomFor(closure Closure) []Finding {
	switch closure.Kind {
	case Possession:
		// A works train may wait inside at a station; it moves only on the holder's word.
		return slices.Concat(s.workOn(closure.Stretch, ""), without(s.trainsOn(closure.Stretch), func(f Finding) bool {
			t := s.Train(f.Other)
			return t.Kind == line.Works && len(t.Legs) == 0
		}))
	case Isolation:
		return without(s.trainsOn(closure.Stretch), func(f Finding) bool { return !s.Train(f.Other).Is("electric") })
	default:
		return nil
	}
}

// workOn finds the possessions on a stretch, and the shunting but for that of one place.
func (s *State) workOn(stretch line.Stretch, except line.PlaceID) []Finding {
	var obstacles []Finding
	for _, closure := range s.Closures {
		if closure.Kind == Possession && s.Line.Overlap(closure.Stretch, stretch) {
			obstacles = append(obstacles, because(reason.Possession, closure.detail()))
		}
	}
	for _, release := range s.Releases {
		reaches := s.Line.Encloses(stretch, release.Place) || release.Beyond.From != "" && s.Line.Overlap(release.Beyond, stretch)
		if release.Purpose == ForShunting && release.Place != except && reaches {
			obstacles = append(obstacles, release.obstacle())
		}
	}
	return obstacles
}

// needConsentsTo wants the consents that the line's rules name. A desk that grants a
// possession gives its own by that, and needs that of every other desk whose track it takes.
func (d *decision) needConsentsTo(closure Closure) {
	own := string(d.request.Desk)
	var cited *line.Rule
	for _, rule := range d.rules(line.ConsentRule, situation{stretch: closure.Stretch}) {
		if rule.On == line.Trigger(closure.Kind) {
			cited = rule
			d.needConsent(rule, closure.Stretch, without(rule.Consents, is(own))...)
		}
	}
	if closure.Kind != Possession || own == "" {
		return
	}
	for _, section := range d.Line.SectionsOf(closure.Stretch) {
		for _, desk := range union(d.deskOf(section.From), d.deskOf(section.To)) {
			if party := string(desk); party != own && !slices.ContainsFunc(d.obstacles, func(f Finding) bool { return f.Party == party }) {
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
		obstacle := because(reason.ConsentNeeded, Detail{Party: party, Stretch: stretch})
		if rule != nil {
			obstacle.Clause = rule.Clause
		}
		d.refuse(obstacle)
	}
}

func endClosure(kind ClosureKind) func(*decision) {
	return func(d *decision) {
		named := Closure{Kind: kind, Stretch: line.StretchOf(d.cmd.Subject(0)), Holder: d.cmd.Text("name")}
		closure, own := find(d.Closures, named.sameAs)
		if !own {
			var open bool
			if closure, open = find(d.Closures, func(c Closure) bool { return c.Kind == kind && c.Stretch == named.Stretch }); !open {
				d.refuse(because(reason.NothingOpen, Detail{Text: d.cmd.String()}))
				return
			}
			if named.Holder != "" {
				d.refuse(because(reason.NotHolder, closure.detail()))
			}
		}
		if kind == Possession {
			d.refuse(without(d.trainsOn(closure.Stretch), func(f Finding) bool { return !d.inside(d.Train(f.Other), closure.Stretch) })...)
		}
		if d.refuse() {
			return
		}
		d.emit(&Reopened{closure})
		if kind == Possession {
			d.trigger(line.OnReopen, situation{stretch: closure.Stretch}, closure.detail())
			d.voidBatches()
		}
	}
}

// inside reports whether a train holds a leg on the stretch itself.
func (s *State) inside(t *Train, stretch line.Stretch) bool {
	return slices.ContainsFunc(t.Legs, func(leg Leg) bool { return s.entersClosure(t, leg.Hop, stretch) })
}

// worksParts returns the works on a train's way that its crew must know of.
func (s *State) worksParts(t *Train) []Part {
	var parts []Part
	for _, works := range s.Closures {
		way := s.wayAhead(t, t.To)
		if works.Kind != Works || way == nil || !s.Line.Touches(way, works.Stretch) {
			continue
		}
		part := Part{Key: fmt.Sprint(line.WorksOrderRule, " ", works.Stretch, " ", works.Speed, " ", works.Text), Formula: "speed-restriction", Detail: works.detail()}
		rule := s.rule(line.WorksOrderRule, situation{train: t, stretch: works.Stretch})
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
