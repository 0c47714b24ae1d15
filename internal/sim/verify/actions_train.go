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
func (set *actionSet) longTrain() int {
	longest := 0
	for _, place := range set.stations() {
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
		if at.Place.ID != a.cmd.Place("from") || at.Place.Staffed {
			return false
		}
		return at.Track == a.cmd.Text("track") || !a.cmd.Has("track")
	})
}

func addRuns(set *actionSet) {
	const freight = " kind=freight crew=foreman"
	usual := ""
	if set.has(line.ForemanRule) {
		usual = freight
	}
	for _, route := range set.routes() {
		add := func(a action, keys string) {
			a.place, a.applies = route.To.ID, isNew
			for _, number := range set.numbers {
				set.add(a, "train %s from=%s to=%s%s", number, route.From.ID, route.To.ID, keys)
			}
		}
		if !route.From.Staffed {
			closed := func(t *line.Track) bool { return t.Use == line.ClosedTrack }
			for _, track := range slice.Without(route.From.Tracks, closed) {
				length := max(track.Length*2/3, 20)
				add(action{rare: true}, fmt.Sprintf("%s length=%d track=%s", freight, length, track.ID))
			}
			continue
		}
		add(action{unusual: !set.usualEnd(route.To)}, usual)
		if length := set.longTrain(); length > 0 {
			add(action{unusual: true}, fmt.Sprintf("%s length=%d", usual, length))
		}
		add(action{rare: true}, freight+" length=130")
		add(action{rare: true}, " kind=works crew=foreman length=30")
		if set.line.Electrified(route.Stretch()) {
			add(action{rare: true}, usual+" electric=yes")
		}
	}
}

func addRenumbering(set *actionSet) {
	ended := func(v *view, a *action) bool { return v.t.Finished() && a.place != v.t.At }
	for _, place := range set.stations() {
		a := action{place: place.ID, unusual: !set.usualEnd(place), applies: ended}
		set.addForEach(a, "renumber %[1]s as=%[1]s to=%s", place.ID)
	}
}

func stands(v *view, _ *action) bool { return v.actual.At().Phase == railway.Standing }

func addCancelling(set *actionSet) { set.addForEach(action{rare: true, applies: stands}, "cancel %s") }

// addRoutes records the track that a train really stands on.
func addRoutes(set *actionSet) {
	isThere := func(v *view, a *action) bool {
		at := v.actual.At()
		if !standsThere(v, a) {
			return false
		}
		putAway := at.Track == "" && at.Place.Staffed
		return at.Track == a.cmd.Text("track") || putAway
	}
	for _, place := range set.stations() {
		for _, track := range set.tracks(place) {
			a := action{place: place.ID, rare: true, applies: isThere}
			set.addForEach(a, "route %s track=%s at=%s", track, place.ID)
		}
	}
}

func addConfirmations(set *actionSet) {
	inDoubt := func(v *view, a *action) bool {
		stopped := stands(v, a) || v.actual.Still
		return len(v.t.Doubt) > 0 && stopped && !v.isAstray(v.t)
	}
	set.addForEach(action{applies: inDoubt}, "confirm %s stopped")
	unsecured := func(v *view, _ *action) bool { return v.t.Unsecured }
	set.addForEach(action{rare: true, applies: unsecured}, "confirm %s secured")
	set.addForEach(action{rare: true, untrue: true, applies: unsecured}, "confirm %s secured")
}

// addReport adds a true report, and the same report made in error. The full search errs only about a place
// ahead on the train's current leg, which a dispatcher expects to hear of. The walks err about any place.
func (set *actionSet) addReport(a action, format string, args ...any) {
	a.applies = func(v *view, a *action) bool { return reported(v.actual, a.cmd.Verb, a.place) >= 0 }
	set.addForEach(a, format, args...)
	a.untrue, a.unusual, a.rare = true, true, a.unusual
	a.applies = func(v *view, a *action) bool {
		if a.place == "" {
			return v.t.Status == state.Standing
		}
		if a.cmd.Verb == "failed" && v.t.Status == state.Disabled {
			return false
		}
		return v.t.Current() != nil && a.place != v.t.At && v.state.Ahead(v.t, v.t.Current().Hop).Has(a.place)
	}
	set.addForEach(a, format, args...)
	a.rare = true
	a.applies = func(v *view, a *action) bool { return a.cmd.Verb != "failed" || v.t.Status != state.Disabled }
	set.addForEach(a, format, args...)
}

