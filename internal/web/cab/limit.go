package cab

import (
	"slices"

	"mehet/internal/dispatch/state"
	"mehet/internal/line"
)

// A limit is the one thing that the page shows large.
type limit struct {
	// Kind is go, signal, stay, stop or signals, and chooses the look.
	Kind string
	// Lead, Large and Extent are read as one sentence.
	Lead, Large, Extent string
	Notes               []string
	// Words are the dispatcher's, as the journal has them.
	Words []string
}

// Limit says how far the train may go. The reasons to stop are checked before any authority.
func (c *cab) Limit() limit {
	t, s := c.Train, c.view.State
	if t == nil {
		return c.none("stay", "absent", state.Detail{})
	}
	leg := t.Limit()
	switch {
	case t.Finished():
		return c.none("stay", "finished", state.Detail{Place: t.To})
	case s.Emergency != 0:
		return c.none("stop", "emergency", state.Detail{})
	case t.Status == state.Disabled:
		var detail state.Detail
		if rescuer := s.Rescuer(t); rescuer != nil {
			detail.Other = rescuer.Number
		}
		return c.none("stay", "disabled", detail)
	case c.mustStop():
		return c.none("stop", "halted", state.Detail{})
	case leg != nil:
		return c.authority(leg)
	case t.Withdrawing():
		return c.none("stay", "withdrawn", state.Detail{Place: t.At})
	case slices.ContainsFunc(t.Legs, hasVoidAuthority):
		return c.none("stay", "void", state.Detail{})
	case c.bySignals():
		return limit{
			Kind:   "signals",
			Large:  c.Say("cab.signals"),
			Extent: c.Say("cab.signals.extent"),
			Notes:  []string{c.Say("cab.why.signals")},
		}
	case t.Status == state.Running:
		return c.none("stop", "halted", state.Detail{})
	default:
		return c.none("stay", "wait", state.Detail{})
	}
}

// mustStop reports whether the train is to be stopped, or may be somewhere that it should not be.
func (c *cab) mustStop() bool {
	t := c.Train
	toldToStop := t.Halted || c.view.State.ToBeStopped(t)
	if toldToStop && t.MayMove() {
		return true
	}
	strayed := slices.ContainsFunc(t.Legs, func(leg state.Leg) bool { return leg.Strayed })
	return len(t.Doubt) > 0 || strayed
}

func hasVoidAuthority(leg state.Leg) bool {
	return leg.Void && leg.Authority != state.None && !leg.Alone
}

// none is the limit of a train that has no authority.
func (c *cab) none(kind, why string, detail state.Detail) limit {
	return limit{
		Kind:  kind,
		Lead:  c.Say("cab.none"),
		Large: c.Say("cab." + kind),
		Notes: []string{c.About("cab.why."+why, detail)},
	}
}

// bySignals reports whether the train is where crews get no spoken authority. The page is then the same
// with and without the desks' permission, because that can be taken back without telling the crew.
func (c *cab) bySignals() bool {
	if leg := c.Train.Current(); leg != nil {
		return leg.Alone
	}
	route := c.view.State.NextRoute(c.Train, c.Train.At)
	return route != nil && c.view.State.PermissionAlone(c.Train, route)
}

func (c *cab) authority(leg *state.Leg) limit {
	t, s := c.Train, c.view.State
	shown := limit{
		Kind:   "signal",
		Lead:   c.Say("cab.as-far-as"),
		Large:  c.Place(leg.To),
		Extent: c.Say("cab.to-signal"),
		Words:  c.told.words,
	}
	note := func(holds bool, key string, detail state.Detail) {
		if holds {
			shown.Notes = append(shown.Notes, c.About("cab.note."+key, detail))
		}
	}
	if before, late := s.PermissionBefore(t, c.Line.Route(leg.From, leg.To)); late && leg.Denied {
		return limit{
			Kind:   "stop",
			Lead:   c.Say("cab.no-further"),
			Large:  c.Place(before),
			Extent: c.Say("cab.stop-there"),
			Notes:  []string{c.Say("cab.why.denied")},
		}
	}
	switch {
	case leg.Rescuing:
		shown.Large = c.About("cab.casualty", state.Detail{Other: leg.With})
		shown.Extent = c.Say("cab.to-casualty")
		note(true, "towards", state.Detail{Place: leg.To})
	case leg.Authority == state.Into && c.Line.Place(leg.To).Kind == line.Siding:
		shown.Kind, shown.Extent = "go", c.Say("cab.into-siding")
	case leg.Authority == state.Into:
		shown.Kind, shown.Extent = "go", c.About("cab.into", state.Detail{Track: leg.Track})
	}
	note(leg.Shortened, "shortened", state.Detail{})
	note(t.Withdrawing(), "rest-withdrawn", state.Detail{})
	note(leg.Unread != 0 && !c.awaits(state.ReadShortening), "unread", state.Detail{})
	for _, passed := range t.Legs {
		note(passed.Wrong, "wrong", state.Detail{From: passed.From})
		note(passed.Cross != "", "cross", state.Detail{Place: passed.Cross})
		if passed.To == leg.To {
			break
		}
		note(true, "through", state.Detail{Place: passed.To, Track: passed.Track})
	}
	return shown
}
