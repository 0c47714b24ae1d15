package api

import (
	"context"
	"errors"
	"net/http"

	"github.com/danielgtaylor/huma/v2"

	"mehet/internal/account"
	"mehet/internal/dispatch/state"
	"mehet/internal/journal"
	"mehet/internal/line"
	"mehet/internal/runner"
	"mehet/internal/web/gate"
	"mehet/internal/wording"
)

// A CommandRequest is one command.
type CommandRequest struct {
	Command string `json:"command" maxLength:"2000" example:"permit 32212 to=szokolya" doc:"One line of the command language. Words are not completed: spell them out."`
	DryRun  bool   `json:"dry_run,omitempty" doc:"Only say what would happen. Nothing is recorded or reserved, so there are no words."`
}

// A Verdict is what came of a command.
type Verdict struct {
	Outcome  string    `json:"outcome" enum:"ok,alarm,refused,error" doc:"ok: recorded. alarm: recorded, and the alarm sounds. refused: a rule forbids it. error: not understood."`
	Command  string    `json:"command" example:"permit 32212 to=szokolya" doc:"The command in its standard spelling, or as it came if it could not be read."`
	Codes    []string  `json:"codes" doc:"The codes of the findings."`
	Findings []Finding `json:"findings" doc:"Every obstacle, the alarms raised, or what was not understood."`
	Notices  []Finding `json:"notices" doc:"What to know, though nothing forbids the command."`
	Words    []Words   `json:"words" doc:"What is said, in order."`
}

// Words are said by one party to another.
type Words struct {
	Speaker  string `json:"speaker" example:"diosjeno" doc:"The id of a desk, party or place, or crew, or worker."`
	Listener string `json:"listener" example:"crew"`
	Text     string `json:"text" doc:"Hungarian, as the instruction prescribes."`
}

// An Answer is the verdict on a command that has just been given.
type Answer struct {
	Verdict
	Entry  int64 `json:"entry,omitempty" example:"215" doc:"Its number in the journal, where refusals are kept too. Absent if nothing was stored."`
	DryRun bool  `json:"dry_run"`
}

type commandInput struct {
	AtDesk
	Key  string `header:"Idempotency-Key" maxLength:"128" pattern:"^[!-~]+$" example:"6f1c2f0e-permit-32212" doc:"Makes a repeat get the first answer instead of being carried out again. Keys are kept for good, apart for each person and desk. A dry run ignores it."`
	Body CommandRequest
}

type commandOutput struct {
	Status int
	Body   Answer
}

func (s *service) registerCommands() {
	register(s, gate.Dispatcher, huma.Operation{
		OperationID: "give-command", Method: http.MethodPost, Path: deskPath + "/commands", Summary: "Give a command",
		Description: "The command is decided, made durable, and then answered. " +
			"The token's person must hold the desk: see take-desk. " +
			"409: the key was used for another command. " +
			"503: it is not known to be stored, and nothing may be said; a repeat with the same key tells. " +
			"The body may have 16 KiB.\n\n" + synopses(),
		MaxBodyBytes: gate.DefaultMaxBody,
		Responses:    map[string]*huma.Response{"200": {Description: "The outcome is ok or alarm."}},
		Errors: []int{
			http.StatusBadRequest, http.StatusForbidden, http.StatusNotFound, http.StatusConflict,
			http.StatusRequestEntityTooLarge,
		},
	}, s.command)
	responses := s.api.OpenAPI().Paths[deskPath+"/commands"].Post.Responses
	responses["422"] = &huma.Response{
		Description: "The outcome is refused or error.", Content: responses["200"].Content,
	}
}

func (s *service) command(ctx context.Context, in *commandInput) (*commandOutput, error) {
	// A real command needs no refresh first: Submit notices if this server is behind the journal.
	r, err := s.find(in.OnLine, in.Desk)
	if in.Body.DryRun {
		r, err = s.read(ctx, in.OnLine, in.Desk)
	}
	if err != nil {
		return nil, err
	}
	request := runner.Request{Text: in.Body.Command, Desk: line.DeskID(in.Desk), By: gate.Who(ctx)}
	give := r.running.Preview
	if !in.Body.DryRun {
		request.ID, give = in.requestID(request.By), r.running.Submit
	}
	answer, err := give(ctx, request)
	if errors.Is(err, runner.ErrReusedID) {
		const reused = "This Idempotency-Key was used for a different command. Nothing was recorded."
		return nil, huma.Error409Conflict(reused)
	} else if err != nil {
		const advice = " The command is not known to be stored, so nothing may be said. " +
			"Send it again with the same Idempotency-Key."
		return nil, unavailable(outageText(err)+advice, err)
	}
	body := Answer{Verdict: r.verdict(answer.Record), DryRun: in.Body.DryRun}
	out := &commandOutput{Status: http.StatusOK, Body: body}
	if problem := answer.Problem; problem != nil {
		out.Body.Codes = []string{string(problem.Problem)}
		out.Body.Findings = []Finding{{Code: string(problem.Problem), What: r.Problem(problem)}}
	}
	if answer.Hash != "" { // Only the journal gives a record its hash.
		out.Body.Entry = answer.Number
	}
	// A client that looks at nothing but the status must not take a refusal for a permission.
	if answer.Outcome == state.Refused || answer.Outcome == state.Error {
		out.Status = http.StatusUnprocessableEntity
	}
	return out, nil
}

// requestID includes the login and the desk, so two callers who use the same key never get each other's answers.
func (in *commandInput) requestID(by *account.Person) string {
	if in.Key == "" {
		return ""
	}
	login := ""
	if by != nil {
		login = by.Login
	}
	return "api " + login + " " + in.Desk + " " + in.Key
}

func (r reading) verdict(record *journal.Record) Verdict {
	return Verdict{
		Outcome: string(record.Outcome), Command: record.Command,
		Codes:    each(record.Findings, func(f state.Finding) string { return f.Reason.Code() }),
		Findings: each(record.Findings, r.finding), Notices: each(record.Notices, r.finding),
		Words: each(record.Words, wordsOf),
	}
}

func wordsOf(u wording.Utterance) Words {
	return Words{Speaker: u.Speaker, Listener: u.Listener, Text: u.Text}
}
