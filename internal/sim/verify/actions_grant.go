package verify

import (
	"fmt"
	"slices"
	"strings"

	"mehet/internal/base/slice"
	"mehet/internal/dispatch/command"
	"mehet/internal/dispatch/state"
	"mehet/internal/line"
)

// sides returns the keys for each choice of track on a double line, the normal one first.
func (set *actionSet) sides(to *line.Place) []string {
	sides := []string{""}
	doubleHere := func(s *line.Section) bool { return s.Double && slices.Contains(set.sections, s) }
	if slices.ContainsFunc(to.Sections, doubleHere) {
		sides = append(sides, " track=wrong")
		for _, place := range set.places {
			if place.Kind == line.Crossover {
				sides = append(sides, " cross="+string(place.ID), " track=wrong cross="+string(place.ID))
			}
		}
	}
	return sides
}

// tracks returns the tracks that a train may be admitted to. Where none is listed, one name stands for all.
func (set *actionSet) tracks(place *line.Place) []string {
	var ids []string
	for _, track := range place.Tracks {
		if track.Use == line.MainTrack {
			ids = append(ids, track.ID)
		}
	}
	if ids == nil {
		return []string{"1"}
	}
	return ids
}

// choosesTrack reports whether naming a track at a place is part of the usual work.
func (set *actionSet) choosesTrack(place *line.Place) bool {
	hasChoice := len(place.Tracks) > 0 && !place.Sprung()
	return hasChoice || set.ruledAt(line.NamedTrackRule, place.ID)
}

func (set *actionSet) signed() string {
	if set.has(line.CountersignRule) {
		return fmt.Sprintf(" countersign=%q", clerk)
	}
	return ""
}

// heldOrNext reports whether an action leads to the end of a leg that the train holds, or to the next
// station beyond. A command for any other place is refused before a rule is asked.
func heldOrNext(v *view, a *action) bool {
	if v.t.LegTo(a.place) != nil {
		return !a.choosesSide
	}
	return v.next != nil && a.place == v.next.To.ID
}

func inPossession(v *view, a *action) bool { return len(v.state.Closures) > 0 && heldOrNext(v, a) }

func addPermissions(set *actionSet) {
	for _, to := range set.stations() {
		for i, side := range set.sides(to) {
			a := action{place: to.ID, unusual: i > 0, starts: true, applies: heldOrNext}
			set.addForEach(a, "permit %s to=%s%s%s", to.ID, side, set.signed())
			a.unusual = a.unusual || set.usuallyEnters(to.ID)
			set.addForEach(a, "permit %s to=%s limit=signal%s%s", to.ID, side, set.signed())
		}
		a := action{place: to.ID, rare: true, applies: inPossession}
		set.addForEach(a, "permit %s to=%s holder=%q", to.ID, worker)
	}
	if set.has(line.SimultaneousRule) {
		set.addBatches(nil)
	}
}

// addBatches adds a simultaneous permission for each order of two or more trains that begins with these.
func (set *actionSet) addBatches(first []string) {
	for _, to := range set.stations() {
		for i, side := range set.sides(to) {
			if len(first) > 1 {
				a := action{place: to.ID, unusual: i > 0, applies: allBound}
				set.add(a, "permit %s to=%s%s%s", strings.Join(first, " "), to.ID, side, set.signed())
			}
		}
	}
	for _, number := range set.numbers {
		if !slices.Contains(first, string(number)) {
			set.addBatches(append(slices.Clip(first), string(number)))
		}
	}
}

func allBound(v *view, a *action) bool {
	return !slices.ContainsFunc(a.cmd.Subjects, func(subject command.Subject) bool {
		own, present := viewOf(v.situation, state.Number(subject.Value))
		return !present || !heldOrNext(&own, a)
	})
}

func addDenials(set *actionSet) {
	set.addForEach(action{rare: true, applies: always}, "deny %s%s", set.signed())
}

