package engine_test

import (
	"encoding/json"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"mehet/internal/dispatch/reason"
	"mehet/internal/dispatch/rules"
	"mehet/internal/dispatch/state"
	"mehet/internal/line"
	"mehet/internal/sim/scenario"
	"mehet/internal/testkit/storetest"
	"mehet/internal/wording"
)

const (
	acceptance = "../../../testdata/acceptance/*.scn"
	own        = "testdata/scenarios/*/*.scn"
)

func glob(t *testing.T, pattern string) []string {
	t.Helper()
	files, err := filepath.Glob(pattern)
	if err != nil || len(files) == 0 {
		t.Fatalf("no files match %s: %v", pattern, err)
	}
	return files
}

// play runs a scenario file, and checks what must hold of every scenario.
func play(t *testing.T, file string, visit func(*scenario.Result)) {
	t.Helper()
	s, err := scenario.Load(file)
	if err != nil {
		t.Fatal(err)
	}
	j := storetest.Fresh(t)
	defer j.Close() // A test runs more scenarios than a database has connections.
	var live *state.State
	if err := s.Run(t.Context(), j, func(result *scenario.Result) {
		live = result.State
		if len(result.Unmet) > 0 {
			t.Errorf("%s:%d: %s\nexpected %v\ngot %s",
				file, result.Step.Row, result.Step.Text, result.Unmet, result.Describe(wording.English))
		}
		checkWording(t, file, result)
		visit(result)
	}); err != nil {
		t.Fatal(err)
	}
	replayed, _, err := j.Replay(t.Context(), s.Line.ID)
	if err != nil {
		t.Fatal(err)
	}
	want, _ := json.Marshal(live)
	if got, _ := json.Marshal(replayed); string(got) != string(want) {
		t.Errorf("%s: replay differs from the live state:\n%s\n%s", file, got, want)
	}
}

// checkWording finds messages that do not exist, and values that a finding or a duty does not bring.
func checkWording(t *testing.T, file string, result *scenario.Result) {
	t.Helper()
	for _, language := range []wording.Language{wording.Hungarian, wording.English} {
		reader := wording.Reader{Language: language, Line: result.State.Line}
		var texts []string
		for _, explanation := range append(reader.ExplainAll(result.Findings), reader.ExplainAll(result.Notices)...) {
			texts = append(texts, explanation.String())
		}
		for _, duty := range result.Duties() {
			texts = append(texts, reader.Task(duty))
			if reader.Line.Rule(string(duty.Kind)) == nil && !slices.Contains(line.GeneralDuties, duty.Kind) {
				t.Errorf("the duty %s is missing from line.GeneralDuties", duty.Kind)
			}
		}
		for _, item := range rules.OpenItems(result.State) {
			texts = append(texts, reader.OpenItem(item))
		}
		if result.Problem != nil {
			texts = append(texts, strings.ReplaceAll(language.Problem(result.Problem), "...", ""))
		}
		for _, text := range texts {
			if strings.ContainsAny(text, "⟦"+wording.Blank) {
				t.Errorf("%s:%d: incomplete wording: %s", file, result.Step.Row, text)
			}
		}
	}
}

func TestAcceptanceScenarios(t *testing.T) {
	for _, file := range glob(t, acceptance) {
		t.Run(filepath.Base(file), func(t *testing.T) { play(t, file, func(*scenario.Result) {}) })
	}
}

func TestExamples(t *testing.T) {
	for _, file := range glob(t, "../../../examples/*.scn") {
		play(t, file, func(*scenario.Result) {})
	}
}

// fired is something that a line's desk did under a clause.
type fired struct {
	line, clause string
	line.Serving
}

// firedBy returns what a result shows of its line's rules at work. A refusal or
// an alarm counts only where the scenario expects it by its code.
func firedBy(result *scenario.Result) []fired {
	var all []fired
	add := func(clause string, way line.Way, name string) {
		all = append(all, fired{result.State.Line.ID, clause, line.Serving{Way: way, Name: name}})
	}
	for _, finding := range expected(result) {
		way := map[state.Outcome]line.Way{state.Refused: line.Refuses, state.Alarm: line.Alarms}[result.Outcome]
		add(finding.Clause, way, finding.Reason.Code())
	}
	for _, notice := range result.Notices {
		add(notice.Clause, line.Notices, notice.Reason.Code())
	}
	for _, event := range result.Events {
		switch e := event.(type) {
		case *state.OrderIssued:
			for _, part := range e.Parts {
				add(part.Clause, line.Orders, strings.Fields(part.Key)[0])
			}
		case *state.DutyRaised:
			add(e.Clause, line.Duties, string(e.Kind))
		case *state.Said:
			add(e.Clause, line.Words, e.Formula)
		}
	}
	return all
}

