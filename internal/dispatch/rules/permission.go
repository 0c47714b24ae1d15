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
		// On some routes a train may leave before it has permission. The permission can still come in time,
		// unless it has been denied or the train has reached the last place to get it.
		lastChance, later := s.PermissionBefore(m.Train, m.Route)
		inTime := later && (m.Starts() || !s.HasComeTo(m.Train, lastChance))
		entersFromOpenLine := !m.Starts() && m.Enters()
		if inTime && !m.Had.Denied && !entersFromOpenLine {
			return nil
		}
		return state.Only(state.Because(reason.NoPermission, m.Detail()))
	}
	// The first authority goes no further than the permission. A later admission from the signal may,
	// because the receiving desk gives that itself.
	isFirstAuthority := m.Had.Authority == state.None && m.Had.Left == 0
	if isFirstAuthority && m.Enters() && m.Had.Permission == state.ToSignal {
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
			hasYetToLeave := leg.Permission != state.None && leg.Left == 0
			if hasYetToLeave && !slices.Contains(m.Fellows, other.Number) && s.HopTouches(other, leg.Hop, track) {
				detail := state.Detail{Train: m.Train.Number, Other: other.Number, Place: leg.From}
				obstacles = append(obstacles, state.Because(reason.TooEarly, detail))
			}
		}
	}
	return obstacles
}

// Countersigned wants the second dispatcher's name.
func Countersigned(s *state.State, m *Move) []state.Finding {
	unsigned := (m.Grant == AsPermission || m.Starts()) && !m.Command.Has("countersign")
	if rule := s.Rule(line.CountersignRule, m.Here()); rule != nil && unsigned {
		return state.Only(state.Under(rule, reason.SecondSignature, m.Detail()))
	}
	return nil
}

// witnessed asks for a witness where the line's rules want one, as when the call is not recorded.
func witnessed(s *state.State, m *Move) []state.Finding {
	on := line.OnPermission
	if m.Grant != AsPermission {
		on = line.OnAuthority
	}
	isOutAlready := on == line.OnAuthority && !m.Starts()
	if m.Command.Has("witness") || isOutAlready {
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
