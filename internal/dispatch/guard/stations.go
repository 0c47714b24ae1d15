package guard

import (
	"slices"

	"mehet/internal/dispatch/reason"
	"mehet/internal/dispatch/state"
	"mehet/internal/line"
)

// An entry is a train's way into a station: to the end of its leg, or through one that
// counted as open line when the leg was given.
type entry struct {
	way
	place *line.Place
	// tracks are those that it may use there. It has one at most unless it runs through.
	tracks  []string
	through bool
}

// findEntries lists each way into a station.
func (v *survey) findEntries() {
	for _, w := range v.ways {
		for _, place := range w.ahead.Places[1:] {
			if place == w.ahead.To {
				if w.leg.Enters() {
					v.entries = append(v.entries, entry{way: w, place: place, tracks: []string{w.leg.Track}})
				}
			} else if tracks := v.RunningTracks(w.train, w.leg.Hop, place); tracks != nil {
				v.entries = append(v.entries, entry{way: w, place: place, tracks: tracks, through: true})
			}
		}
	}
}

// stopsShort reports whether the crew has just been told to stop at the signal, and has yet to read that back.
func (e entry) stopsShort() bool { return !e.through && e.leg.Shortened }

// onSight is the exception for a train that has been told that its track is occupied.
func (e entry) onSight() bool { return !e.through && e.leg.Occupied }

// passesOnSight is the exception for a recovered train that goes on sight.
// It may already be beyond a station inside its leg.
func (e entry) passesOnSight() bool { return e.through && e.leg.OnSight }

func (e entry) detail(track string) state.Detail {
	return state.Detail{Train: e.train.Number, From: e.leg.From, Place: e.place.ID, Track: track}
}

func sameConvoy(a, b *state.Train) bool { return a.Convoy() != 0 && a.Convoy() == b.Convoy() }

// doubleEntries finds two trains entering a station that has nothing to stop one which overruns.
func doubleEntries(v *survey) {
	if len(v.ways) < 2 {
		return
	}
	for _, mine := range v.entries {
		if !v.wants(mine.party()) {
			continue
		}
		for _, theirs := range v.entries {
			if mine.place != theirs.place || mine.train == theirs.train || sameConvoy(mine.train, theirs.train) {
				continue
			}
			here := state.Travelling(mine.train, v.Line.Route(mine.leg.From, mine.place.ID))
			rule, why := v.Rule(line.OneEntryRule, here), reason.Entering
			if rule == nil {
				rule, why = v.Rule(line.OneApproachRule, here), reason.Approaching
			}
			if rule == nil {
				continue
			}
			if why == reason.Entering && KeepToOwnTracks(v.State, mine.place, mine.train, mine.leg, theirs.train) {
				continue
			}
			detail := mine.detail("")
			detail.Other = theirs.train.Number
			v.endanger(mine.way, theirs.party(), state.Under(rule, why, detail), reason.TwoEntering, mine.stopsShort())
		}
	}
}

// KeepToOwnTracks is the exception for two opposing trains that pass through a station
// each on its own track of a double line, so that their ways do not cross. Train t comes by the leg.
func KeepToOwnTracks(s *state.State, place *line.Place, t *state.Train, leg *state.Leg, other *state.Train) bool {
	if other.Direction == t.Direction || endsOnWrongTrack(leg) {
		return false
	}
	track := leg.Track
	if leg.To != place.ID {
		track = s.TrackComeInOn(t, leg.Hop, place)
	}
	if across(place, track, t.Direction) {
		return false
	}
	if other.LegTo(place.ID) != nil && across(place, other.TrackAt(place.ID), other.Direction) {
		return false
	}
	for _, each := range []*state.Train{t, other} {
		if through := s.LegThrough(each, place); through != nil && (through.Wrong || through.Cross != "") {
			return false
		}
		usesWrongTrack := func(leg state.Leg) bool {
			arrivesWrong := leg.To == place.ID && endsOnWrongTrack(&leg)
			leavesWrong := leg.From == place.ID && leg.Wrong
			return arrivesWrong || leavesWrong
		}
		if slices.ContainsFunc(each.Legs, usesWrongTrack) {
			return false
		}
		// A train that has been turned back no longer comes from its origin.
		run := s.Line.Route(each.Origin, each.To)
		if run == nil || singleAt(place, run) || singleAt(place, s.Line.Route(each.At, each.To)) {
			return false
		}
	}
	return true
}

