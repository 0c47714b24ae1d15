package main

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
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
			"It first reports what matched, what was left out, one day's trains and meets, and any conflicts.\n" +
			"If a server is using the data folder, the timetable is handed over to it.",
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
		return json.NewEncoder(out).Encode(map[string][]trainJSON{"trains": trainsJSON(l, day, imported.Timetable)})
	}
	return nil
}

func (i importer) store(ctx context.Context, l *line.Line, t *timetable.Timetable, report io.Writer) error {
	if len(t.Trips) == 0 {
		return fmt.Errorf("no train of %s runs on line %s; nothing was stored", t.Source, l.ID)
	}
	stored, err := i.storeInJournal(ctx, l, t)
	if inUse := err; errors.Is(err, journal.ErrInUse) {
		stored, err = handOver(ctx, i.data, handoverRequest{Line: l.ID, Source: l.Source, Timetable: t}, pickUpWait)
		if errors.Is(err, errNotTaken) {
			return errors.Join(inUse, err)
		}
	}
	if err != nil {
		return err
	}
	if stored.OtherFile {
		fmt.Fprintf(report,
			"The journal has another file of line %s in force. Trains off its track wait for adopt-line.\n", l.ID)
	}
	fmt.Fprintf(report, "Stored as entry %d of line %s.\n", stored.Entry, l.ID)
	return nil
}

func (i importer) storeInJournal(
	ctx context.Context, l *line.Line, t *timetable.Timetable,
) (_ storedTimetable, err error) {
	isFolder := !journal.IsPostgres(i.data) && journal.Name(i.data) == i.data
	if _, err := os.Stat(filepath.Join(i.data, journal.FileName)); err != nil && isFolder {
		fmt.Fprintf(os.Stderr, "mehet: there is no journal in %s, so a new one is made; check --data\n", i.data)
	}
	j, err := journal.Open(ctx, i.data)
	if err != nil {
		return storedTimetable{}, err
	}
	defer func() { err = errors.Join(err, j.Close()) }()
	r, err := runner.Open(ctx, j, l, wallClock)
	if err != nil {
		return storedTimetable{}, err
	}
	return putInForce(ctx, r, l.Source, t)
}

// A storedTimetable says where in the journal a timetable is.
type storedTimetable struct {
	Entry int64 `json:"entry"`
	// OtherFile is set if the line file in force is not the one that the timetable was fitted to.
	OtherFile bool `json:"other_file"`
}

func putInForce(ctx context.Context, r *runner.Runner, source string, t *timetable.Timetable) (storedTimetable, error) {
	answer, err := r.Submit(ctx, runner.Request{Text: "load-timetable", Timetable: t})
	if err != nil {
		return storedTimetable{}, err
	}
	inForce := r.View().State.Line
	if answer.Outcome == state.Refused || answer.Problem != nil {
		findings := wording.Reader{Language: wording.English, Line: inForce}.ExplainAll(answer.Findings)
		return storedTimetable{}, fmt.Errorf("the desk did not take the timetable: %v", findings)
	}
	return storedTimetable{Entry: answer.Number, OtherFile: inForce.Source != source}, nil
}

type trainJSON struct {
	Number string     `json:"number"`
	Calls  []callJSON `json:"calls"`
}

type callJSON struct {
	Place  line.PlaceID `json:"place"`
	Arrive *string      `json:"arrive"`
	Depart *string      `json:"depart"`
	// ArrivesAt and DepartsAt are there only if a change of the clocks has shifted the written time.
	ArrivesAt time.Time `json:"arrives_at,omitzero"`
	DepartsAt time.Time `json:"departs_at,omitzero"`
}

// trainsJSON lists where trains stop. A run has no arrival at its first place, and no departure from its last.
func trainsJSON(l *line.Line, day time.Time, t *timetable.Timetable) []trainJSON {
	trains := []trainJSON{}
	for _, run := range t.On(l, day) {
		train := trainJSON{Number: run.Number, Calls: []callJSON{}}
		for i, call := range run.Calls {
			listed := callJSON{Place: call.Place}
			if i > 0 {
				listed.Arrive, listed.ArrivesAt = timeJSON(l, day, run, call.Arrive)
			}
			if i < len(run.Calls)-1 {
				listed.Depart, listed.DepartsAt = timeJSON(l, day, run, call.Depart)
			}
			if !call.Passes {
				train.Calls = append(train.Calls, listed)
			}
		}
		trains = append(trains, train)
	}
	return trains
}

// timeJSON writes one of a run's times in the line's zone. It adds the instant if the clocks then show another time.
func timeJSON(l *line.Line, day time.Time, run timetable.Run, seconds int) (written *string, shifted time.Time) {
	shown := run.ByTheClock(l, day, seconds)
	if run.Zone != "" || shown == seconds {
		return new(feed.Clock(shown)), time.Time{}
	}
	return new(feed.Clock(seconds)), time.Unix(run.Start+int64(seconds), 0).In(l.Location)
}
