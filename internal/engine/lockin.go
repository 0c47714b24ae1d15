package engine

import (
	"slices"

	"mehet/internal/line"
	"mehet/internal/reason"
)

// Lawful permissions can leave trains unable to pass each other: each waits for
// track that another holds. To warn of that, the trains that are out on the
// line are moved on in thought, in every order, until all have reached a
// station with room to spare.

// maxLockInSteps bounds the search. Running out counts as locked in.
const maxLockInSteps = 20_000

// A piece is a train in that search.
type piece struct {
	train *Train
	// at is where it stands, or whose signal it waits at on leg.
	at    *line.Place
	leg   *line.Route
	hop   Hop
	track *line.Track
	tail  *line.Section
}

type lockInSearch struct {
	*State
	steps int
	// fewest are the trains left over by the best attempt.
	fewest []piece
}

// lockedIn returns the trains that could not all get clear without one setting back.
func (s *State) lockedIn() []Number {
	var pieces []piece
	for _, t := range s.Trains {
		if p, out := s.pieceOf(t); out {
			pieces = append(pieces, p)
		}
	}
	search := lockInSearch{State: s, fewest: pieces}
	if len(pieces) < 2 || search.clears(pieces) {
		return nil
	}
	var numbers []Number
	for _, p := range search.fewest {
		numbers = append(numbers, p.train.Number)
	}
	return numbers
}

func (d *decision) warnOfLockIn(t *Train, at line.PlaceID) {
	if locked := d.lockedIn(); slices.Contains(locked, t.Number) {
		d.notice(reason.LockIn, Detail{Train: t.Number, Place: at, Text: joined(locked)})
	}
}

// WouldLockIn reports whether sending a train over a hop would leave it among trains that cannot pass each other.
func (s *State) WouldLockIn(t *Train, hop Hop) bool {
	trial := *s
	trial.change(t.Number, func(t *Train) { trial.legFor(t, hop) })
	return slices.Contains(trial.lockedIn(), t.Number)
}

func (s *State) pieceOf(t *Train) (piece, bool) {
	if len(t.Legs) == 0 {
		p := piece{train: t, at: s.Line.Place(t.At)}
		if roomy(p.at) || s.InSiding(t) {
			return p, false
		}
		p.track = p.at.Track(t.Berth.Track)
		if behind := s.Line.SectionsOf(t.Berth.Entered); p.track != nil && !fits(t.Berth.Length, p.track) && len(behind) > 0 {
			p.tail = behind[0]
		}
		return p, true
	}
	leg := t.Legs[len(t.Legs)-1]
	p := piece{train: t, at: s.Line.Place(leg.To), leg: s.Ahead(t, leg.Hop), hop: leg.Hop}
	if leg.Enters() && !leg.Strayed && !leg.Shortened { // One that is to be stopped at the signal may well stay there.
		p = p.arrived(p.at.Track(leg.Track))
	}
	return p, !roomy(p.at) && !leg.Rescuing
}

// roomy reports whether a place can be taken to have room for any number of trains.
func roomy(place *line.Place) bool { return place.Staffed || len(place.Tracks) == 0 }

func (p piece) arrived(track *line.Track) piece {
	if track != nil && !fits(p.train.Length, track) {
		p.tail = p.leg.Sections[len(p.leg.Sections)-1]
	}
	p.leg, p.track = nil, track
	return p
}

func (search *lockInSearch) clears(pieces []piece) bool {
	if len(pieces) < len(search.fewest) {
		search.fewest = pieces
	}
	// A train at the end of its run stays where it is; that alone locks nobody in.
	if !slices.ContainsFunc(pieces, func(p piece) bool { return p.leg != nil || p.at.ID != p.train.To }) {
		return true
	}
	for i, p := range pieces {
		if search.steps++; search.steps > maxLockInSteps {
			return false
		}
		others := slices.Delete(slices.Clone(pieces), i, i+1)
		moved, can := search.advance(p, others)
		if !can {
			continue
		}
		if roomy(moved.at) {
			// Getting out of everyone's way is never the wrong move.
			return search.clears(others)
		}
		if search.clears(append(others, moved)) {
			return true
		}
	}
	return false
}

func (search *lockInSearch) advance(p piece, others []piece) (piece, bool) {
	if p.leg != nil {
		return search.enter(p, others)
	}
	route := search.NextRoute(p.train, p.at.ID)
	if route == nil {
		return p, false
	}
	moved := piece{train: p.train, at: route.To, leg: route, hop: Hop{From: route.From.ID, To: route.To.ID}}
	return moved, !slices.ContainsFunc(others, func(other piece) bool { return search.blocks(other, moved) })
}

func (search *lockInSearch) blocks(other, p piece) bool {
	return slices.ContainsFunc(p.leg.Sections, func(section *line.Section) bool {
		if other.leg == nil || !slices.Contains(other.leg.Sections, section) {
			return other.tail == section
		}
		follows := other.train.Direction == p.train.Direction && section.Automatic
		return !follows && search.SideOn(other.hop, section, other.train.Direction).Overlaps(search.SideOn(p.hop, section, p.train.Direction))
	})
}

func (search *lockInSearch) enter(p piece, others []piece) (piece, bool) {
	standing := without(others, func(other piece) bool { return other.at != p.at || other.leg != nil })
	follows := slices.ContainsFunc(standing, func(other piece) bool { return other.train.Direction == p.train.Direction })
	if follows && search.rule(line.FollowingRule, situation{train: p.train, place: p.at.ID}) != nil {
		return p, false
	}
	for _, track := range p.at.Tracks {
		taken := slices.ContainsFunc(standing, func(other piece) bool { return other.track == track })
		if p.at.Receives(track, p.train.Direction) && !taken {
			return p.arrived(track), true
		}
	}
	return p, false
}
