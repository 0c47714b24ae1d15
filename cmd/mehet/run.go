package main

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"mehet/internal/dispatch/state"
	"mehet/internal/journal"
	"mehet/internal/sim/scenario"
	"mehet/internal/wording"
)

type scenarioRunner struct {
	out           io.Writer
	data, without string
	json, verbose bool
}

func runCommand() *cobra.Command {
	var r scenarioRunner
	cmd := &cobra.Command{
		Use:   "run FILE ...",
		Short: "Run scenarios, each on a fresh state",
		Long:  "Run scenarios, each on a fresh state.\n\nExit 0: every expectation held. 1: one did not. 2: a file could not be read.",
		RunE: func(cmd *cobra.Command, files []string) error {
			if len(files) == 0 {
				return fmt.Errorf("usage: %s", cmd.UseLine())
			}
			if r.data != "" && len(files) > 1 {
				return errors.New("--data keeps the journal of one scenario; name one file")
			}
			if r.data != "" && r.without != "" {
				return errors.New("no journal is kept of a run with a rule switched off; leave out --data or --without")
			}
			r.out = cmd.OutOrStdout()
			return r.runAll(cmd.Context(), files)
		},
	}
	cmd.Flags().BoolVar(&r.json, "json", false, "print one JSON object for each command")
	cmd.Flags().BoolVarP(&r.verbose, "verbose", "v", false, "print every command with its answer")
	cmd.Flags().StringVar(&r.data, "data", "", "keep the scenario's journal in this `folder` or PostgreSQL database")
	withoutFlag(cmd, &r.without)
	return cmd
}

func (r scenarioRunner) runAll(ctx context.Context, files []string) error {
	var unreadable []error
	var found error
	for _, file := range files {
		if err := r.runOne(ctx, file); errors.Is(err, errFound) {
			found = err
		} else if err != nil {
			unreadable = append(unreadable, err)
		}
	}
	if len(unreadable) > 0 {
		return errors.Join(unreadable...)
	}
	return found
}

func (r scenarioRunner) runOne(ctx context.Context, file string) (err error) {
	s, err := scenario.Load(file)
	if err != nil {
		return err
	}
	s.Without = r.without
	var j *journal.Journal
	if r.data == "" {
		j, err = journal.InMemory(ctx)
	} else {
		j, err = journal.Open(ctx, r.data)
	}
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, j.Close()) }()
	failures := 0
	err = s.Run(ctx, j, func(result *scenario.Result) {
		if len(result.Unmet) > 0 {
			failures++
		}
		r.print(file, result)
	})
	switch {
	case err != nil || r.json:
	case failures > 0:
		fmt.Fprintf(r.out, "FAIL %s: %d of %d commands\n", file, failures, len(s.Steps))
	default:
		fmt.Fprintf(r.out, "ok   %s: %d commands\n", file, len(s.Steps))
	}
	if err == nil && failures > 0 {
		return errFound
	}
	return err
}

type resultJSON struct {
	File    string        `json:"file"`
	Line    int           `json:"line"`
	Outcome state.Outcome `json:"outcome"`
	Codes   []string      `json:"codes"`
	Words   []string      `json:"words"`

	Findings []wording.Explanation `json:"findings,omitempty"`
	Notices  []string              `json:"notices,omitempty"`
	Error    string                `json:"error,omitempty"`
	Unmet    []string              `json:"unmet,omitempty"`
}

func (r scenarioRunner) print(file string, result *scenario.Result) {
	if !r.json {
		if r.verbose || len(result.Unmet) > 0 {
			fmt.Fprintf(r.out, "%s:%d: %s\n", file, result.Step.Row, result.Step.Text)
			for _, unmet := range result.Unmet {
				fmt.Fprintln(r.out, "  expected:", unmet)
			}
			fmt.Fprintln(r.out, "  got:", result.Describe(wording.English))
		}
		return
	}
	object := resultJSON{
		File: file, Line: result.Step.Row, Outcome: result.Outcome,
		Codes: result.Codes(), Words: result.Texts(), Notices: result.NoticeCodes(),
		Findings: wording.Reader{Language: wording.English, Line: result.State.Line}.ExplainAll(result.Findings),
	}
	if result.Problem != nil {
		object.Error = wording.English.Problem(result.Problem)
	}
	for _, unmet := range result.Unmet {
		object.Unmet = append(object.Unmet, unmet.String())
	}
	encoder := json.NewEncoder(r.out)
	encoder.SetEscapeHTML(false)
	_ = encoder.Encode(object) // The reader may have closed the pipe, which is not an error.
}
