// Package demo opens the demo's sample lines, each in the middle of a morning, for the
// overview, the API and the crew's page to be tried on. Nothing on them moves by itself.
package demo

import (
	"context"
	"embed"
	"errors"
	"fmt"
	"io/fs"
	"time"

	"mehet/internal/dispatch/state"
	"mehet/internal/journal"
	"mehet/internal/line"
	"mehet/internal/runner"
	"mehet/internal/sim/scenario"
)

// Each bundled line's morning is a scenario, ID.scn.
//
//go:embed *.scn
var mornings embed.FS

// Open plays each line's morning into an empty journal. Each line's clock runs on from the end of its morning.
func Open(ctx context.Context, j *journal.Journal) ([]*runner.Runner, error) {
	var lines []*runner.Runner
	for _, id := range line.BundledIDs() {
		text, err := fs.ReadFile(mornings, id+".scn")
		if err != nil {
			return nil, err
		}
		morning, err := scenario.Parse(id+".scn", string(text))
		if err != nil {
			return nil, err
		}
		running, err := play(ctx, j, morning)
		if err != nil {
			return nil, err
		}
		lines = append(lines, running)
	}
	return lines, nil
}

func play(ctx context.Context, j *journal.Journal, morning *scenario.Scenario) (*runner.Runner, error) {
	var unmet error
	morning.Desk = morning.Line.Desks[0].ID
	err := morning.Run(ctx, j, func(result *scenario.Result) {
		if len(result.Unmet) > 0 {
			step := result.Step
			wrong := fmt.Errorf("%s:%d: %s: %s %v", morning.File, step.Row, step.Text, result.Outcome, result.Codes())
			unmet = errors.Join(unmet, wrong)
		}
	})
	if err = errors.Join(err, unmet); err != nil {
		return nil, err
	}
	ended, opened := morning.Steps[len(morning.Steps)-1].At, time.Now()
	clock := func() state.Instant { return ended + state.Instant(time.Since(opened)/time.Second) }
	return runner.Open(ctx, j, morning.Line, clock)
}