// endsOnWrongTrack reports whether a leg starts on the wrong track and stays there, or crosses over to it.
func endsOnWrongTrack(leg *state.Leg) bool { return leg.Wrong != (leg.Cross != "") }

// across reports whether a station track lies on the side of the opposing trains.
func across(place *line.Place, id string, direction line.Direction) bool {
	track := place.Track(id)
	return track != nil && slices.ContainsFunc(place.Sections, func(section *line.Section) bool {
		return !track.Side.Overlaps(section.SideFor(direction, false))
	})
}

// singleAt reports whether a route, which may be nil, enters or leaves a place on a single track.
func singleAt(place *line.Place, route *line.Route) bool {
	return route != nil && slices.ContainsFunc(place.Sections, func(section *line.Section) bool {
		return !section.Double && slices.Contains(route.Sections, section)
	})
}

// vehiclesLeft finds a train bound for a track on which vehicles have been left.
func vehiclesLeft(v *survey) {
	if len(v.Stabled) == 0 {
		return
	}
	for _, e := range v.entries {
		for _, track := range e.tracks {
			if v.VehiclesOn(e.place.ID, track) && !e.onSight() {
				vehicles := ofEquipment(line.ObjectAt(e.place.ID, track))
				obstacle := state.Because(reason.VehiclesLeft, e.detail(track))
				v.endanger(e.way, vehicles, obstacle, reason.TowardsVehicles, e.stopsShort())
			}
		}
	}
}

// unprovenTrack finds a train bound for track that shows occupied: the last one there may have left a wagon.
func unprovenTrack(v *survey) {
	for _, fault := range v.Faults {
		if fault.Proved {
			continue
		}
		for _, e := range v.entries {
			for _, track := range e.tracks {
				if fault.Object == line.ObjectAt(e.place.ID, track) {
					detail := e.detail(track)
					detail.Object = fault.Object
					obstacle := state.Because(reason.TrackShowsBusy, detail)
					v.endanger(e.way, ofEquipment(fault.Object), obstacle, reason.TowardsUnproven, e.stopsShort())
				}
			}
		}
		prefix, stretch, _ := fault.Object.Along()
		located := v.Line.Locate(fault.Object)
		// A train gets no entry at such a place, so the loop above does not find it there.
		onRunningLine := located.Track != nil && located.Track.Through && !located.Place.EndsLegs()
		for _, w := range v.ways {
			if onRunningLine && w.passes(located.Place.ID) {
				detail := state.Detail{Place: located.Place.ID, Track: located.Track.ID, Object: fault.Object}
				obstacle := state.Because(reason.TrackShowsBusy, detail)
				v.endanger(w, ofEquipment(fault.Object), obstacle, reason.TowardsUnproven, false)
			}
			// Once the train has left, it may itself be why the section shows occupied.
			if prefix != line.Occupied || !w.passes(w.ahead.From.ID) || !v.HopTouches(w.train, w.leg.Hop, stretch) {
				continue
			}
			if rule := v.Rule(line.SeenCompleteRule, state.Travelling(w.train, w.ahead)); rule != nil {
				obstacle := state.Under(rule, reason.ShowsOccupied, state.Detail{
					Object: fault.Object, Stretch: stretch,
				})
				v.endanger(w, ofEquipment(fault.Object), obstacle, reason.TowardsUnproven, false)
			}
		}
	}
}
