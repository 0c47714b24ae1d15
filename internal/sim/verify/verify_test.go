package verify

import (
	"context"
	"errors"
	"maps"
	"slices"
	"strings"
	"testing"

	"mehet/internal/dispatch/state"
	"mehet/internal/line"
	"mehet/internal/sim/railway"
	"mehet/internal/sim/scenario"
	"mehet/internal/testkit/storetest"
	"mehet/internal/wording"
)

func lineOf(t testing.TB, id string) *line.Line {
	t.Helper()
	l, err := line.Load(id, "../../..")
	if err != nil {
		t.Fatal(err)
	}
	return l
}

func run(t testing.TB, l *line.Line, options Options) Result {
	t.Helper()
	result, err := Verify(t.Context(), l, options)
	if err != nil {
		t.Fatal(err)
	}
	return result
}

func skipIfShort(t *testing.T) {
	t.Helper()
	if testing.Short() {
		t.Skip("this search is too long for -short")
	}
}

func TestLinesAreSafeWithinQuickBounds(t *testing.T) {
	quick := map[string]Bounds{
		"75": {2, 2}, "120": {1, 2}, "70": {2, 2}, "153": {2, 2}, "enying": {2, 2}, "examples/78.yaml": {2, 2},
	}
	for _, id := range append(line.BundledIDs(), "examples/78.yaml") {
		options := Options{Bounds: quick[id], Walks: 40, Seed: 1}
		if testing.Short() {
			options.Bounds, options.Walks = Bounds{1, 0}, 2
		}
		result := run(t, lineOf(t, id), options)
		if result.Counterexample != nil {
			t.Errorf("%s", result.Counterexample.Scenario(id, ""))
		} else if !result.Safe() {
			t.Errorf("line %s: %+v", id, result)
		}
	}
}

// firstRefusal runs a trace, and returns the codes and outcome of the first command that is not recorded.
func firstRefusal(t *testing.T, text, without string) []string {
	t.Helper()
	s, err := scenario.Parse("trace.scn", text)
	if err != nil {
		t.Fatal(err)
	}
	j := storetest.Fresh(t)
	var codes []string
	s.Without = without
	if err := s.Run(t.Context(), j, func(result *scenario.Result) {
		if codes == nil && (result.Outcome == state.Refused || result.Outcome == state.Error) {
			codes = append(result.Codes(), string(result.Outcome))
		}
	}); err != nil {
		t.Fatal(err)
	}
	return codes
}

func TestEachPropertyFailsWithoutItsRule(t *testing.T) {
	for _, c := range []struct {
		line, without string
		harm          railway.Harm
		most          int
	}{
		{"75", "section-held", railway.SameSection, 6},
		{"75", "points-unlocked", railway.OnReleased, 6},
		{"75", "possession", railway.InPossession, 4},
		{"75", "train-approaching", railway.OnReleased, 6},
		{"75", "entry-conflict", railway.BothEntering, 13},
		{"153", "track-held", railway.SameTrack, 30},
	} {
		if testing.Short() && c.most > 6 {
			continue
		}
		found := run(t, lineOf(t, c.line), Options{Bounds: Bounds{Trains: 2}, Without: c.without}).Counterexample
		if found == nil {
			t.Errorf("line %s is safe without %s", c.line, c.without)
			continue
		}
		text := found.Scenario(c.line, c.without)
		if len(found.Steps) > c.most || !strings.HasPrefix(found.What, string(c.harm)) {
			t.Errorf("without %s, want %s within %d commands:\n%s", c.without, c.harm, c.most, text)
		}
		with, without := firstRefusal(t, text, ""), firstRefusal(t, text, c.without)
		if !slices.Equal(with, []string{c.without, "refused"}) || without != nil {
			t.Errorf("with the rule the trace gives %v, and without it %v:\n%s", with, without, text)
		}
	}
}

// The properties are the railway's, so a line file that forgets a rule is found out.
func TestAForgottenRuleIsFound(t *testing.T) {
	const whileDark = `while: [vac/interlocking, dcm/interlocking, "block:vac-szokolya", "occupied:vac-szokolya"]`
	forget := strings.NewReplacer("one-entry", "meet-needed", "vac/interlocking, dcm/interlocking, ", "")
	for _, c := range []struct {
		line, rule string
		harm       railway.Harm
	}{
		{"75", "{kind: one-entry,", railway.BothEntering},
		{"75", whileDark + "\n  - {kind: permission-alone", railway.SameSection},
	} {
		source := lineOf(t, c.line).Source
		changed := strings.Replace(source, c.rule, forget.Replace(c.rule), 1)
		l, err := line.Parse("changed.yaml", changed)
		if err != nil || changed == source {
			t.Fatalf("the file was not changed as meant: %v", err)
		}
		found := run(t, l, Options{Bounds: Bounds{Trains: 2}}).Counterexample
		if found == nil || !strings.HasPrefix(found.What, string(c.harm)) {
			t.Errorf("want %s, got %+v", c.harm, found)
		}
	}
}

