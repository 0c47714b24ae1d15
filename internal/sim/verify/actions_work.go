package verify

import (
	"slices"

	"mehet/internal/base/slice"
	"mehet/internal/dispatch/state"
	"mehet/internal/line"
)

// Each kind of work is searched one at a time. A walk has up to mostOfAKind.
const mostOfAKind = 2

func (v *view) roomFor(open int) bool { return open == 0 || v.wide && open < mostOfAKind }

func roomForClosure(v *view, _ *action) bool { return v.roomFor(len(v.desk.Closures)) }
func roomForRelease(v *view, _ *action) bool { return v.roomFor(len(v.desk.Releases)) }

// stretches returns each stretch that can be closed: sections and their tracks, the ways between stations, and places.
func (r *actionSet) stretches() []line.Stretch {
	var all []line.Stretch
	for _, section := range r.sections {
		if all = append(all, section.Stretch()); section.Double {
			all = append(all, line.Stretch{From: section.From, To: section.To, Side: line.Right}, line.Stretch{From: section.From, To: section.To, Side: line.Left})
		}
	}
	for _, route := range r.routes() {
		if route.Direction == line.Rising && len(route.Sections) > 1 {
			all = append(all, route.Stretch())
		}
	}
	for _, place := range r.places {
		all = append(all, line.Stretch{From: place.ID, To: place.ID})
	}
	return all
}

func addPossessions(r *actionSet) {
	for _, stretch := range r.stretches() {
		sections := r.line.SectionsOf(stretch)
		usual := len(sections) == 1 && sections[0].Double == (stretch.Side != line.WholeLine)
		r.usualClosures[stretch] = usual
		r.add(action{unusual: !usual, begins: usual, applies: roomForClosure}, "close %s name=%q until=%s", stretch, worker, endTime)
	}
}

func addIsolations(r *actionSet) {
	for _, stretch := range slice.Keep(r.stretches(), r.line.Electrified) {
		r.add(action{rare: true, applies: roomForClosure}, "isolate %s name=%q until=%s", stretch, worker, endTime)
	}
}

var slowSpeeds = []int{10, 20}

func addWorks(r *actionSet) {
	for _, section := range r.sections {
		for _, speed := range slowSpeeds {
			r.add(action{rare: true, applies: roomForClosure}, "works %s name=%q until=%s speed=%d", section.Stretch(), worker, endTime, speed)
		}
	}
}

func reopening(verb string, kind state.ClosureKind) func(*actionSet) {
	return func(r *actionSet) {
		for _, stretch := range r.stretches() {
			r.addBoth(action{ends: true, rare: kind != state.Possession, applies: func(v *view, _ *action) bool {
				return closureOf(v.desk, kind, stretch) != nil
			}}, "%s %s name=%q", verb, stretch, worker)
		}
	}
}

func closureOf(s *state.State, kind state.ClosureKind, stretch line.Stretch) *state.Closure {
	for i, c := range s.Closures {
		if c.Kind == kind && c.Stretch == stretch {
			return &s.Closures[i]
		}
	}
	return nil
}

func addUnlocking(r *actionSet) {
	for _, place := range r.places {
		usual := !place.Staffed && place.EndsLegs() || len(r.staffed()) == len(r.stations())
		r.usualReleases[place.ID] = usual
		r.add(action{unusual: !usual, begins: usual, applies: roomForRelease}, "unlock %s name=%q until=%s", place.ID, worker, endTime)
	}
}

func standsThere(v *view, a *action) bool { return stands(v, a) && v.actual.At().Place.ID == a.place }

