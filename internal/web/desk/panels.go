package desk

import (
	"html/template"
	"net/url"
	"slices"
	"strconv"
	"strings"

	"mehet/internal/dispatch/agenda"
	"mehet/internal/dispatch/command"
	"mehet/internal/dispatch/rules"
	"mehet/internal/dispatch/state"
	"mehet/internal/journal"
	"mehet/internal/line"
	"mehet/internal/runner"
	"mehet/internal/web/diagram"
	"mehet/internal/wording"
)

const (
	// keyedTasks is how many tasks have a digit key.
	keyedTasks = 9
	mostSaid   = 12
)

// A button gives a command at once, or opens a form or a menu.
type button struct{ Label, Command, Open string }

func (c *screen) formPath(cmd command.Command) string {
	query := url.Values{"verb": {cmd.Verb}}
	for _, subject := range cmd.Subjects {
		query.Add("subject", strings.TrimSuffix(subject.Value+"@"+subject.Time, "@"))
	}
	for _, pair := range cmd.Pairs {
		query.Set(pair.Key, pair.Value)
	}
	return "form?" + query.Encode()
}

func (c *screen) buttonFor(action agenda.Action) button {
	b := button{Label: action.Text(c.Reader), Command: action.Command.String()}
	if action.Form {
		b.Command, b.Open = "", c.formPath(action.Command)
	}
	return b
}

type taskRow struct {
	button
	Key, Urgency, Due string
	// Digit is the key that takes the step, or 0.
	Digit   int
	Blocked bool
	Words   string
	Clause  string
	// Question is a neighbour's question that waits for an answer.
	// Aside says whom the step waits for, or whose word it is.
	Question, Aside string
	Waits, Warns    []wording.Explanation
	Also            []button
}

func (c *screen) plan() agenda.Plan {
	if c.sharedPlan != nil && c.late == nil {
		return c.sharedPlan()
	}
	return agenda.PlanOf(c.view.State, c.workingTime())
}

// Tasks returns the rows of Next.
func (c *screen) Tasks() []taskRow {
	var rows []taskRow
	digit := 0
	for _, task := range c.plan().For(c.seat()) {
		if task.Key == "shift" && !c.MayWork() {
			continue
		}
		row := c.rowOf(task)
		if !row.Blocked && digit < keyedTasks {
			digit++
			row.Digit = digit
		}
		rows = append(rows, row)
	}
	return rows
}

func (c *screen) rowOf(task agenda.Task) taskRow {
	row := taskRow{
		button: c.buttonFor(task.Action), Key: task.Key, Urgency: task.Urgency.String(), Due: c.Clock(task.Due),
		Blocked: len(task.Waits) > 0 || task.Idle, Waits: c.ExplainAll(task.Waits), Warns: c.ExplainAll(task.Warns),
	}
	row.Label = task.Text(c.Reader)
	if duty := task.Duty; duty != nil {
		row.Clause, row.Words = duty.Clause, wording.DutyWords(c.Line, *duty, c.signature())
	}
	c.addNeighbours(&row, task)
	for _, action := range task.Also {
		row.Also = append(row.Also, c.buttonFor(action))
	}
	return row
}

// addNeighbours says what part other desks have in a task.
func (c *screen) addNeighbours(row *taskRow, task agenda.Task) {
	if task.Question != nil {
		row.Question = c.About("desk.question", *task.Question)
	}
	if task.Heard != "" {
		row.Aside = c.Say("desk.heard", "text", task.Heard)
	}
	if task.Elsewhere {
		row.Aside, row.Waits, row.Words = task.WhoseTurn(c.Reader), row.Waits[1:], ""
	}
	if proposal := task.Proposal; proposal != nil {
		row.Question = c.proposed(*proposal)
		if awaited := proposal.Awaited(); task.Idle && !slices.Contains(c.running.Present(c.view.State), awaited[0]) {
			path := "signing/" + strconv.FormatInt(proposal.ID, 10)
			row.Also = append(row.Also, button{Label: c.Say("step.sign-here"), Open: path})
		}
	}
}

func (c *screen) signature() string {
	if holder := c.Holder(); holder != "" {
		return holder
	}
	return wording.Unnamed
}

