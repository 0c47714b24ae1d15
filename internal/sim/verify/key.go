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
	// double is set in a district with double track, and following where a train that has left still holds its station track.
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

// key is good until the next call.
func (k *keyer) key(s *situation) []byte {
	d := s.desk
	k.trains = slices.Grow(k.trains[:0], len(s.world.Trains))[:len(s.world.Trains)]
	for i := range s.world.Trains {
		actual, entry := &s.world.Trains[i], &k.trains[i]
		entry.train = d.Train(actual.Number)
		entry.key = append(wayKey(k.deskKey(entry.key[:0], d, entry.train), actual), inFront(&s.world, actual))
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

func (k *keyer) deskKey(b []byte, d *state.State, t *state.Train) []byte {
	b = append(texts(texts(b, t.To, t.At, t.Seen), t.Status), flags(t.Length > 0, t.Status == state.Standing && t.Berth.Convoy != 0, t.Halted && len(t.Legs) > 0, t.Stopped() && len(t.Legs) > 0, d.ToBeStopped(t)))
	if t.Status == state.Standing || k.following {
		b = texts(b, t.Berth.Track)
	}
	if k.double { // Only there does it matter which way a train has come, unless its tail is still on it.
		b = texts(b, t.Origin)
	}
	if t.Status == state.Standing && (k.double || t.Length > 0) {
		b = stretchKey(b, t.Berth.Entered)
	}
	for i := range t.Legs {
		leg := &t.Legs[i]
		b = texts(texts(texts(b, leg.From, leg.To, leg.Cross), leg.Track), leg.Authority)
		// How far permission reaches matters only until authority has been given on it, and while its batch can void that.
		open := leg.Authority == state.None || leg.Left == 0 && (leg.Batch != 0 || leg.Void)
		needed := leg.Left == 0 || state.NeedsPermission(d.Line.Route(leg.From, leg.To))
		b = append(b, flags(leg.Permission != state.None && needed, leg.Permission == state.Into && open, leg.Wrong, leg.Alone, leg.Withdrawn, leg.Shortened, leg.Left != 0),
			flags(leg.Strayed, leg.Void, leg.Batch != 0 && leg.Left == 0, leg.Rescuing, leg.With != "", leg.Convoy != 0, leg.OnSight, leg.TurnedBack()), byte(before(d, t, leg))) //nolint:gosec // There are few trains.
	}
	for _, stretch := range t.Doubt {
		b = stretchKey(b, stretch)
	}
	return b
}

// before counts the legs of other trains that lead the same way to the same place, and were granted or entered earlier.
func before(d *state.State, t *state.Train, leg *state.Leg) (n int) {
	for _, other := range d.Trains {
		if theirs := other.LegTo(leg.To); theirs != nil && other.Direction == t.Direction && ranksMatter(d, leg, theirs) && (theirs.Left != 0) == (leg.Left != 0) && theirs.Rank < leg.Rank {
			n++
		}
	}
	return n
}

func wayKey(b []byte, t *railway.Train) []byte {
	b = append(texts(b, t.Recalled), flags(t.With != "", t.Direction == line.Rising, t.Called != 0, t.Still && (len(t.Way) > 1 || t.At().Phase == railway.OnSection), t.OnSight))
	for _, spot := range t.Way {
		b = append(b, byte(spot.Phase)<<4|flags(spot.Side == line.Left, spot.Side == line.Right))
		if spot.Phase == railway.OnSection || spot.Phase == railway.Standing {
			b = texts(texts(b, spot.Place.ID), spot.Track)
		}
	}
	return b
}

func (k *keyer) lineKey(b []byte, s *situation) []byte {
	for _, closure := range s.desk.Closures {
		b = stretchKey(append(b, 'c'), closure.Stretch)
	}
	for _, release := range s.desk.Releases {
		b = stretchKey(texts(append(b, 'r'), release.Place), release.Beyond)
		b = append(b, flags(release.Halted, release.Heard, release.Purpose == state.ForShunting))
	}
	for _, fault := range s.desk.Faults {
		b = texts(append(b, 'f', flags(fault.Proved)), fault.Object)
	}
	for _, points := range s.world.Points {
		b = append(b, 'p', flags(points.Clamp != 0))
	}
	for _, m := range s.errors {
		// What striking it would bring back is part of the state.
		b = texts(append(b, 'e'), m.cmd.Verb, m.cmd.Text("at"))
		if t := m.before.Train(state.Number(m.cmd.Subject(0))); t != nil {
			b = k.deskKey(b, m.before, t)
			for i := range t.Legs { // And so is its place among the legs that have been granted since.
				b = append(b, byte(before(s.desk, t, &t.Legs[i]))) //nolint:gosec // There are few trains.
			}
		} else {
			b = texts(b, m.cmd.Subject(0))
			b = append(b, flags(slices.ContainsFunc(m.before.Faults, func(f state.Fault) bool { return f.Proved })))
			for _, release := range m.before.Releases {
				b = stretchKey(b, release.Beyond)
			}
		}
	}
	return append(b, flags(len(s.desk.Staffing) > 0, s.desk.Emergency != 0, s.desk.PoorVisibility, s.breach != nil), byte(len(s.desk.Raised)), byte(len(s.world.Fouled)), byte(len(s.world.Works)), byte(len(s.world.Faults))) //nolint:gosec // There is at most one of each kind.
}

// inFront counts the trains on a train's own section that are nearer the higher kilometres.
func inFront(w *railway.World, t *railway.Train) (n byte) {
	mine := t.At()
	for i := range w.Trains {
		if other := &w.Trains[i]; mine.Phase == railway.OnSection && other.Mark > t.Mark {
			if theirs := other.At(); theirs.Phase == railway.OnSection && theirs.Section == mine.Section && theirs.Side == mine.Side {
				n++
			}
		}
	}
	return n
}

// ranksMatter is false for two legs that have no track in common.
func ranksMatter(d *state.State, a, b *state.Leg) bool {
	return a.Cross != "" || b.Cross != "" || a.Wrong == b.Wrong || len(d.Line.RulesOf(line.FollowingRule)) > 0 || !d.Line.Route(a.From, a.To).Double()
}
