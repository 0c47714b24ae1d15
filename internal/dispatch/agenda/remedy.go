package agenda

import (
	"slices"
	"strings"

	"mehet/internal/base/slice"
	"mehet/internal/dispatch/command"
	"mehet/internal/dispatch/reason"
	"mehet/internal/dispatch/rules"
	"mehet/internal/dispatch/state"
	"mehet/internal/line"
)

func (p planner) needsTrack(cmd command.Command) bool {
	if len(p.Line.RulesOf(line.NamedTrackRule)) == 0 { // This spares a decision for each train.
		return false
	}
	return slices.ContainsFunc(p.try(cmd).Findings, func(f state.Finding) bool {
		return f.Reason == reason.TrackNeeded
	})
}

// Obtain returns a grant if it is lawful now, or else the step that clears its way, or what it waits for.
func Obtain(s *state.State, now state.Instant, grant Action) Task {
	return planner{State: s, now: now}.obtain([]Action{grant})
}

// obtain picks the first of several ways to a grant that is lawful now. Failing
// that it offers the step that clears the way, or says what the train waits for.
func (p planner) obtain(ways []Action) (best Task) {
	defer func() {
		// A stopped train may need a permission before its authority can be repeated.
		sameVerb := slices.IndexFunc(ways, func(way Action) bool { return way.Command.Verb == best.Command.Verb })
		best.Wanted = ways[max(0, sameVerb)]
	}()
	best, bestWaits := Task{Action: ways[0], Urgency: Blocked}, -1
	for _, way := range ways {
		decision := p.try(way.Command)
		if decision.Outcome == state.Error {
			continue
		}
		if decision.Outcome == state.OK {
			unsaid := func(f state.Finding) bool { return f.Reason == reason.SpeedUnsaid }
			if slices.ContainsFunc(decision.Notices, unsaid) {
				way = way.needing("speed")
			}
			return Task{Action: way, Urgency: Ready, Warns: slice.Without(decision.Notices, unsaid)}
		}
		waits := slices.DeleteFunc(slices.Clone(decision.Findings), func(f state.Finding) bool {
			_, clearable := p.remedy(way, f, decision.Findings)
			return clearable
		})
		if bestWaits >= 0 && len(waits) >= bestWaits {
			continue
		}
		best, bestWaits = Task{Action: way, Urgency: Blocked, Waits: waits}, len(waits)
		for _, obstacle := range decision.Findings {
			step, clearable := p.remedy(way, obstacle, decision.Findings)
			worthDoingNow := len(waits) == 0 || slices.Contains(preparations, obstacle.Reason)
			if clearable && worthDoingNow {
				best = Task{Action: step, Urgency: Ready}
				if obstacle.Reason == reason.MeetNeeded {
					scheduled := step.Command.With("scheduled", "yes")
					best.Also = []Action{{Command: scheduled, Label: "meet-scheduled", Detail: step.Detail}}
				}
				if !step.Form || step.Command.Verb != way.Command.Verb {
					break
				}
				way = step
			}
		}
	}
	return best
}

// preparations are worth making while a train still has to wait for something else.
var preparations = []reason.Reason{
	reason.NoCheckin, reason.KeysUnseen, reason.NoDeclaration, reason.ItemMissing, reason.NoTrackReport,
}

// Confirmation returns the train, and the fact about it, whose confirmation clears an obstacle.
// The fact is empty for any other obstacle.
func Confirmation(obstacle state.Finding) (state.Number, line.Fact) {
	switch obstacle.Reason {
	case reason.DoorsOpen:
		return obstacle.Other, line.DoorsClosed
	case reason.NotStopped:
		return obstacle.Other, line.Stopped
	}
	for fact, why := range line.Unconfirmed {
		if why == obstacle.Reason {
			return obstacle.Train, fact
		}
	}
	return "", ""
}

// KeyAskedFor returns the key whose value clears an obstacle, or "".
func KeyAskedFor(obstacle state.Finding) string { return askedFor[obstacle.Reason] }

// WithConsents returns a command that also names each party whose consent its obstacles ask for.
func WithConsents(cmd command.Command, obstacles []state.Finding) command.Command {
	parties := cmd.List("consent")
	for _, obstacle := range obstacles {
		if obstacle.Reason == reason.ConsentNeeded && !slices.Contains(parties, obstacle.Party) {
			parties = append(parties, obstacle.Party)
		}
	}
	if len(parties) == len(cmd.List("consent")) {
		return cmd
	}
	return cmd.Without("consent").With("consent", strings.Join(parties, ","))
}