func expected(result *scenario.Result) []state.Finding {
	var findings []state.Finding
	for _, finding := range result.Findings {
		for _, e := range result.Step.Expect {
			namesIt := e.Value == finding.Reason.Code() || e.Value == string(finding.Reason)
			if e.Kind == string(result.Outcome) && namesIt {
				findings = append(findings, finding)
			}
		}
	}
	return findings
}

func declaredReasons(t *testing.T) []reason.Reason {
	t.Helper()
	source, err := os.ReadFile("../reason/reason.go")
	var all []reason.Reason
	for _, match := range regexp.MustCompile(`Reason = "(.+)"`).FindAllSubmatch(source, -1) {
		all = append(all, reason.Reason(match[1]))
	}
	if err != nil || !slices.Contains(all, reason.NoAuthority) {
		t.Fatalf("the reasons were not found: %v", err)
	}
	return all
}

// TestOwnScenarios runs the project's scenarios, and fails for a clause that
// `mehet rules` lists as enforced, or a reason, that none of them sets off.
func TestOwnScenarios(t *testing.T) {
	seen, reasons := map[fired]bool{}, map[reason.Reason]bool{}
	for _, file := range glob(t, own) {
		play(t, file, func(result *scenario.Result) {
			for _, f := range firedBy(result) {
				seen[f] = true
			}
			for _, finding := range slices.Concat(expected(result), result.Notices) {
				reasons[finding.Reason] = true
			}
		})
	}
	for _, why := range declaredReasons(t) {
		if !reasons[why] {
			t.Errorf("no scenario fires %s", why)
		}
	}
	for _, id := range line.BundledIDs() {
		l, err := line.Load(id, "")
		if err != nil {
			t.Fatal(err)
		}
		for _, clause := range l.Clauses {
			for _, serving := range l.Servings(clause) {
				if serving.Way != line.Allows && serving.Way != line.Records && !seen[fired{id, clause.ID, serving}] {
					t.Errorf("line %s, clause %s: no scenario fires %s %s", id, clause.ID, serving.Way, serving.Name)
				}
			}
		}
	}
}

// `verify --without` and `simulate --without` switch a rule off. The engine must then carry on without it.
func TestAScenarioRunsOnWithItsRuleSwitchedOff(t *testing.T) {
	if testing.Short() {
		t.Skip("slow")
	}
	tried := map[reason.Reason]bool{}
	for _, file := range glob(t, own) {
		s, err := scenario.Load(file)
		if err != nil {
			t.Fatal(err)
		}
		var codes []string
		runAnyway(t, s, func(result *scenario.Result) {
			for _, finding := range result.Findings {
				if result.Outcome == state.Refused && !tried[finding.Reason] {
					tried[finding.Reason], codes = true, append(codes, finding.Reason.Code())
				}
			}
		})
		slices.Sort(codes)
		for _, s.Without = range slices.Compact(codes) {
			runAnyway(t, s, func(result *scenario.Result) {
				for _, finding := range result.Findings {
					isSwitchedOff := finding.Reason.Code() == s.Without && finding.Reason.IsRule()
					if result.Outcome == state.Refused && isSwitchedOff {
						t.Errorf("%s:%d: %s is off, and still refuses", file, result.Step.Row, finding.Reason)
					}
				}
			})
		}
	}
}

// runAnyway runs a scenario whatever it expects.
func runAnyway(t *testing.T, s *scenario.Scenario, visit func(*scenario.Result)) {
	t.Helper()
	j := storetest.Fresh(t)
	defer j.Close()
	if err := s.Run(t.Context(), j, visit); err != nil {
		t.Fatal(err)
	}
}

func TestAnAlarmGivesTheNumberOfALentPhone(t *testing.T) {
	var last *scenario.Result
	play(t, "testdata/scenarios/enying/lent-phone-in-alarm.scn", func(result *scenario.Result) { last = result })
	if got := last.Findings[0].Phone; got != "+36-30-000-0012" {
		t.Errorf("the alarm has the number %q", got)
	}
}
