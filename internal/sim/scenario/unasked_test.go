package scenario_test

import (
	"strings"
	"testing"

	"mehet/internal/line"
	"mehet/internal/sim/scenario"
	"mehet/internal/testkit/storetest"
)

func TestAnUnaskedReturnIsProtectedWhateverItsScope(t *testing.T) {
	const regressions = "../../dispatch/engine/testdata/scenarios/regressions/"
	s, err := scenario.Load(regressions + "work-in-the-way-of-an-unasked-return.scn")
	if err != nil {
		t.Fatal(err)
	}
	const scoped = "clause: 6.2.11, from: enying, direction: falling,"
	anywhere := strings.Replace(s.Line.Source, scoped, "clause: 6.2.11,", 1)
	if anywhere == s.Line.Source {
		t.Fatal("the rule was not found")
	}
	if s.Line, err = line.Parse("anywhere", anywhere); err != nil {
		t.Fatal(err)
	}
	if err := s.Run(t.Context(), storetest.Fresh(t), func(result *scenario.Result) {
		if len(result.Unmet) > 0 {
			t.Errorf("%s: %s", result.Step.Text, result.Outcome)
		}
	}); err != nil {
		t.Fatal(err)
	}
}
