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
func (r *actionSet) sides(to *line.Place) []string {
	sides := []string{""}
	if slices.ContainsFunc(to.Sections, func(s *line.Section) bool { return s.Double && slices.Contains(r.sections, s) }) {
		sides = append(sides, " track=wrong")
		for _, place := range r.places {
			if place.Kind == line.Crossover {
				sides = append(sides, " cross="+string(place.ID), " track=wrong cross="+string(place.ID))
			}
		}
	}
	return sides
}

// tracks returns the tracks that a train may be admitted to. Where none is listed, one name stands for all.
func (r *actionSet) tracks(place *line.Place) []string {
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
func (r *actionSet) choosesTrack(place *line.Place) bool {
	return len(place.Tracks) > 0 && !place.Sprung() || r.ruledAt(line.NamedTrackRule, place.ID)
}

func (r *actionSet) signed() string {
	if r.has(line.CountersignRule) {
		return fmt.Sprintf(" countersign=%q", clerk)
	}
	return ""
}

// heldOrNext leaves out the other places: no rule is ever asked about those.
func heldOrNext(v *view, a *action) bool {
	if v.t.LegTo(a.place) != nil {
		return !a.choosesSide
	}
	return v.next != nil && a.place == v.next.To.ID
}

func inPossession(v *view, a *action) bool { return len(v.desk.Closures) > 0 && heldOrNext(v, a) }

func addPermissions(r *actionSet) {
	for _, to := range r.stations() {
		for i, side := range r.sides(to) {
			a := action{place: to.ID, unusual: i > 0, starts: true, applies: heldOrNext}
			r.addForEach(a, "permit %s to=%s%s%s", to.ID, side, r.signed())
			a.unusual = a.unusual || r.usuallyEnters(to.ID)
			r.addForEach(a, "permit %s to=%s limit=signal%s%s", to.ID, side, r.signed())
		}
		r.addForEach(action{place: to.ID, rare: true, applies: inPossession}, "permit %s to=%s holder=%q", to.ID, worker)
	}
	if r.has(line.SimultaneousRule) {
		r.addBatches(nil)
	}
}

// addBatches adds a simultaneous permission for each order of two or more trains that begins with these.
func (r *actionSet) addBatches(first []string) {
	for _, to := range r.stations() {
		for i, side := range r.sides(to) {
			if len(first) > 1 {
				r.add(action{place: to.ID, unusual: i > 0, applies: allBound}, "permit %s to=%s%s%s", strings.Join(first, " "), to.ID, side, r.signed())
			}
		}
	}
	for _, number := range r.numbers {
		if !slices.Contains(first, string(number)) {
			r.addBatches(append(slices.Clip(first), string(number)))
		}
	}
}

func allBound(v *view, a *action) bool {
	return !slices.ContainsFunc(a.cmd.Subjects, func(subject command.Subject) bool {
		own, present := viewOf(v.situation, state.Number(subject.Value))
		return !present || !heldOrNext(&own, a)
	})
}

func addDenials(r *actionSet) {
	r.addForEach(action{rare: true, applies: always}, "deny %s%s", r.signed())
}

func addAuthorities(r *actionSet) {
	for _, to := range r.stations() {
		for i, side := range r.sides(to) {
			a := action{place: to.ID, unusual: i > 0, starts: true, applies: heldOrNext}
			r.addForEach(a, "authorise %s to=%s%s", to.ID, side)
			key := "track"
			if side != "" {
				key = "into"
			}
			for _, track := range r.tracks(to) {
				named := a
				named.rare = !r.choosesTrack(to)
				r.addForEach(named, "authorise %s to=%s%s %s=%s", to.ID, side, key, track)
				named.rare = true
				r.addForEach(named, "authorise %s to=%s%s %s=%s occupied=yes", to.ID, side, key, track)
			}
			a.unusual = a.unusual || r.usuallyEnters(to.ID)
			r.addForEach(a, "authorise %s to=%s limit=signal%s", to.ID, side)
		}
		r.addForEach(action{place: to.ID, rare: true, applies: inPossession}, "authorise %s to=%s holder=%q", to.ID, worker)
	}
}

func addReadbacks(r *actionSet) {
	withdrawing := func(v *view, _ *action) bool { return v.t.Withdrawing() }
	r.addForEach(action{applies: withdrawing}, "readback %s")
	r.addForEach(action{untrue: true, rare: true, applies: withdrawing}, "readback %s")
	shortened := func(v *view, a *action) bool {
		leg := v.t.LegTo(a.place)
		return leg != nil && leg.Shortened
	}
	for _, place := range r.stations() {
		r.addForEach(action{place: place.ID, applies: shortened}, "readback %s to=%s limit=signal", place.ID)
		r.addForEach(action{place: place.ID, untrue: true, rare: true, applies: shortened}, "readback %s to=%s limit=signal", place.ID)
	}
}

func addWithdrawals(r *actionSet) {
	r.addForEach(action{applies: func(v *view, _ *action) bool { return len(v.t.Legs) > 0 }}, "withdraw %s")
}

func addRescues(r *actionSet) {
	disabled := func(v *view, a *action) bool {
		casualty := v.desk.Train(state.Number(a.cmd.Text("for")))
		return casualty != nil && casualty != v.t && casualty.Status == state.Disabled
	}
	for _, casualty := range r.numbers {
		r.addForEach(action{starts: true, applies: disabled}, "rescue %s for=%s", casualty)
		r.addForEach(action{rare: true, applies: disabled}, "rescue %s for=%s holder=%q", casualty, worker)
	}
}

// addRecoveries speaks only to a train that stands on the open line, where it can be told to go either way.
func addRecoveries(r *actionSet) {
	stranded := func(v *view, a *action) bool {
		leg := v.t.Current()
		if leg == nil || a.place != leg.From && a.place != leg.To {
			return false
		}
		return v.actual.Still || v.t.Status != state.Running && (len(v.actual.Way) == 1 || v.t.Status == state.Disabled)
	}
	for _, place := range r.stations() {
		a := action{place: place.ID, applies: stranded}
		r.addForEach(a, "recover %s to=%s consent=%s limit=signal", place.ID, place.Desk)
		r.addForEach(a, "recover %s to=%s consent=%s", place.ID, place.Desk)
		for _, track := range r.tracks(place) {
			a.rare = !r.choosesTrack(place)
			r.addForEach(a, "recover %s to=%s consent=%s track=%s", place.ID, place.Desk, track)
		}
		a.rare = true
		r.addForEach(a, "recover %s to=%s consent=%s limit=signal holder=%q", place.ID, place.Desk, worker)
	}
}

// changesMeet reports whether two opposing trains do not have this meet already.
func changesMeet(v *view, a *action) bool {
	second := v.world.Train(state.Number(a.cmd.Subject(1)))
	if second == nil || second.Direction == v.actual.Direction {
		return false
	}
	meet, _ := v.desk.MeetOf(a.train, second.Number)
	return meet.At != a.place || meet.At != "" && meet.First != a.train
}

func addMeets(r *actionSet) {
	for _, place := range slice.Keep(r.stations(), func(p *line.Place) bool { return p.Meets && !p.Staffed }) {
		for _, first := range r.numbers {
			for _, second := range slice.Without(r.numbers, slice.Is(first)) {
				a := action{train: first, place: place.ID, unusual: !r.ruledAt(line.MeetRule, place.ID), applies: changesMeet}
				r.add(a, "meet %s %s at=%s", first, second, place.ID)
			}
		}
	}
}

func addUnmeets(r *actionSet) {
	for i, first := range r.numbers {
		for _, second := range r.numbers[:i] {
			r.add(action{train: first, applies: changesMeet}, "unmeet %s %s", first, second)
		}
	}
}
