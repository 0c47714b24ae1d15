package line

import (
	"slices"

	"mehet/internal/dispatch/reason"
)

// A Clause is one clause of the instruction, and what no rule says about it.
type Clause struct {
	ID       string          `yaml:"id,required" doc:"Its number."`
	About    string          `yaml:"about,required" doc:"What it asks, in a sentence of your own."`
	Enforces []reason.Reason `yaml:"enforces" doc:"The general refusals and alarms that cite this clause: a code, or code/case."`
	Books    []string        `yaml:"books" choices:"register train-sheet orders faults keys checkins phone-log line-file" doc:"Where it is recorded."`
	Outside  bool            `yaml:"outside" doc:"No desk can serve it, as with lighting."`
	Reading  string          `yaml:"reading" doc:"A gap or contradiction, and the reading taken, for the railway to confirm."`
}

// A Serving is one way in which a clause is served.
type Serving struct {
	Way Way
	// Name is the code, the order's or duty's id, the formula or the book.
	Name string
}

// ClauseFor returns the clause that a general reason cites on this line, or "".
func (l *Line) ClauseFor(why reason.Reason) string {
	for _, sought := range []reason.Reason{why, reason.Reason(why.Code())} {
		enforces := func(c *Clause) bool { return slices.Contains(c.Enforces, sought) }
		if clause := first(l.Clauses, enforces); clause != nil {
			return clause.ID
		}
	}
	return ""
}

var generalAlarms = []reason.Reason{reason.NoAuthority, reason.TwoTrains, reason.Overdue}

// Servings returns how a clause is served. It is worked out from the rules that
// cite the clause, so it always agrees with what the desk does.
func (l *Line) Servings(clause *Clause) []Serving {
	var all []Serving
	add := func(serving Serving) {
		if !slices.Contains(all, serving) {
			all = append(all, serving)
		}
	}
	for _, why := range clause.Enforces {
		if slices.Contains(generalAlarms, why) {
			add(Serving{Way: Alarms, Name: why.Code()})
		} else {
			add(Serving{Way: Refuses, Name: why.Code()})
		}
	}
	for _, rule := range l.Rules {
		if rule.Clause == clause.ID {
			for _, serving := range rule.servings() {
				add(serving)
			}
		}
	}
	for _, book := range clause.Books {
		add(Serving{Way: Records, Name: book})
	}
	return all
}

// Unconfirmed maps the facts that a confirmation rule may ask for to its refusal.
var Unconfirmed = map[Fact]reason.Reason{
	Keys: reason.KeysUnseen, Secured: reason.NotSecured, Flagmen: reason.NoDeclaration,
}

func (r *Rule) servings() []Serving {
	kind, _ := Describe(r.Kind)
	refusals := func(codes ...string) []Serving {
		return each(codes, func(code string) Serving { return Serving{Way: Refuses, Name: code} })
	}
	switch {
	case r.Kind == ConfirmationRule:
		return refusals(Unconfirmed[r.Fact].Code())
	case r.Kind == SimultaneousRule:
		return append(refusals("batch-size", "batch-span", "batch-mixed"), Serving{Way: Alarms, Name: "batch-void"})
	case r.Kind == NamedTrackRule:
		return refusals(kind.Code, reason.PoorVisibility.Code())
	case r.Kind == WorkerKeysRule:
		return refusals(kind.Code, reason.TrainOnLine.Code())
	case r.Kind == ShuntingRule && len(r.Items) > 0 && len(r.Only)+len(r.Forbids) == 0:
		return refusals(reason.ItemMissing.Code())
	case r.Kind == WordsRule:
		return []Serving{{Way: Words, Name: r.Formula}}
	case r.ID != "":
		return []Serving{{Way: kind.Way, Name: r.ID}}
	case kind.Code != "":
		return []Serving{{Way: kind.Way, Name: kind.Code}}
	default:
		return []Serving{{Way: kind.Way, Name: string(r.Kind)}}
	}
}
