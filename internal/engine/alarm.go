package engine

import (
	"slices"
	"strconv"

	"mehet/internal/line"
	"mehet/internal/reason"
)

// A Sounding is an alarm that nobody has acknowledged.
type Sounding struct {
	ID    int     `json:"id"`
	Since Instant `json:"since"`
	Finding
}

// AlarmRaised is a new alarm.
type AlarmRaised struct{ Sounding }

// Acknowledged silences alarms. It frees no track.
type Acknowledged struct {
	IDs []int `json:"ids"`
}

// EmergencySet is the emergency control used or lifted.
type EmergencySet struct {
	On     bool   `json:"on"`
	Reason string `json:"reason,omitempty"`
}

func (e *AlarmRaised) apply(s *State, _ Entry) {
	s.LastAlarm, s.Alarms = e.ID, with(s.Alarms, e.Sounding)
}

func (e *Acknowledged) apply(s *State, _ Entry) {
	s.Alarms = without(s.Alarms, func(alarm Sounding) bool { return slices.Contains(e.IDs, alarm.ID) })
}

func (e *EmergencySet) apply(s *State, entry Entry) {
	if s.Emergency = 0; e.On {
		s.Emergency = entry.At
	}
}

func (d *decision) alarm(finding Finding) {
	finding = d.cite(finding)
	d.alarms = append(d.alarms, finding)
	d.emit(&AlarmRaised{Sounding{d.LastAlarm + 1, d.now(), finding}})
}

// Clashes returns the dangers that the rules would never have allowed: two
// trains in one section or on one station track, or one where work is going on.
// Train is the one to stop first.
func (s *State) Clashes() []Finding {
	var clashes []Finding
	add := func(why reason.Reason, detail Detail) {
		if finding := because(why, detail); !slices.ContainsFunc(clashes, finding.sameClash) {
			clashes = append(clashes, finding)
		}
	}
	claims := s.Claims()
	for i, a := range claims {
		for _, b := range claims[:i] {
			// Vehicles that were declared or left standing together endanger nobody.
			if _, clash := s.clash(a, b); clash && (a.Leg != nil || b.Leg != nil) {
				front, rear := a, b
				if s.behind(a, b) {
					front, rear = b, a
				}
				add(reason.TwoTrains, Detail{Train: rear.Train.Number, Other: front.Train.Number, Stretch: front.Stretch()})
			}
		}
	}
	for _, t := range s.Trains {
		for _, leg := range t.Legs {
			s.legClashes(t, leg, add)
		}
	}
	return clashes
}

func (s *State) legClashes(t *Train, leg Leg, add func(reason.Reason, Detail)) {
	if leg.Enters() && leg.Track != "" && len(s.Line.Place(leg.To).Tracks) > 0 {
		if other := s.trackHolder(leg.To, leg.Track, append(numbersOf(s.members(leg.Convoy)), t.Number)...); other != nil {
			add(reason.TwoOnTrack, Detail{Train: t.Number, Other: other.Number, Place: leg.To, Track: leg.Track})
		}
	}
	for _, closure := range s.Closures {
		if closure.Kind == Possession && s.entersClosure(t, leg.Hop, closure.Stretch) {
			add(reason.InClosedTrack, Detail{Train: t.Number, Stretch: closure.Stretch, Person: closure.Holder})
		}
	}
	for _, release := range s.Releases {
		if s.approaches(t, release.Place) {
			add(reason.TowardsReleased, Detail{Train: t.Number, Place: release.Place})
		}
	}
}

func (s *State) behind(a, b Claim) bool {
	if a.Leg == nil || b.Leg == nil {
		return b.Leg == nil
	}
	if a.Train.At != b.Train.At {
		return s.Line.Leads(a.Train.At, b.Train.At, a.Train.Direction)
	}
	return b.Leg.aheadOf(a.Leg)
}

func (f Finding) sameClash(other Finding) bool {
	return f.Reason == other.Reason &&
		(f.Train == other.Train && f.Other == other.Other || f.Train == other.Other && f.Other == other.Train)
}

// newClashes returns the clashes that this command has brought about.
func (d *decision) newClashes() []Finding {
	clashes := d.Clashes()
	if len(clashes) == 0 {
		return nil
	}
	known := d.before.Clashes()
	return without(clashes, func(clash Finding) bool { return slices.ContainsFunc(known, clash.sameClash) })
}

func (d *decision) raiseClashes() {
	for _, clash := range d.newClashes() {
		d.alarm(clash)
		t, other := d.Train(clash.Train), d.Train(clash.Other)
		d.orderToStop(t)
		if other != nil && other.Direction != t.Direction {
			d.orderToStop(other)
		}
	}
}

// acknowledge takes one alarm's number, or silences all.
func acknowledge(d *decision) {
	event := &Acknowledged{}
	for _, alarm := range d.Alarms {
		if word := d.cmd.Subject(0); word == "" || word == strconv.Itoa(alarm.ID) {
			event.IDs = append(event.IDs, alarm.ID)
		}
	}
	if event.IDs == nil {
		d.refuse(because(reason.NothingOpen, Detail{Text: d.cmd.String()}))
		return
	}
	d.emit(event)
}

// InDanger returns the trains to ring in an emergency: those in a clash first,
// then the moving ones, then those free to start.
func (s *State) InDanger() []*Train {
	clashes := s.Clashes()
	urgency := func(t *Train) int {
		if slices.ContainsFunc(clashes, func(f Finding) bool { return f.Train == t.Number || f.Other == t.Number }) {
			return 0
		}
		return map[bool]int{true: 1, false: 2}[t.Status == Running]
	}
	trains := slices.Clone(without(s.Trains, func(t *Train) bool { return !t.MayMove() && t.Current() == nil }))
	slices.SortStableFunc(trains, func(a, b *Train) int { return urgency(a) - urgency(b) })
	return trains
}

// PhoneOf returns the number to ring a train on, or "".
func (s *State) PhoneOf(t *Train) string {
	if t.Phone != "" {
		return t.Phone
	}
	return s.lentPhone(t)
}

// Where returns the stretch that a train is on, or the place where it stands.
func (s *State) Where(t *Train) line.Stretch {
	if leg := t.Current(); leg != nil && t.Status != Standing {
		return s.Line.Route(t.At, leg.To).Stretch()
	}
	return line.Stretch{From: t.At, To: t.At}
}

func emergency(d *decision) {
	d.emit(&EmergencySet{true, d.cmd.Text("reason")})
	trains := d.InDanger()
	d.alarm(because(reason.EmergencyRaised, Detail{Text: joined(numbersOf(trains))}))
	for _, t := range trains {
		d.orderToStop(t)
	}
}

func endEmergency(d *decision) {
	if d.Emergency == 0 {
		d.refuse(because(reason.NothingOpen, Detail{Text: d.cmd.Verb}))
		return
	}
	d.emit(&EmergencySet{false, d.cmd.Text("reason")})
}
