package verify

import (
	"cmp"
	"fmt"
	"iter"
	"slices"

	"mehet/internal/base/slice"
	"mehet/internal/dispatch/agenda"
	"mehet/internal/dispatch/command"
	"mehet/internal/dispatch/state"
	"mehet/internal/line"
)

// A way out is sought first by taking the steps as they are offered, up to mostPlainSteps of them. That nearly
// always finds one. If not, up to mostExplored situations are explored, those with the fewest trains to clear first.
const (
	mostPlainSteps = 200
	mostExplored   = 4000
)

// A failure is a situation that breaks a property.
type failure struct {
	situation
	// what is empty for an accident, which the situation itself shows.
	what string
}

const noWayOut = "no way out: the steps that Next offers do not clear the line without an untrue entry"

// A wayOutSearch looks for a way from a situation to a clear line. It takes only the steps that
// Next offers and that are true, and lets work end and faults be repaired.
type wayOutSearch struct {
	*player
	keyer
	// known remembers some states that have a way out.
	known   []fingerprint
	endings []int

	seen  map[fingerprint]bool
	steps int
	// unsafe is set if a step that Next offers leads to an accident.
	unsafe *failure
}

func newWayOutSearch(p *player, remembered int) *wayOutSearch {
	e := &wayOutSearch{
		player: p, keyer: keyerFor(p.district),
		known: make([]fingerprint, remembered), seen: map[fingerprint]bool{},
	}
	for index, a := range p.actions {
		if a.ends {
			e.endings = append(e.endings, index)
		}
	}
	return e
}

// uncleared counts the open mistakes, the orders to stop, and the trains that are
// on the open line, stopped while they hold track, or in doubt.
func uncleared(s *situation) int {
	n := len(s.mistakes) + len(s.state.Raised)
	for _, t := range s.state.Trains {
		haltedWithTrack := t.Halted && t.MayMove()
		n += count(t.Current() != nil || haltedWithTrack || len(t.Doubt) > 0)
	}
	return n
}

// corrected returns a situation with its mistakes put right, or what is wrong then.
func (e *wayOutSearch) corrected(from *situation) (situation, *failure) {
	s := *from
	for len(s.mistakes) > 0 {
		if !e.correct(&s) {
			entry := s.mistakes[len(s.mistakes)-1].entry.Number
			what := fmt.Sprintf("no way out: the mistake in entry %d cannot be put right", entry)
			return s, &failure{situation: *from, what: what}
		}
	}
	if len(from.mistakes) > 0 && s.danger() != nil {
		return s, &failure{situation: s}
	}
	return s, nil
}

// check returns why there is no way out of a situation, or nil.
func (e *wayOutSearch) check(from *situation) *failure {
	s, wrong := e.corrected(from)
	if wrong != nil || slices.ContainsFunc(s.state.Trains, s.isAstray) {
		return wrong
	}
	clear(e.seen)
	e.steps, e.unsafe = 0, nil
	if e.leadsOut(attempt{situation: s}) {
		return nil
	}
	if e.unsafe == nil && e.explore(s) {
		return nil
	}
	return cmp.Or(e.unsafe, &failure{situation: s, what: noWayOut})
}

// An attempt is a situation on the way out.
// Papers are the commands that have been given since its fingerprint last changed.
type attempt struct {
	situation
	papers []string
	// distance is how far from a clear line it seems to be.
	distance int
}

// following yields what each offered step leads to, unless that has been seen.
func (e *wayOutSearch) following(from *attempt, here fingerprint) iter.Seq[attempt] {
	return func(yield func(attempt) bool) {
		for a := range e.offers(&from.situation) {
			next := attempt{situation: from.situation}
			e.steps++
			if e.unsafe != nil || !e.play(&next.situation, a, 0) {
				continue
			}
			if next.danger() != nil {
				e.unsafe = &failure{situation: next.situation}
				return
			}
			there := e.fingerprint(&next.situation)
			if there == here && !slices.Contains(from.papers, a.cmd.String()) {
				next.papers = slice.With(from.papers, a.cmd.String())
			} else if e.seen[there] {
				continue
			}
			e.seen[there] = true
			// A paper is never in the way, so every other step can be tried after it.
			if !yield(next) || there == here {
				return
			}
		}
	}
}

// leadsOut searches depth first.
func (e *wayOutSearch) leadsOut(from attempt) bool {
	if uncleared(&from.situation) == 0 {
		return true
	}
	here := e.fingerprint(&from.situation)
	slot := new(fingerprint)
	if len(e.known) > 0 {
		slot = &e.known[here[0]%uint64(len(e.known))]
	}
	e.seen[here] = true
	if *slot == here {
		return true
	}
	for next := range e.following(&from, here) {
		if e.steps > mostPlainSteps {
			return false
		}
		if e.leadsOut(next) {
			*slot = here
			return true
		}
	}
	return false
}

