package main

import (
	"cmp"
	"encoding/json"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"time"

	"github.com/spf13/cobra"

	"mehet/internal/base/atomicfile"
	"mehet/internal/line"
	"mehet/internal/sim/verify"
)

// progressEvery is how often a long search says how far it has got.
const progressEvery = 5 * time.Second

type verifier struct {
	verify.Options
	name, trace, lockTrace string
	memoryMiB              int
	json                   bool
}

// A verdict is what --json ends with.
type verdict struct {
	Safe   bool `json:"safe"`
	States int  `json:"states"`
	Walks  int  `json:"walks"`
	// Tried counts the commands that were put to the engine, and Verbs those of each verb that it accepted.
	Tried int            `json:"tried"`
	Verbs map[string]int `json:"verbs"`
	// Found is the counterexample, and CutShort why the search did not finish.
	Found    string `json:"found,omitempty"`
	CutShort string `json:"cutShort,omitempty"`
}

func verdictOf(result verify.Result) verdict {
	v := verdict{
		Safe: result.Safe(), States: result.States(), Walks: result.Walks, Tried: result.Tried, Verbs: result.Verbs,
	}
	if result.Counterexample != nil {
		v.Found = result.Counterexample.What
	}
	if result.CutShort != nil {
		v.CutShort = result.CutShort.Error()
	}
	return v
}

func verifyCommand() *cobra.Command {
	var v verifier
	cmd := &cobra.Command{
		Use:   "verify LINE",
		Short: "Search every state of a line for an accident that its rules allow",
		Long: "Search every state of a line, within the bounds, for an accident that its rules allow.\n\n" +
			"Exit 0: safe. 1: a counterexample, written as a scenario. 2: the search could not be made, or was cut short.",
		Args: oneArgument,
		RunE: func(cmd *cobra.Command, args []string) error {
			l, err := line.Load(args[0], ".")
			if err != nil {
				return err
			}
			if !cmd.Flags().Changed("mix") {
				v.Mix = v.Trains
			}
			if v.memoryMiB < 1 || v.memoryMiB > 1<<20 {
				return fmt.Errorf("--memory %d: give it in MiB, from 1 to %d", v.memoryMiB, 1<<20)
			}
			if err := v.Check(); err != nil {
				return err
			}
			v.name, v.Memory, v.Progress = args[0], v.memoryMiB<<20, progressTo(cmd.ErrOrStderr())
			out := cmd.OutOrStdout()
			fmt.Fprintf(out, "Line %s, %s\n\n%s\n", l.ID, l.Name, v.Terms())
			result, err := verify.Verify(cmd.Context(), l, v.Options)
			if err != nil {
				return err
			}
			err = v.report(out, result)
			if v.json {
				err = cmp.Or(json.NewEncoder(out).Encode(verdictOf(result)), err)
			}
			return err
		},
	}
	cmd.Flags().IntVar(&v.Trains, "trains", 3, "the most `trains` at once between staffed stations")
	cmd.Flags().IntVar(&v.Mix, "mix", 0,
		"the most `things` at once while one of them is unusual (default: as many as --trains)")
	cmd.Flags().IntVar(&v.Walks, "walks", verify.DefaultWalks, "how many long `walks` to take beyond the bounds")
	cmd.Flags().Uint64Var(&v.Seed, "seed", 1, "the `number` that chooses the walks")
	cmd.Flags().BoolVar(&v.json, "json", false, "end with the result as one JSON object")
	cmd.Flags().IntVar(&v.memoryMiB, "memory", 4096, "the `MiB` that the visited states may take")
	cmd.Flags().StringVar(&v.trace, "trace", "", "write a counterexample to this `file` (default: standard output)")
	cmd.Flags().StringVar(&v.lockTrace, "lock-in", "", "write the shortest way to a lawful lock-in to this `file`")
	withoutFlag(cmd, &v.Without)
	return cmd
}

func progressTo(out io.Writer) func(verify.District) {
	last := time.Now()
	return func(d verify.District) {
		if time.Since(last) >= progressEvery {
			last = time.Now()
			left := d.States - d.Expanded
			fmt.Fprintf(out, "  … %s: %d states, %d still to examine, %s\n", d.Name, d.States, left, mebibytes(d.Bytes))
		}
	}
}

func mebibytes(bytes int) string { return fmt.Sprintf("%.1f MiB", float64(bytes)/(1<<20)) }

func (v *verifier) report(out io.Writer, result verify.Result) error {
	states, locked := result.States(), 0
	var lockIn *verify.Trace
	for _, d := range result.Districts {
		fmt.Fprintf(out, "%s: %d states in %.1f s, %s\n", d.Name, d.States, d.Took.Seconds(), mebibytes(d.Bytes))
		locked, lockIn = locked+d.Locked, cmp.Or(lockIn, d.LockIn)
	}
	if result.Walks > 0 {
		fmt.Fprintf(out, "Beyond the bounds: %d walks in %.1f s\n", result.Walks, result.Walked.Seconds())
	}
	if lockIn != nil && v.lockTrace != "" {
		if err := v.write(out, lockIn, v.lockTrace); err != nil {
			return err
		}
	}
	switch {
	case result.Counterexample != nil:
		fmt.Fprintf(out, "\nCOUNTEREXAMPLE: %s.\n", result.Counterexample.What)
		return cmp.Or(v.write(out, result.Counterexample, v.trace), errFound)
	case !result.Safe():
		return fmt.Errorf("the search was cut short after %d states, and proves nothing: %w", states, result.CutShort)
	case locked > 0:
		fmt.Fprintf(out,
			"\nIn %d lawful states trains have locked each other in. The desk warned of every way into them; --lock-in FILE writes the shortest.",
			locked)
	default:
		fmt.Fprint(out, "\nIn no state have trains locked each other in.")
	}
	fmt.Fprintf(out, "\nSafe within these bounds: no accident in any of %d states.\n", states)
	return nil
}

func (v *verifier) write(out io.Writer, trace *verify.Trace, file string) error {
	if file == "" {
		fmt.Fprint(out, "\n", trace.Scenario(v.name, v.Without))
		return nil
	}
	name := v.name
	if !slices.Contains(line.BundledIDs(), name) { // A scenario names its line file from its own folder.
		absolute, _ := filepath.Abs(name)
		folder, _ := filepath.Abs(filepath.Dir(file))
		name, _ = filepath.Rel(folder, absolute)
		name = filepath.ToSlash(cmp.Or(name, absolute))
	}
	if err := atomicfile.Write(file, []byte(trace.Scenario(name, v.Without))); err != nil {
		fmt.Fprint(out, "\n", trace.Scenario(v.name, v.Without)) // Do not lose the result of a long search.
		return err
	}
	fmt.Fprintf(out, "The way there is in %s.\n", file)
	return nil
}
