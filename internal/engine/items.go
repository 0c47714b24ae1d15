package engine

import (
	"slices"

	"mehet/internal/line"
	"mehet/internal/reason"
)

// A Loan is an item that is out: with a crew, or with a worker until a set time.
type Loan struct {
	Item   line.ItemID `json:"item"`
	Train  Number      `json:"train,omitempty"`
	Person string      `json:"person,omitempty"`
	Since  Instant     `json:"since"`
	Until  Instant     `json:"until,omitempty"`
	Count  float64     `json:"count,omitempty"`
	// Phone is the number of a lent telephone.
	Phone string `json:"phone,omitempty"`
	// Ref is the number of a key ring, where there are several alike.
	Ref string `json:"ref,omitempty"`
}

func (l Loan) detail() Detail {
	return Detail{Item: l.Item, Other: l.Train, Person: l.Person, Time: l.Since, Until: l.Until}
}

// Handed is items signed out.
type Handed struct {
	Loans []Loan `json:"loans"`
}

// TakenBack is items signed back in.
type TakenBack struct {
	Loans []Loan  `json:"loans"`
	Count float64 `json:"count,omitempty"`
	Note  string  `json:"note,omitempty"`
}

func (e *Handed) apply(s *State, _ Entry) { s.Loans = with(s.returned(e.Loans), e.Loans...) }

func (e *TakenBack) apply(s *State, _ Entry) { s.Loans = s.returned(e.Loans) }

func (s *State) returned(loans []Loan) []Loan {
	return without(s.Loans, func(out Loan) bool {
		return slices.ContainsFunc(loans, func(l Loan) bool { return l.Item == out.Item })
	})
}

func (s *State) loanOf(item line.ItemID) (Loan, bool) {
	return find(s.Loans, func(l Loan) bool { return l.Item == item })
}

// LoansTo returns what a train's crew holds.
func (s *State) LoansTo(number Number) []Loan {
	return without(s.Loans, func(l Loan) bool { return l.Train != number })
}

func (s *State) holds(t *Train, item line.ItemID) bool {
	loan, out := s.loanOf(item)
	return out && loan.Train == t.Number
}

func (s *State) holdsStandardKeys(t *Train) bool {
	return slices.ContainsFunc(s.Loans, func(l Loan) bool { return l.Train == t.Number && s.Line.Item(l.Item).StandardKeys })
}

func (s *State) lentPhone(t *Train) string {
	loan, _ := find(s.Loans, func(l Loan) bool { return l.Train == t.Number && l.Phone != "" })
	return loan.Phone
}

func hand(d *decision) {
	to := Number(d.cmd.Text("to"))
	if to == "" && (!d.require("name") || !d.require("until")) {
		return
	}
	event := &Handed{}
	for _, subject := range d.cmd.Subjects {
		loan := Loan{line.ItemID(subject.Value), to, d.cmd.Text("name"), d.now(), d.until(), d.cmd.Number("count"), d.cmd.Text("phone"), d.cmd.Text("ref")}
		if out, ok := d.loanOf(loan.Item); ok {
			d.refuse(d.mayPassOn(out, to)...)
		} else if t := d.Train(to); t != nil && !d.atADesk(t) {
			d.notice(reason.CrewAway, Detail{Train: to, Item: loan.Item, Stretch: d.Where(t)})
		}
		if to == "" {
			d.refuse(d.trainFreeTime(loan.Item)...)
		}
		event.Loans = append(event.Loans, loan)
	}
	if !d.refuse() {
		d.emit(event)
	}
}

// atADesk reports whether a train stands where a dispatcher can hand its crew something, or take it back.
func (s *State) atADesk(t *Train) bool { return t.Status == Standing && s.Line.Place(t.At).Staffed }

// mayPassOn lets one crew pass an item to another where both are. A worker's comes back first.
func (s *State) mayPassOn(out Loan, to Number) []Finding {
	switch giver, taker := s.Train(out.Train), s.Train(to); {
	case giver != nil && giver == taker:
	case giver == nil || taker == nil || giver.MayMove():
		return only(because(reason.ItemInUse, out.detail()))
	case !s.Line.Overlap(s.Where(giver), s.Where(taker)):
		return only(s.itemAway(out, giver))
	}
	return nil
}

func (s *State) itemAway(loan Loan, t *Train) Finding {
	return because(reason.ItemAway, Detail{Item: loan.Item, Other: t.Number, Stretch: s.Where(t)})
}

// trainFreeTime finds the trains that keep a worker from having the keys to the points.
func (s *State) trainFreeTime(item line.ItemID) []Finding {
	var obstacles []Finding
	for _, rule := range s.Line.RulesOf(line.WorkerKeysRule) {
		for _, t := range s.Trains {
			if slices.Contains(rule.Items, item) && slices.ContainsFunc(rule.Over, func(over line.Stretch) bool { return s.inside(t, over) || s.outOn(t, over) }) {
				obstacles = append(obstacles, under(rule, reason.TrainOnLine, Detail{Other: t.Number, Item: item}))
			}
		}
	}
	return obstacles
}

// outOn reports whether a train that has run out on a stretch stands there still.
func (s *State) outOn(t *Train, over line.Stretch) bool {
	route := s.Line.Route(over.From, over.To)
	return route != nil && route.Has(t.At) && s.onMainTrack(t) && (len(t.Trail) > 0 || t.Former != nil)
}

// takeBack queries an item that has come back while its train has not, unless a note says how.
func takeBack(d *decision) {
	event := &TakenBack{Count: d.cmd.Number("count"), Note: d.cmd.Text("note")}
	for _, subject := range d.cmd.Subjects {
		loan, out := d.loanOf(line.ItemID(subject.Value))
		switch t := d.Train(loan.Train); {
		case !out:
			d.refuse(because(reason.NothingOpen, Detail{Text: "take-back " + subject.Value}))
		case t == nil:
		case t.MayMove():
			d.refuse(because(reason.ItemInUse, loan.detail()))
		case !d.atADesk(t) && event.Note == "":
			d.notice(reason.ItemReturned, d.itemAway(loan, t).Detail)
		}
		event.Loans = append(event.Loans, loan)
	}
	if !d.refuse() {
		d.emit(event)
	}
}
