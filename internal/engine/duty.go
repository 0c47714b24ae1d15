package engine

import (
	"cmp"
	"slices"

	"mehet/internal/line"
	"mehet/internal/reason"
)

// DutyKind is the id of the rule that asks for a duty, or one of the general kinds.
type DutyKind string

// The general duties that are raised, and stay until marked done.
const (
	StopTrain    DutyKind = "stop-train"
	TellOfRescue DutyKind = "tell-of-rescue"
)

// defaultDutyMinutes is how soon a raised duty is due if its rule does not say.
const defaultDutyMinutes = 5

// A Duty is something that a dispatcher must do by a deadline.
type Duty struct {
	// ID is 0 for a duty that follows from the state, and ends when the state changes.
	ID     int      `json:"id,omitempty"`
	Kind   DutyKind `json:"kind"`
	Clause string   `json:"clause,omitempty"`
	Due    Instant  `json:"due"`
	// Fact, if set, ends the duty when it is confirmed of the train.
	Fact  line.Fact `json:"fact,omitempty"`
	Entry int64     `json:"entry,omitempty"`
	// Desk raised it, and so has to do it, where people sign in.
	Desk line.DeskID `json:"desk,omitempty"`
	Detail
}

// DutyRaised is a new duty.
type DutyRaised struct{ Duty }

// DutyDone is a duty carried out.
type DutyDone struct {
	Duty
	// By is who took the message.
	By string `json:"by,omitempty"`
}

// Said is further words that a local rule prescribes.
type Said struct {
	Formula string `json:"formula"`
	Clause  string `json:"clause,omitempty"`
	ByCrew  bool   `json:"by_crew,omitempty"`
	Detail
}

func (e *DutyRaised) apply(s *State, _ Entry) {
	s.LastDuty, s.Raised = e.ID, with(s.Raised, e.Duty)
	s.haltFor(e.Duty)
}

func (e *DutyDone) apply(s *State, _ Entry) {
	s.Raised = without(s.Raised, func(duty Duty) bool { return duty.ID == e.ID })
	s.haltFor(e.Duty) // The order may have been spoken after a later authority.
}

func (s *State) haltFor(duty Duty) {
	if duty.Kind == StopTrain {
		s.change(duty.Train, func(t *Train) { t.Halted = true })
	}
}

// ToBeStopped reports whether a train's crew has yet to be rung and told to stop.
func (s *State) ToBeStopped(t *Train) bool {
	return slices.ContainsFunc(s.Raised, func(duty Duty) bool { return duty.Kind == StopTrain && duty.Train == t.Number })
}

func (*Said) apply(*State, Entry) {}

func (d *decision) raise(duty Duty) {
	duty.ID, duty.Entry, duty.Due = d.LastDuty+1, d.entry.Number, cmp.Or(duty.Due, d.now())
	if d.request.Caller != nil {
		duty.Desk = d.request.Desk
	}
	d.emit(&DutyRaised{duty})
}

// orderToStop has a train rung that is moving or free to.
func (d *decision) orderToStop(t *Train) {
	if t.MayMove() && !d.ToBeStopped(t) {
		d.raise(Duty{Kind: StopTrain, Detail: Detail{Train: t.Number, Phone: d.PhoneOf(t)}})
	}
}

// trigger carries out the line's duty and words rules for something that has just happened.
func (d *decision) trigger(on line.Trigger, here situation, detail Detail) {
	for _, rule := range d.triggered(on) {
		d.carryOut(rule, here, detail)
	}
}

func (d *decision) detailOfMove(m *Move) Detail {
	detail := m.detail()
	detail.Time = cmp.Or(m.Leg.Expected, max(m.Train.Departs, d.now()))
	detail.Speed, detail.Amount = cmp.Or(d.cmd.Number("speed"), m.Train.Speed), m.Train.Length
	detail.Track, detail.Person, detail.Phone = m.Leg.Track, d.cmd.Text("witness"), m.Train.Phone
	last := m.Route.Sections[len(m.Route.Sections)-1]
	detail.Side = d.SideOn(m.Leg.Hop, last, m.Train.Direction)
	return detail
}

