package verify

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"

	"mehet/internal/base/slice"
	"mehet/internal/dispatch/command"
	"mehet/internal/dispatch/engine"
	"mehet/internal/dispatch/state"
	"mehet/internal/line"
	"mehet/internal/sim/railway"
)

// A walk is a long run of actions that are drawn by lot, on the whole line and with nothing left out as rare.
// It reaches what the bounds keep from the full search, but proves nothing about what it does not reach.

// mostLateness is how many minutes back a late entry may be dated.
const mostLateness = 6

// weights makes traffic flow. Any other verb has the weight 1.
var weights = map[string]int{
	"train": 5, "permit": 6, "authorise": 16, "depart": 8, "pass": 4, "arrive": 10, "done": 14, "readback": 3, "strike": 5,
	"recover": 4, "rescue": 3, "renumber": 2, "fault": 2, "shunt": 2, "set-over": 3, "detach": 2,
}

// A walkStep is one step of a walk.
type walkStep struct {
	// id stays the same when earlier strides are dropped.
	id     int
	action *action
	// strikes is the id of a stride whose true entry is struck out. The action is then nil.
	strikes  int
	secondIn uint8
	// late is how many minutes back the entry is dated.
	late int
}

// A moment is the railway before and after an entry.
type moment struct {
	at            state.Instant
	before, after railway.World
}

type walker struct {
	player
	wayOut *wayOutSearch
	// groups holds the actions by verb. Untrue ones are a group of their own.
	groups [][]*action
}

// A path is a walk so far.
type path struct {
	situation
	strides []walkStep
	entries map[int]*logged
	moments []moment
}

func newWalker(p player) *walker {
	w := &walker{player: p}
	w.wayOut = newWayOutSearch(&w.player, 0)
	for i := range p.actions {
		a := &p.actions[i]
		group := slices.IndexFunc(w.groups, func(g []*action) bool {
			return g[0].cmd.Verb == a.cmd.Verb && g[0].untrue == a.untrue && g[0].runaway == a.runaway
		})
		if group < 0 {
			group, w.groups = len(w.groups), append(w.groups, nil)
		}
		w.groups[group] = append(w.groups[group], a)
	}
	return w
}

func (w *walker) begin() *path {
	p := &path{situation: w.start(), entries: map[int]*logged{}}
	p.wide, p.now = true, p.now-5*state.Hour
	return p
}

// lots returns the groups to draw from, each as often as it weighs. A walk leaves out half
// of the troubles, so that those which it has come together often enough to meet.
func (w *walker) lots(random *rand.Rand) (lots [][]*action) {
	for _, group := range w.groups {
		a := group[0]
		weight := weights[a.cmd.Verb]
		if a.untrue || a.runaway {
			weight = 0
		}
		if weight < 4 && !a.ends && random.IntN(2) == 0 {
			continue
		}
		lots = append(lots, slices.Repeat([][]*action{group}, max(weight, 1))...)
	}
	return lots
}

// walk takes one walk, and returns its shortest form if it finds anything.
func (w *walker) walk(random *rand.Rand, steps int) *failure {
	p, lots := w.begin(), w.lots(random)
	strikes, lateness := random.IntN(2) == 0, random.IntN(3) == 0
	// Most of a walk's work and faults are near one place, where they are in each other's way.
	focus := w.places[random.IntN(len(w.places))]
	for id := 1; len(p.strides) < steps && id < 40*steps; id++ {
		next := walkStep{id: id, secondIn: uint8(random.IntN(4))} //nolint:gosec // It is small.
		if strikes && len(p.strides) > 0 && random.IntN(40) == 0 {
			next.strikes = p.strides[len(p.strides)-1-random.IntN(min(len(p.strides), 1<<random.IntN(6)))].id
		} else if next.action = w.draw(random, &p.situation, lots[random.IntN(len(lots))], focus); next.action == nil {
			continue
		} else if lateness && random.IntN(6) == 0 {
			next.late = 1 + random.IntN(mostLateness)
		}
		if taken, found := w.take(p, next); taken && found != nil {
			return w.shorten(p.strides, found)
		}
	}
	if found := w.wayOut.check(&p.situation); found != nil {
		return w.shorten(p.strides, found)
	}
	return nil
}

// draw returns one of a group's actions that makes sense, or nil.
func (w *walker) draw(random *rand.Rand, s *situation, group []*action, focus *line.Place) (drawn *action) {
	v, present := viewOf(s, w.numbers[random.IntN(len(w.numbers))])
	none, total := view{situation: s}, 0
	for _, a := range group {
		if a.train == "" && !a.applies(&none, a) || a.train != "" && (!present || a.train != v.t.Number || !a.applies(&v, a)) {
			continue
		}
		weight := 1
		if !a.rare && !a.unusual {
			weight *= 3
		}
		if a.train == "" && (strings.Contains(a.cmd.Subject(0), string(focus.ID)) || a.cmd.Place("from") == focus.ID) {
			weight *= 4
		}
		if total += weight; random.IntN(total) < weight {
			drawn = a
		}
	}
	return drawn
}

