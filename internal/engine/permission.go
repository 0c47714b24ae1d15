package engine

import (
	"cmp"
	"slices"

	"mehet/internal/line"
	"mehet/internal/reason"
	"mehet/internal/spelling"
)

// A Question is a request for permission that has had no answer.
type Question struct {
	Hop
	Expected Instant `json:",omitempty"`
	// Entry is shared by the trains that were asked for together, and Turn is their order.
	Entry int64
	Turn  int `json:",omitempty"`
}

// A Passage is one train of an exchange between desks, and what was said of it.
type Passage struct {
	Train    Number  `json:"train"`
	Expected Instant `json:"expected,omitempty"`
	// Length is left out for passenger trains and light engines.
	Length float64 `json:"length,omitempty"`
	Phone  string  `json:"phone,omitempty"`
	Track  string  `json:"track,omitempty"`
	// Order is the number of its written order about shunting.
	Order int `json:"order,omitempty"`
}

// An Exchange is a conversation between the desks at the two ends of a hop.
type Exchange struct {
	Hop
	Passages    []Passage `json:"passages"`
	Witness     string    `json:"witness,omitempty"`
	Countersign string    `json:"countersign,omitempty"`
	// Heard is the name given by the desk at the other end of the phone.
	Heard string `json:"heard,omitempty"`
}

// Asked is a request for permission. It reserves nothing.
type Asked struct{ Exchange }

// Permitted is permission given. It reserves the track.
type Permitted struct {
	Exchange
	Extent Extent `json:"extent"`
	// WithQuestion is set if the question was part of the same call.
	WithQuestion bool `json:"with_question,omitempty"`
	Alone        bool `json:"alone,omitempty"`
	// After is the opposing train that last used this track of a double line.
	After Number `json:"after,omitempty"`
}

// Denied is permission refused by the desk that was asked.
type Denied struct {
	Exchange
	Reason string `json:"reason,omitempty"`
}

func (e *Asked) apply(s *State, entry Entry) {
	for turn, passage := range e.Passages {
		s.change(passage.Train, func(t *Train) { t.Asked = &Question{e.Hop, passage.Expected, entry.Number, turn} })
	}
}

func (e *Permitted) apply(s *State, _ Entry) {
	batch := 0
	if len(e.Passages) > 1 {
		batch = s.nextRank()
	}
	for _, passage := range e.Passages {
		s.change(passage.Train, func(t *Train) {
			t.Asked = nil
			leg := s.legFor(t, e.Hop)
			leg.Permission, leg.Expected = e.Extent, cmp.Or(passage.Expected, leg.Expected)
			if batch != 0 {
				leg.Batch, leg.Rank = batch, s.nextRank()
			}
			if e.Alone {
				leg.Authority, leg.Alone, leg.Strayed, t.Halted = e.Extent, true, false, false
			}
			if leg.Authority == None || e.Alone {
				leg.Track = passage.Track
			}
		})
	}
}

func (e *Denied) apply(s *State, _ Entry) {
	for _, passage := range e.Passages {
		s.change(passage.Train, func(t *Train) { t.Asked = nil })
	}
}

// legFor returns the leg for a hop of a train that is being changed, adding it if it is new.
func (s *State) legFor(t *Train, hop Hop) *Leg {
	if t.LegTo(hop.To) == nil {
		t.Legs = append(t.Legs, Leg{Hop: hop, Rank: s.nextRank()})
	}
	return t.LegTo(hop.To)
}

// NeedsPermission reports whether a route leads to another desk.
func NeedsPermission(route *line.Route) bool { return route.From.Desk != route.To.Desk }

// PermissionAlone reports whether permission between the desks lets the train go on a route.
func (s *State) PermissionAlone(t *Train, route *line.Route) bool {
	return s.rule(line.AloneRule, travelling(t, route)) != nil
}