func (d *decision) triggerFor(on line.Trigger, m *Move) {
	detail := d.detailOfMove(m)
	for _, rule := range d.triggered(on) {
		if rule.Kind == line.WordsRule && (m.Leg.Rescuing || m.grant == recovery) {
			continue // The words of a routine start do not fit a rescue; its duties do.
		}
		if len(rule.Objects) == 0 {
			d.carryOut(rule, m.here(), detail)
		}
		for _, object := range rule.Objects {
			if d.Failed(object) && d.meets(m, object) {
				detail.Object = object
				d.carryOut(rule, m.here(), detail)
			}
		}
	}
}

// passFailedSignals gives, with an authority that is repeated, the words for
// whatever has failed on the way still ahead: it may have failed since.
func (d *decision) passFailedSignals(m *Move) {
	detail := d.detailOfMove(m)
	for _, rule := range d.triggered(line.OnAuthority) {
		for _, detail.Object = range rule.Objects {
			stopsShort := !m.Enters() && d.Line.Locate(detail.Object).Place == m.Route.To
			if rule.Kind == line.WordsRule && d.Failed(detail.Object) && !stopsShort && d.onTheWay(m.Train, m.Leg.To, detail.Object) {
				d.carryOut(rule, m.here(), detail)
			}
		}
	}
}

// meets reports whether a move takes the train past an object that it had no authority to pass before.
func (s *State) meets(m *Move, object line.Object) bool {
	place := s.Line.Locate(object).Place
	atEnd := place == m.Route.To
	if atEnd && !m.Enters() || !atEnd && m.Had.Authority != None {
		return false
	}
	setOut := *m.Train
	setOut.At, setOut.Status = m.Leg.From, Standing
	return s.onTheWay(&setOut, m.Leg.To, object)
}

// triggerAbout is trigger for an object. One that only counts as failed sets
// off just the rules that name it.
func (d *decision) triggerAbout(on line.Trigger, object line.Object, implied bool) {
	detail := d.objectDetail(object)
	for _, rule := range d.triggered(on) {
		if d.names(rule, object) || len(rule.Objects) == 0 && !implied {
			d.carryOut(rule, situation{place: detail.Place, stretch: detail.Stretch}, detail)
		}
	}
}

func (s *State) triggered(on line.Trigger) []*line.Rule {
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

func (d *decision) carryOut(rule *line.Rule, here situation, detail Detail) {
	if !rule.EachTrain {
		if d.applies(rule, here) {
			d.act(rule, detail)
		}
		return
	}
	for _, t := range d.Trains {
		here.train, detail.Train, detail.Phone = t, t.Number, t.Phone
		if t.MayMove() && d.applies(rule, here) && d.concerns(t, detail) {
			d.act(rule, detail)
		}
	}
}

// concerns reports whether a train holds track where something has happened.
func (s *State) concerns(t *Train, detail Detail) bool {
	switch {
	case detail.Object != "":
		return s.onTheWay(t, t.End(), detail.Object)
	case detail.Stretch.From != "":
		return s.inside(t, detail.Stretch)
	default:
		return detail.Place == "" || s.approaches(t, detail.Place) || t.StandsAt(detail.Place)
	}
}

func (d *decision) act(rule *line.Rule, detail Detail) {
	if rule.Kind == line.WordsRule {
		d.emit(&Said{rule.Formula, rule.Clause, rule.Speaker == "crew", detail})
		return
	}
	if t := d.Train(detail.Train); t != nil && rule.Fact != "" && t.Has(rule.Fact) {
		return
	}
	duty := Duty{Kind: DutyKind(rule.ID), Clause: rule.Clause, Due: d.now() + minutes(cmp.Or(rule.Minutes, defaultDutyMinutes)), Fact: rule.Fact, Detail: detail}
	if len(rule.Tell) == 0 {
		d.raise(duty)
	}
	for _, duty.Party = range rule.Tell {
		d.raise(duty)
	}
}

func done(d *decision) {
	duty, open := d.raisedAs(d.cmd.Subject(0))
	if !open {
		d.refuse(because(reason.NothingOpen, Detail{Text: d.cmd.String()}))
		return
	}
	d.emit(&DutyDone{duty, d.cmd.Text("name")})
}
