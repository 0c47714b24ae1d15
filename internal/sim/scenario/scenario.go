// Package scenario reads scenario files and runs them on a line.
package scenario

import (
	"errors"
	"fmt"
	"path/filepath"
	"regexp"
	"strings"
	"time"

	"mehet/internal/base/spelling"
	"mehet/internal/base/textfile"
	"mehet/internal/dispatch/command"
	"mehet/internal/dispatch/state"
	"mehet/internal/line"
	"mehet/internal/timetable"
)

// MaxFileSize is the limit of a scenario file.
const MaxFileSize = 16 << 20

// A Scenario is commands for one line, each with its time and what is expected of it.
type Scenario struct {
	File  string
	Line  *line.Line
	Steps []Step
	// Desk, if set, gives every command, under its holder's name.
	Desk line.DeskID
	// Without, if set, is the code of a rule that is switched off.
	Without string
}

// A Step is one command of a scenario.
type Step struct {
	// Row is its line in the file.
	Row  int
	At   state.Instant
	Text string
	// Offer is a line file put up for adopt-line just before it.
	Offer *line.Line
	// Timetable comes with a load-timetable.
	Timetable *timetable.Timetable
	Expect    []Expectation
	// Seats are the people who are signed in. The first gives the command.
	Seats []Seat
}

// Load reads a scenario file.
func Load(path string) (*Scenario, error) {
	text, err := textfile.Read(path, MaxFileSize)
	if err != nil {
		return nil, err
	}
	return Parse(path, text)
}

// Parse reads a scenario. Its error lists every line that cannot be read. A command
// that is not understood is not listed: it shows as an outcome when the scenario runs.
func Parse(file, text string) (*Scenario, error) {
	r := &reader{Scenario: Scenario{File: file}}
	var mistakes []error
	for i, row := range strings.Split(text, "\n") {
		if err := r.read(i+1, row); err != nil {
			mistakes = append(mistakes, fmt.Errorf("%s:%d: %w", file, i+1, err))
			if r.Line == nil || r.day.IsZero() {
				break // Nothing after it would make sense.
			}
		}
	}
	if len(r.Steps) > 0 {
		r.loadWaiting()
	}
	if len(mistakes) == 0 && len(r.Steps) == 0 {
		return nil, fmt.Errorf("%s: there is no command in it", file)
	}
	if len(mistakes) > 0 {
		return nil, errors.Join(mistakes...)
	}
	return &r.Scenario, nil
}

type reader struct {
	Scenario
	day   time.Time
	now   state.Instant
	timed bool
	offer *line.Line
	seats []Seat
	// waiting holds timetables named before the day had a time.
	waiting []Step
}

var startsWithDigit = regexp.MustCompile(`^\d`)

func (r *reader) read(number int, row string) error {
	row, _, _ = command.Cut(row, "#")
	words, _ := command.Fields(row)
	if len(words) == 0 {
		return nil
	}
	rest := strings.Join(words[1:], " ")
	switch spelling.Fold(words[0]) {
	case "line", "vonal":
		return r.readLine(rest)
	case "date", "datum":
		return r.readDate(rest)
	}
	if r.Line != nil && namesTimetable(words) {
		return r.readTimetable(number, rest)
	}
	if r.Line == nil || r.day.IsZero() {
		return errors.New(`a scenario begins with "line ID" and "date YYYY-MM-DD"`)
	}
	if isSeat, err := r.readSeat(words); isSeat {
		return err
	}
	if startsWithDigit.MatchString(words[0]) {
		if err := r.readTime(words[0]); err != nil {
			return err
		}
		r.loadWaiting()
		if namesTimetable(words[1:]) {
			return r.readTimetable(number, strings.Join(words[2:], " "))
		}
		row = strings.TrimPrefix(strings.TrimSpace(row), words[0])
	} else if !r.timed {
		return errors.New("the first command of a day needs a time, such as 06:00")
	}
	text, expected, expects := command.Cut(row, "=>")
	if strings.TrimSpace(text) == "" && !expects {
		return nil
	}
	step := Step{Row: number, At: r.now, Text: strings.TrimSpace(text), Offer: r.offer, Seats: r.seats}
	var err error
	step.Expect, err = parseExpectations(expected, expects)
	r.Steps, r.offer = append(r.Steps, step), nil
	return err
}

// readLine takes the first line named as the one in force, and offers a later one.
func (r *reader) readLine(name string) error {
	l, err := line.Load(name, filepath.Dir(r.File))
	switch {
	case err != nil:
		return err
	case r.Line == nil:
		r.Line = l
	case l.ID != r.Line.ID:
		return fmt.Errorf("this is line %s, but the scenario is on line %s", l.ID, r.Line.ID)
	default:
		r.offer = l
	}
	return nil
}

func (r *reader) readDate(text string) error {
	day, ok := command.ParseDate(text)
	if !ok {
		return fmt.Errorf("%q is not a date; write it like 2026-03-18", text)
	}
	if day.Before(r.day) {
		return fmt.Errorf("%s is before the date above", text)
	}
	r.day, r.timed = day, false
	return nil
}

// readTime takes the first occurrence of a time that is not in the past, which
// tells the two 2:30s of the autumn night apart.
func (r *reader) readTime(text string) error {
	clock, ok := command.ParseClock(text)
	if !ok {
		return fmt.Errorf("%q is not a time; write it like 06:05", text)
	}
	noon := time.Date(r.day.Year(), r.day.Month(), r.day.Day(), 12, 0, 0, 0, r.Line.Location)
	for _, at := range state.Occurrences(noon, clock) {
		if at >= r.now {
			r.now, r.timed = at, true
			return nil
		}
	}
	return fmt.Errorf("%s is before the time above; after midnight, add a date line", text)
}
