package engine

import (
	"cmp"
	"slices"
	"strings"

	"mehet/internal/command"
	"mehet/internal/line"
	"mehet/internal/reason"
)

// Authorised is movement authority given to a crew.
type Authorised struct {
	Train Number `json:"train"`
	Hop
	Extent Extent  `json:"extent"`
	Track  string  `json:"track,omitempty"`
	Speed  float64 `json:"speed,omitempty"`
	// Admits is set if the train had authority to the signal already.
	Admits     bool `json:"admits,omitempty"`
	RunThrough bool `json:"run_through,omitempty"`
	Occupied   bool `json:"occupied,omitempty"`
	// Unasked is set where the rules let a train go that nobody could speak to.
	Unasked bool   `json:"unasked,omitempty"`
	Witness string `json:"witness,omitempty"`
	Holder  string `json:"holder,omitempty"`
	Phone   string `json:"phone,omitempty"`
	// Meeting is the train that it is to cross at To.
	Meeting Number `json:"meeting,omitempty"`
}

// ReadBack is an authority repeated correctly by its crew.
type ReadBack struct {
	Train Number       `json:"train"`
	To    line.PlaceID `json:"to"`
}

// Withdrawn takes back unused permission and authority.
type Withdrawn struct {
	Trains []Withdrawal `json:"trains"`
}

// A Withdrawal is what one train loses.
type Withdrawal struct {
	Train Number `json:"train"`
	Hops  []Hop  `json:"hops"`
	// Permission and Crew say whether a desk and the crew must be told.
	Permission bool `json:"permission,omitempty"`
	Crew       bool `json:"crew,omitempty"`
}

// WithdrawalRead is a withdrawal repeated by the crew. Only now is the track free.
type WithdrawalRead struct {
	Train Number `json:"train"`
	Hops  []Hop  `json:"hops"`
}

// Routed is the station track that a train is routed from or to.
type Routed struct {
	Train Number       `json:"train"`
	Place line.PlaceID `json:"place"`
	Track string       `json:"track"`
	// Local is set where the route is ordered from a dispatcher on site.
	Local bool `json:"local,omitempty"`
}

func (e *Authorised) apply(s *State, entry Entry) {
	s.change(e.Train, func(t *Train) {
		leg := s.legFor(t, e.Hop)
		// A train that has strayed may believe that it is to go in, until it has read back that it is not.
		leg.Shortened = e.Extent == ToSignal && (leg.Authority == Into || leg.Shortened || leg.Strayed)
		leg.Authority, leg.Track, leg.Strayed, leg.Alone = e.Extent, e.Track, false, false
		if !e.Unasked {
			leg.Unread, t.Halted = entry.At, false
		}
	})
}

func (e *ReadBack) apply(s *State, _ Entry) {
	s.change(e.Train, func(t *Train) {
		leg := t.LegTo(e.To)
		leg.Unread, leg.Shortened = 0, false
	})
}

func (e *Withdrawn) apply(s *State, entry Entry) {
	for _, withdrawal := range e.Trains {
		// Nobody need be told of a train that is not coming.
		s.Raised = without(s.Raised, func(duty Duty) bool {
			return duty.Train == withdrawal.Train && duty.Party != "" &&
				slices.ContainsFunc(withdrawal.Hops, func(hop Hop) bool { return hop.From == duty.From && hop.To == duty.Place })
		})
		s.markTrainAhead(s.Train(withdrawal.Train), withdrawal.Hops[0].To)
		s.change(withdrawal.Train, func(t *Train) {
			for _, hop := range withdrawal.Hops {
				leg := t.LegTo(hop.To)
				leg.Withdrawn, leg.Unread, leg.Permission, leg.Batch = true, entry.At, None, 0
			}
			// The track up to the last leg that the crew knows of waits for their read-back.
			for n := len(t.Legs); n > 0 && t.Legs[n-1].Withdrawn && !t.Legs[n-1].crewHolds(); n-- {
				t.Legs = t.Legs[:n-1]
			}
		})
	}
}

// markTrainAhead notes that the train before a withdrawn one in its batch must
// have its departure reported after all.
func (s *State) markTrainAhead(t *Train, to line.PlaceID) {
	waiting := s.Waiting(t.LegTo(to).Batch)
	if turn := slices.Index(waiting, t); turn > 0 {
		s.change(waiting[turn-1].Number, func(ahead *Train) { ahead.LegTo(to).MustReport = true })
	}
}

func (e *WithdrawalRead) apply(s *State, _ Entry) {
	s.change(e.Train, func(t *Train) { t.Legs = without(t.Legs, func(leg Leg) bool { return leg.Withdrawn }) })
}

func (e *Routed) apply(s *State, _ Entry) {
	if t := s.Train(e.Train); t.StandsAt(e.Place) && t.Berth.Track == "" && len(s.Line.Place(e.Place).Tracks) > 0 {
		s.change(e.Train, func(t *Train) { t.Berth.Track = e.Track })
	}
}

