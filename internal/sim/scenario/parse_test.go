package scenario_test

import (
	"slices"
	"strings"
	"testing"

	"mehet/internal/base/spelling"
	"mehet/internal/dispatch/command"
	"mehet/internal/line"
	"mehet/internal/sim/scenario"
)

func heading() string { return "line " + line.BundledIDs()[0] + "\ndate 2026-03-18\n" }

func TestParseListsEveryUnreadableRow(t *testing.T) {
	_, err := scenario.Parse("a.scn", heading()+`note text=a
06:00 note text=a => refsued
05:00 note text=a
25:00 note text=a
06:01 note text=a => says
date 2026-03-17`)
	want := `a.scn:3: the first command of a day needs a time, such as 06:00
a.scn:4: unknown expectation "refsued"; did you mean refused?
a.scn:5: 05:00 is before the time above; after midnight, add a date line
a.scn:6: "25:00" is not a time; write it like 06:05
a.scn:7: "says" needs something after it
a.scn:8: 2026-03-17 is before the date above`
	if err == nil || err.Error() != want {
		t.Errorf("got\n%v\nwant\n%s", err, want)
	}
}

// namesAFile keeps the fuzzer from opening whatever paths it makes up.
func namesAFile(row string) bool {
	row, _, _ = command.Cut(row, "#")
	words, _ := command.Fields(row)
	return len(words) > 0 && slices.Contains([]string{"line", "vonal"}, spelling.Fold(words[0])) &&
		!slices.Contains(line.BundledIDs(), strings.Join(words[1:], " "))
}

func FuzzParse(f *testing.F) {
	f.Add(heading() + "06:00 note text=\"a # b\" => says \"x\" no-duty y # c\n  ack => refused nothing-open\n")
	f.Add(heading() + "datum 2026. 10. 25.\n2:30 watch\n2.10\nwatch => error bad-time alarm\n")
	f.Add("line " + line.BundledIDs()[0] + "\ndate 1970-01-01\n01:00 watch")
	f.Add("date 2026-03-18\n06:00 watch")
	f.Fuzz(func(t *testing.T, text string) {
		if slices.ContainsFunc(strings.Split(text, "\n"), namesAFile) {
			t.Skip()
		}
		s, err := scenario.Parse("fuzz.scn", text)
		if err != nil {
			if !strings.HasPrefix(err.Error(), "fuzz.scn:") {
				t.Errorf("the error does not say where: %v", err)
			}
			return
		}
		for i, step := range s.Steps {
			if len(step.Expect) == 0 || step.At <= 0 || i > 0 && step.At < s.Steps[i-1].At {
				t.Errorf("step %+v expects nothing, or is out of time", step)
			}
		}
	})
}
