package verify

import (
	"slices"

	"mehet/internal/base/slice"
	"mehet/internal/dispatch/state"
	"mehet/internal/line"
)

// Each kind of work is searched one at a time. A walk has up to mostOfAKind.
const mostOfAKind = 2

func (v *view) roomFor(open int) bool {
	if v.inWalk {
		return open < mostOfAKind
	}
	return open == 0
}

func roomForClosure(v *view, _ *action) bool { return v.roomFor(len(v.state.Closures)) }
func roomForRelease(v *view, _ *action) bool { return v.roomFor(len(v.state.Releases)) }

// stretches returns each stretch that can be closed: sections and their tracks, the ways between stations, and places.
func (set *actionSet) stretches() []line.Stretch {
	var all []line.Stretch
	for _, section := range set.sections {
		all = append(all, section.Stretch())
		if section.Double {
			right := line.Stretch{From: section.From, To: section.To, Side: line.Right}
			left := line.Stretch{From: section.From, To: section.To, Side: line.Left}
			all = append(all, right, left)
		}
	}
	for _, route := range set.routes() {
		if route.Direction == line.Rising && len(route.Sections) > 1 {
			all = append(all, route.Stretch())
		}
	}
	for _, place := range set.places {
		all = append(all, line.Stretch{From: place.ID, To: place.ID})
	}
	return all
}

func addPossessions(set *actionSet) {
	for _, stretch := range set.stretches() {
		sections := set.line.SectionsOf(stretch)
		usual := len(sections) == 1 && sections[0].Double == (stretch.Side != line.WholeLine)
		set.usualClosures[stretch] = usual
		a := action{unusual: !usual, begins: usual, applies: roomForClosure}
		set.add(a, "close %s name=%q until=%s", stretch, worker, endTime)
	}
}

func addIsolations(set *actionSet) {
	for _, stretch := range slice.Keep(set.stretches(), set.line.Electrified) {
		set.add(action{rare: true, applies: roomForClosure}, "isolate %s name=%q until=%s", stretch, worker, endTime)
	}
}

var slowSpeeds = []int{10, 20}

func addWorks(set *actionSet) {
	for _, section := range set.sections {
		for _, speed := range slowSpeeds {
			a := action{rare: true, applies: roomForClosure}
			set.add(a, "works %s name=%q until=%s speed=%d", section.Stretch(), worker, endTime, speed)
		}
	}
}

func reopening(verb string, kind state.ClosureKind) func(*actionSet) {
	return func(set *actionSet) {
		for _, stretch := range set.stretches() {
			set.addBoth(action{ends: true, rare: kind != state.Possession, applies: func(v *view, _ *action) bool {
				return closureOf(v.state, kind, stretch) != nil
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

func addUnlocking(set *actionSet) {
	allStaffed := len(set.staffed()) == len(set.stations())
	for _, place := range set.places {
		unstaffedStation := !place.Staffed && place.EndsLegs()
		usual := unstaffedStation || allStaffed
		set.usualReleases[place.ID] = usual
		a := action{unusual: !usual, begins: usual, applies: roomForRelease}
		set.add(a, "unlock %s name=%q until=%s", place.ID, worker, endTime)
	}
}

func standsThere(v *view, a *action) bool { return stands(v, a) && v.actual.At().Place.ID == a.place }

// addShunting searches only shunting beyond the signal in full.
// For other trains, shunting within the station is the same as unlock.
func addShunting(set *actionSet) {
	canShunt := func(v *view, a *action) bool { return standsThere(v, a) && v.t.Current() == nil }
	for _, place := range set.places {
		own := action{place: place.ID, rare: true, applies: canShunt}
		set.add(action{rare: true, applies: roomForRelease}, "shunt %s name=%q", place.ID, worker)
		set.addForEach(own, "shunt %[2]s for=%[1]s", place.ID)
		set.addForEach(own, "shunt %[2]s for=%[1]s holder=%[3]q", place.ID, worker)
		for _, section := range place.Sections {
			if place.EndsLegs() && slices.Contains(set.sections, section) {
				beyond := section.Other(place.ID)
				a := action{unusual: true, applies: roomForRelease}
				set.add(a, "shunt %s beyond=%s name=%q", place.ID, beyond, worker)
				set.addForEach(own, "shunt %[2]s for=%[1]s beyond=%[3]s", place.ID, beyond)
			}
		}
	}
}

func ending(verb string, purpose state.Purpose) func(*actionSet) {
	open := func(v *view, a *action) bool {
		return slices.ContainsFunc(v.state.Releases, func(release state.Release) bool {
			return release.Place == a.place && release.Purpose == purpose
		})
	}
	return func(set *actionSet) {
		for _, place := range set.places {
			set.addBoth(action{place: place.ID, ends: true, applies: open}, "%s %s", verb, place.ID)
		}
	}
}

func (set *actionSet) addForEachTrack(format string) {
	for _, place := range set.places {
		tracks := place.TrackIDs()
		if len(tracks) == 0 && place.EndsLegs() {
			tracks = set.tracks(place)
		}
		for _, track := range tracks {
			set.addForEach(action{place: place.ID, rare: true, applies: standsThere}, format, track)
		}
	}
}

func addSettingOver(set *actionSet) { set.addForEachTrack("set-over %s track=%s reason=fékhiba") }
func addDetaching(set *actionSet)   { set.addForEachTrack("detach %s track=%s") }

func addLoans(set *actionSet) {
	for _, item := range set.line.Items {
		set.add(action{rare: true, applies: always}, "hand %s name=%q until=%s", item.ID, worker, endTime)
	}
}

func addReturns(set *actionSet) {
	for _, item := range set.line.Items {
		set.addBoth(action{rare: true, ends: true, applies: func(v *view, _ *action) bool {
			lentToWorker := func(l state.Loan) bool { return l.Item == item.ID && l.Train == "" }
			return slices.ContainsFunc(v.state.Loans, lentToWorker)
		}}, "take-back %s", item.ID)
	}
}

func (set *actionSet) addOnSite(a action, staffed bool, format string) {
	a.applies = func(v *view, _ *action) bool { return (len(v.state.Staffing) > 0) == staffed }
	desks := slice.Keep(set.line.Desks, func(d *line.Desk) bool {
		return d.OnSite && slices.Contains(set.places, set.line.Place(d.At))
	})
	for _, desk := range desks {
		set.add(a, format, desk.At)
	}
	if len(desks) == 0 { // No rule is about it, but the command can be given.
		a.rare = true
		set.add(a, format, set.stations()[len(set.stations())/2].ID)
	}
}

func addStaffing(set *actionSet)   { set.addOnSite(action{unusual: true}, false, "staff %s name=Minta") }
func addUnstaffing(set *actionSet) { set.addOnSite(action{}, true, "unstaff %s") }
func addLocalMode(set *actionSet)  { set.addOnSite(action{rare: true}, true, "local-mode %s on") }

func addVisibility(set *actionSet) {
	poor := func(v *view, _ *action) bool { return v.state.PoorVisibility }
	good := func(v *view, _ *action) bool { return !v.state.PoorVisibility }
	set.add(action{rare: true, applies: good}, "visibility poor")
	set.add(action{rare: true, ends: true, applies: poor}, "visibility good")
}

func addEmergency(set *actionSet) {
	set.add(action{rare: true, applies: func(v *view, _ *action) bool { return v.state.Emergency == 0 }}, "emergency")
}

func addEndOfEmergency(set *actionSet) {
	declared := func(v *view, _ *action) bool { return v.state.Emergency != 0 }
	set.add(action{rare: true, ends: true, applies: declared}, "end-emergency reason=vége")
}
