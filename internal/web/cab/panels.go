package cab

import (
	"slices"

	"mehet/internal/dispatch/state"
	"mehet/internal/line"
)

// Phone is the number that the dispatcher would ring, or "".
func (c *cab) Phone() string {
	if c.Train == nil {
		return ""
	}
	return c.view.State.PhoneOf(c.Train)
}

// Running reports whether the crew has anything left to send but acknowledgements.
func (c *cab) Running() bool { return c.Train != nil && !c.Train.Finished() }

// Places are the choices of a form. All of the line's places are listed, so the list does not hint at the answer.
func (c *cab) Places() []*line.Place {
	return slices.DeleteFunc(slices.Clone(c.Line.Places), func(place *line.Place) bool {
		return place.Kind == line.Halt
	})
}

// Reaches are the limits that a read-back chooses from.
func (*cab) Reaches() []string { return []string{"signal", "into", "casualty", "stay"} }

// Kinds are what a crew can report.
func (*cab) Kinds() []state.ReportKind {
	return []state.ReportKind{state.StoppedAt, state.Arrived, state.BrokeDown}
}

// ToReadBack names what the crew is to read back, or is "" if there is nothing.
// The name changes with the authority, even one given again in the same words.
func (c *cab) ToReadBack() string {
	if c.Train == nil {
		return ""
	}
	leg, kind := c.Train.Limit(), c.Limit().Kind
	withdrawal := leg == nil && c.Train.Withdrawing() && !c.awaits(state.ReadWithdrawal)
	hasAuthority := kind == "go" || kind == "signal"
	unread := hasAuthority && leg.Unread != 0
	authority := unread && !c.Train.Withdrawing() && !c.awaits(state.ReadShortening)
	if !withdrawal && !authority {
		return ""
	}
	return digest([]any{c.Link, c.told.authority, withdrawal})
}

func (c *cab) awaits(kind state.ReportKind) bool {
	return slices.ContainsFunc(c.view.State.CrewReports, func(r state.CrewReport) bool {
		return r.Train == c.Link.Train && r.Kind == kind
	})
}

// Waiting says what has become of the crew's reports, and points to orders that may be below the screen's edge.
func (c *cab) Waiting() []string {
	if c.Train == nil {
		return nil
	}
	var lines []string
	add := func(key string, r state.CrewReport) {
		what := c.About("cab.sent."+string(r.Kind), state.Detail{Place: r.Place, Km: r.Km})
		lines = append(lines, c.Say(key, "time", c.Clock(r.At), "text", what))
	}
	for _, r := range c.view.State.CrewReports {
		if r.Train == c.Link.Train {
			add("cab.waiting", r)
		}
	}
	if r := c.told.dismissed; r != nil {
		add("cab.dismissed", *r)
	}
	if slices.ContainsFunc(c.Orders(), func(row orderRow) bool { return row.Open }) {
		lines = append(lines, c.Say("cab.order.waits"))
	}
	return lines
}

type orderRow struct {
	order
	Open bool
}

// Orders returns the written orders that have been delivered, the newest first.
func (c *cab) Orders() []orderRow {
	var rows []orderRow
	for _, delivered := range slices.Backward(c.told.orders) {
		rows = append(rows, orderRow{order: delivered, Open: slices.Contains(c.Train.Unacknowledged, delivered.Number)})
	}
	return rows
}
