package desk

import (
	"encoding/json"
	"errors"
	"net/http"
	"regexp"
	"slices"
	"strings"

	"mehet/internal/dispatch/command"
	"mehet/internal/dispatch/engine"
	"mehet/internal/dispatch/reason"
	"mehet/internal/dispatch/state"
	"mehet/internal/runner"
	"mehet/internal/web/page"
	"mehet/internal/wording"
)

const mostCompletions = 12

var idForm = regexp.MustCompile(`^[!-~]{0,64}$`)

type commandRequest struct {
	Text string `json:"text"`
	ID   string `json:"id"`
	// Confirmed is set once the dispatcher has seen the warning that the command brings.
	Confirmed bool `json:"confirmed"`
}

type commandResponse struct {
	// Outcome is the engine's, or "confirm".
	Outcome string `json:"outcome"`
	Command string `json:"command"`
	Entry   int64  `json:"entry"`
	HTML    string `json:"html"`
	// Completions would replace the text after Stem.
	Stem        string   `json:"stem"`
	Completions []string `json:"completions"`
}

// A verdict is an answer or a preview, in words.
type verdict struct {
	wording.Language
	Outcome           state.Outcome
	Heading, Command  string
	Findings, Notices []wording.Explanation
	Offer             *button
}

func (c *screen) verdictOf(answer runner.Answer, tense string) verdict {
	v := verdict{
		Language: c.Language,
		Outcome:  answer.Outcome,
		Heading:  c.Say(tense + "." + string(answer.Outcome)),
		Command:  answer.Command,
		Findings: c.ExplainAll(answer.Findings),
		Notices:  c.ExplainAll(answer.Notices),
	}
	if answer.Problem != nil {
		v.Heading, v.Command = c.Problem(answer.Problem), ""
	}
	return v
}

func (c *screen) vocabulary() command.Vocabulary {
	return command.Vocabulary{
		Grammar: engine.Grammar, Line: c.Line, Trains: c.trainNumbers(), Hungarian: c.Language == wording.Hungarian,
	}
}

// trainNumbers lists the trains that are live before those that are not.
func (c *screen) trainNumbers() []string {
	var live, waiting, ended []string
	for _, t := range c.view.State.Trains {
		switch number := string(t.Number); {
		case c.view.State.Live(t):
			live = append(live, number)
		case t.Finished():
			ended = append(ended, number)
		default:
			waiting = append(waiting, number)
		}
	}
	return slices.Concat(live, waiting, ended)
}

func (c *screen) read(w http.ResponseWriter, r *http.Request) (commandRequest, bool) {
	var request commandRequest
	if err := json.NewDecoder(r.Body).Decode(&request); err != nil || !idForm.MatchString(request.ID) {
		http.Error(w, c.Say("desk.bad-request"), http.StatusBadRequest)
		return request, false
	}
	return request, true
}

// request reports false for a late entry that does not say when it happened.
func (c *screen) request(typed commandRequest) (runner.Request, bool) {
	text, timed := c.backdated(c.vocabulary().Expand(typed.Text))
	return runner.Request{Text: text, ID: typed.ID, Desk: c.Desk.ID, By: c.Person}, timed
}

// receive reads a command. If it returns false, it has already answered the request.
func (c *screen) receive(w http.ResponseWriter, r *http.Request) (commandRequest, runner.Request, bool) {
	typed, ok := c.read(w, r)
	if !ok {
		return typed, runner.Request{}, false
	}
	request, timed := c.request(typed)
	if !timed {
		untimed := verdict{Language: c.Language, Outcome: state.Error, Heading: c.Say("late.no-time")}
		html := templates.Render("verdict", untimed)
		page.WriteJSON(w, commandResponse{Outcome: string(state.Error), HTML: html})
	}
	return typed, request, timed
}

func (c *screen) preview(w http.ResponseWriter, r *http.Request) {
	typed, request, ok := c.receive(w, r)
	if !ok {
		return
	}
	answer, err := c.running.Preview(r.Context(), request)
	if err != nil {
		c.notStored(w, err)
		return
	}
	start, completions := c.vocabulary().Complete(typed.Text)
	response := commandResponse{
		Outcome:     string(answer.Outcome),
		Command:     answer.Command,
		Stem:        typed.Text[:start],
		Completions: completions[:min(len(completions), mostCompletions)],
	}
	// While a word can still be completed, it is too early to call it wrong.
	stillTyping := answer.Problem != nil && len(completions) > 0
	if strings.TrimSpace(typed.Text) != "" && !stillTyping {
		response.HTML = templates.Render("verdict", c.offering(c.verdictOf(answer, "would"), answer))
	}
	page.WriteJSON(w, response)
}

// toConfirm are the findings that a dispatcher must confirm before the command is given.
// A typing mistake must not lock trains in, or turn one round.
var toConfirm = []reason.Reason{reason.LockIn, reason.Dusk, reason.NoAuthority, reason.VoidByOrder}

func needsConfirming(answer runner.Answer) bool {
	all := slices.Concat(answer.Findings, answer.Notices)
	return slices.ContainsFunc(all, func(f state.Finding) bool { return slices.Contains(toConfirm, f.Reason) })
}

func (c *screen) submit(w http.ResponseWriter, r *http.Request) {
	typed, request, ok := c.receive(w, r)
	if !ok {
		return
	}
	if !typed.Confirmed {
		request.Unless = needsConfirming
	}
	answer, err := c.running.Submit(r.Context(), request)
	switch {
	case errors.Is(err, runner.ErrHeldBack):
		html := templates.Render("confirm", c.verdictOf(answer, "would"))
		page.WriteJSON(w, commandResponse{Outcome: "confirm", Command: answer.Command, HTML: html})
	case errors.Is(err, runner.ErrReusedID):
		http.Error(w, err.Error(), http.StatusConflict)
	case err != nil:
		c.notStored(w, err)
	default:
		page.WriteJSON(w, c.responseTo(answer))
	}
}

func (c *screen) notStored(w http.ResponseWriter, err error) {
	page.Failed(w, c.Say("outage."+string(runner.CauseOf(err)))+" "+c.Say("desk.not-stored"), err)
}

func (c *screen) responseTo(answer runner.Answer) commandResponse {
	html := templates.Render("verdict", c.offering(c.verdictOf(answer, "was"), answer))
	response := commandResponse{Outcome: string(answer.Outcome), Command: answer.Command, HTML: html}
	if answer.Problem == nil {
		response.Entry = answer.Number
	}
	return response
}

// offering adds a button that asks for signatures, if they are all that a refused command lacks.
func (c *screen) offering(v verdict, answer runner.Answer) verdict {
	other := func(f state.Finding) bool { return f.Reason != reason.Unsigned && f.Reason != reason.Unconsented }
	lacksOnlySignatures := answer.Outcome == state.Refused && !slices.ContainsFunc(answer.Findings, other)
	if cmd, err := engine.Grammar.Parse(answer.Command, c.Line); err == nil && lacksOnlySignatures {
		proposal := cmd.Without("countersign").With(command.ProposeKey, "yes")
		v.Offer = &button{Label: c.Say("desk.ask-signature"), Command: proposal.String()}
	}
	return v
}
