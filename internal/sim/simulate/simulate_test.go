package simulate_test

import (
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"mehet/internal/line"
	"mehet/internal/sim/scenario"
	"mehet/internal/sim/simulate"
	"mehet/internal/testkit/storetest"
	"mehet/internal/timetable/feed"
)

func run(t *testing.T, id string, options simulate.Options) (*simulate.Result, *line.Line) {
	t.Helper()
	var err error
	if options.Line, err = line.Load(id, ""); err == nil {
		options.Timetable, err = feed.Practice(options.Line)
	}
	if err != nil {
		t.Fatal(err)
	}
	result, err := simulate.Run(t.Context(), options)
	if err != nil {
		t.Fatal(err)
	}
	return result, options.Line
}

func TestSeededDaysBreakNothingAndRepeat(t *testing.T) {
	ids, options := append(line.BundledIDs(), "../../../examples/78.yaml"), simulate.Options{Days: 4, Seed: 1}
	if testing.Short() {
		ids, options.Days = []string{"75"}, 1
	}
	for _, id := range ids {
		t.Run(filepath.Base(id), func(t *testing.T) {
			t.Parallel()
			first, _ := run(t, id, options)
			if first.Failure != nil {
				t.Fatalf("day %d: %s", first.Failure.Day, first.Failure.What)
			}
			if first.Trains < 8 || first.Refusals == 0 || len(first.Troubles) < 5 {
				t.Errorf("too little happened: %+v", first)
			}
			if again, _ := run(t, id, options); !reflect.DeepEqual(first, again) {
				t.Errorf("the same seed gave\n%+v\n%+v", first, again)
			}
		})
	}
}

func TestARuleThatIsOffLeadsToAnAccidentWhoseTraceReplays(t *testing.T) {
	harms := map[string]string{"section-held": "on ", "train-approaching": "released points"}
	if testing.Short() {
		delete(harms, "train-approaching")
	}
	for code, harm := range harms {
		t.Run(code, func(t *testing.T) {
			t.Parallel()
			result, l := run(t, "75", simulate.Options{Days: 60, Seed: 1, Without: code})
			if result.Failure == nil || !strings.Contains(result.Failure.What, harm) {
				t.Fatalf("%+v", result.Failure)
			}
			file := filepath.Join(t.TempDir(), "trace.scn")
			if err := os.WriteFile(file, []byte(result.Failure.Scenario("75", l)), 0o600); err != nil {
				t.Fatal(err)
			}
			if unmet := replay(t, file, code); unmet != nil {
				t.Errorf("with the rule off: %s: %s", unmet.Step.Text, unmet.Describe("en"))
			}
			if unmet := replay(t, file, ""); unmet == nil || !strings.Contains(unmet.Describe("en"), code) {
				t.Errorf("with the rule back, it is not what stands in the way: %+v", unmet)
			}
		})
	}
}

// replay returns the first step whose outcome is not that of the trace.
func replay(t *testing.T, file, without string) (first *scenario.Result) {
	t.Helper()
	s, err := scenario.Load(file)
	if err != nil {
		t.Fatal(err)
	}
	j := storetest.Fresh(t)
	s.Without = without
	if err := s.Run(t.Context(), j, func(result *scenario.Result) {
		if first == nil && len(result.Unmet) > 0 {
			first = result
		}
	}); err != nil {
		t.Fatal(err)
	}
	return first
}
