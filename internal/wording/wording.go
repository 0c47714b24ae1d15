// Package wording puts the engine's facts into sentences: the Hungarian words
// to say, and everything else in the reader's language.
package wording

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"mehet/internal/dispatch/command"
	"mehet/internal/dispatch/reason"
	"mehet/internal/dispatch/state"
	"mehet/internal/line"
)

// Problem explains why a command was not understood.
func (l Language) Problem(problem *command.Error) string {
	return l.Say("problem."+string(problem.Problem), "word", problem.Word, "nearest", problem.Nearest)
}

// A Reader is someone reading about one line in one language.
type Reader struct {
	Language
	Line *line.Line
}

// About returns a message filled from a detail, and from any further name, value pairs.
func (r Reader) About(key string, detail state.Detail, pairs ...string) string {
	values := r.Values(detail).With(pairs...)
	return Fill(r.template(key, values), values)
}

// An Explanation is a finding in words.
type Explanation struct {
	Code string `json:"code"`
	// Clause is the clause's number, or says that the rule is ordinary practice.
	Clause string `json:"clause"`
	What   string `json:"what"`
	// Remedy says what would clear it.
	Remedy string `json:"remedy,omitempty"`
}

// Explain words a finding.
func (r Reader) Explain(finding state.Finding) Explanation {
	values := r.Values(upgraded(finding).Detail)
	if finding.Reason == reason.LineInUse || finding.Reason == reason.HandoverOpen {
		kind, _, _ := strings.Cut(finding.Ref, ":")
		values["matter"] = r.OpenItem(state.OpenItem{Kind: kind, Detail: finding.Detail})
	}
	what, remedy, _ := strings.Cut(r.template(string(finding.Reason), values), " | ")
	explanation := Explanation{
		Code: finding.Reason.Code(), Clause: finding.Clause, What: Fill(what, values), Remedy: Fill(remedy, values),
	}
	if finding.Clause == "" {
		explanation.Clause = r.Say("general-rule")
	}
	return explanation
}

// upgraded converts a refusal that release 1.0.0 stored to today's form. That release had no Word and no Target.
func upgraded(finding state.Finding) state.Finding {
	switch finding.Reason {
	case reason.StrikeSpoken, reason.StrikeLater, reason.StrikeNothing:
		finding.Target = cmp.Or(finding.Target, int64(finding.Amount))
	case reason.ReadbackMismatch, reason.NotThatWay, reason.Formation:
		finding.Word = cmp.Or(finding.Word, finding.Text)
	}
	return finding
}

// ExplainAll words a list of findings.
func (r Reader) ExplainAll(findings []state.Finding) []Explanation {
	explanations := make([]Explanation, len(findings))
	for i, finding := range findings {
		explanations[i] = r.Explain(finding)
	}
	return explanations
}

func (e Explanation) String() string {
	return strings.TrimSpace(fmt.Sprintf("%s (%s): %s %s", e.Code, e.Clause, e.What, e.Remedy))
}

// Task says what a duty asks for.
func (r Reader) Task(duty state.Duty) string {
	values := r.Values(duty.Detail)
	task := r.template("duty."+string(duty.Kind), values)
	if rule := r.Line.Rule(string(duty.Kind)); rule != nil && duty.ID != 0 {
		task = r.Of(rule.Task)
	}
	switch {
	case duty.Kind == line.StopTrain && duty.Train == "":
		task = r.template("duty.stop-shunting", values)
	case duty.OpenLine && strings.Contains(task, "{from}"):
		task = r.template("duty.from-open-line", values)
	}
	task = Fill(task, values)
	if duty.Party != "" {
		task = r.Say("duty.tell", "party", values["party"], "text", task)
	}
	return capitalised(task)
}

// OpenItem describes one open thing.
func (r Reader) OpenItem(item state.OpenItem) string {
	text := r.About("matter."+item.Kind, item.Detail)
	switch standing := strings.Split(item.Standing, "/"); {
	case standing[0] == string(state.Disabled):
		return r.Say("matter.disabled", "text", text)
	case slices.Contains(standing, "stopped"):
		return r.Say("matter.stopped", "text", text)
	}
	return text
}
