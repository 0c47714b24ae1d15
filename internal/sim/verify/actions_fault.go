package verify

import (
	"slices"
	"strconv"

	"mehet/internal/base/slice"
	"mehet/internal/dispatch/state"
	"mehet/internal/line"
	"mehet/internal/sim/railway"
)

// objects returns what can fail in the district.
func (set *actionSet) objects() []line.Located {
	return slice.Keep(set.line.Objects(), func(located line.Located) bool {
		anywhere := located.Place == nil && located.Section == nil
		return anywhere || slices.Contains(set.sections, located.Section) || slices.Contains(set.places, located.Place)
	})
}

func isPoints(located line.Located) bool {
	return located.Place != nil && located.Object == line.PointsAt(located.Place.ID)
}

// pointsNames are the sets of points that fail at a place.
var pointsNames = []string{"1", "2"}

// addFaults searches one fault of each sort in full, and leaves the others to the walks. Two faults are of one sort
// if the same signals go dark and the same rules name them. Of those that darken the same signals, the first is usual.
func addFaults(set *actionSet) {
	room := func(v *view, _ *action) bool { return v.roomFor(len(v.state.Faults)) }
	sorts, darkens := map[string]bool{"/": true}, map[string]bool{}
	for _, located := range set.objects() {
		dark, rules := set.effectsOf(located)
		a := action{rare: sorts[dark+"/"+rules], unusual: darkens[dark], applies: room}
		if !a.rare {
			sorts[dark+"/"+rules], darkens[dark] = true, true
			a.begins, set.usualFaults[located.Object] = !a.unusual, !a.unusual
		}
		if !isPoints(located) {
			set.add(a, "fault %s", located.Object)
			continue
		}
		for _, name := range pointsNames {
			set.add(a, "fault %s note=%s", located.Object, name)
			a.rare = true
		}
	}
}

func isOpen(v *view, a *action) bool {
	return slices.ContainsFunc(v.state.Faults, func(f state.Fault) bool {
		return string(f.Object) == a.cmd.Subject(0)
	})
}

func addRepairs(set *actionSet) {
	for _, located := range set.objects() {
		_, searched := set.usualFaults[located.Object]
		set.addBoth(action{rare: !searched, ends: true, applies: isOpen}, "repair %s", located.Object)
		if isPoints(located) {
			set.add(action{rare: true, applies: func(v *view, a *action) bool {
				sets := v.state.FailedSets(located.Object)
				named := func(p state.FailedPoints) bool { return p.Note == a.cmd.Text("note") }
				return len(sets) > 1 && slices.ContainsFunc(sets, named)
			}}, "repair %s note=%s", located.Object, pointsNames[0])
		}
	}
}

func addClamps(set *actionSet) {
	for _, located := range slice.Keep(set.objects(), isPoints) {
		for _, name := range pointsNames {
			set.addBoth(action{rare: true, applies: func(v *view, _ *action) bool {
				return slices.Contains(v.world.Points, railway.Points{Place: located.Place.ID, Name: name})
			}}, "clamp %s name=%q second=%q note=%s", located.Object, worker, clerk, name)
		}
	}
}

func addInspections(set *actionSet) {
	for _, located := range set.objects() {
		if prefix, _, _ := located.Object.Along(); located.Track != nil || prefix == line.Occupied {
			set.addBoth(action{rare: true, ends: true, applies: func(v *view, a *action) bool {
				return isOpen(v, a) || slices.Contains(v.state.Stabled, located.Object)
			}}, "inspect %s name=%q", located.Object, worker)
		}
	}
}

// paperRules are the kinds of rule that ask only for words, papers and messages.
var paperRules = []line.RuleKind{
	line.OrderRule, line.DutyRule, line.WordsRule, line.FaultBookRule,
	line.ArrivalReportRule, line.WitnessRule, line.OnSightRule, line.UnaskedReturnRule,
}

func (set *actionSet) effectsOf(fault line.Located) (dark, rules string) {
	broken := railway.World{Line: set.line}
	broken.Fail(fault.Object, "")
	for i, section := range set.sections {
		if broken.Dark(section) && set.signalled(section) {
			dark += strconv.Itoa(i) + " "
		}
	}
	namesFault := func(c line.Condition) bool { return set.line.Means(line.Object(c), fault.Object) }
	for i, rule := range set.line.Rules {
		if slices.ContainsFunc(rule.While, namesFault) && !slices.Contains(paperRules, rule.Kind) {
			rules += strconv.Itoa(i) + " "
		}
	}
	// The engine acts on these faults although no rule names them.
	prefix, _, _ := fault.Object.Along()
	showsOccupied := prefix == line.Occupied && set.has(line.SeenCompleteRule)
	stopsBatches := fault.Object == line.ITLink && set.has(line.SimultaneousRule)
	unattendedPoints := isPoints(fault) && !fault.Place.Staffed
	if showsOccupied || stopsBatches || unattendedPoints {
		rules += string(fault.Object)
	}
	return dark, rules
}

// signalled reports whether a section has signals that can fail.
func (set *actionSet) signalled(section *line.Section) bool {
	return section.Automatic || slices.ContainsFunc(set.line.RulesOf(line.BlockPostRule), func(post *line.Rule) bool {
		return slices.ContainsFunc(post.Over, func(over line.Stretch) bool { return set.line.Covers(over, section) })
	})
}

func addUnclamping(set *actionSet) {
	for _, located := range slice.Keep(set.objects(), isPoints) {
		set.add(action{rare: true, applies: func(v *view, _ *action) bool {
			return slices.ContainsFunc(v.state.Clamps, func(c state.Clamp) bool { return c.Place == located.Place.ID })
		}}, "unclamp %s name=%q", located.Object, worker)
	}
}
