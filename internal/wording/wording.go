// Package wording puts the engine's facts into sentences: the Hungarian words
// to say, and everything else in the reader's language.
package wording

import (
	"embed"
	"fmt"
	"io/fs"
	"slices"
	"strings"
	"sync"

	"github.com/goccy/go-yaml"

	"mehet/internal/dispatch/command"
	"mehet/internal/dispatch/reason"
	"mehet/internal/dispatch/state"
	"mehet/internal/line"
)

// Language is a reader's language.
type Language string

// The languages.
const (
	Hungarian Language = "hu"
	English   Language = "en"
)

// Each message stands beside its translation: a list of the Hungarian and the
// English. Book entries, which are kept in Hungarian, have the first only.
//
//go:embed messages/*.yaml
var messageFiles embed.FS

var messages = sync.OnceValue(func() map[string][]string {
	all := map[string][]string{}
	files, _ := fs.Glob(messageFiles, "messages/*.yaml")
	for _, file := range files {
		source, _ := messageFiles.ReadFile(file)
		var some map[string][]string
		if err := yaml.Unmarshal(source, &some); err != nil {
			panic(fmt.Errorf("%s: %w", file, err))
		}
		for key, texts := range some {
			all[key] = texts
		}
	}
	return all
})

// Has reports whether there is a message with this key.
func Has(key string) bool { return len(messages()[key]) > 0 }

// Codes returns the codes of refusals, alarms and notices, sorted.
func Codes() []string {
	var codes []string
	for key := range messages() {
		if code := reason.Reason(key).Code(); !strings.Contains(key, ".") && key != "general-rule" {
			codes = append(codes, code)
		}
	}
	slices.Sort(codes)
	return slices.Compact(codes)
}

// Say returns a message with its placeholders filled from name, value pairs. An
// unknown key is returned as it is, in ⟦brackets⟧ that tests look for.
func (l Language) Say(key string, pairs ...string) string {
	values := Values{}
	for i := 0; i+1 < len(pairs); i += 2 {
		values[pairs[i]] = pairs[i+1]
	}
	return Fill(l.template(key), values)
}

func (l Language) template(key string) string {
	texts := messages()[key]
	switch {
	case len(texts) == 0:
		return "⟦" + key + "⟧"
	case l == English:
		return texts[len(texts)-1]
	default:
		return texts[0]
	}
}

// Of picks the reader's side of a line file's text.
func (l Language) Of(text line.Text) string {
	if l == English {
		return text.EN
	}
	return text.HU
}

// Problem explains why a command was not understood.
func (l Language) Problem(problem *command.Error) string {
	return l.Say("problem."+string(problem.Problem), "word", problem.Word, "nearest", problem.Nearest)
}

// A Reader is someone reading about one line in one language.
type Reader struct {
	Language
	Line *line.Line
}

// About returns a message filled from a detail.
func (r Reader) About(key string, detail state.Detail) string {
	return Fill(r.template(key), r.Values(detail))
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
	values := r.Values(finding.Detail)
	if key := "word." + finding.Text; Has(key) {
		values["text"] = r.Say(key)
	}
	if finding.Reason == reason.LineInUse || finding.Reason == reason.HandoverOpen {
		kind, _, _ := strings.Cut(finding.Ref, ":")
		values["matter"] = r.OpenItem(state.OpenItem{Kind: kind, Detail: finding.Detail})
	}
	what, remedy, _ := strings.Cut(r.template(string(finding.Reason)), " | ")
	explanation := Explanation{finding.Reason.Code(), finding.Clause, Fill(what, values), Fill(remedy, values)}
	if finding.Clause == "" {
		explanation.Clause = r.Say("general-rule")
	}
	return explanation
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
	task := r.template("duty." + string(duty.Kind))
	if rule := r.Line.Rule(string(duty.Kind)); rule != nil && duty.ID != 0 {
		task = r.Of(rule.Task)
	}
	switch {
	case duty.Kind == state.StopTrain && duty.Train == "":
		task = r.template("duty.stop-shunting")
	case duty.OpenLine && strings.Contains(task, "{from}"):
		task = r.template("duty.from-open-line")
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
