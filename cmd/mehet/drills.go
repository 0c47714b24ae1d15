package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"time"

	"github.com/spf13/cobra"

	"mehet/internal/line"
	"mehet/internal/runner"
	"mehet/internal/sim/drill"
	"mehet/internal/web/practice"
)

func drillsFlag(cmd *cobra.Command, dir *string) {
	cmd.Flags().StringVar(dir, "drills", "", "a `folder` of drills to offer after the bundled ones")
}

// openDrills offers the bundled drills, and those of a folder on the lines that are served.
func openDrills(runners runner.Set, dir string) (*practice.Service, error) {
	var lines []*line.Line
	for _, r := range runners {
		lines = append(lines, r.View().State.Line)
	}
	drills, err := drill.Bundled()
	if err == nil && dir != "" {
		var own []*drill.Drill
		own, err = drill.Folder(dir, lines)
		drills = append(drills, own...)
	}
	return practice.New(drills, runners, time.Now), err
}

func checkDrillCommand() *cobra.Command {
	var lineDir string
	cmd := &cobra.Command{
		Use:   "check-drill FILE",
		Short: "Check a drill, and have the simulated dispatcher work it",
		Long:  "Check a drill, and have the simulated dispatcher work it.\n\nExit 0: it is sound. 1: it has mistakes, or does not play as written. 2: it could not be read.",
		Args:  oneArgument,
		RunE: func(cmd *cobra.Command, args []string) error {
			lines, err := linesToServe(lineDir)
			if err != nil {
				return err
			}
			d, err := drill.Load(args[0], lines)
			if mistakes, wrong := errors.AsType[*line.Mistakes](err); wrong {
				fmt.Fprintln(cmd.OutOrStdout(), mistakes)
				return errFound
			}
			if err != nil {
				return err
			}
			return rehearse(cmd.Context(), cmd.OutOrStdout(), args[0], d)
		},
	}
	cmd.Flags().StringVar(&lineDir, "lines", "", "a `folder` of line files that the drill may be on")
	return cmd
}

func rehearse(ctx context.Context, out io.Writer, file string, d *drill.Drill) error {
	took, err := drill.Rehearse(ctx, d)
	if err != nil {
		fmt.Fprintf(out, "%s: %v\n", file, err)
		return errFound
	}
	fmt.Fprintf(out, "ok: %s: the simulated dispatcher reaches the goal in %d of %d minutes\n",
		d.Title.EN, took, d.Minutes)
	return nil
}
