package engine

import (
	"slices"

	"mehet/internal/line"
	"mehet/internal/reason"
)

// checkedIn sends out no train whose driver the desk cannot ring.
func checkedIn(s *State, m *Move) []Finding {
	if rule := s.rule(line.CheckinRule, m.here()); rule != nil && m.Train.Phone == "" {
		return only(under(rule, reason.NoCheckin, m.detail()))
	}
	return nil
}

// withinLimits keeps off the line what it cannot carry.
func withinLimits(s *State, m *Move) []Finding {
	var obstacles []Finding
	t := m.Train
	for _, rule := range s.rules(line.LimitsRule, m.here()) {
		beyond := func(why reason.Reason, amount, limit float64, text string) {
			obstacles = append(obstacles, under(rule, why, Detail{Train: t.Number, Amount: amount, Limit: limit, Text: text}))
		}
		if rule.Length > 0 && t.Length > float64(rule.Length) {
			beyond(reason.TooLong, t.Length, float64(rule.Length), "")
		}
		if rule.AxleLoad > 0 && t.AxleLoad > rule.AxleLoad {
			beyond(reason.TooHeavy, t.AxleLoad, rule.AxleLoad, "")
		}
		if len(rule.Gauges) > 0 && t.Gauge != "" && !slices.Contains(rule.Gauges, t.Gauge) {
			beyond(reason.OutOfGauge, 0, 0, t.Gauge)
		}
		for _, formation := range rule.Forbids {
			if t.Is(formation) {
				beyond(reason.Formation, 0, 0, formation)
			}
		}
	}
	// A file that marks no section as electrified says nothing about the catenary.
	wired := func(section *line.Section) bool { return section.Electrified }
	if t.Is("electric") && slices.ContainsFunc(s.Line.Sections, wired) {
		for _, section := range without(m.Route.Sections, wired) {
			obstacles = append(obstacles, because(reason.NoCatenary, Detail{Train: t.Number, Stretch: section.Stretch()}))
		}
	}
	return obstacles
}

// foremanAboard serves lines where the foreman works the points and speaks for the train.
func foremanAboard(s *State, m *Move) []Finding {
	if rule := s.rule(line.ForemanRule, m.here()); rule != nil && m.Train.Crew != Foreman {
		return only(under(rule, reason.NoForeman, m.detail()))
	}
	return nil
}

// unconfirmed returns an obstacle if a rule wants the fact and nobody has attested it.
func (s *State) unconfirmed(m *Move, fact line.Fact, attested bool) []Finding {
	if attested || !m.Starts() {
		return nil
	}
	for _, rule := range s.rules(line.ConfirmationRule, m.here()) {
		if rule.Fact == fact {
			return only(under(rule, line.Unconfirmed[fact], m.detail()))
		}
	}
	return nil
}

// flagmenDeclared waits for the operator's word that its crossings are guarded.
func flagmenDeclared(s *State, m *Move) []Finding {
	return s.unconfirmed(m, line.Flagmen, m.Train.Has(line.Flagmen))
}

// secured keeps a train until what it leaves behind cannot run away.
func secured(s *State, m *Move) []Finding {
	if m.Train.Unsecured {
		return only(because(reason.NotSecured, m.detail()))
	}
	// Only a train that stands can attest it, so one that has left without authority could never be given any.
	return s.unconfirmed(m, line.Secured, m.Had.Left != 0 || m.Train.Has(line.Secured) && !m.RunsThrough())
}

// equipped sends a crew out only with the keys and equipment that it will need.
func equipped(s *State, m *Move) []Finding {
	obstacles := s.unconfirmed(m, line.Keys, m.Train.Has(line.Keys) || s.holdsStandardKeys(m.Train))
	// What the rules ask for went out with the train that has failed.
	if !m.Starts() || m.Leg.Rescuing {
		return obstacles
	}
	for _, rule := range s.rules(line.EquipmentRule, m.here()) {
		obstacles = append(obstacles, s.missingItems(rule, m.Train)...)
	}
	return obstacles
}

func (s *State) missingItems(rule *line.Rule, t *Train) []Finding {
	var obstacles []Finding
	for _, item := range rule.Items {
		if !s.holds(t, item) {
			obstacles = append(obstacles, under(rule, reason.ItemMissing, Detail{Train: t.Number, Item: item}))
		}
	}
	return obstacles
}

// ordersDelivered gives no authority to a crew that is owed a written order.
func ordersDelivered(s *State, m *Move) []Finding {
	if parts := s.owed(m.Train, m.Route); len(parts) > 0 {
		return only(Finding{Reason: reason.OrderNeeded, Clause: s.clauseOfOrder(parts[0]), Detail: m.detail()})
	}
	return nil
}

// trackReported waits for the word that the track has been walked this week.
func trackReported(s *State, m *Move) []Finding {
	rule := s.rule(line.TrackReportRule, m.here())
	if rule == nil {
		return nil
	}
	year, week := m.Now.In(s.Line.Location).ISOWeek()
	if reportYear, reportWeek := s.TrackReport.In(s.Line.Location).ISOWeek(); reportYear == year && reportWeek == week {
		return nil
	}
	return only(under(rule, reason.NoTrackReport, m.detail()))
}

// daylight starts no train in the dark.
func daylight(s *State, m *Move) []Finding {
	rule := s.rule(line.DaylightRule, m.here())
	if rule == nil {
		return nil
	}
	sunrise, sunset := sunTimes(m.Now.In(s.Line.Location), rule.Latitude, rule.Longitude)
	if m.Now >= sunrise && m.Now < sunset {
		return nil
	}
	return only(under(rule, reason.Night, Detail{Train: m.Train.Number, Time: sunrise, Until: sunset}))
}

// warnOfDusk counts running time only: with any work done the train is later still.
func (d *decision) warnOfDusk(m *Move) {
	rule := d.rule(line.DaylightRule, m.here())
	if rule == nil {
		return
	}
	home := m.Now
	for _, way := range []*line.Route{d.Line.Route(m.Leg.From, m.Train.To), d.Line.Route(m.Train.To, rule.Place)} {
		if way != nil {
			home += minutes(way.Minutes)
		}
	}
	if _, sunset := sunTimes(m.Now.In(d.Line.Location), rule.Latitude, rule.Longitude); home > sunset {
		d.notices = append(d.notices, under(rule, reason.Dusk, Detail{Train: m.Train.Number, Place: rule.Place, Time: home, Until: sunset}))
	}
}
