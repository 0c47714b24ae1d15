// Package engine is the railway's rules as a pure state machine. Decide turns a
// command into events or a refusal; Apply turns events into the next state.
// Nothing here does I/O, reads a clock or depends on the order of a map.
package engine

import (
	"slices"

	"mehet/internal/command"
	"mehet/internal/line"
	"mehet/internal/reason"
	"mehet/internal/timetable"
)

// A Request is a command with everything from outside that its decision needs.
type Request struct {
	Command command.Command
	// Entry is the number that the command will have in the journal.
	Entry int64
	Now   Instant
	// Desk is the desk giving the command. Empty means whichever is entitled to.
	Desk line.DeskID
	// Caller is who has signed in at Desk, if anyone has to.
	Caller *Caller
	// Target is the entry that a strike names; see StrikeTarget.
	Target *Entry
	// Offered is the line file that adopt-line would put in force.
	Offered *line.Line
	// Timetable is the one that load-timetable would put in force.
	Timetable *timetable.Timetable
	// Without is the code of a rule that is switched off, to see what it prevents. No running desk sets it.
	Without string
}

// An Entry is what one accepted command adds to history.
type Entry struct {
	Number int64
	// At is when it happened, which may be before it was recorded.
	At     Instant
	Events []Event
	// Desk gave the command, if any one did.
	Desk line.DeskID
}

// Outcome is the verdict on a command.
type Outcome string

// The outcomes. OK and Alarm change the state; Refused and Error do not.
const (
	OK      Outcome = "ok"
	Alarm   Outcome = "alarm"
	Refused Outcome = "refused"
	Error   Outcome = "error"
)

// A Decision is the engine's answer.
type Decision struct {
	Outcome Outcome
	Entry   Entry
	// Findings are a refusal's obstacles, or the alarms raised.
	Findings []Finding
	Notices  []Finding
	Error    *command.Error
	// State is the state after the command.
	State *State
}

// Decide answers a command. It never changes s.
func Decide(s *State, request Request) (answer Decision) {
	if request.Without != "" {
		// Some refusals say that there is nothing to do, as with withdrawing what was never given. Those stand.
		defer func() {
			if recover() != nil {
				request.Without = ""
				answer = Decide(s, request)
			}
		}()
	}
	next := *s
	d := &decision{State: &next, before: s, request: request, cmd: request.Command}
	d.entry = Entry{Number: request.Entry, At: request.Now, Desk: request.Desk}
	switch {
	case !d.understand():
	case request.Caller != nil:
		d.decideFor(request.Caller, handlers[d.cmd.Verb])
	case d.cmd.Yes(command.ProposeKey):
		d.refuse(because(reason.NothingToSign, Detail{}))
	default:
		handlers[d.cmd.Verb](d)
	}
	switch {
	case d.problem != nil:
		return Decision{Outcome: Error, Error: d.problem, State: s}
	case len(d.obstacles) > 0:
		return Decision{Outcome: Refused, Findings: d.obstacles, State: s}
	}
	d.end(d.entry)
	outcome := OK
	if len(d.alarms) > 0 {
		outcome = Alarm
	}
	return Decision{Outcome: outcome, Entry: d.entry, Findings: d.alarms, Notices: d.notices, State: d.State}
}

// Apply returns the state after an entry. It checks no rule, so that no later
// change of rules can reject history. It never changes s.
func Apply(s *State, entry Entry) *State {
	next := *s
	next.begin(entry)
	for _, event := range entry.Events {
		event.apply(&next, entry)
	}
	next.end(entry)
	return &next
}

func (s *State) begin(entry Entry) {
	if s.Began == 0 {
		s.Began = entry.At
	}
}

// end remembers the entry as the one that "strike last" means, unless it is
// what a person does on noticing a mistake, or came from a crew's page.
func (s *State) end(entry Entry) {
	s.lapseCrewReports(entry)
	if len(entry.Events) == 0 {
		return
	}
	switch entry.Events[0].(type) {
	case *Acknowledged, *Watched, *Struck, *CrewSent, *CrewReported, *OrderAcknowledged:
	default:
		s.LastEntry = entry.Number
	}
}

