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

// A walk is a long run of random actions, on the whole line and with nothing left out as rare.
// It reaches what the bounds keep from the full search, but proves nothing about what it does not reach.

// mostLateness is how many minutes back a late entry may be dated.
const mostLateness = 6

// weights makes traffic flow. Any other verb has the weight 1.
var weights = map[string]int{
	"train": 5, "permit": 6, "authorise": 16, "depart": 8, "pass": 4, "arrive": 10,
	"done": 14, "readback": 3, "strike": 5,
	"recover": 4, "rescue": 3, "renumber": 2, "fault": 2, "shunt": 2, "set-over": 3, "detach": 2,
}

// A walkStep is one step of a walk.
type walkStep struct {
	// id stays the same when earlier steps are dropped.
	id     int
	action *action
	// strikes is the id of a step whose true entry is struck out. The action is then nil.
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
	steps   []walkStep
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
	p.inWalk, p.now = true, p.now-5*state.Hour
	return p
}

// lots returns the groups to draw from, each repeated by its weight. A walk leaves out half
// of the kinds of trouble, so that the others happen often enough to coincide.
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
func (w *walker) walk(random *rand.Rand, most int) *failure {
	p, lots := w.begin(), w.lots(random)
	strikes, lateness := random.IntN(2) == 0, random.IntN(3) == 0
	// Most of a walk's work and faults are near one place, where they are in each other's way.
	focus := w.places[random.IntN(len(w.places))]
	for id := 1; len(p.steps) < most && id < 40*most; id++ {
		next := walkStep{id: id, secondIn: uint8(random.IntN(4))} //nolint:gosec // It is small.
		if strikes && len(p.steps) > 0 && random.IntN(40) == 0 {
			next.strikes = p.steps[len(p.steps)-1-random.IntN(min(len(p.steps), 1<<random.IntN(6)))].id
		} else if next.action = w.draw(random, &p.situation, lots[random.IntN(len(lots))], focus); next.action == nil {
			continue
		} else if lateness && random.IntN(6) == 0 {
			next.late = 1 + random.IntN(mostLateness)
		}
		if taken, found := w.take(p, next); taken && found != nil {
			return w.shorten(p.steps, found)
		}
	}
	if found := w.wayOut.check(&p.situation); found != nil {
		return w.shorten(p.steps, found)
	}
	return nil
}

// draw returns one of a group's actions that makes sense, or nil.
func (w *walker) draw(random *rand.Rand, s *situation, group []*action, focus *line.Place) (drawn *action) {
	v, present := viewOf(s, w.numbers[random.IntN(len(w.numbers))])
	none, total := view{situation: s}, 0
	for _, a := range group {
		var applies bool
		if a.train == "" {
			applies = a.applies(&none, a)
		} else if present && a.train == v.t.Number {
			applies = a.applies(&v, a)
		}
		if !applies {
			continue
		}
		weight := 1
		if !a.rare && !a.unusual {
			weight *= 3
		}
		if a.train == "" && a.isNear(focus.ID) {
			weight *= 4
		}
		total += weight
		if random.IntN(total) < weight {
			drawn = a
		}
	}
	return drawn
}

// isNear reports whether an action's subject names a place, or its train starts there.
func (a *action) isNear(place line.PlaceID) bool {
	return strings.Contains(a.cmd.Subject(0), string(place)) || a.cmd.Place("from") == place
}

