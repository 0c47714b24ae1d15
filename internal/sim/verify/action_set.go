package verify

import (
	"fmt"
	"slices"
	"strconv"

	"mehet/internal/base/slice"
	"mehet/internal/dispatch/command"
	"mehet/internal/dispatch/engine"
	"mehet/internal/dispatch/state"
	"mehet/internal/line"
	"mehet/internal/sim/railway"
)

// An action is one command that the dispatcher may try, or that a crew or a worker may bring about.
type action struct {
	cmd command.Command
	// train is who it is about, and place where it leads or what it reports.
	train state.Number
	place line.PlaceID
	// applies reports whether it could mean something just now. Whether it is lawful is for the engine to say.
	applies func(*view, *action) bool

	// unusual is set if it makes something so, whatever the state. Rare ones are left to the walks.
	unusual, rare bool
	// choosesSide is set if it chooses a track of a double line, which a leg that is held has already.
	choosesSide bool
	// starts is set if it can be the first thing that a train does, and begins if it is the start of usual work.
	starts, begins bool
	// untrue is set for a report of something that has not happened.
	untrue bool
	// runaway is set for a train that leaves on nobody's word.
	runaway bool
	// ends is set if it reports that a piece of work or a fault is over.
	ends bool
}

// A view is a situation as it concerns one train, or none.
type view struct {
	*situation
	t      *state.Train
	actual *railway.Train
	// next is the way beyond the track that the train holds, or nil.
	next *line.Route
}

// viewOf reports false for a train that the desk or the railway does not have.
func viewOf(s *situation, number state.Number) (view, bool) {
	v := view{situation: s}
	if number == "" {
		return v, true
	}
	if v.t, v.actual = s.desk.Train(number), s.world.Train(number); v.t == nil || v.actual == nil {
		return v, false
	}
	v.next = s.desk.NextRoute(v.t, v.t.End())
	return v, true
}

func always(*view, *action) bool { return true }

// An actionSet is every action of a district, made once. A state keeps the index of the one that led to it.
type actionSet struct {
	*district
	numbers []state.Number
	actions []action

	// These are indices of the actions that are not rare. Those of trains are by the train's place in numbers.
	declares, ofTrain [][]int
	batches, ofLine   []int

	// These are the possessions, releases and faults that are not unusual.
	usualClosures map[line.Stretch]bool
	usualReleases map[line.PlaceID]bool
	usualFaults   map[line.Object]bool
}

const (
	worker    = "Minta Márton"
	clerk     = "Minta Csaba"
	phone     = "+36-30-000-0000"
	endTime   = "20:00"
	slowly    = "5"
	byCourier = "futárral"
)

func newActionSet(d *district, trains int) *actionSet {
	r := &actionSet{
		district: d, declares: make([][]int, trains), ofTrain: make([][]int, trains),
		usualClosures: map[line.Stretch]bool{}, usualReleases: map[line.PlaceID]bool{}, usualFaults: map[line.Object]bool{},
	}
	for i := range trains {
		r.numbers = append(r.numbers, state.Number(strconv.Itoa(101+i)))
	}
	for _, verb := range engine.Verbs {
		if add := searched[verb.Name]; add != nil {
			add(r)
		}
	}
	for index, a := range r.actions {
		switch i := slices.Index(r.numbers, a.train); {
		case a.rare:
		case a.cmd.Verb == "train":
			i = slices.Index(r.numbers, state.Number(a.cmd.Subject(0)))
			r.declares[i] = append(r.declares[i], index)
		case i >= 0:
			r.ofTrain[i] = append(r.ofTrain[i], index)
		case a.cmd.Verb == "permit":
			r.batches = append(r.batches, index)
		default:
			r.ofLine = append(r.ofLine, index)
		}
	}
	return r
}

func (r *actionSet) add(a action, format string, args ...any) {
	var err error
	if a.cmd, err = engine.Grammar.Parse(fmt.Sprintf(format, args...), r.line); err != nil {
		panic(fmt.Errorf("the verifier's own command %q: %w", fmt.Sprintf(format, args...), err))
	}
	a.choosesSide = a.cmd.Has("cross") || a.cmd.Text("track") == command.WrongTrack
	r.actions = append(r.actions, a)
}

// addForEach adds an action for each train. The train's number is the format's first value.
func (r *actionSet) addForEach(a action, format string, args ...any) {
	for _, a.train = range r.numbers {
		r.add(a, format, append([]any{a.train}, args...)...)
	}
}

// addBoth adds a report of work or equipment, and the same report made in error.
func (r *actionSet) addBoth(a action, format string, args ...any) {
	r.add(a, format, args...)
	a.untrue, a.unusual, a.ends = true, true, false
	r.add(a, format, args...)
}

func (r *actionSet) has(kind line.RuleKind) bool { return len(r.line.RulesOf(kind)) > 0 }

// ruledAt reports whether a rule of a kind applies at a place whatever the state of the line.
func (r *actionSet) ruledAt(kind line.RuleKind, place line.PlaceID) bool {
	return slices.ContainsFunc(r.line.RulesOf(kind), func(rule *line.Rule) bool {
		return len(rule.While) == 0 && slice.AnyOrNone(rule.At, slice.Is(place))
	})
}

// usualEnd reports whether trains usually end their run at a place: where the line goes no further to a staffed one, anywhere.
func (r *actionSet) usualEnd(place *line.Place) bool { return place.Staffed || len(r.staffed()) == 1 }
