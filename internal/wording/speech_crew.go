package wording

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"mehet/internal/dispatch/state"
	"mehet/internal/line"
)

func (s *speech) withCrew(event state.Event) {
	switch e := event.(type) {
	case *state.CheckedIn:
		s.desk(s.Line.Desks[0].ID, Crew, "checkin", state.Detail{Train: e.Train, Place: e.At, Phone: e.Phone})
	case *state.Authorised:
		s.authority(e)
	case *state.OrderIssued:
		s.order(e)
	case *state.RescueSent:
		s.desk(s.Line.Director(e.From), Crew, "stay-put", state.Detail{Train: e.Train, Other: e.For, From: e.From})
	case *state.Recovered:
		detail := detailOf(e.Trains[len(e.Trains)-1], e.Hop)
		if len(e.Trains) > 1 {
			detail.Other = e.Trains[0]
		}
		sentences := []string{s.signed(s.acting, "recover", detail)}
		if e.OnSight {
			sentences = append(sentences, s.phrase("on-sight", detail))
		}
		s.add(string(s.acting), Crew, sentences...)
	case *state.DutyRaised:
		if e.Kind == line.StopTrain {
			s.desk(s.acting, Crew, stopFormula(e.Duty), e.Detail)
		}
	case *state.DutyDone:
		if e.Kind != line.StopTrain {
			s.add(string(s.acting), cmp.Or(e.Party, Crew), DutyWords(s.Line, e.Duty, s.sign(s.acting, "")))
		}
	case *state.Said:
		if e.ByCrew {
			s.add(Crew, string(s.acting), s.phrase(e.Formula, e.Detail, "name", Unnamed))
			// The crew's words are the question that the entry answers.
			last := len(s.said) - 1
			s.said = slices.Concat(s.said[max(last, 0):], s.said[:max(last, 0)])
		} else {
			s.desk(s.acting, Crew, e.Formula, e.Detail)
		}
	case *state.SetOver:
		s.desk(s.Line.Director(e.At), Crew, "set-over", state.Detail{Train: e.Train, Place: e.At, Track: e.Track})
	case *state.Routed:
		if e.Local {
			detail := state.Detail{Train: e.Train, Place: e.Place, Track: e.Track}
			s.desk(s.deskOf(e.Place), string(e.Place), "route", detail)
		}
	}
}

func (s *speech) authority(e *state.Authorised) {
	if e.Unasked {
		return
	}
	detail := detailOf(e.Train, e.Hop)
	detail.Track, detail.Speed, detail.Text = e.Track, e.Speed, s.way(e.Hop)
	desk, formula := s.Line.Director(e.From), "authority"
	var sentences []string
	switch {
	case e.Admits:
		desk, formula = s.deskOf(e.To), "admission"
	case e.Extent == state.ToSignal:
		formula = "authority-signal"
	case s.Line.Place(e.To).Kind == line.Siding:
		formula = "authority-siding"
	}
	if e.RunThrough && !e.Admits {
		sentences = append(sentences, s.phrase("run-through", detail))
	}
	if e.Occupied {
		sentences = append(sentences, s.phrase("occupied-track", detail))
	}
	s.add(string(desk), Crew, append(sentences, s.signed(desk, formula, detail))...)
}

// order words a written order, one part to a line.
func (s *speech) order(e *state.OrderIssued) {
	desk := s.Line.Director(e.At)
	about := state.Detail{Train: e.Train, Person: e.Person}
	lines := []string{s.phrase("order", about, "number", strconv.Itoa(e.Number))}
	for _, part := range e.Parts {
		lines = append(lines, PartWords(s.Line, e.Train, part))
	}
	signature := "order-dictated"
	if e.By == state.ByHand {
		signature = "order-signed"
	}
	lines = append(lines, s.signed(desk, signature, about))
	text := strings.Join(lines, "\n")
	s.said = append(s.said, Utterance{Speaker: string(desk), Listener: Crew, Text: text, Event: s.event})
}

// PartWords returns the words of one part of a train's written order.
func PartWords(l *line.Line, train state.Number, part state.Part) string {
	part.Train = train
	words := Fill(l.Formula(part.Formula), Reader{Language: Hungarian, Line: l}.Values(part.Detail))
	if part.Formula == "order-text" {
		return words
	}
	return capitalised(words)
}

var closureFormulas = map[state.ClosureKind][2]string{
	state.Possession: {"close", "reopen"},
	state.Isolation:  {"isolate", "energise"},
}

func (s *speech) aboutWork(event state.Event) {
	switch e := event.(type) {
	case *state.Released:
		desk := s.Line.Director(e.Place)
		detail := state.Detail{Train: e.Train, Place: e.Place, Person: e.Person, Until: e.Until}
		if e.Purpose == state.ForMaintenance {
			s.add(Worker, string(desk), s.phrase("ask-unlock", detail))
			s.desk(desk, Worker, "unlock", detail)
			return
		}
		beyond := ""
		if e.Beyond.From != "" {
			far := (&line.Section{From: e.Beyond.From, To: e.Beyond.To}).Other(e.Place)
			beyond = s.phrase("shunt-beyond", state.Detail{Place: far})
		}
		s.add(string(desk), Crew, beyond, s.signed(desk, "shunt", detail))
	case *state.Restored:
		detail := state.Detail{Train: e.Train, Place: e.Place, Person: cmp.Or(e.By, e.Person, Unnamed)}
		director := string(s.Line.Director(e.Place))
		if e.Purpose == state.ForMaintenance {
			s.add(Worker, director, s.phrase("relock", detail))
		} else {
			s.add(Crew, director, s.phrase("end-shunt-state", detail), s.phrase("end-shunt", detail))
		}
	case *state.Closed:
		if formulas, spoken := closureFormulas[e.Kind]; spoken {
			detail := state.Detail{Stretch: e.Stretch, Person: e.Holder, Until: e.Until}
			s.desk(s.acting, Worker, formulas[0], detail, "number", e.Ref)
		}
	case *state.Reopened:
		if formulas, spoken := closureFormulas[e.Kind]; spoken {
			s.add(Worker, string(s.acting), s.phrase(formulas[1], state.Detail{Stretch: e.Stretch, Person: e.Holder}))
		}
	}
}
