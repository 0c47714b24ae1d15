package api

import (
	"context"
	"fmt"
	"time"

	"github.com/danielgtaylor/huma/v2"
	"github.com/danielgtaylor/huma/v2/adapters/humago"

	"mehet/internal/dispatch/state"
	"mehet/internal/line"
	"mehet/internal/runner"
	"mehet/internal/web/gate"
	"mehet/internal/wording"
)

// InLanguage is the part of a request that chooses the language of its answer.
type InLanguage struct {
	Accepted string `header:"Accept-Language" maxLength:"500" example:"en" doc:"The language of sentences: hu, the default, or en."`
	language wording.Language
}

// Resolve implements huma.Resolver, so that the language is chosen as for the pages.
func (s *InLanguage) Resolve(ctx huma.Context) []error {
	r, _ := humago.Unwrap(ctx)
	s.language = gate.LanguageOf(r)
	return nil
}

// OnLine is the part of a request that names a line.
type OnLine struct {
	InLanguage
	Line string `path:"line" maxLength:"100" example:"75" doc:"The line's id."`
}

// AtDesk is the part of a request that names a desk.
type AtDesk struct {
	OnLine
	Desk string `path:"desk" maxLength:"100" example:"diosjeno" doc:"The desk's id."`
}

// A reading is one line at one moment, in one language.
type reading struct {
	wording.Reader
	running *runner.Runner
	view    *runner.View
	now     state.Instant
}

func readingOf(running *runner.Runner, language wording.Language) reading {
	view := running.View()
	return reading{
		Reader:  wording.Reader{Language: language, Line: view.State.Line},
		running: running,
		view:    view,
		now:     running.Now(),
	}
}

// find returns a line as this server knows it, and checks that it has the desk, unless that is empty.
func (s *service) find(in OnLine, at string) (reading, error) {
	running := s.runners.Find(in.Line)
	if running == nil {
		return reading{}, huma.Error404NotFound(fmt.Sprintf("There is no line %q; see %s/lines.", in.Line, root))
	}
	r := readingOf(running, in.language)
	if at != "" && r.Line.Desk(line.DeskID(at)) == nil {
		message := fmt.Sprintf("Line %s has no desk %q; see %s/lines/%[1]s.", in.Line, at, root)
		return reading{}, huma.Error404NotFound(message)
	}
	return r, nil
}

// read is like find, but first catches up with the entries that other servers have stored.
func (s *service) read(ctx context.Context, in OnLine, at string) (reading, error) {
	if running := s.runners.Find(in.Line); running != nil {
		if err := running.Refresh(ctx); err != nil {
			return reading{}, unavailable(outageText(err), err)
		}
	}
	return s.find(in, at)
}

// time returns an instant in the line's zone. Instant 0 becomes the zero time, which is left out of the JSON.
func (r reading) time(at state.Instant) time.Time {
	if at == 0 {
		return time.Time{}
	}
	return at.In(r.Line.Location)
}

// A Stretch is track between two places, or one place.
type Stretch struct {
	From string `json:"from" example:"dcm" doc:"The end with the lower kilometre."`
	To   string `json:"to" example:"szokolya" doc:"The other end. For one place it equals from."`
	Side string `json:"side,omitempty" doc:"On a double line, right or left, seen towards rising kilometres. Absent: the whole line."`
}

func stretchOf(s line.Stretch) Stretch {
	return Stretch{From: string(s.From), To: string(s.To), Side: string(s.Side)}
}

// A Finding is an obstacle, an alarm, a notice, or what was not understood.
type Finding struct {
	Code       string `json:"code" example:"section-held" doc:"What a program should go by. It is the same in every language."`
	Clause     string `json:"clause,omitempty" example:"8.6.1" doc:"The clause of the line's instruction. Absent for a general rule."`
	What       string `json:"what" doc:"What is wrong, as a sentence."`
	Remedy     string `json:"remedy,omitempty" doc:"What would clear it."`
	Train      string `json:"train,omitempty" doc:"The train concerned."`
	OtherTrain string `json:"other_train,omitempty" doc:"The train in its way."`
	Place      string `json:"place,omitempty" doc:"The place concerned."`
}

func (r reading) finding(f state.Finding) Finding {
	said := r.Explain(f)
	return Finding{
		Code:       said.Code,
		Clause:     f.Clause,
		What:       said.What,
		Remedy:     said.Remedy,
		Train:      string(f.Train),
		OtherTrain: string(f.Other),
		Place:      string(f.Place),
	}
}