// Holder is whoever has taken the desk.
func (c *screen) Holder() string { return c.view.State.ShiftAt(c.Desk.ID).Holder }

// Conditions lists what holds for the whole line and has no place on the diagram.
func (c *screen) Conditions() []string {
	var conditions []string
	if c.view.State.PoorVisibility {
		conditions = append(conditions, c.Say("desk.poor-visibility"))
	}
	for _, item := range rules.OpenItems(c.view.State) {
		itemWithoutTrain := item.Kind == "item" && item.Other == ""
		lineWideFault := slices.Contains([]line.Object{line.Recorder, line.Telephone, line.ITLink}, item.Object)
		if itemWithoutTrain || lineWideFault {
			conditions = append(conditions, c.OpenItem(item))
		}
	}
	return conditions
}

// Drawing returns the diagram.
func (c *screen) Drawing() template.HTML {
	return diagramSVG(diagram.Draw(c.view.State, c.now, c.Language))
}

type alarmRow struct {
	wording.Explanation
	ID    int
	Since string
}

// Alarms returns the alarms that are sounding.
func (c *screen) Alarms() []alarmRow {
	var rows []alarmRow
	for _, alarm := range c.view.State.Alarms {
		rows = append(rows, alarmRow{Explanation: c.Explain(alarm.Finding), ID: alarm.ID, Since: c.Clock(alarm.Since)})
	}
	return rows
}

type endangered struct{ Phone, Where string }

type emergency struct {
	Since  string
	Trains []endangered
}

// Emergency returns the trains to ring while the line is held, or nil.
func (c *screen) Emergency() *emergency {
	state := c.view.State
	if state.Emergency == 0 {
		return nil
	}
	held := &emergency{Since: c.Clock(state.Emergency)}
	for _, t := range rules.InDanger(state) {
		held.Trains = append(held.Trains, endangered{Phone: state.PhoneOf(t), Where: c.Whereabouts(state, t)})
	}
	return held
}

type speech struct {
	Who, Text string
	// Mine is set for words that this desk says, not ones that it hears.
	Mine bool
}

// Long reports whether the words are too many to be shown large.
func (s speech) Long() bool { return len(s.Text) > 240 }

type saidRow struct {
	Time    string
	Entry   int64
	Words   []speech
	Verdict *verdict
	// Late is set for words that were entered afterwards, and are not to be said.
	Late bool
}

// Said returns the latest words and refusals, the newest first.
func (c *screen) Said() []saidRow {
	var rows []saidRow
	for _, record := range slices.Backward(c.view.Recent) {
		if row := c.saidIn(record); row.Words != nil || row.Verdict != nil {
			rows = append(rows, row)
			if len(rows) == mostSaid {
				break
			}
		}
	}
	return rows
}

func (c *screen) saidIn(record *journal.Record) saidRow {
	row := saidRow{Time: c.Clock(record.At), Entry: record.Number}
	here, own := string(c.Desk.ID), record.Desk == c.Desk.ID
	for _, words := range record.Words {
		if own || words.Speaker == here || words.Listener == here {
			who := c.party(words.Speaker) + " → " + c.party(words.Listener)
			row.Words = append(row.Words, speech{Who: who, Text: words.Text, Mine: words.Speaker == here})
		}
	}
	row.Late = row.Words != nil && c.afterTheEvent(record)
	hasVerdict := record.Outcome == state.Refused || len(record.Notices) > 0
	if own && hasVerdict {
		row.Verdict = new(c.verdictOf(runner.Answer{Record: record}, "was"))
	} else if command.FromCrew(record.Command) && hasVerdict {
		row.Verdict = new(c.verdictOf(runner.Answer{Record: record}, "was"))
		row.Verdict.Heading = record.Person + " · " + row.Verdict.Heading
	}
	return row
}

func (c *screen) party(id string) string {
	if id == wording.Crew || id == wording.Worker {
		return c.Say("party." + id)
	}
	if place := c.Line.FindPlace(id); place != nil && c.Line.Desk(line.DeskID(id)) == nil {
		return place.Name
	}
	return c.Of(c.Line.PartyName(id))
}