// explore searches best first.
func (e *wayOutSearch) explore(from situation) bool {
	const stepsToClearOne = 6
	clear(e.seen)
	queue := []attempt{{situation: from}}
	for explored := 0; explored < mostExplored && len(queue) > 0; explored++ {
		best := queue[0]
		queue = queue[1:]
		here, left := e.fingerprint(&best.situation), uncleared(&best.situation)
		e.seen[here] = true
		for next := range e.following(&best, here) {
			if uncleared(&next.situation) == 0 {
				return true
			}
			cost := count(next.papers == nil, next.log.cmd.Verb == "stop")
			next.distance = best.distance + cost + stepsToClearOne*(uncleared(&next.situation)-left)
			byDistance := func(a attempt, distance int) int { return cmp.Compare(a.distance, distance) }
			i, _ := slices.BinarySearchFunc(queue, next.distance+1, byDistance)
			queue = slices.Insert(queue, i, next)
		}
	}
	return false
}

// offers yields what can be done. First come the steps of the trains that must be cleared,
// then the ends of work and faults, and last the steps of the trains that wait at stations.
func (e *wayOutSearch) offers(s *situation) iter.Seq[*action] {
	return func(yield func(*action) bool) {
		if len(s.state.Raised) > 0 {
			order := s.state.Raised[0]
			yield(&action{cmd: command.New("done", string(order.Kind)), train: order.Train, place: order.Place})
			return
		}
		waits := func(t *state.Train) bool { return len(t.Legs)+len(t.Doubt) == 0 }
		if !e.offerSteps(s, slice.Without(s.state.Trains, waits), yield) {
			return
		}
		if e.offerEndings(s, yield) {
			e.offerSteps(s, slice.Keep(s.state.Trains, waits), yield)
		}
	}
}

func (e *wayOutSearch) offerEndings(s *situation, yield func(*action) bool) bool {
	for _, index := range e.endings {
		if a := &e.actions[index]; a.applies(&view{situation: s}, a) && !yield(a) {
			return false
		}
	}
	return true
}

func (e *wayOutSearch) offerSteps(s *situation, trains []*state.Train, yield func(*action) bool) bool {
	var besides []*action
	for _, t := range trains {
		if s.world.Train(t.Number) == nil {
			continue
		}
		task, has := agenda.Step(s.state, s.now, t)
		if !has {
			continue
		}
		for _, offered := range task.Also {
			besides = append(besides, e.filledIn(s, offered)...)
		}
		if len(task.Waits) > 0 {
			continue
		}
		for _, a := range e.filledIn(s, task.Action) {
			if !yield(a) {
				return false
			}
		}
	}
	return !slices.ContainsFunc(besides, func(a *action) bool { return !yield(a) })
}

// filledIn returns the ways in which a dispatcher could answer a step's form.
func (e *wayOutSearch) filledIn(s *situation, offered agenda.Action) []*action {
	cmd := offered.Command
	for _, key := range offered.Needs {
		if key != "consent" && key != "track" {
			cmd = cmd.With(key, formAnswers[key])
		}
	}
	t := s.state.Train(state.Number(cmd.Subject(0)))
	var cmds []command.Command
	switch {
	case !offered.Form:
	case cmd.Verb == "checkin":
		cmd = cmd.With("phone", phone)
	case cmd.Verb == "route":
		cmd = cmd.With("track", s.world.Train(t.Number).At().Track)
	case offered.Label == "turn-back":
		cmd = cmd.With("as", string(t.Number))
	case cmd.Verb == "report":
		cmd = cmd.With("name", worker)
	case cmd.Verb == "recover" && !cmd.Has("to"):
		for _, end := range []line.PlaceID{t.Current().To, t.Current().From} {
			cmds = append(cmds, cmd.With("to", string(end)).With("limit", "signal").With("holder", worker))
		}
	case slices.Contains(offered.Needs, "track"):
		cmds = []command.Command{cmd.With("track", "1"), cmd.With("track", "2")}
	case offered.Needs == nil && cmd.Verb != "confirm" && cmd.Verb != "deliver":
		return nil // It is a decision that the search takes by itself, such as a new run.
	}
	if cmds == nil {
		cmds = append(cmds, cmd)
	}
	var actions []*action
	for _, cmd := range cmds {
		a := &action{cmd: cmd, place: cmd.Place("at")}
		if t != nil {
			a.train = t.Number
		}
		actions = append(actions, a)
	}
	return actions
}