func TestLockInsAreCountedAndMustBeWarnedOf(t *testing.T) {
	skipIfShort(t)
	l, bounds := lineOf(t, "75"), Bounds{2, 4}
	north := districtsOf(l)[1]
	search := func(without string) (result Result) {
		result.Verbs = map[string]int{}
		ctx, stop := context.WithCancel(t.Context())
		defer stop()
		options := Options{Bounds: bounds, Without: without, Workers: 2, Progress: func(d District) {
			if d.Locked > 0 && without == "" {
				stop()
			}
		}}
		result.search(ctx, newActionSet(north, bounds.Trains), options)
		return result
	}
	warned := search("")
	counted := warned.Counterexample == nil && warned.Districts[0].Locked > 0
	if !counted || firstRefusal(t, warned.Districts[0].LockIn.Scenario("75", ""), "") != nil {
		t.Errorf("with the warning: %+v", warned)
	}
	unwarned := search("lock-in")
	if unwarned.Counterexample == nil || !strings.Contains(unwarned.Counterexample.What, "no warning") {
		t.Errorf("without the warning: %+v", unwarned)
	}
}

func TestASearchCutShortIsNotSafe(t *testing.T) {
	l := lineOf(t, "75")
	result := run(t, l, Options{Bounds: Bounds{3, 3}, Memory: 100 << 10})
	if result.Safe() || !errors.Is(result.CutShort, ErrMemory) {
		t.Errorf("out of memory: %+v", result)
	}
	const alwaysNight = "  - {kind: daylight, direction: falling, latitude: -60, longitude: -170, place: vac}\n"
	shut, err := line.Parse("shut.yaml", strings.Replace(l.Source, "\nrules:\n", "\nrules:\n"+alwaysNight, 1))
	if err != nil {
		t.Fatal(err)
	}
	result = run(t, shut, Options{Bounds: Bounds{1, 0}})
	if result.Safe() || !strings.Contains(result.CutShort.Error(), "reach Vác") {
		t.Errorf("where no train can run: %+v", result)
	}
	ctx, cancel := context.WithCancel(t.Context())
	result, _ = Verify(ctx, l, Options{Bounds: Bounds{3, 3}, Progress: func(District) { cancel() }})
	if result.Safe() || !errors.Is(result.CutShort, context.Canceled) {
		t.Errorf("interrupted: %+v", result)
	}
}

func TestAnyNumberOfWorkersFindsTheSame(t *testing.T) {
	skipIfShort(t)
	l := lineOf(t, "75")
	one := run(t, l, Options{Bounds: Bounds{2, 0}, Without: "entry-conflict", Workers: 1})
	many := run(t, l, Options{Bounds: Bounds{2, 0}, Without: "entry-conflict", Workers: 5})
	sameTrace := one.Counterexample.Scenario("75", "") == many.Counterexample.Scenario("75", "")
	if one.Districts[0].States != many.Districts[0].States || !sameTrace {
		t.Errorf("one worker: %+v\nfive: %+v", one, many)
	}
}

func TestEveryRuleCanBeSwitchedOff(t *testing.T) {
	skipIfShort(t)
	l, found := lineOf(t, "enying"), 0
	for _, code := range wording.Codes() {
		if run(t, l, Options{Bounds: Bounds{1, 0}, Without: code, Walks: 1}).Counterexample != nil {
			found++
		}
	}
	if found < 3 {
		t.Errorf("only %d rules were missed", found)
	}
}

// The search goes on from only the first state with each key. That is sound if any other would have led to the same.
func TestStatesWithOneKeyBehaveAlike(t *testing.T) {
	skipIfShort(t)
	for id, bounds := range map[string]Bounds{"75": {2, 3}, "120": {2, 3}, "70": {3, 4}, "153": {2, 3}} {
		l := lineOf(t, id)
		s := newSearch(newActionSet(districtsOf(l)[0], bounds.Trains), Options{Bounds: bounds, Workers: 2})
		for s.done < s.count && s.done < 6000 {
			s.round(t.Context())
		}
		walker, judge, compared := s.workers[0], s.workers[1], 0
		for i := uint32(0); i < s.done; i += 41 {
			from := walker.rebuild(s.visited, i)
			walker.found = func(_ move, twin *situation) {
				slot := *s.slot(walker.fingerprint(twin))
				compared++
				mine := judge.successors(twin)
				first := judge.rebuild(s.visited, slot-1)
				theirs := judge.successors(first)
				if !maps.EqualFunc(mine, theirs, func(string, string) bool { return true }) {
					a, b := Trace{Steps: twin.stepsSince(nil)}, Trace{Steps: first.stepsSince(nil)}
					t.Fatalf("these have one key, but only one leads on by %q, and only the other by %q:\n%s\n%s",
						only(mine, theirs), only(theirs, mine), a.Scenario(id, ""), b.Scenario(id, ""))
				}
			}
			walker.expand(from)
		}
		if compared < 1000 {
			t.Errorf("line %s: only %d states were compared", id, compared)
		}
	}
}

func (e *explorer) successors(of *situation) map[fingerprint]string {
	all := map[fingerprint]string{e.fingerprint(of): ""}
	e.found = func(m move, next *situation) {
		all[e.fingerprint(next)] = e.actions[m.action].cmd.String()
	}
	e.expand(of)
	return all
}

func only(these, others map[fingerprint]string) (commands []string) {
	for successor, cmd := range these {
		if _, shared := others[successor]; !shared {
			commands = append(commands, cmd)
		}
	}
	return commands
}
