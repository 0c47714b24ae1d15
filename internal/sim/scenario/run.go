package scenario

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"mehet/internal/dispatch/rules"
	"mehet/internal/dispatch/state"
	"mehet/internal/journal"
	"mehet/internal/runner"
	"mehet/internal/wording"
)

// A Result is what came of one step.
type Result struct {
	Step Step
	runner.Answer
	// State is the line after the step.
	State *state.State
	// Unmet lists the expectations that did not hold.
	Unmet []Expectation
}

// Run plays a scenario to its end on a journal that does not know its line, and
// calls report after each step.
func (s *Scenario) Run(ctx context.Context, j *journal.Journal, report func(*Result)) error {
	known, err := j.Last(ctx, s.Line.ID)
	if err != nil {
		return err
	}
	if known != nil {
		return fmt.Errorf("line %s already has a journal there; choose an empty folder or database", s.Line.ID)
	}
	now := s.Steps[0].At
	running, err := runner.Open(ctx, j, s.Line, func() state.Instant { return now })
	if err != nil {
		return err
	}
	running.Without = s.Without
	for _, step := range s.Steps {
		now = step.At
		if step.Offer != nil {
			running.Offer(step.Offer)
		}
		result := &Result{Step: step}
		request := runner.Request{Text: step.Text, Desk: s.Desk, Timetable: step.Timetable}
		if s.Desk == "" {
			request.Person = wording.Unnamed
		}
		for _, seat := range slices.Backward(step.Seats) {
			request.Desk, request.By = seat.Desk, seat.Person
			running.Attend(seat.Desk, seat.Person)
		}
		if result.Answer, err = running.Submit(ctx, request); err != nil {
			return fmt.Errorf("%s:%d: %w", s.File, step.Row, err)
		}
		result.State = running.View().State
		result.Unmet = slices.DeleteFunc(slices.Clone(step.Expect), func(e Expectation) bool { return e.holds(result) })
		report(result)
	}
	return nil
}

// Codes returns the codes of the result's obstacles or alarms, each once.
func (r *Result) Codes() []string { return codesOf(r.Findings) }

// NoticeCodes returns the codes of its notices, each once.
func (r *Result) NoticeCodes() []string { return codesOf(r.Notices) }

func codesOf(findings []state.Finding) []string {
	codes := []string{}
	for _, finding := range findings {
		if code := finding.Reason.Code(); !slices.Contains(codes, code) {
			codes = append(codes, code)
		}
	}
	return codes
}

// Texts returns the words to say.
func (r *Result) Texts() []string {
	texts := []string{}
	for _, utterance := range r.Words {
		texts = append(texts, utterance.Text)
	}
	return texts
}

// Duties returns the duties that are open after the step.
func (r *Result) Duties() []state.Duty { return rules.Duties(r.State, r.Step.At) }

// Describe returns the outcome, and under it everything said or found, indented.
func (r *Result) Describe(language wording.Language) string {
	reader := wording.Reader{Language: language, Line: r.State.Line}
	rows := []string{strings.Join(append([]string{string(r.Outcome)}, r.Codes()...), " ")}
	if r.Problem != nil {
		rows = append(rows, language.Problem(r.Problem))
	}
	for _, explanation := range reader.ExplainAll(slices.Concat(r.Findings, r.Notices)) {
		rows = append(rows, explanation.String())
	}
	for _, text := range r.Texts() {
		rows = append(rows, "„"+text+"”")
	}
	return strings.ReplaceAll(strings.Join(rows, "\n"), "\n", "\n    ")
}
