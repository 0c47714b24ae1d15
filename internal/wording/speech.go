package wording

import (
	"cmp"
	"strconv"
	"strings"

	"mehet/internal/dispatch/state"
	"mehet/internal/line"
)

// The parties to a conversation that are not desks.
const (
	Crew   = "crew"
	Worker = "worker"
)

// An Utterance is words to say, or to expect from the other end.
type Utterance struct {
	// Speaker and Listener are a desk's or party's id, Crew or Worker.
	Speaker  string `json:"speaker"`
	Listener string `json:"listener"`
	Text     string `json:"text"`
	// Event is the position in its entry of the event that it words.
	Event int `json:"event"`
}

// A Signer returns the name with which a desk ends its words. Heard is the name
// that the other end of the phone gave, if any.
type Signer func(desk line.DeskID, heard string) string

// Words returns what is said for an entry, in order. Words that are no one
// desk's by rule are those of the acting desk, or else of the line's first.
func Words(l *line.Line, entry state.Entry, acting line.DeskID, sign Signer) []Utterance {
	hungarian := Reader{Language: Hungarian, Line: l}
	speech := &speech{Reader: hungarian, at: entry.At, acting: cmp.Or(acting, l.Desks[0].ID), sign: sign}
	for i, event := range entry.Events {
		speech.event = i
		speech.betweenDesks(event)
		speech.withCrew(event)
		speech.aboutWork(event)
	}
	return speech.said
}

// DutyWords returns the words that carry out a duty, or "".
func DutyWords(l *line.Line, duty state.Duty, name string) string {
	formula := ""
	if rule := l.Rule(string(duty.Kind)); rule != nil && duty.ID != 0 {
		formula = rule.Formula
		if duty.OpenLine && strings.Contains(l.Formula(formula), "{from}") {
			formula = "from-open-line"
		}

	} else if duty.Kind == line.StopTrain {
		formula = stopFormula(duty)
	}
	values := Reader{Language: Hungarian, Line: l}.Values(duty.Detail)
	values["name"] = name
	return capitalised(Fill(l.Formula(formula), values))
}

type speech struct {
	Reader
	at     state.Instant
	acting line.DeskID
	sign   Signer
	event  int
	heard  string
	said   []Utterance
}

// phrase fills a formula from a detail and further name, value pairs.
func (s *speech) phrase(formula string, detail state.Detail, pairs ...string) string {
	detail.Time = cmp.Or(detail.Time, s.at)
	return Fill(s.Line.Formula(formula), s.Values(detail).With(pairs...))
}

func (s *speech) add(speaker, listener string, sentences ...string) {
	text := strings.Join(strings.Fields(strings.Join(sentences, " ")), " ")
	if text != "" {
		said := Utterance{Speaker: speaker, Listener: listener, Text: capitalised(text), Event: s.event}
		s.said = append(s.said, said)
	}
}

// desk adds a formula that a desk says and signs.
func (s *speech) desk(desk line.DeskID, listener, formula string, detail state.Detail, pairs ...string) {
	s.add(string(desk), listener, s.signed(desk, formula, detail, pairs...))
}

func (s *speech) signed(desk line.DeskID, formula string, detail state.Detail, pairs ...string) string {
	pairs = append(pairs, "name", s.sign(desk, s.heard), "desk", s.Line.PartyName(string(desk)).HU)
	return capitalised(s.phrase(formula, detail, pairs...))
}

func (s *speech) deskOf(place line.PlaceID) line.DeskID {
	if p := s.Line.Place(place); p != nil && p.Desk != "" {
		return p.Desk
	}
	return s.Line.Desks[0].ID
}

func detailOf(train state.Number, hop state.Hop) state.Detail {
	return state.Detail{Train: train, From: hop.From, Place: hop.To}
}

// way words how a hop differs from the normal track.
func (s *speech) way(hop state.Hop) string {
	var parts []string
	if hop.Wrong {
		parts = append(parts, s.phrase("wrong-track", state.Detail{}))
	}
	if hop.Cross != "" {
		parts = append(parts, s.phrase("change-track", state.Detail{Place: hop.Cross}))
	}
	return strings.Join(parts, ", ")
}

