package rules

import (
	"slices"
	"strings"

	"mehet/internal/base/slice"
	"mehet/internal/dispatch/state"
	"mehet/internal/line"
)

// maxLockInSteps bounds the search. If it runs out of steps, the trains count as locked in.
const maxLockInSteps = 20_000

// A piece is a train in that search.
type piece struct {
	train *state.Train
	// at is where it stands, or whose signal it waits at on leg.
	at    *line.Place
	leg   *line.Route
	hop   state.Hop
	track *line.Track
	tail  *line.Section
}

type lockInSearch struct {
	*state.State
	steps int
	// fewest are the trains left over by the best attempt.
	fewest []piece
	// failed holds the positions from which no way has led on. The same moves in another order lead to them again.
	failed map[string]bool
}

// LockedInWith returns the trains that could not all get clear without one setting back. It
// looks only between the staffed stations around one of them, as no other can get in that one's way.
func LockedInWith(s *state.State, number state.Number) (numbers []state.Number) {
	own, isOut := pieceOf(s, s.Train(number))
	if !isOut {
		return nil
	}
	district := addDistrict(nil, s.Line, own.at)
	var pieces []piece
	for _, t := range s.Trains {
		isThere := func(place *line.Place) bool { return place.ID == t.End() }
		if slices.ContainsFunc(district, isThere) {
			if p, out := pieceOf(s, t); out {
				pieces = append(pieces, p)
			}
		}
	}
	search := lockInSearch{State: s, fewest: pieces}
	if len(pieces) < 2 || search.clears(pieces) {
		return nil
	}
	for _, p := range search.fewest {
		numbers = append(numbers, p.train.Number)
	}
	return numbers
}

// addDistrict adds a place, and all that a train can reach from there before a staffed station.
func addDistrict(district []*line.Place, l *line.Line, place *line.Place) []*line.Place {
	if place.Staffed || slices.Contains(district, place) {
		return district
	}
	district = append(district, place)
	for _, section := range place.Sections {
		district = addDistrict(district, l, l.Place(section.Other(place.ID)))
	}
	return district
}

// WouldLockIn reports whether sending a train over a hop would leave it among trains that cannot pass each other.
func WouldLockIn(s *state.State, t *state.Train, hop state.Hop) bool {
	trial := *s
	trial.Change(t.Number, func(t *state.Train) { trial.LegFor(t, hop) })
	return slices.Contains(LockedInWith(&trial, t.Number), t.Number)
}

func pieceOf(s *state.State, t *state.Train) (piece, bool) {
	if len(t.Legs) == 0 {
		p := piece{train: t, at: s.Line.Place(t.At)}
		if roomy(p.at) || s.InSiding(t) {
			return p, false
		}
		p.track = p.at.Track(t.Berth.Track)
		overhangs := p.track != nil && !state.Fits(t.Berth.Length, p.track)
		if behind := s.Line.SectionsOf(t.Berth.Entered); overhangs && len(behind) > 0 {
			p.tail = behind[0]
		}
		return p, true
	}
	leg := t.Legs[len(t.Legs)-1]
	p := piece{train: t, at: s.Line.Place(leg.To), leg: s.Ahead(t, leg.Hop), hop: leg.Hop}
	// A train that is to be stopped at the signal may well stay there.
	if leg.Enters() && !leg.Strayed && !leg.Shortened {
		p = p.arrived(p.at.Track(leg.Track))
	}
	return p, !roomy(p.at) && !leg.Rescuing
}

// roomy reports whether a place can be taken to have room for any number of trains.
func roomy(place *line.Place) bool { return place.Staffed || len(place.Tracks) == 0 }

func (p piece) arrived(track *line.Track) piece {
	if track != nil && !state.Fits(p.train.Length, track) {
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
	if len(search.failed) > 0 && search.failed[positionOf(pieces)] {
		return false
	}
	if search.clearsByAMove(pieces) {
		return true
	}
	if search.failed == nil {
		search.failed = map[string]bool{}
	}
	search.failed[positionOf(pieces)] = true
	return false
}

// positionOf returns a text that is the same for the same trains in the same places.
func positionOf(pieces []piece) string {
	parts := make([]string, len(pieces))
	for i, p := range pieces {
		track := "-"
		if p.leg == nil && p.track != nil {
			track = p.track.ID
		} else if p.leg != nil {
			track = "signal"
		}
		parts[i] = string(p.train.Number) + " " + string(p.at.ID) + " " + track
	}
	slices.Sort(parts)
	return strings.Join(parts, ",")
}

func (search *lockInSearch) clearsByAMove(pieces []piece) bool {
	for i, p := range pieces {
		search.steps++
		if search.steps > maxLockInSteps {
			return false
		}
		others := slices.Delete(slices.Clone(pieces), i, i+1)
		moved, can := search.advance(p, others)
		if !can {
			continue
		}
		if roomy(moved.at) {
			// A train that reaches such a place blocks nobody, so no other move need be tried.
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
	moved := piece{train: p.train, at: route.To, leg: route, hop: state.Hop{From: route.From.ID, To: route.To.ID}}
	return moved, !slices.ContainsFunc(others, func(other piece) bool { return search.blocks(other, moved) })
}

func (search *lockInSearch) blocks(other, p piece) bool {
	return slices.ContainsFunc(p.leg.Sections, func(section *line.Section) bool {
		if other.leg == nil || !slices.Contains(other.leg.Sections, section) {
			return other.tail == section
		}
		if other.train.Direction == p.train.Direction && section.Automatic {
			return false // It can follow under automatic block.
		}
		theirSide := search.SideOn(other.hop, section, other.train.Direction)
		return theirSide.Overlaps(search.SideOn(p.hop, section, p.train.Direction))
	})
}

func (search *lockInSearch) enter(p piece, others []piece) (piece, bool) {
	standing := slice.Without(others, func(other piece) bool { return other.at != p.at || other.leg != nil })
	sameDirection := func(other piece) bool { return other.train.Direction == p.train.Direction }
	follows := slices.ContainsFunc(standing, sameDirection)
	if follows && search.Rule(line.FollowingRule, state.Situation{Train: p.train, Place: p.at.ID}) != nil {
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
