package state

import (
	"slices"

	"mehet/internal/base/slice"
	"mehet/internal/dispatch/reason"
	"mehet/internal/line"
)

// The read-backs that free track, and so are only a crew's report until confirmed.
const (
	ReadWithdrawal ReportKind = "withdrawal"
	ReadShortening ReportKind = "shortening"
)

// A CrewReport is what a crew has sent from its page. It moves no train and frees
// no track: the dispatcher does that, with the ordinary command.
type CrewReport struct {
	Train Number       `json:"train"`
	Kind  ReportKind   `json:"kind"`
	Place line.PlaceID `json:"place,omitempty"`
	Km    string       `json:"km,omitempty"`
	At    Instant      `json:"at"`
}

// CrewReported is a crew's report, put before the dispatcher.
type CrewReported struct{ CrewReport }

// Dismissed is a crew's report that the dispatcher does not confirm.
type Dismissed struct{ CrewReport }

func (e *CrewReported) apply(s *State, _ Entry) {
	s.CrewReports = slice.With(slice.Without(s.CrewReports, e.Replaces), e.CrewReport)
}

func (e *Dismissed) apply(s *State, _ Entry) { s.dropCrewReport(e.CrewReport) }

// Replaces keeps one report of each kind for a train, and one of where it is.
func (r CrewReport) Replaces(old CrewReport) bool {
	position := func(kind ReportKind) bool { return kind == StoppedAt || kind == Arrived }
	bothSayWhere := position(old.Kind) && position(r.Kind)
	return old.Train == r.Train && (old.Kind == r.Kind || bothSayWhere)
}

func (s *State) dropCrewReport(r CrewReport) {
	s.CrewReports = slice.Without(s.CrewReports, slice.Is(r))
	if r.Kind == BrokeDown {
		s.Alarms = slice.Without(s.Alarms, func(alarm ActiveAlarm) bool {
			return alarm.Reason == reason.CrewFailure && alarm.Train == r.Train
		})
	}
}

// lapseCrewReports drops the reports that an entry has confirmed or overtaken.
func (s *State) lapseCrewReports(entry Entry) {
	for _, r := range s.CrewReports {
		if !s.IsNews(r) || slices.ContainsFunc(entry.Events, r.overtakenBy) {
			s.dropCrewReport(r)
		}
	}
}

// IsNews reports whether a crew's report says something that the dispatcher has yet to record.
func (s *State) IsNews(r CrewReport) bool {
	t := s.Train(r.Train)
	if t == nil || t.Finished() {
		return false
	}
	switch r.Kind {
	case BrokeDown:
		return t.Status != Disabled
	case ReadWithdrawal:
		return t.Withdrawing() && t.StandsAt(r.Place)
	case ReadShortening:
		leg := t.LegTo(r.Place)
		return leg != nil && leg.Shortened && !t.Withdrawing()
	}
	ahead := s.Line.Place(r.Place) != nil && r.Place != t.At && s.Line.Leads(t.At, r.Place, t.Direction)
	knownAtSignal := t.Status == AtSignal && t.Seen == r.Place
	return ahead && (r.Kind == Arrived || !knownAtSignal)
}

// overtakenBy reports whether the crew has been told something since: it may no
// longer be standing, and what it read back is not the last word.
func (r CrewReport) overtakenBy(event Event) bool {
	if r.Kind == Arrived || r.Kind == BrokeDown {
		return false
	}
	switch e := event.(type) {
	case *Authorised:
		return e.Train == r.Train
	case *Withdrawn:
		return slices.ContainsFunc(e.Trains, func(w Withdrawal) bool { return w.Train == r.Train })
	}
	return false
}

func (e *CrewReported) undo(s *State, _ *Struck, _ Entry) {
	if slices.Contains(s.CrewReports, e.CrewReport) {
		s.dropCrewReport(e.CrewReport)
	}
}
