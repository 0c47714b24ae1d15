package api

import (
	"context"
	"net/http"
	"time"

	"github.com/danielgtaylor/huma/v2"

	"mehet/internal/access"
	"mehet/internal/agenda"
	"mehet/internal/line"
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
}

func (s *service) registerNext() {
	register(s, access.Viewer, huma.Operation{
		OperationID: "get-next", Method: http.MethodGet, Path: deskPath + "/next", Summary: "What a desk should do next",
		Description: "Each train's next lawful step and every open duty, with ready-made commands. Send a report only once it has been made.",
		Errors:      []int{http.StatusBadRequest, http.StatusNotFound},
	}, func(ctx context.Context, in *AtDesk) (*reply[Next], error) {
		r, err := s.readAt(*in)
		if err != nil {
			return nil, err
		}
		seat := agenda.Seat{Desk: line.DeskID(in.Desk), Caller: r.running.Caller(r.view.State, access.Who(ctx)), Offered: r.view.Offered != nil}
		tasks := agenda.Next(r.view.State, r.now, seat)
		return &reply[Next]{Next{r.view.Head.Number, each(tasks, r.task)}}, nil
	})
}

func (r reading) step(action agenda.Action) Step {
	return Step{action.Text(r.Reader), action.Command.String(), action.Form}
}

func (r reading) task(t agenda.Task) Task {
	step := r.step(t.Action)
	step.Text = t.Text(r.Reader)
	return Task{t.Key, step, t.Urgency.String(), r.time(t.Due), len(t.Waits) > 0 || t.Idle, each(t.Waits, r.finding), each(t.Warns, r.finding), each(t.Also, r.step)}
}
