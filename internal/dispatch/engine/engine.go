// Package engine decides. Decide turns a command into events or a refusal.
// Nothing here does I/O, reads a clock or depends on the order of a map.
package engine

import (
	"slices"

	"mehet/internal/dispatch/command"
	"mehet/internal/dispatch/reason"
	"mehet/internal/dispatch/state"
	"mehet/internal/line"
	"mehet/internal/timetable"
)

// A Request is a command with everything from outside that its decision needs.
type Request struct {
	Command command.Command
	// Entry is the number that the command will have in the journal.
	Entry int64
	Now   state.Instant
	// Desk is the desk giving the command. Empty means whichever is entitled to.
	Desk line.DeskID
	// Caller is who has signed in at Desk, if anyone has to.
	Caller *Caller
	// Target is the entry that a strike names; see StrikeTarget.
	Target *state.Entry
	// Later are the entries that follow Target.
	Later []state.Entry
	// Since are the entries dated after a grant that is entered late; see DatedBack.
	Since []PastEntry
	// Offered is the line file that adopt-line would put in force.
	Offered *line.Line
	// Timetable is the one that load-timetable would put in force.
	Timetable *timetable.Timetable
	// Without is the code of a rule, or a kind of hazard, that is switched off to see what it prevents.
	// It is never set on a line in service.
	Without string
}

// A Decision is the engine's answer.
type Decision struct {
	Outcome state.Outcome
	Entry   state.Entry
	// Findings are a refusal's obstacles, or the alarms raised.
	Findings []state.Finding
	Notices  []state.Finding
	Error    *command.Error
	// State is the state after the command.
	State *state.State
}

// Decide answers a command. It never changes s.
func Decide(s *state.State, request Request) Decision {
	next := *s
	d := &decision{State: &next, before: s, request: request, cmd: request.Command}
	d.verb = verbNamed[request.Command.Verb]
	d.entry = state.Entry{Number: request.Entry, At: request.Now, Recorded: request.Now, Desk: request.Desk}
	switch {
	case !d.understand():
	case request.Caller != nil:
		d.decideFor(request.Caller)
	case d.cmd.Yes(command.ProposeKey):
		d.refuse(state.Because(reason.NothingToSign, state.Detail{}))
	default:
		d.run()
	}
	switch {
	case d.problem != nil:
		return Decision{Outcome: state.Error, Error: d.problem, State: s}
	case len(d.obstacles) > 0:
		return Decision{Outcome: state.Refused, Findings: d.obstacles, State: s}
	}
	d.End(d.entry)
	outcome := state.OK
	if len(d.alarms) > 0 {
		outcome = state.Alarm
	}
	return Decision{Outcome: outcome, Entry: d.entry, Findings: d.alarms, Notices: d.notices, State: d.State}
}

// A decision is a command being worked out. Its State moves on with each event
// emitted, and is thrown away if anything stands in the way.
type decision struct {
	*state.State
	before  *state.State
	request Request
	cmd     command.Command
	verb    *Verb

	entry state.Entry

	afterwards                 []func()
	problem                    *command.Error
	obstacles, alarms, notices []state.Finding
}

// understand checks what the parser could not: that the trains exist, and that
// the command does not claim to have happened in the future.
func (d *decision) understand() bool {
	verb := d.verb
	if verb == nil {
		return d.fail(command.UnknownVerb, d.cmd.Verb, "")
	}
	if !d.backdate() {
		return false
	}
	d.Begin(d.entry)
	for i, subject := range d.cmd.Subjects {
		if verb.Subjects[min(i, len(verb.Subjects)-1)].Type == command.Train && !d.knows(subject.Value) {
			return false
		}
	}
	for _, pair := range d.cmd.Pairs {
		if verb.Key(pair.Key).Type == command.Train && !d.knows(pair.Value) {
			return false
		}
	}
	return true
}

// knows reports whether a number means a train, and brings that in from the timetable if need be.
func (d *decision) knows(typed string) bool {
	number := state.Number(typed)
	t := d.Train(number)
	if t != nil && d.meansEarlierRun(t) {
		// The desk has room for one run of a number. What is said of one must never be booked to the other.
		return d.IsDoneWith(t) && d.fetch(number) || !d.refuse(state.Because(reason.LaterRun, state.Detail{Train: number}))
	}
	if t != nil && d.isPast(t) && !d.verb.aboutVehicles {
		d.fetch(number)
	}
	return t != nil || d.fetch(number) || d.failWithNearest(command.UnknownTrain, typed, d.TrainNumbers())
}

func (d *decision) now() state.Instant { return d.entry.At }

// train returns the command's first subject as it now stands.
func (d *decision) train() *state.Train { return d.Train(state.Number(d.cmd.Subject(0))) }

func (d *decision) emit(event state.Event) {
	d.Record(event, d.entry)
	d.entry.Events = append(d.entry.Events, event)
}

// refuse adds obstacles, and reports whether the command is refused by now.
func (d *decision) refuse(obstacles ...state.Finding) bool {
	if d.obstacles == nil && len(obstacles) > 0 {
		d.obstacles = make([]state.Finding, 0, len(obstacles))
	}
	for _, obstacle := range obstacles {
		if d.request.Without != "" && obstacle.Reason.Code() == d.request.Without && obstacle.Reason.IsRule() {
			continue
		}
		obstacle = d.cite(obstacle)
		if !slices.Contains(d.obstacles, obstacle) {
			d.obstacles = append(d.obstacles, obstacle)
		}
	}
	return len(d.obstacles) > 0
}

func (d *decision) notice(why reason.Reason, detail state.Detail) {
	if why.Code() != d.request.Without {
		d.notices = append(d.notices, state.Finding{Reason: why, Detail: detail})
	}
}

func (d *decision) cite(finding state.Finding) state.Finding {
	if finding.Clause == "" {
		finding.Clause = d.Line.ClauseFor(finding.Reason)
	}
	return finding
}
