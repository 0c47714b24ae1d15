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
	// These are some of the unusual things: the rarer possessions and releases,
	// the rarer faults, and the open mistakes.
	rareWorks, rareFaults, mistakes int
}

func (l load) plus(more load) load {
	return load{
		trains: l.trains + more.trains, works: l.works + more.works, unusual: l.unusual + more.unusual,
		rareWorks: l.rareWorks + more.rareWorks, rareFaults: l.rareFaults + more.rareFaults,
		mistakes: l.mistakes + more.mistakes,
	}
}

// admit reports whether a load is within the bounds. It counts the rarer things twice where they would add the most
// states. Work affects each train separately, so a second train shows little that is new. The walks have no such limit.
func (b Bounds) admit(l load) bool {
	rareWorkInCrowd := l.rareWorks > 0 && l.trains+l.rareWorks+l.rareFaults > 2
	rareBesideMistake := l.mistakes > 0 && l.rareWorks+l.rareFaults > 0
	mix := max(l.trains, 1) + l.works + l.unusual + count(rareWorkInCrowd, rareBesideMistake)
	return l.trains <= b.Trains && (l.unusual == 0 || mix <= b.Mix)
}

// load returns what an action adds, as far as that is known beforehand.
func (a *action) load() load {
	rare := a.unusual && !a.untrue && slices.Contains([]string{"close", "unlock", "shunt"}, a.cmd.Verb)
	return load{unusual: count(a.unusual), works: count(a.begins), rareWorks: count(rare)}
}

func (set *actionSet) loadOf(s *situation) load {
	d := s.state
	l := load{trains: len(s.world.Trains), unusual: len(d.Staffing), mistakes: len(s.mistakes)}
	for _, t := range d.Trains {
		if d.OnLine(t) {
			l.unusual += set.oddities(d, t)
		}
	}
	// An open mistake is one unusual thing, and so is all the stopping that one alarm leads to.
	// Together they are three.
	mistaken, troubled := len(s.mistakes) > 0, slices.ContainsFunc(d.Trains, isTroubled)
	l.unusual += count(mistaken, troubled, mistaken && troubled)
	for _, meet := range d.Meets {
		l.unusual += count(pending(d, meet) && !set.ruledAt(line.MeetRule, meet.At))
	}
	work := func(usual bool, rare *int) {
		l.works, l.unusual, *rare = l.works+count(usual), l.unusual+count(!usual), *rare+count(!usual)
	}
	// A strike can bring back one of a kind beside another.
	for i, closure := range d.Closures {
		work(i == 0 && set.usualClosures[closure.Stretch], &l.rareWorks)
	}
	for i, release := range d.Releases {
		work(i == 0 && release.Purpose == state.ForMaintenance && set.usualReleases[release.Place], &l.rareWorks)
	}
	for i, fault := range d.Faults {
		work(i == 0 && set.usualFaults[fault.Object], &l.rareFaults)
	}
	return l
}

// oddities counts what is unusual about one train.
func (set *actionSet) oddities(d *state.State, t *state.Train) int {
	oddEnd := !set.usualEnd(set.line.Place(t.To))
	oddOrigin := set.double && !set.usualEnd(set.line.Place(t.Origin))
	oddStop := t.Status == state.AtSignal && !set.ruledAt(line.MustStopRule, t.Seen)
	failed := t.Status == state.Disabled || recovering(t)
	odd := count(t.Length > 0, len(t.Legs) > 1, t.Withdrawing(), oddEnd || oddOrigin, oddStop, failed)
	if t.Status == state.Standing {
		cameWrong := !t.Berth.Entered.Side.Overlaps(ownSide(t))
		odd += count(set.oddTrack(t, t.At, t.Berth.Track) || cameWrong, t.Current() != nil)
	}
	for _, leg := range t.Legs {
		permittedAhead := leg.Permission != state.None && leg.Left == 0
		needless := permittedAhead && !state.NeedsPermission(set.line.Route(leg.From, leg.To))
		short := cmp.Or(leg.Authority, leg.Permission) == state.ToSignal && set.usuallyEnters(leg.To) && !leg.Rescuing
		// A leg that runs through a station is made by a fault, and outlasts it.
		leftOver := set.hasStationInside(leg.Hop) && d.NextRoute(t, leg.From).To.ID != leg.To
		leftWithoutAuthority := leg.Left != 0 && leg.Authority == state.None
		strayed := leftWithoutAuthority && t.Status != state.Disabled && !t.Halted
		keepsTrack := !leg.Enters() && set.sided(leg.To, leg.Track) != nil
		recalled := leg.Shortened || strayed || keepsTrack
		wrongTrack := leg.Wrong || leg.Cross != ""
		odd += count(short, leftOver, wrongTrack, recalled, needless, set.oddTrack(t, leg.To, leg.Track))
	}
	return odd
}

// usuallyEnters reports whether trains usually enter a place without stopping at its signal.
func (set *actionSet) usuallyEnters(place line.PlaceID) bool {
	return set.line.Place(place).Staffed && !set.ruledAt(line.MustStopRule, place)
}

func (set *actionSet) hasStationInside(hop state.Hop) bool {
	places := set.line.Route(hop.From, hop.To).Places
	return slices.ContainsFunc(places[1:len(places)-1], (*line.Place).EndsLegs)
}

// oddTrack reports whether a train is on another track of a double line's station than its own running line.
func (set *actionSet) oddTrack(t *state.Train, at line.PlaceID, id string) bool {
	track := set.sided(at, id)
	return track != nil && (!track.Through || track.Side != ownSide(t))
}

// sided returns a track of a station on a double line, or nil for any other.
func (set *actionSet) sided(at line.PlaceID, id string) *line.Track {
	if track := set.line.Place(at).Track(id); track != nil && track.Side != line.WholeLine {
		return track
	}
	return nil
}

// recovering reports whether a train is being brought in off the open line, or has just been.
func recovering(t *state.Train) bool {
	broughtIn := t.Status == state.Standing && t.Berth.Convoy != 0
	inConvoy := func(leg state.Leg) bool { return leg.Convoy != 0 && !leg.Rescuing }
	return broughtIn || slices.ContainsFunc(t.Legs, inConvoy)
}

func ownSide(t *state.Train) line.Side {
	return (&line.Section{Double: true}).SideFor(t.Direction, false)
}

// pending reports whether a meet still matters: neither train has gone on from it, and one has yet to come.
func pending(d *state.State, meet state.Meet) bool {
	if meet.At == "" {
		return false
	}
	first, second := d.Train(meet.First), d.Train(meet.Second)
	gone := func(t *state.Train) bool { return d.Reached(t, meet.At) && !t.StandsAt(meet.At) }
	if gone(first) || gone(second) {
		return false
	}
	return !d.Reached(first, meet.At) || !d.Reached(second, meet.At)
}

func isHaltedWithTrack(t *state.Train) bool { return t.Halted && len(t.Legs) > 0 }

func isTroubled(t *state.Train) bool { return isHaltedWithTrack(t) || len(t.Doubt) > 0 }