// take adds a step to a path if it can be taken, and returns what is wrong after it.
func (w *walker) take(p *path, next walkStep) (taken bool, found *failure) {
	s := p.situation
	s.now += state.Minute
	if next.action == nil {
		taken = w.strikeInError(&s, p.entries[next.strikes])
	} else if v, present := viewOf(&s, next.action.train); present && next.action.applies(&v, next.action) {
		a := *next.action
		if next.late > 0 && a.cmd.Verb != "strike" && a.cmd.Verb != "done" {
			at := s.now - state.Instant(next.late)*state.Minute
			a.cmd = a.cmd.With(command.TimeKey, at.In(w.line.Location).Format("15:04"))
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
	p.situation, p.steps = s, append(p.steps, next)
	if entry != before.log && next.action != nil {
		p.entries[next.id] = entry
		found = p.judgeLate(&before, entry)
		if len(before.mistakes)+len(s.mistakes) == 0 {
			p.moments = append(p.moments, moment{at: entry.entry.At, before: before.world, after: s.world})
		}
	}
	switch {
	case found != nil:
	case slices.ContainsFunc(s.state.Trains, s.hasGap):
		found = &failure{situation: s, what: "a broken state: the track that a train holds does not join up"}
	case s.danger() != nil:
		found = &failure{situation: s}
	case s.log.alarm && len(s.mistakes) == 0:
		found = w.wayOut.check(&s)
	case len(s.mistakes) > 0:
		_, found = w.wayOut.corrected(&s)
	}
	return true, found
}

// hasGap reports whether a train holds a leg that does not begin where it is, or where its leg before ends.
func (s *situation) hasGap(t *state.Train) bool {
	for i, leg := range t.Legs {
		if i == 0 && !s.state.Line.Route(leg.From, leg.To).Has(t.At) {
			return true
		}
		if i > 0 && leg.From != t.Legs[i-1].To {
			return true
		}
	}
	return false
}

// strikeInError strikes out a true entry. If that was the latest news of a train or a fault,
// the desk is misled until it is entered again.
func (w *walker) strikeInError(s *situation, target *logged) bool {
	if target == nil || len(s.mistakes) > 0 {
		return false
	}
	if target.cmd.Verb == "set-over" { // It could not be entered again without shunting again.
		return false
	}
	misleads := engine.IsPositionReport(target.cmd) ||
		slices.Contains([]string{"train", "renumber", "route", "fault", "repair", "unclamp"}, target.cmd.Verb)
	for l := s.log; l != target; l = l.previous {
		if l.cmd.String() == target.cmd.String() && !s.state.IsStruck(l.entry.Number) {
			misleads = false
		}
	}
	if !w.obtain(s, engine.StrikeOf(target.entry.Number), true, 0) {
		return false
	}
	if !misleads {
		return true
	}
	s.mistakes = slice.With(s.mistakes, mistake{logged: target, struck: true})
	again := *s
	return w.correct(&again) // If it cannot be entered again, it was about something that is over.
}

// judgeLate checks a train that was sent off by a late entry against the railway as it was at that time.
func (p *path) judgeLate(before *situation, entry *logged) *failure {
	number := state.Number(entry.cmd.Subject(0))
	was, sent := before.world.Train(number), p.world.Train(number)
	datedBack := entry.entry.At != entry.recorded
	if !datedBack || len(p.mistakes) > 0 {
		return nil
	}
	hadNoWay := was != nil && len(was.Way) <= 1
	maySetOff := sent != nil && len(sent.Way) != 1 && sent.At().Phase == railway.Standing
	if !hadNoWay || !maySetOff {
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
			what := fmt.Sprintf("an untrue book: %s's authority is dated to when another train had the track", number)
			return &failure{situation: p.situation, what: what}
		}
	}
	return nil
}

// shorten drops the steps that a failure does not need.
func (w *walker) shorten(steps []walkStep, found *failure) *failure {
	kind := found.kind()
	for size := len(steps) / 2; size > 0; {
		before := len(steps)
		for end := len(steps); end >= size; end = min(end-max(size/2, 1), len(steps)) {
			p, again := w.retrace(slices.Concat(steps[:end-size], steps[end:]))
			if again != nil && again.kind() == kind {
				steps, found = p.steps, again
			}
		}
		if len(steps) == before || size > 2 {
			size = min(size-1, max(2, size/2))
		}
	}
	return found
}

func (w *walker) retrace(steps []walkStep) (*path, *failure) {
	p := w.begin()
	for _, next := range steps {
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
