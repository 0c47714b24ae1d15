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
	"mehet/internal/railway"
	"mehet/internal/scenario"
	"mehet/internal/storetest"
	"mehet/internal/wording"
)

func lineOf(t testing.TB, id string) *line.Line {
	t.Helper()
	l, err := line.Load(id, "../..")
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

func TestLinesAreSafeWithinQuickBounds(t *testing.T) {
	quick := map[string]Bounds{"75": {3, 3}, "120": {2, 2}, "70": {3, 3}, "153": {2, 2}, "enying": {3, 4}, "examples/78.yaml": {3, 3}}
	for _, id := range append(line.BundledIDs(), "examples/78.yaml") {
		result := run(t, lineOf(t, id), Options{Bounds: quick[id]})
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
		{"75", "section-held", railway.SameSection, 4},
		{"75", "points-unlocked", railway.OnReleased, 6},
		{"75", "possession", railway.InPossession, 3},
		{"75", "train-approaching", railway.OnReleased, 6},
		{"75", "entry-conflict", railway.BothEntering, 13},
		{"153", "track-held", railway.SameTrack, 30},
	} {
		found := run(t, lineOf(t, c.line), Options{Bounds: Bounds{Trains: 2}, Without: c.without}).Counterexample
		if found == nil {
			t.Errorf("line %s is safe without %s", c.line, c.without)
			continue
		}
		text := found.Scenario(c.line, c.without)
		if len(found.Commands) > c.most || !strings.HasPrefix(found.What, string(c.harm)) {
			t.Errorf("without %s, want %s within %d commands:\n%s", c.without, c.harm, c.most, text)
		}
		if with, without := firstRefusal(t, text, ""), firstRefusal(t, text, c.without); !slices.Equal(with, []string{c.without, "refused"}) || without != nil {
			t.Errorf("with the rule the trace gives %v, and without it %v:\n%s", with, without, text)
		}
	}
}

// The properties are the railway's, so a line file that forgets a rule is found out.
func TestAForgottenRuleIsFound(t *testing.T) {
	for _, c := range []struct {
		line, rule string
		harm       railway.Harm
	}{
		{"75", "{kind: one-entry,", railway.BothEntering},
		{"75", `while: [vac/interlocking, dcm/interlocking, "block:vac-szokolya", "occupied:vac-szokolya"]` + "\n  - {kind: permission-alone", railway.SameSection},
	} {
		source := lineOf(t, c.line).Source
		changed := strings.Replace(source, c.rule, strings.NewReplacer("one-entry", "meet-needed", "vac/interlocking, dcm/interlocking, ", "").Replace(c.rule), 1)
		l, err := line.Parse("changed.yaml", changed)
		if err != nil || changed == source {
			t.Fatalf("the file was not changed as meant: %v", err)
		}
		if found := run(t, l, Options{Bounds: Bounds{Trains: 2}}).Counterexample; found == nil || !strings.HasPrefix(found.What, string(c.harm)) {
			t.Errorf("want %s, got %+v", c.harm, found)
		}
	}
}

func TestLockInsAreCountedAndMustBeWarnedOf(t *testing.T) {
	l, bounds := lineOf(t, "75"), Bounds{2, 4}
	north := districtsOf(l)[1]
	search := func(without string) (result Result) {
		result.search(t.Context(), newRepertoire(north, bounds.Trains), Options{Bounds: bounds, Without: without, Workers: 2})
		return result
	}
	if warned := search(""); !warned.Safe() || warned.Districts[0].Locked == 0 || firstRefusal(t, warned.Districts[0].LockIn.Scenario("75", ""), "") != nil {
		t.Errorf("with the warning: %+v", warned)
	}
	if unwarned := search("lock-in"); unwarned.Safe() || !strings.Contains(unwarned.Counterexample.What, "no warning") {
		t.Errorf("without the warning: %+v", unwarned)
	}
}

func TestASearchCutShortIsNotSafe(t *testing.T) {
	l := lineOf(t, "75")
	if result := run(t, l, Options{Bounds: Bounds{3, 3}, Memory: 200 << 10}); result.Safe() || !errors.Is(result.CutShort, ErrMemory) {
		t.Errorf("out of memory: %+v", result)
	}
	shut, err := line.Parse("shut.yaml", strings.Replace(l.Source, "\nrules:\n", "\nrules:\n  - {kind: daylight, direction: falling, latitude: -60, longitude: -170, place: vac}\n", 1))
	if err != nil {
		t.Fatal(err)
	}
	if result := run(t, shut, Options{Bounds: Bounds{1, 0}}); result.Safe() || !strings.Contains(result.CutShort.Error(), "reach Vác") {
		t.Errorf("where no train can run: %+v", result)
	}
	ctx, cancel := context.WithCancel(t.Context())
	if result, _ := Verify(ctx, l, Options{Bounds: Bounds{3, 3}, Progress: func(District) { cancel() }}); result.Safe() || !errors.Is(result.CutShort, context.Canceled) {
		t.Errorf("interrupted: %+v", result)
	}
}

func TestAnyNumberOfWorkersFindsTheSame(t *testing.T) {
	l := lineOf(t, "75")
	one, many := run(t, l, Options{Bounds: Bounds{2, 0}, Without: "entry-conflict", Workers: 1}), run(t, l, Options{Bounds: Bounds{2, 0}, Without: "entry-conflict", Workers: 5})
	if one.Districts[0].States != many.Districts[0].States || one.Counterexample.Scenario("75", "") != many.Counterexample.Scenario("75", "") {
		t.Errorf("one worker: %+v\nfive: %+v", one, many)
	}
}

func TestEveryRuleCanBeSwitchedOff(t *testing.T) {
	l, found := lineOf(t, "enying"), 0
	for _, code := range wording.Codes() {
		if run(t, l, Options{Bounds: Bounds{1, 2}, Without: code}).Counterexample != nil {
			found++
		}
	}
	if found < 3 {
		t.Errorf("only %d rules were missed", found)
	}
}

// The search goes on from only the first state with each key. That is sound if any other would have led to the same.
func TestStatesWithOneKeyBehaveAlike(t *testing.T) {
	for id, bounds := range map[string]Bounds{"75": {2, 3}, "120": {2, 3}, "70": {3, 4}, "153": {2, 3}} {
		l := lineOf(t, id)
		s := newSearch(player{repertoire: newRepertoire(districtsOf(l)[0], bounds.Trains), now: noonIn(l.Location)}, bounds, 2)
		for s.done < s.count && s.done < 12_000 {
			s.round(t.Context())
		}
		walker, judge, compared := s.workers[0], s.workers[1], 0
		for i := uint32(0); i < s.done; i += 37 {
			from := walker.rebuild(s.visited, i)
			_ = from.world.Foresee(walker.reach)
			walker.found = func(m move, twin *situation) {
				slot := *s.slot(walker.fingerprint(twin))
				compared++
				if mine, theirs := judge.successors(twin), judge.successors(judge.rebuild(s.visited, slot-1)); !maps.Equal(mine, theirs) {
					a, _ := s.traceTo(i, &m)
					b, _ := s.traceTo(slot-1, nil)
					t.Fatalf("these have one key, but %d and %d successors:\n%s\n%s", len(mine), len(theirs), a.Scenario(id, ""), b.Scenario(id, ""))
				}
			}
			walker.expand(from)
		}
		if compared < 1000 {
			t.Errorf("line %s: only %d states were compared", id, compared)
		}
	}
}

func (e *explorer) successors(of *situation) map[fingerprint]bool {
	all := map[fingerprint]bool{e.fingerprint(of): true}
	_ = of.world.Foresee(e.reach)
	e.found = func(_ move, next *situation) { all[e.fingerprint(next)] = true }
	e.expand(of)
	return all
}
