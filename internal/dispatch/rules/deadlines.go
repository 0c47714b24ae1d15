package rules

import (
	"cmp"
	"slices"
	"strconv"

	"mehet/internal/base/slice"
	"mehet/internal/dispatch/reason"
	"mehet/internal/dispatch/state"
	"mehet/internal/line"
)

// How long before their deadline these duties appear.
const (
	checkinNotice = 10 * state.Minute
	provingNotice = 2 * state.Hour
)

// Duties returns every open duty: those that were raised, then those that follow from the state.
func Duties(s *state.State, now state.Instant) []state.Duty {
	duties := slices.Concat(s.Raised, Overdue(s, now), provingDuties(s, now), clampDuties(s, now))
	for _, t := range s.Trains {
		duties = append(append(duties, trainDuties(s, t, now)...), legDuties(s, t, now)...)
	}
	return duties
}

func trainDuties(s *state.State, t *state.Train, now state.Instant) []state.Duty {
	var duties []state.Duty
	detail := state.Detail{Train: t.Number, Place: t.At, Phone: s.PhoneOf(t)}
	if next := s.NextRoute(t, t.At); next != nil && t.Phone == "" && t.Departs != 0 {
		if rule := s.Rule(line.CheckinRule, state.Travelling(t, next)); rule != nil {
			if due := cmp.Or(t.Leaves(t.At), t.Departs) - state.Minutes(rule.Minutes); now >= due-checkinNotice {
				duties = append(duties, state.Duty{
					Kind: line.GetCheckin, Clause: rule.Clause, Due: due, Detail: detail,
				})
			}
		}
	}
	if s.Live(t) {
		if owed := Owed(s, t); len(owed) > 0 {
			clause := clauseOfOrder(s, owed[0])
			duties = append(duties, state.Duty{
				Kind: line.DeliverOrder, Clause: clause, Due: max(t.Departs, now), Detail: detail,
			})
		}
	}
	trackUnknown := s.OnMainTrack(t) && t.Berth.Track == ""
	if trackUnknown && s.Rule(line.NamedTrackRule, state.Situation{Train: t, Place: t.At}) != nil {
		duties = append(duties, state.Duty{Kind: line.NameTrack, Due: t.Since, Detail: detail})
	}
	if len(t.Doubt) > 0 && (t.Status == state.Standing || t.Stopped()) {
		duties = append(duties, state.Duty{Kind: line.ConfirmPlace, Due: t.Since, Detail: detail})
	}
	if t.Finished() && !s.OnLine(t) && len(s.LoansTo(t.Number)) > 0 {
		due := t.Since + state.Minutes(DefaultDutyMinutes)
		duties = append(duties, state.Duty{Kind: line.ReturnItems, Due: due, Detail: detail})
	}
	return duties
}

func legDuties(s *state.State, t *state.Train, now state.Instant) []state.Duty {
	var duties []state.Duty
	for _, leg := range t.Legs {
		route := s.Line.Route(leg.From, leg.To)
		add := func(kind line.DutyKind, clause string, due state.Instant) {
			detail := state.Detail{Train: t.Number, From: leg.From, Place: leg.To, Phone: s.PhoneOf(t)}
			duties = append(duties, state.Duty{Kind: kind, Clause: clause, Due: due, Detail: detail})
		}
		if t.AwaitsReadback(&leg) {
			due := leg.Unread + state.Minutes(s.Line.Settings.Readback)
			add(line.GetReadback, s.Line.ClauseFor(reason.ReadbackMismatch), due)
		}
		withoutPermission := leg.Left != 0 && leg.Permission == state.None
		runsUnpermitted := withoutPermission && leg.With == "" && t.Status != state.Disabled
		if rule := s.Rule(line.LateRule, state.Travelling(t, route)); rule != nil && runsUnpermitted {
			due := leg.Left
			if way := s.Line.Route(leg.From, rule.Place); way != nil {
				due += state.Minutes(way.Minutes - s.Line.Settings.Grace)
			}
			add(line.GetPermission, rule.Clause, due)
		}
		rule := s.Simultaneous(route)
		switch {
		case rule == nil || leg.Left != 0 || leg.Batch == 0:
		case leg.Void:
			add(line.WithdrawVoid, rule.Clause, now)
		case leg.MustReport, leg.Expected != 0 && now > leg.Expected+state.Minutes(rule.Tolerance):
			due := max(leg.Expected, t.Since) + state.Minutes(rule.Tolerance)
			add(line.ReportDeparture, s.Line.ClauseFor(reason.TooEarly), due)
		}
	}
	return duties
}

