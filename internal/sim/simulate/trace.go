package simulate

import (
	"fmt"
	"strings"
	"time"

	"mehet/internal/dispatch/state"
	"mehet/internal/line"
)

// Scenario writes the commands that led to a failure, each with the outcome that it had.
// The line is named as a scenario names it: by its id, or by its file.
func (f *Failure) Scenario(named string, l *line.Line) string {
	var text strings.Builder
	fmt.Fprintf(&text, "# Day %d, %s: %s\nline %s\n", f.Day, f.At.Format("15:04"), f.What, named)
	date, person, seated := "", "", map[string]bool{}
	for _, record := range f.Records[1:] { // Every scenario begins by adopting its line.
		at := record.Recorded.In(l.Location)
		if day := at.Format(time.DateOnly); day != date {
			date = day
			fmt.Fprintf(&text, "\ndate %s\n", day)
		}
		if record.Person != "" && record.Person != person {
			person = record.Person
			if seated[person] {
				fmt.Fprintf(&text, "as %s\n", person)
			} else {
				fmt.Fprintf(&text, "as %s at %s\n", person, record.Desk)
			}
			seated[person] = true
		}
		words := record.Command
		if words == "load-timetable" {
			words = "timetable practice"
		}
		fmt.Fprintf(&text, "%s %s", at.Format("15:04"), words)
		if record.Outcome != state.OK {
			fmt.Fprintf(&text, " => %s %s", record.Outcome, record.Findings[0].Reason.Code())
		}
		text.WriteByte('\n')
	}
	return text.String()
}
