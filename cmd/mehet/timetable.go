package main

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"time"

	"github.com/spf13/cobra"

	"mehet/internal/dispatch/command"
	"mehet/internal/dispatch/state"
	"mehet/internal/journal"
	"mehet/internal/line"
	"mehet/internal/runner"
	"mehet/internal/timetable"
	"mehet/internal/timetable/feed"
	"mehet/internal/wording"
)

type importer struct {
	line, date, data string
	dryRun, json     bool
}

func timetableCommand() *cobra.Command {
	var i importer
	cmd := &cobra.Command{
		Use:   "import FILE --line LINE",
		Short: "Put a timetable in force: GTFS (zip or folder), CSV or XLSX",
		Long: "Put a timetable in force: GTFS (zip or folder), CSV or XLSX.\n\n" +
			"It first reports what matched, what was left out, one day's trains and meets, and any conflicts.",
		Args: oneArgument,
		RunE: func(cmd *cobra.Command, args []string) error {
			if i.line == "" {
				return fmt.Errorf("usage: %s", cmd.UseLine())
			}
			return i.run(cmd.Context(), args[0], cmd.OutOrStdout(), cmd.ErrOrStderr())
		},
	}
	cmd.Flags().StringVar(&i.line, "line", "", "the `line`: its id, or its file")
	cmd.Flags().StringVar(&i.date, "date", "", "the `day` whose trains are shown (default: today); all days are stored")
	dataFlag(cmd, &i.data)
	cmd.Flags().BoolVar(&i.dryRun, "dry-run", false, "report, and store nothing")
	cmd.Flags().BoolVar(&i.json, "json", false, "print the day's trains as JSON; the report goes to standard error")
	return group("timetable", "Work with timetables", cmd)
}

// group makes a command that only holds subcommands. A mistyped subcommand is an error.
func group(name, short string, commands ...*cobra.Command) *cobra.Command {
	cmd := &cobra.Command{Use: name, Short: short, Args: cobra.NoArgs, RunE: showHelp}
	cmd.AddCommand(commands...)
	return cmd
}

func (i importer) run(ctx context.Context, file string, out, errOut io.Writer) error {
	l, err := line.Load(i.line, ".")
	if err != nil {
		return err
	}
	day, ok := command.ParseDate(i.date)
	if i.date == "" {
		day = time.Now().In(l.Location)
	} else if !ok {
		return fmt.Errorf("%q is not a date; write it like 2026-03-18", i.date)
	}
	imported, err := feed.Open(file, l)
	if err != nil {
		return err
	}
	report := out
	if i.json {
		report = errOut
	}
	for _, section := range imported.Report(l, wording.English, day) {
		fmt.Fprintln(report, section.Title)
		for _, row := range section.Rows {
			fmt.Fprintln(report, " ", row)
		}
	}
	if i.dryRun {
		fmt.Fprintln(report, "Nothing was stored.")
	} else if err := i.store(ctx, l, imported.Timetable, report); err != nil {
		return err
	}
	if i.json {
		return json.NewEncoder(out).Encode(map[string][]trainJSON{"trains": trainsJSON(imported.Timetable.On(l, day))})
	}
	return nil
}

func (i importer) store(ctx context.Context, l *line.Line, t *timetable.Timetable, report io.Writer) (err error) {
	if len(t.Trips) == 0 {
		return fmt.Errorf("no train of %s runs on line %s; nothing was stored", t.Source, l.ID)
	}
	j, err := journal.Open(ctx, i.data)
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, j.Close()) }()
	r, err := runner.Open(ctx, j, l, wallClock)
	if err != nil {
		return err
	}
	if r.View().Offered != nil {
		fmt.Fprintf(report,
			"The journal has another file of line %s in force. Trains off its track wait for adopt-line.\n", l.ID)
	}
	answer, err := r.Submit(ctx, runner.Request{Text: "load-timetable", Timetable: t})
	if err != nil {
		return err
	}
	if answer.Outcome == state.Refused || answer.Problem != nil {
		findings := wording.Reader{Language: wording.English, Line: l}.ExplainAll(answer.Findings)
		return fmt.Errorf("the desk did not take the timetable: %v", findings)
	}
	fmt.Fprintf(report, "Stored as entry %d of line %s.\n", answer.Number, l.ID)
	return nil
}

type trainJSON struct {
	Number string     `json:"number"`
	Calls  []callJSON `json:"calls"`
}

type callJSON struct {
	Place  line.PlaceID `json:"place"`
	Arrive *string      `json:"arrive"`
	Depart *string      `json:"depart"`
}

// trainsJSON lists where trains stop. A run has no arrival at its first place, and no departure from its last.
func trainsJSON(runs []timetable.Run) []trainJSON {
	trains := []trainJSON{}
	for _, run := range runs {
		train := trainJSON{Number: run.Number, Calls: []callJSON{}}
		for i, call := range run.Calls {
			listed := callJSON{Place: call.Place}
			if i > 0 {
				listed.Arrive = new(feed.Clock(call.Arrive))
			}
			if i < len(run.Calls)-1 {
				listed.Depart = new(feed.Clock(call.Depart))
			}
			if !call.Passes {
				train.Calls = append(train.Calls, listed)
			}
		}
		trains = append(trains, train)
	}
	return trains
}