// remedy returns the step by which the dispatcher clears an obstacle, if it is theirs to clear.
func (p planner) remedy(wanted Action, obstacle state.Finding, all []state.Finding) (Action, bool) {
	detail := obstacle.Detail
	if number, fact := Confirmation(obstacle); fact != "" {
		step := confirm(number, fact)
		return step, p.Train(number).Status == state.Standing || p.try(step.Command).Outcome == state.OK
	}
	switch obstacle.Reason {
	case reason.NoCheckin:
		return form(command.New("checkin", detail.Train), detail), true
	case reason.NoTrackReport:
		return form(command.New("report", "track-passable"), detail), true
	case reason.ItemMissing:
		hand, can := p.handing(all, detail)
		return hand, can && !p.neededSooner(obstacle.Item, p.Train(detail.Train))
	case reason.OrderNeeded:
		deliver := click(command.New("deliver", detail.Train), detail)
		// An order names the keys handed over, so it comes after them.
		itemsFirst := slices.ContainsFunc(all, func(f state.Finding) bool { return f.Reason == reason.ItemMissing })
		if itemsFirst {
			hand, _ := p.handing(all, detail)
			return hand, true
		}
		return deliver, len(p.try(deliver.Command).Entry.Events) > 0
	case reason.TrackUnknown:
		return form(command.New("route", detail.Other), state.Detail{Train: detail.Other, Place: detail.Place}), true

	case reason.MeetNeeded:
		// Until the train is nearly due, the other may yet be gone; a meet would hold it for nothing.
		if p.Train(detail.Train).Leaves(detail.From) > p.now+meetNotice {
			break
		}
		first, second := detail.Other, detail.Train
		if p.queuesBehind(p.Train(first), second, detail.Place) {
			first, second = second, first
		}
		meet := click(command.New("meet", first, second).With("at", string(detail.Place)), detail)
		locksIn := rules.WouldLockIn(p.State, p.Train(detail.Train), state.Hop{From: detail.From, To: detail.Place})
		return meet, !locksIn && p.try(meet.Command).Outcome == state.OK
	case reason.Possession: // Its holder's word brings a train out of it.
		return wanted.needing("holder"), wanted.Command.Verb == "recover"
	}
	if key := askedFor[obstacle.Reason]; key != "" {
		return wanted.needing(key), true
	}
	return Action{}, false
}

// askedFor gives the key whose value clears an obstacle.
var askedFor = map[reason.Reason]string{
	reason.SecondSignature: "countersign", reason.WitnessNeeded: "witness", reason.TrackNeeded: "track",
	reason.SpeedNeeded: "speed", reason.ConsentNeeded: "consent",
}

// handing returns the step that books out the missing items.
// To a crew that is not at a desk it asks how they get there.
func (p planner) handing(obstacles []state.Finding, detail state.Detail) (Action, bool) {
	hand := click(handOver(obstacles), detail)
	refusals := p.try(hand.Command).Findings
	isOtherReason := func(f state.Finding) bool { return f.Reason != reason.CrewNotHere }
	if len(refusals) > 0 && !slices.ContainsFunc(refusals, isOtherReason) {
		hand.Label = "hand-away"
		return hand.needing("note"), true
	}
	return hand, len(refusals) == 0
}

// neededSooner reports whether an item is with a crew that is to leave before a train, so that
// the two do not take it from each other by turns.
func (p planner) neededSooner(item line.ItemID, t *state.Train) bool {
	return len(t.Legs) == 0 && slices.ContainsFunc(p.Loans, func(loan state.Loan) bool {
		other := p.Train(loan.Train)
		if loan.Item != item || other == nil || other.Finished() {
			return false
		}
		return len(other.Legs) > 0 || other.Leaves(other.At) <= t.Leaves(t.At)
	})
}

// queuesBehind reports whether a train cannot enter a place until one ahead of it has met the opposing train there.
func (p planner) queuesBehind(t *state.Train, opposing state.Number, place line.PlaceID) bool {
	return slices.ContainsFunc(p.Meets, func(meet state.Meet) bool {
		if meet.At != place || !meet.Involves(opposing) || meet.Involves(t.Number) {
			return false
		}
		ahead := p.Train(meet.Other(opposing))
		return ahead.At == place || ahead.LegTo(place) != nil
	})
}

func confirm(number state.Number, fact line.Fact) Action {
	return Action{
		Command: command.New("confirm", string(number), string(fact)), Label: "confirm-" + string(fact),
		Detail: state.Detail{Train: number},
	}
}

func handOver(obstacles []state.Finding) command.Command {
	var items []line.ItemID
	var to state.Number
	for _, obstacle := range obstacles {
		if obstacle.Reason == reason.ItemMissing && !slices.Contains(items, obstacle.Item) {
			items, to = append(items, obstacle.Item), obstacle.Train
		}
	}
	return command.New("hand", items...).With("to", string(to))
}
