package engine

import (
	"cmp"
	"slices"
	"strconv"

	"mehet/internal/base/slice"
	"mehet/internal/dispatch/command"
	"mehet/internal/dispatch/reason"
	"mehet/internal/dispatch/state"
	"mehet/internal/line"
)

// proposalLife is how long a proposal, and a signature on it, stays good.
const proposalLife = 10 * state.Minute

// Proposes reports whether a command is the one proposed, but for the times at which its trains are expected.
func Proposes(s *state.State, p state.Proposal, cmd command.Command) bool {
	proposed, err := Grammar.Parse(p.Command, s.Line)
	cmd = cmd.Without(command.ProposeKey, "countersign")
	return err == nil && proposed.Verb == cmd.Verb && slices.Equal(proposed.Pairs, cmd.Pairs) &&
		slices.EqualFunc(proposed.Subjects, cmd.Subjects, func(a, b command.Subject) bool { return a.Value == b.Value })
}

// signatures are those that a command needs from other people, and the proposal that may hold them.
type signatures struct {
	wanted   []line.DeskID
	second   line.DeskID
	proposal state.Proposal
}

// gatherSignatures puts the second dispatcher's own signature in the place of any name that was typed.
func (d *decision) gatherSignatures(caller *Caller, speaksFor line.DeskID) signatures {
	var found signatures
	for _, party := range d.cmd.List("consent") {
		if desk := line.DeskID(party); desk != d.request.Desk && slices.Contains(caller.Present, desk) {
			found.wanted = append(found.wanted, desk)
		}
	}
	isThisCommand := func(p state.Proposal) bool { return p.Desk == d.request.Desk && Proposes(d.State, p, d.cmd) }
	found.proposal, _ = slice.Find(d.OpenProposals(d.request.Now), isThisCommand)
	if asker := d.secondSigner(); asker != "" {
		t := d.train()
		hop := hopNamed(d.State, t, d.cmd)
		if d.cmd.Verb == "rescue" {
			speaksFor = ""
		}
		route := d.Line.Route(hop.From, hop.To)
		betweenDesks := route != nil && state.NeedsPermission(route)
		if betweenDesks && d.Rule(line.CountersignRule, state.Travelling(t, route)) != nil {
			found.second = cmp.Or(speaksFor, asker)
			found.wanted = append(found.wanted, found.second)
			// Until it is signed the desk's id stands in, so that every other obstacle is found.
			signer := cmp.Or(found.proposal.Signer(found.second), string(found.second))
			d.cmd = d.cmd.Without("countersign").With("countersign", signer)
		}
	}
	return found
}

// settleSignatures refuses a command that lacks one, or turns it into a proposal
// if that is what was asked for. It reports whether the command itself stands.
func (d *decision) settleSignatures(s signatures, before state.State) bool {
	if d.cmd.Yes(command.ProposeKey) {
		d.propose(s.wanted, before)
		return false
	}
	for _, desk := range s.wanted {
		if s.proposal.Signer(desk) == "" {
			why := reason.Unconsented
			if desk == s.second {
				why = reason.Unsigned
			}
			detail := state.Detail{Party: string(desk)}
			d.refuse(state.Finding{Reason: why, Clause: d.clauseOfSignature(why), Detail: detail})
		}
	}
	if s.proposal.ID != 0 {
		d.emit(&state.ProposalEnded{Proposal: s.proposal})
	}
	return !d.refuse()
}

func (d *decision) clauseOfSignature(why reason.Reason) string {
	if why == reason.Unsigned {
		return d.Line.RulesOf(line.CountersignRule)[0].Clause
	}
	return ""
}

// propose throws away what the command would have done.
func (d *decision) propose(desks []line.DeskID, before state.State) {
	if desks == nil {
		d.refuse(state.Because(reason.NothingToSign, state.Detail{}))
	}
	*d.State, d.entry.Events, d.alarms = before, nil, nil
	proposal := state.Proposal{
		ID: d.entry.Number, Command: d.cmd.Without(command.ProposeKey, "countersign").String(),
		Desk: d.request.Desk, Person: d.request.Caller.Name, Until: d.request.Now + proposalLife,
	}
	for _, desk := range desks {
		proposal.Signatures = append(proposal.Signatures, state.Signature{Desk: desk})
	}
	d.emit(&state.Proposed{Proposal: proposal})
}

// proposalNamed returns the proposal that the command names, of those in which the desk has a part.
// The only one needs no number.
func (d *decision) proposalNamed(hasPart func(state.Proposal) bool) (state.Proposal, bool) {
	word := d.cmd.Subject(0)
	named := slice.Without(d.OpenProposals(d.request.Now), func(p state.Proposal) bool {
		namesAnother := word != "" && word != strconv.FormatInt(p.ID, 10)
		return !hasPart(p) || namesAnother
	})
	if len(named) != 1 || d.request.Caller == nil {
		d.refuse(state.Because(reason.NothingOpen, state.Detail{Text: d.cmd.String()}))
		return state.Proposal{}, false
	}
	return named[0], true
}

// notTheHolder leaves signing and declining to the desk's holder. While none is signed in, any of its dispatchers may.
func (d *decision) notTheHolder() []state.Finding {
	desk, caller := d.request.Desk, d.request.Caller
	if holder := d.ShiftAt(desk).Holder; holder != caller.Name && slices.Contains(caller.Present, desk) {
		return state.Only(state.Because(reason.NotOnDuty, state.Detail{Party: string(desk), Person: holder}))
	}
	return nil
}

func sign(d *decision) {
	desk, caller := d.request.Desk, d.request.Caller
	proposal, ok := d.proposalNamed(func(p state.Proposal) bool { return slices.Contains(p.Awaited(), desk) })
	if !ok {
		return
	}
	d.refuse(d.notTheHolder()...)
	if caller.Name == proposal.Person {
		d.refuse(state.Because(reason.OwnSignature, state.Detail{Person: caller.Name}))
	}
	d.refuse(d.unexamined()...)
	signature := state.Signature{Desk: desk, Person: caller.Name}
	d.emit(&state.Signed{ID: proposal.ID, Command: proposal.Command, Signature: signature})
}

func decline(d *decision) {
	desk := d.request.Desk
	proposal, ok := d.proposalNamed(func(p state.Proposal) bool {
		isOwn := func(signature state.Signature) bool { return signature.Desk == desk }
		return p.Desk == desk || slices.ContainsFunc(p.Signatures, isOwn)
	})
	if ok && !d.refuse(d.notTheHolder()...) {
		d.emit(&state.ProposalEnded{Proposal: proposal, Declined: true, Reason: d.cmd.Text("reason")})
	}
}

// secondSigner returns the desk that would countersign the command, if a rule asks for that.
func (d *decision) secondSigner() line.DeskID {
	if d.cmd.Verb != "rescue" {
		return Asker(d.State, d.cmd)
	}
	t := d.train()
	route := d.NextRoute(t, t.At)
	switch {
	case route == nil || t.Current() != nil:
		return ""
	case route.From.Desk == d.request.Desk:
		return route.To.Desk
	}
	return route.From.Desk
}
