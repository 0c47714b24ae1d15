package verify

import (
	"cmp"
	"slices"

	"mehet/internal/dispatch/state"
	"mehet/internal/line"
)

func count(conditions ...bool) (n int) {
	for _, condition := range conditions {
		if condition {
			n++
		}
	}
	return n
}

// A load is what the bounds limit in a state.
type load struct {
	trains, works, unusual int
	// These are some of the unusual things: the rarer possessions and releases, the rarer faults, and the open mistakes.
	rareWorks, rareFaults, mistakes int
}

func (l load) plus(more load) load {
	return load{
		trains: l.trains + more.trains, works: l.works + more.works, unusual: l.unusual + more.unusual,
		rareWorks: l.rareWorks + more.rareWorks, rareFaults: l.rareFaults + more.rareFaults, mistakes: l.mistakes + more.mistakes,
	}
}

// admit counts the rarer things twice where they would multiply the states most. Work bears on each train by itself,
// so a second train adds the least there. The walks have no such limit.
func (b Bounds) admit(l load) bool {
	mix := max(l.trains, 1) + l.works + l.unusual
	mix += count(l.rareWorks > 0 && l.trains+l.rareWorks+l.rareFaults > 2, l.mistakes > 0 && l.rareWorks+l.rareFaults > 0)
	return l.trains <= b.Trains && (l.unusual == 0 || mix <= b.Mix)
}

// load returns what an action adds, as far as that is known beforehand.
func (a *action) load() load {
	rare := a.unusual && !a.untrue && slices.Contains([]string{"close", "unlock", "shunt"}, a.cmd.Verb)
	return load{unusual: count(a.unusual), works: count(a.begins), rareWorks: count(rare)}
}

func (r *actionSet) loadOf(s *situation) load {
	d := s.desk
	l := load{trains: len(s.world.Trains), unusual: len(d.Staffing), mistakes: len(s.errors)}
	for _, t := range d.Trains {
		if d.OnLine(t) {
			l.unusual += r.oddities(d, t)
		}
	}
	// An open mistake is one unusual thing, and so is all the stopping that one alarm leads to. Together they are three.
	mistaken, troubled := len(s.errors) > 0, slices.ContainsFunc(d.Trains, isTroubled)
	l.unusual += count(mistaken, troubled, mistaken && troubled)
	for _, meet := range d.Meets {
		l.unusual += count(pending(d, meet) && !r.ruledAt(line.MeetRule, meet.At))
	}
	work := func(usual bool, rare *int) {
		l.works, l.unusual, *rare = l.works+count(usual), l.unusual+count(!usual), *rare+count(!usual)
	}
	// A strike can bring back one of a kind beside another.
	for i, closure := range d.Closures {
		work(i == 0 && r.usualClosures[closure.Stretch], &l.rareWorks)
	}
	for i, release := range d.Releases {
		work(i == 0 && release.Purpose == state.ForMaintenance && r.usualReleases[release.Place], &l.rareWorks)
	}
	for i, fault := range d.Faults {
		work(i == 0 && r.usualFaults[fault.Object], &l.rareFaults)
	}
	return l
}

func (r *actionSet) oddities(d *state.State, t *state.Train) int {
	odd := count(t.Length > 0, len(t.Legs) > 1, t.Withdrawing(), !r.usualEnd(r.line.Place(t.To)) || r.double && !r.usualEnd(r.line.Place(t.Origin)), t.Status == state.AtSignal && !r.ruledAt(line.MustStopRule, t.Seen),
		t.Status == state.Disabled || recovering(t))
	if t.Status == state.Standing {
		cameWrong := !t.Berth.Entered.Side.Overlaps(ownSide(t))
		odd += count(r.oddTrack(t, t.At, t.Berth.Track) || cameWrong, t.Current() != nil)
	}
	for _, leg := range t.Legs {
		needless := leg.Permission != state.None && leg.Left == 0 && !state.NeedsPermission(r.line.Route(leg.From, leg.To))
		short := cmp.Or(leg.Authority, leg.Permission) == state.ToSignal && r.usuallyEnters(leg.To) && !leg.Rescuing
		// A leg that runs through a station is made by a fault, and outlasts it.
		leftOver := r.hasStationInside(leg.Hop) && d.NextRoute(t, leg.From).To.ID != leg.To
		strayed, keepsTrack := leg.Left != 0 && leg.Authority == state.None && t.Status != state.Disabled && !t.Halted, !leg.Enters() && r.sided(leg.To, leg.Track) != nil
		recalled := leg.Shortened || strayed || keepsTrack
		odd += count(short, leftOver, leg.Wrong || leg.Cross != "", recalled, needless, r.oddTrack(t, leg.To, leg.Track))
	}
	return odd
}

// usuallyEnters reports whether trains are as a rule not held at a place's signal.
func (r *actionSet) usuallyEnters(place line.PlaceID) bool {
	return r.line.Place(place).Staffed && !r.ruledAt(line.MustStopRule, place)
}

func (r *actionSet) hasStationInside(hop state.Hop) bool {
	places := r.line.Route(hop.From, hop.To).Places
	return slices.ContainsFunc(places[1:len(places)-1], (*line.Place).EndsLegs)
}

// oddTrack reports whether a train is on another track of a double line's station than its own running line.
func (r *actionSet) oddTrack(t *state.Train, at line.PlaceID, id string) bool {
	track := r.sided(at, id)
	return track != nil && (!track.Through || track.Side != ownSide(t))
}

// sided returns a track of a station on a double line, or nil for any other.
func (r *actionSet) sided(at line.PlaceID, id string) *line.Track {
	if track := r.line.Place(at).Track(id); track != nil && track.Side != line.WholeLine {
		return track
	}
	return nil
}

// recovering reports whether a train is being brought in off the open line, or has just been.
func recovering(t *state.Train) bool {
	return t.Status == state.Standing && t.Berth.Convoy != 0 || slices.ContainsFunc(t.Legs, func(leg state.Leg) bool { return leg.Convoy != 0 && !leg.Rescuing })
}

func ownSide(t *state.Train) line.Side {
	return (&line.Section{Double: true}).SideFor(t.Direction, false)
}

// pending reports whether a meet still bears on anything: it is on, and one of its trains has yet to come.
func pending(d *state.State, meet state.Meet) bool {
	if meet.At == "" {
		return false
	}
	first, second := d.Train(meet.First), d.Train(meet.Second)
	gone := func(t *state.Train) bool { return d.Reached(t, meet.At) && !t.StandsAt(meet.At) }
	return !gone(first) && !gone(second) && (!d.Reached(first, meet.At) || !d.Reached(second, meet.At))
}

func isTroubled(t *state.Train) bool { return t.Halted && len(t.Legs) > 0 || len(t.Doubt) > 0 }