func (s *speech) betweenDesks(event state.Event) {
	switch e := event.(type) {
	case *state.Asked:
		s.question(e.Exchange)
	case *state.Permitted:
		if e.WithQuestion {
			s.question(e.Exchange)
		}
		formula, lead := "permit", ""
		if e.Extent == state.ToSignal {
			formula = "permit-signal"
		}
		if e.For != "" {
			formula = "permit-rescue"
		}
		if e.After != "" {
			lead = s.phrase("after-opposing", state.Detail{Other: e.After})
		}
		s.answer(e.Exchange, lead, formula, "text", s.way(e.Hop), "other", string(e.For))
	case *state.Denied:
		s.answer(e.Exchange, "", "deny", "text", e.Reason)
	case *state.Withdrawn:
		s.withdrawal(e)
	case *state.Reported:
		if e.Ended.To == "" || e.Kind != state.Arrived {
			return
		}
		from, to := s.deskOf(e.Ended.From), s.deskOf(e.Ended.To)
		formula := "arrived"
		if s.Line.Place(e.Place).Kind == line.Siding {
			formula = "arrived-siding"
		}
		if !s.Line.Place(e.Place).Staffed {
			s.add(Crew, string(to), s.phrase(formula, detailOf(e.Train, e.Ended), "name", Unnamed))
		} else if e.ReportedBack {
			s.desk(to, string(from), formula, detailOf(e.Train, e.Ended))
		}
	}
}

// Unnamed stands where a speaker's name is not known to the desk.
const Unnamed = "Név"

func (s *speech) trains(exchange state.Exchange, formula string) string {
	var each []string
	for _, passage := range exchange.Passages {
		values := s.Values(state.Detail{Train: passage.Train, Time: passage.Expected, Amount: passage.Length})
		each = append(each, Fill(s.Line.Formula(formula), values))
	}
	return strings.Join(each, ", ")
}

func (s *speech) question(exchange state.Exchange) {
	s.heard = cmp.Or(exchange.Heard, exchange.Countersign)
	from := s.deskOf(exchange.From)
	sentences := []string{s.phrase("ask-addition", detailOf("", exchange.Hop))}
	for _, passage := range exchange.Passages {
		detail := state.Detail{Train: passage.Train, Phone: passage.Phone}
		if desk := s.Line.Desk(s.deskOf(exchange.To)); passage.Phone != "" && desk.PhoneRemarks {
			sentences = append(sentences, s.phrase("quote-phone", detail))
		}
		if passage.Order != 0 {
			sentences = append(sentences, s.phrase("quote-order", detail, "number", strconv.Itoa(passage.Order)))
		}
	}
	trains := s.trains(exchange, "ask-train")
	ask := s.signed(from, "ask", detailOf("", exchange.Hop), "trains", trains, "text", s.way(exchange.Hop))
	sentences = append(sentences, ask)
	s.add(string(from), string(s.deskOf(exchange.To)), sentences...)
}

func (s *speech) answer(exchange state.Exchange, lead, formula string, pairs ...string) {
	s.heard = cmp.Or(exchange.Heard, exchange.Countersign)
	to := s.deskOf(exchange.To)
	pairs = append(pairs, "trains", s.trains(exchange, "permit-train"))
	sentences := []string{lead, s.signed(to, formula, detailOf("", exchange.Hop), pairs...)}
	if exchange.Witness != "" {
		sentences = append(sentences, s.phrase("witness", state.Detail{Person: exchange.Witness}))
	}
	s.add(string(to), string(s.deskOf(exchange.From)), sentences...)
}

func (s *speech) withdrawal(e *state.Withdrawn) {
	var numbers []string
	var hop state.Hop
	for _, withdrawal := range e.Trains {
		if withdrawal.Crew {
			director := s.Line.Director(withdrawal.Hops[0].From)
			s.desk(director, Crew, "withdraw-authority", state.Detail{Train: withdrawal.Train})
		}
		if withdrawal.Permission {
			numbers, hop = append(numbers, string(withdrawal.Train)), withdrawal.Hops[0]
		}
	}
	formula := "withdraw"
	if len(numbers) > 1 {
		formula += "-several"
	}
	if len(numbers) > 0 {
		trains := strings.Join(numbers, ", ")
		s.desk(s.deskOf(hop.From), string(s.deskOf(hop.To)), formula, state.Detail{}, "trains", trains)
	}
}

func stopFormula(duty state.Duty) string {
	if duty.Train == "" {
		return "stop-shunting"
	}
	return "stop"
}
