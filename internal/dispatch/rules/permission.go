package rules

import (
	"slices"

	"mehet/internal/dispatch/reason"
	"mehet/internal/dispatch/state"
	"mehet/internal/line"
)

// permitted lets a crew go to another desk's place only as far as that desk has agreed.
func permitted(s *state.State, m *Move) []state.Finding {
	if !state.NeedsPermission(m.Route) {
		return nil
	}
	if m.Had.Permission == state.None {
		// Where a train may leave first, its permission can still come in time: until it is denied, or has got that far.
		lastChance, later := s.PermissionBefore(m.Train, m.Route)
		canStillCome := later && !m.Had.Denied && (m.Starts() || !s.HasComeTo(m.Train, lastChance))
		if canStillCome && (m.Starts() || !m.Enters()) {
			return nil
		}
		return state.Only(state.Because(reason.NoPermission, m.Detail()))
	}
	// Admission from the signal is the receiving desk's own word.
	if m.Enters() && m.Had.Permission == state.ToSignal && m.Had.Authority == state.None && m.Had.Left == 0 {
		return state.Only(state.Because(reason.BeyondPermission, m.Detail()))
	}
	return nil
}

// NotTooEarly keeps permissions on a block-signalled track in running order.
func NotTooEarly(s *state.State, m *Move) []state.Finding {
	section := m.Route.Sections[0]
	if !section.Automatic || m.Had.Permission != state.None {
		return nil
	}
	var obstacles []state.Finding
	track := line.Stretch{From: section.From, To: section.To, Side: s.SideOn(m.Leg.Hop, section, m.Train.Direction)}
	for _, other := range s.Trains {
		for _, leg := range other.Legs {
			if leg.Permission != state.None && leg.Left == 0 && !slices.Contains(m.Fellows, other.Number) && s.HopTouches(other, leg.Hop, track) {
				obstacles = append(obstacles, state.Because(reason.TooEarly, state.Detail{Train: m.Train.Number, Other: other.Number, Place: leg.From}))
			}
		}
	}
	return obstacles
}

// Countersigned wants the second dispatcher's name.
func Countersigned(s *state.State, m *Move) []state.Finding {
	if rule := s.Rule(line.CountersignRule, m.Here()); rule != nil && (m.Grant == AsPermission || m.Starts()) && !m.Command.Has("countersign") {
		return state.Only(state.Under(rule, reason.SecondSignature, m.Detail()))
	}
	return nil
}

// witnessed wants someone to have heard what no recorder did.
func witnessed(s *state.State, m *Move) []state.Finding {
	on := line.OnPermission
	if m.Grant != AsPermission {
		on = line.OnAuthority
	}
	if m.Command.Has("witness") || on == line.OnAuthority && !m.Starts() {
		return nil
	}
	return WitnessWanted(s, on, m.Here(), m.Detail())
}

// WitnessWanted returns the obstacle for something that needs a witness here, or nil.
func WitnessWanted(s *state.State, on line.Trigger, here state.Situation, detail state.Detail) []state.Finding {
	for _, rule := range s.Rules(line.WitnessRule, here) {
		if rule.On == on {
			return state.Only(state.Under(rule, reason.WitnessNeeded, detail))
		}
	}
	return nil
}
