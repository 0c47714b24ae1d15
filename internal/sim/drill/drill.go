// Package drill reads drills, runs one on a journal of its own among simulated people, and scores it.
package drill

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"time"

	"mehet/internal/base/spelling"
	"mehet/internal/dispatch/command"
	"mehet/internal/dispatch/engine"
	"mehet/internal/dispatch/state"
	"mehet/internal/line"
	"mehet/internal/sim/traffic"
	"mehet/internal/timetable/feed"
	"mehet/internal/wording"
)

const (
	// MostMinutes bounds a drill by the line's clock, and is the length of free practice.
	MostMinutes = 6 * 60
	// usualDate is a Wednesday on which day and night are equally long.
	usualDate = "2026-03-18"
)

// A Drill is a piece of a day at one desk, with what goes wrong in it.
type Drill struct {
	Title    line.Text         `yaml:"title,required" doc:"Its name."`
	Brief    line.Text         `yaml:"brief,required" doc:"What the trainee is told beforehand."`
	Line     string            `yaml:"line,required" doc:"The line's id."`
	Desk     line.DeskID       `yaml:"desk,required" doc:"The trainee's desk."`
	Date     string            `yaml:"date"`
	Start    string            `yaml:"start,required" doc:"The time at which the trainee comes on duty."`
	Minutes  int               `yaml:"minutes,required" doc:"The time limit."`
	Handover bool              `yaml:"handover"`
	Prelude  []string          `yaml:"prelude"`
	Troubles []traffic.Trouble `yaml:"troubles"`
	Hints    []Hint            `yaml:"hints"`
	Goal     Goal              `yaml:"goal,required" doc:"Its text, and the commands that are to be done."`

	// ID is unique among the drills of a server. On is the line that Line names.
	ID string
	On *line.Line
	// patterns holds the commands of the hints and the goal, as read.
	patterns map[string]command.Command
}

// A Hint is shown until a command like Until has been accepted.
type Hint struct {
	Until string    `yaml:"until,required" doc:"The command that ends the hint."`
	Text  line.Text `yaml:"text,required" doc:"What to do."`
}

// A Goal is reached once a command like each of Done has been accepted.
type Goal struct {
	Text line.Text `yaml:"text,required" doc:"The goal in words."`
	Done []string  `yaml:"done,required" doc:"The commands that are to be done."`
}

// DeskName is the name of the trainee's desk.
func (d *Drill) DeskName() string { return d.On.Desk(d.Desk).Name }

// Free returns free practice at each of a line's regular desks. It has no goal, and Start chooses its time.
func Free(l *line.Line) []*Drill {
	both := func(key string) line.Text {
		return line.Text{HU: wording.Hungarian.Say(key), EN: wording.English.Say(key)}
	}
	var all []*Drill
	for _, post := range l.Desks {
		if !post.OnSite {
			all = append(all, &Drill{
				ID: "free/" + l.ID + "/" + string(post.ID), Title: both("practice.free"),
				Brief: both("practice.free-task"), Line: l.ID, On: l, Desk: post.ID, Minutes: MostMinutes,
			})
		}
	}
	return all
}

// at returns a time of the drill's day.
func (d *Drill) at(typed string) state.Instant {
	day, _ := command.ParseDate(cmp.Or(d.Date, usualDate))
	clock, _ := command.ParseClock(typed)
	return state.Occurrences(time.Date(day.Year(), day.Month(), day.Day(), 12, 0, 0, 0, d.On.Location), clock)[0]
}

// start is, in free practice, a quarter of an hour into the run of the first train after six.
func (d *Drill) start() state.Instant {
	if d.Start != "" {
		return d.at(d.Start)
	}
	first := d.at("6:00")
	if plan, err := feed.Practice(d.On); err == nil && plan != nil {
		for _, run := range plan.On(d.On, first.In(d.On.Location)) {
			if departs := state.Instant(run.Departs()); departs >= first {
				return departs + 15*state.Minute
			}
		}
	}
	return first + state.Hour
}

func (d *Drill) check(lines []*line.Line, complain line.Complaint) {
	i := slices.IndexFunc(lines, func(l *line.Line) bool { return l.ID == d.Line })
	if i < 0 {
		const hint = "name a bundled line, or one in the folder of --lines"
		complain(&d.Line, fmt.Sprintf("unknown line %q", d.Line), hint)
		return
	}
	d.On, d.patterns = lines[i], map[string]command.Command{}
	var desks []line.DeskID
	for _, free := range Free(d.On) {
		desks = append(desks, free.Desk)
	}
	if !slices.Contains(desks, d.Desk) {
		hint := fmt.Sprintf("did you mean %q?", spelling.Nearest(string(d.Desk), desks))
		complain(&d.Desk, fmt.Sprintf("line %s has no regular desk %q", d.Line, d.Desk), hint)
	}
	if _, good := command.ParseDate(cmp.Or(d.Date, usualDate)); !good {
		complain(&d.Date, fmt.Sprintf("%q is not a date", d.Date), "write it like "+usualDate)
		return
	}
	if _, good := command.ParseClock(d.Start); !good {
		complain(&d.Start, fmt.Sprintf("%q is not a time", d.Start), "write it like 6:05")
		return
	}
	if d.Minutes < 1 || d.Minutes > MostMinutes {
		hint := fmt.Sprintf("write 1 to %d", MostMinutes)
		complain(&d.Minutes, fmt.Sprintf("a drill cannot last %d minutes", d.Minutes), hint)
	}
	d.checkCommands(complain)
	for i := range d.Troubles {
		trouble := &d.Troubles[i]
		if err := trouble.Check(d.On); err != nil {
			complain(trouble, err.Error(), "the manual's page on practice lists the troubles")
		} else if !d.includes(d.at(cmp.Or(trouble.At, d.Start))) {
			complain(&trouble.At, trouble.At+" is outside the drill", "give a time from the start until the time limit")
		}
	}
}

// includes reports whether an instant is from the drill's start on, and before its time limit.
func (d *Drill) includes(at state.Instant) bool {
	return at >= d.start() && at < d.start()+state.Instant(d.Minutes)*state.Minute
}

func (d *Drill) checkCommands(complain line.Complaint) {
	read := func(value *string, text string) command.Command {
		cmd, err := engine.Grammar.Parse(text, d.On)
		if problem, bad := err.(*command.Error); bad { //nolint:errorlint // Parse does not wrap it.
			what := strings.TrimSuffix(wording.English.Problem(problem), ".")
			complain(value, what, "write a command as at the desk")
		}
		return cmd
	}
	earliest := d.at("0:00")
	for i, row := range d.Prelude {
		typed, text, _ := strings.Cut(row, " ")
		if _, timed := command.ParseClock(typed); !timed || d.at(typed) < earliest || d.at(typed) > d.start() {
			const what = "the row does not begin with a time between the row above and the start"
			complain(&d.Prelude[i], what, "write it like 6:05 checkin 102 phone=+36-30-000-0102")
			continue
		}
		earliest = d.at(typed)
		read(&d.Prelude[i], text)
	}
	for i, hint := range d.Hints {
		d.patterns[hint.Until] = read(&d.Hints[i].Until, hint.Until)
	}
	for i, pattern := range d.Goal.Done {
		d.patterns[pattern] = read(&d.Goal.Done[i], pattern)
	}
	if len(d.Goal.Done) == 0 {
		complain(&d.Goal.Done, "the goal has no command", "list at least one")
	}
}