func addDepartures(set *actionSet) {
	set.addReport(action{}, "depart %s")
	set.addForEach(action{runaway: true, unusual: true, starts: true, applies: func(v *view, a *action) bool {
		noAuthority := len(v.t.Legs) == 0 && len(v.actual.Way) == 1
		return stands(v, a) && noAuthority && v.next != nil && !v.state.InSiding(v.t)
	}}, "depart %s")
}

func addPassings(set *actionSet) {
	for _, place := range slice.Without(set.places, func(p *line.Place) bool { return p.Staffed }) {
		set.addReport(action{place: place.ID}, "pass %s at=%s", place.ID)
	}
}

func addStops(set *actionSet) {
	for _, place := range set.stations() {
		a := action{place: place.ID, unusual: !set.ruledAt(line.MustStopRule, place.ID)}
		set.addReport(a, "stopped %s at=%s", place.ID)
	}
}

func addArrivals(set *actionSet) {
	for _, place := range set.stations() {
		set.addReport(action{place: place.ID}, "arrive %s at=%s", place.ID)
	}
}

// addBreakdowns has a train fail on its way to each place.
func addBreakdowns(set *actionSet) {
	for _, place := range set.places {
		set.addReport(action{place: place.ID, unusual: true}, "failed %s")
	}
}

// reported returns how many spots a train must move for a report to be true.
// It returns -1 if the report cannot become true, or the verb is no report.
func reported(t *railway.Train, verb string, place line.PlaceID) int {
	at := func(phase railway.Phase) int {
		return slices.IndexFunc(t.Way, func(spot railway.Spot) bool {
			return spot.Phase == phase && spot.Place.ID == place
		})
	}
	onSection := func(spot railway.Spot) bool { return spot.Phase == railway.OnSection }
	beyond := func(i int) int {
		if next := slices.IndexFunc(t.Way[i+1:], onSection); i >= 0 && next >= 0 {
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
		i := at(railway.OnSection)
		justAfterLeaving := i == 2 && t.At().Phase == railway.Standing
		if i == 0 || justAfterLeaving {
			return i
		}
	case "arrive":
		if i := at(railway.Standing); i > 0 {
			return i
		}
	case "stopped":
		i := at(railway.OnSection)
		mayStopThere := i == len(t.Way)-1 || t.Recalled == place
		if i >= 0 && mayStopThere {
			return i
		}
	}
	return -1
}

// addHearing has the order to stop reach a crew, or those who shunt at a place.
func addHearing(set *actionSet) {
	open := func(v *view, a *action) bool { return stopOrder(v.state, a) != nil }
	for _, number := range set.numbers {
		set.add(action{train: number, applies: open}, "done stop-train")
	}
	for _, place := range set.places {
		set.add(action{place: place.ID, applies: open}, "done stop-train")
	}
}

func stopOrder(s *state.State, a *action) *state.Duty {
	for i, duty := range s.Raised {
		// Shunting without a train is identified by its place.
		same := duty.Train == a.train && (a.train != "" || duty.Place == a.place)
		if duty.Kind == line.StopTrain && same {
			return &s.Raised[i]
		}
	}
	return nil
}

// addStrikes corrects the dispatcher's last error. A walk strikes any other entry too.
func addStrikes(set *actionSet) {
	set.add(action{applies: func(v *view, _ *action) bool { return len(v.mistakes) > 0 }}, "strike last reason=tévedés")
}

func addStopOrders(set *actionSet) { set.addForEach(action{rare: true, applies: always}, "stop %s") }
