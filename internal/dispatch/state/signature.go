package state

import (
	"mehet/internal/base/slice"
	"mehet/internal/line"
)

// A Proposal is a command put to other desks for their signature: a second
// dispatcher's on a permission, or a neighbour's consent. It reserves nothing.
type Proposal struct {
	// ID is the entry that made it.
	ID         int64       `json:"id"`
	Command    string      `json:"command"`
	Desk       line.DeskID `json:"desk"`
	Person     string      `json:"person"`
	Until      Instant     `json:"until"`
	Signatures []Signature `json:"signatures"`
}

// A Signature is a desk's. Its Person is empty until it is given.
type Signature struct {
	Desk   line.DeskID `json:"desk"`
	Person string      `json:"person,omitempty"`
}

// Proposed is a new proposal. It replaces an earlier one of the same command.
type Proposed struct{ Proposal }

// Signed is one signature on a proposal.
type Signed struct {
	ID      int64  `json:"id"`
	Command string `json:"command"`
	Signature
}

// ProposalEnded is a proposal carried out, with its signatures, or else declined.
type ProposalEnded struct {
	Proposal
	Declined bool   `json:"declined,omitempty"`
	Reason   string `json:"reason,omitempty"`
}

func (e *Proposed) apply(s *State, entry Entry) {
	lapsedOrReplaced := func(p Proposal) bool { return p.Until <= entry.At || p.Command == e.Command }
	s.Proposals = slice.With(slice.Without(s.Proposals, lapsedOrReplaced), e.Proposal)
}

func (e *Signed) apply(s *State, _ Entry) {
	s.Proposals = slice.Edited(s.Proposals, func(p Proposal) bool { return p.ID == e.ID }, func(p *Proposal) {
		ofSameDesk := func(signature Signature) bool { return signature.Desk == e.Desk }
		p.Signatures = slice.With(slice.Without(p.Signatures, ofSameDesk), e.Signature)
	})
}

func (e *ProposalEnded) apply(s *State, _ Entry) {
	s.Proposals = slice.Without(s.Proposals, func(p Proposal) bool { return p.ID == e.ID })
}

// OpenProposals returns the proposals that have not lapsed.
func (s *State) OpenProposals(now Instant) []Proposal {
	return slice.Without(s.Proposals, func(p Proposal) bool { return p.Until <= now })
}

// Awaited returns the desks that have yet to sign.
func (p Proposal) Awaited() []line.DeskID {
	var desks []line.DeskID
	for _, signature := range p.Signatures {
		if signature.Person == "" {
			desks = append(desks, signature.Desk)
		}
	}
	return desks
}

// Signer returns who has signed for a desk, or "".
func (p Proposal) Signer(desk line.DeskID) string {
	signature, _ := slice.Find(p.Signatures, func(signature Signature) bool { return signature.Desk == desk })
	return signature.Person
}
