package api

import (
	"context"
	"net/http"
	"time"

	"github.com/danielgtaylor/huma/v2"

	"mehet/internal/dispatch/agenda"
	"mehet/internal/line"
	"mehet/internal/web/gate"
)

// Next is a desk's agenda.
type Next struct {
	Entry int64  `json:"entry" doc:"The last entry that it takes into account."`
	Tasks []Task `json:"tasks" doc:"The most urgent first."`
}

// A Step is a command that is ready to be given.
type Step struct {
	Text       string `json:"text" doc:"What it does, as a sentence."`
	Command    string `json:"command" example:"authorise 32212 to=szokolya"`
	NeedsInput bool   `json:"needs_input" doc:"A person must complete or check the command first, as with a phone number or a read-back."`
	Heard      string `json:"heard,omitempty" example:"Vác: Minta Béla" doc:"The absent desk and the person whose word it would be recorded as."`
}

// A Task is a train's next step, or a duty.
type Task struct {
	Key string `json:"key" doc:"Opaque. It stays the same while the task is about the same train or duty."`
	Step
	Urgency  string    `json:"urgency" example:"ready" doc:"danger, late, ready, duty, awaited, blocked or later."`
	Due      time.Time `json:"due,omitzero"`
	Blocked  bool      `json:"blocked" doc:"It cannot be given now: something is in the way, or it is another desk's turn."`
	WaitsFor []Finding `json:"waits_for" doc:"Why the command would be refused now."`
	Warnings []Finding `json:"warnings" doc:"What to know before giving it."`
	Also     []Step    `json:"also" doc:"What else may well happen next."`
	Idle     bool      `json:"idle" doc:"It is only to be read: it has no command, or the token's person does not hold the desk."`
	Question *Question `json:"question,omitempty" doc:"A neighbour's question that the step answers."`
	TurnOf   *Turn     `json:"turn_of,omitempty" doc:"The other desk that must act first."`
	Proposal *Proposal `json:"proposal,omitempty" doc:"The proposal that is to be signed, waited for or carried out."`
}

// A Question is a neighbour's request for permission.
type Question struct {
	Text     string    `json:"text"`
	Desk     string    `json:"desk" doc:"The desk that asks."`
	Train    string    `json:"train"`
	To       string    `json:"to"`
	Expected time.Time `json:"expected,omitzero" doc:"When the train is to leave."`
}

// A Turn names the other desk that must act first.
type Turn struct {
	Text   string `json:"text"`
	Desk   string `json:"desk"`
	Person string `json:"person,omitempty"`
}

func (s *service) registerNext() {
	register(s, gate.Viewer, huma.Operation{
		OperationID: "get-next", Method: http.MethodGet, Path: deskPath + "/next",
		Summary: "What a desk should do next",
		Description: "Each train's next lawful step and every open duty, with ready-made commands. " +
			"Send a report only once it has been made.",
		Errors: []int{http.StatusBadRequest, http.StatusNotFound},
	}, func(ctx context.Context, in *AtDesk) (*reply[Next], error) {
		r, err := s.read(ctx, in.OnLine, in.Desk)
		if err != nil {
			return nil, err
		}
		seat := agenda.Seat{
			Desk:    line.DeskID(in.Desk),
			Caller:  r.running.Caller(r.view.State, gate.Who(ctx)),
			Offered: r.view.Offered != nil,
		}
		tasks := agenda.Next(r.view.State, r.now, seat)
		return &reply[Next]{Next{Entry: r.view.Head.Number, Tasks: each(tasks, r.task)}}, nil
	})
}

func (r reading) step(action agenda.Action) Step {
	return Step{
		Text: action.Text(r.Reader), Command: action.Command.String(), NeedsInput: action.Form, Heard: action.Heard,
	}
}

func (r reading) task(t agenda.Task) Task {
	step := r.step(t.Action)
	step.Text = t.Text(r.Reader)
	task := Task{
		Key: t.Key, Step: step, Urgency: t.Urgency.String(), Due: r.time(t.Due), Blocked: len(t.Waits) > 0 || t.Idle,
		Idle:     t.Idle,
		WaitsFor: each(t.Waits, r.finding), Warnings: each(t.Warns, r.finding), Also: each(t.Also, r.step),
	}
	if q := t.Question; q != nil {
		task.Question = &Question{
			Text:     r.About("desk.question", *q),
			Desk:     q.Party,
			Train:    string(q.Train),
			To:       string(q.Place),
			Expected: r.time(q.Time),
		}
	}
	if t.Elsewhere {
		task.TurnOf = &Turn{Text: t.WhoseTurn(r.Reader), Desk: t.Waits[0].Party, Person: t.Waits[0].Person}
	}
	if t.Proposal != nil {
		task.Proposal = new(r.proposal(*t.Proposal))
	}
	return task
}
