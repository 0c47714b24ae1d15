package state

import (
	"slices"

	"mehet/internal/base/slice"
	"mehet/internal/line"
)

// ReportKind says what a train was reported to have done.
type ReportKind string

// The kinds of report.
const (
	Departed  ReportKind = "departed"
	Passed    ReportKind = "passed"
	StoppedAt ReportKind = "stopped"
	Arrived   ReportKind = "arrived"
	BrokeDown ReportKind = "failed"
)

// Reported is a report of where a train is.
type Reported struct {
	Train Number       `json:"train"`
	Kind  ReportKind   `json:"kind"`
	Place line.PlaceID `json:"place"`
	// Leg is the hop that the train is on, and Ended the one that the report completes.
	Leg     Hop    `json:"leg,omitzero"`
	Ended   Hop    `json:"ended,omitzero"`
	Track   string `json:"track,omitempty"`
	Km      string `json:"km,omitempty"`
	OnSight bool   `json:"on_sight,omitempty"`
	// ReportedBack is set if the desk that sent the train is told of its arrival.
	ReportedBack bool `json:"reported_back,omitempty"`
	// Repeated marks a report that says nothing new.
	Repeated bool `json:"repeated,omitempty"`
}

// Strayed is a train on a hop beyond its authority. It holds the hop from now on.
type Strayed struct {
	Train Number `json:"train"`
	Hop
	Track string `json:"track,omitempty"`
}

// Turned is a train found to be going somewhere else than it was bound for.
type Turned struct {
	Train Number       `json:"train"`
	From  line.PlaceID `json:"from"`
	To    line.PlaceID `json:"to"`
}

// Gone is a departure that needed no report of its own, vouched for with a later one.
type Gone struct {
	Train Number       `json:"train"`
	To    line.PlaceID `json:"to"`
}

// A TrackUse is the last movement on a station track, or on one track of a double line.
type TrackUse struct {
	Place     line.PlaceID   `json:",omitempty"`
	Track     string         `json:",omitempty"`
	Section   line.Stretch   `json:",omitzero"`
	Train     Number         `json:",omitempty"`
	Direction line.Direction `json:",omitempty"`
	At        Instant
}

// A Step is what one entry did to a train's movement, kept so that it can be struck out.
type Step struct {
	Entry  int64
	Before Movement
	// Freed names, by their ends, the legs that the entry took from the train.
	Freed []line.PlaceID `json:",omitempty"`
	// Doubted is the track that the entry put in doubt.
	Doubted []line.Stretch `json:",omitempty"`
}

// maxTrail bounds how many of a train's reports can be struck out.
const maxTrail = 16

// move changes a train's movement, and remembers how to undo that.
func (s *State) move(number Number, entry Entry, edit func(*Train)) {
	was := s.Train(number)
	s.Change(number, func(t *Train) {
		edit(t)
		step := Step{Entry: entry.Number, Before: was.Movement}
		trail := t.Trail
		if last := len(trail) - 1; last >= 0 && trail[last].Entry == entry.Number {
			trail, step = trail[:last], trail[last]
		}
		for _, leg := range was.Legs {
			if t.LegTo(leg.To) == nil {
				step.Freed = slice.With(step.Freed, leg.To)
			}
		}
		wasDoubted := func(stretch line.Stretch) bool { return slices.Contains(was.Doubt, stretch) }
		step.Doubted = slice.With(step.Doubted, slice.Without(t.Doubt, wasDoubted)...)
		t.Trail = slice.With(trail[max(0, len(trail)+1-maxTrail):], step)
	})
}

func (e *Strayed) apply(s *State, entry Entry) {
	s.move(e.Train, entry, func(t *Train) {
		if t.End() == t.To && e.From == t.To {
			t.To = e.To
		}
		leg := s.LegFor(t, e.Hop)
		*leg = Leg{
			Hop: leg.Hop, Permission: leg.Permission, Track: e.Track, Rank: leg.Rank, Left: leg.Left,
			With: leg.With, Rescuing: leg.Rescuing, Convoy: leg.Convoy, Strayed: true, OutOfTurn: leg.OutOfTurn,
		}
	})
}

func (e *Turned) apply(s *State, entry Entry) {
	s.move(e.Train, entry, func(t *Train) {
		for i := range t.Legs {
			t.putInDoubt(s.LegClaims(nil, t, &t.Legs[i]))
		}
		if t.At != e.From {
			t.Berth = Berth{}
		}
		t.At, t.To, t.Direction, t.Seen, t.Legs = e.From, e.To, s.Line.Route(e.From, e.To).Direction, "", nil
	})
	s.dropImpossibleMeets(e.Train)
}

func (e *Gone) apply(s *State, entry Entry) {
	s.move(e.Train, entry, func(t *Train) { s.setOff(t, e.To, entry) })
}

func (e *Reported) apply(s *State, entry Entry) {
	if e.Repeated {
		return
	}
	s.move(e.Train, entry, func(t *Train) {
		if t.Status == Standing {
			s.useTrack(t.At, t.Berth.Track, entry.At)
		}
		s.setOff(t, e.Leg.To, entry)
		moved := e.Kind != BrokeDown && e.Kind != StoppedAt
		if moved && entry.At+Minute > t.Heard { // It no longer stands where it was stopped.
			t.Heard = 0
		}
		switch {
		case e.Kind == Departed:
		case e.Kind == BrokeDown:
			t.Status, t.Km = Disabled, e.Km
		case e.Kind == StoppedAt:
			t.Status, t.Seen = AtSignal, e.Place
			if leg := t.LegTo(e.Place); leg != nil {
				leg.Strayed = false
			}
		case s.Line.Place(e.Place).Kind == line.Halt:
			t.Seen = e.Place
		default:
			s.arriveAt(t, e, entry.At)
		}
	})
}

