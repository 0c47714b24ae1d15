package scenario

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"mehet/internal/base/spelling"
	"mehet/internal/dispatch/command"
	"mehet/internal/dispatch/state"
)

// An Expectation is one thing that must be true of a command's result.
type Expectation struct{ Kind, Value string }

// outcomeOf gives the outcome that each kind of expectation asks for, or "" if any will do.
var outcomeOf = map[string]state.Outcome{
	"ok": state.OK, "error": state.Error, "refused": state.Refused, "alarm": state.Alarm,
	"says": "", "not-says": "", "notice": "", "no-notice": "", "duty": "", "no-duty": "", "clause": "",
}

var kinds = strings.Fields("ok error refused alarm says not-says notice no-notice duty no-duty clause")

// parseExpectations reads what follows "=>": kinds, each with its values. With
// no outcome among them, ok is expected.
func parseExpectations(text string, given bool) ([]Expectation, error) {
	words, closed := command.Fields(text)
	missing := given && len(words) == 0
	if !closed || missing {
		return nil, errors.New(`after "=>" write refused CODE, alarm CODE or says "TEXT"`)
	}
	var expectations []Expectation
	for _, word := range words {
		last := len(expectations) - 1
		// After a kind that needs a value, such as says, the next word is that value even if it names a kind.
		awaitsValue := last >= 0 && expectations[last].lacksValue()
		switch kind := spelling.Fold(word); {
		case slices.Contains(kinds, kind) && !awaitsValue:
			expectations = append(expectations, Expectation{Kind: kind})
		case last < 0 || expectations[last].Kind == "ok":
			return nil, fmt.Errorf("unknown expectation %q; did you mean %s?", word, spelling.Nearest(word, kinds))
		case expectations[last].Value == "":
			expectations[last].Value = word
		default:
			expectations = append(expectations, Expectation{Kind: expectations[last].Kind, Value: word})
		}
	}
	for _, expectation := range expectations {
		if expectation.lacksValue() {
			return nil, fmt.Errorf("%q needs something after it", expectation.Kind)
		}
	}
	if !slices.ContainsFunc(expectations, func(e Expectation) bool { return outcomeOf[e.Kind] != "" }) {
		expectations = slices.Insert(expectations, 0, Expectation{Kind: "ok"})
	}
	return expectations, nil
}

// lacksValue reports whether an expectation needs a value and has none. An outcome needs no value.
func (e Expectation) lacksValue() bool { return e.Value == "" && outcomeOf[e.Kind] == "" }

func (e Expectation) String() string {
	if strings.HasSuffix(e.Kind, "says") {
		return fmt.Sprintf("%s %q", e.Kind, e.Value)
	}
	return strings.TrimSpace(e.Kind + " " + e.Value)
}

func (e Expectation) holds(result *Result) bool {
	if outcome := outcomeOf[e.Kind]; outcome != "" && outcome != result.Outcome {
		return false
	}
	named := func(f state.Finding) bool { return f.Reason.Code() == e.Value || string(f.Reason) == e.Value }
	kind, negated := strings.CutPrefix(strings.Replace(e.Kind, "not-", "no-", 1), "no-")
	var found bool
	switch kind {
	case "error":
		found = e.Value == "" || string(result.Problem.Problem) == e.Value
	case "says":
		found = strings.Contains(strings.Join(strings.Fields(strings.Join(result.Texts(), " ")), " "), e.Value)
	case "notice":
		found = slices.ContainsFunc(result.Notices, named)
	case "duty":
		found = slices.ContainsFunc(result.Duties(), func(duty state.Duty) bool { return string(duty.Kind) == e.Value })
	case "clause":
		found = slices.ContainsFunc(result.Findings, func(f state.Finding) bool { return f.Clause == e.Value })
	default:
		found = e.Value == "" || slices.ContainsFunc(result.Findings, named)
	}
	return found != negated
}
