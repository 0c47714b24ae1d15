// Package simulate runs a line unattended for days on end, through the real
// runner and journal, and stops at the first thing that must never happen.
package simulate

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"math/rand/v2"
	"time"

	"mehet/internal/dispatch/state"
	"mehet/internal/journal"
	"mehet/internal/line"
	"mehet/internal/runner"
	"mehet/internal/sim/traffic"
	"mehet/internal/timetable"
)

const (
	// MaxDays bounds a run.
	MaxDays = 3660
	// Each week has a journal of its own, which bounds the memory and the length of a trace.
	week = 7
	// A day runs from this hour to the same hour of the next, when the line is quiet.
	dayBegins = 3
	// A train that has been due to move for this long at the end of a day is stuck.
	stuckAfter = 4 * state.Hour
	// maxTicks bounds a day, so that dispatchers who go round in circles are found out.
	maxTicks = 200_000
	// The line is restarted on one day in restartOdds.
	restartOdds = 3
)

// Options say what to run.
type Options struct {
	Line *line.Line
	// Timetable may be nil. Trains are then made up.
	Timetable *timetable.Timetable
	Days      int
	Seed      uint64
	// Without is the code of a rule to switch off.
	Without string
	// Progress, if set, is called after each day.
	Progress func(*Result)
}

// A Result is the outcome of a run so far.
type Result struct {
	Days, Commands, Refusals, Alarms, Restarts int
	traffic.Counts
	// Head is the end of the last week's journal.
	Head    journal.Head
	Failure *Failure
}

// A Failure is a broken property.
type Failure struct {
	Day  int
	At   time.Time
	What string
	// Records are the week's journal up to it.
	Records []*journal.Record
}

// Run simulates the days, up to the first failure. An error means that the simulation itself could not run.
func Run(ctx context.Context, options Options) (*Result, error) {
	if options.Days < 1 || options.Days > MaxDays {
		return nil, fmt.Errorf("the days must be from 1 to %d", MaxDays)
	}
	result := &Result{Counts: traffic.Counts{Troubles: map[traffic.Kind]int{}}}
	for result.Days < options.Days && result.Failure == nil {
		r := &run{Options: options, result: result}
		r.random = rand.New(rand.NewPCG(options.Seed, uint64(result.Days))) //nolint:gosec // A seed must repeat it.
		if err := r.week(ctx); err != nil {
			return nil, err
		}
	}
	return result, nil
}

// A run is one week.
type run struct {
	Options
	result  *Result
	random  *rand.Rand
	now     state.Instant
	journal *journal.Journal
	running *runner.Runner
	traffic *traffic.Traffic
	// counted is the last entry that the result includes, and sofar is the traffic's counts that it includes.
	counted int64
	sofar   traffic.Counts
}

// morning returns when a day begins. Day 0 is a Monday, and every run has the same calendar.
func (r *run) morning(day int) state.Instant {
	return state.InstantOf(time.Date(2026, time.March, 2+day, dayBegins, 0, 0, 0, r.Line.Location))
}

func (r *run) week(ctx context.Context) (err error) {
	if r.journal, err = journal.InMemory(ctx); err != nil {
		return err
	}
	defer func() { err = errors.Join(err, r.journal.Close()) }()
	r.now = r.morning(r.result.Days)
	if err := r.open(ctx); err != nil {
		return err
	}
	if r.Timetable != nil {
		request := runner.Request{Text: "load-timetable", Timetable: r.Timetable}
		if _, err := r.running.Submit(ctx, request); err != nil {
			return err
		}
	}
	r.traffic = traffic.New(r.running, traffic.Options{Seed: r.random.Uint64(), Random: true, Invent: true})
	for last := min(r.result.Days+week, r.Days); r.result.Days < last; {
		broken, err := r.day(ctx)
		if err != nil {
			return err
		}
		r.result.Days++
		r.count()
		if broken != "" {
			r.result.Failure = &Failure{Day: r.result.Days, At: r.now.In(r.Line.Location), What: broken}
			r.result.Failure.Records, err = r.journal.After(ctx, r.Line.ID, 0, int(r.counted))
			return err
		}
		if r.Progress != nil {
			r.Progress(r.result)
		}
	}
	return nil
}

func (r *run) open(ctx context.Context) (err error) {
	if r.running, err = runner.Open(ctx, r.journal, r.Line, func() state.Instant { return r.now }); err == nil {
		r.running.Without = r.Without
	}
	return err
}

// day returns the property that broke, if any did.
func (r *run) day(ctx context.Context) (string, error) {
	end := r.morning(r.result.Days + 1)
	restart := r.now + state.Instant(r.random.Int64N(int64(restartOdds*state.Day)))
	for ticks := 0; r.now < end; ticks++ {
		if err := errors.Join(ctx.Err(), r.traffic.Tick(ctx)); err != nil {
			return "", err
		}
		switch {
		case r.traffic.Accident() != nil:
			//nolint:nilerr // An accident is what the run has found, not a failure to run.
			return r.traffic.Accident().Error(), nil
		case r.traffic.LockedBy() != 0:
			entry := r.traffic.LockedBy()
			return fmt.Sprintf("trains lock each other in after entry %d, which gave no warning", entry), nil
		case r.traffic.Uncorrected() != "":
			return "a mistake cannot be put right: the desk refuses " + r.traffic.Uncorrected(), nil
		case ticks > maxTicks:
			return "the dispatchers go round in circles", nil
		case r.now >= restart:
			restart = end
			if same, err := r.restart(ctx); err != nil || !same {
				return "the state replayed from the journal differs from the live one", err
			}
		}
		r.now = min(r.traffic.Next(), end)
	}
	if stuck := r.traffic.Stuck(stuckAfter); stuck != nil {
		return fmt.Sprintf("trains are stuck: %v", stuck), nil
	}
	if r.traffic.Counts().Trains == r.sofar.Trains {
		return "no train ended its run all day", nil
	}
	return "", nil
}

// restart opens the line again from its journal, and reports whether its state is the same as before.
func (r *run) restart(ctx context.Context) (bool, error) {
	live := r.running.View()
	if err := r.open(ctx); err != nil {
		return false, err
	}
	r.traffic.Resume(r.running)
	r.result.Restarts++
	was, errWas := json.Marshal(live.State)
	is, errIs := json.Marshal(r.running.View().State)
	return bytes.Equal(was, is) && live.Head == r.running.View().Head, errors.Join(errWas, errIs)
}

// count adds the day to the result.
func (r *run) count() {
	view, counts := r.running.View(), r.traffic.Counts()
	for _, record := range view.Recent {
		if record.Number <= r.counted {
			continue
		}
		r.result.Commands++
		switch record.Outcome {
		case state.Refused:
			r.result.Refusals++
		case state.Alarm:
			r.result.Alarms++
		}
	}
	r.counted, r.result.Head = view.Head.Number, view.Head
	r.result.Trains += counts.Trains - r.sofar.Trains
	r.result.Cancelled += counts.Cancelled - r.sofar.Cancelled
	r.result.Excused += counts.Excused - r.sofar.Excused
	r.result.Delay += counts.Delay - r.sofar.Delay
	for kind, count := range counts.Troubles {
		r.result.Troubles[kind] += count - r.sofar.Troubles[kind]
	}
	r.sofar = counts
}