func authorise(d *decision) {
	m := d.plan(d.train(), d.cmd.Place("to"), authority)
	if m == nil || d.refuse(d.examine(m)...) {
		return
	}
	event := d.authorityFor(m)
	d.emit(event)
	switch {
	case event.Admits:
		d.triggerFor(line.OnAdmission, m)
	case m.Had.Authority == None:
		d.triggerFor(line.OnAuthority, m)
	default:
		d.passFailedSignals(m)
	}
	if len(d.Owed(d.train())) > 0 && m.Leg.Track != "" && m.Leg.Track != m.Had.Track {
		d.notice(reason.OrderOutdated, Detail{Train: m.Train.Number, Place: m.Leg.To, Track: m.Leg.Track})
	}
	d.warn(m)
}

func (d *decision) authorityFor(m *Move) *Authorised {
	event := &Authorised{
		Train: m.Train.Number, Hop: m.Leg.Hop, Extent: m.Extent, Track: m.Leg.Track, Speed: d.cmd.Number("speed"),
		Admits: m.Enters() && (m.Had.Authority == ToSignal || m.Had.Authority == Into && m.atSignal()), RunThrough: m.RunsThrough(),
		Witness: d.cmd.Text("witness"), Holder: d.cmd.Text("holder"), Phone: d.PhoneOf(m.Train),
	}
	event.Occupied = m.Enters() && d.cmd.Yes("occupied")
	if meet, ok := find(d.Meets, func(meet Meet) bool { return meet.At == m.Leg.To && meet.Involves(m.Train.Number) }); ok {
		event.Meeting = meet.Other(m.Train.Number)
	}
	return event
}

func readback(d *decision) {
	t := d.train()
	var withdrawn []Hop
	var held *Leg
	for i, leg := range t.Legs {
		if leg.Withdrawn {
			withdrawn = append(withdrawn, leg.Hop)
		} else if leg.Authority != None && (held == nil || held.Unread == 0 || held.To != d.cmd.Place("to")) {
			held = &t.Legs[i]
		}
	}
	switch {
	case len(withdrawn) > 0 && (d.cmd.Has("to") || d.cmd.Has("limit") || d.cmd.Has("track")):
		d.refuse(because(reason.WithdrawalUnread, Detail{Train: t.Number, Place: withdrawn[0].To}))
	case len(withdrawn) > 0:
		d.emit(&WithdrawalRead{t.Number, withdrawn})
	case held == nil:
		d.refuse(because(reason.NothingToRead, Detail{Train: t.Number}))
	case !d.repeats(held):
		d.refuse(because(reason.ReadbackMismatch, Detail{Train: t.Number, Place: held.To, Track: held.Track, Text: string(held.Authority)}))
	default:
		d.emit(&ReadBack{t.Number, held.To})
	}
}

// repeats compares a read-back with an authority, field by field. A rescue
// engine's limit is the disabled train, so it names neither place nor signal.
func (d *decision) repeats(leg *Leg) bool {
	if leg.Rescuing {
		return !d.cmd.Has("to") && !d.cmd.Has("limit")
	}
	if d.cmd.Place("to") != leg.To || d.cmd.Has("limit") != (leg.Authority == ToSignal) {
		return false
	}
	switch typed := d.cmd.Text("track"); typed {
	case "":
		return true
	case command.WrongTrack:
		return leg.Wrong
	default:
		track := d.Line.Place(leg.To).Track(typed)
		return typed == leg.Track || track != nil && track.ID == leg.Track
	}
}

func withdraw(d *decision) {
	event := &Withdrawn{}
	for _, subject := range d.cmd.Subjects {
		t := d.Train(Number(subject.Value))
		withdrawal := Withdrawal{Train: t.Number}
		for _, leg := range t.Legs {
			if leg.Left == 0 {
				withdrawal.Hops = append(withdrawal.Hops, leg.Hop)
				withdrawal.Permission = withdrawal.Permission || leg.Permission != None
				withdrawal.Crew = withdrawal.Crew || leg.crewHolds()
			}
		}
		// A crew on the move may be past the point where its authority is to end, unless another train is in its way.
		if t.Current() != nil && (withdrawal.Crew && d.OvertakenBy(t) == nil || withdrawal.Hops == nil) || t.Finished() && len(t.Trail) > 0 {
			d.refuse(because(reason.UnderWay, Detail{Train: t.Number}))
		} else if withdrawal.Hops == nil {
			d.refuse(because(reason.NothingOpen, Detail{Text: d.cmd.String()}))
		}
		event.Trains = append(event.Trains, withdrawal)
	}
	if !d.refuse() {
		d.emit(event)
	}
}

// setRoute is about the place where the train stands, or else the one it is running to.
func setRoute(d *decision) {
	t := d.train()
	place := t.At
	if leg := t.Current(); leg != nil {
		place = leg.To
	}
	place = cmp.Or(d.cmd.Place("at"), place)
	track, ok := d.trackAt(d.Line.Place(place), d.cmd.Text("track"))
	if !ok {
		return
	}
	staffing, _ := d.StaffAt(place)
	d.emit(&Routed{t.Number, place, track, staffing.Local})
	d.raiseClashes()
}

func numbersOf(trains []*Train) []Number {
	numbers := make([]Number, len(trains))
	for i, t := range trains {
		numbers[i] = t.Number
	}
	return numbers
}

func joined(numbers []Number) string {
	texts := make([]string, len(numbers))
	for i, number := range numbers {
		texts[i] = string(number)
	}
	return strings.Join(texts, ", ")
}
