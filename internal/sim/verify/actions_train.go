package verify

import (
	"fmt"
	"slices"

	"mehet/internal/base/slice"
	"mehet/internal/dispatch/state"
	"mehet/internal/line"
	"mehet/internal/sim/railway"
)

// longTrain returns the length of a train that overhangs some of the district's tracks, or 0.
func (r *actionSet) longTrain() int {
	longest := 0
	for _, place := range r.stations() {
		var lengths []int
		for _, track := range place.Tracks {
			if track.Use == line.MainTrack && track.Length > 0 && !place.Staffed {
				lengths = append(lengths, track.Length)
			}
		}
		if lengths != nil {
			longest = max(longest, slices.Min(lengths)+10)
		}
	}
	return longest
}

// isNew lets a train turn up only under a free number, and on a track where nothing stands.
func isNew(v *view, a *action) bool {
	number := state.Number(a.cmd.Subject(0))
	return v.world.Train(number) == nil && !slices.ContainsFunc(v.world.Trains, func(other railway.Train) bool {
		at := other.At()
		return at.Place.ID == a.cmd.Place("from") && !at.Place.Staffed && (at.Track == a.cmd.Text("track") || !a.cmd.Has("track"))
	})
}

func addRuns(r *actionSet) {
	const freight = " kind=freight crew=foreman"
	usual := ""
	if r.has(line.ForemanRule) {
		usual = freight
	}
	for _, route := range r.routes() {
		add := func(a action, keys string) {
			a.place, a.applies = route.To.ID, isNew
			for _, number := range r.numbers {
				r.add(a, "train %s from=%s to=%s%s", number, route.From.ID, route.To.ID, keys)
			}
		}
		if !route.From.Staffed {
			for _, track := range slice.Without(route.From.Tracks, func(t *line.Track) bool { return t.Use == line.ClosedTrack }) {
				add(action{rare: true}, fmt.Sprintf("%s length=%d track=%s", freight, max(track.Length*2/3, 20), track.ID))
			}
			continue
		}
		add(action{unusual: !r.usualEnd(route.To)}, usual)
		if length := r.longTrain(); length > 0 {
			add(action{unusual: true}, fmt.Sprintf("%s length=%d", usual, length))
		}
		add(action{rare: true}, freight+" length=130")
		add(action{rare: true}, " kind=works crew=foreman length=30")
		if r.line.Electrified(route.Stretch()) {
			add(action{rare: true}, usual+" electric=yes")
		}
	}
}

func addRenumbering(r *actionSet) {
	ended := func(v *view, a *action) bool { return v.t.Finished() && a.place != v.t.At }
	for _, place := range r.stations() {
		r.addForEach(action{place: place.ID, unusual: !r.usualEnd(place), applies: ended}, "renumber %[1]s as=%[1]s to=%s", place.ID)
	}
}

func stands(v *view, _ *action) bool { return v.actual.At().Phase == railway.Standing }

func addCancelling(r *actionSet) { r.addForEach(action{rare: true, applies: stands}, "cancel %s") }

// addRoutes records the track that a train really stands on.
func addRoutes(r *actionSet) {
	isThere := func(v *view, a *action) bool {
		at := v.actual.At()
		return stands(v, a) && at.Place.ID == a.place && (at.Track == a.cmd.Text("track") || at.Track == "" && at.Place.Staffed)
	}
	for _, place := range r.stations() {
		for _, track := range r.tracks(place) {
			r.addForEach(action{place: place.ID, rare: true, applies: isThere}, "route %s track=%s at=%s", track, place.ID)
		}
	}
}

func addConfirmations(r *actionSet) {
	inDoubt := func(v *view, a *action) bool {
		return len(v.t.Doubt) > 0 && (stands(v, a) || v.actual.Still) && !v.isAstray(v.t)
	}
	r.addForEach(action{applies: inDoubt}, "confirm %s stopped")
	unsecured := func(v *view, _ *action) bool { return v.t.Unsecured }
	r.addForEach(action{rare: true, applies: unsecured}, "confirm %s secured")
	r.addForEach(action{rare: true, untrue: true, applies: unsecured}, "confirm %s secured")
}

