package engine

import (
	"cmp"
	"slices"

	"mehet/internal/line"
	"mehet/internal/reason"
)

// The duties that follow from the state. Each ends when what it asks for is recorded.
const (
	GetReadback     DutyKind = "readback"
	GetCheckin      DutyKind = "checkin"
	DeliverOrder    DutyKind = "deliver"
	GetPermission   DutyKind = "late-permission"
	WithdrawVoid    DutyKind = "withdraw-void"
	ReportDeparture DutyKind = "report-departure"
	NameTrack       DutyKind = "name-track"
	ConfirmPlace    DutyKind = "confirm-place"
	ProveTrack      DutyKind = "prove-track"
	ReturnItems     DutyKind = "return-items"

	OverdueTrain   DutyKind = "overdue-train"
	OverdueRelease DutyKind = "overdue-release"
	OverdueShunt   DutyKind = "overdue-shunt"
	OverdueClosure DutyKind = "overdue-closure"
	OverdueItem    DutyKind = "overdue-item"
)

// How long before their deadline these duties appear.
const (
	checkinNotice = 10 * Minute
	provingNotice = 2 * Hour
)

// Duties returns every open duty: those that were raised, then those that follow from the state.
func (s *State) Duties(now Instant) []Duty {
	duties := slices.Concat(s.Raised, s.overdue(now), s.provingDuties(now))
	for _, t := range s.Trains {
		duties = append(append(duties, s.trainDuties(t, now)...), s.legDuties(t, now)...)
	}
	return duties
}

func (s *State) trainDuties(t *Train, now Instant) []Duty {
	var duties []Duty
	detail := Detail{Train: t.Number, Place: t.At, Phone: t.Phone}
	if next := s.NextRoute(t, t.At); next != nil && t.Phone == "" && t.Departs != 0 {
		if rule := s.rule(line.CheckinRule, travelling(t, next)); rule != nil {
			if due := cmp.Or(t.Leaves(t.At), t.Departs) - minutes(rule.Minutes); now >= due-checkinNotice {
				duties = append(duties, Duty{Kind: GetCheckin, Clause: rule.Clause, Due: due, Detail: detail})
			}
		}
	}
	if s.Live(t) {
		if owed := s.Owed(t); len(owed) > 0 {
			duties = append(duties, Duty{Kind: DeliverOrder, Clause: s.clauseOfOrder(owed[0]), Due: max(t.Departs, now), Detail: detail})
		}
	}
	if s.onMainTrack(t) && t.Berth.Track == "" && s.rule(line.NamedTrackRule, situation{train: t, place: t.At}) != nil {
		duties = append(duties, Duty{Kind: NameTrack, Due: t.Since, Detail: detail})
	}
	if len(t.Doubt) > 0 && t.Status == Standing {
		duties = append(duties, Duty{Kind: ConfirmPlace, Due: t.Since, Detail: detail})
	}
	if t.Finished() && !s.OnLine(t) && len(s.LoansTo(t.Number)) > 0 {
		duties = append(duties, Duty{Kind: ReturnItems, Due: t.Since + minutes(defaultDutyMinutes), Detail: detail})
	}
	return duties
}

func (s *State) legDuties(t *Train, now Instant) []Duty {
	var duties []Duty
	for _, leg := range t.Legs {
		route := s.Line.Route(leg.From, leg.To)
		add := func(kind DutyKind, clause string, due Instant) {
			duties = append(duties, Duty{Kind: kind, Clause: clause, Due: due, Detail: Detail{Train: t.Number, From: leg.From, Place: leg.To, Phone: t.Phone}})
		}
		if leg.Unread != 0 {
			add(GetReadback, s.Line.ClauseFor(reason.ReadbackMismatch), leg.Unread+minutes(s.Line.Settings.Readback))
		}
		if rule := s.rule(line.LateRule, travelling(t, route)); rule != nil && leg.Left != 0 && leg.Permission == None && leg.With == "" {
			due := leg.Left
			if way := s.Line.Route(leg.From, rule.Place); way != nil {
				due += minutes(way.Minutes - s.Line.Settings.Grace)
			}
			add(GetPermission, rule.Clause, due)
		}
		rule := s.Simultaneous(route)
		switch {
		case rule == nil || leg.Left != 0 || leg.Batch == 0:
		case leg.Void:
			add(WithdrawVoid, rule.Clause, now)
		case leg.MustReport, leg.Expected != 0 && now > leg.Expected+minutes(rule.Tolerance):
			add(ReportDeparture, s.Line.ClauseFor(reason.TooEarly), max(leg.Expected, t.Since)+minutes(rule.Tolerance))
		}
	}
	return duties
}

