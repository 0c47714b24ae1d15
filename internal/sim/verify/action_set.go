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
	// applies reports whether it makes sense in a state. The engine decides whether it is lawful.
	applies func(*view, *action) bool

	// unusual is set if its result counts as unusual in any state. Rare actions are left to the walks.
	unusual, rare bool
	// choosesSide is set if it chooses a track of a double line. For a leg that is held, that is chosen already.
	choosesSide bool
	// starts is set if it can be the first thing that a train does, and begins if it is the start of usual work.
	starts, begins bool
	// untrue is set for a report of something that has not happened.
	untrue bool
	// runaway is set for a train that leaves without authority.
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
	v.t, v.actual = s.state.Train(number), s.world.Train(number)
	if v.t == nil || v.actual == nil {
		return v, false
	}
	v.next = s.state.NextRoute(v.t, v.t.End())
	return v, true
}

func always(*view, *action) bool { return true }

// An actionSet is every action of a district, made once. A state keeps the index of the one that led to it.
type actionSet struct {
	*district
	numbers []state.Number
	actions []action

	// These are indices of the actions that are not rare. The first two have a list for each of numbers.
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
	set := &actionSet{
		district: d, declares: make([][]int, trains), ofTrain: make([][]int, trains),
		usualClosures: map[line.Stretch]bool{},
		usualReleases: map[line.PlaceID]bool{},
		usualFaults:   map[line.Object]bool{},
	}
	for i := range trains {
		set.numbers = append(set.numbers, state.Number(strconv.Itoa(101+i)))
	}
	for _, verb := range engine.Verbs {
		if add := searched[verb.Name]; add != nil {
			add(set)
		}
	}
	for index, a := range set.actions {
		switch i := slices.Index(set.numbers, a.train); {
		case a.rare:
		case a.cmd.Verb == "train":
			i = slices.Index(set.numbers, state.Number(a.cmd.Subject(0)))
			set.declares[i] = append(set.declares[i], index)
		case i >= 0:
			set.ofTrain[i] = append(set.ofTrain[i], index)
		case a.cmd.Verb == "permit":
			set.batches = append(set.batches, index)
		default:
			set.ofLine = append(set.ofLine, index)
		}
	}
	return set
}

func (set *actionSet) add(a action, format string, args ...any) {
	var err error
	if a.cmd, err = engine.Grammar.Parse(fmt.Sprintf(format, args...), set.line); err != nil {
		panic(fmt.Errorf("the verifier's own command %q: %w", fmt.Sprintf(format, args...), err))
	}
	a.choosesSide = a.cmd.Has("cross") || a.cmd.Text("track") == command.WrongTrack
	set.actions = append(set.actions, a)
}

// addForEach adds an action for each train. The train's number is the format's first value.
func (set *actionSet) addForEach(a action, format string, args ...any) {
	for _, a.train = range set.numbers {
		set.add(a, format, append([]any{a.train}, args...)...)
	}
}

// addBoth adds a report of work or equipment, and the same report made in error.
func (set *actionSet) addBoth(a action, format string, args ...any) {
	set.add(a, format, args...)
	a.untrue, a.unusual, a.ends = true, true, false
	set.add(a, format, args...)
}

func (set *actionSet) has(kind line.RuleKind) bool { return len(set.line.RulesOf(kind)) > 0 }

// ruledAt reports whether a rule of a kind applies at a place whatever the state of the line.
func (set *actionSet) ruledAt(kind line.RuleKind, place line.PlaceID) bool {
	return slices.ContainsFunc(set.line.RulesOf(kind), func(rule *line.Rule) bool {
		return len(rule.While) == 0 && slice.AnyOrNone(rule.At, slice.Is(place))
	})
}

// usualEnd reports whether trains usually end their run at a place. They do at a
// staffed one, and anywhere in a district that has only one staffed station.
func (set *actionSet) usualEnd(place *line.Place) bool {
	return place.Staffed || len(set.staffed()) == 1
}
