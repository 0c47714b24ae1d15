package rules

import (
	"cmp"
	"slices"

	"mehet/internal/base/slice"
	"mehet/internal/dispatch/reason"
	"mehet/internal/dispatch/state"
	"mehet/internal/line"
)

// CheckedIn sends out no train whose driver cannot be rung.
func CheckedIn(s *state.State, m *Move) []state.Finding {
	if rule := s.Rule(line.CheckinRule, m.Here()); rule != nil && m.Train.Phone == "" {
		return state.Only(state.Under(rule, reason.NoCheckin, m.Detail()))
	}
	return nil
}

// placeCertain gives no grant to a train whose reports disagree.
// An authority that does not fit where it really is could send it anywhere.
func placeCertain(_ *state.State, m *Move) []state.Finding {
	if len(m.Train.Doubt) > 0 {
		detail := state.Detail{Train: m.Train.Number, Stretch: m.Train.Doubt[0]}
		return state.Only(state.Because(reason.PlaceInDoubt, detail))
	}
	return nil
}

// withinLimits refuses a train that is too long, too heavy or otherwise not fit for the line.
func withinLimits(s *state.State, m *Move) []state.Finding {
	var obstacles []state.Finding
	t := m.Train
	for _, rule := range s.Rules(line.LimitsRule, m.Here()) {
		beyond := func(why reason.Reason, detail state.Detail) {
			detail.Train = t.Number
			obstacles = append(obstacles, state.Under(rule, why, detail))
		}
		if rule.Length > 0 && t.Length > float64(rule.Length) {
			beyond(reason.TooLong, state.Detail{Amount: t.Length, Limit: float64(rule.Length)})
		}
		if rule.AxleLoad > 0 && t.AxleLoad > rule.AxleLoad {
			beyond(reason.TooHeavy, state.Detail{Amount: t.AxleLoad, Limit: rule.AxleLoad})
		}
		if len(rule.Gauges) > 0 && t.Gauge != "" && !slices.Contains(rule.Gauges, t.Gauge) {
			beyond(reason.OutOfGauge, state.Detail{Text: t.Gauge})
		}
		for _, formation := range rule.Forbids {
			if t.Is(formation) {
				beyond(reason.Formation, state.Detail{Word: formation})
			}
		}
	}
	// A file that marks no section as electrified says nothing about the catenary.
	wired := func(section *line.Section) bool { return section.Electrified }
	if t.Is("electric") && slices.ContainsFunc(s.Line.Sections, wired) {
		for _, section := range slice.Without(m.Route.Sections, wired) {
			detail := state.Detail{Train: t.Number, Stretch: section.Stretch()}
			obstacles = append(obstacles, state.Because(reason.NoCatenary, detail))
		}
	}
	return obstacles
}

// foremanAboard is for lines where the foreman works the points and speaks for the train.
func foremanAboard(s *state.State, m *Move) []state.Finding {
	if rule := s.Rule(line.ForemanRule, m.Here()); rule != nil && m.Train.Crew != state.Foreman {
		return state.Only(state.Under(rule, reason.NoForeman, m.Detail()))
	}
	return nil
}

// Unconfirmed returns an obstacle if a rule wants the fact and nobody has attested it.
func Unconfirmed(s *state.State, m *Move, fact line.Fact, attested bool) []state.Finding {
	if attested || !m.Starts() {
		return nil
	}
	for _, rule := range s.Rules(line.ConfirmationRule, m.Here()) {
		if rule.Fact == fact {
			return state.Only(state.Under(rule, line.Unconfirmed[fact], m.Detail()))
		}
	}
	return nil
}

// flagmenDeclared waits for the operator's word that its crossings are guarded.
func flagmenDeclared(s *state.State, m *Move) []state.Finding {
	return Unconfirmed(s, m, line.Flagmen, m.Train.Has(line.Flagmen))
}

// secured keeps a train until what it leaves behind cannot run away.
func secured(s *state.State, m *Move) []state.Finding {
	if m.Train.Unsecured {
		return state.Only(state.Because(reason.NotSecured, m.Detail()))
	}
	// Only a standing train can confirm this. So it is not asked of one that has left without authority,
	// which could otherwise never be given any.
	confirmedHere := m.Train.Has(line.Secured) && !m.RunsThrough()
	return Unconfirmed(s, m, line.Secured, m.Had.Left != 0 || confirmedHere)
}

// equipped sends a crew out only with the keys and equipment that it will need.
func equipped(s *state.State, m *Move) []state.Finding {
	obstacles := Unconfirmed(s, m, line.Keys, m.Train.Has(line.Keys) || holdsStandardKeys(s, m.Train))
	for _, rule := range s.Rules(line.EquipmentRule, m.Here()) {
		needed := m.Starts()
		if len(rule.Tracks) > 0 {
			needed = m.Enters() && slices.Contains(rule.Tracks, m.Leg.Track)
		}
		if needed {
			obstacles = append(obstacles, MissingItems(s, rule, m.Train, m.Convoy...)...)
		}
	}
	return obstacles
}

