package state

import (
	"slices"

	"mehet/internal/base/slice"
	"mehet/internal/line"
	"mehet/internal/timetable"
)

// State is everything that is live on one line.
//
// A State and all that it points to are never changed once Decide or Apply has
// returned it: the next state shares what stayed the same. So a copy costs one
// struct, and readers need no lock. Having no maps, its JSON is canonical.
type State struct {
	Line *line.Line `json:"-"`
	// LineEntry is the entry that put Line in force.
	LineEntry int64
	// Timetable is nil until one is loaded, by TimetableEntry.
	Timetable      *timetable.Timetable `json:"-"`
	TimetableEntry int64                `json:",omitempty"`
	Began          Instant
	LastEntry      int64

	Trains   []*Train       `json:",omitempty"`
	Taken    []TakenRun     `json:",omitempty"`
	Meets    []Meet         `json:",omitempty"`
	Releases []Release      `json:",omitempty"`
	Closures []Closure      `json:",omitempty"`
	Faults   []Fault        `json:",omitempty"`
	Loose    []FailedPoints `json:",omitempty"`
	Clamps   []Clamp        `json:",omitempty"`
	Loans    []Loan         `json:",omitempty"`
	Staffing []Staffing     `json:",omitempty"`
	TrackUse []TrackUse     `json:",omitempty"`
	// Stabled holds the main tracks that vehicles have been left on, until they are seen clear.
	Stabled []line.Object `json:",omitempty"`
	Raised  []Duty        `json:",omitempty"`
	Alarms  []ActiveAlarm `json:",omitempty"`
	Shifts  []Shift       `json:",omitempty"`
	Strikes []Strike      `json:",omitempty"`
	// Proposals holds the commands that wait for a signature.
	Proposals []Proposal `json:",omitempty"`

	// CrewReports wait for the dispatcher. Links are those that replace a voided one.
	CrewReports []CrewReport `json:",omitempty"`
	Links       []Link       `json:",omitempty"`
	// Ended holds the runs that have been removed lately. A new run under one of their numbers needs a new link.
	Ended []Link `json:",omitempty"`

	// Emergency is when the line was held, or 0.
	Emergency      Instant
	PoorVisibility bool
	TrackReport    Instant
	Watched        Instant
	// Copied is when an entry was last copied in from paper.
	Copied Instant `json:",omitempty"`

	// The last number given to a written order, a duty and an alarm.
	LastOrder, LastDuty, LastAlarm int
	// LastRank puts legs in the order in which they were granted or entered.
	LastRank int
}

// Train returns the train with this number, or nil.
func (s *State) Train(number Number) *Train {
	for _, t := range s.Trains {
		if t.Number == number {
			return t
		}
	}
	return nil
}

// TrainNumbers returns the numbers of all known trains.
func (s *State) TrainNumbers() []string {
	numbers := make([]string, len(s.Trains))
	for i, t := range s.Trains {
		numbers[i] = string(t.Number)
	}
	return numbers
}

// Change replaces a train by an edited copy. The edit may write to Legs in
// place; any other slice it must replace.
func (s *State) Change(number Number, edit func(*Train)) {
	s.Trains = slice.Edited(s.Trains, func(t *Train) bool { return t.Number == number }, func(t **Train) {
		changed := **t
		changed.Legs = slices.Clone(changed.Legs)
		edit(&changed)
		*t = &changed
	})
}

func (s *State) nextRank() int {
	s.LastRank++
	return s.LastRank
}
