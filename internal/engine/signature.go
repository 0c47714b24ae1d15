package engine

import (
	"cmp"
	"slices"
	"strconv"

	"mehet/internal/command"
	"mehet/internal/line"
	"mehet/internal/reason"
)

// proposalLife is how long a proposal, and a signature on it, stays good.
const proposalLife = 10 * Minute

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
	s.Proposals = with(without(s.Proposals, func(p Proposal) bool { return p.Until <= entry.At || p.Command == e.Command }), e.Proposal)
}

func (e *Signed) apply(s *State, _ Entry) {
	s.Proposals = edited(s.Proposals, func(p Proposal) bool { return p.ID == e.ID }, func(p *Proposal) {
		p.Signatures = with(without(p.Signatures, func(signature Signature) bool { return signature.Desk == e.Desk }), e.Signature)
	})
}

func (e *ProposalEnded) apply(s *State, _ Entry) {
	s.Proposals = without(s.Proposals, func(p Proposal) bool { return p.ID == e.ID })
}

// OpenProposals returns the proposals that have not lapsed.
func (s *State) OpenProposals(now Instant) []Proposal {
	return without(s.Proposals, func(p Proposal) bool { return p.Until <= now })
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
	signature, _ := find(p.Signatures, func(signature Signature) bool { return signature.Desk == desk })
	return signature.Person
}

// Proposes reports whether a command is the one proposed, but for the times at which its trains are expected.
func (s *State) Proposes(p Proposal, cmd command.Command) bool {
	proposed, err := command.Parse(p.Command, s.Line)
	cmd = cmd.Without(command.ProposeKey, "countersign")
	return err == nil && proposed.Verb == cmd.Verb && slices.Equal(proposed.Pairs, cmd.Pairs) &&
		slices.EqualFunc(proposed.Subjects, cmd.Subjects, func(a, b command.Subject) bool { return a.Value == b.Value })
}

// signatures are those that a command needs from other people, and the proposal that may hold them.
type signatures struct {
	wanted   []line.DeskID
	second   line.DeskID
	proposal Proposal
}

// gatherSignatures puts the second dispatcher's own signature in the place of any name that was typed.
func (d *decision) gatherSignatures(caller *Caller, speaksFor line.DeskID) signatures {
	var found signatures
	for _, party := range d.cmd.List("consent") {
		if desk := line.DeskID(party); desk != d.request.Desk && slices.Contains(caller.Present, desk) {
			found.wanted = append(found.wanted, desk)
		}
	}
	found.proposal, _ = find(d.OpenProposals(d.request.Now), func(p Proposal) bool { return p.Desk == d.request.Desk && d.Proposes(p, d.cmd) })
	if asker := d.Asker(d.cmd); asker != "" {
		t := d.train()
		hop := d.hopNamed(t, d.cmd)
		if route := d.Line.Route(hop.From, hop.To); route != nil && NeedsPermission(route) && d.rule(line.CountersignRule, travelling(t, route)) != nil {
			found.second = cmp.Or(speaksFor, asker)
			found.wanted = append(found.wanted, found.second)
			// Until it is signed the desk's id stands in, so that every other obstacle is found.
			d.cmd = d.cmd.Without("countersign").With("countersign", cmp.Or(found.proposal.Signer(found.second), string(found.second)))
		}
	}
	return found
}

// settleSignatures refuses a command that lacks one, or turns it into a proposal
// if that is what was asked for. It reports whether the command itself stands.
func (d *decision) settleSignatures(s signatures, before State) bool {
	if d.cmd.Yes(command.ProposeKey) {
		d.propose(s.wanted, before)
		return false
	}
	for _, desk := range s.wanted {
		if s.proposal.Signer(desk) == "" {
			why := map[bool]reason.Reason{true: reason.Unsigned, false: reason.Unconsented}[desk == s.second]
			d.refuse(Finding{Reason: why, Clause: d.clauseOfSignature(why), Detail: Detail{Party: string(desk)}})
		}
	}
	if s.proposal.ID != 0 {
		d.emit(&ProposalEnded{Proposal: s.proposal})
	}
	return !d.refuse()
}

func (d *decision) clauseOfSignature(why reason.Reason) string {
	if rules := d.Line.RulesOf(line.CountersignRule); why == reason.Unsigned {
		return rules[0].Clause
	}
	return ""
}

// propose throws away what the command would have done.
func (d *decision) propose(desks []line.DeskID, before State) {
	if desks == nil {
		d.refuse(because(reason.NothingToSign, Detail{}))
	}
	*d.State, d.entry.Events, d.alarms = before, nil, nil
	proposal := Proposal{
		ID: d.entry.Number, Command: d.cmd.Without(command.ProposeKey, "countersign").String(),
		Desk: d.request.Desk, Person: d.request.Caller.Name, Until: d.request.Now + proposalLife,
	}
	for _, desk := range desks {
		proposal.Signatures = append(proposal.Signatures, Signature{Desk: desk})
	}
	d.emit(&Proposed{proposal})
}

// proposalNamed returns the proposal that the command names, of those in which the desk has a part. The only one needs no number.
func (d *decision) proposalNamed(hasPart func(Proposal) bool) (Proposal, bool) {
	word := d.cmd.Subject(0)
	named := without(d.OpenProposals(d.request.Now), func(p Proposal) bool { return !hasPart(p) || word != "" && word != strconv.FormatInt(p.ID, 10) })
	if len(named) != 1 || d.request.Caller == nil {
		d.refuse(because(reason.NothingOpen, Detail{Text: d.cmd.String()}))
		return Proposal{}, false
	}
	return named[0], true
}

// overTheHolder leaves signing and declining to the desk's holder. While none is signed in, any of its dispatchers may.
func (d *decision) overTheHolder() []Finding {
	desk, caller := d.request.Desk, d.request.Caller
	if holder := d.ShiftAt(desk).Holder; holder != caller.Name && slices.Contains(caller.Present, desk) {
		return only(because(reason.NotOnDuty, Detail{Party: string(desk), Person: holder}))
	}
	return nil
}

func sign(d *decision) {
	desk, caller := d.request.Desk, d.request.Caller
	proposal, ok := d.proposalNamed(func(p Proposal) bool { return slices.Contains(p.Awaited(), desk) })
	if !ok {
		return
	}
	d.refuse(d.overTheHolder()...)
	if caller.Name == proposal.Person {
		d.refuse(because(reason.OwnSignature, Detail{Person: caller.Name}))
	}
	d.refuse(d.unexamined()...)
	d.emit(&Signed{proposal.ID, proposal.Command, Signature{desk, caller.Name}})
}

func decline(d *decision) {
	desk := d.request.Desk
	proposal, ok := d.proposalNamed(func(p Proposal) bool {
		return p.Desk == desk || slices.ContainsFunc(p.Signatures, func(signature Signature) bool { return signature.Desk == desk })
	})
	if ok && !d.refuse(d.overTheHolder()...) {
		d.emit(&ProposalEnded{proposal, true, d.cmd.Text("reason")})
	}
}
