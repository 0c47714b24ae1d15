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
func (r *actionSet) objects() []line.Located {
	return slice.Keep(r.line.Objects(), func(located line.Located) bool {
		anywhere := located.Place == nil && located.Section == nil
		return anywhere || slices.Contains(r.sections, located.Section) || slices.Contains(r.places, located.Place)
	})
}

func isPoints(located line.Located) bool {
	return located.Place != nil && located.Object == line.PointsAt(located.Place.ID)
}

// pointsNames are the sets of points that fail at a place.
var pointsNames = []string{"1", "2"}

// addFaults searches one fault of each sort in full, and leaves the others to the walks. Two are of a sort if the same
// signals go dark for them and the same rules name them. Of those that darken the same signals, the first is routine.
func addFaults(r *actionSet) {
	room := func(v *view, _ *action) bool { return v.roomFor(len(v.desk.Faults)) }
	sorts, darkens := map[string]bool{"/": true}, map[string]bool{}
	for _, located := range r.objects() {
		dark, rules := r.effectsOf(located)
		a := action{rare: sorts[dark+"/"+rules], unusual: darkens[dark], applies: room}
		if !a.rare {
			sorts[dark+"/"+rules], darkens[dark] = true, true
			a.begins, r.usualFaults[located.Object] = !a.unusual, !a.unusual
		}
		if !isPoints(located) {
			r.add(a, "fault %s", located.Object)
			continue
		}
		for _, name := range pointsNames {
			r.add(a, "fault %s note=%s", located.Object, name)
			a.rare = true
		}
	}
}

func isOpen(v *view, a *action) bool {
	return slices.ContainsFunc(v.desk.Faults, func(f state.Fault) bool { return string(f.Object) == a.cmd.Subject(0) })
}

func addRepairs(r *actionSet) {
	for _, located := range r.objects() {
		_, searched := r.usualFaults[located.Object]
		r.addBoth(action{rare: !searched, ends: true, applies: isOpen}, "repair %s", located.Object)
		if isPoints(located) {
			r.add(action{rare: true, applies: func(v *view, a *action) bool {
				sets := v.desk.FailedSets(located.Object)
				return len(sets) > 1 && slices.ContainsFunc(sets, func(set state.FailedPoints) bool { return set.Note == a.cmd.Text("note") })
			}}, "repair %s note=%s", located.Object, pointsNames[0])
		}
	}
}

func addClamps(r *actionSet) {
	for _, located := range slice.Keep(r.objects(), isPoints) {
		for _, name := range pointsNames {
			r.addBoth(action{rare: true, applies: func(v *view, _ *action) bool {
				return slices.Contains(v.world.Points, railway.Points{Place: located.Place.ID, Name: name})
			}}, "clamp %s name=%q second=%q note=%s", located.Object, worker, clerk, name)
		}
	}
}

func addInspections(r *actionSet) {
	for _, located := range r.objects() {
		if prefix, _, _ := located.Object.Along(); located.Track != nil || prefix == line.Occupied {
			r.addBoth(action{rare: true, ends: true, applies: func(v *view, a *action) bool {
				return isOpen(v, a) || slices.Contains(v.desk.Stabled, located.Object)
			}}, "inspect %s name=%q", located.Object, worker)
		}
	}
}

// paperRules are the kinds of rule that ask only for words, papers and messages.
var paperRules = []line.RuleKind{
	line.OrderRule, line.DutyRule, line.WordsRule, line.FaultBookRule, line.ArrivalReportRule, line.WitnessRule, line.OnSightRule, line.UnaskedReturnRule,
}

func (r *actionSet) effectsOf(fault line.Located) (dark, rules string) {
	broken := railway.World{Line: r.line}
	broken.Fail(fault.Object, "")
	for i, section := range r.sections {
		if broken.Dark(section) && r.signalled(section) {
			dark += strconv.Itoa(i) + " "
		}
	}
	for i, rule := range r.line.Rules {
		names := slices.ContainsFunc(rule.While, func(c line.Condition) bool { return r.line.Means(line.Object(c), fault.Object) })
		if names && !slices.Contains(paperRules, rule.Kind) {
			rules += strconv.Itoa(i) + " "
		}
	}
	// The engine knows these without a rule.
	prefix, _, _ := fault.Object.Along()
	if prefix == line.Occupied && r.has(line.SeenCompleteRule) || fault.Object == line.ITLink && r.has(line.SimultaneousRule) || isPoints(fault) && !fault.Place.Staffed {
		rules += string(fault.Object)
	}
	return dark, rules
}

// signalled reports whether a section has signals that can fail.
func (r *actionSet) signalled(section *line.Section) bool {
	return section.Automatic || slices.ContainsFunc(r.line.RulesOf(line.BlockPostRule), func(post *line.Rule) bool {
		return slices.ContainsFunc(post.Over, func(over line.Stretch) bool { return r.line.Covers(over, section) })
	})
}

func addUnclamping(r *actionSet) {
	for _, located := range slice.Keep(r.objects(), isPoints) {
		r.add(action{rare: true, applies: func(v *view, _ *action) bool {
			return slices.ContainsFunc(v.desk.Clamps, func(c state.Clamp) bool { return c.Place == located.Place.ID })
		}}, "unclamp %s name=%q", located.Object, worker)
	}
}