func (s *State) provingDuties(now Instant) []Duty {
	var duties []Duty
	for _, rule := range s.Line.RulesOf(line.TrackProvingRule) {
		for _, place := range rule.At {
			for _, track := range s.Line.Place(place).Tracks {
				due := s.lastUsed(place, track.ID) + minutes(rule.Minutes)
				if track.Use == line.MainTrack && now >= due-provingNotice && s.trackHolder(place, track.ID) == nil {
					duties = append(duties, Duty{Kind: ProveTrack, Clause: rule.Clause, Due: due, Detail: Detail{Place: place, Track: track.ID}})
				}
			}
		}
	}
	return duties
}

// overdue returns what should have been reported by now. The clock frees nothing: it only asks.
func (s *State) overdue(now Instant) []Duty {
	var duties []Duty
	add := func(kind DutyKind, due Instant, detail Detail) {
		if due != 0 && now >= due {
			detail.Until = due
			duties = append(duties, Duty{Kind: kind, Clause: s.Line.ClauseFor(reason.Overdue), Due: due, Detail: detail})
		}
	}
	for _, t := range s.Trains {
		if leg := t.Current(); leg != nil && t.Status == Running && t.Kind != line.Works {
			add(OverdueTrain, s.ExpectedAt(t, leg)+minutes(s.Line.Settings.Grace), Detail{Train: t.Number, Place: leg.To, Phone: t.Phone})
		}
	}
	for _, release := range s.Releases {
		if release.Purpose == ForShunting {
			add(OverdueShunt, release.Until, release.detail())
		} else {
			add(OverdueRelease, release.Until, release.detail())
		}
	}
	for _, closure := range s.Closures {
		detail := closure.detail()
		detail.Text = string(closure.Kind)
		add(OverdueClosure, closure.Until, detail)
	}
	for _, loan := range s.Loans {
		detail := loan.detail()
		detail.Person = cmp.Or(loan.Person, string(loan.Train))
		add(OverdueItem, loan.Until, detail)
	}
	return duties
}

// ExpectedAt returns when a running train should reach the end of its leg, by its running time.
func (s *State) ExpectedAt(t *Train, leg *Leg) Instant {
	return max(leg.Left+s.RunningTime(t, leg.From, leg.To), t.Since)
}

// RunningTime returns how long a train takes between two places: as booked, or else as is usual there.
func (s *State) RunningTime(t *Train, from, to line.PlaceID) Instant {
	start, leaves := t.Booking.At(from)
	if end, arrives := t.Booking.At(to); leaves && arrives && end.Arrive >= start.Depart {
		return end.Arrive - start.Depart
	}
	if route := s.Line.Route(from, to); route != nil {
		return minutes(route.Minutes)
	}
	return 0
}

// Watched is the desk noticing that things have been overdue for too long. Its alarms follow.
type Watched struct{}

func (*Watched) apply(s *State, entry Entry) { s.Watched = entry.At }

// watch sounds the alarm, once, for everything long overdue, and brings in the
// timetable's next trains. With nothing to do it records nothing.
func watch(d *decision) {
	for _, duty := range d.before.overdue(d.now()) {
		if at := duty.Due + minutes(d.Line.Settings.Alarm); at > d.before.Watched && at <= d.now() {
			if len(d.entry.Events) == 0 {
				d.emit(&Watched{})
			}
			d.alarm(because(reason.Overdue, duty.Detail))
		}
	}
	if d.Timetable == nil {
		return
	}
	// Trains that come in by themselves are not what "strike last" means.
	quiet := len(d.entry.Events) == 0
	if d.bringIn(d.now() + Lookahead); quiet && len(d.entry.Events) > 0 {
		d.entry.Events = slices.Insert(d.entry.Events, 0, Event(&Watched{}))
		d.Watched = d.now()
	}
}

// clockFault sounds the alarm for a clock that cannot be trusted. Deadlines are watched
// from the time that it shows now: one that was ahead would keep them silent until then.
func clockFault(d *decision) {
	if watch(d); len(d.entry.Events) == 0 {
		d.emit(&Watched{})
	}
	d.alarm(because(reason.Reason(reason.ClockBack.Code()+"/"+d.cmd.Subject(0)), Detail{Amount: d.cmd.Number("minutes")}))
}