func provingDuties(s *state.State, now state.Instant) []state.Duty {
	var duties []state.Duty
	for _, rule := range s.Line.RulesOf(line.TrackProvingRule) {
		for _, place := range rule.At {
			for _, track := range s.Line.Place(place).Tracks {
				due := lastUsed(s, place, track.ID) + state.Minutes(rule.Minutes)
				if track.Use == line.MainTrack && now >= due-provingNotice && s.TrackHolder(place, track.ID) == nil {
					detail := state.Detail{Place: place, Track: track.ID}
					duties = append(duties, state.Duty{
						Kind: line.ProveTrack, Clause: rule.Clause, Due: due, Detail: detail,
					})
				}
			}
		}
	}
	return duties
}

// Overdue returns what should have been reported by now. A missed deadline raises a duty; it never frees track.
func Overdue(s *state.State, now state.Instant) []state.Duty {
	var duties []state.Duty
	add := func(kind line.DutyKind, due state.Instant, detail state.Detail) {
		if due != 0 && now >= due {
			detail.Until = due
			duties = append(duties, state.Duty{
				Kind: kind, Clause: s.Line.ClauseFor(reason.Overdue), Due: due, Detail: detail,
			})
		}
	}
	for _, t := range s.Trains {
		if leg := t.Current(); leg != nil && t.Status == state.Running && t.Kind != line.Works {
			due := s.ExpectedAt(t, leg) + state.Minutes(s.Line.Settings.Grace)
			add(line.OverdueTrain, due, state.Detail{Train: t.Number, Place: leg.To, Phone: s.PhoneOf(t)})
		}
	}
	for _, release := range s.Releases {
		if release.Purpose == state.ForShunting {
			add(line.OverdueShunt, release.Until, release.Detail())
		} else {
			add(line.OverdueRelease, release.Until, release.Detail())
		}
	}
	for _, closure := range s.Closures {
		detail := closure.Detail()
		detail.Text, detail.Ref = string(closure.Kind), strconv.FormatInt(closure.Entry, 10)
		add(line.OverdueClosure, closure.Until, detail)
	}
	for _, loan := range s.Loans {
		detail := loan.Detail()
		detail.Person = cmp.Or(loan.Person, string(loan.Train))
		add(line.OverdueItem, loan.Until, detail)
	}
	return duties
}

// DefaultDutyMinutes is how soon a raised duty is due if its rule does not say.
const DefaultDutyMinutes = 5

// lastUsed returns when a track was last used. With no use recorded, that is when the journal began.
func lastUsed(s *state.State, place line.PlaceID, track string) state.Instant {
	use, _ := slice.Find(s.TrackUse, func(use state.TrackUse) bool { return use.Place == place && use.Track == track })
	return max(use.At, s.Began)
}

// clampDuties asks for each clamp that is no longer needed: until it is off, its points lie one way only.
func clampDuties(s *state.State, now state.Instant) []state.Duty {
	var duties []state.Duty
	for _, clamp := range slice.Without(s.Clamps, s.IsNeeded) {
		detail := state.Detail{
			Place: clamp.Place, Person: clamp.Keyholder, Text: clamp.Note, Ref: strconv.FormatInt(clamp.Entry, 10),
		}
		clause := s.Line.ClauseFor(reason.PointsUndetected)
		duties = append(duties, state.Duty{Kind: line.RemoveClamp, Clause: clause, Due: now, Detail: detail})
	}
	return duties
}
