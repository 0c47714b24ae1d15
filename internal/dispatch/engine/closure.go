package engine

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"mehet/internal/base/slice"
	"mehet/internal/base/spelling"
	"mehet/internal/dispatch/command"
	"mehet/internal/dispatch/reason"
	"mehet/internal/dispatch/rules"
	"mehet/internal/dispatch/state"
	"mehet/internal/line"
)

func beginClosure(kind state.ClosureKind) func(*decision) {
	return func(d *decision) {
		closure := state.Closure{
			Kind: kind, Stretch: line.StretchOf(d.cmd.Subject(0)), Holder: d.cmd.Text("name"),
			Since: d.now(), Until: d.until(), Ref: d.cmd.Text("ref"), Speed: d.cmd.Number("speed"),
			Text: d.cmd.Text("text"), Phone: d.cmd.Text("phone"),
		}
		if kind == state.Isolation && !d.Line.Electrified(closure.Stretch) {
			d.fail(command.NoCatenary, closure.Stretch.String(), "")
			return
		}
		here := state.Situation{Stretch: closure.Stretch}
		closure.Entry = d.entry.Number
		if open, extended := slice.Find(d.Closures, closure.IsSameWork); extended {
			closure.Since, closure.Entry = open.Since, open.Entry
		}
		d.needConsentsTo(closure)
		if closure.Phone != "" && !d.cmd.Has("witness") {
			d.refuse(rules.WitnessWanted(d.State, line.OnWorks, here, closure.Detail())...)
		}
		d.emit(&state.Closed{Closure: closure, Consents: d.cmd.List("consent"), Witness: d.cmd.Text("witness")})
		d.ifAccepted(func() { d.trigger(line.Trigger(kind), here, closure.Detail()) })
	}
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
			party := string(desk)
			isAboutParty := func(f state.Finding) bool { return f.Party == party }
			if party != own && !slices.ContainsFunc(d.obstacles, isAboutParty) {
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
		closure, found := d.closureNamed(kind)
		if !found {
			return
		}
		if kind == state.Possession {
			isOutside := func(f state.Finding) bool { return !d.Inside(d.Train(f.Other), closure.Stretch) }
			d.refuse(slice.Without(d.TrainsOn(closure.Stretch), isOutside)...)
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

// closureNamed returns the one closure that the command can mean. If there are several, it asks which.
func (d *decision) closureNamed(kind state.ClosureKind) (state.Closure, bool) {
	stretch, name := line.StretchOf(d.cmd.Subject(0)), d.cmd.Text("name")
	there := slice.Keep(d.Closures, func(c state.Closure) bool {
		return c.Kind == kind && c.Stretch == stretch && d.meansEntry(c.Entry)
	})
	own := slice.Keep(there, func(c state.Closure) bool { return name == "" || spelling.Same(name, c.Holder) })
	switch {
	case len(there) == 0:
		d.refuse(state.Because(reason.NothingOpen, state.Detail{Text: d.cmd.String()}))
	case len(own) == 0:
		d.refuse(state.Because(reason.NotHolder, there[0].Detail()))
		return there[0], true
	case len(own) == 1:
		return own[0], true
	default:
		var choices []string
		for _, c := range own {
			speed := ""
			if c.Speed > 0 {
				speed = fmt.Sprint(c.Speed, " km/h")
			}
			choices = append(choices, choice(c.Entry, c.Holder, speed, c.Text))
		}
		d.fail(command.Ambiguous, d.cmd.String(), strings.Join(choices, "; "))
	}
	return state.Closure{}, false
}

// meansEntry reports whether the command's entry key, if it has one, names this entry.
func (d *decision) meansEntry(entry int64) bool {
	return !d.cmd.Has("entry") || d.cmd.Text("entry") == strconv.FormatInt(entry, 10)
}

// choice describes one of several things that a command could mean.
func choice(entry int64, facts ...string) string {
	return fmt.Sprintf("entry=%d (%s)", entry, strings.Join(slice.Without(facts, slice.Is("")), ", "))
}
