package engine

import (
	"cmp"
	"slices"
	"strings"

	"mehet/internal/dispatch/reason"
	"mehet/internal/dispatch/rules"
	"mehet/internal/dispatch/state"
	"mehet/internal/line"
)

func (d *decision) raise(duty state.Duty) {
	duty.ID, duty.Entry, duty.Due = d.LastDuty+1, d.entry.Number, cmp.Or(duty.Due, d.now())
	if d.request.Caller != nil {
		duty.Desk = d.request.Desk
	}
	d.emit(&state.DutyRaised{Duty: duty})
}

// trigger carries out the line's duty and words rules for something that has just happened.
func (d *decision) trigger(on line.Trigger, here state.Situation, detail state.Detail) {
	for _, rule := range triggered(d.State, on) {
		d.carryOut(rule, here, detail)
	}
}

func (d *decision) detailOfMove(m *rules.Move) state.Detail {
	detail := m.Detail()
	detail.Time = cmp.Or(m.Leg.Expected, max(m.Train.Departs, d.now()))
	detail.Speed, detail.Amount = d.cmd.Number("speed"), m.Train.Length
	detail.Track, detail.Person, detail.Phone = m.Leg.Track, d.cmd.Text("witness"), m.Train.Phone
	last := m.Route.Sections[len(m.Route.Sections)-1]
	detail.Side = d.SideOn(m.Leg.Hop, last, m.Train.Direction)
	return detail
}

func (d *decision) triggerFor(on line.Trigger, m *rules.Move) {
	for _, rule := range triggered(d.State, on) {
		detail := d.detailOfMove(m)
		aboutLeaving := len(rule.From) > 0 && len(rule.Tell) == 0
		switch {
		case rule.Kind == line.WordsRule && (m.Grant == rules.AsRescue || m.Grant == rules.AsRecovery):
			continue // The words of a routine start do not fit a rescue; its duties do.
		case m.Grant == rules.AsRecovery && aboutLeaving:
			continue // It leaves no station.
		case rule.Kind == line.DutyRule:
			// Others are told how fast the train can come. Its crew is told only a speed that the dispatcher has set.
			detail.Speed = cmp.Or(detail.Speed, m.Train.Speed)
		case detail.Speed == 0 && d.saysSpeed(rule) && d.Applies(rule, m.Here()):
			d.notices = append(d.notices, state.Under(rule, reason.SpeedUnsaid, m.Detail()))
		}
		if len(rule.Objects) == 0 {
			d.carryOut(rule, m.Here(), detail)
		}
		for _, object := range rule.Objects {
			if d.Failed(object) && newlyPasses(d.State, m, object) {
				detail.Object = object
				d.carryOut(rule, m.Here(), detail)
			}
		}
	}
}

// saysSpeed reports whether the words of a rule have a place for a speed.
func (d *decision) saysSpeed(rule *line.Rule) bool {
	return strings.Contains(d.Line.Formula(rule.Formula), "{speed}")
}

// passFailedSignals gives, with an authority that is repeated, the words for
// whatever has failed on the way still ahead: it may have failed since.
func (d *decision) passFailedSignals(m *rules.Move) {
	detail := d.detailOfMove(m)
	for _, rule := range triggered(d.State, line.OnAuthority) {
		for _, detail.Object = range rule.Objects {
			stopsShort := !m.Enters() && d.Line.Locate(detail.Object).Place == m.Route.To
			hasWords := rule.Kind == line.WordsRule && d.Failed(detail.Object)
			if hasWords && !stopsShort && rules.OnTheWay(d.State, m.Train, m.Leg.To, detail.Object) {
				d.carryOut(rule, m.Here(), detail)
			}
		}
	}
}

// newlyPasses reports whether a move takes the train past an object that it had no authority to pass before.
func newlyPasses(s *state.State, m *rules.Move, object line.Object) bool {
	place := s.Line.Locate(object).Place
	atEnd := place == m.Route.To
	stopsBeforeIt := atEnd && !m.Enters()
	couldPassAlready := !atEnd && m.Had.Authority != state.None
	if stopsBeforeIt || couldPassAlready {
		return false
	}
	setOut := *m.Train
	setOut.At, setOut.Status = m.Leg.From, state.Standing
	return rules.OnTheWay(s, &setOut, m.Leg.To, object)
}

// triggerAbout is trigger for an object.
func (d *decision) triggerAbout(on line.Trigger, object line.Object, implied bool) {
	for _, rule := range triggered(d.State, on) {
		d.carryOutAbout(rule, object, implied)
	}
}

// carryOutAbout carries out a rule if it is about an object.
// An object that only counts as failed must be named by the rule.
func (d *decision) carryOutAbout(rule *line.Rule, object line.Object, implied bool) {
	if isAboutAny := len(rule.Objects) == 0 && !implied; isAboutAny || namesObject(d.State, rule, object) {
		detail := rules.ObjectDetail(d.State, object)
		d.carryOut(rule, state.Situation{Place: detail.Place, Stretch: detail.Stretch}, detail)
	}
}

func triggered(s *state.State, on line.Trigger) []*line.Rule {
	var rules []*line.Rule
	for _, kind := range []line.RuleKind{line.WordsRule, line.DutyRule} {
		for _, rule := range s.Line.RulesOf(kind) {
			if rule.On == on {
				rules = append(rules, rule)
			}
		}
	}
	return rules
}

func (d *decision) carryOut(rule *line.Rule, here state.Situation, detail state.Detail) {
	if !rule.EachTrain {
		if d.Applies(rule, here) {
			d.act(rule, detail)
		}
		return
	}
	for _, t := range d.Trains {
		here.Train, detail.Train, detail.Phone = t, t.Number, d.PhoneOf(t)
		if t.MayMove() && d.Applies(rule, here) && concerns(d.State, t, detail) {
			d.act(rule, detail)
		}
	}
}

// concerns reports whether a train holds track where something has happened.
func concerns(s *state.State, t *state.Train, detail state.Detail) bool {
	switch {
	case detail.Object != "":
		return rules.OnTheWay(s, t, t.End(), detail.Object)
	case detail.Stretch.From != "":
		return s.Inside(t, detail.Stretch)
	default:
		return detail.Place == "" || s.Approaches(t, detail.Place) || t.StandsAt(detail.Place)
	}
}

func (d *decision) act(rule *line.Rule, detail state.Detail) {
	if rule.Kind == line.WordsRule {
		d.emit(&state.Said{Formula: rule.Formula, Clause: rule.Clause, ByCrew: rule.Speaker == "crew", Detail: detail})
		return
	}
	if t := d.Train(detail.Train); t != nil && rule.Fact != "" && t.Has(rule.Fact) {
		return
	}
	due := d.now() + state.Minutes(cmp.Or(rule.Minutes, rules.DefaultDutyMinutes))
	duty := state.Duty{Kind: line.DutyKind(rule.ID), Clause: rule.Clause, Due: due, Fact: rule.Fact, Detail: detail}
	duty.OpenLine = rule.On == line.OnAuthority && slices.ContainsFunc(d.entry.Events, func(event state.Event) bool {
		_, is := event.(*state.Recovered)
		return is
	})
	if len(rule.Tell) == 0 {
		d.raise(duty)
	}
	for _, duty.Party = range rule.Tell {
		d.raise(duty)
	}
}

func done(d *decision) {
	duty, open := raisedAs(d.State, d.cmd.Subject(0))
	if !open {
		d.refuse(state.Because(reason.NothingOpen, state.Detail{Text: d.cmd.String()}))
		return
	}
	d.emit(&state.DutyDone{Duty: duty, By: d.cmd.Text("name")})
}