// MissingItems returns what a rule asks for and a crew lacks.
// What went out with the other trains of its rescue counts as its own.
func MissingItems(s *state.State, rule *line.Rule, t *state.Train, convoy ...state.Number) []state.Finding {
	var obstacles []state.Finding
	for _, item := range rule.Items {
		carries := func(other state.Number) bool { return s.Holds(s.Train(other), item) }
		if !s.Holds(t, item) && !slices.ContainsFunc(convoy, carries) {
			obstacles = append(obstacles, state.Under(rule, reason.ItemMissing, state.Detail{
				Train: t.Number, Item: item,
			}))
		}
	}
	return obstacles
}

// speedAllowed asks for a speed where a rule wants one, and refuses a speed above the limit of the line or the train.
func speedAllowed(s *state.State, m *Move) []state.Finding {
	detail := m.Detail()
	detail.Speed = m.Command.Number("speed")
	if detail.Speed == 0 {
		if rule := s.Rule(line.NamedSpeedRule, m.Here()); rule != nil && m.Enters() {
			return state.Only(state.Under(rule, reason.SpeedNeeded, detail))
		}
		return nil
	}
	detail.Limit = m.Train.Speed
	if detail.Limit > 0 && detail.Speed > detail.Limit {
		return state.Only(state.Because(reason.TooFast, detail))
	}
	for _, rule := range s.Rules(line.LimitsRule, state.Travelling(m.Train, s.Ahead(m.Train, m.Leg.Hop))) {
		detail.Limit = float64(rule.Speed)
		if detail.Limit > 0 && detail.Speed > detail.Limit {
			return state.Only(state.Under(rule, reason.TooFast, detail))
		}
	}
	return nil
}

// OrdersDelivered gives no authority to a crew that is owed a written order.
func OrdersDelivered(s *state.State, m *Move) []state.Finding {
	// The order goes to the train as it stands. One that is to turn back gets the rest together with its authority.
	t := cmp.Or(s.Train(m.Train.Number), m.Train)
	if parts := Owed(s, t); len(parts) > 0 {
		clause := clauseOfOrder(s, parts[0])
		return state.Only(state.Finding{Reason: reason.OrderNeeded, Clause: clause, Detail: m.Detail()})
	}
	// An order that is given only where the leg begins cannot be delivered before the train is there.
	if m.RunsThrough() && s.Rule(line.NoRunThroughRule, m.Here()) == nil {
		if parts := owed(s, t, m.Route); len(parts) > 0 {
			clause := clauseOfOrder(s, parts[0])
			return state.Only(state.Finding{Reason: reason.NoRunThrough, Clause: clause, Detail: m.Detail()})
		}
	}
	return nil
}

// trackReported waits for the word that the track has been walked this week.
func trackReported(s *state.State, m *Move) []state.Finding {
	rule := s.Rule(line.TrackReportRule, m.Here())
	if rule == nil {
		return nil
	}
	year, week := m.Now.In(s.Line.Location).ISOWeek()
	if reportYear, reportWeek := s.TrackReport.In(s.Line.Location).ISOWeek(); reportYear == year && reportWeek == week {
		return nil
	}
	return state.Only(state.Under(rule, reason.NoTrackReport, m.Detail()))
}

// daylight starts no train in the dark.
func daylight(s *state.State, m *Move) []state.Finding {
	rule := s.Rule(line.DaylightRule, m.Here())
	if rule == nil {
		return nil
	}
	sunrise, sunset := SunTimes(m.Now.In(s.Line.Location), rule.Latitude, rule.Longitude)
	if m.Now >= sunrise && m.Now < sunset {
		return nil
	}
	return state.Only(state.Under(rule, reason.Night, state.Detail{
		Train: m.Train.Number, Time: sunrise, Until: sunset,
	}))
}

func holdsStandardKeys(s *state.State, t *state.Train) bool {
	return slices.ContainsFunc(s.Loans, func(l state.Loan) bool {
		return l.Train == t.Number && s.Line.Item(l.Item).StandardKeys
	})
}

// keepsBookedStop lets no passenger train run through where people wait for it.
func keepsBookedStop(s *state.State, m *Move) []state.Finding {
	stop, booked := m.Train.Booking.At(m.Leg.From)
	mustStop := booked && !stop.Passes && m.Train.Kind == line.Passenger
	if rule := s.Rule(line.BookedStopRule, m.Here()); rule != nil && mustStop && m.RunsThrough() {
		return state.Only(state.Under(rule, reason.BookedStop, m.Detail()))
	}
	return nil
}

// oneMovement lets one train at a time away from the branch's home station.
// A rescue engine is the one exception.
func oneMovement(s *state.State, m *Move) []state.Finding {
	rule := s.Rule(line.OneMovementRule, m.Here())
	if rule == nil {
		return nil
	}
	var obstacles []state.Finding
	for _, other := range s.Trains {
		away := len(other.Legs) > 0 || other.At != rule.Place
		// Trains that a rescue has brought out together may come home one by one.
		waitsItsTurn := len(other.Legs) == 0 && m.Train.StandsAt(other.At) && m.Route.To.ID == rule.Place
		if other.Number != m.Train.Number && away && !waitsItsTurn {
			detail := state.Detail{Train: m.Train.Number, Other: other.Number, Place: rule.Place}
			obstacles = append(obstacles, state.Under(rule, reason.OneMovement, detail))
		}
	}
	return obstacles
}
