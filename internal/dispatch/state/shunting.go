package state

import (
	"slices"

	"mehet/internal/base/slice"
	"mehet/internal/base/spelling"
	"mehet/internal/dispatch/reason"
	"mehet/internal/line"
)

// Purpose is why a place's points are released.
type Purpose string

// The purposes.
const (
	ForShunting    Purpose = "shunting"
	ForMaintenance Purpose = "maintenance"
)

// A Release is a place whose points are out of their locked, normal state. It
// ends by a report, never by the clock.
type Release struct {
	Place   line.PlaceID `json:"place"`
	Purpose Purpose      `json:"purpose"`
	Train   Number       `json:"train,omitempty"`
	Person  string       `json:"person,omitempty"`
	Since   Instant      `json:"since"`
	Until   Instant      `json:"until,omitempty"`
	// Beyond is the section into which shunting may go.
	Beyond line.Stretch `json:"beyond,omitzero"`
	// Holder has allowed the shunting inside his or her possession.
	Holder string `json:"holder,omitempty"`
	// Halted is set from an order to stop the shunting until it is allowed again,
	// and Heard once that order has been taken.
	Halted bool `json:"halted,omitempty"`
	Heard  bool `json:"heard,omitempty"`
}

// Detail returns what is said of the release.
func (r Release) Detail() Detail {
	return Detail{Place: r.Place, Other: r.Train, Person: r.Person, Time: r.Since, Until: r.Until}
}

// Obstacle returns why nothing else may go where the release is.
func (r Release) Obstacle() Finding {
	if r.Purpose == ForShunting {
		return Because(reason.Shunting, r.Detail())
	}
	return Because(reason.PointsUnlocked, r.Detail())
}

// Who names the people that a release is for: its train, or else its person.
func (r Release) Who() string {
	if r.Train != "" {
		return string(r.Train)
	}
	return spelling.Fold(r.Person)
}

// SameAs reports whether two releases are of one place, for one purpose and the same people.
func (r Release) SameAs(other Release) bool {
	return r.Place == other.Place && r.Purpose == other.Purpose && r.Who() == other.Who()
}

func (r Release) things() []Thing {
	return []Thing{{Kind: string(r.Purpose), Name: string(r.Place) + " " + r.Who()}}
}

// ReleaseAt returns a release of a place for a purpose, if there is one.
func (s *State) ReleaseAt(place line.PlaceID, purpose Purpose) (Release, bool) {
	return slice.Find(s.Releases, func(r Release) bool { return r.Place == place && r.Purpose == purpose })
}

// A ShuntPlan is shunting that a train is to do on its way.
type ShuntPlan struct {
	At   line.PlaceID `json:"at"`
	Text string       `json:"text,omitempty"`
}

// ShuntPlanned is shunting foreseen for a train.
type ShuntPlanned struct {
	Train Number `json:"train"`
	ShuntPlan
}

// Released is the beginning of a release, or a change of its time.
type Released struct {
	Release
	Consents []string `json:"consents,omitempty"`
}

// Restored is the report that a release is over and all is normal.
type Restored struct {
	Release
	By string `json:"by,omitempty"`
}

func (e *ShuntPlanned) apply(s *State, _ Entry) {
	s.Change(e.Train, func(t *Train) {
		t.ShuntPlans = slice.With(slice.Without(t.ShuntPlans, slice.Is(e.ShuntPlan)), e.ShuntPlan)
	})
}

func (e *Released) apply(s *State, _ Entry) {
	s.Releases = slice.With(slice.Without(s.Releases, e.SameAs), e.Release)
	for _, t := range s.Trains {
		if t.StandsAt(e.Place) && t.Has(line.Secured) {
			s.Change(t.Number, func(t *Train) { t.Facts = slice.Without(t.Facts, slice.Is(line.Secured)) })
		}
	}
}

func (e *Restored) apply(s *State, _ Entry) { s.Releases = slice.Without(s.Releases, e.SameAs) }

func (t *Train) plansToShunt(place line.PlaceID) bool {
	return slices.ContainsFunc(t.ShuntPlans, func(plan ShuntPlan) bool { return plan.At == place })
}

func (e *Restored) undo(s *State, _ *Struck, entry Entry) {
	(&Released{Release: e.Release}).apply(s, entry)
}

// Shunts reports whether a train has been allowed to shunt.
func (s *State) Shunts(t *Train) bool {
	return slices.ContainsFunc(s.Releases, func(r Release) bool { return r.Train == t.Number })
}
