package runner

import (
	"cmp"
	"context"
	"errors"
	"time"

	"mehet/internal/account"
	"mehet/internal/dispatch/command"
	"mehet/internal/dispatch/engine"
	"mehet/internal/dispatch/state"
	"mehet/internal/journal"
	"mehet/internal/line"
	"mehet/internal/timetable"
	"mehet/internal/wording"
)

// A Request is a command as it was typed, and where it came from.
type Request struct {
	Text string
	// Command, if it has a verb, is given in place of Text.
	Command command.Command
	// ID, if set, makes a repeat of the request get the first answer.
	ID string
	// Desk is empty for a command taken as given by whichever desk is entitled to it.
	Desk line.DeskID
	// By is who has signed in to give it. Where nobody signs in it is nil, and any desk may do anything.
	By *account.Person
	// Visiting is set if By gives it from another desk's screen, and so is not at their own.
	Visiting bool
	// Person defaults to whoever holds the desk.
	Person string
	// Timetable comes with load-timetable.
	Timetable *timetable.Timetable
	// Unless, if set, sees the answer first. If it returns true, nothing is stored.
	Unless func(Answer) bool
}

// command returns what the request asks of a line.
func (request Request) command(l *line.Line) (command.Command, error) {
	if request.Command.Verb != "" {
		return engine.Grammar.Check(request.Command, l)
	}
	return engine.Grammar.Parse(request.Text, l)
}

// An Answer is a command's record. If the command was not understood, Problem
// says why, and nothing was stored.
type Answer struct {
	*journal.Record
	Problem *command.Error
}

// ErrReusedID is returned for a request that has another's id.
var ErrReusedID = errors.New("this request id was already used for a different command")

// ErrHeldBack comes with the answer, without words, that a request's Unless did not let through.
var ErrHeldBack = errors.New("the command was held back")

// Submit decides a command, makes it durable, and then answers. After an error, no words may be spoken.
// If the error is an *Outage, the command may have been stored: repeat the request with its ID to find out.
func (r *Runner) Submit(ctx context.Context, request Request) (answer Answer, err error) {
	if r.Observe != nil {
		defer func(began time.Time) { r.Observe(answer, err, time.Since(began)) }(time.Now())
	}
	if !request.Visiting {
		r.Attend(request.Desk, request.By)
	}
	if outage := r.Outage(); outage != nil {
		return Answer{}, outage
	}
	ctx, cancel := r.writeContext(ctx)
	defer cancel()
	r.writing.Lock()
	defer r.writing.Unlock()
	if outage := r.Outage(); outage != nil { // The command before this one has failed meanwhile.
		return Answer{}, outage
	}

	for err = errStale; errors.Is(err, errStale); {
		answer, err = r.attempt(ctx, request)
	}
	if err != nil && !errors.Is(err, ErrHeldBack) && !errors.Is(err, ErrReusedID) {
		return Answer{}, outageOf(err)
	}
	return answer, err
}

// errStale means that another server added entries while a command was being decided.
var errStale = errors.New("decide again")

// attempt decides a command and tries to store it, without reading the journal first. That is safe:
// the journal accepts an entry only if it is the next one and its request id is new.
// So the journal is read only when nothing was stored.
func (r *Runner) attempt(ctx context.Context, request Request) (Answer, error) {
	view := r.View()
	answer, state, err := r.decide(ctx, view, request)
	switch {
	case err != nil:
		return Answer{}, err
	case answer.Problem != nil:
	case answer.Command == "watch" && len(answer.Events) == 0:
		// The keeper sends watch every few seconds. One that finds nothing is not stored.
	case request.Unless != nil && request.Unless(answer):
		err = ErrHeldBack
	default:
		sign := signer(view.State, request, answer.Record)
		answer.Words = wording.Words(state.Line, answer.Entry(), request.Desk, sign)
		if err = r.commit(ctx, view, answer.Record, state); !errors.Is(err, journal.ErrOvertaken) {
			return answer, err
		}
	}
	if r.journal.Shared() || errors.Is(err, journal.ErrOvertaken) {
		if err := r.catchUp(ctx); err != nil {
			return Answer{}, err
		}
	}
	if request.ID != "" {
		if first, repeated, err := r.firstAnswer(ctx, r.View(), request); repeated || err != nil {
			return first, err
		}
	}
	if r.View() != view {
		return Answer{}, errStale
	}
	if errors.Is(err, journal.ErrOvertaken) { // Nothing has been added, so the journal's format must have changed.
		r.journal.RequestProbe()
		err = cmp.Or(r.journal.Probe(ctx, false), err)
	}
	return answer, err
}

