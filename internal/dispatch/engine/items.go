package engine

import (
	"mehet/internal/dispatch/reason"
	"mehet/internal/dispatch/state"
	"mehet/internal/line"
)

// hand books items out. To a crew that is not at a desk, it takes a note of how they get there.
func hand(d *decision) {
	to := state.Number(d.cmd.Text("to"))
	if to == "" && (!d.require("name") || !d.require("until")) {
		return
	}
	event := &state.Handed{Note: d.cmd.Text("note")}
	for _, subject := range d.cmd.Subjects {
		loan := state.Loan{
			Item: line.ItemID(subject.Value), Train: to, Person: d.cmd.Text("name"), Since: d.now(), Until: d.until(),
			Count: d.cmd.Number("count"), Phone: d.cmd.Text("phone"), Ref: d.cmd.Text("ref"),
		}
		if out, ok := d.LoanOf(loan.Item); ok {
			d.refuse(mayPassOn(d.State, out, to)...)
		} else if t := d.Train(to); t != nil && !atADesk(d.State, t) {
			away := state.Detail{Train: to, Item: loan.Item, Stretch: d.Where(t)}
			d.notice(reason.CrewAway, away)
			if event.Note == "" {
				d.refuse(state.Because(reason.CrewNotHere, away))
			}
		}
		event.Loans = append(event.Loans, loan)
	}
	d.emit(event)
}

// atADesk reports whether a train stands where a dispatcher can hand its crew something, or take it back.
func atADesk(s *state.State, t *state.Train) bool {
	return t.Status == state.Standing && s.Line.Place(t.At).Staffed
}

// mayPassOn lets one crew pass an item to another if both are in one place. A worker must return an item first.
func mayPassOn(s *state.State, out state.Loan, to state.Number) []state.Finding {
	switch giver, taker := s.Train(out.Train), s.Train(to); {
	case giver != nil && giver == taker:
	case giver == nil || taker == nil || giver.MayMove():
		return state.Only(state.Because(reason.ItemInUse, out.Detail()))
	case !s.Line.Overlap(s.Where(giver), s.Where(taker)):
		return state.Only(itemAway(s, out, giver))
	}
	return nil
}

func itemAway(s *state.State, loan state.Loan, t *state.Train) state.Finding {
	return state.Because(reason.ItemAway, state.Detail{Item: loan.Item, Other: t.Number, Stretch: s.Where(t)})
}

// takeBack books items in. If their train has not come back, it takes a note of how they have.
func takeBack(d *decision) {
	event := &state.TakenBack{Count: d.cmd.Number("count"), Note: d.cmd.Text("note")}
	for _, subject := range d.cmd.Subjects {
		loan, out := d.LoanOf(line.ItemID(subject.Value))
		switch t := d.Train(loan.Train); {
		case !out:
			d.refuse(state.Because(reason.NothingOpen, state.Detail{Text: "take-back " + subject.Value}))
		case t == nil:
		case t.MayMove():
			d.refuse(state.Because(reason.ItemInUse, loan.Detail()))
		case !atADesk(d.State, t) && event.Note == "":
			d.refuse(state.Because(reason.ItemNotBack, itemAway(d.State, loan, t).Detail))
		}
		event.Loans = append(event.Loans, loan)
	}
	if !d.refuse() {
		d.emit(event)
	}
}