// take adds a stride to a path if it can be taken, and returns what is wrong after it.
func (w *walker) take(p *path, next walkStep) (taken bool, found *failure) {
	s := p.situation
	s.now += state.Minute
	if next.action == nil {
		taken = w.strikeInError(&s, p.entries[next.strikes])
	} else if v, present := viewOf(&s, next.action.train); present && next.action.applies(&v, next.action) {
		a := *next.action
		if next.late > 0 && a.cmd.Verb != "strike" && a.cmd.Verb != "done" {
			a.cmd = a.cmd.With(command.TimeKey, (s.now - state.Instant(next.late)*state.Minute).In(w.line.Location).Format("15:04"))
		}
		taken = w.play(&s, &a, next.secondIn)
	}
	if !taken {
		return false, nil
	}
	entry := s.log
	if next.action != nil {
		for entry != p.log && entry.cmd.Verb != next.action.cmd.Verb {
			entry = entry.previous // Papers may have followed it.
		}
	}
	before := p.situation
	p.situation, p.strides = s, append(p.strides, next)
	if entry != before.log && next.action != nil {
		p.entries[next.id] = entry
		found = p.judgeLate(&before, entry)
		if len(before.errors)+len(s.errors) == 0 {
			p.moments = append(p.moments, moment{at: entry.entry.At, before: before.world, after: s.world})
		}
	}
	switch {
	case found != nil:
	case slices.ContainsFunc(s.desk.Trains, s.hasGap):
		found = &failure{situation: s, what: "a broken state: the track that a train holds does not join up"}
	case s.danger() != nil:
		found = &failure{situation: s}
	case s.log.alarm && len(s.errors) == 0:
		found = w.wayOut.check(&s)
	case len(s.errors) > 0:
		_, found = w.wayOut.corrected(&s)
	}
	return true, found
}

// hasGap reports whether a train holds a leg that does not begin where it is, or where its leg before ends.
func (s *situation) hasGap(t *state.Train) bool {
	for i, leg := range t.Legs {
		if i == 0 && !s.desk.Line.Route(leg.From, leg.To).Has(t.At) || i > 0 && leg.From != t.Legs[i-1].To {
			return true
		}
	}
	return false
}

// strikeInError strikes out a true entry. If that told of a train or a fault, and is the last word on it, the desk is misled until it is made again.
func (w *walker) strikeInError(s *situation, target *logged) bool {
	if target == nil || len(s.errors) > 0 || target.cmd.Verb == "set-over" { // That could not be entered again without shunting anew.
		return false
	}
	misleads := engine.IsPositionReport(target.cmd) ||
		slices.Contains([]string{"train", "renumber", "route", "fault", "repair", "unclamp"}, target.cmd.Verb)
	for l := s.log; l != target; l = l.previous {
		if l.cmd.String() == target.cmd.String() && !s.desk.IsStruck(l.entry.Number) {
			misleads = false
		}
	}
	if !w.obtain(s, engine.StrikeOf(target.entry.Number), true, 0) {
		return false
	}
	if !misleads {
		return true
	}
	s.errors = slice.With(s.errors, mistake{logged: target, struck: true})
	again := *s
	return w.correct(&again) // If it cannot be entered again, it was about something that is over.
}

// judgeLate holds a train that was sent off by a late entry against the railway as it was at that time.
func (p *path) judgeLate(before *situation, entry *logged) *failure {
	number := state.Number(entry.cmd.Subject(0))
	was, sent := before.world.Train(number), p.world.Train(number)
	if entry.entry.At == entry.recorded || len(p.errors) > 0 || was == nil || sent == nil || len(was.Way) > 1 || len(sent.Way) == 1 || sent.At().Phase != railway.Standing {
		return nil
	}
	meets := func(then railway.World) bool {
		then.Remove(number)
		then.Trains = slice.With(then.Trains, *sent)
		danger := then.Foresee()
		return danger != nil && danger.Train == number && danger.Other != ""
	}
	for _, m := range p.moments {
		if m.at > entry.entry.At && meets(m.before) && !meets(m.after) {
			return &failure{situation: p.situation, what: fmt.Sprintf("an untrue book: %s's authority is dated to when another train had the track", number)}
		}
	}
	return nil
}

// shorten drops the strides that a failure does not need.
func (w *walker) shorten(strides []walkStep, found *failure) *failure {
	kind := found.kind()
	for size := len(strides) / 2; size > 0; {
		before := len(strides)
		for end := len(strides); end >= size; end = min(end-max(size/2, 1), len(strides)) {
			if p, again := w.retrace(slices.Concat(strides[:end-size], strides[end:])); again != nil && again.kind() == kind {
				strides, found = p.strides, again
			}
		}
		if len(strides) == before || size > 2 {
			size = min(size-1, max(2, size/2))
		}
	}
	return found
}

func (w *walker) retrace(strides []walkStep) (*path, *failure) {
	p := w.begin()
	for _, next := range strides {
		if _, found := w.take(p, next); found != nil {
			return p, found
		}
	}
	return p, w.wayOut.check(&p.situation)
}

// kind is the harm, or what else is wrong.
func (f *failure) kind() string {
	if f.what == "" {
		return string(f.danger().Harm)
	}
	kind, _, _ := strings.Cut(f.what, ":")
	return kind
}