var handlers = map[string]func(*decision){
	"train": declare, "checkin": checkin, "confirm": confirm, "renumber": renumber, "cancel": cancel,
	"ask": ask, "permit": permit, "deny": deny,
	"authorise": authorise, "readback": readback, "withdraw": withdraw, "route": setRoute,
	"depart": depart, "pass": reportOf(Passed), "stopped": reportOf(StoppedAt), "arrive": reportOf(Arrived), "failed": failed,
	"crew-checkin": crewCheckin, "crew-readback": crewReadback, "crew-report": crewReport, "crew-ack": crewAck, "dismiss": dismiss, "void-link": voidLink,
	"rescue": rescue, "recover": recoverTrain,
	"meet": meet, "unmeet": unmeet, "order": addOrder, "deliver": deliver,
	"plan-shunt": planShunt, "shunt": shunt, "end-shunt": endRelease(ForShunting), "set-over": setOver, "detach": detach,
	"unlock": unlock, "relock": endRelease(ForMaintenance),
	"close": beginClosure(Possession), "reopen": endClosure(Possession),
	"works": beginClosure(Works), "end-works": endClosure(Works),
	"isolate": beginClosure(Isolation), "energise": endClosure(Isolation),
	"fault": fault, "repair": repair, "clamp": clamp, "inspect": inspect, "special": special,
	"staff": staff, "unstaff": unstaff, "local-mode": localMode, "visibility": visibility,
	"hand": hand, "take-back": takeBack, "report": record, "note": note, "strike": strike,
	"take-desk": takeDesk, "handover": handover, "accept": accept, "takeover": takeover, "leave-desk": leaveDesk,
	"sign": sign, "decline": decline, "done": done, "ack": acknowledge,
	"emergency": emergency, "end-emergency": endEmergency, "adopt-line": adoptLine, "watch": watch,
	"load-timetable": loadTimetable, "retime": retime, "expect": expect, "clock-fault": clockFault,
}

// A decision is a command being worked out. Its State moves on with each event
// emitted, and is thrown away if anything stands in the way.
type decision struct {
	*State
	before  *State
	request Request
	cmd     command.Command
	entry   Entry

	problem                    *command.Error
	obstacles, alarms, notices []Finding
}

// understand checks what the parser could not: that the trains exist, and that
// the command does not claim to have happened in the future.
func (d *decision) understand() bool {
	verb := command.FindVerb(d.cmd.Verb)
	if verb == nil {
		return d.fail(command.UnknownVerb, d.cmd.Verb, "")
	}
	if !d.backdate() {
		return false
	}
	d.begin(d.entry)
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

func (d *decision) knows(number string) bool {
	return d.Train(Number(number)) != nil || d.fetch(Number(number)) || d.failWithNearest(command.UnknownTrain, number, d.TrainNumbers())
}

func (d *decision) now() Instant { return d.entry.At }

// train returns the command's first subject as it now stands.
func (d *decision) train() *Train { return d.Train(Number(d.cmd.Subject(0))) }

func (d *decision) emit(event Event) {
	event.apply(d.State, d.entry)
	d.entry.Events = append(d.entry.Events, event)
}

// refuse adds obstacles, and reports whether the command is refused by now.
func (d *decision) refuse(obstacles ...Finding) bool {
	if d.obstacles == nil && len(obstacles) > 0 {
		d.obstacles = make([]Finding, 0, len(obstacles))
	}
	for _, obstacle := range obstacles {
		if d.request.Without != "" && obstacle.Reason.Code() == d.request.Without {
			continue
		}
		if obstacle = d.cite(obstacle); !slices.Contains(d.obstacles, obstacle) {
			d.obstacles = append(d.obstacles, obstacle)
		}
	}
	return len(d.obstacles) > 0
}

func (d *decision) notice(why reason.Reason, detail Detail) {
	if why.Code() != d.request.Without {
		d.notices = append(d.notices, Finding{Reason: why, Detail: detail})
	}
}

func (d *decision) cite(finding Finding) Finding {
	if finding.Clause == "" {
		finding.Clause = d.Line.ClauseFor(finding.Reason)
	}
	return finding
}