// addReport adds a report that is made when it is so, and the same made in error. The
// error is about the place that the train is to come to next: the one that a dispatcher expects to hear of.
func (r *actionSet) addReport(a action, format string, args ...any) {
	a.applies = func(v *view, a *action) bool { return reported(v.actual, a.cmd.Verb, a.place) >= 0 }
	r.addForEach(a, format, args...)
	a.untrue, a.unusual, a.rare = true, true, a.unusual
	a.applies = func(v *view, a *action) bool {
		if a.place == "" {
			return v.t.Status == state.Standing
		}
		if a.cmd.Verb == "failed" && v.t.Status == state.Disabled {
			return false
		}
		return v.t.Current() != nil && a.place != v.t.At && v.desk.Ahead(v.t, v.t.Current().Hop).Has(a.place)
	}
	r.addForEach(a, format, args...)
	a.rare, a.applies = true, func(v *view, a *action) bool { return a.cmd.Verb != "failed" || v.t.Status != state.Disabled }
	r.addForEach(a, format, args...)
}

func addDepartures(r *actionSet) {
	r.addReport(action{}, "depart %s")
	r.addForEach(action{runaway: true, unusual: true, starts: true, applies: func(v *view, a *action) bool {
		return stands(v, a) && len(v.t.Legs) == 0 && len(v.actual.Way) == 1 && v.next != nil && !v.desk.InSiding(v.t)
	}}, "depart %s")
}

func addPassings(r *actionSet) {
	for _, place := range slice.Without(r.places, func(p *line.Place) bool { return p.Staffed }) {
		r.addReport(action{place: place.ID}, "pass %s at=%s", place.ID)
	}
}

func addStops(r *actionSet) {
	for _, place := range r.stations() {
		r.addReport(action{place: place.ID, unusual: !r.ruledAt(line.MustStopRule, place.ID)}, "stopped %s at=%s", place.ID)
	}
}

func addArrivals(r *actionSet) {
	for _, place := range r.stations() {
		r.addReport(action{place: place.ID}, "arrive %s at=%s", place.ID)
	}
}

// addBreakdowns has a train fail on its way to each place.
func addBreakdowns(r *actionSet) {
	for _, place := range r.places {
		r.addReport(action{place: place.ID, unusual: true}, "failed %s")
	}
}

// reported returns how far along its way a train must have come for a report to be true: -1 if it cannot be, or is no report.
func reported(t *railway.Train, verb string, place line.PlaceID) int {
	at := func(phase railway.Phase) int {
		return slices.IndexFunc(t.Way, func(spot railway.Spot) bool { return spot.Phase == phase && spot.Place.ID == place })
	}
	beyond := func(i int) int {
		if next := slices.IndexFunc(t.Way[i+1:], func(spot railway.Spot) bool { return spot.Phase == railway.OnSection }); i >= 0 && next >= 0 {
			return i + 1 + next
		}
		return -1
	}
	if t.Still {
		return -1
	}
	switch verb {
	case "depart":
		if t.At().Phase == railway.Standing {
			return beyond(0)
		}
	case "pass":
		return beyond(at(railway.Entering))
	case "failed": // Any place that it has passed is recorded first.
		if i := at(railway.OnSection); i == 0 || i == 2 && t.At().Phase == railway.Standing {
			return i
		}
	case "arrive":
		if i := at(railway.Standing); i > 0 {
			return i
		}
	case "stopped":
		if i := at(railway.OnSection); i >= 0 && (i == len(t.Way)-1 || t.Recalled == place) {
			return i
		}
	}
	return -1
}

// addHearing has the order to stop reach a crew, or those who shunt at a place.
func addHearing(r *actionSet) {
	open := func(v *view, a *action) bool { return stopOrder(v.desk, a) != nil }
	for _, number := range r.numbers {
		r.add(action{train: number, applies: open}, "done stop-train")
	}
	for _, place := range r.places {
		r.add(action{place: place.ID, applies: open}, "done stop-train")
	}
}

func stopOrder(s *state.State, a *action) *state.Duty {
	for i, duty := range s.Raised {
		if duty.Kind == line.StopTrain && duty.Train == a.train && (a.train != "" || duty.Place == a.place) {
			return &s.Raised[i]
		}
	}
	return nil
}

// addStrikes corrects the dispatcher's last error. A walk strikes any other entry too.
func addStrikes(r *actionSet) {
	r.add(action{applies: func(v *view, _ *action) bool { return len(v.errors) > 0 }}, "strike last reason=tévedés")
}

func addStopOrders(r *actionSet) { r.addForEach(action{rare: true, applies: always}, "stop %s") }