// Preview answers a command without storing it. It has no words: nothing has been reserved.
func (r *Runner) Preview(ctx context.Context, request Request) (Answer, error) {
	answer, _, err := r.decide(ctx, r.View(), request)
	return answer, err
}

func (r *Runner) firstAnswer(ctx context.Context, view *View, request Request) (Answer, bool, error) {
	record, err := r.journal.Answered(ctx, r.id, request.ID)
	if record == nil || err != nil {
		return Answer{}, false, err
	}
	if cmd, err := request.command(view.State.Line); err != nil || cmd.String() != record.Command {
		return Answer{}, true, ErrReusedID
	}
	return Answer{Record: record}, true, nil
}

func (r *Runner) decide(ctx context.Context, view *View, request Request) (Answer, *state.State, error) {
	s, now := view.State, r.clock()
	record := &journal.Record{
		Line: r.id, Number: view.Head.Number + 1, Recorded: now, At: now, Request: request.ID,
		Desk: request.Desk, Person: cmp.Or(request.Person, s.ShiftAt(request.Desk).Holder),
		Command: request.Text, Outcome: state.Error,
	}
	cmd, err := request.command(s.Line)
	if problem, bad := errors.AsType[*command.Error](err); bad {
		record.Command = cmp.Or(request.Text, request.Command.String())
		return Answer{Record: record, Problem: problem}, s, nil
	}
	asked := engine.Request{
		Command:   cmd,
		Entry:     record.Number,
		Now:       now,
		Desk:      request.Desk,
		Offered:   view.Offered,
		Timetable: request.Timetable,
		Without:   r.Without,
	}
	if asked.Caller = r.Caller(s, request.By); asked.Caller != nil {
		record.Person = asked.Caller.Name
	}
	if number := engine.StrikeTarget(s, cmd); number > 0 {
		target, err := r.journal.Get(ctx, r.id, number)
		if err != nil {
			return Answer{}, nil, err
		}
		if target != nil {
			asked.Target, asked.Later = new(target.Entry()), view.entriesAfter(number)
		}
	}
	if at, late := engine.DatedBack(view.State, cmd, now); late {
		if asked.Since, err = r.pastEntriesSince(ctx, view, at); err != nil {
			return Answer{}, nil, err
		}
	}
	decision := engine.Decide(s, asked)
	record.Command, record.Outcome, record.LineEntry = cmd.String(), decision.Outcome, decision.State.LineEntry
	record.At, record.Events = cmp.Or(decision.Entry.At, now), decision.Entry.Events
	record.Findings, record.Notices = decision.Findings, decision.Notices
	for _, staffing := range decision.State.Staffing {
		record.OnSite = append(record.OnSite, staffing.Place)
	}
	return Answer{Record: record, Problem: decision.Error}, decision.State, nil
}

// signer signs this desk's words with its person, and another's with the name
// heard on the phone or, failing that, the name of whoever holds that desk.
func signer(state *state.State, request Request, record *journal.Record) wording.Signer {
	return func(desk line.DeskID, heard string) string {
		forThisDesk := (request.Desk == "" || request.Desk == desk)
		if !command.FromCrew(cmp.Or(request.Command.Verb, request.Text)) && forThisDesk {
			return cmp.Or(record.Person, wording.Unnamed)
		}
		if request.By != nil { // Nobody's name is put under words that they have not given.
			return cmp.Or(spokeFor(record, desk), wording.Unnamed)
		}
		return cmp.Or(heard, state.ShiftAt(desk).Holder, wording.Unnamed)
	}
}

// spokeFor returns who spoke for a desk on the phone or signed for it, or "".
func spokeFor(record *journal.Record, desk line.DeskID) string {
	for _, event := range record.Events {
		switch e := event.(type) {
		case *state.Relayed:
			if e.Desk == desk {
				return e.Name
			}
		case *state.ProposalEnded:
			if name := e.Signer(desk); name != "" {
				return name
			}
		}
	}
	return ""
}
