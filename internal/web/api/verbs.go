package api

import (
	"context"
	"fmt"
	"net/http"
	"strings"

	"github.com/danielgtaylor/huma/v2"

	"mehet/internal/dispatch/command"
	"mehet/internal/dispatch/engine"
	"mehet/internal/web/gate"
	"mehet/internal/wording"
)

// VerbList is the command language.
type VerbList struct {
	Verbs []Verb `json:"verbs"`
}

// A Verb describes one command.
type Verb struct {
	Name     string      `json:"name" example:"permit"`
	Alias    string      `json:"alias" example:"engedély" doc:"Its Hungarian name, which is understood too."`
	Usage    string      `json:"usage"`
	Help     string      `json:"help"`
	Subjects []Parameter `json:"subjects" doc:"The words after the verb, in order."`
	Keys     []Parameter `json:"keys" doc:"What may follow as key=value."`
}

// A Parameter is a verb's subject or key.
type Parameter struct {
	Name     string   `json:"name" example:"to"`
	Type     string   `json:"type" example:"place" doc:"The kind of value, such as train, place, time, choice or prose."`
	Choices  []string `json:"choices" doc:"The values of a choice."`
	Required bool     `json:"required"`
	Repeats  bool     `json:"repeats" doc:"The subject may be given several times."`
}

func (s *service) registerVerbs() {
	register(s, gate.Viewer, huma.Operation{
		OperationID: "list-verbs", Method: http.MethodGet, Path: root + "/verbs", Summary: "The command language",
		Description: "Every verb with its subjects and keys, from the table that the parser reads.",
		Errors:      []int{http.StatusBadRequest},
	}, func(_ context.Context, in *InLanguage) (*reply[VerbList], error) {
		return &reply[VerbList]{VerbList{each(engine.Grammar, func(v *command.Verb) Verb {
			return Verb{
				Name:     v.Name,
				Alias:    v.Alias,
				Usage:    v.Usage(),
				Help:     in.language.Say("help." + v.Name),
				Subjects: each(v.Subjects, parameterOf),
				Keys:     each(v.Keys, parameterOf),
			}
		})}}, nil
	})
}

func parameterOf(p command.Param) Parameter {
	return Parameter{
		Name: p.Name, Type: string(p.Type), Choices: texts(p.Choices), Required: p.Required, Repeats: p.Many,
	}
}

// synopses lists the verbs for the OpenAPI document, in Markdown.
func synopses() string {
	return strings.Join(each(engine.Grammar, func(v *command.Verb) string {
		return fmt.Sprintf("- `%s`: %s", v.Usage(), wording.English.Say("help."+v.Name))
	}), "\n")
}
