package state

import (
	"slices"

	"mehet/internal/base/slice"
	"mehet/internal/line"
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

// Detail returns what is said of the loan.
func (l Loan) Detail() Detail {
	return Detail{Item: l.Item, Other: l.Train, Person: l.Person, Time: l.Since, Until: l.Until}
}

// Handed is items signed out.
type Handed struct {
	Loans []Loan `json:"loans"`
	// Note says how they reach a crew that is not at a desk.
	Note string `json:"note,omitempty"`
}

// TakenBack is items signed back in.
type TakenBack struct {
	Loans []Loan  `json:"loans"`
	Count float64 `json:"count,omitempty"`
	Note  string  `json:"note,omitempty"`
}

func (e *Handed) apply(s *State, _ Entry) { s.Loans = slice.With(s.returned(e.Loans), e.Loans...) }

func (e *TakenBack) apply(s *State, _ Entry) {
	for _, loan := range e.Loans {
		s.Loans = slice.Without(s.Loans, loan.sameAs)
	}
}

// undo puts the loans first in the list.
// If an item has been booked out again since, both loans stay until one of them is taken back.
func (e *TakenBack) undo(s *State, _ *Struck, entry Entry) {
	e.apply(s, entry)
	s.Loans = slices.Concat(e.Loans, s.Loans)
}

func (l Loan) sameAs(other Loan) bool { return l.Item == other.Item && l.Train == other.Train }

func (e *TakenBack) things() (things []Thing) {
	for _, loan := range e.Loans {
		things = append(things, Thing{Kind: "loan", Name: string(loan.Item), Train: loan.Train})
	}
	return things
}

func (s *State) returned(loans []Loan) []Loan {
	return slice.Without(s.Loans, func(out Loan) bool {
		return slices.ContainsFunc(loans, func(l Loan) bool { return l.Item == out.Item })
	})
}

// LoanOf returns who has an item, if it is out.
func (s *State) LoanOf(item line.ItemID) (Loan, bool) {
	return slice.Find(s.Loans, func(l Loan) bool { return l.Item == item })
}

// LoansTo returns what a train's crew holds.
func (s *State) LoansTo(number Number) []Loan {
	return slice.Without(s.Loans, func(l Loan) bool { return l.Train != number })
}

// Holds reports whether a train's crew has an item.
func (s *State) Holds(t *Train, item line.ItemID) bool {
	return slices.ContainsFunc(s.Loans, Loan{Item: item, Train: t.Number}.sameAs)
}

func (s *State) lentPhone(t *Train) string {
	loan, _ := slice.Find(s.Loans, func(l Loan) bool { return l.Train == t.Number && l.Phone != "" })
	return loan.Phone
}

// OutOn reports whether a train that has run out on a stretch stands there still.
func (s *State) OutOn(t *Train, over line.Stretch) bool {
	route := s.Line.Route(over.From, over.To)
	hasRun := len(t.Trail) > 0 || t.Former != nil
	return route != nil && route.Has(t.At) && s.OnMainTrack(t) && hasRun
}
