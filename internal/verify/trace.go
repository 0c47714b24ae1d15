package verify

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"mehet/internal/command"
	"mehet/internal/dispatch/state"
	"mehet/internal/railway"
)

// A Trace is a way to something that should not be, as commands.
type Trace struct {
	// What says where it leads.
	What string
	// Commands are the dispatcher's and the reports. After them, the trains need no further word.
	Commands []command.Command
	// Moves are the reports of what the trains then do.
	Moves []command.Command
	// alarms holds the positions, among both, of those that sound the alarm.
	alarms []int
}

// traceTo returns the commands that lead to a visited state and, if there is one, through a further move.
func (s *search) traceTo(at uint32, further *move) (*Trace, situation) {
	trace, p := &Trace{}, s.workers[0].player
	p.trace = trace
	reached := p.start()
	for _, i := range s.path(nil, at) {
		p.replay(&reached, s.node(i).move)
	}
	if further != nil {
		p.replay(&reached, *further)
	}
	return trace, reached
}

func (s *search) explain(f *fault) *Trace {
	trace, reached := s.traceTo(f.at, f.unwarned)
	if f.unwarned != nil {
		trace.What = "trains lock each other in, and the desk gave no warning"
		return trace
	}
	danger := reached.world.Foresee(make([]int, len(reached.world.Trains)))
	trace.What = danger.Error()
	var moves []command.Command
	short := count(danger.Harm == railway.BothEntering) // Reported in, they would look as after any crossing.
	if other := reached.world.Train(danger.Other); other != nil {
		moves = reportsOf(other, danger.OtherSpots-short)
	}
	moves = append(moves, reportsOf(reached.world.Train(danger.Train), danger.Spots-short)...)
	moves = append(moves, command.New[string]("note").With("text", "ACCIDENT: "+trace.What))
	p, given := s.workers[0].player, len(trace.Commands)
	p.trace = trace
	for _, report := range moves {
		p.give(&reached, report)
	}
	trace.Commands, trace.Moves = trace.Commands[:given], trace.Commands[given:]
	return trace
}

// reportsOf returns what a crew would report on its way to a spot. One that is on a station's points is reported in the station.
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

// Scenario writes a trace as a scenario file. The line is named as the user named it, and without is the rule that was off.
func (t *Trace) Scenario(lineName, without string) string {
	var text strings.Builder
	fmt.Fprintf(&text, "# Found by mehet verify: %s.\n", t.What)
	if without != "" {
		fmt.Fprintf(&text, "# The rule %s was off. With it, mehet run shows the refusal; mehet play --without %s shows the rest.\n", without, without)
	}
	fmt.Fprintf(&text, "line %s\ndate %s\n\n", lineName, day.Format(time.DateOnly))
	for i, cmd := range slices.Concat(t.Commands, t.Moves) {
		if i == len(t.Commands) {
			text.WriteString("\n# The trains now go where they have been told they may.\n")
		}
		expected := ""
		if slices.Contains(t.alarms, i) {
			expected = " => alarm"
		}
		fmt.Fprintf(&text, "%s %s%s\n", day.Add(time.Duration(min(i, 59))*time.Minute).Format("15:04"), cmd, expected)
	}
	return text.String()
}

// day is when everything happens: at noon, in summer. No rule frees track by the clock.
var day = time.Date(2026, time.June, 17, 12, 0, 0, 0, time.UTC)

func noonIn(zone *time.Location) state.Instant {
	return state.InstantOf(time.Date(day.Year(), day.Month(), day.Day(), day.Hour(), 0, 0, 0, zone))
}