// PermissionBefore returns the place before which a train needs permission, if
// it may leave without.
func (s *State) PermissionBefore(t *Train, route *line.Route) (line.PlaceID, bool) {
	if rule := s.rule(line.LateRule, travelling(t, route)); rule != nil {
		return rule.Place, true
	}
	return "", false
}

// askedFor returns the place that an answer without to= is about.
func (s *State) askedFor(t *Train) line.PlaceID {
	if t.Asked != nil {
		return t.Asked.To
	}
	for _, leg := range t.Legs {
		if leg.Permission == None && NeedsPermission(s.Line.Route(leg.From, leg.To)) || leg.Authority == None {
			return leg.To
		}
	}
	if route := s.NextRoute(t, t.End()); route != nil {
		return route.To.ID
	}
	return t.End()
}

// exchange plans the move of each train that the command names. It returns no
// moves, having refused or failed, if any of them has no such leg.
func (d *decision) exchange() (Exchange, []*Move) {
	exchange := Exchange{Witness: d.cmd.Text("witness"), Countersign: d.cmd.Text("countersign"), Heard: d.cmd.Text("name")}
	var moves []*Move
	var fellows []Number
	for _, subject := range d.cmd.Subjects {
		t := d.Train(Number(subject.Value))
		fellows = append(fellows, t.Number)
		m := d.plan(t, cmp.Or(d.cmd.Place("to"), d.askedFor(t)), permission)
		if m == nil {
			continue
		}
		m.Leg.Expected = d.nearest(subject.Time)
		if t.Asked != nil && m.Leg.Expected == 0 {
			m.Leg.Expected = t.Asked.Expected
		}
		moves = append(moves, m)
		exchange.Hop = moves[0].Leg.Hop
		exchange.Passages = append(exchange.Passages, passageOf(m))
	}
	if len(moves) < len(fellows) {
		if len(fellows) > 1 {
			d.refuse(because(reason.BatchMixed, Detail{}))
		}
		return exchange, nil
	}
	for _, m := range moves {
		m.fellows = fellows
	}
	return exchange, moves
}

func passageOf(m *Move) Passage {
	t := m.Train
	passage := Passage{Train: t.Number, Expected: m.Leg.Expected, Phone: t.Phone, Track: m.Leg.Track, Order: t.ShuntOrder}
	if t.Kind != line.Passenger && t.Kind != line.Engine && t.Kind != line.Rescue {
		passage.Length = t.Length
	}
	return passage
}

func ask(d *decision) {
	exchange, moves := d.exchange()
	d.refuse(d.batchObstacles(moves)...)
	for _, m := range moves {
		d.refuse(notTooEarly(d.State, m)...)
		if rule := d.rule(line.CheckinRule, m.here()); rule != nil && rule.Asking {
			d.refuse(checkedIn(d.State, m)...)
		}
	}
	if moves != nil && !d.refuse() {
		d.emit(&Asked{exchange})
	}
}

func permit(d *decision) {
	exchange, moves := d.exchange()
	if moves == nil {
		return
	}
	first := moves[0]
	event := &Permitted{Exchange: exchange, Extent: first.Extent, WithQuestion: d.cmd.Has("to"), Alone: d.PermissionAlone(first.Train, first.Route)}
	if d.request.Caller != nil && first.Train.Asked != nil && first.Train.Asked.To == exchange.To {
		event.WithQuestion = false // It has been put already, by whoever asked.
	}
	event.After = d.lastOpposing(first)
	d.refuse(d.batchObstacles(moves)...)
	if signer := d.ShiftAt(cmp.Or(d.request.Desk, first.Route.To.Desk)).Holder; signer != "" && spelling.Same(signer, exchange.Countersign) {
		d.refuse(because(reason.OwnSignature, Detail{Person: signer}))
	}
	// Each train is examined with those before it in the exchange already permitted.
	trial := *d.State
	for i, m := range moves {
		if event.Alone && m.Had.Left != 0 && m.Had.Authority == Into && !m.Enters() && d.OvertakenBy(m.Train) == nil {
			d.refuse(because(reason.UnderWay, m.detail()))
		}
		d.refuse(trial.examine(m)...)
		if event.Alone { // No authority follows that could wait for the order.
			d.refuse(ordersDelivered(&trial, m)...)
		}
		if i+1 < len(moves) && m.Leg.Hop == exchange.Hop {
			single := *event
			single.Passages = exchange.Passages[i : i+1]
			single.apply(&trial, d.entry)
		}
	}
	if d.refuse() {
		return
	}
	d.emit(event)
	for _, m := range moves {
		d.triggerFor(line.OnPermission, m)
		if event.Alone && m.Had.Authority == None {
			d.triggerFor(line.OnAuthority, m)
		}
		if len(moves) > 1 && m.Leg.Expected == 0 {
			d.notice(reason.BatchUntimed, m.detail())
		}
		d.warn(m)
	}
}