// Booked implements Noted.
func (e *Reported) Booked() Note {
	if e.Kind != BrokeDown {
		return Note{}
	}
	return Note{Key: "failed", Detail: Detail{Train: e.Train, From: e.Leg.From, Place: e.Leg.To, Km: e.Km}}
}

// setOff marks the legs up to the one ending at a place as entered.
func (s *State) setOff(t *Train, to line.PlaceID, entry Entry) {
	at, isLate := entry.At, entry.At < entry.Recorded
	for i := range t.Legs {
		leg := &t.Legs[i]
		if leg.Left == 0 {
			leg.Left, leg.Rank, leg.MustReport = at, s.nextRank(), false
			leg.OutOfTurn = slices.ContainsFunc(s.Trains, func(other *Train) bool {
				theirs := other.LegTo(leg.To)
				if theirs == nil {
					return false
				}
				leftLater := theirs.Left/Minute > at/Minute
				// A late entry gives only the minute, so within that the order is not known either.
				mayHaveLeftLater := isLate && theirs.Left/Minute == at/Minute
				return leftLater || mayHaveLeftLater
			})
			s.useHop(t, leg.Hop, at)
		}
		if leg.To == to {
			break
		}
	}
	t.Status, t.Since, t.Km = Running, at, ""
	t.forgetStandingFacts()
}

// forgetStandingFacts forgets what was attested of a train only while it stood.
func (t *Train) forgetStandingFacts() { t.Facts = slice.Without(t.Facts, OnlyWhileStanding) }

// OnlyWhileStanding reports whether a fact lapses when the train moves.
func OnlyWhileStanding(fact line.Fact) bool {
	return fact == line.DoorsClosed || fact == line.Stopped || fact == line.Secured
}

// arriveAt is the one place where track is freed: the train is complete at or beyond a place.
func (s *State) arriveAt(t *Train, e *Reported, at Instant) {
	i := slices.IndexFunc(t.Legs, func(leg Leg) bool { return s.Line.Route(leg.From, leg.To).Has(e.Place) })
	leg := t.Legs[i]
	sections := s.Line.Route(leg.From, e.Place).Sections
	last := sections[len(sections)-1]
	entered := line.Stretch{From: last.From, To: last.To, Side: s.SideOn(leg.Hop, last, t.Direction)}
	t.Berth = Berth{Track: e.Track, Entered: entered, Length: t.Length}
	if !leg.Rescuing {
		t.Berth.Convoy = leg.Convoy
	}
	if t.Berth.Convoy == 0 || leg.With == "" { // A rescue is sorted out by shunting.
		t.Berth.Mark = s.nextRank()
		if t.Direction == line.Rising {
			t.Berth.Mark = -t.Berth.Mark
		}
	}
	for _, partner := range s.Members(t.Berth.Convoy) {
		if partner.Number != t.Number && !partner.Rescuing() {
			t.Berth.Length += partner.Length
		}
	}
	if leg.To == e.Place {
		i++
	}
	t.At, t.Seen, t.Legs = e.Place, "", t.Legs[i:]
	if t.Asked != nil && s.Reached(t, t.Asked.To) {
		t.Asked = nil
	}
	if e.Kind == Arrived {
		t.Status = Standing
	}
	s.useTrack(e.Place, e.Track, at)
}

// useTrack notes a movement on a station track: its rails are clean, and any proof that it was clear is stale.
func (s *State) useTrack(place line.PlaceID, track string, at Instant) {
	if track == "" {
		return
	}
	s.noteUse(place, track, at)
	isOfTrack := func(f Fault) bool { return f.Object == line.ObjectAt(place, track) }
	s.Faults = slice.Edited(s.Faults, isOfTrack, func(f *Fault) { f.Proved = false })
}

func (s *State) noteUse(place line.PlaceID, track string, at Instant) {
	if s.Rule(line.TrackProvingRule, Situation{Place: place}) != nil {
		older := func(use TrackUse) bool { return use.Place == place && use.Track == track }
		s.TrackUse = slice.With(slice.Without(s.TrackUse, older), TrackUse{Place: place, Track: track, At: at})
	}
}

func (s *State) useHop(t *Train, hop Hop, at Instant) {
	s.Faults = slice.Edited(s.Faults, func(f Fault) bool {
		_, stretch, along := f.Object.Along()
		return along && s.HopTouches(t, hop, stretch)
	}, func(f *Fault) { f.Proved = false })
	for _, section := range s.Line.Route(hop.From, hop.To).Sections {
		if section.Double {
			track := line.Stretch{From: section.From, To: section.To, Side: s.SideOn(hop, section, t.Direction)}
			older := func(use TrackUse) bool { return use.Section == track }
			latest := TrackUse{Section: track, Train: t.Number, Direction: t.Direction, At: at}
			s.TrackUse = slice.With(slice.Without(s.TrackUse, older), latest)
		}
	}
}
