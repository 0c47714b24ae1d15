package cab

import (
	"regexp"
	"slices"
	"strings"

	"mehet/internal/dispatch/state"
	"mehet/internal/journal"
	"mehet/internal/runner"
	"mehet/internal/wording"
)

// told is what a run's crew has been told. It comes from the journal, because the state does not keep it.
type told struct {
	// authority is the entry that last gave the crew authority or took it back.
	authority int64
	// words are those of that authority, and all said to the crew since.
	words []string
	// dismissed is the crew's last report, if the dispatcher dismissed it.
	dismissed *state.CrewReport
	orders    []order
}

type order struct {
	Number int
	At     state.Instant
	Text   string
}

func toldTo(view *runner.View, t *state.Train) told {
	var all told
	for _, record := range view.RunOf(t) {
		for i, event := range record.Events {
			all.follow(t.Number, event)
			all.listen(t.Number, record, i)
		}
	}
	return all
}

// follow keeps track of the crew's last report.
func (all *told) follow(train state.Number, event state.Event) {
	switch e := event.(type) {
	case *state.CrewReported:
		if e.Train == train {
			all.dismissed = nil
		}
	case *state.Reported:
		if e.Train == train {
			all.dismissed = nil
		}
	case *state.Dismissed:
		if e.Train == train {
			all.dismissed = &e.CrewReport
		}
	}
}

// listen keeps the words of one event, if they were for this train's crew.
func (all *told) listen(train state.Number, record *journal.Record, event int) {
	var heard bool
	startAuthority := func(forThisCrew bool) {
		heard = forThisCrew
		if forThisCrew && all.authority != record.Number {
			all.authority, all.words, all.dismissed = record.Number, nil, nil
		}
	}
	switch e := record.Events[event].(type) {
	case *state.Authorised:
		startAuthority(e.Train == train)
	case *state.RescueSent: // Its words are for the disabled train; the engine has a written order.
		startAuthority(e.Train == train)
		heard = false
	case *state.Withdrawn: // Its words may be for several crews.
		toThisCrew := func(w state.Withdrawal) bool { return w.Train == train && w.Crew }
		startAuthority(slices.ContainsFunc(e.Trains, toThisCrew))
		heard = false
	case *state.Said:
		heard = e.Train == train
	case *state.DutyDone:
		heard = e.Train == train
	case *state.OrderIssued:
		if e.Train == train {
			text := strings.Join(wordsToCrew(record, event), "\n")
			all.orders = append(all.orders, order{Number: e.Number, At: record.At, Text: text})
		}
	}
	if heard {
		all.words = append(all.words, wordsToCrew(record, event)...)
	}
}

func wordsToCrew(record *journal.Record, event int) []string {
	var texts []string
	for _, words := range record.Words {
		if words.Event == event && words.Listener == wording.Crew {
			texts = append(texts, words.Text)
		}
	}
	return texts
}

// ownDigits is how much of a phone number is the same however it is written.
const ownDigits = 7

var (
	figures   = regexp.MustCompile(`\+?\d[\d ()/.–-]{5,}\d`)
	notDigits = regexp.MustCompile(`\D`)
)

// Private hides other crews' phone numbers, which a dispatcher may have typed into an order.
func (c *cab) Private(text string) string {
	return figures.ReplaceAllStringFunc(text, func(figure string) string {
		digits := notDigits.ReplaceAllString(figure, "")
		matches := func(phone string) bool {
			phone = notDigits.ReplaceAllString(phone, "")
			return len(phone) >= ownDigits && strings.Contains(digits, phone[len(phone)-ownDigits:])
		}
		if len(digits) >= ownDigits && slices.ContainsFunc(c.otherPhones(), matches) {
			return wording.Blank
		}
		return figure
	})
}

// otherPhones includes those of trains that have since been renumbered or cancelled.
func (c *cab) otherPhones() []string {
	var phones []string
	for _, t := range c.view.State.Trains {
		phones = append(phones, c.view.State.PhoneOf(t))
	}
	for _, record := range c.view.Recent {
		for _, event := range record.Events {
			if e, ok := event.(*state.CheckedIn); ok {
				phones = append(phones, e.Phone)
			}
		}
	}
	own := c.Phone()
	return slices.DeleteFunc(phones, func(phone string) bool { return phone == own })
}
