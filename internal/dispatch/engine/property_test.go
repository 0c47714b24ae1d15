package engine_test

import (
	"cmp"
	"flag"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"

	"mehet/internal/dispatch/command"
	"mehet/internal/dispatch/engine"
	"mehet/internal/dispatch/state"
	"mehet/internal/line"
)

const (
	commandsPerDay = 400
	maxExtraDays   = 60
)

// quickByDefault makes a plain `go test` short and repeatable. To soak:
//
//	go test ./internal/dispatch/engine -run RandomDays -rapid.seed=0 -rapid.checks=100
func quickByDefault(t *testing.T) {
	t.Helper()
	defaults := map[string]string{
		"rapid.seed": "1", "rapid.checks": "10", "rapid.nofailfile": "true", "rapid.shrinktime": "1ms",
	}
	flag.Visit(func(given *flag.Flag) { delete(defaults, given.Name) })
	for name, value := range defaults {
		if err := flag.Set(name, value); err != nil {
			t.Fatal(err)
		}
	}
}

func TestRandomDays(t *testing.T) {
	quickByDefault(t)
	// The made-up lines combine kinds of rule as no bundled line does.
	for _, id := range slices.Concat(line.BundledIDs(), []string{"double.yaml", "branch.yaml"}) {
		t.Run(id, func(t *testing.T) {
			t.Parallel()
			l, err := line.Load(id, "testdata")
			if err != nil {
				t.Fatal(err)
			}
			seen := tally{}
			checkDays(t, l, seen)
			checkCoverage(t, l, seen)
		})
	}
}

func checkDays(t *testing.T, l *line.Line, seen tally) {
	var failed *day
	t.Cleanup(func() {
		if failed != nil {
			t.Log(shorten(failed))
		}
	})
	rapid.Check(t, func(t *rapid.T) {
		dice := rand.NewPCG(rapid.Uint64().Draw(t, "seed"), rapid.Uint64().Draw(t, "stream"))
		if d := playAtRandom(l, dice, seen); d.failure != nil {
			failed = d
			t.Fatal("a day went wrong; its shortest form follows")
		}
	})
}

// checkCoverage plays further days until everything of interest has happened,
// so that a rare outcome needs no lucky seed.
func checkCoverage(t *testing.T, l *line.Line, seen tally) {
	missing := func() []string { return drop(expectedOn(l), func(outcome string) bool { return seen[outcome] > 0 }) }
	for extra := uint64(0); len(missing()) > 0; extra++ {
		if extra == maxExtraDays {
			t.Fatalf("%q never happened, so nothing was shown about that", missing())
		}
		if d := playAtRandom(l, rand.NewPCG(extra, 0), seen); d.failure != nil {
			t.Fatal(shorten(d))
		}
	}
	t.Log(seen)
}

func playAtRandom(l *line.Line, dice rand.Source, seen tally) *day {
	d := newDay(l)
	// A summer morning, so that lines worked by daylight have a long day.
	morning := state.InstantOf(time.Date(2026, time.June, 3, 6, 0, 0, 0, l.Location))
	g := &traffic{Rand: rand.New(dice), State: d.state, now: morning}
	g.wildness, g.misfortune = pick(g, []int{0, 5, 15, 40}), pick(g, []int{5, 15, 50})
	timetabled := g.chance(25)
	for len(d.script) < commandsPerDay && d.failure == nil {
		g.now += state.Instant(g.IntN(3)) * state.Minute
		text := "watch"
		if timetabled && len(d.script) == 0 {
			text = "load-timetable"
		} else if !timetabled || !g.chance(3) {
			text = g.next()
		}
		if cmd, decision := d.play(typed{g.now, text}); decision.State != nil {
			g.learn(cmd, decision)
			seen.count(decision)
		}
	}
	d.finish()
	return d
}

// A tally counts what has happened over all days on a line.
type tally map[string]int

func (seen tally) count(decision engine.Decision) {
	seen[string(decision.Outcome)]++
	for _, finding := range decision.Findings {
		if finding.Reason.Code() == "section-held" || finding.Reason.Code() == "one-movement" {
			seen["held track "+string(decision.Outcome)]++
		}
	}
	for _, event := range decision.Entry.Events {
		if outcome := outcomeOf(decision, event); outcome != "" {
			seen[outcome]++
		}
	}
}

