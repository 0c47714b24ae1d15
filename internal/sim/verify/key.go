package verify

import (
	"bytes"
	"hash/maphash"
	"slices"

	"mehet/internal/dispatch/state"
	"mehet/internal/line"
	"mehet/internal/sim/railway"
)

// A fingerprint stands for a state. At 128 bits, two of a billion states share one by a chance of less than 1 in 10^20.
type fingerprint [2]uint64

var seeds = [2]maphash.Seed{maphash.MakeSeed(), maphash.MakeSeed()}

// A keyer writes down all of a state that can bear on what is lawful or what can happen, and nothing
// else: no train's number, time, paper or duty. The tests check that states with one key behave alike.
type keyer struct {
	// double is set in a district with double track, and following where
	// a train that has left still holds its station track.
	double, following bool
	trains            []trainKey
	buffer            []byte
}

func keyerFor(d *district) keyer {
	return keyer{double: d.double, following: len(d.line.RulesOf(line.FollowingRule)) > 0}
}

type trainKey struct {
	train *state.Train
	key   []byte
}

func flags(conditions ...bool) (bits byte) {
	for i, condition := range conditions {
		if condition {
			bits |= 1 << i
		}
	}
	return bits
}

func texts[S ~string](b []byte, all ...S) []byte {
	for _, text := range all {
		b = append(append(b, text...), 0)
	}
	return b
}

func stretchKey(b []byte, stretch line.Stretch) []byte {
	return texts(texts(b, stretch.From, stretch.To), stretch.Side)
}

func (k *keyer) fingerprint(s *situation) fingerprint {
	key := k.key(s)
	return fingerprint{maphash.Bytes(seeds[0], key), maphash.Bytes(seeds[1], key)}
}

// key returns a state's key. The bytes are valid until the next call.
func (k *keyer) key(s *situation) []byte {
	d := s.state
	k.trains = slices.Grow(k.trains[:0], len(s.world.Trains))[:len(s.world.Trains)]
	for i := range s.world.Trains {
		actual, entry := &s.world.Trains[i], &k.trains[i]
		entry.train = d.Train(actual.Number)
		entry.key = k.bookedKey(entry.key[:0], d, entry.train)
		entry.key = append(wayKey(entry.key, actual), inFront(&s.world, actual))
		entry.key = append(entry.key, flags(s.errsAbout(string(actual.Number))))
	}
	slices.SortFunc(k.trains, func(a, b trainKey) int { return bytes.Compare(a.key, b.key) })
	b := k.buffer[:0]
	for i, entry := range k.trains {
		b = append(append(b, entry.key...), 0xff)
		for _, other := range k.trains[:i] {
			if meet, _ := d.MeetOf(entry.train.Number, other.train.Number); pending(d, meet) {
				b = append(texts(b, meet.At), flags(meet.First == entry.train.Number))
			}
			b = append(b, 0xfe)
		}
	}
	k.buffer = k.lineKey(b, s)
	return k.buffer
}

// bookedKey appends what the engine knows of a train.
func (k *keyer) bookedKey(b []byte, d *state.State, t *state.Train) []byte {
	standing, holdsTrack := t.Status == state.Standing, len(t.Legs) > 0
	inConvoy := standing && t.Berth.Convoy != 0
	b = texts(texts(b, t.To, t.At, t.Seen), t.Status)
	b = append(b, flags(t.Length > 0, inConvoy, t.Halted && holdsTrack, t.Stopped() && holdsTrack, d.ToBeStopped(t)))
	if standing || k.following {
		b = texts(b, t.Berth.Track)
	}
	if k.double { // Only there does it matter which way a train has come, unless its tail is still on it.
		b = texts(b, t.Origin)
	}
	if standing && (k.double || t.Length > 0) {
		b = stretchKey(b, t.Berth.Entered)
	}
	for i := range t.Legs {
		leg := &t.Legs[i]
		b = texts(texts(texts(b, leg.From, leg.To, leg.Cross), leg.Track), leg.Authority)
		// How far the permission reaches matters only until authority is given, and while its batch can void it.
		voidable := leg.Left == 0 && (leg.Batch != 0 || leg.Void)
		open := leg.Authority == state.None || voidable
		needed := leg.Left == 0 || state.NeedsPermission(d.Line.Route(leg.From, leg.To))
		permitted, permittedIn := leg.Permission != state.None && needed, leg.Permission == state.Into && open
		inBatch := leg.Batch != 0 && leg.Left == 0
		paired, coupled := leg.With != "", leg.Convoy != 0
		b = append(b,
			flags(permitted, permittedIn, leg.Wrong, leg.Alone, leg.Withdrawn, leg.Shortened, leg.Left != 0),
			flags(leg.Strayed, leg.Void, inBatch, leg.Rescuing, paired, coupled, leg.OnSight, leg.TurnedBack()),
			byte(before(d, t, leg)), //nolint:gosec // There are few trains.
		)
	}
	for _, stretch := range t.Doubt {
		b = stretchKey(b, stretch)
	}
	return b
}