func addAuthorities(set *actionSet) {
	for _, to := range set.stations() {
		for i, side := range set.sides(to) {
			a := action{place: to.ID, unusual: i > 0, starts: true, applies: heldOrNext}
			set.addForEach(a, "authorise %s to=%s%s", to.ID, side)
			key := "track"
			if side != "" {
				key = "into"
			}
			for _, track := range set.tracks(to) {
				named := a
				named.rare = !set.choosesTrack(to)
				set.addForEach(named, "authorise %s to=%s%s %s=%s", to.ID, side, key, track)
				named.rare = true
				set.addForEach(named, "authorise %s to=%s%s %s=%s occupied=yes", to.ID, side, key, track)
			}
			a.unusual = a.unusual || set.usuallyEnters(to.ID)
			set.addForEach(a, "authorise %s to=%s limit=signal%s", to.ID, side)
		}
		a := action{place: to.ID, rare: true, applies: inPossession}
		set.addForEach(a, "authorise %s to=%s holder=%q", to.ID, worker)
	}
}

func addReadbacks(set *actionSet) {
	withdrawing := func(v *view, _ *action) bool { return v.t.Withdrawing() }
	set.addForEach(action{applies: withdrawing}, "readback %s")
	set.addForEach(action{untrue: true, rare: true, applies: withdrawing}, "readback %s")
	shortened := func(v *view, a *action) bool {
		leg := v.t.LegTo(a.place)
		return leg != nil && leg.Shortened
	}
	for _, place := range set.stations() {
		a := action{place: place.ID, applies: shortened}
		set.addForEach(a, "readback %s to=%s limit=signal", place.ID)
		a.untrue, a.rare = true, true
		set.addForEach(a, "readback %s to=%s limit=signal", place.ID)
	}
}

func addWithdrawals(set *actionSet) {
	set.addForEach(action{applies: func(v *view, _ *action) bool { return len(v.t.Legs) > 0 }}, "withdraw %s")
}

func addRescues(set *actionSet) {
	disabled := func(v *view, a *action) bool {
		casualty := v.state.Train(state.Number(a.cmd.Text("for")))
		return casualty != nil && casualty != v.t && casualty.Status == state.Disabled
	}
	for _, casualty := range set.numbers {
		set.addForEach(action{starts: true, applies: disabled}, "rescue %s for=%s", casualty)
		set.addForEach(action{rare: true, applies: disabled}, "rescue %s for=%s holder=%q", casualty, worker)
	}
}

// addRecoveries speaks only to a train that stands on the open line, where it can be told to go either way.
func addRecoveries(set *actionSet) {
	stranded := func(v *view, a *action) bool {
		leg := v.t.Current()
		if leg == nil || (a.place != leg.From && a.place != leg.To) {
			return false
		}
		atEndOfWay := v.t.Status != state.Running && len(v.actual.Way) == 1
		return v.actual.Still || atEndOfWay || v.t.Status == state.Disabled
	}
	for _, place := range set.stations() {
		a := action{place: place.ID, applies: stranded}
		set.addForEach(a, "recover %s to=%s consent=%s limit=signal", place.ID, place.Desk)
		set.addForEach(a, "recover %s to=%s consent=%s", place.ID, place.Desk)
		for _, track := range set.tracks(place) {
			a.rare = !set.choosesTrack(place)
			set.addForEach(a, "recover %s to=%s consent=%s track=%s", place.ID, place.Desk, track)
		}
		a.rare = true
		set.addForEach(a, "recover %s to=%s consent=%s limit=signal holder=%q", place.ID, place.Desk, worker)
	}
}

// changesMeet reports whether two opposing trains do not have this meet already.
func changesMeet(v *view, a *action) bool {
	second := v.world.Train(state.Number(a.cmd.Subject(1)))
	if second == nil || second.Direction == v.actual.Direction {
		return false
	}
	meet, _ := v.state.MeetOf(a.train, second.Number)
	otherOrder := meet.At != "" && meet.First != a.train
	return meet.At != a.place || otherOrder
}

func addMeets(set *actionSet) {
	for _, place := range slice.Keep(set.stations(), func(p *line.Place) bool { return p.Meets && !p.Staffed }) {
		for _, first := range set.numbers {
			for _, second := range slice.Without(set.numbers, slice.Is(first)) {
				unusual := !set.ruledAt(line.MeetRule, place.ID)
				a := action{train: first, place: place.ID, unusual: unusual, applies: changesMeet}
				set.add(a, "meet %s %s at=%s", first, second, place.ID)
			}
		}
	}
}

func addUnmeets(set *actionSet) {
	for i, first := range set.numbers {
		for _, second := range set.numbers[:i] {
			set.add(action{train: first, applies: changesMeet}, "unmeet %s %s", first, second)
		}
	}
}
