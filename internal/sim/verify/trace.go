package verify

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"mehet/internal/dispatch/command"
	"mehet/internal/dispatch/state"
	"mehet/internal/sim/railway"
)

// A Trace is the commands that lead to an accident or another failure.
type Trace struct {
	// What says where it leads.
	What string
	// Steps are the dispatcher's commands and the reports. After them, the trains need no further command.
	Steps []Step
	// Moves are the reports of what the trains then do.
	Moves []Step
}

// A Step is one command of a trace.
type Step struct {
	Command command.Command
	At      time.Time
	Alarm   bool
}

// stepsSince returns the commands that have followed an entry, or all for nil.
func (s *situation) stepsSince(last *logged) []Step {
	var steps []Step
	for l := s.log; l != last; l = l.previous {
		steps = append(steps, Step{Command: l.cmd, At: l.recorded.In(s.state.Line.Location), Alarm: l.alarm})
	}
	slices.Reverse(steps)
	return steps
}

func (p *player) explain(f *failure) *Trace {
	trace := &Trace{What: f.what, Steps: f.stepsSince(nil)}
	if f.what != "" {
		return trace
	}
	danger := f.danger()
	trace.What = danger.Error()
	var moves []command.Command
	// Trains that enter together are left one spot short. If both were reported in, it would look like any crossing.
	short := count(danger.Harm == railway.BothEntering)
	if other := f.world.Train(danger.Other); other != nil {
		moves = reportsOf(other, danger.OtherSpots-short)
	}
	if t := f.world.Train(danger.Train); t != nil {
		moves = append(moves, reportsOf(t, danger.Spots-short)...)
	}
	after := f.situation
	for _, report := range append(moves, command.New[string]("note").With("text", "ACCIDENT: "+trace.What)) {
		after.now += state.Minute
		p.give(&after, report)
	}
	trace.Moves = after.stepsSince(f.log)
	return trace
}

// reportsOf returns what a crew would report on its way to a spot.
// One that is on a station's points is reported in the station.
func reportsOf(t *railway.Train, spots int) []command.Command {
	var reports []command.Command
	for i, spot := range t.Way[:max(0, spots)+1] {
		at := string(spot.Place.ID)
		switch {
		case i == 0:
		case spot.Phase == railway.Leaving:
			reports = append(reports, command.New("depart", t.Number))
		case spot.Phase == railway.Entering && spot.Place.EndsLegs():
			reports = append(reports, command.New("arrive", t.Number).With("at", at))
		case spot.Phase == railway.Entering:
			reports = append(reports, command.New("pass", t.Number).With("at", at))
		}
	}
	return reports
}

// Scenario writes a trace as a scenario file.
// The line is named as the user named it, and without is the rule that was off.
func (t *Trace) Scenario(lineName, without string) string {
	var text strings.Builder
	fmt.Fprintf(&text, "# Found by mehet verify: %s.\n", t.What)
	if without != "" {
		const hint = "# The rule %s was off. With it, mehet run shows the refusal; " +
			"mehet play --without %s shows the rest.\n"
		fmt.Fprintf(&text, hint, without, without)
	}
	fmt.Fprintf(&text, "line %s\ndate %s\n\n", lineName, day.Format(time.DateOnly))
	for i, step := range slices.Concat(t.Steps, t.Moves) {
		if i == len(t.Steps) {
			text.WriteString("\n# The trains now go where they have been told they may.\n")
		}
		expected := ""
		if step.Alarm {
			expected = " => alarm"
		}
		fmt.Fprintf(&text, "%s %s%s\n", step.At.Format("15:04"), step.Command, expected)
	}
	return text.String()
}

// day is when everything happens: at noon, in summer. No rule frees track by the clock.
var day = time.Date(2026, time.June, 17, 12, 0, 0, 0, time.UTC)

func noonIn(zone *time.Location) state.Instant {
	return state.InstantOf(time.Date(day.Year(), day.Month(), day.Day(), day.Hour(), 0, 0, 0, zone))
}