// before counts the legs of other trains that lead the same way to the same place, and were granted or entered earlier.
func before(d *state.State, t *state.Train, leg *state.Leg) (n int) {
	for _, other := range d.Trains {
		theirs := other.LegTo(leg.To)
		if theirs == nil || other.Direction != t.Direction {
			continue
		}
		sameStage := (theirs.Left != 0) == (leg.Left != 0) // Both have been entered, or neither.
		if sameStage && theirs.Rank < leg.Rank && ranksMatter(d, leg, theirs) {
			n++
		}
	}
	return n
}

// wayKey appends where a train really is, and how far it may go.
func wayKey(b []byte, t *railway.Train) []byte {
	stoppedOnItsWay := t.Still && (len(t.Way) > 1 || t.At().Phase == railway.OnSection)
	b = texts(b, t.Recalled)
	b = append(b, flags(t.With != "", t.Direction == line.Rising, t.Called != 0, stoppedOnItsWay, t.OnSight))
	for _, spot := range t.Way {
		b = append(b, byte(spot.Phase)<<4|flags(spot.Side == line.Left, spot.Side == line.Right))
		if spot.Phase == railway.OnSection || spot.Phase == railway.Standing {
			b = texts(texts(b, spot.Place.ID), spot.Track)
		}
	}
	return b
}

func (k *keyer) lineKey(b []byte, s *situation) []byte {
	for _, closure := range s.state.Closures {
		b = stretchKey(append(b, 'c'), closure.Stretch)
	}
	for _, release := range s.state.Releases {
		b = stretchKey(texts(append(b, 'r'), release.Place), release.Beyond)
		b = append(b, flags(release.Halted, release.Heard, release.Purpose == state.ForShunting))
	}
	for _, fault := range s.state.Faults {
		b = texts(append(b, 'f', flags(fault.Proved)), fault.Object)
	}
	for _, points := range s.world.Points {
		b = append(b, 'p', flags(points.Clamp != 0))
	}
	for _, m := range s.mistakes {
		// What striking it would bring back is part of the state.
		b = texts(append(b, 'e'), m.cmd.Verb, m.cmd.Text("at"))
		if t := m.before.Train(state.Number(m.cmd.Subject(0))); t != nil {
			b = k.bookedKey(b, m.before, t)
			for i := range t.Legs { // And so is its place among the legs that have been granted since.
				b = append(b, byte(before(s.state, t, &t.Legs[i]))) //nolint:gosec // There are few trains.
			}
		} else {
			b = texts(b, m.cmd.Subject(0))
			b = append(b, flags(slices.ContainsFunc(m.before.Faults, func(f state.Fault) bool { return f.Proved })))
			for _, release := range m.before.Releases {
				b = stretchKey(b, release.Beyond)
			}
		}
	}
	b = append(b, flags(len(s.state.Staffing) > 0, s.state.Emergency != 0, s.state.PoorVisibility, s.breach != nil))
	for _, n := range [...]int{len(s.state.Raised), len(s.world.Fouled), len(s.world.Works), len(s.world.Faults)} {
		b = append(b, byte(n)) //nolint:gosec // There is at most one of each kind.
	}
	return b
}

// inFront counts the trains on a train's own section that are nearer the higher kilometres.
func inFront(w *railway.World, t *railway.Train) (n byte) {
	mine := t.At()
	for i := range w.Trains {
		if other := &w.Trains[i]; mine.Phase == railway.OnSection && other.Mark > t.Mark {
			theirs := other.At()
			if theirs.Phase == railway.OnSection && theirs.Section == mine.Section && theirs.Side == mine.Side {
				n++
			}
		}
	}
	return n
}

// ranksMatter is false for two legs that have no track in common.
func ranksMatter(d *state.State, a, b *state.Leg) bool {
	mayShareTrack := a.Cross != "" || b.Cross != "" || a.Wrong == b.Wrong
	return mayShareTrack || len(d.Line.RulesOf(line.FollowingRule)) > 0 || !d.Line.Route(a.From, a.To).Double()
}