// addShunting searches only shunting beyond the signal in full. Within the station it is, to other trains, what unlock is.
func addShunting(r *actionSet) {
	for _, place := range r.places {
		own := action{place: place.ID, rare: true, applies: func(v *view, a *action) bool { return standsThere(v, a) && v.t.Current() == nil }}
		r.add(action{rare: true, applies: roomForRelease}, "shunt %s name=%q", place.ID, worker)
		r.addForEach(own, "shunt %[2]s for=%[1]s", place.ID)
		r.addForEach(own, "shunt %[2]s for=%[1]s holder=%[3]q", place.ID, worker)
		for _, section := range place.Sections {
			if place.EndsLegs() && slices.Contains(r.sections, section) {
				r.add(action{unusual: true, applies: roomForRelease}, "shunt %s beyond=%s name=%q", place.ID, section.Other(place.ID), worker)
				r.addForEach(own, "shunt %[2]s for=%[1]s beyond=%[3]s", place.ID, section.Other(place.ID))
			}
		}
	}
}

func ending(verb string, purpose state.Purpose) func(*actionSet) {
	open := func(v *view, a *action) bool {
		return slices.ContainsFunc(v.desk.Releases, func(r state.Release) bool { return r.Place == a.place && r.Purpose == purpose })
	}
	return func(r *actionSet) {
		for _, place := range r.places {
			r.addBoth(action{place: place.ID, ends: true, applies: open}, "%s %s", verb, place.ID)
		}
	}
}

func (r *actionSet) addForEachTrack(format string) {
	for _, place := range r.places {
		tracks := place.TrackIDs()
		if len(tracks) == 0 && place.EndsLegs() {
			tracks = r.tracks(place)
		}
		for _, track := range tracks {
			r.addForEach(action{place: place.ID, rare: true, applies: standsThere}, format, track)
		}
	}
}

func addSettingOver(r *actionSet) { r.addForEachTrack("set-over %s track=%s reason=fékhiba") }
func addDetaching(r *actionSet)   { r.addForEachTrack("detach %s track=%s") }

func addLoans(r *actionSet) {
	for _, item := range r.line.Items {
		r.add(action{rare: true, applies: always}, "hand %s name=%q until=%s", item.ID, worker, endTime)
	}
}

func addReturns(r *actionSet) {
	for _, item := range r.line.Items {
		r.addBoth(action{rare: true, ends: true, applies: func(v *view, _ *action) bool {
			return slices.ContainsFunc(v.desk.Loans, func(l state.Loan) bool { return l.Item == item.ID && l.Train == "" })
		}}, "take-back %s", item.ID)
	}
}

func (r *actionSet) addOnSite(a action, staffed bool, format string) {
	a.applies = func(v *view, _ *action) bool { return (len(v.desk.Staffing) > 0) == staffed }
	places := slice.Keep(r.line.Desks, func(d *line.Desk) bool { return d.OnSite && slices.Contains(r.places, r.line.Place(d.At)) })
	for _, desk := range places {
		r.add(a, format, desk.At)
	}
	if len(places) == 0 { // No rule is about it, but the command can be given.
		a.rare = true
		r.add(a, format, r.stations()[len(r.stations())/2].ID)
	}
}

func addStaffing(r *actionSet)   { r.addOnSite(action{unusual: true}, false, "staff %s name=Minta") }
func addUnstaffing(r *actionSet) { r.addOnSite(action{}, true, "unstaff %s") }
func addLocalMode(r *actionSet)  { r.addOnSite(action{rare: true}, true, "local-mode %s on") }

func addVisibility(r *actionSet) {
	r.add(action{rare: true, applies: func(v *view, _ *action) bool { return !v.desk.PoorVisibility }}, "visibility poor")
	r.add(action{rare: true, ends: true, applies: func(v *view, _ *action) bool { return v.desk.PoorVisibility }}, "visibility good")
}

func addEmergency(r *actionSet) {
	r.add(action{rare: true, applies: func(v *view, _ *action) bool { return v.desk.Emergency == 0 }}, "emergency")
}

func addEndOfEmergency(r *actionSet) {
	r.add(action{rare: true, ends: true, applies: func(v *view, _ *action) bool { return v.desk.Emergency != 0 }}, "end-emergency reason=vége")
}