func deny(d *decision) {
	exchange, moves := d.exchange()
	for _, m := range moves {
		d.refuse(countersigned(d.State, m)...)
		if m.Had.Permission != None {
			d.refuse(because(reason.AlreadyGiven, m.detail()))
		}
		if m.Leg.To != exchange.To || m.Leg.From != exchange.From {
			d.refuse(because(reason.BatchMixed, Detail{}))
		}
	}
	if moves == nil || d.refuse() {
		return
	}
	d.emit(&Denied{exchange, d.cmd.Text("reason")})
	for _, m := range moves {
		d.triggerFor(line.OnDenial, m)
	}
}

// permitted lets a crew go to another desk's place only as far as that desk has agreed.
func permitted(s *State, m *Move) []Finding {
	if !NeedsPermission(m.Route) {
		return nil
	}
	if m.Had.Permission == None {
		if _, later := s.PermissionBefore(m.Train, m.Route); later && (m.Had.Left == 0 || !m.Enters()) {
			return nil
		}
		return only(because(reason.NoPermission, m.detail()))
	}
	// Admission from the signal is the receiving desk's own word.
	if m.Enters() && m.Had.Permission == ToSignal && m.Had.Authority == None && m.Had.Left == 0 {
		return only(because(reason.BeyondPermission, m.detail()))
	}
	return nil
}

// notTooEarly keeps permissions on a block-signalled track in running order.
func notTooEarly(s *State, m *Move) []Finding {
	section := m.Route.Sections[0]
	if !section.Automatic || m.Had.Permission != None {
		return nil
	}
	var obstacles []Finding
	track := line.Stretch{From: section.From, To: section.To, Side: s.SideOn(m.Leg.Hop, section, m.Train.Direction)}
	for _, other := range s.Trains {
		for _, leg := range other.Legs {
			if leg.Permission != None && leg.Left == 0 && !slices.Contains(m.fellows, other.Number) && s.hopTouches(other, leg.Hop, track) {
				obstacles = append(obstacles, because(reason.TooEarly, Detail{Train: m.Train.Number, Other: other.Number, Place: leg.From}))
			}
		}
	}
	return obstacles
}

// countersigned wants the second dispatcher's name.
func countersigned(s *State, m *Move) []Finding {
	if rule := s.rule(line.CountersignRule, m.here()); rule != nil && !m.cmd.Has("countersign") {
		return only(under(rule, reason.SecondSignature, m.detail()))
	}
	return nil
}

// witnessed wants someone to have heard what no recorder did.
func witnessed(s *State, m *Move) []Finding {
	on := line.OnPermission
	if m.grant == authority {
		on = line.OnAuthority
	}
	if m.cmd.Has("witness") || on == line.OnAuthority && !m.Starts() {
		return nil
	}
	return s.witnessWanted(on, m.here(), m.detail())
}

func (s *State) witnessWanted(on line.Trigger, here situation, detail Detail) []Finding {
	for _, rule := range s.rules(line.WitnessRule, here) {
		if rule.On == on {
			return only(under(rule, reason.WitnessNeeded, detail))
		}
	}
	return nil
}