func outcomeOf(decision engine.Decision, event state.Event) string {
	switch e := event.(type) {
	case *state.Reported:
		return outcomeOfReport(decision, e)
	case *state.Recovered:
		return fmt.Sprintf("recovery of %d", len(e.Trains))
	case *state.Struck:
		isReport := func(undone state.Event) bool { _, is := undone.(*state.Reported); return is }
		if slices.ContainsFunc(e.Undone, isReport) {
			return "report struck out"
		}
	case *state.Released:
		return string(e.Purpose)
	case *state.Closed:
		return string(e.Kind)
	case *state.Renumbered:
		return "renumbering"
	case *state.FaultFound:
		return "fault"
	case *state.Withdrawn:
		return "withdrawal"
	}
	return ""
}

func outcomeOfReport(decision engine.Decision, e *state.Reported) string {
	t := decision.State.Train(e.Train)
	opposes := func(other *state.Train) bool {
		return other.StandsAt(t.At) && other.Direction != t.Direction && len(other.Trail) > 0 && !other.Finished()
	}
	switch {
	case e.Kind == state.BrokeDown:
		return "breakdown"
	case e.Kind != state.Arrived || e.Repeated || decision.Outcome != state.OK:
		return ""
	case t.Finished() && endsLine(decision.State.Line, t.Origin) && endsLine(decision.State.Line, t.To):
		return "run from end to end"
	case slices.ContainsFunc(decision.State.Trains, opposes) && decision.State.Line.Place(t.At).Meets:
		return "meet"
	default:
		return "arrival"
	}
}

func endsLine(l *line.Line, place line.PlaceID) bool { return len(l.Place(place).Sections) == 1 }

func expectedOn(l *line.Line) []string {
	outcomes := []string{
		"error", "alarm", "held track refused", "run from end to end", "breakdown", "recovery of 2",
		"report struck out", "renumbering", "withdrawal", "fault", "shunting", "maintenance", "possession",
	}
	crossable := slices.ContainsFunc(l.Places, func(p *line.Place) bool { return p.Meets && !endsLine(l, p.ID) })
	if crossable && len(l.RulesOf(line.OneMovementRule)) == 0 {
		outcomes = append(outcomes, "meet")
	}
	return outcomes
}

// shorten drops the commands that a failure does not need, and returns the rest
// as a scenario. Rapid's own shrinking cannot: each command follows from the state.
func shorten(d *day) string {
	for size := len(d.script) / 2; size > 0; {
		before := len(d.script)
		for end := len(d.script); end >= size; end = min(end-cmp.Or(size/2, 1), len(d.script)) {
			script := slices.Concat(d.script[:end-size], d.script[end:])
			if shorter := replayed(d.state.Line, script); shorter.failure != nil {
				d = shorter
			}
		}
		if len(d.script) == before || size > 2 {
			size = min(size-1, max(2, size/2))
		}
	}
	l := d.state.Line
	rows := []string{d.failure.Error(), "line " + l.ID, d.script[0].at.In(l.Location).Format("date 2006-01-02")}
	for i, step := range d.script {
		rows = append(rows, fmt.Sprintf("%s %s%s", step.at.In(l.Location).Format("15:04"), step.text, d.outcomes[i]))
	}
	return strings.Join(rows, "\n")
}

func replayed(l *line.Line, script []typed) *day {
	d := newDay(l)
	for _, step := range script {
		if d.failure == nil {
			d.play(step)
		}
	}
	d.finish()
	return d
}

// The oracle must object to grants that no engine should make, or its silence proves nothing.
func TestOracleObjectsToOpposingGrants(t *testing.T) {
	for _, id := range line.BundledIDs() {
		l, err := line.Load(id, "")
		if err != nil {
			t.Fatal(err)
		}
		section := l.Sections[0]
		o := newOracle(l)
		o.hear(command.Command{}, state.Entry{Number: 1, Events: []state.Event{
			&state.Authorised{Train: "1", Hop: state.Hop{From: section.From, To: section.To}},
			&state.Authorised{Train: "2", Hop: state.Hop{From: section.To, To: section.From, Wrong: section.Double}},
		}})
		if len(o.errors) != 1 {
			t.Errorf("line %s: got the objections %v, want one", id, o.errors)
		}
	}
}
