package main

import (
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"mehet/internal/base/atomicfile"
	"mehet/internal/dispatch/state"
	"mehet/internal/line"
	"mehet/internal/sim/simulate"
	"mehet/internal/sim/traffic"
	"mehet/internal/timetable/feed"
)

// progressDays is how often a long simulation says how far it has got.
const progressDays = 28

func simulateCommand() *cobra.Command {
	var (
		options simulate.Options
		trace   string
	)
	cmd := &cobra.Command{
		Use:   "simulate LINE",
		Short: "Run a line unattended for days, with delays, faults and restarts",
		Long:  "Run a line unattended for days, with delays, faults and restarts.\n\nExit 0: no property broke. 1: one did. 2: it could not be run.",
		Args:  oneArgument,
		RunE: func(cmd *cobra.Command, args []string) (err error) {
			if options.Line, err = line.Load(args[0], ""); err != nil {
				return err
			}
			// A user's file may have a bundled line's id without having its places.
			if slices.Contains(line.BundledIDs(), args[0]) {
				if options.Timetable, err = feed.Practice(options.Line); err != nil {
					return err
				}
			}
			options.Progress = func(r *simulate.Result) {
				if r.Days%progressDays == 0 && r.Days < options.Days {
					fmt.Fprintf(cmd.ErrOrStderr(), "day %d of %d: %d trains, %d commands\n",
						r.Days, options.Days, r.Trains, r.Commands)
				}
			}
			result, err := simulate.Run(cmd.Context(), options)
			if err != nil {
				return err
			}
			printSimulation(cmd.OutOrStdout(), args[0], options, result)
			if result.Failure == nil {
				return nil
			}
			return traceSimulation(trace, args[0], options.Line, result.Failure)
		},
	}
	cmd.Flags().IntVar(&options.Days, "days", 7, fmt.Sprintf("how many days, from 1 to %d", simulate.MaxDays))
	cmd.Flags().Uint64Var(&options.Seed, "seed", 1, "a whole number below 2^64; the same one gives the same run")
	cmd.Flags().StringVar(&trace, "trace", "",
		"on a failure, write the commands that led to it to this scenario `file`")
	withoutFlag(cmd, &options.Without)
	return cmd
}

func printSimulation(out io.Writer, named string, options simulate.Options, r *simulate.Result) {
	var troubles []string
	for _, kind := range traffic.Kinds {
		if kind != traffic.Repair { // Every fault has a repair, so repairs are not listed.
			troubles = append(troubles, fmt.Sprintf("%s %d", kind, r.Troubles[kind]))
		}
	}
	fmt.Fprintf(out, "line      %s, seed %d, days %d\n", options.Line.ID, options.Seed, r.Days)
	fmt.Fprintf(out, "trains    %d run, %d cancelled, %d minutes late in all\n",
		r.Trains, r.Cancelled, r.Delay/state.Minute)
	fmt.Fprintf(out, "commands  %d, of which %d refused and %d alarms\n", r.Commands, r.Refusals, r.Alarms)
	fmt.Fprintf(out, "troubles  %s\n", strings.Join(troubles, ", "))
	fmt.Fprintf(out, "excused   %d mistakes that led to a danger before they were put right\n", r.Excused)
	fmt.Fprintf(out, "restarts  %d\njournal   %s\n", r.Restarts, r.Head)
	if r.Failure == nil {
		fmt.Fprintln(out, "ok: no property broke")
		return
	}
	replay := fmt.Sprintf("mehet simulate %s --seed %d --days %d", named, options.Seed, r.Failure.Day)
	if options.Without != "" {
		replay += " --without " + options.Without
	}
	when := r.Failure.At.Format("2006-01-02 15:04")
	fmt.Fprintf(out, "FAIL on day %d, %s: %s\n", r.Failure.Day, when, r.Failure.What)
	fmt.Fprintf(out, "replay: %s --trace failure.scn\n", replay)
}

// traceSimulation returns errFound, unless a trace that was asked for cannot be written.
func traceSimulation(file, named string, l *line.Line, failure *simulate.Failure) (err error) {
	if file == "" {
		return errFound
	}
	if !slices.Contains(line.BundledIDs(), named) {
		if named, err = filepath.Abs(named); err != nil {
			return err
		}
	}
	if err := atomicfile.Write(file, []byte(failure.Scenario(named, l))); err != nil {
		return err
	}
	return errFound
}
